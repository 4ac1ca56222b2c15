//! Forcing what holds in every cheapest model, so that most questions need no search.

use rustc_hash::FxHashSet;

use super::region::Region;
use super::{Atom, ClauseId, Premises, Program};
use crate::engine::solver::{Amount, Outcome, Solver};
use crate::error::Result;
use crate::interrupt::checkpoint;

impl Program {
    /// The premise "the model is a cheapest one".
    pub const SETTLED: Premises = 1;

    /// Forces each atom that has its cheaper value in every cheapest model, and what follows from
    /// that and from the tolled clauses being tight. The model must be optimal.
    ///
    /// The tolls and the dear atoms of the regions account for the whole cost. So no other atom is
    /// ever dear, and each region can be asked on its own.
    pub fn settle(&mut self, solver: &mut Solver) -> Result<()> {
        if self.settled {
            return Ok(());
        }
        let (mut dear, mut cheap) = (Vec::new(), Vec::new());
        for atom in (0..self.atoms.len() as u32).map(Atom) {
            match self.cheaper_value(atom).filter(|_| !self.state(atom).forced) {
                Some(value) if value == self.value(atom) => cheap.push(atom),
                Some(_) => dear.push(atom),
                None => {}
            }
        }
        let (mut seen, mut payable) = (FxHashSet::default(), FxHashSet::default());
        for atom in dear {
            if !seen.contains(&atom) {
                checkpoint();
                let region = self.region_around(atom);
                seen.extend(region.atoms.iter().copied());
                payable.extend(self.payable(&region, solver)?);
            }
        }
        for atom in cheap.into_iter().filter(|atom| !payable.contains(atom)) {
            self.force(atom, self.value(atom), Self::SETTLED);
        }
        self.settled = true;
        self.tighten();
        Ok(())
    }

    /// Takes back all that rests on the present least cost, before the program changes its meaning.
    pub fn unsettle(&mut self) {
        for atom in std::mem::take(&mut self.assumed) {
            let state = self.state_mut(atom);
            state.forced = state.premises == 0;
        }
        self.settled = false;
    }

    /// Whether the least cost, as of the start of any trial, is zero.
    pub(super) fn is_free_of_cost(&self) -> bool {
        self.trial.as_ref().map_or(&self.cost, |journal| &journal.cost).is_zero()
    }

    /// Propagates, and keeps each tolled clause from holding by more than it needs.
    fn tighten(&mut self) {
        let mut pending: Vec<ClauseId> = self.tolls.keys().copied().collect();
        while !pending.is_empty() || !self.queue.is_empty() && self.clash.is_none() {
            let known = self.assumed.len();
            self.propagate();
            for clause in std::mem::take(&mut pending) {
                if self.toll(clause).is_none() {
                    continue;
                }
                let slack = self.slack_if(clause, |atom, wanted| self.is_forced_to(atom, wanted));
                let is_too_much = |&(atom, wanted): &(Atom, bool)| {
                    !self.state(atom).forced && slack + self.share(clause, wanted) > 0
                };
                for (atom, wanted) in self.literals(clause).filter(is_too_much).collect::<Vec<_>>()
                {
                    self.force(atom, !wanted, Self::SETTLED);
                }
            }
            let forced = self.assumed[known..].iter().filter(|&&atom| self.state(atom).hot);
            let touched = forced.flat_map(|&atom| self.clauses_with(atom));
            pending.extend(touched.filter(|&clause| self.toll(clause).is_some()));
            pending.sort_unstable();
            pending.dedup();
        }
    }

    /// The atoms of a region that have their cheaper value, but not in another cheapest model of it.
    fn payable(&self, region: &Region, solver: &mut Solver) -> Result<Vec<Atom>> {
        let mut problem = self.plain_problem(region);
        let costs = std::mem::take(&mut problem.costs);
        let value = |index: usize| self.value(region.atoms[index]);
        let is_cheap =
            |(index, cost): &(usize, Amount)| cost.cheaper_value() == Some(value(*index));
        let mut wished: Vec<bool> = costs.iter().map(is_cheap).collect();
        let mut payable = Vec::new();
        while wished.contains(&true) {
            problem.costs.clone_from(&costs);
            for ((index, cost), _) in problem.costs.iter_mut().zip(&wished).filter(|it| *it.1) {
                cost.add(1, &Amount::wish(if value(*index) { 1 } else { -1 }));
            }
            let Outcome::Model(model) = solver.solve(&problem)? else {
                unreachable!("the region has a model");
            };
            problem.costs.clone_from(&costs);
            if problem.cost(&model) != problem.cost(&self.values(region)) {
                // The region has been loosened, and says less than is known of it.
                return Ok(region.atoms.iter().copied().collect());
            }
            let found = payable.len();
            for (&(index, _), wished) in costs.iter().zip(&mut wished) {
                if model[index] != value(index) && std::mem::take(wished) {
                    payable.push(region.atoms[index]);
                }
            }
            if payable.len() == found {
                break;
            }
        }
        Ok(payable)
    }
}
