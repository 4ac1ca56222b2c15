//! `reason -o`: the inferences as an ontology of their own.

use std::collections::BTreeSet;
use std::path::Path;

use horned_owl::model::{
    AnnotationProperty, Class, ClassAssertion, DeclareClass, DeclareNamedIndividual,
    DeclareObjectProperty, EquivalentClasses, NamedIndividual, ObjectProperty,
    ObjectPropertyAssertion, SameIndividual, SubClassOf,
};
use scops::documents::{self, Header};
use scops_reasoner::owl::{AnnotatedAxiom, Annotation, Axiom, Iri, Literal, iri};
use scops_reasoner::vocabulary::{LABEL, NOTHING};

use super::Inferences;
use crate::failure::Failure;
use crate::input::Input;

const COMMENT: &str = "http://www.w3.org/2000/01/rdf-schema#comment";

pub fn write(path: &Path, inferences: &Inferences, input: &Input) -> Result<(), Failure> {
    let mut notes = vec![format!("Inferred by Scops, at a least cost of {}.", inferences.cost)];
    notes.extend(input.caveat().map(|caveat| format!("Every axiom may be affected: {caveat}.")));
    let comment = |literal| Annotation {
        ap: AnnotationProperty(iri(COMMENT)),
        av: Literal::Simple { literal }.into(),
        ann: BTreeSet::new(),
    };
    let header =
        Header { annotations: notes.into_iter().map(comment).collect(), ..Header::default() };
    let is_label = |axiom: &AnnotatedAxiom| match &axiom.component {
        Axiom::AnnotationAssertion(assertion) => assertion.ann.ap.0.as_ref() == LABEL,
        _ => false,
    };
    let labels = input.base.axioms().filter(is_label);
    let axioms = axioms(inferences).into_iter().map(AnnotatedAxiom::from).chain(labels);
    Ok(documents::write(path, &header, &input.prefixes, axioms)?)
}

fn axioms(inferences: &Inferences) -> Vec<Axiom> {
    let class = |iri: &Iri| Class(iri.clone());
    let nothing = iri(NOTHING);
    let unsatisfiable = inferences.unsatisfiable().into_iter().map(|it| (it, vec![&nothing]));
    let mut axioms: Vec<Axiom> = Vec::new();
    for (sub, superclasses) in unsatisfiable.chain(inferences.superclasses()) {
        axioms.push(DeclareClass(class(sub)).into());
        for sup in superclasses {
            axioms.push(SubClassOf { sub: class(sub).into(), sup: class(sup).into() }.into());
        }
    }
    for group in inferences.equivalent() {
        axioms.push(EquivalentClasses(group.iter().map(|it| class(it).into()).collect()).into());
    }
    for (individual, types) in inferences.types() {
        let individual = NamedIndividual(individual.clone());
        axioms.push(DeclareNamedIndividual(individual.clone()).into());
        for ce in types.into_iter().map(|it| class(it).into()) {
            axioms.push(ClassAssertion { ce, i: individual.clone().into() }.into());
        }
    }
    let individual = |iri: &Iri| NamedIndividual(iri.clone()).into();
    for group in inferences.same.iter().flatten() {
        axioms.push(SameIndividual(group.iter().map(individual).collect()).into());
    }
    let mut declared = BTreeSet::new();
    for (from, property, to) in inferences.edges.iter().flatten() {
        let ope = ObjectProperty(property.clone());
        if declared.insert(property) {
            axioms.push(DeclareObjectProperty(ope.clone()).into());
        }
        let (ope, from, to) = (ope.into(), individual(from), individual(to));
        axioms.push(ObjectPropertyAssertion { ope, from, to }.into());
    }
    axioms
}
