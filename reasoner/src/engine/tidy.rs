//! Clearing away what a long series of questions leaves in the graph.
//!
//! The elements that one question has promoted are further ones for the next to merge with, so the
//! series would get ever slower. Instead the graph goes back to a copy from time to time.

use std::collections::BTreeSet;

use super::Engine;
use super::graph::{Graph, Node};

/// A graph of up to this size is copied at once, if something in it fails. Any other only if it turns out to grow.
const SMALL: usize = 50_000;

/// For use between the questions of a series, during which nothing is told. Only the atoms and
/// nodes from before the series may be kept across it.
pub(crate) struct Broom {
    size: usize,
    copy: Option<(Graph, BTreeSet<Node>)>,
}

impl Broom {
    pub fn new(engine: &Engine) -> Self {
        Self { size: engine.graph.program.size(), copy: None }
    }

    /// Comes before each question.
    pub fn sweep(&mut self, engine: &mut Engine) {
        if engine.is_closed() {
            return;
        }
        let size = engine.graph.program.size();
        let has_grown = size
            > self.size + self.size / 4 + if engine.cost().is_zero() { 10 * SMALL } else { 1000 };
        match &self.copy {
            Some(copy) if has_grown => (engine.graph, engine.costly) = copy.clone(),
            None if has_grown || size <= SMALL && !engine.cost().is_zero() => {
                (self.size, self.copy) =
                    (size, Some((engine.graph.clone(), engine.costly.clone())));
            }
            _ => {}
        }
    }
}
