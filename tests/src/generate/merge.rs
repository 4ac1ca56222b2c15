//! Two small ontologies, with weighted mappings between them that often empty a class.

use fastrand::Rng;

use super::weight;
use crate::{Case, Term};

const SIDES: [[&str; 4]; 2] = [[":A", ":B", ":C", ":D"], [":E", ":F", ":G", ":H"]];
const PROPERTIES: [&str; 2] = [":r", ":s"];

/// The merge with this seed.
pub fn case(seed: u64) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let is_rich = rng.bool();
    let mut axioms = Vec::new();
    for (classes, property) in SIDES.into_iter().zip(PROPERTIES) {
        for _ in 0..rng.usize(3..=6) {
            let is_weighted = rng.u8(..12) == 0;
            let annotations = if is_weighted { weight(rng) } else { String::new() };
            axioms.push(own_axiom(rng, classes, property, is_rich).annotated(&annotations));
        }
    }
    let is_level = rng.bool();
    let weigh = |rng: &mut Rng, row: usize| {
        let weight = if is_level { r#"Annotation(scops:weight "1")"#.into() } else { weight(rng) };
        format!(r#"{weight} Annotation(rdfs:comment "row {row}")"#)
    };
    for row in 0..rng.usize(3..=7) {
        axioms.push(mapping(rng, is_rich).annotated(&weigh(rng, row)));
    }
    let questions = "ClassHierarchy() PropertyHierarchy() Realization()
        Satisfiable(ObjectIntersectionOf(:A :E)) Instances(ObjectUnionOf(:B :F))
        Entails(SubClassOf(:A ObjectUnionOf(:E :F :G))) Entails(DisjointClasses(:C :G))
        Possible(SubClassOf(owl:Thing :H)) Possible(ClassAssertion(ObjectIntersectionOf(:D :H) :a))";
    let declare = |class| format!("Declaration(Class({class})) ");
    let declarations: String = SIDES.into_iter().flatten().map(declare).collect();
    axioms.extend(Term::parse_all(&(declarations + "Declaration(NamedIndividual(:a))")));
    Case { axioms, questions: Term::parse_all(questions), ..Case::default() }
}

/// Only a rich ontology has individuals, or rules that leave a choice.
fn own_axiom(rng: &mut Rng, mut classes: [&str; 4], property: &str, is_rich: bool) -> Term {
    rng.shuffle(&mut classes);
    let ([one, two, three, _], name) = (classes, [":a", ":b"][rng.usize(..2)]);
    Term::parse(&match rng.u8(..if is_rich { 16 } else { 9 }) {
        0..=2 => format!("SubClassOf({one} {two})"),
        3..=5 => format!("DisjointClasses({one} {two})"),
        6 => format!("SubClassOf({one} ObjectSomeValuesFrom({property} {two}))"),
        7 => format!("ObjectPropertyRange({property} {one})"),
        8 => format!("ObjectPropertyDomain({property} {one})"),
        9 | 10 => format!("ClassAssertion({one} {name})"),
        11 => format!("SubClassOf({one} ObjectOneOf({name}))"),
        12 => format!("SubClassOf({one} ObjectHasValue({property} {name}))"),
        13 => format!("SubClassOf({one} ObjectAllValuesFrom({property} {two}))"),
        14 => format!("SubClassOf({one} ObjectUnionOf({two} {three}))"),
        _ => format!("EquivalentClasses({one} ObjectSomeValuesFrom({property} {two}))"),
    })
}

fn mapping(rng: &mut Rng, is_rich: bool) -> Term {
    let [left, right] = SIDES.map(|classes| classes[rng.usize(..4)]);
    Term::parse(&match rng.u8(..if is_rich { 10 } else { 8 }) {
        0..=4 => format!("EquivalentClasses({left} {right})"),
        5 => format!("SubClassOf({left} {right})"),
        6 => format!("SubClassOf({right} {left})"),
        7 => "EquivalentObjectProperties(:r :s)".into(),
        8 => "SameIndividual(:a :b)".into(),
        _ => format!("ClassAssertion({left} :a)"),
    })
}
