//! Handing regions to the solver: many small ones side by side, or a large one to a session.

use super::optimise::Task;
use super::region::Region;
use super::{Atom, Program};
use crate::engine::solver::{Amount, Outcome, Problem, Session, Solver, literal};
use crate::error::Result;

/// The last large region, with the solver that has learned from it. A copy starts afresh.
#[derive(Default)]
pub(super) struct Kept(Option<Box<Ongoing>>);

struct Ongoing {
    region: Region,
    session: Session,
}

impl Kept {
    pub fn forget(&mut self) {
        self.0 = None;
    }
}

impl Clone for Kept {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Program {
    /// If the present cost `is_bound`, a model that pays for the same needs no further proof.
    pub(super) fn search(
        &mut self,
        tasks: Vec<Task>,
        is_bound: bool,
        solver: &mut Solver,
    ) -> Result<()> {
        if tasks.len() >= Solver::MANY {
            let problems: Vec<&Problem> = tasks.iter().map(|task| &task.problem).collect();
            for (task, outcome) in tasks.iter().zip(solver.solve_all(&problems)?) {
                self.conclude(&task.region, &task.problem, outcome);
            }
            return Ok(());
        }
        for task in tasks {
            if self.clash.is_some() {
                break;
            } else if task.problem.size() <= Solver::SMALL {
                let outcome = solver.solve(&task.problem)?;
                self.conclude(&task.region, &task.problem, outcome);
            } else {
                let (mut ongoing, problem) = self.resume(task);
                ongoing.session.way_out.clone_from(&solver.way_out);
                let present = self.values(&ongoing.region);
                let outcome = ongoing.session.optimum(&problem, is_bound.then_some(&present))?;
                self.conclude(&ongoing.region, &problem, outcome);
                self.session = Kept(Some(ongoing));
            }
        }
        Ok(())
    }

    /// What the model would cost if the region of an atom had to do without it, if it can. Clauses
    /// outside the region may make that more.
    pub fn cost_without(&mut self, atom: Atom, solver: &mut Solver) -> Result<Option<Amount>> {
        if self.state(atom).forced {
            return Ok(None);
        }
        let region = self.region_around(atom);
        let mut problem = self.plain_problem(&region);
        problem.assumptions.push(literal(0, false));
        let Outcome::Model(model) = solver.solve(&problem)? else { return Ok(None) };
        let mut cost = problem.cost(&model).minus(&problem.cost(&self.values(&region)));
        cost.add(1, &Amount::from(&self.cost));
        Ok(Some(cost))
    }

    pub(super) fn values(&self, region: &Region) -> Vec<bool> {
        region.atoms.iter().map(|&atom| self.value(atom)).collect()
    }

    /// The ongoing session, grown by this region, if the two are mostly the same; else a new one.
    /// It must take back no toll, since the other tasks of the round count on them.
    fn resume(&mut self, Task { region, problem }: Task) -> (Box<Ongoing>, Problem) {
        let last = self.session.0.take();
        let overlaps = |ongoing: &Ongoing| {
            let known = &ongoing.region.clauses;
            2 * region.clauses.iter().filter(|&clause| known.contains(clause)).count() > known.len()
                && known.iter().all(|&clause| self.toll(clause).is_none())
        };
        let Some(mut ongoing) = last.filter(|ongoing| overlaps(ongoing)) else {
            return (Box::new(Ongoing { region, session: Session::default() }), problem);
        };
        ongoing.region.clauses.iter().for_each(|&clause| self.heat(clause));
        ongoing.region.clauses.extend(region.clauses);
        ongoing.region.atoms.extend(region.atoms);
        self.close(&mut ongoing.region);
        let problem = self.problem(&ongoing.region);
        (ongoing, problem)
    }

    fn conclude(&mut self, region: &Region, problem: &Problem, outcome: Outcome) {
        match outcome {
            Outcome::Core(core) => {
                let premises = core.iter().map(|&it| self.state(region.atom(it)).premises);
                self.clash = Some(premises.fold(0, |all, premises| all | premises));
            }
            Outcome::Model(model) => self.adopt(region, &self.trimmed(region, problem, &model)),
        }
    }
}
