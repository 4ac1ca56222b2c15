//! Minimal subsets, by a test that any superset of a passing set would pass too.

use crate::error::Result;

/// Drops ever smaller chunks, the last first, for as long as the rest passes.
pub(crate) fn minimise<T: Clone>(
    kept: Vec<T>,
    mut passes: impl FnMut(&[T]) -> Result<bool>,
) -> Result<Vec<T>> {
    minimise_by(kept, |rest, _| passes(rest))
}

/// The same, with a test that is also told whether this is the last round, of single items.
pub(crate) fn minimise_by<T: Clone>(
    mut kept: Vec<T>,
    mut passes: impl FnMut(&[T], bool) -> Result<bool>,
) -> Result<Vec<T>> {
    let mut chunk = kept.len();
    while chunk > 0 {
        chunk = chunk.min(kept.len()).div_ceil(2).max(1);
        for start in (0..kept.len()).step_by(chunk).rev() {
            let rest = [&kept[..start], &kept[kept.len().min(start + chunk)..]].concat();
            if passes(&rest, chunk == 1)? {
                kept = rest;
            }
        }
        chunk = if chunk == 1 { 0 } else { chunk };
    }
    Ok(kept)
}
