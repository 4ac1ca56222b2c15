//! The `scops` binary: reads the command line and runs one command.

mod failure;
mod serve;
mod settings;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;

/// An OWL reasoner that keeps answering when an ontology contradicts itself
#[derive(Parser)]
#[command(name = "scops", version, after_long_help = failure::EXIT_CODES)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: settings::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Run the OWLlink daemon
    Serve(serve::Args),
}

fn main() -> ExitCode {
    match run(CommandLine::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("error: {}", failure.message);
            ExitCode::from(failure.status as u8)
        }
    }
}

fn run(line: CommandLine) -> Result<(), Failure> {
    let settings = line.settings.resolve()?;
    match line.command {
        Command::Serve(args) => serve::run(args, settings),
    }
}
