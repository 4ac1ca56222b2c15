//! Where a document is, whether it may be read, and its text.

use std::cell::RefCell;
use std::fs::File;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use scops_reasoner::Monitor;

use super::options::{LoadOptions, Source};
use super::remote;
use crate::DocumentError;
use crate::error::{Fault, Parsed, excerpt};
use crate::text::decode::{decode, read_bytes};
use crate::text::form::Form;

/// What a path cannot keep when it becomes an IRI.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// A place that a document can be read from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Location {
    File(PathBuf),
    Web(String),
}

impl Location {
    /// The place that a `file:`, `http:` or `https:` IRI names.
    pub fn of_iri(iri: &str) -> Option<Self> {
        let iri = iri.split('#').next()?;
        let (scheme, rest) = iri.split_once(':')?;
        match &*scheme.to_ascii_lowercase() {
            "http" | "https" => Some(Self::Web(iri.into())),
            "file" => {
                let on_host = rest.strip_prefix("//").map(|it| it.trim_start_matches("localhost"));
                let path = on_host.map_or(Some(rest), |it| it.starts_with('/').then_some(it))?;
                Some(Self::File(percent_decode_str(path).decode_utf8().ok()?.into_owned().into()))
            }
            _ => None,
        }
    }

    /// The name for messages.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => excerpt(&path.to_string_lossy(), usize::MAX),
            Self::Web(iri) => excerpt(iri, usize::MAX),
        }
    }

    /// The IRI that the document's relative IRIs are resolved against.
    pub fn base(&self) -> String {
        match self {
            Self::File(path) => {
                let path = std::path::absolute(path).unwrap_or_default();
                format!("file://{}", utf8_percent_encode(&path.to_string_lossy(), ESCAPED))
            }
            Self::Web(iri) => iri.clone(),
        }
    }

    /// What two ways to name one document have in common.
    pub fn identity(&self) -> Self {
        match self {
            Self::File(path) => Self::File(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::Web(_) => self.clone(),
        }
    }

    /// Whether a path or an IRI that a user gave leads to this [`identity`](Self::identity).
    pub fn is_called(&self, name: &str) -> bool {
        let other = match Source::from_argument(name) {
            Source::Path(path) => Some(Self::File(path)),
            Source::Iri(iri) => Self::of_iri(&iri).filter(|_| !iri.contains('#')),
        };
        other.is_some_and(|other| other.identity() == *self)
    }

    pub fn folder(&self) -> Option<PathBuf> {
        let Self::File(path) = self else { return None };
        let folder = path.parent()?;
        Some(if folder.as_os_str().is_empty() { ".".into() } else { folder.into() })
    }
}

/// Reads documents, as far as the options allow.
#[derive(Clone, Copy)]
pub(super) struct Opener<'a> {
    pub options: &'a LoadOptions,
    pub monitor: &'a Monitor,
    /// The files whose whole text was read.
    pub files: &'a RefCell<Vec<PathBuf>>,
}

impl Opener<'_> {
    /// The path to open, unless it is outside the allowed folders. The answer for a path outside
    /// does not tell whether anything is there.
    pub fn permit(&self, path: &Path) -> Option<PathBuf> {
        let Some(allowed) = &self.options.allowed_dirs else { return Some(path.into()) };
        let path = std::path::absolute(path).ok()?;
        let (existing, real) =
            path.ancestors().find_map(|it| Some((it, it.canonicalize().ok()?)))?;
        let mut allowed = allowed.iter().filter_map(|folder| folder.canonicalize().ok());
        let is_inside = allowed.any(|folder| real.starts_with(folder));
        is_inside.then(|| if existing == path { real } else { path.clone() })
    }

    /// Whether there is an ordinary file here that may be read.
    pub fn has_file(&self, path: &Path) -> bool {
        self.permit(path).is_some_and(|path| path.is_file())
    }

    /// A document's decoded text.
    pub fn text(
        &self,
        location: &Location,
        warnings: &mut Vec<String>,
    ) -> Result<String, DocumentError> {
        self.text_and_form(location, warnings).map(|(text, _)| text)
    }

    pub fn text_and_form(
        &self,
        location: &Location,
        warnings: &mut Vec<String>,
    ) -> Result<(String, Form), DocumentError> {
        let forbidden = |cause: &str| DocumentError::Forbidden {
            document: location.name(),
            cause: cause.into(),
        };
        let limit = self.options.limits.document_bytes;
        let most = limit.saturating_add(1);
        let bytes = match location {
            Location::File(path) => match self.permit(path) {
                Some(path) => {
                    self.file(&path, most).inspect(|_| self.files.borrow_mut().push(path))
                }
                None => return Err(forbidden("outside the folders allowed with --allow-dir")),
            },
            Location::Web(iri) if self.options.allow_remote => {
                remote::fetch(iri, most, self.monitor)
            }
            Location::Web(_) => {
                return Err(forbidden("the network is used only with --allow-remote"));
            }
        };
        let mut bytes = bytes.map_err(|fault| fault.in_document(&location.name(), &[]))?;
        let text = if bytes.len() as u64 > limit {
            Err(Fault::limit(format!(
                "the document is larger than the limit of {limit} bytes (--max-document-size)"
            )))
        } else {
            decode(&mut bytes, warnings, self.monitor)
        };
        text.map_err(|fault| fault.in_document(&location.name(), &bytes))
    }

    /// The text in the first `most` bytes of a file, up to the end of a line.
    pub fn start_of(&self, path: &Path, most: u64) -> Option<String> {
        let mut bytes = self.file(&self.permit(path)?, most).ok()?;
        if bytes.len() as u64 == most {
            let end = bytes.iter().rposition(|&byte| byte == b'\n')?;
            // In big-endian UTF-16 a line feed starts one byte earlier.
            bytes.truncate(if bytes.starts_with(&[0xfe, 0xff]) { end - 1 } else { end });
        }
        decode(&mut bytes, &mut Vec::new(), self.monitor).ok().map(|(text, _)| text)
    }

    fn file(&self, path: &Path, most: u64) -> Parsed<Vec<u8>> {
        // A pipe is fine on the command line, but could block a daemon for ever.
        let is_confined = self.options.allowed_dirs.is_some();
        if path.is_dir() || is_confined && path.exists() && !path.is_file() {
            return Err(Fault::access("not an ordinary file"));
        }
        read_bytes(File::open(path).map_err(Fault::access)?, most, self.monitor)
    }
}
