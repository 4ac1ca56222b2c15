//! A classically consistent ontology, from one preferred interpretation.

use horned_owl::model::{
    ClassExpression as Class, Component, DataRange, Datatype, DisjointClasses, EquivalentClasses,
    NamedIndividual, SubClassOf,
};

use super::conflicts::{Conflict, Location};
use super::{Explainer, Told};
use crate::engine::Failure;
use crate::owl::{AnnotatedAxiom, Axiom, ClassExpression, Iri, ObjectPropertyExpression, iri};
use crate::query::Inquiry;
use crate::{Cost, vocabulary};

/// A knowledge base with what fails in one preferred interpretation taken out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// The least cost, which is what the repair gives up.
    pub cost: Cost,
    /// The told axioms in their order, with the edits made, and without those that weigh zero.
    pub axioms: Vec<AnnotatedAxiom>,
    /// What was changed.
    pub edits: Vec<Edit>,
    /// What the repair gave up although another, as cheap, keeps it. Their clashes are not looked up.
    pub broken_ties: Vec<Conflict>,
}

/// What a repair did to one axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The told axiom.
    pub axiom: Told,
    /// Where it fails.
    pub exceptions: Vec<Location>,
    /// The same with these exceptions, and with the same annotations. Empty if it was removed:
    /// because it is charged once, or because OWL cannot state its exceptions.
    pub replacements: Vec<AnnotatedAxiom>,
}

impl Explainer<'_> {
    pub(super) fn repair(&self, inquiry: &mut Inquiry<'_>) -> Repair {
        let paid: Vec<&Failure> = self.failures.iter().filter(|failure| failure.paid > 0).collect();
        let mut groups =
            paid.chunk_by(|one, other| one.instance.axiom == other.instance.axiom).peekable();
        let (mut axioms, mut edits) = (Vec::new(), Vec::new());
        let ontology = self.search.ontology;
        for id in ontology.ids().filter(|&id| !ontology.is_dropped(id, self.search.settings)) {
            let Some(failures) = groups.next_if(|group| group[0].instance.axiom == id) else {
                axioms.push(ontology.annotated(id));
                continue;
            };
            let axiom = self.told(id);
            let mut exceptions: Vec<Location> =
                failures.iter().map(|failure| self.location(failure.instance.at)).collect();
            exceptions.sort();
            let name = |location: &Location| {
                if let Location::Individual(name) = location { Some(name.clone()) } else { None }
            };
            let translator = &mut inquiry.engine.translator;
            let is_simple = |property: &_| {
                let role = translator.role(property);
                translator.rules.roles.is_simple(role)
            };
            let names: Option<Vec<Iri>> = exceptions.iter().map(name).collect();
            let weakened = names
                .map(|names| weaken(&axiom.axiom.component, names, is_simple))
                .unwrap_or_default();
            let annotate = |component| AnnotatedAxiom { component, ann: axiom.axiom.ann.clone() };
            let replacements: Vec<AnnotatedAxiom> = weakened.into_iter().map(annotate).collect();
            axioms.extend(replacements.iter().cloned());
            edits.push(Edit { axiom, exceptions, replacements });
        }
        let broken_ties = paid
            .iter()
            .filter(|failure| !failure.always)
            .map(|failure| self.outline(failure))
            .collect();
        Repair { cost: inquiry.engine.cost().clone(), axioms, edits, broken_ties }
    }
}

/// Axioms that say the same of every element but the exceptions; none if OWL 2 DL has no such.
pub(super) fn weaken(
    axiom: &Axiom,
    exceptions: Vec<Iri>,
    is_simple: impl FnOnce(&ObjectPropertyExpression) -> bool,
) -> Vec<Axiom> {
    use Component as C;
    let exceptions = Class::ObjectOneOf(
        exceptions.into_iter().map(|name| NamedIndividual(name).into()).collect(),
    );
    let others = Class::ObjectComplementOf(exceptions.into());
    let ordinary =
        |class: &ClassExpression| Class::ObjectIntersectionOf(vec![class.clone(), others.clone()]);
    let all_ordinary = |classes: &[ClassExpression]| classes.iter().map(ordinary).collect();
    let thing =
        || Box::new(ClassExpression::from(horned_owl::model::Class(iri(vocabulary::THING))));
    let literal =
        || DataRange::Datatype(Datatype(iri("http://www.w3.org/2000/01/rdf-schema#Literal")));
    let at_most_one = |ope| Class::ObjectMaxCardinality { n: 1, ope, bce: thing() };
    let of_others = |sup| (others.clone(), sup);
    let (sub, sup) = match axiom.clone() {
        C::EquivalentClasses(it) => return vec![EquivalentClasses(all_ordinary(&it.0)).into()],
        C::DisjointClasses(it) => return vec![DisjointClasses(all_ordinary(&it.0)).into()],
        C::DisjointUnion(it) => {
            let sides = [it.0.into(), Class::ObjectUnionOf(it.1.clone())];
            return vec![
                EquivalentClasses(all_ordinary(&sides)).into(),
                DisjointClasses(all_ordinary(&it.1)).into(),
            ];
        }
        C::SubClassOf(it) => (ordinary(&it.sub), it.sup),
        C::ObjectPropertyDomain(it) => {
            (ordinary(&Class::ObjectSomeValuesFrom { ope: it.ope, bce: thing() }), it.ce)
        }
        C::DataPropertyDomain(it) => {
            (ordinary(&Class::DataSomeValuesFrom { dp: it.dp, dr: literal() }), it.ce)
        }
        C::ObjectPropertyRange(it) => {
            of_others(Class::ObjectAllValuesFrom { ope: it.ope, bce: it.ce.into() })
        }
        C::DataPropertyRange(it) => of_others(Class::DataAllValuesFrom { dp: it.dp, dr: it.dr }),
        C::FunctionalObjectProperty(it) => of_others(at_most_one(it.0)),
        C::InverseFunctionalObjectProperty(it) => of_others(at_most_one(match it.0 {
            ObjectPropertyExpression::ObjectProperty(it) => {
                ObjectPropertyExpression::InverseObjectProperty(it)
            }
            ObjectPropertyExpression::InverseObjectProperty(it) => {
                ObjectPropertyExpression::ObjectProperty(it)
            }
        })),
        C::FunctionalDataProperty(it) => {
            of_others(Class::DataMaxCardinality { n: 1, dp: it.0, dr: literal() })
        }
        C::IrreflexiveObjectProperty(it) => {
            of_others(Class::ObjectComplementOf(Class::ObjectHasSelf(it.0).into()))
        }
        C::ReflexiveObjectProperty(it) if is_simple(&it.0) => of_others(Class::ObjectHasSelf(it.0)),
        _ => return Vec::new(),
    };
    vec![SubClassOf { sub, sup }.into()]
}
