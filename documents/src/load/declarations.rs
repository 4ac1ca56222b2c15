//! Documents that are read beside a knowledge base, whose names they share.

use scops_reasoner::owl::{AnnotatedAxiom, EntityKind};
use scops_reasoner::{Error, KnowledgeBase, Monitor};

use super::{LoadOptions, Loaded, Source, load_beside};
use crate::DocumentError;
use crate::reading::signature::{KINDS, Kinds, Signature};

/// The kinds of a knowledge base's names, as it declares or uses them. RDF, Manchester syntax
/// and mapping files are read by them.
#[derive(Debug, Default)]
pub struct Declarations {
    pub(super) signature: Signature,
    pub(super) is_for_claim: bool,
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
        Self { signature, is_for_claim: false }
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
        load_beside(self, sources, options, monitor, &mut sink)
    }
}
