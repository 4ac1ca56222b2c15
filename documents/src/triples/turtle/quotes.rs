//! RDF 1.2 for a parser of RDF 1.1. Oxigraph's own feature for it adds a kind of term, with which
//! horned-owl does not compile.
//!
//! [`spell_out`] rewrites the new constructs of a text as blank nodes, line for line, and
//! [`Reifiers`] finishes the work on the parser's quads, since it takes two marker predicates:
//!
//! | Written | Rewritten |
//! |---|---|
//! | `<<( s p o )>>` | `[ rdf:ttSubject s ; rdf:ttPredicate p ; rdf:ttObject o ]` |
//! | `<< s p o ~ r >>` | `[ IS r ; rdf:reifies <<( s p o )>> ]` |
//! | `s p o ~ r {\| q v \|}` | `s p o , [ IS r ; REIFIES_LAST [] ; q v ]` |
//! | `( a b )` | `[ IS ( a b ) ]`, so that the triple that holds a list comes after its cells |

use std::iter::Peekable;
use std::ops::Range;

use oxrdf::vocab::rdf;
use oxrdf::{BlankNode, NamedOrBlankNode as Node, Quad, QuadRef, Term};
use rustc_hash::FxHashMap;

use super::tokens::{Token, tokens};
use crate::Syntax;
use crate::error::{Fault, Parsed, excerpt};
use crate::triples::reified::{PARTS, REIFIES, reification};

/// The subject stands for the object.
const IS: &str = "urn:scops:syntax#is";
/// The subject reifies the triple before this one, and the object is a node for its triple term.
const REIFIES_LAST: &str = "urn:scops:syntax#reifiesLast";

/// Whether a token is new in RDF 1.2.
pub(super) fn is_new(token: Token, spelling: &str) -> bool {
    match token {
        Token::Mark => matches!(spelling, "<<" | "<<(" | "{|" | "~"),
        Token::Word => is_version(spelling) || direction(spelling).is_some(),
        _ => false,
    }
}

pub(super) fn is_version(word: &str) -> bool {
    word == "@version" || word.eq_ignore_ascii_case("version")
}

/// Where the base direction of a language tag starts. OWL's literals have none.
fn direction(word: &str) -> Option<usize> {
    let tag = word.strip_prefix('@')?;
    tag.strip_suffix("--ltr").or(tag.strip_suffix("--rtl")).map(|language| 1 + language.len())
}

/// The same text in the TriG of RDF 1.1, with the markers.
pub(super) fn spell_out(text: &str, syntax: Syntax) -> Parsed<String> {
    let mut speller =
        Speller { text, tokens: tokens(text).peekable(), edits: Vec::new(), open: Vec::new() };
    let mut is_datatype = false;
    while let Some((token, range)) = speller.tokens.next() {
        let spelling = &text[range.clone()];
        if syntax == Syntax::NQuads && speller.open.is_empty() && !is_version(spelling) {
            speller.enter(".", range.start..range.start, String::new());
        }
        let starts_term = match token {
            Token::Mark => matches!(spelling, "[" | "<<" | "<<("),
            _ => !is_datatype && !spelling.starts_with('@'),
        };
        let start = range.start;
        let outcome = if starts_term { speller.term(range.clone()) } else { Ok(()) };
        outcome.and_then(|()| speller.token(token, range)).map_err(|fault| fault.at(start))?;
        is_datatype = spelling == "^^";
    }
    if let Some(Open { closer, edit, .. }) = speller.open.pop() {
        return Err(Fault::syntax(format!("`{closer}` is missing")).at(speller.edits[edit].0.start));
    }
    let (mut spelt, mut copied) = (String::new(), 0);
    for (range, replacement) in speller.edits {
        // A token with two edits has two roles, as a triple term in the place of a graph name does.
        let Some(between) = text.get(copied..range.start) else {
            return Err(out_of_place(&text[range.clone()]).at(range.start));
        };
        spelt.extend([between, &replacement]);
        copied = range.end;
    }
    Ok(spelt + &text[copied..])
}

/// A quoted triple, a triple term, an annotation or a quad whose end has not come yet.
struct Open {
    closer: &'static str,
    /// The position of the edit that starts it.
    edit: usize,
    terms: usize,
}

struct Speller<'t, T: Iterator> {
    text: &'t str,
    tokens: Peekable<T>,
    /// In the order of the text.
    edits: Vec<(Range<usize>, String)>,
    open: Vec<Open>,
}

impl<'t, T: Iterator<Item = (Token, Range<usize>)>> Speller<'t, T> {
    fn enter(&mut self, closer: &'static str, range: Range<usize>, replacement: String) {
        self.open.push(Open { closer, edit: self.edits.len(), terms: 0 });
        self.edits.push((range, replacement));
    }

    /// Deletes the next token if it is a wanted one.
    fn delete(&mut self, is_wanted: impl Fn(Token, &str) -> bool) -> Option<&'t str> {
        let text = self.text;
        let (_, range) = self.tokens.next_if(|(token, at)| is_wanted(*token, &text[at.clone()]))?;
        self.edits.push((range.clone(), " ".into()));
        Some(&text[range])
    }

    /// Gives a term that starts with this token its place in what is open.
    fn term(&mut self, range: Range<usize>) -> Parsed<()> {
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        open.terms += 1;
        match (open.closer, open.terms) {
            (".", 4) => {
                self.edits[open.edit].1 = format!("{} {{", &self.text[range.clone()]);
                self.edits.push((range, "}".into()));
            }
            ("." | "|}", _) => {}
            (closer, 4..) => {
                return Err(Fault::syntax(format!("`{closer}` is expected after three terms")));
            }
            (_, terms) => {
                let separator = if terms == 1 { "" } else { ";" };
                self.edits.push((
                    range.start..range.start,
                    format!(" {separator} {} ", PARTS[terms - 1]),
                ));
            }
        }
        Ok(())
    }

    fn token(&mut self, token: Token, range: Range<usize>) -> Parsed<()> {
        let spelling = &self.text[range.clone()];
        let (closer, terms) = self.open.last().map_or(("", 0), |it| (it.closer, it.terms));
        let is_quoted = closer.ends_with(">>");
        match (token, spelling) {
            (Token::Mark, "<<(") => self.enter(")>>", range, "[".into()),
            (Token::Mark, "<<") => self.enter(">>", range, format!("[ {REIFIES} [")),
            (Token::Mark, "{|") if !is_quoted => self.enter("|}", range, annotating("")),
            (Token::Mark, "~") if !is_quoted || (closer, terms) == (">>", 3) => self.reifier(range),
            (Token::Mark, _) if spelling == closer && (terms == 3 || !is_quoted) => {
                self.open.pop();
                let end = match (closer, terms) {
                    (".", 4) => "",
                    (".", _) => ".",
                    (">>", _) => " ] ] ",
                    _ => " ] ",
                };
                self.edits.push((range, end.into()));
            }
            (Token::Mark, "[")
                if is_quoted
                    && self.tokens.next_if(|it| &self.text[it.1.clone()] == "]").is_some() => {}
            (Token::Mark, _)
                if spelling.ends_with(">>")
                    || spelling == "|}"
                    || is_quoted && spelling != "^^" =>
            {
                return Err(out_of_place(spelling));
            }
            (Token::Mark, "(") => self.edits.push((range, format!("[ <{IS}> ("))),
            (Token::Mark, ")") => self.edits.push((range, ") ]".into())),
            (Token::Word, "a") if is_quoted && terms == 2 => {
                self.edits.push((range, rdf::TYPE.to_string()))
            }
            (Token::Word, _)
                if is_version(spelling)
                    && self.tokens.peek().is_some_and(|it| it.0 == Token::String) =>
            {
                self.edits.push((range, String::new()));
                self.delete(|_, _| true);
                self.delete(|_, it| it == ".");
            }
            (Token::Word, _) => self
                .edits
                .extend(direction(spelling).map(|at| (range.start + at..range.end, String::new()))),
            _ => {}
        }
        Ok(())
    }

    /// From `~` to the end of the name after it, if there is one.
    fn reifier(&mut self, tilde: Range<usize>) {
        let edit = self.edits.len();
        self.edits.push((tilde, " ".into()));
        let name = self
            .delete(|token, it| token == Token::Iri || token == Token::Word && it.contains(':'));
        if name.is_none() && self.delete(|_, it| it == "[").is_some() {
            self.delete(|_, it| it == "]");
        }
        let naming = name.map(|name| format!("<{IS}> {name} ;")).unwrap_or_default();
        if let Some(quote) = self.open.last().filter(|it| it.closer == ">>") {
            self.edits[quote.edit].1 = format!("[ {naming} {REIFIES} [");
        } else if self.delete(|_, it| it == "{|").is_some() {
            self.edits[edit].1 = annotating(&naming);
            self.open.push(Open { closer: "|}", edit, terms: 0 });
        } else {
            self.edits[edit].1 = annotating(&naming) + "] ";
        }
    }
}

fn out_of_place(spelling: &str) -> Fault {
    Fault::syntax(format!("`{}` is out of place", excerpt(spelling, 3)))
}

/// The start of a node that annotates the triple before it.
fn annotating(naming: &str) -> String {
    format!(" , [ {naming} <{REIFIES_LAST}> [] ; ")
}

/// Takes the markers out of the quads of a text that was spelt out.
#[derive(Default)]
pub(super) struct Reifiers {
    names: FxHashMap<BlankNode, Node>,
    last: Option<Quad>,
    /// The nodes of the open annotations, each with the triple that it annotates.
    open: Vec<(Term, Quad)>,
}

impl Reifiers {
    pub fn pass(
        &mut self,
        mut quad: Quad,
        mut sink: impl FnMut(QuadRef) -> Parsed<()>,
    ) -> Parsed<()> {
        // The parser links a node to its subject once all inside the node has been given.
        if let Some((_, annotated)) = self.open.pop_if(|(node, _)| *node == quad.object) {
            self.last = Some(annotated);
            return Ok(());
        }
        let written = quad.subject.clone();
        if let Node::BlankNode(node) = &written
            && let Some(name) = self.names.get(node)
        {
            quad.subject = name.clone();
        }
        if let Term::BlankNode(node) = &quad.object
            && let Some(name) = self.names.get(node)
        {
            quad.object = name.clone().into();
        }
        match (quad.predicate.as_str(), written, &quad.object) {
            (IS, Node::BlankNode(node), name) => {
                self.names.insert(node, name.clone().try_into().map_err(Fault::syntax)?);
            }
            (REIFIES_LAST, node, Term::BlankNode(term)) => {
                let annotated = self
                    .last
                    .take()
                    .ok_or_else(|| Fault::syntax("an annotation follows no triple"))?;
                let triples =
                    reification(quad.subject.as_ref(), term.into(), annotated.as_ref().into());
                triples.into_iter().try_for_each(|it| sink(it.in_graph(&quad.graph_name)))?;
                self.open.push((node.into(), annotated));
            }
            _ => {
                sink(quad.as_ref())?;
                self.last = Some(quad);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_name_can_be_the_graph_of_a_quad() {
        let quad = |graph| format!("<urn:s> <urn:p> <<( <urn:a> <urn:b> <urn:c> )>> {graph} .");
        assert!(spell_out(&quad("<urn:g>"), Syntax::NQuads).is_ok());
        for graph in ["<<( <urn:a> <urn:b> <urn:c> )>>", "<< <urn:a> <urn:b> <urn:c> >>"] {
            assert!(spell_out(&quad(graph), Syntax::NQuads).is_err(), "{graph}");
        }
    }
}
