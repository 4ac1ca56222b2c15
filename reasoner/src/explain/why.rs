//! Why an axiom follows, or why it does not.

use horned_owl::model::{Class, Component, SubClassOf};
use rustc_hash::FxHashSet;

use super::conflicts::Conflict;
use super::module::Mentions;
use super::search::Goal;
use super::support::Listing;
use super::{Explainer, Told};
use crate::engine::{At, Instance};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging};
use crate::owl::{Axiom, ClassExpression, Iri, iri};
use crate::query::Inquiry;
use crate::subset::minimise;
use crate::{Cost, Error, vocabulary};

/// The most failures that are looked into for one explanation.
const MOST_RIVALS: usize = 50;
/// With fewer axioms than this, one more support is looked for than was asked.
const SMALL: usize = 2000;

/// A minimal set of axioms that, read as strict, are consistent and entail something.
pub type Support = Vec<Told>;

/// Why an axiom follows, or why it does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Explanation {
    /// It holds in every preferred interpretation.
    Follows(Reasons),
    /// It fails in some.
    DoesNotFollow(Doubts),
}

/// Why an axiom follows. With neither supports nor cases, it follows by cost alone: an exception
/// that is paid for anyway is the cheapest way to meet some other demand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reasons {
    /// For an unsatisfiable class: the other classes that it inherits this from, with their support.
    pub root_causes: Vec<(Iri, Support)>,
    /// Supports that hold in every preferred interpretation.
    pub supports: Vec<Support>,
    /// If there is no such support: the cases of a tie. Every preferred interpretation has one.
    pub cases: Vec<Support>,
    /// The axioms that would undo a support, and lost or tied.
    pub rivals: Vec<Conflict>,
    /// Whether there may be more supports, cases or rivals than these.
    pub is_cut: bool,
}

/// Why an axiom does not follow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubts {
    /// Whether it holds in some preferred interpretation.
    pub is_possible: bool,
    /// The least cost of the knowledge base.
    pub cost: Cost,
    /// The least cost if the axiom is made strict; `None` if the strict axioms rule it out.
    pub cost_if_true: Option<Cost>,
    /// If it is not possible: a minimal set of axioms that contradict it, when one is found.
    pub against: Option<Vec<Told>>,
    /// Told axioms from which it would follow, had they not lost or tied.
    pub outweighed: Vec<Conflict>,
    /// Whether more may have been outweighed than these.
    pub is_cut: bool,
}

impl Explainer<'_> {
    pub(super) fn reasons(
        &self,
        inquiry: &mut Inquiry<'_>,
        axiom: &Axiom,
        most: usize,
    ) -> Result<Reasons> {
        let mut reasons = Reasons::default();
        // To show that there is no further support takes several passes over the knowledge base.
        let wanted = most.saturating_add(usize::from(self.search.size() < SMALL));
        let anywhere = self.failures.iter().map(|it| it.instance).collect();
        let Listing { mut found, is_complete } =
            self.supports(inquiry, axiom, wanted, &anywhere)?;
        reasons.is_cut = !is_complete;
        found.truncate(most);
        if let Some(first) = found.first() {
            reasons.root_causes = self.root_causes(axiom, first)?;
            reasons.supports = found.iter().map(|support| self.told_all(support)).collect();
        } else if most > 0 {
            let cases = self.cases(inquiry, axiom)?;
            reasons.is_cut = !cases.is_complete;
            found = cases.found;
            reasons.cases = found.iter().map(|support| self.told_all(support)).collect();
        }

        let used: Vec<&Axiom> =
            found.iter().flatten().map(|&id| self.search.ontology.axiom(id)).collect();
        let mut near = self.failures_near(&[&used[..], &[axiom]].concat());
        reasons.is_cut |= near.len() > MOST_RIVALS;
        near.truncate(MOST_RIVALS);
        // Sharing a strict general axiom with a support is no rivalry; clashing with what could have lost is.
        let is_opposed = |told: &Told| {
            let axiom = &told.axiom.component;
            used.contains(&axiom)
                && (told.price.is_some() || Charging::of(axiom) == Some(Charging::Assertion))
        };
        let is_rival =
            |it: &Conflict| found.is_empty() || it.clashes_with.iter().flatten().any(is_opposed);
        reasons.rivals = self.describe_all(&near)?.into_iter().filter(is_rival).collect();
        Ok(reasons)
    }

    pub(super) fn doubts(&self, inquiry: &mut Inquiry<'_>, axiom: &Axiom) -> Result<Doubts> {
        let (axioms, cost) = (std::slice::from_ref(axiom), inquiry.engine.cost().clone());
        let is_possible = inquiry.is_possible(axioms).map_err(|error| match error {
            Error::Unsupported(why) => Error::Unsupported(format!(
                "it does not follow, but as to whether it is possible: {why}"
            )),
            other => other,
        })?;
        let holds = |id: AxiomId| !self.paid.contains(&Instance { axiom: id, at: At::Once });
        let (mut cost_if_true, mut against) = (Some(cost.clone()), None);
        if !is_possible {
            let mut engine = inquiry.supposing(axioms)?;
            cost_if_true = engine.is_consistent()?.then(|| engine.cost().clone());
            let usable =
                |id| if cost_if_true.is_some() { holds(id) } else { self.price(id).is_none() };
            against = self
                .search
                .find(Goal::Contradict(axiom, None), usable)?
                .map(|found| self.told_all(&found));
        }

        let mut near = self.failures_near(&[axiom]);
        // A general axiom with exceptions is outweighed even if the question names neither it nor them.
        if near.is_empty()
            && let Some(support) = self.search.find(Goal::Entail(axiom, None), holds)?
        {
            near.extend(self.failures.iter().filter(|it| support.contains(&it.instance.axiom)));
        }
        let is_cut = near.len() > MOST_RIVALS;
        near.truncate(MOST_RIVALS);
        let (mut useful, mut tried) = (Vec::new(), FxHashSet::default());
        for id in near.iter().map(|failure| failure.instance.axiom).filter(|&id| tried.insert(id)) {
            let found = self
                .search
                .find_nearby(Goal::Entail(axiom, Some(id)), |other| other != id && holds(other))?;
            if let Some(rest) = found
                && !self.search.achieves(Goal::Entail(axiom, None), &rest)?
                && !self.follows_emptily(axiom, id, &rest)?
            {
                useful.push(id);
            }
        }
        near.retain(|failure| useful.contains(&failure.instance.axiom));
        Ok(Doubts {
            is_possible,
            cost,
            cost_if_true,
            against,
            outweighed: self.describe_all(&near)?,
            is_cut,
        })
    }

    /// Whether a support only works by emptying a class of the axiom, which the coherent semantics rules out.
    fn follows_emptily(&self, axiom: &Axiom, own: AxiomId, rest: &[AxiomId]) -> Result<bool> {
        if self.coherence.is_none()
            || Mentions::of(axiom).classes.contains(&iri(vocabulary::NOTHING))
        {
            return Ok(false);
        }
        for class in Mentions::of(axiom).classes {
            if self.search.achieves(Goal::Entail(&emptiness(class), Some(own)), rest)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The classes in the support of an unsatisfiable class that are unsatisfiable by less of it,
    /// and inherit that from no other.
    fn root_causes(&self, axiom: &Axiom, support: &[AxiomId]) -> Result<Vec<(Iri, Support)>> {
        let nothing = ClassExpression::from(Class(iri(vocabulary::NOTHING)));
        let denies = match axiom {
            Component::SubClassOf(it) => it.sup == nothing,
            Component::EquivalentClasses(it) => it.0.contains(&nothing),
            _ => false,
        };
        let classes =
            support.iter().flat_map(|&id| Mentions::of(self.search.ontology.axiom(id)).classes);
        let mut causes: Vec<(Iri, Vec<AxiomId>)> = Vec::new();
        for class in classes.filter(|_| denies).collect::<std::collections::BTreeSet<Iri>>() {
            let empty = emptiness(class.clone());
            let proves =
                |axioms: &[AxiomId]| self.search.achieves(Goal::Entail(&empty, None), axioms);
            if proves(support)? {
                let own = minimise(support.to_vec(), proves)?;
                causes
                    .extend((!own.is_empty() && own.len() < support.len()).then_some((class, own)));
            }
        }
        let is_root = |own: &Vec<AxiomId>| {
            !causes.iter().any(|(_, other)| {
                other.len() < own.len() && other.iter().all(|id| own.contains(id))
            })
        };
        Ok(causes
            .iter()
            .filter(|(_, own)| is_root(own))
            .map(|(class, own)| (class.clone(), self.told_all(own)))
            .collect())
    }
}

fn emptiness(class: Iri) -> Axiom {
    SubClassOf { sub: Class(class).into(), sup: Class(iri(vocabulary::NOTHING)).into() }.into()
}
