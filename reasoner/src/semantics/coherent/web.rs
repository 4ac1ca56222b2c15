//! How classes hang together through axioms: what can empty a class, and what goes empty with it.
//!
//! Nothing here reasons. Each walk takes only the axioms that are `usable`.

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::bearing::{Alphabet, Bearing, Symbol};
use crate::interrupt::checkpoint;
use crate::ontology::AxiomId;
use crate::owl::Axiom;
use crate::rules::reachable;

/// An axiom by its position in the web, and one of its triggers.
type Trigger = (u32, u32);

pub(super) struct Web {
    pub alphabet: Alphabet,
    bearings: IndexMap<AxiomId, Bearing, FxBuildHasher>,
    /// The triggers that need no symbol.
    global: Vec<Trigger>,
    links: Vec<Links>,
}

/// Where one symbol occurs.
#[derive(Clone, Default)]
struct Links {
    /// The triggers of which it is the rarest symbol.
    watching: Vec<Trigger>,
    filled_by: Vec<u32>,
    needed_by: Vec<(Symbol, AxiomId)>,
}

/// Axioms that decide whether some classes are empty, given that all usable ones are consistent.
#[derive(Default)]
pub(super) struct Module {
    /// Nearest first.
    pub axioms: IndexSet<AxiomId, FxBuildHasher>,
    /// All that may have members, for those classes to have one.
    pub symbols: IndexSet<Symbol, FxBuildHasher>,
}

impl Web {
    /// Leaves out the axioms about individuals, unless a class can lead to one.
    pub fn new<'a>(
        mut alphabet: Alphabet,
        axioms: impl Iterator<Item = (AxiomId, &'a Axiom)>,
    ) -> Self {
        let mut bearings: IndexMap<_, _, FxBuildHasher> =
            axioms.map(|(id, axiom)| (id, alphabet.bearing(axiom))).collect();
        let is_general =
            |it: &Bearing| it.triggers.iter().any(|case| !case.contains(&Symbol::INDIVIDUALS));
        let leads_there = |it: &Bearing| it.fills.contains(&Symbol::INDIVIDUALS) && is_general(it);
        if !alphabet.is_universal && !bearings.values().any(leads_there) {
            bearings.retain(|_, bearing| is_general(bearing));
        }
        let mut uses = vec![0; alphabet.len()];
        let all = bearings.values().flat_map(|bearing| bearing.triggers.iter().flatten());
        all.for_each(|symbol| uses[symbol.index()] += 1);
        let (mut global, mut links) = (Vec::new(), vec![Links::default(); alphabet.len()]);
        for (at, (&id, bearing)) in (0..).zip(&mut bearings) {
            for (number, case) in (0..).zip(&mut bearing.triggers) {
                case.sort_by_key(|symbol| uses[symbol.index()]);
                match case.first() {
                    Some(rarest) => links[rarest.index()].watching.push((at, number)),
                    None => global.push((at, number)),
                }
            }
            bearing.fills.iter().for_each(|symbol| links[symbol.index()].filled_by.push(at));
            for &[symbol, needed] in &bearing.needs {
                links[needed.index()].needed_by.push((symbol, id));
            }
        }
        Self { alphabet, bearings, global, links }
    }

    pub fn contains(&self, axiom: AxiomId) -> bool {
        self.bearings.contains_key(&axiom)
    }

    /// The module of these classes, or the `most` nearest axioms of it.
    pub fn module(
        &self,
        classes: &[Symbol],
        usable: impl Fn(AxiomId) -> bool,
        most: usize,
    ) -> Module {
        let mut module = Module::default();
        module.symbols.extend(classes);
        module.symbols.extend(self.alphabet.is_universal.then_some(Symbol::INDIVIDUALS));
        let mut parked = FxHashMap::<Symbol, Vec<Trigger>>::default();
        let (mut due, mut next) = (self.global.clone(), 0);
        loop {
            for (at, number) in due.drain(..) {
                checkpoint();
                let (&id, bearing) = self.bearings.get_index(at as usize).expect("it is filed");
                let mut case = bearing.triggers[number as usize].iter();
                if module.axioms.len() == most {
                    return module;
                } else if let Some(&missing) = case.find(|it| !module.symbols.contains(*it)) {
                    parked.entry(missing).or_default().push((at, number));
                } else if usable(id) && module.axioms.insert(id) {
                    module.symbols.extend(&bearing.fills);
                }
            }
            let Some(symbol) = module.symbols.get_index(next) else { return module };
            next += 1;
            due.extend(&self.links[symbol.index()].watching);
            due.extend(parked.remove(symbol).into_iter().flatten());
        }
    }

    /// At least the symbols whose module has one of these axioms, nearest first. `None` stands for all.
    pub fn exposed_to<'a>(
        &self,
        axioms: impl Iterator<Item = &'a AxiomId>,
        usable: impl Fn(AxiomId) -> bool,
    ) -> Option<IndexSet<Symbol, FxBuildHasher>> {
        let mut pending: VecDeque<&Bearing> = axioms.map(|id| &self.bearings[id]).collect();
        let mut exposed = IndexSet::default();
        while let Some(bearing) = pending.pop_front() {
            checkpoint();
            for case in &bearing.triggers {
                let &rarest = case.first()?;
                if exposed.insert(rarest) {
                    let filling = self.links[rarest.index()].filled_by.iter();
                    let filling = filling.filter_map(|&at| self.bearings.get_index(at as usize));
                    pending.extend(filling.filter(|(id, _)| usable(**id)).map(|it| it.1));
                }
            }
        }
        let is_everywhere = self.alphabet.is_universal && exposed.contains(&Symbol::INDIVIDUALS);
        (!is_everywhere).then_some(exposed)
    }

    /// A symbol, with all that the told axioms plainly empty if it is empty.
    pub fn resting_on(
        &self,
        symbol: Symbol,
        usable: impl Fn(AxiomId) -> bool,
    ) -> FxHashSet<Symbol> {
        reachable([symbol], |symbol| self.needers(symbol, &usable))
    }

    /// Those of these empty classes that rest on no other. Of some that rest on each other, the first.
    pub fn roots(&self, empty: &[Symbol], usable: impl Fn(AxiomId) -> bool) -> Vec<Symbol> {
        // A class that no earlier one leads to is a root, unless a later one does.
        let unreached = |classes: &mut dyn Iterator<Item = Symbol>| {
            let (mut reached, mut starts) = (FxHashSet::default(), Vec::new());
            for class in classes {
                let mut pending = Vec::from_iter(reached.insert(class).then_some(class));
                starts.extend(&pending);
                while let Some(symbol) = pending.pop() {
                    checkpoint();
                    pending.extend(self.needers(symbol, &usable).filter(|&it| reached.insert(it)));
                }
            }
            starts.reverse();
            starts
        };
        unreached(&mut unreached(&mut empty.iter().copied()).into_iter())
    }

    fn needers(
        &self,
        symbol: Symbol,
        usable: impl Fn(AxiomId) -> bool,
    ) -> impl Iterator<Item = Symbol> {
        let needers = self.links[symbol.index()].needed_by.iter();
        needers.filter(move |&&(_, id)| usable(id)).map(|&(needer, _)| needer)
    }
}
