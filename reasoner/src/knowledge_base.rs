//! The knowledge base: told axioms and settings, changed in all-or-nothing steps.

use std::collections::HashMap;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::answer::refusal;
use crate::ontology::{self, AxiomId, Ontology};
use crate::owl::{AnnotatedAxiom, EntityKind, Iri};
use crate::query::{Knowledge, Reasoner};
use crate::semantics::programs::{self, AnswerSets, DlProgram, RuleOptions};
use crate::{Answer, Error, Monitor, Settings, Warning};

/// Told axioms, settings, and all that has been worked out from them.
///
/// Nothing is worked out until a question needs it. Deeply nested expressions are walked
/// recursively, so a thread that handles untrusted input wants a large stack.
#[derive(Default)]
pub struct KnowledgeBase {
    settings: Settings,
    ontology: Ontology,
    knowledge: Option<Knowledge>,
}

impl KnowledgeBase {
    /// An empty knowledge base.
    pub fn new(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Changes one setting. On an error, such as a bad weight that would now count, nothing changes.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let mut settings = self.settings.clone();
        settings.set(key, value)?;
        if !["timeoutSeconds", "threads"].contains(&key) && settings != self.settings {
            if let Err(error) = self.ontology.reweigh(&settings) {
                self.ontology.reweigh(&self.settings).expect("the weights were accepted before");
                return Err(error);
            }
            self.knowledge = None;
        }
        self.settings = settings;
        Ok(())
    }

    /// Frees all that has been worked out. The next question works it out again.
    pub fn forget(&mut self) {
        self.knowledge = None;
    }

    /// Starts a change, to stream axioms into. It is undone unless it is committed.
    pub fn change(&mut self) -> Change<'_> {
        Change { base: self, flipped: Vec::new(), absent: 0, unread: Vec::new() }
    }

    /// Adds all of these axioms or, on an error, none. Returns remarks on them.
    pub fn tell(
        &mut self,
        axioms: impl IntoIterator<Item = AnnotatedAxiom>,
    ) -> Result<Vec<Warning>, Error> {
        let mut change = self.change();
        axioms.into_iter().try_for_each(|axiom| change.tell(&axiom))?;
        change.commit()
    }

    /// Removes these axioms. Returns a remark if some were not there.
    pub fn retract(&mut self, axioms: impl IntoIterator<Item = AnnotatedAxiom>) -> Vec<Warning> {
        let mut change = self.change();
        axioms.into_iter().for_each(|axiom| change.retract(&axiom));
        change.keep()
    }

    /// The number of told axioms.
    pub fn axiom_count(&self) -> usize {
        self.ontology.len()
    }

    /// The told axioms, in the order in which they first came.
    pub fn axioms(&self) -> impl Iterator<Item = AnnotatedAxiom> + '_ {
        self.ontology.ids().map(|id| self.ontology.annotated(id))
    }

    /// The names that have been given to [`Change::tell_from`].
    pub fn sources(&self) -> impl Iterator<Item = &Arc<str>> {
        self.ontology.sources()
    }

    /// Whether any axiom carries a weight.
    pub fn has_weights(&self) -> bool {
        self.ontology.has_weights()
    }

    /// The entities of one kind in the told axioms, sorted, without top and bottom.
    pub fn signature(&self, kind: EntityKind) -> Vec<Iri> {
        self.ontology.signature.sorted(kind)
    }

    /// The [`signature`](Self::signature), with top and bottom where a told axiom has them.
    pub fn mentioned(&self, kind: EntityKind) -> Vec<Iri> {
        let mut entities: Vec<Iri> = self.ontology.signature.mentioned(kind).cloned().collect();
        entities.sort_unstable();
        entities
    }

    /// The entities that OWL 2 DL wants declared, and that are not.
    pub fn undeclared(&self) -> Vec<(EntityKind, Iri)> {
        self.ontology.signature.undeclared()
    }

    /// Each labelled IRI with its `rdfs:label`s, the preferred one (English or untagged) first.
    pub fn labels(&self) -> HashMap<Iri, Vec<String>> {
        self.ontology.labels()
    }

    /// The name of the description logic in use, such as `ALC` or `SROIQ(D)`.
    pub fn language(&self) -> String {
        ontology::language(self.ontology.inputs(&self.settings).map(|input| input.axiom))
    }

    /// Questions to this knowledge base. `timeoutSeconds` counts from this call.
    pub fn reasoner(&mut self, monitor: &Monitor) -> Reasoner<'_> {
        let monitor = monitor.with_timeout(self.settings.timeout());
        Reasoner::new(&self.ontology, &self.settings, &mut self.knowledge, monitor)
    }

    /// The answer sets of a program over this ontology, which is read classically. It fails with
    /// [`Error::Inconsistent`] if what may not be deleted is so.
    ///
    /// The monitor cannot interrupt the grounding of the program.
    pub fn answer_sets(
        &self,
        program: &DlProgram,
        options: &RuleOptions,
        monitor: &Monitor,
    ) -> Result<Answer<AnswerSets>, Error> {
        let monitor = monitor.with_timeout(self.settings.timeout());
        programs::answer_sets(&self.ontology, &self.settings, program, options, &monitor)
    }
}

/// A change in progress. Dropping it restores the knowledge base.
pub struct Change<'a> {
    base: &'a mut KnowledgeBase,
    /// The axioms that were told or retracted, in order.
    flipped: Vec<AxiomId>,
    /// How many retracted axioms were not there.
    absent: usize,
    unread: Vec<Warning>,
}

impl Change<'_> {
    /// Adds an axiom. Ontology headers, imports and ontology annotations are ignored.
    pub fn tell(&mut self, axiom: &AnnotatedAxiom) -> Result<(), Error> {
        self.flipped.extend(self.base.ontology.insert(axiom, None, &self.base.settings)?);
        Ok(())
    }

    /// Adds an axiom that a file or graph states. If it has a weight and another source has stated
    /// it, it is added again with a `scops:source`, and so is charged for each.
    pub fn tell_from(&mut self, axiom: &AnnotatedAxiom, source: &Arc<str>) -> Result<(), Error> {
        self.flipped.extend(self.base.ontology.insert(axiom, Some(source), &self.base.settings)?);
        Ok(())
    }

    /// Removes a structurally equal axiom, annotations included, if it is there. The name and the
    /// default weight that a source has added to it may be left out.
    pub fn retract(&mut self, axiom: &AnnotatedAxiom) {
        let found = self.base.ontology.find(axiom);
        self.absent += usize::from(found.is_empty());
        for id in found {
            if self.base.ontology.is_told(id) {
                self.base.ontology.set_told(id, false, &self.base.settings);
                self.flipped.push(id);
            }
        }
    }

    /// Notes that part of the input was meant as an axiom and could not be read. From the commit on,
    /// every answer carries a [`Warning::LeftOut`] for it. Under `unsupported=refuse` the commit fails.
    pub fn leave_out(&mut self, text: &str, reason: &str) {
        self.unread.push(Warning::LeftOut { axiom: text.into(), reason: reason.into() });
    }

    /// Makes the change last, and returns remarks on it. On an error nothing changes.
    pub fn commit(self) -> Result<Vec<Warning>, Error> {
        self.base.ontology.check_scale(&self.base.settings)?;
        refusal(&self.unread, &self.base.settings)?;
        Ok(self.keep())
    }

    fn keep(mut self) -> Vec<Warning> {
        let flipped = std::mem::take(&mut self.flipped);
        let KnowledgeBase { settings, ontology, knowledge } = &mut *self.base;
        let lookup = std::cell::LazyCell::new(|| flipped.iter().collect::<FxHashSet<_>>());
        let mut remarks = std::mem::take(&mut self.unread);
        if !remarks.is_empty() {
            ontology.unread.extend(remarks.iter().cloned());
            knowledge.iter_mut().for_each(Knowledge::forget_warnings);
        }
        remarks.extend(ontology.remarks(settings, |id| lookup.contains(&id)));
        if self.absent > 0 {
            let count = self.absent;
            let text = format!(
                "{count} of the axioms to retract were not there; annotations are part of an axiom"
            );
            remarks.push(Warning::Remark(text));
        }
        let renamed = std::mem::take(&mut ontology.signature.renamed);
        knowledge.iter_mut().for_each(|knowledge| knowledge.note_change(&flipped, &renamed));
        remarks
    }
}

impl Drop for Change<'_> {
    fn drop(&mut self) {
        let KnowledgeBase { settings, ontology, knowledge } = &mut *self.base;
        for &id in self.flipped.iter().rev() {
            ontology.set_told(id, !ontology.is_told(id), settings);
        }
        ontology.signature.renamed.clear();
        if ontology.is_sparse() {
            *ontology = ontology.compacted(settings);
            *knowledge = None;
        }
    }
}
