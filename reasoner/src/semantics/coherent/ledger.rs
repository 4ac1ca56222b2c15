//! The reasons that are known, and a cheap way to meet them all.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::check::Removal;
use super::reason::Reason;
use crate::cost::Price;
use crate::interrupt::checkpoint;
use crate::ontology::AxiomId;

#[derive(Default)]
pub(super) struct Ledger {
    reasons: IndexSet<Reason, FxBuildHasher>,
    /// The positions of the reasons that each axiom is in.
    positions: FxHashMap<AxiomId, Vec<usize>>,
}

impl Ledger {
    pub fn add(&mut self, reason: Reason) {
        if let (at, true) = self.reasons.insert_full(reason) {
            let axioms = self.reasons[at].axioms.iter();
            axioms.for_each(|&id| self.positions.entry(id).or_default().push(at));
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Reason> {
        self.reasons.iter()
    }

    pub fn with(&self, axiom: AxiomId) -> impl Iterator<Item = &Reason> {
        self.positions.get(&axiom).into_iter().flatten().map(|&at| &self.reasons[at])
    }

    /// Changes a removal so that it has an axiom of each reason: the one that costs least for the
    /// number of reasons that it is in. Then those are put back that others make up for.
    pub fn mend(&self, removal: &mut Removal, price: impl Fn(AxiomId) -> Price) {
        let dearness = |&id: &AxiomId| {
            let Price { priority, millionths } = price(id);
            (priority, millionths / self.positions[&id].len() as u64)
        };
        let mut added = Vec::new();
        for Reason { axioms, .. } in &self.reasons {
            checkpoint();
            if !axioms.iter().any(|id| removal.contains(id)) {
                let cheapest = axioms.iter().copied().min_by_key(dearness);
                removal.extend(cheapest);
                added.extend(cheapest);
            }
        }
        let beside = added.iter().flat_map(|&id| self.with(id)).flat_map(|reason| &reason.axioms);
        let mut spare = Vec::from_iter(beside.copied().filter(|id| removal.contains(id)));
        spare.sort_unstable_by_key(|&id| (price(id), id));
        spare.dedup();
        for id in spare.into_iter().rev() {
            checkpoint();
            let is_met = |it: &Reason| it.axioms.iter().any(|it| *it != id && removal.contains(it));
            if self.with(id).all(is_met) {
                removal.remove(&id);
            }
        }
    }
}
