//! `scops conflicts`: what is defeated or contested, where, and by what.

mod json;
mod text;
mod tsv;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use scops_owllink::report::{self, Door, Emptiness, Findings, Report};
use scops_reasoner::Warning;

use crate::failure::Failure;
use crate::gate::Gate;
use crate::input::{self, Input};
use crate::supervise::Job;
use crate::wording::Page;

const MOST_FILES_IN_TITLE: usize = 4;

#[derive(clap::Args)]
pub struct Args {
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Look into the N heaviest conflicts only
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,

    /// In text, print every cause and conflict instead of a summary
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    gate: Gate,

    #[command(flatten)]
    input: input::Args,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// For people: the main causes, then the conflicts by pattern
    Text,
    /// One object, with full IRIs
    Json,
    /// One conflict a row, with full IRIs and without what it clashes with
    Tsv,
    /// One self-contained page, with search, filters and a chart
    Html,
}

pub fn run(args: &Args, job: &Job) -> Result<(), Failure> {
    let start = Instant::now();
    let mut input = Input::load(&args.input, job)?;
    if !input.ask(|reasoner| reasoner.is_consistent())? {
        if args.format != Format::Tsv {
            // If the search fails, the error below says so.
            if let Ok(conflict) = input.ask(|reasoner| reasoner.one_conflict()) {
                print(args, &Findings::Inconsistent(conflict), None, &input, job)?;
            }
        }
        return Err(input.inconsistency());
    }
    let limit = args.limit.map_or(usize::MAX, NonZeroUsize::get);
    let total = if args.format == Format::Tsv {
        let failures = input.ask(|reasoner| reasoner.failures())?;
        job.console.print(|out| tsv::write(out, failures.iter().take(limit)))?;
        emptiness(args, &mut input, job, start)?;
        failures.len()
    } else {
        let conflicts = input.ask(|reasoner| reasoner.conflicts(limit))?;
        let total = conflicts.total;
        let emptiness = emptiness(args, &mut input, job, start)?;
        print(args, &Findings::Conflicts(conflicts), emptiness.as_ref(), &input, job)?;
        total
    };
    if total > limit {
        job.console.warn(&format!("--limit cut the list to the heaviest {limit} of {total}"));
    }
    if let Some(caveat) = input.caveat() {
        job.console.warn(&format!("the conflicts may be affected: {caveat}"));
    }
    args.gate.check(&mut input)
}

/// The unsatisfiable classes. The formats for programs put them into words in a warning.
fn emptiness(
    args: &Args,
    input: &mut Input,
    job: &Job,
    start: Instant,
) -> Result<Option<Emptiness>, Failure> {
    let emptiness = Emptiness::check(&mut input.base, &job.monitor, start, Door::CommandLine)?;
    if let (Some(emptiness), Format::Json | Format::Tsv) = (&emptiness, args.format) {
        let names = input.names();
        input.warn(&[Warning::Remark(emptiness.warning(|class| names.entity(class)))]);
    }
    Ok(emptiness)
}

fn print(
    args: &Args,
    findings: &Findings,
    emptiness: Option<&Emptiness>,
    input: &Input,
    job: &Job,
) -> Result<(), Failure> {
    let names = &input.names();
    job.console.print(|out| match args.format {
        Format::Json => json::write(out, findings, emptiness, names, &input.warnings),
        Format::Html => {
            let title = title(&args.input.files);
            let report = Report { title: &title, findings, names, warnings: &input.warnings };
            report::write_html(&report, emptiness, out)
        }
        _ => text::write(
            &mut Page::new(out, names, &input.base),
            findings,
            emptiness,
            input.caveat(),
            args.all,
        ),
    })
}

fn title(files: &[PathBuf]) -> String {
    let (named, rest) = files.split_at(files.len().min(MOST_FILES_IN_TITLE));
    let names = named.iter().filter_map(|file| Some(file.file_name()?.to_string_lossy()));
    let more = (!rest.is_empty()).then(|| format!("and {} more", rest.len()).into());
    names.chain(more).collect::<Vec<_>>().join(", ")
}
