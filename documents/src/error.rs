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
    /// The content goes past one of the [`Limits`](crate::Limits).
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

pub(crate) fn at(line: Option<usize>) -> String {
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

/// A failure inside one text, before it is known which document that is. Boxed, to keep the
/// parsers' results small.
#[derive(Debug)]
pub(crate) struct Fault(Box<(Cause, Option<Place>)>);

#[derive(Clone, Copy, Debug)]
enum Place {
    Offset(usize),
    Line(usize),
    /// The position of a triple, in the order in which they were written.
    Triple(usize),
}

impl Place {
    /// The line, from 1.
    fn line(self, text: &[u8]) -> Option<usize> {
        match self {
            Self::Offset(offset) => {
                Some(1 + text.iter().take(offset).filter(|&&it| it == b'\n').count())
            }
            Self::Line(line) => Some(line),
            Self::Triple(_) => None,
        }
    }
}

#[derive(Debug)]
enum Cause {
    Access(String),
    Syntax(String),
    Limit(String),
    Refused(scops_reasoner::Error),
    Stopped(scops_reasoner::Error),
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    fn new(cause: Cause) -> Self {
        Self(Box::new((cause, None)))
    }

    pub fn access(cause: impl ToString) -> Self {
        Self::new(Cause::Access(cause.to_string()))
    }

    pub fn syntax(cause: impl ToString) -> Self {
        Self::new(Cause::Syntax(cause.to_string()))
    }

    pub fn limit(cause: String) -> Self {
        Self::new(Cause::Limit(cause))
    }

    pub fn too_deep(limit: usize) -> Self {
        Self::limit(format!("expressions nest deeper than the limit of {limit} (--max-nesting)"))
    }

    pub fn refused(error: scops_reasoner::Error) -> Self {
        Self::new(Cause::Refused(error))
    }

    pub fn stopped(error: scops_reasoner::Error) -> Self {
        Self::new(Cause::Stopped(error))
    }

    /// Places the fault at a byte of the text.
    pub fn at(mut self, offset: usize) -> Self {
        self.0.1 = Some(Place::Offset(offset));
        self
    }

    pub fn on_line(mut self, line: u64) -> Self {
        self.0.1 = Some(Place::Line(line as usize));
        self
    }

    /// Places the fault on a line, if that is known.
    pub fn on_any_line(mut self, line: Option<usize>) -> Self {
        self.0.1 = line.map(Place::Line);
        self
    }

    /// Places the fault at the triple that `find` gives. A stop has no place.
    pub fn at_triple(mut self, find: impl FnOnce() -> Option<usize>) -> Self {
        if !matches!(self.0.0, Cause::Stopped(_)) {
            self.0.1 = find().map(Place::Triple);
        }
        self
    }

    /// Turns the position of a triple into its line.
    pub fn by_line_of_triple(mut self, line_of: impl FnOnce(usize) -> Option<usize>) -> Self {
        if let Some(Place::Triple(position)) = self.0.1 {
            self.0.1 = line_of(position).map(Place::Line);
        }
        self
    }

    /// Keeps the line of a fault whose offset counts in `text`, and not in the document's own.
    pub fn by_line_of(mut self, text: &str) -> Self {
        self.0.1 = self.0.1.and_then(|place| place.line(text.as_bytes())).map(Place::Line);
        self
    }

    /// The error for the user. `text` is what the fault's offset counts in.
    pub fn in_document(self, document: &str, text: &[u8]) -> DocumentError {
        let (cause, place) = *self.0;
        let document = document.to_owned();
        let line = place.and_then(|place| place.line(text));
        match cause {
            Cause::Access(cause) => DocumentError::Access { document, cause },
            Cause::Syntax(cause) => DocumentError::Syntax { document, line, cause },
            Cause::Limit(cause) => DocumentError::Limit { document, line, cause },
            Cause::Refused(error) => DocumentError::Refused { document, line, error },
            Cause::Stopped(error) => DocumentError::Stopped(error),
        }
    }

    /// The error for the user who typed `text`.
    pub fn in_text(self, text: &str) -> TextError {
        let cause = match self.0.0 {
            Cause::Access(cause) | Cause::Syntax(cause) | Cause::Limit(cause) => cause,
            Cause::Refused(error) | Cause::Stopped(error) => error.to_string(),
        };
        TextError { text: excerpt(text, 200), cause }
    }
}

/// The first `length` characters of `text`, with control characters escaped, to quote in a message.
pub(crate) fn excerpt(text: &str, length: usize) -> String {
    let mut excerpt = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == length => return excerpt + "…",
            _ if character.is_control() => excerpt.extend(character.escape_default()),
            _ => excerpt.push(character),
        }
    }
    excerpt
}
