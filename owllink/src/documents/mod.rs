//! Ontology documents: files in, axioms out, and back.
//!
//! [`load`] streams the axioms of documents and their imports, [`write`] saves axioms, and
//! [`Names`] turns single axioms into text that people read and type.

mod catalog;
mod cursor;
mod decode;
mod entities;
mod error;
mod functional;
mod load;
mod locate;
mod manchester;
mod model;
mod names;
mod obo;
mod open;
mod options;
pub(crate) mod owlxml;
mod plain_xml;
mod rdf;
mod reading;
mod remote;
mod signature;
mod syntax;
#[cfg(test)]
mod tests;
mod transcode;
mod watched;
mod writable;
mod write;
mod xml;

use std::collections::{BTreeMap, BTreeSet};

use scops_reasoner::owl::{Annotation, Iri};

pub use error::{DocumentError, TextError};
pub use load::load;
pub use names::{Names, parse_axiom, parse_class_expression};
pub use options::{Limits, LoadOptions, Source};
pub use syntax::Syntax;
pub(crate) use transcode::as_utf8;
pub use write::{write, write_to};

/// Prefix names, without their colon, and the IRIs that they stand for.
pub type Prefixes = BTreeMap<String, String>;

/// What an ontology says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// The ontology IRI.
    pub iri: Option<Iri>,
    /// The version IRI.
    pub version: Option<Iri>,
    /// The IRIs of the ontologies that it imports directly.
    pub imports: Vec<Iri>,
    /// The ontology annotations.
    pub annotations: BTreeSet<Annotation>,
}

/// All that [`load`] found besides axioms.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Loaded {
    /// The header of the first document.
    pub header: Header,
    /// The syntax of the first document.
    pub syntax: Syntax,
    /// The prefixes of all documents. The first to define a name keeps it.
    pub prefixes: Prefixes,
    /// What was skipped or guessed, each naming its document. The user must see these.
    pub warnings: Vec<String>,
}
