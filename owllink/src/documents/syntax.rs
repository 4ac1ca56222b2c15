//! The syntaxes of ontology documents.

use std::fmt;
use std::path::Path;

use super::error::{Fault, Parsed, excerpt};
use super::plain_xml;

/// A syntax for ontology documents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// OWL 2 functional-style syntax.
    #[default]
    Functional,
    /// OWL/XML.
    OwlXml,
    /// RDF/XML.
    RdfXml,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// Manchester syntax. It is read, but not written.
    Manchester,
    /// The OBO flat file format. It is read, but not written.
    Obo,
}

impl Syntax {
    /// The syntax that a file's extension stands for, looking past a final `.gz`.
    pub fn from_extension(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        Some(match extension {
            "ofn" | "fss" => Self::Functional,
            "owx" => Self::OwlXml,
            "owl" | "rdf" | "rdfs" | "xml" => Self::RdfXml,
            "ttl" => Self::Turtle,
            "nt" => Self::NTriples,
            "omn" => Self::Manchester,
            "obo" => Self::Obo,
            _ => return None,
        })
    }

    /// The syntax that a text is in, judged by how it starts.
    pub(super) fn detect(text: &str) -> Parsed<Self> {
        let mut lines = text.lines().map(str::trim_start);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with(['#', '!']));
        let first = first.ok_or_else(|| Fault::syntax("the document is empty"))?;
        let offset = first.as_ptr().addr() - text.as_ptr().addr();
        let start = &text[offset..];
        let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
        let (word, rest) = start.split_at(start.find(|c| !is_name(c)).unwrap_or(start.len()));
        let is_tag = rest.starts_with(':') && rest[1..].starts_with(char::is_whitespace);
        let has_directive = || text.lines().any(|line| line.starts_with(['@', 'P', 'B']));
        Ok(match word {
            "Prefix" | "Ontology" if rest.trim_start().starts_with('(') => Self::Functional,
            "Prefix" | "Ontology" | "Class" | "ObjectProperty" | "DataProperty" | "Individual"
                if rest.starts_with(':') =>
            {
                Self::Manchester
            }
            _ if ["prefix", "base"].contains(&&*word.to_lowercase()) => Self::Turtle,
            _ if start.starts_with("@prefix") || start.starts_with("@base") => Self::Turtle,
            _ if ["[Term]", "[Typedef]", "[Instance]"].iter().any(|s| start.starts_with(s)) => {
                Self::Obo
            }
            _ if is_tag && word.starts_with(|c: char| c.is_ascii_lowercase()) => Self::Obo,
            _ if is_xml(start) => Self::of_xml(start).map_err(|fault| fault.at(offset))?,
            _ if start.starts_with('<') || start.starts_with("_:") => {
                if has_directive() {
                    Self::Turtle
                } else {
                    Self::NTriples
                }
            }
            _ if start.starts_with('[') => Self::Turtle,
            _ => {
                let cause = format!(
                    "not RDF/XML, Turtle, N-Triples, OWL/XML, functional syntax, Manchester syntax \
                     or OBO: it starts with `{}`",
                    excerpt(first, 40)
                );
                return Err(Fault::syntax(cause).at(offset));
            }
        })
    }

    fn of_xml(text: &str) -> Parsed<Self> {
        let (_, root) = plain_xml::prolog(text)?;
        let tag = text[root..].split('>').next().unwrap_or_default();
        let name = tag.split([' ', '\t', '\n', '/']).next().unwrap_or_default();
        match name.rsplit([':', '<']).next() {
            Some("Ontology") if !tag.contains(":about") => Ok(Self::OwlXml),
            Some("RDF") => Ok(Self::RdfXml),
            _ if tag.contains("22-rdf-syntax-ns#") || tag.contains("&rdf;") => Ok(Self::RdfXml),
            _ => Err(Fault::syntax(format!(
                "XML, but neither RDF/XML nor OWL/XML: its root is `{}>`",
                excerpt(name, 40)
            ))),
        }
    }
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

impl fmt::Display for Syntax {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Functional => "functional syntax",
            Self::OwlXml => "OWL/XML",
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
            Self::Manchester => "Manchester syntax",
            Self::Obo => "OBO",
        })
    }
}
