//! The coherent semantics: axioms stand or fall whole, and no class may be empty by weighted ones.
//!
//! The engine charges each weighted axiom once, so what fails in its model is a cheapest set that
//! leaves the rest consistent. Here that rest is classified. Each reason why a class is empty goes
//! back to the engine as a clause, until a model has none. Every later model is checked too, but
//! only at the classes that can feel how it differs.

mod bearing;
mod check;
mod ledger;
mod reason;
mod terminology;
mod web;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

use self::bearing::{Alphabet, Symbol};
use self::check::{Checks, Removal};
use self::ledger::Ledger;
use self::reason::Reason;
use self::terminology::{Terminology, Test};
use self::web::Web;
use crate::engine::{Engine, Judge};
use crate::error::Result;
use crate::ontology::{AxiomId, Input, Ontology};
use crate::owl::Iri;
use crate::{Monitor, Settings};

pub(crate) struct Coherence {
    terminology: Terminology,
    /// The engines of one knowledge base take turns at it. A stop throws it away with them.
    record: Mutex<Record>,
}

struct Record {
    checks: Checks,
    ledger: Ledger,
    /// The first removal of the engine's that has passed, and how each later one differs from it.
    first: Option<Removal>,
    passed: FxHashSet<Removal>,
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
        let monitor = engine.monitor.silent();
        let (terminology, sketch) = Terminology::new(ontology, settings, inputs, &monitor)?;
        let (ledger, first, passed) = Default::default();
        let record = Record { checks: Checks::new(sketch), ledger, first, passed };
        let this = Arc::new(Self { terminology, record: record.into() });
        engine.submit_to(this.clone(), Removal::new());
        Ok(this)
    }

    /// The classes that the strict axioms alone empty.
    pub fn excused(&self) -> Vec<Iri> {
        self.record().checks.findings.excused.iter().map(|&class| self.name(class)).collect()
    }

    /// How many other classes are empty if only what consistency demands is removed.
    pub fn emptied(&self) -> usize {
        self.record().checks.findings.emptied.len()
    }

    /// How many of those are this class or plainly rest on it.
    pub fn emptied_with(&self, class: &Iri) -> usize {
        let (web, record) = (&self.terminology.web, self.record());
        let resting = web.alphabet.find(class).map(|class| web.resting_on(class, |_| true));
        let emptied = &record.checks.findings.emptied;
        resting.iter().flatten().filter(|class| emptied.contains(class)).count().max(1)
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
            let ledger = &self.record().ledger;
            let standing =
                ledger.with(own).filter(|it| it.axioms.iter().all(|&id| id == own || holds(id)));
            standing.min_by_key(|reason| reason.axioms.len()).cloned()
        };
        let Some(reason) = reason else { return Ok(None) };
        let mut others = self.terminology.in_full(&reason, &mut Test::Exact(monitor))?;
        others.retain(|&id| id != own);
        Ok(Some((self.name(reason.class), others)))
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
        self.record().ledger.all().map(|reason| reason.axioms.clone()).collect()
    }

    fn objections(&self, removal: &Removal, monitor: &Monitor) -> Result<Vec<Vec<AxiomId>>> {
        let (record, monitor) = (&mut *self.record(), &monitor.silent());
        let reasons = match record.first {
            None => record.explore(&self.terminology, removal, monitor)?,
            Some(_) => record.compare(&self.terminology, removal, monitor)?,
        };
        let mut objections = Vec::from_iter(reasons.into_iter().map(|reason| reason.axioms));
        objections.sort_unstable();
        objections.dedup();
        Ok(objections)
    }
}

impl Record {
    /// The reasons against a removal, and against each quick guess at a better one until that passes.
    /// A cheapest removal takes far longer to find than a guess does, and shows no more.
    fn explore(
        &mut self,
        terminology: &Terminology,
        removal: &Removal,
        monitor: &Monitor,
    ) -> Result<Vec<Reason>> {
        let (mut guess, mut all) = (removal.clone(), Vec::new());
        loop {
            let reasons = self.checks.check(terminology, &guess, true, monitor)?;
            if reasons.is_empty() {
                self.first = all.is_empty().then_some(guess);
                return Ok(all);
            }
            reasons.iter().for_each(|reason| self.ledger.add(reason.clone()));
            all.extend(reasons);
            self.ledger.mend(&mut guess, |id| terminology.price(id).expect("it is weighted"));
        }
    }

    /// The reasons against a removal, once another has passed.
    fn compare(
        &mut self,
        terminology: &Terminology,
        removal: &Removal,
        monitor: &Monitor,
    ) -> Result<Vec<Reason>> {
        let first = self.first.as_ref().expect("a removal has passed");
        let difference = first ^ removal;
        if first.is_subset(removal) || self.passed.contains(&difference) {
            return Ok(Vec::new());
        }
        let mut reasons = self.checks.check(terminology, removal, false, monitor)?;
        // Beyond OWL 2 DL, fewer axioms can say more. The answers are marked, and the first stands.
        reasons.retain(|reason| reason.axioms.iter().any(|id| first.contains(id)));
        self.passed.extend(reasons.is_empty().then_some(difference));
        reasons.iter().for_each(|reason| self.ledger.add(reason.clone()));
        Ok(reasons)
    }
}

/// Those of these empty classes whose emptiness is not plainly that of another.
pub(crate) fn roots<'a>(empty: &[Iri], inputs: impl Iterator<Item = Input<'a>>) -> Vec<Iri> {
    let mut alphabet = Alphabet::new();
    let empty: Vec<Symbol> = empty.iter().map(|class| alphabet.symbol(class)).collect();
    let web = Web::new(alphabet, inputs.map(|input| (input.id, input.axiom)));
    web.roots(&empty, |_| true).into_iter().map(|root| web.alphabet.name(root).clone()).collect()
}
