//! Weighted propositional problems: *under these assumptions, what is the cheapest model, or
//! which assumptions clash?* Nothing here knows OWL.

mod clingo;
mod greedy;

use rustc_hash::{FxHashMap, FxHashSet};

use self::clingo::{Control, Term};
use crate::cost::Price;
use crate::error::Result;
use crate::{Settings, parallel};
pub(crate) use clingo::Grounding;
pub(crate) use greedy::Greedy;

/// A variable, numbered from one; negated if it is to be false.
pub(crate) type Literal = i32;

/// Clauses, prices and assumptions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub variables: usize,
    /// The literals of all clauses, each clause ended by a zero.
    pub literals: Vec<Literal>,
    /// What each literal costs when it is true.
    pub prices: Vec<(Literal, Price)>,
    /// Variables that cost nothing, but are only made true when that cannot be helped.
    pub shunned: Vec<Literal>,
    pub assumptions: Vec<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// A cheapest model: the value of each variable, from index zero.
    Model(Vec<bool>),
    /// Assumptions that cannot hold together.
    Core(Vec<Literal>),
}

impl Problem {
    fn clauses(literals: &[Literal]) -> impl Iterator<Item = &[Literal]> {
        literals.split_inclusive(|&literal| literal == 0).map(|clause| &clause[..clause.len() - 1])
    }
}

/// Solves problems one by one, and remembers the small ones: dirty data repeats a few shapes.
pub(crate) struct Solver {
    settings: Settings,
    solved: FxHashMap<Problem, Outcome>,
}

impl Solver {
    /// The most literals in a problem that is worth remembering.
    pub const SMALL: usize = 600;
    /// From this many problems on, they are best solved side by side.
    pub const MANY: usize = 16;
    const MOST_REMEMBERED: usize = 20_000;

    pub fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), solved: FxHashMap::default() }
    }

    /// Solves each shape that is new, on all threads.
    pub fn solve_all(&mut self, problems: &[&Problem]) -> Result<Vec<Outcome>> {
        let unknown =
            problems.iter().copied().filter(|&problem| !self.solved.contains_key(problem));
        let unknown: Vec<&Problem> = unknown.collect::<FxHashSet<_>>().into_iter().collect();
        let outcomes =
            parallel::map(&unknown, &self.settings, |problem| Session::new()?.solve(problem))?;
        let new: FxHashMap<&Problem, Outcome> = unknown.into_iter().zip(outcomes).collect();
        let outcome = |&problem| new.get(problem).unwrap_or_else(|| &self.solved[problem]).clone();
        let outcomes = problems.iter().map(outcome).collect();
        new.iter().for_each(|(problem, outcome)| self.remember(problem, outcome));
        Ok(outcomes)
    }

    pub fn solve(&mut self, problem: &Problem) -> Result<Outcome> {
        if let Some(outcome) = self.solved.get(problem) {
            return Ok(outcome.clone());
        }
        let outcome = Session::new()?.solve(problem)?;
        self.remember(problem, &outcome);
        Ok(outcome)
    }

    fn remember(&mut self, problem: &Problem, outcome: &Outcome) {
        if problem.literals.len() <= Self::SMALL {
            if self.solved.len() == Self::MOST_REMEMBERED {
                self.solved.clear();
            }
            self.solved.insert(problem.clone(), outcome.clone());
        }
    }
}

/// A solver that keeps what it has learned while its problem grows.
pub(crate) struct Session {
    control: Control,
    literals: usize,
    prices: usize,
    shunned: usize,
    /// The weight that counts as one, by priority. clingo's weights have 32 bits.
    units: FxHashMap<u32, u64>,
}

impl Session {
    pub fn new() -> Result<Self> {
        Ok(Self {
            control: Control::new()?,
            literals: 0,
            prices: 0,
            shunned: 0,
            units: FxHashMap::default(),
        })
    }

    /// Solves a problem that begins with the clauses and prices of the last one.
    pub fn solve(&mut self, problem: &Problem) -> Result<Outcome> {
        let mut units = FxHashMap::default();
        for (_, price) in &problem.prices {
            let unit = units.entry(price.priority).or_insert(0);
            *unit = Price::common_unit(*unit, price.millionths);
        }
        if self.units.iter().any(|(priority, unit)| units[priority] != *unit) {
            *self = Self::new()?;
        }
        // The knowledge base accepts only weights and priorities for which these fit.
        let fit = |number: u64| i32::try_from(number).expect("checked when it was told");
        let term = |&(literal, price): &(Literal, Price)| Term {
            literal,
            priority: fit(price.priority.into()),
            weight: fit(price.millionths / units[&price.priority]),
        };
        let costs: Vec<Term> = problem.prices[self.prices..].iter().map(term).collect();
        self.control.extend(
            problem.variables,
            &problem.literals[self.literals..],
            &costs,
            &problem.shunned[self.shunned..],
        )?;
        (self.literals, self.prices, self.units) =
            (problem.literals.len(), problem.prices.len(), units);
        self.shunned = problem.shunned.len();
        self.control.solve(&problem.assumptions)
    }
}
