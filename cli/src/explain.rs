//! `scops explain`: why an axiom follows, or why it does not.

use std::io;
use std::num::NonZeroUsize;

use horned_owl::model::{Class, SubClassOf};
use scops::documents::{Names, parse_axiom, parse_class_expression};
use scops_reasoner::owl::{Axiom, ClassExpression, iri};
use scops_reasoner::vocabulary::NOTHING;
use scops_reasoner::{Conflict, Doubts, Explanation, Reasons};

use crate::entails::warn_of_fresh_entities;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::supervise::Job;
use crate::wording::Page;

#[derive(clap::Args)]
#[command(override_usage = "scops explain [OPTIONS] <FILE>... --axiom <TEXT>
       scops explain [OPTIONS] <FILE>... --unsatisfiable <CLASS>")]
#[command(group = clap::ArgGroup::new("question").required(true))]
pub struct Args {
    /// An axiom in functional or Manchester syntax, with the files' prefixes or labels
    #[arg(long, value_name = "TEXT", group = "question")]
    axiom: Vec<String>,

    /// Ask why this class can have no member
    #[arg(long, value_name = "CLASS", group = "question")]
    unsatisfiable: Option<String>,

    /// How many supports to find
    #[arg(long, value_name = "N", default_value = "1")]
    supports: NonZeroUsize,

    /// Find every support, which can take very long
    #[arg(long, conflicts_with = "supports")]
    all: bool,

    #[command(flatten)]
    input: input::Args,
}

pub fn run(args: &Args, job: &Job) -> Result<(), Failure> {
    let mut input = Input::load(&args.input, job)?;
    let names = &input.names();
    let axioms = questions(args, names)?;
    warn_of_fresh_entities(axioms.iter(), &input.base, job)?;
    if !input.ask(|reasoner| reasoner.is_consistent())? {
        return Err(input.inconsistency());
    }
    let most = if args.all { usize::MAX } else { args.supports.get() };
    for (position, axiom) in axioms.iter().enumerate() {
        let explanation = input.ask(|reasoner| reasoner.explain(axiom, most))?;
        job.console.print(|out| {
            if position > 0 {
                writeln!(out)?;
            }
            let mut page = Page::new(out, names, &input.base);
            match &explanation {
                Explanation::Follows(reasons) => follows(&mut page, axiom, reasons, most),
                Explanation::DoesNotFollow(doubts) => does_not_follow(&mut page, axiom, doubts),
            }?;
            page.caveat(input.caveat())
        })?;
    }
    Ok(())
}

/// A class in place of an axiom asks whether it is unsatisfiable.
fn questions(args: &Args, names: &Names) -> Result<Vec<Axiom>, Failure> {
    let is_empty =
        |sub: ClassExpression| SubClassOf { sub, sup: Class(iri(NOTHING)).into() }.into();
    let mut axioms = Vec::new();
    if let Some(text) = &args.unsatisfiable {
        axioms.push(is_empty(parse_class_expression(text, names).map_err(Failure::input)?));
    }
    for text in &args.axiom {
        match (parse_axiom(text, names), parse_class_expression(text, names)) {
            (Ok(read), _) => axioms.extend(read),
            (_, Ok(class)) => axioms.push(is_empty(class)),
            (Err(error), _) => return Err(Failure::input(error)),
        }
    }
    Ok(axioms)
}

fn follows(page: &mut Page, axiom: &Axiom, reasons: &Reasons, most: usize) -> io::Result<()> {
    page.line(0, &format!("Follows: {}", page.names.axiom(axiom)))?;
    for (class, support) in &reasons.root_causes {
        page.heading(&format!("Root cause: {} is unsatisfiable", page.names.entity(class)))?;
        page.axioms(1, support)?;
    }
    for (number, support) in (1..).zip(&reasons.supports) {
        match support.is_empty() {
            true => page.heading("It holds whatever the ontology says.")?,
            false => page.heading(&format!("Support {number}"))?,
        }
        page.axioms(1, support)?;
    }
    if !reasons.cases.is_empty() {
        page.heading("It follows through a tie: every preferred interpretation has such a case.")?;
    } else if reasons.supports.is_empty() {
        page.heading("No set of told axioms was found to support it.")?;
        page.line(0, "It holds because each interpretation without it costs more.")?;
    }
    for (number, support) in (1..).zip(&reasons.cases) {
        page.heading(&format!("Case {number}"))?;
        page.axioms(1, support)?;
    }
    conflicts(page, "Rivals that lost or tied", &reasons.rivals)?;
    match (reasons.is_cut, reasons.supports.len() == most) {
        (true, true) => page.heading("There may be more; ask with --supports N or --all."),
        (true, false) => page.heading("This is cut short: there may be more."),
        (false, _) => Ok(()),
    }
}

fn does_not_follow(page: &mut Page, axiom: &Axiom, doubts: &Doubts) -> io::Result<()> {
    page.line(0, &format!("Does not follow: {}", page.names.axiom(axiom)))?;
    let is_about_emptiness =
        matches!(axiom, Axiom::SubClassOf(it) if it.sup == Class(iri(NOTHING)).into());
    let verdict = match &doubts.cost_if_true {
        _ if doubts.is_possible && is_about_emptiness => {
            "The class is satisfiable: it has a member in some preferred interpretation.".into()
        }
        _ if doubts.is_possible => {
            "It is possible: it holds in some preferred interpretations, but not in all.".into()
        }
        Some(cost) => {
            format!("It is not possible: it would raise the cost from {} to {cost}.", doubts.cost)
        }
        None => "It is not possible at any cost: the strict axioms rule it out.".into(),
    };
    page.line(0, &verdict)?;
    match doubts.against.as_deref() {
        Some([]) => page.heading("It contradicts itself.")?,
        Some(axioms) => {
            page.heading("It clashes with")?;
            page.axioms(1, axioms)?;
        }
        None => {}
    }
    conflicts(page, "It would follow, had these not lost or tied", &doubts.outweighed)?;
    match doubts.is_cut {
        true => page.heading("This is cut short: more axioms may have been outweighed."),
        false => Ok(()),
    }
}

fn conflicts(page: &mut Page, heading: &str, conflicts: &[Conflict]) -> io::Result<()> {
    if !conflicts.is_empty() {
        page.heading(heading)?;
    }
    conflicts.iter().try_for_each(|conflict| page.conflict(1, conflict))
}
