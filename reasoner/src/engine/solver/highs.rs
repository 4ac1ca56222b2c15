//! The only code that touches HiGHS, the solver of linear programs.
//!
//! It computes in floating point, so all that it returns is a hint, to be checked in integers.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{NonNull, null_mut};

use highs_sys as sys;

use crate::error::Result;
use crate::{Error, Monitor, interrupt};

/// The presolver cannot be interrupted, and all coefficients are small whole numbers already.
/// Edge weights are estimated, since exact ones would be worked out anew after each round of cuts.
const OPTIONS: [(&CStr, &CStr); 6] = [
    (c"output_flag", c"false"),
    (c"presolve", c"off"),
    (c"solver", c"simplex"),
    (c"simplex_scale_strategy", c"0"),
    (c"simplex_dual_edge_weight_strategy", c"1"),
    (c"threads", c"1"),
];

/// The rows of a matrix, one after the other.
#[derive(Default)]
pub(super) struct Matrix {
    pub starts: Vec<sys::HighsInt>,
    pub columns: Vec<sys::HighsInt>,
    pub factors: Vec<f64>,
}

/// A lower and an upper bound for each column, or for each row.
#[derive(Clone, Default)]
pub(super) struct Bounds {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

/// An optimal vertex.
pub(super) struct Solution {
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub duals: Vec<f64>,
}

/// One linear program. Each solution starts from the one before.
pub(super) struct Simplex {
    raw: NonNull<c_void>,
    columns: usize,
    rows: usize,
}

impl Simplex {
    /// A program with these columns, and no rows yet.
    pub fn new(columns: &Bounds) -> Result<Self> {
        // SAFETY: it takes no arguments.
        let raw = NonNull::new(unsafe { sys::Highs_create() });
        let raw = raw.ok_or_else(|| Error::Solver("HiGHS could not be started".into()))?;
        let this = Self { raw, columns: columns.lower.len(), rows: 0 };
        assert!(columns.has_length(this.columns));
        // SAFETY: the instance is live, the options are C strings, and each array has the length
        // that is given for it.
        unsafe {
            for (option, value) in OPTIONS {
                let (option, value) = (option.as_ptr(), value.as_ptr());
                succeed(sys::Highs_setStringOptionValue(raw.as_ptr(), option, value))?;
            }
            let (lower, upper) = (columns.lower.as_ptr(), columns.upper.as_ptr());
            succeed(sys::Highs_addVars(raw.as_ptr(), count(this.columns)?, lower, upper))?;
        }
        Ok(this)
    }

    /// Their bounds are given with each call of [`minimise`](Self::minimise).
    pub fn add_rows(&mut self, matrix: &Matrix) -> Result<()> {
        assert_eq!(matrix.columns.len(), matrix.factors.len());
        let rows = matrix.starts.len();
        // SAFETY: the instance is live, and each array has the length that is given for it. HiGHS
        // checks the indices in them.
        succeed(unsafe {
            sys::Highs_addRows(
                self.raw.as_ptr(),
                count(rows)?,
                vec![0.0; rows].as_ptr(),
                vec![f64::INFINITY; rows].as_ptr(),
                count(matrix.columns.len())?,
                matrix.starts.as_ptr(),
                matrix.columns.as_ptr(),
                matrix.factors.as_ptr(),
            )
        })?;
        self.rows += rows;
        Ok(())
    }

    /// A cheapest point within the bounds, or `None` if none was found.
    pub fn minimise(
        &mut self,
        costs: &[f64],
        columns: &Bounds,
        rows: &Bounds,
    ) -> Result<Option<Solution>> {
        assert!(costs.len() == self.columns && columns.has_length(self.columns));
        assert!(rows.has_length(self.rows));
        let (raw, monitor) = (self.raw.as_ptr(), interrupt::monitor());
        let (last_column, last_row) = (count(self.columns)? - 1, count(self.rows)? - 1);
        let mut solution = Solution {
            values: vec![0.0; self.columns],
            reduced_costs: vec![0.0; self.columns],
            duals: vec![0.0; self.rows],
        };
        // SAFETY: the instance is live, and the arrays have its dimensions. The callback runs only
        // within `Highs_run`, which `monitor` outlives.
        let is_optimal = unsafe {
            let (lower, upper) = (columns.lower.as_ptr(), columns.upper.as_ptr());
            succeed(sys::Highs_changeColsBoundsByRange(raw, 0, last_column, lower, upper))?;
            succeed(sys::Highs_changeColsCostByRange(raw, 0, last_column, costs.as_ptr()))?;
            let (lower, upper) = (rows.lower.as_ptr(), rows.upper.as_ptr());
            succeed(sys::Highs_changeRowsBoundsByRange(raw, 0, last_row, lower, upper))?;
            let data = (&raw const monitor).cast_mut().cast();
            succeed(sys::Highs_setCallback(raw, Some(stop_if_due), data))?;
            succeed(sys::Highs_startCallback(raw, sys::kHighsCallbackSimplexInterrupt))?;
            sys::Highs_run(raw) != sys::STATUS_ERROR
                && sys::Highs_getModelStatus(raw) == sys::MODEL_STATUS_OPTIMAL
                && sys::Highs_getSolution(
                    raw,
                    solution.values.as_mut_ptr(),
                    solution.reduced_costs.as_mut_ptr(),
                    null_mut(),
                    solution.duals.as_mut_ptr(),
                ) == sys::STATUS_OK
        };
        monitor.check().map(|()| is_optimal.then_some(solution))
    }
}

impl Drop for Simplex {
    fn drop(&mut self) {
        // SAFETY: the instance is live, and is not used again.
        unsafe { sys::Highs_destroy(self.raw.as_ptr()) }
    }
}

impl Bounds {
    pub fn push(&mut self, lower: f64, upper: f64) {
        self.lower.push(lower);
        self.upper.push(upper);
    }

    pub fn fix(&mut self, index: usize, value: f64) {
        (self.lower[index], self.upper[index]) = (value, value);
    }

    fn has_length(&self, length: usize) -> bool {
        self.lower.len() == length && self.upper.len() == length
    }
}

unsafe extern "C" fn stop_if_due(
    _kind: c_int,
    _message: *const c_char,
    _progress: *const sys::HighsCallbackDataOut,
    orders: *mut sys::HighsCallbackDataIn,
    monitor: *mut c_void,
) {
    // SAFETY: HiGHS passes the pointer that `minimise` gave it, and its own live `orders`.
    unsafe {
        if let Some(orders) = orders.as_mut() {
            orders.user_interrupt = (*monitor.cast::<Monitor>()).check().is_err().into();
        }
    }
}

fn count(items: usize) -> Result<sys::HighsInt> {
    items.try_into().map_err(|_| Error::Solver("a linear program is too large for HiGHS".into()))
}

fn succeed(status: sys::HighsInt) -> Result<()> {
    match status {
        sys::STATUS_ERROR => Err(Error::Solver("HiGHS refused a linear program".into())),
        _ => Ok(()),
    }
}
