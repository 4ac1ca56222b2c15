//! Ontology documents: files in, axioms out, and back.
//!
//! [`load()`] streams the axioms of documents and their imports, [`write()`] saves axioms, and
//! [`Names`] turns single axioms into text that people read and type. Programs reach these as
//! `scops::documents`.

mod error;
mod functional;
mod header;
mod iri;
mod limits;
mod load;
mod manchester;
mod mappings;
mod model;
mod names;
mod obo;
mod owlxml;
mod rdf;
mod reading;
mod save;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod triples;
mod xml;

pub use error::{DocumentError, TextError};
pub use header::{Header, Prefixes};
pub use limits::Limits;
pub use load::{Declarations, LoadOptions, Loaded, Source, load};
pub use mappings::{KeptMappings, MappingFile};
pub use names::{Names, parse_axiom, parse_class_expression};
pub use reading::origin::SourceWeight;
pub use save::{Draft, write, write_to};
pub use syntax::Syntax;

/// OWL/XML inside other XML, for OWLlink messages. It may change with any release.
#[doc(hidden)]
pub mod embedded {
    pub use crate::owlxml::{Decoder, OWL, Prefixes, Writer};
    pub use crate::text::transcode::{Charset, as_utf8};
    pub use crate::xml::{Children, Element, Error, XmlReader};
}
