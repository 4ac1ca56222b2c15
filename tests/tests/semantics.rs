//! On random ontologies, the other semantics agree with an exhaustive search over small models.

use fastrand::Rng;
use scops_tests::compare::{Verdict, compare};
use scops_tests::generate::Profile;
use scops_tests::shrink::shrink;
use scops_tests::{Case, HANG, Term};

const SEEDS: u64 = 80;

fn agrees(profile: Profile, adapt: fn(&mut Case, &mut Rng)) {
    // With counting and inverses, a model that the search does not find may be infinite.
    let judge = |case: &Case| compare(case, Profile::Sroiq, HANG);
    let mut undecided = Vec::new();
    for seed in 0..SEEDS {
        let mut case = profile.case(2 * seed);
        case.axioms.iter_mut().for_each(|axiom| *axiom = axiom.annotated(""));
        adapt(&mut case, &mut Rng::with_seed(seed));
        match judge(&case) {
            Verdict::Agreed => {}
            Verdict::Undecided(why) => undecided.push(format!("seed {seed}: {why}")),
            Verdict::Failed(_) => {
                let case = shrink(case, |case| matches!(judge(case), Verdict::Failed(_)));
                panic!("{profile}, seed {seed}: {}\n{case}", judge(&case));
            }
        }
    }
    assert!(undecided.len() <= 2, "too many undecided cases: {undecided:#?}");
}

fn has(term: &Term, heads: &str) -> bool {
    term.parts().iter().any(|part| heads.split(' ').any(|head| head == part.head))
}

/// Keeps the names that the questions use, when their axioms have gone.
fn declare_names(case: &mut Case) {
    let declare = |name| Term::parse(&format!("Declaration(NamedIndividual(:{name}))"));
    case.axioms.extend(["a", "b", "c"].map(declare));
}

fn quasi_classical(case: &mut Case, _: &mut Rng) {
    let is_outside = |term: &Term| has(term, "ObjectOneOf ObjectHasValue ObjectHasSelf");
    case.axioms.retain(|axiom| !is_outside(axiom));
    declare_names(case);
    case.questions.retain(|question| !is_outside(question));
    case.settings.push(("semantics".into(), "quasi-classical".into()));
}

fn circumscription(case: &mut Case, rng: &mut Rng) {
    let mut closed = vec![":A"];
    closed.extend([":B", ":r"].into_iter().filter(|_| rng.bool()));
    let close = |name| Term::parse(&format!(r#"AnnotationAssertion(scops:closed {name} "true")"#));
    case.axioms.extend(closed.into_iter().map(close));
    let is_assertion = |axiom: &Term| axiom.head.ends_with("Assertion");
    case.questions.retain(|it| it.head != "Possible" || it.args.iter().all(is_assertion));
    case.settings.push(("semantics".into(), "circumscription".into()));
}

/// Without existentials the individuals fall into independent parts, which is another search.
fn circumscription_in_parts(case: &mut Case, rng: &mut Rng) {
    case.axioms.retain(|axiom| !has(axiom, "ObjectSomeValuesFrom ObjectOneOf ObjectHasValue"));
    for name in ["a", "b", "c", "d"] {
        let class =
            [":A", ":B", ":C", "ObjectComplementOf(:C)", "ObjectUnionOf(:A :B)"][rng.usize(..5)];
        case.axioms.push(Term::parse(&format!("ClassAssertion({class} :{name})")));
    }
    circumscription(case, rng);
}

/// Names that are told the same are answered for together, unless something sets one apart.
fn circumscription_of_twins(case: &mut Case, rng: &mut Rng) {
    let mut text = String::from(
        "SubClassOf(:B ObjectUnionOf(:A :C)) ClassAssertion(:A :a) ClassAssertion(:B :b) ClassAssertion(:B :c)",
    );
    let extras = [
        "DifferentIndividuals(:a :b)",
        "IrreflexiveObjectProperty(:s) ObjectPropertyAssertion(:s :a :c)",
        "ObjectPropertyAssertion(:r :c :a)",
        "DisjointClasses(:A :C)",
    ];
    text.extend(extras.into_iter().filter(|_| rng.u8(..3) == 0));
    case.axioms = Term::parse_all(&text);
    case.questions = Term::parse_all("Realization() ClassHierarchy() Instances(:C)");
    circumscription(case, rng);
}

#[test]
fn circumscription_with_twins() {
    agrees(Profile::Alc, circumscription_of_twins);
}

#[test]
fn quasi_classical_shi() {
    agrees(Profile::Shi, quasi_classical);
}

#[test]
fn quasi_classical_with_counting() {
    agrees(Profile::Alchoq, quasi_classical);
}

#[test]
fn circumscription_alchoq() {
    agrees(Profile::Alchoq, circumscription);
}

/// With counting too, the minimal models could all be infinite, which the search cannot see.
#[test]
fn circumscription_sroi() {
    agrees(Profile::Sroiq, |case, rng| {
        let counting = "FunctionalObjectProperty InverseFunctionalObjectProperty ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality";
        case.axioms.retain(|axiom| !has(axiom, counting));
        declare_names(case);
        circumscription(case, rng);
    });
}

#[test]
fn circumscription_with_independent_parts() {
    agrees(Profile::Shi, circumscription_in_parts);
}
