//! Rewrites the small flaws of a Turtle text, so that the parser reads it. Lines keep their numbers.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::quotes::is_new;
use super::tokens::{Token, quotes, tokens};
use crate::error::{Fault, Parsed, excerpt};
use crate::iri::{has_scheme, resolve};
use crate::model::{OWL, with_standard};
use crate::triples::flaws::Flaw;
use crate::triples::{Notes, Parser, customary_namespace};
use crate::{Prefixes, Syntax};

/// How many tokens pass between two looks at the monitor.
const TOKENS_PER_CHECK: usize = 1 << 14;

pub(super) struct Mended<'t> {
    pub text: Cow<'t, str>,
    /// Its prefixes are those that the text may use without declaring them.
    pub notes: Notes,
    pub is_rdf_12: bool,
}

pub(super) fn mend<'t>(text: &'t str, syntax: Syntax, parser: Parser) -> Parsed<Mended<'t>> {
    let mut mender = Mender {
        text,
        base: parser.base,
        syntax,
        mended: String::new(),
        copied: 0,
        prefixes: FxHashSet::from_iter(["_"]),
        notes: Notes { prefixes: with_standard(&Prefixes::default()), ..Notes::default() },
    };
    let (mut last, mut is_open, mut in_directive) = ((Token::Mark, 0..0), false, false);
    let mut is_rdf_12 = false;
    for (count, (token, range)) in tokens(text).enumerate() {
        if count.is_multiple_of(TOKENS_PER_CHECK) {
            parser.monitor.check().map_err(Fault::stopped)?;
        }
        let (spelling, before) = (&text[range.clone()], &text[last.1.clone()]);
        is_rdf_12 |= is_new(token, spelling);
        let is_keyword = |word: &str| before.eq_ignore_ascii_case(word);
        let declares = before == "@prefix" || is_keyword("prefix");
        match (token, spelling) {
            (Token::Iri, _) => mender.iri(range.clone())?,
            (Token::String, _) => mender.string(range.clone()),
            (Token::Word, _) if declares => {
                mender.prefixes.extend(spelling.strip_suffix(':'));
            }
            (Token::Word, _) if last.0 == Token::String && spelling.starts_with('@') => {
                mender.language(range.clone());
            }
            (Token::Word, _) => mender.name(range.clone())?,
            (Token::Mark, ".") if !is_open => {
                mender.replace(range, "", Flaw::StrayDot);
                continue;
            }
            (Token::Mark, "]") if before == "." && mender.copied <= last.1.start => {
                mender.replace(last.1, "", Flaw::StrayDot);
            }
            (Token::Mark, "=") => {
                mender.replace(range.clone(), &format!("<{OWL}sameAs>"), Flaw::EqualsSign);
            }
            _ => {}
        }
        // The directives without `@` end in their IRI, and a graph in its brace.
        let is_end = matches!(spelling, "." | "}") || in_directive || is_keyword("base");
        (is_open, in_directive) = (!is_end && token != Token::Unclosed, is_keyword("prefix"));
        last = (token, range);
    }
    if is_open {
        let end = last.1.end;
        mender.note(Flaw::NoFinalDot, last.1);
        mender.put(end..end, " .");
    }
    let Mender { mended, copied, notes, .. } = mender;
    let text = if copied == 0 { text.into() } else { (mended + &text[copied..]).into() };
    Ok(Mended { text, notes, is_rdf_12 })
}

struct Mender<'t, 'b> {
    text: &'t str,
    base: &'b str,
    syntax: Syntax,
    /// What stands for the first `copied` bytes of the text.
    mended: String,
    copied: usize,
    /// The prefixes that have been declared or used.
    prefixes: FxHashSet<&'t str>,
    notes: Notes,
}

impl<'t> Mender<'t, '_> {
    fn put(&mut self, range: Range<usize>, replacement: &str) {
        self.mended.extend([&self.text[self.copied..range.start], replacement]);
        self.copied = range.end;
    }

    fn note(&mut self, flaw: Flaw, range: Range<usize>) {
        let read = &self.text.as_bytes()[..=range.start];
        self.notes.flaws.note(flaw, &self.text[range], read);
    }

    fn replace(&mut self, range: Range<usize>, replacement: &str, flaw: Flaw) {
        self.note(flaw, range.clone());
        self.put(range, replacement);
    }

    fn iri(&mut self, range: Range<usize>) -> Parsed<()> {
        let iri = &self.text[range.start + 1..range.end - 1];
        // The parser would take all up to the end of the next IRI for this one.
        if iri.bytes().fold(false, |found, byte| found | matches!(byte, b'\n' | b'<')) {
            let cause = format!("the IRI `<{}` is not closed", excerpt(iri, 60));
            return Err(Fault::syntax(cause).at(range.start));
        }
        self.notes.flaws.check_iri(iri, &self.text.as_bytes()[..range.end]);
        if let Some(label) = iri.strip_prefix("_:") {
            let is_plain = |it: char| it.is_ascii_alphanumeric() || it == '-' || it == '_';
            if label.chars().all(is_plain) {
                self.replace(range, &format!(" {iri} "), Flaw::BlankIri);
            }
        } else if self.syntax == Syntax::NQuads && !has_scheme(iri) {
            self.put(range, &format!("<{}>", resolve(self.base, iri)));
        }
        Ok(())
    }

    fn string(&mut self, range: Range<usize>) {
        let string = &self.text[range.clone()];
        if quotes(string.as_bytes()).len() == 1 && string.contains('\n') {
            self.note(Flaw::LineBreak, range.clone());
        }
        if string.contains('\\') && !escapes(string).all(starts_with_escape) {
            let mut mended = String::new();
            let mut characters = string.chars();
            while let Some(character) = characters.next() {
                match (character == '\\').then(|| characters.next()).flatten() {
                    None => mended.push(character),
                    Some(quote @ ('"' | '\'')) => mended.extend(['\\', quote]),
                    Some('\\') => mended.extend(['\\'; 4]),
                    Some(other) => mended.extend(['\\', '\\', other]),
                }
            }
            self.replace(range, &mended, Flaw::Backslash);
        }
    }

    fn language(&mut self, range: Range<usize>) {
        let tag = &self.text[range.start + 1..range.end];
        if tag.contains('_') {
            let tag = self.notes.flaws.language(tag, &self.text.as_bytes()[..range.end]);
            self.put(range.start + 1..range.end, &tag);
        }
    }

    fn name(&mut self, range: Range<usize>) -> Parsed<()> {
        let name = &self.text[range.clone()];
        // The parser would drop the backslash, and so read another name.
        if escapes(name).any(|rest| !rest.first().is_some_and(u8::is_ascii_punctuation)) {
            let cause = format!("the name `{}` has an unknown escape", excerpt(name, 80));
            return Err(Fault::syntax(cause).at(range.start));
        }
        if let Some(colon) = name.bytes().position(|byte| byte == b':') {
            self.prefix(&name[..colon], range.end);
        }
        Ok(())
    }

    /// Guesses a prefix that is used before any declaration.
    fn prefix(&mut self, prefix: &'t str, offset: usize) {
        if !self.prefixes.insert(prefix) || self.notes.prefixes.contains_key(prefix) {
            return;
        }
        let own = prefix.is_empty().then(|| resolve(self.base, "#"));
        if let Some(namespace) = own.or_else(|| customary_namespace(prefix).map(String::from)) {
            let (guess, read) = (format!("{prefix}: <{namespace}>"), &self.text[..offset]);
            self.notes.flaws.note(Flaw::UndeclaredPrefix, &guess, read.as_bytes());
            self.notes.prefixes.insert(prefix.into(), namespace);
        }
    }
}

/// For each backslash that is not itself escaped, what follows it.
fn escapes(mut string: &str) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let rest = &string[string.bytes().position(|byte| byte == b'\\')? + 1..];
        string = rest.strip_prefix('\\').unwrap_or(rest);
        Some(rest.as_bytes())
    })
}

fn starts_with_escape(rest: &[u8]) -> bool {
    let has_digits =
        |count| rest.get(1..=count).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
    match rest.first() {
        Some(b'u') => has_digits(4),
        Some(b'U') => has_digits(8),
        letter => letter.is_some_and(|letter| b"tbnrf\"'\\".contains(letter)),
    }
}
