//! What has been worked out, and keeping it in step with the told axioms.

use std::sync::Arc;

use horned_owl::model::NamedIndividual;

use super::firm::Firm;
use super::{Inquiry, Realization, Taxonomy};
use crate::engine::{Engine, Failure, Size};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input, Ontology};
use crate::owl::{EntityKind, Iri, ObjectPropertyExpression};
use crate::semantics::coherent::Coherence;
use crate::settings::Semantics;
use crate::{Cost, Monitor, Settings, Warning, semantics};

pub(crate) struct Knowledge {
    engine: Engine,
    /// Under the coherent semantics, the judge of every engine.
    coherence: Option<Arc<Coherence>>,
    /// `Some(None)` if it is not worth its making.
    firm: Option<Option<Box<Firm>>>,
    cache: Cache,
    /// No change and no question has moved the engine from the interpretation that it found first.
    pub is_fresh: bool,
    /// By axiom: whether the engine has it.
    loaded: Vec<bool>,
    /// The axioms and names that may have come or gone since the engine last saw them.
    changed: Vec<AxiomId>,
    renamed: Vec<Iri>,
    /// The engine's size when it was first solved.
    natural_size: Option<Size>,
    /// The settings without `tolerate`, if the engine was built with those. While nothing has to
    /// fail, both give the same answers, and strict axioms are far less work.
    hope: Option<Settings>,
}

/// What a question is about, which decides on the engine for it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Topic {
    /// Whether there is an interpretation, and its cost.
    Cost,
    /// Something else that needs the told weights.
    Weights,
    /// What fails, and why.
    Failures,
    /// One axiom, class or individual.
    Detail,
    /// All classes, properties or individuals.
    Bulk,
}

/// Answers that hold until the next change.
#[derive(Default)]
pub(crate) struct Cache {
    pub warnings: Option<Arc<[Warning]>>,
    /// Those of the warnings that came up while answering.
    undecided: Vec<Warning>,
    pub conflict: Option<Vec<AxiomId>>,
    /// They name individuals by the numbers of one engine: the firm one, or the first.
    are_failures_firm: bool,
    pub failures: Option<Arc<[Failure]>>,
    pub classes: Option<Arc<Taxonomy<Iri>>>,
    pub object_properties: Option<Arc<Taxonomy<ObjectPropertyExpression>>>,
    pub data_properties: Option<Arc<Taxonomy<Iri>>>,
    pub realization: Option<Arc<Realization>>,
}

impl Knowledge {
    pub fn new(ontology: &Ontology, settings: &Settings, monitor: &Monitor) -> Result<Self> {
        Self::with_hope(ontology, settings, settings.without_tolerance(), monitor)
    }

    fn with_hope(
        ontology: &Ontology,
        settings: &Settings,
        hope: Option<Settings>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let inputs: Vec<Input<'_>> = ontology.inputs(hope.as_ref().unwrap_or(settings)).collect();
        let mut loaded = vec![false; inputs.last().map_or(0, |input| input.id.index() + 1)];
        inputs.iter().for_each(|input| loaded[input.id.index()] = true);
        let mut engine =
            Engine::new(&inputs, ontology.signature.individuals(), &[], settings, monitor)?;
        semantics::prepare(&mut engine, ontology, settings)?;
        let is_coherent = settings.semantics() == Semantics::Coherent;
        let coherence =
            is_coherent.then(|| Coherence::over(&mut engine, ontology, settings, inputs));
        Ok(Self {
            coherence: coherence.transpose()?,
            engine,
            firm: None,
            is_fresh: true,
            cache: Cache::default(),
            loaded,
            changed: Vec::new(),
            renamed: Vec::new(),
            natural_size: None,
            hope,
        })
    }

    /// Finds the first preferred interpretation, and gives up a hope that no longer holds.
    pub fn solve(&mut self, ontology: &Ontology, settings: &Settings) -> Result<()> {
        let monitor = self.engine.monitor.clone();
        if self.natural_size.is_none() {
            monitor.begin("solving", 0);
        }
        if self.hope.is_some() && !self.engine.has_model_within(&Cost::default())? {
            *self = Self::with_hope(ontology, settings, None, &monitor)?;
            monitor.begin("solving", 0);
        }
        if self.natural_size.is_none() {
            self.engine.is_consistent()?;
            self.natural_size = Some(self.engine.size());
        }
        Ok(())
    }

    pub fn inquiry<'a>(
        &'a mut self,
        ontology: &'a Ontology,
        settings: &'a Settings,
        topic: Topic,
    ) -> Result<Inquiry<'a>> {
        self.is_fresh &= topic == Topic::Cost;
        let has_unnamed = self.engine.has_unnamed_exceptions();
        let calls_for_firm = topic == Topic::Bulk || topic > Topic::Weights && has_unnamed;
        if calls_for_firm && self.firm.is_none() && self.engine.is_consistent()? {
            self.firm = Some(Firm::new(&mut self.engine, ontology, settings)?);
        }
        let firm = self.firm.as_mut().and_then(Option::as_mut).filter(|firm| match topic {
            Topic::Cost | Topic::Weights => false,
            Topic::Failures => has_unnamed && firm.is_whole(),
            Topic::Detail | Topic::Bulk => true,
        });
        if topic == Topic::Failures
            && std::mem::replace(&mut self.cache.are_failures_firm, firm.is_some())
                != firm.is_some()
        {
            self.cache.failures = None;
        }
        let (engine, fates) = match firm {
            Some(firm) => {
                firm.broom.sweep(&mut firm.engine);
                // An explanation also asks what more would cost.
                (&mut firm.engine, Some(&firm.fates).filter(|_| topic != Topic::Failures))
            }
            None => (&mut self.engine, None),
        };
        let (coherence, cache) = (self.coherence.as_ref(), &mut self.cache);
        Ok(Inquiry { ontology, settings, engine, fates, coherence, cache })
    }

    pub fn forget_warnings(&mut self) {
        self.cache.warnings = None;
    }

    pub fn note_change(&mut self, axioms: &[AxiomId], names: &[Iri]) {
        if !axioms.is_empty() {
            (self.cache, self.firm, self.is_fresh) = (Cache::default(), None, false);
            self.engine.undecided.clear();
            self.changed.extend(axioms);
            self.renamed.extend_from_slice(names);
        }
    }

    /// Passes the changes on to the engine. `None` if it has to be built anew: when a general
    /// axiom has changed, or a strict assertion or a name has gone. If questions have left too much
    /// behind, it is built anew here, and the cached answers stay.
    pub fn updated(
        mut self,
        ontology: &Ontology,
        settings: &Settings,
        monitor: &Monitor,
    ) -> Option<Self> {
        self.engine.monitor = monitor.clone();
        if let Some(Some(firm)) = &mut self.firm {
            firm.engine.monitor = monitor.clone();
            if firm.engine.size().has_outgrown(firm.natural_size) {
                (self.firm, self.cache.failures) = (None, None);
            }
        }
        if self.natural_size.is_some_and(|natural| self.engine.size().has_outgrown(natural)) {
            let cache = Cache { failures: None, ..std::mem::take(&mut self.cache) };
            return Some(Self {
                cache,
                ..Self::with_hope(ontology, settings, self.hope, &self.engine.monitor).ok()?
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
            let Some(input) = ontology.input(id, self.hope.as_ref().unwrap_or(settings)) else {
                continue;
            };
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
        let firm = self.firm.iter().flatten().flat_map(|firm| &firm.engine.undecided);
        for warning in self.engine.undecided.iter().chain(firm).map(|it| it.warning()) {
            if !self.cache.undecided.contains(&warning) {
                self.cache.undecided.push(warning);
                self.cache.warnings = None;
            }
        }
        let translator = &self.engine.translator;
        let gather = || {
            (ontology.unread.iter().cloned())
                .chain(translator.omissions(ontology))
                .chain(self.cache.undecided.iter().cloned())
                .chain(ontology.remarks(settings, |_| true))
                .chain(translator.remarks(ontology))
                .collect()
        };
        self.cache.warnings.get_or_insert_with(gather).clone()
    }
}
