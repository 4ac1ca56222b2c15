//! Classes or properties, grouped by equivalence and ordered by subsumption.

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};

use crate::interrupt::checkpoint;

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

/// Which relatives of a class or property are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Those strictly below it, the bottom group included.
    Sub {
        /// Only the nearest.
        direct: bool,
    },
    /// Those strictly above it, the top group included.
    Super {
        /// Only the nearest.
        direct: bool,
    },
    /// Its own group: one, or none for an expression with no named equivalent.
    Equivalent,
    /// Those disjoint with it, the bottom group included.
    Disjoint,
}

/// Some groups of a hierarchy.
pub(crate) type Groups = BTreeSet<usize>;

impl<T: Clone + Ord> Hierarchy<T> {
    /// Orders entities by their subsumers, given by index; `None` for an unsatisfiable one. Entity
    /// [`TOP`] is the top and entity [`BOTTOM`] the bottom. Also returns each entity's group.
    pub(crate) fn from_subsumers(
        entities: &[T],
        mut subsumers: Vec<Option<Vec<usize>>>,
    ) -> (Self, Vec<usize>) {
        for (entity, above) in subsumers.iter_mut().enumerate() {
            checkpoint();
            above.iter_mut().for_each(|above| {
                above.extend([entity, TOP]);
                above.sort_unstable();
                above.dedup();
            });
        }
        // An entity has all the subsumers of its subsumers, so as many means the same.
        let depth = |entity: usize| subsumers[entity].as_ref().map_or(usize::MAX, Vec::len);
        let mut groups: Vec<Group<T>> = Vec::new();
        let (mut group_of, mut leaders) = (Vec::with_capacity(entities.len()), Vec::new());
        for (entity, above) in subsumers.iter().enumerate() {
            checkpoint();
            let equal = |above: &Vec<usize>| {
                above.iter().copied().find(|&other| depth(other) == above.len())
            };
            let leader = above.as_ref().and_then(equal).unwrap_or(BOTTOM);
            group_of.push(if leader == entity { groups.len() } else { group_of[leader] });
            if leader == entity {
                groups.push(Group {
                    members: Vec::new(),
                    parents: Vec::new(),
                    children: Vec::new(),
                });
                leaders.push(entity);
            }
            groups[group_of[entity]].members.push(entities[entity].clone());
        }
        let mut reached_from = vec![usize::MAX; groups.len()];
        for (group, &leader) in leaders.iter().enumerate() {
            let mut above = subsumers[leader].clone().unwrap_or_default();
            above.sort_by_key(|&entity| Reverse(depth(entity)));
            reached_from[group] = group;
            for entity in above {
                checkpoint();
                let parent = group_of[entity];
                if reached_from[parent] != group {
                    subsumers[entity]
                        .iter()
                        .flatten()
                        .for_each(|&higher| reached_from[group_of[higher]] = group);
                    groups[group].parents.push(parent);
                    groups[parent].children.push(group);
                }
            }
        }
        for group in (0..groups.len()).filter(|&group| group != BOTTOM) {
            if groups[group].children.is_empty() {
                groups[group].children.push(BOTTOM);
                groups[BOTTOM].parents.push(group);
            }
        }
        groups.iter_mut().for_each(|group| group.members.sort_unstable());
        (Self { groups }, group_of)
    }

    /// The groups above or below one, or itself. `Disjoint` is not a matter of order, and gives none.
    pub(crate) fn relatives(&self, group: usize, relation: Relation) -> Groups {
        let Group { parents, children, .. } = &self.groups[group];
        match relation {
            Relation::Sub { direct: true } => children.iter().copied().collect(),
            Relation::Super { direct: true } => parents.iter().copied().collect(),
            Relation::Sub { .. } => self.closure(children.clone(), |group| &group.children),
            Relation::Super { .. } => self.closure(parents.clone(), |group| &group.parents),
            Relation::Equivalent => Groups::from([group]),
            Relation::Disjoint => Groups::new(),
        }
    }

    /// The lowest of a set of groups that is closed upwards.
    pub(crate) fn lowest(&self, groups: &Groups) -> Groups {
        checkpoint();
        let above: Groups =
            groups.iter().flat_map(|&group| &self.groups[group].parents).copied().collect();
        groups - &above
    }

    /// The highest of a set of groups that is closed downwards.
    pub(crate) fn highest(&self, groups: &Groups) -> Groups {
        let is_highest = |&group: &usize| {
            !self.groups[group].parents.iter().any(|parent| groups.contains(parent))
        };
        groups.iter().copied().filter(is_highest).collect()
    }

    /// The groups at or below `root` that pass a test, which all below a passing one would pass.
    pub(crate) fn select<E>(
        &self,
        root: usize,
        mut test: impl FnMut(&T) -> Result<bool, E>,
    ) -> Result<Groups, E> {
        let (mut passed, mut seen) = (Groups::from([BOTTOM]), Groups::new());
        let mut pending = VecDeque::from([root]);
        while let Some(group) = pending.pop_front() {
            if passed.contains(&group) || !seen.insert(group) {
                continue;
            }
            if test(&self.groups[group].members[0])? {
                passed.extend(self.closure(vec![group], |group| &group.children));
            } else {
                pending.extend(&self.groups[group].children);
            }
        }
        Ok(passed)
    }

    pub(crate) fn members(&self, groups: &Groups) -> Vec<Vec<T>> {
        groups.iter().map(|&group| self.groups[group].members.clone()).collect()
    }

    fn closure(&self, mut pending: Vec<usize>, next: fn(&Group<T>) -> &Vec<usize>) -> Groups {
        let mut reached = Groups::new();
        while let Some(group) = pending.pop() {
            checkpoint();
            if reached.insert(group) {
                pending.extend(next(&self.groups[group]));
            }
        }
        reached
    }
}
