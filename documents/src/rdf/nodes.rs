//! The axioms that have a node of their own, which carries their annotations: reified triples,
//! axioms over lists, negative assertions and SWRL rules.

use horned_owl::model::*;
use scops_reasoner::owl::{self, AnnotatedAxiom, Axiom, Text};

use super::graph::{GraphName, Triple};
use super::sides::Side;
use super::vocabulary::*;
use super::{Flaw, Mapped, Mapper, Miss};
use crate::error::Parsed;
use crate::model::{self, Annotations, SwrlAtom, sorted};

impl Mapper<'_, '_, '_> {
    pub(super) fn tell_axiom_nodes(&mut self) -> Parsed<()> {
        let mut nodes: Vec<(Id, Id)> = Vec::new();
        for &[node, predicate, object] in &self.graph.triples {
            let class = match predicate {
                TYPE if object == ANNOTATION => AXIOM,
                TYPE if AXIOM_TYPES.contains(&object) => object,
                ANNOTATED_SOURCE => AXIOM,
                BODY => IMP,
                DISTINCT_MEMBERS if self.terms.is_blank(node) => ALL_DIFFERENT,
                SOURCE_INDIVIDUAL if self.terms.is_blank(node) => NEGATIVE_PROPERTY_ASSERTION,
                _ => continue,
            };
            // A node's types come first. Only without one do its parts tell what it is.
            if self.axiom_nodes.insert(node) || predicate == TYPE {
                nodes.push((node, class));
            }
        }
        nodes.dedup();
        nodes.retain(|&(node, _)| !self.note_if_annotating(node));
        let mut flawed = Vec::new();
        for (node, class) in nodes {
            match self.tell_node(node, class) {
                Ok(()) | Err(Miss::Harmless) => {}
                Err(Miss::Flawed(flaw)) => flawed.push((node, flaw)),
                Err(Miss::Fault(fault)) => {
                    return Err(fault.at_triple(|| self.graph.first_written(&[node])));
                }
            }
        }
        for (node, flaw) in flawed {
            let property = self.graph.object(node, ANNOTATED_PROPERTY);
            let annotates = |it| self.can_annotate(it) && !self.terms.kinds(it).states_facts();
            if !property.is_some_and(annotates) {
                self.leave_out_node(node, &flaw);
                self.withhold_weighed(node)?;
            }
        }
        Ok(())
    }

    /// Leaves out the triples that a flawed node may have been meant to weigh. Without their
    /// weight they would be strict, and could make a conflict that the document does not have.
    fn withhold_weighed(&mut self, node: Id) -> Parsed<()> {
        let (graph, terms) = (self.graph, self.terms);
        let weights = &self.reading.document.origin.weights;
        let weighs = |iri: &owl::Iri| {
            iri.starts_with(model::SCOPS) || weights.properties().any(|it| **iri == *it)
        };
        if !graph.triples[graph.about(node)].iter().filter_map(|it| terms.iri(it[1])).any(weighs) {
            return Ok(());
        }
        let objects = |part| graph.triples[graph.matching(&[node, part])].iter().map(|it| it[2]);
        // A part that is missing could be anything, and a blank node could be any copy.
        let may_be = |part, term| {
            let is_like = |it| it == term || terms.is_blank(it) && terms.is_blank(term);
            objects(part).len() == 0 || objects(part).any(is_like)
        };
        for at in objects(ANNOTATED_SOURCE).flat_map(|source| graph.about(source)) {
            self.spend()?;
            let [_, predicate, object] = graph.triples[at];
            let is_logic = match predicate {
                TYPE => object == NOTHING || !object.is_vocabulary(),
                _ => STATING.contains(&predicate) || terms.kinds(predicate).states_facts(),
            };
            let is_meant =
                may_be(ANNOTATED_PROPERTY, predicate) && may_be(ANNOTATED_TARGET, object);
            if is_logic && is_meant && !self.used[at] {
                self.leave_out_triple(at, &Flaw::Other("the node with its weight cannot be read"));
            }
        }
        Ok(())
    }

    /// Whether a node reifies an annotation of an axiom or of the ontology.
    fn note_if_annotating(&mut self, node: Id) -> bool {
        let Some(source) = self.graph.object(node, ANNOTATED_SOURCE) else { return false };
        let is_on_header = Some(source) == self.graph.ontology
            && self.graph.object(node, ANNOTATED_PROPERTY).is_some_and(|it| self.can_annotate(it));
        if !is_on_header && !self.axiom_nodes.contains(&source) {
            return false;
        }
        if let Ok(triple) = self.reified_triple(node) {
            self.annotating.entry(triple).or_default().push(node);
        }
        true
    }

    fn reified_triple(&mut self, node: Id) -> Mapped<Triple> {
        let parts = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET];
        let [source, property, target] = parts.map(|part| self.take(node, part));
        Ok([source?, property?, target?])
    }

    fn tell_node(&mut self, node: Id, class: Id) -> Mapped<()> {
        let mut graphs = self.graphs_of_node(node);
        let axioms = match class {
            AXIOM => self.reification(node, &mut graphs)?,
            ALL_DISJOINT_PROPERTIES => {
                let members = self.members(node, |_, member| Ok(member))?;
                self.disjoint_properties(&members)?
            }
            ALL_DISJOINT_CLASSES => vec![DisjointClasses(self.members(node, Self::class)?).into()],
            ALL_DIFFERENT => {
                vec![DifferentIndividuals(self.members(node, Self::individual)?).into()]
            }
            NEGATIVE_PROPERTY_ASSERTION => vec![self.negative_assertion(node)?],
            _ => vec![self.swrl_rule(node)?],
        };
        let ann = self.annotations(node)?;
        for component in axioms {
            self.tell_in(&graphs, AnnotatedAxiom { component, ann: ann.clone() })?;
        }
        Ok(())
    }

    /// `graphs` are those of the node, and become those of its axioms.
    fn reification(&mut self, node: Id, graphs: &mut Vec<GraphName>) -> Mapped<Vec<Axiom>> {
        let triple = self.reified_triple(node)?;
        let axioms = self.axioms(triple)?;
        *graphs = self.named_graphs.annotated(triple, std::mem::take(graphs));
        let is_everywhere = self.named_graphs.matching(&triple).len() <= graphs.len();
        self.graph.matching(&triple).for_each(|at| self.used[at] |= is_everywhere);
        // Other axioms can be stated again by another triple: the other way round, or with a
        // second copy of an anonymous class.
        let has_one_spelling = |axiom: &Axiom| match axiom {
            Axiom::ClassAssertion(it) => matches!(it.ce, ClassExpression::Class(_)),
            Axiom::ObjectPropertyAssertion(_) | Axiom::DataPropertyAssertion(_) => true,
            _ => matches!(axiom, Axiom::AnnotationAssertion(_)),
        };
        for axiom in axioms.iter().filter(|axiom| !is_everywhere || !has_one_spelling(axiom)) {
            let covered = self
                .reified
                .entry(axiom.clone())
                .or_insert_with(|| graphs.iter().copied().collect());
            match covered.is_empty() || graphs.is_empty() {
                true => covered.clear(),
                false => covered.extend(&*graphs),
            }
        }
        Ok(axioms)
    }

    /// The annotations on an axiom's node: all its triples outside OWL's own vocabulary, whatever
    /// their properties are declared to be.
    fn annotations(&mut self, node: Id) -> Mapped<Annotations> {
        self.within(node, |mapper| {
            let mut annotations = Annotations::new();
            for at in mapper.graph.about(node) {
                let triple = mapper.graph.triples[at];
                if mapper.can_annotate(triple[1]) {
                    annotations.extend(mapper.annotation(triple)?);
                    mapper.used[at] = true;
                }
                mapper.used[at] |= triple[1] == TYPE && AXIOM_TYPES.contains(&triple[2]);
            }
            Ok(annotations)
        })
    }

    /// The annotation that a triple states, once for each node that annotates it in turn.
    pub(super) fn annotation(&mut self, triple: Triple) -> Mapped<Vec<owl::Annotation>> {
        let plain = model::annotation(self.named(triple[1])?, self.value(triple[2]));
        let Some(nodes) = self.annotating.get(&triple).cloned() else { return Ok(vec![plain]) };
        let annotated = |node| Ok(Annotation { ann: self.annotations(node)?, ..plain.clone() });
        nodes.into_iter().map(annotated).collect()
    }

    fn members<T: Ord>(
        &mut self,
        node: Id,
        item: fn(&mut Self, Id) -> Mapped<T>,
    ) -> Mapped<Vec<T>> {
        let members = |mapper: &mut Self, list| mapper.list(list, item).map(sorted);
        let members = self.part(node, &[MEMBERS, DISTINCT_MEMBERS], members)?;
        if members.is_empty() { Err(Miss::Harmless) } else { Ok(members) }
    }

    fn negative_assertion(&mut self, node: Id) -> Mapped<Axiom> {
        let from = self.part(node, &[SOURCE_INDIVIDUAL], Self::individual)?;
        let property = self.take(node, ASSERTION_PROPERTY)?;
        let target = self.part(node, &[TARGET_INDIVIDUAL, TARGET_VALUE], |_, it| Ok(it))?;
        self.remark_if_punned(property);
        if let Ok(to) = self.literal(target) {
            let dp = self.data_property(property)?;
            return Ok(NegativeDataPropertyAssertion { dp, from, to }.into());
        }
        let to = self.individual(target)?;
        Ok(NegativeObjectPropertyAssertion { ope: self.property(property)?, from, to }.into())
    }

    /// An empty head denies the body, so one that is missing is not taken for empty.
    fn swrl_rule(&mut self, node: Id) -> Mapped<Axiom> {
        let mut bindings = Vec::new();
        let [body, head] = [BODY, HEAD].map(|part| {
            let atoms = self.take(node, part)?;
            self.list(atoms, |mapper, atom| mapper.atom(atom, &mut bindings))
        });
        Ok(Rule { body: [body?, bindings].concat(), head: head? }.into())
    }

    #[rustfmt::skip]
    fn atom(&mut self, node: Id, bindings: &mut Vec<SwrlAtom>) -> Mapped<SwrlAtom> {
        let class = self.atom_type(node)?;
        let parts: &[Id] = match class {
            CLASS_ATOM => &[CLASS_PREDICATE, ARGUMENT_1],
            DATA_RANGE_ATOM => &[DATA_RANGE, ARGUMENT_1],
            SAME_INDIVIDUAL_ATOM | DIFFERENT_INDIVIDUALS_ATOM => &[ARGUMENT_1, ARGUMENT_2],
            BUILTIN_ATOM => &[BUILTIN, ARGUMENTS],
            _ => &[PROPERTY_PREDICATE, ARGUMENT_1, ARGUMENT_2],
        };
        self.expect_only(node, |it| parts.contains(&it))?;
        let parts = parts.iter().map(|&it| self.take(node, it)).collect::<Mapped<Vec<Id>>>()?;
        let (first, second) = (parts[0], parts[1]);
        Ok(match self.as_declared(class, first) {
            CLASS_ATOM => Atom::ClassAtom { pred: self.class(first)?, arg: self.element(second)? },
            DATA_RANGE_ATOM =>
                Atom::DataRangeAtom { pred: self.data_range(first)?, arg: self.datum(second)? },
            INDIVIDUAL_PROPERTY_ATOM => Atom::ObjectPropertyAtom {
                pred: match first {
                    SAME_AS | DIFFERENT_FROM => self.named(first)?,
                    _ => self.property(first)?,
                },
                args: (self.element(second)?, self.element(parts[2])?),
            },
            DATAVALUED_PROPERTY_ATOM => model::data_property_atom(
                self.data_property(first)?, self.element(second)?, self.datum(parts[2])?, bindings,
            ),
            SAME_INDIVIDUAL_ATOM =>
                Atom::SameIndividualAtom(self.element(first)?, self.element(second)?),
            DIFFERENT_INDIVIDUALS_ATOM =>
                Atom::DifferentIndividualsAtom(self.element(first)?, self.element(second)?),
            _ => Atom::BuiltInAtom { pred: self.named(first)?, args: self.list(second, Self::datum)? },
        })
    }

    fn atom_type(&mut self, node: Id) -> Mapped<Id> {
        let graph = self.graph;
        let mut types =
            graph.matching(&[node, TYPE]).filter(|&at| is_atom_type(graph.triples[at][2]));
        let at = types.next().ok_or(Flaw::IsNo(node, "SWRL atom"))?;
        self.used[at] = true;
        types.next().map_or(Ok(graph.triples[at][2]), |_| Err(Flaw::Several(TYPE).into()))
    }

    /// The type of atom that fits the declaration of its predicate.
    fn as_declared(&mut self, class: Id, predicate: Id) -> Id {
        let on = Side::BOTH.map(|side| self.is_on(predicate, side));
        let fitting = match (class, on) {
            (INDIVIDUAL_PROPERTY_ATOM, [false, true]) => DATAVALUED_PROPERTY_ATOM,
            (DATAVALUED_PROPERTY_ATOM, [true, false]) => INDIVIDUAL_PROPERTY_ATOM,
            (CLASS_ATOM, _) if self.terms.side(self.graph, predicate) == Some(Side::Data) => {
                DATA_RANGE_ATOM
            }
            _ => return class,
        };
        self.remark(
            "atoms of the wrong type were read as their predicates are declared",
            predicate,
        );
        fitting
    }

    /// Editors keep variables under `urn:swrl`, and do not always declare them.
    fn element(&mut self, node: Id) -> Mapped<IArgument<Text>> {
        let is_usual =
            |iri: &owl::Iri| iri.starts_with("urn:swrl#") || iri.starts_with("urn:swrl:");
        if self.terms.kinds(node).is_variable() || self.terms.iri(node).is_some_and(is_usual) {
            return self.named(node).map(IArgument::Variable);
        }
        self.individual(node).map(Into::into)
    }

    fn datum(&mut self, node: Id) -> Mapped<DArgument<Text>> {
        let literal = self.literal(node).map(DArgument::Literal);
        literal.or_else(|_| self.named(node).map(DArgument::Variable))
    }
}
