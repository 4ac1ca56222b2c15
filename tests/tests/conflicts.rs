//! On random ontologies, conflicts agree with the exhaustive search, and conflicts, supports and
//! repairs are what they claim to be.

use std::collections::BTreeSet;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{DeclareNamedIndividual, NamedIndividual};
use scops_reasoner::owl::{AnnotatedAxiom, Axiom, EntityKind, Iri};
use scops_reasoner::{
    Conflict, Cost, Error, Explanation, KnowledgeBase, Location, Monitor, Reasoner, Status, Told,
};
use scops_tests::ask::{ask, load};
use scops_tests::generate::Profile;
use scops_tests::search::Search;
use scops_tests::{Case, HANG};

const SEEDS: u64 = 100;

/// An axiom with its annotations, where it fails, and whether it always does.
type Failures = Vec<(String, String, bool)>;

fn reasoner(base: &mut KnowledgeBase) -> Reasoner<'_> {
    base.reasoner(&Monitor::new().with_timeout(Some(HANG)))
}

/// These axioms, all strict, with the case's other settings.
fn classical<'a>(case: &Case, axioms: impl IntoIterator<Item = &'a Axiom>) -> KnowledgeBase {
    let mut base = load(&Case { axioms: Vec::new(), ..case.clone() }).unwrap();
    base.set("semantics", "classical").unwrap();
    base.tell(axioms.into_iter().map(|axiom| axiom.clone().into())).unwrap();
    base
}

/// Declares names, which matters under unique names and to rules.
fn declarations(names: impl IntoIterator<Item = Iri>) -> Vec<Axiom> {
    names.into_iter().map(|name| DeclareNamedIndividual(NamedIndividual(name)).into()).collect()
}

fn is_consistent<'a>(case: &Case, axioms: impl IntoIterator<Item = &'a Axiom>) -> bool {
    reasoner(&mut classical(case, axioms)).is_consistent().unwrap().value
}

fn bare(axioms: &[Told]) -> Vec<&Axiom> {
    axioms.iter().map(|told| &told.axiom.component).collect()
}

/// Whether a set passes a test, and does not without any one of its axioms.
fn is_minimal(axioms: &[&Axiom], passes: impl Fn(Vec<&Axiom>) -> bool) -> bool {
    let without = |at: usize| [&axioms[..at], &axioms[at + 1..]].concat();
    passes(axioms.to_vec()) && (0..axioms.len()).all(|at| !passes(without(at)))
}

fn text(axiom: &AnnotatedAxiom) -> String {
    let annotations: BTreeSet<_> =
        axiom.ann.iter().map(|it| it.as_functional().to_string()).collect();
    format!("{} {annotations:?}", axiom.component.as_functional())
}

fn reported(conflicts: &[Conflict]) -> Failures {
    let row = |conflict: &Conflict| {
        let place = match &conflict.location {
            Location::Once => "-".into(),
            Location::Unnamed => "_".into(),
            Location::Individual(iri) => {
                format!(":{}", iri.rsplit(['#', '/', ':']).next().unwrap())
            }
        };
        (text(&conflict.axiom.axiom), place, conflict.status == Status::Defeated)
    };
    let mut rows: Failures = conflicts.iter().map(row).collect();
    rows.sort();
    rows
}

/// `None` if the search gives up, or has too few elements to get down to the least cost.
fn searched(case: &Case, least: &Cost, unnamed: usize) -> Option<Failures> {
    let mut search = Search::new(case, unnamed).ok()?;
    let least = least.levels().iter().map(|it| (it.priority, it.sum.millionths() as u64));
    if *search.cost.as_ref()? > least.collect::<Vec<_>>() {
        return None;
    }
    let failures = search.failures().ok()?;
    let as_told = |axiom| {
        let base = load(&Case { axioms: vec![axiom], ..case.clone() }).unwrap();
        text(&base.axioms().next().unwrap())
    };
    let mut rows: Failures = failures
        .into_iter()
        .map(|(axiom, place, always)| (as_told(axiom), place, always))
        .collect();
    rows.sort();
    Some(rows)
}

#[derive(Debug, Default)]
struct Tally {
    conflicts: usize,
    unnamed: usize,
    without_clash: usize,
    strict_conflicts: usize,
    supports: usize,
    cases: usize,
    unsupported: usize,
    undecided: usize,
    faults: Vec<String>,
}

type Outcome = Result<(), String>;

fn demand(holds: bool, fault: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(fault()) }
}

fn show(axioms: &[&Axiom]) -> String {
    axioms.iter().map(|it| format!("\n  {}", it.as_functional())).collect()
}

fn check_conflicts(case: &Case, base: &mut KnowledgeBase, tally: &mut Tally) -> Outcome {
    let all = reasoner(base).conflicts(usize::MAX).map_err(|it| it.to_string())?.value;
    let (said, mut found) = (reported(&all.listed), None);
    for unnamed in [3, 7] {
        found = searched(case, &all.cost, unnamed).or(found);
        if found.as_ref() == Some(&said) {
            break;
        }
    }
    tally.undecided += usize::from(found.is_none());
    demand(found.as_ref().is_none_or(|it| *it == said), || {
        format!("reported {said:#?}\nsearched {found:#?}")
    })?;
    for conflict in &all.listed {
        tally.conflicts += 1;
        tally.unnamed += usize::from(conflict.location == Location::Unnamed);
        let Some(others) = &conflict.clashes_with else {
            tally.without_clash += 1;
            continue;
        };
        let (own, others) = (&conflict.axiom.axiom.component, bare(others));
        let place = declarations(match &conflict.location {
            Location::Individual(name) => Some(name.clone()),
            _ => None,
        });
        let clash = |axioms: Vec<&Axiom>| {
            !is_consistent(case, axioms.into_iter().chain([own]).chain(&place))
        };
        demand(is_minimal(&others, clash) && is_consistent(case, others.clone()), || {
            format!("no minimal clash of{}\nwith{}", show(&[own]), show(&others))
        })?;
    }
    Ok(())
}

fn check_repair(case: &Case, base: &mut KnowledgeBase) -> Outcome {
    let repair = reasoner(base).repair().map_err(|it| it.to_string())?.value;
    let axioms: Vec<&Axiom> = repair.axioms.iter().map(|it| &it.component).collect();
    demand(is_consistent(case, axioms.clone()), || format!("inconsistent{}", show(&axioms)))?;
    let least = reasoner(base).cost().unwrap().value;
    // An edit names its unnamed exceptions once, however many there are.
    let is_exact = repair.edits.iter().all(|it| !it.exceptions.contains(&Location::Unnamed));
    for level in least.levels() {
        let lost =
            repair.edits.iter().map(|edit| (edit.axiom.price.unwrap(), edit.exceptions.len()));
        let lost = lost.filter(|(price, _)| price.priority == level.priority);
        let lost: u128 = lost.map(|(price, times)| price.sum.millionths() * times as u128).sum();
        let due = level.sum.millionths();
        demand(lost == due || !is_exact && lost < due, || format!("{lost} is lost of {due}"))?;
    }
    let is_priced = |price: scops_reasoner::Level| {
        least.levels().iter().any(|level| level.priority == price.priority)
    };
    demand(repair.edits.iter().all(|it| is_priced(it.axiom.price.unwrap())), || "needless".into())
}

fn check_explanations(case: &Case, base: &mut KnowledgeBase, tally: &mut Tally) -> Outcome {
    let claims = ask(base, &case.questions, &Monitor::new()).map_err(|it| it.to_string())?.claims;
    // Of what follows, a few; and one axiom that does not.
    let single = claims.iter().filter(|claim| claim.axioms.len() == 1 && !claim.truth);
    let (others, entailed): (Vec<_>, Vec<_>) = single.partition(|claim| claim.exists);
    for claim in entailed.into_iter().take(3).chain(others.into_iter().take(1)) {
        let axiom = &claim.axioms[0].to_axiom().component;
        let explanation = match reasoner(base).explain(axiom, 2) {
            // To make the axiom true would leave OWL 2 DL.
            Err(Error::Unsupported(_)) if claim.exists => continue,
            other => other.map_err(|error| format!("{error}, explaining{}", show(&[axiom])))?,
        };
        let reasons = match explanation.value {
            Explanation::Follows(reasons) if !claim.exists => reasons,
            Explanation::DoesNotFollow(doubts) if claim.exists => {
                let against = doubts.against.as_deref().map(bare);
                let clash = |all: Vec<&Axiom>| !is_consistent(case, all.into_iter().chain([axiom]));
                demand(against.is_none_or(|it| is_minimal(&it, clash)), || {
                    format!("no minimal set against{}", show(&[axiom]))
                })?;
                continue;
            }
            _ => return Err(format!("the wrong verdict on{}", show(&[axiom]))),
        };
        tally.supports += reasons.supports.len();
        tally.cases += reasons.cases.len();
        tally.unsupported += usize::from(reasons.supports.is_empty() && reasons.cases.is_empty());
        let names = declarations(classical(case, [axiom]).signature(EntityKind::NamedIndividual));
        let entails = |axioms: Vec<&Axiom>| {
            let mut base = classical(case, axioms.into_iter().chain(&names));
            reasoner(&mut base).entails(std::slice::from_ref(axiom)).is_ok_and(|it| it.value)
        };
        for support in reasons.supports.iter().chain(&reasons.cases).map(|it| bare(it)) {
            demand(is_minimal(&support, entails), || {
                format!("no minimal support of{}\nin{}", show(&[axiom]), show(&support))
            })?;
        }
    }
    Ok(())
}

fn check(case: &Case, tally: &mut Tally) -> Outcome {
    let base = &mut load(case).unwrap();
    match reasoner(base).is_consistent().map(|it| it.value) {
        Err(Error::Limit(_)) => Ok(()),
        Err(error) => Err(error.to_string()),
        Ok(false) => {
            tally.strict_conflicts += 1;
            let conflict = reasoner(base).one_conflict().unwrap().value;
            let axioms: Vec<&Axiom> = conflict.iter().map(|it| &it.component).collect();
            demand(is_minimal(&axioms, |all| !is_consistent(case, all)), || {
                format!("no minimal strict conflict{}", show(&axioms))
            })
        }
        Ok(true) => {
            check_conflicts(case, base, tally)?;
            check_explanations(case, base, tally)?;
            check_repair(case, base)
        }
    }
}

fn agrees(profile: Profile) {
    let mut tally = Tally::default();
    for seed in 0..SEEDS {
        let case = profile.case(seed);
        if let Err(fault) = check(&case, &mut tally) {
            tally.faults.push(format!("{profile} seed {seed}: {fault}\n{case}"));
        }
    }
    let faults = std::mem::take(&mut tally.faults);
    println!("{profile}: {tally:?}");
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
    let has_unnamed = tally.unnamed > 0 || profile == Profile::Tangled;
    assert!(has_unnamed && tally.supports > 0, "the cases are too easy: {tally:?}");
    assert!(tally.without_clash * 10 <= tally.conflicts && tally.undecided <= 2, "{tally:?}");
}

#[test]
fn alc() {
    agrees(Profile::Alc);
}

#[test]
fn shi() {
    agrees(Profile::Shi);
}

#[test]
fn alchoq() {
    agrees(Profile::Alchoq);
}

#[test]
fn sroiq() {
    agrees(Profile::Sroiq);
}

#[test]
fn tangled() {
    agrees(Profile::Tangled);
}
