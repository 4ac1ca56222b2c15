//! Mapping files, read and written back.

use scops_reasoner::KnowledgeBase;

use super::*;

/// `A` to `D` are classes, `p` and `q` object properties, `d` and `e` data properties, and `i` and
/// `j` individuals. `X` and `Y` are both classes and individuals.
const NAMES: &str = "Declaration(Class(:A)) SubClassOf(:B :C) Declaration(Class(:D))
    ObjectPropertyAssertion(:p :i :j) Declaration(ObjectProperty(:q)) DisjointDataProperties(:d :e)
    ClassAssertion(:X :X) ClassAssertion(:Y :Y) Declaration(AnnotationProperty(:note))";

const CURIE_MAP: &str = "#curie_map:\n#  t: \"urn:t#\"\n";
const COLUMNS: &str = "subject_id\tpredicate_id\tobject_id\tconfidence\n";
const ALIGN: &str = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment";

/// A table with these rows, in which a space stands for a tab.
fn table(rows: &str) -> String {
    format!("{CURIE_MAP}{COLUMNS}{}", rows.replace(' ', "\t"))
}

/// An alignment whose first cell is on line 4.
fn alignment(cells: &str) -> String {
    format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY t 'urn:t#'>]>
         <rdf:RDF xmlns='{ALIGN}#' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
         <Alignment><onto1><Ontology><location>missing.owl</location></Ontology></onto1>\n{cells}\
         </Alignment></rdf:RDF>"
    )
}

fn cell(one: &str, other: &str, rest: &str) -> String {
    let entities =
        format!("<entity1 rdf:resource='&t;{one}'/><entity2 rdf:resource='&t;{other}'/>");
    format!("  <map><Cell>{entities}{rest}</Cell></map>\n")
}

/// Loads the first of `files`, and after it an ontology. Gives the axioms of the former.
fn load_first(files: &[(&str, &[u8])], ontology: &str) -> Outcome {
    let folder = folder(&[("ontology", ontology)]);
    files.iter().for_each(|(name, it)| std::fs::write(folder.path().join(name), it).unwrap());
    let sources = [files[0].0, "ontology"].map(|name| Source::Path(folder.path().join(name)));
    let (mut axioms, loaded) = load_all(&sources, &LoadOptions::default())?;
    axioms.retain(|axiom| axiom.ann.iter().any(|it| it.ap.ends_with("#row")));
    Ok((axioms, loaded))
}

fn read(mappings: impl AsRef<[u8]>) -> Outcome {
    load_first(&[("mappings", mappings.as_ref())], &functional(NAMES))
}

/// Checks the axioms without their annotations, and returns the warnings.
#[track_caller]
fn assert_mappings(outcome: Outcome, expected: &str) -> Vec<String> {
    let (axioms, loaded) = outcome.unwrap();
    assert_axioms(&Vec::from_iter(axioms.into_iter().map(|it| it.component.into())), expected);
    loaded.warnings
}

/// What is written back of the first of `files`, in which `A` cannot be `D`.
fn repaired(files: &[(&str, &[u8])]) -> Vec<u8> {
    let ontology = functional(&format!("{NAMES} ClassAssertion(:A :i) DisjointClasses(:A :D)"));
    let (mappings, loaded) = load_first(files, &ontology).unwrap();
    let mut base = KnowledgeBase::default();
    base.tell(load_bytes(ontology).unwrap().0.into_iter().chain(mappings)).unwrap();
    let repair = base.reasoner(&Monitor::new()).repair().unwrap().value;
    let mut bytes = Vec::new();
    KeptMappings::new(&loaded.mappings[0], &repair).write(&mut bytes).unwrap();
    bytes
}

#[test]
fn a_row_is_an_axiom_of_the_kind_of_its_names() {
    for (row, axiom) in [
        ("t:B skos:exactMatch t:A", "EquivalentClasses(:A :B)"),
        ("t:A owl:sameAs owl:Thing", "EquivalentClasses(:A owl:Thing)"),
        ("t:A skos:broadMatch t:B", "SubClassOf(:A :B)"),
        ("t:A rdfs:subClassOf t:B", "SubClassOf(:A :B)"),
        ("t:A skos:narrowMatch t:B", "SubClassOf(:B :A)"),
        ("t:p owl:equivalentClass t:q", "EquivalentObjectProperties(:p :q)"),
        ("t:p rdfs:subPropertyOf t:q", "SubObjectPropertyOf(:p :q)"),
        ("t:d owl:equivalentProperty t:e", "EquivalentDataProperties(:d :e)"),
        ("t:d skos:narrowMatch t:e", "SubDataPropertyOf(:e :d)"),
        ("t:i skos:exactMatch t:j", "SameIndividual(:i :j)"),
        ("t:X skos:exactMatch t:Y", "EquivalentClasses(:X :Y)"),
        ("t:X owl:sameAs t:Y", "SameIndividual(:X :Y)"),
        ("t:X skos:exactMatch t:i", "SameIndividual(:X :i)"),
        ("urn:t#A http://www.w3.org/2004/02/skos/core#broadMatch <urn:t#B>", "SubClassOf(:A :B)"),
    ] {
        assert_eq!(assert_mappings(read(table(&format!("{row} 1"))), axiom), [""; 0], "{row}");
    }
}

#[test]
fn the_kinds_come_from_any_syntax_and_the_header_from_the_ontology() {
    let rows = table("t:A skos:broadMatch t:B 1\nt:i owl:sameAs t:j 1");
    for (ontology, syntax) in [
        (turtle("<urn:o> a owl:Ontology . :i a :A . :j a :B ."), Syntax::Turtle),
        (
            "Prefix: : <urn:t#> Ontology: <urn:o> Individual: i Types: A, B, {j}".into(),
            Syntax::Manchester,
        ),
    ] {
        let outcome = load_first(&[("mappings", rows.as_bytes())], &ontology);
        let loaded = &outcome.as_ref().unwrap().1;
        assert_eq!((loaded.header.iri.as_deref(), loaded.syntax), (Some("urn:o"), syntax));
        assert_mappings(outcome, "SubClassOf(:A :B) SameIndividual(:i :j)");
    }
}

#[test]
fn a_row_weighs_its_confidence_and_keeps_its_number() {
    let rows =
        "t:A skos:broadMatch t:B 1.1E-3\nt:A skos:closeMatch t:B 1\nt:A skos:broadMatch t:B ";
    let (axioms, loaded) = read(table(rows)).unwrap();
    let source = format!("Annotation(s:source \"{}\")", loaded.mappings[0].name());
    let expected = format!(
        r#"SubClassOf(Annotation(s:confidence "1.1E-3"^^xsd:double) {source}
            Annotation(s:row "1"^^xsd:integer) :A :B)
        SubClassOf(Annotation(s:defaultWeight "1"^^xsd:integer) {source}
            Annotation(s:row "3"^^xsd:integer) :A :B)"#
    );
    assert_axioms(&axioms, &expected);
}

#[test]
fn skipped_rows_are_counted_in_one_warning() {
    let rows = "subject_id predicate_id object_id predicate_modifier object_type
t:A skos:exactMatch t:Z\nt:Z skos:exactMatch t:A\nt:p skos:exactMatch t:d\nt:i skos:broadMatch t:j
t:note skos:exactMatch rdfs:label\nt:A skos:closeMatch t:B\nt:A skos:exactMatch t:B Not
t:A skos:exactMatch sssom:NoTermFound\nt:A skos:exactMatch   rdfs_literal\n#t:A skos:exactMatch t:B";
    let rows = rows.replace(' ', "\t").replace("rdfs_", "rdfs ");
    let [warning] = &assert_mappings(read(CURIE_MAP.to_owned() + &rows), "")[..] else { panic!() };
    for part in [
        "10 mappings were skipped: 2 with a name that no ontology has (first `urn:t#Z` in ",
        "mappings, line 4); 1 between names of different kinds (`urn:t#p`",
        "1 between annotation properties",
        "1 with one individual below another",
        "neither equivalence nor subsumption (`http://www.w3.org/2004/02/skos/core#closeMatch`",
        "1 negated",
        "2 with no term",
        "1 commented out",
    ] {
        assert!(warning.contains(part), "{part} in {warning}");
    }
}

#[test]
fn tables_are_read_as_people_save_them() {
    let plain = table("t:A skos:broadMatch t:B 0.5\n");
    let body = plain.strip_prefix(CURIE_MAP).unwrap();
    for text in [
        format!("\u{feff}{}", plain.replace('\n', "\r\n")),
        plain.replace('\t', ","),
        plain.replace('\t', ";"),
        plain.replace('\t', " \t"),
        format!("#curie_map:\t\t\t\n\"#  t: \"\"urn:t#\"\"\"\t\t\t\n\t\t\t\n{body}\t\t\t\n\n"),
        format!("# Notes: see: here\n# curie_map:\n#   # ours\n#   t: urn:t#\n# a: [\n{body}"),
        format!("#curie_map: {{\n#  t: 'urn:t#'\n#}}\nMy mappings\n\n{body}# the end"),
        format!("#curie_map:\n#\tt: urn:t#\n{body}"),
        format!(
            "{CURIE_MAP}comment\tObject ID\t\"subject_id\"\tpredicate_id
\"two\nlines, \"\"quoted\"\"\"\t\"t:B\"\tt:A\tskos:broadMatch\t"
        ),
    ] {
        assert_eq!(assert_mappings(read(&text), "SubClassOf(:A :B)"), [""; 0], "{text}");
    }
    let files =
        [("m.sssom.tsv.gz", &*gzip(body.as_bytes())), ("m.sssom.yml", b"curie_map: {t: 'urn:t#'}")];
    assert_mappings(load_first(&files, &functional(NAMES)), "SubClassOf(:A :B)");
}

#[test]
fn alignments_are_read_as_matchers_write_them() {
    let below = |relation: &str| alignment(&cell("A", "B", relation));
    let plain = below("<relation>&lt;</relation><measure rdf:datatype='xsd:float'> 1 </measure>");
    let edoal =
        "<entity1><e:Class xmlns:e='http://ns.inria.org/edoal/1.0/#' rdf:about='&t;A'/></entity1>";
    for text in [
        plain.replace("alignment#", "alignment"),
        plain.replace("<Cell>", "<Cell rdf:about='#one' cid='1'>"),
        plain.replace("<entity1 rdf:resource='&t;A'/>", edoal),
        plain.replace("<entity1 rdf:resource='&t;A'/>", "<entity1>urn:t#A</entity1>"),
        below("<relation><</relation>"),
        below("<relation><![CDATA[<]]></relation>"),
        below("<relation>fr.inrialpes.exmo.align.impl.rel.SubsumedRelation</relation>"),
        below("<relation rdf:resource='http://www.w3.org/2000/01/rdf-schema#subClassOf'/>"),
        alignment(&cell("B", "A", "<relation>></relation>")),
        turtle(&format!(
            "@prefix a: <{ALIGN}#> . [] a:relation '<' ; a:entity2 :B ; a:entity1 :A ."
        )),
        plain,
    ] {
        assert_eq!(assert_mappings(read(&text), "SubClassOf(:A :B)"), [""; 0], "{text}");
    }
    let named_alike =
        (cell("A", "B", "") + &cell("C", "D", "")).replace("<Cell>", "<Cell rdf:about=''>");
    assert_mappings(
        read(alignment(&named_alike)),
        "EquivalentClasses(:A :B) EquivalentClasses(:C :D)",
    );
    let complex =
        cell("A", "B", "").replace("<entity1 rdf:resource='&t;A'/>", "<entity1><Class/></entity1>");
    assert!(assert_mappings(read(alignment(&complex)), "")[0].contains("1 with an expression"));
    assert!(assert_mappings(read(alignment("")), "")[0].ends_with("has no mappings"));
}

#[test]
fn a_document_with_axioms_is_an_ontology_whatever_cells_it_has() {
    let text = format!("@prefix a: <{ALIGN}#> . :A rdfs:subClassOf :B . :c a a:Cell .");
    let (axioms, loaded) = load_bytes(turtle(&text)).unwrap();
    assert_axioms(&axioms, &format!("SubClassOf(:A :B) ClassAssertion(<{ALIGN}#Cell> :c)"));
    assert!(loaded.warnings[0].contains("read as an ontology"));
}

#[test]
fn a_fault_is_an_error_with_its_line() {
    let second =
        |row: &str| table(&format!("t:A skos:exactMatch t:B 1\n\n{row}\nt:A owl:sameAs t:B 1"));
    let measured = |it| alignment(&cell("A", "B", &format!("\n<measure>{it}</measure>\n")));
    for (text, message) in [
        (second("t:A skos:exactMatch u:B 1"), "6: the object_id `u:B` has the prefix `u`, which"),
        (second("t:A exactMatch t:B 1"), "6: the predicate_id `exactMatch` is neither"),
        (second("t:A skos:exactMatch"), "6: the row has no object_id"),
        (second("t:A skos:exactMatch t:B 1 2"), "6: the row has 5 cells for 4 columns"),
        (second("t:A skos:exactMatch t:B \"1"), "6: a quotation mark is not closed"),
        (second("t:A skos:exactMatch t:B high"), "6: the confidence `high` is not a number"),
        (second("t:A skos:exactMatch t:B NaN"), "6: the confidence `NaN` is not a number"),
        (second("t:A skos:exactMatch t:B 0,8"), "6: the confidence `0,8` is not a number: write"),
        (second("t:A skos:exactMatch t:B -0.1"), "6: the confidence `-0.1` is negative"),
        (table("").replace("object_id", "object"), "3: there is no column `object_id`"),
        (table("").replace("confidence", "subject_id"), "3: there are two columns `subject_id`"),
        (table("").replace("#curie", "t:A\tt:r\tt:B\n#curie"), "1: a row stands above"),
        (table("").replace("#\"\n", "#\"\n#  t: urn:u\n"), "3: in the curie_map: `t` has two IRIs"),
        (table("").replace("#\"", "#"), "2: in the curie_map:"),
        (
            table("t:A t:r t:B No").replace("confidence", "predicate_modifier"),
            "4: the predicate_mod",
        ),
        (measured("high"), "5: the confidence `high` is not a number"),
        (measured("1</measure><measure>2"), "5: the Cell has more than one measure"),
        (measured("1").replace("entity2", "other"), "4: the Cell has no entity2"),
    ] {
        let error = read(&text).unwrap_err().to_string();
        assert!(error.contains(&format!("mappings, line {message}")), "{error}\n{text}");
    }
}

#[test]
fn kept_rows_are_written_back_byte_for_byte() {
    let rows = |removed: &str| {
        let first = "#note: café\nsubject_id\tnote\tpredicate_id\tobject_id\tconfidence\r\n";
        let rest = "t:B\t\"=1+\n2\"\tskos:exactMatch\tt:C\t.50\r\n\nt:A\t\tskos:closeMatch\tt:D\t1";
        [CURIE_MAP, first, removed, rest].concat()
    };
    let removed = "t:A\t\"a\r\nb\"\tskos:exactMatch\tt:D\t1\r\nt:A\t\tskos:exactMatch\tt:B\t0\n";
    let forms: [fn(String) -> Vec<u8>; 5] = [
        String::into_bytes,
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        |text| text.replace("\r\n", "\n").replace('\n', "\r").into(),
    ];
    for form in forms {
        assert_eq!(repaired(&[("mappings", &form(rows(removed)))]), form(rows("")));
    }
    let kept = cell("A", "B", "<relation><</relation>") + "<!-- <map><Cell/></map> -->\r\n";
    let shared = |it: &str| cell("B", "C", "").replace("</map>", &format!("{it}</map>"));
    let removed = cell("A", "D", "\n<measure>0.5</measure>\n");
    let bare = removed.trim().replace("<map>", "").replace("</map>", "");
    let text = alignment(&[&*removed, &kept, &removed, &shared(&bare)].concat());
    assert_eq!(
        repaired(&[("mappings", text.as_bytes())]),
        alignment(&(kept + &shared(""))).as_bytes()
    );
}

#[test]
fn the_metadata_of_a_side_file_are_written_as_comments_that_stay_text() {
    let rows = format!("{COLUMNS}t:B\tskos:exactMatch\tt:C\t1\n");
    let yaml = b"curie_map:\n  t: urn:t#\ncomment: a\t=1+1\n";
    let written = repaired(&[("m.tsv", rows.as_bytes()), ("m.sssom.yml", yaml)]);
    let header = "#curie_map:\n#  t: urn:t#\n\"#comment: a\t=1+1\"\n";
    assert_eq!(written, [header, &rows].concat().as_bytes());
    assert_mappings(read(written), "EquivalentClasses(:B :C)");
}

#[test]
fn an_alignment_of_another_shape_is_written_anew() {
    let cells = "[ a:entity1 :A ; a:entity2 :D ], [ a:entity1 :B ; a:entity2 :C ; :note 'sure' ]";
    let in_turtle = turtle(&format!("@prefix a: <{ALIGN}#> . [] a a:Alignment ; a:map {cells} ."));
    let in_xml = alignment(&(cell("A", "D", "") + &cell("B", "C", "<note>sure</note>")));
    let in_xml = in_xml.replace("><Cell>", " rdf:parseType='Resource'>").replace("</Cell>", "");
    for text in [in_turtle, in_xml] {
        let written = String::from_utf8(repaired(&[("mappings", text.as_bytes())])).unwrap();
        assert!(written.contains("sure") && written.starts_with(&text[..1]), "{written}");
        assert_mappings(read(written), "EquivalentClasses(:B :C)");
    }
}
