//! A few atoms whose values someone follows from model to model.

use std::collections::BTreeSet;

use super::{Atom, Program};

#[derive(Clone, Default)]
pub(super) struct Watch {
    /// The watched atoms that are true.
    atoms: BTreeSet<Atom>,
    has_changed: bool,
}

impl Watch {
    pub fn note(&mut self, atom: Atom, value: bool) {
        _ = if value { self.atoms.insert(atom) } else { self.atoms.remove(&atom) };
        self.has_changed = true;
    }
}

impl Program {
    pub fn watch(&mut self, atoms: impl Iterator<Item = Atom>) {
        self.watch.has_changed = true;
        for atom in atoms {
            self.state_mut(atom).watched = true;
            self.watch.note(atom, self.value(atom));
        }
    }

    /// The watched atoms that are true, unless none has flipped since the last call.
    pub fn watched_if_changed(&mut self) -> Option<&BTreeSet<Atom>> {
        std::mem::take(&mut self.watch.has_changed).then_some(&self.watch.atoms)
    }
}
