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
struct Quote {
    reifier: Id,
    /// The node that has the triple's parts: its triple term, or the statement itself.
    holder: Id,
    /// `None` if a part is missing.
    triple: Option<Triple>,
    has_weight: bool,
}

/// Rewrites the reifiers of a graph, and returns a warning if some state nothing.
pub fn rewrite(graph: &mut Graph, terms: &mut Terms, weights: &Weights) -> Option<String> {
    let [reifies, statement] = [REIFIES, rdf::STATEMENT].map(|it| terms.intern(it.as_str()));
    let of_term = PARTS.map(|it| terms.intern(it.as_str()));
    let weighing: Vec<Id> = weights.properties().map(|it| terms.intern(it)).collect();
    let has_weight = |node| weighing.iter().any(|&it| graph.position(node, it).is_some());
    let triple = |node, parts: [Id; 3]| {
        let [subject, predicate, object] = parts.map(|part| graph.object(node, part));
        Some([subject?, predicate?, object?])
    };
    let quote = |reifier, holder, parts| Quote {
        reifier,
        holder,
        triple: triple(holder, parts),
        has_weight: has_weight(reifier),
    };

    let parts = graph.triples.iter().filter(|it| OF_STATEMENT.contains(&it[1]));
    let mut statements: Vec<Id> = parts.map(|it| it[0]).collect();
    statements.dedup();
    let mut quotes: Vec<Quote> =
        statements.into_iter().map(|it| quote(it, it, OF_STATEMENT)).collect();
    // Where no statement has a weight, they may be individuals that the ontology is about.
    if !quotes.iter().any(|it| it.has_weight) {
        quotes.clear();
    }
    let links = graph.triples.iter().filter(|it| it[1] == reifies);
    quotes.extend(links.map(|it| quote(it[0], it[2], of_term)).filter(|it| it.triple.is_some()));
    if quotes.is_empty() && !graph.triples.iter().any(|it| it[1] == of_term[0]) {
        return None;
    }

    let axioms = graph.triples.iter().filter(|it| it[1] == ANNOTATED_SOURCE && has_weight(it[0]));
    let weighted = quotes.iter().filter(|it| it.has_weight).filter_map(|it| it.triple);
    let weighted: FxHashSet<Triple> =
        weighted.chain(axioms.filter_map(|it| triple(it[0], OF_AXIOM))).collect();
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
