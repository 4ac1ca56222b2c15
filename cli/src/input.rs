//! The ontology that a command works on: its files, its warnings, and why it is inconsistent.

use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use horned_owl::model::{AnnotationAssertion, AnnotationProperty};
use scops::documents::{Header, LoadOptions, Names, Prefixes, Source};
use scops_documents::{Declarations, MappingFile};
use scops_reasoner::{Answer, Error, KnowledgeBase, Reasoner, Settings, Warning, owl, vocabulary};

use crate::console::printable;
use crate::failure::{Failure, Status};
use crate::supervise::Job;
use crate::{limits, weights};

#[derive(clap::Args)]
#[group(id = "input")]
pub struct Args {
    /// Ontology documents to merge, in any syntax, perhaps gzipped
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// Close this class or object property; implies --set semantics=circumscription
    #[arg(long, value_name = "NAME", help_heading = "Settings")]
    closed: Vec<String>,

    #[command(flatten)]
    weights: weights::Args,

    /// Fetch imports from the network when they are not found locally
    #[arg(long, help_heading = "Imports")]
    allow_remote: bool,

    /// Warn about an import that is not found, instead of failing
    #[arg(long, help_heading = "Imports")]
    ignore_missing_imports: bool,

    #[command(flatten)]
    limits: limits::Args,
}

impl Args {
    pub fn options(&self) -> LoadOptions {
        let Self { allow_remote, ignore_missing_imports, .. } = *self;
        let limits = self.limits.into();
        LoadOptions { allow_remote, ignore_missing_imports, limits, ..LoadOptions::default() }
    }
}

/// The loaded files.
pub struct Input<'a> {
    /// Never dropped: the end of the process frees it much faster.
    pub base: ManuallyDrop<KnowledgeBase>,
    /// That of the first file.
    pub header: Header,
    pub prefixes: Prefixes,
    pub mappings: Vec<MappingFile>,
    /// Every file that was read, imports included.
    pub files: Vec<PathBuf>,
    /// Every warning so far. Each has been shown once.
    pub warnings: Vec<Warning>,
    /// Whether parts of the files were meant as axioms and could not be read.
    pub has_unread: bool,
    shown: HashSet<String>,
    job: &'a Job,
}

impl<'a> Input<'a> {
    pub fn load(args: &Args, job: &'a Job) -> Result<Self, Failure> {
        match args.closed[..] {
            [] => Self::load_under(job.settings.clone(), args, job),
            _ => Self::circumscribed(args, job),
        }
    }

    /// Loads under circumscription, unless the user has asked for another semantics.
    pub fn circumscribed(args: &Args, job: &'a Job) -> Result<Self, Failure> {
        let mut settings = job.settings.clone();
        match settings.get("semantics").unwrap_or_default() {
            "preferential" | "circumscription" => settings.set("semantics", "circumscription")?,
            other => {
                return Err(Failure::input(format!(
                    "nothing can be closed under semantics={other}"
                )));
            }
        }
        Self::load_under(settings, args, job)
    }

    fn load_under(settings: Settings, args: &Args, job: &'a Job) -> Result<Self, Failure> {
        let sources: Vec<_> = args.files.iter().map(Source::from_argument).collect();
        let mut base = ManuallyDrop::new(KnowledgeBase::new(settings));
        let known = Declarations::of(&base).with_weights(&args.weights.given);
        let mut change = base.change();
        job.monitor.begin("loading", 0);
        let mut loaded = known.tell(&sources, &args.options(), &job.monitor, &mut change)?;
        weights::refuse(&loaded.unmatched)?;
        let remarks = loaded.commit(change)?;
        let (warnings, shown) = Default::default();
        let (header, prefixes, has_unread) =
            (loaded.header, loaded.prefixes, !loaded.left_out.is_empty());
        let (mappings, files) = (loaded.mappings, loaded.files);
        let mut input =
            Self { base, header, prefixes, mappings, files, warnings, has_unread, shown, job };
        input.warn(&loaded.warnings.into_iter().map(Warning::Remark).collect::<Vec<_>>());
        input.warn(&remarks);
        if !args.closed.is_empty() {
            input.close(&args.closed)?;
        }
        Ok(input)
    }

    fn close(&mut self, predicates: &[String]) -> Result<(), Failure> {
        let names = self.names();
        for name in predicates {
            let iri =
                names.predicate(name).map_err(|it| Failure::input(format!("--closed: {it}")))?;
            let ap = AnnotationProperty(owl::iri(vocabulary::CLOSED));
            let av = owl::Literal::Simple { literal: "true".into() }.into();
            let ann = owl::Annotation { ap, av, ann: [].into() };
            self.base.tell([AnnotationAssertion { subject: iri.into(), ann }.into()])?;
        }
        Ok(())
    }

    /// Puts a question, and shows the warnings of its answer.
    pub fn ask<T>(
        &mut self,
        question: impl FnOnce(&mut Reasoner) -> Result<Answer<T>, Error>,
    ) -> Result<T, Error> {
        let answer = question(&mut self.base.reasoner(&self.job.monitor))?;
        self.warn(&answer.warnings);
        Ok(answer.value)
    }

    pub fn names(&self) -> Names {
        Names::of(&self.base, &self.prefixes)
    }

    /// Says how many axioms the answers so far have had to do without, if any.
    pub fn caveat(&self) -> Option<String> {
        match self.warnings.iter().filter(|it| matches!(it, Warning::LeftOut { .. })).count() {
            0 => None,
            1 => Some("1 axiom was left out".into()),
            count => Some(format!("{count} axioms were left out")),
        }
    }

    /// The end of a command whose ontology is inconsistent: one conflict, and what to try.
    pub fn inconsistency(&mut self) -> Failure {
        let mut message = String::from("the ontology is inconsistent");
        match self.ask(|reasoner| reasoner.one_conflict()) {
            Ok(conflict) => {
                let names = self.names();
                message += "; these axioms cannot all hold:";
                for axiom in conflict {
                    message += &format!("\n  {}", printable(&names.axiom(&axiom.component)));
                }
            }
            Err(error) => message += &format!("\nthe search for a conflict ended: {error}"),
        }
        Failure {
            status: Status::Inconsistent,
            message: format!("{message}\nhint: {}", self.hint()),
        }
    }

    fn hint(&self) -> &'static str {
        let settings = self.base.settings();
        match (settings.get("semantics"), settings.get("tolerate"), self.base.has_weights()) {
            (Some("classical"), ..) => {
                "semantics=classical lets no axiom fail; without it, give weights or try --tolerate assertions"
            }
            (Some("quasi-classical"), ..) => {
                "semantics=quasi-classical tolerates contradictions between classes only; the default one can try --tolerate assertions"
            }
            (Some("circumscription"), ..) => {
                "semantics=circumscription lets no axiom fail, and what is closed holds of named individuals only"
            }
            (_, Some("weighted"), false) => {
                "try --tolerate assertions, which answers with the fewest assertions given up"
            }
            (_, Some("assertions"), false) => {
                "try --tolerate all, which also lets class axioms fail"
            }
            _ => {
                "an axiom without a weight is strict; give one of the conflict a scops:weight, or its file a --weight"
            }
        }
    }

    pub fn warn(&mut self, warnings: &[Warning]) {
        for warning in warnings {
            let text = warning.to_string();
            if !self.shown.contains(&text) {
                self.job.console.warn(&text);
                self.shown.insert(text);
                self.warnings.push(warning.clone());
            }
        }
    }
}
