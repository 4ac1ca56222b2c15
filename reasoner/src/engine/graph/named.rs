//! What circumscription needs of a graph: elements that must have a name, and facts about names.

use super::{Fact, Graph, Kind, Node};
use crate::engine::program::Atom;
use crate::rules::{Assertion, Concept, Rules, Term};

impl Graph {
    /// What an atom says, if it is about named individuals only.
    pub fn named_fact(&self, rules: &Rules, atom: Atom) -> Option<Assertion> {
        let name = |node| {
            let individual = self.individual_at(node)?;
            rules.is_named(individual).then_some(Term::Individual(individual))
        };
        match self.facts[atom.index()] {
            Fact::Is(node, concept) => Some(Assertion::Is(name(node)?, concept)),
            Fact::Edge(from, role, to) => Some(Assertion::Related(name(from)?, role, name(to)?)),
            Fact::Same(one, other) => Some(Assertion::Same(name(one)?, name(other)?)),
            _ => None,
        }
    }

    /// `named(x) → x = a₁ ∨ … ∨ x = aₙ`. A centre leaves that choice to the graph outside.
    pub(super) fn choose_name(&mut self, rules: &Rules, node: Node, atom: Atom) {
        let is_settled = match self.kind(node) {
            Kind::Individual(individual) => rules.is_named(individual),
            kind => self.as_root().is_none() && kind != Kind::Stub,
        };
        if !is_settled {
            let names = rules.nominals.iter().filter(|(it, _)| rules.is_named(**it));
            let names: Vec<Concept> = names.map(|(_, &nominal)| nominal).collect();
            let head: Vec<Atom> = names.into_iter().map(|it| self.is(rules, node, it)).collect();
            self.program.add(&[atom], &head);
        }
    }
}
