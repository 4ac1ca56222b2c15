//! `scops repair`: a classically consistent ontology of least loss, and the list of its edits.

mod outputs;

use std::io;
use std::time::Instant;

use scops_owllink::report::{Door, Emptiness, MOST_ROOTS};
use scops_reasoner::{Edit, Location, Repair};

use self::outputs::Outputs;
use crate::failure::Failure;
use crate::gate::Gate;
use crate::input::{self, Input};
use crate::supervise::Job;
use crate::wording::{MOST_SOURCES, Page, count, has_several_sources};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    outputs: Outputs,

    #[command(flatten)]
    gate: Gate,

    #[command(flatten)]
    input: input::Args,
}

pub fn run(args: &Args, job: &Job) -> Result<(), Failure> {
    let start = Instant::now();
    args.outputs.check_early(&args.input.files)?;
    let mut input = Input::load(&args.input, job)?;
    args.outputs.check(&input)?;
    if !input.ask(|reasoner| reasoner.is_consistent())? {
        return Err(input.inconsistency());
    }
    let mut repair = input.ask(|reasoner| reasoner.repair())?;
    let losses = match has_several_sources(&input.base) {
        true => input.ask(|reasoner| reasoner.conflicts(0))?.sources,
        false => Vec::new(),
    };
    let mappings = {
        let _turn = job.console.turn();
        args.outputs.write(&mut repair, &input)?
    };
    let emptiness = Emptiness::check(&mut input.base, &job.monitor, start, Door::CommandLine)?;
    job.console.print(|out| {
        let names = input.names();
        let page = &mut Page::new(out, &names, &input.base);
        page.verdict(
            &summary(&repair),
            "Nothing to repair: every axiom can hold.",
            emptiness.as_ref(),
            MOST_ROOTS,
        )?;
        page.caveat(input.caveat())?;
        page.losses(&losses, MOST_SOURCES)?;
        describe(page, &repair, &input)?;
        if !mappings.is_empty() {
            page.heading("Mappings")?;
        }
        mappings.iter().try_for_each(|line| page.line(1, line))
    })?;
    if let Some(caveat) = input.caveat() {
        job.console.warn(&match input.has_unread {
            true => {
                format!("the repair may be affected: {caveat}, and it lacks what could not be read")
            }
            false => format!("the repair may be inconsistent: {caveat}, and kept unchecked"),
        });
    }
    args.gate.check(&mut input)
}

/// No line if nothing was changed.
fn summary(Repair { cost, edits, .. }: &Repair) -> Vec<String> {
    let weakened = edits.iter().filter(|edit| !edit.replacements.is_empty()).count();
    let removed = count(edits.len() - weakened, "axiom");
    let line = format!("Cost {cost}: {removed} removed, {weakened} weakened.");
    if edits.is_empty() { Vec::new() } else { vec![line] }
}

fn describe(page: &mut Page, repair: &Repair, input: &Input) -> io::Result<()> {
    let (removed, weakened): (Vec<&Edit>, Vec<&Edit>) =
        repair.edits.iter().partition(|edit| edit.replacements.is_empty());
    if !input.header.imports.is_empty() {
        page.heading("Imports that were dropped; the axioms read from them are in the output")?;
        input.header.imports.iter().try_for_each(|import| page.line(1, import))?;
    }
    let (facts, general): (Vec<&Edit>, Vec<&Edit>) =
        removed.into_iter().partition(|edit| edit.exceptions == [Location::Once]);
    edits(page, "Removed", &facts)?;
    edits(page, "Removed whole, because OWL cannot state their exceptions", &general)?;
    edits(page, "Weakened by their exceptions", &weakened)?;
    if !repair.broken_ties.is_empty() {
        page.heading("Ties that were broken: these were given up, but another repair keeps them")?;
    }
    repair.broken_ties.iter().try_for_each(|tie| page.line(1, &page.failure(tie)))
}

fn edits(page: &mut Page, heading: &str, edits: &[&Edit]) -> io::Result<()> {
    if !edits.is_empty() {
        page.heading(heading)?;
    }
    for edit in edits {
        page.line(1, &page.told(&edit.axiom))?;
        let places: Vec<_> = edit.exceptions.iter().filter_map(|it| page.location(it)).collect();
        if edit.replacements.is_empty() && !places.is_empty() {
            page.line(2, &format!("fails at {}", places.join(", ")))?;
        }
        for axiom in &edit.replacements {
            page.line(2, &format!("becomes {}", page.names.axiom(&axiom.component)))?;
        }
    }
    Ok(())
}
