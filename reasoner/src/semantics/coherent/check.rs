//! Whether a removal leaves a class empty, and why. Each check builds on an earlier one, and looks
//! only at the classes that can feel an axiom which that one had removed.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::bearing::Symbol;
use super::reason::Reason;
use super::terminology::{Sifted, Terminology, Test};
use crate::engine::Sketch;
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::{Monitor, parallel};

pub(super) type Removal = BTreeSet<AxiomId>;

pub(super) struct Checks {
    sketch: Sketch,
    pub findings: Findings,
    /// The removal that was last made the base, and the classes that may be empty after it.
    base: Option<(Removal, Vec<Symbol>)>,
}

/// The classes that the first check found empty.
#[derive(Default)]
pub(super) struct Findings {
    /// By the strict axioms alone.
    pub excused: FxHashSet<Symbol>,
    pub emptied: FxHashSet<Symbol>,
    /// If nothing was removed, no other class can ever be empty.
    are_all: bool,
}

impl Checks {
    pub fn new(sketch: Sketch) -> Self {
        Self { sketch, findings: Findings::default(), base: None }
    }

    /// Some reasons why classes are empty after a removal, if any is. It may become the new base.
    pub fn check(
        &mut self,
        terminology: &Terminology,
        removal: &Removal,
        is_new_base: bool,
        monitor: &Monitor,
    ) -> Result<Vec<Reason>> {
        let Self { sketch, findings, base } = self;
        let mut check = Check { terminology, removal, monitor, sketch };
        let sifted = match base {
            None => check.first(findings)?,
            Some((base, doubtful)) => {
                let mut classes = check.exposed_since(base, findings);
                classes.extend(&*doubtful);
                check.sift(&Vec::from_iter(classes))
            }
        };
        let (reasons, doubtful) = check.reasons(sifted)?;
        if is_new_base {
            *base = Some((removal.clone(), doubtful));
        }
        Ok(reasons)
    }
}

/// One check in progress.
struct Check<'a> {
    terminology: &'a Terminology,
    removal: &'a Removal,
    monitor: &'a Monitor,
    sketch: &'a mut Sketch,
}

impl Check<'_> {
    fn first(&mut self, findings: &mut Findings) -> Result<Sifted> {
        let (terminology, stays) = (self.terminology, |id| !self.removal.contains(&id));
        let Sifted { mut empty, unclear } = self.sift(&terminology.classes);
        let mut unclear = terminology.empty_among(&unclear, stays, self.monitor)?;

        let is_strict = |id| terminology.price(id).is_none();
        let strictly = terminology.sift(&[&empty[..], &unclear].concat(), is_strict, self.sketch);
        let mut excused = FxHashSet::from_iter(strictly.empty);
        excused.extend(terminology.empty_among(&strictly.unclear, is_strict, self.monitor)?);
        empty.retain(|class| !excused.contains(class));
        unclear.retain(|class| !excused.contains(class));
        let emptied = empty.iter().chain(&unclear).copied().collect();
        *findings = Findings { excused, emptied, are_all: self.removal.is_empty() };
        Ok(Sifted { empty, unclear })
    }

    /// The classes that may be empty for having the axioms back that the base has removed.
    fn exposed_since(
        &self,
        base: &Removal,
        findings: &Findings,
    ) -> IndexSet<Symbol, FxBuildHasher> {
        let Terminology { web, classes, .. } = self.terminology;
        let exposed =
            web.exposed_to(base.difference(self.removal), |id| !self.removal.contains(&id));
        let mut exposed = exposed.unwrap_or_else(|| classes.iter().copied().collect());
        let Findings { excused, emptied, are_all } = findings;
        exposed.retain(|class| match are_all {
            true => emptied.contains(class),
            false => self.terminology.is_class(*class) && !excused.contains(class),
        });
        exposed
    }

    fn sift(&mut self, classes: &[Symbol]) -> Sifted {
        self.terminology.sift(classes, |id| !self.removal.contains(&id), self.sketch)
    }

    /// Reasons for each root, and the classes that may be empty; or else neither. What saturation
    /// leaves unclear waits until it finds nothing more.
    fn reasons(&mut self, sifted: Sifted) -> Result<(Vec<Reason>, Vec<Symbol>)> {
        let (terminology, stays) = (self.terminology, |id| !self.removal.contains(&id));
        let Sifted { mut empty, mut unclear } = sifted;
        let (suspects, mut reasons) = (empty.iter().copied().collect(), Vec::new());
        for root in terminology.web.roots(&empty, stays) {
            let test = &mut Test::Quick(self.sketch);
            reasons.extend(terminology.reasons(root, stays, &suspects, test)?);
        }
        if !reasons.is_empty() {
            empty.append(&mut unclear);
            return Ok((reasons, empty));
        }
        empty.extend(terminology.empty_among(&unclear, stays, self.monitor)?);
        let (suspects, monitor) = (empty.iter().copied().collect(), self.monitor);
        let exactly =
            |&root: &_| terminology.reasons(root, stays, &suspects, &mut Test::Exact(monitor));
        let roots = terminology.web.roots(&empty, stays);
        reasons = parallel::map(&roots, &terminology.settings, exactly)?.concat();
        empty.retain(|_| !reasons.is_empty());
        Ok((reasons, empty))
    }
}
