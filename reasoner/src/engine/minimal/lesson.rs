//! What one minimal part says about all minimal models:
//!
//! ```text
//!     its facts  ∧  one more fact among its names   →   one more equality for one of its names
//! ```
//!
//! The equalities are too many to list. Names that are told the same concepts form a [`Kind`]. A
//! kind whose concepts fit into the minimal part is no way out; any other has one [`Door`].

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Closure, Part, names_in};
use crate::engine::Engine;
use crate::engine::program::Atom;
use crate::error::Result;
use crate::rules::{Concept, IndividualId};

/// Names with the same certain concepts.
#[derive(Clone)]
pub(super) struct Kind {
    concepts: Vec<Concept>,
    /// Any element with the concepts can bear these names.
    is_loose: bool,
    names: std::sync::Arc<[IndividualId]>,
}

/// "This name is the same as one of that kind." Until it is opened, it only brings the concepts.
pub(super) struct Door {
    name: IndividualId,
    kind: usize,
    /// The names that the lesson was about, which are no way out.
    members: Vec<IndividualId>,
}

impl Closure {
    /// Draws what it can from the first minimal model.
    pub(super) fn survey(&mut self, engine: &mut Engine) {
        let mut kinds: IndexMap<_, Vec<IndividualId>, FxBuildHasher> = IndexMap::default();
        let (graph, rules) = (&mut engine.graph, &engine.translator.rules);
        for &name in self.names.iter().filter(|_| !self.names_differ) {
            let node = graph.individual(rules, name);
            let certain = graph.concepts(node).filter(|&(concept, atom)| {
                graph.program.is_certainly(atom, true) && concept != rules.nominals[&name]
            });
            let mut concepts: Vec<Concept> = certain.map(|(concept, _)| concept).collect();
            concepts.sort_unstable();
            kinds.entry((concepts, self.parts.is_loose(name))).or_default().push(name);
        }
        for names in kinds.values() {
            let mut alike = names.iter().copied().filter(|&it| self.parts.is_interchangeable(it));
            if let Some(first) = alike.next() {
                self.twins.extend(alike.map(|name| (name, first)));
            }
        }
        let kind = |((concepts, is_loose), names): (_, Vec<_>)| Kind {
            concepts,
            is_loose,
            names: names.into(),
        };
        self.kinds = Some(kinds.into_iter().map(kind).collect());

        // A part that needs only certain facts has one least model.
        for members in self.neighbours.values().filter(|_| self.names_differ) {
            let mut facts = members.iter().filter_map(|name| self.about.get(name)).flatten();
            if facts.all(|&atom| {
                !self.base.contains(&atom) || engine.graph.program.is_certainly(atom, true)
            }) {
                for &name in members {
                    for (atom, _) in engine.memberships(name, &self.classes) {
                        if !engine.graph.program.is_certainly(atom, true)
                            && !self.base.contains(&atom)
                        {
                            engine.graph.program.add(&[atom], &[]);
                        }
                    }
                }
            }
        }
    }

    /// Rules out the parts that lie above a minimal one.
    pub(super) fn learn(&mut self, engine: &mut Engine, least: &Part) -> Result<()> {
        let mut ways_out = self.further_equalities(engine, least);
        let kinds = self.kinds.clone().expect("the first model is known");
        let members = Vec::from_iter(least.members.iter().copied());
        let mut fitting = Vec::new();
        for &name in &members {
            for (index, kind) in kinds.iter().enumerate() {
                if kind.names.iter().all(|other| least.members.contains(other)) {
                    continue;
                }
                let concepts = engine.memberships(name, &kind.concepts);
                let with_kind = [&fitting[..], &concepts].concat();
                if kind.is_loose && self.within(engine, least, &with_kind)?.is_some() {
                    fitting = with_kind;
                    continue;
                }
                let door = engine.graph.new_atom();
                concepts
                    .into_iter()
                    .for_each(|(atom, _)| engine.graph.program.add(&[door], &[atom]));
                self.doors.insert(door, Door { name, kind: index, members: members.clone() });
                ways_out.push(door);
            }
        }
        let more = engine.graph.new_atom();
        for atom in self.known(&least.members) {
            let is_inside = names_in(&self.facts[&atom]).all(|name| least.members.contains(&name));
            if is_inside && !least.facts.contains(&atom) && !self.is_equality(atom) {
                engine.graph.program.add(&[atom], &[more]);
            }
        }
        let body: Vec<Atom> = least.facts.iter().copied().chain([more]).collect();
        engine.graph.program.add(&body, &ways_out);
        Ok(())
    }

    /// Lists the equalities behind a door.
    pub(super) fn open(&mut self, engine: &mut Engine, atom: Atom) {
        self.taken.remove(&atom);
        let Door { name, kind, members } = self.doors.remove(&atom).expect("it is a door");
        let names = &self.kinds.as_ref().expect("the first model is known")[kind].names;
        // Each name starts elsewhere, so that no one name is tried with all others.
        let (back, front) = names.split_at(name.0 as usize % names.len());
        let others = front.iter().chain(back).filter(|other| members.binary_search(other).is_err());
        let head: Vec<Atom> = others.map(|&other| same(engine, name, other)).collect();
        engine.graph.program.add(&[atom], &head);
    }

    /// The equalities among the names of a part that it does not have.
    pub(super) fn further_equalities(&self, engine: &mut Engine, part: &Part) -> Vec<Atom> {
        let mut equalities = Vec::new();
        for &one in part.members.iter().filter(|_| !self.names_differ) {
            equalities.extend(part.members.range(..one).map(|&other| same(engine, one, other)));
        }
        equalities.retain(|atom| !part.facts.contains(atom));
        equalities
    }
}

fn same(engine: &mut Engine, one: IndividualId, other: IndividualId) -> Atom {
    let rules = &engine.translator.rules;
    let [one, other] = [one, other].map(|name| engine.graph.individual(rules, name));
    engine.graph.same(rules, one, other)
}
