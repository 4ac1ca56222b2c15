//! SSSOM/TSV, the table of the Simple Standard for Sharing Ontological Mappings.

mod metadata;
mod table;

use std::ops::Range;
use std::path::{Path, PathBuf};

use scops_reasoner::Monitor;
use scops_reasoner::owl;

pub(crate) use self::metadata::Metadata;
pub(crate) use self::table::Table;
use self::table::{IDS, Record};
use super::row::{self, Mapping, Row, SKOS};
use super::skipped::{Reason, Skip};
use crate::Prefixes;
use crate::error::{Fault, Parsed, excerpt};
use crate::model::STANDARD_PREFIXES;
use crate::reading::Document;
use crate::text::flaws::Flaws;

const NO_TERM: &str = "https://w3id.org/sssom/NoTermFound";

/// Those that need no entry in the `curie_map`, beside the standard ones.
const BUILT_IN_PREFIXES: [(&str, &str); 4] = [
    ("skos", SKOS),
    ("sssom", "https://w3id.org/sssom/"),
    ("semapv", "https://w3id.org/semapv/vocab/"),
    ("linkml", "https://w3id.org/linkml/"),
];

/// Where the metadata of the table at `path` may be, if it does not hold them itself.
pub(crate) fn side_files(path: &Path) -> [PathBuf; 4] {
    let is_gzipped = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz"));
    let path = if is_gzipped { &path.with_extension("") } else { path };
    ["yml", "yaml", "sssom.yml", "sssom.yaml"].map(|extension| path.with_extension(extension))
}

impl Table<'_> {
    /// The metadata in the comments, if they have a `curie_map`.
    pub fn metadata(&self) -> Parsed<Option<Metadata>> {
        Ok(Some(Metadata::parse(&self.comments()?)?).filter(|it| it.prefixes.is_some()))
    }

    /// The rows, and where each is in the text.
    pub(super) fn rows(
        &self,
        metadata: Metadata,
        document: &mut Document,
        monitor: &Monitor,
    ) -> Parsed<(Vec<Row>, Vec<Range<usize>>)> {
        let required = |name| {
            self.column(name)?.ok_or_else(|| self.fault(format!("there is no column `{name}`")))
        };
        let mut reader = Reader {
            width: self.width(),
            ids: [required(IDS[0])?, required(IDS[1])?, required(IDS[2])?],
            types: [self.column("subject_type")?, self.column("object_type")?],
            modifier: self.column("predicate_modifier")?,
            confidence: self.column("confidence")?,
            prefixes: metadata.prefixes.unwrap_or_default(),
            are_literals: metadata.are_literals,
            flaws: Flaws::default(),
        };
        let (mut rows, mut spans) = (Vec::new(), Vec::new());
        self.records(|record| {
            monitor.advance(record.span.len()).map_err(Fault::stopped)?;
            if let Some(mapping) = reader.mapping(&record)? {
                rows.push(Row { line: Some(record.line), mapping });
                spans.push(record.span);
            }
            Ok(())
        })?;
        document.warnings.extend(reader.flaws.warnings());
        document.prefixes = reader.prefixes;
        Ok((rows, spans))
    }

    /// The YAML of a side file as comments for the top of this table. Each line is one cell that
    /// starts with `#`, so no spreadsheet takes any of it for a formula.
    pub(super) fn embed(&self, yaml: &str) -> String {
        let comment = |line: &str| match line.contains(self.delimiter) {
            true => format!("\"#{}\"\n", line.replace('"', "\"\"")),
            false => format!("#{line}\n"),
        };
        yaml.split_terminator(['\n', '\r']).map(comment).collect()
    }
}

/// The positions of the columns, and what else gives a record its meaning.
struct Reader {
    width: usize,
    ids: [usize; 3],
    types: [Option<usize>; 2],
    modifier: Option<usize>,
    confidence: Option<usize>,
    prefixes: Prefixes,
    are_literals: [bool; 2],
    flaws: Flaws,
}

impl Reader {
    /// `None` for a comment.
    fn mapping(&mut self, Record { cells, .. }: &Record) -> Parsed<Option<Result<Mapping, Skip>>> {
        let cell = |column: Option<usize>| column.and_then(|it| cells.get(it)).unwrap_or("").trim();
        let ids = self.ids.map(|column| cell(Some(column)));
        if cells[0].starts_with('#') {
            return Ok((!ids.contains(&"")).then(|| Err(Reason::Comment.of(&cells[0]))));
        }
        if cells.iter().skip(self.width).any(|extra| !extra.trim().is_empty()) {
            let (cells, width) = (cells.len(), self.width);
            return Err(Fault::syntax(format!("the row has {cells} cells for {width} columns")));
        }
        let confidence = row::confidence(cell(self.confidence))?;
        let has_literal =
            |side: usize| self.are_literals[side] || is_literal(cell(self.types[side]));
        if has_literal(0) || has_literal(1) {
            return Ok(Some(Err(Reason::NoTerm.of("rdfs literal"))));
        }
        let [subject, predicate, object] = [0, 1, 2].map(|at| self.expand(ids[at], IDS[at]));
        let (subject, predicate, object) = (subject?, predicate?, object?);
        if self.confidence.is_some_and(|column| column >= cells.len()) {
            self.flaws.note("rows that end before their confidence were read without one", ids[0]);
        }
        Ok(Some(match cell(self.modifier) {
            not if not.eq_ignore_ascii_case("not") => Err(Reason::Negated.of(ids[0])),
            "" if subject == NO_TERM || object == NO_TERM => Err(Reason::NoTerm.of(ids[0])),
            "" => Mapping::new([owl::iri(&subject), owl::iri(&object)], &predicate, confidence),
            other => {
                let other = excerpt(other, 40);
                return Err(Fault::syntax(format!(
                    "the predicate_modifier `{other}` is not `Not`"
                )));
            }
        }))
    }

    /// The IRI that a CURIE stands for. A full IRI stands for itself.
    fn expand(&self, id: &str, column: &str) -> Parsed<String> {
        let fault = |cause| Fault::syntax(format!("the {column} `{}` {cause}", excerpt(id, 80)));
        if let Some(iri) = id.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            return Ok(iri.into());
        }
        let (prefix, local) = match id.split_once(':') {
            Some(parts) => parts,
            None if id.is_empty() => return Err(Fault::syntax(format!("the row has no {column}"))),
            None => return Err(fault("is neither `prefix:name` nor an IRI".into())),
        };
        let mut built_in = STANDARD_PREFIXES.into_iter().chain(BUILT_IN_PREFIXES);
        let built_in = || built_in.find(|it| it.0 == prefix).map(|it| it.1);
        match self.prefixes.get(prefix).map(String::as_str).or_else(built_in) {
            _ if local.starts_with("//") => Ok(id.into()),
            Some(namespace) => Ok([namespace, local].concat()),
            None if ["urn", "file", "tag", "mailto"].contains(&prefix) => Ok(id.into()),
            None => Err(fault(format!(
                "has the prefix `{}`, which is not in the curie_map",
                excerpt(prefix, 40)
            ))),
        }
    }
}

fn is_literal(entity_type: &str) -> bool {
    entity_type == "rdfs literal"
}
