//! Independent pieces of work, spread over the cores.

use rayon::prelude::*;

use crate::error::Result;
use crate::interrupt::{self, interruptibly};
use crate::{Error, Settings};

/// Expressions are walked recursively. Only the part of a stack that is used takes memory.
const STACK_BYTES: usize = 256 << 20;
/// With fewer pieces, starting threads takes longer than it saves.
const FEWEST_PIECES: usize = 16;

/// The results in the order of the items, or the error of one of them.
pub(crate) fn map<T: Sync, R: Send>(
    items: &[T],
    settings: &Settings,
    work: impl Fn(&T) -> Result<R> + Send + Sync,
) -> Result<Vec<R>> {
    if items.len() < FEWEST_PIECES || settings.threads() == 1 {
        return items.iter().map(work).collect();
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(settings.threads())
        .stack_size(STACK_BYTES)
        .build();
    let pool = pool.map_err(|error| Error::Limit(format!("cannot start threads: {error}")))?;
    let monitor = interrupt::monitor();
    pool.install(|| items.par_iter().map(|item| interruptibly(&monitor, || work(item))).collect())
}
