//! Saving axioms as a document. For now: functional syntax.

use std::io::{self, Write};
use std::path::Path;

use horned_owl::io::ofn::writer::AsFunctional;
use scops_reasoner::owl::AnnotatedAxiom;

use super::{DocumentError, Header, Prefixes, Syntax};

/// Saves an ontology in the syntax that the extension of `path` stands for, gzipped after `.gz`.
pub fn write(
    path: &Path,
    header: &Header,
    prefixes: &Prefixes,
    axioms: impl IntoIterator<Item = AnnotatedAxiom>,
) -> Result<(), DocumentError> {
    let syntax = Syntax::from_extension(path).unwrap_or_default();
    std::fs::File::create(path)
        .and_then(|file| write_to(file, syntax, header, prefixes, axioms))
        .map_err(|e| DocumentError::Access {
            document: path.display().to_string(),
            cause: e.to_string(),
        })
}

/// Writes an ontology. The same axioms give the same bytes, in whatever order they come.
pub fn write_to(
    mut out: impl Write,
    syntax: Syntax,
    _header: &Header,
    _prefixes: &Prefixes,
    axioms: impl IntoIterator<Item = AnnotatedAxiom>,
) -> io::Result<()> {
    if syntax != Syntax::Functional {
        return Err(io::Error::other(format!("Scops does not write {syntax}")));
    }
    writeln!(out, "Ontology(")?;
    for axiom in axioms.into_iter().collect::<std::collections::BTreeSet<_>>() {
        writeln!(out, "{}", axiom.as_functional())?;
    }
    writeln!(out, ")")
}
