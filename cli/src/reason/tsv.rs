//! `reason --format tsv`: one fact a row.

use std::io::{self, Write};

use super::Inferences;
use crate::console::printable;

pub fn write(out: &mut dyn Write, inferences: Option<&Inferences>) -> io::Result<()> {
    writeln!(out, "consistent\t{}", inferences.is_some())?;
    let Some(inferences) = inferences else { return Ok(()) };
    for level in inferences.cost.levels() {
        writeln!(out, "cost\t{}\t{}", level.priority, level.sum)?;
    }
    for class in inferences.unsatisfiable() {
        writeln!(out, "unsat\t{}", printable(class))?;
    }
    let mut row = |kind: &str, first: &str, second: &str| {
        writeln!(out, "{kind}\t{}\t{}", printable(first), printable(second))
    };
    for (class, superclasses) in inferences.superclasses() {
        superclasses.iter().try_for_each(|superclass| row("sub", class, superclass))?;
    }
    for group in inferences.equivalent() {
        for (at, class) in group.iter().enumerate() {
            group[at + 1..].iter().try_for_each(|later| row("equiv", class, later))?;
        }
    }
    for (individual, types) in inferences.types() {
        types.iter().try_for_each(|class| row("type", individual, class))?;
    }
    for group in inferences.same.iter().flatten() {
        group[1..].iter().try_for_each(|name| row("same", name, &group[0]))?;
    }
    for (subject, property, object) in inferences.edges.iter().flatten() {
        let [subject, property, object] = [subject, property, object].map(|it| printable(it));
        writeln!(out, "edge\t{subject}\t{property}\t{object}")?;
    }
    Ok(())
}
