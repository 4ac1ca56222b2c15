//! Which classes are empty under any subset of some axioms, as far as saturation tells.
//!
//! The axioms are translated once, each with a switch. A question only sets the switches, which
//! takes far less time than a new engine does.

use rustc_hash::FxHashSet;

use super::horn::{Saturation, Switches};
use crate::cost::Price;
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input};
use crate::owl::Iri;
use crate::rules::{Concept, SoftId};
use crate::translate::{Translator, is_inclusion};
use crate::{Monitor, Settings};

pub(crate) struct Sketch {
    translator: Translator,
    axioms: Vec<AxiomId>,
}

impl Sketch {
    /// The settings must charge each axiom once. Strict inclusions of properties always hold, as do
    /// the definitions of datatypes.
    pub fn new(inputs: &[Input<'_>], settings: &Settings, monitor: &Monitor) -> Result<Self> {
        let any = Price { priority: 1, millionths: 1 };
        let price = |input: &Input<'_>| {
            let is_fixed =
                is_inclusion(input.axiom) || Charging::of(input.axiom) == Some(Charging::Never);
            input.price.or((!is_fixed).then_some(any))
        };
        let inputs = Vec::from_iter(inputs.iter().map(|it| Input { price: price(it), ..*it }));
        let mut translator = Translator::new(&inputs, &[], settings, monitor)?;
        let softs = std::mem::take(&mut translator.rules.softs);
        Ok(Self { translator, axioms: softs.into_iter().map(|soft| soft.id).collect() })
    }

    /// Whether each class is empty under the axioms that hold, if that is clear. That one is not
    /// takes for granted that they are consistent, and that none speaks of all elements at once.
    pub fn are_empty<'a>(
        &mut self,
        classes: impl DoubleEndedIterator<Item = &'a Iri>,
        holds: impl Fn(AxiomId) -> bool,
    ) -> Vec<Option<bool>> {
        let Self { translator, axioms } = self;
        let is_whole = translator.left_out.is_empty() && translator.weakened.is_empty();
        let mut saturation = Saturation::with(Set(|soft: SoftId| holds(axioms[soft.0 as usize])));
        // The element that shows one class not to be empty does so for all above it, which
        // tend to come before it.
        let mut met = FxHashSet::default();
        let is_empty = |class| {
            let class = translator.class(class);
            if !met.contains(&class) {
                let concepts = saturation.concepts(&mut translator.rules, class)?;
                if concepts.contains(&Concept::BOTTOM) {
                    return Some(true);
                }
                met.extend(concepts.iter().copied());
            }
            is_whole.then_some(false)
        };
        let mut verdicts: Vec<_> = classes.rev().map(is_empty).collect();
        verdicts.reverse();
        verdicts
    }
}

struct Set<F>(F);

impl<F: Fn(SoftId) -> bool> Switches for Set<F> {
    const ARE_SET: bool = true;

    fn holds(&self, axiom: SoftId) -> bool {
        self.0(axiom)
    }
}
