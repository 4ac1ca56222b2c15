//! Weights on reifiers, in headers and on graphs, and the source of each axiom.

use scops_reasoner::{KnowledgeBase, Settings, can_fail};

use super::*;

/// The logical axioms of the first file, such as `ClassAssertion(A a) weight=1`.
fn told_under(
    property: &str,
    files: &[(&str, &str)],
    weights: &[&str],
) -> Result<(Vec<String>, Loaded), String> {
    let folder = folder(files);
    let root = format!("{}/", folder.path().display());
    let weights: Vec<SourceWeight> =
        weights.iter().map(|it| it.replace("./", &root).parse().unwrap()).collect();
    let mut settings = Settings::default();
    settings.set("weightProperty", property).unwrap();
    let mut base = KnowledgeBase::new(settings);
    let known = Declarations::of(&base).with_weights(&weights);
    let sources = [Source::Path(folder.path().join(files[0].0))];
    let mut change = base.change();
    let loaded = known.tell(&sources, &LoadOptions::default(), &Monitor::new(), &mut change);
    let loaded = loaded.map_err(|it| it.to_string().replace(&root, ""))?;
    change.commit().unwrap();
    let show = |axiom: AnnotatedAxiom| {
        let annotations =
            axiom.ann.iter().map(|it| format!(" {}={}", it.ap.0, it.av.as_functional()));
        let text: String =
            [axiom.component.as_functional().to_string()].into_iter().chain(annotations).collect();
        let noise = [
            &root,
            "urn:t#",
            model::SCOPS,
            "^^<http://www.w3.org/2001/XMLSchema#integer>",
            "<",
            ">",
            "\"",
        ];
        noise.iter().fold(text, |text, noise| text.replace(noise, ""))
    };
    Ok((
        model::sorted(Vec::from_iter(base.axioms().filter(|it| can_fail(&it.component)).map(show))),
        loaded,
    ))
}

fn told(text: &str) -> Vec<String> {
    told_under("urn:scops:vocab#weight", &[("f", text)], &[]).unwrap().0
}

fn fault(text: &str) -> String {
    told_under("urn:t#sure", &[("f", text)], &[]).unwrap_err()
}

#[test]
fn every_way_to_reify_gives_one_weighted_axiom() {
    let statement =
        "a rdf:Statement ; rdf:subject :a ; rdf:predicate rdf:type ; rdf:object :A ; s:weight 3 .";
    let ways = [
        ":a a :A {| s:weight 3 |} .",
        ":a a :A ~ {| s:weight 3 ; |} .",
        ":a a :A ~ [] {| s:weight 3 |} .",
        ":a a :A ~ :r {| s:weight 3 |} .",
        ":a a :A ~_:r. _:r s:weight 3 .",
        ":a a :A {| :note 1 |} {| s:weight 3 |} .",
        "<<:a a :A>> s:weight 3 .",
        "<< :a a :A ~ :r >> . :r s:weight 3 .",
        "<< <urn:t#a> a <urn:t#A> ~ <urn:t#r>>> s:weight 3 .",
        ":r rdf:reifies <<( :a rdf:type :A )>> ; s:weight 3 .",
        "VERSION \"1.2\" @version '1.2' . << :a a :A >> s:weight 3 .",
        &format!("[] {statement}"),
        &format!(":r {statement}"),
    ];
    for way in ways {
        for twin in ["", ":a a :A ."] {
            assert_eq!(
                told(&turtle(&format!("{way}{twin}"))),
                ["ClassAssertion(A a) weight=3"],
                "{way}"
            );
        }
    }
}

#[test]
fn the_other_syntaxes_of_rdf_have_reifiers_too() {
    let (rdf, below) = (model::RDF, format!("<urn:t#A> <{}subClassOf> <urn:t#B>", model::RDFS));
    let lines = |graph| {
        format!(
            "{below} {graph} .\n_:r <{rdf}reifies> <<( {below} )>> {graph}.\n_:r <urn:scops:vocab#weight> \"3\" {graph} ."
        )
    };
    let xml = |attribute, node| {
        format!(
            r#"<r:RDF xmlns:r="{rdf}" xmlns:rdfs="{}" xmlns:s="urn:scops:vocab#" r:version="1.2">
        <r:Description r:about="urn:t#A"><rdfs:subClassOf r:resource="urn:t#B" r:{attribute}/></r:Description>
        <r:Description r:{node} s:weight="3"/></r:RDF>"#,
            model::RDFS
        )
    };
    for text in [
        lines(""),
        lines("<urn:g>"),
        format!("VERSION \"1.2\"\n{}", lines("_:g")),
        xml("annotation='#r'", "about='#r'"),
        xml("annotationNodeID='r'", "nodeID='r'"),
        xml("ID='r'", "about='#r'"),
    ] {
        assert_eq!(told(&text), ["SubClassOf(A B) weight=3"], "{text}");
    }
}

#[test]
fn an_annotation_belongs_to_the_object_before_it() {
    let text = turtle(
        ":A rdfs:subClassOf :B , [ owl:onProperty :p ; owl:someValuesFrom :C ] {| s:weight 1 {| :by :x |} |}
            {| s:weight 2 |} , :D ; owl:disjointUnionOf ( :E :F ) {| s:weight 3 |} .
        [ a owl:AllDisjointClasses {| s:weight 4 |} ; owl:members ( :B :C :G ) ] .
        :d a owl:DatatypeProperty . << :a :d \"x\"@en--rtl ~ :r >> s:weight 5 . :a :d \"y\"^^xsd:string ~ :r .",
    );
    let expected = [
        "DataPropertyAssertion(d a x@en) weight=5",
        "DataPropertyAssertion(d a y) weight=5",
        "DisjointClasses(B C G) weight=4",
        "DisjointUnion(A E F) weight=3",
        "SubClassOf(A B)",
        "SubClassOf(A D)",
        "SubClassOf(A ObjectSomeValuesFrom(p C)) weight=1",
        "SubClassOf(A ObjectSomeValuesFrom(p C)) weight=2",
    ];
    assert_eq!(told(&text), expected);
}

#[test]
fn only_a_weight_asserts_a_quoted_triple() {
    let text = turtle(
        ":sure a owl:DatatypeProperty ; rdfs:domain :Claim . << :a a :A >> :sure 1 . << :b a :A >> :note 1 .
        :r a rdf:Statement ; rdf:subject :c ; rdf:predicate rdf:type ; rdf:object :A ; :sure 2 .
        :q a rdf:Statement ; rdf:subject :d ; rdf:predicate rdf:type ; rdf:object :A .",
    );
    let (axioms, loaded) = told_under("urn:t#sure", &[("f", &text)], &[]).unwrap();
    assert_eq!(
        axioms,
        [
            "ClassAssertion(A a) sure=1",
            "ClassAssertion(A c) sure=2",
            "DataPropertyDomain(sure Claim)"
        ]
    );
    assert!(matches!(&loaded.warnings[..], [it] if it.contains("state nothing (2)")), "{loaded:?}");
}

#[test]
fn a_triple_whose_weight_is_on_a_broken_node_is_left_out() {
    for node in
        ["owl:annotatedSource :a ; owl:annotatedTarget :A", "rdf:subject :a ; rdf:object :A"]
    {
        let text = turtle(&format!(":a a :A . [] {node} ; :sure 0.5 ."));
        let (axioms, loaded) = told_under("urn:t#sure", &[("f", &text)], &[]).unwrap();
        assert_eq!((axioms.len(), loaded.left_out.len()), (0, 2), "{node}");
    }
}

#[test]
fn each_graph_states_its_own_triples() {
    let text = turtle(
        "<urn:o> a owl:Ontology ; s:defaultWeight 9 . :g s:defaultWeight 1 ; s:defaultPriority 2 .
        :g { :a a :A , :B {| s:weight 5 |} , :C } :h { :a a :A , :B , :C } :a a :D .
        << :a a :C >> s:weight 7 .",
    );
    let expected = [
        "ClassAssertion(A a) defaultPriority=2 defaultWeight=1 source=g",
        "ClassAssertion(A a) defaultWeight=9 source=h",
        "ClassAssertion(B a) defaultPriority=2 defaultWeight=1 source=g weight=5",
        "ClassAssertion(B a) defaultWeight=9 source=h",
        "ClassAssertion(C a) defaultPriority=2 defaultWeight=1 source=g weight=7",
        "ClassAssertion(C a) defaultWeight=9 source=h weight=7",
        "ClassAssertion(D a) defaultWeight=9 source=f",
    ];
    assert_eq!(told(&text), expected);
    let json = r#"{"@id": "urn:t#g", "urn:scops:vocab#defaultWeight": 2, "@graph": {"@id": "urn:t#a", "@type": "urn:t#A"}}"#;
    assert_eq!(told(json), ["ClassAssertion(A a) defaultWeight=2 source=g"]);
}

#[test]
fn the_header_of_one_graph_does_not_weigh_the_others() {
    let text = turtle(
        ":g { :g a owl:Ontology ; s:defaultWeight 1 . :a a :A } :h { :o a owl:Ontology ; s:defaultWeight 2 . :a a :B } :a a :C .",
    );
    let (axioms, _) = told_under("urn:t#sure", &[("f", &text)], &[":g=3"]).unwrap();
    let expected = [
        "ClassAssertion(A a) defaultWeight=3 source=g",
        "ClassAssertion(B a) defaultWeight=2 source=h",
        "ClassAssertion(C a)",
    ];
    assert_eq!(axioms, expected);
}

#[test]
fn a_header_weighs_its_own_document_in_every_syntax() {
    let weight = "urn:scops:vocab#defaultWeight";
    let imported = "Ontology(<urn:i> SubClassOf(<urn:t#C> <urn:t#D>))";
    for text in [
        functional("Import(<urn:i>) Annotation(s:defaultWeight \"2\") SubClassOf(:A :B)"),
        turtle(":A rdfs:subClassOf :B . [] a owl:Ontology ; owl:imports <urn:i> ; s:defaultWeight 2 ."),
        format!("Ontology: Import: <urn:i> Annotations: <{weight}> 2 Class: <urn:t#A> SubClassOf: <urn:t#B>"),
        "owl-axioms: Ontology(SubClassOf(<urn:t#A> <urn:t#B>))\nimport: urn:i\nproperty_value: scops:defaultWeight \"2\" xsd:string".into(),
        format!(r#"<Ontology xmlns="{}"><Import>urn:i</Import>
            <Annotation><AnnotationProperty IRI="{weight}"/><Literal>2</Literal></Annotation>
            <SubClassOf><Class IRI="urn:t#A"/><Class IRI="urn:t#B"/></SubClassOf></Ontology>"#, model::OWL),
    ] {
        let files = [("f", &*text), ("i.ofn", imported)];
        let (axioms, loaded) = told_under("urn:t#sure", &files, &[]).unwrap();
        assert_eq!(axioms, ["SubClassOf(A B) defaultWeight=2 source=f", "SubClassOf(C D)"], "{text}");
        assert!(loaded.header.annotations.is_empty(), "{text}");
        let (axioms, loaded) = told_under("urn:t#sure", &files, &["./f=4", "urn:i=5@6", "urn:x?y=z=1"]).unwrap();
        assert_eq!(axioms, ["SubClassOf(A B) defaultWeight=4 source=f", "SubClassOf(C D) defaultPriority=6 defaultWeight=5 source=i.ofn"]);
        assert_eq!(loaded.unmatched, ["urn:x?y=z=1".parse().unwrap()]);
    }
}

#[test]
fn faults_have_a_line() {
    for (text, expected) in [
        (
            turtle("\n:a a :A {| :sure \"high\" |} ."),
            "f, line 3: the confidence \"high\" is not a number",
        ),
        (
            turtle(":g { :a a :A }\n:g s:defaultWeight 0 ."),
            "f, line 3: the default weight \"0\" is not positive",
        ),
        (
            turtle("[] a owl:Ontology ;\ns:defaultWeight 1 , 2 ."),
            "f, line 3: there is more than one default weight",
        ),
        (
            functional("Annotation(s:defaultPriority \"1.5\")"),
            "f, line 2: the default priority \"1.5\" is not a whole",
        ),
        (
            functional("SubClassOf(:A :B)\nAnnotation(s:defaultWeight \"1\")"),
            "f, line 3: a default weight or priority must come before",
        ),
        (turtle("\n<< :a :p >> :q 1 ."), "f, line 3: `>>` is out of place"),
        (turtle("\n<< :a :p :b , :c >> :q 1 ."), "f, line 3: `,` is out of place"),
        (turtle("\n<< :a :p :b :c >> :q 1 ."), "f, line 3: `>>` is expected"),
        (turtle("\n:a :p :b {| :q 1 .\n"), "f, line 3: `|}` is missing"),
    ] {
        assert!(fault(&text).starts_with(expected), "{}", fault(&text));
    }
}

#[test]
fn a_weight_that_is_not_read_gets_a_warning() {
    let json = r#"{"@id": "urn:t#a", "urn:t#p": {"@id": "urn:t#b", "@annotation": {"urn:scops:vocab#weight": 1}}}"#;
    for (text, expected) in [
        (&*turtle("[] a owl:Ontology ; s:weight 2 ."), "scops:defaultWeight"),
        (json, "@annotation"),
    ] {
        let (_, loaded) = load_bytes(text).unwrap();
        assert!(loaded.warnings.iter().any(|it| it.contains(expected)), "{loaded:?}");
    }
}

#[test]
fn equal_axioms_name_their_sources_and_are_retracted_together() {
    let triple = ":a a owl:Nothing {| s:weight 2 |}";
    let folder = folder(&[("f", &turtle(&format!(":g {{ {triple} }} :h {{ {triple} }}")))]);
    let (sources, monitor) = ([Source::Path(folder.path().join("f"))], Monitor::new());
    let mut base = KnowledgeBase::default();
    let (known, mut change) = (Declarations::of(&base), base.change());
    known.tell(&sources, &LoadOptions::default(), &monitor, &mut change).unwrap();
    change.commit().unwrap();
    let edits = base.reasoner(&monitor).repair().unwrap().value.edits;
    let named = Vec::from_iter(
        edits.iter().map(|it| (it.axiom.source.as_deref(), it.axiom.axiom.ann.len())),
    );
    assert_eq!(named, [(Some("urn:t#g"), 1), (Some("urn:t#h"), 2)]);
    assert_eq!(base.retract([edits[0].axiom.axiom.clone()]), []);
    assert_eq!(base.axiom_count(), 0);
}
