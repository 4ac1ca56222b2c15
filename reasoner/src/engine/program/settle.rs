//! Forcing what holds in every cheapest model, so that most questions need no search.

use rustc_hash::FxHashSet;

use super::region::{Region, literal};
use super::{Atom, NONE, Premises, Program};
use crate::cost::Price;

use crate::engine::solver::{Outcome, Solver};
use crate::error::Result;
use crate::interrupt::checkpoint;

impl Program {
    /// The premise "the model is a cheapest one".
    pub const SETTLED: Premises = 1;

    /// Forces to false each priced atom that no cheapest model pays for. The model must be optimal.
    ///
    /// The hot clauses alone account for the whole cost. So a price outside them is never paid,
    /// and each region can be asked on its own.
    pub fn settle(&mut self, solver: &mut Solver) -> Result<()> {
        if self.settled {
            return Ok(());
        }
        let is_open = |atom: &Atom| self.state(*atom).price != NONE && !self.state(*atom).forced;
        let (paid, unpaid): (Vec<Atom>, Vec<Atom>) = (0..self.atoms.len() as u32)
            .map(Atom)
            .filter(is_open)
            .partition(|&atom| self.value(atom));
        let (mut seen, mut payable) = (FxHashSet::default(), FxHashSet::default());
        for atom in paid {
            if !seen.contains(&atom) {
                checkpoint();
                let region = self.region_around(atom);
                seen.extend(region.atoms.iter().copied());
                payable.extend(self.payable(&region, solver)?);
            }
        }
        for atom in unpaid.into_iter().filter(|atom| !payable.contains(atom)) {
            self.force(atom, false, Self::SETTLED);
        }
        self.settled = true;
        self.propagate();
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

    /// The unpaid priced atoms of a region that another cheapest model of it pays for.
    fn payable(&self, region: &Region, solver: &mut Solver) -> Result<Vec<Atom>> {
        /// Below every real priority, so that it only picks among the cheapest models.
        const WISH: Price = Price { priority: 0, millionths: 1 };
        let mut problem = self.problem(region);

        let is_unpaid = |&index: &usize| {
            let state = self.state(region.atoms[index]);
            state.price != NONE && !state.value && !state.forced
        };
        let mut unpaid: Vec<usize> = (0..region.atoms.len()).filter(is_unpaid).collect();
        let mut payable = Vec::new();
        while !unpaid.is_empty() {
            problem.prices.retain(|&(_, price)| price != WISH);
            problem.prices.extend(unpaid.iter().map(|&index| (literal(index, false), WISH)));
            let Outcome::Model(model) = solver.solve(&problem)? else {
                unreachable!("the region has a model");
            };
            let found = payable.len();
            payable.extend(
                unpaid.extract_if(.., |index| model[*index]).map(|index| region.atoms[index]),
            );
            if payable.len() == found {
                break;
            }
        }
        Ok(payable)
    }
}
