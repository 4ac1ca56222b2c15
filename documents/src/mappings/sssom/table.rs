//! The shape of an SSSOM file: comments, a line of column names, and records.

use std::ops::Range;

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::error::{Fault, Parsed};

pub(super) const IDS: [&str; 3] = ["subject_id", "predicate_id", "object_id"];

/// SSSOM has tabs. A spreadsheet may have saved it with one of the others.
const DELIMITERS: [char; 3] = ['\t', ',', ';'];

/// How many lines that are no comments may stand above the column names.
const MOST_TITLES: usize = 10;

pub(crate) struct Table<'t> {
    text: &'t str,
    pub(super) delimiter: char,
    /// In lower case, with `_` for a space.
    columns: Vec<String>,
    /// Where the column names are, with their line feed.
    head: Range<usize>,
}

pub(super) struct Record<'r> {
    pub cells: &'r StringRecord,
    pub line: usize,
    /// Where it is in the text, with its line feed.
    pub span: Range<usize>,
}

impl<'t> Table<'t> {
    /// `None` unless a line near the top names a column of SSSOM.
    pub fn find(text: &'t str) -> Option<Self> {
        let lines = text.split_inclusive('\n').filter(|line| !is_comment(line));
        lines.take(MOST_TITLES + 1).find_map(|line| {
            DELIMITERS.into_iter().find_map(|delimiter| {
                let name = |cell: &str| cell.trim().to_lowercase().replace(' ', "_");
                let columns: Vec<_> = cells(line, delimiter).iter().map(name).collect();
                let start = line.as_ptr().addr() - text.as_ptr().addr();
                let is_sssom = columns.iter().any(|it| IDS.contains(&it.as_str()));
                is_sssom.then(|| Self { text, delimiter, columns, head: start..start + line.len() })
            })
        })
    }

    pub(super) fn width(&self) -> usize {
        self.columns.len()
    }

    pub(super) fn column(&self, name: &str) -> Parsed<Option<usize>> {
        let position = self.columns.iter().position(|it| it == name);
        if position != self.columns.iter().rposition(|it| it == name) {
            return Err(self.fault(format!("there are two columns `{name}`")));
        }
        Ok(position)
    }

    /// A fault in the column names.
    pub(super) fn fault(&self, cause: String) -> Fault {
        Fault::syntax(cause).at(self.head.start)
    }

    /// The comments above the column names, line for line, without what a spreadsheet adds.
    pub(super) fn comments(&self) -> Parsed<String> {
        let mut yaml = String::new();
        for (number, line) in (1..).zip(self.text[..self.head.start].lines()) {
            let cells = cells(line, self.delimiter);
            let unquoted = Vec::from_iter(&cells).join(&self.delimiter.to_string());
            let line = if line.starts_with('"') { &unquoted } else { line };
            if let Some(comment) = line.trim_start().strip_prefix('#') {
                yaml += &comment.trim_end_matches([self.delimiter, ' ']).replace('\t', "  ");
            } else if !is_comment(line) && cells.iter().filter(|it| !it.is_empty()).count() > 2 {
                return Err(Fault::syntax("a row stands above the column names").on_line(number));
            }
            yaml.push('\n');
        }
        Ok(yaml)
    }

    /// Hands over the records that are not empty, and places what `read` finds wrong with them.
    pub(super) fn records(&self, mut read: impl FnMut(Record) -> Parsed<()>) -> Parsed<()> {
        let mut reader = reader(&self.text[self.head.end..], self.delimiter);
        let (mut cells, mut end) = (StringRecord::new(), self.head.end);
        let (mut line, mut counted) = (1, 0);
        while reader.read_record(&mut cells).map_err(|error| Fault::syntax(error).at(end))? {
            let start = self.text.len() - self.text[end..].trim_start_matches('\n').len();
            end = self.head.end + reader.position().byte() as usize;
            line += self.text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
            if cells.iter().any(|cell| !cell.trim().is_empty()) {
                let record = Record { cells: &cells, line, span: start..end };
                self.check(&cells).and_then(|()| read(record)).map_err(|it| it.at(start))?;
            }
        }
        Ok(())
    }

    /// A stray quotation mark would take the rows after it for the text of one cell.
    fn check(&self, cells: &StringRecord) -> Parsed<()> {
        let holds_row = |cell: &str| {
            cell.contains('\n')
                && (cell.contains('\t') || cell.matches(self.delimiter).count() + 1 >= self.width())
        };
        if cells.iter().any(holds_row) {
            return Err(Fault::syntax("a quotation mark is not closed within its row"));
        }
        Ok(())
    }
}

/// An empty row counts as a comment.
fn is_comment(line: &str) -> bool {
    line.trim_start_matches([' ', '"']).starts_with('#')
        || line.chars().all(|it| it.is_whitespace() || DELIMITERS.contains(&it))
}

fn cells(line: &str, delimiter: char) -> StringRecord {
    reader(line, delimiter).records().next().and_then(Result::ok).unwrap_or_default()
}

fn reader(text: &str, delimiter: char) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter as u8).has_headers(false).flexible(true);
    builder.from_reader(text.as_bytes())
}
