//! JSON-LD.
//!
//! Its parser expands a whole top-level object in one step that cannot be stopped, and recurses as
//! deep as the JSON nests. So the text is surveyed first, and the parser has a thread of its own.

use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::time::Duration;

use json_event_parser::{JsonEvent, SliceJsonParser};
use oxjsonld::{JsonLdParser, JsonLdRemoteDocument};
use oxrdf::{GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term};
use rustc_hash::FxHashMap;

use super::flaws::{Flaw, Flaws};
use super::{Notes, Parser, QuadSink, standard_namespace};
use crate::Prefixes;
use crate::error::{Fault, Parsed, excerpt};
use crate::iri::{has_scheme, resolve};

/// A nested expression takes an object and an array for its node, and the same for its list.
const LEVELS_PER_EXPRESSION: usize = 4;
/// The levels around an axiom's outermost expression and inside its innermost.
const OTHER_LEVELS: usize = 12;
const STACK_BYTES: usize = 2 << 20;
const STACK_BYTES_PER_LEVEL: usize = 128 << 10;
const MOST_CONTEXTS: usize = 100;
/// How deep the parser follows contexts that refer to contexts, and how many it may meet on the way.
const CONTEXT_LEVELS: usize = 8;
const MOST_INCLUSIONS: usize = 10_000;
const EVENTS_PER_CHECK: usize = 1 << 12;
const QUADS_PER_MESSAGE: usize = 1 << 10;
const POLL: Duration = Duration::from_millis(50);

/// What the parser's thread has to say.
enum Message {
    Quads(Vec<Quad>),
    /// The IRI of a context that it waits for.
    Needs(String, SyncSender<String>),
    Done(Result<Prefixes, String>),
}

pub(super) fn parse(text: &str, parser: Parser, sink: &mut QuadSink) -> Parsed<Notes> {
    let survey = Survey::of(text, parser.base, parser)?;
    if survey.has_keys && !survey.has_keywords {
        return Err(Fault::syntax("JSON, but not JSON-LD: it has no `@context`, `@id` or `@type`"));
    }
    // The strict parser would drop odd IRIs and undefined keys in silence.
    let json_ld =
        JsonLdParser::new().lenient().with_base_iri(parser.base).map_err(Fault::syntax)?;
    let ((sender, receiver), own) = (mpsc::sync_channel(2), text.to_owned());
    let levels = survey.depth.max(crate::Limits::default().nesting_depth);
    std::thread::Builder::new()
        .stack_size(STACK_BYTES + STACK_BYTES_PER_LEVEL * levels)
        .spawn(move || expand(json_ld, &own, &sender))
        .map_err(Fault::access)?;
    let (mut flaws, mut contexts) = (Flaws::default(), Inclusions::default());
    if survey.has_annotations {
        flaws.note(Flaw::AnnotationKey, "@annotation", &[]);
    }
    loop {
        parser.monitor.check().map_err(Fault::stopped)?;
        match receiver.recv_timeout(POLL) {
            Ok(Message::Needs(iri, reply)) => {
                let context =
                    contexts.load(&iri, parser).map_err(|it| survey.place(it, &iri, text))?;
                reply.send(context).map_err(Fault::access)?;
            }
            Ok(Message::Quads(quads)) => {
                let mut quads = quads.into_iter().filter_map(|quad| checked(quad, &mut flaws));
                quads.try_for_each(|quad| sink(quad.as_ref(), &[]))?;
            }
            Ok(Message::Done(prefixes)) => {
                let prefixes = prefixes.map_err(|cause| Fault::syntax(excerpt(&cause, 300)))?;
                return Ok(Notes { prefixes, flaws });
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Fault::syntax("the JSON-LD parser failed on this document"));
            }
        }
    }
}

/// Ends as soon as a message finds nobody listening.
fn expand(parser: JsonLdParser, text: &str, sender: &SyncSender<Message>) -> Option<()> {
    let asker = sender.clone();
    let mut parser = parser.for_slice(text).with_load_document_callback(move |iri, _| {
        let (reply, replied) = mpsc::sync_channel(1);
        asker.send(Message::Needs(iri.into(), reply))?;
        Ok(JsonLdRemoteDocument { document: replied.recv()?.into(), document_url: iri.into() })
    });
    let outcome = loop {
        match parser.by_ref().take(QUADS_PER_MESSAGE).collect::<Result<Vec<_>, _>>() {
            Ok(quads) if quads.is_empty() => {
                break Ok(parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect());
            }
            Ok(quads) => sender.send(Message::Quads(quads)).ok()?,
            Err(error) => break Err(error.to_string()),
        }
    };
    sender.send(Message::Done(outcome)).ok()
}

/// The contexts that have been loaded, each with those that it refers to.
#[derive(Default)]
struct Inclusions(FxHashMap<String, Vec<String>>);

impl Inclusions {
    fn load(&mut self, iri: &str, parser: Parser) -> Parsed<String> {
        let text = (parser.contexts)(iri)?;
        let survey = Survey::of(&text, iri, parser).map_err(|fault| {
            let error = fault.in_document(&excerpt(iri, 500), text.as_bytes());
            Fault::syntax(format!("cannot read the JSON-LD context {error}"))
        })?;
        self.0.insert(iri.into(), survey.references.iter().map(|it| resolve(iri, it)).collect());
        if self.0.len() > MOST_CONTEXTS || self.multiply() {
            return Err(Fault::limit("the JSON-LD contexts refer to too many others".into()));
        }
        Ok(text)
    }

    /// Whether there are too many ways from one context to another. The parser goes each of them.
    fn multiply(&self) -> bool {
        let mut reached: Vec<&String> = self.0.keys().collect();
        (0..CONTEXT_LEVELS).any(|_| {
            let next = reached.iter().filter_map(|&iri| self.0.get(iri)).flatten();
            reached = next.take(MOST_INCLUSIONS).collect();
            reached.len() == MOST_INCLUSIONS
        })
    }
}

/// The quad as it is read, unless it is left out.
fn checked(mut quad: Quad, flaws: &mut Flaws) -> Option<Quad> {
    if !has_scheme(quad.predicate.as_str()) {
        flaws.note(Flaw::UndefinedKey, quad.predicate.as_str(), &[]);
        return None;
    }
    check_iri(&mut quad.predicate, flaws)?;
    if let NamedOrBlankNode::NamedNode(subject) = &mut quad.subject {
        check_iri(subject, flaws)?;
    }
    if let GraphName::NamedNode(graph) = &mut quad.graph_name {
        check_iri(graph, flaws)?;
    }
    match &mut quad.object {
        Term::NamedNode(object) => check_iri(object, flaws)?,
        Term::Literal(literal) => {
            *literal = if let Some(tag) = literal.language() {
                let tag = flaws.language(tag, &[]);
                Literal::new_language_tagged_literal_unchecked(literal.value(), tag)
            } else {
                let mut datatype = literal.datatype().into_owned();
                check_iri(&mut datatype, flaws)?;
                Literal::new_typed_literal(literal.value(), datatype)
            };
        }
        Term::BlankNode(_) => {}
    }
    Some(quad)
}

/// Expands a standard prefix that the context lacks. `None` if the IRI is not absolute.
fn check_iri(node: &mut NamedNode, flaws: &mut Flaws) -> Option<()> {
    let iri = node.as_str();
    let Some((prefix, local)) = iri.split_once(':').filter(|_| has_scheme(iri)) else {
        flaws.note(Flaw::RelativeIri, iri, &[]);
        return None;
    };
    if let Some(namespace) = standard_namespace(prefix) {
        flaws.note(Flaw::UndeclaredPrefix, iri, &[]);
        *node = NamedNode::new_unchecked([namespace, local].concat());
    }
    if oxiri::Iri::parse(node.as_str()).is_err() {
        flaws.note(Flaw::OddIri, node.as_str(), &[]);
    }
    Some(())
}

/// What a text shows as plain JSON.
#[derive(Default)]
struct Survey {
    depth: usize,
    has_keys: bool,
    has_keywords: bool,
    has_annotations: bool,
    /// The contexts that it refers to, as they are written.
    references: Vec<String>,
}

impl Survey {
    /// Fails if the text at `iri` is no JSON, nests too deep, or is from the web and names a file.
    fn of(text: &str, iri: &str, parser: Parser) -> Parsed<Self> {
        let limit = parser.limits.nesting_depth;
        let deepest = limit.saturating_mul(LEVELS_PER_EXPRESSION).saturating_add(OTHER_LEVELS);
        let (mut json, mut survey) = (SliceJsonParser::new(text.as_bytes()), Self::default());
        // For the top and each open object and array, whether a string here is a context's IRI.
        let mut open = vec![false];
        for count in 0usize.. {
            if count.is_multiple_of(EVENTS_PER_CHECK) {
                parser.monitor.check().map_err(Fault::stopped)?;
            }
            let event = json.parse_next().map_err(|error| {
                Fault::syntax(excerpt(error.message(), 300))
                    .at(error.location().start.offset as usize)
            })?;
            let depth = open.len() - 1;
            survey.depth = survey.depth.max(depth);
            match event {
                _ if depth > deepest => return Err(Fault::too_deep(limit)),
                JsonEvent::StartObject | JsonEvent::StartArray => open.push(open[depth]),
                JsonEvent::EndObject | JsonEvent::EndArray => open.truncate(depth),
                JsonEvent::ObjectKey(key) => {
                    open[depth] = key == "@context" || key == "@import";
                    survey.has_keys = true;
                    survey.has_keywords |= key.starts_with('@');
                    survey.has_annotations |= key == "@annotation";
                }
                JsonEvent::String(reference) if open[depth] => {
                    survey.references.push(reference.into())
                }
                JsonEvent::Eof => break,
                _ => {}
            }
        }
        let is_file = |iri: &str| iri.get(..5).is_some_and(|it| it.eq_ignore_ascii_case("file:"));
        if !is_file(iri) && survey.references.iter().any(|it| is_file(it)) {
            return Err(Fault::access(
                "a document from the web cannot name a local file as a context",
            ));
        }
        Ok(survey)
    }

    /// Places a fault where the text refers to this context, if it does.
    fn place(&self, fault: Fault, iri: &str, text: &str) -> Fault {
        let reference = self.references.iter().find(|it| iri.ends_with(it.trim_start_matches('.')));
        match reference.and_then(|it| text.find(&format!("\"{it}\""))) {
            Some(offset) => fault.at(offset),
            None => fault,
        }
    }
}
