//! Unsatisfiable classes: under `--coherent`, and where they are no conflict.

use serde_json::{Value, json};

use crate::conflicts::mistakes;
use crate::sandbox::{CLASH, Sandbox};

/// The lighter of two links empties the bats. Two links that tie empty the whales.
pub const MERGE: &str = r#"
    SubClassOf(:Bat :Mammal) SubClassOf(:FruitBat :Bat) DisjointClasses(:Mammal :Bird :Fish)
    SubClassOf(Annotation(scops:weight "0.4") :Bat :Flier)
    SubClassOf(Annotation(scops:weight "0.9") :Flier :Bird)
    SubClassOf(Annotation(scops:weight "0.25") :Whale :Fish)
    SubClassOf(Annotation(scops:weight "0.25") :Whale :Mammal)"#;

const STRICT: &str = "SubClassOf(:Ice :Hot) SubClassOf(:Sorbet :Ice) DisjointClasses(:Ice :Hot)";

fn json(sandbox: &Sandbox, options: &str) -> Value {
    let run = sandbox.run(&format!("conflicts in.ofn --format json {options}"));
    serde_json::from_str(run.answer()).unwrap()
}

#[test]
fn conflicts_are_grouped_by_root_class() {
    let expected = "\
Cost 0.65. 3 conflicts: 1 defeated and 2 contested, in 2 groups.
Classes that the weighted axioms would empty: 3.

Root Bat (2 classes): 1 defeated, cost 0.4
  Bat SubClassOf Flier  [weight 0.4, defeated]
    would empty Bat together with
";
    let sandbox = Sandbox::new(MERGE);
    let run = sandbox.run("conflicts in.ofn --coherent");
    assert!(run.answer().starts_with(expected), "{}", run.out);
    assert!(run.out.contains("\nRoot Whale (1 class): 2 contested, cost 0.25\n"), "{}", run.out);

    let report = json(&sandbox, "--coherent");
    assert_eq!(
        (&report["emptied"], &report["conflicts"][0]["empties"]),
        (&json!(3), &json!("Bat"))
    );
    let cost = json!([{"priority": 1, "sum": "0.4"}]);
    let bats = json!({"root": "Bat", "emptied": 2, "cost": cost, "conflicts": [0]});
    assert_eq!(report["patterns"][0], bats);
    assert_eq!(report["unsatisfiable"], json!({"classes": [], "roots": []}));
}

#[test]
fn no_report_says_that_all_is_well_while_classes_are_empty() {
    let sandbox = Sandbox::new(STRICT);
    let expected = "No axiom has to fail, but 2 classes are unsatisfiable.\nRoot: Ice.\n\
                    To find the axioms to blame, use --coherent --tolerate all.\n";
    for command in ["conflicts", "conflicts --set semantics=classical", "repair -o out.ofn"] {
        assert_eq!(sandbox.run(&format!("{command} in.ofn")).answer(), expected);
    }
    let warning = "2 classes are unsatisfiable. Root: Ice. To find the axioms to blame, use --coh";
    sandbox.run("conflicts in.ofn --format tsv").ends(0, &[warning]);
    assert!(sandbox.run("conflicts in.ofn --format html").answer().contains("Root: Ice."));
    let report = json(&sandbox, "");
    assert_eq!(report["unsatisfiable"], json!({"classes": ["Ice", "Sorbet"], "roots": ["Ice"]}));
    assert!(report["warnings"][0].as_str().unwrap().starts_with(warning));

    let run = sandbox.run("conflicts in.ofn --coherent --tolerate all");
    assert!(run.answer().starts_with("Cost 1. 2 conflicts"), "{run:?}");
}

#[test]
fn empty_classes_are_counted_beside_conflicts() {
    let sandbox = Sandbox::new(&format!(
        r#"{MERGE} ClassAssertion(Annotation(scops:weight "1") owl:Nothing :yeti)"#
    ));
    let expected = "\nAlso, 3 classes are unsatisfiable.\nRoots: Bat, Whale.\n\
                    To find the axioms to blame, use --coherent.\n";
    for command in ["conflicts", "repair -o out.ofn"] {
        let run = sandbox.run(&format!("{command} in.ofn"));
        assert!(run.answer().starts_with("Cost 1") && run.out.contains(expected), "{run:?}");
    }
}

#[test]
fn what_the_strict_axioms_empty_stays_and_trips_the_gate() {
    let sandbox = Sandbox::new(&format!("{MERGE} {STRICT}"));
    for command in ["conflicts", "repair -o out.ofn"] {
        let run = sandbox.run(&format!("{command} in.ofn --coherent --fail-on unsatisfiable"));
        run.ends(4, &["--fail-on unsatisfiable: Ice, Sorbet\n"]);
        assert!(run.out.contains("2 classes are unsatisfiable by the strict axioms"), "{run:?}");
    }
    let sandbox = Sandbox::new(MERGE);
    sandbox.run("reason in.ofn --coherent --fail-on unsatisfiable").answer();
    sandbox.run("reason in.ofn --coherent --fail-on conflict").ends(4, &["cost is 0.65"]);
}

#[test]
fn questions_are_about_every_cheapest_removal() {
    let sandbox = Sandbox::new(&format!(
        r#"{MERGE} DifferentIndividuals(:a :c) ObjectPropertyAssertion(:eats :b :c)
        SameIndividual(Annotation(scops:weight "2") :a :b)
        SameIndividual(Annotation(scops:weight "1") :b :c)"#
    ));
    let axioms = "'Flier SubClassOf Bird' 'Bat SubClassOf Flier' 'Whale SubClassOf Fish'";
    let run = sandbox.run(&format!("--coherent entails in.ofn --axiom {axioms}"));
    assert_eq!(run.answer(), "true\nfalse\nfalse\n");
    let run = sandbox.run("reason in.ofn --coherent --format tsv --infer same,edges");
    assert!(run.answer().ends_with("same\tb\ta\nedge\ta\teats\tc\nedge\tb\teats\tc\n"), "{run:?}");
    let run = sandbox.run("explain in.ofn --coherent --unsatisfiable FruitBat");
    assert!(run.answer().contains("\nThe class is satisfiable"), "{run:?}");
    assert!(run.out.contains("would empty Bat together with"), "{run:?}");
}

#[test]
fn the_hint_on_inconsistency_works() {
    let sandbox = Sandbox::new(CLASH);
    sandbox.run("conflicts in.ofn --coherent").ends(1, &["cup Type Tea", "--tolerate assertions"]);
    let run = sandbox.run("conflicts in.ofn --coherent --tolerate assertions");
    assert!(run.answer().contains("2 contested") && run.out.contains("clashes with"), "{run:?}");
}

/// Only classification has to find out that 17 pigeons do not fit into 16 holes.
#[test]
fn an_endless_classification_does_not_cost_the_answer() {
    let pigeons = include_str!("../../../tests/endless/pigeons.ofn");
    let axioms = pigeons.split_once("Ontology(").unwrap().1.trim_end().strip_suffix(')').unwrap();
    let loft = axioms.replace("ClassAssertion(", "SubClassOf(:Loft ").replace(" :x)", ")");
    let sandbox = Sandbox::new(&format!("{loft} {}", mistakes(1)));
    for command in ["conflicts", "repair -o out.ofn"] {
        let run = sandbox.run(&format!("{command} in.ofn --set timeoutSeconds=4"));
        assert!(run.answer().starts_with("Cost 1"), "{run:?}");
        assert!(run.out.contains("not known whether classes are unsatisfiable"), "{run:?}");
    }
    assert_eq!(json(&sandbox, "--set timeoutSeconds=4")["unsatisfiable"], Value::Null);
}
