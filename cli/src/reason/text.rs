//! `reason --format text`: the cost, a tree of the classes, and lists about the individuals.

use std::io::{self, Write};

use scops::documents::Names;
use scops_reasoner::owl::Iri;
use scops_reasoner::vocabulary::THING;
use scops_reasoner::{BOTTOM, Group, TOP};

use super::Inferences;
use crate::console::printable;
use crate::input::Input;

/// Longer names of individuals overhang the column instead of widening it.
const WIDEST_COLUMN: usize = 40;

pub fn write(
    out: &mut dyn Write,
    inferences: Option<&Inferences>,
    input: &Input,
) -> io::Result<()> {
    let Some(inferences) = inferences else { return writeln!(out, "Inconsistent.") };
    match &inferences.cost {
        cost if cost.is_zero() => writeln!(out, "Consistent. Cost 0: every axiom can hold.")?,
        cost => writeln!(out, "Consistent. Cost {cost}: some weighted axioms must fail.")?,
    }
    if let Some(caveat) = input.caveat() {
        writeln!(out, "Every answer may be affected: {caveat}.")?;
    }
    let names = input.names();

    let groups = inferences.groups();
    let titles: Vec<_> = groups.iter().map(|group| title(group, &names)).collect();
    writeln!(out, "\nClasses\n  {}", titles[TOP])?;
    Tree { out, groups, titles: &titles, expanded: vec![false; groups.len()] }.below(TOP, "  ")?;

    let unsatisfiable = listed(inferences.unsatisfiable(), &names);
    if !unsatisfiable.is_empty() {
        writeln!(out, "\nUnsatisfiable classes\n  {}", unsatisfiable.join("\n  "))?;
    }
    individuals(out, inferences, &names)?;
    if let Some(groups) = &inferences.same {
        let line = |group: &Vec<Iri>| listed(group.iter().collect(), &names).join(" = ");
        section(out, "Names of one individual", groups.iter().map(line).collect())?;
    }
    if let Some(edges) = &inferences.edges {
        let line = |(from, property, to): &(Iri, Iri, Iri)| {
            [from, property, to].map(|it| name(it, &names)).join("  ")
        };
        section(out, "Edges", edges.iter().map(line).collect())?;
    }
    Ok(())
}

/// A list that was asked for, and so is there even if it is empty.
fn section(out: &mut dyn Write, heading: &str, mut lines: Vec<String>) -> io::Result<()> {
    writeln!(out, "\n{heading}{}", if lines.is_empty() { ": none" } else { "" })?;
    lines.sort_by_cached_key(|line| alphabetical(line));
    lines.iter().try_for_each(|line| writeln!(out, "  {line}"))
}

struct Tree<'a> {
    out: &'a mut dyn Write,
    groups: &'a [Group<Iri>],
    titles: &'a [String],
    /// A class is listed under each of its parents, but its subclasses only the first time.
    expanded: Vec<bool>,
}

impl Tree<'_> {
    fn below(&mut self, parent: usize, indent: &str) -> io::Result<()> {
        let mut children = self.groups[parent].children.clone();
        children.retain(|&child| child != BOTTOM);
        children.sort_by_cached_key(|&child| alphabetical(&self.titles[child]));
        for &child in &children {
            let is_last = Some(&child) == children.last();
            let (branch, stem) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let repeated = std::mem::replace(&mut self.expanded[child], true);
            let is_cut = repeated && self.groups[child].children != [BOTTOM];
            let note = if is_cut { " (see above)" } else { "" };
            writeln!(self.out, "{indent}{branch}{}{note}", self.titles[child])?;
            if !repeated {
                self.below(child, &format!("{indent}{stem}"))?;
            }
        }
        Ok(())
    }
}

fn individuals(out: &mut dyn Write, inferences: &Inferences, names: &Names) -> io::Result<()> {
    let row = |(individual, types): (&Iri, Vec<&Iri>)| {
        let types = if types.is_empty() { "Thing".into() } else { listed(types, names).join(", ") };
        (name(individual, names), types)
    };
    let mut rows: Vec<_> = inferences.types().map(row).collect();
    rows.sort_by_cached_key(|(individual, _)| alphabetical(individual));
    let Some(widest) = rows.iter().map(|(individual, _)| individual.chars().count()).max() else {
        return Ok(());
    };
    let width = widest.min(WIDEST_COLUMN);
    writeln!(out, "\nIndividuals, with their direct types")?;
    rows.iter().try_for_each(|(individual, types)| writeln!(out, "  {individual:width$}  {types}"))
}

/// Equivalent classes on one line, `owl:Thing` first.
fn title(group: &Group<Iri>, names: &Names) -> String {
    let (thing, others): (Vec<_>, _) = group.members.iter().partition(|it| it.as_ref() == THING);
    let thing = thing.first().map(|_| "Thing".to_owned());
    thing.into_iter().chain(listed(others, names)).collect::<Vec<_>>().join(" ≡ ")
}

fn listed(entities: Vec<&Iri>, names: &Names) -> Vec<String> {
    let mut listed: Vec<_> = entities.into_iter().map(|iri| name(iri, names)).collect();
    listed.sort_by_cached_key(|name| alphabetical(name));
    listed
}

fn name(entity: &Iri, names: &Names) -> String {
    printable(&names.entity(entity)).into_owned()
}

/// The key that sorts names as a reader expects, whatever their case and quotes.
fn alphabetical(name: &str) -> (String, String) {
    (name.trim_start_matches('\'').to_lowercase(), name.to_owned())
}
