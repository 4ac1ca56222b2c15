//! The reifiers of RDF 1.2 and the nodes of `rdf:Statement`, rewritten as `owl:Axiom` nodes.
//!
//! | A reifier | Becomes |
//! |---|---|
//! | with a weight | an axiom with its annotations, whether the triple is asserted or not |
//! | that is blank, of a triple that is asserted and has no weight | the same |
//! | otherwise, if it has an IRI | an ordinary node that reifies nothing |
//! | otherwise | nothing |

use oxrdf::vocab::rdf;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Terms, Triple};
use super::leftovers::listing;
use super::vocabulary::*;
use crate::reading::origin::Weights;
use crate::triples::reified::{PARTS, REIFIES};

const OF_STATEMENT: [Id; 3] = [SUBJECT, PREDICATE, OBJECT];
const OF_AXIOM: [Id; 3] = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET];

/// That a node reifies one triple.
#[derive(Clone, Copy)]
struct Quote {
    reifier: Id,
    /// The node that has the triple's parts: its triple term, or the statement itself.
    holder: Id,
    /// `None` if a part is missing.
    triple: Option<Triple>,
    has_weight: bool,
}

/// The terms by which triples are quoted and weighed.
struct Words {
    reifies: Id,
    statement: Id,
    of_term: [Id; 3],
    weights: Vec<Id>,
}

impl Words {
    fn new(terms: &mut Terms, weights: &Weights) -> Self {
        Self {
            reifies: terms.intern(REIFIES.as_str()),
            statement: terms.intern(rdf::STATEMENT.as_str()),
            of_term: PARTS.map(|it| terms.intern(it.as_str())),
            weights: weights.properties().map(|it| terms.intern(it)).collect(),
        }
    }

    fn quote(&self, graph: &Graph, reifier: Id, holder: Id, parts: [Id; 3]) -> Quote {
        let [subject, predicate, object] = parts.map(|part| graph.object(holder, part));
        let triple = subject.zip(predicate).zip(object).map(|((s, p), o)| [s, p, o]);
        let has_weight = self.weights.iter().any(|&it| graph.position(reifier, it).is_some());
        Quote { reifier, holder, triple, has_weight }
    }

    fn quotes(&self, graph: &Graph) -> Vec<Quote> {
        let parts = graph.triples.iter().filter(|it| OF_STATEMENT.contains(&it[1]));
        let mut quotes =
            Vec::from_iter(parts.map(|it| self.quote(graph, it[0], it[0], OF_STATEMENT)));
        quotes.dedup_by_key(|it| it.reifier);
        // Where no statement has a weight, they may be individuals that the ontology is about.
        if !quotes.iter().any(|it| it.has_weight) {
            quotes.clear();
        }
        let links = graph.triples.iter().filter(|it| it[1] == self.reifies);
        let linked = links.map(|it| self.quote(graph, it[0], it[2], self.of_term));
        quotes.extend(linked.filter(|it| it.triple.is_some()));
        quotes
    }

    /// The triples that one of these quotes, or an `owl:Axiom` node, gives a weight.
    fn weighted(&self, graph: &Graph, quotes: &[Quote]) -> FxHashSet<Triple> {
        let nodes = graph.triples.iter().filter(|it| it[1] == ANNOTATED_SOURCE);
        let axioms = nodes.map(|it| self.quote(graph, it[0], it[0], OF_AXIOM));
        axioms
            .chain(quotes.iter().copied())
            .filter(|it| it.has_weight)
            .filter_map(|it| it.triple)
            .collect()
    }
}

/// Rewrites the reifiers of a graph, and returns a warning if some state nothing.
pub fn rewrite(graph: &mut Graph, terms: &mut Terms, weights: &Weights) -> Option<String> {
    let words @ Words { reifies, statement, of_term, .. } = Words::new(terms, weights);
    let quotes = words.quotes(graph);
    if quotes.is_empty() && !graph.triples.iter().any(|it| it[1] == of_term[0]) {
        return None;
    }
    let weighted = words.weighted(graph, &quotes);
    // The reifiers whose annotations move to an axiom, or go.
    let is_moved = |quote: &&Quote| quote.has_weight || terms.is_blank(quote.reifier);
    let moved: FxHashSet<Id> = quotes.iter().filter(is_moved).map(|it| it.reifier).collect();
    let holders: FxHashSet<Id> = quotes.iter().map(|it| it.holder).collect();
    let is_quoting = |&[node, predicate, object]: &Triple| {
        of_term.contains(&predicate)
            || predicate == reifies && holders.contains(&object)
            || holders.contains(&node)
                && (OF_STATEMENT.contains(&predicate) || [predicate, object] == [TYPE, statement])
    };
    // A class of the user's own says that the reifier is an individual too.
    let is_annotation = |it: &Triple| !is_quoting(it) && (it[1] != TYPE || it[2].is_vocabulary());

    // The new `owl:Axiom` node for each holder, which takes over its parts.
    let (mut nodes, mut added, mut idle) = (FxHashMap::default(), Vec::new(), Vec::new());
    for Quote { reifier, holder, triple, has_weight } in quotes {
        let is_asserted = triple.is_some_and(|it| !graph.matching(&it).is_empty());
        let is_plain = |it: Triple| !weighted.contains(&it) && !moved.contains(&it[0]);
        if has_weight || is_asserted && moved.contains(&reifier) && triple.is_some_and(is_plain) {
            let node = match triple {
                Some([node, predicate, object]) if is_asserted && is_of_node(predicate, object) => {
                    node
                }
                _ => *nodes.entry(holder).or_insert_with(|| terms.blank(usize::MAX)),
            };
            let annotations =
                graph.triples[graph.about(reifier)].iter().filter(|it| is_annotation(it));
            added.extend(annotations.map(|it| [node, it[1], it[2]]));
        } else if !is_asserted || moved.contains(&reifier) {
            idle.extend(triple);
        }
    }
    added.extend(nodes.values().map(|&node| [node, TYPE, AXIOM]));
    for triple in graph.triples.iter_mut().chain(&mut graph.in_order) {
        let part = OF_STATEMENT.iter().chain(&of_term).position(|&it| it == triple[1]);
        if let Some(part) = part
            && let Some(&node) = nodes.get(&triple[0])
        {
            *triple = [node, OF_AXIOM[part % 3], triple[2]];
        }
    }
    graph.triples.retain(|it| !(is_quoting(it) || moved.contains(&it[0]) && is_annotation(it)));
    graph.triples.extend(added);
    graph.triples.sort_unstable();
    graph.triples.dedup();
    let show = |triple: &Triple| triple.map(|id| terms.show(id)).join(" ");
    listing("reifiers without a weight were left out, since they state nothing", &idle, show)
}

/// Whether a triple is the main one of an axiom that has a node of its own for its annotations.
fn is_of_node(predicate: Id, object: Id) -> bool {
    match predicate {
        TYPE => AXIOM_TYPES.contains(&object),
        _ => [MEMBERS, DISTINCT_MEMBERS].contains(&predicate),
    }
}
