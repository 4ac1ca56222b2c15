//! The signatures of the knowledge base and its questions, ahead of the engine.

use std::sync::Arc;

use crate::owl::*;
use crate::*;

type Reply<T> = Result<Answer<T>, Error>;

fn pending<T>() -> Result<T, Error> {
    Err(Error::Unsupported("there is no engine yet".into()))
}

/// The IRIs of the datatypes whose values Scops knows.
pub fn supported_datatypes() -> Vec<&'static str> {
    vec!["http://www.w3.org/2001/XMLSchema#string"]
}

/// Told axioms, settings, and all that has been worked out from them. It is `Send`.
pub struct KnowledgeBase(Settings);

impl KnowledgeBase {
    /// An empty knowledge base.
    pub fn new(settings: Settings) -> Self {
        Self(settings)
    }
    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        &self.0
    }
    /// Changes one setting. On an error nothing changes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        self.0.set(key, value)
    }
    /// Starts a change, to stream axioms into. It is undone unless it is committed.
    pub fn change(&mut self) -> Change<'_> {
        Change(self)
    }
    /// Adds all of these axioms or, on an error, none. Returns remarks on them.
    pub fn tell(
        &mut self,
        axioms: impl IntoIterator<Item = AnnotatedAxiom>,
    ) -> Result<Vec<Warning>, Error> {
        Ok(vec![])
    }
    /// Removes these axioms. Returns a remark if some were not there.
    pub fn retract(&mut self, axioms: impl IntoIterator<Item = AnnotatedAxiom>) -> Vec<Warning> {
        vec![]
    }
    /// The number of told axioms.
    pub fn axiom_count(&self) -> usize {
        0
    }
    /// The told axioms, in the order in which they came.
    pub fn axioms(&self) -> impl Iterator<Item = AnnotatedAxiom> + '_ {
        std::iter::empty()
    }
    /// Whether any axiom carries a weight.
    pub fn has_weights(&self) -> bool {
        false
    }
    /// The entities of one kind in the told axioms, sorted, without top and bottom.
    pub fn signature(&self, kind: EntityKind) -> Vec<Iri> {
        vec![]
    }
    /// The entities that are used but not declared.
    pub fn undeclared(&self) -> Vec<(EntityKind, Iri)> {
        vec![]
    }
    /// Each labelled IRI with its `rdfs:label`s, the preferred one (English or untagged) first.
    pub fn labels(&self) -> std::collections::HashMap<Iri, Vec<String>> {
        Default::default()
    }
    /// The name of the description logic in use, such as `ALC` or `SROIQ(D)`.
    pub fn language(&self) -> String {
        "ALC".into()
    }
    /// Questions to this knowledge base. `timeoutSeconds` counts from this call.
    pub fn reasoner(&mut self, monitor: &Monitor) -> Reasoner<'_> {
        Reasoner(self)
    }
}

/// A change in progress. Dropping it restores the knowledge base.
pub struct Change<'a>(&'a mut KnowledgeBase);

impl Change<'_> {
    /// Adds an axiom. Ontology headers, imports and ontology annotations are ignored.
    pub fn tell(&mut self, axiom: &AnnotatedAxiom) -> Result<(), Error> {
        Ok(())
    }
    /// Removes a structurally equal axiom, annotations included, if it is there.
    pub fn retract(&mut self, axiom: &AnnotatedAxiom) {}
    /// Makes the change last, and returns remarks on it. On an error nothing changes.
    pub fn commit(self) -> Result<Vec<Warning>, Error> {
        Ok(vec![])
    }
}

/// Which relatives of a class or property are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Those strictly below it, the bottom group included.
    Sub {
        /** Only the nearest. */
        direct: bool,
    },
    /// Those strictly above it, the top group included.
    Super {
        /** Only the nearest. */
        direct: bool,
    },
    /// Its own group: one, or none for an expression with no named equivalent.
    Equivalent,
    /// Those disjoint with it, the bottom group included.
    Disjoint,
}

/// The direct types of every named individual.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Realization {
    /// The class hierarchy.
    pub classes: Arc<Hierarchy<Iri>>,
    /// Each individual, sorted, with the groups of its direct types ([`TOP`] if it has no other).
    pub types: Vec<(Iri, Vec<usize>)>,
}

/// Questions to a knowledge base. Results are kept until its next change.
///
/// All but `is_consistent` and `one_conflict` fail with [`Error::Inconsistent`] if there is no
/// interpretation. Entities outside the signature are fresh. A `Vec<Vec<_>>` is a set of groups of
/// equivalent entities or same individuals.
pub struct Reasoner<'a>(&'a mut KnowledgeBase);

impl Reasoner<'_> {
    /// Whether the strict axioms have a model.
    pub fn is_consistent(&mut self) -> Reply<bool> {
        pending()
    }
    /// A minimal inconsistent set of strict axioms; empty if the knowledge base is consistent.
    pub fn one_conflict(&mut self) -> Reply<Vec<AnnotatedAxiom>> {
        pending()
    }
    /// The least cost.
    pub fn cost(&mut self) -> Reply<Cost> {
        pending()
    }
    /// Whether all of these hold in every preferred interpretation. Anonymous individuals are
    /// existential variables that the axioms share. Non-logical axioms hold trivially.
    pub fn entails(&mut self, axioms: &[Axiom]) -> Reply<bool> {
        pending()
    }
    /// Whether all of these hold together in some preferred interpretation.
    pub fn is_possible(&mut self, axioms: &[Axiom]) -> Reply<bool> {
        pending()
    }
    /// Whether the class has a member in some preferred interpretation.
    pub fn is_satisfiable(&mut self, class: &ClassExpression) -> Reply<bool> {
        pending()
    }
    /// The class hierarchy.
    pub fn class_hierarchy(&mut self) -> Reply<Arc<Hierarchy<Iri>>> {
        pending()
    }
    /// The hierarchy of the object properties and their inverses.
    pub fn object_property_hierarchy(&mut self) -> Reply<Arc<Hierarchy<ObjectPropertyExpression>>> {
        pending()
    }
    /// The data property hierarchy.
    pub fn data_property_hierarchy(&mut self) -> Reply<Arc<Hierarchy<Iri>>> {
        pending()
    }
    /// The named classes so related to `class`.
    pub fn classes(&mut self, relation: Relation, class: &ClassExpression) -> Reply<Vec<Vec<Iri>>> {
        pending()
    }
    /// The object properties and inverses so related to `property`.
    pub fn object_properties(
        &mut self,
        relation: Relation,
        property: &ObjectPropertyExpression,
    ) -> Reply<Vec<Vec<ObjectPropertyExpression>>> {
        pending()
    }
    /// The data properties so related to `property`.
    pub fn data_properties(&mut self, relation: Relation, property: &Iri) -> Reply<Vec<Vec<Iri>>> {
        pending()
    }
    /// The direct types of every named individual.
    pub fn realization(&mut self) -> Reply<Arc<Realization>> {
        pending()
    }
    /// The types of one individual, the top group included.
    pub fn types(&mut self, individual: &Individual, direct: bool) -> Reply<Vec<Vec<Iri>>> {
        pending()
    }
    /// The named instances of `class`, ungrouped and sorted.
    pub fn instances(&mut self, class: &ClassExpression, direct: bool) -> Reply<Vec<Iri>> {
        pending()
    }
    /// Groups these named individuals by which are the same.
    pub fn group_same(&mut self, individuals: &[Iri]) -> Reply<Vec<Vec<Iri>>> {
        pending()
    }
    /// The named individuals that are the same as this one, itself included if it is named.
    pub fn same_individuals(&mut self, individual: &Individual) -> Reply<Vec<Iri>> {
        pending()
    }
    /// The named individuals that differ from this one.
    pub fn different_individuals(&mut self, individual: &Individual) -> Reply<Vec<Iri>> {
        pending()
    }
    /// The named `y` for which `property(source, y)` follows or, if `negative`, its negation does.
    /// For sources, ask with the inverse property.
    pub fn object_property_values(
        &mut self,
        property: &ObjectPropertyExpression,
        source: &Individual,
        negative: bool,
    ) -> Reply<Vec<Iri>> {
        pending()
    }
    /// The literals `v` for which `property(source, v)` follows, one spelling for each value.
    pub fn data_property_values(
        &mut self,
        property: &Iri,
        source: &Individual,
    ) -> Reply<Vec<Literal>> {
        pending()
    }
    /// The named `x` for which `property(x, value)` follows or, if `negative`, its negation does.
    pub fn data_property_sources(
        &mut self,
        property: &Iri,
        value: &Literal,
        negative: bool,
    ) -> Reply<Vec<Iri>> {
        pending()
    }
}
