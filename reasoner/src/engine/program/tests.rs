//! Random clauses with weights, against trying every assignment.

use fastrand::Rng;

use super::{Atom, Program, Step};
use crate::cost::Price;
use crate::engine::solver::Solver;
use crate::{Cost, Settings};

const ATOMS: usize = 12;

/// At most `most` of the body are true, or a head is. Atoms are given by their positions.
struct Told {
    most: usize,
    body: Vec<usize>,
    head: Vec<usize>,
}

struct Pair {
    program: Program,
    solver: Solver,
    atoms: Vec<Atom>,
    prices: Vec<Option<Price>>,
    told: Vec<Told>,
}

impl Pair {
    fn new(rng: &mut Rng) -> Self {
        let mut program = Program::new();
        let atoms: Vec<Atom> = (0..ATOMS).map(|_| program.new_atom()).collect();
        let (heaviest, priorities) = ([2, 1000, 1 << 30][rng.usize(..3)], rng.u32(1..=2));
        let price = |at: usize| {
            let millionths = rng.u64(1..=heaviest);
            (at < 2 * ATOMS / 3).then(|| Price { priority: rng.u32(1..=priorities), millionths })
        };
        let prices: Vec<_> = (0..ATOMS).map(price).collect();
        for (&atom, price) in atoms.iter().zip(&prices) {
            price.inspect(|&price| program.charge(atom, price));
        }
        Self { program, solver: Solver::new(&Settings::default()), atoms, prices, told: Vec::new() }
    }

    fn add_clause(&mut self, rng: &mut Rng) {
        let mut positions: Vec<usize> = (0..ATOMS).collect();
        rng.shuffle(&mut positions);
        let (body, head) = [(0, 2), (0, 2), (0, 3), (1, 2), (2, 1), (3, 0), (4, 1)][rng.usize(..7)];
        let (body, head) = (positions[..body].to_vec(), positions[body..][..head].to_vec());
        let atoms = |side: &[usize]| Vec::from_iter(side.iter().map(|&at| self.atoms[at]));
        if body.len() < 3 {
            self.program.add(&atoms(&body), &atoms(&head));
            self.told.push(Told { most: body.len().wrapping_sub(1), body, head });
        } else {
            let most = rng.usize(1..body.len());
            self.program.add_at_most(most as u32, &atoms(&body), &atoms(&head));
            self.told.push(Told { most, body, head });
        }
    }

    /// The model that the program comes to, as a set of bits, unless it gives up.
    fn run(&mut self) -> Option<usize> {
        loop {
            match self.program.step() {
                Step::Unfold(_) => {}
                Step::Clash(_) => return None,
                Step::Quiet if self.program.is_optimal() => break,
                Step::Quiet => self.program.optimise(&mut self.solver).unwrap(),
            }
        }
        self.program.rest();
        let bits = (0..ATOMS).map(|at| usize::from(self.program.value(self.atoms[at])) << at);
        (!self.program.costs_too_much()).then(|| bits.sum())
    }

    fn cheapest_models(&self) -> Vec<usize> {
        let holds = |model: usize, told: &Told| {
            let count = |side: &[usize]| side.iter().filter(|&&at| model >> at & 1 == 1).count();
            count(&told.head) > 0 || count(&told.body) < told.most.wrapping_add(1)
        };
        let cost = |&model: &usize| {
            let mut cost = Cost::default();
            let paid = (0..ATOMS).filter(|at| model >> at & 1 == 1);
            paid.filter_map(|at| self.prices[at]).for_each(|price| cost.add(price));
            cost
        };
        let is_model = |&model: &usize| self.told.iter().all(|told| holds(model, told));
        let models: Vec<usize> = (0..1 << ATOMS).filter(is_model).collect();
        let least = models.iter().map(cost).min();
        models.into_iter().filter(|model| Some(cost(model)) == least).collect()
    }
}

#[test]
fn a_changing_program_keeps_a_cheapest_model_and_finds_all_others() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut pair = Pair::new(&mut rng);
        for _ in 0..4 {
            (0..rng.usize(1..8)).for_each(|_| pair.add_clause(&mut rng));
            let cheapest = pair.cheapest_models();
            let Some(model) = pair.run() else {
                assert!(cheapest.is_empty(), "seed {seed}");
                break;
            };
            assert!(cheapest.contains(&model), "seed {seed}");
            if rng.bool() {
                pair.program.settle(&mut pair.solver).unwrap();
                pair.run().unwrap();
            }
            for (at, value) in (0..ATOMS).flat_map(|at| [(at, false), (at, true)]) {
                let fits = |model: &usize| (model >> at & 1 == 1) == value;
                pair.program.begin_trial(&[(pair.atoms[at], value)]);
                match pair.run() {
                    Some(model) => {
                        assert!(fits(&model) && cheapest.contains(&model), "seed {seed}")
                    }
                    None => assert!(!cheapest.iter().any(fits), "seed {seed}"),
                }
                pair.program.end_trial();
                assert!(cheapest.contains(&pair.run().unwrap()), "seed {seed}");
            }
            pair.program.unsettle();
            let waived = rng.usize(..2 * ATOMS);
            if pair.prices.get(waived).is_some_and(Option::is_some)
                && !pair.program.is_certainly(pair.atoms[waived], false)
                && pair.told.iter().all(|told| !told.body.contains(&waived))
            {
                pair.program.waive(pair.atoms[waived]);
                pair.prices[waived] = None;
                pair.told.push(Told { most: usize::MAX, body: Vec::new(), head: vec![waived] });
            }
        }
    }
}
