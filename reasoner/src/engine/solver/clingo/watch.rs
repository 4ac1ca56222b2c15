//! Interrupting a search. One thread does so for all whose monitor says stop.

use std::sync::{Condvar, Mutex, Once, PoisonError};
use std::time::Duration;

use clingo_sys as sys;

use super::{Handle, lock};
use crate::Monitor;

const PERIOD: Duration = Duration::from_millis(25);

/// The searches under way.
static WATCHED: Mutex<Vec<(Handle, Monitor)>> = Mutex::new(Vec::new());
static SEARCH_STARTED: Condvar = Condvar::new();

/// Lists a control until it is dropped, which must be before the control is freed.
pub(super) struct Watch(Handle);

impl Watch {
    pub fn start(control: Handle, monitor: &Monitor) -> Self {
        static WATCHDOG: Once = Once::new();
        WATCHDOG.call_once(|| drop(std::thread::spawn(Self::patrol)));
        lock(&WATCHED).push((control, monitor.clone()));
        SEARCH_STARTED.notify_one();
        Self(control)
    }

    fn patrol() {
        loop {
            std::thread::sleep(PERIOD);
            let watched = SEARCH_STARTED.wait_while(lock(&WATCHED), |watched| watched.is_empty());
            for (control, monitor) in watched.unwrap_or_else(PoisonError::into_inner).iter() {
                if monitor.check().is_err() {
                    // SAFETY: a control stays live while it is listed, and the list is locked.
                    unsafe { sys::clingo_control_interrupt(control.0.as_ptr()) }
                }
            }
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        lock(&WATCHED).retain(|(control, _)| *control != self.0);
    }
}
