//! The files and graphs that axioms were told from.
//!
//! A source *stamps* an axiom by adding its name, and perhaps its default weight, as annotations.

use std::collections::BTreeSet;
use std::num::NonZeroU32;
use std::sync::Arc;

use horned_owl::model::{AnnotationProperty, AnnotationValue};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::owl::{Annotation, Literal, iri};
use crate::vocabulary::{DEFAULT_PRIORITY, DEFAULT_WEIGHT, SOURCE};

/// One more than a position among the [`Sources`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SourceId(NonZeroU32);

/// The name of each source, with the stamps that it has used.
#[derive(Default)]
pub(super) struct Sources(IndexMap<Arc<str>, Vec<Vec<Annotation>>, FxBuildHasher>);

impl Sources {
    /// Notes that a source tells an axiom with these annotations.
    pub fn note(&mut self, name: &Arc<str>, annotations: &BTreeSet<Annotation>) -> SourceId {
        let entry = self.0.entry(name.clone());
        let id = SourceId(NonZeroU32::MIN.saturating_add(entry.index() as u32));
        let stamps = entry.or_default();
        if named_in(annotations) == Some(name) {
            let is_stamp =
                |it: &&Annotation| [SOURCE, DEFAULT_WEIGHT, DEFAULT_PRIORITY].contains(&&*it.ap.0);
            let stamp = || annotations.iter().filter(is_stamp);
            if !stamps.iter().any(|known| known.iter().eq(stamp())) {
                stamps.push(stamp().cloned().collect());
            }
        }
        id
    }

    pub fn name(&self, id: SourceId) -> &Arc<str> {
        self.0.get_index(id.0.get() as usize - 1).expect("the id is valid").0
    }

    pub fn names(&self) -> impl Iterator<Item = &Arc<str>> {
        self.0.keys()
    }

    /// These annotations as they are, and with each stamp.
    pub fn stampings(
        &self,
        annotations: &BTreeSet<Annotation>,
    ) -> impl Iterator<Item = BTreeSet<Annotation>> {
        let is_stamped = named_in(annotations).is_some();
        let stamps = self.0.values().take_while(move |_| !is_stamped).flatten();
        let stamped = stamps.map(|stamp| annotations.iter().chain(stamp).cloned().collect());
        std::iter::once(annotations.clone()).chain(stamped)
    }
}

/// The `scops:source` among some annotations.
pub(super) fn named_in<'a>(
    annotations: impl IntoIterator<Item = &'a Annotation>,
) -> Option<&'a str> {
    annotations.into_iter().filter(|it| &*it.ap.0 == SOURCE).find_map(|it| match &it.av {
        AnnotationValue::Literal(name) => Some(name.literal().as_str()),
        AnnotationValue::IRI(name) => Some(&**name),
        AnnotationValue::AnonymousIndividual(_) => None,
    })
}

/// The `scops:source` annotation with this name.
pub(super) fn naming(name: &str) -> Annotation {
    let av = Literal::Simple { literal: name.into() }.into();
    Annotation { ap: AnnotationProperty(iri(SOURCE)), av, ann: [].into() }
}
