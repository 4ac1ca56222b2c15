//! The YAML that describes a table: in the comments above it, or in a file beside it.
//!
//! Only the slots that are needed are parsed, so free text and flaws elsewhere do no harm.

use saphyr_parser::{Event, Parser};

use crate::Prefixes;
use crate::error::{Fault, Parsed, excerpt};

/// What the rows cannot be read without.
#[derive(Default)]
pub(crate) struct Metadata {
    /// `None` without a `curie_map`.
    pub(super) prefixes: Option<Prefixes>,
    /// Whether all subjects, and whether all objects, are literals.
    pub(super) are_literals: [bool; 2],
}

impl Metadata {
    /// The lines of `yaml` are those of its file.
    pub fn parse(yaml: &str) -> Parsed<Self> {
        let is_literal = |name| {
            let scalars = Slot::find(yaml, name).and_then(|slot| slot.scalars().ok());
            scalars.is_some_and(|it| it.iter().any(|(value, _)| super::is_literal(value)))
        };
        Ok(Self {
            prefixes: Slot::find(yaml, "curie_map").map(|slot| slot.prefixes()).transpose()?,
            are_literals: ["subject_type", "object_type"].map(is_literal),
        })
    }
}

/// One key with its value.
struct Slot {
    yaml: String,
    lines_before: usize,
}

impl Slot {
    fn find(yaml: &str, name: &str) -> Option<Self> {
        let key = |line: &str| line.split(':').next().map(|it| it.trim_matches([' ', '"']) == name);
        let lines_before = yaml.lines().position(|line| key(line) == Some(true))?;
        let mut lines = yaml.lines().skip(lines_before);
        let first = lines.next()?;
        let indent = |line: &str| line.find(|it| it != ' ' && it != '}').unwrap_or(usize::MAX);
        let inside = lines
            .take_while(|line| indent(line) > indent(first) || line.trim_start().starts_with('#'));
        let yaml = Vec::from_iter([first].into_iter().chain(inside)).join("\n");
        Some(Self { yaml, lines_before })
    }

    /// The key and all scalars of its value, each with its line.
    fn scalars(&self) -> Parsed<Vec<(String, usize)>> {
        let (mut scalars, mut depth) = (Vec::new(), 0);
        for event in Parser::new_from_str(&self.yaml) {
            let (event, span) =
                event.map_err(|error| self.fault(error.marker().line(), error.info()))?;
            match event {
                Event::Scalar(text, ..) => scalars.push((text.into_owned(), span.start.line())),
                Event::MappingStart(..) if depth < 2 => depth += 1,
                Event::MappingStart(..) | Event::SequenceStart(..) | Event::Alias(_) => {
                    return Err(self.fault(span.start.line(), "expected `prefix: IRI`"));
                }
                _ => {}
            }
        }
        Ok(scalars)
    }

    fn prefixes(&self) -> Parsed<Prefixes> {
        let mut prefixes = Prefixes::new();
        for pair in self.scalars()?.get(1..).unwrap_or_default().chunks_exact(2) {
            let ((name, line), (iri, _)) = (&pair[0], &pair[1]);
            if prefixes.insert(name.clone(), iri.clone()).is_some_and(|other| other != *iri) {
                return Err(self.fault(*line, &format!("`{}` has two IRIs", excerpt(name, 40))));
            }
        }
        Ok(prefixes)
    }

    fn fault(&self, line: usize, cause: &str) -> Fault {
        let line = self.lines_before + line.min(self.yaml.lines().count());
        Fault::syntax(format!("in the curie_map: {cause}")).on_line(line as u64)
    }
}
