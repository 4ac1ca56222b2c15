//! Many conflicts as a few patterns, causes and sources, each with its share of the cost.

use std::cmp::Reverse;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Explainer;
use super::conflicts::{Conflict, Status};
use super::module::Mentions;
use crate::Cost;
use crate::engine::Failure;
use crate::error::Result;
use crate::ontology::{Charging, Signature};
use crate::owl::{Axiom, EntityKind, Iri};
use crate::semantics::coherent::Coherence;

/// Conflicts that would empty the same class, or else that differ only in their individuals and values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// Positions in [`Conflicts::listed`].
    pub conflicts: Vec<usize>,
    /// Their share of the least cost. A tie counts once, under the side that a repair gives up.
    pub cost: Cost,
    /// The class that they would [empty](Conflict::empties).
    pub root: Option<Iri>,
    /// How many classes would be empty with the root: itself, and those that are told to be below
    /// one of these or to need a neighbour in one. Zero without a root.
    pub emptied: usize,
}

/// Something that takes part in conflicts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Culprit {
    /// A general axiom: any other than an assertion. Reports call it a rule.
    Rule(Axiom),
    /// A class, through assertions about it.
    Class(Iri),
    /// An object property, through assertions about it.
    ObjectProperty(Iri),
    /// A data property, through assertions about it.
    DataProperty(Iri),
}

/// A culprit, with the conflicts that it takes part in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cause {
    /// The general axiom, class or property.
    pub culprit: Culprit,
    /// Positions in [`Conflicts::listed`].
    pub conflicts: Vec<usize>,
    /// Their share of the least cost. A conflict has several culprits, so shares overlap.
    pub cost: Cost,
}

/// What the axioms of one file or graph lose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loss {
    /// As in [`Told::source`](super::Told::source).
    pub source: Arc<str>,
    /// How many of its conflicts are defeats.
    pub defeated: usize,
    /// How many are ties.
    pub contested: usize,
    /// Their share of the least cost. A tie counts once, under the side that a repair gives up.
    pub cost: Cost,
}

/// What is wrong with a knowledge base.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflicts {
    /// The least cost.
    pub cost: Cost,
    /// How many conflicts there are. If that is more than are listed, the list was cut.
    pub total: usize,
    /// The conflicts, heaviest first.
    pub listed: Vec<Conflict>,
    /// The patterns among the listed conflicts, costliest first.
    pub patterns: Vec<Pattern>,
    /// The causes of the listed conflicts, costliest first. Those of the same conflicts are adjacent.
    pub causes: Vec<Cause>,
    /// The sources of all conflicts, listed or not, costliest first.
    pub sources: Vec<Loss>,
    /// Under `semantics=coherent`: how many classes the weighted axioms would empty. If they are
    /// inconsistent, that is counted after one cheapest way to mend this.
    pub emptied: usize,
}

/// What the conflicts of a pattern have in common.
#[derive(PartialEq, Eq, Hash)]
enum Likeness {
    Root(Iri),
    Shape(Status, Vec<Axiom>),
}

impl Explainer<'_> {
    pub(super) fn conflicts(&self, cost: Cost, most: usize) -> Result<Conflicts> {
        let mut failures = self.heaviest_first();
        failures.truncate(most);
        let listed = self.describe_all(&failures)?;

        let mut patterns: IndexMap<_, Vec<usize>, FxBuildHasher> = IndexMap::default();
        let mut causes: IndexMap<Culprit, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (position, conflict) in listed.iter().enumerate() {
            patterns.entry(self.likeness(conflict)).or_default().push(position);
            for culprit in involved(conflict).flat_map(culprits) {
                let conflicts = causes.entry(culprit).or_default();
                conflicts.extend((conflicts.last() != Some(&position)).then_some(position));
            }
        }
        let share = |conflicts: &[usize]| self.share(conflicts.iter().map(|&at| failures[at]));
        let pattern = |conflicts: Vec<usize>| {
            let root = listed[conflicts[0]].empties.clone();
            let emptied = root.as_ref().zip(self.coherence).map(|(root, it)| it.emptied_with(root));
            Pattern { cost: share(&conflicts), conflicts, root, emptied: emptied.unwrap_or(0) }
        };
        let mut patterns: Vec<_> = patterns.into_values().map(pattern).collect();
        let mut causes: Vec<_> = causes
            .into_iter()
            .map(|(culprit, conflicts)| Cause { culprit, cost: share(&conflicts), conflicts })
            .collect();
        patterns
            .sort_by_cached_key(|pattern| Reverse((pattern.cost.clone(), pattern.conflicts.len())));
        causes.sort_by_cached_key(|Cause { cost, conflicts, .. }| {
            (Reverse((cost.clone(), conflicts.len())), conflicts.clone())
        });
        let (total, sources) = (self.failures.len(), self.losses());
        let emptied = self.coherence.map_or(0, Coherence::emptied);
        Ok(Conflicts { cost, total, listed, patterns, causes, sources, emptied })
    }

    fn likeness(&self, conflict: &Conflict) -> Likeness {
        if let Some(root) = &conflict.empties {
            return Likeness::Root(root.clone());
        }
        // The sides of a tie have one pattern, whichever of them is the conflict's own axiom.
        let mut axioms: Vec<&Axiom> = involved(conflict).collect();
        axioms[usize::from(conflict.status == Status::Defeated)..]
            .sort_by_cached_key(|&axiom| self.search.facts.shape([axiom].into_iter(), false));
        Likeness::Shape(conflict.status, self.search.facts.shape(axioms.into_iter(), false))
    }

    fn losses(&self) -> Vec<Loss> {
        let mut by_source: IndexMap<Arc<str>, Vec<&Failure>, FxBuildHasher> = IndexMap::default();
        for failure in self.failures.iter() {
            if let Some(source) = self.search.ontology.source(failure.instance.axiom) {
                by_source.entry(source).or_default().push(failure);
            }
        }
        let loss = |(source, failures): (Arc<str>, Vec<&Failure>)| {
            let defeated = failures.iter().filter(|failure| failure.always).count();
            let contested = failures.len() - defeated;
            Loss { source, defeated, contested, cost: self.share(failures.into_iter()) }
        };
        let mut losses: Vec<Loss> = by_source.into_iter().map(loss).collect();
        losses.sort_by(|one, other| other.cost.cmp(&one.cost));
        losses
    }

    fn share<'a>(&self, failures: impl Iterator<Item = &'a Failure>) -> Cost {
        let mut cost = Cost::default();
        for failure in failures {
            (0..failure.paid)
                .filter_map(|_| self.price(failure.instance.axiom))
                .for_each(|price| cost.add(price));
        }
        cost
    }
}

fn involved(conflict: &Conflict) -> impl Iterator<Item = &Axiom> {
    let all = [&conflict.axiom].into_iter().chain(conflict.clashes_with.iter().flatten());
    all.map(|told| &told.axiom.component)
}

fn culprits(axiom: &Axiom) -> Vec<Culprit> {
    if Charging::of(axiom) != Some(Charging::Assertion) {
        return vec![Culprit::Rule(axiom.clone())];
    }
    let Mentions { classes, properties, .. } = Mentions::of(axiom);
    let signature = Signature::of(axiom);
    let property = |iri| match signature.contains(EntityKind::DataProperty, &iri) {
        true => Culprit::DataProperty(iri),
        false => Culprit::ObjectProperty(iri),
    };
    classes.into_iter().map(Culprit::Class).chain(properties.into_iter().map(property)).collect()
}
