//! The `scops` binary, run as a user runs it.

mod browser;
mod coherent;
mod conflicts;
mod docs;
mod entails;
mod explain;
mod generate;
mod mappings;
mod process;
mod reason;
mod repair;
mod rules;
mod sandbox;
mod semantics;
mod sources;
