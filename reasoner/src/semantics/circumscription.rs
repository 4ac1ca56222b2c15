//! Grounded circumscription (Delivorias), in OWL's terms. The search is in `engine::minimal`.

use horned_owl::model::{
    AnnotationSubject, AnnotationValue, Class, ClassAssertion, Component, ObjectProperty,
    ObjectPropertyAssertion, SameIndividual,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::locality::{self, Parts};
use crate::engine::{Closure, Engine};
use crate::error::Result;
use crate::ontology::{Charging, Ontology, quote};
use crate::owl::{Axiom, EntityKind, Iri};
use crate::query::Inquiry;
use crate::rules::{Assertion, Concept, Demand, IndividualId, Meaning, Role, Term};
use crate::settings::Semantics;
use crate::{Answer, Error, Reasoner, Settings, vocabulary};

/// The predicates that `scops:closed` names.
#[derive(Default)]
struct Closed {
    classes: Vec<Iri>,
    properties: Vec<Iri>,
}

impl Closed {
    fn of(ontology: &Ontology) -> Result<Self> {
        let mut closed = Self::default();
        for axiom in ontology.ids().map(|id| ontology.axiom(id)) {
            let Component::AnnotationAssertion(it) = axiom else { continue };
            if &*it.ann.ap.0 != vocabulary::CLOSED {
                continue;
            }
            let refuse = |why| Err(Error::Unsupported(format!("{why}, in {}", quote(axiom))));
            let value = match &it.ann.av {
                AnnotationValue::Literal(literal) => literal.literal().trim(),
                _ => "",
            };
            let name = match (value, &it.subject) {
                ("false" | "0", _) => continue,
                ("true" | "1", AnnotationSubject::IRI(name)) => Some(name),
                ("true" | "1", _) => None,
                _ => return refuse("scops:closed takes true or false"),
            };
            let having =
                |kind| name.filter(|name| ontology.signature.contains(kind, name)).cloned();
            match (having(EntityKind::Class), having(EntityKind::ObjectProperty)) {
                (None, None) if having(EntityKind::DataProperty).is_some() => {
                    return refuse("circumscription does not define a closed DataProperty");
                }
                (None, None) if having(EntityKind::NamedIndividual).is_some() || name.is_none() => {
                    return refuse("only a class or an object property can be closed");
                }
                // What no axiom mentions is empty in every minimal model, whichever it is.
                (None, None) => {
                    closed.classes.extend(name.cloned());
                    closed.properties.extend(name.cloned());
                }
                (class, property) => {
                    closed.classes.extend(class);
                    closed.properties.extend(property);
                }
            }
        }
        for names in [&mut closed.classes, &mut closed.properties] {
            names.sort_unstable();
            names.dedup();
        }
        Ok(closed)
    }
}

/// Confines the closed predicates to the named individuals, and has the engine minimise them.
pub(super) fn close(engine: &mut Engine, ontology: &Ontology, settings: &Settings) -> Result<()> {
    let closed = Closed::of(ontology)?;
    let translator = &mut engine.translator;
    let named = translator.rules.concept(Meaning::Named);
    let classes: Vec<Concept> = closed.classes.iter().map(|it| translator.class(it)).collect();
    for &class in &classes {
        translator.rules.add_rule(&[class], &[named]);
    }
    let mut properties = Vec::new();
    for name in closed.properties {
        let role = translator.role(&ObjectProperty(name.clone()).into());
        if !translator.rules.roles.is_simple(role) {
            return Err(Error::Unsupported(format!(
                "only a simple property can be closed, and <{name}> is transitive or implied by a chain"
            )));
        }
        for role in [role, role.inverse()] {
            translator.rules.restrict(Concept::TOP, role, Demand::All(named), &[]);
        }
        properties.push(role.property());
    }

    let count = translator.rules.named.iter().filter(|&&is_named| is_named).count();
    let mut parts = Parts::new(ontology.inputs(settings).map(|input| input.axiom));
    // An element without a name that may have to take one can take any.
    parts.is_whole |= count < translator.rules.named.len()
        || locality::reaches_witnesses(&mut translator.rules, named);
    let told = ontology.inputs(settings);
    let told = told.filter(|input| Charging::of(input.axiom) == Some(Charging::Assertion));
    let assertions: Vec<Assertion> = told.flat_map(|input| translator.assertions(&input)).collect();
    let separates_all = |assertion: &Assertion| match assertion {
        Assertion::Different(terms) => {
            terms.iter().collect::<FxHashSet<_>>().len() == translator.rules.named.len()
        }
        _ => false,
    };
    let names_differ = settings.unique_names() || assertions.iter().any(separates_all);
    if !names_differ {
        // Another name for one end of a closed edge is another fact about the other end.
        parts.binding = properties.clone();
    }
    assertions.iter().for_each(|assertion| parts.note(&mut translator.rules, assertion));
    engine.close(Closure::new(classes, properties, named, parts, names_differ));
    Ok(())
}

impl Inquiry<'_> {
    fn minimal_models(&mut self, most: usize) -> Result<Vec<Vec<Axiom>>> {
        let closed = Closed::of(self.ontology)?;
        let models = self.engine.minimal_models(most)?;
        let translator = &mut self.engine.translator;
        let classes: FxHashMap<Concept, &Iri> =
            closed.classes.iter().map(|class| (translator.class(class), class)).collect();
        // Equivalent and inverse properties share a role.
        let mut role = |name: &Iri| translator.role(&ObjectProperty(name.clone()).into());
        let roles: Vec<(Role, &Iri)> = closed.properties.iter().map(|it| (role(it), it)).collect();
        let individual = |term| match term {
            Term::Individual(IndividualId(index)) => translator.individuals[index as usize].clone(),
            _ => unreachable!("closed predicates hold of individuals"),
        };
        let axioms = |fact: Assertion| -> Vec<Axiom> {
            match fact {
                Assertion::Is(member, class) => {
                    let ce = Class(classes[&class].clone()).into();
                    vec![ClassAssertion { ce, i: individual(member) }.into()]
                }
                Assertion::Related(one, edge, other) => {
                    let assertion = |&(role, name): &(Role, &Iri)| {
                        let (from, to) = if role == edge { (one, other) } else { (other, one) };
                        let ope = ObjectProperty(name.clone()).into();
                        ObjectPropertyAssertion { ope, from: individual(from), to: individual(to) }
                            .into()
                    };
                    let sharing =
                        roles.iter().filter(|(role, _)| role.property() == edge.property());
                    sharing.map(assertion).collect()
                }
                _ => {
                    let mut pair: Vec<_> = fact.terms().into_iter().map(individual).collect();
                    pair.sort();
                    vec![SameIndividual(pair).into()]
                }
            }
        };
        let describe = |model: Vec<Assertion>| {
            let mut model: Vec<Axiom> = model.into_iter().flat_map(axioms).collect();
            model.sort();
            model
        };
        Ok(models.into_iter().map(describe).collect())
    }
}

impl Reasoner<'_> {
    /// Up to `most` minimal models under `semantics=circumscription`. Each is given by all that the
    /// closed classes and properties hold of, and by the pairs of names that it identifies.
    pub fn minimal_models(&mut self, most: usize) -> Result<Answer<Vec<Vec<Axiom>>>> {
        self.ask(|inquiry| match inquiry.settings.semantics() {
            Semantics::Circumscription => inquiry.minimal_models(most),
            _ => Err(Error::Unsupported("minimal models need semantics=circumscription".into())),
        })
    }
}
