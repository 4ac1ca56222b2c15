//! Why a document, or a typed axiom, could not be read or written.

/// Why documents could not be loaded or saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DocumentError {
    /// The document cannot be found, opened, fetched or written.
    #[error("{document}: {cause}")]
    Access {
        /// Its path or IRI.
        document: String,
        /// What went wrong.
        cause: String,
    },
    /// The options do not allow reading this document.
    #[error("{document}: {cause}")]
    Forbidden {
        /// Its path or IRI.
        document: String,
        /// Which option would allow it.
        cause: String,
    },
    /// The content is not a well-formed ontology.
    #[error("{document}{}: {cause}", at(*line))]
    Syntax {
        /// Its path or IRI.
        document: String,
        /// The line of the fault, from 1.
        line: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// The content goes past one of the [`Limits`](super::Limits).
    #[error("{document}{}: {cause}", at(*line))]
    Limit {
        /// Its path or IRI.
        document: String,
        /// The line at which the limit was passed, from 1.
        line: Option<usize>,
        /// Which limit.
        cause: String,
    },
    /// An imported ontology was not found.
    #[error("{document}: cannot import <{import}>: {cause}")]
    MissingImport {
        /// The importing document.
        document: String,
        /// The IRI in the import.
        import: String,
        /// Where it was looked for.
        cause: String,
    },
    /// The sink refused an axiom of this document.
    #[error("{document}{}: {error}", at(*line))]
    Refused {
        /// Its path or IRI.
        document: String,
        /// The line of the axiom, where the syntax has one.
        line: Option<usize>,
        /// The sink's error.
        error: scops_reasoner::Error,
    },
    /// The monitor stopped the work: it was cancelled or ran out of time.
    #[error(transparent)]
    Stopped(scops_reasoner::Error),
}

fn at(line: Option<usize>) -> String {
    line.map(|line| format!(", line {line}")).unwrap_or_default()
}

/// Why a typed axiom or class expression could not be understood.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot read `{text}`: {cause}")]
#[non_exhaustive]
pub struct TextError {
    /// What was typed.
    pub text: String,
    /// What is wrong, with a suggestion if there is one.
    pub cause: String,
}
