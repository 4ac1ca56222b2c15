//! Why there is no answer.

/// Why there is no answer. Axioms are quoted in functional syntax.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A weight or priority cannot be used.
    #[error("{reason}, in {axiom}")]
    Weight {
        /// What is wrong with it.
        reason: String,
        /// The axiom that carries it.
        axiom: String,
    },
    /// A setting is unknown, or its value is not allowed.
    #[error("{0}")]
    Setting(String),
    /// The strict axioms have no model, so there is nothing to answer from.
    #[error("the knowledge base is inconsistent: its strict axioms contradict each other")]
    Inconsistent,
    /// A question, or an axiom under `unsupported=refuse`, is outside what Scops decides.
    #[error("{0}")]
    Unsupported(String),
    /// A DL-program is malformed.
    #[error("line {line}, column {column}: {message}")]
    Program {
        /// Counted from one.
        line: usize,
        /// Counted from one, in characters.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// A stated limit was reached.
    #[error("{0}")]
    Limit(String),
    /// The time allowed has run out.
    #[error("no answer within the time allowed (timeoutSeconds)")]
    Timeout,
    /// The work was cancelled through its [`Monitor`](crate::Monitor).
    #[error("the work was cancelled")]
    Cancelled,
    /// The solver failed, for example for lack of memory.
    #[error("the solver failed: {0}")]
    Solver(String),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
