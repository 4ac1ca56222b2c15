//! What every JSON format starts with: the verdict and the warnings.

use std::io::{self, Write};

use scops_reasoner::owl::Iri;
use scops_reasoner::{Cost, Warning};
use serde::Serialize;

use crate::console::printable;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a, T> {
    consistent: bool,
    affected: bool,
    left_out: Vec<LeftOut<'a>>,
    warnings: Vec<String>,
    #[serde(flatten)]
    rest: T,
}

#[derive(Serialize)]
struct LeftOut<'a> {
    axiom: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
pub struct Level {
    priority: u32,
    /// A string, because most readers would round a number.
    sum: String,
}

pub fn levels(cost: &Cost) -> Vec<Level> {
    cost.levels()
        .iter()
        .map(|it| Level { priority: it.priority, sum: it.sum.to_string() })
        .collect()
}

pub fn texts<'a>(iris: impl IntoIterator<Item = &'a Iri>) -> Vec<&'a str> {
    iris.into_iter().map(|iri| iri.as_ref()).collect()
}

/// One object, which ends with the fields of `rest`.
pub fn write(
    out: &mut dyn Write,
    consistent: bool,
    all_warnings: &[Warning],
    rest: impl Serialize,
) -> io::Result<()> {
    let (mut left_out, mut warnings) = (Vec::new(), Vec::new());
    for warning in all_warnings {
        match warning {
            Warning::LeftOut { axiom, reason } => left_out.push(LeftOut { axiom, reason }),
            other => warnings.push(other.to_string()),
        }
    }
    let report = Report { consistent, affected: !left_out.is_empty(), left_out, warnings, rest };
    // JSON lets a string hold DEL and the C1 controls as they are. Their escapes mean the same.
    let text = serde_json::to_string_pretty(&report)?;
    text.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}
