//! The questions that take another way when predicates are closed.

use super::{Closure, Part};
use crate::engine::Engine;
use crate::engine::consequence::{classes, element};
use crate::engine::graph::Node;
use crate::engine::program::Atom;
use crate::error::Result;
use crate::rules::{Assertion, Concept, IndividualId, Term};

impl Engine {
    /// Whether only minimal models count.
    pub fn is_closed(&self) -> bool {
        self.closure.is_some()
    }

    /// The individual to ask about in place of this one, since it has the same types.
    pub(in crate::engine) fn twin(&self, individual: IndividualId) -> IndividualId {
        self.closure
            .as_ref()
            .and_then(|it| it.twins.get(&individual))
            .copied()
            .unwrap_or(individual)
    }

    /// Up to `most` minimal models, each by its facts.
    pub fn minimal_models(&mut self, most: usize) -> Result<Vec<Vec<Assertion>>> {
        self.with_closure(|closure, engine| {
            let mut models: Vec<Part> = Vec::new();
            // The first round leaves out the models that only add equalities to an earlier one.
            for is_exhaustive in [false, true] {
                let (guard, mut excluded) = (engine.graph.new_atom(), 0);
                while models.len() < most {
                    for model in &models[std::mem::replace(&mut excluded, models.len())..] {
                        let body: Vec<Atom> = model.facts.iter().copied().chain([guard]).collect();
                        let head = is_exhaustive.then(|| closure.further_equalities(engine, model));
                        engine.graph.program.add(&body, &head.unwrap_or_default());
                    }
                    let mut read = |closure: &Closure, engine: &Engine| {
                        let facts = closure.facts.keys().copied();
                        models.push(Part {
                            members: closure.names.iter().copied().collect(),
                            facts: facts.filter(|&atom| engine.graph.program.value(atom)).collect(),
                        });
                    };
                    if !closure.find(engine, &[(guard, true)], &mut read)? {
                        break;
                    }
                }
                engine.graph.program.add(&[guard], &[]);
            }
            let facts =
                |model: &Part| model.facts.iter().map(|atom| closure.facts[atom].clone()).collect();
            Ok(models.iter().map(facts).collect())
        })
    }

    /// The named classes of all elements with these concepts, or `None` if there is none.
    pub(in crate::engine) fn classes_in_minimal(
        &mut self,
        concepts: &[Concept],
    ) -> Result<Option<Vec<Concept>>> {
        let Some(open) = self.minimal_element(concepts)? else { return Ok(None) };
        let mut certain = Vec::new();
        for class in open {
            certain.extend(self.follows_in_minimal(concepts, class)?.then_some(class));
        }
        Ok(Some(certain))
    }

    /// Whether every element with these concepts is in the class.
    pub(in crate::engine) fn follows_in_minimal(
        &mut self,
        concepts: &[Concept],
        class: Concept,
    ) -> Result<bool> {
        let inside = self.translator.exprs.atom(class);
        let outside = self.translator.proxy(!inside);
        Ok(concepts.contains(&class) || !self.is_satisfiable(&[concepts, &[outside]].concat())?)
    }

    /// The named classes of one element of a minimal model that has these concepts. Each name is
    /// asked by itself, so that a lesson stays within one part.
    pub(in crate::engine) fn minimal_element(
        &mut self,
        concepts: &[Concept],
    ) -> Result<Option<Vec<Concept>>> {
        let classes_at = |engine: &Self, node: Node| -> Vec<Concept> {
            classes(&engine.graph, &engine.translator.rules, node).map(|(class, _)| class).collect()
        };
        let closure = self.closure.as_ref().expect("something is closed");
        let (named, mut names) = (closure.named, closure.names.clone());
        self.restore()?;
        let (graph, rules) = (&mut self.graph, &self.translator.rules);
        names.sort_by_cached_key(|&name| {
            let node = graph.individual(rules, name);
            concepts.iter().filter(|&&concept| graph.true_atom(node, concept).is_none()).count()
        });
        for name in names {
            let atoms = self.memberships(name, concepts);
            let node = self.graph.individual(&self.translator.rules, name);
            if !atoms.iter().any(|&(atom, _)| self.graph.program.is_forced_to(atom, false))
                && let found @ Some(_) = self.attempt(&atoms, |engine| classes_at(engine, node))?
            {
                return Ok(found);
            }
        }
        self.staged(&element(concepts), |engine, stage| {
            let node = stage.node(Term::Variable(0)).expect("it is in the scenario");
            let has_name = engine.graph.is(&engine.translator.rules, node, named);
            engine.attempt(&[(stage.guard, true), (has_name, false)], |engine| {
                classes_at(engine, node)
            })
        })
    }
}
