//! The unsatisfiable classes that no conflict accounts for.
//!
//! An empty class costs nothing, so a knowledge base can be free of conflicts and still be broken.

use std::time::{Duration, Instant};

use scops_reasoner::owl::Iri;
use scops_reasoner::{Error, KnowledgeBase, Monitor, Unsatisfiable};

/// The check may take as long as the answer that it goes with, or this long if that is more.
const LEAST_TIME: Duration = Duration::from_secs(20);
/// How many roots a summary names.
pub const MOST_ROOTS: usize = 10;

/// Where the reader changes settings.
#[derive(Clone, Copy)]
pub enum Door {
    /// By options.
    CommandLine,
    /// By `Set`.
    Owllink,
}

/// That classes are unsatisfiable, or may be.
pub struct Emptiness {
    /// `None` if the check was given up.
    pub found: Option<Unsatisfiable>,
    /// What is the matter, as a clause.
    pub headline: String,
    /// What to try, or why the check was given up, as a sentence.
    pub advice: String,
}

impl Emptiness {
    /// `None` if every class is satisfiable. The check adds to an answer that was begun at `start`,
    /// so it ends well before the timeout, and only a cancel is an error.
    pub fn check(
        base: &mut KnowledgeBase,
        monitor: &Monitor,
        start: Instant,
        door: Door,
    ) -> Result<Option<Self>, Error> {
        let spent = start.elapsed();
        let left = base.settings().timeout().map_or(Duration::MAX, |all| all.saturating_sub(spent));
        let monitor = monitor.with_timeout(Some(spent.max(LEAST_TIME).min(left / 2)));
        match base.reasoner(&monitor).unsatisfiable() {
            Ok(answer) if answer.value.classes.is_empty() => Ok(None),
            Ok(answer) => Ok(Some(Self::of(answer.value, base, door))),
            Err(Error::Cancelled) => Err(Error::Cancelled),
            Err(error) => Ok(Some(Self {
                found: None,
                headline: "it is not known whether classes are unsatisfiable".into(),
                advice: match error {
                    Error::Timeout => "To classify them would have held up this answer.".into(),
                    other => format!("They could not be classified: {other}."),
                },
            })),
        }
    }

    fn of(found: Unsatisfiable, base: &KnowledgeBase, door: Door) -> Self {
        let mut headline = match found.classes.len() {
            1 => "1 class is unsatisfiable".to_owned(),
            count => format!("{count} classes are unsatisfiable"),
        };
        let (coherent, tolerate, and) = match door {
            Door::CommandLine => ("use --coherent", "--tolerate all", ""),
            Door::Owllink => ("set semantics=coherent", "tolerate=all", "and "),
        };
        let semantics = base.settings().get("semantics");
        let advice = if semantics == Some("circumscription") {
            "That is so of a closed class in which nothing has to be.".into()
        } else if semantics == Some("coherent") {
            headline += " by the strict axioms alone, which no removal mends";
            format!("To let strict axioms go too, give them weights or try {tolerate}.")
        } else if base.has_weights() {
            format!("To find the axioms to blame, {coherent}.")
        } else {
            format!("To find the axioms to blame, {coherent} {and}{tolerate}.")
        };
        Self { found: Some(found), headline, advice }
    }

    /// The roots, at `most` this many of them, and the advice.
    pub fn details(&self, name: impl Fn(&Iri) -> String, most: usize) -> Vec<String> {
        let roots = self.found.as_ref().map(|Unsatisfiable { roots, .. }| {
            let mut names: Vec<String> = roots.iter().take(most).map(name).collect();
            names.extend((roots.len() > most).then(|| format!("and {} more", roots.len() - most)));
            format!("Root{}: {}.", if roots.len() == 1 { "" } else { "s" }, names.join(", "))
        });
        roots.into_iter().chain([self.advice.clone()]).collect()
    }

    /// All of it on one line.
    pub fn warning(&self, name: impl Fn(&Iri) -> String) -> String {
        let details = self.details(name, MOST_ROOTS).join(" ");
        format!("{}. {}", self.headline, details.trim_end_matches('.'))
    }
}
