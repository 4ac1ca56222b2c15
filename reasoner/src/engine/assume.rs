//! Questions under assumptions that need no new element.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Engine;
use super::program::Atom;
use crate::error::Result;
use crate::rules::{Assertion, Concept, IndividualId, Role};

impl Engine {
    /// Whether an individual has all of these concepts in some preferred interpretation.
    pub fn can_have(&mut self, individual: IndividualId, concepts: &[Concept]) -> Result<bool> {
        let atoms = self.memberships(individual, concepts);
        if atoms.iter().any(|&(atom, _)| self.graph.program.is_forced_to(atom, false)) {
            return Ok(false);
        }
        Ok(self.attempt(&atoms, |_| ())?.is_some())
    }

    /// An atom that makes these assertions, which have no variables, hold while it is assumed.
    pub fn guard(&mut self, assertions: &[Assertion]) -> Atom {
        self.graph.adopt_individuals(&mut self.translator.rules);
        let guard = self.graph.new_atom();
        for assertion in assertions {
            self.graph.assert(&self.translator.rules, assertion, &[guard], &[]);
        }
        guard
    }

    /// Whether some preferred interpretation has all that these guards stand for.
    pub fn can_hold(&mut self, guards: &[Atom]) -> Result<bool> {
        let assumptions: Vec<_> = guards.iter().map(|&guard| (guard, true)).collect();
        Ok(self.attempt(&assumptions, |_| ())?.is_some())
    }

    /// The edges among these individuals, by their positions, in one model of the guards. `None` if
    /// there is no model, or if it does not show them all: a path or a served stub is no edge.
    pub fn edges_under(
        &mut self,
        guards: &[Atom],
        role: Role,
        individuals: &[IndividualId],
    ) -> Result<Option<Vec<[usize; 2]>>> {
        let node = |&individual| self.graph.individual(&self.translator.rules, individual);
        let nodes: IndexSet<_, FxBuildHasher> = individuals.iter().map(node).collect();
        let read = |engine: &Self| {
            let mut edges = Vec::new();
            for (from, &node) in nodes.iter().enumerate() {
                let targets = engine.graph.edges(node).filter(|&(other, ..)| other == role);
                edges.extend(
                    targets.filter_map(|(_, to, _)| Some([from, nodes.get_index_of(&to)?])),
                );
            }
            (engine.costly.is_empty() && engine.translator.rules.roles.is_simple(role))
                .then_some(edges)
        };
        let assumptions: Vec<_> = guards.iter().map(|&guard| (guard, true)).collect();
        Ok(self.attempt(&assumptions, read)?.flatten())
    }

    /// The assumptions that an individual has these concepts.
    pub(super) fn memberships(
        &mut self,
        individual: IndividualId,
        concepts: &[Concept],
    ) -> Vec<(Atom, bool)> {
        let rules = &self.translator.rules;
        let node = self.graph.individual(rules, individual);
        concepts.iter().map(|&concept| (self.graph.is(rules, node, concept), true)).collect()
    }
}
