//! Roles (properties and their inverses) and the axioms among them.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::Concept;
use crate::interrupt::checkpoint;

/// A property, or the inverse of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Role(u32);

impl Role {
    pub const UNIVERSAL: Self = Self(0);
    pub const EMPTY: Self = Self(2);
    pub const EMPTY_DATA: Self = Self(4);

    pub fn inverse(self) -> Self {
        if self == Self::UNIVERSAL { self } else { Self(self.0 ^ 1) }
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The index of its property.
    pub fn property(self) -> usize {
        self.0 as usize / 2
    }
}

/// `chain₁ ∘ … ∘ chainₙ ⊑ role`, unless the switch is on.
#[derive(Clone, Debug)]
pub(crate) struct Inclusion {
    pub chain: Vec<Role>,
    pub role: Role,
    pub switch: Option<Concept>,
}

/// An edge must not also have the `other` role, unless its subject escapes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exclusion {
    pub other: Role,
    pub escape: Option<Concept>,
}

#[derive(Default)]
struct RoleAxioms {
    supers: Vec<(Role, Option<Concept>)>,
    /// The inclusions that have this role on their right.
    inclusions: Vec<Inclusion>,
    exclusions: Vec<Exclusion>,
    /// For a role that is not simple: the roles that the first edge of a path for it can have.
    starts: Option<FxHashSet<Role>>,
}

#[derive(Default)]
pub(crate) struct Roles {
    axioms: Vec<RoleAxioms>,
    loops: Vec<Concept>,
    data: Vec<bool>,
}

impl Roles {
    pub(super) fn add_property(&mut self, looped: Concept) -> Role {
        let role = Role(self.axioms.len() as u32);
        self.axioms.extend([RoleAxioms::default(), RoleAxioms::default()]);
        self.loops.push(looped);
        self.data.push(role == Role::EMPTY_DATA);
        role
    }

    pub fn mark_data(&mut self, role: Role) {
        self.data[role.property()] = true;
    }

    pub fn is_data(&self, role: Role) -> bool {
        self.data[role.property()]
    }

    pub fn property_count(&self) -> usize {
        self.loops.len()
    }

    /// The concept that is true of an element with an edge to itself.
    pub fn looped(&self, role: Role) -> Concept {
        self.loops[role.property()]
    }

    /// Adds an inclusion, and its mirror image for the inverse roles.
    pub fn include(&mut self, inclusion: Inclusion) {
        if inclusion.role == Role::UNIVERSAL || inclusion.chain == [inclusion.role] {
            return;
        }
        let chain = inclusion.chain.iter().rev().map(|role| role.inverse()).collect();
        let mirrored =
            Inclusion { chain, role: inclusion.role.inverse(), switch: inclusion.switch };
        for inclusion in [inclusion, mirrored] {
            if let [sub] = inclusion.chain[..] {
                self.of_mut(sub).supers.push((inclusion.role, inclusion.switch));
            }
            self.of_mut(inclusion.role).inclusions.push(inclusion);
        }
    }

    pub fn exclude(&mut self, one: Role, other: Role, escape: Option<Concept>) {
        checkpoint();
        self.of_mut(one).exclusions.push(Exclusion { other, escape });
        self.of_mut(other).exclusions.push(Exclusion { other: one, escape });
    }

    /// Works out which roles are not simple, once all inclusions are in.
    pub fn close(&mut self) {
        let all = || (0..self.axioms.len() as u32).map(Role);
        let has_chain =
            |&role: &Role| self.inclusions(role).iter().any(|inclusion| inclusion.chain.len() > 1);
        let composite = all().filter(has_chain).chain([Role::UNIVERSAL]);
        let complex = reachable(composite, |role| self.supers(role).iter().map(|&(sup, _)| sup));
        for role in complex {
            let starts = reachable([role], |role| {
                self.inclusions(role).iter().map(|inclusion| inclusion.chain[0])
            });
            self.of_mut(role).starts = Some(starts);
        }
    }

    /// Whether the role holds only along edges that have it, rather than along longer paths.
    pub fn is_simple(&self, role: Role) -> bool {
        self.of(role).starts.is_none()
    }

    /// Whether an edge with the role `first` can be the first step of a path for `role`.
    pub fn can_start(&self, role: Role, first: Role) -> bool {
        role == first || self.of(role).starts.as_ref().is_some_and(|starts| starts.contains(&first))
    }

    pub fn supers(&self, role: Role) -> &[(Role, Option<Concept>)] {
        &self.of(role).supers
    }

    /// The direct super-roles by axioms that cannot fail.
    pub fn strict_supers(&self, role: Role) -> impl Iterator<Item = Role> {
        self.supers(role).iter().filter(|(_, switch)| switch.is_none()).map(|&(sup, _)| sup)
    }

    pub fn inclusions(&self, role: Role) -> &[Inclusion] {
        &self.of(role).inclusions
    }

    pub fn exclusions(&self, role: Role) -> &[Exclusion] {
        &self.of(role).exclusions
    }

    fn of(&self, role: Role) -> &RoleAxioms {
        &self.axioms[role.0 as usize]
    }

    fn of_mut(&mut self, role: Role) -> &mut RoleAxioms {
        &mut self.axioms[role.0 as usize]
    }
}

/// All that can be reached from these, they themselves included.
pub(crate) fn reachable<T: Copy + Eq + Hash, Next: Iterator<Item = T>>(
    from: impl IntoIterator<Item = T>,
    next: impl Fn(T) -> Next,
) -> FxHashSet<T> {
    let mut pending: Vec<T> = from.into_iter().collect();
    let mut reached = FxHashSet::default();
    while let Some(item) = pending.pop() {
        checkpoint();
        if reached.insert(item) {
            pending.extend(next(item));
        }
    }
    reached
}
