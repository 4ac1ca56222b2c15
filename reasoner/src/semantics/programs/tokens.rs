//! Cuts a program into tokens, exactly where clingo would.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Comment,
    /// A predicate, a constant or `not`.
    Identifier,
    Variable,
    /// A number or a string.
    Value,
    /// `#` and a word.
    Directive,
    /// `DL[…]`, without its arguments.
    DlAtom,
    Symbol,
}

pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Range<usize>,
}

/// A position in the text, and what is wrong there.
pub(super) type Fault = (usize, String);

pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>, Fault> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let fault = |message: &str| (at, message.to_owned());
        let (kind, length) = match first {
            ' ' | '\t' | '\r' | '\n' => {
                at += 1;
                continue;
            }
            '%' if rest.starts_with("%*") => {
                (Kind::Comment, block_comment(rest).ok_or(fault("the comment has no `*%`"))?)
            }
            '%' => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
            '"' => {
                let hint = r#"the string does not end on its line, or has an escape other than \", \\ and \n"#;
                (Kind::Value, string(rest).ok_or(fault(hint))?)
            }
            '#' => (Kind::Directive, 1 + word(&rest[1..])),
            '0'..='9' => (Kind::Value, word(rest)),
            'D' if rest.strip_prefix("DL").is_some_and(|it| it.trim_start().starts_with('[')) => {
                let end = unquoted(rest).find(|&(_, it)| it == ']');
                (Kind::DlAtom, end.ok_or(fault("the DL-atom has no `]`"))?.0 + 1)
            }
            'a'..='z' | 'A'..='Z' | '_' | '\'' => {
                let initial = rest.trim_start_matches(['_', '\'']).chars().next();
                let is_identifier = initial.is_some_and(|it| it.is_ascii_lowercase());
                (if is_identifier { Kind::Identifier } else { Kind::Variable }, word(rest))
            }
            _ if [":-", ":~", ".."].iter().any(|pair| rest.starts_with(pair)) => (Kind::Symbol, 2),
            _ if first.is_ascii_graphic() => (Kind::Symbol, 1),
            _ => return Err(fault(&format!("unexpected character {first:?}"))),
        };
        tokens.push(Token { kind, text: &rest[..length], span: at..at + length });
        at += length;
    }
    Ok(tokens)
}

/// The characters of a DL-atom that are outside `<IRIs>` and `'labels'`, with their positions.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut closer, mut previous) = (None, ' ');
    text.char_indices().filter(move |&(_, it)| {
        let (was_inside, before) = (closer.is_some(), std::mem::replace(&mut previous, it));
        closer = match (closer, it) {
            (None, '<') => Some('>'),
            (None, '\'') if !before.is_alphanumeric() => Some('\''),
            (Some(end), _) if end == it && before != '\\' => None,
            _ => closer,
        };
        !was_inside && closer.is_none()
    })
}

/// Whether clingo reads the text as one constant or predicate.
pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|it: char| it.is_ascii_lowercase())
        && word(text) == text.len()
        && text != "not"
}

fn word(text: &str) -> usize {
    text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_' && it != '\'')
        .unwrap_or(text.len())
}

fn string(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at + 1),
            (_, b'\\') => _ = bytes.next().filter(|(_, it)| b"\"\\n".contains(it))?,
            (_, b'\n' | 0) => return None,
            _ => {}
        }
    }
}

/// Block comments nest.
fn block_comment(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"%*" => (depth, at) = (depth + 1, at + 2),
            b"*%" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
