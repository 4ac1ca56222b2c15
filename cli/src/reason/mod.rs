//! `scops reason`: the least cost, the class hierarchy and the types; on request, same names and edges.

mod inferences;
mod json;
mod ontology;
mod text;
mod tsv;

use std::path::PathBuf;

use self::inferences::{Extra, Inferences};
use crate::failure::Failure;
use crate::gate::Gate;
use crate::input::{self, Input};
use crate::supervise::Job;
use crate::target;

#[derive(clap::Args)]
pub struct Args {
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Also write the inferences as an ontology: .ofn, .owx, .owl, .ttl, .nt, .trig, .nq or .jsonld,
    /// perhaps with .gz
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Also work out these
    #[arg(long, value_enum, value_name = "WHAT,...", value_delimiter = ',')]
    infer: Vec<Extra>,

    #[command(flatten)]
    gate: Gate,

    #[command(flatten)]
    input: input::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people, with labels
    Text,
    /// One object, with full IRIs
    Json,
    /// One fact a row, with full IRIs
    Tsv,
}

pub fn run(args: &Args, job: &Job) -> Result<(), Failure> {
    let check = |inputs| args.output.iter().try_for_each(|it| target::check_ontology(it, inputs));
    check(&args.input.files)?;
    let mut input = Input::load(&args.input, job)?;
    check(&input.files)?;
    if !input.ask(|reasoner| reasoner.is_consistent())? {
        // The verdict goes out first, since finding a conflict can take much longer.
        print(args.format, None, &input, job)?;
        return Err(input.inconsistency());
    }
    let inferences = Inferences::of(&mut input, &args.infer)?;
    print(args.format, Some(&inferences), &input, job)?;
    if let Some(caveat) = input.caveat() {
        job.console.warn(&format!("every answer may be affected: {caveat}"));
    }
    if let Some(path) = &args.output {
        let _turn = job.console.turn();
        ontology::write(path, &inferences, &input)?;
    }
    args.gate.check(&mut input)
}

/// Prints the inferences or, with none, that the ontology is inconsistent.
fn print(
    format: Format,
    inferences: Option<&Inferences>,
    input: &Input,
    job: &Job,
) -> Result<(), Failure> {
    job.console.print(|out| match format {
        Format::Text => text::write(out, inferences, input),
        Format::Json => json::write(out, inferences, input),
        Format::Tsv => tsv::write(out, inferences),
    })
}
