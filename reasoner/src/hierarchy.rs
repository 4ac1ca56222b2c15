//! Classes or properties, grouped by equivalence and ordered by subsumption.

/// Groups of equivalent entities, linked to their direct parents and children.
///
/// A group is known by its index. The top group holds `owl:Thing` (or the top property), the
/// bottom group `owl:Nothing` and all that is unsatisfiable. Leaves have the bottom as their child.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hierarchy<T> {
    pub(crate) groups: Vec<Group<T>>,
}

/// Equivalent entities, and their place in a [`Hierarchy`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group<T> {
    /// The entities, sorted.
    pub members: Vec<T>,
    /// The groups directly above.
    pub parents: Vec<usize>,
    /// The groups directly below.
    pub children: Vec<usize>,
}

/// The index of the top group of every [`Hierarchy`].
pub const TOP: usize = 0;
/// The index of the bottom group of every [`Hierarchy`].
pub const BOTTOM: usize = 1;

impl<T> Hierarchy<T> {
    /// All groups, by index.
    pub fn groups(&self) -> &[Group<T>] {
        &self.groups
    }
}
