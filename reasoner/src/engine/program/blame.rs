//! A guess at why a priced atom is true, read off the model. It only tells a search where to look.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Atom, ClauseId, Program};

/// How many clauses are looked at on the way to a conflict, and on the way back from it.
const MOST_AHEAD: usize = 3000;
const MOST_BEHIND: usize = 300;

impl Program {
    /// The false priced atoms behind a conflict that there would be if this one were false too.
    /// `None` if no conflict is near, or too much leads to it.
    pub fn blame(&self, paid: Atom) -> Option<Vec<Atom>> {
        let mut raised = FxHashSet::default();
        let conflict = self.first_conflict(paid, &mut raised)?;
        let is_true = |atom| atom != paid && (self.value(atom) || raised.contains(&atom));
        let mut causes: IndexSet<ClauseId, FxBuildHasher> = [conflict].into_iter().collect();
        let (mut blamed, mut next, mut looks) = (Vec::new(), 0, 0);
        while let Some(&clause) = causes.get_index(next) {
            next += 1;
            blamed.extend(self.head(clause).filter(|&it| self.is_priced(it) && !self.value(it)));
            let body = self.literals(clause).filter(|&(atom, is_head)| !is_head && is_true(atom));
            for (atom, _) in body.filter(|&(atom, _)| !self.is_certainly(atom, true)) {
                for cause in self.clauses_from(self.state(atom).in_heads) {
                    looks += 1;
                    (looks <= MOST_BEHIND).then_some(())?;
                    if self.would_fail(cause, |other| other != atom && is_true(other)) {
                        causes.insert(cause);
                    }
                }
            }
        }
        Some(blamed)
    }

    /// Follows what would have to be `raised` in place of an atom, up to a clause without a way out.
    fn first_conflict(&self, paid: Atom, raised: &mut FxHashSet<Atom>) -> Option<ClauseId> {
        let mut pending: Vec<ClauseId> = self.clauses_from(self.state(paid).in_heads).collect();
        for next in 0..MOST_AHEAD {
            let clause = *pending.get(next)?;
            if self.would_fail(clause, |it| it != paid && (self.value(it) || raised.contains(&it)))
            {
                let is_way_out = |&it: &Atom| !self.is_priced(it) && !self.is_certainly(it, false);
                let Some(atom) = self.head(clause).find(is_way_out) else { return Some(clause) };
                raised.insert(atom);
                pending.extend(self.clauses_from(self.state(atom).in_bodies).take(MOST_AHEAD));
            }
        }
        None
    }

    fn would_fail(&self, clause: ClauseId, is_true: impl Fn(Atom) -> bool) -> bool {
        let stored = self.clause(clause);
        !stored.removed
            && !stored.is_cut
            && self.slack_if(clause, |atom, wanted| is_true(atom) == wanted) < 0
    }
}
