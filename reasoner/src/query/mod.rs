//! Questions in OWL's terms, put to the engine and cached until the next change.

mod classes;
mod entailment;
mod firm;
mod individuals;
mod knowledge;
mod minimal_models;
mod properties;

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::answer::refusal;
use crate::engine::{Engine, Fates};
use crate::error::Result;
use crate::interrupt::interruptibly;
use crate::ontology::{Ontology, without_repeats};
use crate::owl::{Axiom, ClassExpression, Individual, Iri, Literal, ObjectPropertyExpression};
use crate::semantics::coherent::Coherence;
use crate::settings::Semantics;
use crate::translate::{Reading, Translator};
use crate::{Answer, Cost, Error, Hierarchy, Monitor, Relation, Settings};
use knowledge::Cache;
pub(crate) use knowledge::{Knowledge, Topic};

pub(crate) type Reply<T> = std::result::Result<Answer<T>, Error>;

/// The direct types of every named individual.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Realization {
    /// The class hierarchy.
    pub classes: Arc<Hierarchy<Iri>>,
    /// Each individual, sorted, with the groups of its direct types ([`TOP`](crate::TOP) if it has no other).
    pub types: Vec<(Iri, Vec<usize>)>,
}

/// A hierarchy, with the group of each entity.
pub(crate) struct Taxonomy<T> {
    pub hierarchy: Arc<Hierarchy<T>>,
    group_of: FxHashMap<T, usize>,
}

impl<T: Clone + Ord + Hash> Taxonomy<T> {
    fn new(entities: Vec<T>, subsumers: Vec<Option<Vec<usize>>>) -> Arc<Self> {
        let (hierarchy, groups) = Hierarchy::from_subsumers(&entities, subsumers);
        Arc::new(Self {
            hierarchy: Arc::new(hierarchy),
            group_of: entities.into_iter().zip(groups).collect(),
        })
    }
}

/// One question in progress.
pub(crate) struct Inquiry<'a> {
    pub ontology: &'a Ontology,
    pub settings: &'a Settings,
    pub engine: &'a mut Engine,
    /// What the engine has been told of the axioms, beyond their weights.
    fates: Option<&'a Fates>,
    pub coherence: Option<&'a Arc<Coherence>>,
    pub cache: &'a mut Cache,
}

impl Inquiry<'_> {
    /// Translates part of a question.
    pub fn read<T>(&mut self, read: impl FnOnce(&mut Translator) -> Reading<T>) -> Result<T> {
        read(&mut self.engine.translator)
            .map_err(|reason| Error::Unsupported(format!("cannot answer: {reason}")))
    }
}

/// Questions to a knowledge base.
///
/// All but [`is_consistent`](Self::is_consistent) and [`one_conflict`](Self::one_conflict) fail
/// with [`Error::Inconsistent`] if there is no interpretation to answer from. Entities outside the
/// signature are fresh. A `Vec<Vec<_>>` is a set of groups of equivalent entities or same individuals.
pub struct Reasoner<'a> {
    ontology: &'a Ontology,
    settings: &'a Settings,
    knowledge: &'a mut Option<Knowledge>,
    monitor: Monitor,
}

impl<'a> Reasoner<'a> {
    pub(crate) fn new(
        ontology: &'a Ontology,
        settings: &'a Settings,
        knowledge: &'a mut Option<Knowledge>,
        monitor: Monitor,
    ) -> Self {
        Self { ontology, settings, knowledge, monitor }
    }

    /// Whether the strict axioms have a model.
    pub fn is_consistent(&mut self) -> Reply<bool> {
        self.inquire_about(Topic::Cost, |inquiry| inquiry.engine.is_consistent())
    }

    /// The least cost.
    pub fn cost(&mut self) -> Reply<Cost> {
        self.ask_about(Topic::Cost, |inquiry| Ok(inquiry.engine.cost().clone()))
    }

    /// Whether all of these hold in every preferred interpretation. Anonymous individuals are
    /// existential variables that the axioms share. Non-logical axioms hold trivially.
    pub fn entails(&mut self, axioms: &[Axiom]) -> Reply<bool> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.entails(&without_repeats(axioms)))
    }

    /// Whether all of these hold together in some preferred interpretation.
    pub fn is_possible(&mut self, axioms: &[Axiom]) -> Reply<bool> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.is_possible(&without_repeats(axioms)))
    }

    /// Whether the class has a member in some preferred interpretation.
    pub fn is_satisfiable(&mut self, class: &ClassExpression) -> Reply<bool> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.is_satisfiable(class))
    }

    /// The class hierarchy.
    pub fn class_hierarchy(&mut self) -> Reply<Arc<Hierarchy<Iri>>> {
        self.ask_about(Topic::Bulk, |inquiry| Ok(inquiry.class_taxonomy()?.hierarchy.clone()))
    }

    /// The hierarchy of the object properties and their inverses.
    pub fn object_property_hierarchy(&mut self) -> Reply<Arc<Hierarchy<ObjectPropertyExpression>>> {
        self.ask_about(Topic::Bulk, |inquiry| {
            Ok(inquiry.object_property_taxonomy()?.hierarchy.clone())
        })
    }

    /// The data property hierarchy.
    pub fn data_property_hierarchy(&mut self) -> Reply<Arc<Hierarchy<Iri>>> {
        self.ask_about(Topic::Bulk, |inquiry| {
            Ok(inquiry.data_property_taxonomy()?.hierarchy.clone())
        })
    }

    /// The named classes so related to `class`.
    pub fn classes(&mut self, relation: Relation, class: &ClassExpression) -> Reply<Vec<Vec<Iri>>> {
        self.ask_about(Topic::Bulk, |inquiry| inquiry.classes(relation, class))
    }

    /// The object properties and inverses so related to `property`.
    pub fn object_properties(
        &mut self,
        relation: Relation,
        property: &ObjectPropertyExpression,
    ) -> Reply<Vec<Vec<ObjectPropertyExpression>>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.object_properties(relation, property))
    }

    /// The data properties so related to `property`.
    pub fn data_properties(&mut self, relation: Relation, property: &Iri) -> Reply<Vec<Vec<Iri>>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.data_properties(relation, property))
    }

    /// The direct types of every named individual.
    pub fn realization(&mut self) -> Reply<Arc<Realization>> {
        self.ask_about(Topic::Bulk, |inquiry| inquiry.realization())
    }

    /// The types of one individual, the top group included.
    pub fn types(&mut self, individual: &Individual, direct: bool) -> Reply<Vec<Vec<Iri>>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.types(individual, direct))
    }

    /// The named instances of `class`, ungrouped and sorted.
    pub fn instances(&mut self, class: &ClassExpression, direct: bool) -> Reply<Vec<Iri>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.instances(class, direct))
    }

    /// Groups these named individuals by which are the same.
    pub fn group_same(&mut self, individuals: &[Iri]) -> Reply<Vec<Vec<Iri>>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.group_same(individuals))
    }

    /// The named individuals that are the same as this one, itself included if it is named.
    pub fn same_individuals(&mut self, individual: &Individual) -> Reply<Vec<Iri>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.same_individuals(individual))
    }

    /// The named individuals that differ from this one.
    pub fn different_individuals(&mut self, individual: &Individual) -> Reply<Vec<Iri>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.different_individuals(individual))
    }

    /// The named `y` for which `property(source, y)` follows or, if `negative`, its negation does.
    /// For sources, ask with the inverse property.
    pub fn object_property_values(
        &mut self,
        property: &ObjectPropertyExpression,
        source: &Individual,
        negative: bool,
    ) -> Reply<Vec<Iri>> {
        self.ask_about(Topic::Detail, |inquiry| {
            inquiry.object_property_values(property, source, negative)
        })
    }

    /// Every `(x, property, y)` of names for which `property(x, y)` follows, sorted. The top
    /// property is left out.
    pub fn edges(&mut self) -> Reply<Vec<(Iri, Iri, Iri)>> {
        self.ask_about(Topic::Bulk, |inquiry| inquiry.edges())
    }

    /// The literals `v` for which `property(source, v)` follows, one spelling for each value.
    pub fn data_property_values(
        &mut self,
        property: &Iri,
        source: &Individual,
    ) -> Reply<Vec<Literal>> {
        self.ask_about(Topic::Detail, |inquiry| inquiry.data_property_values(property, source))
    }

    /// The named `x` for which `property(x, value)` follows or, if `negative`, its negation does.
    pub fn data_property_sources(
        &mut self,
        property: &Iri,
        value: &Literal,
        negative: bool,
    ) -> Reply<Vec<Iri>> {
        self.ask_about(Topic::Detail, |inquiry| {
            inquiry.data_property_sources(property, value, negative)
        })
    }

    pub(crate) fn is_coherent(&self) -> bool {
        self.settings.semantics() == Semantics::Coherent
    }

    /// Drops all that has been worked out, unless that is only the first interpretation.
    pub(crate) fn forget(&mut self) {
        self.knowledge.take_if(|knowledge| !knowledge.is_fresh);
    }

    /// A question that needs a preferred interpretation, and the told weights.
    pub(crate) fn ask<T>(
        &mut self,
        question: impl FnOnce(&mut Inquiry<'_>) -> Result<T>,
    ) -> Reply<T> {
        self.ask_about(Topic::Weights, question)
    }

    pub(crate) fn ask_about<T>(
        &mut self,
        topic: Topic,
        question: impl FnOnce(&mut Inquiry<'_>) -> Result<T>,
    ) -> Reply<T> {
        let if_consistent = |inquiry: &mut Inquiry<'_>| match inquiry.engine.is_consistent()? {
            true => question(inquiry),
            false => Err(Error::Inconsistent),
        };
        self.inquire_about(topic, if_consistent)
    }

    /// A question that needs only the knowledge.
    pub(crate) fn inquire<T>(
        &mut self,
        question: impl FnOnce(&mut Inquiry<'_>) -> Result<T>,
    ) -> Reply<T> {
        self.inquire_about(Topic::Weights, question)
    }

    fn inquire_about<T>(
        &mut self,
        topic: Topic,
        question: impl FnOnce(&mut Inquiry<'_>) -> Result<T>,
    ) -> Reply<T> {
        interruptibly(&self.monitor.clone(), || self.take_out_and_inquire(topic, question))
    }

    /// The knowledge is taken out while it is worked on and put back only if the work ran to its
    /// end, so neither an interruption nor a panic leaves a half-changed engine behind.
    fn take_out_and_inquire<T>(
        &mut self,
        topic: Topic,
        question: impl FnOnce(&mut Inquiry<'_>) -> Result<T>,
    ) -> Reply<T> {
        let (ontology, settings) = (self.ontology, self.settings);
        let mut knowledge = match self
            .knowledge
            .take()
            .and_then(|knowledge| knowledge.updated(ontology, settings, &self.monitor))
        {
            Some(knowledge) => knowledge,
            None => Knowledge::new(ontology, settings, &self.monitor)?,
        };
        let result = refusal(&knowledge.warnings(ontology, settings), settings).and_then(|()| {
            knowledge.solve(ontology, settings)?;
            let value = question(&mut knowledge.inquiry(ontology, settings, topic)?)?;
            // Only the work shows where a built-in cannot be decided.
            let warnings = knowledge.warnings(ontology, settings);
            refusal(&warnings, settings).map(|()| Answer { value, warnings })
        });
        if matches!(result, Ok(_) | Err(Error::Inconsistent | Error::Unsupported(_))) {
            *self.knowledge = Some(knowledge);
        }
        result
    }
}
