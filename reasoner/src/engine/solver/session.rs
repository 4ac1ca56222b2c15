//! A search by clingo that keeps what it has learned while its problem grows.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::branch::Branching;
use super::clingo::{Control, Term};
use super::presolve::Presolved;
use super::{Amount, Literal, Outcome, Problem, literal};
use crate::Error;
use crate::error::Result;

/// The conflicts of clingo's first turn, and the branches of the first turn that comes before it.
const FIRST_CONFLICTS: u64 = 5000;
const EARLY_BRANCHES: u64 = 30;
/// A branch takes about as long as one conflict for each so many literals in the problem.
const LITERALS_PER_CONFLICT: u64 = 30;
/// With this many different weights, cores split into ever smaller ones, and take far longer.
const MANY_WEIGHTS: usize = 12;
/// What a search within a known bound may take.
const QUICK_CONFLICTS: u64 = 1000;
/// See [`Session::way_out`].
pub(crate) const MOST_DOUBTFUL_CONFLICTS: u64 = 10_000;

#[derive(Default)]
pub(crate) struct Session {
    /// The error with which to give up a long search among shunned variables, if that may not end.
    pub way_out: Option<Error>,
    control: Option<Control>,
    /// What the control has been told: how many clauses, and which shunned variables and costs.
    clauses: usize,
    shunned: Vec<Literal>,
    terms: Vec<Term>,
}

impl Session {
    /// Solves a problem that begins with the clauses of the last one. No model of it is cheaper
    /// than the `bound`, which need not be a model.
    ///
    /// Cores are quick on much logic and few weights, and branching on the opposite. Nothing tells
    /// for sure which a problem has, so the two take turns that grow.
    pub fn optimum(&mut self, problem: &Problem, bound: Option<&[bool]>) -> Result<Outcome> {
        if problem.costs.is_empty() {
            let outcome = self.search(problem, &problem.assumptions, None)?;
            return Ok(outcome.expect("there is no limit"));
        }
        if let Some(model) =
            bound.map(|bound| self.as_cheap_as(problem, bound)).transpose()?.flatten()
        {
            return Ok(Outcome::Model(model));
        }
        // What is shunned comes with unnamed elements, whose equalities no linear program grasps.
        if !problem.shunned.is_empty() && terms(problem).is_some() {
            let limit = self.way_out.as_ref().map(|_| MOST_DOUBTFUL_CONFLICTS);
            let outcome = self.search(problem, &problem.assumptions, limit)?;
            return outcome.ok_or_else(|| self.way_out.clone().expect("there was a limit"));
        }
        let presolved = LazyCell::new(|| Presolved::new(problem));
        let (mut branching, mut conflicts) = (None, FIRST_CONFLICTS);
        let mut is_early = has_many_weights(problem);
        loop {
            let mut branches = EARLY_BRANCHES;
            if !std::mem::take(&mut is_early) {
                if let Some(outcome) =
                    self.search(problem, &problem.assumptions, Some(conflicts))?
                {
                    return Ok(outcome);
                }
                branches = 1 + conflicts * LITERALS_PER_CONFLICT / (1000 + problem.size() as u64);
                conflicts = (2 * conflicts).min(1 << 30);
            }
            let branching = match &mut branching {
                Some(branching) => branching,
                none => none.insert(Branching::new(&presolved.problem)?),
            };
            if let Some(outcome) = branching.advance(branches)? {
                return Ok(presolved.lift_outcome(outcome));
            }
        }
    }

    /// A model whose costly variables have these values, if one is soon found.
    fn as_cheap_as(&mut self, problem: &Problem, values: &[bool]) -> Result<Option<Vec<bool>>> {
        let mut assumptions = problem.assumptions.clone();
        assumptions.extend(problem.costs.iter().map(|&(at, _)| literal(at, values[at])));
        Ok(match self.search(problem, &assumptions, Some(QUICK_CONFLICTS))? {
            Some(Outcome::Model(model)) => Some(model),
            _ => None,
        })
    }

    /// `None` if it takes more than so many conflicts, or clingo cannot take the costs.
    fn search(
        &mut self,
        problem: &Problem,
        assumptions: &[Literal],
        conflicts: Option<u64>,
    ) -> Result<Option<Outcome>> {
        let Some(terms) = terms(problem) else { return Ok(None) };
        if !terms.starts_with(&self.terms) || !problem.shunned.starts_with(&self.shunned) {
            *self = Self { way_out: self.way_out.take(), ..Self::default() };
        }
        let control = match &mut self.control {
            Some(control) => control,
            none => none.insert(Control::new(has_many_weights(problem))?),
        };
        let (costs, shunned) = (&terms[self.terms.len()..], &problem.shunned[self.shunned.len()..]);
        control.extend(problem.variables, costs, shunned, &problem.kept)?;
        (self.clauses..problem.clauses().len()).for_each(|at| control.add(problem.clause(at)));
        (self.clauses, self.shunned) = (problem.clauses().len(), problem.shunned.clone());
        self.terms = terms;
        control.solve(assumptions, conflicts)
    }
}

fn has_many_weights(problem: &Problem) -> bool {
    let weights: FxHashSet<&Amount> = problem.costs.iter().map(|(_, cost)| cost).collect();
    weights.len() >= MANY_WEIGHTS
}

/// `None` if the costs do not fit into clingo's weights, which have 32 bits.
fn terms(problem: &Problem) -> Option<Vec<Term>> {
    let unit = problem.unit();
    let term = |index: usize, &(priority, parts): &(u32, i128)| {
        Some(Term {
            literal: literal(index, parts > 0),
            priority: priority.try_into().ok()?,
            weight: (parts.abs() / unit.at(priority)).try_into().ok()?,
        })
    };
    let levels = problem.costs.iter().map(|(index, cost)| (*index, Amount::levels(cost)));
    levels.flat_map(|(index, levels)| levels.iter().map(move |level| term(index, level))).collect()
}
