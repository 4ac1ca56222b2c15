//! The Scops daemon: OWLlink, HTTP and ontology documents.

pub mod documents;
pub mod http;
mod protocol;
pub mod report;
pub mod service;
