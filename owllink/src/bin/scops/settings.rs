//! The options that every command shares: `--set` and its shorthand `--tolerate`.

use clap::builder::PossibleValuesParser;
use scops_reasoner::{Accepts, Error, Settings};

#[derive(clap::Args)]
#[group(id = "settings")]
#[command(next_help_heading = "Settings")]
pub struct Args {
    /// Change a setting (--help lists them)
    #[arg(long, global = true, value_name = "KEY=VALUE", value_parser = pair, long_help = help())]
    set: Vec<(String, String)>,

    /// Let unweighted axioms fail at a price of 1; short for --set tolerate=VALUE
    #[arg(long, global = true, value_name = "VALUE", value_parser = choices("tolerate"))]
    tolerate: Option<String>,
}

impl Args {
    /// The defaults, changed as the command line says.
    pub fn resolve(&self) -> Result<Settings, Error> {
        let mut settings = Settings::default();
        for (key, value) in &self.set {
            settings.set(key, value)?;
        }
        if let Some(value) = &self.tolerate {
            settings.set("tolerate", value)?;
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
