//! `scops serve`: the OWLlink daemon.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::{fs, panic, thread};

use scops::documents::{Source, SourceWeight};
use scops::http::{self, Server, Token};
use scops::service::{Capacity, LoadError, Options, Service};
use scops_reasoner::{Monitor, Settings};

use crate::failure::Failure;
use crate::limits::{self, Size, Time};
use crate::supervise::STACK_BYTES;
use crate::{logging, weights};

#[derive(clap::Args)]
pub struct Args {
    /// The address to listen on; port 0 picks a free one. Any but loopback needs --token-file
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:8080")]
    listen: String,

    /// A file with the bearer token that every request but GET /health must then show
    #[arg(long, value_name = "FILE", value_parser = token, value_hint = clap::ValueHint::FilePath)]
    token_file: Option<Token>,

    /// Start with a knowledge base NAME that holds FILE; files under one name are merged
    #[arg(long, value_name = "NAME=FILE", value_parser = named_source)]
    load: Vec<(String, Source)>,

    #[command(flatten)]
    weights: weights::Args,

    /// Exit when standard input ends, so that a daemon started on a pipe never outlives its parent
    #[arg(long)]
    exit_with_stdin: bool,

    /// Let LoadOntologies read the files under this folder; without it, it reads none
    #[arg(long, value_name = "DIR", value_parser = folder, help_heading = "Documents")]
    allow_dir: Vec<PathBuf>,

    /// Fetch documents and imports from the network when they are not found locally
    #[arg(long, help_heading = "Documents")]
    allow_remote: bool,

    /// Warn about an import that is not found, instead of failing
    #[arg(long, help_heading = "Documents")]
    ignore_missing_imports: bool,

    #[command(flatten)]
    bounds: Bounds,
    #[command(flatten)]
    limits: limits::Args,
    #[command(flatten)]
    logging: logging::Args,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
struct Bounds {
    /// The largest request, before and after gunzip
    #[arg(long, value_name = "SIZE", default_value_t = Size(http::Options::default().body_bytes))]
    max_body_size: Size,

    /// How many connections may be open
    #[arg(long, value_name = "N", default_value_t = count(http::Options::default().connections))]
    max_connections: NonZeroUsize,

    /// How long a caller may stall while it sends or receives
    #[arg(long, value_name = "TIME", default_value_t = Time(http::Options::default().silence))]
    max_silence: Time,

    /// How many knowledge bases there may be
    #[arg(long, value_name = "N", default_value_t = count(Capacity::default().knowledge_bases))]
    max_kbs: NonZeroUsize,

    /// Release a knowledge base that has had no request for this long; those of --load stay
    #[arg(long, value_name = "TIME", default_value_t = Time(Capacity::default().idle_time))]
    max_kb_idle: Time,

    /// The most resident memory [default: on Linux, three quarters of what there is]
    #[arg(long, value_name = "SIZE")]
    max_memory: Option<Size>,
}

/// Serves until the process is told to stop. New knowledge bases start with `settings`.
pub fn run(args: Args, settings: Settings) -> Result<(), Failure> {
    if args.exit_with_stdin {
        thread::spawn(|| {
            _ = io::copy(&mut io::stdin(), &mut io::sink());
            crate::exit(0)
        });
    }
    args.logging.start();
    let Args { listen, bounds, .. } = &args;
    let cannot_listen = |error: io::Error| {
        let hint = match error.kind() {
            io::ErrorKind::AddrInUse => {
                "\nhint: another program, perhaps another Scops, has this port; \
                 choose another port with --listen"
            }
            _ => "",
        };
        Failure::input(format!("cannot listen on {listen}: {error}{hint}"))
    };
    let options = http::Options {
        token: args.token_file.clone(),
        body_bytes: bounds.max_body_size.0,
        connections: bounds.max_connections.get(),
        silence: bounds.max_silence.0,
    };
    let server = Server::bind(listen, options).map_err(cannot_listen)?;
    let service = Service::new(Options {
        settings,
        allowed_dirs: args.allow_dir.clone(),
        allow_remote: args.allow_remote,
        ignore_missing_imports: args.ignore_missing_imports,
        limits: args.limits.into(),
        capacity: Capacity {
            knowledge_bases: bounds.max_kbs.get(),
            idle_time: bounds.max_kb_idle.0,
            memory_bytes: bounds.max_memory.map(|it| it.0).or(Capacity::default().memory_bytes),
        },
    });
    thread::scope(|scope| {
        let loader = thread::Builder::new().stack_size(STACK_BYTES);
        let loader = loader.spawn_scoped(scope, || load(&service, &args.load, &args.weights.given));
        loader.map_err(Failure::input)?.join().unwrap_or_else(|it| panic::resume_unwind(it))
    })?;
    // Whoever waits for this line finds the knowledge bases there. Nobody need be reading it.
    let announce = |address| _ = writeln!(io::stdout(), "listening on http://{address}/");
    server.run(service, announce).map_err(cannot_listen)
}

fn load(
    service: &Service,
    named: &[(String, Source)],
    given: &[SourceWeight],
) -> Result<(), Failure> {
    let mut bases = BTreeMap::<&str, Vec<_>>::new();
    named.iter().for_each(|(name, source)| bases.entry(name).or_default().push(source.clone()));
    let mut unmatched = given.to_vec();
    for (name, sources) in bases {
        let loaded = service.load_weighted(name, &sources, given, &Monitor::new())?;
        unmatched.retain(|it| loaded.unmatched.contains(it));
        for warning in loaded.warnings {
            tracing::warn!(name, warning = warning.as_str(), "loaded with a warning");
        }
    }
    weights::refuse(&unmatched)
}

fn count(default: usize) -> NonZeroUsize {
    NonZeroUsize::new(default).expect("no default is zero")
}

fn token(path: &str) -> Result<Token, String> {
    Token::new(&fs::read_to_string(path).map_err(|error| error.to_string())?)
}

fn named_source(argument: &str) -> Result<(String, Source), &'static str> {
    match argument.split_once('=') {
        None | Some(("", _) | (_, "")) => Err("expected NAME=FILE, such as zoo=zoo.ofn"),
        Some((name, _)) if name.contains(char::is_whitespace) => Err("a NAME has no spaces"),
        Some((name, file)) => Ok((name.into(), Source::from_argument(file))),
    }
}

fn folder(argument: &str) -> io::Result<PathBuf> {
    let path = fs::canonicalize(argument)?;
    if path.is_dir() { Ok(path) } else { Err(io::ErrorKind::NotADirectory.into()) }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Self {
        match error {
            LoadError::Document(error) => error.into(),
            LoadError::Reasoner(error) => error.into(),
            other => Self::input(other),
        }
    }
}
