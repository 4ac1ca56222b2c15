//! Betting that the lower bound is the least cost, before unnamed exceptions are spelled out.
//!
//! While the program is small, settling is quick, and leaves only a few axioms that may fail. The
//! search for the unnamed elements then has no cost to prove. A lost bet takes it all back.

use super::Engine;
use crate::Cost;
use crate::error::Result;

/// Each bet copies and settles the whole program, so it is for those up to this size.
const LARGEST_PROGRAM: usize = 300_000;
const MOST_LOST: usize = 3;

/// The bounds that have turned out too low.
#[derive(Default)]
pub(super) struct Losses(Vec<Cost>);

impl Engine {
    /// Whether a bet was made and won, so that the model is a preferred interpretation.
    pub(super) fn wager(&mut self) -> Result<bool> {
        let (program, Losses(lost)) = (&self.graph.program, &self.losses);
        let bound = program.cost();
        if self.costly.is_empty()
            || bound.is_zero()
            || program.is_in_trial()
            || program.is_settled()
            || program.size() > LARGEST_PROGRAM
            || lost.len() == MOST_LOST
            || lost.contains(bound)
        {
            return Ok(false);
        }
        let (bound, before) = (bound.clone(), (self.graph.clone(), self.costly.clone()));
        self.graph.settle(&self.translator.rules, &mut self.solver)?;
        let ceiling = self.graph.program.limit_cost(Some(bound.clone()));
        let is_won = self.search()?;
        if is_won {
            self.graph.program.limit_cost(ceiling);
        } else {
            (self.graph, self.costly) = before;
            self.losses.0.push(bound);
        }
        Ok(is_won)
    }
}
