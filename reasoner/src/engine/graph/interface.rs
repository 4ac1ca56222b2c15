//! What a stub and the graph around its own centre say to each other.
//!
//! The outer graph makes [`Claim`]s about the stub, its edge, its parent and the individuals. The
//! inner graph assumes them, and either names some that clash or sums up a model in a [`Summary`].

use super::{Fact, Graph, Kind, Node, Scope};
use crate::engine::program::{Atom, Premises, Stigma};
use crate::rules::{Concept, IndividualId, Meaning, Role, Rules};

/// An atom that both graphs know.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Place {
    Centre(Concept),
    /// From the parent to the centre.
    Edge(Role),
    /// The centre is its own parent.
    Merged,
    Parent(Concept),
    At(IndividualId, Concept),
    Global(Concept),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Claim {
    pub place: Place,
    pub holds: bool,
}

impl Claim {
    /// The escape that it denies to the centre, if it does.
    pub fn barred(self, rules: &Rules) -> Option<Concept> {
        let Self { place: Place::Centre(concept), holds: false } = self else { return None };
        matches!(rules.meaning(concept), Meaning::Escape(..)).then_some(concept)
    }
}

/// The nodes that [`Place`]s refer to. A class that is being tested has neither.
#[derive(Clone, Copy, Default)]
pub(crate) struct Site {
    pub centre: Option<Node>,
    pub parent: Option<Node>,
}

/// A model around a centre, by what it needs from outside. Premises are those of a forced atom.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Summary {
    /// The classes and loops of the centre, sorted.
    pub label: Box<[(Concept, Option<Premises>)]>,
    /// What it has made true outside.
    pub demands: Box<[(Place, Option<Premises>)]>,
    /// Concepts that it takes the parent not to have, unless claimed.
    pub observed: Box<[Concept]>,
    /// The individuals that it or its subtree has an edge from, with the edge's role.
    pub contacts: Box<[(IndividualId, Role)]>,
    assumed: Box<[Claim]>,
}

impl Summary {
    pub fn claims(&self, premises: Premises) -> Vec<Claim> {
        claims_in(&self.assumed, premises)
    }

    /// `None` if the centre lacks the concept; else its premises, if it is forced.
    pub fn centre_has(&self, concept: Concept) -> Option<Option<Premises>> {
        self.label
            .binary_search_by_key(&concept, |&(concept, _)| concept)
            .ok()
            .map(|at| self.label[at].1)
    }
}

/// What only a graph around a centre has.
#[derive(Clone, Default)]
pub(super) struct Context {
    site: Site,
    /// Claim `i` is premise bit `i` modulo the number of bits.
    assumed: Vec<Claim>,
    /// The permissions that are granted. All others are assumed false.
    granted: Vec<Concept>,
    /// The escapes that are claimed false at the centre, whatever is granted to others.
    barred: Vec<Concept>,
    /// The contacts of the stubs' subtrees.
    inherited: Vec<(IndividualId, Role)>,
}

impl Graph {
    /// A graph around one centre, of which these claims are assumed.
    pub fn around(rules: &Rules, claims: &[Claim]) -> Self {
        let grant = |claim: &Claim| match claim.place {
            Place::Global(concept) if rules.meaning(concept).is_permission() => Some(concept),
            _ => None,
        };
        let granted = claims.iter().filter_map(grant).collect();
        let barred = claims.iter().filter_map(|claim| claim.barred(rules)).collect();
        let mut graph =
            Self::new(Scope::Context(Context { granted, barred, ..Context::default() }));
        let has_parent = claims.iter().any(|claim| matches!(claim.place, Place::Edge(_)));
        let centre = Some(graph.add_node(Kind::Element { named: false }));
        let site = Site { centre, parent: has_parent.then(|| graph.add_node(Kind::Parent)) };
        graph.context().site = site;
        for node in site.centre.into_iter().chain(site.parent) {
            let exists = graph.is(rules, node, Concept::TOP);
            graph.program.add(&[], &[exists]);
        }
        for &claim in claims.iter().filter(|claim| grant(claim).is_none()) {
            let atom = graph.atom_at(rules, site, claim.place);
            graph.assume(atom, claim);
        }
        graph
    }

    /// The assumed claims behind a clash.
    pub fn clashing_claims(&mut self, premises: Premises) -> Vec<Claim> {
        claims_in(&self.context().assumed, premises)
    }

    /// Sums up the present model around the centre.
    pub fn summary(&mut self, rules: &Rules) -> Summary {
        let Scope::Context(context) = &self.scope else {
            unreachable!("only a centre is summed up")
        };
        let centre = context.site.centre.expect("there is a centre");
        let premises = |atom| self.program.premises(atom);
        let (mut label, mut demands, mut contacts) =
            (Vec::new(), Vec::new(), context.inherited.clone());
        for (concept, atom) in self.concepts(centre) {
            match rules.meaning(concept) {
                Meaning::Class(_) | Meaning::Loop(_) => label.push((concept, premises(atom))),
                Meaning::Nominal(_) | Meaning::Named => {
                    demands.push((Place::Centre(concept), premises(atom)))
                }
                _ => {}
            }
        }
        let mut demand = |place, atom| demands.push((place, premises(atom)));
        self.concepts(Node::WHOLE).for_each(|(concept, atom)| demand(Place::Global(concept), atom));
        let beyond_being =
            |node| self.concepts(node).filter(|&(concept, _)| concept != Concept::TOP);
        if let Some(parent) = context.site.parent {
            beyond_being(parent).for_each(|(concept, atom)| demand(Place::Parent(concept), atom));
            let links = self.links(parent).filter(|link| link.to == centre);
            links.for_each(|link| demand(Place::Edge(link.role), link.atom));
            self.equals(parent)
                .filter(|&(node, _)| node == centre)
                .for_each(|(_, atom)| demand(Place::Merged, atom));
        }
        for (&individual, &node) in &self.individuals {
            let foreign =
                beyond_being(node).filter(|&(concept, _)| concept != rules.nominals[&individual]);
            foreign.for_each(|(concept, atom)| demand(Place::At(individual, concept), atom));
            contacts.extend(
                self.links(node)
                    .filter(|link| link.to == centre)
                    .map(|link| (individual, link.role)),
            );
        }
        // Being an individual is for the outer graph to grant, even if it was the question.
        let is_claimed = |place| context.assumed.contains(&Claim { place, holds: true });
        demands.retain(|&(place, _)| matches!(place, Place::Centre(_)) || !is_claimed(place));
        label.sort_unstable();
        demands.sort_unstable();
        contacts.sort_unstable();
        contacts.dedup();
        Summary {
            label: label.into(),
            demands: demands.into(),
            observed: context
                .site
                .parent
                .map(|parent| self.rare(parent).observed[..].into())
                .unwrap_or_default(),
            contacts: contacts.into(),
            assumed: context.assumed[..].into(),
        }
    }

    /// What the present model says of a stub: its concepts, its edge, and the global concepts that
    /// bear on it. A `lenient` description also grants the exceptions that are paid for.
    pub fn describe(&self, rules: &Rules, site: Site, lenient: bool) -> Vec<Claim> {
        let mut places = Vec::new();
        if let Some(stub) = site.centre {
            let concepts = self.concepts(stub).filter(|&(concept, _)| concept != Concept::TOP);
            places.extend(concepts.map(|(concept, _)| Place::Centre(concept)));
            let edges = self.links(stub).filter(|link| Some(link.to) == site.parent);
            places.extend(edges.map(|link| Place::Edge(link.role.inverse())));
        }
        let globals = self.concepts(Node::WHOLE).map(|(concept, _)| concept);
        places.extend(
            globals
                .filter(|&concept| !matches!(rules.meaning(concept), Meaning::Somewhere(_)))
                .map(Place::Global),
        );
        match &self.scope {
            Scope::Context(context) => {
                places.extend(context.granted.iter().copied().map(Place::Global))
            }
            Scope::Root(_) if lenient => {
                places.extend(
                    self.paid_exceptions(rules).chain([Concept::CROWDED]).map(Place::Global),
                );
            }
            Scope::Root(_) => {}
        }
        places.into_iter().map(|place| Claim { place, holds: true }).collect()
    }

    /// Whether a place is true in the present model.
    pub fn holds(&self, rules: &Rules, site: Site, place: Place) -> bool {
        let is_true = |fact| self.find(fact).is_some_and(|atom| self.program.value(atom));
        let has =
            |node: Option<Node>, concept| node.is_some_and(|node| self.has(rules, node, concept));
        match (place, site.centre.zip(site.parent), &self.scope) {
            (Place::Centre(concept), ..) => has(site.centre, concept),
            (Place::Parent(concept), ..) => has(site.parent, concept),
            (Place::At(individual, concept), ..) => {
                has(self.individuals.get(&individual).copied(), concept)
            }
            (Place::Global(Concept::CROWDED), _, Scope::Root(_)) => true,
            (Place::Global(concept), _, Scope::Context(context))
                if context.granted.contains(&concept) =>
            {
                true
            }
            (Place::Global(concept), ..) => has(Some(Node::WHOLE), concept),
            (Place::Edge(role), Some((centre, parent)), _) => {
                is_true(Fact::edge(parent, role, centre))
            }
            (Place::Merged, Some((centre, parent)), _) => {
                is_true(Fact::Same(centre.min(parent), centre.max(parent)))
            }
            (_, None, _) => false,
        }
    }

    /// What is true outside and would disturb the summarised model, were it not claimed.
    pub fn disturbances(&self, rules: &mut Rules, site: Site, summary: &Summary) -> Vec<Place> {
        let mut places: Vec<Place> =
            summary.observed.iter().map(|&concept| Place::Parent(concept)).collect();
        for contacts in summary.contacts.chunk_by(|one, other| one.0 == other.0) {
            let individual = contacts[0].0;
            places.push(Place::Parent(rules.nominals[&individual]));
            let Some(&node) = self.individuals.get(&individual) else { continue };
            // What holds of any individual, and of this one by its name, is known to every graph.
            for &(concept, atom) in &self.node(node).restrictors {
                let is_news = concept != Concept::TOP
                    && concept != rules.nominals[&individual]
                    && self.program.value(atom);
                if is_news
                    && contacts.iter().any(|&(_, role)| !rules.steps(concept, role).is_empty())
                {
                    places.push(Place::At(individual, concept));
                }
            }
            let aliases = self.equals(node).filter_map(|(other, _)| self.individual_at(other));
            let aliases =
                aliases.filter(|alias| summary.contacts.iter().any(|(other, _)| other == alias));
            places.extend(aliases.map(|alias| Place::At(individual, rules.nominals[&alias])));
        }
        places.retain(|&place| self.holds(rules, site, place));
        places
    }

    /// The concepts by which the stub's parent decides whether to count it.
    pub fn observed(&self, site: Site) -> &[Concept] {
        site.centre.map_or(&[], |stub| &self.rare(stub).observed)
    }

    /// Records that a stub has passed, for as long as its parent and these individuals stay as they are.
    pub fn accept(&mut self, rules: &Rules, site: Site, contacts: &[(IndividualId, Role)]) {
        let stub = site.centre.expect("a stub was checked");
        site.parent.inspect(|&parent| self.watch(parent, stub));
        for contacts in contacts.chunk_by(|one, other| one.0 == other.0) {
            let node = self.individual(rules, contacts[0].0);
            self.watch(node, stub);
        }
        if let Scope::Context(context) = &mut self.scope {
            context.inherited.extend(contacts);
        }
    }

    /// Adds the clause that these claims do not all hold.
    pub fn forbid(&mut self, rules: &Rules, site: Site, claims: &[Claim]) {
        self.forbid_unless(rules, site, claims, None);
    }

    /// Rules out a clash at a stub of the root graph. False if the present model avoids it already.
    ///
    /// An exception below the stub may be the way out. It is taken only where all others cost more.
    pub fn learn(&mut self, rules: &Rules, site: Site, claims: &[Claim]) -> bool {
        let is_violated =
            claims.iter().all(|claim| self.holds(rules, site, claim.place) == claim.holds);
        if is_violated {
            self.forbid(rules, site, claims);
        }
        let is_exception = |claim: &Claim| match claim.place {
            Place::Global(concept) => {
                matches!(rules.meaning(concept), Meaning::Excepted(_) | Meaning::Crowded)
            }
            _ => false,
        };
        let others: Vec<Claim> =
            claims.iter().copied().filter(|claim| !is_exception(claim)).collect();
        if others.len() == claims.len() {
            return is_violated;
        }
        let stub = site.centre.expect("a stub was checked");
        let (costly, is_new) = self.intern(Fact::Costly(stub));
        if is_new {
            self.program.shun(costly, Some(Stigma::Mild));
            self.note_costly(stub);
        } else if self.program.value(costly) {
            return is_violated;
        }
        self.forbid_unless(rules, site, &others, Some(costly));
        true
    }

    fn forbid_unless(
        &mut self,
        rules: &Rules,
        site: Site,
        claims: &[Claim],
        way_out: Option<Atom>,
    ) {
        let (mut body, mut head) = (Vec::new(), Vec::new());
        for claim in claims {
            let atom = self.atom_at(rules, site, claim.place);
            if claim.holds { body.push(atom) } else { head.push(atom) }
        }
        head.extend(way_out);
        // The claims are about an element that exists.
        body.extend(site.centre.map(|stub| self.is(rules, stub, Concept::TOP)));
        self.program.add(&body, &head);
    }

    pub fn atom_at(&mut self, rules: &Rules, site: Site, place: Place) -> Atom {
        let centre = || site.centre.expect("a claim about the centre has one");
        let parent = || site.parent.expect("a claim about the parent has one");
        match place {
            Place::Centre(concept) => self.is(rules, centre(), concept),
            Place::Edge(role) => self.edge(parent(), role, centre()),
            Place::Merged => self.same(rules, parent(), centre()),
            Place::Parent(concept) => self.is(rules, parent(), concept),
            Place::At(individual, concept) => {
                let node = self.individual(rules, individual);
                self.is(rules, node, concept)
            }
            Place::Global(concept) => self.is(rules, Node::WHOLE, concept),
        }
    }

    /// Around a centre, a way out of a rule is either granted or assumed closed.
    pub(super) fn permission(&mut self, concept: Concept) -> Atom {
        if self.context().granted.contains(&concept) {
            return Atom::TRUE;
        }
        let (atom, is_new) = self.intern(Fact::Is(Node::WHOLE, concept));
        if is_new {
            self.assume(atom, Claim { place: Place::Global(concept), holds: false });
        }
        atom
    }

    /// Around a centre, all elements share one atom for an escape, unless it is barred at the centre.
    pub(super) fn escape(&mut self, node: Node, escape: Concept, excepted: Concept) -> Atom {
        let context = self.context();
        match context.site.centre == Some(node) && context.barred.contains(&escape) {
            true => self.intern(Fact::Is(node, escape)).0,
            false => self.permission(excepted),
        }
    }

    /// A centre that has become its parent or an individual is turned down outside, by its demands.
    pub(super) fn is_merged_centre(&self, node: Node) -> bool {
        self.as_root().is_none() && self.equals(node).any(|(other, _)| self.kind(other).is_anchor())
    }

    fn assume(&mut self, atom: Atom, claim: Claim) {
        let assumed = &mut self.context().assumed;
        let premise = bit(assumed.len());
        assumed.push(claim);
        self.program.force(atom, claim.holds, premise);
    }

    fn context(&mut self) -> &mut Context {
        match &mut self.scope {
            Scope::Context(context) => context,
            Scope::Root(_) => unreachable!("the root has no centre"),
        }
    }
}

fn bit(index: usize) -> Premises {
    1 << (index % Premises::BITS as usize)
}

fn claims_in(assumed: &[Claim], premises: Premises) -> Vec<Claim> {
    assumed
        .iter()
        .enumerate()
        .filter(|&(index, _)| premises & bit(index) != 0)
        .map(|(_, &claim)| claim)
        .collect()
}
