//! The knowledge bases that exist, by IRI.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, Mutex};

use scops_reasoner::KnowledgeBase;

use super::hosted::Hosted;
use super::lock;
use crate::documents::owlxml::Prefixes;
use crate::protocol::{Refusal, RefusalKind};

type Bases = BTreeMap<String, Arc<Hosted>>;

#[derive(Default)]
pub(super) struct Registry(Mutex<Bases>);

impl Registry {
    /// Adds a knowledge base, under an IRI of its own if none is given, and returns the IRI.
    pub fn create(
        &self,
        iri: Option<String>,
        name: Option<String>,
        prefixes: Prefixes,
        base: KnowledgeBase,
    ) -> Result<String, Refusal> {
        // Random, so that after a restart an old client cannot meet another's knowledge base.
        let invent = || iri_for(&format!("{:016x}", RandomState::new().hash_one(())));
        let iri = iri.unwrap_or_else(invent);
        let mut bases = lock(&self.0);
        if find(&bases, &iri).is_ok() {
            return Err(RefusalKind::Kb.because(format!("the knowledge base {iri} exists already")));
        }
        bases.insert(iri.clone(), Arc::new(Hosted::new(iri.clone(), name, prefixes, base)));
        Ok(iri)
    }

    pub fn get(&self, kb: &str) -> Result<Arc<Hosted>, Refusal> {
        find(&lock(&self.0), kb).cloned()
    }

    /// Forgets the knowledge base and stops the work on it.
    pub fn release(&self, hosted: &Arc<Hosted>) {
        let mut bases = lock(&self.0);
        if bases.get(&hosted.iri).is_some_and(|listed| Arc::ptr_eq(listed, hosted)) {
            bases.remove(&hosted.iri);
        }
        hosted.cancel();
    }

    /// The IRI and the name of each knowledge base that has a name.
    pub fn public(&self) -> Vec<(String, String)> {
        lock(&self.0).values().filter_map(|kb| Some((kb.iri.clone(), kb.name.clone()?))).collect()
    }
}

/// The IRI that a bare name is short for. Clients in Java cannot read a relative one.
pub(super) fn iri_for(name: &str) -> String {
    if name.contains(':') { name.into() } else { format!("urn:scops:kb:{name}") }
}

fn find<'a>(bases: &'a Bases, kb: &str) -> Result<&'a Arc<Hosted>, Refusal> {
    bases.get(kb).or_else(|| bases.get(&iri_for(kb))).ok_or_else(|| {
        let cause = "it was never created, was released, or the daemon has restarted";
        RefusalKind::Kb.because(format!("there is no knowledge base {kb}: {cause}"))
    })
}
