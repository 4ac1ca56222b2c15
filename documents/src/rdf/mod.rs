//! The mapping between RDF graphs and OWL 2 axioms.
//!
//! Reading has three steps: every document becomes a [`Graph`], in today's vocabulary;
//! [`infer_kinds`] looks at all of them together; and [`read`] turns each into axioms. An axiom is
//! read whole or left out whole, and a triple that ends up in no axiom is reported.

mod axioms;
mod drafts;
mod expressions;
mod graph;
mod kinds;
mod leftovers;
mod lines;
mod named_graphs;
mod nodes;
mod reifiers;
mod sides;
mod vocabulary;
pub(crate) mod write;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use scops_reasoner::owl::{AnnotatedAxiom, Axiom};

pub(crate) use self::drafts::modernise;
pub(crate) use self::graph::{Graph, Terms};
use self::graph::{GraphName, Triple};
pub(crate) use self::kinds::infer as infer_kinds;
pub(crate) use self::lines::line_of;
use self::named_graphs::NamedGraphs;
pub(crate) use self::reifiers::rewrite as rewrite_reifiers;
use self::vocabulary::*;
use crate::error::{Fault, Parsed};
use crate::reading::{Reading, Scope};

/// Why some triples gave no axiom.
enum Miss {
    /// They state no logic, so no answer depends on them.
    Harmless,
    /// They are meant as logic. Reading goes on, and the answers are marked as affected.
    Flawed(Flaw),
    Fault(Fault),
}

enum Flaw {
    /// A node has no triple with this predicate.
    Lacks(Id),
    /// It has several, which differ.
    Several(Id),
    /// It has one that OWL 2 does not define there.
    Stray(Id),
    /// A term is not what is needed in its place.
    IsNo(Id, &'static str),
    Other(&'static str),
}

impl From<Fault> for Miss {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Flaw> for Miss {
    fn from(flaw: Flaw) -> Self {
        Self::Flawed(flaw)
    }
}

type Mapped<T> = Result<T, Miss>;

struct Mapper<'g, 'r, 'a> {
    graph: &'g Graph,
    terms: &'g Terms,
    reading: &'r mut Reading<'a>,
    /// For each triple of the graph, whether it went into an axiom or was left out as one.
    used: Vec<bool>,
    /// The nodes whose parts were left out with an axiom.
    abandoned: FxHashSet<Id>,
    /// The nodes that stand for an axiom or an annotation, and so are no individuals.
    axiom_nodes: FxHashSet<Id>,
    /// The nodes that annotate each annotation.
    annotating: FxHashMap<Triple, Vec<Id>>,
    /// The axioms told through `owl:Axiom` nodes, whose bare triples are no further axioms: in
    /// these graphs, or in all if none is listed.
    reified: FxHashMap<Axiom, FxHashSet<GraphName>>,
    named_graphs: NamedGraphs,
    /// Each way in which the reading went beyond OWL 2, with the terms that it concerns.
    remarks: BTreeMap<&'static str, BTreeSet<Id>>,
    /// The nodes being expanded, outermost first.
    path: Vec<Id>,
    /// How many more nodes may be expanded. Shared nodes could otherwise multiply without bound.
    budget: usize,
}

/// Tells the axioms of a graph.
pub(crate) fn read(graph: &Graph, terms: &Terms, reading: &mut Reading) -> Parsed<()> {
    let mut mapper = Mapper {
        graph,
        terms,
        reading,
        used: vec![false; graph.triples.len()],
        abandoned: FxHashSet::default(),
        axiom_nodes: FxHashSet::default(),
        annotating: FxHashMap::default(),
        reified: FxHashMap::default(),
        named_graphs: NamedGraphs::of(graph),
        remarks: BTreeMap::new(),
        path: Vec::new(),
        budget: 20 * graph.triples.len() + 1_000_000,
    };
    mapper.find_origins()?;
    mapper.tell_axiom_nodes()?;
    // The parts of expressions wait, since the axioms that they are in may come later.
    let mut parts = Vec::new();
    for (at, &triple) in graph.triples.iter().enumerate() {
        mapper.reading.step(at)?;
        if !mapper.used[at] && mapper.is_part(triple) {
            parts.push(at);
        } else {
            mapper.tell_if_unused(at)?;
        }
    }
    for at in parts {
        mapper.reading.step(at)?;
        mapper.tell_if_unused(at)?;
    }
    mapper.report();
    Ok(())
}

impl Mapper<'_, '_, '_> {
    fn tell_if_unused(&mut self, at: usize) -> Parsed<()> {
        let triple @ [subject, predicate, _] = self.graph.triples[at];
        let states_axiom = || predicate != TYPE && STATING.contains(&predicate);
        if self.used[at] || self.axiom_nodes.contains(&subject) && !states_axiom() {
            return Ok(());
        }
        match self.tell_bare(triple) {
            Ok(()) => self.used[at] = true,
            Err(Miss::Harmless) => {}
            Err(Miss::Flawed(flaw)) => self.leave_out_triple(at, &flaw),
            Err(Miss::Fault(fault)) => {
                return Err(fault.at_triple(|| self.graph.first_written(&triple)));
            }
        }
        Ok(())
    }

    fn tell_bare(&mut self, triple: Triple) -> Mapped<()> {
        for axiom in self.axioms(triple)? {
            match axiom {
                Axiom::AnnotationAssertion(_) if Some(triple[0]) == self.graph.ontology => {
                    for annotation in self.annotation(triple)? {
                        self.reading.annotate_header(annotation)?;
                    }
                }
                _ => {
                    let mut graphs = self.named_graphs.holding(triple);
                    if let Some(covered) = self.reified.get(&axiom) {
                        graphs.retain(|it| !covered.is_empty() && !covered.contains(it));
                        if graphs.is_empty() {
                            continue;
                        }
                    }
                    self.tell_in(&graphs, AnnotatedAxiom::from(axiom))?;
                }
            }
        }
        Ok(())
    }

    /// Whether a triple is a piece of an expression, a list or an atom.
    fn is_part(&self, [subject, predicate, object]: Triple) -> bool {
        let is_blank = self.terms.is_blank(subject);
        match predicate {
            TYPE => is_atom_type(object),
            INVERSE_OF => is_blank && self.graph.object(subject, INVERSE_OF) == Some(object),
            PROPERTY_CHAIN_AXIOM => is_blank && !self.has(subject, INVERSE_OF),
            _ => self.is_structural(predicate) && (is_blank || !predicate.defines()),
        }
    }

    /// Whether a predicate is reserved, and neither annotates nor states an axiom by itself.
    fn is_structural(&self, predicate: Id) -> bool {
        !self.can_annotate(predicate) && !STATING.contains(&predicate)
    }

    fn has(&self, subject: Id, predicate: Id) -> bool {
        self.graph.position(subject, predicate).is_some()
    }

    /// The object of any of these predicates at `node`, read by `item`. If there are several, they
    /// must come to the same. Their triples then count as used.
    fn optional<T: PartialEq>(
        &mut self,
        node: Id,
        predicates: &[Id],
        mut item: impl FnMut(&mut Self, Id) -> Mapped<T>,
    ) -> Mapped<Option<T>> {
        let mut found = None;
        for &predicate in predicates {
            for at in self.graph.matching(&[node, predicate]) {
                self.used[at] = true;
                let next = item(self, self.graph.triples[at][2])?;
                if found.is_some_and(|found| found != next) {
                    return Err(Flaw::Several(predicate).into());
                }
                found = Some(next);
            }
        }
        Ok(found)
    }

    /// The same where there must be one.
    fn part<T: PartialEq>(
        &mut self,
        node: Id,
        predicates: &[Id],
        item: impl FnMut(&mut Self, Id) -> Mapped<T>,
    ) -> Mapped<T> {
        self.optional(node, predicates, item)?.ok_or(Flaw::Lacks(predicates[0]).into())
    }

    /// The one object of a predicate.
    fn take(&mut self, node: Id, predicate: Id) -> Mapped<Id> {
        self.part(node, &[predicate], |_, object| Ok(object))
    }

    /// Fails if a node has a part besides the expected ones, since that may change its meaning.
    /// A name may have several definitions, which are read one by one.
    fn expect_only(&self, node: Id, is_expected: impl Fn(Id) -> bool) -> Mapped<()> {
        let is_named = !self.terms.is_blank(node);
        let is_allowed = |it| {
            is_expected(it) || self.is_descriptive(it) || is_named && CONNECTIVES.contains(&it)
        };
        let mut predicates = self.graph.triples[self.graph.about(node)].iter().map(|it| it[1]);
        let stray = predicates.find(|&it| self.is_structural(it) && !is_allowed(it));
        stray.map_or(Ok(()), |it| Err(Flaw::Stray(it).into()))
    }

    fn remark(&mut self, what: &'static str, term: Id) {
        self.remarks.entry(what).or_default().insert(term);
    }

    /// Counts one node against the budget.
    fn spend(&mut self) -> Parsed<()> {
        self.budget = self.budget.checked_sub(1).ok_or_else(|| {
            Fault::limit("shared blank nodes expand past the limit on the size of axioms".into())
        })?;
        self.reading.step(0)
    }

    /// Expands a node.
    fn within<T>(&mut self, node: Id, expand: impl FnOnce(&mut Self) -> Mapped<T>) -> Mapped<T> {
        let limit = self.reading.limits.nesting_depth;
        if self.path.contains(&node) {
            return Err(Flaw::Other("an expression contains itself").into());
        } else if self.path.len() >= limit {
            return Err(Fault::too_deep(limit).into());
        }
        self.spend()?;
        self.path.push(node);
        let expanded = expand(self);
        self.path.pop();
        expanded
    }
}
