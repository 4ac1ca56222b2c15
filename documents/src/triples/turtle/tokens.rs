//! Cuts Turtle into tokens, just finely enough to tell code from strings, IRIs and comments.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// With its angle brackets.
    Iri,
    /// With its quotation marks.
    String,
    /// A prefixed name, blank node, number, keyword or language tag.
    Word,
    /// Punctuation.
    Mark,
    /// An IRI or a string that the text ends in.
    Unclosed,
}

/// Any text has tokens, and each starts and ends between two characters.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            match text.as_bytes().get(at)? {
                b'#' => at += text[at..].bytes().position(|it| matches!(it, b'\n' | b'\r'))?,
                byte if byte.is_ascii_whitespace() => at += 1,
                _ => break,
            }
        }
        let (token, length) = first(&text[at..]).unwrap_or((Token::Unclosed, text.len() - at));
        at += length;
        Some((token, at - length..at))
    })
}

/// The token that `text` starts with, and its length.
fn first(text: &str) -> Option<(Token, usize)> {
    Some(match text.as_bytes() {
        [b'<', b'<', b'(', ..] | [b')', b'>', b'>', ..] => (Token::Mark, 3),
        [b'<', b'<', ..]
        | [b'>', b'>', ..]
        | [b'^', b'^', ..]
        | [b'{', b'|', ..]
        | [b'|', b'}', ..] => (Token::Mark, 2),
        [b'<', ..] => (Token::Iri, text.find('>')? + 1),
        bytes @ [b'"' | b'\'', ..] => (Token::String, string_length(bytes)?),
        bytes @ ([b'@' | b'\\', ..] | [b'.', b'0'..=b'9', ..]) => (Token::Word, word_length(bytes)),
        bytes @ [byte, ..] if is_in_word(*byte) => (Token::Word, word_length(bytes)),
        _ => (Token::Mark, 1),
    })
}

/// The quotation marks that a string starts and ends with.
pub(super) fn quotes(string: &[u8]) -> &[u8] {
    let is_long = string.starts_with(&[string[0]; 3]);
    &string[..if is_long { 3 } else { 1 }]
}

fn string_length(bytes: &[u8]) -> Option<usize> {
    let quotes = quotes(bytes);
    let mut at = quotes.len();
    loop {
        at += bytes.get(at..)?.iter().position(|&byte| byte == quotes[0] || byte == b'\\')?;
        if bytes[at..].starts_with(quotes) {
            return Some(at + quotes.len());
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
}

/// A word may hold full stops, but does not end in one. A language tag holds none.
fn word_length(bytes: &[u8]) -> usize {
    let is_tag = bytes[0] == b'@';
    let (mut at, mut end) = (usize::from(is_tag), 1);
    loop {
        at += match bytes.get(at) {
            Some(b'.' | b':') if is_tag => return end,
            Some(b'.') => {
                at += 1;
                continue;
            }
            Some(b'\\') if at + 1 < bytes.len() => 2,
            Some(&byte) if is_in_word(byte) => 1,
            _ => return end,
        };
        end = at;
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'+' | b'%' | 0x80..)
}
