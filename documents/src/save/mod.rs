//! Saving axioms as a document.

mod writable;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use horned_owl::model::{HigherKinded, Kinded};
use scops_reasoner::owl::{AnnotatedAxiom, Axiom};

use crate::model::{SCOPS, with_standard};
use crate::{DocumentError, Header, Prefixes, Syntax, functional, owlxml, rdf};

/// Saves an ontology in the syntax that the extension of `path` stands for, or else in functional
/// syntax, gzipped after `.gz`. If the axioms cannot be written, the file is left as it was.
pub fn write(
    path: &Path,
    header: &Header,
    prefixes: &Prefixes,
    axioms: impl IntoIterator<Item = AnnotatedAxiom>,
) -> Result<(), DocumentError> {
    Draft::of_ontology(path, header, prefixes, axioms)?.save()
}

/// A file that is ready to be saved. With a draft of each, several files are saved only once it is
/// sure that all can be spelled.
pub struct Draft {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Draft {
    /// The file that [`write()`] saves.
    pub fn of_ontology(
        path: &Path,
        header: &Header,
        prefixes: &Prefixes,
        axioms: impl IntoIterator<Item = AnnotatedAxiom>,
    ) -> Result<Self, DocumentError> {
        let syntax = Syntax::from_extension(path).unwrap_or_default();
        Self::new(path, |out| write_to(out, syntax, header, prefixes, axioms))
    }

    /// A file of what `fill` writes, gzipped after `.gz`.
    pub fn new(
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, DocumentError> {
        let mut bytes = Vec::new();
        let filled = if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz")) {
            let mut encoder = GzEncoder::new(&mut bytes, Compression::default());
            fill(&mut encoder).and_then(|()| encoder.try_finish())
        } else {
            fill(&mut bytes)
        };
        filled.map_err(|error| unwritten(path, &error))?;
        Ok(Self { path: path.into(), bytes })
    }

    /// Writes the file.
    pub fn save(self) -> Result<(), DocumentError> {
        std::fs::write(&self.path, self.bytes).map_err(|error| unwritten(&self.path, &error))
    }
}

fn unwritten(path: &Path, error: &io::Error) -> DocumentError {
    DocumentError::Access { document: path.display().to_string(), cause: error.to_string() }
}

/// Writes an ontology. The same axioms give the same bytes, in whatever order they come.
pub fn write_to(
    out: impl Write,
    syntax: Syntax,
    header: &Header,
    prefixes: &Prefixes,
    axioms: impl IntoIterator<Item = AnnotatedAxiom>,
) -> io::Result<()> {
    let is_header = |axiom: &AnnotatedAxiom| {
        axiom.is_meta()
            || matches!(axiom.component, Axiom::Import(_) | Axiom::OntologyAnnotation(_))
    };
    let mut axioms: Vec<_> = axioms.into_iter().filter(|axiom| !is_header(axiom)).collect();
    axioms.iter_mut().for_each(|axiom| pair_lone_operand(&mut axiom.component));
    axioms
        .sort_unstable_by(|one, other| one.kind().cmp(&other.kind()).then_with(|| one.cmp(other)));
    axioms.dedup();
    writable::check(syntax, header, &axioms).map_err(io::Error::other)?;
    let mut prefixes = with_standard(prefixes);
    prefixes.retain(|name, iri| is_prefix_name(name) && oxiri::Iri::parse(iri.as_str()).is_ok());
    let mut annotations = axioms.iter().flat_map(|axiom| &axiom.ann);
    if annotations.any(|annotation| annotation.ap.starts_with(SCOPS))
        && !prefixes.values().any(|iri| iri == SCOPS)
    {
        prefixes.entry("scops".into()).or_insert(SCOPS.into());
    }
    if syntax == Syntax::JsonLd {
        // IRIs are written in full, and a prefix such as `urn` would change what they mean.
        prefixes.clear();
    }
    let mut out = BufWriter::new(out);
    match (syntax, syntax.rdf_format()) {
        (_, Some(format)) => rdf::write::write(&mut out, format, header, &prefixes, &axioms),
        (Syntax::Functional, _) => functional::write::write(&mut out, header, &prefixes, &axioms),
        (Syntax::OwlXml, _) => owlxml::write(&mut out, header, &prefixes, axioms),
        _ => Err(io::Error::other(format!(
            "{syntax} is read, but not written; use .ofn, .owx, .owl, .ttl, .nt, .trig, .nq or .jsonld"
        ))),
    }?;
    out.flush()
}

/// A name that is equal to itself is kept as a set of one, but every syntax demands two operands.
fn pair_lone_operand(axiom: &mut Axiom) {
    fn pair<T: Clone>(operands: &mut Vec<T>) {
        if let [lone] = &operands[..] {
            operands.push(lone.clone());
        }
    }
    match axiom {
        Axiom::EquivalentClasses(it) => pair(&mut it.0),
        Axiom::EquivalentObjectProperties(it) => pair(&mut it.0),
        Axiom::EquivalentDataProperties(it) => pair(&mut it.0),
        Axiom::SameIndividual(it) => pair(&mut it.0),
        _ => {}
    }
}

/// Whether every syntax can write a prefix of this name.
fn is_prefix_name(name: &str) -> bool {
    name.chars().next().is_none_or(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-')
}
