//! An alignment without some of its cells.

use std::io;
use std::ops::Range;

use oxrdf::{NamedOrBlankNode, Quad, Term};
use oxrdfio::{RdfFormat, RdfSerializer};
use quick_xml::Reader;
use quick_xml::events::Event;
use rustc_hash::FxHashSet;

use super::{Cells, parse, with_less_than};
use crate::error::Parsed;
use crate::triples::Parser;
use crate::{Prefixes, Syntax};

/// Where the cells are in RDF/XML of the usual shape, in which each `Cell` is inside a `map`. A
/// span has the `map` if that has no other cell, and the whole lines if these have nothing else.
pub(crate) fn spans(text: &str, cells: usize) -> Option<Vec<Range<usize>>> {
    let text = &*with_less_than(text, " ");
    let mut reader = Reader::from_str(text);
    let mut spans = Vec::new();
    // Where the open `map` starts, and how many cells came before it.
    let mut map = None;
    loop {
        let start = reader.buffer_position() as usize;
        match reader.read_event().ok()? {
            Event::Start(tag) if tag.local_name().as_ref() == "map" => {
                map = Some((start, spans.len()));
            }
            Event::Start(tag) if tag.local_name().as_ref() == "Cell" && map.is_some() => {
                reader.read_to_end(tag.name()).ok()?;
                spans.push(start..reader.buffer_position() as usize);
            }
            Event::End(tag) if tag.local_name().as_ref() == "map" => {
                let (start, before) = map.take()?;
                if let [only] = &mut spans[before..] {
                    *only = start..reader.buffer_position() as usize;
                }
            }
            Event::Eof => break,
            _ => {}
        }
    }
    (spans.len() == cells).then(|| spans.into_iter().map(|it| whole_lines(text, it)).collect())
}

fn whole_lines(text: &str, span: Range<usize>) -> Range<usize> {
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    match text[span.end..].trim_start_matches([' ', '\t']).strip_prefix('\n') {
        Some(after) if before.ends_with('\n') => before.len()..text.len() - after.len(),
        _ => span,
    }
}

/// The triples of an alignment whose cells cannot be cut out of its text.
#[derive(Clone, Debug)]
pub(crate) struct Rewriter {
    format: RdfFormat,
    prefixes: Prefixes,
    quads: Vec<Quad>,
    cells: Vec<NamedOrBlankNode>,
}

impl Rewriter {
    pub fn new(text: &str, syntax: Syntax, parser: Parser) -> Parsed<Self> {
        // A parser names blank nodes as it likes, so the cells must come from the same pass.
        let (mut cells, mut quads) = (Cells::default(), Vec::new());
        let notes = parse(text, syntax, parser, &mut |quad, _| {
            quads.push(quad.into_owned());
            cells.add(quad, &[])
        })?;
        let cells = cells.cells.into_iter().map(|cell| cell.node).collect();
        let format = syntax.rdf_format().unwrap_or(RdfFormat::Turtle);
        Ok(Self { format, prefixes: notes.prefixes, quads, cells })
    }

    /// All triples but those from and to the cells at these positions.
    pub fn write_without(&self, positions: &[usize], out: impl io::Write) -> io::Result<()> {
        let gone: FxHashSet<Term> =
            positions.iter().map(|&it| self.cells[it].clone().into()).collect();
        let mut serializer = RdfSerializer::from_format(self.format);
        for (name, iri) in &self.prefixes {
            serializer = serializer.clone().with_prefix(name, iri).unwrap_or(serializer);
        }
        let mut writer = serializer.for_writer(out);
        for quad in &self.quads {
            if !gone.contains(&quad.subject.clone().into()) && !gone.contains(&quad.object) {
                writer.serialize_quad(quad)?;
            }
        }
        writer.finish().map(drop)
    }
}
