//! `conflicts --format text`: what each source loses, the main causes, then the conflicts by
//! pattern or by root class.

use std::io;

use scops_owllink::report::{Emptiness, Findings, MOST_ROOTS, describe};
use scops_reasoner::{Conflicts, Pattern, Status};

use crate::wording::{MOST_SOURCES, Page, count};

/// What a summary shows.
const MOST_CAUSES: usize = 10;
const MOST_PATTERNS: usize = 20;
const MOST_OF_A_PATTERN: usize = 4;

pub fn write(
    page: &mut Page,
    findings: &Findings,
    emptiness: Option<&Emptiness>,
    caveat: Option<String>,
    in_full: bool,
) -> io::Result<()> {
    let all = match findings {
        Findings::Conflicts(all) => all,
        Findings::Inconsistent(axioms) => {
            page.line(0, "Inconsistent. These strict axioms cannot all hold:")?;
            return axioms.iter().try_for_each(|it| page.line(1, &page.names.axiom(&it.component)));
        }
    };
    let most = |in_summary| if in_full { usize::MAX } else { in_summary };
    let all_is_well = "No conflicts. Cost 0: every axiom can hold.";
    page.verdict(&summary(all), all_is_well, emptiness, most(MOST_ROOTS))?;
    page.caveat(caveat)?;
    page.losses(&all.sources, most(MOST_SOURCES))?;
    // Root classes say more than causes do.
    if all.emptied == 0 || in_full {
        causes(page, all, most(MOST_CAUSES))?;
    }
    for (number, pattern) in (1..).zip(all.patterns.iter().take(most(MOST_PATTERNS))) {
        self::pattern(page, all, number, pattern, in_full)?;
    }
    match all.patterns.len().saturating_sub(most(MOST_PATTERNS)) {
        0 => Ok(()),
        rest => page.heading(&more(&count(rest, &format!("more {}", pattern_noun(all))))),
    }
}

fn pattern_noun(all: &Conflicts) -> &'static str {
    if all.emptied > 0 { "group" } else { "pattern" }
}

/// No line if there is no conflict.
fn summary(all: &Conflicts) -> Vec<String> {
    if all.total == 0 {
        return Vec::new();
    }
    let listed = all.listed.len();
    let defeated = all.listed.iter().filter(|it| it.status == Status::Defeated).count();
    let cut =
        if listed < all.total { format!(", cut to the heaviest {listed}") } else { "".into() };
    let line = format!(
        "Cost {}. {}{cut}: {defeated} defeated and {} contested, in {}.",
        all.cost,
        count(all.total, "conflict"),
        listed - defeated,
        count(all.patterns.len(), pattern_noun(all)),
    );
    let emptied = format!("Classes that the weighted axioms would empty: {}.", all.emptied);
    if all.emptied == 0 { vec![line] } else { vec![line, emptied] }
}

/// Culprits that are behind the very same conflicts count as one cause.
fn causes(page: &mut Page, all: &Conflicts, most: usize) -> io::Result<()> {
    let causes: Vec<_> =
        all.causes.chunk_by(|one, other| one.conflicts == other.conflicts).collect();
    let shown = &causes[..causes.len().min(most)];
    let Some(widest) = shown.iter().map(|it| it[0].cost.to_string().len()).max() else {
        return Ok(());
    };
    let width = widest.max("cost".len());
    page.heading("Causes (a conflict has several, so their costs overlap)")?;
    page.line(1, &format!("{:>width$}  conflicts", "cost"))?;
    for &together in shown {
        let mut figures = (together[0].cost.to_string(), together[0].conflicts.len().to_string());
        for cause in together {
            let (kind, text) = describe(&cause.culprit, page.names);
            let (cost, conflicts) = std::mem::take(&mut figures);
            page.line(1, &format!("{cost:>width$}  {conflicts:>9}  {kind:8}  {text}"))?;
        }
    }
    match causes.len() - shown.len() {
        0 => Ok(()),
        rest => page.line(1, &more(&count(rest, "more cause"))),
    }
}

fn pattern(
    page: &mut Page,
    all: &Conflicts,
    number: usize,
    pattern: &Pattern,
    in_full: bool,
) -> io::Result<()> {
    let mut conflicts = pattern.conflicts.iter().map(|&position| &all.listed[position]);
    let size = conflicts.len();
    let Some(first) = conflicts.next() else { return Ok(()) };
    let title = match &pattern.root {
        Some(root) => {
            format!("Root {} ({})", page.names.entity(root), count(pattern.emptied, "class"))
        }
        None => format!("Pattern {number}"),
    };
    let tally = [Status::Defeated, Status::Contested].into_iter().filter_map(|status| {
        let size = pattern.conflicts.iter().filter(|&&at| all.listed[at].status == status).count();
        (size > 0).then(|| format!("{size} {status}"))
    });
    let tally = tally.collect::<Vec<_>>().join(" and ");
    page.heading(&format!("{title}: {tally}, cost {}", pattern.cost))?;
    page.conflict(1, first)?;
    if in_full {
        return conflicts.try_for_each(|conflict| page.conflict(1, conflict));
    }
    let link = if pattern.root.is_some() { "also" } else { "likewise" };
    for conflict in conflicts.take(MOST_OF_A_PATTERN - 1) {
        page.line(1, &format!("{link} {}", page.failure(conflict)))?;
    }
    match size.saturating_sub(MOST_OF_A_PATTERN) {
        0 => Ok(()),
        rest => page.line(1, &more(&format!("{rest} more"))),
    }
}

fn more(what: &str) -> String {
    format!("… and {what}; --all lists them")
}
