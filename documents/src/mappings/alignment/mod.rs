//! The RDF of the Alignment API, in any syntax: a `Cell` for each mapping.

mod write;

use std::borrow::Cow;

use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{NamedOrBlankNode, QuadRef, TermRef};
use rustc_hash::FxHashMap;
use scops_reasoner::owl;

pub(super) use self::write::{Rewriter, spans};
use super::row::{self, Mapping, Row};
use super::skipped::Reason;
use crate::Syntax;
use crate::error::{Fault, Parsed};
use crate::model::OWL;
use crate::triples::{Notes, Parser, QuadSink};

/// The namespace, without the scheme and the `#`, which come and go.
const NAMESPACE: &str = "://knowledgeweb.semanticweb.org/heterogeneity/alignment";

/// The bytes within which an alignment names its namespace.
const START_BYTES: usize = 64 << 10;

const PARTS: [&str; 4] = ["entity1", "entity2", "relation", "measure"];

/// The cells of a document, in the order in which it starts to speak of them.
#[derive(Default)]
pub(super) struct Cells {
    cells: Vec<Cell>,
    positions: FxHashMap<NamedOrBlankNode, usize>,
    has_alignment: bool,
    /// Whether a triple states an axiom, which makes the document an ontology.
    pub has_axioms: bool,
    line_feeds: usize,
    counted: usize,
}

struct Cell {
    node: NamedOrBlankNode,
    line: Option<usize>,
    has_type: bool,
    /// In the order of [`PARTS`].
    parts: [Option<Part>; 4],
}

struct Part {
    /// An IRI or the text of a literal. `None` for a blank node.
    text: Option<String>,
    line: Option<usize>,
}

impl Cells {
    /// `None` if the document has neither an `Alignment` nor a `Cell`.
    pub fn read(text: &str, syntax: Syntax, parser: Parser) -> Parsed<Option<Self>> {
        let start = String::from_utf8_lossy(&text.as_bytes()[..text.len().min(START_BYTES)]);
        if syntax.rdf_format().is_none() || !start.contains(NAMESPACE) {
            return Ok(None);
        }
        let mut cells = Self::default();
        let parser = Parser { is_exact: true, ..parser };
        parse(text, syntax, parser, &mut |quad, read| cells.add(quad, read))?;
        Ok((cells.has_alignment || !cells.cells.is_empty()).then_some(cells))
    }

    fn add(&mut self, quad: QuadRef, read: &[u8]) -> Parsed<()> {
        let read = read.trim_ascii_end();
        let news = read.get(self.counted..).unwrap_or_default();
        self.line_feeds += news.iter().filter(|&&byte| byte == b'\n').count();
        self.counted += news.len();
        let line = (!read.is_empty()).then_some(self.line_feeds + 1);
        let text = match quad.object {
            TermRef::NamedNode(node) => Some(node.as_str()),
            TermRef::Literal(literal) => Some(literal.value().trim()),
            _ => None,
        };
        let class = text.filter(|_| quad.predicate == rdf::TYPE).and_then(term);
        let name = term(quad.predicate.as_str());
        let part = PARTS.iter().position(|part| Some(*part) == name);
        self.has_alignment |= class == Some("Alignment");
        self.has_axioms |= states_axiom(quad);
        if part.is_none() && class != Some("Cell") {
            return Ok(());
        }
        let cell = self.cell(quad.subject.into_owned(), part.is_none(), line);
        let Some(part) = part else { return Ok(()) };
        let earlier = cell.parts[part].replace(Part { text: text.map(Into::into), line });
        if earlier.is_some_and(|it| it.text.as_deref() != text) {
            let fault = Fault::syntax(format!("the Cell has more than one {}", PARTS[part]));
            return Err(fault.on_any_line(line));
        }
        Ok(())
    }

    /// Some matchers give all cells one name, so a second `rdf:type` starts another cell.
    fn cell(&mut self, node: NamedOrBlankNode, is_type: bool, line: Option<usize>) -> &mut Cell {
        let known = self.positions.get(&node).filter(|&&it| !(is_type && self.cells[it].has_type));
        let position = known.copied().unwrap_or_else(|| {
            self.positions.insert(node.clone(), self.cells.len());
            self.cells.push(Cell { node, line, has_type: false, parts: Default::default() });
            self.cells.len() - 1
        });
        let cell = &mut self.cells[position];
        cell.has_type |= is_type;
        cell
    }

    pub fn rows(&self) -> Parsed<Vec<Row>> {
        self.cells.iter().map(Cell::row).collect()
    }
}

impl Cell {
    fn row(&self) -> Parsed<Row> {
        let [one, other, relation, measure] = &self.parts;
        let entity = |part: &Option<Part>, name| match part.as_ref().map(|it| it.text.as_deref()) {
            None | Some(Some("")) => {
                Err(Fault::syntax(format!("the Cell has no {name}")).on_any_line(self.line))
            }
            Some(iri) => Ok(iri.map(owl::iri).ok_or_else(|| Reason::Complex.of(name))),
        };
        let (one, other) = (entity(one, PARTS[0])?, entity(other, PARTS[1])?);
        let confidence = match measure {
            Some(it) => row::confidence(it.text()).map_err(|fault| fault.on_any_line(it.line))?,
            None => None,
        };
        let relation = relation.as_ref().map_or("=", Part::text);
        let mapping = one.and_then(|one| Mapping::new([one, other?], relation, confidence));
        Ok(Row { line: self.line, mapping })
    }
}

impl Part {
    fn text(&self) -> &str {
        self.text.as_deref().unwrap_or("[]")
    }
}

/// The local name of a term of the Alignment API.
fn term(iri: &str) -> Option<&str> {
    let name = iri.trim_start_matches(char::is_alphabetic).strip_prefix(NAMESPACE)?;
    Some(name.trim_start_matches(['#', '/']))
}

fn states_axiom(quad: QuadRef) -> bool {
    let of_owl = quad.predicate.as_str().strip_prefix(OWL);
    of_owl.is_some_and(|name| !name.starts_with("version"))
        || [rdfs::SUB_CLASS_OF, rdfs::SUB_PROPERTY_OF, rdfs::DOMAIN, rdfs::RANGE]
            .contains(&quad.predicate)
}

fn parse(text: &str, syntax: Syntax, parser: Parser, sink: &mut QuadSink) -> Parsed<Notes> {
    parser.parse(&with_less_than(text, "&lt;"), syntax, sink)
}

/// Matchers that print their XML write `<relation><</relation>`. This spells that `<` otherwise.
fn with_less_than<'t>(text: &'t str, spelling: &str) -> Cow<'t, str> {
    const BARE: &str = "relation><</";
    if text.contains(BARE) {
        text.replace(BARE, &format!("relation>{spelling}</")).into()
    } else {
        text.into()
    }
}
