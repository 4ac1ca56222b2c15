//! The OWL 2 structural model, as horned-owl defines it, over shareable strings.

use std::sync::Arc;

use horned_owl::model;

/// The string type inside every IRI.
pub type Text = Arc<str>;
/// An IRI.
pub type Iri = model::IRI<Text>;
/// An axiom with its annotations.
pub type AnnotatedAxiom = model::AnnotatedComponent<Text>;
/// An axiom without annotations.
pub type Axiom = model::Component<Text>;
/// An annotation.
pub type Annotation = model::Annotation<Text>;
/// A class expression.
pub type ClassExpression = model::ClassExpression<Text>;
/// An object property or its inverse.
pub type ObjectPropertyExpression = model::ObjectPropertyExpression<Text>;
/// A data range.
pub type DataRange = model::DataRange<Text>;
/// A named or anonymous individual.
pub type Individual = model::Individual<Text>;
/// A literal.
pub type Literal = model::Literal<Text>;
/// The six kinds of entity.
pub type EntityKind = model::NamedOWLEntityKind;

/// The IRI with this text.
pub fn iri(text: &str) -> Iri {
    model::Build::new().iri(text)
}
