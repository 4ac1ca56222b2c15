//! A growing set of ground clauses, together with a cheapest model of them.
//!
//! A clause reads *body → head₁ ∨ … ∨ headₙ*. Atoms are false until a clause needs them. A violated
//! clause is mended by making one of its heads true, which is all that most data ever needs. Only
//! when no head is free does the clause turn *hot*; connected hot clauses form a [`region`], and each
//! region is a problem for the solver. A solved region can *cool* again, leaving a [`toll`] on its
//! clauses that proves its cost. The model is optimal on each region and agrees with each toll, so
//! its cost is the least cost of the whole program.
//!
//! Nothing here knows OWL.

mod blame;
mod detour;
mod optimise;
mod propagate;
mod region;
mod search;
mod settle;
#[cfg(test)]
mod tests;
mod toll;
mod trial;
mod watch;

use std::cell::RefCell;
use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::solver::Amount;
use crate::Cost;
use crate::cost::Price;
use crate::interrupt::{Huge, checkpoint};
pub(crate) use propagate::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Atom(u32);

impl Atom {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub fn constant(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ClauseId(u32);

/// The assumptions that a forced value rests on, one bit each. With none, it is certain.
pub(crate) type Premises = u64;

/// How hard the solver tries to keep an atom false where that costs nothing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stigma {
    /// Among the models that pay for the same.
    Mild,
    /// Among all the cheapest models.
    Strong,
}

/// Ends a list of occurrences, and stands for "no clause" and "no price".
const NONE: u32 = u32::MAX;

#[derive(Clone)]
struct AtomState {
    value: bool,
    /// The value follows by unit propagation, from `premises`.
    forced: bool,
    premises: Premises,
    /// The atom is in a hot clause or has been, so only the solver may choose its value.
    hot: bool,
    /// The atom is unfolded only once the model is optimal with it.
    late: bool,
    /// The atom was handed out by [`Step::Unfold`].
    unfolded: bool,
    /// See [`Program::watch`].
    watched: bool,
    stigma: Option<Stigma>,
    price: u32,
    /// The clause for whose sake the atom was made true.
    support: u32,
    /// The first of its occurrences in a body, and in a head.
    in_bodies: u32,
    in_heads: u32,
}

#[derive(Clone, Default)]
struct Clause {
    /// Its body is `start..middle` of the occurrences, its head `middle..end`.
    start: u32,
    middle: u32,
    end: u32,
    /// If no head is true, this many atoms of the body are false. Above one, the clause counts.
    need: u32,
    /// It follows from other clauses, and is only there to bear a toll. Its heads count as one each,
    /// like the atoms of its body, and an atom may be repeated.
    is_cut: bool,
    hot: bool,
    /// It has an entry among the tolls, which counts unless it is hot.
    tolled: bool,
    /// It has an entry among the recent ones.
    was_solved: bool,
    queued: bool,
    /// It may be replaced by a weaker clause, so no value is ever forced by it.
    provisional: bool,
    removed: bool,
}

#[derive(Clone)]
struct Occurrence {
    atom: Atom,
    clause: ClauseId,
    /// The next occurrence of the atom on the same side of a clause.
    next: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Program {
    atoms: Vec<AtomState>,
    clauses: Vec<Clause>,
    occurrences: Vec<Occurrence>,
    prices: IndexSet<Price, FxBuildHasher>,
    tolls: FxHashMap<ClauseId, Amount>,
    cost: Cost,
    /// How many priced atoms are true.
    payments: usize,
    /// Something that bears on the cost was changed from outside, so the cost may be too high.
    is_in_doubt: bool,
    /// How many clauses there were at the last detour, unless the solver has had a turn since.
    last_detour: Option<usize>,
    ceiling: Option<Cost>,
    /// The premises of a contradiction, once there is one.
    clash: Option<Premises>,
    /// The atoms that are forced but not certain.
    assumed: Vec<Atom>,

    /// Clauses that may be unit or violated.
    queue: VecDeque<ClauseId>,
    /// Atoms that have become true and may never have been unfolded.
    fresh: VecDeque<Atom>,
    /// More of these, which wait until the model is optimal.
    late: Vec<Atom>,
    /// Violated clauses with several free heads.
    choices: VecDeque<ClauseId>,
    /// Violated clauses with no free head.
    conflicts: Vec<ClauseId>,
    /// Hot clauses around which a cheaper model may have become possible.
    loosened: Vec<ClauseId>,
    /// Tolled clauses that may no longer be tight.
    strained: Vec<ClauseId>,
    /// What has become of each clause that was solved since the model was last optimal.
    recent: FxHashMap<ClauseId, region::Past>,
    changed: Vec<Atom>,
    /// The same changes for a second reader, if there is one.
    pub log: Option<RefCell<Vec<Atom>>>,
    watch: watch::Watch,

    trial: Option<trial::Journal>,
    session: search::Kept,
    settled: bool,
}

impl Program {
    pub fn new() -> Self {
        let mut program = Self::default();
        for value in [true, false] {
            let atom = program.new_atom();
            let state = program.state_mut(atom);
            (state.value, state.forced, state.unfolded) = (value, true, true);
        }
        program
    }

    /// Makes room for about this many atoms. Room that is never used takes no memory.
    pub fn reserve(&mut self, atoms: usize) {
        self.atoms.reserve(atoms);
        self.clauses.reserve(atoms);
        self.occurrences.reserve(3 * atoms);
    }

    pub fn new_atom(&mut self) -> Atom {
        self.atoms.with_room().push(AtomState {
            value: false,
            forced: false,
            premises: 0,
            hot: false,
            late: false,
            unfolded: false,
            watched: false,
            stigma: None,
            price: NONE,
            support: NONE,
            in_bodies: NONE,
            in_heads: NONE,
        });
        Atom(self.atoms.len() as u32 - 1)
    }

    /// Makes a new atom cost `price` when it is true.
    pub fn charge(&mut self, atom: Atom, price: Price) {
        self.state_mut(atom).price = self.prices.insert_full(price).0 as u32;
        if self.settled && self.is_free_of_cost() {
            self.force(atom, false, Self::SETTLED);
        }
    }

    /// Keeps an atom false wherever that costs nothing, or stops doing so.
    pub fn shun(&mut self, atom: Atom, stigma: Option<Stigma>) {
        let before = std::mem::replace(&mut self.state_mut(atom).stigma, stigma);
        if before.is_some() {
            self.session.forget();
        }
    }

    /// Makes a priced atom true for good and for free, which switches off the clauses it heads.
    pub fn waive(&mut self, atom: Atom) {
        if let Some(price) = self.price(atom).filter(|_| self.value(atom)) {
            self.cost.subtract(price);
            self.payments -= 1;
        }
        self.state_mut(atom).price = NONE;
        self.is_in_doubt = true;
        self.session.forget();
        self.force(atom, true, 0);
        for clause in self.clauses_from(self.state(atom).in_heads).collect::<Vec<_>>() {
            self.withdraw_support(clause);
        }
    }

    pub fn add(&mut self, body: &[Atom], head: &[Atom]) {
        self.store(body, 1, head, false);
    }

    /// Adds the clause that at most `most` of the `counted` atoms are true, or else a head is. No
    /// atom is listed twice.
    pub fn add_at_most(&mut self, most: u32, counted: &[Atom], head: &[Atom]) -> Option<ClauseId> {
        self.store(counted, (counted.len() as u32).saturating_sub(most), head, false)
    }

    /// Lets go of a clause that another one implies, unless the proof of the cost rests on it.
    pub fn retire(&mut self, clause: ClauseId) {
        let stored = self.clause_mut(clause);
        stored.removed |= !stored.hot && !stored.tolled;
    }

    /// Has an atom unfolded only once the model is optimal with it.
    pub fn delay(&mut self, atom: Atom) {
        self.state_mut(atom).late = !self.prices.is_empty();
    }

    /// Adds a clause that the solver sees at once, rather than after its heads have been tried.
    pub fn add_hot(&mut self, body: &[Atom], head: &[Atom]) {
        if let Some(clause) = self.store(body, 1, head, false) {
            self.heat_for_good(clause);
        }
    }

    /// Adds a hot clause that can be taken back with [`remove`](Self::remove).
    pub fn add_provisional(&mut self, body: &[Atom], head: &[Atom]) -> Option<ClauseId> {
        self.store(body, 1, head, true).inspect(|&clause| self.heat_for_good(clause))
    }

    pub fn remove(&mut self, clause: ClauseId) {
        self.clause_mut(clause).removed = true;
        self.loosened.push(clause);
        self.is_in_doubt |= self.trial.is_none() && !self.settled;
        self.trial.iter_mut().for_each(|journal| journal.is_proof_intact = false);
        self.session.forget();
    }

    pub fn value(&self, atom: Atom) -> bool {
        self.state(atom).value
    }

    /// What the value of `atom` follows from, if it is forced.
    pub fn premises(&self, atom: Atom) -> Option<Premises> {
        let state = self.state(atom);
        state.forced.then_some(state.premises)
    }

    pub fn is_forced_to(&self, atom: Atom, value: bool) -> bool {
        let state = self.state(atom);
        state.forced && state.value == value
    }

    pub fn is_certainly(&self, atom: Atom, value: bool) -> bool {
        self.is_forced_to(atom, value) && self.state(atom).premises == 0
    }

    pub fn is_priced(&self, atom: Atom) -> bool {
        self.state(atom).price != NONE
    }

    pub fn is_unfolded(&self, atom: Atom) -> bool {
        self.state(atom).unfolded
    }

    /// Marks an atom as unfolded. False if it already was.
    pub fn mark_unfolded(&mut self, atom: Atom) -> bool {
        !std::mem::replace(&mut self.state_mut(atom).unfolded, true)
    }

    /// Has a false atom handed out again when it next becomes true.
    pub fn fold(&mut self, atom: Atom) {
        self.state_mut(atom).unfolded = false;
    }

    pub fn cost(&self) -> &Cost {
        &self.cost
    }

    /// The atoms whose value has changed since the last call.
    pub fn take_changed(&mut self) -> Vec<Atom> {
        std::mem::take(&mut self.changed)
    }

    /// Starts the [`log`](Self::log), with the atoms that are true.
    pub fn start_log(&mut self) {
        let atoms = (0..self.atoms.len() as u32).map(Atom);
        self.log = Some(RefCell::new(atoms.filter(|&atom| self.value(atom)).collect()));
    }

    /// A measure of the memory in use.
    pub fn size(&self) -> usize {
        self.atoms.len() + self.occurrences.len()
    }

    /// Stores what certain values leave of a clause, or acts on it at once if that is one literal.
    fn store(
        &mut self,
        body: &[Atom],
        need: u32,
        head: &[Atom],
        provisional: bool,
    ) -> Option<ClauseId> {
        checkpoint();
        let absent = body.iter().filter(|&&atom| self.is_certainly(atom, false)).count();
        let need = need.saturating_sub(absent as u32);
        let holds = |&atom: &Atom| self.is_certainly(atom, true) || body.contains(&atom);
        if need == 0 || head.iter().any(holds) {
            return None;
        }
        let clause = ClauseId(self.clauses.len() as u32);
        let start = self.occurrences.len() as u32;
        body.iter().for_each(|&atom| self.occur(atom, clause, |state| &mut state.in_bodies));
        let middle = self.occurrences.len() as u32;
        head.iter().for_each(|&atom| self.occur(atom, clause, |state| &mut state.in_heads));
        let end = self.occurrences.len() as u32;

        if end == start + 1 && need == 1 && !provisional {
            let (Occurrence { atom, next, .. }, value) =
                (&self.occurrences[start as usize], middle == start);
            let (atom, next) = (*atom, *next);
            if !self.is_forced_to(atom, !value) {
                let state = self.state_mut(atom);
                *(if value { &mut state.in_heads } else { &mut state.in_bodies }) = next;
                self.occurrences.pop();
                self.force(atom, value, 0);
                return None;
            }
        }
        let stored = Clause { start, middle, end, need, provisional, ..Clause::default() };
        self.clauses.with_room().push(stored);
        self.enqueue(clause);
        Some(clause)
    }

    /// Appends an occurrence, unless the atom is certain or already on this side of the clause.
    fn occur(&mut self, atom: Atom, clause: ClauseId, list: fn(&mut AtomState) -> &mut u32) {
        let state = &mut self.atoms[atom.index()];
        if state.forced && state.premises == 0 {
            return;
        }
        let first = list(state);
        let clause_starts = self.clauses.last().map_or(0, |last| last.end);
        if *first == NONE || *first < clause_starts {
            let next = std::mem::replace(first, self.occurrences.len() as u32);
            self.occurrences.with_room().push(Occurrence { atom, clause, next });
        }
    }

    fn price(&self, atom: Atom) -> Option<Price> {
        self.prices.get_index(self.state(atom).price as usize).copied()
    }

    fn state(&self, atom: Atom) -> &AtomState {
        &self.atoms[atom.index()]
    }

    fn state_mut(&mut self, atom: Atom) -> &mut AtomState {
        &mut self.atoms[atom.index()]
    }

    fn clause(&self, clause: ClauseId) -> &Clause {
        &self.clauses[clause.0 as usize]
    }

    fn clause_mut(&mut self, clause: ClauseId) -> &mut Clause {
        &mut self.clauses[clause.0 as usize]
    }

    /// Each atom of a clause, with the value that satisfies the clause.
    fn literals(&self, clause: ClauseId) -> impl Iterator<Item = (Atom, bool)> {
        let &Clause { start, middle, end, .. } = self.clause(clause);
        (start..end).map(move |at| (self.occurrences[at as usize].atom, at >= middle))
    }

    fn atoms_of(&self, clause: ClauseId) -> impl Iterator<Item = Atom> {
        self.literals(clause).map(|(atom, _)| atom)
    }

    /// What a literal with this sign adds to the [`slack`](Self::slack) of a clause when it holds.
    fn share(&self, clause: ClauseId, is_head: bool) -> i64 {
        let stored = self.clause(clause);
        if is_head && !stored.is_cut { stored.need.into() } else { 1 }
    }

    /// By how much a clause holds if these of its literals do. It is *tight* at zero.
    fn slack_if(&self, clause: ClauseId, holds: impl Fn(Atom, bool) -> bool) -> i64 {
        checkpoint();
        let holding = self.literals(clause).filter(|&(atom, wanted)| holds(atom, wanted));
        holding.map(|(_, wanted)| self.share(clause, wanted)).sum::<i64>()
            - i64::from(self.clause(clause).need)
    }

    fn slack(&self, clause: ClauseId) -> i64 {
        self.slack_if(clause, |atom, wanted| self.value(atom) == wanted)
    }

    fn head(&self, clause: ClauseId) -> impl Iterator<Item = Atom> {
        let &Clause { middle, end, .. } = self.clause(clause);
        self.occurrences[middle as usize..end as usize].iter().map(|occurrence| occurrence.atom)
    }

    /// The clauses along a list of occurrences.
    fn clauses_from(&self, first: u32) -> impl Iterator<Item = ClauseId> {
        let at = |index: u32| self.occurrences.get(index as usize);
        std::iter::successors(at(first), move |occurrence| at(occurrence.next))
            .map(|occurrence| occurrence.clause)
    }

    fn clauses_with(&self, atom: Atom) -> impl Iterator<Item = ClauseId> {
        let state = self.state(atom);
        self.clauses_from(state.in_heads).chain(self.clauses_from(state.in_bodies))
    }
}
