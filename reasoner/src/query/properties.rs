//! The property hierarchies.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::Arc;

use horned_owl::model::{
    DataProperty, DisjointDataProperties, DisjointObjectProperties, ObjectProperty,
};
use rustc_hash::FxHashMap;

use super::{Inquiry, Taxonomy};
use crate::error::Result;
use crate::hierarchy::Groups;
use crate::owl::{Axiom, EntityKind, Iri, ObjectPropertyExpression, iri};
use crate::rules::Role;
use crate::{BOTTOM, Relation, TOP, vocabulary};
use horned_owl::model::ObjectPropertyExpression::{
    InverseObjectProperty as Inverse, ObjectProperty as Named,
};

impl Inquiry<'_> {
    pub fn object_property_taxonomy(&mut self) -> Result<Arc<Taxonomy<ObjectPropertyExpression>>> {
        if let Some(known) = &self.cache.object_properties {
            return Ok(known.clone());
        }
        let extremes = [vocabulary::TOP_OBJECT_PROPERTY, vocabulary::BOTTOM_OBJECT_PROPERTY];
        let mut properties = extremes.map(|extreme| Named(ObjectProperty(iri(extreme)))).to_vec();
        for name in self.ontology.signature.sorted(EntityKind::ObjectProperty) {
            properties.extend([Named(ObjectProperty(name.clone())), Inverse(ObjectProperty(name))]);
        }
        let roles: Vec<_> =
            properties.iter().map(|property| Some(self.engine.translator.role(property))).collect();
        let subsumers = self.role_subsumers(&roles)?;
        Ok(self.cache.object_properties.insert(Taxonomy::new(properties, subsumers)).clone())
    }

    pub fn data_property_taxonomy(&mut self) -> Result<Arc<Taxonomy<Iri>>> {
        if let Some(known) = &self.cache.data_properties {
            return Ok(known.clone());
        }
        let mut properties =
            vec![iri(vocabulary::TOP_DATA_PROPERTY), iri(vocabulary::BOTTOM_DATA_PROPERTY)];
        properties.extend(self.ontology.signature.sorted(EntityKind::DataProperty));
        // Only the top has no role. Nothing is equivalent to it, since no model needs all values.
        let roles: Vec<_> = properties
            .iter()
            .map(|property| self.engine.translator.data_role(property).ok())
            .collect();
        let subsumers = self.role_subsumers(&roles)?;
        Ok(self.cache.data_properties.insert(Taxonomy::new(properties, subsumers)).clone())
    }

    pub fn object_properties(
        &mut self,
        relation: Relation,
        property: &ObjectPropertyExpression,
    ) -> Result<Vec<Vec<ObjectPropertyExpression>>> {
        let taxonomy = self.object_property_taxonomy()?;
        let property = match property {
            Inverse(it)
                if taxonomy.group_of.contains_key(&Named(it.clone()))
                    && !taxonomy.group_of.contains_key(property) =>
            {
                &Named(it.clone())
            }
            _ => property,
        };
        self.related(&taxonomy, relation, property, |pair| {
            Some(DisjointObjectProperties(pair.into()).into())
        })
    }

    pub fn data_properties(&mut self, relation: Relation, property: &Iri) -> Result<Vec<Vec<Iri>>> {
        let taxonomy = self.data_property_taxonomy()?;
        self.related(&taxonomy, relation, property, |pair| {
            let has_top = pair.iter().any(|property| &**property == vocabulary::TOP_DATA_PROPERTY);
            (!has_top).then(|| DisjointDataProperties(pair.map(DataProperty).into()).into())
        })
    }

    /// `disjointness` is the axiom that two satisfiable properties are disjoint, if they can be.
    fn related<T: Clone + Ord + Hash>(
        &mut self,
        taxonomy: &Taxonomy<T>,
        relation: Relation,
        property: &T,
        disjointness: impl Fn([T; 2]) -> Option<Axiom>,
    ) -> Result<Vec<Vec<T>>> {
        let hierarchy = &taxonomy.hierarchy;
        let groups = match (relation, taxonomy.group_of.get(property).copied()) {
            (Relation::Disjoint, Some(BOTTOM)) => (0..hierarchy.groups.len()).collect(),
            (Relation::Disjoint, _) => hierarchy.select(TOP, |other| {
                disjointness([property.clone(), other.clone()])
                    .map_or(Ok(false), |axiom| self.entails(&[axiom]))
            })?,
            (_, Some(group)) => hierarchy.relatives(group, relation),
            (Relation::Sub { .. }, None) => Groups::from([BOTTOM]),
            (Relation::Super { .. }, None) => Groups::from([TOP]),
            (Relation::Equivalent, None) => return Ok(vec![vec![property.clone()]]),
        };
        Ok(hierarchy.members(&groups))
    }

    /// For each role, the positions of those above it; `None` if it is unsatisfiable.
    fn role_subsumers(&mut self, roles: &[Option<Role>]) -> Result<Vec<Option<Vec<usize>>>> {
        let mut positions: FxHashMap<Role, Vec<usize>> = FxHashMap::default();
        for (position, role) in roles.iter().enumerate() {
            role.inspect(|&role| positions.entry(role).or_default().push(position));
        }
        let is_composite = |&role: &Role| {
            !self.engine.translator.rules.roles.is_simple(role) && role != Role::UNIVERSAL
        };
        let composite: Vec<Role> = positions.keys().copied().filter(is_composite).collect();
        self.engine.settle()?;
        self.engine.monitor.begin("classifying properties", roles.len());
        let (mut known, mut subsumers) = (FxHashMap::default(), Vec::new());
        for &role in roles {
            self.engine.monitor.advance(1)?;
            let Some(role) = role else {
                subsumers.push(Some(Vec::new()));
                continue;
            };
            // What is above an inverse is the inverse of what is above its property.
            let orient = |other: Role| if role.is_inverse() { other.inverse() } else { other };
            if let Entry::Vacant(slot) = known.entry(orient(role)) {
                slot.insert(self.engine.super_roles(orient(role), &composite)?);
            }
            let above = |above: &Vec<Role>| {
                above
                    .iter()
                    .filter_map(|&it| positions.get(&orient(it)))
                    .flatten()
                    .copied()
                    .collect()
            };
            subsumers.push(known[&orient(role)].as_ref().map(above));
        }
        Ok(subsumers)
    }
}
