//! The HTML report in headless Chromium. `browser.js` uses the page, and leaves what it saw in it.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::process::Command;

use serde_json::{Value, json};

use crate::coherent::MERGE;
use crate::conflicts::{mistakes, sources};
use crate::sandbox::Sandbox;

const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --user-data-dir=profile --dump-dom";
const LABEL: &str = "</script><script>window.ran=1</script><!--<b>{data}";

const READER: &str = include_str!("browser.js");

/// What a function of [`READER`] sees in a report.
fn observe(sandbox: &Sandbox, command: &str, function: &str) -> Value {
    let page = sandbox.run(&format!("conflicts --format html {command}")).answer().to_owned();
    let path = sandbox.path("report.html");
    fs::write(&path, format!("{page}<script>{{{READER} show({function}());}}</script>")).unwrap();
    // Chromium does not start as root with its sandbox on.
    let is_root = fs::metadata(&path).unwrap().uid() == 0;
    let start = |browser| {
        let mut command = Command::new(browser);
        command.args(FLAGS.split_whitespace()).args(is_root.then_some("--no-sandbox"));
        command.arg(&path).current_dir(sandbox.path("")).output().ok()
    };
    let output = BROWSERS.into_iter().find_map(start).expect("Chromium is on the PATH");
    let dom = String::from_utf8_lossy(&output.stdout);
    let (_, seen) = dom.split_once("<output>").unwrap_or_else(|| panic!("{output:?}"));
    let seen = quick_xml::escape::unescape(seen.split_once("</output>").unwrap().0).unwrap();
    serde_json::from_str(&seen).unwrap()
}

#[test]
fn labels_stay_text_and_the_filters_work() {
    let sandbox = Sandbox::new(&format!(
        r#"{} AnnotationAssertion(rdfs:label :pot "{LABEL}") DisjointClasses(:Hot :Cold)
        ClassAssertion(Annotation(scops:weight "1") :Hot :pot)
        ClassAssertion(Annotation(scops:weight "1") :Cold :pot)"#,
        mistakes(1200)
    ));
    let seen = observe(&sandbox, "in.ofn", "filters");
    let expected = json!({
        "start": ["1,202 conflicts, in 2 patterns.", 5],
        "more": ["1,202 conflicts, in 2 patterns.", 30],
        "search": ["1 of 1,202 conflicts, in 1 pattern.", 1],
        "nothing": ["0 of 1,202 conflicts, in 0 patterns.", 0],
        "contested": ["2 of 1,202 conflicts, in 1 pattern.", 2],
        "label": format!("'{LABEL}' Type Hot"),
        "bars": [100, 0],
        "cause": ["1,200 of 1,202 conflicts with the chosen cause, in 1 pattern.", 3],
        "cleared": ["1,202 conflicts, in 2 patterns.", 5],
        "markup": false,
    });
    assert_eq!(seen, expected);
}

#[test]
fn a_source_can_be_picked() {
    let expected = json!({
        "bars": ["vet.ofncost 3 · 1 conflict", "forum.ofncost 2 · 3 conflicts"],
        "picked": ["1 of 4 conflicts from the chosen source, in 1 pattern.", 1],
        "first": "pip Type Dog weight 3 from vet.ofn",
    });
    assert_eq!(observe(&sources(), "in.ofn forum.ofn vet.ofn", "sources"), expected);
}

#[test]
fn empty_classes_are_a_notice_or_the_groups() {
    let sandbox = Sandbox::new(MERGE);
    let notice = "No axiom has to fail, but 3 classes are unsatisfiable.Roots: Bat, Whale.\
                  To find the axioms to blame, use --coherent.";
    let expected = json!({"notices": [notice], "headings": [], "harm": null});
    assert_eq!(observe(&sandbox, "in.ofn", "classes"), expected);
    let expected = json!({
        "notices": [],
        "headings": [
            "Root Bat (2 classes): 1 defeated · cost 0.4",
            "Root Whale (1 class): 2 contested · cost 0.25",
        ],
        "harm": "would empty Bat together with",
    });
    assert_eq!(observe(&sandbox, "in.ofn --coherent", "classes"), expected);
}
