//! The told assertions by their individuals: which lie near each other, and which look alike.

use std::borrow::Cow;

use horned_owl::model::{Component, DifferentIndividuals, NamedIndividual};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::module::Mentions;
use crate::ontology::{AxiomId, Charging, Ontology};
use crate::owl::{Axiom, Individual, Literal, Text, iri};

/// A `DifferentIndividuals` with more names than this is *wide*: it is no link between them, and
/// only those that take part in a clash are looked at.
const MOST_NAMES: usize = 50;

/// How far to look around some individuals.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// How many edges away.
    pub radius: usize,
    /// How many edges of one kind to take at one individual. Hubs have many that look alike.
    pub alike: usize,
}

pub(super) struct Facts<'a> {
    ontology: &'a Ontology,
    pub all: Vec<AxiomId>,
    about: FxHashMap<Individual, Vec<AxiomId>>,
    wide: FxHashMap<AxiomId, FxHashSet<Individual>>,
    /// The individuals that general axioms mention.
    nominals: FxHashSet<Individual>,
}

impl<'a> Facts<'a> {
    pub fn new(ontology: &'a Ontology, all: Vec<AxiomId>, nominals: FxHashSet<Individual>) -> Self {
        let (mut about, mut wide) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
        for &id in &all {
            let individuals = Mentions::of(ontology.axiom(id)).individuals;
            // With nominals, the mere number of different individuals can matter.
            if matches!(ontology.axiom(id), Component::DifferentIndividuals(_))
                && individuals.len() > MOST_NAMES
                && nominals.is_empty()
            {
                let names: FxHashSet<Individual> = individuals.iter().cloned().collect();
                wide.extend((names.len() == individuals.len()).then_some((id, names)));
            }
            individuals
                .into_iter()
                .for_each(|individual| about.entry(individual).or_default().push(id));
        }
        Self { ontology, all, about, wide, nominals }
    }

    /// The most names in a wide axiom.
    pub fn widest(&self) -> usize {
        self.wide.values().map(|names| names.len()).max().unwrap_or(0)
    }

    /// The assertions around some individuals, nearest first.
    pub fn around(
        &self,
        seeds: &[Individual],
        reach: Reach,
        usable: impl Fn(AxiomId) -> bool,
    ) -> Vec<AxiomId> {
        let mut individuals: IndexSet<Individual, FxBuildHasher> = seeds.iter().cloned().collect();
        if reach.radius > 1 && seeds.is_empty() || reach.radius > 3 {
            individuals.extend(self.nominals.iter().cloned());
        }
        let (mut found, mut done) = (IndexSet::<AxiomId, FxBuildHasher>::default(), 0);
        for _ in 0..reach.radius {
            let ring = std::mem::replace(&mut done, individuals.len())..done;
            if ring.is_empty() {
                break;
            }
            for index in ring {
                let centre = individuals[index].clone();
                let mut counts = FxHashMap::default();
                for &id in self.about.get(&centre).into_iter().flatten().filter(|&&id| usable(id)) {
                    let axiom = self.ontology.axiom(id);
                    let kind = match axiom {
                        Component::ObjectPropertyAssertion(it) => {
                            Some((&it.ope, it.from == centre))
                        }
                        _ => None,
                    };
                    let count = counts.entry(kind).or_insert(0);
                    *count += usize::from(kind.is_some());
                    if *count <= reach.alike && found.insert(id) && !self.wide.contains_key(&id) {
                        individuals.extend(Mentions::of(axiom).individuals);
                    }
                }
            }
        }
        found.into_iter().collect()
    }

    /// These axioms, with each wide one cut down to the names in the others and in the `subjects`.
    pub fn narrowed(&self, ids: &[AxiomId], subjects: &[&Axiom]) -> Vec<Cow<'a, Axiom>> {
        let mut mentioned = IndexSet::<Individual, FxBuildHasher>::default();
        let wide = || ids.iter().filter(|id| self.wide.contains_key(id));
        // Several of them can speak of each other's names.
        let is_cut = wide().count() == 1;
        if is_cut {
            let others = ids
                .iter()
                .filter(|id| !self.wide.contains_key(id))
                .map(|&id| self.ontology.axiom(id));
            mentioned.extend(
                subjects.iter().copied().chain(others).flat_map(|it| Mentions::of(it).individuals),
            );
        }
        let narrow = |id: &AxiomId| match self.wide.get(id).filter(|_| is_cut) {
            Some(names) => {
                let names = mentioned.iter().filter(|name| names.contains(name)).cloned();
                Cow::Owned(DifferentIndividuals(names.collect()).into())
            }
            None => Cow::Borrowed(self.ontology.axiom(*id)),
        };
        ids.iter().map(narrow).collect()
    }

    /// The axioms with their individuals numbered in order of appearance, and with or without values.
    pub fn shape<'b>(
        &self,
        axioms: impl Iterator<Item = &'b Axiom>,
        keep_values: bool,
    ) -> Vec<Axiom> {
        let mut walk = WalkMut::new(Shaper {
            nominals: &self.nominals,
            seen: IndexSet::default(),
            keep_values,
        });
        let reshape = |axiom: &Axiom| {
            let mut shaped = axiom.clone();
            if Charging::of(axiom) == Some(Charging::Assertion) {
                walk.component(&mut shaped);
            }
            shaped
        };
        axioms.map(reshape).collect()
    }
}

struct Shaper<'a> {
    nominals: &'a FxHashSet<Individual>,
    seen: IndexSet<Individual, FxBuildHasher>,
    keep_values: bool,
}

impl VisitMut<Text> for Shaper<'_> {
    fn visit_individual(&mut self, individual: &mut Individual) {
        fn numbered(number: usize) -> Individual {
            NamedIndividual(iri(&format!("individual {number}"))).into()
        }
        thread_local!(static FIRST: Vec<Individual> = (0..128).map(numbered).collect());
        if !self.nominals.contains(individual) {
            let is_named = matches!(individual, Individual::Named(_));
            let number = 2 * self.seen.insert_full(individual.clone()).0 + usize::from(is_named);
            *individual =
                FIRST.with(|first| first.get(number).cloned()).unwrap_or_else(|| numbered(number));
        }
    }

    fn visit_literal(&mut self, literal: &mut Literal) {
        if !self.keep_values {
            let (Literal::Simple { literal }
            | Literal::Language { literal, .. }
            | Literal::Datatype { literal, .. }) = literal;
            literal.clear();
        }
    }
}
