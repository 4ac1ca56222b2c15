//! Whether axioms follow, and whether they are possible.

use horned_owl::model::NamedIndividual;

use super::Inquiry;
use super::firm::fated;
use crate::Error;
use crate::engine::Engine;
use crate::error::Result;
use crate::ontology::{Charging, Input, Signature};
use crate::owl::{Axiom, EntityKind, Individual};
use crate::rules::{Assertion, Term};
use crate::translate::Scenario;

impl Inquiry<'_> {
    pub fn entails(&mut self, axioms: &[Axiom]) -> Result<bool> {
        for scenario in self.read(|translator| translator.counterexamples(axioms))? {
            if self.can_be(&scenario)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn is_possible(&mut self, axioms: &[Axiom]) -> Result<bool> {
        match self.read(|translator| translator.example(axioms))? {
            Some(scenario) => self.can_be(&scenario),
            None if self.engine.is_closed() => Err(Error::Unsupported(
"cannot answer: under circumscription, only assertions can be asked about as possible".into())),
            None => {
                let mut engine = self.supposing(axioms)?;
                let is_possible = engine.has_model_within(self.engine.cost())?;
                for it in engine.undecided {
                    if is_possible && axioms.contains(&it.axiom) {
                        return Err(Error::Unsupported(format!("cannot answer: {}", it.reason)));
                    }
                    let is_known = self.engine.undecided.iter().any(|known| known.axiom == it.axiom);
                    self.engine.undecided.extend((is_possible && !is_known).then_some(it));
                }
                Ok(is_possible)
            }
        }
    }

    /// An engine for the knowledge base with these axioms as strict ones.
    pub fn supposing(&mut self, axioms: &[Axiom]) -> Result<Engine> {
        let logical = axioms.iter().filter(|axiom| Charging::of(axiom).is_some());
        let supposed = logical.map(Input::supposed);
        let left_out = &self.engine.translator.left_out;
        let told =
            self.ontology.inputs(self.settings).filter(|input| !left_out.contains_key(&input.id));
        let told =
            told.filter_map(|input| self.fates.map_or(Some(input), |fates| fated(input, fates)));
        let inputs: Vec<Input<'_>> = told.chain(supposed).collect();
        let mentioned = axioms
            .iter()
            .flat_map(|axiom| Signature::of(axiom).sorted(EntityKind::NamedIndividual));
        let strangers = mentioned
            .filter(|iri| !self.ontology.signature.contains(EntityKind::NamedIndividual, iri));
        let strangers: Vec<Individual> = strangers.map(|iri| NamedIndividual(iri).into()).collect();
        let mut engine = Engine::new(
            &inputs,
            self.ontology.signature.individuals(),
            &strangers,
            self.settings,
            &self.engine.monitor,
        )?;
        engine.share_judge(self.engine, self.fates);
        let before = &self.engine.translator.weakened;
        let mut weakened = engine.translator.weakened.iter();
        let loss = engine
            .translator
            .left_out
            .first()
            .or_else(|| weakened.find(|it| before.get(it.0) != Some(it.1)));
        if let Some((_, reason)) = loss {
            return Err(Error::Unsupported(format!(
                "cannot answer: with the axioms of the question, {reason}"
            )));
        }
        Ok(engine)
    }

    /// Whether the scenario holds in some preferred interpretation.
    pub fn can_be(&mut self, scenario: &Scenario) -> Result<bool> {
        let of_one_element = |assertion: &Assertion| match *assertion {
            Assertion::Is(Term::Variable(0), concept) if !scenario.is_named => Some(concept),
            _ => None,
        };
        self.engine.settle_if_small()?;
        match scenario.assertions.iter().map(of_one_element).collect::<Option<Vec<_>>>() {
            Some(concepts) => self.engine.is_satisfiable(&concepts),
            None => self.engine.is_possible(scenario),
        }
    }
}
