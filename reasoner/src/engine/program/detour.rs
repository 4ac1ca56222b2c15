//! Mending the model by a few flips that cost nothing, without the solver.
//!
//! More clauses and assumptions cannot lower the cost, so another model of the same cost is a
//! cheapest one. In it the tolled clauses are tight, and no atom outside the regions is dear. That
//! leaves few ways to mend each clause, so a short backtracking search usually finds the model. In
//! a trial, it can also show that there is none.

use rustc_hash::FxHashMap;

use super::{Atom, ClauseId, NONE, Premises, Program};
use crate::Cost;

/// How many clauses a detour may look at, and how many atoms it may flip one after the other.
const MOST_LOOKS: usize = 5000;
const MOST_FLIPS: usize = 200;

struct Detour<'a> {
    program: &'a Program,
    ceiling: &'a Cost,
    /// The atoms that have been decided on the way here, flipped or not.
    decided: FxHashMap<Atom, bool>,
    flips: Vec<Atom>,
    looks: usize,
    /// It makes no atom true.
    only_sheds: bool,
    /// Some way was not followed to its end, so a failure proves nothing.
    is_incomplete: bool,
}

impl Program {
    /// Ends all trouble with a model or a clash. False if it is left to the solver.
    pub(super) fn take_detour(&mut self) -> bool {
        // Mending can undo a detour, so there is no second one among the same clauses.
        let is_repeated = self.last_detour.replace(self.clauses.len()) == Some(self.clauses.len());
        let (ceiling, can_refute) = match &self.trial {
            _ if self.prices.is_empty() || is_repeated => return false,
            Some(it) => (&it.cost, it.is_proof_intact && it.heated_clauses.is_empty()),
            None if self.is_cost_a_bound() => (&self.cost, false),
            None => return false,
        };
        let mut detour = Detour { is_incomplete: !can_refute, ..Detour::new(self, ceiling) };
        if detour.mend([&self.conflicts[..], &self.strained].concat()) {
            self.flip_all(detour.flips);
            self.conflicts.clear();
            self.loosened.clear();
            self.strained.clear();
        } else if detour.is_incomplete {
            return false;
        } else {
            self.clash = Some(Premises::MAX);
        }
        true
    }

    /// Makes an atom of an optimal model false, if that takes no more than making others false.
    pub fn shed(&mut self, atom: Atom) {
        if !self.value(atom) || self.state(atom).forced || self.cheaper_value(atom).is_some() {
            return;
        }
        let mut detour = Detour { only_sheds: true, ..Detour::new(self, &self.cost) };
        if detour.flip_and_mend(atom, &[]) {
            self.flip_all(detour.flips);
        }
    }

    fn flip_all(&mut self, atoms: Vec<Atom>) {
        let flips: Vec<_> = atoms.into_iter().map(|atom| (atom, !self.value(atom))).collect();
        for (atom, value) in flips {
            if self.value(atom) != value {
                self.assign(atom, value, NONE);
            }
        }
    }
}

impl<'a> Detour<'a> {
    fn new(program: &'a Program, ceiling: &'a Cost) -> Self {
        let (decided, flips) = Default::default();
        Self { program, ceiling, decided, flips, looks: 0, only_sheds: false, is_incomplete: false }
    }

    fn flip_and_mend(&mut self, atom: Atom, troubles: &[ClauseId]) -> bool {
        self.decided.insert(atom, !self.value(atom));
        self.flips.push(atom);
        let touched = self.program.clauses_with(atom).take(MOST_LOOKS + 1);
        let is_mended = self.mend(troubles.iter().copied().chain(touched).collect());
        if !is_mended {
            self.flips.pop();
        }
        is_mended
    }

    /// Flips atoms until these clauses, and all that the flips touch, are as they must be.
    fn mend(&mut self, mut troubles: Vec<ClauseId>) -> bool {
        self.looks += troubles.len();
        if self.looks > MOST_LOOKS || self.flips.len() > MOST_FLIPS {
            self.is_incomplete = true;
            return false;
        }
        troubles.retain(|&clause| self.trouble(clause).is_some());
        troubles.sort_unstable();
        troubles.dedup();
        let fewest = troubles.iter().map(|&clause| self.ways(clause)).min_by_key(Vec::len);
        let Some(ways) = fewest else {
            let is_cheap = self.cost() == *self.ceiling;
            self.is_incomplete |= !is_cheap;
            return is_cheap;
        };
        for &atom in &ways {
            let (program, value) = (self.program, self.value(atom));
            if program.state(atom).stigma.is_some() && !value {
                self.is_incomplete = true;
            } else if program.cheaper_value(atom) == Some(value) {
                self.is_incomplete = self.is_incomplete || self.is_in_region(atom);
            } else if (value || !self.only_sheds) && self.flip_and_mend(atom, &troubles) {
                return true;
            }
            self.decided.insert(atom, value);
        }
        ways.iter().for_each(|atom| _ = self.decided.remove(atom));
        false
    }

    /// `Some(true)` if more of a clause's literals must hold, and `Some(false)` if fewer.
    fn trouble(&self, clause: ClauseId) -> Option<bool> {
        let slack = self.program.slack_if(clause, |atom, wanted| self.value(atom) == wanted);
        let is_off = slack < 0 || slack > 0 && self.program.toll(clause).is_some();
        (is_off && !self.program.clause(clause).removed).then_some(slack < 0)
    }

    /// The atoms of which one has to flip for the sake of a clause in trouble. Heads come first.
    fn ways(&self, clause: ClauseId) -> Vec<Atom> {
        let needs_more = self.trouble(clause) == Some(true);
        let helps = |&(atom, wanted): &(Atom, bool)| {
            !self.program.state(atom).forced
                && !self.decided.contains_key(&atom)
                && (self.value(atom) != wanted) == needs_more
        };
        let mut ways: Vec<_> = self.program.literals(clause).filter(helps).collect();
        ways.sort_by_key(|&(_, wanted)| !wanted);
        ways.dedup();
        ways.into_iter().map(|(atom, _)| atom).collect()
    }

    fn is_in_region(&self, atom: Atom) -> bool {
        self.program.clauses_with(atom).any(|clause| self.program.clause(clause).hot)
    }

    fn cost(&self) -> Cost {
        let mut cost = self.program.cost.clone();
        for &atom in &self.flips {
            match self.program.price(atom) {
                Some(price) if self.value(atom) => cost.add(price),
                Some(price) => cost.subtract(price),
                None => {}
            }
        }
        cost
    }

    fn value(&self, atom: Atom) -> bool {
        self.decided.get(&atom).copied().unwrap_or_else(|| self.program.value(atom))
    }
}
