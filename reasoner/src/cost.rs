//! Exact weights, and their sums by priority.

use std::cmp::Ordering;
use std::fmt;

/// A weight or a sum of weights, exact to six decimals. It prints as a shortest plain decimal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(u128);

impl Weight {
    pub(crate) const ONE: Self = Self(1_000_000);

    pub(crate) fn from_millionths(millionths: u128) -> Self {
        Self(millionths)
    }

    /// The value times one million.
    pub fn millionths(self) -> u128 {
        self.0
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, fraction) = (self.0 / Self::ONE.0, self.0 % Self::ONE.0);
        let text = format!("{whole}.{fraction:06}");
        out.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// What one violation of an axiom costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Price {
    pub priority: u32,
    pub millionths: u64,
}

/// The cost at one priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Level {
    /// Any cost at a higher priority outweighs all cost at this one.
    pub priority: u32,
    /// The weights violated at this priority, added up.
    pub sum: Weight,
}

impl From<Price> for Level {
    fn from(Price { priority, millionths }: Price) -> Self {
        Self { priority, sum: Weight(millionths.into()) }
    }
}

/// What an interpretation violates. Costs compare by their highest priority first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost {
    levels: Vec<Level>,
}

impl Cost {
    /// One level for each priority with a cost above zero, highest first.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// Whether nothing is violated.
    pub fn is_zero(&self) -> bool {
        self.levels.is_empty()
    }

    pub(crate) fn add(&mut self, Price { priority, millionths }: Price) {
        match self.levels.binary_search_by(|level| Self::order(level, priority)) {
            Ok(at) => self.levels[at].sum.0 += u128::from(millionths),
            Err(at) => self.levels.insert(at, Level { priority, sum: Weight(millionths.into()) }),
        }
    }

    pub(crate) fn subtract(&mut self, Price { priority, millionths }: Price) {
        let found = self.levels.binary_search_by(|level| Self::order(level, priority));
        let at = found.expect("only a price that was added is taken away");
        self.levels[at].sum.0 -= u128::from(millionths);
        if self.levels[at].sum.0 == 0 {
            self.levels.remove(at);
        }
    }

    fn order(level: &Level, priority: u32) -> Ordering {
        priority.cmp(&level.priority)
    }
}

impl fmt::Display for Cost {
    /// `0`, `2.5`, or with priorities `3 at priority 2, 1 at priority 1`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.levels[..] {
            [] => out.write_str("0"),
            [Level { priority: 1, sum }] => write!(out, "{sum}"),
            _ => {
                let describe =
                    |level: &Level| format!("{} at priority {}", level.sum, level.priority);
                out.write_str(&self.levels.iter().map(describe).collect::<Vec<_>>().join(", "))
            }
        }
    }
}
