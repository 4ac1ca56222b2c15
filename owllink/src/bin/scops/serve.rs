//! `scops serve`: the OWLlink daemon.

use scops_reasoner::Settings;

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Args {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:8080")]
    listen: String,
}

/// Serves until the process is told to stop. New knowledge bases start with `settings`.
pub fn run(args: Args, _settings: Settings) -> Result<(), Failure> {
    Err(Failure::input(format!("cannot listen on {}: this build has no daemon", args.listen)))
}
