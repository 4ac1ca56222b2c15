//! The `scops` binary: reads the command line and runs one command.

mod conflicts;
mod console;
mod entails;
mod explain;
mod failure;
mod gate;
mod generate;
mod input;
mod json;
mod limits;
mod logging;
mod models;
mod reason;
mod repair;
mod rules;
mod serve;
mod settings;
mod supervise;
mod target;
mod weights;
mod wording;

use std::io::{self, Write};

use clap::{CommandFactory, Parser, Subcommand};
use scops_reasoner::Settings;

use crate::failure::Failure;
use crate::settings::With;
use crate::supervise::{Job, supervise};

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
    Reason(With<reason::Args>),
    /// Say whether axioms follow, or are possible
    Entails(With<entails::Args>),
    /// List what is defeated or contested, where, and by what
    Conflicts(With<conflicts::Args>),
    /// Say why an axiom follows, or why it does not
    Explain(With<explain::Args>),
    /// Write a classically consistent ontology of least loss
    Repair(With<repair::Args>),
    /// Make a synthetic ontology, or put conflicts and weights into an existing one
    Generate(With<generate::Args>),
    /// Print the minimal models, with some classes and properties closed
    Models(With<models::Args>),
    /// Print the answer sets of rules over the ontology, or the repairs that give it one
    Rules(With<rules::Args>),
    /// Run the OWLlink daemon
    Serve(With<serve::Args>),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

fn main() {
    match run(CommandLine::parse()) {
        Ok(()) => exit(0),
        Err(failure) => {
            console::report("error", &failure.message);
            exit(failure.status as u8)
        }
    }
}

/// Ends the process at once, and flushes nothing. The usual way out frees clingo's global tables,
/// which crashes a thread that is still at work in it.
fn exit(status: u8) -> ! {
    signal_hook::low_level::exit(status.into())
}

fn run(line: CommandLine) -> Result<(), Failure> {
    let settings = line.settings.apply(Settings::default())?;
    match line.command {
        Command::Reason(command) => command.run(settings, supervised(reason::run)),
        Command::Entails(command) => command.run(settings, supervised(entails::run)),
        Command::Conflicts(command) => command.run(settings, supervised(conflicts::run)),
        Command::Explain(command) => command.run(settings, supervised(explain::run)),
        Command::Repair(command) => command.run(settings, supervised(repair::run)),
        Command::Generate(command) => command.run(settings, supervised(generate::run)),
        Command::Models(command) => command.run(settings, supervised(models::run)),
        Command::Rules(command) => command.run(settings, supervised(rules::run)),
        Command::Serve(command) => command.run(settings, serve::run),
        Command::Completions { shell } => completions(shell),
    }
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "scops", &mut script);
    let mut out = io::stdout();
    out.write_all(&script).and_then(|()| out.flush()).map_err(Failure::input)
}

fn supervised<A: Send + 'static>(
    command: fn(&A, &Job) -> Result<(), Failure>,
) -> impl FnOnce(A, Settings) -> Result<(), Failure> {
    move |args, settings| supervise(settings, move |job| command(&args, job))
}
