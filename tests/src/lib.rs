//! Checks of the reasoner against its specification, shared by the tests and the `fuzz` binary.
//!
//! [`generate`] makes a [`Case`], [`ask`] gets the reasoner's answers, [`search`] finds the same
//! answers by trying all small interpretations, [`compare`] judges, and [`shrink`] cuts a failing
//! case down.

pub mod ask;
mod case;
pub mod compare;
pub mod generate;
pub mod search;
pub mod shrink;
mod term;

use std::time::Duration;

pub use case::Case;
pub use term::Term;

/// Turns reasoning that never ends into a failure. It is no measure of speed.
pub const HANG: Duration = Duration::from_secs(120);
