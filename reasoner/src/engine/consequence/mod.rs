//! Types, equalities and edges that hold in every preferred interpretation. One model gives the
//! candidates, and all that others [refute] are dropped.

mod refute;

use rustc_hash::FxHashSet;

use super::graph::{Graph, Node, Stage};
use super::program::Atom;
use super::{At, Engine};
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::rules::{Assertion, Concept, IndividualId, RestrictionId, Role, Rules, Term, ValueId};
use crate::translate::Scenario;

/// About what the copy of one edge adds to the size of the program.
const SIZE_PER_EDGE: usize = 8;

/// A position in a list of individuals, and a class.
pub(crate) type Membership = (usize, Concept);

impl Engine {
    /// Has these individuals decide on each class with a lazy definition, from now on.
    pub fn probe(&mut self, individuals: &[IndividualId]) {
        let Some(probe) = self.translator.rules.probe else { return };
        self.graph.adopt_individuals(&mut self.translator.rules);
        for &individual in individuals {
            let probed = Assertion::Is(Term::Individual(individual), probe);
            self.graph.assert(&self.translator.rules, &probed, &[], &[]);
        }
    }

    /// The named classes that each of these individuals belongs to.
    pub fn types(&mut self, individuals: &[IndividualId]) -> Result<Vec<Vec<Concept>>> {
        self.types_among(individuals, |_, _| true)
    }

    /// The same, if they can only be those that `may_hold` of the individual at a position.
    pub fn types_among(
        &mut self,
        individuals: &[IndividualId],
        may_hold: impl Fn(usize, Concept) -> bool,
    ) -> Result<Vec<Vec<Concept>>> {
        let mut candidates = self.candidate_types(individuals)?;
        candidates.retain(|&((index, class), _)| may_hold(index, class));
        let mut types = vec![Vec::new(); individuals.len()];
        for (index, class) in self.certain(candidates)? {
            types[index].push(class);
        }
        Ok(types)
    }

    /// The types of the individuals at these positions that it takes a trial to tell.
    pub fn open_types(&mut self, individuals: &[IndividualId]) -> Result<Vec<Membership>> {
        let candidates = self.candidate_types(individuals)?.into_iter();
        let open = candidates.filter(|&(_, atom)| !self.graph.program.is_forced_to(atom, true));
        Ok(open.map(|(membership, _)| membership).collect())
    }

    /// The neighbours of these individuals that such trials would merge, by the limit that counts
    /// them. None, unless that is more work than the whole program was.
    pub fn crowds(
        &mut self,
        individuals: &[IndividualId],
    ) -> Result<Vec<(IndividualId, RestrictionId)>> {
        if !self.translator.rules.has_counting {
            return Ok(Vec::new());
        }
        self.probe(individuals);
        let nodes = self.nodes(individuals)?.into_iter().collect();
        let crowds = self.graph.crowds(&self.translator.rules, &nodes);
        let is_heavy = crowds.edges * SIZE_PER_EDGE > self.graph.program.size();
        Ok(crowds.members.into_iter().filter(|_| is_heavy).collect())
    }

    /// The named classes of an individual in the present model.
    pub fn present_types(&mut self, individual: IndividualId) -> Vec<Concept> {
        let node = self.graph.individual(&self.translator.rules, individual);
        let classes = classes(&self.graph, &self.translator.rules, node);
        let mut classes: Vec<Concept> = classes.map(|(class, _)| class).collect();
        classes.sort_unstable();
        classes
    }

    /// The axioms that are charged once, and fail in the present model.
    pub fn failing_once(&mut self) -> FxHashSet<AxiomId> {
        let charges = self.charges().into_iter();
        let failing =
            charges.filter(|&(it, atom)| it.at == At::Once && self.graph.program.value(atom));
        failing.map(|(instance, _)| instance.axiom).collect()
    }

    fn candidate_types(&mut self, individuals: &[IndividualId]) -> Result<Vec<(Membership, Atom)>> {
        self.probe(individuals);
        let nodes = self.nodes(&Vec::from_iter(individuals.iter().map(|&it| self.twin(it))))?;
        let rules = &self.translator.rules;
        let candidates = nodes.iter().enumerate().flat_map(|(index, &node)| {
            classes(&self.graph, rules, node).map(move |(class, atom)| ((index, class), atom))
        });
        Ok(candidates.collect())
    }

    /// Those of these individuals that belong to a named class.
    pub fn members(
        &mut self,
        class: Concept,
        individuals: &[IndividualId],
    ) -> Result<Vec<IndividualId>> {
        if self.translator.is_lazy(class) {
            self.probe(individuals);
        }
        let nodes = self.nodes(&Vec::from_iter(individuals.iter().map(|&it| self.twin(it))))?;
        let candidates = individuals
            .iter()
            .zip(nodes)
            .filter_map(|(&id, node)| Some((id, self.graph.true_atom(node, class)?)));
        self.certain(candidates.collect())
    }

    /// The other individuals that are the same as this one.
    pub fn aliases(&mut self, individual: IndividualId) -> Result<Vec<IndividualId>> {
        let node = self.nodes(&[individual])?[0];
        let candidates = self
            .graph
            .equals(node)
            .filter_map(|(other, atom)| Some((self.graph.individual_at(other)?, atom)));
        self.certain(candidates.collect())
    }

    /// The values that an individual has for a data property.
    pub fn values(&mut self, source: IndividualId, role: Role) -> Result<Vec<ValueId>> {
        self.neighbours(source, role, Graph::value_at)
    }

    /// The positions of those `roles` by which `source` may have [`targets`](Self::targets).
    pub fn roles_from(&mut self, source: IndividualId, roles: &[Role]) -> Result<Vec<usize>> {
        let node = self.nodes(&[source])?[0];
        let present: FxHashSet<Role> = self.graph.edges(node).map(|(role, ..)| role).collect();
        let may_lead = |role: Role| !self.shows_targets(role) || present.contains(&role);
        Ok((0..roles.len()).filter(|&at| may_lead(roles[at])).collect())
    }

    /// A served stub hides an edge, and a path is none.
    fn shows_targets(&self, role: Role) -> bool {
        self.costly.is_empty() && self.translator.rules.roles.is_simple(role)
    }

    /// The individuals that `source` is related to. A marker finds those that no edge shows.
    pub fn targets(&mut self, source: IndividualId, role: Role) -> Result<Vec<IndividualId>> {
        self.restore()?;
        if self.shows_targets(role) {
            return self.neighbours(source, role, Graph::individual_at);
        }
        let (marker, tracer) = self.translator.tracer(role);
        let scenario = vec![Assertion::Is(Term::Individual(source), tracer)].into();
        let marked = |engine: &Self, _: &Stage| {
            let graph = &engine.graph;
            let marked =
                graph.program.flipped().filter(|&atom| graph.program.value(atom)).filter_map(
                    |atom| {
                        let (node, _) =
                            graph.membership(atom).filter(|&(_, concept)| concept == marker)?;
                        Some((graph.individual_at(node)?, atom))
                    },
                );
            marked.collect::<FxHashSet<_>>().into_iter().collect()
        };
        Ok(self.given(&scenario, marked)?.expect("a marker rules out nothing"))
    }

    /// Those of `roles` that hold wherever `role` does, or `None` if it never does.
    pub fn super_roles(&mut self, role: Role, composite: &[Role]) -> Result<Option<Vec<Role>>> {
        let is_data = self.translator.rules.roles.is_data(role);
        let (from, to) =
            (Term::Variable(0), if is_data { Term::DataVariable(1) } else { Term::Variable(1) });
        let tracers: Vec<_> =
            composite.iter().map(|&role| (role, self.translator.tracer(role))).collect();
        let traces = tracers.iter().map(|&(_, (_, tracer))| Assertion::Is(from, tracer));
        let scenario =
            traces.chain([Assertion::Related(from, role, to)]).collect::<Vec<_>>().into();
        self.given(&scenario, |engine, stage| {
            let (graph, roles) = (&engine.graph, &engine.translator.rules.roles);
            let [from, to] =
                [from, to].map(|term| stage.node(term).expect("it is in the scenario"));
            let edges =
                graph.edges(from).filter(|&(role, end, _)| end == to && roles.is_simple(role));
            let paths = tracers
                .iter()
                .filter_map(|&(role, (marker, _))| Some((role, graph.true_atom(to, marker)?)));
            edges.map(|(role, _, atom)| (role, atom)).chain(paths).collect()
        })
    }

    /// The named classes of the [`element`] of a scenario, or `None` if there can be none.
    pub(super) fn classes_of_element(
        &mut self,
        scenario: &Scenario,
    ) -> Result<Option<Vec<Concept>>> {
        self.given(scenario, |engine, stage| {
            let node = stage.node(Term::Variable(0)).expect("it is in the scenario");
            classes(&engine.graph, &engine.translator.rules, node).collect()
        })
    }

    fn neighbours<T>(
        &mut self,
        source: IndividualId,
        role: Role,
        what: fn(&Graph, Node) -> Option<T>,
    ) -> Result<Vec<T>> {
        let node = self.nodes(&[source])?[0];
        let edges = self.graph.edges(node).filter(|&(other, ..)| other == role);
        self.certain(
            edges.filter_map(|(_, to, atom)| Some((what(&self.graph, to)?, atom))).collect(),
        )
    }

    /// The nodes of individuals, in a model that is a preferred interpretation.
    fn nodes(&mut self, individuals: &[IndividualId]) -> Result<Vec<Node>> {
        self.restore()?;
        Ok(individuals
            .iter()
            .map(|&individual| self.graph.individual(&self.translator.rules, individual))
            .collect())
    }

    /// Those of the candidates, read from one model of the scenario, that are true in all its
    /// preferred ones. `None` if it has none.
    fn given<T>(
        &mut self,
        scenario: &Scenario,
        candidates: impl FnOnce(&Self, &Stage) -> Vec<(T, Atom)>,
    ) -> Result<Option<Vec<T>>> {
        self.staged(scenario, |engine, stage| {
            let guard = (stage.guard, true);
            // The search for a minimal model assumes more than the scenario.
            let is_plain = !engine.is_closed();
            let read = |engine: &Self| -> (Vec<_>, Vec<_>) {
                candidates(engine, stage).into_iter().partition(|&(_, atom)| {
                    is_plain && engine.graph.program.is_forced_to(atom, true)
                })
            };
            let Some((mut certain, mut open)) = engine.attempt(&[guard], read)? else {
                return Ok(None);
            };
            while let Some((item, atom)) = open.pop() {
                let prune =
                    |engine: &Self| open.retain(|&(_, atom)| engine.graph.program.value(atom));
                if engine.attempt(&[guard, (atom, false)], prune)?.is_none() {
                    certain.push((item, atom));
                }
            }
            Ok(Some(certain.into_iter().map(|(item, _)| item).collect()))
        })
    }
}

/// The scenario that some element has all of these concepts.
pub(super) fn element(concepts: &[Concept]) -> Scenario {
    let concepts = concepts.iter().chain([&Concept::TOP]);
    concepts.map(|&concept| Assertion::Is(Term::Variable(0), concept)).collect::<Vec<_>>().into()
}

pub(super) fn classes(
    graph: &Graph,
    rules: &Rules,
    node: Node,
) -> impl Iterator<Item = (Concept, Atom)> {
    graph.concepts(node).filter(|&(concept, _)| rules.is_class(concept))
}
