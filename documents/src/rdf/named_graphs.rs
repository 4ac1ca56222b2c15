//! The graphs of a document as the sources of its axioms, each with its default weight.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use scops_reasoner::owl::{AnnotatedAxiom, Annotation};

use super::Mapper;
use super::graph::{Graph, GraphName, Triple};
use super::vocabulary::*;
use crate::error::{Fault, Parsed};
use crate::model::{self, Annotations};
use crate::reading::origin::{Origin, check_defaults};

/// Empty for a document without named graphs.
pub(super) struct NamedGraphs {
    /// Sorted, and each once.
    quads: Vec<(Triple, GraphName)>,
    origins: FxHashMap<Id, Origin>,
}

/// The nodes on which the defaults of a document and of its graphs stand.
struct Headers {
    document: Option<Id>,
    /// For each graph, its name and the other ontologies that are declared in it.
    graphs: BTreeMap<Id, Vec<Id>>,
}

impl NamedGraphs {
    pub fn of(graph: &Graph) -> Self {
        let mut quads: Vec<_> =
            graph.in_order.iter().copied().zip(graph.names.iter().copied()).collect();
        quads.sort_unstable();
        quads.dedup();
        Self { quads, origins: FxHashMap::default() }
    }

    /// The triples that start like this, each with a graph that holds it.
    pub fn matching(&self, start: &[Id]) -> &[(Triple, GraphName)] {
        let rest = &self.quads[self.quads.partition_point(|it| it.0[..start.len()] < *start)..];
        &rest[..rest.partition_point(|it| it.0.starts_with(start))]
    }

    /// The graphs that hold a triple.
    pub fn holding(&self, triple: Triple) -> Vec<GraphName> {
        self.matching(&triple).iter().map(|it| it.1).collect()
    }

    /// Where a node that is in these graphs annotates its triple: in those of them that hold the
    /// triple, or else in all that do. If none does, the triple may have a copy with other blank
    /// nodes, and a node in the default graph stands for that in any graph.
    pub fn annotated(&self, triple: Triple, mut of_node: Vec<GraphName>) -> Vec<GraphName> {
        let is_held = |&name: &GraphName| self.quads.binary_search(&(triple, name)).is_ok();
        if of_node.iter().any(is_held) {
            of_node.retain(is_held);
        } else if of_node == [None] || !self.matching(&triple).is_empty() {
            return self.holding(triple);
        }
        of_node
    }

    /// An ontology that is the header of one graph must not weigh the rest of the document.
    fn headers(&self, graph: &Graph) -> Headers {
        let mut graphs = BTreeMap::new();
        for &name in graph.names.iter().flatten() {
            graphs.entry(name).or_insert_with(|| vec![name]);
        }
        let declared = self.quads.iter().filter(|it| it.0[1..] == [TYPE, ONTOLOGY]);
        let declared: Vec<(Id, GraphName)> = declared.map(|it| (it.0[0], it.1)).collect();
        let is_alone = declared.iter().all(|it| Some(it.0) == graph.ontology);
        let document = graph.ontology.filter(|&it| {
            !graphs.contains_key(&it) && (is_alone || declared.contains(&(it, None)))
        });
        for &(ontology, name) in declared.iter().filter(|it| Some(it.0) != document) {
            if let Some(nodes) = name.and_then(|name| graphs.get_mut(&name)) {
                nodes.push(ontology);
            }
        }
        Headers { document, graphs }
    }
}

impl Mapper<'_, '_, '_> {
    /// Gives the document and each of its graphs their default weights, before any axiom is told.
    pub(super) fn find_origins(&mut self) -> Parsed<()> {
        let terms = self.terms;
        let Headers { document: header, graphs } = self.named_graphs.headers(self.graph);
        let foreign = terms.defaults.keys().filter(|it| terms.graph_names.contains(it));
        for &node in graphs.values().flatten().chain(&header).chain(foreign) {
            self.read_defaults(node, Some(node) == header)?;
        }
        let document = &mut *self.reading.document;
        match header {
            Some(_) => document.settle(),
            None => document.origin.settle([], &document.prefixes),
        }
        for (graphs_so_far, (name, nodes)) in graphs.into_iter().enumerate() {
            let document = &self.reading.document;
            let title = match terms.iri(name) {
                Some(iri) => iri.to_string(),
                None => format!("{}, graph {}", document.origin.name, graphs_so_far + 1),
            };
            let mut origin = document.origin.within(title.into(), self.defaults(&nodes));
            origin.settle(nodes.iter().filter_map(|&it| terms.iri(it)), &document.prefixes);
            self.named_graphs.origins.insert(name, origin);
        }
        Ok(())
    }

    /// Checks the defaults that this document gives a node, and takes their triples.
    fn read_defaults(&mut self, node: Id, is_header: bool) -> Parsed<()> {
        let graph = self.graph;
        for triple in self.terms.defaults.get(&node).into_iter().flatten() {
            let Some(at) = graph.matching(triple).next() else { continue };
            self.used[at] = true;
            let outcome = match is_header {
                true => self.reading.annotate_header(self.default(triple)),
                false => check_defaults(&self.defaults(&[node])).map_err(Fault::syntax),
            };
            outcome.map_err(|fault| fault.at_triple(|| graph.first_written(triple)))?;
        }
        Ok(())
    }

    fn default(&self, &[_, property, value]: &Triple) -> Annotation {
        let property = self.terms.iri(property).expect("a predicate is an IRI");
        model::annotation(property.clone(), self.value(value))
    }

    /// The defaults that any document gives these nodes.
    fn defaults(&self, nodes: &[Id]) -> Annotations {
        let triples = nodes.iter().filter_map(|node| self.terms.defaults.get(node)).flatten();
        triples.map(|triple| self.default(triple)).collect()
    }

    /// The graphs that state the axiom of a node.
    pub(super) fn graphs_of_node(&self, node: Id) -> Vec<GraphName> {
        let parts =
            self.named_graphs.matching(&[node]).iter().filter(|it| !self.can_annotate(it.0[1]));
        let mut graphs = model::sorted(Vec::from_iter(parts.map(|it| it.1)));
        graphs.dedup();
        graphs
    }

    /// Tells an axiom once for each of these graphs, or else for the document.
    pub(super) fn tell_in(&mut self, graphs: &[GraphName], axiom: AnnotatedAxiom) -> Parsed<()> {
        let mut tell = |name: &GraphName, axiom| {
            self.reading.tell_from(axiom, name.map(|name| &self.named_graphs.origins[&name]))
        };
        let (last, others) = graphs.split_last().unwrap_or((&None, &[]));
        others.iter().try_for_each(|name| tell(name, axiom.clone()))?;
        tell(last, axiom)
    }
}
