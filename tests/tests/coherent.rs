//! The coherent semantics against trying every subset of the weighted axioms, each classically.

use std::collections::{BTreeMap, BTreeSet};

use scops_reasoner::owl::{AnnotatedAxiom, Axiom, EntityKind, Iri};
use scops_reasoner::{Conflict, Error, Explanation, KnowledgeBase, Monitor, Reasoner, Status};
use scops_tests::ask::{ask, load};
use scops_tests::generate::{Profile, merge};
use scops_tests::search::Cost;
use scops_tests::{Case, HANG, Term};

const MOST_WEIGHTED: usize = 10;

fn monitor() -> Monitor {
    Monitor::new().with_timeout(Some(HANG))
}

fn reasoner(base: &mut KnowledgeBase) -> Reasoner<'_> {
    base.reasoner(&monitor())
}

/// The priority and the millionths of an axiom, by the specification.
fn price(axiom: &Term, case: &Case) -> Option<(u32, u64)> {
    let number = |property: &str| {
        let found = axiom.annotations().iter().find(|it| it.args[0].head == property)?;
        found.args[1].head.split('"').nth(1)?.parse::<f64>().ok()
    };
    let is_assertion = axiom.head.ends_with("Assertion") || axiom.head.contains("Individual");
    let is_tolerated = match case.setting("tolerate") {
        Some("all") => axiom.head != "Declaration",
        Some("assertions") => is_assertion,
        _ => false,
    };
    let weight = number("scops:weight").or(is_tolerated.then_some(1.0))?;
    Some((number("scops:priority").unwrap_or(1.0) as u32, (weight * 1e6).round() as u64))
}

/// A case, split for trying subsets. A removal is a set of bits over the weighted axioms.
struct Subsets<'a> {
    case: &'a Case,
    /// The whole signature, which no removal changes.
    declarations: Vec<AnnotatedAxiom>,
    strict: Vec<AnnotatedAxiom>,
    weighted: Vec<(AnnotatedAxiom, (u32, u64))>,
}

impl<'a> Subsets<'a> {
    fn new(case: &'a Case, base: &KnowledgeBase) -> Self {
        let mut declarations = Vec::new();
        for kind in [EntityKind::Class, EntityKind::ObjectProperty, EntityKind::NamedIndividual] {
            let declare =
                |name| Term::parse(&format!("Declaration({kind:?}(<{name}>))")).to_axiom();
            declarations.extend(base.signature(kind).into_iter().map(declare));
        }
        let (mut strict, mut weighted) = (Vec::new(), Vec::new());
        for axiom in case.axioms.iter().map(Term::canonical).collect::<BTreeSet<_>>() {
            let told = load(&Case { axioms: vec![axiom.clone()], ..case.clone() }).unwrap();
            let told = told.axioms().next().unwrap();
            match price(&axiom, case) {
                Some(price) => weighted.push((told, price)),
                None => strict.push(told),
            }
        }
        let weighted = BTreeMap::from_iter(weighted).into_iter().collect();
        Self { case, declarations, strict, weighted }
    }

    fn classical<'b>(&self, axioms: impl Iterator<Item = &'b AnnotatedAxiom>) -> KnowledgeBase {
        let mut base = load(&Case { axioms: Vec::new(), ..self.case.clone() }).unwrap();
        base.set("semantics", "classical").unwrap();
        base.tell(self.declarations.iter().cloned().chain(axioms.cloned())).unwrap();
        base
    }

    fn rest(&self, removal: usize) -> KnowledgeBase {
        let kept = self.weighted.iter().enumerate().filter(|(at, _)| removal >> at & 1 == 0);
        self.classical(self.strict.iter().chain(kept.map(|(_, (axiom, _))| axiom)))
    }

    fn cost(&self, removal: usize) -> Cost {
        let mut sums = BTreeMap::new();
        for (at, (_, (priority, weight))) in self.weighted.iter().enumerate() {
            *sums.entry(*priority).or_default() += weight * (removal >> at & 1) as u64;
        }
        sums.into_iter().rev().filter(|&(_, sum)| sum > 0).collect()
    }

    fn cheapest(&self, excused: &[Iri]) -> Vec<usize> {
        let is_removal = |&it: &usize| empty(&mut self.rest(it)).is_some_and(|it| it == excused);
        let mut all: Vec<usize> = (0..1 << self.weighted.len()).collect();
        all.sort_by_cached_key(|&removal| self.cost(removal));
        let levels = all.chunk_by(|&one, &other| self.cost(one) == self.cost(other));
        let mut levels =
            levels.map(|level| Vec::from_iter(level.iter().copied().filter(is_removal)));
        levels.find(|removals| !removals.is_empty()).expect("the strict axioms are a rest")
    }

    /// Each axiom that some of these removals take out, and whether all do.
    fn statuses(&self, removals: &[usize]) -> BTreeMap<AnnotatedAxiom, bool> {
        let count = |at: usize| removals.iter().filter(|&removal| removal >> at & 1 == 1).count();
        let removed = self.weighted.iter().enumerate().filter(|&(at, _)| count(at) > 0);
        removed.map(|(at, (axiom, _))| (axiom.clone(), count(at) == removals.len())).collect()
    }

    /// Fails unless the conflict does what it says, and needs each of its axioms for that, if only
    /// for bringing in a name.
    fn check_clash(&self, conflict: &Conflict) {
        let others = conflict.clashes_with.as_ref().expect("an axiom fails for a reason");
        let all: Vec<_> = others.iter().chain([&conflict.axiom]).map(|it| &it.axiom).collect();
        let clashes = |mut base: KnowledgeBase| {
            let is_named = |class: &Iri| conflict.empties.as_ref() == Some(class);
            empty(&mut base).is_none_or(|empty| empty.iter().any(is_named))
        };
        assert!(clashes(self.classical(all.iter().copied())), "{conflict:?}");
        for at in 0..all.len() {
            let mut base = self.classical([&all[..at], &all[at + 1..]].concat().into_iter());
            base.retract(self.declarations.iter().cloned());
            assert!(!clashes(base), "{conflict:?}");
        }
    }
}

/// The unsatisfiable classes, if there is a model.
fn empty(base: &mut KnowledgeBase) -> Option<Vec<Iri>> {
    match reasoner(base).unsatisfiable() {
        Err(Error::Inconsistent) => None,
        answer => Some(answer.unwrap().value.classes),
    }
}

/// Compares all that is said about a case, and returns what kinds of thing it has shown.
fn check(case: &Case) -> Vec<&'static str> {
    let mut case = case.clone();
    case.settings.push(("semantics".into(), "coherent".into()));
    let mut base = load(&case).unwrap();
    let subsets = Subsets::new(&case, &base);
    if subsets.weighted.len() > MOST_WEIGHTED {
        return vec!["too large"];
    }
    let Some(excused) = empty(&mut subsets.rest(usize::MAX)) else {
        assert!(!reasoner(&mut base).is_consistent().unwrap().value);
        return vec!["no model"];
    };
    let removals = subsets.cheapest(&excused);
    let cost = subsets.cost(removals[0]);

    // Each rest refuses a question that would take it out of OWL 2 DL, and so may the whole.
    for question in case.questions.iter().map(std::slice::from_ref) {
        let mut answers = match ask(&mut base, question, &monitor()) {
            Err(Error::Unsupported(_)) => continue,
            answers => answers.unwrap(),
        };
        assert_eq!(answers.cost.as_ref(), Some(&cost));
        let in_rest = |&it| ask(&mut subsets.rest(it), question, &monitor()).unwrap().claims;
        let each: Vec<_> = removals.iter().map(in_rest).collect();
        for (at, claim) in answers.claims.drain(..).enumerate() {
            assert_eq!(each[0][at].axioms, claim.axioms);
            assert_eq!(claim.exists, each.iter().any(|claims| claims[at].exists), "{claim:?}");
        }
    }
    assert_eq!(empty(&mut base).as_ref(), Some(&excused));

    let statuses = subsets.statuses(&removals);
    let conflicts = reasoner(&mut base).conflicts(usize::MAX).unwrap().value;
    let status = |it: &Conflict| (it.axiom.axiom.clone(), it.status == Status::Defeated);
    assert_eq!(BTreeMap::from_iter(conflicts.listed.iter().map(status)), statuses);
    conflicts.listed.iter().for_each(|conflict| subsets.check_clash(conflict));
    let is_consistent = empty(&mut subsets.rest(0)).inspect(|empty| {
        assert_eq!(conflicts.emptied, empty.len() - excused.len());
    });

    let repair = reasoner(&mut base).repair().unwrap().value;
    let weighted = subsets.weighted.iter().enumerate();
    let removed = weighted.filter(|(_, (axiom, _))| !repair.axioms.contains(axiom));
    assert!(removals.contains(&removed.map(|(at, _)| 1 << at).sum()));
    assert_eq!(repair.axioms.len() + repair.edits.len(), base.axiom_count());

    for (told, &is_defeated) in &statuses {
        check_explanation(&mut base, &subsets, &told.component, is_defeated);
    }
    let mentions = |head: &str| case.to_string().contains(head);
    let loses = |head: &str| statuses.keys().any(|it| format!("{:?}", it.component).contains(head));
    let kinds = [
        ("a class saved", conflicts.emptied > 0),
        ("a tie", removals.len() > 1),
        ("priorities", cost.len() > 1),
        ("nominals", conflicts.emptied > 0 && (mentions("ObjectOneOf") || mentions("HasValue"))),
        ("an assertion lost", loses("Assertion")),
        ("an inconsistent merge", is_consistent.is_none()),
        ("strictly empty classes", !excused.is_empty() && !cost.is_empty()),
    ];
    kinds.into_iter().filter(|it| it.1).map(|it| it.0).collect()
}

/// An axiom that lost may follow all the same, and then from axioms that are not defeated.
fn check_explanation(
    base: &mut KnowledgeBase,
    subsets: &Subsets,
    axiom: &Axiom,
    is_defeated: bool,
) {
    let follows = reasoner(base).entails(std::slice::from_ref(axiom));
    let (Ok(follows), Ok(explanation)) = (follows, reasoner(base).explain(axiom, 2)) else {
        return;
    };
    match explanation.value {
        Explanation::DoesNotFollow(doubts) => {
            assert!(!follows.value && (is_defeated || doubts.is_possible));
        }
        Explanation::Follows(reasons) => {
            assert!(follows.value);
            for support in reasons.supports.iter().chain(&reasons.cases) {
                let mut base = subsets.classical(support.iter().map(|told| &told.axiom));
                assert!(reasoner(&mut base).entails(std::slice::from_ref(axiom)).unwrap().value);
            }
        }
    }
}

/// How many of the cases have shown each kind of thing.
fn check_all(seeds: u64, case: impl Fn(u64) -> Case) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for (seed, case) in (0..seeds).map(|seed| (seed, case(seed))) {
        let Ok(kinds) = std::panic::catch_unwind(|| check(&case)) else {
            panic!("seed {seed}:\n{case}");
        };
        kinds.into_iter().for_each(|kind| *counts.entry(kind).or_default() += 1);
    }
    counts
}

#[test]
fn merges_of_two_ontologies() {
    let counts = check_all(400, merge::case);
    for kind in [
        "a class saved",
        "a tie",
        "priorities",
        "nominals",
        "an assertion lost",
        "an inconsistent merge",
        "strictly empty classes",
    ] {
        assert!(counts.get(kind).is_some_and(|&count| count >= 5), "{kind}: {counts:?}");
    }
}

#[test]
fn ontologies_with_every_construct() {
    for profile in Profile::ALL {
        let counts = check_all(100, |seed| profile.case(seed));
        assert!(
            counts["a class saved"] >= 5 && counts["an assertion lost"] >= 5,
            "{profile}: {counts:?}"
        );
    }
}
