//! Reads OWL 2 functional-style syntax, handing over each axiom as soon as it ends.

mod axiom;
mod expression;
pub(crate) mod write;

use scops_reasoner::owl::{Axiom, ClassExpression};

use crate::error::{Fault, Parsed};
use crate::reading::cursor::Cursor;
use crate::reading::{Reading, Scope};

const PUNCTUATION: &[u8] = b"()<\"";

struct Parser<'t, 's, S>(Cursor<'t, 's, S>);

/// Reads a whole document.
pub(crate) fn read(text: &str, reading: &mut Reading) -> Parsed<()> {
    let mut parser = Parser::new(text, reading.limits.nesting_depth, reading);
    while parser.opens("Prefix")? {
        parser.prefix()?;
    }
    if !parser.opens("Ontology")? {
        return Err(parser.0.expected("`Prefix(` or `Ontology(`"));
    }
    parser.ontology()?;
    parser.0.expect_end()
}

/// Reads the axioms that a user typed.
pub(crate) fn axioms(text: &str, depth: usize, scope: &mut impl Scope) -> Parsed<Vec<Axiom>> {
    let mut parser = Parser::new(text, depth, scope);
    let mut axioms = Vec::new();
    while parser.0.peek().is_some() {
        axioms.push(parser.axiom()?.component);
    }
    Ok(axioms)
}

/// Reads a class expression that a user typed.
pub(crate) fn class_expression(
    text: &str,
    depth: usize,
    scope: &mut impl Scope,
) -> Parsed<ClassExpression> {
    let mut parser = Parser::new(text, depth, scope);
    let class = parser.class()?;
    parser.0.expect_end().map(|()| class)
}

impl Parser<'_, '_, Reading<'_>> {
    fn prefix(&mut self) -> Parsed<()> {
        let Some((name, _)) = self.0.token().split_once(':') else {
            return Err(self.0.expected("a prefix name that ends in a colon"));
        };
        self.0.advance(name.len() + 1);
        self.0.expect("=")?;
        if self.0.peek() != Some(b'<') {
            return Err(self.0.expected("an IRI in angle brackets"));
        }
        let iri = self.0.iri(None)?;
        self.0.scope.declare_prefix(name, &iri);
        self.close()
    }

    fn ontology(&mut self) -> Parsed<()> {
        if self.at_iri() {
            self.0.scope.document.header.iri = Some(self.0.iri(None)?);
        }
        if self.at_iri() {
            self.0.scope.document.header.version = Some(self.0.iri(None)?);
        }
        while !self.at_close() {
            let start = self.0.at;
            if self.opens("Import")? {
                let import = self.0.iri(None)?;
                self.0.scope.import(import);
                self.close()?;
            } else if let Some(annotation) = self.annotation()? {
                self.0.scope.annotate_header(annotation).map_err(|fault| fault.at(start))?;
            } else {
                let axiom = self.axiom()?;
                self.0.scope.tell(axiom).map_err(|fault| fault.at(start))?;
            }
        }
        self.close()
    }

    fn at_iri(&self) -> bool {
        self.0.token().contains([':', '<'])
    }
}

impl<'t, 's, S: Scope> Parser<'t, 's, S> {
    fn new(text: &'t str, depth: usize, scope: &'s mut S) -> Self {
        // `Ontology(` and the axiom itself are not nested expressions.
        Self(Cursor::new(text, PUNCTUATION, depth.saturating_add(2), scope))
    }

    /// Moves past `keyword(` if that comes next.
    fn opens(&mut self, keyword: &str) -> Parsed<bool> {
        if !self.0.rest().starts_with(keyword) || self.0.token() != keyword {
            return Ok(false);
        }
        self.0.take();
        self.0.expect("(")?;
        self.0.enter().map(|()| true)
    }

    /// Moves past any `Keyword(` that comes next, and returns the keyword.
    fn open(&mut self) -> Parsed<Option<&'t str>> {
        if !self.0.peek().is_some_and(|byte| byte.is_ascii_uppercase()) {
            return Ok(None);
        }
        let start = self.0.at;
        let keyword = self.0.take();
        if keyword.contains(':') || !self.0.eat("(") {
            self.0.at = start;
            return Ok(None);
        }
        self.0.enter().map(|()| Some(keyword))
    }

    fn at_close(&self) -> bool {
        matches!(self.0.peek(), Some(b')') | None)
    }

    fn close(&mut self) -> Parsed<()> {
        self.0.leave();
        self.0.expect(")")
    }

    /// The fault of finding the construct at `start` where `wanted` belongs.
    fn misplaced(&mut self, start: usize, wanted: &str) -> Fault {
        self.0.at = start;
        self.0.expected(wanted)
    }

    /// Any number of items, up to a closing parenthesis.
    fn many<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.at_close() {
            self.0.scope.step(self.0.at)?;
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// One item or more. The OWL API writes a single operand where the grammar wants two.
    fn some<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.at_close() { item(self).map(|item| vec![item]) } else { self.many(item) }
    }
}
