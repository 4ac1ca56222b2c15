//! The contexts that JSON-LD documents refer to. They are opened under the same rules as documents.

use super::open::{Location, Opener};
use super::remote;
use crate::error::{Fault, Parsed, excerpt};
use crate::text::decode::decode;

pub(super) fn text(iri: &str, opener: Opener) -> Parsed<String> {
    let text = match Location::of_iri(iri) {
        Some(Location::Web(iri)) if opener.options.allow_remote => {
            // One that is cut at the limit on size is no JSON.
            let fetched =
                remote::fetch_context(&iri, opener.options.limits.document_bytes, opener.monitor);
            let text = fetched.and_then(|mut it| decode(&mut it, &mut Vec::new(), opener.monitor));
            text.map(|(text, _)| text).map_err(|fault| fault.in_document(&excerpt(&iri, 500), &[]))
        }
        Some(location) => opener.text(&location, &mut Vec::new()),
        None => {
            Err(Fault::access("not a file:, http: or https: IRI")
                .in_document(&excerpt(iri, 500), &[]))
        }
    };
    text.map_err(|error| Fault::syntax(format!("cannot read the JSON-LD context {error}")))
}
