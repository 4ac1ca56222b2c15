//! The `scops` binary: reads the command line and runs one command.

mod console;
mod entails;
mod failure;
mod input;
mod reason;
mod serve;
mod settings;
mod supervise;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::failure::Failure;
use crate::supervise::supervise;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
    /// Print the least cost, the class hierarchy and the types of the individuals
    Reason(reason::Args),
    /// Say whether axioms follow, or are possible
    Entails(entails::Args),
    /// Run the OWLlink daemon
    Serve(serve::Args),
}

fn main() -> ExitCode {
    match run(CommandLine::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::report("error", &failure.message);
            ExitCode::from(failure.status as u8)
        }
    }
}

fn run(line: CommandLine) -> Result<(), Failure> {
    let settings = line.settings.resolve()?;
    match line.command {
        Command::Reason(args) => supervise(settings, move |job| reason::run(&args, job)),
        Command::Entails(args) => supervise(settings, move |job| entails::run(&args, job)),
        Command::Serve(args) => serve::run(args, settings),
    }
}
