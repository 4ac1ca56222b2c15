//! Handing clauses to clingo's solver.
//!
//! As rules they would pass through clingo's preprocessor, which is slow and cannot be interrupted.
//! So they wait in an inbox, and a propagator that watches nothing adds them when a search starts.

use std::ffi::c_void;
use std::sync::Mutex;

use clingo_sys as sys;

use super::{Handle, lock, succeed};
use crate::error::Result;
use crate::interrupt;

const CLAUSES_PER_LOOK: usize = 4096;

/// Clauses over clingo's atoms, each ended by a zero. It must outlive its control.
pub(super) struct Inbox(Box<Mutex<Vec<i32>>>);

impl Inbox {
    pub fn new() -> Self {
        Self(Box::default())
    }

    /// # Safety
    /// The control must be live, and be freed before this inbox.
    pub unsafe fn attach(&self, control: Handle) -> Result<()> {
        let propagator = sys::clingo_propagator {
            init: Some(deliver),
            propagate: None,
            undo: None,
            check: None,
            decide: None,
        };
        let data = (&raw const *self.0).cast_mut().cast();
        // SAFETY: clingo copies the propagator, and the box keeps `data` in place.
        succeed(unsafe {
            sys::clingo_control_register_propagator(control.0.as_ptr(), &propagator, data, false)
        })
    }

    pub fn extend(&self, literals: impl Iterator<Item = i32>) {
        lock(&self.0).extend(literals);
    }
}

/// Fails the search if the work is to stop, since the solver then lacks some clauses.
unsafe extern "C" fn deliver(init: *mut sys::clingo_propagate_init_t, inbox: *mut c_void) -> bool {
    // SAFETY: clingo passes the pointer that `attach` gave it.
    let mut waiting = std::mem::take(&mut *lock(unsafe { &*inbox.cast::<Mutex<Vec<i32>>>() }));
    let monitor = interrupt::monitor();
    for (index, clause) in waiting.split_inclusive_mut(|&literal| literal == 0).enumerate() {
        let (length, mut is_satisfiable) = (clause.len() - 1, true);
        // SAFETY: `init` is live during this call, and the clause comes with its true length.
        let is_added = unsafe {
            let translate = |it: &mut i32| sys::clingo_propagate_init_solver_literal(init, *it, it);
            clause[..length].iter_mut().all(translate)
                && sys::clingo_propagate_init_add_clause(
                    init,
                    clause.as_ptr(),
                    length,
                    &mut is_satisfiable,
                )
        };
        if !is_added || index % CLAUSES_PER_LOOK == 0 && monitor.check().is_err() {
            return false;
        }
        if !is_satisfiable {
            break;
        }
    }
    true
}
