//! Hierarchies as OWLlink shows them, which may be without their inverse properties.
//!
//! Hiding a group must not cut what lies below it from what lies above: with `p ⊑ q⁻ ⊑ r`, the
//! direct parent of `p` among named properties is `r`.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use scops_reasoner::{BOTTOM, Group, Hierarchy, TOP};

use crate::protocol::{Member, Outline, Synset};

/// A hierarchy, seen without the members for which `show` gives nothing.
pub(super) struct View<'a, T, F> {
    groups: &'a [Group<T>],
    show: F,
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Up,
    Down,
}

impl<'a, T: PartialEq, F: Fn(&T) -> Option<Member>> View<'a, T, F> {
    pub fn new(hierarchy: &'a Hierarchy<T>, show: F) -> Self {
        Self { groups: hierarchy.groups(), show }
    }

    /// All from `root` down, or from the top. An entity that is not there has nothing below it.
    pub fn outline(&self, root: Option<&T>) -> Outline {
        let root = root.map_or(Some(TOP), |root| self.group_of(root));
        let mut waiting = VecDeque::from_iter(root);
        let mut seen = FxHashSet::default();
        let mut pairs = Vec::new();
        while let Some(group) = waiting.pop_front() {
            let mut children = self.nearest(group, Direction::Down);
            children.retain(|&child| child != BOTTOM);
            if !children.is_empty() && self.is_shown(group) {
                pairs.push((self.synset(group), self.synsets(&children)));
            }
            waiting.extend(children.into_iter().filter(|&child| seen.insert(child)));
        }
        Outline { unsatisfiable: self.synset(BOTTOM), pairs }
    }

    pub fn group_of(&self, member: &T) -> Option<usize> {
        self.groups.iter().position(|group| group.members.contains(member))
    }

    pub fn synset(&self, group: usize) -> Synset {
        self.groups[group].members.iter().filter_map(&self.show).collect()
    }

    pub fn synsets(&self, groups: &[usize]) -> Vec<Synset> {
        groups.iter().map(|&group| self.synset(group)).collect()
    }

    /// The shown groups next to this one, with no shown group in between.
    pub fn nearest(&self, group: usize, direction: Direction) -> Vec<usize> {
        let next = self.next(group, direction);
        if next.iter().all(|&group| self.is_shown(group)) {
            return next.to_vec();
        }
        let mut shown = Vec::from_iter(self.beyond(&[group], direction));
        shown.retain(|&group| self.is_shown(group));
        let farther = self.beyond(&shown, direction);
        shown.retain(|group| !farther.contains(group));
        shown.sort_unstable();
        shown
    }

    /// All groups that are one step or more from any of these.
    fn beyond(&self, starts: &[usize], direction: Direction) -> FxHashSet<usize> {
        let (mut reached, mut waiting) = (FxHashSet::default(), starts.to_vec());
        while let Some(group) = waiting.pop() {
            waiting.extend(self.next(group, direction).iter().filter(|&&g| reached.insert(g)));
        }
        reached
    }

    fn next(&self, group: usize, direction: Direction) -> &[usize] {
        match direction {
            Direction::Up => &self.groups[group].parents,
            Direction::Down => &self.groups[group].children,
        }
    }

    fn is_shown(&self, group: usize) -> bool {
        self.groups[group].members.iter().any(|member| (self.show)(member).is_some())
    }
}
