//! `scops serve`: the OWLlink daemon.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use scops::documents::Source;
use scops::http::Server;
use scops::service::{LoadError, Options, Service};
use scops_reasoner::{Monitor, Settings};

use crate::console;
use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Args {
    /// The loopback address to listen on; port 0 picks a free one
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:8080")]
    listen: String,

    /// Start with a knowledge base NAME that holds FILE; files under one name are merged
    #[arg(long, value_name = "NAME=FILE", value_parser = named_source)]
    load: Vec<(String, Source)>,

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
}

/// Serves until the process is told to stop. New knowledge bases start with `settings`.
pub fn run(args: Args, settings: Settings) -> Result<(), Failure> {
    let Args { listen, load, exit_with_stdin, allow_dir, allow_remote, ignore_missing_imports } =
        args;
    if exit_with_stdin {
        std::thread::spawn(|| {
            _ = io::copy(&mut io::stdin(), &mut io::sink());
            std::process::exit(0)
        });
    }
    let cannot_listen = |error: io::Error| {
        let in_use = error.kind() == io::ErrorKind::AddrInUse;
        let hint = if in_use { "\nhint: choose another port with --listen" } else { "" };
        Failure::input(format!("cannot listen on {listen}: {error}{hint}"))
    };
    tracing_subscriber::fmt().with_writer(io::stderr).with_ansi(io::stderr().is_terminal()).init();
    let server = Server::bind(&listen).map_err(cannot_listen)?;
    let service = Service::new(Options {
        settings,
        allowed_dirs: allow_dir,
        allow_remote,
        ignore_missing_imports,
        ..Options::default()
    });
    let mut bases = BTreeMap::<_, Vec<_>>::new();
    load.into_iter().for_each(|(name, source)| bases.entry(name).or_default().push(source));
    for (name, sources) in bases {
        for warning in service.load(&name, &sources, &Monitor::new())? {
            console::report("warning", &console::printable(&warning));
        }
    }
    // Whoever waits for this line finds the knowledge bases there. Nobody need be reading it.
    _ = writeln!(io::stdout(), "listening on http://{}/", server.address().map_err(cannot_listen)?);
    server.run(service).map_err(cannot_listen)
}

fn named_source(argument: &str) -> Result<(String, Source), &'static str> {
    match argument.split_once('=') {
        None | Some(("", _) | (_, "")) => Err("expected NAME=FILE, such as zoo=zoo.ofn"),
        Some((name, _)) if name.contains(char::is_whitespace) => Err("a NAME has no spaces"),
        Some((name, file)) => Ok((name.into(), Source::from_argument(file))),
    }
}

fn folder(argument: &str) -> io::Result<PathBuf> {
    let path = std::fs::canonicalize(argument)?;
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
