//! Judges the reasoner's answers by the exhaustive search.
//!
//! An interpretation that the search finds refutes an answer for certain. Where the reasoner claims
//! one that the search does not find, the search is repeated with more elements. If it is still not
//! found, that is a fault in a logic with the finite model property, and undecided in any other.

use std::fmt;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use scops_reasoner::{Error, Monitor};

use crate::ask::{Answers, Claim, ask, load};
use crate::generate::Profile;
use crate::search::{Cost, GaveUp, Search};
use crate::{Case, Term};

/// The bounds on unnamed elements, tried in turn. The named ones come on top.
const BOUNDS: [usize; 3] = [4, 7, 12];

/// What a comparison shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Agreed,
    /// The search neither confirms nor refutes this.
    Undecided(String),
    Failed(Fault),
}

/// Something that the reasoner got wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: Kind,
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The search found an interpretation that the reasoner rules out.
    Refuted,
    /// The reasoner claims an interpretation that the search should have found.
    Unconfirmed,
    /// Absorption or lazy unfolding changes an answer.
    Unstable,
    Error,
    Panic,
    Timeout,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Agreed => out.write_str("Agreed"),
            Self::Undecided(why) => write!(out, "Undecided: {why}"),
            Self::Failed(Fault { kind, detail }) => write!(out, "{kind:?}: {detail}"),
        }
    }
}

/// Checks a case with absorption and lazy unfolding on and off, allowing `limit` for each run.
pub fn compare(case: &Case, profile: Profile, limit: Duration) -> Verdict {
    let mut first = None;
    for (absorption, unfolding) in [(true, true), (false, true), (true, false), (false, false)] {
        let mut case = case.clone();
        case.settings.push(("absorption".into(), absorption.to_string()));
        case.settings.push(("lazyUnfolding".into(), unfolding.to_string()));
        let answers = run(case.clone(), limit);
        let verdict = match (&answers, &first) {
            (Ok(answers), Some((earlier, _))) if answers == earlier => continue,
            (Ok(answers), _) => judge(&case, answers, profile),
            (Err(Stop::Limit(reason)), _) => judge_limit(&case, reason, profile),
            (Err(Stop::Fault(fault)), _) => Verdict::Failed(fault.clone()),
        };
        let fault = match (verdict, answers) {
            (Verdict::Failed(fault), _) => fault,
            (verdict, Err(_)) => return verdict,
            (verdict, Ok(answers)) if first.is_none() => {
                first = Some((answers, verdict));
                continue;
            }
            _ => Fault {
                kind: Kind::Unstable,
                detail: "the answers differ from the default's".into(),
            },
        };
        let detail =
            format!("{} (absorption={absorption}, lazyUnfolding={unfolding})", fault.detail);
        return Verdict::Failed(Fault { detail, ..fault });
    }
    first.expect("the first run gave answers").1
}

/// Judges `answers` as those to `case`.
pub fn judge(case: &Case, answers: &Answers, profile: Profile) -> Verdict {
    let mut doubt = None;
    for bound in BOUNDS {
        match confirm(case, answers, bound, profile) {
            Ok(Finding::Confirmed) => return Verdict::Agreed,
            Ok(Finding::Refuted(detail)) => {
                return Verdict::Failed(Fault { kind: Kind::Refuted, detail });
            }
            Ok(Finding::Missing { what, finite }) => {
                doubt = Some((format!("{what}, with up to {bound} unnamed elements"), finite));
            }
            Err(GaveUp) => break,
        }
    }
    match doubt {
        Some((detail, true)) => Verdict::Failed(Fault { kind: Kind::Unconfirmed, detail }),
        Some((detail, false)) => Verdict::Undecided(detail),
        None => Verdict::Undecided("the search gave up".into()),
    }
}

enum Finding {
    Confirmed,
    Refuted(String),
    /// A claimed interpretation was not found; `finite` if a finite one would have to exist.
    Missing {
        what: String,
        finite: bool,
    },
}

fn confirm(
    case: &Case,
    answers: &Answers,
    bound: usize,
    profile: Profile,
) -> Result<Finding, GaveUp> {
    let mut search = Search::new(case, bound)?;
    if search.cost != answers.cost {
        let (said, found) = (describe(&answers.cost), describe(&search.cost));
        let what = format!("the reasoner says {said}, the search finds {found}");
        let cheaper =
            search.cost.is_some() && (answers.cost.is_none() || search.cost < answers.cost);
        let finite = profile.has_finite_models(&[]);
        return Ok(if cheaper {
            Finding::Refuted(what)
        } else {
            Finding::Missing { what, finite }
        });
    }
    let mut finding = Finding::Confirmed;
    for Claim { question, axioms, truth, exists } in &answers.claims {
        if search.finds(axioms, *truth)? == *exists {
            continue;
        }
        let said = match (truth, exists) {
            (false, false) => "follows, but the search finds a preferred countermodel",
            (false, true) => "does not follow, but the search finds no preferred countermodel",
            (true, false) => "is impossible, but the search finds a preferred model",
            (true, true) => "is possible, but the search finds no preferred model",
        };
        let text: Vec<_> = axioms.iter().map(Term::to_string).collect();
        let what = format!("{} says that {} {said}", question.head, text.join(" "));
        if !exists {
            return Ok(Finding::Refuted(what));
        }
        if !matches!(finding, Finding::Missing { finite: true, .. }) {
            let required = if *truth { &axioms[..] } else { &[] };
            finding = Finding::Missing { what, finite: profile.has_finite_models(required) };
        }
    }
    Ok(finding)
}

/// A limit on the number of elements is the right end only if the least cost is infinite, which a
/// finite model rules out. One on the search among them says nothing of the cost.
fn judge_limit(case: &Case, reason: &str, profile: Profile) -> Verdict {
    let is_too_hard = reason.contains("dead ends") && !profile.has_finite_models(&[]);
    match Search::new(case, BOUNDS[0]) {
        Ok(Search { cost: cost @ Some(_), .. }) if !is_too_hard => {
            let detail = format!("{reason}; but the search finds {}", describe(&cost));
            Verdict::Failed(Fault { kind: Kind::Error, detail })
        }
        _ => Verdict::Undecided(reason.to_owned()),
    }
}

fn describe(cost: &Option<Cost>) -> String {
    let level = |&(priority, sum): &(u32, u64)| format!("{}@{priority}", sum as f64 / 1e6);
    match cost {
        Some(levels) => {
            format!("cost [{}]", levels.iter().map(level).collect::<Vec<_>>().join(" "))
        }
        None => "no model".into(),
    }
}

enum Stop {
    Limit(String),
    Fault(Fault),
}

/// Runs the reasoner on a thread of its own, to outlive a panic or a loop that ignores the monitor.
fn run(case: Case, limit: Duration) -> Result<Answers, Stop> {
    let (sender, receiver) = mpsc::channel();
    let monitor = Monitor::new().with_timeout(Some(limit));
    let work = move || {
        let answers = load(&case).and_then(|mut base| ask(&mut base, &case.questions, &monitor));
        sender.send(answers).ok();
    };
    let worker = thread::Builder::new().stack_size(64 << 20).spawn(work).expect("a thread");
    let (kind, detail) = match receiver.recv_timeout(limit + Duration::from_secs(10)) {
        Ok(Ok(answers)) => return Ok(answers),
        Ok(Err(Error::Limit(reason))) => return Err(Stop::Limit(reason)),
        Ok(Err(Error::Timeout)) => (Kind::Timeout, format!("no answer in {limit:?}")),
        Ok(Err(error)) => (Kind::Error, error.to_string()),
        Err(RecvTimeoutError::Timeout) => (Kind::Timeout, "the work ignores its deadline".into()),
        Err(RecvTimeoutError::Disconnected) => {
            let payload = worker.join().expect_err("the worker ended without an answer");
            let text = payload.downcast_ref::<String>().map(String::as_str);
            (Kind::Panic, text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("").into())
        }
    };
    Err(Stop::Fault(Fault { kind, detail }))
}
