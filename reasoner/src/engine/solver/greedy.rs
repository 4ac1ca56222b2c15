//! Model building without search: propagate, and make a variable true only when a clause needs it.

use super::{Literal, Problem};
use crate::interrupt::checkpoint;

/// A partial assignment to a problem. A variable that is left open counts as false.
pub(crate) struct Greedy<'a> {
    clauses: Vec<&'a [Literal]>,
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
        let clauses: Vec<_> = Problem::clauses(&problem.literals).collect();
        let mut starts = vec![0; 2 * problem.variables + 1];
        for &literal in clauses.iter().copied().flatten() {
            starts[slot(literal)] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut occurrences = vec![0; total as usize];
        for (index, clause) in clauses.iter().enumerate() {
            checkpoint();
            for &literal in *clause {
                starts[slot(literal)] -= 1;
                occurrences[starts[slot(literal)] as usize] = index as u32;
            }
        }
        let values = vec![None; problem.variables];
        Self { clauses, starts, occurrences, values, trail: Vec::new(), choices: Vec::new() }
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
        self.undo(0);
        self.choices.clear();
        for literal in given {
            self.assume(literal).then_some(())?;
        }
        for clause in 0..self.clauses.len() as u32 {
            let from = self.trail.len();
            (self.visit(clause) && self.propagate(from)).then_some(())?;
        }
        while let Some(&clause) = self.choices.last() {
            let literals = self.clauses[clause as usize];
            let needs_none = |&literal: &Literal| self.value(literal).unwrap_or(literal < 0);
            if literals.iter().any(needs_none) {
                self.choices.pop();
                continue;
            }
            let open = literals.iter().copied().filter(|&literal| self.value(literal).is_none());
            let choice = open.min_by_key(|&literal| !preferred(variable(literal)))?;
            let mark = self.trail.len();
            if !self.assume(choice) {
                self.undo(mark);
                self.assume(-choice).then_some(())?;
            }
        }
        Some(self.values.iter().map(|&value| value == Some(true)).collect())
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
    fn visit(&mut self, clause: u32) -> bool {
        checkpoint();
        let (mut open, mut last, mut holds_by_default) = (0, 0, false);
        for &literal in self.clauses[clause as usize] {
            match self.value(literal) {
                Some(true) => return true,
                Some(false) => {}
                None => {
                    (open, last, holds_by_default) =
                        (open + 1, literal, holds_by_default || literal < 0)
                }
            }
            if open > 1 && holds_by_default {
                return true;
            }
        }
        match open {
            0 => return false,
            1 => self.set(last),
            _ => self.choices.push(clause),
        }
        true
    }

    fn value(&self, literal: Literal) -> Option<bool> {
        self.values[variable(literal)].map(|value| value == (literal > 0))
    }

    fn set(&mut self, literal: Literal) {
        self.values[variable(literal)] = Some(literal > 0);
        self.trail.push(literal);
    }

    fn undo(&mut self, mark: usize) {
        for literal in self.trail.drain(mark..) {
            self.values[variable(literal)] = None;
        }
    }
}

fn variable(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

fn slot(literal: Literal) -> usize {
    2 * variable(literal) + usize::from(literal < 0)
}
