//! `scops generate`: synthetic or corrupted ontologies, with queries.

mod corrupt;
mod draft;
mod el;
mod layered;
mod model;
mod queries;
mod told;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::DeclareAnnotationProperty;
use scops::documents::{self, Header, LoadOptions, Prefixes, Source, Syntax};
use scops_documents::Declarations;
use scops_reasoner::owl::{self, AnnotatedAxiom};
use scops_reasoner::{Answer, KnowledgeBase, vocabulary};

use self::corrupt::Blame;
use self::draft::{Dice, Draft, NAMESPACE};
use self::layered::Shape;
use crate::failure::Failure;
use crate::supervise::Job;
use crate::weights;

#[derive(clap::Args)]
pub struct Args {
    /// Write here, in the syntax of the extension, instead of to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// The same seed and options give the same bytes
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// Start from these documents, merged with their imports
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["el", "layers"])]
    from: Vec<PathBuf>,

    #[command(flatten)]
    weights: weights::Args,

    /// Make an EL terminology with this many classes
    #[arg(long, value_name = "CLASSES", value_parser = count(el::ROOTS), conflicts_with = "layers")]
    el: Option<usize>,

    /// Add this many false assertions, each about another individual
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = count(0))]
    conflicts: usize,

    /// Which axioms of a conflict get a weight
    #[arg(long, value_enum, default_value = "all", requires = "conflicts")]
    blame: Blame,

    /// Give a weight to this share of the assertions, and of the class axioms
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = count(0).range(0..=100))]
    weighted: usize,

    /// Draw each weight from 1 to this
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = count(1).range(1..=1000))]
    max_weight: usize,

    /// Write queries to this file: `true` or `false`, a tab, and an axiom on each line
    #[arg(long, value_name = "FILE")]
    queries: Option<PathBuf>,

    /// The number of queries
    #[arg(long, value_name = "N", default_value_t = 10, requires = "queries")]
    query_count: usize,

    #[command(flatten)]
    layers: Layers,
}

/// The two ontologies of Deane's experiments.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Size {
    Small,
    Medium,
}

#[derive(clap::Args)]
#[group(id = "layers")]
#[command(next_help_heading = "Layered ALC ontology (the default)")]
struct Layers {
    /// Defaults for the options below
    #[arg(long, value_enum, default_value = "small")]
    size: Size,
    /// Multiply those defaults, except for branching, depth and complexity
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = count(1).range(1..=10_000))]
    scale: usize,
    /// Disjoint trees of classes
    #[arg(long, value_name = "N", value_parser = count(1))]
    subdomains: Option<usize>,
    /// Properties whose range is a disjoint union of values
    #[arg(long, value_name = "N", value_parser = count(0))]
    features: Option<usize>,
    /// Properties with a domain and a range in the trees
    #[arg(long, value_name = "N", value_parser = count(0))]
    relations: Option<usize>,
    /// Random subclass axioms
    #[arg(long, value_name = "N", value_parser = count(0))]
    embellishments: Option<usize>,
    /// Defined classes
    #[arg(long, value_name = "N", value_parser = count(0))]
    equivalences: Option<usize>,
    /// The most children of a class, and values of a feature
    #[arg(long, value_name = "N", value_parser = count(2).range(2..=100))]
    branching: Option<usize>,
    /// The most levels below the root of a tree
    #[arg(long, value_name = "N", value_parser = count(0).range(0..=100))]
    depth: Option<usize>,
    /// The most operands of a random intersection or union
    #[arg(long, value_name = "N", value_parser = count(1).range(1..=100))]
    complexity: Option<usize>,
    /// Named individuals
    #[arg(long, value_name = "N", value_parser = count(0))]
    individuals: Option<usize>,
    /// Class and property assertions
    #[arg(long, value_name = "N", value_parser = count(0))]
    assertions: Option<usize>,
}

fn count(least: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least as u64..=10_000_000)
}

impl Layers {
    fn shape(&self) -> Shape {
        // Table 6.3 of the thesis.
        let [s, f, r, m, e, b, d, c, i, a] = match self.size {
            Size::Small => [3, 3, 3, 20, 5, 4, 4, 2, 20, 20],
            Size::Medium => [4, 4, 2, 97, 5, 6, 6, 2, 20, 40],
        };
        Shape {
            subdomains: self.subdomains.unwrap_or(s * self.scale),
            features: self.features.unwrap_or(f * self.scale),
            relations: self.relations.unwrap_or(r * self.scale),
            embellishments: self.embellishments.unwrap_or(m * self.scale),
            equivalences: self.equivalences.unwrap_or(e * self.scale),
            branching: self.branching.unwrap_or(b),
            depth: self.depth.unwrap_or(d),
            complexity: self.complexity.unwrap_or(c),
            individuals: self.individuals.unwrap_or(i * self.scale),
            assertions: self.assertions.unwrap_or(a * self.scale),
        }
    }
}

pub fn run(args: &Args, job: &Job) -> Result<(), Failure> {
    check_outputs(args)?;
    let mut draft = Draft { axioms: Vec::new(), dice: Dice::new(args.seed) };
    let (header, prefixes) = start(args, &mut draft, job)?;
    // From here on, nothing depends on the order in which the axioms came.
    draft.axioms.sort_unstable();
    draft.axioms.dedup();

    let mut weighted = BTreeSet::from_iter(corrupt::share(args.weighted, &mut draft));
    if args.conflicts > 0 {
        weighted.extend(inject(args, &mut draft, job)?);
    }
    if !weighted.is_empty() {
        let property = owl::iri(job.settings.get("weightProperty").unwrap_or(vocabulary::WEIGHT));
        corrupt::weigh(weighted, args.max_weight, &property, &mut draft);
        draft.add(DeclareAnnotationProperty(property.into()));
    }
    if let Some(path) = &args.queries {
        write_queries(path, args.query_count, &mut draft, job)?;
    }
    match &args.output {
        Some(path) => Ok(documents::write(path, &header, &prefixes, draft.axioms)?),
        None => job.console.print(|out| {
            documents::write_to(out, Syntax::Functional, &header, &prefixes, draft.axioms)
        }),
    }
}

fn check_outputs(args: &Args) -> Result<(), Failure> {
    let real = |path: &PathBuf| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    let mut taken: Vec<_> = args.from.iter().filter_map(real).collect();
    for path in args.output.iter().chain(&args.queries).filter_map(real) {
        if taken.contains(&path) {
            let path = path.display();
            return Err(Failure::input(format!("{path} is named twice, and would be overwritten")));
        }
        taken.push(path);
    }
    Ok(())
}

/// Fills the draft with the ontology that is to be corrupted.
fn start(args: &Args, draft: &mut Draft, job: &Job) -> Result<(Header, Prefixes), Failure> {
    if !args.from.is_empty() {
        let sources: Vec<_> = args.from.iter().map(Source::from_argument).collect();
        let known = Declarations::of(&KnowledgeBase::new(job.settings.clone()));
        let loaded = known.with_weights(&args.weights.given).load(
            &sources,
            &LoadOptions::default(),
            &job.monitor,
            |axiom| {
                draft.axioms.push(axiom);
                Ok(())
            },
        )?;
        weights::refuse(&loaded.unmatched)?;
        loaded.warnings.iter().for_each(|warning| job.console.warn(warning));
        return Ok((Header { imports: Vec::new(), ..loaded.header }, loaded.prefixes));
    }
    weights::refuse(&args.weights.given)?;
    match args.el {
        Some(classes) => el::generate(classes, draft),
        None => layered::generate(args.layers.shape(), draft)?,
    }
    let iri = Some(owl::iri(NAMESPACE.trim_end_matches('#')));
    Ok((Header { iri, ..Header::default() }, [(String::new(), NAMESPACE.to_owned())].into()))
}

fn inject(args: &Args, draft: &mut Draft, job: &Job) -> Result<BTreeSet<usize>, Failure> {
    if args.from.is_empty() {
        return corrupt::inject(args.conflicts, args.blame, draft, |_| Ok(true));
    }
    let mut base = knowledge_base(&draft.axioms, job)?;
    base.set("semantics", "classical")?;
    if !shown(base.reasoner(&job.monitor).is_consistent()?, job) {
        return Err(Failure::input(
            "the ontology has conflicts already, so new ones cannot be counted",
        ));
    }
    corrupt::inject(args.conflicts, args.blame, draft, |class| {
        Ok(base.reasoner(&job.monitor).is_satisfiable(class)?.value)
    })
}

fn write_queries(path: &Path, count: usize, draft: &mut Draft, job: &Job) -> Result<(), Failure> {
    let mut base = knowledge_base(&draft.axioms, job)?;
    let mut reasoner = base.reasoner(&job.monitor);
    shown(reasoner.cost()?, job);
    let queries = queries::choose(count, draft, |axiom| {
        Ok(reasoner.entails(std::slice::from_ref(axiom))?.value)
    })?;
    let lines =
        queries.iter().map(|(answer, axiom)| format!("{answer}\t{}\n", axiom.as_functional()));
    fs::write(path, lines.collect::<String>())
        .map_err(|error| Failure::input(format!("cannot write {}: {error}", path.display())))
}

fn knowledge_base(axioms: &[AnnotatedAxiom], job: &Job) -> Result<KnowledgeBase, Failure> {
    let mut base = KnowledgeBase::new(job.settings.clone());
    base.tell(axioms.iter().cloned())?;
    Ok(base)
}

/// The value of an answer, after its warnings.
fn shown<T>(answer: Answer<T>, job: &Job) -> T {
    answer.warnings.iter().for_each(|warning| job.console.warn(&warning.to_string()));
    answer.value
}
