//! What is wrong, why an answer holds, and how to repair it.
//!
//! The engine says which weighted axioms fail in the preferred interpretations. All else is found
//! by asking small classical questions about sets of told axioms.

mod conflicts;
mod contradictions;
mod empty;
mod facts;
mod module;
mod premises;
mod repair;
mod search;
mod strict;
mod summary;
mod support;
mod why;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use self::search::Search;
use self::strict::StrictConflict;
use crate::answer::Warning;
use crate::cost::Price;
use crate::engine::{At, Failure, Instance};
use crate::error::Result;
use crate::ontology::{AxiomId, Ontology, without_repeats};
use crate::owl::{AnnotatedAxiom, Axiom, Individual};
use crate::query::{Inquiry, Reasoner, Reply, Topic};
use crate::rules::IndividualId;
use crate::semantics::coherent::Coherence;
use crate::{Error, Level, Monitor, Settings};
pub use conflicts::{Conflict, Location, Status};
pub use empty::Unsatisfiable;
pub use repair::{Edit, Repair};
pub use summary::{Cause, Conflicts, Culprit, Loss, Pattern};
pub use why::{Doubts, Explanation, Reasons, Support};

const PERHAPS_NOT_MINIMAL: &str = "the conflict is perhaps not minimal: it took too long to find out whether all of its axioms are needed";

/// A told axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Told {
    /// The axiom with its annotations.
    pub axiom: AnnotatedAxiom,
    /// What one violation costs under the settings in force; `None` if it is strict.
    pub price: Option<Level>,
    /// The file or graph that states it, if that is known.
    pub source: Option<Arc<str>>,
}

impl Told {
    pub(crate) fn of(ontology: &Ontology, settings: &Settings, id: AxiomId) -> Self {
        Self::in_part(ontology.annotated(id), ontology, settings, id)
    }

    /// The told axiom `id`, shown as `axiom`.
    fn in_part(
        axiom: AnnotatedAxiom,
        ontology: &Ontology,
        settings: &Settings,
        id: AxiomId,
    ) -> Self {
        let price = ontology.input(id, settings).and_then(|input| input.price);
        Self { axiom, price: price.map(Level::from), source: ontology.source(id) }
    }
}

impl Reasoner<'_> {
    /// An inconsistent set of strict axioms; empty if the knowledge base is consistent. It is
    /// minimal, unless a warning says that it may not be.
    pub fn one_conflict(&mut self) -> Reply<Vec<AnnotatedAxiom>> {
        self.inquire(|inquiry| {
            if inquiry.cache.conflict.is_none() && !inquiry.engine.is_consistent()? {
                inquiry.engine.monitor.begin("finding a conflict", 0);
                let search = Search::new(inquiry.ontology, inquiry.settings, inquiry.engine);
                let StrictConflict { mut axioms, is_minimal } = search.strict_conflict()?;
                let mut remarks = search.add_premises(&mut axioms)?;
                remarks.extend((!is_minimal).then(|| PERHAPS_NOT_MINIMAL.into()));
                inquiry.cache.conflict = Some(axioms);
                if let Some(warnings) = &mut inquiry.cache.warnings {
                    let remarks = remarks.into_iter().map(Warning::Remark);
                    *warnings = warnings.iter().cloned().chain(remarks).collect();
                }
            }
            Ok(())
        })?;
        // Asked again, so that the answer has that warning.
        self.inquire(|inquiry| {
            let conflict = inquiry.cache.conflict.iter().flatten();
            Ok(conflict.map(|&id| inquiry.ontology.annotated(id)).collect())
        })
    }

    /// The defeated and contested axioms, at `most` this many of them, with their causes. Under
    /// `semantics=quasi-classical` they are the [`contradictions`](Self::contradictions), each as a
    /// contested class assertion without a price that clashes with its negation.
    pub fn conflicts(&mut self, most: usize) -> Reply<Conflicts> {
        self.diagnose(|inquiry| match inquiry.unweighted_conflicts(most)? {
            Some(conflicts) => Ok(conflicts),
            None => Explainer::new(inquiry)?.conflicts(inquiry.engine.cost().clone(), most),
        })
    }

    /// Every defeated and contested axiom, heaviest first, without what it clashes with.
    pub fn failures(&mut self) -> Reply<Vec<Conflict>> {
        self.diagnose(|inquiry| {
            if let Some(conflicts) = inquiry.unweighted_conflicts(usize::MAX)? {
                let outline = |conflict| Conflict { clashes_with: None, ..conflict };
                return Ok(conflicts.listed.into_iter().map(outline).collect());
            }
            let explainer = Explainer::new(inquiry)?;
            Ok(explainer.heaviest_first().into_iter().map(|it| explainer.outline(it)).collect())
        })
    }

    /// Why an axiom follows, with at `most` this many supports; or why it does not.
    pub fn explain(&mut self, axiom: &Axiom, most: usize) -> Reply<Explanation> {
        let axiom = &without_repeats(std::slice::from_ref(axiom))[0];
        self.diagnose(|inquiry| {
            let follows = inquiry.entails(std::slice::from_ref(axiom))?;
            let explainer = Explainer::new(inquiry)?;
            inquiry.engine.monitor.begin("explaining", 0);
            match follows {
                true => explainer.reasons(inquiry, axiom, most).map(Explanation::Follows),
                false => explainer.doubts(inquiry, axiom).map(Explanation::DoesNotFollow),
            }
        })
    }

    /// A classically consistent ontology of least loss. The knowledge base itself is not changed.
    /// The same axioms, told in the same order, give the same repair.
    pub fn repair(&mut self) -> Reply<Repair> {
        // Earlier questions may have moved the engine to another preferred interpretation.
        self.forget();
        self.diagnose(|inquiry| Ok(Explainer::new(inquiry)?.repair(inquiry)))
    }

    /// The search for unnamed exceptions leaves elements behind that slow every later question, so
    /// an engine that has made it is not kept.
    fn diagnose<T>(&mut self, work: impl FnOnce(&mut Inquiry<'_>) -> Result<T>) -> Reply<T> {
        let mut has_grown = false;
        let reply = self.ask_about(Topic::Failures, |inquiry| {
            let result = work(inquiry);
            let mut failures = inquiry.cache.failures.iter().flat_map(|all| all.iter());
            has_grown = failures.any(|failure| failure.instance.at == At::Unnamed);
            result
        });
        if has_grown {
            self.forget();
        }
        reply
    }
}

struct Explainer<'a> {
    search: Search<'a>,
    coherence: Option<&'a Coherence>,
    monitor: Monitor,
    failures: Arc<[Failure]>,
    /// What fails in the interpretation that the failures were surveyed from.
    paid: FxHashSet<Instance>,
    /// The individuals at which something fails.
    individuals: rustc_hash::FxHashMap<IndividualId, Individual>,
}

impl<'a> Explainer<'a> {
    fn new(inquiry: &mut Inquiry<'a>) -> Result<Self> {
        if !inquiry.settings.semantics().is_plain() {
            let text = "explanations and repairs are defined for the preferential, coherent and classical semantics only";
            return Err(Error::Unsupported(text.into()));
        }
        let failures = match &inquiry.cache.failures {
            Some(known) => known.clone(),
            None => inquiry.cache.failures.insert(inquiry.engine.survey()?.into()).clone(),
        };
        let individual = |failure: &Failure| match failure.instance.at {
            At::Named(id) => {
                Some((id, inquiry.engine.translator.individuals[id.0 as usize].clone()))
            }
            _ => None,
        };
        Ok(Self {
            search: Search::new(inquiry.ontology, inquiry.settings, inquiry.engine),
            coherence: inquiry.coherence.map(Arc::as_ref),
            monitor: inquiry.engine.monitor.clone(),
            paid: failures
                .iter()
                .filter(|failure| failure.paid > 0)
                .map(|failure| failure.instance)
                .collect(),
            individuals: failures.iter().filter_map(individual).collect(),
            failures,
        })
    }

    fn location(&self, at: At) -> Location {
        match at {
            At::Once => Location::Once,
            At::Named(id) => match &self.individuals[&id] {
                Individual::Named(name) => Location::Individual(name.0.clone()),
                Individual::Anonymous(_) => Location::Unnamed,
            },
            At::Unnamed => Location::Unnamed,
        }
    }

    fn price(&self, id: AxiomId) -> Option<Price> {
        self.search.price(id)
    }

    fn told(&self, id: AxiomId) -> Told {
        Told::of(self.search.ontology, self.search.settings, id)
    }

    fn told_all(&self, ids: &[AxiomId]) -> Vec<Told> {
        ids.iter().map(|&id| self.told(id)).collect()
    }
}
