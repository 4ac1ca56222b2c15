//! From the text of an RDF document to its triples. It knows no OWL.
//!
//! A flaw with one likely meaning is read in that meaning and noted in [`Flaws`]. Any other is an
//! error.

mod flaws;
mod json_ld;
mod rdf_xml;
pub(crate) mod reified;
#[cfg(test)]
mod tests;
mod turtle;

use oxrdf::QuadRef;
use scops_reasoner::Monitor;

pub(crate) use self::flaws::Flaws;
pub(crate) use self::turtle::dialect;
use crate::error::Parsed;
use crate::model::{STANDARD_PREFIXES, SWRLB};
use crate::{Limits, Prefixes, Syntax};

const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// Takes a triple with its graph, and the text that was read to find it. That is empty in JSON-LD.
pub(crate) type QuadSink<'a> = dyn FnMut(QuadRef, &[u8]) -> Parsed<()> + 'a;

/// Gives the text of the JSON-LD context with this IRI.
pub(crate) type Contexts<'a> = dyn Fn(&str) -> Parsed<String> + 'a;

/// What a parser is given beside the text.
#[derive(Clone, Copy)]
pub(crate) struct Parser<'a> {
    /// The absolute IRI against which relative ones are resolved.
    pub base: &'a str,
    pub limits: &'a Limits,
    pub monitor: &'a Monitor,
    pub contexts: &'a Contexts<'a>,
    /// Whether the text read must end on the triple's own line, which is slower.
    pub is_exact: bool,
}

/// What a parser finds beside triples.
#[derive(Default)]
pub(crate) struct Notes {
    pub prefixes: Prefixes,
    pub flaws: Flaws,
}

impl Parser<'_> {
    /// Hands the triples of all graphs to `sink`.
    pub fn parse(self, text: &str, syntax: Syntax, sink: &mut QuadSink) -> Parsed<Notes> {
        let mut notes = match syntax {
            Syntax::RdfXml => rdf_xml::parse(text, self, sink),
            Syntax::JsonLd => json_ld::parse(text, self, sink),
            _ => turtle::parse(text, syntax, self, sink),
        }?;
        notes.prefixes.values().for_each(|namespace| notes.flaws.check_namespace(namespace));
        Ok(notes)
    }
}

/// The namespace that a prefix stands for by custom, in a document that does not declare it.
pub(crate) fn customary_namespace(prefix: &str) -> Option<&'static str> {
    Some(match prefix {
        "dc" | "dcterms" => "http://purl.org/dc/terms/",
        "foaf" => "http://xmlns.com/foaf/0.1/",
        "prov" => "http://www.w3.org/ns/prov#",
        "schema" => "http://schema.org/",
        "skos" => "http://www.w3.org/2004/02/skos/core#",
        "swrl" => "http://www.w3.org/2003/11/swrl#",
        "swrlb" => SWRLB,
        "xml" => XML,
        _ => return standard_namespace(prefix),
    })
}

fn standard_namespace(prefix: &str) -> Option<&'static str> {
    STANDARD_PREFIXES.into_iter().find(|it| it.0 == prefix).map(|it| it.1)
}
