//! Turtle and its relatives: N-Triples, TriG and N-Quads.

mod mend;
mod quotes;
mod tokens;

use oxrdf::Quad;
use oxttl::nquads::LowLevelNQuadsParser;
use oxttl::trig::LowLevelTriGParser;
use oxttl::{NQuadsParser, TriGParser, TurtleSyntaxError};

use self::mend::{Mended, mend};
use self::quotes::{Reifiers, is_version, spell_out};
use self::tokens::{Token, tokens};
use super::{Notes, Parser, QuadSink};
use crate::Syntax;
use crate::error::{Fault, Parsed, excerpt};

/// How much text is parsed between two looks at the monitor.
const PIECE_BYTES: usize = 256 << 10;

/// Which of the four syntaxes a text is in. Only a named graph makes it TriG or N-Quads.
pub(crate) fn dialect(text: &str) -> Syntax {
    let mut tokens = tokens(text).map(|(token, range)| (token, &text[range])).peekable();
    let mut terms = 0;
    while let Some(&(token, spelling)) = tokens.peek() {
        match (token, spelling) {
            (Token::Iri | Token::String, _) => terms += 1,
            (Token::Word, _) if spelling.starts_with("_:") => terms += 1,
            (Token::Word, _) if spelling.starts_with('@') && terms > 0 => {}
            (Token::Word, _) if is_version(spelling) => terms -= 1,
            (Token::Mark, "<<" | "<<(") => terms -= 2,
            (Token::Mark, ">>" | ")>>") => {}
            (Token::Mark, "^^") => terms -= 1,
            (Token::Mark, ".") if terms == 4 => return Syntax::NQuads,
            (Token::Mark, ".") => terms = 0,
            _ if text.contains('{') && tokens.any(|it| it == (Token::Mark, "{")) => {
                return Syntax::TriG;
            }
            _ => return Syntax::Turtle,
        }
        tokens.next();
    }
    Syntax::NTriples
}

pub(super) fn parse(
    text: &str,
    syntax: Syntax,
    parser: Parser,
    sink: &mut QuadSink,
) -> Parsed<Notes> {
    let Mended { mut text, mut notes, is_rdf_12 } = mend(text, syntax, parser)?;
    if is_rdf_12 {
        text = spell_out(&text, syntax).map_err(|fault| fault.by_line_of(&text))?.into();
    }
    let mut reifiers = is_rdf_12.then(Reifiers::default);
    let mut grammar =
        Grammar::new(if is_rdf_12 { Syntax::TriG } else { syntax }, parser.base, &notes)?;
    let mut read = 0;
    loop {
        parser.monitor.check().map_err(Fault::stopped)?;
        let rest = &text.as_bytes()[read..];
        let length = if parser.is_exact {
            rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |end| end + 1)
        } else {
            rest.len().min(PIECE_BYTES)
        };
        grammar.feed(&rest[..length]);
        read += length;
        while let Some(quad) = grammar.next() {
            let quad = quad.map_err(|error| {
                let offset = error.location().start.offset as usize;
                Fault::syntax(excerpt(error.message(), 300)).at(offset).by_line_of(&text)
            })?;
            let read = &text.as_bytes()[..read];
            match &mut reifiers {
                Some(reifiers) => reifiers.pass(quad, |quad| sink(quad, read))?,
                None => sink(quad.as_ref(), read)?,
            }
        }
        if length == 0 {
            break;
        }
    }
    if let Grammar::TriG(parser) = grammar {
        notes.prefixes = parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect();
    }
    Ok(notes)
}

/// TriG includes Turtle, which includes N-Triples. IRIs are taken as they are, valid or not.
enum Grammar {
    TriG(Box<LowLevelTriGParser>),
    NQuads(Box<LowLevelNQuadsParser>),
}

impl Grammar {
    fn new(syntax: Syntax, base: &str, notes: &Notes) -> Parsed<Self> {
        if syntax == Syntax::NQuads {
            return Ok(Self::NQuads(NQuadsParser::new().lenient().low_level().into()));
        }
        let mut parser = TriGParser::new().lenient().with_base_iri(base).map_err(Fault::syntax)?;
        for (name, iri) in &notes.prefixes {
            parser = parser.with_prefix(name, iri).map_err(Fault::syntax)?;
        }
        Ok(Self::TriG(parser.low_level().into()))
    }

    /// An empty piece ends the text.
    fn feed(&mut self, piece: &[u8]) {
        match (self, piece) {
            (Self::TriG(parser), []) => parser.end(),
            (Self::TriG(parser), _) => parser.extend_from_slice(piece),
            (Self::NQuads(parser), []) => parser.end(),
            (Self::NQuads(parser), _) => parser.extend_from_slice(piece),
        }
    }

    fn next(&mut self) -> Option<Result<Quad, TurtleSyntaxError>> {
        match self {
            Self::TriG(parser) => parser.parse_next(),
            Self::NQuads(parser) => parser.parse_next(),
        }
    }
}
