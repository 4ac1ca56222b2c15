//! A second opinion on each model, from outside the kernel, on the set of axioms that fail in it.
//!
//! An objection is a clause like any other, so the search goes on from where it is. No model is
//! read before it has passed.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::graph::Node;
use super::program::Atom;
use super::{Engine, Fate, Fates};
use crate::Monitor;
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::rules::{Concept, Meaning};

/// Decides which axioms may hold together. All are charged once. An *objection* is a set that may not.
pub(crate) trait Judge: Send + Sync {
    /// Whether a weighted axiom can be in an objection.
    fn minds(&self, axiom: AxiomId) -> bool;

    /// Pairs of which the second fails if the first does.
    fn twins(&self) -> Vec<[AxiomId; 2]>;

    fn past_objections(&self) -> Vec<Vec<AxiomId>>;

    /// Objections to all but these axioms holding. If there are any, it finds at least one.
    fn objections(
        &self,
        failing: &BTreeSet<AxiomId>,
        monitor: &Monitor,
    ) -> Result<Vec<Vec<AxiomId>>>;
}

pub(super) struct Vetting {
    judge: Arc<dyn Judge>,
    /// The atom by which each weighted axiom fails, and the other way round for the minded ones.
    atoms: FxHashMap<AxiomId, Atom>,
    axioms: FxHashMap<Atom, AxiomId>,
    /// The minded axioms that fail for good, and that this engine was not told.
    gone: BTreeSet<AxiomId>,
}

impl Engine {
    /// Submits to the judge of another engine, if that has one. This one was told these `fates`.
    pub fn share_judge(&mut self, other: &Self, fates: Option<&Fates>) {
        let Some(vetting) = &other.vetting else { return };
        let gone = fates.into_iter().flatten().filter(|(_, fate)| **fate == Fate::Fails);
        self.submit_to(vetting.judge.clone(), gone.map(|(&id, _)| id).collect());
    }

    /// Has a judge pass every model. Of the axioms that have no weight here, all hold but the `gone`.
    pub fn submit_to(&mut self, judge: Arc<dyn Judge>, mut gone: BTreeSet<AxiomId>) {
        let (rules, mut atoms) = (&self.translator.rules, self.escapes.clone());
        for concept in (0..rules.concept_count() as u32).map(Concept) {
            if matches!(rules.meaning(concept), Meaning::Switch(_)) {
                atoms.insert(self.axiom_of(concept), self.graph.is(rules, Node::WHOLE, concept));
            }
        }
        let minded = atoms.iter().filter(|(id, _)| judge.minds(**id));
        let axioms: FxHashMap<Atom, AxiomId> = minded.map(|(&id, &atom)| (atom, id)).collect();
        self.graph.program.watch(axioms.keys().copied());
        atoms.extend(gone.iter().map(|&id| (id, Atom::TRUE)));
        gone.retain(|&id| judge.minds(id));
        let vetting = Vetting { judge, atoms, axioms, gone };
        for [original, copy] in vetting.judge.twins() {
            self.graph.program.add(&[vetting.atom(original)], &[vetting.atom(copy)]);
        }
        for objection in vetting.judge.past_objections() {
            self.graph.program.add(&[], &vetting.atoms_of(&objection));
        }
        self.vetting = Some(vetting);
    }

    /// Whether the model stands. If not, it now violates a clause.
    pub(super) fn passes(&mut self) -> Result<bool> {
        let Some(vetting) = &self.vetting else { return Ok(true) };
        let Some(failing) = self.graph.program.watched_if_changed() else { return Ok(true) };
        let failing = failing.iter().map(|atom| vetting.axioms[atom]);
        let failing = failing.chain(vetting.gone.iter().copied()).collect();
        let objections = vetting.judge.objections(&failing, &self.monitor)?;
        for objection in &objections {
            self.graph.program.add(&[], &vetting.atoms_of(objection));
        }
        Ok(objections.is_empty())
    }
}

impl Vetting {
    fn atom(&self, axiom: AxiomId) -> Atom {
        self.atoms.get(&axiom).copied().unwrap_or(Atom::FALSE)
    }

    fn atoms_of(&self, axioms: &[AxiomId]) -> Vec<Atom> {
        axioms.iter().map(|&axiom| self.atom(axiom)).collect()
    }
}
