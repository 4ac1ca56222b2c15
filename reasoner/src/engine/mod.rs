//! The kernel. It answers one question: *is this scenario true in some preferred interpretation?*
//!
//! The [`graph`] grounds rules lazily into a [`program`], which keeps a cheapest model with the help
//! of the [`solver`]. The model's stubs are checked against [`witness`]es; each failure adds a
//! clause or a node, until the model is a real interpretation. A question is the same search under
//! assumptions, given up as soon as it costs more.

mod assume;
mod class;
mod consequence;
mod exception;
mod failure;
mod firm;
pub(crate) mod graph;
mod horn;
mod minimal;
pub(crate) mod program;
mod sketch;
mod solver;
mod tidy;
mod values;
mod vet;
mod wager;
mod witness;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use self::graph::{Claim, Graph, Node, Run, Site, Undecided};
pub(crate) use self::minimal::Closure;
use self::program::Atom;
pub(crate) use self::sketch::Sketch;
pub(crate) use self::solver::Grounding;
use self::solver::Solver;
pub(crate) use self::tidy::Broom;
pub(crate) use self::vet::Judge;
use self::witness::{Finding, Witnesses};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input};
use crate::owl::Individual;
use crate::translate::{Scenario, Translator};
use crate::{Cost, Monitor, Settings};

pub(crate) use failure::{Failure, Instance};
pub(crate) use firm::{Fate, Fates};
pub(crate) use graph::At;

pub(crate) struct Engine {
    pub translator: Translator,
    pub monitor: Monitor,
    /// The SWRL rules that a model found so far may break.
    pub undecided: Vec<Undecided>,
    graph: Graph,
    witnesses: Witnesses,
    saturation: horn::Saturation,
    solver: Solver,
    /// The stubs that no free tree can stand for.
    costly: BTreeSet<Node>,
    /// The escape of each weighted assertion.
    escapes: FxHashMap<AxiomId, Atom>,
    losses: wager::Losses,
    is_consistent: bool,
    /// Under circumscription, what makes a model a preferred one.
    closure: Option<Box<Closure>>,
    /// Under the coherent semantics, what else it takes.
    vetting: Option<vet::Vetting>,
}

/// How much an engine holds. Questions leave some of each behind.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    program: usize,
    cached: usize,
    promoted: usize,
}

impl Size {
    /// Whether a new engine is worth its making. Most leftovers only take memory, but each promoted
    /// element is one more that every later search may have to merge with the others.
    pub fn has_outgrown(self, natural: Self) -> bool {
        let memory = |size: Self| size.program + 16 * size.cached;
        memory(self) > 4 * memory(natural) + 2_000_000
            || self.promoted > natural.promoted && self.program > 2 * natural.program + 8000
    }
}

impl Engine {
    /// Loads logical axioms. `names` are further named individuals, and `strangers` names that are
    /// charged like unnamed elements.
    pub fn new(
        inputs: &[Input<'_>],
        names: impl Iterator<Item = Individual>,
        strangers: &[Individual],
        settings: &Settings,
        monitor: &Monitor,
    ) -> Result<Self> {
        monitor.begin("translating", inputs.len());
        let mut translator = Translator::new(inputs, strangers, settings, monitor)?;
        names.for_each(|name| _ = translator.declare(&name));
        let mut engine = Self {
            graph: Graph::root(&translator.rules),
            translator,
            monitor: monitor.clone(),
            undecided: Vec::new(),
            witnesses: Witnesses::default(),
            saturation: horn::Saturation::with(horn::Open),
            solver: Solver::new(settings),
            costly: BTreeSet::new(),
            escapes: FxHashMap::default(),
            losses: wager::Losses::default(),
            is_consistent: true,
            closure: None,
            vetting: None,
        };
        let assertions =
            inputs.iter().filter(|input| Charging::of(input.axiom) == Some(Charging::Assertion));
        engine.graph.reserve(assertions.clone().count());
        for input in assertions {
            monitor.advance(1)?;
            engine.tell(input);
        }
        engine.graph.adopt_individuals(&mut engine.translator.rules);
        for hosting in &engine.translator.hosts {
            engine.graph.assert(&engine.translator.rules, hosting, &[], &[]);
        }
        engine.graph.populate(&engine.translator.rules);
        Ok(engine)
    }

    /// Adds a name. False if a question has already used it as a stranger.
    pub fn declare(&mut self, name: &Individual) -> bool {
        self.graph.unsettle();
        self.translator.declare(name)
    }

    /// Adds an assertion.
    pub fn tell(&mut self, input: &Input<'_>) {
        self.graph.unsettle();
        let assertions = self.translator.assertions(input);
        self.graph.adopt_individuals(&mut self.translator.rules);
        let escape = input.price.map(|price| {
            let escape = self.graph.new_atom();
            self.graph.program.charge(escape, price);
            self.escapes.insert(input.id, escape);
            escape
        });
        for assertion in assertions {
            self.graph.assert(&self.translator.rules, &assertion, &[], escape.as_slice());
        }
    }

    /// Takes back a weighted assertion. False for any other axiom, whose consequences are certain.
    pub fn retract(&mut self, axiom: AxiomId) -> bool {
        self.graph.unsettle();
        self.translator.left_out.shift_remove(&axiom);
        self.escapes.remove(&axiom).map(|escape| self.graph.program.waive(escape)).is_some()
    }

    /// Finds a preferred interpretation, if there is one.
    pub fn is_consistent(&mut self) -> Result<bool> {
        self.graph.adopt_individuals(&mut self.translator.rules);
        self.is_consistent = self.is_consistent && self.search()?;
        if self.is_consistent && self.is_closed() {
            self.minimise()?;
        }
        Ok(self.is_consistent)
    }

    /// Whether some interpretation costs no more than this. If none does, the engine is spent.
    pub fn has_model_within(&mut self, ceiling: &Cost) -> Result<bool> {
        self.graph.program.limit_cost(Some(ceiling.clone()));
        self.is_consistent()
    }

    /// The least cost, once [`is_consistent`](Self::is_consistent) has said yes.
    pub fn cost(&self) -> &Cost {
        self.graph.program.cost()
    }

    /// Works out what follows from the cost alone. It takes time in the size of the knowledge base,
    /// and pays when many questions follow.
    pub fn settle(&mut self) -> Result<()> {
        self.restore()?;
        self.graph.settle(&self.translator.rules, &mut self.solver)?;
        self.restore()
    }

    /// Settles ahead of a single question, if that takes no time to speak of.
    pub fn settle_if_small(&mut self) -> Result<()> {
        if self.graph.program.size() < 200_000 { self.settle() } else { Ok(()) }
    }

    pub fn is_possible(&mut self, scenario: &Scenario) -> Result<bool> {
        self.staged(scenario, |engine, stage| {
            Ok(engine.attempt(&[(stage.guard, true)], |_| ())?.is_some())
        })
    }

    pub fn size(&self) -> Size {
        let cached =
            self.witnesses.len() + self.saturation.len() + self.translator.rules.concept_count();
        Size { program: self.graph.program.size(), cached, promoted: self.graph.promoted() }
    }

    fn staged<T>(
        &mut self,
        scenario: &Scenario,
        work: impl FnOnce(&mut Self, &graph::Stage) -> Result<T>,
    ) -> Result<T> {
        self.graph.adopt_individuals(&mut self.translator.rules);
        let stage = self.graph.stage(&mut self.translator.rules, scenario);
        let result = work(self, &stage)?;
        self.graph.strike(stage);
        Ok(result)
    }

    /// Reads a preferred interpretation in which the assumptions hold, if there is one.
    fn attempt<T>(
        &mut self,
        assumptions: &[(Atom, bool)],
        read: impl FnOnce(&Self) -> T,
    ) -> Result<Option<T>> {
        if self.is_closed() {
            let (mut read, mut reading) = (Some(read), None);
            self.attempt_minimal(assumptions, &mut |it| {
                reading = read.take().map(|read| read(it))
            })?;
            return Ok(reading);
        }
        self.restore()?;
        self.graph.program.begin_trial(assumptions);
        let reading = self.search()?.then(|| read(self));
        self.graph.end_trial();
        Ok(reading)
    }

    /// Makes the model a preferred interpretation again, after a question has added clauses.
    fn restore(&mut self) -> Result<()> {
        assert!(self.is_consistent()?, "the clauses of a question rule out no interpretation");
        Ok(())
    }

    fn search(&mut self) -> Result<bool> {
        loop {
            let rules = &mut self.translator.rules;
            if !matches!(self.graph.run(rules, &mut self.solver)?, Run::Model) {
                return Ok(false);
            }
            if self.graph.has_unchecked(rules) {
                while let Some(site) = self.graph.next_stub(&mut self.translator.rules)? {
                    self.check_stub(site)?;
                }
            } else if self.wager()?
                || self.graph.cover(
                    &mut self.translator.rules,
                    &mut self.solver,
                    &mut self.costly,
                )? && self.passes()?
            {
                self.graph.find_undecided(&self.translator.rules, &mut self.undecided)?;
                return Ok(true);
            }
        }
    }

    /// First asks for a tree without exceptions. If only exceptions that are paid for stand in the
    /// way, asks again with those granted, to learn what holds even then.
    fn check_stub(&mut self, site: Site) -> Result<()> {
        let stub = site.centre.expect("it is a stub");
        self.costly.remove(&stub);
        for lenient in [false, true] {
            let claims = self.graph.describe(&self.translator.rules, site, lenient);
            let finding = self.ask(site, &claims)?;
            let rules = &mut self.translator.rules;
            match finding {
                Finding::Fits(_) if lenient => {}
                Finding::Fits(need) => {
                    let summary = self.witnesses.summary(need).expect("it is worked out");
                    self.graph.accept(rules, site, &summary.contacts);
                    return Ok(());
                }
                Finding::Clashes(clashes) => {
                    let learned = clashes.iter().filter(|it| self.graph.learn(rules, site, it));
                    if learned.count() > 0 {
                        self.graph.touch_later(stub);
                        return Ok(());
                    }
                }
            }
        }
        self.graph.accept(&self.translator.rules, site, &[]);
        self.costly.insert(stub);
        Ok(())
    }

    /// What the witnesses say about a site of which these claims are made.
    fn ask(&mut self, site: Site, claims: &[Claim]) -> Result<Finding> {
        self.witnesses.ask(&self.graph, site, claims, &mut self.translator.rules, &mut self.solver)
    }
}
