//! Cuts a failing case down to one that a person can read.

use std::time::{Duration, Instant};

use crate::compare::{Verdict, compare};
use crate::generate::Profile;
use crate::{Case, Term};

/// After this long, the smallest case so far is good enough.
const PATIENCE: Duration = Duration::from_secs(30);

/// The shrunk case as an ontology document, with the seed and the verdict as comments.
pub fn report(profile: Profile, seed: u64, mut verdict: Verdict, limit: Duration) -> String {
    let deadline = Instant::now() + PATIENCE;
    let case = shrink(profile.case(seed), |case| {
        let Some(found) = (Instant::now() < deadline).then(|| compare(case, profile, limit)) else {
            return false;
        };
        let alike = match (&found, &verdict) {
            (Verdict::Failed(found), Verdict::Failed(fault)) => found.kind == fault.kind,
            pair => matches!(pair, (Verdict::Undecided(_), Verdict::Undecided(_))),
        };
        if alike {
            verdict = found;
        }
        alike
    });
    format!("# {profile} seed {seed}\n# {}\n{case}", verdict.to_string().replace('\n', "\n# "))
}

/// A case that still `fails`, and of which no one part can be dropped or made simpler.
pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    // Going on from the last success, not from the start, saves trying the same steps again.
    let mut position = 0;
    loop {
        let candidates = smaller_cases(&case);
        let order = (0..candidates.len()).map(|step| (position + step) % candidates.len());
        match order
            .into_iter()
            .find(|&at| candidates[at].is_well_formed() && fails(&candidates[at]))
        {
            Some(at) => (case, position) = (candidates[at].clone(), at),
            None => return case,
        }
    }
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let with_questions = |questions| Case { questions, ..case.clone() };
    let with_axioms = |axioms| Case { axioms, ..case.clone() };
    let mut cases = Vec::new();
    if case.questions.len() > 2 {
        cases.extend(case.questions.iter().map(|only| with_questions(vec![only.clone()])));
    }
    cases.extend(without_one(&case.questions).map(with_questions));
    cases.extend(without_one(&case.axioms).map(with_axioms));
    cases.extend(without_one(&case.settings).map(|settings| Case { settings, ..case.clone() }));
    cases.extend(one_simpler(&case.axioms).into_iter().map(with_axioms));
    cases.extend(one_simpler(&case.questions).into_iter().map(with_questions));
    cases
}

fn without_one<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).map(|at| [&items[..at], &items[at + 1..]].concat())
}

fn one_simpler(terms: &[Term]) -> Vec<Vec<Term>> {
    let replace = |at: usize, term| [&terms[..at], &[term], &terms[at + 1..]].concat();
    let at = |at| simpler(&terms[at]).into_iter().map(move |term| replace(at, term));
    (0..terms.len()).flat_map(at).collect()
}

fn simpler(term: &Term) -> Vec<Term> {
    let mut found = match term.view() {
        ("ObjectIntersectionOf" | "ObjectUnionOf" | "ObjectComplementOf", inner) => inner.to_vec(),
        ("ObjectInverseOf", inner) => inner.to_vec(),
        ("ObjectSomeValuesFrom" | "ObjectAllValuesFrom", [_, filler]) => vec![filler.clone()],
        (bound, [_, _, filler]) if bound.ends_with("Cardinality") => vec![filler.clone()],
        ("ObjectOneOf" | "ObjectHasValue" | "ObjectHasSelf", _) => vec![Term::parse("owl:Thing")],
        _ => Vec::new(),
    };
    if let [weight, others @ ..] = term.annotations() {
        found.push(term.annotated(""));
        found.extend((!others.is_empty()).then(|| term.annotated(&weight.to_string())));
    }
    let with_args = |args| Term { head: term.head.clone(), args };
    let is_list = ["Entails", "Possible", "ObjectOneOf", "Body", "Head"].contains(&&*term.head);
    if (term.is_set() || is_list) && term.args.len() > 1 {
        let fixed = term.annotations().len() + usize::from(term.head == "DisjointUnion");
        found.extend(without_one(&term.args).skip(fixed).map(with_args));
    }
    found.extend(one_simpler(&term.args).into_iter().map(with_args));
    found
}
