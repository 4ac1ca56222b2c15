//! The memberships that have quasi-classical evidence both for and against.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use horned_owl::model::{Class, ClassAssertion, NamedIndividual};
use rustc_hash::FxHashMap;

use super::{Cause, Conflict, Conflicts, Culprit, Location, Pattern, Status, Told};
use crate::error::Result;
use crate::owl::{ClassExpression, EntityKind, Iri};
use crate::query::{Inquiry, Reasoner};
use crate::rules::Concept;
use crate::settings::Semantics;
use crate::{Answer, Cost};

impl Inquiry<'_> {
    /// The conflicts, unless the semantics is one that explains them by weights.
    pub(super) fn unweighted_conflicts(&mut self, most: usize) -> Result<Option<Conflicts>> {
        Ok(match self.settings.semantics() {
            Semantics::Preferential | Semantics::Classical | Semantics::Coherent => None,
            Semantics::QuasiClassical => Some(as_conflicts(self.contradictions()?, most)),
            Semantics::Circumscription => Some(as_conflicts(Vec::new(), most)),
        })
    }

    /// `A⁻(a)` follows if `A°(a)` is impossible. Most individuals can be unrefuted in all their
    /// classes at once.
    fn contradictions(&mut self) -> Result<Vec<(Iri, Iri)>> {
        let names = self.ontology.signature.sorted(EntityKind::NamedIndividual);
        let translator = &mut self.engine.translator;
        let named = |name: &Iri| translator.individual(&NamedIndividual(name.clone()).into());
        let individuals: Vec<_> = names.iter().map(named).collect();
        let classes = self.ontology.signature.entities(EntityKind::Class);
        let doubles: FxHashMap<Concept, (&Iri, Concept)> =
            classes.map(|it| (translator.class(it), (it, translator.unrefuted(it)))).collect();
        let types = self.engine.types(&individuals)?;
        self.engine.monitor.begin("finding contradictions", names.len());
        let mut found = Vec::new();
        for ((name, individual), types) in names.into_iter().zip(individuals).zip(types) {
            self.engine.monitor.advance(1)?;
            let (classes, unrefuted): (Vec<&Iri>, Vec<Concept>) =
                types.iter().filter_map(|class| doubles.get(class).copied()).unzip();
            if !self.engine.can_have(individual, &unrefuted)? {
                for (class, unrefuted) in classes.into_iter().zip(unrefuted) {
                    if !self.engine.can_have(individual, &[unrefuted])? {
                        found.push((name.clone(), class.clone()));
                    }
                }
            }
        }
        found.sort_unstable();
        Ok(found)
    }
}

impl Reasoner<'_> {
    /// Each named individual with each named class for which there is evidence both that it is a
    /// member and that it is not, sorted. Only `semantics=quasi-classical` has any.
    pub fn contradictions(&mut self) -> Result<Answer<Vec<(Iri, Iri)>>> {
        self.ask(|inquiry| match inquiry.settings.semantics() {
            Semantics::QuasiClassical => inquiry.contradictions(),
            _ => Ok(Vec::new()),
        })
    }
}

/// Up to `most` contradictions as conflicts, with a pattern and a cause for each class.
fn as_conflicts(contradictions: Vec<(Iri, Iri)>, most: usize) -> Conflicts {
    let (total, mut listed) = (contradictions.len(), Vec::new());
    let mut by_class: BTreeMap<Iri, Vec<usize>> = BTreeMap::new();
    for (name, class) in contradictions.into_iter().take(most) {
        by_class.entry(class.clone()).or_default().push(listed.len());
        let member = |ce| {
            let assertion = ClassAssertion { ce, i: NamedIndividual(name.clone()).into() };
            Told { axiom: assertion.into(), price: None, source: None }
        };
        let class = ClassExpression::from(Class(class));
        listed.push(Conflict {
            status: Status::Contested,
            axiom: member(class.clone()),
            clashes_with: Some(vec![member(ClassExpression::ObjectComplementOf(class.into()))]),
            location: Location::Individual(name),
            empties: None,
        });
    }
    let cause = |(class, conflicts)| Cause {
        culprit: Culprit::Class(class),
        conflicts,
        cost: Cost::default(),
    };
    let mut causes: Vec<Cause> = by_class.into_iter().map(cause).collect();
    causes.sort_by_key(|cause| Reverse(cause.conflicts.len()));
    let pattern = |it: &Cause| Pattern {
        conflicts: it.conflicts.clone(),
        cost: Cost::default(),
        root: None,
        emptied: 0,
    };
    Conflicts {
        cost: Cost::default(),
        total,
        listed,
        patterns: causes.iter().map(pattern).collect(),
        causes,
        sources: Vec::new(),
        emptied: 0,
    }
}
