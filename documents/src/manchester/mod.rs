//! Manchester syntax: documents, and single axioms as Protégé shows them.

mod expression;
mod frames;
pub(crate) mod literal;
mod swrl;
pub(crate) mod typed;
mod words;

use scops_reasoner::owl::EntityKind;

use self::words::OWN_DATATYPES;
use crate::error::Parsed;
use crate::reading::cursor::Cursor;
use crate::reading::signature::Kinds;
use crate::reading::{Reading, Scope};

const PUNCTUATION: &[u8] = b"()[]{},<>\"";

/// The keywords that start a frame about one entity.
pub(crate) const ENTITY_FRAMES: [(&str, EntityKind); 6] = [
    ("Class", EntityKind::Class),
    ("ObjectProperty", EntityKind::ObjectProperty),
    ("DataProperty", EntityKind::DataProperty),
    ("AnnotationProperty", EntityKind::AnnotationProperty),
    ("Individual", EntityKind::NamedIndividual),
    ("Datatype", EntityKind::Datatype),
];

struct Parser<'t, 's, S>(Cursor<'t, 's, S>);

/// The first pass over a document: its prefixes, IRIs and imports, and the kinds that it declares.
pub(crate) fn survey(text: &str, reading: &mut Reading) -> Parsed<()> {
    let mut parser = Parser::new(text, reading.limits.nesting_depth, reading);
    parser.preamble()?;
    while parser.0.peek().is_some() {
        parser.0.scope.step(0)?;
        if parser.section("Import") {
            let import = parser.0.iri(None)?;
            parser.0.scope.import(import);
        } else if let Some(kind) = parser.entity_frame() {
            parser.annotations()?;
            let is_own = kind == EntityKind::Datatype && OWN_DATATYPES.contains(&parser.0.token());
            if parser.at_lone_name() && !is_own {
                let iri = parser.0.iri(Some(kind))?;
                parser.0.scope.signature.add(&iri, Kinds::of(kind));
            }
        } else if !parser.prefix()? {
            parser.0.take();
        }
    }
    Ok(())
}

/// The second pass, once the kinds of all documents are known: the axioms.
pub(crate) fn read(text: &str, reading: &mut Reading) -> Parsed<()> {
    let mut parser = Parser::new(text, reading.limits.nesting_depth, reading);
    parser.preamble()?;
    while parser.0.peek().is_some() {
        if parser.section("Import") {
            parser.0.iri(None)?;
        } else if parser.prefix()? {
            parser.0.flaws.note("keywords were read in spite of their place", "Prefix:");
        } else if parser.at_section("Annotations") {
            let start = parser.0.at;
            for annotation in parser.annotation_list()? {
                parser.0.scope.annotate_header(annotation).map_err(|fault| fault.at(start))?;
            }
        } else {
            for (start, axiom) in parser.frame()? {
                parser.0.scope.tell(axiom).map_err(|fault| fault.at(start))?;
            }
        }
    }
    let warnings = parser.0.flaws.warnings();
    reading.document.warnings.extend(warnings);
    Ok(())
}

impl Parser<'_, '_, Reading<'_>> {
    fn preamble(&mut self) -> Parsed<()> {
        while self.prefix()? {}
        if self.section("Ontology") && self.at_iri() {
            self.0.scope.document.header.iri = Some(self.0.iri(None)?);
            if self.at_iri() {
                self.0.scope.document.header.version = Some(self.0.iri(None)?);
            }
        }
        Ok(())
    }

    fn at_iri(&mut self) -> bool {
        self.0.token().contains([':', '<']) && !self.at_break()
    }

    /// Reads the declaration of a prefix, if one comes next.
    fn prefix(&mut self) -> Parsed<bool> {
        if !self.section("Prefix") {
            return Ok(false);
        }
        let written = self.0.token();
        if !self.0.is_name(written) || written.starts_with('<') {
            return Err(self.0.expected("a prefix name that ends in a colon"));
        }
        let name = written.strip_suffix(':').unwrap_or(written);
        if name == written {
            self.0.flaws.note("prefix names were read though they lack their colon", name);
        }
        self.0.take();
        if self.0.peek() != Some(b'<') {
            return Err(self.0.expected("an IRI in angle brackets"));
        }
        let iri = self.0.iri(None)?;
        self.0.scope.declare_prefix(name, &iri);
        Ok(true)
    }
}

impl<'t, 's, S: Scope> Parser<'t, 's, S> {
    fn new(text: &'t str, depth: usize, scope: &'s mut S) -> Self {
        Self(Cursor::new(text, PUNCTUATION, depth.saturating_add(1), scope))
    }

    fn entity_frame(&mut self) -> Option<EntityKind> {
        ENTITY_FRAMES.into_iter().find(|(keyword, _)| self.section(keyword)).map(|it| it.1)
    }

    /// The token after the next one.
    fn second_token(&mut self) -> &'t str {
        let start = self.0.at;
        self.0.take();
        let second = self.0.token();
        self.0.at = start;
        second
    }

    /// Whether a name comes next that is the whole subject of its frame.
    fn at_lone_name(&mut self) -> bool {
        let start = self.0.at;
        let name = self.0.token();
        let is_name = self.0.is_name(name) && !self.at_break();
        self.0.take();
        let is_lone = is_name && self.at_break();
        self.0.at = start;
        is_lone
    }

    /// One item or more, with commas between them.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.0.eat(",") {
            self.0.scope.step(self.0.at)?;
            items.push(item(self)?);
        }
        Ok(items)
    }
}
