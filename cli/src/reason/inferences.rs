//! What `reason` has worked out, as sorted lists of IRIs that every format shares.

use std::sync::Arc;

use scops_reasoner::owl::Iri;
use scops_reasoner::vocabulary::{NOTHING, THING};
use scops_reasoner::{BOTTOM, Cost, Error, Group, Realization};

use crate::input::Input;

/// What is worked out only on request.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Extra {
    /// The names that denote one individual
    Same,
    /// The object property assertions between named individuals
    Edges,
}

pub struct Inferences {
    pub cost: Cost,
    pub realization: Arc<Realization>,
    /// The groups of two or more names for one individual.
    pub same: Option<Vec<Vec<Iri>>>,
    /// Subject, property and object.
    pub edges: Option<Vec<(Iri, Iri, Iri)>>,
}

impl Inferences {
    pub fn of(input: &mut Input, extras: &[Extra]) -> Result<Self, Error> {
        let cost = input.ask(|reasoner| reasoner.cost())?;
        let realization = input.ask(|reasoner| reasoner.realization())?;
        let (mut same, mut edges) = (None, None);
        if extras.contains(&Extra::Same) {
            let names: Vec<Iri> = realization.types.iter().map(|(name, _)| name.clone()).collect();
            let groups = input.ask(|reasoner| reasoner.group_same(&names))?.into_iter();
            same = Some(sorted(groups.filter(|group| group.len() > 1)));
        }
        if extras.contains(&Extra::Edges) {
            edges = Some(input.ask(|reasoner| reasoner.edges())?);
        }
        Ok(Self { cost, realization, same, edges })
    }

    pub fn groups(&self) -> &[Group<Iri>] {
        self.realization.classes.groups()
    }

    /// The unsatisfiable classes other than `owl:Nothing`.
    pub fn unsatisfiable(&self) -> Vec<&Iri> {
        self.groups()[BOTTOM].members.iter().filter(|class| class.as_ref() != NOTHING).collect()
    }

    /// The groups of two or more equivalent satisfiable classes.
    pub fn equivalent(&self) -> Vec<&[Iri]> {
        let groups = self.satisfiable().map(|group| &group.members[..]);
        sorted(groups.filter(|members| members.len() > 1))
    }

    /// Each satisfiable class other than `owl:Thing`, with its direct superclasses.
    pub fn superclasses(&self) -> Vec<(&Iri, Vec<&Iri>)> {
        let classes = self.satisfiable().flat_map(|group| {
            group.members.iter().map(|class| (class, self.members(&group.parents)))
        });
        sorted(classes.filter(|(class, _)| class.as_ref() != THING))
    }

    /// Each named individual with its direct types.
    pub fn types(&self) -> impl Iterator<Item = (&Iri, Vec<&Iri>)> {
        self.realization.types.iter().map(|(individual, groups)| (individual, self.members(groups)))
    }

    fn satisfiable(&self) -> impl Iterator<Item = &Group<Iri>> {
        self.groups().iter().enumerate().filter(|(at, _)| *at != BOTTOM).map(|(_, group)| group)
    }

    /// The classes in these groups, without `owl:Thing`.
    fn members(&self, groups: &[usize]) -> Vec<&Iri> {
        let classes = groups.iter().flat_map(|&group| &self.groups()[group].members);
        sorted(classes.filter(|class| class.as_ref() != THING))
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items
}
