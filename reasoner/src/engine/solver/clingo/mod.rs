//! The only code that touches clingo.
//!
//! Variables go to clingo's backend as atoms without symbols: symbols are interned globally, never
//! freed, and unsafe to create from two threads.
#![allow(unsafe_code)]

mod inbox;
mod text;
mod watch;

use std::ffi::{CStr, CString, c_void};
use std::ptr::{NonNull, null, null_mut};
use std::sync::{Mutex, MutexGuard, PoisonError};

use clingo_sys as sys;

use super::problem::Clause;
use super::{Literal, Outcome};
use crate::Error;
use crate::error::Result;
use inbox::Inbox;
pub(crate) use text::Grounding;

/// Merging equivalent atoms would add up their weights, which can overflow.
const OPTIONS: [&CStr; 3] = [c"--heuristic=Domain", c"--eq=0", c"--warn=none"];
/// Core-guided optimisation proves many independent ties at once. The second kind of it copes
/// better with cores that share their weights out.
const FOR_FEW_WEIGHTS: &CStr = c"--opt-strategy=usc,oll,disjoint,stratify";
const FOR_MANY_WEIGHTS: &CStr = c"--opt-strategy=usc,k,0,stratify";

/// Creating and freeing a control touches clingo's global symbol table.
static LIFECYCLE: Mutex<()> = Mutex::new(());

/// One incremental solver. Variables are numbered from one.
pub(super) struct Control {
    raw: Handle,
    /// clingo's atom for each variable.
    atoms: Vec<u32>,
    inbox: Inbox,
    has_costs: bool,
    /// The most conflicts that one search may take.
    conflicts: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
struct Handle(pub NonNull<sys::clingo_control_t>);

// SAFETY: a control is tied to no thread. `Control` uses it through `&mut self` only, and the
// watchdog only calls `clingo_control_interrupt`, which clingo documents as thread-safe.
unsafe impl Send for Handle {}

/// A literal that costs `weight` at `priority` when it is true.
#[derive(PartialEq)]
pub(super) struct Term {
    pub literal: Literal,
    pub priority: i32,
    pub weight: i32,
}

impl Control {
    pub fn new(has_many_weights: bool) -> Result<Self> {
        let strategy = if has_many_weights { FOR_MANY_WEIGHTS } else { FOR_FEW_WEIGHTS };
        let options: Vec<_> = OPTIONS.into_iter().chain([strategy]).map(CStr::as_ptr).collect();
        let mut raw = null_mut();
        let alone = lock(&LIFECYCLE);
        // SAFETY: the options are static C strings, and `raw` is only read after success.
        succeed(unsafe {
            sys::clingo_control_new(options.as_ptr(), options.len(), None, null_mut(), 0, &mut raw)
        })?;
        let raw = NonNull::new(raw).ok_or_else(|| Error::Solver("no control was made".into()))?;
        drop(alone);
        let (atoms, inbox) = (Vec::new(), Inbox::new());
        let this = Self { raw: Handle(raw), atoms, inbox, has_costs: false, conflicts: None };
        // SAFETY: the control is live, and `drop` frees it before the fields go.
        unsafe { this.inbox.attach(this.raw) }.map(|()| this)
    }

    /// Grows the problem to `variables` free variables, and adds costs. The search tries the
    /// `shunned` variables false before all others, and new `kept` ones true.
    pub fn extend(
        &mut self,
        variables: usize,
        costs: &[Term],
        shunned: &[Literal],
        kept: &[Literal],
    ) -> Result<()> {
        let mut backend = null_mut();
        let known = self.atoms.len();
        // SAFETY: the control is live and not solving; every pointer comes with its true length.
        unsafe {
            succeed(sys::clingo_control_backend(self.raw.0.as_ptr(), &mut backend))?;
            succeed(sys::clingo_backend_begin(backend))?;
            for _ in known..variables {
                let mut atom = 0;
                succeed(sys::clingo_backend_add_atom(backend, null_mut(), &mut atom))?;
                self.atoms.push(atom);
            }
            let free = &self.atoms[known..];
            if !free.is_empty() {
                succeed(sys::clingo_backend_rule(
                    backend,
                    true,
                    free.as_ptr(),
                    free.len(),
                    null(),
                    0,
                ))?;
            }
            for (at, term) in costs.iter().enumerate() {
                let mut literal = self.literal(term.literal);
                // clasp can loop for ever on a variable that costs at two priorities, so each
                // further priority gets an atom of its own that the literal implies.
                if at > 0 && costs[at - 1].literal.abs() == term.literal.abs() {
                    let mut atom = 0;
                    succeed(sys::clingo_backend_add_atom(backend, null_mut(), &mut atom))?;
                    succeed(sys::clingo_backend_rule(backend, true, &atom, 1, null(), 0))?;
                    self.inbox.add(
                        Clause { literals: &[-literal, atom as i32], need: 1, head_share: 1 },
                        |it| it,
                    );
                    literal = atom as i32;
                }
                let weighted = sys::clingo_weighted_literal { literal, weight: term.weight };
                succeed(sys::clingo_backend_minimize(backend, term.priority, &weighted, 1))?;
            }
            let first_false = sys::clingo_heuristic_type_e_clingo_heuristic_type_false;
            let sign = sys::clingo_heuristic_type_e_clingo_heuristic_type_sign;
            let kept = kept.iter().filter(|&&it| it as usize > known).map(|&it| (it, sign));
            for (variable, kind) in shunned.iter().map(|&it| (it, first_false)).chain(kept) {
                let atom = self.literal(variable) as u32;
                succeed(sys::clingo_backend_heuristic(backend, atom, kind as _, 1, 1, null(), 0))?;
            }
            succeed(sys::clingo_backend_end(backend))?;
        }
        self.has_costs |= !costs.is_empty();
        Ok(())
    }

    pub fn add(&mut self, clause: Clause<'_>) {
        self.inbox.add(clause, |it| self.literal(it));
    }

    /// A cheapest model under the assumptions, or some of them that clash. `None` if that takes
    /// more than so many conflicts.
    pub fn solve(
        &mut self,
        assumptions: &[Literal],
        conflicts: Option<u64>,
    ) -> Result<Option<Outcome>> {
        if std::mem::replace(&mut self.conflicts, conflicts) != conflicts {
            self.configure(
                c"solve.solve_limit",
                conflicts.map_or("umax".into(), |it| it.to_string()),
            )?;
        }
        watch::interruptible(self.raw, || self.search(assumptions))
    }

    fn configure(&mut self, option: &CStr, value: String) -> Result<()> {
        let value = CString::new(value).expect("it has no NUL");
        let (mut all, mut key) = (null_mut(), 0);
        // SAFETY: the control is live and not solving, and owns its configuration.
        unsafe {
            succeed(sys::clingo_control_configuration(self.raw.0.as_ptr(), &mut all))?;
            succeed(sys::clingo_configuration_root(all, &mut key))?;
            succeed(sys::clingo_configuration_map_at(all, key, option.as_ptr(), &mut key))?;
            succeed(sys::clingo_configuration_value_set(all, key, value.as_ptr()))
        }
    }

    fn search(&mut self, assumptions: &[Literal]) -> Result<Option<Outcome>> {
        let assumed: Vec<i32> = assumptions.iter().map(|&literal| self.literal(literal)).collect();
        let mut best = Best { atoms: &self.atoms, values: None };
        let mut handle = null_mut();
        let mut status = 0;
        let mut core = Vec::new();
        // SAFETY: `best` outlives the handle, which is closed on every path once it exists. The
        // core is copied before that.
        unsafe {
            succeed(sys::clingo_control_solve(
                self.raw.0.as_ptr(),
                0,
                assumed.as_ptr(),
                assumed.len(),
                Some(on_event),
                (&raw mut best).cast(),
                &mut handle,
            ))?;
            let mut outcome = succeed(sys::clingo_solve_handle_get(handle, &mut status));
            if outcome.is_ok()
                && status & sys::clingo_solve_result_e_clingo_solve_result_unsatisfiable != 0
            {
                let (mut literals, mut length) = (null(), 0);
                outcome =
                    succeed(sys::clingo_solve_handle_core(handle, &mut literals, &mut length));
                if outcome.is_ok() && length > 0 {
                    core.extend_from_slice(std::slice::from_raw_parts(literals, length));
                }
            }
            outcome.and(succeed(sys::clingo_solve_handle_close(handle)))?;
        }
        let is_exhausted = status & sys::clingo_solve_result_e_clingo_solve_result_exhausted != 0;
        let is_cut_short = self.conflicts.is_some() && !is_exhausted;
        Ok(match best.values {
            Some(_) if is_cut_short && self.has_costs => None,
            Some(values) => Some(Outcome::Model(values)),
            None if is_cut_short => None,
            None => {
                core.sort_unstable();
                let clashes =
                    |literal: &Literal| core.binary_search(&self.literal(*literal)).is_ok();
                Some(Outcome::Core(assumptions.iter().copied().filter(clashes).collect()))
            }
        })
    }

    fn literal(&self, literal: Literal) -> i32 {
        self.atoms[literal.unsigned_abs() as usize - 1] as i32 * literal.signum()
    }
}

impl Drop for Control {
    fn drop(&mut self) {
        let _alone = lock(&LIFECYCLE);
        // SAFETY: the control is live, and no `Watch` on it outlives `solve`.
        unsafe { sys::clingo_control_free(self.raw.0.as_ptr()) }
    }
}

/// The last, and so the cheapest, model of a search.
struct Best<'a> {
    atoms: &'a [u32],
    values: Option<Vec<bool>>,
}

unsafe extern "C" fn on_event(
    kind: u32,
    event: *mut c_void,
    best: *mut c_void,
    _go_on: *mut bool,
) -> bool {
    if kind != sys::clingo_solve_event_type_e_clingo_solve_event_type_model {
        return true;
    }
    // SAFETY: `solve` passes its own `Best`, and for this kind of event `event` is a model.
    unsafe {
        let best = &mut *best.cast::<Best<'_>>();
        let values = best.values.insert(vec![false; best.atoms.len()]);
        let read = |(&atom, value): (&u32, &mut bool)| {
            sys::clingo_model_is_true(event.cast(), atom as i32, value)
        };
        best.atoms.iter().zip(values).all(read)
    }
}

fn succeed(success: bool) -> Result<()> {
    if success {
        return Ok(());
    }
    // SAFETY: clingo returns null, or a C string that lasts until its next call on this thread.
    let message = unsafe { sys::clingo_error_message().as_ref().map(|text| CStr::from_ptr(text)) };
    Err(Error::Solver(
        message.map_or("unknown error".into(), |text| text.to_string_lossy().into_owned()),
    ))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
