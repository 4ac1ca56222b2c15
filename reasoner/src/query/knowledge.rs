//! What has been worked out, and keeping it in step with the told axioms.

use std::sync::Arc;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::NamedIndividual;

use super::{Realization, Taxonomy};
use crate::engine::{Engine, Failure, Size};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Ontology};
use crate::owl::{EntityKind, Individual, Iri, ObjectPropertyExpression};
use crate::translate::Input;
use crate::{Monitor, Settings, Warning, semantics};

pub(crate) struct Knowledge {
    pub engine: Engine,
    pub cache: Cache,
    /// By axiom: whether the engine has it.
    loaded: Vec<bool>,
    /// The axioms and names that may have come or gone since the engine last saw them.
    changed: Vec<AxiomId>,
    renamed: Vec<Iri>,
    /// The engine's size when it was first solved.
    pub natural_size: Option<Size>,
}

/// Answers that hold until the next change.
#[derive(Default)]
pub(crate) struct Cache {
    pub warnings: Option<Arc<[Warning]>>,
    pub conflict: Option<Vec<AxiomId>>,
    pub failures: Option<Arc<[Failure]>>,
    pub classes: Option<Arc<Taxonomy<Iri>>>,
    pub object_properties: Option<Arc<Taxonomy<ObjectPropertyExpression>>>,
    pub data_properties: Option<Arc<Taxonomy<Iri>>>,
    pub realization: Option<Arc<Realization>>,
}

impl Knowledge {
    pub fn new(ontology: &Ontology, settings: &Settings, monitor: &Monitor) -> Result<Self> {
        let inputs: Vec<Input<'_>> = ontology.inputs(settings).collect();
        let mut loaded = vec![false; inputs.last().map_or(0, |input| input.id.index() + 1)];
        inputs.iter().for_each(|input| loaded[input.id.index()] = true);
        let mut engine = Engine::new(&inputs, names(ontology), &[], settings, monitor)?;
        semantics::prepare(&mut engine, ontology, settings)?;
        Ok(Self {
            engine,
            cache: Cache::default(),
            loaded,
            changed: Vec::new(),
            renamed: Vec::new(),
            natural_size: None,
        })
    }

    pub fn note_change(&mut self, axioms: &[AxiomId], names: &[Iri]) {
        if !axioms.is_empty() {
            self.cache = Cache::default();
            self.changed.extend(axioms);
            self.renamed.extend_from_slice(names);
        }
    }

    /// Passes the changes on to the engine. `None` if it has to be built anew: when a general
    /// axiom has changed, or a strict assertion or a name has gone. If questions have left too much
    /// behind, it is built anew here, and the cached answers stay.
    pub fn updated(mut self, ontology: &Ontology, settings: &Settings) -> Option<Self> {
        if self.natural_size.is_some_and(|natural| self.engine.size().has_outgrown(natural)) {
            // Failures name individuals by the old engine's numbers.
            let cache = Cache { failures: None, ..std::mem::take(&mut self.cache) };
            return Some(Self {
                cache,
                ..Self::new(ontology, settings, &self.engine.monitor).ok()?
            });
        }
        let is_incremental = |&id| semantics::is_incremental(ontology.axiom(id), settings);
        self.changed.iter().all(is_incremental).then_some(())?;
        for name in std::mem::take(&mut self.renamed) {
            let individual = NamedIndividual(name.clone()).into();
            let is_in_step = match ontology.signature.contains(EntityKind::NamedIndividual, &name) {
                true => self.engine.declare(&individual),
                false => !self.engine.translator.individuals.contains(&individual),
            };
            is_in_step.then_some(())?;
        }
        for id in std::mem::take(&mut self.changed) {
            let Some(input) = ontology.input(id, settings) else { continue };
            self.loaded.resize(self.loaded.len().max(id.index() + 1), false);
            let is_told = ontology.is_told(id);
            match (std::mem::replace(&mut self.loaded[id.index()], is_told), is_told) {
                (false, true) if Charging::of(input.axiom) == Some(Charging::Assertion) => {
                    self.engine.tell(&input)
                }
                (true, false) if self.engine.retract(id) => {}
                (before, now) => (before == now).then_some(())?,
            }
        }
        Some(self)
    }

    pub fn warnings(&mut self, ontology: &Ontology, settings: &Settings) -> Arc<[Warning]> {
        let translator = &self.engine.translator;
        let gather = || {
            let left_out = translator.left_out.iter().map(|(&id, reason)| Warning::LeftOut {
                axiom: ontology.annotated(id).as_functional().to_string(),
                reason: reason.clone(),
            });
            let unknown = translator
                .unknown_datatypes
                .iter()
                .filter(|iri| ontology.signature.contains(EntityKind::Datatype, iri));
            left_out
                .chain(ontology.remarks(settings, |_| true))
                .chain(unknown_datatypes(unknown.collect()))
                .collect()
        };
        self.cache.warnings.get_or_insert_with(gather).clone()
    }
}

/// The named individuals.
pub(crate) fn names(ontology: &Ontology) -> impl Iterator<Item = Individual> {
    ontology
        .signature
        .entities(EntityKind::NamedIndividual)
        .map(|iri| NamedIndividual(iri.clone()).into())
}

fn unknown_datatypes(datatypes: Vec<&Iri>) -> Option<Warning> {
    const SHOWN: usize = 3;
    let mut listed: Vec<String> =
        datatypes.iter().take(SHOWN).map(|iri| format!("<{iri}>")).collect();
    listed
        .extend((datatypes.len() > SHOWN).then(|| format!("and {} more", datatypes.len() - SHOWN)));
    let how = "an unknown datatype is read as a set of values of its own, one for each spelling";
    (!listed.is_empty()).then(|| Warning::Remark(format!("{how}: {}", listed.join(", "))))
}
