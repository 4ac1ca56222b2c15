//! `reason --format json`: one object.

use std::collections::BTreeMap;
use std::io::{self, Write};

use scops_reasoner::Warning;
use scops_reasoner::owl::Iri;
use serde::Serialize;

use super::Inferences;
use crate::console::printable;
use crate::input::Input;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    consistent: bool,
    affected: bool,
    left_out: Vec<LeftOut<'a>>,
    warnings: Vec<String>,
    #[serde(flatten)]
    answers: Option<Answers<'a>>,
}

#[derive(Serialize)]
struct LeftOut<'a> {
    axiom: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct Answers<'a> {
    cost: Vec<Level>,
    unsatisfiable: Vec<&'a str>,
    equivalent: Vec<Vec<&'a str>>,
    superclasses: BTreeMap<&'a str, Vec<&'a str>>,
    types: BTreeMap<&'a str, Vec<&'a str>>,
    labels: BTreeMap<&'a str, &'a str>,
}

#[derive(Serialize)]
struct Level {
    priority: u32,
    /// A string, because most readers would round a number.
    sum: String,
}

pub fn write(
    out: &mut dyn Write,
    inferences: Option<&Inferences>,
    input: &Input,
) -> io::Result<()> {
    let (mut left_out, mut warnings) = (Vec::new(), Vec::new());
    for warning in &input.warnings {
        match warning {
            Warning::LeftOut { axiom, reason } => left_out.push(LeftOut { axiom, reason }),
            other => warnings.push(other.to_string()),
        }
    }
    let labels = input.base.labels();
    let answers = inferences.map(|inferences| Answers {
        cost: (inferences.cost.levels().iter())
            .map(|level| Level { priority: level.priority, sum: level.sum.to_string() })
            .collect(),
        unsatisfiable: texts(inferences.unsatisfiable()),
        equivalent: inferences.equivalent().into_iter().map(texts).collect(),
        superclasses: table(inferences.superclasses()),
        types: table(inferences.types()),
        labels: (inferences.groups().iter().flat_map(|group| &group.members))
            .chain(inferences.realization.types.iter().map(|(individual, _)| individual))
            .filter_map(|iri| Some((iri.as_ref(), labels.get(iri)?.first()?.as_str())))
            .collect(),
    });
    let (consistent, affected) = (answers.is_some(), !left_out.is_empty());
    let report = Report { consistent, affected, left_out, warnings, answers };
    // JSON lets a string hold DEL and the C1 controls as they are. Their escapes mean the same.
    let text = serde_json::to_string_pretty(&report)?;
    text.lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

fn texts<'a>(iris: impl IntoIterator<Item = &'a Iri>) -> Vec<&'a str> {
    iris.into_iter().map(|iri| iri.as_ref()).collect()
}

fn table<'a>(
    rows: impl IntoIterator<Item = (&'a Iri, Vec<&'a Iri>)>,
) -> BTreeMap<&'a str, Vec<&'a str>> {
    rows.into_iter().map(|(key, values)| (key.as_ref(), texts(values))).collect()
}
