//! The daemon's knowledge bases, and what each request does to them.
//!
//! This module knows no HTTP: a message is a stream of bytes, answered on the calling thread.

mod caller;
mod configuration;
mod hosted;
mod links;
mod memory;
mod outline;
mod overview;
mod questions;
mod registry;
mod report;
mod session;
mod upkeep;
mod visit;
mod warnings;

use std::io::{self, BufRead, Write};
use std::path::PathBuf;
use std::sync::atomic::AtomicU64;
use std::sync::{Mutex, MutexGuard, PoisonError};

use scops_documents::embedded::Charset;
use scops_documents::embedded::Prefixes;
use scops_documents::{Declarations, DocumentError, LoadOptions, Loaded, Source, SourceWeight};
use scops_reasoner::{KnowledgeBase, Monitor, Settings};

use crate::protocol::{Refusal, Response};
pub(crate) use caller::Caller;
pub(crate) use overview::{Overview, Standing, Summary};
use registry::Registry;
pub use upkeep::Capacity;
use upkeep::Upkeep;

type Reply = Result<Response, Refusal>;

/// What a [`Service`] starts from, and what its callers may make it do.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The settings of each new knowledge base.
    pub settings: Settings,
    /// The folders under which `LoadOntologies` may read. With none, it reads no file.
    pub allowed_dirs: Vec<PathBuf>,
    /// Documents may be fetched from the network.
    pub allow_remote: bool,
    /// An import that is not found is a warning, not an error.
    pub ignore_missing_imports: bool,
    /// Bounds on each document. Those on nesting and entities hold for messages too.
    pub limits: scops_documents::Limits,
    /// Bounds on all knowledge bases together. Time and memory are watched while a server runs.
    pub capacity: Capacity,
}

/// Why [`Service::load`] made no knowledge base.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The name is taken, or there is no room for another knowledge base.
    #[error("{0}")]
    Name(String),
    /// A document could not be read.
    #[error(transparent)]
    Document(#[from] DocumentError),
    /// The reasoner refused the axioms.
    #[error(transparent)]
    Reasoner(#[from] scops_reasoner::Error),
}

/// Knowledge bases that answer OWLlink messages.
pub struct Service {
    options: Options,
    registry: Registry,
    upkeep: Upkeep,
    /// How many requests have had an answer, and how many an error.
    answers: AtomicU64,
    errors: AtomicU64,
}

impl Service {
    /// A service with no knowledge base.
    pub fn new(options: Options) -> Self {
        let registry = Registry::new(options.capacity.knowledge_bases);
        let (upkeep, answers, errors) = Default::default();
        Self { options, registry, upkeep, answers, errors }
    }

    /// Makes a public knowledge base of these documents, with their prefixes, and returns the
    /// warnings on them. It never expires. The allowed folders do not apply: they bind only callers.
    pub fn load(
        &self,
        name: &str,
        sources: &[Source],
        monitor: &Monitor,
    ) -> Result<Vec<String>, LoadError> {
        Ok(self.load_weighted(name, sources, &[], monitor)?.warnings)
    }

    /// The same with default weights for some sources. It returns all that was found.
    pub fn load_weighted(
        &self,
        name: &str,
        sources: &[Source],
        weights: &[SourceWeight],
        monitor: &Monitor,
    ) -> Result<Loaded, LoadError> {
        let mut base = KnowledgeBase::new(self.options.settings.clone());
        let options = LoadOptions { allowed_dirs: None, ..self.load_options() };
        let known = Declarations::of(&base).with_weights(weights);
        let mut change = base.change();
        let mut loaded = known.tell(sources, &options, monitor, &mut change)?;
        let remarks = loaded.commit(change)?;
        let (standard, mut prefixes) = (Prefixes::default(), Prefixes::default());
        for (name, iri) in loaded.prefixes.iter().filter(|(name, _)| standard.get(name).is_none()) {
            prefixes.insert(name, iri);
        }
        let iri = registry::iri_for(name);
        let created = self.registry.create(Some(iri), Some(name.into()), prefixes, base);
        let hosted = created.map_err(|refusal| LoadError::Name(refusal.message))?;
        hosted.keep_for_ever();
        hosted.add_remarks(&loaded.warnings);
        loaded.warnings.extend(remarks.iter().map(ToString::to_string));
        Ok(loaded)
    }

    /// The response message to one request message, with no HTTP in between.
    pub fn respond(&self, message: &[u8]) -> String {
        let mut response = Vec::new();
        self.answer(message, None, &Caller::default(), &mut response).expect("memory is writable");
        String::from_utf8(response).expect("responses are written in UTF-8")
    }

    /// Runs the requests of one message as they arrive, and writes the response message.
    pub(crate) fn answer(
        &self,
        message: impl BufRead,
        charset: Option<Charset>,
        caller: &Caller,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        session::run(self, message, charset, caller, out)
    }

    fn load_options(&self) -> LoadOptions {
        LoadOptions {
            allow_remote: self.options.allow_remote,
            ignore_missing_imports: self.options.ignore_missing_imports,
            allowed_dirs: Some(self.options.allowed_dirs.clone()),
            limits: self.options.limits,
            ..LoadOptions::default()
        }
    }
}

/// No lock here is held across work that can panic halfway, so poison means nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
