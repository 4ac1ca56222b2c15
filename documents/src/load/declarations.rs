//! Documents that are read beside a knowledge base, whose names they share.

use std::sync::Arc;

use scops_reasoner::owl::{AnnotatedAxiom, EntityKind};
use scops_reasoner::{Change, Error, KnowledgeBase, Monitor};

use super::{LoadOptions, Loaded, Source, load_beside};
use crate::DocumentError;
use crate::reading::origin::{Effect, SourceWeight, Weights};
use crate::reading::signature::{KINDS, Kinds, Signature};

/// The kinds of a knowledge base's names, as it declares or uses them. RDF, Manchester syntax
/// and mapping files are read by them. With them go its `weightProperty`, and the names of its sources.
#[derive(Debug, Default)]
pub struct Declarations {
    pub(super) signature: Signature,
    pub(super) is_for_claim: bool,
    pub(super) weights: Weights,
    pub(super) sources: Vec<Arc<str>>,
}

impl Declarations {
    /// Those of a knowledge base.
    pub fn of(base: &KnowledgeBase) -> Self {
        // An undeclared annotation property may be no more than a reader's last resort.
        let mut guesses = base.undeclared();
        guesses.retain(|(kind, _)| *kind == EntityKind::AnnotationProperty);
        let guesses: rustc_hash::FxHashSet<_> = guesses.into_iter().collect();
        let mut signature = Signature::default();
        for kind in KINDS.into_iter().filter(|&kind| kind != EntityKind::NamedIndividual) {
            let entities = base.signature(kind).into_iter().map(|iri| (kind, iri));
            let sure = entities.filter(|entity| !guesses.contains(entity));
            sure.for_each(|(_, iri)| signature.add(&iri, Kinds::of(kind)));
        }
        signature.individuals.extend(base.mentioned(EntityKind::NamedIndividual));
        let property = base.settings().get("weightProperty").map(String::from);
        let weights = Weights { property, given: Vec::new() };
        Self { signature, is_for_claim: false, weights, sources: base.sources().cloned().collect() }
    }

    /// With default weights that prevail over those in the documents.
    pub fn with_weights(mut self, weights: &[SourceWeight]) -> Self {
        self.weights.given = weights.iter().map(|it| (it.clone(), Effect::None.into())).collect();
        self
    }

    /// For documents that are asked about. A triple that may be meant as a fact is then left out,
    /// where it would be read as an annotation and so hold unchecked.
    pub fn for_claim(self) -> Self {
        Self { is_for_claim: true, ..self }
    }

    /// Like [`load`](super::load), with these declarations besides those of the documents.
    pub fn load(
        self,
        sources: &[Source],
        options: &LoadOptions,
        monitor: &Monitor,
        mut sink: impl FnMut(AnnotatedAxiom) -> Result<(), Error>,
    ) -> Result<Loaded, DocumentError> {
        load_beside(self, sources, options, monitor, &mut |axiom, _| sink(axiom))
    }

    /// The same into a change, which learns the source of each axiom.
    pub fn tell(
        self,
        sources: &[Source],
        options: &LoadOptions,
        monitor: &Monitor,
        change: &mut Change,
    ) -> Result<Loaded, DocumentError> {
        load_beside(self, sources, options, monitor, &mut |axiom, source| {
            change.tell_from(&axiom, source)
        })
    }
}
