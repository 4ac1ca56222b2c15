//! Mapping files on the command line, and the other outputs of `scops repair`.

use std::fs;
use std::os::unix::fs::symlink;

use crate::sandbox::Sandbox;

const DRINKS: &str = "DisjointClasses(:Tea :Coffee) ClassAssertion(:Chai :cup)
    Declaration(Class(:Mocha)) Declaration(NamedIndividual(:mug))";

const HEAD: &str = "#curie_map:\n#  t: http://example.org/t#
subject_id\tpredicate_id\tobject_id\tconfidence\n";

const WRONG: &str = "t:Chai\tskos:broadMatch\tt:Coffee\t0.7000000001\n";
/// Only together do the first two outweigh [`WRONG`].
const REST: &str = "t:Chai\tskos:broadMatch\tt:Tea\t0.4\nt:Chai\tskos:broadMatch\tt:Tea\t0.4
t:Mocha\tskos:exactMatch\tt:Mocha\t\nt:cup\towl:sameAs\tt:cup\t\nt:Chai\tskos:closeMatch\tt:Mocha\t1\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new(DRINKS);
    fs::write(sandbox.path("map.tsv"), [HEAD, WRONG, REST].concat()).unwrap();
    sandbox
}

fn text(sandbox: &Sandbox, name: &str) -> String {
    fs::read_to_string(sandbox.path(name)).unwrap()
}

#[test]
fn a_repair_writes_what_it_removed_and_the_mappings_that_it_kept() {
    let sandbox = sandbox();
    let run =
        sandbox.run("repair map.tsv in.ofn -o out.ofn --removed lost.ttl --mappings kept.tsv");
    run.ends(0, &["1 mapping was skipped"]);
    for line in ["Cost 0.7:", "kept.tsv: 4 mappings kept, 1 taken out, 1 skipped"] {
        assert!(run.out.contains(line), "{run:?}");
    }
    assert_eq!(text(&sandbox, "kept.tsv"), [HEAD, REST].concat());
    let questions = "--axiom 'Chai SubClassOf Coffee' 'Chai SubClassOf :Tea'";
    assert_eq!(sandbox.run(&format!("entails lost.ttl {questions}")).answer(), "true\nfalse\n");
    assert_eq!(sandbox.run(&format!("entails out.ofn {questions}")).answer(), "false\ntrue\n");
}

#[test]
fn the_repair_of_mappings_can_be_read_again_in_every_syntax() {
    let sandbox = sandbox();
    for file in ["out.ofn", "out.owx", "out.owl", "out.ttl.gz"] {
        sandbox.run(&format!("repair in.ofn map.tsv -o {file}")).answer();
        let run = sandbox.run(&format!("entails {file} --axiom 'cup Type Tea'"));
        assert_eq!(run.answer(), "true\n", "{file}");
        assert_eq!(run.err, "warning: 1 confidence was rounded to six decimals\n", "{file}");
    }
    let written = text(&sandbox, "out.ofn");
    assert!(written.contains("t:Mocha t:Mocha)") && written.contains("t:cup t:cup)"), "{written}");
}

#[test]
fn a_given_weight_is_that_of_the_rows_without_a_confidence() {
    let sandbox = Sandbox::new(DRINKS);
    let rows = "t:Chai\tskos:broadMatch\tt:Tea\t\n";
    fs::write(sandbox.path("map.tsv"), [HEAD, WRONG, rows].concat()).unwrap();
    for (option, cost) in [("", "0.7"), ("--weight map.tsv=0.25", "0.25")] {
        let run = sandbox.run(&format!("reason in.ofn map.tsv --format tsv {option}"));
        assert!(run.answer().contains(&format!("cost\t1\t{cost}\n")), "{run:?}");
    }
}

#[test]
fn each_mapping_file_needs_an_output_of_its_own() {
    let sandbox = sandbox();
    fs::write(sandbox.path("more.tsv"), [HEAD, "t:cup\towl:sameAs\tt:mug\t1\n"].concat()).unwrap();
    fs::create_dir(sandbox.path("kept")).unwrap();
    let repair = |options| sandbox.run(&format!("repair in.ofn map.tsv more.tsv {options}"));
    repair("--mappings one.tsv").ends(2, &["once for each of the 2 mapping files"]);
    repair("--mappings .").ends(2, &["./map.tsv: it is one of the input files"]);
    repair("--mappings one.tsv --mappings two.tsv").answer();
    repair("--mappings kept").answer();
    for (first, second) in [("one.tsv", "two.tsv"), ("kept/map.tsv", "kept/more.tsv")] {
        assert_eq!(text(&sandbox, first), [HEAD, REST].concat());
        assert_eq!(text(&sandbox, second), text(&sandbox, "more.tsv"));
    }
    sandbox.run("repair in.ofn --mappings x.tsv").ends(2, &["none of the files is an alignment"]);
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let sandbox = Sandbox::new("Import(<urn:t:drinks>)");
    sandbox.ontology("drinks.ofn", &format!("<urn:t:drinks> {DRINKS}"));
    fs::write(sandbox.path("map.tsv"), "subject_id\tpredicate_id\tobject_id\n").unwrap();
    fs::write(sandbox.path("map.yml"), "curie_map: {}").unwrap();
    fs::write(sandbox.path("catalog-v001.xml"), "<catalog/>").unwrap();
    fs::hard_link(sandbox.path("map.tsv"), sandbox.path("hard")).unwrap();
    symlink("in.ofn", sandbox.path("soft")).unwrap();
    symlink("new.ofn", sandbox.path("dangling")).unwrap();
    let repair = |options: &str| sandbox.run(&format!("repair in.ofn map.tsv {options}"));
    for input in ["./map.tsv", "hard", "soft", "drinks.ofn", "map.yml", "catalog-v001.xml"] {
        let before = text(&sandbox, input);
        for option in ["-o", "--overwrite-input --removed", "--overwrite-input --mappings"] {
            repair(&format!("{option} {input}")).ends(2, &[input, "one of the input files"]);
        }
        sandbox.run(&format!("reason in.ofn map.tsv -o {input}")).ends(2, &["input files"]);
        assert_eq!(text(&sandbox, input), before);
    }
    for options in ["-o new.ofn --removed ./new.ofn", "--removed dangling --mappings new.ofn"] {
        repair(options).ends(2, &["another output goes to the same file"]);
    }
    assert!(!sandbox.path("new.ofn").exists());
}

#[test]
fn no_output_is_written_unless_all_can_be() {
    let sandbox = sandbox();
    sandbox.ontology("bell.ofn", "AnnotationAssertion(rdfs:label :Tea \"\u{7}\")");
    let run = sandbox.run("repair in.ofn bell.ofn map.tsv -o out.owl --mappings kept.tsv");
    run.ends(2, &["control character"]);
    assert!(!sandbox.path("kept.tsv").exists());
}
