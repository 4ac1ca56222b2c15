//! A second engine, which is told what the first has found out about whole axioms.

use crate::Settings;
use crate::engine::{Broom, Engine, Fate, Fates, Size};
use crate::error::Result;
use crate::ontology::{Input, Ontology};
use crate::translate::is_inclusion;

/// It has the same preferred interpretations as the first, and lasts until the next change.
pub(super) struct Firm {
    pub engine: Engine,
    pub fates: Fates,
    pub broom: Broom,
    pub natural_size: Size,
}

impl Firm {
    /// `None` if it is not worth its making.
    pub fn new(
        first: &mut Engine,
        ontology: &Ontology,
        settings: &Settings,
    ) -> Result<Option<Box<Self>>> {
        let Some(fates) = first.fates()? else { return Ok(None) };
        // Without an inclusion that fails, a property may be simple, and an axiom on it say more than it did.
        let fails = |input: Input<'_>| {
            is_inclusion(input.axiom) && fates.get(&input.id) == Some(&Fate::Fails)
        };
        if !first.translator.weakened.is_empty() && ontology.inputs(settings).any(fails) {
            return Ok(None);
        }
        let left_out = &first.translator.left_out;
        let inputs = ontology.inputs(settings).filter(|input| !left_out.contains_key(&input.id));
        let inputs: Vec<Input<'_>> = inputs.filter_map(|input| fated(input, &fates)).collect();
        let mut engine =
            Engine::new(&inputs, ontology.signature.individuals(), &[], settings, &first.monitor)?;
        engine.translator.left_out.clone_from(left_out);
        engine.share_judge(first, Some(&fates));
        assert!(engine.is_consistent()?, "each fate is met in a preferred interpretation");
        let (broom, natural_size) = (Broom::new(&engine), engine.size());
        Ok(Some(Box::new(Self { engine, fates, broom, natural_size })))
    }

    /// Whether it has the cost and the failures of the first too.
    pub fn is_whole(&self) -> bool {
        self.fates.values().all(|&fate| fate != Fate::Fails)
    }
}

/// An axiom as its fate makes it.
pub(super) fn fated<'a>(input: Input<'a>, fates: &Fates) -> Option<Input<'a>> {
    match fates.get(&input.id) {
        Some(Fate::Holds) => Some(Input { price: None, ..input }),
        Some(Fate::Fails) => None,
        Some(&Fate::FailsAtMost(most)) => Some(Input { most_exceptions: Some(most), ..input }),
        None => Some(input),
    }
}
