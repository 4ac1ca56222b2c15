//! `≤n r.C`: of the neighbours that it counts, at most `n` are not equal to an earlier one.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::unfold::Atoms;
use super::{Fact, Graph, Kind, Link, Node};
use crate::engine::program::Atom;
use crate::interrupt::checkpoint;
use crate::rules::{Concept, Demand, Qualifier, RestrictionId, Rules};

pub(super) type Counters = IndexMap<(Node, RestrictionId), Counter, FxBuildHasher>;

#[derive(Default)]
pub(super) struct Counter {
    /// The neighbours that have been counted in some model, with their [`Fact::Counted`] atoms.
    members: Vec<(Node, Atom)>,
    /// How many members have their clauses. None has, until there are too many.
    grounded: usize,
    /// Atom `k` says that more than `k` of the grounded members are counted and distinct.
    totals: Vec<Atom>,
}

impl Graph {
    /// `trigger(x) ∧ r(x, y) ∧ C(y) → counted(y)`
    pub(super) fn count(
        &mut self,
        rules: &Rules,
        node: Node,
        restriction: RestrictionId,
        qualifier: Qualifier,
        trigger: Atom,
        link: Link,
    ) {
        let (mut body, mut head) = (Atoms::from_slice(&[trigger, link.atom]), Atoms::new());
        match qualifier {
            Qualifier::With(Concept::TOP) => {}
            Qualifier::With(concept) => {
                body.push(self.is(rules, link.to, concept));
                if !self.rare(link.to).observed.contains(&concept) {
                    self.rare_mut(link.to).observed.push(concept);
                    self.touch(link.to);
                }
            }
            Qualifier::Without(concept) => head.push(self.is(rules, link.to, concept)),
        }
        if let Kind::Remote(_) = self.kind(node) {
            // Only the root graph sees all the neighbours of an individual.
            head.push(self.is(rules, node, Concept::CROWDED));
            return self.demand(rules, node, restriction, &body, &head);
        }
        let entry = self.counters.entry((node, restriction));
        let counter = entry.index() as u32;
        entry.or_default();
        head.insert(0, self.intern(Fact::Counted(counter, link.to)).0);
        self.program.add(&body, &head);
    }

    pub(super) fn unfold_counted(&mut self, index: u32, member: Node, atom: Atom) {
        self.counters[index as usize].members.push((member, atom));
    }

    /// Grounds the new members of a counter that has too many. That is quadratic in their number.
    pub(super) fn ground_counter(&mut self, rules: &Rules, index: u32) {
        let (&(node, restriction), counter) =
            self.counters.get_index_mut(index as usize).expect("it was made");
        let mut counter = std::mem::take(counter);
        let Demand::AtMost(most, _) = rules.restriction(restriction).demand else {
            unreachable!("it counts")
        };
        if counter.members.len() > most as usize {
            for position in std::mem::replace(&mut counter.grounded, counter.members.len())
                ..counter.members.len()
            {
                checkpoint();
                let (member, counted) = counter.members[position];
                let mut earlier = counter.members[..position].to_vec();
                earlier.retain(|&(_, atom)| !self.program.is_certainly(atom, false));
                if most == 1 {
                    for (other, also) in earlier {
                        let same = self.same(rules, member, other);
                        self.demand(rules, node, restriction, &[counted, also], &[same]);
                    }
                } else {
                    let is_new = self.new_member(rules, member, counted, &earlier);
                    if let Some(&full) = counter.totals.get(most as usize - 1) {
                        self.demand(rules, node, restriction, &[is_new, full], &[]);
                    }
                    self.add_to_totals(&mut counter.totals, is_new, most as usize);
                }
            }
        }
        self.counters[index as usize] = counter;
    }

    /// An atom that is true if the member is counted and equals no earlier member.
    fn new_member(
        &mut self,
        rules: &Rules,
        member: Node,
        counted: Atom,
        earlier: &[(Node, Atom)],
    ) -> Atom {
        let mut head = vec![self.new_atom()];
        for &(other, also) in earlier {
            let same = self.same(rules, member, other);
            self.program.add(&[counted, same], &[also]);
            head.push(same);
        }
        self.program.add(&[counted], &head);
        head[0]
    }

    /// One more row of a sequential counter.
    fn add_to_totals(&mut self, totals: &mut Vec<Atom>, addend: Atom, most: usize) {
        let before = std::mem::take(totals);
        for reached in 0..most.min(before.len() + 1) {
            let total = self.new_atom();
            let one_less = reached.checked_sub(1).map_or(Atom::TRUE, |less| before[less]);
            self.program.add(&[addend, one_less], &[total]);
            self.program.add(&[before.get(reached).copied().unwrap_or(Atom::FALSE)], &[total]);
            totals.push(total);
        }
    }
}
