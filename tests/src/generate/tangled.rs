//! A few individuals with many doubtful facts, each of a weight of its own, under strict axioms
//! that tie the conflicts together.

use fastrand::Rng;

use crate::{Case, Term};

const NAMES: [&str; 5] = [":a", ":b", ":c", ":d", ":e"];

/// Strict axioms, and the facts that are drawn under them. Each `?` stands for an individual.
const SHAPES: [(&str, &[&str]); 5] = [
    (
        "DisjointClasses(:A :B :C) SubClassOf(:D :A) ObjectPropertyDomain(:r :D)
         ObjectPropertyRange(:r :B) ObjectPropertyDomain(:s :B) ObjectPropertyRange(:s :C)",
        &[
            "ObjectPropertyAssertion(:r ? ?)",
            "ObjectPropertyAssertion(:s ? ?)",
            "ClassAssertion(:C ?)",
        ],
    ),
    (
        "DifferentIndividuals(:a :b :c) DisjointClasses(:A :B)",
        &[
            "SameIndividual(? ?)",
            "SameIndividual(? ?)",
            "ClassAssertion(:A ?)",
            "ClassAssertion(:B ?)",
        ],
    ),
    (
        "TransitiveObjectProperty(:t) DisjointClasses(:A :B :C)
         EquivalentClasses(:A ObjectHasValue(:t :a)) EquivalentClasses(:B ObjectHasValue(:t :b))
         SubClassOf(ObjectSomeValuesFrom(:t :D) :C) ClassAssertion(:D :c)",
        &["ObjectPropertyAssertion(:t ? ?)"],
    ),
    (
        "DifferentIndividuals(:a :b :c :d) SubClassOf(owl:Thing ObjectMaxCardinality(2 :r))
         SubClassOf(:A ObjectMaxCardinality(1 ObjectInverseOf(:r)))",
        &[
            "ObjectPropertyAssertion(:r ? ?)",
            "ObjectPropertyAssertion(:r ? ?)",
            "ClassAssertion(:A ?)",
        ],
    ),
    (
        "DisjointUnion(:D :A :B) SubClassOf(:A ObjectAllValuesFrom(:r :B))
         SubClassOf(:B ObjectAllValuesFrom(:r :A)) ObjectPropertyDomain(:r :D)",
        &[
            "ObjectPropertyAssertion(:r ? ?)",
            "ObjectPropertyAssertion(:r ? ?)",
            "ClassAssertion(:A ?)",
        ],
    ),
];

pub(super) fn case(mut rng: Rng) -> Case {
    let (strict, facts) = SHAPES[rng.usize(..SHAPES.len())];
    let mut axioms = Term::parse_all(strict);
    // Few different weights make ties, and many make none.
    let heaviest = [3, 30, 999][rng.usize(..3)];
    for _ in 0..rng.u8(8..=14) {
        let mut names = NAMES;
        rng.shuffle(&mut names);
        let fact =
            facts[rng.usize(..facts.len())].replacen('?', names[0], 1).replace('?', names[1]);
        let priority = if rng.u8(..12) == 0 { 2 } else { 1 };
        axioms.push(Term::parse(&fact).annotated(&format!(
            r#"Annotation(scops:weight "0.{:03}") Annotation(scops:priority "{priority}")"#,
            rng.u16(1..=heaviest)
        )));
    }
    rng.shuffle(&mut axioms);
    let questions =
        "Realization() SameAs(:a) Values(:r :b) Values(:t :d) Instances(ObjectComplementOf(:A))";
    Case { axioms, questions: Term::parse_all(questions), ..Case::default() }
}
