//! The status page. Whatever a user wrote goes through [`escape`].

use quick_xml::escape::escape;

use super::report;
use crate::service::{Overview, Standing, Summary};

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Scops</title>
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .4rem .8rem; border-bottom: 1px solid #8886 }
td:first-child, li { overflow-wrap: anywhere }
.count { text-align: right; font-variant-numeric: tabular-nums }
small { opacity: .75 }
</style>
<h1>Scops</h1>
"#;

const COLUMNS: &str =
    "<tr><th>Knowledge base<th class=count>Axioms<th>Cost<th>Warnings<th>Report</tr>\n";

pub(super) fn page(overview: &Overview) -> String {
    let Overview { figures, summaries } = overview;
    let mut page = format!("{HEAD}<p>Version {}.", env!("CARGO_PKG_VERSION"));
    if let Some(bytes) = figures.resident_bytes {
        let limit = figures.memory_limit.map(|limit| format!(" of {}", limit >> 20));
        page += &format!(" Memory: {}{} MiB.", bytes >> 20, limit.unwrap_or_default());
    }
    page += " <a href=\"metrics\">Metrics</a></p>\n";
    if summaries.is_empty() {
        return page
            + "<p>There is no knowledge base. Start with <code>--load NAME=FILE</code>, or POST \
               an OWLlink <code>CreateKB</code> to this address.</p>\n";
    }
    let rows: String = summaries.iter().map(row).collect();
    page + &format!("<table>\n{COLUMNS}{rows}</table>\n")
}

fn row(summary: &Summary) -> String {
    let Summary { iri, name, axioms, standing, warnings, warning_count } = summary;
    let title = match name {
        Some(name) => format!("{}<br><small>{}</small>", escape(name), escape(iri)),
        None => escape(iri).into(),
    };
    let cost = match standing {
        Standing::Cost(cost) => cost.to_string(),
        Standing::Inconsistent => "inconsistent".into(),
        Standing::Busy(phase) => format!("busy: {phase}").trim_end_matches([':', ' ']).into(),
        Standing::Unknown => "not worked out yet".into(),
        Standing::Failed(cause) => cause.clone(),
    };
    let mut items: String = warnings.iter().map(|it| format!("<li>{}</li>", escape(it))).collect();
    if *warning_count > warnings.len() {
        items += &format!("<li>and {} more</li>", warning_count - warnings.len());
    }
    let warnings = match (warning_count, standing) {
        (0, Standing::Cost(_) | Standing::Inconsistent) => "none".into(),
        (0, _) => String::new(),
        (count, _) => format!("<details><summary>{count}</summary><ul>{items}</ul></details>"),
    };
    let (cost, report) =
        (escape(&cost), format!("<a href=\"{}\">Conflicts</a>", report::link(iri)));
    format!("<tr><td>{title}<td class=count>{axioms}<td>{cost}<td>{warnings}<td>{report}</tr>\n")
}
