//! The Scops daemon: OWLlink, HTTP and ontology documents.

pub mod documents;
