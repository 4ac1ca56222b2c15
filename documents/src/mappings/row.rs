//! One mapping as either format states it, and the axiom that it stands for.

use horned_owl::model::NamedOWLEntityKind::{
    self as EntityKind, Class, DataProperty, NamedIndividual, ObjectProperty,
};
use horned_owl::model::{
    EquivalentClasses, EquivalentDataProperties, EquivalentObjectProperties, SameIndividual,
    SubClassOf, SubDataPropertyOf,
};
use scops_reasoner::owl::{Axiom, Iri};

use super::skipped::{Reason, Skip};
use crate::error::{Fault, Parsed, excerpt};
use crate::model::{self, OWL, RDFS};
use crate::reading::signature::{Kinds, Signature};

pub(super) const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// The kinds that a mapping can relate. Of those that both its names have, the first counts.
const KINDS: [EntityKind; 4] = [Class, ObjectProperty, DataProperty, NamedIndividual];

/// A row of a table, or a cell of an alignment.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// From 1, if the syntax has lines.
    pub line: Option<usize>,
    pub mapping: Result<Mapping, Skip>,
}

#[derive(Clone, Debug)]
pub(super) struct Mapping {
    names: [Iri; 2],
    relation: Relation,
    /// The kinds that the relation speaks of. They decide only between the kinds of punned names.
    preferred: &'static [EntityKind],
    /// As it was written.
    pub confidence: Option<String>,
}

/// Where the first name stands to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Equal,
    Below,
    Above,
}

impl Mapping {
    /// `relation` is a sign, a word of the Alignment API, or an IRI.
    pub fn new(names: [Iri; 2], relation: &str, confidence: Option<String>) -> Result<Self, Skip> {
        use Relation::{Above, Below, Equal};
        const PROPERTIES: &[EntityKind] = &[ObjectProperty, DataProperty];
        let term = |(prefix, namespace): (&'static str, &str)| {
            let short = || relation.strip_prefix(prefix)?.strip_prefix(':');
            Some((prefix, relation.strip_prefix(namespace).or_else(short)?))
        };
        let term = [("owl", OWL), ("rdfs", RDFS), ("skos", SKOS)].into_iter().find_map(term);
        let (relation, preferred): (_, &[_]) = match term {
            Some(("owl", "equivalentClass") | ("skos", "exactMatch")) => (Equal, &[]),
            Some(("owl", "equivalentProperty")) => (Equal, PROPERTIES),
            Some(("owl", "sameAs")) => (Equal, &[NamedIndividual]),
            Some(("rdfs", "subClassOf") | ("skos", "broadMatch")) => (Below, &[]),
            Some(("rdfs", "subPropertyOf")) => (Below, PROPERTIES),
            Some(("skos", "narrowMatch")) => (Above, &[]),
            // The Alignment API also names a relation by its Java class.
            _ => match &*relation.rsplit(['.', '#']).next().unwrap_or_default().to_lowercase() {
                "=" | "equivalence" | "equivrelation" => (Equal, &[]),
                "<" | "&lt;" | "subsumedby" | "subsumedrelation" => (Below, &[]),
                ">" | "&gt;" | "subsumes" | "subsumerelation" => (Above, &[]),
                _ => return Err(Reason::Relation.of(relation)),
            },
        };
        Ok(Self { names, relation, preferred, confidence })
    }

    /// The axiom, by what the other documents make of the two names.
    pub fn axiom(&self, signature: &Signature) -> Result<Axiom, Skip> {
        let [one, other] = self.names.each_ref().map(|name| {
            let kinds = signature.kinds(name);
            if kinds == Kinds::default() { Err(Reason::Unknown.of(name)) } else { Ok(kinds) }
        });
        let (one, other) = (one?, other?);
        let mut kinds = self.preferred.iter().chain(&KINDS);
        let kind = kinds.find(|&&kind| one.has(kind) && other.has(kind));
        let [mut sub, mut sup] = self.names.clone();
        if self.relation == Relation::Above {
            (sub, sup) = (sup, sub);
        }
        fn both<T: From<Iri> + Ord>(one: Iri, other: Iri) -> Vec<T> {
            model::sorted([one.into(), other.into()])
        }
        Ok(match (kind, self.relation == Relation::Equal) {
            (Some(Class), true) => EquivalentClasses(both(sub, sup)).into(),
            (Some(Class), false) => SubClassOf { sub: sub.into(), sup: sup.into() }.into(),
            (Some(ObjectProperty), true) => EquivalentObjectProperties(both(sub, sup)).into(),
            (Some(ObjectProperty), false) => model::sub_property(vec![sub.into()], sup.into()),
            (Some(DataProperty), true) => EquivalentDataProperties(both(sub, sup)).into(),
            (Some(DataProperty), false) => {
                SubDataPropertyOf { sub: sub.into(), sup: sup.into() }.into()
            }
            (Some(_), true) => SameIndividual(both(sub, sup)).into(),
            (Some(_), false) => return Err(Reason::OrderedIndividuals.of(&self.names[0])),
            (None, _) if one == other => return Err(Reason::NoLogic.of(&self.names[0])),
            (None, _) => return Err(Reason::Kinds.of(&self.names[0])),
        })
    }
}

/// A confidence as it is written, or `None` for an empty one.
pub(super) fn confidence(text: &str) -> Parsed<Option<String>> {
    let text = text.trim();
    let fault = match text.parse::<f64>() {
        _ if text.is_empty() => return Ok(None),
        Ok(number) if number < 0.0 => "is negative",
        Ok(number) if number.is_finite() => return Ok(Some(text.trim_start_matches('-').into())),
        _ if text.replace(',', ".").parse::<f64>().is_ok_and(f64::is_finite) => {
            "is not a number: write it with a decimal point"
        }
        _ => "is not a number such as 0.8",
    };
    Err(Fault::syntax(format!("the confidence `{}` {fault}", excerpt(text, 40))))
}
