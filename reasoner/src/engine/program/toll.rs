//! What a solved region leaves behind when it cools.
//!
//! A toll moves cost from the priced atoms onto a clause: each model pays it once for each unit of
//! slack, and each atom of the clause gets as much cheaper as it adds to the slack. That changes no
//! model's cost. So the model stays optimal as long as
//!
//! - each tolled clause is tight, and
//! - each atom outside the regions has its cheaper value.
//!
//! A change thus heats only the tolled clauses that it strains. The rest of what was once one
//! region speaks through the costs of the atoms on the border.

use super::{Atom, Clause, ClauseId, Occurrence, Program};
use crate::engine::solver::Amount;

impl Program {
    /// The toll on a clause, unless it has none or is hot.
    pub(super) fn toll(&self, clause: ClauseId) -> Option<&Amount> {
        let stored = self.clause(clause);
        (stored.tolled && !stored.hot).then(|| &self.tolls[&clause])
    }

    /// Whether some toll bears on an atom.
    pub(super) fn is_tolled(&self, atom: Atom) -> bool {
        !self.tolls.is_empty() && self.clauses_with(atom).any(|clause| self.toll(clause).is_some())
    }

    /// Takes a clause out of its region.
    pub(super) fn cool(&mut self, clause: ClauseId, toll: Amount) {
        let stored = self.clause_mut(clause);
        let had_toll = std::mem::replace(&mut stored.tolled, !toll.is_zero());
        stored.hot = false;
        stored.removed |= stored.is_cut && !stored.tolled;
        if stored.tolled {
            self.tolls.insert(clause, toll);
        } else if had_toll {
            self.tolls.remove(&clause);
        }
    }

    /// Adds a hot cut: at least `need` of these atoms have these values.
    pub(super) fn add_cut(&mut self, mut literals: Vec<(Atom, bool)>, need: u32) -> ClauseId {
        literals.sort_by_key(|&(_, wanted)| wanted);
        let (clause, start) = (ClauseId(self.clauses.len() as u32), self.occurrences.len() as u32);
        let middle = start + literals.partition_point(|&(_, wanted)| !wanted) as u32;
        for (atom, wanted) in literals {
            let (at, state) = (self.occurrences.len() as u32, self.state_mut(atom));
            let first = if wanted { &mut state.in_heads } else { &mut state.in_bodies };
            let next = std::mem::replace(first, at);
            self.occurrences.push(Occurrence { atom, clause, next });
        }
        let end = self.occurrences.len() as u32;
        self.clauses.push(Clause {
            start,
            middle,
            end,
            need,
            is_cut: true,
            hot: true,
            ..Clause::default()
        });
        clause
    }

    /// What an atom costs when it is true, with the tolls counted in.
    pub(super) fn reduced_cost(&self, atom: Atom) -> Amount {
        let mut cost = self.price(atom).map(Amount::from).unwrap_or_default();
        let state = self.state(atom);
        if state.hot && !self.tolls.is_empty() {
            for (first, is_head, sign) in [(state.in_heads, true, -1), (state.in_bodies, false, 1)]
            {
                for clause in self.clauses_from(first) {
                    if let Some(toll) = self.toll(clause) {
                        cost.add((sign * self.share(clause, is_head)).into(), toll);
                    }
                }
            }
        }
        cost
    }

    /// `None` if both values cost the same.
    pub(super) fn cheaper_value(&self, atom: Atom) -> Option<bool> {
        self.reduced_cost(atom).cheaper_value()
    }

    /// Notes that the tolled clauses of an atom that flips may not stay tight.
    pub(super) fn strain(&mut self, atom: Atom) {
        let mut strained = std::mem::take(&mut self.strained);
        strained.extend(self.clauses_with(atom).filter(|&clause| self.toll(clause).is_some()));
        self.strained = strained;
    }

    /// The tolled clauses that are not tight, each once.
    pub(super) fn slack_clauses(&self) -> Vec<ClauseId> {
        let mut clauses = self.strained.clone();
        clauses.sort_unstable();
        clauses.dedup();
        clauses.retain(|&clause| self.toll(clause).is_some() && self.slack(clause) != 0);
        clauses
    }

    /// No model costs less than this, provided that each region has been solved.
    pub(super) fn lower_bound(&self) -> Amount {
        let mut bound = Amount::from(&self.cost);
        for clause in self.slack_clauses() {
            bound.add((-self.slack(clause)).into(), &self.tolls[&clause]);
        }
        bound
    }
}
