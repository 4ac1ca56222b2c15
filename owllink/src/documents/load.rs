//! Loading documents. For now: functional syntax, without imports.

use horned_owl::io::{ParserConfiguration, ofn};
use horned_owl::model::{Build, Component};
use horned_owl::ontology::set::SetOntology;
use scops_reasoner::owl::{AnnotatedAxiom, Axiom, Text};
use scops_reasoner::{Error, Monitor};

use super::{DocumentError, LoadOptions, Loaded, Prefixes, Source};

/// Hands every axiom of these documents and their imports to `sink`. Headers, imports and ontology
/// annotations are not axioms. After an error, the axioms handed over so far are to be discarded.
pub fn load(
    sources: &[Source],
    _options: &LoadOptions,
    monitor: &Monitor,
    mut sink: impl FnMut(AnnotatedAxiom) -> Result<(), Error>,
) -> Result<Loaded, DocumentError> {
    let mut loaded = Loaded::default();
    for source in sources {
        monitor.check().map_err(DocumentError::Stopped)?;
        let name = source.to_string();
        let text = std::fs::read_to_string(&name)
            .map_err(|e| DocumentError::Access { document: name.clone(), cause: e.to_string() })?;
        let (axioms, prefixes) = functional(&text).map_err(|cause| DocumentError::Syntax {
            document: name.clone(),
            line: None,
            cause,
        })?;
        loaded.prefixes.extend(prefixes);
        for axiom in axioms {
            sink(axiom).map_err(|error| DocumentError::Refused {
                document: name.clone(),
                line: None,
                error,
            })?;
        }
    }
    Ok(loaded)
}

pub(super) fn functional(text: &str) -> Result<(Vec<AnnotatedAxiom>, Prefixes), String> {
    let build = Build::<Text>::new();
    let (ontology, prefixes): (SetOntology<Text>, _) =
        ofn::reader::read(&mut text.as_bytes(), ParserConfiguration::new(&build))
            .map_err(|error| error.to_string())?;
    let is_header = |axiom: &Axiom| {
        use Component::*;
        matches!(axiom, OntologyID(_) | DocIRI(_) | Import(_) | OntologyAnnotation(_))
    };
    let axioms = ontology.into_iter().filter(|axiom| !is_header(&axiom.component)).collect();
    Ok((axioms, prefixes.mappings().map(|(name, iri)| (name.clone(), iri.clone())).collect()))
}
