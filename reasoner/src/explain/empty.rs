//! The unsatisfiable classes, and which of them to look at first.

use crate::owl::Iri;
use crate::query::{Reasoner, Reply, Topic};
use crate::semantics::coherent;
use crate::{BOTTOM, vocabulary};

/// The named classes that have no member in any preferred interpretation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unsatisfiable {
    /// All of them, sorted, without `owl:Nothing`.
    pub classes: Vec<Iri>,
    /// Those that are not told to be below another, or to need a neighbour in one; sorted. Of some
    /// that need each other, the first stands for all.
    pub roots: Vec<Iri>,
}

impl Reasoner<'_> {
    /// The unsatisfiable classes. Under `semantics=coherent` the strict axioms alone empty them.
    pub fn unsatisfiable(&mut self) -> Reply<Unsatisfiable> {
        let topic = if self.is_coherent() { Topic::Cost } else { Topic::Bulk };
        self.ask_about(topic, |inquiry| {
            let mut classes = match inquiry.coherence {
                Some(coherence) => coherence.excused(),
                None => inquiry.class_taxonomy()?.hierarchy.groups[BOTTOM].members.clone(),
            };
            classes.retain(|class| &**class != vocabulary::NOTHING);
            if classes.is_empty() {
                return Ok(Unsatisfiable::default());
            }
            classes.sort_unstable();
            let mut roots = coherent::roots(&classes, inquiry.ontology.inputs(inquiry.settings));
            roots.sort_unstable();
            Ok(Unsatisfiable { classes, roots })
        })
    }
}
