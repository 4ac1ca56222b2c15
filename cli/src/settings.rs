//! The options that every command shares: `--set` and its shorthands.

use clap::builder::PossibleValuesParser;
use scops_reasoner::{Accepts, Error, Settings};

use crate::failure::Failure;

#[derive(clap::Args)]
#[group(id = "settings")]
#[command(next_help_heading = "Settings")]
pub struct Args {
    /// Change a setting (--help lists them)
    #[arg(long, value_name = "KEY=VALUE", value_parser = pair, long_help = help())]
    set: Vec<(String, String)>,

    /// Let unweighted axioms fail at a price of 1; short for --set tolerate=VALUE
    #[arg(long, value_name = "VALUE", value_parser = choices("tolerate"))]
    tolerate: Option<String>,

    /// Count an unsatisfiable class as a conflict; short for --set semantics=coherent
    #[arg(long)]
    coherent: bool,

    /// Work on this many threads, 0 for one on each core; short for --set threads=N
    #[arg(long, value_name = "N")]
    threads: Option<String>,
}

/// A command's own options, and the settings that follow its name. As global options, those would
/// replace the ones before its name instead of adding to them.
#[derive(clap::Args)]
#[group(skip)]
pub struct With<A: clap::Args> {
    #[command(flatten)]
    args: A,
    #[command(flatten)]
    settings: Args,
}

impl<A: clap::Args> With<A> {
    /// Calls `command` with its options, and with these settings on top of the `earlier` ones.
    pub fn run(
        self,
        earlier: Settings,
        command: impl FnOnce(A, Settings) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        command(self.args, self.settings.apply(earlier)?)
    }
}

impl Args {
    /// `settings`, changed as these options say.
    pub fn apply(&self, mut settings: Settings) -> Result<Settings, Error> {
        for (key, value) in &self.set {
            settings.set(key, value)?;
        }
        if self.coherent {
            settings.set("semantics", "coherent")?;
        }
        if let Some(value) = &self.tolerate {
            settings.set("tolerate", value)?;
        }
        if let Some(value) = &self.threads {
            settings.set("threads", value)?;
        }
        Ok(settings)
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}

fn choices(key: &str) -> PossibleValuesParser {
    match Settings::TABLE.iter().find(|setting| setting.key == key).map(|setting| setting.accepts) {
        Some(Accepts::OneOf(words)) => PossibleValuesParser::new(words),
        _ => unreachable!("{key} is a setting with a list of values"),
    }
}

fn help() -> String {
    let mut text = String::from("Change a setting; may be given several times\n");
    for setting in Settings::TABLE {
        let (key, default, values) = (setting.key, setting.default, setting.accepts.describe());
        text += &format!("\n{key} ({values}; default {default})\n    {}", setting.help);
    }
    text
}
