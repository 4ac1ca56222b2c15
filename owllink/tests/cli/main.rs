//! The `scops` binary, run as a user runs it.

mod docs;
mod entails;
mod process;
mod reason;
mod sandbox;
