//! After any sequence of changes, a knowledge base answers like one that is freshly loaded.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use scops_reasoner::{Error, KnowledgeBase, Monitor};
use scops_tests::ask::{ask, load};
use scops_tests::generate::{Profile, weight};
use scops_tests::{Case, HANG, Term};

const SEEDS: u64 = 40;
const STEPS: usize = 16;
const SETTINGS: [(&str, &[&str]); 6] = [
    ("tolerate", &["weighted", "assertions", "all"]),
    ("semantics", &["preferential", "preferential", "classical"]),
    ("weightProperty", &["urn:scops:vocab#weight", "urn:scops:vocab#weight", "urn:example:other"]),
    ("uniqueNameAssumption", &["false", "true"]),
    ("absorption", &["false", "true"]),
    ("lazyUnfolding", &["false", "true"]),
];

/// A knowledge base, and beside it what it should hold.
struct History {
    base: KnowledgeBase,
    expected: Case,
    /// The axioms to draw from.
    pool: Vec<Term>,
    rng: Rng,
    log: Vec<String>,
}

impl History {
    fn step(&mut self) {
        let count = self.rng.usize(1..=3);
        let some = self.rng.choose_multiple(self.pool.iter().cloned(), count);
        match self.rng.u8(..12) {
            0..4 => self.change(&[], &some),
            4..6 => self.change(&some, &[]),
            6 => self.change(&some, &some[..1]),
            7 | 8 => self.reweigh(),
            9 => self.fail(&some),
            10 => self.abandon(&some),
            _ => self.set(),
        }
    }

    fn change(&mut self, retracted: &[Term], told: &[Term]) {
        let mut change = self.base.change();
        for axiom in retracted {
            self.log.push(format!("retract {axiom}"));
            change.retract(&axiom.to_axiom());
            self.expected.axioms.retain(|other| other.canonical() != axiom.canonical());
        }
        for axiom in told {
            self.log.push(format!("tell {axiom}"));
            change.tell(&axiom.to_axiom()).unwrap();
            self.expected.axioms.push(axiom.clone());
        }
        change.commit().unwrap();
    }

    fn reweigh(&mut self) {
        let logical = self.expected.axioms.iter().filter(|axiom| axiom.head != "Declaration");
        if let Some(old) = self.rng.choice(logical.cloned().collect::<Vec<_>>()) {
            let new = old.annotated(&weight(&mut self.rng));
            self.pool.push(new.clone());
            self.change(&[old], &[new]);
        }
    }

    /// Tells good axioms and then one with a bad weight, which must undo them all.
    fn fail(&mut self, good: &[Term]) {
        let property = self.base.settings().get("weightProperty").unwrap();
        let bad = Term::parse(&format!(r#"SubClassOf(Annotation(<{property}> "high") :New :A)"#));
        if self.expected.setting("semantics") != Some("classical") {
            self.log.extend(good.iter().map(|axiom| format!("fail to tell {axiom}")));
            let told = self.base.tell(good.iter().chain([&bad]).map(Term::to_axiom));
            assert!(matches!(told, Err(Error::Weight { .. })), "{told:?}");
        }
    }

    fn abandon(&mut self, axioms: &[Term]) {
        self.log.extend(axioms.iter().map(|axiom| format!("abandon a change of {axiom}")));
        let mut change = self.base.change();
        change.retract(&axioms[0].to_axiom());
        axioms[1..].iter().for_each(|axiom| change.tell(&axiom.to_axiom()).unwrap());
    }

    fn set(&mut self) {
        let (key, values) = self.rng.choice(SETTINGS).unwrap();
        let value = self.rng.choice(values).unwrap();
        self.log.push(format!("set {key}={value}"));
        self.base.set(key, value).unwrap();
        self.expected.settings.push((key.into(), value.to_string()));
    }

    /// Asks with so little time that the work is stopped at some point or other.
    fn interrupt(&mut self, questions: &[Term]) -> bool {
        let time = Duration::from_micros(self.rng.u64(..2000));
        self.log.push(format!("ask all with a timeout of {time:?}"));
        let monitor = Monitor::new().with_timeout(Some(time));
        ask(&mut self.base, questions, &monitor) == Err(Error::Timeout)
    }

    fn check(&mut self, questions: &[Term], title: &str) {
        self.log.extend(questions.iter().map(|question| format!("ask {question}")));
        let log = format!("{title}\n{}", self.log.join("\n"));
        let mut fresh = load(&self.expected).unwrap();
        let axioms = |base: &KnowledgeBase| base.axioms().collect::<BTreeSet<_>>();
        let distinct: BTreeSet<_> = self.expected.axioms.iter().map(Term::canonical).collect();
        assert_eq!(self.base.axiom_count(), distinct.len(), "{log}");
        assert_eq!(axioms(&self.base), axioms(&fresh), "{log}");
        assert_eq!(self.base.has_weights(), fresh.has_weights(), "{log}");
        let monitor = Monitor::new().with_timeout(Some(HANG));
        match ask(&mut fresh, questions, &monitor) {
            Err(Error::Limit(_)) => {}
            answers => {
                let answers = answers.unwrap_or_else(|error| panic!("{error}\n{log}"));
                assert_eq!(ask(&mut self.base, questions, &monitor), Ok(answers), "{log}");
            }
        }
    }
}

#[test]
fn changes_answer_like_a_fresh_load() {
    for (profile, seed) in Profile::ALL.into_iter().flat_map(|it| (0..SEEDS).map(move |n| (it, n)))
    {
        let Case { axioms: pool, questions, .. } = profile.case(seed);
        let (expected, rng) = (Case::default(), Rng::with_seed(seed));
        let base = load(&expected).unwrap();
        let mut history = History { base, expected, pool, rng, log: Vec::new() };
        let title = format!("{profile} seed {seed}");
        for _ in 0..STEPS {
            history.step();
            if history.rng.u8(..3) > 0 {
                let some = history.rng.choose_multiple(questions.iter().cloned(), 4);
                history.check(&some, &title);
            }
        }
        history.check(&questions, &title);
    }
}

#[test]
fn an_interrupted_question_leaves_no_trace() {
    let mut interrupted = 0;
    for (profile, seed) in Profile::ALL.into_iter().flat_map(|it| (0..SEEDS).map(move |n| (it, n)))
    {
        let expected = profile.case(2 * seed);
        let (base, questions) = (load(&expected).unwrap(), expected.questions.clone());
        let rng = Rng::with_seed(seed);
        let mut history = History { base, expected, pool: Vec::new(), rng, log: Vec::new() };
        interrupted += (0..4).filter(|_| history.interrupt(&questions)).count();
        history.check(&questions, &format!("{profile} seed {}", 2 * seed));
    }
    assert!(interrupted > 0);
}

#[test]
fn a_setting_that_makes_a_bad_weight_count_changes_nothing() {
    let axioms = Term::parse_all(
        r#"ClassAssertion(Annotation(scops:weight "2") Annotation(:trust "3") owl:Nothing :a)
           ClassAssertion(Annotation(:trust "high") :A :a)"#,
    );
    let mut base = load(&Case { axioms, ..Case::default() }).unwrap();
    let refused = base.set("weightProperty", "http://example.org/test#trust");
    assert!(matches!(refused, Err(Error::Weight { .. })), "{refused:?}");
    let cost = base.reasoner(&Monitor::new()).cost().unwrap();
    assert_eq!((cost.value.to_string(), cost.warnings.len()), ("2".into(), 0));
}
