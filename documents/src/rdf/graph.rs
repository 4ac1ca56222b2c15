//! RDF documents as triples of interned terms.

use std::ops::Range;
use std::rc::Rc;

use oxrdf::{
    BlankNode, BlankNodeRef, GraphNameRef, LiteralRef, NamedOrBlankNodeRef, QuadRef, TermRef,
};
use rustc_hash::{FxHashMap, FxHashSet};
use scops_reasoner::owl::{self, Iri, Literal};
use scops_reasoner::{Error, Monitor};

use super::vocabulary::*;
use crate::Syntax;
use crate::error::{Fault, Parsed, excerpt};
use crate::model::{self, STANDARD_PREFIXES};
use crate::reading::origin::DEFAULTS;
use crate::reading::signature::Kinds;
use crate::reading::{Reading, Scope};
use crate::triples::{Contexts, Parser};

/// Subject, predicate and object.
pub type Triple = [Id; 3];

/// `None` for the default graph.
pub type GraphName = Option<Id>;

pub enum Term {
    Iri(Iri),
    /// A blank node, numbered within its document.
    Blank(usize),
    Literal(Rc<Literal>),
}

/// The terms of all documents of one load, and the kinds of entity that they are.
pub struct Terms {
    terms: Vec<Term>,
    kinds: Vec<Kinds>,
    iris: FxHashMap<Iri, Id>,
    literals: FxHashMap<Rc<Literal>, Id>,
    /// The names of the graphs of all documents.
    pub graph_names: FxHashSet<Id>,
    /// The triples of all documents that give each node a default weight or priority.
    pub defaults: FxHashMap<Id, Vec<Triple>>,
}

impl Default for Terms {
    fn default() -> Self {
        let (iris, literals, graph_names, defaults) = Default::default();
        let mut terms =
            Self { terms: Vec::new(), kinds: Vec::new(), iris, literals, graph_names, defaults };
        for (namespace, name) in VOCABULARY {
            terms.intern(&[*namespace, name].concat());
        }
        terms
    }
}

impl Terms {
    fn push(&mut self, term: Term, kinds: Kinds) -> Id {
        self.terms.push(term);
        self.kinds.push(kinds);
        Id(self.terms.len() as u32 - 1)
    }

    pub fn intern(&mut self, iri: &str) -> Id {
        if let Some(&id) = self.iris.get(iri) {
            return id;
        }
        let iri = owl::iri(iri);
        let id = self.push(Term::Iri(iri.clone()), Kinds::built_in(&iri));
        self.iris.insert(iri, id);
        id
    }

    /// A new blank node, with its number in its document.
    pub fn blank(&mut self, number: usize) -> Id {
        self.push(Term::Blank(number), Kinds::default())
    }

    fn intern_literal(&mut self, literal: LiteralRef) -> Id {
        let text = literal.value().to_owned();
        let literal = match literal.language() {
            Some(language) => model::tagged_literal(text, language),
            None => {
                let datatype = self.intern(literal.datatype().as_str());
                let datatype = self.iri(datatype).expect("an IRI was interned").clone();
                model::typed_literal(text, datatype)
            }
        };
        if let Some(&id) = self.literals.get(&literal) {
            return id;
        }
        let literal = Rc::new(literal);
        let id = self.push(Term::Literal(literal.clone()), Kinds::default());
        self.literals.insert(literal, id);
        id
    }

    pub fn get(&self, id: Id) -> &Term {
        &self.terms[id.0 as usize]
    }

    pub fn iri(&self, id: Id) -> Option<&Iri> {
        if let Term::Iri(iri) = self.get(id) { Some(iri) } else { None }
    }

    pub fn is_blank(&self, id: Id) -> bool {
        matches!(self.get(id), Term::Blank(_))
    }

    pub fn is_literal(&self, id: Id) -> bool {
        matches!(self.get(id), Term::Literal(_))
    }

    pub fn kinds(&self, id: Id) -> Kinds {
        self.kinds[id.0 as usize]
    }

    pub fn add_kinds(&mut self, id: Id, kinds: Kinds) {
        self.kinds[id.0 as usize].add(kinds);
    }

    /// The IRIs that are of some kind.
    pub fn entities(&self) -> impl Iterator<Item = (&Iri, Kinds)> {
        let ids = (0..self.terms.len() as u32).map(Id);
        let entities = ids.filter(|&id| self.kinds(id) != Kinds::default());
        entities.filter_map(|id| Some((self.iri(id)?, self.kinds(id))))
    }

    /// A term as in Turtle, for messages.
    pub fn show(&self, id: Id) -> String {
        match self.get(id) {
            Term::Blank(_) => "[]".into(),
            Term::Literal(literal) => format!("\"{}\"", excerpt(literal.literal(), 40)),
            Term::Iri(iri) => {
                let prefixed = |(name, start)| Some(format!("{name}:{}", iri.strip_prefix(start)?));
                let shown = STANDARD_PREFIXES.into_iter().find_map(prefixed);
                excerpt(&shown.unwrap_or_else(|| format!("<{iri}>")), 200)
            }
        }
    }
}

/// The triples of one document.
#[derive(Default)]
pub struct Graph {
    /// As they were written.
    pub in_order: Vec<Triple>,
    /// The graph of each of those. Empty if there is no named one.
    pub names: Vec<GraphName>,
    /// Those of all graphs, sorted, and each once.
    pub triples: Vec<Triple>,
    /// The node that stands for the ontology itself.
    pub ontology: Option<Id>,
}

impl Graph {
    /// Parses a document, and fills in its header and prefixes.
    pub fn parse(
        text: &str,
        syntax: Syntax,
        contexts: &Contexts,
        terms: &mut Terms,
        reading: &mut Reading,
    ) -> Parsed<Self> {
        let mut builder =
            Builder { terms, blanks: FxHashMap::default(), triples: Vec::new(), names: Vec::new() };
        let (base, limits, monitor) =
            (&reading.document.base.clone(), reading.limits, reading.monitor);
        let parser = Parser { base, limits, monitor, contexts, is_exact: false };
        let parsed = parser.parse(text, syntax, &mut |quad, read| {
            builder.add(quad);
            reading.step(read.len())
        });
        let mut graph = Self { in_order: builder.triples, names: builder.names, ..Self::default() };
        graph.triples.clone_from(&graph.in_order);
        sort(&mut graph.triples, reading.monitor).map_err(Fault::stopped)?;
        graph.triples.dedup();
        graph.find_header(terms, reading);
        let notes = parsed?;
        let defaults = DEFAULTS.map(|property| terms.intern(property));
        for &triple in graph.triples.iter().filter(|it| defaults.contains(&it[1])) {
            terms.defaults.entry(triple[0]).or_default().push(triple);
        }
        reading.document.prefixes = notes.prefixes;
        reading.document.warnings.extend(notes.flaws.warnings());
        Ok(graph)
    }

    /// Of several ontologies, the document's own is the first that no other refers to.
    fn find_header(&mut self, terms: &Terms, reading: &mut Reading) {
        let declared =
            self.in_order.iter().filter(|it| it[1..] == [TYPE, ONTOLOGY]).map(|it| it[0]);
        let declared: Vec<Id> = declared.take(100).collect();
        let refers = |from: Id, to: Id| self.about(from).any(|at| self.triples[at][2] == to);
        let is_own = |&id: &Id| !declared.iter().any(|&other| other != id && refers(other, id));
        self.ontology = declared.iter().copied().find(is_own).or(declared.first().copied());
        let iri = |id: Id| terms.iri(id).cloned();
        let header = &mut reading.document.header;
        header.iri = self.ontology.and_then(iri);
        header.version = self.ontology.and_then(|id| self.object(id, VERSION_IRI)).and_then(iri);
        let imports = self.triples.iter().filter(|it| it[1] == IMPORTS);
        header.imports = imports.filter_map(|it| iri(it[2])).collect();
    }

    /// The positions of the triples that start like this.
    pub fn matching(&self, start: &[Id]) -> Range<usize> {
        let first = self.triples.partition_point(|triple| triple[..start.len()] < *start);
        first..first + self.triples[first..].iter().take_while(|it| it.starts_with(start)).count()
    }

    /// Where, in the order of writing, the first triple that starts like this is.
    pub fn first_written(&self, start: &[Id]) -> Option<usize> {
        self.in_order.iter().position(|triple| triple.starts_with(start))
    }

    pub fn about(&self, subject: Id) -> Range<usize> {
        self.matching(&[subject])
    }

    /// The position of the first triple with this subject and predicate.
    pub fn position(&self, subject: Id, predicate: Id) -> Option<usize> {
        let at = self.triples.partition_point(|triple| triple[..2] < [subject, predicate][..]);
        self.triples.get(at).filter(|triple| triple[..2] == [subject, predicate]).map(|_| at)
    }

    pub fn object(&self, subject: Id, predicate: Id) -> Option<Id> {
        self.position(subject, predicate).map(|at| self.triples[at][2])
    }
}

/// Sorts in pieces, so that the work can be stopped between them.
fn sort(triples: &mut [Triple], monitor: &Monitor) -> Result<(), Error> {
    const PIECE: usize = 1 << 20;
    monitor.check()?;
    if triples.len() <= PIECE {
        triples.sort_unstable();
        return Ok(());
    }
    let (lower, _, upper) = triples.select_nth_unstable(triples.len() / 2);
    sort(lower, monitor).and_then(|()| sort(upper, monitor))
}

struct Builder<'a> {
    terms: &'a mut Terms,
    blanks: FxHashMap<BlankNode, Id>,
    triples: Vec<Triple>,
    names: Vec<GraphName>,
}

impl Builder<'_> {
    fn add(&mut self, quad: QuadRef) {
        let subject = match quad.subject {
            NamedOrBlankNodeRef::NamedNode(node) => self.terms.intern(node.as_str()),
            NamedOrBlankNodeRef::BlankNode(node) => self.blank(node),
        };
        let predicate = self.terms.intern(quad.predicate.as_str());
        let object = match quad.object {
            TermRef::NamedNode(node) => self.terms.intern(node.as_str()),
            TermRef::BlankNode(node) => self.blank(node),
            TermRef::Literal(literal) => self.terms.intern_literal(literal),
        };
        let name = match quad.graph_name {
            GraphNameRef::NamedNode(node) => Some(self.terms.intern(node.as_str())),
            GraphNameRef::BlankNode(node) => Some(self.blank(node)),
            GraphNameRef::DefaultGraph => None,
        };
        if name.is_some() || !self.names.is_empty() {
            self.terms.graph_names.extend(name);
            self.names.resize(self.triples.len(), None);
            self.names.push(name);
        }
        self.triples.push([subject, predicate, object]);
    }

    fn blank(&mut self, node: BlankNodeRef) -> Id {
        let number = self.blanks.len();
        *self.blanks.entry(node.into()).or_insert_with(|| self.terms.blank(number))
    }
}
