//! `reason --format json`: one object.

use std::collections::BTreeMap;
use std::io::{self, Write};

use scops_reasoner::owl::Iri;
use serde::Serialize;

use super::Inferences;
use crate::input::Input;
use crate::json::{self, Level, texts};

#[derive(Serialize)]
struct Answers<'a> {
    cost: Vec<Level>,
    unsatisfiable: Vec<&'a str>,
    equivalent: Vec<Vec<&'a str>>,
    superclasses: BTreeMap<&'a str, Vec<&'a str>>,
    types: BTreeMap<&'a str, Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    same: Option<Vec<Vec<&'a str>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Vec<Vec<&'a str>>>,
    labels: BTreeMap<&'a str, &'a str>,
}

pub fn write(
    out: &mut dyn Write,
    inferences: Option<&Inferences>,
    input: &Input,
) -> io::Result<()> {
    let labels = input.base.labels();
    let answers = inferences.map(|inferences| Answers {
        cost: json::levels(&inferences.cost),
        unsatisfiable: texts(inferences.unsatisfiable()),
        equivalent: inferences.equivalent().into_iter().map(texts).collect(),
        superclasses: table(inferences.superclasses()),
        types: table(inferences.types()),
        same: inferences.same.as_ref().map(|groups| groups.iter().map(texts).collect()),
        edges: (inferences.edges.as_ref()).map(|edges| {
            edges.iter().map(|(from, property, to)| texts([from, property, to])).collect()
        }),
        labels: (inferences.groups().iter().flat_map(|group| &group.members))
            .chain(inferences.realization.types.iter().map(|(individual, _)| individual))
            .chain(inferences.edges.iter().flatten().map(|(_, property, _)| property))
            .filter_map(|iri| Some((iri.as_ref(), labels.get(iri)?.first()?.as_str())))
            .collect(),
    });
    json::write(out, answers.is_some(), &input.warnings, answers)
}

fn table<'a>(
    rows: impl IntoIterator<Item = (&'a Iri, Vec<&'a Iri>)>,
) -> BTreeMap<&'a str, Vec<&'a str>> {
    rows.into_iter().map(|(key, values)| (key.as_ref(), texts(values))).collect()
}
