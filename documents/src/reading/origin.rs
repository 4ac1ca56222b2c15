//! The document or graph that an axiom comes from, and the weight that this gives it.
//!
//! A default weight is stamped on each logical axiom as an annotation. So it outlasts a merge and a
//! change of settings, and the same axiom from two sources is two.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;
use std::str::FromStr;
use std::sync::Arc;

use scops_reasoner::owl::{self, AnnotatedAxiom, Annotation, Iri, Literal};
use scops_reasoner::vocabulary::{CONFIDENCE, DEFAULT_PRIORITY, DEFAULT_WEIGHT, SOURCE, WEIGHT};

use crate::Prefixes;
use crate::error::{Fault, Parsed};
use crate::model::{self, Annotations};

pub(crate) const DEFAULTS: [&str; 2] = [DEFAULT_WEIGHT, DEFAULT_PRIORITY];

/// The default weight of a source, given from outside as `SOURCE=W[@PRIORITY]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceWeight {
    text: String,
    /// A file, an ontology IRI or a graph name.
    source: String,
    defaults: Annotations,
}

impl FromStr for SourceWeight {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.rsplit_once('=').filter(|(source, _)| !source.is_empty());
        let (source, price) =
            parts.ok_or("expected SOURCE=W or SOURCE=W@PRIORITY, such as forum.ttl=0.5")?;
        let defaults = DEFAULTS.into_iter().zip(price.splitn(2, '@'));
        let defaults =
            defaults.map(|(property, number)| text_annotation(property, number)).collect();
        check_defaults(&defaults)?;
        Ok(Self { text: text.into(), source: source.into(), defaults })
    }
}

impl fmt::Display for SourceWeight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// How far a [`SourceWeight`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    None,
    Matched,
    /// It is the weight of some axiom.
    Applied,
}

/// What one load is told about weights from outside its documents.
#[derive(Debug, Default)]
pub(crate) struct Weights {
    /// The `weightProperty`, if it is known.
    pub property: Option<String>,
    pub given: Vec<(SourceWeight, Cell<Effect>)>,
}

impl Weights {
    /// The properties that give an axiom a weight of its own.
    pub fn properties(&self) -> impl Iterator<Item = &str> {
        [WEIGHT, CONFIDENCE].into_iter().chain(self.property.as_deref())
    }

    fn raise(&self, at: usize, effect: Effect) {
        self.given[at].1.update(|so_far| so_far.max(effect));
    }
}

/// A document or a named graph.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub name: Arc<str>,
    pub weights: Rc<Weights>,
    /// The positions of the given weights that match. A later one prevails.
    given: Vec<usize>,
    /// The defaults that the documents state.
    stated: Annotations,
    /// Its `scops:source`, from the time that nothing can change any more.
    naming: Option<Annotation>,
}

impl Origin {
    pub fn new(name: Arc<str>, weights: Rc<Weights>, is_called: impl Fn(&str) -> bool) -> Self {
        let mut origin = Self { name, weights, ..Self::default() };
        origin.answer_to(is_called);
        origin
    }

    /// A graph of this document. Its own defaults prevail.
    pub fn within(&self, name: Arc<str>, mut stated: Annotations) -> Self {
        let inherited = self.stated.iter().filter(|it| !has(&stated, &it.ap));
        stated.extend(Vec::from_iter(inherited.cloned()));
        Self { name, stated, naming: None, ..self.clone() }
    }

    pub fn state(&mut self, default: Annotation) -> Parsed<()> {
        if self.naming.is_some() {
            return Err(Fault::syntax(
                "a default weight or priority must come before the first logical axiom",
            ));
        }
        self.stated.insert(default);
        check_defaults(&self.stated).map_err(Fault::syntax)
    }

    /// Takes the weights that are given for these IRIs, unless it is settled already.
    pub fn settle<'a>(&mut self, iris: impl IntoIterator<Item = &'a Iri>, prefixes: &Prefixes) {
        if self.naming.is_some() {
            return;
        }
        self.naming = Some(text_annotation(SOURCE, &self.name));
        for iri in iris {
            self.answer_to(|source| {
                let expanded = source
                    .split_once(':')
                    .and_then(|(prefix, local)| Some(prefixes.get(prefix)?.clone() + local));
                **iri == *source.trim_matches(['<', '>']) || expanded.is_some_and(|it| **iri == it)
            });
        }
    }

    fn answer_to(&mut self, is_called: impl Fn(&str) -> bool) {
        for (at, (weight, _)) in self.weights.given.iter().enumerate() {
            if is_called(&weight.source) {
                self.weights.raise(at, Effect::Matched);
                self.given.push(at);
            }
        }
    }

    /// Adds the defaults, if there are any, to a logical axiom. A given one replaces the stamp that
    /// the axiom has from an earlier load, and a stated one does not.
    pub fn stamp(&self, axiom: &mut AnnotatedAxiom) {
        if self.given.is_empty() && self.stated.is_empty() {
            return;
        }
        let ann = &mut axiom.ann;
        for default in self.given.iter().flat_map(|&at| &self.weights.given[at].0.defaults) {
            ann.retain(|it| it.ap != default.ap);
            ann.insert(default.clone());
        }
        for annotation in self.stated.iter().chain(&self.naming) {
            if !has(ann, &annotation.ap) {
                ann.insert(annotation.clone());
            }
        }
        let own = self.weights.property.as_deref().unwrap_or(WEIGHT);
        if let Some(&at) = self.given.last().filter(|_| !has(ann, own) && !has(ann, CONFIDENCE)) {
            self.weights.raise(at, Effect::Applied);
        }
    }
}

/// Says what is wrong with a default weight and priority, if anything is.
pub(crate) fn check_defaults(defaults: &Annotations) -> Result<(), String> {
    scops_reasoner::check_weights(&Vec::from_iter(defaults.iter().cloned()))
}

fn has(annotations: &Annotations, property: &str) -> bool {
    annotations.iter().any(|it| &*it.ap.0 == property)
}

fn text_annotation(property: &str, text: &str) -> Annotation {
    model::annotation(owl::iri(property), Literal::Simple { literal: text.into() }.into())
}
