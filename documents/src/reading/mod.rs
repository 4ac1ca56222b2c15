//! What a reader of any syntax works with: one document's names, and the way out for its axioms.

pub(crate) mod cursor;
pub(crate) mod origin;
pub(crate) mod signature;
pub(crate) mod watched;

use std::sync::Arc;

use horned_owl::model::AnonymousIndividual;
use rustc_hash::FxHashMap;
use scops_reasoner::owl::{self, AnnotatedAxiom, Annotation, EntityKind, Iri, Text};
use scops_reasoner::vocabulary::{PRIORITY, WEIGHT};
use scops_reasoner::{Error, Monitor, can_fail};

use self::origin::{DEFAULTS, Origin};
use self::signature::{Kinds, Signature};
use crate::error::{Fault, Parsed, excerpt};
use crate::iri::{has_scheme, resolve};
use crate::model::{STANDARD_PREFIXES, SWRLB};
use crate::{Header, Limits, Prefixes};

/// How many small steps pass between two looks at the monitor.
const STEPS_PER_CHECK: usize = 256;

/// The other prefixes that the OWL API uses without a declaration.
const OWL_API_PREFIXES: [(&str, &str); 3] = [
    ("swrlb", SWRLB),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
];

/// What reading finds out about one document, apart from its axioms.
#[derive(Default)]
pub(crate) struct Document {
    /// The absolute IRI against which relative ones are resolved.
    pub base: String,
    /// What sets this document's anonymous individuals apart from those of any other.
    pub fingerprint: u64,
    pub origin: Origin,
    pub header: Header,
    pub prefixes: Prefixes,
    pub warnings: Vec<String>,
    /// What was meant as logic and gave no axiom, as it is written, and why.
    pub left_out: Vec<(String, String)>,
}

impl Document {
    /// Takes the weights that are given for the ontology, once its header is complete.
    pub fn settle(&mut self) {
        self.origin.settle(self.header.iri.iter().chain(&self.header.version), &self.prefixes);
    }
}

/// Gives meaning to names as they are written: `<iri>`, `prefix:name`, `name` or `'label'`.
pub(crate) trait Scope {
    /// The IRI that a name stands for, where an entity of this kind, or any IRI, is expected.
    fn resolve(&mut self, name: &str, kind: Option<EntityKind>) -> Result<Iri, String>;
    /// The kinds that a name is known to have.
    fn kinds(&mut self, name: &str) -> Kinds;
    /// The anonymous individual with this label.
    fn anonymous(&self, label: &str) -> AnonymousIndividual<Text>;
    /// Called at each step of a long parse, with the offset reached. It may end the parse.
    fn step(&mut self, _offset: usize) -> Parsed<()> {
        Ok(())
    }
}

/// Takes an axiom, and the name of the document or graph that states it.
pub(crate) type Sink<'a> = dyn FnMut(AnnotatedAxiom, &Arc<str>) -> Result<(), Error> + 'a;

/// One pass over one document.
pub(crate) struct Reading<'a> {
    pub document: &'a mut Document,
    pub signature: &'a mut Signature,
    pub limits: &'a Limits,
    pub monitor: &'a Monitor,
    /// Whether other documents may need this one's signature.
    pub shares_signature: bool,
    /// Whether the document is asked about, and not told.
    pub is_claim: bool,
    sink: &'a mut Sink<'a>,
    names: FxHashMap<Box<str>, Iri>,
    steps: usize,
    reported: usize,
}

impl<'a> Reading<'a> {
    pub fn new(
        document: &'a mut Document,
        signature: &'a mut Signature,
        limits: &'a Limits,
        monitor: &'a Monitor,
        sink: &'a mut Sink<'a>,
    ) -> Self {
        Self {
            document,
            signature,
            limits,
            monitor,
            shares_signature: false,
            is_claim: false,
            sink,
            names: FxHashMap::default(),
            steps: 0,
            reported: 0,
        }
    }

    /// Hands an axiom over.
    pub fn tell(&mut self, axiom: AnnotatedAxiom) -> Parsed<()> {
        self.tell_from(axiom, None)
    }

    /// Hands over an axiom of a named graph, or else of the document itself.
    pub fn tell_from(&mut self, mut axiom: AnnotatedAxiom, graph: Option<&Origin>) -> Parsed<()> {
        if can_fail(&axiom.component) {
            self.document.settle();
            graph.unwrap_or(&self.document.origin).stamp(&mut axiom);
        }
        if self.shares_signature {
            self.signature.note(&axiom);
        }
        (self.sink)(axiom, &graph.unwrap_or(&self.document.origin).name).map_err(
            |error| match error {
                Error::Cancelled | Error::Timeout => Fault::stopped(error),
                _ => Fault::refused(error),
            },
        )
    }

    /// Notes that `text` was meant as logic and gives no axiom. Unlike a plain warning, this marks
    /// every answer as affected, and `unsupported=refuse` refuses it.
    pub fn leave_out(&mut self, text: &str, reason: impl Into<String>) {
        self.document.left_out.push((excerpt(text, 500), reason.into()));
    }

    /// Adds an ontology annotation. A default weight or priority goes to the axioms instead, so that
    /// it cannot come to weigh those that are merged with them.
    pub fn annotate_header(&mut self, annotation: Annotation) -> Parsed<()> {
        if DEFAULTS.contains(&&*annotation.ap.0) {
            return self.document.origin.state(annotation);
        } else if [WEIGHT, PRIORITY].contains(&&*annotation.ap.0) {
            let text = "a weight or priority on the ontology has no effect; \
                        scops:defaultWeight and scops:defaultPriority weigh its axioms";
            self.document.warnings.push(text.into());
        }
        self.document.header.annotations.insert(annotation);
        Ok(())
    }

    pub fn import(&mut self, iri: Iri) {
        self.shares_signature = true;
        self.document.header.imports.push(iri);
    }

    pub fn declare_prefix(&mut self, name: &str, iri: &str) {
        let iri = self.absolute(iri);
        self.document.prefixes.insert(name.into(), iri.to_string());
        self.names.clear();
    }

    /// An IRI, resolved against the document's base if it is relative.
    pub fn absolute(&self, iri: &str) -> Iri {
        if has_scheme(iri) { owl::iri(iri) } else { owl::iri(&resolve(&self.document.base, iri)) }
    }

    fn expand(&self, name: &str) -> Result<Iri, String> {
        if let Some(full) = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            return Ok(self.absolute(full));
        }
        let (prefix, local) = name.split_once(':').unwrap_or(("", name.trim_matches('\'')));
        let mut known = STANDARD_PREFIXES.into_iter().chain(OWL_API_PREFIXES);
        let standard = || known.find(|it| it.0 == prefix).map(|it| it.1);
        match self.document.prefixes.get(prefix).map(String::as_str).or_else(standard) {
            Some(namespace) => Ok(owl::iri(&[namespace, local].concat())),
            None => Err(format!(
                "the prefix `{}:` of `{}` is not declared",
                excerpt(prefix, 40),
                excerpt(name, 80)
            )),
        }
    }
}

impl Scope for Reading<'_> {
    fn resolve(&mut self, name: &str, _: Option<EntityKind>) -> Result<Iri, String> {
        if let Some(iri) = self.names.get(name) {
            return Ok(iri.clone());
        }
        let iri = self.expand(name)?;
        self.names.insert(name.into(), iri.clone());
        Ok(iri)
    }

    fn kinds(&mut self, name: &str) -> Kinds {
        self.resolve(name, None).map(|iri| self.signature.kinds(&iri)).unwrap_or_default()
    }

    fn anonymous(&self, label: &str) -> AnonymousIndividual<Text> {
        AnonymousIndividual(format!("{label}_{:012x}", self.document.fingerprint >> 16).into())
    }

    fn step(&mut self, offset: usize) -> Parsed<()> {
        self.steps += 1;
        if !self.steps.is_multiple_of(STEPS_PER_CHECK) {
            return Ok(());
        }
        let advance = offset.saturating_sub(self.reported);
        self.reported += advance;
        self.monitor.advance(advance).map_err(Fault::stopped)
    }
}
