//! Minimal sets of told axioms, read as strict, that contradict or entail something.
//!
//! The search starts from the assertions next to the individuals in question and their module, and
//! widens only if those are not enough. Each test is a fresh, small engine.

use std::sync::{Mutex, PoisonError};

use horned_owl::model::Component;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Facts, Reach};
use super::module::{Mentions, Modules};
use crate::engine::Engine;
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input, Ontology};
use crate::owl::{Axiom, EntityKind, Individual};
use crate::subset::minimise;
use crate::{Error, Monitor, Settings, semantics};

/// What a set of axioms is to do.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Inconsistency,
    /// Contradict the axiom, or only its instance at an individual.
    Contradict(&'a Axiom, Option<&'a Individual>),
    /// Entail the axiom, perhaps together with one told axiom that is not up for removal.
    Entail(&'a Axiom, Option<AxiomId>),
}

/// Ever larger neighbourhoods, each as the two numbers of a [`Reach`].
const REACHES: [(usize, usize); 6] =
    [(0, 0), (1, 1), (2, 2), (3, 4), (6, 32), (usize::MAX, usize::MAX)];
/// A *star*: all of one individual's facts, unless it is a hub. That is where counting fails.
const STAR: Reach = Reach { radius: 1, alike: 200 };

pub(super) struct Search<'a> {
    pub ontology: &'a Ontology,
    pub settings: &'a Settings,
    pub monitor: Monitor,
    pub modules: Modules<'a>,
    /// Without its definition a datatype means something else, so these are in every test.
    definitions: Vec<AxiomId>,
    pub facts: Facts<'a>,
    /// The general axioms that were found for each situation.
    known: Mutex<FxHashMap<Situation, Vec<AxiomId>>>,
    /// For the shape of an assertion and some facts: the clash among them, if there is one.
    shapes: Mutex<FxHashMap<Vec<Axiom>, Option<Clash>>>,
    has_counting: bool,
}

/// Positions among some facts, and general axioms.
type Clash = (Vec<usize>, Vec<AxiomId>);

/// The shape of an axiom and its rival assertions, and their module.
type Situation = (Vec<Axiom>, Vec<AxiomId>);

impl<'a> Search<'a> {
    pub fn new(ontology: &'a Ontology, settings: &'a Settings, engine: &Engine) -> Self {
        let (mut general, mut definitions, mut assertions) = (Vec::new(), Vec::new(), Vec::new());
        let mut nominals = FxHashSet::default();
        let is_used = |input: &Input<'_>| !engine.translator.left_out.contains_key(&input.id);
        for Input { id, axiom, .. } in ontology.inputs(settings).filter(is_used) {
            match Charging::of(axiom) {
                Some(Charging::Never) => definitions.push(id),
                Some(Charging::Assertion) => assertions.push(id),
                _ => {
                    general.push((id, axiom));
                    nominals.extend(Mentions::of(axiom).individuals);
                }
            }
        }
        let (monitor, modules) = (engine.monitor.silent(), Modules::new(general));
        Self {
            ontology,
            settings,
            monitor,
            modules,
            definitions,
            facts: Facts::new(ontology, assertions, nominals),
            known: Mutex::default(),
            shapes: Mutex::default(),
            has_counting: engine.translator.rules.has_counting,
        }
    }

    /// A minimal consistent set of `usable` axioms that achieves the goal, if one is found.
    ///
    /// The usable axioms may contradict each other, since a general axiom is taken whole although it has
    /// exceptions. When the search runs into such a conflict, it sets one of its axioms aside.
    pub fn find(
        &self,
        goal: Goal<'_>,
        usable: impl Fn(AxiomId) -> bool,
    ) -> Result<Option<Vec<AxiomId>>> {
        self.find_within(goal, usable, REACHES.map(Some).into_iter().chain([None]))
    }

    /// As [`find`](Self::find), but among the assertions at most three edges away.
    pub fn find_nearby(
        &self,
        goal: Goal<'_>,
        usable: impl Fn(AxiomId) -> bool,
    ) -> Result<Option<Vec<AxiomId>>> {
        self.find_within(goal, usable, REACHES.map(Some).into_iter().take(4))
    }

    /// As [`find`](Self::find), for what contradicts an assertion in the likely places: among the
    /// `suspects` with the strict facts next to them, or in the star of one of its individuals.
    pub fn find_quickly(
        &self,
        axiom: &Axiom,
        suspects: &[AxiomId],
        usable: impl Fn(AxiomId) -> bool,
    ) -> Result<Option<Vec<AxiomId>>> {
        let mut centres = Mentions::of(axiom).individuals;
        if self.has_counting && matches!(axiom, Component::ObjectPropertyAssertion(_)) {
            for centre in &centres {
                let star = self.facts.around(std::slice::from_ref(centre), STAR, &usable);
                if let Some(found) = self.find_among(axiom, &star, &usable)? {
                    return Ok(Some(found));
                }
            }
        }
        if suspects.is_empty() {
            return Ok(None);
        }
        centres.extend(
            suspects.iter().flat_map(|&id| Mentions::of(self.ontology.axiom(id)).individuals),
        );
        let is_likely = |id| usable(id) && (suspects.contains(&id) || self.price(id).is_none());
        self.find_among(
            axiom,
            &self.facts.around(&centres, Reach { radius: 1, alike: 4 }, is_likely),
            &usable,
        )
    }

    /// Dirty data repeats a few shapes, so each is searched once.
    fn find_among(
        &self,
        axiom: &Axiom,
        facts: &[AxiomId],
        usable: impl Fn(AxiomId) -> bool,
    ) -> Result<Option<Vec<AxiomId>>> {
        let narrowed = self.facts.narrowed(facts, &[axiom]);
        let shape =
            self.facts.shape([axiom].into_iter().chain(narrowed.iter().map(|it| &**it)), true);
        let shapes = || self.shapes.lock().unwrap_or_else(PoisonError::into_inner);
        let mut clash = shapes().get(&shape).cloned();
        if clash.is_none() {
            let found = self.clash_in(Goal::Contradict(axiom, None), facts)?;
            clash = Some(shapes().entry(shape).or_insert(found).clone());
        }
        let clash = clash.flatten().filter(|(_, general)| general.iter().all(|&id| usable(id)));
        Ok(clash.map(|(positions, general)| {
            self.with_definitions(positions.iter().map(|&at| facts[at]).chain(general).collect())
        }))
    }

    fn clash_in(&self, goal: Goal<'_>, facts: &[AxiomId]) -> Result<Option<Clash>> {
        let general = self.module(goal, facts, |_| true);
        if !self.achieves(goal, &[&general, facts].concat())? {
            return Ok(None);
        }
        let mut found = self.shrink(goal, facts.to_vec(), &general, |_| true)?;
        let is_consistent = !self.achieves(Goal::Inconsistency, &found)?;
        let positions = (0..facts.len()).filter(|&at| found.contains(&facts[at])).collect();
        found.retain(|id| !facts.contains(id));
        Ok(is_consistent.then_some((positions, found)))
    }

    /// A reach of `None` is the whole knowledge base.
    fn find_within(
        &self,
        goal: Goal<'_>,
        usable: impl Fn(AxiomId) -> bool,
        reaches: impl Iterator<Item = Option<(usize, usize)>>,
    ) -> Result<Option<Vec<AxiomId>>> {
        let mut seeds: Vec<Individual> =
            self.subjects(goal).flat_map(|axiom| Mentions::of(axiom).individuals).collect();
        if let Goal::Contradict(_, Some(individual)) = goal {
            seeds = vec![individual.clone()];
        }
        let (mut aside, mut last_size) = (FxHashSet::default(), None);
        for reach in reaches.skip(usize::from(!seeds.is_empty())) {
            loop {
                let usable = |id: AxiomId| usable(id) && !aside.contains(&id);
                let (assertions, general) = match reach {
                    Some((radius, alike)) => {
                        let assertions = self.facts.around(&seeds, Reach { radius, alike }, usable);
                        let general = self.module(goal, &assertions, usable);
                        (assertions, general)
                    }
                    None => {
                        let assertions =
                            self.facts.all.iter().copied().filter(|&id| usable(id)).collect();
                        (assertions, self.modules.all().filter(|&id| usable(id)).collect())
                    }
                };
                let size = Some((assertions.len() + general.len(), aside.len()));
                if std::mem::replace(&mut last_size, size) == size
                    || !self.achieves(goal, &[&general[..], &assertions].concat())?
                {
                    break;
                }
                let found = self.shrink(goal, assertions, &general, usable)?;
                let fixed = if let Goal::Entail(_, fixed) = goal { fixed } else { None };
                if !self.achieves(Goal::Inconsistency, &[&found, fixed.as_slice()].concat())? {
                    return Ok(Some(self.with_definitions(found)));
                }
                let Some(weakest) =
                    found.into_iter().max_by_key(|&id| self.dispensability(id, &seeds))
                else {
                    return Ok(None);
                };
                aside.insert(weakest);
            }
        }
        Ok(None)
    }

    /// Whether these axioms, all strict, achieve the goal.
    pub fn achieves(&self, goal: Goal<'_>, axioms: &[AxiomId]) -> Result<bool> {
        let narrowed = self.facts.narrowed(axioms, &Vec::from_iter(self.subjects(goal)));
        let mut inputs = self.inputs(axioms);
        inputs.iter_mut().zip(&narrowed).for_each(|(input, axiom)| input.axiom = axiom);
        match goal {
            Goal::Inconsistency => {}
            Goal::Contradict(axiom, only_at) => {
                inputs.push(Input { only_at, ..Input::supposed(axiom) })
            }
            Goal::Entail(_, fixed) => {
                inputs.extend(fixed.map(|id| Input::supposed(self.ontology.axiom(id))))
            }
        }
        match goal {
            Goal::Entail(axiom, _) => self.entails(&inputs, axiom),
            _ => Ok(!self.engine(&inputs, [].into_iter(), &self.monitor)?.is_consistent()?),
        }
    }

    pub fn entails(&self, inputs: &[Input<'_>], axiom: &Axiom) -> Result<bool> {
        let is_name = |individual: &Individual| match individual {
            Individual::Named(it) => {
                self.ontology.signature.contains(EntityKind::NamedIndividual, &it.0)
            }
            Individual::Anonymous(_) => false,
        };
        let names = Mentions::of(axiom).individuals.into_iter().filter(is_name);
        let mut engine = self.engine(inputs, names, &self.monitor)?;
        if engine.is_consistent()? {
            for scenario in engine
                .translator
                .counterexamples(std::slice::from_ref(axiom))
                .map_err(Error::Unsupported)?
            {
                if engine.is_possible(&scenario)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// First the assertions are cut down, which also cuts down their module; then that.
    fn shrink(
        &self,
        goal: Goal<'_>,
        assertions: Vec<AxiomId>,
        general: &[AxiomId],
        usable: impl Fn(AxiomId) -> bool,
    ) -> Result<Vec<AxiomId>> {
        let module = |assertions: &[AxiomId]| self.module(goal, assertions, &usable);
        let assertions =
            minimise(assertions, |kept| self.achieves(goal, &[&module(kept), kept].concat()))?;
        let suffices = |general: &[AxiomId]| self.achieves(goal, &[general, &assertions].concat());
        let subjects = Vec::from_iter(self.subjects(goal));
        let narrowed = self.facts.narrowed(&assertions, &subjects);
        let shape =
            self.facts.shape(subjects.into_iter().chain(narrowed.iter().map(|it| &**it)), true);
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (shape, module(&assertions));
        let is_reusable = matches!(goal, Goal::Contradict(_, None));
        let found = known().get(&key).filter(|_| is_reusable).cloned();
        let found = match found {
            Some(found) => found,
            None => minimise(if suffices(&key.1)? { &key.1 } else { general }.to_vec(), suffices)?,
        };
        if is_reusable {
            known().insert(key, found.clone());
        }
        Ok([assertions, found].concat())
    }

    fn module(
        &self,
        goal: Goal<'_>,
        assertions: &[AxiomId],
        usable: impl Fn(AxiomId) -> bool,
    ) -> Vec<AxiomId> {
        self.modules.around(
            self.subjects(goal).chain(assertions.iter().map(|&id| self.ontology.axiom(id))),
            usable,
        )
    }

    /// The axioms that a goal is about.
    fn subjects<'b>(&'b self, goal: Goal<'b>) -> impl Iterator<Item = &'b Axiom> {
        let (axiom, fixed) = match goal {
            Goal::Inconsistency => (None, None),
            Goal::Contradict(axiom, _) => (Some(axiom), None),
            Goal::Entail(axiom, fixed) => (Some(axiom), fixed),
        };
        axiom.into_iter().chain(fixed.map(|id| self.ontology.axiom(id)))
    }

    /// Facts about others are given up first, then the lightest axioms, general ones before facts.
    fn dispensability(&self, id: AxiomId, seeds: &[Individual]) -> impl Ord {
        let axiom = self.ontology.axiom(id);
        let is_assertion = Charging::of(axiom) == Some(Charging::Assertion);
        let is_foreign = is_assertion
            && !Mentions::of(axiom).individuals.iter().any(|other| seeds.contains(other));
        (is_foreign, self.price(id).is_some(), !is_assertion, std::cmp::Reverse(self.price(id)))
    }

    pub fn with_definitions(&self, mut axioms: Vec<AxiomId>) -> Vec<AxiomId> {
        let mut next = 0;
        while let Some(&id) = axioms.get(next).filter(|_| !self.definitions.is_empty()) {
            next += 1;
            let used = crate::ontology::Signature::of(self.ontology.axiom(id));
            for &definition in &self.definitions {
                let Component::DatatypeDefinition(it) = self.ontology.axiom(definition) else {
                    continue;
                };
                if used.contains(EntityKind::Datatype, &it.kind.0) && !axioms.contains(&definition)
                {
                    axioms.push(definition);
                }
            }
        }
        axioms
    }

    pub fn price(&self, id: AxiomId) -> Option<crate::cost::Price> {
        self.ontology.input(id, self.settings)?.price
    }

    /// The number of axioms that there are to choose from.
    pub fn size(&self) -> usize {
        self.facts.all.len() + self.modules.all().count()
    }

    pub fn inputs<'b>(&'b self, axioms: &[AxiomId]) -> Vec<Input<'b>> {
        axioms
            .iter()
            .chain(&self.definitions)
            .map(|&id| Input { id, ..Input::supposed(self.ontology.axiom(id)) })
            .collect()
    }

    fn engine(
        &self,
        inputs: &[Input<'_>],
        names: impl Iterator<Item = Individual>,
        monitor: &Monitor,
    ) -> Result<Engine> {
        let mut engine = Engine::new(inputs, names, &[], self.settings, monitor)?;
        semantics::prepare(&mut engine, self.ontology, self.settings)?;
        Ok(engine)
    }
}
