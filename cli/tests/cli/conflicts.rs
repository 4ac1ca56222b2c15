//! `scops conflicts`, and `--fail-on`.

use serde_json::{Value, json};

use crate::sandbox::{CLASH, Sandbox};

/// An exception with a name, one without, a mistake and a tie.
pub const FAULTS: &str = r#"
    SubClassOf(Annotation(scops:weight "2") :Bird :Flier) SubClassOf(:Penguin :Bird)
    DisjointClasses(:Penguin :Flier) ClassAssertion(:Penguin :pip) ClassAssertion(:Bird :hugo)
    SubClassOf(Annotation(scops:weight "0.25") :Egg :Oval) ClassAssertion(ObjectSomeValuesFrom(:lays
        ObjectIntersectionOf(:Egg ObjectComplementOf(:Oval) ObjectComplementOf(ObjectOneOf(:pip :hugo :cup :pot)))) :hugo)
    DisjointClasses(:Tea :Coffee)
    ClassAssertion(Annotation(scops:weight "3") :Tea :cup) ClassAssertion(Annotation(scops:weight "1.5") :Coffee :cup)
    ClassAssertion(Annotation(scops:weight "1") :Tea :pot) ClassAssertion(Annotation(scops:weight "1") :Coffee :pot)"#;

/// This many individuals that are wrongly said to be coffee.
pub fn mistakes(count: usize) -> String {
    let cup = |n| {
        format!(
            r#"ClassAssertion(:Tea :cup{n}) ClassAssertion(Annotation(scops:weight "1") :Coffee :cup{n})"#
        )
    };
    (0..count).map(cup).chain(["DisjointClasses(:Tea :Coffee)".into()]).collect()
}

#[test]
fn tsv_has_the_rows_of_the_contract() {
    let run = Sandbox::new(FAULTS).run("conflicts in.ofn --format tsv");
    let expected = "defeated\t2\tpip\tSubClassOf(<Bird> <Flier>)\n\
                    defeated\t1.5\t-\tClassAssertion(<Coffee> <cup>)\n\
                    contested\t1\t-\tClassAssertion(<Tea> <pot>)\n\
                    contested\t1\t-\tClassAssertion(<Coffee> <pot>)\n\
                    defeated\t0.25\t_\tSubClassOf(<Egg> <Oval>)\n";
    assert_eq!(run.answer(), expected);
}

#[test]
fn a_cut_list_says_so() {
    let sandbox = Sandbox::new(FAULTS);
    let run = sandbox.run("conflicts in.ofn --format tsv --limit 2");
    assert_eq!(run.answer().lines().count(), 2);
    run.ends(0, &["heaviest 2 of 5"]);
    let run = sandbox.run("conflicts in.ofn --format json --limit 1");
    let report: Value = serde_json::from_str(run.answer()).unwrap();
    assert_eq!((&report["total"], &report["cut"]), (&json!(5), &json!(true)));
    assert_eq!(report["cost"], json!([{"priority": 1, "sum": "4.75"}]));
    let conflict = &report["conflicts"][0];
    assert_eq!((&conflict["individual"], &conflict["weight"]), (&json!("pip"), &json!("2")));
    assert_eq!(conflict["clashesWith"].as_array().unwrap().len(), 3);
}

#[test]
fn many_errors_read_as_one_pattern() {
    let sandbox = Sandbox::new(&mistakes(50));
    let run = sandbox.run("conflicts in.ofn");
    assert!(run.answer().contains("50 defeated and 0 contested, in 1 pattern."), "{run:?}");
    assert!(run.answer().ends_with("… and 46 more; --all lists them\n"), "{run:?}");
    assert_eq!(sandbox.run("conflicts in.ofn --all").answer().matches("clashes with").count(), 50);
}

/// `in.ofn`, and two files of facts. Each loses to the other once, and the forum ties with itself.
pub fn sources() -> Sandbox {
    let sandbox = Sandbox::new("DisjointClasses(:Cat :Dog)");
    let forum = r#"Annotation(scops:defaultWeight "1") ClassAssertion(:Cat :rex)
        ClassAssertion(:Cat :tom) ClassAssertion(:Dog :tom)
        ClassAssertion(Annotation(scops:weight "5") :Cat :pip)"#;
    let vet = r#"Annotation(scops:defaultWeight "3")
        ClassAssertion(:Dog :rex) ClassAssertion(:Dog :pip)"#;
    sandbox.ontology("forum.ofn", forum);
    sandbox.ontology("vet.ofn", vet);
    sandbox
}

#[test]
fn reports_name_the_sources_and_add_up_their_losses() {
    let sandbox = sources();
    let run = |line| sandbox.run(&format!("{line} in.ofn forum.ofn vet.ofn")).answer().to_owned();
    let clash = "\
  rex Type Cat  [weight 1, defeated, from forum.ofn]
    clashes with
      rex Type Dog  [weight 3, from vet.ofn]
      Cat DisjointWith Dog  [from in.ofn]
";
    assert!(run("conflicts").contains(clash), "{}", run("conflicts"));
    assert!(run("explain --axiom 'rex Type Dog'").contains(clash));
    assert!(run("repair -o out.ofn").contains("  rex Type Cat  [weight 1, from forum.ofn]\n"));
    let losses = "\
What each source loses
  cost  defeated  contested
     3         1          0  vet.ofn
     2         1          2  forum.ofn
";
    for command in ["conflicts", "conflicts --limit 1", "repair -o out.ofn"] {
        assert!(run(command).contains(losses), "{}", run(command));
    }
    assert!(run("conflicts --format tsv").lines().all(|row| row.split('\t').count() == 4));

    let report: Value = serde_json::from_str(&run("conflicts --format json")).unwrap();
    let cost = json!([{"priority": 1, "sum": "2"}]);
    let forum = json!({"source": "forum.ofn", "cost": cost, "defeated": 1, "contested": 2});
    assert_eq!(report["sources"][1], forum);
    assert_eq!(report["conflicts"][1]["source"], "forum.ofn");
    assert_eq!(report["conflicts"][1]["clashesWith"][0]["source"], "vet.ofn");
}

#[test]
fn a_summary_of_many_sources_is_cut() {
    let sandbox = Sandbox::new("");
    let files: Vec<_> = (0..25).map(|number| format!("{number}.ofn")).collect();
    let axiom = r#"ClassAssertion(Annotation(scops:weight "1") owl:Nothing :yeti)"#;
    files.iter().for_each(|file| sandbox.ontology(file, axiom));
    let run = |options| sandbox.run(&format!("conflicts {} {options}", files.join(" "))).out;
    assert!(run("").contains("  19.ofn\n  … and 5 more; conflicts --all"), "{}", run(""));
    assert!(run("--all").contains("  24.ofn\n"));
    assert!(run("--format html").contains("\"0.ofn, 1.ofn, 2.ofn, 3.ofn, and 21 more\""));
}

#[test]
fn strict_axioms_give_one_conflict() {
    let sandbox = Sandbox::new(CLASH);
    for format in ["text", "json", "html", "tsv"] {
        let run = sandbox.run(&format!("conflicts in.ofn --format {format}"));
        run.ends(1, &["cup Type Tea", "--tolerate assertions"]);
        assert_eq!(run.out.contains("cup Type Tea"), format != "tsv", "{run:?}");
        assert!(!run.out.contains("pot Type"), "{run:?}");
    }
}

#[test]
fn the_gate_trips_after_the_output() {
    let sandbox = Sandbox::new(&mistakes(1));
    sandbox.ontology("empty.ofn", "SubClassOf(:Odd owl:Nothing)");
    for command in ["reason", "conflicts", "repair -o out.ofn"] {
        let run = sandbox.run(&format!("{command} in.ofn --fail-on conflict,unsatisfiable"));
        run.ends(4, &["--fail-on conflict: the least cost is 1"]);
        assert!(run.out.contains("Cost 1"), "{run:?}");
        sandbox.run(&format!("{command} in.ofn --fail-on unsatisfiable")).answer();
        sandbox.run(&format!("{command} empty.ofn --fail-on conflict")).answer();
        sandbox.run(&format!("{command} empty.ofn --fail-on unsatisfiable")).ends(4, &["Odd"]);
    }
}
