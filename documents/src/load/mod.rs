//! Loads documents with their imports closure.
//!
//! Functional syntax, OWL/XML and OBO say what kind each entity is, so their axioms are handed
//! over at once. RDF and Manchester syntax need declarations that may be in any other document,
//! so they wait until all have been opened. Mapping files need every name, and come last.

mod catalog;
mod context;
mod declarations;
mod detect;
mod first_pass;
mod locate;
mod mapping_files;
mod misfiled;
mod open;
mod options;
mod remote;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};
use scops_reasoner::owl::{AnnotatedAxiom, Iri};
use scops_reasoner::{Change, Error, Monitor, Warning};

pub use self::declarations::Declarations;
use self::detect::detect;
use self::first_pass::first_pass;
use self::locate::{Found, Locator, Wanted};
use self::misfiled::Misfiled;
use self::open::{Location, Opener};
pub use self::options::{LoadOptions, Source};
use crate::error::{Fault, excerpt};
use crate::mappings::{MappingFile, Skipped};
use crate::rdf::{self, Graph, Terms};
use crate::reading::origin::{Effect, Origin, SourceWeight, Weights};
use crate::reading::signature::Signature;
use crate::reading::{Document, Reading, Scope, Sink};
use crate::text::flaws::Flaws;
use crate::{DocumentError, Header, Prefixes, Syntax, manchester};

/// All that [`load`] found besides axioms.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Loaded {
    /// The header of the first ontology, without its default weight, which its axioms have now.
    pub header: Header,
    /// The syntax of the first ontology.
    pub syntax: Syntax,
    /// The prefixes of all documents. The first to define a name keeps it.
    pub prefixes: Prefixes,
    /// What was skipped or guessed, each naming its document. The user must see these.
    pub warnings: Vec<String>,
    /// A [`Warning::LeftOut`] for each part that was meant as logic and gave no axiom. Their texts
    /// are among the `warnings` too.
    pub left_out: Vec<Warning>,
    /// The documents that are mapping files, in their order.
    pub mappings: Vec<MappingFile>,
    /// Every file that was read: sources, imports, catalogs, contexts and metadata.
    pub files: Vec<PathBuf>,
    /// The given weights whose source is none of these documents or graphs.
    pub unmatched: Vec<SourceWeight>,
}

impl Loaded {
    /// Commits the change that took the axioms, so that every answer is marked by what was left
    /// out. That moves from `warnings` to the remarks, which are returned. Under
    /// `unsupported=refuse` it is an error, and nothing changes.
    pub fn commit(&mut self, mut change: Change) -> Result<Vec<Warning>, Error> {
        for warning in &self.left_out {
            if let Warning::LeftOut { axiom, reason } = warning {
                change.leave_out(axiom, reason);
            }
        }
        let remarks = change.commit()?;
        let texts: FxHashSet<String> = self.left_out.iter().map(ToString::to_string).collect();
        self.warnings.retain(|text| !texts.contains(text));
        Ok(remarks)
    }

    fn add(&mut self, name: &str, Document { prefixes, warnings, left_out, .. }: Document) {
        for (name, iri) in prefixes {
            self.prefixes.entry(name).or_insert(iri);
        }
        self.warnings.extend(warnings.iter().map(|warning| format!("{name}: {warning}")));
        self.left_out.extend(left_out.into_iter().map(|(axiom, reason)| Warning::LeftOut {
            axiom,
            reason: format!("in {name}: {reason}"),
        }));
    }
}

/// Hands every axiom of these documents and their imports to `sink`. Headers, imports and ontology
/// annotations are not axioms. After an error, the axioms handed over so far are to be discarded.
pub fn load(
    sources: &[Source],
    options: &LoadOptions,
    monitor: &Monitor,
    sink: impl FnMut(AnnotatedAxiom) -> Result<(), Error>,
) -> Result<Loaded, DocumentError> {
    Declarations::default().load(sources, options, monitor, sink)
}

fn load_beside(
    known: Declarations,
    sources: &[Source],
    options: &LoadOptions,
    monitor: &Monitor,
    sink: &mut Sink,
) -> Result<Loaded, DocumentError> {
    let opener = Opener { options, monitor, files: &RefCell::default() };
    let mut loader = Loader {
        opener,
        locator: Locator::new(opener),
        sink,
        signature: known.signature,
        is_claim: known.is_for_claim,
        weights: known.weights.into(),
        earlier: known.sources,
        misfiled: Misfiled::default(),
        terms: Terms::default(),
        opened: Vec::new(),
        mappings: Vec::new(),
        seen: FxHashSet::default(),
        imports: VecDeque::new(),
        has_several_sources: sources.len() > 1,
    };
    for source in sources {
        let location = loader.locator.source(source)?;
        loader.open(location, None)?;
    }
    if options.follow_imports {
        loader.follow_imports()?;
    }
    loader.finish_waiting()?;
    loader.release_misfiled()?;
    let skipped = loader.tell_mappings()?;
    Ok(loader.summary(&skipped))
}

/// What is left to do for a document once all are open.
enum Waiting {
    Nothing,
    Rdf(Graph),
    Manchester(String),
}

struct Opened {
    location: Location,
    /// The position of the source through which it was reached.
    root: usize,
    syntax: Syntax,
    document: Document,
    waiting: Waiting,
}

struct Loader<'a> {
    opener: Opener<'a>,
    locator: Locator<'a>,
    sink: &'a mut Sink<'a>,
    signature: Signature,
    is_claim: bool,
    weights: Rc<Weights>,
    /// The names of the sources of earlier loads. A file keeps its name, so that it stays one source.
    earlier: Vec<Arc<str>>,
    misfiled: Misfiled,
    terms: Terms,
    opened: Vec<Opened>,
    mappings: Vec<(MappingFile, Document)>,
    seen: FxHashSet<Location>,
    /// The imports still to follow, each with the position of its importer.
    imports: VecDeque<(Iri, usize)>,
    has_several_sources: bool,
}

impl Loader<'_> {
    fn open(&mut self, location: Location, root: Option<usize>) -> Result<(), DocumentError> {
        let identity = location.identity();
        if self.seen.contains(&identity) {
            return Ok(());
        }
        let Opener { options, monitor, .. } = self.opener;
        let is_called = |name: &str| identity.is_called(name);
        let name = self.earlier.iter().find(|it| is_called(it)).cloned();
        let name = name.unwrap_or_else(|| location.name().into());
        let origin = Origin::new(name.clone(), self.weights.clone(), is_called);
        let mut document = Document { base: location.base(), origin, ..Document::default() };
        monitor.begin("reading", 0);
        let (text, form) = self.opener.text_and_form(&location, &mut document.warnings)?;
        let syntax = detect(&text);
        let known = syntax.as_ref().ok().copied();
        let rows = mapping_files::rows(&text, known, &location, &mut document, self.opener)?;
        if let Some(rows) = rows {
            self.seen.insert(identity);
            self.mappings.push((MappingFile::new(name.to_string(), text, form, rows), document));
            return Ok(());
        }
        document.fingerprint = FxBuildHasher.hash_one(&text);
        while self.opened.iter().any(|other| other.document.fingerprint == document.fingerprint) {
            document.fingerprint = FxBuildHasher.hash_one(document.fingerprint);
        }
        let in_document = |fault: Fault| fault.in_document(&location.name(), text.as_bytes());
        let syntax = syntax.map_err(in_document)?;
        if !matches!(syntax, Syntax::JsonLd | Syntax::Manchester) {
            monitor.begin("reading", text.len());
        }
        let position = self.opened.len();
        let may_wait = matches!(syntax, Syntax::Functional | Syntax::OwlXml).then_some(position);
        let sink = &mut |axiom, source: &_| {
            self.misfiled.pass(axiom, may_wait).map_or(Ok(()), |it| (self.sink)(it, source))
        };
        let mut reading =
            Reading::new(&mut document, &mut self.signature, &options.limits, monitor, sink);
        reading.shares_signature = self.has_several_sources || root.is_some();
        let graph = first_pass(&text, syntax, self.opener, &mut self.terms, &mut reading);
        // A parser that was stopped takes that for a fault in the text.
        monitor.check().map_err(DocumentError::Stopped)?;
        let graph = graph.map_err(in_document)?;
        let waiting = match graph {
            Some(mut graph) => {
                document.warnings.extend(rdf::modernise(&mut graph, &mut self.terms));
                document.warnings.extend(rdf::rewrite_reifiers(
                    &mut graph,
                    &mut self.terms,
                    &self.weights,
                ));
                Waiting::Rdf(graph)
            }
            None if syntax == Syntax::Manchester => Waiting::Manchester(text),
            None => Waiting::Nothing,
        };
        self.imports.extend(document.header.imports.iter().map(|iri| (iri.clone(), position)));
        self.seen.insert(identity);
        if root.is_some() {
            let versions = self.opened.iter().map(|it| (&it.location, &it.document.header));
            document.warnings.extend(locate::other_version(&document.header, versions));
        }
        self.opened.push(Opened {
            location,
            root: root.unwrap_or(position),
            syntax,
            document,
            waiting,
        });
        Ok(())
    }

    fn follow_imports(&mut self) -> Result<(), DocumentError> {
        let mut missing = Vec::new();
        while let Some((iri, importer)) = self.imports.pop_front() {
            if let Some(cause) = self.import(&iri, importer)? {
                missing.push((iri, importer, cause));
            }
        }
        // Another importer's catalog may have led to it since.
        missing.retain(|(iri, ..)| !self.is_open(iri));
        for (iri, importer, cause) in missing {
            let (importer, import) = (&mut self.opened[importer], excerpt(&iri, 500));
            if !self.opener.options.ignore_missing_imports {
                let cause = format!("{cause}; --ignore-missing-imports goes on without it");
                let document = importer.location.name();
                return Err(DocumentError::MissingImport { document, import, cause });
            }
            importer.document.warnings.push(format!("the import <{import}> was left out: {cause}"));
        }
        Ok(())
    }

    fn is_open(&self, iri: &str) -> bool {
        self.opened.iter().any(|opened| opened.document.header.answers_to(iri))
    }

    /// Opens an import, or returns why it was not found.
    fn import(&mut self, iri: &str, importer: usize) -> Result<Option<String>, DocumentError> {
        let Opened { location, root, .. } = &self.opened[importer];
        let root = *root;
        let loaded = self.opened.iter().map(|it| (&it.location, &it.document.header)).collect();
        let wanted = Wanted { iri, importer: location, root: &self.opened[root].location, loaded };
        let (location, warnings) = match self.locator.import(&wanted)? {
            Found::At(location, warnings) => (location, warnings),
            Found::Nowhere(cause) => return Ok(Some(cause)),
        };
        self.opened[importer].document.warnings.extend(warnings);
        match self.open(location, Some(root)) {
            Err(error @ DocumentError::Access { .. }) => Ok(Some(error.to_string())),
            outcome => outcome.map(|()| None),
        }
    }

    fn finish_waiting(&mut self) -> Result<(), DocumentError> {
        let Opener { options, monitor, .. } = self.opener;
        let graphs = self.opened.iter().filter_map(|opened| match &opened.waiting {
            Waiting::Rdf(graph) => Some(graph),
            _ => None,
        });
        let graphs: Vec<&Graph> = graphs.collect();
        rdf::infer_kinds(&graphs, &mut self.terms, &mut self.signature, monitor)
            .map_err(DocumentError::Stopped)?;
        for Opened { location, syntax, document, waiting, .. } in &mut self.opened {
            let sink = &mut |axiom, source: &_| {
                self.misfiled.pass(axiom, None).map_or(Ok(()), |it| (self.sink)(it, source))
            };
            let mut reading =
                Reading::new(document, &mut self.signature, &options.limits, monitor, sink);
            reading.is_claim = self.is_claim;
            reading.shares_signature = !self.mappings.is_empty();
            let in_document =
                |it: Fault, text: &str| it.in_document(&location.name(), text.as_bytes());
            match std::mem::replace(waiting, Waiting::Nothing) {
                Waiting::Nothing => {}
                Waiting::Rdf(graph) => {
                    monitor.begin("interpreting triples", graph.triples.len());
                    let line_of = |at| line_of_triple(at, location, *syntax, self.opener);
                    rdf::read(&graph, &self.terms, &mut reading)
                        .map_err(|it| in_document(it.by_line_of_triple(line_of), ""))?;
                }
                Waiting::Manchester(text) => {
                    monitor.begin("reading", text.len());
                    manchester::read(&text, &mut reading).map_err(|it| in_document(it, &text))?;
                }
            }
        }
        monitor.check().map_err(DocumentError::Stopped)
    }

    fn release_misfiled(&mut self) -> Result<(), DocumentError> {
        let Opener { options, monitor, .. } = self.opener;
        for (position, Opened { location, document, .. }) in self.opened.iter_mut().enumerate() {
            let mut flaws = Flaws::default();
            let axioms = self.misfiled.release(position, &mut flaws);
            document.warnings.extend(flaws.warnings());
            let mut reading =
                Reading::new(document, &mut self.signature, &options.limits, monitor, self.sink);
            reading.shares_signature = !self.mappings.is_empty();
            let told = axioms.into_iter().try_for_each(|axiom| {
                reading.step(0)?;
                reading.tell(axiom)
            });
            told.map_err(|fault| fault.in_document(&location.name(), &[]))?;
        }
        Ok(())
    }

    fn tell_mappings(&mut self) -> Result<Skipped, DocumentError> {
        let Opener { options, monitor, .. } = self.opener;
        let mut skipped = Skipped::default();
        for (file, document) in &mut self.mappings {
            monitor.begin("reading mappings", 0);
            self.signature.add_individuals();
            let mut reading =
                Reading::new(document, &mut self.signature, &options.limits, monitor, self.sink);
            file.tell(&mut reading, &mut skipped).map_err(|it| it.in_document(file.name(), &[]))?;
        }
        Ok(skipped)
    }

    fn summary(self, skipped: &Skipped) -> Loaded {
        let mut loaded = Loaded { files: self.opener.files.take(), ..Loaded::default() };
        for (position, mut opened) in self.opened.into_iter().enumerate() {
            opened.document.settle();
            if position == 0 {
                (loaded.header, loaded.syntax) = (opened.document.header.clone(), opened.syntax);
            }
            loaded.add(&opened.location.name(), opened.document);
        }
        for (file, document) in self.mappings {
            loaded.add(file.name(), document);
            loaded.mappings.push(file);
        }
        loaded.warnings.extend(skipped.warning());
        for (weight, effect) in &self.weights.given {
            match effect.get() {
                Effect::None => loaded.unmatched.push(weight.clone()),
                Effect::Matched => loaded.warnings.push(format!(
                    "--weight {weight} has no effect: that source has no logical axiom without another weight"
                )),
                Effect::Applied => {}
            }
        }
        loaded.warnings.extend(loaded.left_out.iter().map(ToString::to_string));
        loaded
    }
}

/// The text of an RDF document is not kept, so this reads it again, if it is an ordinary file.
fn line_of_triple(
    position: usize,
    location: &Location,
    syntax: Syntax,
    opener: Opener,
) -> Option<usize> {
    if !matches!(location, Location::File(path) if opener.has_file(path)) {
        return None;
    }
    let text = opener.text(location, &mut Vec::new()).ok()?;
    rdf::line_of(
        position,
        (&text, syntax, &location.base()),
        &opener.options.limits,
        opener.monitor,
    )
}
