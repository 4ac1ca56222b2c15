//! Sources of different trust: `--weight`, default weights and confidences.

use crate::sandbox::Sandbox;

const TEA: &str = "ClassAssertion(:Tea :cup)";

/// A strict schema in `in.ofn`, two files that say tea, and one with a header that says coffee.
fn cafe(tea: &str) -> Sandbox {
    let sandbox = Sandbox::new("DisjointClasses(:Tea :Coffee)");
    sandbox.ontology("a.ofn", tea);
    sandbox.ontology("b=c.ofn", tea);
    let header = "<urn:menu> Annotation(scops:defaultWeight \"3\")";
    sandbox.ontology(
        "menu.ofn",
        &format!("{header} ClassAssertion(:Coffee :cup) EquivalentClasses(:X :Y :Z)"),
    );
    sandbox
}

#[track_caller]
fn assert_verdict(sandbox: &Sandbox, arguments: &str, cost: &str, drink: &str) {
    let run = sandbox.run(&format!("reason --format tsv {arguments}"));
    let rows = run.answer().lines().filter(|it| it.starts_with("cost") || it.starts_with("type"));
    let rows = Vec::from_iter(rows).join("; ").replace('\t', " ");
    assert_eq!(rows, format!("cost {cost}; type cup {drink}"), "{arguments}");
}

#[test]
fn an_axiom_is_charged_for_each_source() {
    let (plain, all) = (cafe(TEA), "in.ofn menu.ofn a.ofn b=c.ofn");
    let weights = "--weight ./a.ofn=2 --weight b=c.ofn=2";
    assert_verdict(&plain, &format!("{all} {weights}"), "1 3", "Tea");
    assert_verdict(&plain, &format!("{all} {weights} --weight urn:menu=5"), "1 4", "Coffee");
    assert_verdict(&plain, &format!("{all} {weights} --weight menu.ofn=1@2"), "1 4", "Coffee");
    assert_verdict(&plain, &format!("{all} --tolerate assertions"), "1 1", "Coffee");
    let weighted = cafe("ClassAssertion(Annotation(scops:weight \"2\") :Tea :cup)");
    assert_verdict(&weighted, all, "1 3", "Tea");
    assert_verdict(&weighted, "in.ofn menu.ofn a.ofn ./a.ofn", "1 2", "Coffee");
    weighted
        .run(&format!("reason {all} --weight a.ofn=9"))
        .ends(0, &["--weight a.ofn=9 has no effect"]);
}

#[test]
fn a_bad_weight_option_is_named() {
    let sandbox = cafe(TEA);
    for command in
        ["reason a.ofn", "generate --from a.ofn", "serve --listen 127.0.0.1:0 --load kb=a.ofn"]
    {
        for (weight, fault) in [
            ("menu.ofn=1", "matches nothing"),
            ("a.ofn", "expected SOURCE=W"),
            ("a.ofn=high", "not a number"),
            ("a.ofn=0", "not positive"),
            ("a.ofn=1@0.5", "not a whole number"),
        ] {
            sandbox
                .run(&format!("{command} --weight {weight}"))
                .ends(2, &["--weight", weight, fault]);
        }
    }
}

#[test]
fn a_repair_keeps_each_weight_with_its_axiom() {
    let sandbox = cafe(TEA);
    sandbox.ontology(
        "both.ofn",
        "ClassAssertion(:Coffee :cup) ClassAssertion(Annotation(scops:weight \"7\") :Tea :cup)",
    );
    sandbox.ontology("apart.ofn", "ClassAssertion(:Tea :cup) ClassAssertion(ObjectIntersectionOf(:Y ObjectComplementOf(ObjectUnionOf(:X :Z))) _:x)");
    for out in ["out.ofn", "out.ttl"] {
        sandbox.run(&format!("repair menu.ofn in.ofn a.ofn --weight a.ofn=1 -o {out}")).answer();
        // The schema is still strict, and the menu's two axioms still weigh 3 each.
        assert_verdict(&sandbox, &format!("{out} both.ofn"), "1 7", "Coffee");
        assert_verdict(&sandbox, &format!("{out} apart.ofn"), "1 6", "Tea");
    }
}

#[test]
fn confidences_are_rounded_or_dropped() {
    let sandbox = Sandbox::new(
        r#"DisjointClasses(:Tea :Coffee) ClassAssertion(Annotation(:sure "0.9000000000000001") :Tea :cup)
        ClassAssertion(Annotation(:sure "0.7500005") :Coffee :cup) ClassAssertion(Annotation(:sure "1e-9") :Tea :pot)"#,
    );
    let input = "in.ofn --set weightProperty=http://example.org/t#sure";
    assert_verdict(&sandbox, input, "1 0.75", "Tea");
    assert_verdict(&sandbox, &format!("{input} --set weightScale=log-odds"), "1 1.098612", "Tea");
    let run = sandbox.run(&format!("repair {input} -o out.ofn"));
    run.ends(0, &["3 confidences were rounded to six decimals, and 1 axiom was dropped"]);
    assert_eq!(run.err.lines().count(), 1);
    assert!(!std::fs::read_to_string(sandbox.path("out.ofn")).unwrap().contains("pot"));
}
