//! Counts values against a limit, and lists them only once all are known to fit.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Value;

/// Why a count ended early.
pub(super) enum Stop {
    TooMany,
    /// The count would pass the size limit that the text names.
    Undecided(String),
}

pub(super) struct Tally {
    room: u128,
    runs: Vec<Box<dyn Iterator<Item = Value>>>,
}

impl Tally {
    pub fn new(limit: u128) -> Tally {
        Tally { room: limit, runs: Vec::new() }
    }

    /// How many more values fit.
    pub fn room(&self) -> u128 {
        self.room
    }

    /// Adds `count` values, none of which was added before.
    pub fn add(
        &mut self,
        count: u128,
        values: impl Iterator<Item = Value> + 'static,
    ) -> Result<(), Stop> {
        self.room = self.room.checked_sub(count).ok_or(Stop::TooMany)?;
        self.runs.push(Box::new(values));
        Ok(())
    }

    /// Adds one value for each integer from `start` up to, but without, `end`.
    pub fn add_range(
        &mut self,
        start: BigInt,
        end: BigInt,
        value: impl Fn(BigInt) -> Value + 'static,
    ) -> Result<(), Stop> {
        let count = end - &start;
        if !count.is_positive() {
            return Ok(());
        }
        let count = count.to_u128().ok_or(Stop::TooMany)?;
        self.add(count, (0..count).map(move |index| value(&start + index)))
    }

    pub fn into_values(self) -> impl Iterator<Item = Value> {
        self.runs.into_iter().flatten()
    }
}
