//! OWLlink messages: what can be asked, what can be answered, and their XML.
//!
//! This module knows no knowledge bases and no HTTP.

mod diagnosis;
mod read;
mod request;
mod response;
mod write;

pub(crate) use diagnosis::Diagnosis;
pub(crate) use read::{Head, check_root, check_well_formed, read_head, read_request};
pub(crate) use request::*;
pub(crate) use response::*;
pub(crate) use write::{MESSAGE_END, message_start, write_response};

const CORE: &str = "http://www.owllink.org/owllink#";
const RETRACTION: &str = "http://www.owllink.org/ext/retraction#";
const SCOPS: &str = "urn:scops:owllink#";
