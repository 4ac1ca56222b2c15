//! Taking the mere relays out of a problem, before its linear program is made.
//!
//! Most variables only pass a value on: one clause `p ∨ q` speaks for the literal `p`, and all else
//! against it. Some cheapest model then has `p = ¬q`, so `q` can *lead* it: take its place and its
//! cost. The toll on that clause is whatever makes `p` cost nothing.

use super::{Amount, Literal, Outcome, Problem, Relaxation, index, literal};
use crate::interrupt::checkpoint;

pub(super) struct Presolved<'a> {
    whole: &'a Problem,
    /// The smaller problem. A variable may occur twice in one of its clauses.
    pub problem: Problem,
    /// For each variable of the whole, the literal of the smaller problem that it equals.
    images: Vec<Literal>,
    /// For each variable of the smaller problem, its index in the whole.
    origins: Vec<usize>,
    /// Each comes after the one that leads it.
    relays: Vec<Relay>,
    /// By clause of the whole.
    is_gone: Vec<bool>,
}

/// The `clause` is `own ∨ other`.
#[derive(Clone, Copy)]
struct Relay {
    own: Literal,
    other: Literal,
    clause: usize,
}

impl<'a> Presolved<'a> {
    pub fn new(whole: &'a Problem) -> Self {
        let led = relays(whole);
        let (mut images, mut origins, mut relays) =
            (vec![0; whole.variables], Vec::new(), Vec::new());
        for at in (0..whole.variables).filter(|&at| led[at].is_none()) {
            images[at] = literal(origins.len(), true);
            origins.push(at);
        }
        let (mut is_gone, mut path) = (vec![false; whole.clauses().len()], Vec::new());
        for mut at in 0..whole.variables {
            while let Some(relay) = led[at].filter(|_| images[at] == 0) {
                path.push(relay);
                at = index(relay.other);
            }
            for relay @ Relay { own, other, clause } in path.drain(..).rev() {
                images[index(own)] = -own.signum() * other.signum() * images[index(other)];
                is_gone[clause] = true;
                relays.push(relay);
            }
        }

        let image = |it: &Literal| it.signum() * images[index(*it)];
        let mut problem = Problem::new(origins.len());
        for (clause, _) in whole.clauses().zip(&is_gone).filter(|it| !it.1) {
            checkpoint();
            problem.add_renamed(clause, |it| image(&it));
        }
        let mut costs = vec![Amount::default(); origins.len()];
        for (at, cost) in &whole.costs {
            costs[index(images[*at])].add(images[*at].signum().into(), cost);
        }
        problem.costs = costs.into_iter().enumerate().filter(|it| !it.1.is_zero()).collect();
        problem.assumptions = whole.assumptions.iter().map(image).collect();
        problem.steady = whole.steady.iter().map(image).collect();
        problem.kept =
            whole.kept.iter().filter(|&&it| led[index(it)].is_none()).map(image).collect();
        Self { whole, problem, images, origins, relays, is_gone }
    }

    pub fn lift_outcome(&self, outcome: Outcome) -> Outcome {
        match outcome {
            Outcome::Model(model) => {
                Outcome::Model(self.images.iter().map(|&it| model[index(it)] == (it > 0)).collect())
            }
            Outcome::Core(core) => {
                Outcome::Core(core.into_iter().map(|it| self.origin(it)).collect())
            }
        }
    }

    pub fn lift(&self, mut small: Relaxation) -> Relaxation {
        let value = |&image: &Literal| {
            let value = small.point[index(image)];
            if image > 0 { value } else { 1.0 - value }
        };
        let point = self.images.iter().map(value).collect();
        let mut tolls = small.tolls.into_iter();
        let toll = |&is_gone: &bool| if is_gone { None } else { tolls.next() }.unwrap_or_default();
        small
            .cuts
            .iter_mut()
            .flat_map(|(cut, _)| &mut cut.literals)
            .for_each(|it| *it = self.origin(*it));
        let mut lifted =
            Relaxation::new(point, self.is_gone.iter().map(toll).collect(), small.cuts);
        let mut costs = lifted.reduced_costs(self.whole);
        for &Relay { own, other, clause } in self.relays.iter().rev() {
            let toll = &mut lifted.tolls[clause];
            toll.add(own.signum().into(), &costs[index(own)]);
            costs[index(other)].add((-other.signum()).into(), toll);
        }
        lifted
    }

    fn origin(&self, small: Literal) -> Literal {
        literal(self.origins[index(small)], small > 0)
    }
}

/// By variable. No variable leads itself, however indirectly.
fn relays(problem: &Problem) -> Vec<Option<Relay>> {
    // By variable: how much speaks for its being false, and true.
    let mut votes = vec![[0_u32; 2]; problem.variables];
    let mut vote = |literal: Literal, votes_for_it: u32| {
        votes[index(literal)][usize::from(literal > 0)] += votes_for_it;
    };
    problem.clauses().flat_map(|clause| clause.literals).for_each(|&it| vote(it, 1));
    problem.assumptions.iter().flat_map(|&it| [it, -it]).for_each(|it| vote(it, 2));
    let is_lone: Vec<bool> = votes.iter().map(|it| it[0] + it[1] == 1).collect();
    for (at, cost) in &problem.costs {
        votes[*at][usize::from(cost.sign().is_lt())] += 2;
    }

    let mut assumed = vec![0; problem.variables];
    problem.assumptions.iter().for_each(|&it| assumed[index(it)] = it);
    let mut groups: Vec<usize> = (0..problem.variables).collect();
    let mut led = vec![None; problem.variables];
    for (at, clause) in problem.clauses().enumerate().filter(|it| it.1.need == 1) {
        checkpoint();
        let mut open = clause.literals.iter().copied().filter(|&it| assumed[index(it)] != -it);
        let (Some(first), Some(second), None) = (open.next(), open.next(), open.next()) else {
            continue;
        };
        // A clause that counts could not take a literal of the other sign.
        let can_follow = |&(own, other): &(Literal, Literal)| {
            votes[index(own)][usize::from(own > 0)] == 1
                && led[index(own)].is_none()
                && (own.signum() != other.signum() || is_lone[index(own)])
        };
        let Some((own, other)) = [(second, first), (first, second)].into_iter().find(can_follow)
        else {
            continue;
        };
        let [one, another] = [own, other].map(|it| group(&mut groups, index(it)));
        if one != another {
            groups[one] = another;
            led[index(own)] = Some(Relay { own, other, clause: at });
        }
    }
    led
}

fn group(groups: &mut [usize], mut at: usize) -> usize {
    while groups[at] != at {
        groups[at] = groups[groups[at]];
        at = groups[at];
    }
    at
}
