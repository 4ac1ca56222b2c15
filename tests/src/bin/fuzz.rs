//! Compares the reasoner with the exhaustive search on a range of seeds, and shrinks what fails.

use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use scops_tests::compare::{Verdict, compare};
use scops_tests::generate::Profile;
use scops_tests::shrink::report;

/// Compare the reasoner with an exhaustive search over small models, on random ontologies
#[derive(Parser)]
struct Args {
    profile: Profile,
    /// The first seed
    from: u64,
    /// The seed to stop before
    to: u64,
    /// The time that the reasoner gets for one case
    #[arg(long, default_value_t = 5.0)]
    seconds: f64,
    /// Stop after this many failures
    #[arg(long, default_value_t = 5)]
    failures: usize,
    /// List the failing and undecided seeds without shrinking them
    #[arg(long)]
    list: bool,
    /// Print the cases instead of running them
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    let Args { profile, from, to, seconds, failures, list, print } = Args::parse();
    if print {
        (from..to).for_each(|seed| println!("# {profile} seed {seed}\n{}", profile.case(seed)));
        return ExitCode::SUCCESS;
    }
    let limit = Duration::from_secs_f64(seconds);
    let (mut agreed, mut undecided, mut failed) = (0, 0, 0);
    for seed in from..to {
        let verdict = compare(&profile.case(seed), profile, limit);
        match verdict {
            Verdict::Agreed => agreed += 1,
            Verdict::Undecided(_) => undecided += 1,
            Verdict::Failed(_) => failed += 1,
        }
        match verdict {
            Verdict::Agreed => {}
            _ if list => println!("# {profile} seed {seed}: {verdict}"),
            _ => println!("{}", report(profile, seed, verdict, limit)),
        }
        if failed == failures {
            break;
        }
    }
    println!("# {agreed} agreed, {undecided} undecided, {failed} failed");
    ExitCode::from(u8::from(failed > 0))
}
