//! On random DL-programs, the answer sets and repairs are those of the definitions.
//!
//! The definitions are applied by trying every set of atoms and every set of deletions. A DL-atom
//! is a plain entailment question to a classical knowledge base.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use scops_reasoner::owl::Iri;
use scops_reasoner::{DlProgram, Error, KnowledgeBase, Monitor, RuleOptions};
use scops_tests::ask::load;
use scops_tests::{Case, Term};

const SEEDS: u64 = 150;
/// A set of these is a bit mask.
const ATOMS: [&str; 5] = ["p(a)", "p(b)", "q(a)", "q(b)", "e(a,b)"];
const GENERAL: [&str; 9] = [
    "SubClassOf(:A :B)",
    "DisjointClasses(:A :B)",
    "SubClassOf(:A ObjectAllValuesFrom(:r :B))",
    "SubClassOf(ObjectSomeValuesFrom(:r :A) :A)",
    "SubClassOf(:B ObjectHasValue(:r :b))",
    "ObjectPropertyRange(:r :A)",
    "FunctionalObjectProperty(:r)",
    "SymmetricObjectProperty(:r)",
    "SubClassOf(owl:Thing ObjectUnionOf(:A :B))",
];
const ASSERTIONS: [&str; 7] = [
    "ClassAssertion(:A :a)",
    "ClassAssertion(:A :b)",
    "ClassAssertion(:B :a)",
    "ClassAssertion(ObjectComplementOf(:B) :b)",
    "ObjectPropertyAssertion(:r :a :b)",
    "ObjectPropertyAssertion(:r :a :a)",
    "SameIndividual(:a :b)",
];
const DECLARED: &str =
    "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(ObjectProperty(:r))
    Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))";

#[derive(Clone, Debug)]
enum Literal {
    Atom(usize),
    /// Each update is a name, with `-` if it is negated, and an input; so is the query, with arguments.
    Dl(Vec<(&'static str, &'static str)>, (&'static str, &'static str)),
}

#[derive(Clone, Debug)]
struct Rule {
    head: Vec<usize>,
    /// Each with whether it is positive.
    body: Vec<(bool, Literal)>,
}

struct Example {
    general: String,
    /// With their weights.
    assertions: Vec<(&'static str, u64)>,
    rules: Vec<Rule>,
    follows: HashMap<(String, String), bool>,
}

/// The weight and the mask of the deleted assertions, and the mask of the atoms.
type Outcome = (u64, usize, usize);

fn members(mask: usize) -> impl Iterator<Item = usize> {
    (0..8).filter(move |at| mask >> at & 1 == 1)
}

fn knowledge(axioms: &str) -> KnowledgeBase {
    let axioms = Term::parse_all(&format!("{DECLARED} {axioms}"));
    load(&Case { axioms, ..Case::default() }).unwrap()
}

fn assertion(name: &str, arguments: &str) -> String {
    let arguments = format!(":{}", arguments.replace(',', " :"));
    match (name, name.strip_prefix('-')) {
        ("r", _) => format!("ObjectPropertyAssertion(:r {arguments})"),
        ("-r", _) => format!("NegativeObjectPropertyAssertion(:r {arguments})"),
        (_, Some(class)) => format!("ClassAssertion(ObjectComplementOf(:{class}) {arguments})"),
        _ => format!("ClassAssertion(:{name} {arguments})"),
    }
}

impl Example {
    fn new(mut rng: Rng) -> Self {
        let literal = |rng: &mut Rng| {
            let updates =
                [("A", "p"), ("A", "q"), ("B", "q"), ("-B", "p"), ("r", "e"), ("-r", "e")];
            let queries = [
                ("A", "a"),
                ("A", "b"),
                ("B", "a"),
                ("B", "b"),
                ("-A", "a"),
                ("-A", "b"),
                ("r", "a,b"),
                ("r", "b,a"),
                ("-r", "a,b"),
            ];
            let count = rng.usize(..3);
            match rng.bool() {
                true => Literal::Atom(rng.usize(..ATOMS.len())),
                false => {
                    Literal::Dl(rng.choose_multiple(updates, count), rng.choice(queries).unwrap())
                }
            }
        };
        let rule = |_| {
            let head: Vec<_> =
                (0..[0, 1, 1, 1, 1, 2][rng.usize(..6)]).map(|_| rng.usize(..ATOMS.len())).collect();
            let length = rng.usize(usize::from(head.is_empty())..3);
            Rule { head, body: (0..length).map(|_| (rng.u8(..3) > 0, literal(&mut rng))).collect() }
        };
        let rules = (0..4).map(rule).collect();
        let assertions = rng.choose_multiple(ASSERTIONS, 3);
        Self {
            general: rng.choose_multiple(GENERAL, 2).join(" "),
            assertions: assertions.into_iter().map(|it| (it, rng.u64(1..4))).collect(),
            rules,
            follows: HashMap::new(),
        }
    }

    fn text(&self) -> String {
        let literal = |(is_positive, literal): &(bool, Literal)| {
            let update = |&(name, input): &(&str, &str)| match name.strip_prefix('-') {
                Some(name) => format!("{name} -= {input}"),
                None => format!("{name} += {input}"),
            };
            let atom = match literal {
                Literal::Atom(at) => ATOMS[*at].into(),
                Literal::Dl(updates, (name, arguments)) => {
                    format!(
                        "DL[{}; {name}]({arguments})",
                        updates.iter().map(update).collect::<Vec<_>>().join(", ")
                    )
                }
            };
            if *is_positive { atom } else { format!("not {atom}") }
        };
        let rule = |rule: &Rule| {
            let head: Vec<_> = rule.head.iter().map(|&at| ATOMS[at]).collect();
            let body: Vec<_> = rule.body.iter().map(literal).collect();
            format!("{} :- {}.\n", head.join(" | "), body.join(", "))
        };
        self.rules.iter().map(rule).collect()
    }

    fn entails(&mut self, deleted: usize, added: &str, query: String) -> bool {
        let kept = members(!deleted).filter_map(|at| Some(self.assertions.get(at)?.0));
        let axioms = format!("{} {added} {}", self.general, kept.collect::<Vec<_>>().join(" "));
        *self.follows.entry((axioms, query)).or_insert_with_key(|(axioms, query)| {
            let query = Term::parse(query).to_axiom().component;
            match knowledge(axioms).reasoner(&Monitor::new()).entails(&[query]) {
                Err(Error::Inconsistent) => true,
                answer => answer.unwrap().value,
            }
        })
    }

    fn holds(
        &mut self,
        deleted: usize,
        atoms: usize,
        (is_positive, literal): &(bool, Literal),
    ) -> bool {
        let (updates, (name, arguments)) = match literal {
            Literal::Atom(at) => return (atoms >> at & 1 == 1) == *is_positive,
            Literal::Dl(updates, query) => (updates, query),
        };
        let mut added = String::new();
        for (name, input) in updates {
            let inputs = members(atoms).filter_map(|at| ATOMS[at].strip_prefix(input));
            added.extend(inputs.map(|it| assertion(name, it.trim_matches(['(', ')'])) + " "));
        }
        self.entails(deleted, &added, assertion(name, arguments)) == *is_positive
    }

    /// Whether `atoms` is a minimal model of its reduct.
    fn is_answer_set(&mut self, deleted: usize, atoms: usize, weak: bool) -> bool {
        let mut reduct = self.rules.clone();
        reduct.retain(|rule| rule.body.iter().all(|it| self.holds(deleted, atoms, it)));
        for rule in reduct.iter_mut().filter(|_| weak) {
            rule.body.retain(|it| matches!(it, (true, Literal::Atom(_))));
        }
        let mut is_model = |atoms: usize| {
            reduct.iter().all(|rule| {
                rule.head.iter().any(|at| atoms >> at & 1 == 1)
                    || !rule.body.iter().all(|it| self.holds(deleted, atoms, it))
            })
        };
        is_model(atoms) && !(0..atoms).any(|subset| subset & !atoms == 0 && is_model(subset))
    }

    /// The answer sets of the repairs that hold no other repair.
    fn expected(&mut self, weak: bool) -> BTreeSet<Outcome> {
        let mut found = BTreeSet::<Outcome>::new();
        for deleted in 0..1 << self.assertions.len() {
            let is_needless = found.iter().any(|&(_, other, _)| other & !deleted == 0);
            if !is_needless
                && !self.entails(deleted, "", "SubClassOf(owl:Thing owl:Nothing)".into())
            {
                let weight = members(deleted).map(|at| self.assertions[at].1).sum();
                let sets =
                    (0..1 << ATOMS.len()).filter(|&it| self.is_answer_set(deleted, it, weak));
                found.extend(sets.map(|atoms| (weight, deleted, atoms)));
            }
        }
        found
    }

    fn actual(&self, weak: bool) -> Vec<Outcome> {
        let weigh = |&(axiom, weight): &(&str, u64)| {
            Term::parse(axiom)
                .annotated(&format!(r#"Annotation(scops:weight "{weight}")"#))
                .to_axiom()
        };
        let told: Vec<_> = self.assertions.iter().map(weigh).collect();
        let mut base = knowledge(&self.general);
        base.tell(told.clone()).unwrap();
        let mut options = RuleOptions::default();
        (options.weak, options.repair) = (weak, true);
        let program = DlProgram::parse(&self.text(), resolve).unwrap();
        let sets = base.answer_sets(&program, &options, &Monitor::new()).unwrap().value.listed;
        let outcome = |set: &scops_reasoner::AnswerSet| {
            let weight: u128 = set.loss.levels().iter().map(|it| it.sum.millionths()).sum();
            let deleted = set
                .deleted
                .iter()
                .map(|it| 1 << told.iter().position(|known| known == it).unwrap());
            let atoms =
                set.atoms.iter().map(|it| 1 << ATOMS.iter().position(|known| known == it).unwrap());
            (weight as u64 / 1_000_000, deleted.sum(), atoms.sum())
        };
        sets.iter().map(outcome).collect()
    }
}

fn resolve(name: &str) -> Result<Iri, String> {
    let class = Term::parse(&format!("Declaration(Class(:{name}))")).to_axiom().component;
    match class {
        horned_owl::model::Component::DeclareClass(it) => Ok(it.0.0),
        _ => unreachable!("it declares a class"),
    }
}

#[test]
fn answer_sets_and_repairs_are_those_of_the_definitions() {
    let (mut differing, mut repaired) = (0, 0);
    for seed in 0..SEEDS {
        let mut example = Example::new(Rng::with_seed(seed));
        let [flp, weak] = [false, true].map(|weak| {
            let (expected, actual) = (example.expected(weak), example.actual(weak));
            let case = format!(
                "seed {seed}, weak={weak}\n{} {:?}\n{}",
                example.general,
                example.assertions,
                example.text()
            );
            assert!(actual.is_sorted_by_key(|&(weight, ..)| weight), "{case}");
            assert_eq!(
                (actual.len(), &BTreeSet::from_iter(actual)),
                (expected.len(), &expected),
                "{case}"
            );
            expected
        });
        differing += usize::from(flp != weak);
        repaired += usize::from(flp.iter().any(|&(weight, ..)| weight > 0));
    }
    assert!(differing > 0 && repaired > 0, "{differing} differ, {repaired} are repaired");
}

#[test]
fn a_dl_atom_supports_itself_in_a_weak_answer_set_only() {
    let rule =
        Rule { head: vec![0], body: vec![(true, Literal::Dl(vec![("A", "p")], ("A", "a")))] };
    let example = Example {
        general: String::new(),
        assertions: Vec::new(),
        rules: vec![rule],
        follows: HashMap::new(),
    };
    assert_eq!(example.actual(false), [(0, 0, 0)]);
    assert_eq!(example.actual(true), [(0, 0, 0), (0, 0, 1)]);
}
