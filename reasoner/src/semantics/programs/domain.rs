//! The terms of a program, and the individuals that they stand for.

use horned_owl::model::NamedIndividual;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::tokens::is_identifier;
use crate::Warning;
use crate::ontology::Ontology;
use crate::owl::{EntityKind, Individual, Iri, iri};

/// What DL-atoms range over. Each individual has one term, so that equal terms are equal names.
pub(super) struct Domain {
    pub individuals: IndexMap<String, Individual>,
    /// The first so many are the ontology's own.
    own: usize,
}

impl Domain {
    /// An individual's term is its local name or, if another shares that, its IRI.
    pub fn of(ontology: &Ontology) -> Self {
        let names = ontology.signature.sorted(EntityKind::NamedIndividual);
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        names.iter().for_each(|name| *uses.entry(local_name(name)).or_default() += 1);
        let entry = |name: &Iri| {
            let local =
                Some(local_name(name)).filter(|local| uses[local] == 1 && !local.is_empty());
            let term = match local.unwrap_or(name) {
                text if is_identifier(text) => text.into(),
                text => format!(
                    "\"{}\"",
                    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
                ),
            };
            (term, NamedIndividual(name.clone()).into())
        };
        let individuals: IndexMap<_, _> = names.iter().map(entry).collect();
        Self { own: individuals.len(), individuals }
    }

    /// The individual of a term. One that the ontology does not have is a new individual.
    pub fn individual(&mut self, term: &str) -> Individual {
        let fresh = || NamedIndividual(iri(&format!("urn:scops:term#{term}"))).into();
        self.individuals.entry(term.into()).or_insert_with(fresh).clone()
    }

    /// A remark on those of these terms that name nobody in the ontology.
    pub fn strangers<'a>(&self, terms: impl Iterator<Item = &'a String>) -> Option<Warning> {
        const SHOWN: usize = 5;
        let is_new = |term: &&String| self.individuals.get_index_of(*term) >= Some(self.own);
        let new: indexmap::IndexSet<&String> = terms.filter(is_new).collect();
        let mut listed: Vec<String> = new.iter().take(SHOWN).map(|&term| term.clone()).collect();
        listed.extend((new.len() > SHOWN).then(|| format!("and {} more", new.len() - SHOWN)));
        let text =
            format!("not in the ontology, and so taken as new individuals: {}", listed.join(", "));
        (!new.is_empty()).then_some(Warning::Remark(text))
    }
}

fn local_name(iri: &str) -> &str {
    let end_of_namespace = iri.rfind('#').or_else(|| iri.rfind('/')).or_else(|| iri.rfind(':'));
    &iri[end_of_namespace.map_or(0, |at| at + 1)..]
}
