//! An OWL reasoner that answers from the interpretations that violate the least weight.
//!
//! Axioms are [horned-owl](https://docs.rs/horned-owl)'s. One with a [`vocabulary::WEIGHT`]
//! annotation may fail, at that price. This crate does no input or output.
//!
//! ```
//! use horned_owl::model::{AnnotatedComponent, Annotation, Build, ClassAssertion, DisjointClasses, Literal};
//! use scops_reasoner::{KnowledgeBase, Monitor, Settings, owl, vocabulary};
//!
//! let build = Build::new_arc();
//! let (cat, dog) = (build.class("urn:x:Cat"), build.class("urn:x:Dog"));
//! let rex_is = |class| owl::Axiom::from(ClassAssertion { ce: class, i: build.named_individual("urn:x:rex").into() });
//! let weighing = |weight: &str, axiom| {
//!     let av = Literal::Simple { literal: weight.into() }.into();
//!     let weight = Annotation { ap: build.annotation_property(vocabulary::WEIGHT), av, ann: [].into() };
//!     AnnotatedComponent::new(axiom, [weight].into())
//! };
//!
//! let mut base = KnowledgeBase::new(Settings::default());
//! base.tell([
//!     DisjointClasses(vec![cat.clone().into(), dog.clone().into()]).into(),
//!     weighing("0.2", rex_is(cat.into())),
//!     weighing("0.9", rex_is(dog.clone().into())),
//! ])?;
//!
//! let mut reasoner = base.reasoner(&Monitor::new());
//! assert_eq!(reasoner.cost()?.value.to_string(), "0.2");
//! assert!(reasoner.entails(&[rex_is(dog.into())])?.value);
//! # Ok::<(), scops_reasoner::Error>(())
//! ```
#![warn(missing_docs)]

mod answer;
mod cost;
mod datatypes;
mod engine;
mod error;
mod explain;
mod hierarchy;
mod interrupt;
mod knowledge_base;
mod monitor;
mod ontology;
pub mod owl;
mod parallel;
mod query;
mod rules;
mod semantics;
mod settings;
mod subset;
mod translate;
pub mod vocabulary;

pub use answer::{Answer, Warning};
pub use cost::{Cost, Level, Weight};
pub use error::Error;
pub use explain::{
    Cause, Conflict, Conflicts, Culprit, Doubts, Edit, Explanation, Location, Loss, Pattern,
    Reasons, Repair, Status, Support, Told, Unsatisfiable,
};
pub use hierarchy::{BOTTOM, Group, Hierarchy, Relation, TOP};
pub use knowledge_base::{Change, KnowledgeBase};
pub use monitor::{Monitor, Progress};
pub use ontology::{can_fail, check_weights};
pub use query::{Realization, Reasoner};
pub use semantics::programs::{AnswerSet, AnswerSets, DlProgram, RuleOptions};
pub use settings::{Accepts, Setting, Settings};

/// The IRIs of the datatypes whose values Scops knows.
pub fn supported_datatypes() -> Vec<&'static str> {
    datatypes::supported()
}
