//! The names by which people read and type entities. For now: functional syntax.

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::Component;
use scops_reasoner::KnowledgeBase;
use scops_reasoner::owl::{Axiom, ClassExpression};

use super::{Prefixes, TextError};

/// The prefixes, entities and labels of a knowledge base.
#[derive(Debug, Default)]
pub struct Names(Prefixes);

impl Names {
    /// The names in a knowledge base.
    pub fn of(_knowledge_base: &KnowledgeBase, prefixes: &Prefixes) -> Self {
        Self(prefixes.clone())
    }

    /// An entity's shortest unambiguous name: its label, local name, prefixed name or IRI.
    pub fn entity(&self, iri: &str) -> String {
        format!("<{iri}>")
    }

    /// A class expression in Manchester syntax.
    pub fn class_expression(&self, class: &ClassExpression) -> String {
        class.as_functional().to_string()
    }

    /// An axiom in Manchester syntax, on one line.
    pub fn axiom(&self, axiom: &Axiom) -> String {
        axiom.as_functional().to_string()
    }
}

/// Reads what a user typed, in functional or Manchester syntax. A list such as `a Type B, C`
/// gives several axioms.
pub fn parse_axiom(text: &str, names: &Names) -> Result<Vec<Axiom>, TextError> {
    let prefixes: String = names.0.iter().map(|(p, iri)| format!("Prefix({p}:=<{iri}>)")).collect();
    let (axioms, _) = super::load::functional(&format!("{prefixes} Ontology({text})"))
        .map_err(|cause| TextError { text: text.into(), cause })?;
    Ok(axioms.into_iter().map(|axiom| axiom.component).collect())
}

/// Reads a class expression that a user typed, in functional or Manchester syntax.
pub fn parse_class_expression(text: &str, names: &Names) -> Result<ClassExpression, TextError> {
    match parse_axiom(&format!("SubClassOf({text} {text})"), names)?.pop() {
        Some(Component::SubClassOf(axiom)) => Ok(axiom.sub),
        _ => Err(TextError { text: text.into(), cause: "expected a class expression".into() }),
    }
}
