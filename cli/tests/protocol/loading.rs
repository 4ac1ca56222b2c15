//! `--load`, `LoadOntologies`, and what keeps the latter away from other files.

use std::fs;
use std::net::TcpListener;

use crate::daemon::Daemon;

/// A new folder with `open/zoo.ofn`, which imports `open/birds.ofn`, and `private.ofn`.
fn documents(test: &str) -> String {
    let folder = format!("{}/protocol-{test}", env!("CARGO_TARGET_TMPDIR"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(format!("{folder}/open")).unwrap();
    let import = |file| format!("Import(<file://{folder}/{file}>)");
    let weight = "Annotation(<urn:scops:vocab#weight> \"heavy\")";
    for (file, content) in [
        ("open/zoo.ofn", import("open/birds.ofn") + " ClassAssertion(t:Zoo t:here)"),
        ("open/birds.ofn", "Declaration(Class(t:Bird))".into()),
        ("open/nosy.ofn", import("private.ofn")),
        ("open/bad.ofn", format!("ClassAssertion({weight} t:Bad t:here)")),
        ("private.ofn", "Declaration(Class(t:Private))".into()),
    ] {
        let text = format!("Prefix(t:=<urn:t#>) Ontology(<urn:{file}> {content})");
        fs::write(format!("{folder}/{file}"), text).unwrap();
    }
    folder
}

#[test]
fn loaded_files_are_public_and_keep_their_prefixes() {
    let folder = documents("load");
    let (zoo, private) = (format!("zoo={folder}/open/zoo.ofn"), format!("{folder}/private.ofn"));
    let (merged, by_iri) = (format!("zoo={private}"), format!("urn:mine={private}"));
    Daemon::start(&["--load", &zoo, "--load", &merged, "--load", &by_iri, "--tolerate", "all"]).play(
        "GetDescription => …PublicKB[kb=urn:mine name=urn:mine] PublicKB[kb=urn:scops:kb:zoo name=zoo])\n\
         GetAllClasses[kb=zoo] => SetOfClasses(Bird Private Zoo)\n\
         GetAllClasses[kb=urn:mine] => SetOfClasses(Private)\n\
         GetInstances[kb=urn:scops:kb:zoo](Class[abbreviatedIRI=t:Zoo]) => …({@here})\n\
         CreateKB[kb=zoo] => KBError…\n\
         CreateKB => KB…\n\
         GetSettings => …Setting[key=tolerate](OneOf[…](\"all\" \"assertions\" \"weighted\") \"all\")…",
    );
}

#[test]
fn by_default_nothing_can_be_loaded() {
    let folder = documents("default");
    let web = TcpListener::bind("127.0.0.1:0").unwrap();
    Daemon::start(&[]).play(&format!(
        "CreateKB => KB…\n\
         LoadOntologies(OntologyIRI[IRI=file://{folder}/private.ofn]) => Error[…--allow-dir…]\n\
         LoadOntologies(OntologyIRI[IRI=http://{}/o.ofn]) => Error[…--allow-remote…]\n\
         GetAllClasses => SetOfClasses",
        web.local_addr().unwrap()
    ));
    web.set_nonblocking(true).unwrap();
    assert!(web.accept().is_err(), "the daemon went to the network");
}

#[test]
fn only_allowed_folders_are_read() {
    let open = documents("allowed") + "/open";
    #[cfg(unix)]
    std::os::unix::fs::symlink("../private.ofn", format!("{open}/link.ofn")).unwrap();
    let file = |name| format!("OntologyIRI[IRI=file://{open}/{name}.ofn]");
    let (zoo, bad) = (file("zoo"), file("bad"));
    let (above, link, nosy) = (file("../private"), file("link"), file("nosy"));
    Daemon::start(&["--allow-dir", &open]).play(&format!(
        "CreateKB => KB…\n\
         LoadOntologies({above}) => Error…\n\
         LoadOntologies({link}) => Error…\n\
         LoadOntologies({nosy}) => Error…\n\
         LoadOntologies({zoo} {bad}) => SemanticError[…heavy…]\n\
         GetAllClasses => SetOfClasses\n\
         LoadOntologies[considerImports=false]({zoo}) => OK\n\
         GetAllClasses => SetOfClasses(Zoo)\n\
         LoadOntologies(OntologyIRI[IRI=urn:m:zoo.ofn] IRIMapping[key=urn:m: value=file://{open}/] \
           IRIMapping[key=urn:m:zoo value=file://{open}/bad]) => OK\n\
         GetAllClasses => SetOfClasses(Bird Zoo)"
    ));
}

#[test]
fn triples_that_were_left_out_mark_the_answers_or_refuse_the_load() {
    let folder = documents("triples");
    let flawed = format!("{folder}/flawed.ttl");
    fs::write(&flawed, "<urn:t#a> a <urn:t#A>, [ owl:onProperty <urn:t#p> ] .").unwrap();
    let load = format!("LoadOntologies(OntologyIRI[IRI=file://{flawed}])");
    let daemon = Daemon::start(&["--allow-dir", &folder, "--load", &format!("mine={flawed}")]);
    daemon.play(&format!(
        "IsKBSatisfiable[kb=mine] => BooleanResponse[…answers may be affected…]\n\
         CreateKB => KB…\n\
         IsKBSatisfiable => BooleanResponse[result=true]\n\
         {load} => OK[…answers may be affected…]\n\
         IsKBSatisfiable => BooleanResponse[…answers may be affected…]"
    ));
    Daemon::start(&["--allow-dir", &folder, "--set", "unsupported=refuse"]).play(&format!(
        "CreateKB => KB…\n\
         {load} => ProfileViolationError[…owl:onProperty…]\n\
         GetAllClasses => SetOfClasses\n\
         IsKBSatisfiable => BooleanResponse[result=true]"
    ));
}

#[test]
fn a_load_is_read_with_the_declarations_of_the_knowledge_base() {
    let folder = documents("declared");
    fs::write(format!("{folder}/schema.ttl"), "<urn:t#p> rdfs:domain <urn:t#A> .").unwrap();
    fs::write(format!("{folder}/data.ttl"), "<urn:t#a> <urn:t#p> <urn:t#b> .").unwrap();
    Daemon::start(&["--allow-dir", &folder]).play(&format!(
        "CreateKB => KB…\n\
         LoadOntologies(OntologyIRI[IRI=file://{folder}/schema.ttl]) => OK\n\
         LoadOntologies(OntologyIRI[IRI=file://{folder}/data.ttl]) => OK\n\
         GetInstances(A) => …({{@a}})"
    ));
}

#[test]
fn sources_keep_their_weights_and_are_retracted_as_they_are_written() {
    let open = documents("weights") + "/open";
    let no = "Ontology(Annotation(<urn:scops:vocab#defaultWeight> \"5\") SubClassOf(<urn:t#Zoo> owl:Nothing))";
    fs::write(format!("{open}/no.ofn"), no).unwrap();
    let (load, weight) = (format!("zoo={open}/zoo.ofn"), format!("{open}/zoo.ofn=7"));
    Daemon::start(&["--allow-dir", &open, "--load", &load, "--weight", &weight]).play(&format!(
        "LoadOntologies[kb=zoo](OntologyIRI[IRI=file://{open}/no.ofn]) => OK\n\
         LoadOntologies[kb=zoo](OntologyIRI[IRI=file://{open}/../open/no.ofn]) => OK\n\
         s:GetCost[kb=zoo] => …sum=5]…\n\
         r:Retract[kb=zoo](ClassAssertion(Zoo @here)) => OK\n\
         s:GetCost[kb=zoo] => s:Cost"
    ));
}

#[test]
fn mappings_are_read_by_the_names_that_the_knowledge_base_has() {
    let open = documents("mappings") + "/open";
    let table = "subject_id\tpredicate_id\tobject_id\tconfidence
urn:t#Zoo\tskos:broadMatch\turn:t#Bird\t0.5\nurn:t#here\tskos:exactMatch\turn:t#there\t0.5
urn:t#Zoo\tskos:broadMatch\towl:Nothing\t0.25";
    fs::write(format!("{open}/map.tsv"), table).unwrap();
    let (map, zoo) = (format!("zoo={open}/map.tsv"), format!("zoo={open}/zoo.ofn"));
    Daemon::start(&["--allow-dir", &open, "--load", &map, "--load", &zoo]).play(&format!(
        "GetInstances[kb=zoo](Bird) => …({{@here}})\n\
         CreateKB => KB…\n\
         LoadOntologies(OntologyIRI[IRI=file://{open}/zoo.ofn]) => OK\n\
         Tell(Declaration(@there)) => OK\n\
         LoadOntologies(OntologyIRI[IRI=file://{open}/map.tsv]) => OK\n\
         GetInstances(Bird) => …({{@here @there}})"
    ));
}
