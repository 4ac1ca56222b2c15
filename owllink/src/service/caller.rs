//! The sender of a message, whose going away stops the work done for it.

use std::sync::Mutex;

use scops_reasoner::Monitor;

use super::lock;

#[derive(Default)]
pub(crate) struct Caller(Mutex<State>);

#[derive(Default)]
struct State {
    gone: bool,
    current: Monitor,
}

impl Caller {
    /// Cancels the current work, and all that comes after it.
    pub fn hang_up(&self) {
        let mut state = lock(&self.0);
        state.gone = true;
        state.current.cancel();
    }

    /// A monitor for the next work, which takes the place of the last.
    pub(super) fn next_monitor(&self) -> Monitor {
        let mut state = lock(&self.0);
        if !state.gone {
            state.current = Monitor::new();
        }
        state.current.clone()
    }
}
