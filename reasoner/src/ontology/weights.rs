//! The price of an axiom, from its annotations and the settings.

use horned_owl::model::{AnnotationValue, Component};

use super::number::{self, LARGEST, MILLION, Millionths};
use crate::Settings;
use crate::cost::{Price, Weight};
use crate::owl::{Annotation, Axiom, Literal};
use crate::settings::{Semantics, Tolerate};
use crate::vocabulary::{CLOSED, CONFIDENCE, DEFAULT_PRIORITY, DEFAULT_WEIGHT, PRIORITY, WEIGHT};

/// How often a weighted axiom is charged when it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charging {
    Assertion,
    PerElement,
    Once,
    /// A datatype definition, which cannot fail.
    Never,
}

impl Charging {
    /// `None` for an axiom that is not logical.
    pub fn of(axiom: &Axiom) -> Option<Self> {
        use Component as C;
        Some(match axiom {
            C::ClassAssertion(_)
            | C::ObjectPropertyAssertion(_)
            | C::NegativeObjectPropertyAssertion(_)
            | C::DataPropertyAssertion(_)
            | C::NegativeDataPropertyAssertion(_)
            | C::SameIndividual(_)
            | C::DifferentIndividuals(_) => Self::Assertion,
            C::SubClassOf(_)
            | C::EquivalentClasses(_)
            | C::DisjointClasses(_)
            | C::DisjointUnion(_)
            | C::ObjectPropertyDomain(_)
            | C::ObjectPropertyRange(_)
            | C::FunctionalObjectProperty(_)
            | C::InverseFunctionalObjectProperty(_)
            | C::ReflexiveObjectProperty(_)
            | C::IrreflexiveObjectProperty(_)
            | C::AsymmetricObjectProperty(_)
            | C::DisjointObjectProperties(_)
            | C::DataPropertyDomain(_)
            | C::DataPropertyRange(_)
            | C::FunctionalDataProperty(_)
            | C::DisjointDataProperties(_) => Self::PerElement,
            C::SubObjectPropertyOf(_)
            | C::EquivalentObjectProperties(_)
            | C::InverseObjectProperties(_)
            | C::SymmetricObjectProperty(_)
            | C::TransitiveObjectProperty(_)
            | C::SubDataPropertyOf(_)
            | C::EquivalentDataProperties(_)
            | C::HasKey(_)
            | C::Rule(_) => Self::Once,
            C::DatatypeDefinition(_) => Self::Never,
            _ => return None,
        })
    }
}

/// Whether a weight lets this axiom fail: it is logical, and no datatype definition.
pub fn can_fail(axiom: &Axiom) -> bool {
    Charging::of(axiom).is_some_and(|charging| charging != Charging::Never)
}

/// Says what is wrong with the weight or priority among these annotations, under the default settings.
pub fn check_weights(annotations: &[Annotation]) -> Result<(), String> {
    let Weighing { weight, priority, .. } = Weighing::read(annotations, &Settings::default());
    weight.and(priority).map(drop)
}

/// What a set of annotations says about the price of an axiom.
pub(super) struct Weighing {
    weight: Result<Option<Millionths>, String>,
    priority: Result<Option<u32>, String>,
    /// There is a `scops:weight`, but weights are read from another property.
    is_overridden: bool,
}

impl Weighing {
    /// Of several weights or priorities, the axiom's own comes before that of its source.
    pub fn read(annotations: &[Annotation], settings: &Settings) -> Self {
        let has = |property: &str| annotations.iter().any(|it| &*it.ap.0 == property);
        let confidence = |literal: &Literal| match settings.is_log_odds() {
            true => number::log_odds(literal),
            false => number::rounded(literal),
        };
        let property = settings.weight_property();
        let own = [property, CONFIDENCE].into_iter().find(|property| has(property));
        let weight = match own {
            None => only(annotations, DEFAULT_WEIGHT, "default weight", number::exact),
            Some(WEIGHT) => only(annotations, WEIGHT, "weight", number::exact),
            Some(property) => only(annotations, property, "confidence", confidence),
        };
        let priority = match own.is_some() || has(PRIORITY) {
            true => only(annotations, PRIORITY, "priority", number::whole),
            false => only(annotations, DEFAULT_PRIORITY, "default priority", number::whole),
        };
        Self { weight, priority, is_overridden: has(WEIGHT) && property != WEIGHT }
    }

    /// Whether there is a weight, or would be under the usual `weightProperty`.
    pub fn has_weight(&self) -> bool {
        self.weight != Ok(None) || self.is_overridden
    }

    /// The price that the annotations state, if they are well formed and it is not zero.
    pub fn stated(&self) -> Option<Price> {
        let millionths = (*self.weight.as_ref().ok()?)?.count;
        let priority = self.priority.as_ref().ok()?.unwrap_or(1);
        (millionths > 0).then_some(Price { priority, millionths })
    }

    /// The weight of an axiom, if it counts and is not simply what was written: zero, or rounded.
    pub fn adjusted(&self, axiom: &Axiom, settings: &Settings) -> Option<Millionths> {
        let weight = (*self.weight.as_ref().ok()?)?;
        ((weight.count == 0 || weight.is_rounded)
            && can_fail(axiom)
            && settings.semantics().reads_weights())
        .then_some(weight)
    }

    /// What it costs when the axiom fails; `None` if it must not.
    pub fn price(&self, axiom: &Axiom, settings: &Settings) -> Result<Option<Price>, String> {
        let semantics = settings.semantics();
        let tolerated_from = match Charging::of(axiom) {
            _ if !semantics.reads_weights() => return Ok(None),
            None | Some(Charging::Never) => return Ok(None),
            Some(Charging::Assertion) => Some(Tolerate::Assertions),
            Some(Charging::PerElement) => Some(Tolerate::All),
            Some(Charging::Once) => (semantics == Semantics::Coherent).then_some(Tolerate::All),
        };
        let (weight, priority) = (self.weight.clone()?, self.priority.clone()?.unwrap_or(1));
        let is_tolerated = || tolerated_from.is_some_and(|from| settings.tolerate() >= from);
        Ok(weight
            .map(|weight| weight.count)
            .or_else(|| is_tolerated().then_some(MILLION))
            .map(|millionths| Price { priority, millionths }))
    }

    /// What the user should hear about an annotation that has no effect where it is.
    pub fn remark(&self, axiom: &Axiom, settings: &Settings) -> Option<&'static str> {
        let is_price =
            |property: &str| [settings.weight_property(), CONFIDENCE, PRIORITY].contains(&property);
        match (axiom, Charging::of(axiom)) {
            (Component::AnnotationAssertion(it), _) if is_price(&it.ann.ap.0) => Some(
                "a weight or priority on an entity has no effect; it belongs on a logical axiom, as an axiom annotation",
            ),
            (Component::AnnotationAssertion(it), _)
                if [DEFAULT_WEIGHT, DEFAULT_PRIORITY].contains(&&*it.ann.ap.0) =>
            {
                Some(
                    "a default weight or priority has no effect here; it belongs on the ontology's header or on the name of a graph",
                )
            }
            (Component::AnnotationAssertion(it), _)
                if &*it.ann.ap.0 == CLOSED
                    && settings.semantics() != Semantics::Circumscription =>
            {
                Some("scops:closed has no effect unless semantics=circumscription")
            }
            _ if !self.has_weight() && self.priority == Ok(None) => None,
            (_, None) => Some(
                "a weight or priority on a declaration or an annotation has no effect; it belongs on a logical axiom",
            ),
            (_, Some(Charging::Never)) => {
                Some("a datatype definition cannot fail, so its weight has no effect")
            }
            _ if !settings.semantics().reads_weights() => {
                Some("weights have no effect under this semantics")
            }
            _ if self.is_overridden => {
                Some("scops:weight has no effect while weightProperty names another property")
            }
            _ if self.price(axiom, settings) == Ok(None) => {
                Some("a priority without a weight has no effect; the axiom is strict")
            }
            _ => None,
        }
    }
}

/// Says how many confidences were rounded and how many axioms dropped, if any were.
pub(super) fn adjustments(rounded: usize, dropped: usize, settings: &Settings) -> Option<String> {
    let were = |count: usize, noun: &str, what: &str| match count {
        0 => None,
        1 => Some(format!("1 {noun} was {what}")),
        _ => Some(format!("{count} {noun}s were {what}")),
    };
    let why = match settings.is_log_odds() {
        true => "dropped for a probability of 0.5 or less",
        false => "dropped for weighing zero",
    };
    let parts =
        [were(rounded, "confidence", "rounded to six decimals"), were(dropped, "axiom", why)];
    parts.into_iter().flatten().reduce(|first, second| format!("{first}, and {second}"))
}

/// The heaviest price of a priority whose weights, in units of their greatest common divisor, do
/// not fit the solver; and why. `prices` are in ascending order.
pub(super) fn out_of_scale(
    prices: impl Iterator<Item = Price>,
    settings: &Settings,
) -> Option<(Price, String)> {
    let tolerated = (settings.tolerate() != Tolerate::Weighted)
        .then_some(Price { priority: 1, millionths: MILLION });
    let mut last = Price { priority: 0, millionths: 0 };
    for price in
        tolerated.into_iter().chain(prices).filter(|_| settings.semantics().reads_weights())
    {
        let unit = if price.priority == last.priority { last.millionths } else { 0 };
        last = Price { millionths: num_integer::gcd(unit, price.millionths), ..price };
        if price.millionths / last.millionths > LARGEST {
            let [weight, unit] =
                [price, last].map(|price| Weight::from_millionths(price.millionths.into()));
            let reason = format!(
                "the weight {weight} is too large for the solver beside weights that differ by {unit}: \
                 it may be at most {LARGEST} times that; use scops:priority instead"
            );
            return Some((price, reason));
        }
    }
    None
}

/// The one number that these annotations give for a property.
fn only<T: PartialEq + Copy>(
    annotations: &[Annotation],
    property: &str,
    what: &str,
    read: impl Fn(&Literal) -> Result<T, &'static str>,
) -> Result<Option<T>, String> {
    let mut found = None;
    for annotation in annotations.iter().filter(|annotation| &*annotation.ap.0 == property) {
        let AnnotationValue::Literal(literal) = &annotation.av else {
            return Err(format!("the {what} is not a literal"));
        };
        let number = read(literal)
            .map_err(|fault| format!("the {what} \"{}\" {fault}", literal.literal()))?;
        if found.replace(number).is_some_and(|other| other != number) {
            return Err(format!("there is more than one {what}"));
        }
    }
    Ok(found)
}
