//! The triple terms of RDF 1.2, in plain triples: each is a blank node with its three parts.

use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef, TripleRef};

pub(crate) const REIFIES: NamedNodeRef =
    NamedNodeRef::new_unchecked("http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies");

/// From the node of a triple term to its subject, predicate and object.
pub(crate) const PARTS: [NamedNodeRef; 3] = [
    NamedNodeRef::new_unchecked("http://www.w3.org/1999/02/22-rdf-syntax-ns#ttSubject"),
    NamedNodeRef::new_unchecked("http://www.w3.org/1999/02/22-rdf-syntax-ns#ttPredicate"),
    NamedNodeRef::new_unchecked("http://www.w3.org/1999/02/22-rdf-syntax-ns#ttObject"),
];

/// That `reifier` reifies `triple`, for whose term the node `term` stands.
pub(super) fn reification<'a>(
    reifier: NamedOrBlankNodeRef<'a>,
    term: NamedOrBlankNodeRef<'a>,
    triple: TripleRef<'a>,
) -> [TripleRef<'a>; 4] {
    [
        TripleRef::new(term, PARTS[0], triple.subject),
        TripleRef::new(term, PARTS[1], triple.predicate),
        TripleRef::new(term, PARTS[2], triple.object),
        TripleRef::new(reifier, REIFIES, term),
    ]
}
