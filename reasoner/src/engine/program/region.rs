//! Finding the independent regions around conflicts, and solving each.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Atom, ClauseId, NONE, Program};
use crate::engine::solver::{Greedy, Literal, Outcome, Problem, Session, Solver};
use crate::error::Result;
use crate::interrupt::checkpoint;

/// Hot clauses that are connected through open atoms. Forced atoms are its border.
#[derive(Default)]
pub(super) struct Region {
    pub clauses: IndexSet<ClauseId, FxBuildHasher>,
    /// Atom `i` is variable `i + 1` of the region's problem.
    pub atoms: IndexSet<Atom, FxBuildHasher>,
}

/// The last large region, with the solver that has learned from it.
pub(super) struct Ongoing {
    region: Region,
    session: Session,
}

impl Program {
    /// Whether the model is optimal and satisfies all that [`step`](Self::step) has put aside.
    pub fn is_optimal(&self) -> bool {
        self.conflicts.is_empty() && self.loosened.is_empty()
    }

    /// Solves every region that has a conflict or may have become cheaper.
    pub fn optimise(&mut self, solver: &mut Solver) -> Result<()> {
        let mut conflicts = std::mem::take(&mut self.conflicts);
        conflicts.retain(|&clause| self.is_violated(clause));
        // All turn hot first, so that a region is solved once however many conflicts it has.
        conflicts.iter().for_each(|&clause| self.heat(clause));
        let loosened = std::mem::take(&mut self.loosened);
        let (mut solved, mut hard) = (FxHashSet::default(), Vec::new());
        for clause in conflicts.into_iter().chain(loosened) {
            let open: Vec<Atom> = self
                .literals(clause)
                .map(|(atom, _)| atom)
                .filter(|&atom| !self.state(atom).forced)
                .collect();
            if open.is_empty() && self.is_violated(clause) {
                self.clash = Some(
                    self.literals(clause).fold(0, |all, (atom, _)| all | self.state(atom).premises),
                );
            }
            for atom in open {
                if self.clash.is_none() && !solved.contains(&atom) {
                    checkpoint();
                    let region = self.region_around(atom);
                    solved.extend(region.atoms.iter().copied());
                    let problem = self.problem(&region);
                    match self.free_model(&region, &problem) {
                        Some(model) => self.adopt(&region, &model),
                        None => hard.push((region, problem)),
                    }
                }
            }
        }
        if hard.len() < Solver::MANY {
            return hard
                .into_iter()
                .try_for_each(|(region, problem)| self.solve(region, &problem, solver));
        }
        let problems: Vec<&Problem> = hard.iter().map(|(_, problem)| problem).collect();
        for ((region, problem), outcome) in hard.iter().zip(solver.solve_all(&problems)?) {
            self.conclude(region, problem, outcome);
        }
        Ok(())
    }

    pub(super) fn region_around(&mut self, atom: Atom) -> Region {
        let mut region = Region::default();
        region.atoms.insert(atom);
        self.close(&mut region);
        region
    }

    /// Adds every clause that is hot or has no free head, and that touches an open atom.
    fn close(&mut self, region: &mut Region) {
        let mut next = 0;
        let mut touching = Vec::new();
        while let Some(&atom) = region.atoms.get_index(next) {
            next += 1;
            if self.state(atom).forced {
                continue;
            }
            self.heat_atom(atom);
            touching.extend(self.clauses_with(atom));
            for clause in touching.drain(..) {
                checkpoint();
                if !region.clauses.contains(&clause) && self.binds(clause) {
                    self.heat(clause);
                    region.clauses.insert(clause);
                    region.atoms.extend(self.literals(clause).map(|(atom, _)| atom));
                }
            }
        }
    }

    fn binds(&self, clause: ClauseId) -> bool {
        let stored = self.clause(clause);
        !stored.removed
            && (stored.hot || !self.head(clause).any(|atom| self.is_free(atom)))
            && !self.literals(clause).any(|(atom, wanted)| self.is_forced_to(atom, wanted))
    }

    pub(super) fn problem(&self, region: &Region) -> Problem {
        let mut problem = Problem { variables: region.atoms.len(), ..Problem::default() };
        for &clause in &region.clauses {
            checkpoint();
            let literal = |(atom, wanted)| {
                literal(region.atoms.get_index_of(&atom).expect("it is closed"), wanted)
            };
            problem.literals.extend(self.literals(clause).map(literal));
            problem.literals.push(0);
        }
        for (index, &atom) in region.atoms.iter().enumerate() {
            problem.prices.extend(self.price(atom).map(|price| (literal(index, true), price)));
            problem.shunned.extend(self.state(atom).shunned.then_some(literal(index, true)));
            if self.state(atom).forced {
                problem.assumptions.push(literal(index, self.value(atom)));
            }
        }
        problem
    }

    /// A model that pays for nothing, if one can be found without search.
    fn free_model(&self, region: &Region, problem: &Problem) -> Option<Vec<bool>> {
        let open = |&literal: &Literal| !self.state(region.atom(literal)).forced;
        let unpaid = problem
            .prices
            .iter()
            .map(|(literal, _)| literal)
            .chain(&problem.shunned)
            .map(|literal| -literal)
            .filter(open);
        let given = problem.assumptions.iter().copied().chain(unpaid);
        Greedy::new(problem).complete(given, |index| self.value(region.atoms[index]))
    }

    fn solve(&mut self, region: Region, problem: &Problem, solver: &mut Solver) -> Result<()> {
        if self.clash.is_some() {
            return Ok(());
        }
        if problem.literals.len() <= Solver::SMALL {
            let outcome = solver.solve(problem)?;
            self.conclude(&region, problem, outcome);
        } else {
            let mut ongoing = self.resume(region)?;
            let problem = self.problem(&ongoing.region);
            let outcome = ongoing.session.solve(&problem)?;
            self.conclude(&ongoing.region, &problem, outcome);
            self.session = Some(ongoing);
        }
        Ok(())
    }

    /// The ongoing session, grown by this region, if the two are mostly the same; else a new one.
    fn resume(&mut self, region: Region) -> Result<Box<Ongoing>> {
        let overlaps = |ongoing: &Ongoing| {
            let known = &ongoing.region.clauses;
            2 * region.clauses.iter().filter(|&clause| known.contains(clause)).count() > known.len()
        };
        let Some(mut ongoing) = self.session.take().filter(|ongoing| overlaps(ongoing)) else {
            return Ok(Box::new(Ongoing { region, session: Session::new()? }));
        };
        ongoing.region.clauses.iter().for_each(|&clause| self.heat(clause));
        ongoing.region.clauses.extend(region.clauses);
        ongoing.region.atoms.extend(region.atoms);
        self.close(&mut ongoing.region);
        Ok(ongoing)
    }

    fn conclude(&mut self, region: &Region, problem: &Problem, outcome: Outcome) {
        match outcome {
            Outcome::Core(core) => {
                self.clash = Some(
                    core.iter()
                        .fold(0, |all, &literal| all | self.state(region.atom(literal)).premises),
                );
            }
            // Every true atom is work to unfold, so keep only those that some clause needs.
            Outcome::Model(model) => {
                let absent = (0..model.len())
                    .filter(|&index| !model[index])
                    .map(|index| literal(index, false));
                let given = problem.assumptions.iter().copied().chain(absent);
                let needed =
                    Greedy::new(problem).complete(given, |index| self.value(region.atoms[index]));
                self.adopt(region, &needed.expect("a part of a model leads to no conflict"));
            }
        }
    }

    fn adopt(&mut self, region: &Region, model: &[bool]) {
        for (&atom, &value) in region.atoms.iter().zip(model) {
            if self.value(atom) != value {
                self.assign(atom, value, NONE);
            }
        }
    }

    fn heat(&mut self, clause: ClauseId) {
        let stored = &mut self.clauses[clause.0 as usize];
        let span = stored.start..stored.end;
        if !std::mem::replace(&mut stored.hot, true) {
            self.trial.iter_mut().for_each(|journal| journal.heated_clauses.push(clause));
            span.for_each(|at| self.heat_atom(self.occurrences[at as usize].atom));
        }
    }

    fn heat_atom(&mut self, atom: Atom) {
        if !std::mem::replace(&mut self.state_mut(atom).hot, true) {
            self.trial.iter_mut().for_each(|journal| journal.heated_atoms.push(atom));
        }
    }

    /// Heats a clause so that it stays hot when the trial ends.
    pub(super) fn heat_for_good(&mut self, clause: ClauseId) {
        self.heat(clause);
        self.trial.iter_mut().for_each(|journal| journal.born_hot.push(clause));
    }
}

impl Region {
    pub fn atom(&self, literal: Literal) -> Atom {
        self.atoms[literal.unsigned_abs() as usize - 1]
    }
}

pub(super) fn literal(index: usize, value: bool) -> Literal {
    let variable = index as Literal + 1;
    if value { variable } else { -variable }
}
