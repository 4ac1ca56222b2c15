//! `conflicts --format json`: one object.

use std::io::{self, Write};

use horned_owl::io::ofn::writer::AsFunctional;
use scops::documents::Names;
use scops_owllink::report::{Emptiness, Findings, describe};
use scops_reasoner::owl::Axiom;
use scops_reasoner::{Conflicts, Culprit, Told, Warning};
use serde::Serialize;

use super::tsv::individual;
use crate::json::{self, Level, texts};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Inconsistent {
    strict_conflict: Vec<Quote>,
}

#[derive(Serialize)]
struct Consistent<'a> {
    cost: Vec<Level>,
    total: usize,
    cut: bool,
    emptied: usize,
    unsatisfiable: Option<Unsatisfiable<'a>>,
    sources: Vec<Loss<'a>>,
    causes: Vec<Cause<'a>>,
    patterns: Vec<Pattern<'a>>,
    conflicts: Vec<Conflict<'a>>,
}

#[derive(Default, Serialize)]
struct Unsatisfiable<'a> {
    classes: Vec<&'a str>,
    roots: Vec<&'a str>,
}

#[derive(Serialize)]
struct Loss<'a> {
    source: &'a str,
    cost: Vec<Level>,
    defeated: usize,
    contested: usize,
}

#[derive(Serialize)]
struct Pattern<'a> {
    root: Option<&'a str>,
    emptied: usize,
    #[serde(flatten)]
    group: Group<'a>,
}

#[derive(Serialize)]
struct Cause<'a> {
    kind: &'static str,
    culprit: String,
    text: String,
    #[serde(flatten)]
    group: Group<'a>,
}

#[derive(Serialize)]
struct Group<'a> {
    cost: Vec<Level>,
    conflicts: &'a [usize],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Conflict<'a> {
    status: String,
    #[serde(flatten)]
    axiom: Quote,
    individual: Option<&'a str>,
    empties: Option<&'a str>,
    clashes_with: Option<Vec<Quote>>,
}

#[derive(Serialize)]
struct Quote {
    axiom: String,
    text: String,
    weight: Option<String>,
    priority: Option<u32>,
    source: Option<String>,
}

pub fn write(
    out: &mut dyn Write,
    findings: &Findings,
    emptiness: Option<&Emptiness>,
    names: &Names,
    warnings: &[Warning],
) -> io::Result<()> {
    match findings {
        Findings::Conflicts(all) => {
            json::write(out, true, warnings, consistent(all, emptiness, names))
        }
        Findings::Inconsistent(axioms) => {
            let strict_conflict = axioms.iter().map(|it| strict(&it.component, names)).collect();
            json::write(out, false, warnings, Inconsistent { strict_conflict })
        }
    }
}

fn consistent<'a>(
    all: &'a Conflicts,
    emptiness: Option<&'a Emptiness>,
    names: &Names,
) -> Consistent<'a> {
    let quote = |told: &Told| Quote {
        weight: told.price.map(|price| price.sum.to_string()),
        priority: told.price.map(|price| price.priority),
        source: told.source.as_deref().map(String::from),
        ..strict(&told.axiom.component, names)
    };
    let causes = all.causes.iter().map(|cause| {
        let (kind, text) = describe(&cause.culprit, names);
        let culprit = match &cause.culprit {
            Culprit::Rule(axiom) => axiom.as_functional().to_string(),
            Culprit::Class(iri) | Culprit::ObjectProperty(iri) | Culprit::DataProperty(iri) => {
                iri.to_string()
            }
        };
        let group = Group { cost: json::levels(&cause.cost), conflicts: &cause.conflicts };
        Cause { kind, culprit, text, group }
    });
    let patterns = all.patterns.iter().map(|it| Pattern {
        root: it.root.as_deref(),
        emptied: it.emptied,
        group: Group { cost: json::levels(&it.cost), conflicts: &it.conflicts },
    });
    let sources = all.sources.iter().map(|it| Loss {
        source: &it.source,
        cost: json::levels(&it.cost),
        defeated: it.defeated,
        contested: it.contested,
    });
    let unsatisfiable = emptiness.map_or(Some(Unsatisfiable::default()), |emptiness| {
        let found = emptiness.found.as_ref()?;
        Some(Unsatisfiable { classes: texts(&found.classes), roots: texts(&found.roots) })
    });
    let conflicts = all.listed.iter().map(|it| Conflict {
        status: it.status.to_string(),
        axiom: quote(&it.axiom),
        individual: individual(&it.location),
        empties: it.empties.as_deref(),
        clashes_with: it.clashes_with.as_ref().map(|axioms| axioms.iter().map(quote).collect()),
    });
    Consistent {
        cost: json::levels(&all.cost),
        total: all.total,
        cut: all.total > all.listed.len(),
        emptied: all.emptied,
        unsatisfiable,
        sources: sources.collect(),
        causes: causes.collect(),
        patterns: patterns.collect(),
        conflicts: conflicts.collect(),
    }
}

fn strict(axiom: &Axiom, names: &Names) -> Quote {
    let (axiom, text) = (axiom.as_functional().to_string(), names.axiom(axiom));
    Quote { axiom, text, weight: None, priority: None, source: None }
}
