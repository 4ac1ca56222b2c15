//! Told axioms and conflicts as lines of text, with labels and in Manchester syntax.

use std::io::{self, Write};

use scops::documents::Names;
use scops_owllink::report::Emptiness;
use scops_reasoner::{Conflict, KnowledgeBase, Level, Location, Loss, Told};

use crate::console::printable;

/// How many sources a summary lists.
pub const MOST_SOURCES: usize = 20;

/// Indented text that quotes an ontology.
pub struct Page<'a> {
    out: &'a mut dyn Write,
    pub names: &'a Names,
    names_sources: bool,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut dyn Write, names: &'a Names, base: &KnowledgeBase) -> Self {
        Self { out, names, names_sources: has_several_sources(base) }
    }

    pub fn line(&mut self, depth: usize, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}{}", "  ".repeat(depth), printable(text))
    }

    /// A line after an empty one.
    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out)?;
        self.line(0, text)
    }

    pub fn caveat(&mut self, caveat: Option<String>) -> io::Result<()> {
        caveat.map_or(Ok(()), |it| self.line(0, &format!("This may be affected: {it}.")))
    }

    /// The `summary` of what fails, and then the unsatisfiable classes. Only with neither is it
    /// `all_is_well`.
    pub fn verdict(
        &mut self,
        summary: &[String],
        all_is_well: &str,
        emptiness: Option<&Emptiness>,
        most_roots: usize,
    ) -> io::Result<()> {
        let mut lines = summary.to_vec();
        if let Some(emptiness) = emptiness {
            let opening = if summary.is_empty() { "No axiom has to fail, but" } else { "Also," };
            lines.push(format!("{opening} {}.", emptiness.headline));
            lines.extend(emptiness.details(|class| self.names.entity(class), most_roots));
        } else if summary.is_empty() {
            lines.push(all_is_well.into());
        }
        lines.iter().try_for_each(|line| self.line(0, line))
    }

    /// A table of what each source loses, for at `most` this many.
    pub fn losses(&mut self, losses: &[Loss], most: usize) -> io::Result<()> {
        let (losses, rest) = losses.split_at(losses.len().min(most));
        let widest = losses.iter().map(|it| it.cost.to_string().len()).max();
        let Some(widest) = widest.filter(|_| self.names_sources) else { return Ok(()) };
        let width = widest.max("cost".len());
        self.heading("What each source loses")?;
        self.line(1, &format!("{:>width$}  defeated  contested", "cost"))?;
        for Loss { source, defeated, contested, cost, .. } in losses {
            let cost = cost.to_string();
            self.line(1, &format!("{cost:>width$}  {defeated:>8}  {contested:>9}  {source}"))?;
        }
        match rest.len() {
            0 => Ok(()),
            rest => self.line(1, &format!("… and {rest} more; conflicts --all lists them")),
        }
    }

    pub fn axioms(&mut self, depth: usize, axioms: &[Told]) -> io::Result<()> {
        axioms.iter().try_for_each(|axiom| self.line(depth, &self.told(axiom)))
    }

    /// The axiom that fails, and what it clashes with.
    pub fn conflict(&mut self, depth: usize, conflict: &Conflict) -> io::Result<()> {
        self.line(depth, &self.failure(conflict))?;
        let class = conflict.empties.as_ref().map(|it| self.names.entity(it));
        let harm = match (conflict.clashes_with.as_deref(), class) {
            (None, None) => "no consistent set of axioms was found to clash with it".into(),
            (Some([]), None) => "contradicts itself".into(),
            (Some(_), None) => "clashes with".into(),
            (None, Some(class)) => format!("would empty {class}"),
            (Some([]), Some(class)) => format!("would empty {class} by itself"),
            (Some(_), Some(class)) => format!("would empty {class} together with"),
        };
        self.line(depth + 1, &harm)?;
        self.axioms(depth + 2, conflict.clashes_with.as_deref().unwrap_or_default())
    }

    /// The axiom that fails, and where.
    pub fn failure(&self, conflict: &Conflict) -> String {
        let at = self.location(&conflict.location).map(|it| format!(" at {it}"));
        self.noted(&conflict.axiom, Some(format!("{}{}", conflict.status, at.unwrap_or_default())))
    }

    pub fn told(&self, told: &Told) -> String {
        self.noted(told, None)
    }

    /// An axiom, with its price, fate and source in brackets.
    fn noted(&self, told: &Told, fate: Option<String>) -> String {
        let source = told.source.as_ref().filter(|_| self.names_sources);
        let notes = [told.price.map(price), fate, source.map(|it| format!("from {it}"))];
        let notes: Vec<String> = notes.into_iter().flatten().collect();
        let axiom = self.names.axiom(&told.axiom.component);
        if notes.is_empty() { axiom } else { format!("{axiom}  [{}]", notes.join(", ")) }
    }

    pub fn location(&self, location: &Location) -> Option<String> {
        match location {
            Location::Once => None,
            Location::Individual(iri) => Some(self.names.entity(iri)),
            Location::Unnamed => Some("an unnamed element".into()),
        }
    }
}

/// A single source goes without saying.
pub fn has_several_sources(base: &KnowledgeBase) -> bool {
    base.sources().count() > 1
}

fn price(price: Level) -> String {
    match price.priority {
        1 => format!("weight {}", price.sum),
        priority => format!("weight {} at priority {priority}", price.sum),
    }
}

/// `1 axiom`, `2 axioms`, `2 classes`.
pub fn count(number: usize, noun: &str) -> String {
    let plural = if noun.ends_with('s') { "es" } else { "s" };
    format!("{number} {noun}{}", if number == 1 { "" } else { plural })
}
