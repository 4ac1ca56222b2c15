//! Stopping work from inside its innermost loops.
//!
//! A few axioms can make one step of translating or grounding take minutes, so a look at the
//! [`Monitor`] between steps is not enough. Any loop that is more than linear in the input passes a
//! [`checkpoint`], which unwinds to [`interruptibly`] once the work is to stop.
//!
//! Whatever the work has changed must then be thrown away. So no checkpoint may be passed under a
//! lock, in a callback from clingo, or while a static is being initialised.

use std::cell::{Cell, RefCell};
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::error::Result;
use crate::{Error, Monitor};

/// Reading the clock takes far longer than most steps do.
const STEPS_PER_LOOK: u8 = 128;

thread_local! {
    static MONITOR: RefCell<Option<Monitor>> = const { RefCell::new(None) };
    static STEPS_LEFT: Cell<u8> = const { Cell::new(0) };
}

/// Runs `work` on this thread, until it ends or `monitor` stops it at a checkpoint.
pub(crate) fn interruptibly<T>(monitor: &Monitor, work: impl FnOnce() -> Result<T>) -> Result<T> {
    monitor.check()?;
    let outer = MONITOR.replace(Some(monitor.clone()));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    MONITOR.set(outer);
    outcome.unwrap_or_else(|cause| match cause.downcast::<Error>() {
        Ok(stop) => Err(*stop),
        Err(panic) => resume_unwind(panic),
    })
}

/// The monitor of the work on this thread.
pub(crate) fn monitor() -> Monitor {
    MONITOR.with_borrow(|monitor| monitor.clone().unwrap_or_default())
}

/// Marks a short step, at which the work may be stopped.
#[inline]
pub(crate) fn checkpoint() {
    match STEPS_LEFT.get().checked_sub(1) {
        Some(left) => STEPS_LEFT.set(left),
        None => stop_if_due(),
    }
}

/// Stops the work here if it is to stop. For use before a long step.
#[cold]
pub(crate) fn stop_if_due() {
    STEPS_LEFT.set(STEPS_PER_LOOK);
    let stop = MONITOR.with_borrow(|monitor| monitor.as_ref()?.check().err());
    // Where unwinding would abort the process, the work goes on to its next report of progress.
    if let Some(stop) = stop.filter(|_| cfg!(panic = "unwind")) {
        resume_unwind(Box::new(stop));
    }
}

/// A collection that can reach gigabytes. Growing by itself, it would move them in one long step.
pub(crate) trait Huge: Default + IntoIterator + Extend<Self::Item> {
    /// Its length, if it has to grow before it takes another item.
    fn length_if_full(&self) -> Option<usize>;
    fn with_room_for(items: usize) -> Self;

    /// The collection, ready to take one more item in no time.
    #[inline]
    fn with_room(&mut self) -> &mut Self {
        if let Some(length) = self.length_if_full().filter(|&length| length >= 1 << 20) {
            let items = std::mem::replace(self, Self::with_room_for(2 * length));
            self.extend(items.into_iter().inspect(|_| checkpoint()));
        }
        self
    }
}

impl<T> Huge for Vec<T> {
    fn length_if_full(&self) -> Option<usize> {
        (self.len() == self.capacity()).then_some(self.len())
    }

    fn with_room_for(items: usize) -> Self {
        Self::with_capacity(items)
    }
}

impl<K: Eq + Hash, V> Huge for FxHashMap<K, V> {
    fn length_if_full(&self) -> Option<usize> {
        (self.len() == self.capacity()).then_some(self.len())
    }

    fn with_room_for(items: usize) -> Self {
        Self::with_capacity_and_hasher(items, FxBuildHasher)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_work_under_a_stopped_monitor_ends() {
        let many_steps = || (0..1000).for_each(|_| checkpoint());
        let stopped = Monitor::new();
        let outer = interruptibly(&Monitor::new(), || {
            let inner = interruptibly(&stopped, || {
                stopped.cancel();
                many_steps();
                Ok(())
            });
            many_steps();
            Ok(inner)
        });
        assert_eq!(outer, Ok(Err(Error::Cancelled)));
    }

    #[test]
    fn a_huge_list_keeps_its_items_when_it_grows() {
        let mut list = Vec::new();
        (0..3 << 20).for_each(|item| list.with_room().push(item));
        assert!(list.into_iter().eq(0..3 << 20));
    }

    #[test]
    fn a_panic_stays_a_panic() {
        let outcome = catch_unwind(|| interruptibly::<()>(&Monitor::new(), || panic!("a fault")));
        assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"a fault"));
    }
}
