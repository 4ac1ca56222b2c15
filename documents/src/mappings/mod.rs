//! Mapping files: the RDF of the Alignment API, and SSSOM tables.
//!
//! A file is read into rows at once. Which axiom a row is depends on the kinds of its names, so
//! the rows are told after all ontologies. The file is kept, to be written back with fewer rows.

mod alignment;
mod kept;
mod row;
mod skipped;
pub(crate) mod sssom;

use std::ops::Range;

use scops_reasoner::Monitor;
use scops_reasoner::owl::{self, AnnotatedAxiom, Literal};
use scops_reasoner::vocabulary::{CONFIDENCE, DEFAULT_WEIGHT, ROW, SOURCE};

use self::alignment::{Cells, Rewriter};
pub use self::kept::KeptMappings;
use self::row::Row;
pub(crate) use self::skipped::Skipped;
use self::sssom::{Metadata, Table};
use crate::Syntax;
use crate::error::Parsed;
use crate::model::{self, XSD};
use crate::reading::{Document, Reading, Scope};
use crate::text::form::Form;
use crate::triples::Parser;

/// The rows of a mapping file, and where they are in it.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    rows: Vec<Row>,
    layout: Layout,
}

#[derive(Clone, Debug)]
enum Layout {
    /// Each row is a span of the text. The `preface` makes the text stand on its own.
    Spans {
        preface: String,
        spans: Vec<Range<usize>>,
    },
    Triples(Rewriter),
}

impl Rows {
    /// `None` unless the document is an alignment.
    pub fn of_alignment(
        text: &str,
        syntax: Syntax,
        parser: Parser,
        warnings: &mut Vec<String>,
    ) -> Parsed<Option<Self>> {
        let Some(cells) = Cells::read(text, syntax, parser)? else { return Ok(None) };
        if cells.has_axioms {
            let warning = "it has axioms, so it was read as an ontology and its alignment is \
                           only data; give the mappings in a file of their own";
            warnings.push(warning.into());
            return Ok(None);
        }
        let rows = cells.rows()?;
        let spans = (syntax == Syntax::RdfXml).then(|| alignment::spans(text, rows.len()));
        let layout = match spans.flatten() {
            Some(spans) => Layout::Spans { preface: String::new(), spans },
            None => Layout::Triples(Rewriter::new(text, syntax, parser)?),
        };
        Ok(Some(Self { rows, layout }))
    }

    /// `side_file` is the text of the file that the `metadata` are from, or else empty.
    pub fn of_table(
        table: &Table,
        metadata: Metadata,
        side_file: &str,
        document: &mut Document,
        monitor: &Monitor,
    ) -> Parsed<Self> {
        let (rows, spans) = table.rows(metadata, document, monitor)?;
        Ok(Self { rows, layout: Layout::Spans { preface: table.embed(side_file), spans } })
    }
}

/// A mapping file that was loaded.
#[derive(Clone, Debug)]
pub struct MappingFile {
    name: String,
    text: String,
    form: Form,
    rows: Rows,
}

impl MappingFile {
    pub(crate) fn new(name: String, text: String, form: Form, rows: Rows) -> Self {
        Self { name, text, form, rows }
    }

    /// The file as it was given, which is the `scops:source` of its axioms.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Tells an axiom for each row that has one. Its number keeps a repeated row apart.
    pub(crate) fn tell(&mut self, reading: &mut Reading, skipped: &mut Skipped) -> Parsed<()> {
        let [confidence, default_weight, source, row] =
            [CONFIDENCE, DEFAULT_WEIGHT, SOURCE, ROW].map(owl::iri);
        let [double, integer] = ["double", "integer"].map(|it| owl::iri(&[XSD, it].concat()));
        let annotation = |property: &owl::Iri, literal: String, datatype: &owl::Iri| {
            let literal = Literal::Datatype { literal, datatype_iri: datatype.clone() };
            model::annotation(property.clone(), literal.into())
        };
        let source =
            model::annotation(source, Literal::Simple { literal: self.name.clone() }.into());
        if self.rows.rows.is_empty() {
            reading.document.warnings.push("this mapping file has no mappings".into());
        }
        for (number, Row { line, mapping }) in (1usize..).zip(&mut self.rows.rows) {
            reading.step(number)?;
            let stated = mapping.as_ref().map_err(Clone::clone);
            match stated.and_then(|it| Ok((it.axiom(reading.signature)?, it.confidence.clone()))) {
                Ok((component, weight)) => {
                    let weight = match weight {
                        Some(weight) => annotation(&confidence, weight, &double),
                        None => annotation(&default_weight, "1".into(), &integer),
                    };
                    let row = annotation(&row, number.to_string(), &integer);
                    let ann = [weight, source.clone(), row].into();
                    let told = reading.tell(AnnotatedAxiom { component, ann });
                    told.map_err(|fault| fault.on_any_line(*line))?;
                }
                Err(skip) => {
                    skipped.note(skip.clone(), &self.name, *line);
                    *mapping = Err(skip);
                }
            }
        }
        Ok(())
    }
}
