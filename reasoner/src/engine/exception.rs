//! Elements that can only exist as an exception to a weighted axiom.
//!
//! No preferred interpretation pays for one more exception, so such an element must be one that is
//! paid for already. Trying the individuals that pay, one at a time, keeps each search local.

use super::Engine;
use super::consequence::classes;
use super::graph::{Claim, Node, Place, Site};
use super::witness::Finding;
use crate::error::Result;
use crate::rules::{Concept, Meaning};

/// Whether there is an element with some concepts and without another.
pub(super) enum Element {
    /// There is one, with these named classes.
    Found(Vec<Concept>),
    Impossible,
    /// It takes a search with a new element in the root graph.
    Unknown,
}

/// How many of the present payers are tried before the cost is settled.
const FIRST_TRIES: usize = 4;

impl Engine {
    /// Looks among the payers for an element that no free tree provides.
    pub(super) fn exceptional_element(
        &mut self,
        with: &[Concept],
        without: Option<Concept>,
    ) -> Result<Element> {
        let claims = self.tree_claims(with, without);
        let Some((core, is_local)) = self.witnesses.clash(&claims) else {
            return Ok(Element::Unknown);
        };
        let (escapes, others) = self.split_exceptions(core.to_vec());
        if escapes.is_empty() || !self.always_hold(&others, with, without) {
            return Ok(Element::Unknown);
        }
        if self.clashes_despite_exceptions(claims, with, without)? {
            return Ok(Element::Impossible);
        }
        let mut tried = Vec::new();
        for is_settled in [false, true] {
            if is_settled {
                self.settle()?;
            }
            let payers = self
                .graph
                .named_payers(&escapes, is_settled)
                .filter(|payer| !tried.contains(payer));
            let payers: Vec<Node> =
                payers.take(if is_settled { usize::MAX } else { FIRST_TRIES }).collect();
            for &payer in &payers {
                if let Some(classes) = self.try_as(payer, with, without)? {
                    return Ok(Element::Found(classes));
                }
            }
            tried = payers;
        }
        // The list of payers is complete if the element itself is the exception, and must have a name.
        let is_unpaid =
            |&escape: &Concept| self.graph.named_payers(&[escape], true).next().is_none();
        let is_complete = (is_local || escapes.iter().all(is_unpaid))
            && !escapes.iter().any(|&escape| self.graph.is_shared(escape));
        Ok(if is_complete { Element::Impossible } else { Element::Unknown })
    }

    /// Whether the claims clash even when every exception that stands in the way is granted.
    fn clashes_despite_exceptions(
        &mut self,
        mut claims: Vec<Claim>,
        with: &[Concept],
        without: Option<Concept>,
    ) -> Result<bool> {
        loop {
            let finding = self.ask(Site::default(), &claims)?;
            let Finding::Clashes(mut clashes) = finding else { return Ok(false) };
            let core = clashes.swap_remove(0);
            if self.always_hold(&core, with, without) {
                return Ok(true);
            }
            let granted = claims.len();
            for claim in core {
                if self.escape_of(claim).is_some() && !self.always_hold(&[claim], with, without) {
                    claims.push(Claim { holds: true, ..claim });
                }
            }
            if claims.len() == granted {
                return Ok(false);
            }
        }
    }

    /// The named classes of an individual, in a preferred interpretation where it is as described.
    fn try_as(
        &mut self,
        node: Node,
        with: &[Concept],
        without: Option<Concept>,
    ) -> Result<Option<Vec<Concept>>> {
        let wanted = with
            .iter()
            .map(|&concept| (concept, true))
            .chain(without.map(|concept| (concept, false)));
        let assumptions: Vec<_> = wanted
            .map(|(concept, value)| (self.graph.is(&self.translator.rules, node, concept), value))
            .collect();
        self.attempt(&assumptions, |engine| {
            classes(&engine.graph, &engine.translator.rules, node).map(|(class, _)| class).collect()
        })
    }

    /// The escapes that a clash takes to be false everywhere, and its other claims.
    fn split_exceptions(&self, mut claims: Vec<Claim>) -> (Vec<Concept>, Vec<Claim>) {
        let escapes = claims.iter().filter_map(|&claim| self.escape_of(claim)).collect();
        claims.retain(|&claim| self.escape_of(claim).is_none());
        (escapes, claims)
    }

    fn escape_of(&self, claim: Claim) -> Option<Concept> {
        let Place::Global(global) = claim.place else { return None };
        if let Meaning::Excepted(escape) = self.translator.rules.meaning(global) {
            Some(escape)
        } else {
            None
        }
    }
}
