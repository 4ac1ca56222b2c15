//! An OWL reasoner that answers from the interpretations that violate the least weight.
#![warn(missing_docs)]
#![allow(dead_code, unused_variables)]

mod answer;
mod api;
mod cost;
mod datatypes;
mod error;
mod hierarchy;
mod monitor;
pub mod owl;
mod settings;
pub mod vocabulary;

pub use answer::{Answer, Warning};
pub use api::*;
pub use cost::{Cost, Level, Weight};
pub use error::Error;
pub use hierarchy::{BOTTOM, Group, Hierarchy, TOP};
pub use monitor::{Monitor, Progress};
pub use settings::{Accepts, Setting, Settings};
