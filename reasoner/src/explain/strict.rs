//! One conflict among the strict axioms of an inconsistent knowledge base.
//!
//! With an axiom less there may be a model that is very hard to find. The verdict is known by then,
//! so such a test is given up, and its axioms stay in the conflict.

use super::search::Search;
use crate::engine::Engine;
use crate::error::Result;
use crate::interrupt::interruptibly;
use crate::ontology::{AxiomId, Input};
use crate::owl::Individual;
use crate::subset::minimise_by;
use crate::{Error, Settings, semantics};

/// Work is counted in looks at the monitor. Any test may take so many, and so many for each axiom.
const LOOKS: usize = 2000;
const LOOKS_PER_AXIOM: usize = 4;
/// It may also take a bonus: so many looks, and those of the verdict. Each test that is given up
/// halves the bonus.
const BONUS: usize = 50_000;
/// A conflict of so many axioms is of some use. Until then any test may also take twice the looks of
/// the verdict. From then on, those that are not given up use up the bonus too.
const READABLE: usize = 100;
/// Once so many tests are given up, no other is begun.
const MOST_GIVEN_UP: usize = 100;

/// Strict axioms that cannot all hold.
pub(super) struct StrictConflict {
    pub axioms: Vec<AxiomId>,
    /// Whether each of them is known to be needed.
    pub is_minimal: bool,
}

impl Search<'_> {
    /// A small inconsistent set of strict axioms, given that all of them are inconsistent.
    pub fn strict_conflict(&self) -> Result<StrictConflict> {
        let all = self.modules.all().chain(self.facts.all.iter().copied());
        let strict: Vec<AxiomId> = all.filter(|&id| self.price(id).is_none()).collect();
        // Names that are only declared can matter, under unique names or SWRL rules.
        let (verdict, looks) = self.clashes_within(&strict, false, usize::MAX)?;
        let needs_names = verdict != Some(true);
        let (mut bonus, mut given_up, mut is_minimal) = (BONUS + looks, 0, true);
        let axioms = minimise_by(strict, |axioms, is_one_less| {
            let is_readable = axioms.len() <= READABLE;
            let free =
                LOOKS + LOOKS_PER_AXIOM * axioms.len() + if is_readable { 0 } else { 2 * looks };
            let (verdict, taken) = match given_up < MOST_GIVEN_UP {
                true => self.clashes_within(axioms, needs_names, free + bonus)?,
                false => (None, 0),
            };
            if verdict.is_none() {
                (bonus, given_up) = (bonus / 2, given_up + 1);
                is_minimal &= !is_one_less;
            } else if is_readable {
                bonus -= taken.saturating_sub(free) / 2;
            }
            Ok(verdict == Some(true))
        })?;
        Ok(StrictConflict { axioms: self.with_definitions(axioms), is_minimal })
    }

    /// Whether these axioms are inconsistent, if so many looks show it, and the looks that it took.
    fn clashes_within(
        &self,
        axioms: &[AxiomId],
        with_names: bool,
        allowance: usize,
    ) -> Result<(Option<bool>, usize)> {
        let names =
            Vec::from_iter(self.ontology.signature.individuals().take_while(|_| with_names));
        self.verdict(self.settings, &self.inputs(axioms), &names, allowance)
    }

    /// The same for any inputs, settings and further names.
    pub fn verdict(
        &self,
        settings: &Settings,
        inputs: &[Input<'_>],
        names: &[Individual],
        allowance: usize,
    ) -> Result<(Option<bool>, usize)> {
        let monitor = self.monitor.allowing(allowance);
        let outcome = interruptibly(&monitor, || {
            let mut engine = Engine::new(inputs, names.iter().cloned(), &[], settings, &monitor)?;
            semantics::prepare(&mut engine, self.ontology, settings)?;
            engine.is_consistent()
        });
        let verdict = match outcome {
            Err(Error::Timeout | Error::Limit(_)) => self.monitor.check().map(|()| None)?,
            outcome => Some(!outcome?),
        };
        Ok((verdict, allowance - monitor.spend(0)))
    }
}
