//! The sender of a message, and the way to stop the work done for it.

use std::sync::Mutex;

use scops_reasoner::Monitor;

use super::lock;

#[derive(Default)]
pub(crate) struct Caller(Mutex<State>);

#[derive(Default)]
struct State {
    /// Why no more work is done for this caller.
    stopped: Option<String>,
    current: Monitor,
    /// The monitor of a request that keeps a knowledge base from others while it is being read.
    holding: Option<Monitor>,
    is_delegating: bool,
}

impl Caller {
    /// Cancels the current work, and all that comes after it. The first cause is kept.
    pub fn stop(&self, cause: impl Into<String>) {
        let mut state = lock(&self.0);
        state.stopped.get_or_insert_with(|| cause.into());
        state.current.cancel();
    }

    pub fn why_stopped(&self) -> Option<String> {
        lock(&self.0).stopped.clone()
    }

    /// To be called while the sender is silent. A request that is cancelled or out of time must
    /// give its knowledge base back now, and cannot wait for the rest of the message.
    pub fn stop_if_in_the_way(&self) {
        let overdue = lock(&self.0).holding.as_ref().and_then(|monitor| monitor.check().err());
        if let Some(error) = overdue {
            self.stop(error.to_string());
        }
    }

    /// Runs `read`, which has a knowledge base to itself under `monitor`.
    pub(super) fn holding<T>(&self, monitor: &Monitor, read: impl FnOnce() -> T) -> T {
        lock(&self.0).holding = Some(monitor.clone());
        let outcome = read();
        lock(&self.0).holding = None;
        outcome
    }

    /// Runs `work`, which may take memory on other threads than this one.
    pub(super) fn delegating<T>(&self, work: impl FnOnce() -> T) -> T {
        lock(&self.0).is_delegating = true;
        let outcome = work();
        lock(&self.0).is_delegating = false;
        outcome
    }

    pub(super) fn is_delegating(&self) -> bool {
        lock(&self.0).is_delegating
    }

    /// A monitor for the next work, which takes the place of the last.
    pub(super) fn next_monitor(&self) -> Monitor {
        let mut state = lock(&self.0);
        if state.stopped.is_none() {
            state.current = Monitor::new();
        }
        state.current.clone()
    }
}
