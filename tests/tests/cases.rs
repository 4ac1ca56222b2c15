//! The cases under `cases/`, whose format is in docs/testing.md.

use std::fs;
use std::path::Path;

use scops_reasoner::{Error, Monitor};
use scops_tests::ask::{Answers, Claim, ask, load};
use scops_tests::compare::{Verdict, compare, judge};
use scops_tests::generate::Profile;
use scops_tests::search::millionths;
use scops_tests::{Case, HANG, Term};

/// A case with what is expected of it.
#[derive(Default)]
struct Entry {
    title: String,
    case: Case,
    claims: Vec<Claim>,
    /// The answer to "what is the least cost?", where `Some(None)` is "inconsistent".
    cost: Option<Option<Vec<(u32, u64)>>>,
    error: Option<String>,
    warning: Option<String>,
    no_search: bool,
}

impl Entry {
    fn read(&mut self, word: &str, rest: &str) {
        match word {
            "" => self.case.axioms.push(Term::parse(rest)),
            "set" => {
                let (key, value) = rest.split_once('=').expect("KEY=VALUE");
                self.case.settings.push((key.into(), value.into()));
            }
            "cost" => {
                let levels = rest.split(' ').filter(|sum| *sum != "0").map(|level| {
                    let (sum, priority) = level.split_once('@').unwrap_or((level, "1"));
                    (priority.parse().expect("a priority"), millionths(sum))
                });
                self.cost = Some(Some(levels.collect()));
            }
            "inconsistent" => self.cost = Some(None),
            "follows" | "open" | "impossible" => {
                self.expect("Entails", rest, false, word != "follows");
                self.expect("Possible", rest, true, word != "impossible");
            }
            "error" => self.error = Some(rest.into()),
            "warning" => self.warning = Some(rest.into()),
            "no-search" => self.no_search = true,
            _ => panic!("{}: unknown line '{word} {rest}'", self.title),
        }
    }

    fn expect(&mut self, kind: &str, axioms: &str, truth: bool, exists: bool) {
        let question = Term::parse(&format!("{kind}({axioms})"));
        self.case.questions.push(question.clone());
        self.claims.push(Claim { axioms: question.args.clone(), question, truth, exists });
    }

    fn expected(&self) -> Answers {
        let cost = self.cost.clone().unwrap_or_else(|| panic!("{} states no cost", self.title));
        Answers { cost, claims: self.claims.clone() }
    }

    /// What the reasoner gets wrong, if anything.
    fn fault(&self, switches: &str) -> Option<String> {
        let mut case = self.case.clone();
        case.settings
            .extend(["absorption", "lazyUnfolding"].map(|it| (it.into(), switches.into())));
        let run = || -> Result<_, Error> {
            let mut base = load(&case)?;
            let answers = ask(&mut base, &case.questions, &Monitor::new())?;
            let warnings = base.reasoner(&Monitor::new()).is_consistent()?.warnings;
            Ok((answers, warnings.iter().map(ToString::to_string).collect::<Vec<_>>()))
        };
        let (answers, warnings) = match (run(), &self.error) {
            (Err(error), Some(text)) if error.to_string().contains(text) => return None,
            (Err(error), _) => return Some(error.to_string()),
            (Ok(_), Some(_)) => return Some("there is no error".into()),
            (Ok(outcome), None) => outcome,
        };
        let expected = self.expected();
        if answers.cost != expected.cost {
            return Some(format!("the cost is {:?}", answers.cost));
        }
        if self.warning.as_ref().is_some_and(|text| !warnings.iter().any(|it| it.contains(text))) {
            return Some(format!("the warnings are {warnings:?}"));
        }
        let wrong = expected.claims.iter().find(|claim| !answers.claims.contains(claim))?;
        Some(format!("wrong answer to {}", wrong.question))
    }
}

fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match line.split_once(' ').unwrap_or((line, "")) {
                ("case", title) => entries.push(Entry { title: title.into(), ..Entry::default() }),
                (word, rest) => entries.last_mut().expect("a case has begun").read(word, rest),
            }
        }
    }
    assert!(!entries.is_empty());
    entries
}

#[test]
fn the_reasoner_gives_the_expected_answers() {
    let mut faults = String::new();
    for entry in entries() {
        if let Some(fault) = entry.fault("true").or_else(|| entry.fault("false")) {
            faults += &format!("\n{}: {fault}", entry.title);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_search_confirms_the_expected_answers() {
    for entry in entries().iter().filter(|entry| !entry.no_search && entry.error.is_none()) {
        let verdict = judge(&entry.case, &entry.expected(), Profile::Sroiq);
        assert_eq!(verdict, Verdict::Agreed, "{}", entry.title);
    }
}

/// Hierarchies and types take short cuts that single questions do not.
#[test]
fn the_search_confirms_the_hierarchies_and_types() {
    for entry in entries().iter().filter(|entry| !entry.no_search && entry.error.is_none()) {
        let mut case = entry.case.clone();
        case.questions = ["ClassHierarchy()", "Realization()"].map(Term::parse).into();
        assert_eq!(compare(&case, Profile::Sroiq, HANG), Verdict::Agreed, "{}", entry.title);
    }
}
