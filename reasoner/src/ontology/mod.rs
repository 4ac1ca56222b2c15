//! The told axioms, with their annotations and weights. Nothing here reasons.

mod language;
mod normal;
mod number;
mod signature;
mod sources;
mod weights;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::cost::Price;
use crate::error::Result;
use crate::owl::{AnnotatedAxiom, Annotation, Axiom, Individual, Iri, Literal};
use crate::{Error, Settings, Warning, vocabulary};
pub(crate) use language::language;
pub(crate) use normal::without_repeats;
pub(crate) use signature::Signature;
use sources::{SourceId, Sources};
pub(crate) use weights::Charging;
use weights::Weighing;
pub use weights::{can_fail, check_weights};

/// An annotated axiom. It keeps its id when it is retracted and told again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AxiomId(u32);

impl AxiomId {
    /// The id of an axiom that is not told, but only supposed.
    pub const SUPPOSED: Self = Self(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A logical axiom to reason with, with its price if it may fail.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub id: AxiomId,
    pub axiom: &'a Axiom,
    pub price: Option<Price>,
    /// For a strict axiom about every element: the one individual to require it of.
    pub only_at: Option<&'a Individual>,
    /// For a weighted axiom about every element: the most elements at which it fails, if known.
    pub most_exceptions: Option<usize>,
}

impl<'a> Input<'a> {
    /// A strict axiom that is not told.
    pub fn supposed(axiom: &'a Axiom) -> Self {
        Self { id: AxiomId::SUPPOSED, axiom, price: None, only_at: None, most_exceptions: None }
    }
}

/// An axiom in functional syntax, with full IRIs.
pub(crate) fn quote(axiom: &Axiom) -> String {
    axiom.as_functional().to_string()
}

/// Whether an axiom is told now, and by whom it was.
#[derive(Clone, Copy, Default)]
struct Telling {
    is_told: bool,
    source: Option<SourceId>,
}

#[derive(Default)]
pub(crate) struct Ontology {
    /// Each axiom with the index of its annotations.
    axioms: IndexMap<(Axiom, u32), Telling, FxBuildHasher>,
    sources: Sources,
    /// Data sets repeat a few annotations many times, so each set is kept and read once.
    annotations: IndexMap<Box<[Annotation]>, Weighing, FxBuildHasher>,
    count: usize,
    /// How many told axioms have each price by their annotations.
    prices: BTreeMap<Price, usize>,
    /// The told axioms with an annotation that looks meant for the reasoner but has no effect,
    /// or whose weight is zero or was rounded.
    remarked: BTreeSet<AxiomId>,
    pub signature: Signature,
    /// The parts of documents that were meant as axioms and could not be read.
    pub unread: IndexSet<Warning, FxBuildHasher>,
}

impl Ontology {
    /// Adds an axiom. `None` if it was there, or is no axiom. A weighted one that another source
    /// has stated is added again, with a `scops:source` to tell the two apart.
    pub fn insert(
        &mut self,
        axiom: &AnnotatedAxiom,
        source: Option<&Arc<str>>,
        settings: &Settings,
    ) -> Result<Option<AxiomId>> {
        use Component::{DocIRI, Import, OntologyAnnotation, OntologyID};
        if matches!(axiom.component, OntologyID(_) | DocIRI(_) | Import(_) | OntologyAnnotation(_))
        {
            return Ok(None);
        }
        let source_id = source.map(|name| self.sources.note(name, &axiom.ann));
        let entry = self.annotations.entry(normal::annotations(&axiom.ann));
        let index = entry.index() as u32;
        let weighing =
            entry.or_insert_with_key(|annotations| Weighing::read(annotations, settings));
        if let Err(reason) = weighing.price(&axiom.component, settings) {
            return Err(Error::Weight { reason, axiom: axiom.as_functional().to_string() });
        }
        let entry = self.axioms.entry((normal::axiom(&axiom.component), index));
        let id = AxiomId(entry.index() as u32);
        let telling = entry.or_default();
        if !telling.is_told {
            telling.source = source_id;
            self.set_told(id, true, settings);
            return Ok(Some(id));
        }
        let is_echo = telling.source.is_some_and(|first| Some(first) != source_id)
            && weighing.has_weight()
            && Charging::of(&axiom.component).is_some()
            && sources::named_in(&axiom.ann).is_none();
        let Some(name) = source.filter(|_| is_echo) else { return Ok(None) };
        let mut copy = axiom.clone();
        copy.ann.insert(sources::naming(name));
        self.insert(&copy, source, settings)
    }

    /// The told axioms that are structurally the same, annotations included, but for what their
    /// sources have stamped on them.
    pub fn find(&self, axiom: &AnnotatedAxiom) -> Vec<AxiomId> {
        let mut key = (normal::axiom(&axiom.component), 0);
        let find = |annotations: BTreeSet<Annotation>| {
            key.1 = self.annotations.get_index_of(&normal::annotations(&annotations))? as u32;
            let (index, _, telling) = self.axioms.get_full(&key)?;
            telling.is_told.then_some(AxiomId(index as u32))
        };
        self.sources.stampings(&axiom.ann).filter_map(find).collect()
    }

    /// Tells an axiom that is not told, or retracts one that is.
    pub fn set_told(&mut self, id: AxiomId, is_told: bool, settings: &Settings) {
        self.axioms[id.index()].is_told = is_told;
        self.count = if is_told { self.count + 1 } else { self.count - 1 };
        let (axiom, annotations) = self.axioms.get_index(id.index()).expect("the id is valid").0;
        let annotations = self.annotations.get_index(*annotations as usize);
        self.signature.count(axiom, annotations.expect("the index is valid").0, is_told);
        self.count_weight(id, is_told, settings);
    }

    fn count_weight(&mut self, id: AxiomId, is_told: bool, settings: &Settings) {
        let (axiom, _, weighing) = self.parts(id);
        let is_remarked = is_told
            && (weighing.remark(axiom, settings).is_some()
                || weighing.adjusted(axiom, settings).is_some());
        if let Some(price) = weighing.stated().filter(|_| Charging::of(axiom).is_some()) {
            let count = self.prices.entry(price).or_default();
            *count = if is_told { *count + 1 } else { *count - 1 };
            if *count == 0 {
                self.prices.remove(&price);
            }
        }
        _ = if is_remarked { self.remarked.insert(id) } else { self.remarked.remove(&id) };
    }

    /// Reads all weights again, under other settings. After an error they must be read once more.
    pub fn reweigh(&mut self, settings: &Settings) -> Result<()> {
        for (annotations, weighing) in &mut self.annotations {
            *weighing = Weighing::read(annotations, settings);
        }
        (self.prices, self.remarked) = Default::default();
        for id in self.ids().collect::<Vec<_>>() {
            let (axiom, _, weighing) = self.parts(id);
            if let Err(reason) = weighing.price(axiom, settings) {
                let axiom = self.annotated(id).as_functional().to_string();
                return Err(Error::Weight { reason, axiom });
            }
            self.count_weight(id, true, settings);
        }
        self.check_scale(settings)
    }

    /// The same axioms, without the traces of retracted ones.
    pub fn compacted(&self, settings: &Settings) -> Self {
        let mut ontology = Self { unread: self.unread.clone(), ..Self::default() };
        for id in self.ids() {
            let inserted = ontology.insert(&self.annotated(id), self.teller(id), settings);
            inserted.expect("the axiom was accepted before");
        }
        ontology
    }

    /// Whether retracted axioms take up most of the room.
    pub fn is_sparse(&self) -> bool {
        self.axioms.len() > 2 * self.count + 10_000
    }

    /// Fails if the weights of one priority are too far apart for the solver.
    pub fn check_scale(&self, settings: &Settings) -> Result<()> {
        let Some((price, reason)) = weights::out_of_scale(self.prices.keys().copied(), settings)
        else {
            return Ok(());
        };
        let heaviest = self.inputs(settings).find(|input| input.price == Some(price));
        let axiom = heaviest.map(|input| self.annotated(input.id).as_functional().to_string());
        Err(Error::Weight { reason, axiom: axiom.unwrap_or_default() })
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn has_weights(&self) -> bool {
        !self.prices.is_empty()
    }

    pub fn is_told(&self, id: AxiomId) -> bool {
        self.axioms[id.index()].is_told
    }

    pub fn ids(&self) -> impl Iterator<Item = AxiomId> {
        (0..self.axioms.len() as u32).map(AxiomId).filter(|&id| self.is_told(id))
    }

    pub fn axiom(&self, id: AxiomId) -> &Axiom {
        self.parts(id).0
    }

    pub fn annotated(&self, id: AxiomId) -> AnnotatedAxiom {
        let (axiom, annotations, _) = self.parts(id);
        AnnotatedAxiom { component: axiom.clone(), ann: annotations.iter().cloned().collect() }
    }

    pub fn annotations(&self, id: AxiomId) -> &[Annotation] {
        self.parts(id).1
    }

    /// The file or graph that states an axiom: its `scops:source`, or else the one that told it.
    pub fn source(&self, id: AxiomId) -> Option<Arc<str>> {
        sources::named_in(self.annotations(id)).map(Arc::from).or_else(|| self.teller(id).cloned())
    }

    /// The files and graphs that axioms have been told from.
    pub fn sources(&self) -> impl Iterator<Item = &Arc<str>> {
        self.sources.names()
    }

    fn teller(&self, id: AxiomId) -> Option<&Arc<str>> {
        Some(self.sources.name(self.axioms[id.index()].source?))
    }

    /// Whether an axiom weighs zero. It costs nothing to break, so it is as if it were not told.
    pub fn is_dropped(&self, id: AxiomId, settings: &Settings) -> bool {
        let (axiom, _, weighing) = self.parts(id);
        weighing.adjusted(axiom, settings).is_some_and(|weight| weight.count == 0)
    }

    /// An axiom with its price, if it is logical and not dropped.
    pub fn input(&self, id: AxiomId, settings: &Settings) -> Option<Input<'_>> {
        let (axiom, _, weighing) = self.parts(id);
        Charging::of(axiom)?;
        let price = weighing.price(axiom, settings).expect("checked when it was told");
        let input = Input { id, axiom, price, only_at: None, most_exceptions: None };
        price.is_none_or(|price| price.millionths > 0).then_some(input)
    }

    /// The told logical axioms that are not dropped.
    pub fn inputs(&self, settings: &Settings) -> impl Iterator<Item = Input<'_>> {
        self.ids().filter_map(|id| self.input(id, settings))
    }

    /// Remarks on the annotations of the `wanted` axioms: one for each kind of mistake, and one that
    /// counts the weights that were rounded or are zero.
    pub fn remarks(&self, settings: &Settings, wanted: impl Fn(AxiomId) -> bool) -> Vec<Warning> {
        let mut kinds: IndexMap<&str, (AxiomId, usize)> = IndexMap::new();
        let (mut rounded, mut dropped) = (0, 0);
        for id in self.remarked.iter().copied().filter(|&id| wanted(id)) {
            let (axiom, _, weighing) = self.parts(id);
            weighing
                .remark(axiom, settings)
                .inspect(|remark| kinds.entry(remark).or_insert((id, 0)).1 += 1);
            if let Some(weight) = weighing.adjusted(axiom, settings) {
                rounded += usize::from(weight.is_rounded);
                dropped += usize::from(weight.count == 0);
            }
        }
        let describe = |(remark, (first, count)): (&str, (AxiomId, usize))| {
            let more = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            Warning::Remark(format!("{remark}: {}{more}", self.annotated(first).as_functional()))
        };
        let adjustments = weights::adjustments(rounded, dropped, settings).map(Warning::Remark);
        kinds.into_iter().map(describe).chain(adjustments).collect()
    }

    /// Each labelled IRI with its labels, those in English or in no language first.
    pub fn labels(&self) -> HashMap<Iri, Vec<String>> {
        let mut labels: HashMap<Iri, IndexSet<(bool, &str)>> = HashMap::new();
        for id in self.ids() {
            if let Component::AnnotationAssertion(it) = self.axiom(id)
                && let (AnnotationSubject::IRI(subject), AnnotationValue::Literal(label)) =
                    (&it.subject, &it.ann.av)
                && &*it.ann.ap.0 == vocabulary::LABEL
            {
                let is_foreign = matches!(label, Literal::Language { lang, .. } if lang.split('-').next() != Some("en"));
                labels.entry(subject.clone()).or_default().insert((is_foreign, label.literal()));
            }
        }
        let order = |mut found: IndexSet<(bool, &str)>| {
            found.sort_by_key(|&(is_foreign, _)| is_foreign);
            found.into_iter().map(|(_, label)| label.to_owned()).collect()
        };
        labels.into_iter().map(|(iri, found)| (iri, order(found))).collect()
    }

    fn parts(&self, id: AxiomId) -> (&Axiom, &[Annotation], &Weighing) {
        let ((axiom, annotations), _) = self.axioms.get_index(id.index()).expect("the id is valid");
        let (annotations, weighing) =
            self.annotations.get_index(*annotations as usize).expect("the index is valid");
        (axiom, annotations, weighing)
    }
}
