//! Model building without search: propagate, and make a variable true only when a clause needs it.

use super::problem::Clause;
use super::{Literal, Problem, index};
use crate::interrupt::checkpoint;

/// A partial assignment to a problem. A variable that is left open counts as false.
pub(crate) struct Greedy<'a> {
    problem: &'a Problem,
    /// The clauses that hold each literal: `occurrences[starts[slot]..starts[slot + 1]]`.
    starts: Vec<u32>,
    occurrences: Vec<u32>,
    values: Vec<Option<bool>>,
    trail: Vec<Literal>,
    /// Clauses that were seen to need one of several variables.
    choices: Vec<u32>,
}

impl<'a> Greedy<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut starts = vec![0; 2 * problem.variables + 1];
        for &literal in problem.clauses().flat_map(|clause| clause.literals) {
            starts[slot(literal)] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut occurrences = vec![0; total as usize];
        for (index, clause) in problem.clauses().enumerate() {
            checkpoint();
            for &literal in clause.literals {
                starts[slot(literal)] -= 1;
                occurrences[starts[slot(literal)] as usize] = index as u32;
            }
        }
        let values = vec![None; problem.variables];
        Self { problem, starts, occurrences, values, trail: Vec::new(), choices: Vec::new() }
    }

    /// A model with the `given` literals, or `None` if finding one takes search. Where there is a
    /// choice, variables that are `preferred` come first.
    ///
    /// If `given` is the false part of some model, the result is a subset of that model.
    pub fn complete(
        &mut self,
        given: impl Iterator<Item = Literal>,
        preferred: impl Fn(usize) -> bool,
    ) -> Option<Vec<bool>> {
        self.complete_near(given, std::iter::empty(), preferred)
    }

    /// The same, with as many of the `wished` literals as propagation allows, the first ones first.
    pub fn complete_near(
        &mut self,
        given: impl Iterator<Item = Literal>,
        wished: impl Iterator<Item = Literal>,
        preferred: impl Fn(usize) -> bool,
    ) -> Option<Vec<bool>> {
        self.undo(0);
        self.choices.clear();
        for literal in given {
            self.assume(literal).then_some(())?;
        }
        for clause in 0..self.problem.clauses().len() as u32 {
            let from = self.trail.len();
            (self.visit(clause) && self.propagate(from)).then_some(())?;
        }
        for literal in wished {
            self.decide(literal)?;
        }
        while let Some(&clause) = self.choices.last() {
            let clause = self.problem.clause(clause as usize);
            if self.slack(clause, |literal| literal < 0) >= 0 {
                self.choices.pop();
                continue;
            }
            let open =
                clause.literals.iter().copied().filter(|&it| it > 0 && self.value(it).is_none());
            let choice = open.min_by_key(|&literal| !preferred(index(literal)))?;
            self.decide(choice)?;
        }
        Some(self.values.iter().map(|&value| value == Some(true)).collect())
    }

    /// Assumes a literal, or else its negation.
    fn decide(&mut self, literal: Literal) -> Option<()> {
        let mark = self.trail.len();
        if !self.assume(literal) {
            self.undo(mark);
            self.assume(-literal).then_some(())?;
        }
        Some(())
    }

    fn assume(&mut self, literal: Literal) -> bool {
        self.value(literal).unwrap_or_else(|| {
            self.set(literal);
            self.propagate(self.trail.len() - 1)
        })
    }

    fn propagate(&mut self, mut from: usize) -> bool {
        while let Some(&literal) = self.trail.get(from) {
            from += 1;
            let falsified = slot(-literal);
            for at in self.starts[falsified]..self.starts[falsified + 1] {
                if !self.visit(self.occurrences[at as usize]) {
                    return false;
                }
            }
        }
        true
    }

    /// Acts on a clause that is unit or needs a choice. False if it is falsified.
    fn visit(&mut self, at: u32) -> bool {
        checkpoint();
        let clause = self.problem.clause(at as usize);
        let spare = self.slack(clause, |_| true);
        if spare < 0 {
            return false;
        }
        for &literal in clause.literals.iter().filter(|_| spare < clause.head_share.into()) {
            if clause.share(literal) > spare && self.value(literal).is_none() {
                self.set(literal);
            }
        }
        if self.slack(clause, |literal| literal < 0) < 0 {
            self.choices.push(at);
        }
        true
    }

    /// By how much a clause holds, if these of its open literals do.
    fn slack(&self, clause: Clause<'_>, holds: impl Fn(Literal) -> bool) -> i64 {
        let holding =
            clause.literals.iter().filter(|&&it| self.value(it).unwrap_or_else(|| holds(it)));
        holding.map(|&it| clause.share(it)).sum::<i64>() - i64::from(clause.need)
    }

    fn value(&self, literal: Literal) -> Option<bool> {
        self.values[index(literal)].map(|value| value == (literal > 0))
    }

    fn set(&mut self, literal: Literal) {
        self.values[index(literal)] = Some(literal > 0);
        self.trail.push(literal);
    }

    fn undo(&mut self, mark: usize) {
        for literal in self.trail.drain(mark..) {
            self.values[index(literal)] = None;
        }
    }
}

fn slot(literal: Literal) -> usize {
    2 * index(literal) + usize::from(literal < 0)
}
