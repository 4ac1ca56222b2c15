//! Types, instances, equality and property values.

mod merged;

use std::sync::Arc;

use horned_owl::model::{DataProperty, NamedIndividual, ObjectProperty};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Inquiry, Realization};
use crate::engine::Broom;
use crate::error::Result;
use crate::owl::{ClassExpression, EntityKind, Individual, Iri, Literal, ObjectPropertyExpression};
use crate::rules::{Assertion, Concept, IndividualId, Term};
use crate::{Relation, vocabulary};

impl Inquiry<'_> {
    pub fn realization(&mut self) -> Result<Arc<Realization>> {
        if let Some(known) = &self.cache.realization {
            return Ok(known.clone());
        }
        let names = self.ontology.signature.sorted(EntityKind::NamedIndividual);
        let individuals: Vec<IndividualId> = names.iter().map(|name| self.named(name)).collect();
        self.engine.probe(&individuals);
        let taxonomy = self.class_taxonomy()?;
        self.engine.settle()?;
        self.engine.monitor.begin("realising", 0);
        let mut alike: FxHashMap<Vec<Concept>, Vec<usize>> = FxHashMap::default();
        let all_types = self.all_types(&individuals)?;
        let direct = |types: Vec<Concept>| {
            let lowest = |types: &Vec<Concept>| {
                taxonomy.hierarchy.lowest(&self.groups_of(&taxonomy, types)).into_iter().collect()
            };
            alike.entry(types).or_insert_with_key(lowest).clone()
        };
        let types = names.into_iter().zip(all_types.into_iter().map(direct)).collect();
        Ok(self
            .cache
            .realization
            .insert(Arc::new(Realization { classes: taxonomy.hierarchy.clone(), types }))
            .clone())
    }

    pub fn types(&mut self, individual: &Individual, direct: bool) -> Result<Vec<Vec<Iri>>> {
        let individual = self.engine.translator.individual(individual);
        self.engine.settle_if_small()?;
        let types = self.all_types(&[individual])?;
        // After a change, only the order among this individual's own types has to be found again.
        let taxonomy = match self.cache.classes.clone() {
            Some(taxonomy) => taxonomy,
            None => {
                let names =
                    types[0].iter().filter_map(|&class| self.engine.translator.class_name(class));
                let mut names: Vec<Iri> = names
                    .filter(|name| self.ontology.signature.contains(EntityKind::Class, name))
                    .cloned()
                    .collect();
                names.sort_unstable();
                self.taxonomy_of(names)?
            }
        };
        let groups = self.groups_of(&taxonomy, &types[0]);
        Ok(taxonomy.hierarchy.members(&if direct {
            taxonomy.hierarchy.lowest(&groups)
        } else {
            groups
        }))
    }

    pub fn instances(&mut self, class: &ClassExpression, direct: bool) -> Result<Vec<Iri>> {
        self.engine.settle()?;
        let mut instances = self.everyone();
        if let ClassExpression::Class(class) = class {
            let class = self.engine.translator.class(&class.0);
            instances = self.members(class, &instances)?;
        } else {
            let (inside, outside) = (self.inside(class)?, self.outside(class)?);
            for above in self.engine.subsumers(inside, |_| true)?.unwrap_or(vec![Concept::BOTTOM]) {
                instances = self.members(above, &instances)?;
            }
            instances =
                self.impossible(instances, |individual| Assertion::Is(individual, outside))?;
        }
        if direct {
            let taxonomy = self.class_taxonomy()?;
            for group in self.class_groups(&taxonomy, Relation::Sub { direct: true }, class)? {
                let below =
                    self.engine.translator.class(&taxonomy.hierarchy.groups[group].members[0]);
                let indirect: FxHashSet<_> = self.members(below, &instances)?.into_iter().collect();
                instances.retain(|individual| !indirect.contains(individual));
            }
        }
        Ok(self.names(instances))
    }

    pub fn group_same(&mut self, names: &[Iri]) -> Result<Vec<Vec<Iri>>> {
        let mut remaining: FxHashSet<&Iri> = names.iter().collect();
        let mut groups = Vec::new();
        for name in names {
            if remaining.contains(name) {
                let mut group = self.same_individuals(&NamedIndividual(name.clone()).into())?;
                group.retain(|member| remaining.remove(member));
                groups.push(group);
            }
        }
        Ok(groups)
    }

    pub fn same_individuals(&mut self, individual: &Individual) -> Result<Vec<Iri>> {
        let id = self.engine.translator.individual(individual);
        let aliases = self.engine.aliases(id)?;
        let mut names = self.names(aliases);
        if let Individual::Named(own) = individual {
            names.insert(names.partition_point(|name| *name < own.0), own.0.clone());
        }
        Ok(names)
    }

    pub fn different_individuals(&mut self, individual: &Individual) -> Result<Vec<Iri>> {
        let one = Term::Individual(self.engine.translator.individual(individual));
        self.names_that_cannot(|other| Assertion::Same(one, other))
    }

    pub fn object_property_values(
        &mut self,
        property: &ObjectPropertyExpression,
        source: &Individual,
        negative: bool,
    ) -> Result<Vec<Iri>> {
        let (source, role) =
            (self.engine.translator.individual(source), self.engine.translator.role(property));
        if negative {
            return self.names_that_cannot(|target| {
                Assertion::Related(Term::Individual(source), role, target)
            });
        }
        self.engine.settle_if_small()?;
        let targets = self.engine.targets(source, role)?;
        Ok(self.names(targets))
    }

    pub fn edges(&mut self) -> Result<Vec<(Iri, Iri, Iri)>> {
        let signature = &self.ontology.signature;
        let properties = signature.sorted(EntityKind::ObjectProperty);
        let names = signature.sorted(EntityKind::NamedIndividual);
        let individuals: Vec<IndividualId> = names.iter().map(|name| self.named(name)).collect();
        let role = |it: &Iri| self.engine.translator.role(&ObjectProperty(it.clone()).into());
        let roles: Vec<_> = properties.iter().map(role).collect();
        self.engine.settle()?;
        self.engine.monitor.begin("finding edges", names.len());
        let mut edges = Vec::new();
        for (name, source) in names.iter().zip(individuals) {
            self.engine.monitor.advance(1)?;
            for at in self.engine.roles_from(source, &roles)? {
                let targets = self.engine.targets(source, roles[at])?;
                let edge = |target| (name.clone(), properties[at].clone(), target);
                edges.extend(self.names(targets).into_iter().map(edge));
            }
        }
        Ok(edges)
    }

    pub fn data_property_values(
        &mut self,
        property: &Iri,
        source: &Individual,
    ) -> Result<Vec<Literal>> {
        let (source, role) = self.read(|translator| {
            Ok((translator.individual(source), translator.data_role(property)?))
        })?;
        let values = self.engine.certain_values(source, role)?;
        let mut literals: Vec<Literal> =
            values.into_iter().map(|value| self.engine.translator.literal(value)).collect();
        literals.sort();
        Ok(literals)
    }

    pub fn data_property_sources(
        &mut self,
        property: &Iri,
        value: &Literal,
        negative: bool,
    ) -> Result<Vec<Iri>> {
        if &**property == vocabulary::TOP_DATA_PROPERTY {
            return Ok(if negative {
                Vec::new()
            } else {
                self.ontology.signature.sorted(EntityKind::NamedIndividual)
            });
        }
        let has_value =
            ClassExpression::DataHasValue { dp: DataProperty(property.clone()), l: value.clone() };
        let class = if negative {
            ClassExpression::ObjectComplementOf(has_value.into())
        } else {
            has_value
        };
        self.instances(&class, false)
    }

    fn all_types(&mut self, individuals: &[IndividualId]) -> Result<Vec<Vec<Concept>>> {
        let refuted = self.refuted_by_merging(individuals, |_| true)?;
        self.engine.types_among(individuals, |at, class| !refuted.contains(&(at, class)))
    }

    fn members(&mut self, class: Concept, among: &[IndividualId]) -> Result<Vec<IndividualId>> {
        let refuted = self.refuted_by_merging(among, |other| other == class)?;
        let left = among.iter().enumerate().filter(|&(at, _)| !refuted.contains(&(at, class)));
        self.engine.members(class, &Vec::from_iter(left.map(|(_, &individual)| individual)))
    }

    fn names_that_cannot(&mut self, assertion: impl Fn(Term) -> Assertion) -> Result<Vec<Iri>> {
        self.engine.settle()?;
        let everyone = self.everyone();
        let found = self.impossible(everyone, assertion)?;
        Ok(self.names(found))
    }

    /// Those individuals of which an assertion holds in no preferred interpretation.
    fn impossible(
        &mut self,
        individuals: Vec<IndividualId>,
        assertion: impl Fn(Term) -> Assertion,
    ) -> Result<Vec<IndividualId>> {
        self.engine.monitor.begin("testing individuals", individuals.len());
        let mut found = Vec::new();
        let mut broom = Broom::new(self.engine);
        for individual in individuals {
            self.engine.monitor.advance(1)?;
            broom.sweep(self.engine);
            if !self.engine.is_possible(&vec![assertion(Term::Individual(individual))].into())? {
                found.push(individual);
            }
        }
        Ok(found)
    }

    fn named(&mut self, name: &Iri) -> IndividualId {
        self.engine.translator.individual(&NamedIndividual(name.clone()).into())
    }

    fn everyone(&self) -> Vec<IndividualId> {
        let named = &self.engine.translator.rules.named;
        (0..named.len() as u32).filter(|&index| named[index as usize]).map(IndividualId).collect()
    }

    /// The names of those of these individuals that the knowledge base names, sorted.
    fn names(&self, individuals: Vec<IndividualId>) -> Vec<Iri> {
        let translator = &self.engine.translator;
        let name = |IndividualId(index): IndividualId| match &translator.individuals[index as usize]
        {
            Individual::Named(name) if translator.rules.named[index as usize] => {
                Some(name.0.clone())
            }
            _ => None,
        };
        let mut names: Vec<Iri> = individuals.into_iter().filter_map(name).collect();
        names.sort_unstable();
        names
    }
}
