//! The comparison catches wrong answers of either kind, and shrinking finds the heart of a case.

use scops_tests::ask::{Answers, Claim};
use scops_tests::compare::{Kind, Verdict, judge};
use scops_tests::generate::Profile;
use scops_tests::search::Search;
use scops_tests::shrink::shrink;
use scops_tests::{Case, Term};

fn case(axioms: &str) -> Case {
    Case { axioms: Term::parse_all(axioms), ..Case::default() }
}

#[test]
fn wrong_answers_are_caught() {
    let case = case(
        r#"ClassAssertion(Annotation(scops:weight "2") :A :a)
           ClassAssertion(Annotation(scops:weight "1") ObjectComplementOf(:A) :a)"#,
    );
    let verdict = |sum: Option<u64>, axiom: &str, follows: bool, profile| {
        let (question, axioms) = (Term::parse("Entails()"), Term::parse_all(axiom));
        let claims = vec![Claim { question, axioms, truth: false, exists: !follows }];
        let answers = Answers { cost: sum.map(|sum| vec![(1, sum * 500_000)]), claims };
        match judge(&case, &answers, profile) {
            Verdict::Agreed => "agreed",
            Verdict::Undecided(_) => "undecided",
            Verdict::Failed(fault) if fault.kind == Kind::Refuted => "refuted",
            Verdict::Failed(_) => "unconfirmed",
        }
    };
    let (a, b) = ("ClassAssertion(:A :a)", "ClassAssertion(:B :a)");
    assert_eq!(verdict(Some(2), a, true, Profile::Alc), "agreed");
    assert_eq!(verdict(None, a, true, Profile::Alc), "refuted");
    assert_eq!(verdict(Some(4), a, true, Profile::Alc), "refuted");
    assert_eq!(verdict(Some(1), a, true, Profile::Alc), "unconfirmed");
    assert_eq!(verdict(Some(2), b, true, Profile::Sroiq), "refuted");
    assert_eq!(verdict(Some(2), a, false, Profile::Alc), "unconfirmed");
    assert_eq!(verdict(Some(2), a, false, Profile::Sroiq), "undecided");
}

#[test]
fn shrinking_keeps_only_what_fails() {
    let large = case(
        "SubClassOf(:B :C) SubClassOf(:A ObjectIntersectionOf(:D ObjectSomeValuesFrom(:r owl:Nothing))) \
         ObjectPropertyAssertion(:r :a :b) ClassAssertion(ObjectIntersectionOf(:A :B) :a)",
    );
    let small = shrink(large, |case| Search::new(case, 2).unwrap().cost.is_none());
    assert_eq!(small, case("SubClassOf(:A owl:Nothing) ClassAssertion(:A :a)"));
}
