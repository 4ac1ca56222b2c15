//! The syntaxes of ontology documents.

use std::fmt;
use std::path::Path;

use oxrdfio::{JsonLdProfileSet, RdfFormat};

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
    /// TriG. Its graphs are merged.
    TriG,
    /// N-Quads. Its graphs are merged.
    NQuads,
    /// JSON-LD. Its graphs are merged.
    JsonLd,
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
            "ttl" | "n3" => Self::Turtle,
            "nt" => Self::NTriples,
            "trig" => Self::TriG,
            "nq" => Self::NQuads,
            "jsonld" => Self::JsonLd,
            "omn" => Self::Manchester,
            "obo" => Self::Obo,
            _ => return None,
        })
    }

    /// `None` unless this is a syntax of RDF.
    pub(crate) fn rdf_format(self) -> Option<RdfFormat> {
        Some(match self {
            Self::RdfXml => RdfFormat::RdfXml,
            Self::Turtle => RdfFormat::Turtle,
            Self::NTriples => RdfFormat::NTriples,
            Self::TriG => RdfFormat::TriG,
            Self::NQuads => RdfFormat::NQuads,
            Self::JsonLd => RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() },
            Self::Functional | Self::OwlXml | Self::Manchester | Self::Obo => return None,
        })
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
            Self::TriG => "TriG",
            Self::NQuads => "N-Quads",
            Self::JsonLd => "JSON-LD",
        })
    }
}
