//! `∀s.C` for a role with transitivity or chains, as an automaton that is built as edges ask for it.
//!
//! The paths for `s` are `before* core after*`, repeated if `s` is transitive, where
//!
//! ```text
//!     r₁ ∘ … ∘ rₙ ∘ s ⊑ s   gives a `before`,
//!     s ∘ r₁ ∘ … ∘ rₙ ⊑ s   gives an `after`,
//!     any other inclusion   gives a `core`, as does an edge with `s` itself.
//! ```
//!
//! The states are concepts. No path is ever stored as an edge.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{
    Concept, Concepts, Demand, Inclusion, Meaning, Restriction, RestrictionId, Role, Rules,
};
use crate::interrupt::checkpoint;

#[derive(Default)]
pub(super) struct Paths {
    /// What a concept demands along an edge with a role, as a range of `steps`.
    along: FxHashMap<(Concept, Role), Range<u32>>,
    steps: Vec<RestrictionId>,
    /// By role, a bit for each concept that is known to demand nothing along it, as most do.
    idle: Vec<Vec<u64>>,
    /// What every element demands along single edges only.
    pub edge_ranges: FxHashMap<Role, Vec<RestrictionId>>,
    /// The state `∀role.filler`.
    all: FxHashMap<(Role, Concept), Concept>,
    /// The state "a core for these equivalent roles has been read": the filler holds, and holds
    /// again after every `after`.
    cores: FxHashMap<(Vec<Role>, Concept), Concept>,
    parts: FxHashMap<Concept, (Vec<Role>, Concept)>,
}

impl Rules {
    /// What `concept` demands of a neighbour along an edge that has `role`.
    #[inline]
    pub fn steps(&mut self, concept: Concept, role: Role) -> Range<u32> {
        checkpoint();
        let bits = self.paths.idle.get(role.index()).and_then(|it| it.get(concept.0 as usize / 64));
        if bits.is_some_and(|bits| bits >> (concept.0 % 64) & 1 == 1) || !self.restricts(concept) {
            return 0..0;
        }
        self.find_steps(concept, role)
    }

    fn find_steps(&mut self, concept: Concept, role: Role) -> Range<u32> {
        if let Some(known) = self.paths.along.get(&(concept, role)) {
            return known.clone();
        }
        let ranges = self.paths.edge_ranges.get(&role).filter(|_| concept == Concept::TOP);
        let mut found = ranges.cloned().unwrap_or_default();
        for at in 0..self.triggered[concept.0 as usize].restrictions.len() {
            let id = self.triggered[concept.0 as usize].restrictions[at];
            let restriction = self.restriction(id);
            match restriction.demand {
                _ if !self.roles.can_start(restriction.role, role) => {}
                Demand::All(filler) if !self.roles.is_simple(restriction.role) => {
                    let mut walk = Walk { first: role, within: Vec::new(), found: Vec::new() };
                    walk.enter(self, restriction.role, filler, restriction.unless.clone());
                    walk.found.sort_unstable();
                    walk.found.dedup();
                    for (next, unless) in walk.found {
                        found.push(self.add_restriction(Restriction {
                            role,
                            demand: Demand::All(next),
                            unless,
                        }));
                    }
                }
                _ => found.push(id),
            }
        }
        if found.is_empty() {
            let (idle, word) = (&mut self.paths.idle, concept.0 as usize / 64);
            idle.resize(idle.len().max(role.index() + 1), Vec::new());
            let bits = &mut idle[role.index()];
            bits.resize(bits.len().max(word + 1), 0);
            bits[word] |= 1 << (concept.0 % 64);
            return 0..0;
        }
        let start = self.paths.steps.len() as u32;
        self.paths.steps.extend(found);
        let range = start..self.paths.steps.len() as u32;
        self.paths.along.insert((concept, role), range.clone());
        range
    }

    /// One of the [`steps`](Self::steps).
    pub fn step(&self, at: u32) -> RestrictionId {
        self.paths.steps[at as usize]
    }

    /// The state `∀chain₁.∀chain₂.….filler`.
    pub fn all_along(&mut self, chain: &[Role], filler: Concept) -> Concept {
        chain.iter().rev().fold(filler, |filler, &role| {
            self.paths.all.get(&(role, filler)).copied().unwrap_or_else(|| {
                let state = self.concept(Meaning::Auxiliary);
                self.restrict(state, role, Demand::All(filler), &[]);
                self.paths.all.insert((role, filler), state);
                state
            })
        })
    }

    fn after_core(&mut self, role: Role, filler: Concept) -> Concept {
        let continues = |inclusion: &Inclusion| inclusion.chain[0] == inclusion.role;
        if filler == Concept::BOTTOM || !self.roles.inclusions(role).iter().any(continues) {
            return filler;
        }
        let key = self.collapse(role, filler);
        if let Some(&known) = self.paths.cores.get(&key) {
            return known;
        }
        let state = self.concept(Meaning::Auxiliary);
        self.paths.cores.insert(key.clone(), state);
        self.paths.parts.insert(state, key.clone());
        let (roles, filler) = key;
        self.add_rule(&[state], &[filler]);
        let inclusions: Vec<_> =
            roles.iter().flat_map(|&role| self.roles.inclusions(role)).cloned().collect();
        for Inclusion { chain, switch, .. } in inclusions.into_iter().filter(continues) {
            let rest = self.all_along(&chain[2..], state);
            self.restrict(state, chain[1], Demand::All(rest), switch.as_slice());
        }
        state
    }

    /// A role met again inside its own core is equivalent to all roles met in between. They share
    /// one state, which keeps the automaton finite.
    fn collapse(&self, role: Role, filler: Concept) -> (Vec<Role>, Concept) {
        let (mut roles, mut rest) = (Vec::new(), filler);
        while let Some((group, inner)) = self.paths.parts.get(&rest) {
            roles.extend(group);
            rest = *inner;
            if group.contains(&role) {
                roles.sort_unstable();
                return (roles, rest);
            }
        }
        (vec![role], filler)
    }
}

/// A search for the states that one edge leads to.
struct Walk {
    first: Role,
    /// The roles entered on the way here. Entering one again reads no new path.
    within: Vec<Role>,
    found: Vec<(Concept, Concepts)>,
}

impl Walk {
    fn enter(&mut self, rules: &mut Rules, role: Role, filler: Concept, unless: Concepts) {
        checkpoint();
        if !rules.roles.can_start(role, self.first) || self.within.contains(&role) {
            return;
        }
        let done = rules.after_core(role, filler);
        if role == self.first {
            self.found.push((done, unless.clone()));
        }
        self.within.push(role);
        for at in 0..rules.roles.inclusions(role).len() {
            let inclusion = &rules.roles.inclusions(role)[at];
            // An edge has all the super-roles of its roles, so a simple sub-role adds nothing.
            let is_covered = matches!(inclusion.chain[..], [sub] if rules.roles.is_simple(sub));
            if is_covered
                || inclusion.chain[0] == role
                || !rules.roles.can_start(inclusion.chain[0], self.first)
            {
                continue;
            }
            let Inclusion { chain, switch, .. } = inclusion.clone();
            let last = if chain.last() == Some(&role) { filler } else { done };
            let rest = rules.all_along(&chain[1..], last);
            self.enter(rules, chain[0], rest, unless.iter().copied().chain(switch).collect());
        }
        self.within.pop();
    }
}
