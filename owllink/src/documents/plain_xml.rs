//! Reduces an RDF/XML document to elements and text, which is all that its parser is sure of.
//!
//! Entities are expanded within bounds, nothing external is ever read, and lines keep their numbers.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Limits;
use super::error::{Fault, Parsed, excerpt};

/// Expansion may make a document this many times larger, plus [`FREE_GROWTH`] bytes.
const GROWTH_FACTOR: usize = 20;
const FREE_GROWTH: usize = 1 << 20;
const PREDEFINED: [&str; 5] = ["lt", "gt", "amp", "quot", "apos"];

/// Where the DOCTYPE is, if there is one, and where the root element starts.
pub(super) fn prolog(text: &str) -> Parsed<(Option<Range<usize>>, usize)> {
    let (mut doctype, mut at) = (None, 0);
    loop {
        at = text.len() - text[at..].trim_start().len();
        if let Some(length) = opaque_length(&text[at..]) {
            at += length;
        } else if text[at..].starts_with("<!DOCTYPE") {
            let length = declaration_length(&text[at..])
                .ok_or_else(|| Fault::syntax("the DOCTYPE is not closed").at(at))?;
            if doctype.replace(at..at + length).is_some() {
                return Err(Fault::syntax("a second DOCTYPE").at(at));
            }
            at += length;
        } else {
            return Ok((doctype, at));
        }
    }
}

/// The length of the comment, CDATA section or processing instruction that `text` starts with.
fn opaque_length(text: &str) -> Option<usize> {
    let kinds = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (open, close) = kinds.into_iter().find(|(open, _)| text.starts_with(open))?;
    Some(text[open.len()..].find(close).map_or(text.len(), |at| open.len() + at + close.len()))
}

/// The length of the `<!…>` that `text` starts with, including any declarations inside it.
fn declaration_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        at += text[at..].find(['<', '>', '"', '\''])?;
        match (text.as_bytes()[at], opaque_length(&text[at..])) {
            (_, Some(length)) => at += length - 1,
            (b'<', _) => depth += 1,
            (b'>', _) if depth == 1 => return Some(at + 1),
            (b'>', _) => depth -= 1,
            (quote, _) => at += 1 + text[at + 1..].find(char::from(quote))?,
        }
        at += 1;
    }
}

/// The document without DOCTYPE, entities, comments, CDATA sections and XML declaration.
pub(super) fn plain(text: &str, limits: &Limits) -> Parsed<String> {
    let expanded = expand(text, limits)?;
    let plain = flatten(&expanded).map_err(|fault| fault.by_line_of(&expanded))?;
    if is_complete(plain.trim()) {
        return Ok(plain);
    }
    let fault = Fault::syntax("the document does not end with the end of its root element");
    Err(fault.at(text.trim_end().len()))
}

fn expand<'t>(text: &'t str, limits: &Limits) -> Parsed<Cow<'t, str>> {
    let Some(doctype) = prolog(text)?.0 else { return Ok(text.into()) };
    let mut entities = Entities {
        values: declarations(&text[doctype.clone()]),
        expanded: FxHashMap::default(),
        limits,
        room: (text.len().saturating_mul(GROWTH_FACTOR) + FREE_GROWTH)
            .min(usize::try_from(limits.document_bytes).unwrap_or(usize::MAX)),
    };
    let (mut out, body) = (text[..doctype.start].to_owned(), doctype.end);
    out.extend(text[doctype].matches('\n'));
    entities.substitute(&text[body..], 0, &mut out).map_err(|(fault, at)| fault.at(body + at))?;
    Ok(out.into())
}

/// The parser fails on a literal that a comment or a CDATA section cuts in pieces, and it would
/// expand the entities of a misplaced DOCTYPE without bound.
fn flatten(text: &str) -> Parsed<String> {
    let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
    for (at, _) in text.match_indices('<') {
        if at < copied || !matches!(text.as_bytes().get(at + 1), Some(b'!' | b'?')) {
            continue;
        }
        let misplaced = || Fault::syntax("a declaration outside the DOCTYPE").at(at);
        let section = &text[at..at + opaque_length(&text[at..]).ok_or_else(misplaced)?];
        let before = &text[copied..at];
        out.push_str(before);
        copied = at + section.len();
        if let Some(data) = section.strip_prefix("<![CDATA[") {
            out.push_str(&quick_xml::escape::escape(data.strip_suffix("]]>").unwrap_or(data)));
        } else if text[copied..].trim_start().starts_with('<')
            && before.trim_end().chars().next_back().is_none_or(|last| last == '>')
        {
            out.extend(section.matches('\n'));
        }
    }
    out.push_str(&text[copied..]);
    Ok(out)
}

/// Whether the root element is closed. The parser takes a file that is cut short for a whole one.
fn is_complete(root: &str) -> bool {
    let name = root.trim_start_matches('<').split([' ', '\t', '\n', '/', '>']).next();
    match root.rsplit_once('<') {
        Some(("", tag)) => tag.ends_with("/>"),
        Some((_, tag)) => {
            tag.strip_prefix('/').and_then(|it| it.strip_suffix('>')).map(str::trim_end) == name
        }
        None => false,
    }
}

/// The general entities of a DOCTYPE with their values; an external one has none.
fn declarations(doctype: &str) -> FxHashMap<&str, Option<&str>> {
    let mut values = FxHashMap::default();
    let mut rest = &doctype[1..];
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let Some(length) = opaque_length(rest).or_else(|| declaration_length(rest)) else { break };
        let entity = rest[..length].strip_prefix("<!ENTITY").map(str::trim_start);
        if let Some((name, value)) = entity.and_then(|it| it.split_once(char::is_whitespace)) {
            let value = value.trim_start();
            let quote = value.chars().next().filter(|quote| ['"', '\''].contains(quote));
            values.entry(name).or_insert(quote.and_then(|quote| value.split(quote).nth(1)));
        }
        rest = &rest[length..];
    }
    values
}

struct Entities<'a> {
    values: FxHashMap<&'a str, Option<&'a str>>,
    expanded: FxHashMap<&'a str, String>,
    limits: &'a Limits,
    /// The bytes that references may still add.
    room: usize,
}

impl<'a> Entities<'a> {
    /// Appends `text` with its references replaced. A fault comes with its offset in `text`.
    fn substitute(
        &mut self,
        text: &'a str,
        depth: usize,
        out: &mut String,
    ) -> Result<(), (Fault, usize)> {
        let (mut copied, mut at) = (0, 0);
        while let Some(next) = text.as_bytes()[at..].iter().position(|b| matches!(b, b'&' | b'<')) {
            at += next;
            let Some(name) = self.reference(&text[at..]) else {
                at += opaque_length(&text[at..]).unwrap_or(1);
                continue;
            };
            out.push_str(&text[copied..at]);
            self.append(name, depth, out).map_err(|fault| (fault, at))?;
            at += name.len() + 2;
            copied = at;
        }
        out.push_str(&text[copied..]);
        Ok(())
    }

    /// The declared entity that `text` starts by referring to.
    fn reference(&self, text: &'a str) -> Option<&'a str> {
        let rest = text.strip_prefix('&')?;
        let (name, end) = rest.split_at(rest.find([';', '&', '<'])?);
        let is_declared = self.values.contains_key(name) && !PREDEFINED.contains(&name);
        (end.starts_with(';') && is_declared).then_some(name)
    }

    fn append(&mut self, name: &'a str, depth: usize, out: &mut String) -> Parsed<()> {
        if !self.expanded.contains_key(name) {
            let value = self.expansion(name, depth)?;
            self.expanded.insert(name, value);
        }
        let value = &self.expanded[name];
        self.room = self.room.checked_sub(value.len()).ok_or_else(|| {
            Fault::limit("entities expand the document past the limit on its size".into())
        })?;
        out.push_str(value);
        Ok(())
    }

    fn expansion(&mut self, name: &'a str, depth: usize) -> Parsed<String> {
        let fault = |what: &str| format!("the entity &{}; {what}", excerpt(name, 40));
        let value = self.values[name]
            .ok_or_else(|| Fault::syntax(fault("is external, and those are never read")))?;
        if depth > self.limits.nesting_depth {
            return Err(Fault::limit(fault("refers to itself, or nests past the limit")));
        }
        let mut out = String::new();
        self.substitute(value, depth + 1, &mut out).map_err(|(fault, _)| fault)?;
        let most = self.limits.entity_bytes;
        if out.len() > most {
            return Err(Fault::limit(fault(&format!("expands past the limit of {most} bytes"))));
        }
        // Plain text may land in an attribute, where a quote would end the value.
        Ok(if out.contains('<') {
            out.replace('\n', " ")
        } else {
            out.replace('"', "&quot;").replace('\'', "&apos;").replace('\n', "&#10;")
        })
    }
}
