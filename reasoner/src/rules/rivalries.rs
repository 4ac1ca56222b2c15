//! Groups of concepts of which no element has two. A group stays whole, however large it is.

use super::{Concept, Concepts, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rivalry(u32);

impl Rules {
    /// Lets no element have two of these concepts, `unless` it has one of some others.
    pub fn add_rivals(&mut self, members: &[Concept], unless: &[Concept]) {
        let rivalry = Rivalry(self.truces.len() as u32);
        self.truces.push(unless.into());
        for &member in members {
            if self.is_in_rivalry(member, rivalry) {
                self.add_rule(&[member], unless);
            } else {
                self.triggered[member.0 as usize].rivalries.push(rivalry);
            }
        }
    }

    pub fn rivalries(&self, concept: Concept) -> &[Rivalry] {
        &self.triggered[concept.0 as usize].rivalries
    }

    pub fn is_in_rivalry(&self, concept: Concept, rivalry: Rivalry) -> bool {
        self.rivalries(concept).binary_search_by_key(&rivalry.0, |it| it.0).is_ok()
    }

    /// The concepts that let an element have several members of a rivalry.
    pub fn truce(&self, rivalry: Rivalry) -> &Concepts {
        &self.truces[rivalry.0 as usize]
    }
}
