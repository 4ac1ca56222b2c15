//! The coherent semantics: axioms stand or fall whole, and no class may be empty by weighted ones.
//!
//! The engine charges each weighted axiom once, so what fails in its model is a cheapest set that
//! leaves the rest consistent. Here that rest is classified. Each reason why a class is empty goes
//! back to the engine as a clause, until a model has none. Every later model is checked too, but
//! only at the classes that can feel how it differs.

mod bearing;
mod terminology;
mod web;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::bearing::{Alphabet, Symbol};
use self::terminology::{Reason, Terminology};
use self::web::Web;
use crate::cost::Price;
use crate::engine::{Engine, Judge};
use crate::error::Result;
use crate::ontology::{AxiomId, Input, Ontology};
use crate::owl::Iri;
use crate::{Monitor, Settings, parallel};

pub(crate) struct Coherence {
    terminology: Terminology,
    /// The engines of one knowledge base take turns at it. A stop throws it away with them.
    record: Mutex<Record>,
}

/// What the checks so far have shown.
#[derive(Default)]
struct Record {
    /// The removal that was checked last, up to the first that passes.
    base: BTreeSet<AxiomId>,
    /// The classes that are empty after it. `None` before the first check.
    empty: Option<Vec<Symbol>>,
    /// The classes that the first check found empty: by strict axioms alone, and otherwise.
    excused: FxHashSet<Symbol>,
    emptied: FxHashSet<Symbol>,
    /// If that check was of all axioms, no other class can ever be empty.
    was_of_all: bool,
    /// How the later removals that have passed differ from the base.
    passed: FxHashSet<Vec<AxiomId>>,
    reasons: IndexSet<Reason, FxBuildHasher>,
    /// The positions of the reasons that each axiom is in.
    reasons_with: FxHashMap<AxiomId, Vec<usize>>,
}

impl Coherence {
    /// Becomes the judge of a new engine, which was told these `inputs`.
    pub fn over(
        engine: &mut Engine,
        ontology: &Ontology,
        settings: &Settings,
        mut inputs: Vec<Input<'_>>,
    ) -> Result<Arc<Self>> {
        inputs.retain(|input| !engine.translator.left_out.contains_key(&input.id));
        let terminology = Terminology::new(ontology, settings, inputs)?;
        let this = Arc::new(Self { terminology, record: Mutex::default() });
        engine.submit_to(this.clone(), BTreeSet::new());
        Ok(this)
    }

    /// The classes that the strict axioms alone empty.
    pub fn excused(&self) -> Vec<Iri> {
        self.record().excused.iter().map(|&class| self.name(class)).collect()
    }

    /// How many other classes are empty if only what consistency demands is removed.
    pub fn emptied(&self) -> usize {
        self.record().emptied.len()
    }

    /// How many of those are this class or plainly rest on it.
    pub fn emptied_with(&self, class: &Iri) -> usize {
        let (web, record) = (&self.terminology.web, self.record());
        let resting = web.alphabet.find(class).map(|class| web.resting_on(class, |_| true));
        resting.iter().flatten().filter(|class| record.emptied.contains(class)).count().max(1)
    }

    /// A class that an axiom would empty together with some that hold, and as few of these as it takes.
    pub fn objection_to(
        &self,
        axiom: AxiomId,
        holds: impl Fn(AxiomId) -> bool,
        monitor: &Monitor,
    ) -> Result<Option<(Iri, Vec<AxiomId>)>> {
        let own = self.terminology.original(axiom);
        let reason = {
            let Record { reasons, reasons_with, .. } = &*self.record();
            let reasons = reasons_with.get(&own).into_iter().flatten().map(|&at| &reasons[at]);
            let standing = reasons.filter(|it| it.axioms.iter().all(|&id| id == own || holds(id)));
            standing.min_by_key(|reason| reason.axioms.len()).cloned()
        };
        let Some(reason) = reason else { return Ok(None) };
        let mut others = self.terminology.in_full(&reason, monitor)?;
        others.retain(|&id| id != own);
        Ok(Some((self.name(reason.class), others)))
    }

    /// The classes that a removal leaves empty without an excuse.
    fn empty_after(
        &self,
        removal: &BTreeSet<AxiomId>,
        record: &mut Record,
        monitor: &Monitor,
    ) -> Result<Vec<Symbol>> {
        let Terminology { web, classes, .. } = &self.terminology;
        let stays = |id| !removal.contains(&id);
        let Some(before) = &record.empty else {
            let mut empty = self.terminology.empty_among(classes, stays, monitor)?;
            let is_strict = |id| self.terminology.price(id).is_none();
            record.excused.extend(self.terminology.empty_among(&empty, is_strict, monitor)?);
            empty.retain(|class| !record.excused.contains(class));
            (record.emptied, record.was_of_all) =
                (empty.iter().copied().collect(), removal.is_empty());
            return Ok(empty);
        };
        let mut doubtful = match web.exposed_to(record.base.difference(removal).copied(), stays) {
            Some(exposed) => exposed.into_iter().chain(before.iter().copied()).collect(),
            None => classes.clone(),
        };
        doubtful.retain(|class| match record.was_of_all {
            true => record.emptied.contains(class),
            false => self.terminology.is_class(*class) && !record.excused.contains(class),
        });
        doubtful.sort_unstable();
        doubtful.dedup();
        self.terminology.empty_among(&doubtful, stays, monitor)
    }

    /// Reasons around one class, until it is not empty. As in the local-ratio method, each reason
    /// takes the same weight off all its axioms, and those that have none left are set aside.
    fn reasons_around(
        &self,
        class: Symbol,
        removal: &BTreeSet<AxiomId>,
        excused: &FxHashSet<Symbol>,
        monitor: &Monitor,
    ) -> Result<Vec<Reason>> {
        let (mut reasons, mut left) = (Vec::new(), FxHashMap::<AxiomId, Price>::default());
        loop {
            let usable =
                |id| !removal.contains(&id) && left.get(&id).is_none_or(|it| it.millionths > 0);
            let Some(reason) = self.terminology.reason_near(class, usable, excused, monitor)?
            else {
                return Ok(reasons);
            };
            let price = |id: &AxiomId| left.get(id).copied().or(self.terminology.price(*id));
            let prices: Vec<Price> = reason.axioms.iter().filter_map(price).collect();
            let least = *prices.iter().min().expect("strict axioms empty only excused classes");
            for (&id, mut price) in reason.axioms.iter().zip(prices) {
                price.millionths -=
                    if price.priority == least.priority { least.millionths } else { 0 };
                left.insert(id, price);
            }
            reasons.push(reason);
        }
    }

    fn name(&self, class: Symbol) -> Iri {
        self.terminology.web.alphabet.name(class).clone()
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Judge for Coherence {
    fn minds(&self, axiom: AxiomId) -> bool {
        self.terminology.price(axiom).is_some()
    }

    fn twins(&self) -> Vec<[AxiomId; 2]> {
        self.terminology.originals.iter().map(|(&copy, &original)| [original, copy]).collect()
    }

    fn past_objections(&self) -> Vec<Vec<AxiomId>> {
        self.record().reasons.iter().map(|reason| reason.axioms.clone()).collect()
    }

    fn objections(
        &self,
        removal: &BTreeSet<AxiomId>,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<AxiomId>>> {
        let (record, monitor) = (&mut *self.record(), &monitor.silent());
        let has_passed = record.empty.as_ref().is_some_and(Vec::is_empty);
        let difference: Vec<AxiomId> = record.base.symmetric_difference(removal).copied().collect();
        if has_passed && (record.base.is_subset(removal) || record.passed.contains(&difference)) {
            return Ok(Vec::new());
        }
        let empty = self.empty_after(removal, record, monitor)?;
        let roots = self.terminology.web.roots(&empty, |id| !removal.contains(&id));
        let excused = &record.excused;
        let found = parallel::map(&roots, &self.terminology.settings, |&root| {
            self.reasons_around(root, removal, excused, monitor)
        })?;
        let mut found: IndexSet<Reason, FxBuildHasher> = found.into_iter().flatten().collect();
        if has_passed {
            // Beyond OWL 2 DL, fewer axioms can say more. The answers are marked, and the base stands.
            found.retain(|reason| reason.axioms.iter().any(|id| record.base.contains(id)));
            record.passed.extend(found.is_empty().then_some(difference));
        } else {
            (record.base, record.empty) = (removal.clone(), Some(empty));
        }
        let objections = found.iter().map(|reason| reason.axioms.clone()).collect();
        found.into_iter().for_each(|reason| record.add(reason));
        Ok(objections)
    }
}

impl Record {
    fn add(&mut self, reason: Reason) {
        if let (at, true) = self.reasons.insert_full(reason) {
            let axioms = self.reasons[at].axioms.iter();
            axioms.for_each(|&id| self.reasons_with.entry(id).or_default().push(at));
        }
    }
}

/// Those of these empty classes whose emptiness is not plainly that of another.
pub(crate) fn roots<'a>(empty: &[Iri], inputs: impl Iterator<Item = Input<'a>>) -> Vec<Iri> {
    let mut alphabet = Alphabet::new();
    let empty: Vec<Symbol> = empty.iter().map(|class| alphabet.symbol(class)).collect();
    let web = Web::new(alphabet, inputs.map(|input| (input.id, input.axiom)));
    web.roots(&empty, |_| true).into_iter().map(|root| web.alphabet.name(root).clone()).collect()
}
