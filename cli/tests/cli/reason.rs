//! `scops reason`.

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{CLASH, Sandbox, UNSUPPORTED};

/// One of everything that the formats show.
const DRINKS: &str = r#"
    EquivalentClasses(:Drink :Beverage) SubClassOf(:Tea :Drink) SubClassOf(:Tea :Hot)
    SubClassOf(:Sencha :Tea) SubClassOf(:Ice :Hot) DisjointClasses(:Ice :Hot)
    AnnotationAssertion(rdfs:label :Hot "Warm") Declaration(NamedIndividual(:saucer))
    ClassAssertion(:Drink :cup) ClassAssertion(:Sencha :pot)
    ClassAssertion(Annotation(scops:weight "0.25") :Ice :cup)
    ClassAssertion(Annotation(scops:weight "3") Annotation(scops:priority "2") :Ice :pot)"#;

const DRINKS_ROWS: &str = "unsat Ice
sub Sencha Tea
sub Tea Beverage
sub Tea Drink
sub Tea Hot
equiv Beverage Drink
type cup Beverage
type cup Drink
type pot Sencha
";

fn rows(spaced: &str) -> String {
    spaced.replace(' ', "\t")
}

#[test]
fn tsv_has_a_row_for_each_fact() {
    let run = Sandbox::new(DRINKS).run("reason in.ofn --format tsv");
    assert_eq!(
        run.answer(),
        rows(&format!("consistent true\ncost 2 3\ncost 1 0.25\n{DRINKS_ROWS}"))
    );
    assert_eq!(run.err, "");
}

#[test]
fn tsv_keeps_classes_that_equal_thing() {
    let sandbox =
        Sandbox::new("SubClassOf(owl:Thing :All) SubClassOf(:Tea :All) ClassAssertion(:All :cup)");
    let expected = "consistent true\nsub Tea All\nequiv All http://www.w3.org/2002/07/owl#Thing\ntype cup All\n";
    assert_eq!(sandbox.run("reason in.ofn --format tsv").answer(), rows(expected));
}

#[test]
fn text_shows_a_tree_with_labels() {
    let expected = "\
Consistent. Cost 3 at priority 2, 0.25 at priority 1: some weighted axioms must fail.

Classes
  Thing
  ├─ Beverage ≡ Drink
  │  └─ Tea
  │     └─ Sencha
  └─ Warm
     └─ Tea (see above)

Unsatisfiable classes
  Ice

Individuals, with their direct types
  cup     Beverage, Drink
  pot     Sencha
  saucer  Thing
";
    assert_eq!(Sandbox::new(DRINKS).run("reason in.ofn").answer(), expected);
}

#[test]
fn json_has_the_same_facts() {
    let run = Sandbox::new(DRINKS).run("reason in.ofn --format json");
    let expected = json!({
        "consistent": true, "affected": false, "leftOut": [], "warnings": [],
        "cost": [{"priority": 2, "sum": "3"}, {"priority": 1, "sum": "0.25"}],
        "unsatisfiable": ["Ice"],
        "equivalent": [["Beverage", "Drink"]],
        "superclasses": {
            "Beverage": [], "Drink": [], "Hot": [], "Sencha": ["Tea"],
            "Tea": ["Beverage", "Drink", "Hot"],
        },
        "types": {"cup": ["Beverage", "Drink"], "pot": ["Sencha"], "saucer": []},
        "labels": {"Hot": "Warm"},
    });
    assert_eq!(serde_json::from_str::<Value>(run.answer()).unwrap(), expected);
}

#[test]
fn the_written_ontology_gives_the_same_answers_at_no_cost() {
    let sandbox = Sandbox::new(DRINKS);
    for name in ["out.ofn", "out.owx", "out.owl", "out.ttl", "out.nt.gz"] {
        sandbox.run(&format!("reason in.ofn -o {name}")).answer();
        let run = sandbox.run(&format!("reason {name} --format tsv"));
        assert_eq!(run.answer(), rows(&format!("consistent true\n{DRINKS_ROWS}")), "{name}");
    }
    assert!(sandbox.run("reason out.ttl").answer().contains("Warm"));
}

/// `cup` is `mug`; it ties between `jar` and `tin`. Containment is a path, and has an inverse.
const LINKS: &str = r#"
    SameIndividual(Annotation(scops:weight "2") :mug :cup) DifferentIndividuals(:jar :tin)
    SameIndividual(Annotation(scops:weight "1") :pot :jar)
    SameIndividual(Annotation(scops:weight "1") :pot :tin)
    TransitiveObjectProperty(:in) InverseObjectProperties(:in :holds)
    AnnotationAssertion(rdfs:label :holds "contains")
    ObjectPropertyAssertion(:in :mug :box) ObjectPropertyAssertion(:in :box :van)
    ObjectPropertyAssertion(:on :jar :box)"#;

const LINKS_ROWS: &str = "same mug cup
edge box holds cup
edge box holds mug
edge box in van
edge cup in box
edge cup in van
edge jar on box
edge mug in box
edge mug in van
edge van holds box
edge van holds cup
edge van holds mug
";

#[test]
fn same_names_and_edges_come_on_request_in_every_format() {
    let sandbox = Sandbox::new(LINKS);
    let run = |options: &str| sandbox.run(&format!("reason {options}")).answer().to_owned();
    assert_eq!(run("in.ofn --format tsv"), rows("consistent true\ncost 1 1\n"));
    assert_eq!(
        run("in.ofn --format tsv --infer same,edges -o out.ttl"),
        rows(&format!("consistent true\ncost 1 1\n{LINKS_ROWS}"))
    );
    assert_eq!(
        run("out.ttl --format tsv --infer edges --infer same"),
        rows(&format!("consistent true\n{LINKS_ROWS}"))
    );
    assert!(run("in.ofn --infer same").ends_with("\nNames of one individual\n  cup = mug\n"));
    assert!(run("in.ofn --infer edges").contains("\nEdges\n  box  contains  cup\n"));

    let json: Value =
        serde_json::from_str(&run("in.ofn --format json --infer same,edges")).unwrap();
    assert_eq!(json["same"], json!([["cup", "mug"]]));
    assert_eq!(json["edges"][0], json!(["box", "holds", "cup"]));
    assert_eq!(json["labels"], json!({"holds": "contains"}));
}

#[test]
fn edges_follow_under_every_semantics() {
    let sandbox = Sandbox::new(
        "FunctionalObjectProperty(:in) SubObjectPropertyOf(:in :near)
        ObjectPropertyAssertion(:in :tea :cup) ObjectPropertyAssertion(:in :tea :mug)",
    );
    let expected = "consistent true\nsame mug cup\nedge tea in cup\nedge tea in mug\n\
                    edge tea near cup\nedge tea near mug\n";
    for semantics in ["classical", "quasi-classical", "circumscription"] {
        let line =
            format!("reason in.ofn --format tsv --infer same,edges --set semantics={semantics}");
        assert_eq!(sandbox.run(&line).answer(), rows(expected), "{semantics}");
    }
}

#[test]
fn a_useless_target_is_refused() {
    let sandbox = Sandbox::new(DRINKS);
    let before = fs::read(sandbox.path("in.ofn")).unwrap();
    sandbox.run("reason in.ofn -o ./in.ofn").ends(2, &["one of the input files"]);
    sandbox.run("reason in.ofn -o out.omn").ends(2, &["Manchester"]);
    sandbox.run("reason in.ofn -o nowhere/out.ofn").ends(2, &["folder"]);
    assert_eq!(fs::read(sandbox.path("in.ofn")).unwrap(), before);
}

#[test]
fn files_are_merged() {
    let sandbox = Sandbox::new("SubClassOf(:Tea :Drink)");
    sandbox.ontology("more.ofn", "ClassAssertion(ObjectIntersectionOf(:Tea :Drink) :cup)");
    let run = sandbox.run("reason in.ofn more.ofn --format tsv");
    assert_eq!(run.answer(), rows("consistent true\nsub Tea Drink\ntype cup Tea\n"));
}

#[test]
fn an_inconsistent_ontology_gets_a_conflict_and_a_hint_that_works() {
    let sandbox = Sandbox::new(CLASH);
    let run = sandbox.run("reason in.ofn --format tsv -o out.ofn");
    run.ends(1, &["cup", "Tea", "Coffee", "--tolerate assertions"]);
    assert_eq!(run.out, "consistent\tfalse\n");
    assert!(!run.err.contains("pot") && !sandbox.path("out.ofn").exists());

    let json: Value =
        serde_json::from_str(&sandbox.run("reason in.ofn --format json").out).unwrap();
    assert_eq!(
        json,
        json!({"consistent": false, "affected": false, "leftOut": [], "warnings": []})
    );

    let run = sandbox.run("reason in.ofn --format tsv --tolerate assertions");
    assert_eq!(run.answer(), rows("consistent true\ncost 1 1\ntype pot Tea\n"));
}

#[test]
fn with_weights_the_hint_is_to_add_one() {
    let weighted = r#"ClassAssertion(Annotation(scops:weight "1") :Hot :pot)"#;
    let run = Sandbox::new(&format!("{CLASH} {weighted}")).run("reason in.ofn");
    run.ends(1, &["scops:weight"]);
    assert_eq!(run.out, "Inconsistent.\n");
}

#[test]
fn an_axiom_that_is_left_out_marks_every_format() {
    let sandbox = Sandbox::new(UNSUPPORTED);
    let run = sandbox.run("reason in.ofn -o out.ofn");
    assert!(run.answer().contains("may be affected"));
    assert_eq!(run.err.lines().filter(|line| line.contains("isLucky")).count(), 1);
    assert!(fs::read_to_string(sandbox.path("out.ofn")).unwrap().contains("may be affected"));
    sandbox.run("reason in.ofn --format tsv").ends(0, &["every answer may be affected"]);

    let json: Value =
        serde_json::from_str(sandbox.run("reason in.ofn --format json").answer()).unwrap();
    assert_eq!(json["affected"], true);
    assert!(json["leftOut"][0]["axiom"].as_str().unwrap().contains("isLucky"));
    sandbox.run("reason in.ofn --set unsupported=refuse").ends(2, &["isLucky"]);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let label = "red\u{1b}[31m\u{9b}0m\u{202e}";
    let labelled = format!("AnnotationAssertion(rdfs:label :Tea \"{label}\")");
    let sandbox = Sandbox::new(&format!("{CLASH} {labelled}"));
    let json = sandbox.run("reason in.ofn --tolerate assertions --format json");
    assert_eq!(serde_json::from_str::<Value>(json.answer()).unwrap()["labels"]["Tea"], label);
    sandbox.ontology("bad.ofn", &format!("SubClassOf(Annotation(scops:weight \"{label}\") :A :B)"));
    let error = sandbox.run("reason bad.ofn");
    error.ends(2, &["[31m"]);
    let text = sandbox.run("reason in.ofn --tolerate assertions").out;
    for shown in [json.out, error.err, text, sandbox.run("reason in.ofn").err] {
        assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{shown:?}");
    }
}
