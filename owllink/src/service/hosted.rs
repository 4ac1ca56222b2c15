//! One knowledge base among many callers. They take turns at it, and can watch and stop each other.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, PoisonError, Weak};
use std::time::Duration;

use scops_reasoner::{KnowledgeBase, Monitor, Progress, Settings};

use super::lock;
use crate::documents::owlxml::Prefixes;
use crate::protocol::{Refusal, RefusalKind};

/// How often a caller that waits for its turn looks whether it should give up.
const PATIENCE: Duration = Duration::from_millis(50);

pub(super) struct Hosted {
    pub iri: String,
    pub name: Option<String>,
    pub prefixes: Prefixes,
    /// Held only for moments: work takes the knowledge base out, and puts it back.
    desk: Mutex<Desk>,
    returned: Condvar,
}

struct Desk {
    place: Place,
    /// A copy, to be read while the knowledge base is out.
    settings: Settings,
    abbreviates: bool,
    visitors: Vec<Weak<Monitor>>,
}

enum Place {
    Here(Box<KnowledgeBase>),
    Out(Monitor),
    Lost,
}

impl Hosted {
    pub fn new(iri: String, name: Option<String>, prefixes: Prefixes, base: KnowledgeBase) -> Self {
        let settings = base.settings().clone();
        let place = Place::Here(Box::new(base));
        let desk = Mutex::new(Desk { place, settings, abbreviates: false, visitors: Vec::new() });
        Self { iri, name, prefixes, desk, returned: Condvar::new() }
    }

    pub fn settings(&self) -> Settings {
        lock(&self.desk).settings.clone()
    }

    /// Whether responses abbreviate IRIs.
    pub fn abbreviates(&self) -> bool {
        lock(&self.desk).abbreviates
    }

    pub fn set_abbreviates(&self, abbreviates: bool) {
        lock(&self.desk).abbreviates = abbreviates;
    }

    /// Lets [`cancel`](Self::cancel) reach this monitor for as long as it lives.
    pub fn admit(&self, visitor: &Arc<Monitor>) {
        let visitors = &mut lock(&self.desk).visitors;
        visitors.retain(|earlier| earlier.strong_count() > 0);
        visitors.push(Arc::downgrade(visitor));
    }

    /// Stops all who are at work here or waiting.
    pub fn cancel(&self) {
        let visitors = std::mem::take(&mut lock(&self.desk).visitors);
        visitors.iter().filter_map(Weak::upgrade).for_each(|visitor| visitor.cancel());
    }

    /// How far the work in hand has come, if there is any.
    pub fn progress(&self) -> Option<Progress> {
        match &lock(&self.desk).place {
            Place::Out(monitor) => Some(monitor.progress()),
            _ => None,
        }
    }

    /// Waits for the knowledge base, then runs `work` with a monitor that has the request's
    /// deadline. The wait counts towards it.
    pub fn work<T>(
        &self,
        visitor: &Monitor,
        work: impl FnOnce(&mut KnowledgeBase, &Monitor) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        visitor.check()?;
        visitor.begin("", 0);
        let monitor = visitor.with_timeout(lock(&self.desk).settings.timeout());
        let mut base = self.take(&monitor)?;
        match catch_unwind(AssertUnwindSafe(|| work(&mut base, &monitor))) {
            Ok(result) => {
                self.put_back(Some(base));
                result
            }
            Err(panic) => {
                self.put_back(catch_unwind(AssertUnwindSafe(|| rebuilt(*base))).ok().flatten());
                Err(internal_error(&*panic))
            }
        }
    }

    fn take(&self, monitor: &Monitor) -> Result<Box<KnowledgeBase>, Refusal> {
        let mut desk = lock(&self.desk);
        while matches!(desk.place, Place::Out(_)) {
            monitor.check()?;
            let woken = self.returned.wait_timeout(desk, PATIENCE);
            desk = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
        let Place::Here(base) = std::mem::replace(&mut desk.place, Place::Lost) else {
            let advice = "was lost to an internal error; release it and tell it again";
            return Err(RefusalKind::Kb.because(format!("{} {advice}", self.iri)));
        };
        desk.place = Place::Out(monitor.clone());
        Ok(base)
    }

    fn put_back(&self, base: Option<Box<KnowledgeBase>>) {
        let mut desk = lock(&self.desk);
        if let Some(base) = base.as_ref().filter(|base| *base.settings() != desk.settings) {
            desk.settings = base.settings().clone();
        }
        desk.place = base.map_or(Place::Lost, Place::Here);
        self.returned.notify_all();
    }
}

/// After a panic nothing that was worked out can be trusted, so only the told axioms are kept.
fn rebuilt(broken: KnowledgeBase) -> Option<Box<KnowledgeBase>> {
    let mut fresh = KnowledgeBase::new(broken.settings().clone());
    fresh.tell(broken.axioms()).ok()?;
    Some(Box::new(fresh))
}

pub(super) fn internal_error(panic: &(dyn Any + Send)) -> Refusal {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
    RefusalKind::Other.because(format!("internal error, a fault in Scops: {cause}"))
}

#[cfg(test)]
mod tests {
    use horned_owl::model::{Class, DeclareClass};
    use scops_reasoner::owl::iri;

    use super::*;

    #[test]
    fn a_panic_fails_its_request_and_keeps_what_was_told() {
        let declare = |name| DeclareClass(Class(iri(name))).into();
        let mut base = KnowledgeBase::new(Settings::default());
        base.tell([declare("urn:kept")]).unwrap();
        let hosted = Hosted::new("urn:kb".into(), None, Prefixes::default(), base);
        let refusal = hosted.work::<()>(&Monitor::new(), |base, _| {
            let mut change = base.change();
            change.tell(&declare("urn:undone"))?;
            panic!("out of order");
        });
        assert!(refusal.unwrap_err().message.ends_with("out of order"));
        let told = hosted.work(&Monitor::new(), |base, _| Ok(base.axioms().collect::<Vec<_>>()));
        assert_eq!(told.unwrap(), [declare("urn:kept")]);
    }
}
