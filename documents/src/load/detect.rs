//! Tells the syntaxes apart by their content.

use crate::error::{Fault, Parsed, excerpt};
use crate::{Syntax, triples, xml};

/// The syntax that a text is in, judged by how it starts.
pub(super) fn detect(text: &str) -> Parsed<Syntax> {
    let mut lines = text.lines().map(str::trim_start);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(['#', '!']));
    let first = first.ok_or_else(|| Fault::syntax("the document is empty"))?;
    let offset = first.as_ptr().addr() - text.as_ptr().addr();
    let start = &text[offset..];
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let (word, rest) = start.split_at(start.find(|c| !is_name(c)).unwrap_or(start.len()));
    let is_tag = rest.starts_with(':') && rest[1..].starts_with(char::is_whitespace);
    let is_prefixed = rest.starts_with(':')
        && (word.is_empty() || word == "_" || triples::customary_namespace(word).is_some());
    Ok(match word {
        "Prefix" | "Ontology" if rest.trim_start().starts_with('(') => Syntax::Functional,
        "Prefix" | "Ontology" | "Class" | "ObjectProperty" | "DataProperty" | "Individual"
            if rest.starts_with(':') =>
        {
            Syntax::Manchester
        }
        _ if ["prefix", "base", "graph", "version"].contains(&&*word.to_lowercase())
            && !(is_tag && word == "version") =>
        {
            triples::dialect(start)
        }
        _ if ["@prefix", "@base", "@version"].iter().any(|it| start.starts_with(it)) => {
            triples::dialect(start)
        }
        _ if ["[Term]", "[Typedef]", "[Instance]"].iter().any(|s| start.starts_with(s)) => {
            Syntax::Obo
        }
        _ if is_tag && word.starts_with(|c: char| c.is_ascii_lowercase()) => Syntax::Obo,
        _ if is_xml(start) => of_xml(start).map_err(|fault| fault.at(offset))?,
        _ if is_json(start) => Syntax::JsonLd,
        _ if is_prefixed || start.starts_with(['<', '[', '(', '{']) => triples::dialect(start),
        _ => {
            let cause = format!(
                "not RDF/XML, Turtle, N-Triples, TriG, N-Quads, JSON-LD, OWL/XML, functional \
                 syntax, Manchester syntax, OBO or SSSOM: it starts with `{}`",
                excerpt(first, 40)
            );
            return Err(Fault::syntax(cause).at(offset));
        }
    })
}

fn of_xml(text: &str) -> Parsed<Syntax> {
    let (_, root) = xml::prolog(text)?;
    let tag = text[root..].split('>').next().unwrap_or_default();
    let name = tag.split([' ', '\t', '\n', '/']).next().unwrap_or_default();
    match name.rsplit([':', '<']).next() {
        Some("Ontology") if !tag.contains(":about") => Ok(Syntax::OwlXml),
        Some("RDF") => Ok(Syntax::RdfXml),
        _ if tag.contains("22-rdf-syntax-ns#") || tag.contains("&rdf;") => Ok(Syntax::RdfXml),
        _ => Err(Fault::syntax(format!(
            "XML, but neither RDF/XML nor OWL/XML: its root is `{}>`",
            excerpt(name, 40)
        ))),
    }
}

/// Tells an object or array from a graph of TriG and a blank node of Turtle.
fn is_json(start: &str) -> bool {
    let marks: String = start.chars().filter(|it| !it.is_whitespace()).take(3).collect();
    marks.starts_with("{\"") || marks.starts_with("[{") || marks == "[]"
}

/// Tells a tag from an IRI in angle brackets. A root element that matters declares a namespace.
fn is_xml(start: &str) -> bool {
    let Some(tag) = start.strip_prefix('<').and_then(|rest| rest.split('>').next()) else {
        return false;
    };
    tag.starts_with(['?', '!']) || tag.contains("xmlns") && tag.contains('=') || {
        let name = tag.split_whitespace().next();
        matches!(name, Some("Ontology" | "rdf:RDF" | "html"))
    }
}
