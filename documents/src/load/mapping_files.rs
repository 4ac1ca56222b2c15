//! Tells mapping files from ontologies, and finds the metadata beside an SSSOM table.

use super::context;
use super::open::{Location, Opener};
use crate::error::Fault;
use crate::mappings::Rows;
use crate::mappings::sssom::{self, Metadata, Table};
use crate::reading::Document;
use crate::triples::Parser;
use crate::{DocumentError, Syntax};

/// The rows of a document, if it is a mapping file. A table is in no `syntax` of ontologies.
pub(super) fn rows(
    text: &str,
    syntax: Option<Syntax>,
    location: &Location,
    document: &mut Document,
    opener: Opener,
) -> Result<Option<Rows>, DocumentError> {
    let in_document = |fault: Fault| fault.in_document(&location.name(), text.as_bytes());
    let (limits, monitor) = (&opener.options.limits, opener.monitor);
    if let Some(syntax) = syntax {
        let contexts = &|iri: &str| context::text(iri, opener);
        let parser = Parser { base: &document.base, limits, monitor, contexts, is_exact: false };
        let rows = Rows::of_alignment(text, syntax, parser, &mut document.warnings);
        monitor.check().map_err(DocumentError::Stopped)?;
        return rows.map_err(in_document);
    }
    let Some(table) = Table::find(text) else { return Ok(None) };
    let (metadata, side_file) = match table.metadata().map_err(in_document)? {
        Some(metadata) => (metadata, String::new()),
        None => side_file(location, &mut document.warnings, opener)?,
    };
    monitor.begin("reading", text.len());
    Rows::of_table(&table, metadata, &side_file, document, monitor).map(Some).map_err(in_document)
}

/// The metadata in the YAML file beside a table, and its text. Both are empty if there is none.
fn side_file(
    table: &Location,
    warnings: &mut Vec<String>,
    opener: Opener,
) -> Result<(Metadata, String), DocumentError> {
    let Location::File(path) = table else { return Ok(Default::default()) };
    let found = sssom::side_files(path).into_iter().find(|it| opener.has_file(it));
    let Some(location) = found.map(Location::File) else { return Ok(Default::default()) };
    let yaml = opener.text(&location, warnings)?;
    let metadata = Metadata::parse(&yaml).map_err(|it| it.in_document(&location.name(), &[]))?;
    Ok((metadata, yaml))
}
