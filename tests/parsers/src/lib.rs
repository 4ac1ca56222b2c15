//! Gives arbitrary bytes to the parsers. Any answer or error will do; a panic or a hang is a fault.

use std::fs;
use std::path::Path;
use std::time::Duration;

use scops::documents::{self, LoadOptions, Loaded, Names, Source};
use scops::service::{Options, Service};
use scops_documents::KeptMappings;
use scops_reasoner::{DlProgram, Error, KnowledgeBase, Monitor, Settings, owl};

/// Reasoning is not what is tested, so it is cut short.
const REASONING: Duration = Duration::from_millis(50);

/// Feeds one of the targets that the script `fuzz` names, and says whether the input was accepted.
pub fn feed(target: &str, bytes: &[u8]) -> bool {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let folder = folder.path();
    match target {
        "message" => message(bytes),
        "program" => {
            DlProgram::parse(&String::from_utf8_lossy(bytes), |name| Ok(owl::iri(name))).is_ok()
        }
        // Lexical forms and patterns are parsed only when a question needs them.
        "literals" => document(folder, bytes).is_some_and(|mut base| {
            let answer =
                base.reasoner(&Monitor::new().with_timeout(Some(REASONING))).is_consistent();
            matches!(answer, Ok(_) | Err(Error::Timeout))
        }),
        "manchester" => {
            let typed = documents::parse_axiom(&String::from_utf8_lossy(bytes), &Names::default());
            document(folder, bytes).is_some() || typed.is_ok()
        }
        "owlxml" => {
            fs::write(folder.join("catalog-v001.xml"), bytes).expect("the folder is writable");
            let as_catalog = document(folder, b"Ontology(Import(<urn:imported>))");
            document(folder, bytes).or(as_catalog).is_some()
        }
        "jsonld" => {
            fs::write(folder.join("context"), bytes).expect("the folder is writable");
            let as_context = document(folder, br#"{"@context": "context", "@id": "a", "b": "c"}"#);
            document(folder, bytes).or(as_context).is_some()
        }
        "sssom" | "alignment" => mappings(folder, bytes).is_some(),
        _ => document(folder, bytes).is_some(),
    }
}

fn document(folder: &Path, bytes: &[u8]) -> Option<KnowledgeBase> {
    load(folder, &[bytes]).map(|(base, _)| base)
}

/// A mapping file is read beside an ontology, and what its repair keeps is written back.
fn mappings(folder: &Path, bytes: &[u8]) -> Option<()> {
    let ontology = b"Prefix(:=<urn:t#>) Ontology(DisjointClasses(:A :B) ClassAssertion(:A :i)
        ClassAssertion(:B :j) DisjointObjectProperties(:p :q) ObjectPropertyAssertion(:p :i :j))";
    let (mut base, loaded) = load(folder, &[bytes, ontology])?;
    let file = loaded.mappings.first()?;
    if let Ok(repair) = base.reasoner(&Monitor::new().with_timeout(Some(REASONING))).repair() {
        KeptMappings::new(file, &repair.value).write(&mut Vec::new()).ok()?;
    }
    Some(())
}

/// Imports are confined to `folder`, and the network is not used.
fn load(folder: &Path, contents: &[&[u8]]) -> Option<(KnowledgeBase, Loaded)> {
    let mut sources = Vec::new();
    for (name, bytes) in ["document", "other"].into_iter().zip(contents) {
        fs::write(folder.join(name), bytes).expect("the folder is writable");
        sources.push(Source::Path(folder.join(name)));
    }
    let options = LoadOptions { allowed_dirs: Some(vec![folder.into()]), ..LoadOptions::default() };
    let mut base = KnowledgeBase::default();
    let mut change = base.change();
    let loaded =
        documents::load(&sources, &options, &Monitor::new(), |it| change.tell(&it)).ok()?;
    change.commit().ok()?;
    Some((base, loaded))
}

fn message(bytes: &[u8]) -> bool {
    let mut settings = Settings::default();
    let seconds = REASONING.as_secs_f64().to_string();
    settings.set("timeoutSeconds", &seconds).expect("it is a number of seconds");
    let response = Service::new(Options { settings, ..Options::default() }).respond(bytes);
    assert!(!response.contains("internal error"), "{response}");
    !response.contains("<SyntaxError")
}
