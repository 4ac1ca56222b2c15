//! The rows that give no axiom, counted in one warning for all files.

use std::collections::BTreeMap;

use crate::error::{at, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    Unknown,
    Kinds,
    NoLogic,
    OrderedIndividuals,
    Relation,
    Negated,
    NoTerm,
    Complex,
    Comment,
}

/// Why a row is skipped, and the part of it to quote.
#[derive(Clone, Debug)]
pub(super) struct Skip(Reason, String);

impl Reason {
    pub fn of(self, part: &str) -> Skip {
        Skip(self, excerpt(part, 120))
    }

    fn text(self) -> &'static str {
        match self {
            Self::Unknown => "with a name that no ontology has",
            Self::Kinds => "between names of different kinds",
            Self::NoLogic => "between annotation properties or datatypes",
            Self::OrderedIndividuals => "with one individual below another",
            Self::Relation => "with a relation that is neither equivalence nor subsumption",
            Self::Negated => "negated",
            Self::NoTerm => "with no term on one side",
            Self::Complex => "with an expression in place of a name",
            Self::Comment => "commented out",
        }
    }
}

/// For each reason, how many rows it applies to, and the first of them.
#[derive(Default)]
pub(crate) struct Skipped(BTreeMap<Reason, (usize, String)>);

impl Skipped {
    pub(super) fn note(&mut self, Skip(reason, part): Skip, file: &str, line: Option<usize>) {
        let first = || (0, format!("`{part}` in {file}{}", at(line)));
        self.0.entry(reason).or_insert_with(first).0 += 1;
    }

    pub fn warning(&self) -> Option<String> {
        let total = match self.0.values().map(|(count, _)| count).sum::<usize>() {
            0 => return None,
            1 => "1 mapping was".into(),
            total => format!("{total} mappings were"),
        };
        let reasons = self.0.iter().map(|(reason, (count, first))| {
            format!("{count} {} ({}{first})", reason.text(), if *count > 1 { "first " } else { "" })
        });
        Some(format!("{total} skipped: {}", Vec::from_iter(reasons).join("; ")))
    }
}
