//! The state of the service and of each knowledge base, for people and for monitoring.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use scops_reasoner::{Cost, Monitor};

use super::hosted::Hosted;
use super::{Caller, Service, memory, warnings};
use crate::protocol::RefusalKind;

/// An overview works out a cost only for a knowledge base up to this size, or one that has
/// answered a question since its last change.
const SMALL: usize = 20_000;
const TIME_FOR_EACH: Duration = Duration::from_millis(500);
const TIME_FOR_ALL: Duration = Duration::from_secs(2);

/// Totals, which are known without waiting.
pub(crate) struct Figures {
    pub knowledge_bases: usize,
    pub busy: usize,
    pub axioms: usize,
    pub answers: u64,
    pub errors: u64,
    pub expired: u64,
    pub memory_stops: u64,
    pub resident_bytes: Option<u64>,
    pub memory_limit: Option<u64>,
}

pub(crate) struct Overview {
    pub figures: Figures,
    pub summaries: Vec<Summary>,
}

pub(crate) struct Summary {
    pub iri: String,
    pub name: Option<String>,
    pub axioms: usize,
    pub standing: Standing,
    /// The first few warnings: those on its documents, then the reasoner's.
    pub warnings: Vec<String>,
    pub warning_count: usize,
}

pub(crate) enum Standing {
    Cost(Cost),
    Inconsistent,
    /// At work, in this phase.
    Busy(&'static str),
    /// Finding the cost would take more than a moment.
    Unknown,
    Failed(String),
}

impl Service {
    pub(crate) fn figures(&self) -> Figures {
        let all = self.registry.all();
        Figures {
            knowledge_bases: all.len(),
            busy: all.iter().filter(|hosted| hosted.progress().is_some()).count(),
            axioms: all.iter().map(|hosted| hosted.axiom_count()).sum(),
            answers: self.answers.load(Relaxed),
            errors: self.errors.load(Relaxed),
            expired: self.upkeep.expired.load(Relaxed),
            memory_stops: self.upkeep.memory_stops.load(Relaxed),
            resident_bytes: memory::resident_bytes(),
            memory_limit: self.options.capacity.memory_bytes,
        }
    }

    /// Looking does not count as use, so it keeps no knowledge base from expiring.
    pub(crate) fn overview(&self, caller: &Caller) -> Overview {
        let monitor = caller.next_monitor().with_timeout(Some(TIME_FOR_ALL));
        let summaries = self.registry.all().iter().map(|it| summarise(it, &monitor)).collect();
        Overview { figures: self.figures(), summaries }
    }
}

fn summarise(hosted: &Hosted, monitor: &Monitor) -> Summary {
    let (axioms, mut warnings) = (hosted.axiom_count(), hosted.remarks());
    let mut warning_count = warnings.len();
    let standing = if let Some(progress) = hosted.progress() {
        Standing::Busy(progress.phase)
    } else if axioms > SMALL && !hosted.is_worked_out() {
        Standing::Unknown
    } else {
        let monitor = monitor.with_timeout(Some(TIME_FOR_EACH));
        let cost = hosted.work(&monitor, |base, monitor| {
            let mut reasoner = base.reasoner(monitor);
            let found = reasoner.is_consistent()?.warnings;
            warning_count += found.len();
            warnings.extend(found.iter().take(warnings::MAX_LISTED).map(ToString::to_string));
            Ok(reasoner.cost()?.value)
        });
        match cost {
            Ok(cost) => Standing::Cost(cost),
            Err(refusal) if refusal.kind == RefusalKind::UnsatisfiableKb => Standing::Inconsistent,
            Err(_) if monitor.check().is_err() => Standing::Unknown,
            Err(refusal) => Standing::Failed(warnings::cut(refusal.message)),
        }
    };
    let warnings = warnings.into_iter().take(warnings::MAX_LISTED).map(warnings::cut).collect();
    let (iri, name) = (hosted.iri.clone(), hosted.name.clone());
    Summary { iri, name, axioms, standing, warnings, warning_count }
}
