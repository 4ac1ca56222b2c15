//! Mending the model without search: forcing, deriving, choosing a free head, and withdrawing.

use super::{Atom, ClauseId, NONE, Premises, Program};
use crate::interrupt::checkpoint;

/// What the program needs from its owner next.
pub(crate) enum Step {
    /// This atom is true for the first time: add the clauses that it triggers.
    Unfold(Atom),
    /// There is no model under these premises.
    Clash(Premises),
    /// All that is left is for [`Program::optimise`].
    Quiet,
}

impl Program {
    /// Mends the model until an atom is to be unfolded. Choices wait until all else is done.
    pub fn step(&mut self) -> Step {
        loop {
            self.propagate();
            if let Some(premises) = self.clash {
                return Step::Clash(premises);
            }
            if let Some(atom) = self.fresh.pop_front() {
                if self.value(atom) && self.mark_unfolded(atom) {
                    return Step::Unfold(atom);
                }
            } else if let Some(clause) = self.choices.pop_front() {
                self.mend(clause, true);
            } else if !self.late.is_empty() && self.is_optimal() {
                self.fresh.extend(self.late.drain(..));
            } else {
                if self.is_optimal() {
                    self.forget_recent();
                }
                return Step::Quiet;
            }
        }
    }

    /// Whether more atoms are about to be unfolded.
    pub fn has_fresh(&self) -> bool {
        !self.fresh.is_empty() || !self.queue.is_empty()
    }

    /// Fixes the value of an atom, for as long as the premises stand.
    pub fn force(&mut self, atom: Atom, value: bool, premises: Premises) {
        let state = self.state_mut(atom);
        if state.forced {
            if state.value != value {
                let clash = state.premises | premises;
                self.clash.get_or_insert(clash);
            } else if premises == 0 {
                state.premises = 0;
            }
            return;
        }
        (state.forced, state.premises) = (true, premises);
        let flips = state.value != value;
        if premises != 0 {
            self.assumed.push(atom);
        }
        if flips {
            self.impose(atom, value);
        } else {
            self.enqueue_falsified(atom, false);
        }
    }

    /// Adds the clause that not all of these true atoms hold, and tries first to do without the first.
    pub fn add_clash(&mut self, atoms: &[Atom]) {
        self.add(atoms, &[]);
        let is_choice = atoms.iter().filter(|&&atom| !self.state(atom).forced).count() > 1;
        if is_choice && !self.state(atoms[0]).forced && self.value(atoms[0]) {
            self.heat_atom(atoms[0]);
            self.impose(atoms[0], false);
        }
    }

    /// Flips an atom from outside the solver, which leaves its region in doubt.
    pub(super) fn impose(&mut self, atom: Atom, value: bool) {
        if self.state(atom).hot {
            let hot: Vec<_> =
                self.clauses_with(atom).filter(|&clause| self.clause(clause).hot).collect();
            self.loosened.extend(hot);
            let is_tolled = self.clauses_with(atom).any(|clause| self.clause(clause).tolled);
            self.is_in_doubt |= is_tolled;
        }
        self.is_in_doubt |= self.is_priced(atom);
        self.assign(atom, value, NONE);
    }

    pub(super) fn propagate(&mut self) {
        while self.clash.is_none()
            && let Some(clause) = self.queue.pop_front()
        {
            checkpoint();
            self.clause_mut(clause).queued = false;
            if !self.clause(clause).is_cut && !self.force_if_unit(clause) {
                self.mend(clause, false);
            }
        }
    }

    /// True if forced values decide the clause, now or already.
    fn force_if_unit(&mut self, clause: ClauseId) -> bool {
        if self.clause(clause).provisional {
            return false;
        }
        if self.clause(clause).need > 1 {
            return self.force_if_full(clause);
        }
        let (mut premises, mut open) = (0, None);
        for (atom, wanted) in self.literals(clause) {
            let state = self.state(atom);
            if !state.forced {
                if open.replace((atom, wanted)).is_some() {
                    return false;
                }
            } else if state.value == wanted {
                return true;
            } else {
                premises |= state.premises;
            }
        }
        match open {
            Some((atom, wanted)) => self.force(atom, wanted, premises),
            None => self.clash = Some(premises),
        }
        true
    }

    /// The same for a clause that counts.
    fn force_if_full(&mut self, clause: ClauseId) -> bool {
        let need = self.clause(clause).need;
        let (mut premises, mut spare, mut heads) = (0, 0, 0);
        for (atom, wanted) in self.literals(clause) {
            match self.is_forced_to(atom, !wanted) {
                true => premises |= self.state(atom).premises,
                false if wanted => heads += 1,
                false => spare += 1,
            }
            if spare > need {
                return false;
            }
        }
        match (spare == need, heads) {
            (false, 0) => self.clash = Some(premises),
            (false, 1) | (true, 0) => {
                let open = |&(atom, wanted): &(Atom, bool)| {
                    wanted == (heads == 1) && !self.state(atom).forced
                };
                for (atom, wanted) in self.literals(clause).filter(open).collect::<Vec<_>>() {
                    self.force(atom, wanted, premises);
                }
            }
            _ => return false,
        }
        true
    }

    /// Satisfies a violated clause through its first free head, or puts it aside.
    fn mend(&mut self, clause: ClauseId, may_choose: bool) {
        if !self.is_violated(clause) {
            return;
        }
        let (first, second) = {
            let mut free = self.head(clause).filter(|&atom| self.is_free(atom));
            (free.next(), free.next())
        };
        match first {
            None => self.conflicts.push(clause),
            Some(_) if second.is_some() && !may_choose => self.choices.push_back(clause),
            Some(atom) => self.assign(atom, true, clause.0),
        }
    }

    pub(super) fn is_violated(&self, clause: ClauseId) -> bool {
        checkpoint();
        let holds = |(atom, wanted)| self.value(atom) == wanted;
        match self.clause(clause) {
            stored if stored.removed => false,
            stored if stored.need == 1 => !self.literals(clause).any(holds),
            _ => self.slack(clause) < 0,
        }
    }

    /// Whether nothing known speaks against making the atom true.
    pub(super) fn is_free(&self, atom: Atom) -> bool {
        let state = self.state(atom);
        !state.forced && !state.hot && state.stigma.is_none() && state.price == NONE
    }

    /// Flips an atom. What was true only for its sake goes with it, and is derived again if need be.
    pub(super) fn assign(&mut self, atom: Atom, value: bool, support: u32) {
        self.flip(atom, value, support);
        if !value {
            self.withdraw_consequences(vec![atom]);
        }
    }

    /// Makes false what was true only for the sake of this clause.
    pub(super) fn withdraw_support(&mut self, clause: ClauseId) {
        let withdrawn = self.withdraw_head(clause);
        self.withdraw_consequences(withdrawn.into_iter().collect());
    }

    fn withdraw_consequences(&mut self, mut withdrawn: Vec<Atom>) {
        while let Some(atom) = withdrawn.pop() {
            let mut at = self.state(atom).in_bodies;
            while let Some(occurrence) = self.occurrences.get(at as usize) {
                at = occurrence.next;
                withdrawn.extend(self.withdraw_head(occurrence.clause));
            }
        }
    }

    fn withdraw_head(&mut self, clause: ClauseId) -> Option<Atom> {
        let supported = |&atom: &Atom| self.state(atom).support == clause.0 && self.is_free(atom);
        let atom = self.head(clause).find(supported)?;
        self.flip(atom, false, NONE);
        Some(atom)
    }

    fn flip(&mut self, atom: Atom, value: bool, support: u32) {
        checkpoint();
        let state = &self.atoms[atom.index()];
        if let Some(journal) = &mut self.trial {
            journal.flips.push((atom, state.support));
        }
        if value && !state.unfolded {
            // What the solver has chosen may not last, since it has seen only some of the clauses.
            let waits = state.late || state.hot && !self.prices.is_empty();
            if waits && !state.forced { self.late.push(atom) } else { self.fresh.push_back(atom) }
        }
        if state.hot && !self.tolls.is_empty() {
            self.strain(atom);
        }
        self.write(atom, value, support);
        self.enqueue_falsified(atom, true);
    }

    /// Flips an atom and keeps the books, but draws no consequence.
    pub(super) fn write(&mut self, atom: Atom, value: bool, support: u32) {
        match self.price(atom) {
            Some(price) if value => {
                self.cost.add(price);
                self.payments += 1;
            }
            Some(price) => {
                self.cost.subtract(price);
                self.payments -= 1;
            }
            None => {}
        }
        let state = self.state_mut(atom);
        (state.value, state.support) = (value, support);
        if state.watched {
            self.watch.note(atom, value);
        }
        self.changed.push(atom);
        self.log.iter_mut().for_each(|log| log.get_mut().push(atom));
    }

    fn enqueue_falsified(&mut self, atom: Atom, flipped: bool) {
        let state = self.state(atom);
        let mut at = if state.value { state.in_bodies } else { state.in_heads };
        while let Some(occurrence) = self.occurrences.get(at as usize) {
            at = occurrence.next;
            let clause = occurrence.clause;
            if flipped || !self.clause(clause).provisional {
                self.enqueue(clause);
            }
        }
    }

    pub(super) fn enqueue(&mut self, clause: ClauseId) {
        if !std::mem::replace(&mut self.clause_mut(clause).queued, true) {
            self.queue.push_back(clause);
        }
    }
}
