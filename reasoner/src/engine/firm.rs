//! What settling shows of whole axioms. An engine that is told so from the start has the same
//! preferred interpretations, and far fewer ways out to try.

use rustc_hash::FxHashMap;

use super::{At, Engine, Instance};
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::rules::Concept;

/// One general axiom that turns strict is worth grounding a program of this size again.
const SIZE_PER_STRICT_AXIOM: usize = 100_000;
/// The exceptions to one axiom are interchangeable, so only a few are worth an individual each.
const MOST_HOSTS: usize = 2;

/// What is true of a weighted axiom in every preferred interpretation.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fate {
    Holds,
    /// It fails, and is charged once.
    Fails,
    /// It fails at no more than so many elements, which may be unnamed.
    FailsAtMost(usize),
}

pub(crate) type Fates = FxHashMap<AxiomId, Fate>;

impl Engine {
    pub fn has_unnamed_exceptions(&self) -> bool {
        !self.cost().is_zero() && self.graph.promoted() > 0
    }

    /// The axioms whose fate is known, if a new engine that knows it too is worth its making.
    ///
    /// It is for general axioms, since each way out of one stands in the way of saturation and of lemmas.
    /// With nominals it is for assertions too, since classes then depend on them. With unnamed
    /// exceptions nothing is said to fail, so that the new engine also has the same failures.
    pub fn fates(&mut self) -> Result<Option<Fates>> {
        let rules = &self.translator.rules;
        let has_unnamed = self.has_unnamed_exceptions();
        let is_tangled = has_unnamed || !rules.nominals.is_empty();
        let size = self.graph.program.size();
        let is_worthwhile = |strict: usize| is_tangled || strict * SIZE_PER_STRICT_AXIOM > size;
        if self.cost().is_zero() && self.vetting.is_none() || !is_worthwhile(rules.softs.len()) {
            return Ok(None);
        }
        self.settle()?;
        let general = self.translator.rules.softs.iter().map(|soft| soft.id);
        let mut fates: Fates = general
            .clone()
            .chain(self.escapes.keys().copied())
            .map(|axiom| (axiom, Fate::Holds))
            .collect();
        for (Instance { axiom, at }, atom) in self.charges() {
            if at == At::Once && !has_unnamed && self.graph.program.is_forced_to(atom, true) {
                fates.insert(axiom, Fate::Fails);
            } else if !self.graph.program.is_forced_to(atom, false) {
                fates.remove(&axiom);
            }
        }
        let is_worthwhile = is_worthwhile(general.filter(|id| fates.contains_key(id)).count());
        fates.extend(self.few_exceptions()?);
        Ok((is_worthwhile && !fates.is_empty()).then_some(fates))
    }

    /// The general axioms whose unnamed exceptions are worth their hosts.
    fn few_exceptions(&mut self) -> Result<Vec<(AxiomId, Fate)>> {
        let mut counts = Vec::new();
        for escape in self.graph.shared_escapes() {
            let mut payments = self.graph.unnamed_payments(escape);
            for payer in self.graph.named_payers(&[escape], true).collect::<Vec<_>>() {
                payments.push(self.graph.is(&self.translator.rules, payer, escape));
            }
            counts.push((
                self.axiom_of(escape),
                self.graph.program.most_true(&payments, &mut self.solver)?,
            ));
        }
        // Where every element leads to an exception, each tree depends on all that holds of the hosts.
        if counts.iter().map(|it| it.1).sum::<usize>() > MOST_HOSTS
            && !self.has_free_tree(Concept::TOP)?
        {
            counts.clear();
        }
        counts.retain(|&(_, most)| most <= MOST_HOSTS);
        Ok(counts.into_iter().map(|(axiom, most)| (axiom, Fate::FailsAtMost(most))).collect())
    }
}
