//! Questions under assumptions that need no new element.

use super::Engine;
use super::program::Atom;
use crate::error::Result;
use crate::rules::{Concept, IndividualId};

impl Engine {
    /// Whether an individual has all of these concepts in some preferred interpretation.
    pub fn can_have(&mut self, individual: IndividualId, concepts: &[Concept]) -> Result<bool> {
        let atoms = self.memberships(individual, concepts);
        if atoms.iter().any(|&(atom, _)| self.graph.program.is_forced_to(atom, false)) {
            return Ok(false);
        }
        Ok(self.attempt(&atoms, |_| ())?.is_some())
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
