//! Each question, put to the reasoner.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{SubClassOf, SubObjectPropertyExpression};
use rustc_hash::FxHashSet;
use scops_reasoner::owl::{
    Axiom, ClassExpression, EntityKind, Individual, Iri, Literal, ObjectPropertyExpression,
};
use scops_reasoner::vocabulary::{BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY};
use scops_reasoner::{Answer, Error, KnowledgeBase, Monitor, Reasoner, Relation, Warning};

use super::outline::{Direction, View};
use super::{Reply, warnings};
use crate::protocol::{
    Body, Diagnosis, HierarchyOf, Member, Question, Refusal, RefusalKind, Response, Selection,
    Synset,
};
use crate::report::{Door, Emptiness};

pub(super) type Result<T> = std::result::Result<T, Refusal>;

const ALL_ABOVE: Relation = Relation::Super { direct: false };
const ALL_BELOW: Relation = Relation::Sub { direct: false };

pub(super) fn answer(base: &mut KnowledgeBase, monitor: &Monitor, question: Question) -> Reply {
    let start = Instant::now();
    let setting = |key| base.settings().get(key).unwrap_or_default();
    let hint = match (setting("semantics"), setting("tolerate")) {
        ("preferential" | "coherent", "weighted") => ". To let facts fail, set tolerate=assertions",
        ("preferential" | "coherent", "assertions") => ". To let rules fail too, set tolerate=all",
        _ => "",
    };
    let literals = literals_needed(base, &question);
    let reasoner = base.reasoner(monitor);
    let mut asker = Asker { reasoner, hint, literals, warnings: Arc::default(), remark: None };
    match asker.answer(question) {
        Ok(mut body) => {
            let Asker { mut remark, warnings, .. } = asker;
            if let Body::Diagnosis(Diagnosis::Conflicts(_, roots) | Diagnosis::Repair(_, roots)) =
                &mut body
                && let Some(emptiness) = Emptiness::check(base, monitor, start, Door::Owllink)?
            {
                remark = Some(emptiness.warning(|class| format!("<{class}>")));
                *roots = emptiness.found;
            }
            let parts = remark.into_iter().chain(warnings::summary(&warnings));
            Ok(Response { body, warning: parts.reduce(|first, second| first + "; " + &second) })
        }
        Err(refusal) if refusal.kind == RefusalKind::UnsatisfiableKb => {
            Err(refusal.kind.because(asker.inconsistency()))
        }
        Err(refusal) => Err(refusal),
    }
}

/// The literals of all data property assertions, if `question` needs them. There is no end to the
/// values that an individual is known not to have, so only these are tried.
fn literals_needed(base: &KnowledgeBase, question: &Question) -> Vec<Literal> {
    let Question::Set(Selection::DataLinks { value: None, negative: true, .. }, _) = question
    else {
        return Vec::new();
    };
    let literals = base.axioms().filter_map(|axiom| match axiom.component {
        Axiom::DataPropertyAssertion(assertion) => Some(assertion.to),
        Axiom::NegativeDataPropertyAssertion(assertion) => Some(assertion.to),
        _ => None,
    });
    literals.collect::<BTreeSet<_>>().into_iter().collect()
}

/// A reasoner that remembers the warnings on its answers.
pub(super) struct Asker<'a> {
    reasoner: Reasoner<'a>,
    /// What to try if the knowledge base is inconsistent.
    hint: &'static str,
    warnings: Arc<[Warning]>,
    /// What is to be said about this answer alone.
    pub remark: Option<String>,
    /// The told literals, for the one question that ranges over them.
    pub literals: Vec<Literal>,
}

impl<'a> Asker<'a> {
    pub fn ask<T>(
        &mut self,
        question: impl FnOnce(&mut Reasoner<'a>) -> std::result::Result<Answer<T>, Error>,
    ) -> Result<T> {
        let answer = question(&mut self.reasoner)?;
        self.warnings = answer.warnings;
        Ok(answer.value)
    }

    pub fn entails(&mut self, axiom: impl Into<Axiom>) -> Result<bool> {
        self.ask(|r| r.entails(&[axiom.into()]))
    }

    fn answer(&mut self, question: Question) -> Result<Body> {
        use Question::*;
        Ok(match question {
            Classify => self.ask(Reasoner::class_hierarchy).map(|_| Body::Ok)?,
            Realize => self.ask(Reasoner::realization).map(|_| Body::Ok)?,
            IsSatisfiable => Body::Boolean(self.is_satisfiable()?),
            Cost => Body::Cost(self.ask(Reasoner::cost)?),
            Warnings => {
                self.ask(Reasoner::is_consistent)?;
                Body::Warnings(std::mem::take(&mut self.warnings))
            }
            Conflicts { limit } => Body::Diagnosis(match self.ask(Reasoner::is_consistent)? {
                true => Diagnosis::Conflicts(self.ask(|r| r.conflicts(limit))?, None),
                false => Diagnosis::Inconsistent(self.ask(Reasoner::one_conflict)?),
            }),
            MinimalModels { limit } => {
                let mut models = self.ask(|r| r.minimal_models(limit.saturating_add(1)))?;
                let is_cut = models.len() > limit;
                models.truncate(limit);
                Body::MinimalModels(models, is_cut)
            }
            Explanation { axiom, supports } => {
                Body::Diagnosis(Diagnosis::Explanation(self.ask(|r| r.explain(&axiom, supports))?))
            }
            Repair => Body::Diagnosis(Diagnosis::Repair(self.ask(Reasoner::repair)?, None)),
            IsEntailed(axioms) => Body::Boolean(self.ask(|r| r.entails(&axioms))?),
            IsEntailedDirect(axiom) => Body::Boolean(self.is_direct(axiom)?),
            IsPossible(axioms) => Body::Boolean(self.ask(|r| r.is_possible(&axioms))?),
            IsClassSatisfiable(class) => Body::Boolean(self.ask(|r| r.is_satisfiable(&class))?),
            IsObjectPropertySatisfiable(property) => {
                let same = self.ask(|r| r.object_properties(Relation::Equivalent, &property))?;
                let mut named = same.iter().flatten().filter_map(|p| p.as_property());
                Body::Boolean(!named.any(|p| p.is_as(BOTTOM_OBJECT_PROPERTY)))
            }
            IsDataPropertySatisfiable(property) => {
                let same = self.ask(|r| r.data_properties(Relation::Equivalent, &property))?;
                Body::Boolean(!same.iter().flatten().any(|p| p.is_as(BOTTOM_DATA_PROPERTY)))
            }
            ClassHierarchy(root) => {
                let hierarchy = self.ask(Reasoner::class_hierarchy)?;
                let view = View::new(&hierarchy, entity(EntityKind::Class));
                Body::Hierarchy(HierarchyOf::Classes, view.outline(root.as_ref()))
            }
            ObjectPropertyHierarchy { root, inverses } => {
                let hierarchy = self.ask(Reasoner::object_property_hierarchy)?;
                let of = match inverses {
                    true => HierarchyOf::ObjectPropertiesAndInverses,
                    false => HierarchyOf::ObjectProperties,
                };
                Body::Hierarchy(
                    of,
                    View::new(&hierarchy, property(inverses)).outline(root.as_ref()),
                )
            }
            DataPropertyHierarchy(root) => {
                let hierarchy = self.ask(Reasoner::data_property_hierarchy)?;
                let view = View::new(&hierarchy, entity(EntityKind::DataProperty));
                Body::Hierarchy(HierarchyOf::DataProperties, view.outline(root.as_ref()))
            }
            AllTypes { group_same } => Body::AllTypes(self.all_types(group_same)?),
            PropertyValues(individual) => Body::PropertyValues(self.property_values(&individual)?),
            Set(selection, form) => Body::Set(form, self.select(selection, form.has_synsets())?),
        })
    }

    fn is_satisfiable(&mut self) -> Result<bool> {
        let consistent = self.ask(Reasoner::is_consistent)?;
        self.remark = if consistent {
            let cost = self.ask(Reasoner::cost)?;
            let remark = format!("some weighted axioms cannot hold: the least cost is {cost}");
            (!cost.is_zero()).then_some(remark)
        } else {
            Some(self.inconsistency())
        };
        Ok(consistent)
    }

    fn inconsistency(&mut self) -> String {
        let conflict = match self.ask(Reasoner::one_conflict) {
            Ok(axioms) => warnings::shortened(axioms.iter().map(|a| a.component.as_functional()))
                .map(|axioms| format!(". One conflict: {axioms}")),
            Err(refusal) => Some(format!(". No conflict can be shown: {}", refusal.message)),
        };
        format!("{}{}{}", Error::Inconsistent, conflict.unwrap_or_default(), self.hint)
    }

    fn select(&mut self, selection: Selection, grouped: bool) -> Result<Vec<Synset>> {
        use Selection::*;
        let individuals = match selection {
            Instances { of, direct } => self.ask(|r| r.instances(&of, direct))?,
            Different(individual) => self.ask(|r| r.different_individuals(&individual))?,
            Targets { property, source, negative } => {
                self.ask(|r| r.object_property_values(&property, &source, negative))?
            }
            DataSources { property, value, negative } => {
                self.ask(|r| r.data_property_sources(&property, &value, negative))?
            }
            Classes(relation, class) => {
                return Ok(synsets(EntityKind::Class, self.ask(|r| r.classes(relation, &class))?));
            }
            Types { of, direct } => {
                return Ok(synsets(EntityKind::Class, self.ask(|r| r.types(&of, direct))?));
            }
            DataProperties(relation, property) => {
                let groups = self.ask(|r| r.data_properties(relation, &property))?;
                return Ok(synsets(EntityKind::DataProperty, groups));
            }
            ObjectProperties { relation, of, inverses } => {
                return self.object_properties(relation, &of, inverses);
            }
            Same(individual) => return self.same(individual).map(|same| vec![same]),
            DataTargets { property, source } => {
                let values = self.ask(|r| r.data_property_values(&property, &source))?;
                return Ok(vec![values.into_iter().map(Member::Literal).collect()]);
            }
            ObjectLinks { source, target, negative } => {
                return self.object_links(source.as_ref(), target.as_ref(), negative);
            }
            DataLinks { source, value, negative } => {
                return self.data_links(source.as_ref(), value.as_ref(), negative);
            }
        };
        let groups =
            if grouped { self.ask(|r| r.group_same(&individuals))? } else { vec![individuals] };
        Ok(synsets(EntityKind::NamedIndividual, groups))
    }

    fn same(&mut self, individual: Individual) -> Result<Synset> {
        let named = self.ask(|r| r.same_individuals(&individual))?;
        let mut same = members(EntityKind::NamedIndividual, named);
        if matches!(individual, Individual::Anonymous(_)) {
            same.push(Member::Individual(individual));
        }
        Ok(same)
    }

    fn object_properties(
        &mut self,
        relation: Relation,
        of: &ObjectPropertyExpression,
        inverses: bool,
    ) -> Result<Vec<Synset>> {
        let show = property(inverses);
        let direction = match relation {
            Relation::Sub { direct: true } => Some(Direction::Down),
            Relation::Super { direct: true } => Some(Direction::Up),
            _ => None,
        };
        if let Some(direction) = direction {
            let hierarchy = self.ask(Reasoner::object_property_hierarchy)?;
            let view = View::new(&hierarchy, &show);
            if let Some(group) = view.group_of(of) {
                return Ok(view.synsets(&view.nearest(group, direction)));
            }
        }
        let groups = self.ask(|r| r.object_properties(relation, of))?;
        let shown = groups.iter().map(|group| group.iter().filter_map(&show).collect::<Synset>());
        Ok(shown.filter(|synset| !synset.is_empty()).collect())
    }

    fn all_types(&mut self, group_same: bool) -> Result<Vec<(Synset, Vec<Synset>)>> {
        let realization = self.ask(Reasoner::realization)?;
        let individuals = realization.types.iter().map(|(individual, _)| individual.clone());
        let groups = if group_same {
            self.ask(|r| r.group_same(&individuals.collect::<Vec<_>>()))?
        } else {
            individuals.map(|individual| vec![individual]).collect()
        };
        let view = View::new(&realization.classes, entity(EntityKind::Class));
        let row = |same: Vec<Iri>| {
            let found = realization.types.binary_search_by(|(other, _)| other.cmp(&same[0]));
            let (_, types) = &realization.types[found.expect("the individuals are sorted")];
            (members(EntityKind::NamedIndividual, same), view.synsets(types))
        };
        Ok(groups.into_iter().map(row).collect())
    }

    /// Whether the axiom holds strictly, with no named entity between its two sides.
    fn is_direct(&mut self, axiom: Axiom) -> Result<bool> {
        match &axiom {
            Axiom::SubClassOf(SubClassOf { sub, sup }) => Ok(self.entails(axiom.clone())?
                && !self.entails(SubClassOf { sub: sup.clone(), sup: sub.clone() })?
                && are_apart(
                    self.ask(|r| r.classes(ALL_ABOVE, sub))?,
                    self.ask(|r| r.classes(ALL_BELOW, sup))?,
                )),
            Axiom::ClassAssertion(assertion) => match &assertion.ce {
                ClassExpression::Class(class) => {
                    Ok(holds(&self.ask(|r| r.types(&assertion.i, true))?, &class.0))
                }
                class => Ok(self.entails(axiom.clone())?
                    && are_apart(
                        self.ask(|r| r.types(&assertion.i, false))?,
                        self.ask(|r| r.classes(ALL_BELOW, class))?,
                    )),
            },
            Axiom::SubObjectPropertyOf(inclusion) => {
                let SubObjectPropertyExpression::ObjectPropertyExpression(sub) = &inclusion.sub
                else {
                    return Err(RefusalKind::Semantic.because("a chain has no direct parent"));
                };
                let mut above = self.ask(|r| r.object_properties(ALL_ABOVE, sub))?;
                let below = self.ask(|r| r.object_properties(ALL_BELOW, &inclusion.sup))?;
                let strictly = holds(&above, &inclusion.sup) || holds(&below, sub);
                above.retain(|group| group.iter().any(|p| p.as_property().is_some()));
                Ok(strictly && are_apart(above, below))
            }
            Axiom::SubDataPropertyOf(inclusion) => {
                let above = self.ask(|r| r.data_properties(ALL_ABOVE, &inclusion.sub))?;
                let below = self.ask(|r| r.data_properties(ALL_BELOW, &inclusion.sup))?;
                let strictly = holds(&above, &inclusion.sup.0) || holds(&below, &inclusion.sub.0);
                Ok(strictly && are_apart(above, below))
            }
            _ => Err(RefusalKind::Syntax.because(
                "IsEntailedDirect takes SubClassOf, SubObjectPropertyOf, SubDataPropertyOf or \
                 ClassAssertion",
            )),
        }
    }
}

fn holds<T: PartialEq>(groups: &[Vec<T>], member: &T) -> bool {
    groups.iter().any(|group| group.contains(member))
}

fn are_apart<T: Eq + std::hash::Hash>(first: Vec<Vec<T>>, second: Vec<Vec<T>>) -> bool {
    let first: FxHashSet<T> = first.into_iter().flatten().collect();
    !second.iter().flatten().any(|member| first.contains(member))
}

pub(super) fn members(kind: EntityKind, entities: Vec<Iri>) -> Vec<Member> {
    entities.into_iter().map(|iri| Member::Entity(kind, iri)).collect()
}

fn synsets(kind: EntityKind, groups: Vec<Vec<Iri>>) -> Vec<Synset> {
    groups.into_iter().map(|group| members(kind, group)).collect()
}

fn entity(kind: EntityKind) -> impl Fn(&Iri) -> Option<Member> {
    move |iri| Some(Member::Entity(kind, iri.clone()))
}

/// Shows named properties, and their inverses if those are wanted.
pub(super) fn property(inverses: bool) -> impl Fn(&ObjectPropertyExpression) -> Option<Member> {
    move |p| (inverses || p.as_property().is_some()).then(|| Member::Property(p.clone()))
}
