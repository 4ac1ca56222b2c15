//! Every weighted axiom that fails, with what it clashes with.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::fmt;
use std::sync::OnceLock;

use horned_owl::model::NamedIndividual;
use rustc_hash::{FxHashMap, FxHashSet};

use super::module::Mentions;
use super::search::Goal;
use super::{Explainer, Told};
use crate::engine::{At, Failure, Instance};
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::owl::{AnnotatedAxiom, Axiom, Individual, Iri};
use crate::parallel;
use crate::subset::minimise;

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
    /// Under `semantics=coherent`: the class that they would empty, if that is how they clash.
    pub empties: Option<Iri>,
}

impl Explainer<'_> {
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
            if let Some((class, others)) = self.objection_to(failure)? {
                let clashes_with = Some(self.told_all(&others));
                return Ok(Conflict {
                    clashes_with,
                    empties: Some(class),
                    ..self.outline(failure)
                });
            }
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
            empties: None,
        }
    }

    /// Whether another axiom holds in the interpretation in which the failure was seen.
    fn holds_beside(&self, failure: &Failure, axiom: AxiomId) -> bool {
        let whole = Instance { axiom, at: At::Once };
        axiom != failure.instance.axiom
            && self.paid.contains(&whole) == failure.variation.contains(&whole)
    }

    /// The class that an axiom has to fail for, if it is not for consistency, and the rest of the reason.
    fn objection_to(&self, failure: &Failure) -> Result<Option<(Iri, Vec<AxiomId>)>> {
        let Some(coherence) = self.coherence else { return Ok(None) };
        let holds = |id| self.holds_beside(failure, id);
        coherence.objection_to(failure.instance.axiom, holds, &self.search.monitor)
    }

    /// What holds in an interpretation where an instance fails must contradict it, or that
    /// interpretation could be made cheaper.
    fn clash(&self, failure: &Failure) -> Result<Option<Vec<AxiomId>>> {
        let search = &self.search;
        let axiom = search.ontology.axiom(failure.instance.axiom);
        let holds = |id| self.holds_beside(failure, id);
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

    /// The failures of these axioms, or at the individuals that they mention. Under the coherent
    /// semantics, also those of the general axioms that they lead to, nearest first.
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
        let mut near: Vec<&Failure> = self.failures.iter().filter(is_near).collect();
        if self.coherence.is_some() {
            for id in self.search.modules.around(axioms.iter().copied(), |_| true) {
                let at = self.failures.binary_search_by_key(&id, |it| it.instance.axiom);
                near.extend(at.ok().map(|at| &self.failures[at]).filter(|it| !is_near(it)));
            }
        }
        near
    }
}
