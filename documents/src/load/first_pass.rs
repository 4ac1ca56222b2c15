//! What can be read of one document before any other is open.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use scops_reasoner::{Error, Monitor};

use super::context;
use super::detect::detect;
use super::open::{Location, Opener};
use crate::error::{Fault, Parsed};
use crate::rdf::{Graph, Terms};
use crate::reading::signature::Signature;
use crate::reading::{Document, Reading, Sink};
use crate::{Header, Syntax, functional, manchester, obo, owlxml};

/// Reads all of a document that can be read without any other. Returns its graph if it is RDF.
pub(super) fn first_pass(
    text: &str,
    syntax: Syntax,
    opener: Opener,
    terms: &mut Terms,
    reading: &mut Reading,
) -> Parsed<Option<Graph>> {
    match syntax {
        Syntax::Functional => functional::read(text, reading)?,
        Syntax::OwlXml => owlxml::read(text, reading)?,
        Syntax::Obo => obo::read(text, reading)?,
        Syntax::Manchester => manchester::survey(text, reading)?,
        Syntax::RdfXml
        | Syntax::Turtle
        | Syntax::NTriples
        | Syntax::TriG
        | Syntax::NQuads
        | Syntax::JsonLd => {
            let contexts = |iri: &str| context::text(iri, opener);
            // The RDF parsers are lenient, and have not promised to survive every invalid IRI.
            let parse = AssertUnwindSafe(|| Graph::parse(text, syntax, &contexts, terms, reading));
            let failed = |_| Fault::syntax(format!("the {syntax} parser failed on this document"));
            return catch_unwind(parse).map_err(failed)?.map(Some);
        }
    }
    Ok(None)
}

/// As much of a header as the start of a document shows. JSON-LD can only be read whole.
pub(super) fn header_of(start: &str, location: &Location, opener: Opener) -> Header {
    // A look at a file does not make it an input.
    let opener = Opener { files: &RefCell::default(), ..opener };
    let mut document = Document { base: location.base(), ..Document::default() };
    let (mut signature, quiet) = (Signature::default(), Monitor::new());
    // The first axiom comes after the header, so refusing it saves reading on.
    let sink: &mut Sink = &mut |_, _| Err(Error::Cancelled);
    let mut reading =
        Reading::new(&mut document, &mut signature, &opener.options.limits, &quiet, sink);
    let is_named_json_ld = matches!(location, Location::File(path) if Syntax::from_extension(path) == Some(Syntax::JsonLd));
    let is_json_ld = detect(start).map_or(is_named_json_ld, |syntax| syntax == Syntax::JsonLd);
    let whole = is_json_ld.then(|| opener.text(location, &mut Vec::new()).ok()).flatten();
    let text = whole.as_deref().unwrap_or(start);
    if let Ok(syntax) = detect(text) {
        let _ = first_pass(text, syntax, opener, &mut Terms::default(), &mut reading);
    }
    document.header
}
