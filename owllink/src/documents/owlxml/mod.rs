//! OWL/XML, read and written one axiom at a time, in documents and in OWLlink messages.
//!
//! Reading has two steps. [`XmlReader`] cuts the stream into small trees, and [`Decoder`] gives
//! one tree its meaning. Only the first step can leave the stream unreadable.

mod axioms;
mod decoder;
mod document;
mod element;
mod expressions;
mod prefixes;
mod rules;
#[cfg(test)]
mod tests;
mod write_axioms;
mod writer;
mod xml;

pub(crate) use decoder::Decoder;
pub(crate) use document::{DocumentReader, write_document};
pub(crate) use element::{Children, Element};
pub(crate) use prefixes::Prefixes;
pub(crate) use writer::{Writer, is_beyond_xml};
pub(crate) use xml::XmlReader;

/// The namespace of OWL/XML elements.
pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";

/// What is wrong with the input, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub(crate) struct Error {
    pub line: u64,
    pub message: String,
    /// The input may be sound, but it goes past one of the [`Limits`](super::Limits).
    pub is_limit: bool,
}

/// An [`Error`] that does not know its line yet.
enum Fault {
    Malformed(String),
    Limit(String),
}

impl<T: Into<String>> From<T> for Fault {
    fn from(message: T) -> Self {
        Self::Malformed(message.into())
    }
}

impl Fault {
    fn at(self, line: u64) -> Error {
        match self {
            Self::Malformed(message) => Error { line, message, is_limit: false },
            Self::Limit(message) => Error { line, message, is_limit: true },
        }
    }
}

type Result<T> = std::result::Result<T, Error>;
