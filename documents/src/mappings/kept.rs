//! What a repair leaves of a mapping file.

use std::io::{self, Write};

use horned_owl::model::AnnotationValue;
use rustc_hash::FxHashSet;
use scops_reasoner::Repair;
use scops_reasoner::owl::AnnotatedAxiom;
use scops_reasoner::vocabulary::{ROW, SOURCE};

use super::{Layout, MappingFile};

/// A mapping file without the rows whose axioms a repair has changed or lacks.
pub struct KeptMappings<'a> {
    file: &'a MappingFile,
    kept: usize,
    /// The positions of the rows that go, in order.
    removed: Vec<usize>,
}

impl<'a> KeptMappings<'a> {
    /// The `repair` is that of the knowledge base that the file was loaded into.
    pub fn new(file: &'a MappingFile, repair: &Repair) -> Self {
        let position = |axiom| position(axiom, &file.name);
        let mut whole: FxHashSet<usize> = repair.axioms.iter().filter_map(position).collect();
        for edited in repair.edits.iter().filter_map(|edit| position(&edit.axiom.axiom)) {
            whole.remove(&edited);
        }
        let rows = &file.rows.rows;
        let told = (0..rows.len()).filter(|&position| rows[position].mapping.is_ok());
        let (kept, removed): (Vec<_>, _) = told.partition(|position| whole.contains(position));
        Self { file, kept: kept.len(), removed }
    }

    /// How many rows are axioms that the repair has unchanged.
    pub fn kept(&self) -> usize {
        self.kept
    }

    /// How many rows go: the repair removes or weakens them, or they weigh nothing.
    pub fn removed(&self) -> usize {
        self.removed.len()
    }

    /// How many rows gave no axiom. Nothing was found against them, so they stay in the file.
    pub fn skipped(&self) -> usize {
        self.file.rows.rows.len() - self.kept() - self.removed()
    }

    /// Writes the file in the format that it came in.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let MappingFile { text, form, rows, .. } = self.file;
        match &rows.layout {
            Layout::Spans { preface, spans } => {
                let cuts = self.removed.iter().map(|&position| spans[position].clone());
                out.write_all(&form.restore(preface, text, cuts))
            }
            Layout::Triples(rewriter) => rewriter.write_without(&self.removed, out),
        }
    }
}

/// The position of the row that an axiom came from, if it came from the file of this name.
fn position(axiom: &AnnotatedAxiom, file: &str) -> Option<usize> {
    let value = |property: &str| match &axiom.ann.iter().find(|it| &*it.ap.0 == property)?.av {
        AnnotationValue::Literal(literal) => Some(literal.literal()),
        _ => None,
    };
    value(SOURCE).filter(|source| *source == file)?;
    value(ROW)?.parse::<usize>().ok()?.checked_sub(1)
}
