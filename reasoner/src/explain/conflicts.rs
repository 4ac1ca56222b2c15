//! Every weighted axiom that fails, with what it clashes with, gathered into a few causes.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt;
use std::sync::OnceLock;

use horned_owl::model::NamedIndividual;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::module::Mentions;
use super::search::{Goal, Search, minimise};
use super::{Explainer, Told};
use crate::engine::{At, Failure, Instance};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Signature};
use crate::owl::{AnnotatedAxiom, Axiom, EntityKind, Individual, Iri};
use crate::{Cost, parallel};

const MOST_REPEATED_NAMES: usize = 1_000_000;

/// In which preferred interpretations an axiom fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Status {
    /// In all.
    Defeated,
    /// In some but not all.
    Contested,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Defeated => "defeated",
            Self::Contested => "contested",
        })
    }
}

/// Where an axiom fails.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    /// The axiom is charged once, as a whole.
    Once,
    /// At this named individual.
    Individual(Iri),
    /// At one or more elements that have no name.
    Unnamed,
}

/// A weighted axiom, or its instance at one element, that fails in some preferred interpretation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Whether it always fails.
    pub status: Status,
    /// The axiom, which has a price under the preferential semantics.
    pub axiom: Told,
    /// Where it fails.
    pub location: Location,
    /// Axioms that, read as strict, contradict it; no fewer of them do. Empty if it contradicts
    /// itself. `None` if no such set was found, as when it only loses by what it would add to the
    /// exceptions of a general axiom that contradicts itself. Where the list of conflicts would repeat over
    /// a million names of one `DifferentIndividuals`, that is cut down to those that take part.
    pub clashes_with: Option<Vec<Told>>,
}

/// Conflicts that differ only in their individuals and values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// Positions in [`Conflicts::listed`].
    pub conflicts: Vec<usize>,
    /// Their share of the least cost. A tie counts once, under the side that a repair gives up.
    pub cost: Cost,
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
}

impl Explainer<'_> {
    pub(super) fn conflicts(&self, cost: Cost, most: usize) -> Result<Conflicts> {
        let mut failures = self.heaviest_first();
        failures.truncate(most);
        let listed = self.describe_all(&failures)?;

        let mut patterns: IndexMap<_, Vec<usize>, FxBuildHasher> = IndexMap::default();
        let mut causes: IndexMap<Culprit, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (position, conflict) in listed.iter().enumerate() {
            let involved = || {
                [&conflict.axiom]
                    .into_iter()
                    .chain(conflict.clashes_with.iter().flatten())
                    .map(|it| &it.axiom.component)
            };
            // The sides of a tie have one pattern, whichever of them is the conflict's own axiom.
            let mut axioms: Vec<&Axiom> = involved().collect();
            axioms[usize::from(conflict.status == Status::Defeated)..]
                .sort_by_cached_key(|&axiom| self.search.facts.shape([axiom].into_iter(), false));
            let shape = self.search.facts.shape(axioms.into_iter(), false);
            patterns.entry((conflict.status, shape)).or_default().push(position);
            for culprit in involved().flat_map(culprits) {
                let conflicts = causes.entry(culprit).or_default();
                conflicts.extend((conflicts.last() != Some(&position)).then_some(position));
            }
        }
        let share = |conflicts: &[usize]| {
            let mut cost = Cost::default();
            for failure in conflicts.iter().map(|&position| failures[position]) {
                (0..failure.paid)
                    .filter_map(|_| self.price(failure.instance.axiom))
                    .for_each(|price| cost.add(price));
            }
            cost
        };
        let mut patterns: Vec<_> = patterns
            .into_values()
            .map(|conflicts| Pattern { cost: share(&conflicts), conflicts })
            .collect();
        let mut causes: Vec<_> = causes
            .into_iter()
            .map(|(culprit, conflicts)| Cause { culprit, cost: share(&conflicts), conflicts })
            .collect();
        patterns
            .sort_by_cached_key(|pattern| Reverse((pattern.cost.clone(), pattern.conflicts.len())));
        causes.sort_by_cached_key(|Cause { cost, conflicts, .. }| {
            (Reverse((cost.clone(), conflicts.len())), conflicts.clone())
        });
        Ok(Conflicts { cost, total: self.failures.len(), listed, patterns, causes })
    }

    pub(super) fn heaviest_first(&self) -> Vec<&Failure> {
        let mut failures: Vec<&Failure> = self.failures.iter().collect();
        failures.sort_by_cached_key(|it| (Reverse(self.price(it.instance.axiom)), !it.always));
        failures
    }

    pub(super) fn describe_all(&self, failures: &[&Failure]) -> Result<Vec<Conflict>> {
        self.monitor.begin("explaining conflicts", failures.len());
        let is_brief = failures.len() * self.search.facts.widest() > MOST_REPEATED_NAMES;
        // Any name that can stand in for an unnamed exception does so for the same reason.
        let unnamed = self.failures.iter().filter(|it| it.instance.at == At::Unnamed);
        let unnamed: FxHashMap<_, _> =
            unnamed.map(|it| (it.instance.axiom, (it, OnceLock::new()))).collect();
        parallel::map(failures, self.search.settings, |failure| {
            self.monitor.advance(1)?;
            let clash = match unnamed.get(&failure.instance.axiom).filter(|_| !failure.always) {
                Some((unnamed, clash)) => clash.get_or_init(|| self.clash(unnamed)).clone()?,
                None => self.clash(failure)?,
            };
            Ok(Conflict {
                clashes_with: clash.map(|clash| match is_brief {
                    true => self.narrowed(&clash, failure),
                    false => self.told_all(&clash),
                }),
                ..self.outline(failure)
            })
        })
    }

    fn narrowed(&self, clash: &[AxiomId], failure: &Failure) -> Vec<Told> {
        let own = self.search.ontology.axiom(failure.instance.axiom);
        let told = |(&id, axiom): (&AxiomId, Cow<'_, Axiom>)| {
            let ann = self.search.ontology.annotations(id).iter().cloned().collect();
            let axiom = AnnotatedAxiom { component: axiom.into_owned(), ann };
            Told::in_part(axiom, self.search.ontology, self.search.settings, id)
        };
        clash.iter().zip(self.search.facts.narrowed(clash, &[own])).map(told).collect()
    }

    /// A conflict without what it clashes with.
    pub(super) fn outline(&self, failure: &Failure) -> Conflict {
        Conflict {
            status: if failure.always { Status::Defeated } else { Status::Contested },
            axiom: self.told(failure.instance.axiom),
            location: self.location(failure.instance.at),
            clashes_with: None,
        }
    }

    /// What holds in an interpretation where an instance fails must contradict it, or that
    /// interpretation could be made cheaper.
    fn clash(&self, failure: &Failure) -> Result<Option<Vec<AxiomId>>> {
        let (search, own): (&Search<'_>, _) = (&self.search, failure.instance.axiom);
        let axiom = search.ontology.axiom(own);
        let holds = |id: AxiomId| {
            let whole = Instance { axiom: id, at: At::Once };
            id != own && self.paid.contains(&whole) == failure.variation.contains(&whole)
        };
        let whole = Goal::Contradict(axiom, None);
        if let Location::Individual(name) = self.location(failure.instance.at) {
            let individual: Individual = NamedIndividual(name).into();
            if let Some(found) = search.find(Goal::Contradict(axiom, Some(&individual)), holds)? {
                return minimise(found, |kept| search.achieves(whole, kept)).map(Some);
            }
        }
        match search.find_quickly(axiom, &failure.suspects, holds)? {
            None => search.find(whole, holds),
            found => Ok(found),
        }
    }

    /// The failures of these axioms, or at the individuals that they mention.
    pub(super) fn failures_near(&self, axioms: &[&Axiom]) -> Vec<&Failure> {
        let individuals: FxHashSet<Individual> =
            axioms.iter().flat_map(|axiom| Mentions::of(axiom).individuals).collect();
        let is_near = |failure: &&Failure| {
            let axiom = self.search.ontology.axiom(failure.instance.axiom);
            match self.location(failure.instance.at) {
                Location::Individual(name)
                    if individuals.contains(&Individual::from(NamedIndividual(name.clone()))) =>
                {
                    true
                }
                Location::Individual(_) if !individuals.is_empty() => false,
                _ => {
                    axioms.contains(&axiom)
                        || Mentions::of(axiom)
                            .individuals
                            .iter()
                            .any(|other| individuals.contains(other))
                }
            }
        };
        self.failures.iter().filter(is_near).collect()
    }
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
