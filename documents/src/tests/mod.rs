//! Tests of reading, naming and writing, and what they share.

mod bad_input;
mod datasets;
mod imports;
mod leniency;
mod mappings;
mod names;
mod rdf;
mod sources;
mod syntaxes;

use std::collections::BTreeSet;
use std::path::Path;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{ClassExpression, DataRange, Literal, Rule};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};
use scops_reasoner::Monitor;
use scops_reasoner::owl::{AnnotatedAxiom, Annotation, Axiom, Individual, Text};

use crate::*;

const WEIGHTED: &str = include_str!("data/weighted.ofn");

type Outcome = Result<(Vec<AnnotatedAxiom>, Loaded), DocumentError>;

fn load_all(sources: &[Source], options: &LoadOptions) -> Outcome {
    let mut axioms = Vec::new();
    let loaded = load(sources, options, &Monitor::new(), |axiom| {
        axioms.push(axiom);
        Ok(())
    })?;
    Ok((axioms, loaded))
}

fn load_file(path: &Path, options: &LoadOptions) -> Outcome {
    load_all(&[Source::Path(path.into())], options)
}

/// Loads bytes from a file whose name says nothing about them.
fn load_bytes_with(bytes: impl AsRef<[u8]>, limits: Limits) -> Outcome {
    let folder = folder(&[]);
    let path = folder.path().join("document");
    std::fs::write(&path, bytes).unwrap();
    load_file(&path, &LoadOptions { limits, ..LoadOptions::default() })
}

fn load_bytes(bytes: impl AsRef<[u8]>) -> Outcome {
    load_bytes_with(bytes, Limits::default())
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

/// A functional document with these axioms, where `:` is `urn:t#` and `s:` is Scops's vocabulary.
fn functional(axioms: &str) -> String {
    format!("Prefix(:=<urn:t#>) Prefix(s:=<urn:scops:vocab#>) Ontology(\n{axioms})")
}

fn turtle(triples: &str) -> String {
    format!("@prefix : <urn:t#> . @prefix s: <urn:scops:vocab#> .\n{triples}")
}

/// Checks that `actual` is the axioms written in `expected`, declarations aside.
#[track_caller]
fn assert_axioms(actual: &[AnnotatedAxiom], expected: &str) {
    assert_same(actual, &load_bytes(functional(expected)).unwrap().0);
}

#[track_caller]
fn assert_same(actual: &[AnnotatedAxiom], expected: &[AnnotatedAxiom]) {
    let (actual, expected) = (canonical(actual), canonical(expected));
    let show = |axiom: &AnnotatedAxiom| axiom.as_functional().to_string();
    let extra: Vec<_> = actual.difference(&expected).map(show).collect();
    let missing: Vec<_> = expected.difference(&actual).map(show).collect();
    assert!(extra.is_empty() && missing.is_empty(), "extra: {extra:#?}\nmissing: {missing:#?}");
}

/// The axioms without declarations, and with the operands of sets in one order.
fn canonical(axioms: &[AnnotatedAxiom]) -> BTreeSet<AnnotatedAxiom> {
    let sorted = |mut axiom: AnnotatedAxiom| loop {
        let before = axiom.clone();
        WalkMut::new(Sort).annotated_component(&mut axiom);
        if axiom == before {
            return axiom;
        }
    };
    axioms
        .iter()
        .filter(|it| model::declared(&it.component).is_none())
        .cloned()
        .map(sorted)
        .collect()
}

struct Sort;

impl VisitMut<Text> for Sort {
    fn visit_component(&mut self, axiom: &mut Axiom) {
        match axiom {
            Axiom::EquivalentObjectProperties(it) => it.0.sort(),
            Axiom::DisjointObjectProperties(it) => it.0.sort(),
            Axiom::EquivalentDataProperties(it) => it.0.sort(),
            Axiom::DisjointDataProperties(it) => it.0.sort(),
            _ => {}
        }
    }

    fn visit_rule(&mut self, rule: &mut Rule<Text>) {
        rule.body.sort();
    }

    fn visit_class_expression_vec(&mut self, operands: &mut Vec<ClassExpression<Text>>) {
        operands.sort();
    }

    fn visit_individual_vec(&mut self, operands: &mut Vec<Individual>) {
        operands.sort();
    }

    fn visit_data_range_vec(&mut self, operands: &mut Vec<DataRange<Text>>) {
        operands.sort();
    }

    fn visit_literal_vec(&mut self, operands: &mut Vec<Literal<Text>>) {
        operands.sort();
    }

    fn visit_data_range(&mut self, range: &mut DataRange<Text>) {
        if let DataRange::DatatypeRestriction(_, facets) = range {
            facets.sort();
        }
    }
}
