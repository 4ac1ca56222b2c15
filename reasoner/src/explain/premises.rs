//! What a conflict rests on beside its ordinary axioms: datatype definitions, names and settings.

use horned_owl::model::{AnnotationSubject, Component};
use rustc_hash::FxHashSet;

use super::module::Mentions;
use super::search::Search;
use crate::error::Result;
use crate::ontology::{AxiomId, Input};
use crate::owl::{Individual, Iri};
use crate::settings::Semantics;
use crate::subset::minimise;
use crate::{Settings, vocabulary};

/// How many looks at the monitor one test may take. A premise that takes more to rule out is named.
const LOOKS: usize = 100_000;

impl Search<'_> {
    /// Adds the premises that are axioms to a conflict, and returns a remark on each of the others.
    pub fn add_premises(&self, conflict: &mut Vec<AxiomId>) -> Result<Vec<String>> {
        let definitions = Vec::from_iter(self.inputs(&[]).iter().map(|input| input.id));
        if conflict.is_empty() && self.clash_under(self.settings, &definitions, &[])? {
            let clash = |kept: &[AxiomId]| self.clash_under(self.settings, kept, &[]);
            *conflict = minimise(definitions, clash)?;
        }
        let names = self.needed_names(conflict)?;
        let (mut remarks, mut premises) = (Vec::new(), Vec::new());
        for (key, plain) in [("uniqueNameAssumption", "false"), ("semantics", "preferential")] {
            let mut settings = self.settings.clone();
            settings.set(key, plain)?;
            let value = self.settings.get(key).unwrap_or(plain);
            let is_closed = self.settings.semantics() == Semantics::Circumscription;
            let matters = value != plain && (key != "semantics" || is_closed);
            if matters && !self.clash_under(&settings, conflict, &names)? {
                remarks.push(format!("the conflict rests on the setting {key}={value}"));
                premises.extend(if key == "semantics" {
                    self.closings(conflict)
                } else {
                    Vec::new()
                });
            }
        }
        for name in names.iter().filter_map(iri) {
            match self.ontology.ids().find(|&id| self.declared(id) == Some(name)) {
                Some(declaration) => premises.push(declaration),
                None => remarks
                    .push(format!("the conflict rests on there being an individual <{name}>")),
            }
        }
        conflict.extend(premises);
        Ok(remarks)
    }

    /// The fewest further names that make the axioms inconsistent. Any serves as well as another.
    fn needed_names(&self, axioms: &[AxiomId]) -> Result<Vec<Individual>> {
        let mentions =
            axioms.iter().flat_map(|&id| Mentions::of(self.ontology.axiom(id)).individuals);
        let mentioned: FxHashSet<Individual> = mentions.collect();
        let mut names = Vec::from_iter(self.ontology.signature.individuals());
        names.retain(|name| !mentioned.contains(name));
        if names.is_empty()
            || self.verdict(self.settings, &self.strict(axioms), &[], LOOKS)?.0 != Some(false)
        {
            return Ok(Vec::new());
        }
        let mut count = 1;
        while count < names.len() && !self.clash_under(self.settings, axioms, &names[..count])? {
            count += 1 + count / 8;
        }
        names.truncate(count);
        Ok(names)
    }

    /// The annotations that close a class or property of the axioms; all of them, if there is no such one.
    fn closings(&self, axioms: &[AxiomId]) -> Vec<AxiomId> {
        let mentions = axioms.iter().map(|&id| Mentions::of(self.ontology.axiom(id)));
        let predicates: Vec<Iri> =
            mentions.flat_map(|it| [it.classes, it.properties].concat()).collect();
        let closed = |id| match self.ontology.axiom(id) {
            Component::AnnotationAssertion(it) if &*it.ann.ap.0 == vocabulary::CLOSED => {
                match &it.subject {
                    AnnotationSubject::IRI(name) => Some((id, predicates.contains(name))),
                    AnnotationSubject::AnonymousIndividual(_) => None,
                }
            }
            _ => None,
        };
        let all: Vec<(AxiomId, bool)> = self.ontology.ids().filter_map(closed).collect();
        let any_is_used = all.iter().any(|it| it.1);
        all.into_iter().filter(|it| it.1 == any_is_used).map(|it| it.0).collect()
    }

    fn declared(&self, id: AxiomId) -> Option<&Iri> {
        let Component::DeclareNamedIndividual(it) = self.ontology.axiom(id) else { return None };
        Some(&it.0.0)
    }

    /// These axioms alone, without the other definitions.
    fn strict(&self, axioms: &[AxiomId]) -> Vec<Input<'_>> {
        let mut inputs = self.inputs(axioms);
        inputs.truncate(axioms.len());
        inputs
    }

    fn clash_under(
        &self,
        settings: &Settings,
        axioms: &[AxiomId],
        names: &[Individual],
    ) -> Result<bool> {
        Ok(self.verdict(settings, &self.strict(axioms), names, LOOKS)?.0 == Some(true))
    }
}

fn iri(individual: &Individual) -> Option<&Iri> {
    if let Individual::Named(name) = individual { Some(&name.0) } else { None }
}
