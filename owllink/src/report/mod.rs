//! The conflicts of a knowledge base as one HTML page, for the command line and the daemon.
//!
//! The ontology's words reach the page only as JSON, which its script puts into text nodes.

mod emptiness;

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use scops_documents::Names;
use scops_reasoner::owl::{AnnotatedAxiom, Iri};
use scops_reasoner::{Conflicts, Cost, Culprit, Location, Told, Warning};
use serde_json::{Value, json};

pub use self::emptiness::{Door, Emptiness, MOST_ROOTS};

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// What is wrong with a knowledge base.
#[derive(Clone, Debug)]
pub enum Findings {
    /// Its strict axioms are consistent, and these weighted ones fail.
    Conflicts(Conflicts),
    /// These strict axioms cannot all hold.
    Inconsistent(Vec<AnnotatedAxiom>),
}

/// Findings, with what it takes to present them.
pub struct Report<'a> {
    /// The name of the ontology.
    pub title: &'a str,
    /// What is wrong with it.
    pub findings: &'a Findings,
    /// Its labels and prefixes.
    pub names: &'a Names,
    /// The warnings on the findings.
    pub warnings: &'a [Warning],
}

/// The kind of a culprit (`rule`, `class` or `property`), and its name or Manchester syntax.
pub fn describe(culprit: &Culprit, names: &Names) -> (&'static str, String) {
    match culprit {
        Culprit::Rule(axiom) => ("rule", names.axiom(axiom)),
        Culprit::Class(iri) => ("class", names.entity(iri)),
        Culprit::ObjectProperty(iri) | Culprit::DataProperty(iri) => {
            ("property", names.entity(iri))
        }
    }
}

/// Writes the page of a report, with a notice of unsatisfiable classes.
pub fn write_html(
    report: &Report<'_>,
    emptiness: Option<&Emptiness>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut data = report.data();
    if let Some(emptiness) = emptiness {
        let details = emptiness.details(|class| report.names.entity(class), MOST_ROOTS);
        data["emptiness"] = json!({ "headline": emptiness.headline, "details": details });
    }
    // Without `<`, nothing in the data can end its element or open a comment.
    let data = data.to_string().replace('<', "\\u003c");
    let page = PAGE.replace("{style}", STYLE).replace("{script}", SCRIPT);
    out.write_all(page.replace("{data}", &data).as_bytes())
}

impl Report<'_> {
    /// Writes a page that needs no other file and no network.
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        write_html(self, None, out)
    }

    fn data(&self) -> Value {
        let mut data = match self.findings {
            Findings::Conflicts(all) => self.conflicts(all),
            Findings::Inconsistent(axioms) => {
                let texts = axioms.iter().map(|it| self.names.axiom(&it.component));
                json!({ "strictConflict": Value::from_iter(texts) })
            }
        };
        data["title"] = self.title.into();
        data["warnings"] = self.warnings.iter().map(ToString::to_string).collect();
        data["affected"] =
            self.warnings.iter().any(|it| matches!(it, Warning::LeftOut { .. })).into();
        data
    }

    /// Each axiom is in the data once, and conflicts refer to it by its position.
    fn conflicts<'a>(&self, all: &'a Conflicts) -> Value {
        let (mut axioms, mut positions) = (Vec::new(), FxHashMap::default());
        let mut position = |Told { axiom, price, source, .. }: &'a Told| {
            *positions.entry((&axiom.component, price, source)).or_insert_with(|| {
                let (weight, priority) = price.map(|it| (it.sum.to_string(), it.priority)).unzip();
                axioms.push(json!([
                    self.names.axiom(&axiom.component),
                    weight,
                    priority,
                    source.as_deref()
                ]));
                axioms.len() - 1
            })
        };
        let class = |class: &Option<Iri>| class.as_ref().map(|it| self.names.entity(it));
        let mut conflicts = Vec::new();
        for conflict in &all.listed {
            let at = match &conflict.location {
                Location::Once => None,
                Location::Individual(iri) => Some(self.names.entity(iri)),
                Location::Unnamed => Some("an unnamed element".into()),
            };
            let own = position(&conflict.axiom);
            let others: Option<Vec<usize>> =
                (conflict.clashes_with.as_ref()).map(|all| all.iter().map(&mut position).collect());
            conflicts.push(json!([
                conflict.status.to_string(),
                own,
                at,
                others,
                class(&conflict.empties)
            ]));
        }
        let patterns = all.patterns.iter().map(|it| {
            json!({
                "cost": it.cost.to_string(),
                "conflicts": it.conflicts,
                "root": class(&it.root),
                "emptied": it.emptied,
            })
        });
        let sources = all.sources.iter().map(|it| {
            json!({
                "name": *it.source,
                "cost": it.cost.to_string(),
                "share": share(&it.cost, &all.cost),
                "total": it.defeated + it.contested,
            })
        });
        let causes = all.causes.chunk_by(|one, other| one.conflicts == other.conflicts).map(|same| {
            json!({
                "culprits": same.iter().map(|it| describe(&it.culprit, self.names)).collect::<Vec<_>>(),
                "cost": same[0].cost.to_string(),
                "share": share(&same[0].cost, &all.cost),
                "conflicts": same[0].conflicts,
            })
        });
        json!({
            "cost": all.cost.to_string(),
            "total": all.total,
            "emptied": all.emptied,
            "axioms": axioms,
            "conflicts": conflicts,
            "patterns": Value::from_iter(patterns),
            "causes": Value::from_iter(causes),
            "sources": Value::from_iter(sources),
        })
    }
}

/// The part that is of the whole, at the highest priority, beside which the others count for nothing.
fn share(part: &Cost, whole: &Cost) -> f64 {
    match (part.levels().first(), whole.levels().first()) {
        (Some(part), Some(whole)) if part.priority == whole.priority => {
            part.sum.millionths() as f64 / whole.sum.millionths() as f64
        }
        _ => 0.0,
    }
}
