//! Boolean gates on top of a SAT solver. A gate's literal is true exactly when its formula is.

use std::collections::HashMap;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

/// The search was too hard to finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

/// Stops the solver after a number of learnt clauses, so that giving up is reproducible.
struct Budget(usize);

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: batsat::ClauseKind) {
        self.0 = self.0.saturating_sub(usize::from(kind == batsat::ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

pub(super) struct Circuit {
    solver: Solver<Budget>,
    gates: HashMap<Vec<Lit>, Lit>,
    truth: Lit,
}

impl Circuit {
    pub fn new() -> Self {
        let mut solver = Solver::new(SolverOpts::default(), Budget(50_000));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, gates: HashMap::new(), truth }
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn choice(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// Demands that one of these is true.
    pub fn require(&mut self, any: &[Lit]) {
        self.solver.add_clause_reuse(&mut any.to_vec());
    }

    pub fn and(&mut self, inputs: &[Lit]) -> Lit {
        let mut inputs: Vec<_> = inputs.iter().copied().filter(|it| *it != self.truth).collect();
        inputs.sort();
        inputs.dedup();
        match inputs[..] {
            [] => return self.truth,
            [only] => return only,
            _ if inputs.contains(&!self.truth) => return !self.truth,
            _ => {}
        }
        if let Some(&gate) = self.gates.get(&inputs) {
            return gate;
        }
        let gate = self.choice();
        inputs.iter().for_each(|&input| self.require(&[!gate, input]));
        self.require(&inputs.iter().map(|&input| !input).chain([gate]).collect::<Vec<_>>());
        self.gates.insert(inputs, gate);
        gate
    }

    pub fn or(&mut self, inputs: &[Lit]) -> Lit {
        !self.and(&inputs.iter().map(|&input| !input).collect::<Vec<_>>())
    }

    /// Some position is true in both lists.
    pub fn meet(&mut self, left: &[Lit], right: &[Lit]) -> Lit {
        let both = self.each_and(left, right);
        self.or(&both)
    }

    pub fn each_and(&mut self, left: &[Lit], right: &[Lit]) -> Vec<Lit> {
        left.iter().zip(right).map(|(&left, &right)| self.and(&[left, right])).collect()
    }

    /// Some of these are true and some are false.
    pub fn differ(&mut self, inputs: &[Lit]) -> Lit {
        let (any, all) = (self.or(inputs), self.and(inputs));
        self.and(&[any, !all])
    }

    pub fn at_least(&mut self, count: u64, inputs: &[Lit]) -> Lit {
        self.reaches(count, &inputs.iter().map(|&input| (input, 1)).collect::<Vec<_>>())
    }

    /// The weights of the true literals add up to `sum` or more.
    pub fn reaches(&mut self, sum: u64, terms: &[(Lit, u64)]) -> Lit {
        self.reaches_from(sum, terms, &mut HashMap::new())
    }

    fn reaches_from(
        &mut self,
        sum: u64,
        terms: &[(Lit, u64)],
        known: &mut HashMap<(u64, usize), Lit>,
    ) -> Lit {
        let (Some((&(first, weight), rest)), 1..) = (terms.split_first(), sum) else {
            return self.constant(sum == 0);
        };
        if let Some(&gate) = known.get(&(sum, terms.len())) {
            return gate;
        }
        let remainder = self.reaches_from(sum.saturating_sub(weight), rest, known);
        let (with, without) = (self.and(&[first, remainder]), self.reaches_from(sum, rest, known));
        let gate = self.or(&[with, without]);
        known.insert((sum, terms.len()), gate);
        gate
    }

    /// Whether `goal` can be true along with all that is required.
    pub fn can(&mut self, goal: Lit) -> Result<bool, GaveUp> {
        let result = self.solver.solve_limited(&[goal]);
        if result == lbool::UNDEF { Err(GaveUp) } else { Ok(result == lbool::TRUE) }
    }

    /// The weights of the literals that are true in the last solution, added up.
    pub fn sum(&self, terms: &[(Lit, u64)]) -> u64 {
        let is_true = |(literal, _): &&(Lit, u64)| self.solver.value_lit(*literal) == lbool::TRUE;
        terms.iter().filter(is_true).map(|(_, weight)| weight).sum()
    }
}
