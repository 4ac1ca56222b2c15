//! What the translator hands to the engine: the axioms that hold of every element, as rules.
//!
//! A [`Concept`] is something that can be true of an element. Every rule is triggered by concepts
//! that are true, so nothing happens where nothing is known. A weighted axiom is a rule with one
//! more way out, its *escape*, which has a price.

mod join;
mod paths;
mod rivalries;
mod roles;

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::cost::Price;
use crate::datatypes::{Value, ValueSet};
use crate::interrupt::{Huge, checkpoint};
use crate::ontology::AxiomId;
use crate::owl::Axiom;
pub(crate) use join::{Call, Join, Move, Premise, Relation};
pub(crate) use rivalries::Rivalry;
pub(crate) use roles::{Inclusion, Role, Roles, reachable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Concept(pub u32);

impl Concept {
    /// True of an element exactly when it exists.
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);
    /// See [`Meaning::Crowded`].
    pub const CROWDED: Self = Self(2);
}

pub(crate) type Concepts = SmallVec<[Concept; 4]>;

/// A named or anonymous individual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct IndividualId(pub u32);

/// A data value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ValueId(pub u32);

/// A weighted axiom that rules refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SoftId(pub u32);

pub(crate) struct Soft {
    pub id: AxiomId,
    pub price: Price,
    pub axiom: Axiom,
}

/// What a concept says beyond the rules that it triggers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Auxiliary,
    /// A named class, by its index in the translator's list.
    Class(u32),
    /// The element is this individual.
    Nominal(IndividualId),
    /// The element is one of the named individuals.
    Named,
    /// The element is related to itself.
    Loop(Role),
    /// The element has this many neighbours in `filler`.
    AtLeast {
        count: u32,
        role: Role,
        filler: Concept,
    },
    /// The element is related to this individual or value.
    HasValue(Role, Term),
    /// The data value is in this one of [`Rules::ranges`].
    Range(u32),
    /// The data value is inside or outside a range with an unknown datatype in it.
    Opaque,
    /// The data value is that of this literal of an unknown datatype.
    OpaqueValue(ValueId),
    /// The axiom fails at this element. The second field is its [`Meaning::Excepted`].
    Escape(SoftId, Concept),
    /// An axiom fails at this element, which is therefore one of a few individuals.
    Excuse,

    // The others are *global*: they are true or false of the interpretation as a whole.
    /// An axiom that is charged once fails.
    Switch(SoftId),
    /// The [`Meaning::Escape`] is true of some element.
    Excepted(Concept),
    /// An unnamed element is counted by a nominal that is not its parent.
    Crowded,
    Everywhere(Concept),
    Somewhere(Concept),
}

impl Meaning {
    pub fn is_opaque(self) -> bool {
        matches!(self, Self::Opaque | Self::OpaqueValue(_))
    }

    /// Whether it lets a weighted axiom fail.
    fn is_way_out(self) -> bool {
        matches!(self, Self::Escape(..) | Self::Excuse | Self::Switch(_))
    }

    pub fn is_global(self) -> bool {
        self.is_permission() || matches!(self, Self::Everywhere(_) | Self::Somewhere(_))
    }

    /// Whether it is a global concept that only ever gives rules a way out.
    pub fn is_permission(self) -> bool {
        matches!(self, Self::Switch(_) | Self::Excepted(_) | Self::Crowded)
    }
}

/// `body₁(x) ∧ … → head₁(x) ∨ …`
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub body: Concepts,
    pub head: Concepts,
}

/// What a concept demands of an element's neighbours along a role, `unless` the element has one
/// of some other concepts.
#[derive(Clone, Debug)]
pub(crate) struct Restriction {
    pub role: Role,
    pub demand: Demand,
    pub unless: Concepts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    All(Concept),
    AtMost(u32, Qualifier),
}

/// Which neighbours are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Qualifier {
    With(Concept),
    /// Each neighbour is counted or else takes this concept.
    Without(Concept),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RestrictionId(u32);

/// Someone that an assertion is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Individual(IndividualId),
    Value(ValueId),
    Variable(u32),
    DataVariable(u32),
}

/// A statement about particular elements. `C` is how classes are given.
#[derive(Clone, Debug)]
pub(crate) enum Assertion<C = Concept> {
    Is(Term, C),
    Related(Term, Role, Term),
    Unrelated(Term, Role, Term),
    Same(Term, Term),
    Different(Vec<Term>),
}

#[derive(Default)]
struct Triggered {
    /// Rules with no other concept in their body.
    alone: Vec<u32>,
    /// The other rules, under one of their other body concepts.
    with: FxHashMap<Concept, SmallVec<[u32; 2]>>,
    /// Learned rules, which hold of witnesses before these are worked out.
    lemmas: Vec<u32>,
    rivalries: Vec<Rivalry>,
    restrictions: Vec<RestrictionId>,
    /// Whether one of them can take a step over the universal role.
    is_universal: bool,
}

#[derive(Default)]
pub(crate) struct Rules {
    meanings: Vec<Meaning>,
    triggered: Vec<Triggered>,
    rules: Vec<Rule>,
    restrictions: Vec<Restriction>,
    /// By rivalry.
    truces: Vec<Concepts>,
    paths: paths::Paths,
    /// The concepts that by themselves lead to a new element.
    generative: FxHashSet<Concept>,
    everywhere: FxHashMap<Concept, Concept>,
    pub roles: Roles,
    pub joins: Vec<Arc<Join>>,
    pub softs: Vec<Soft>,
    pub values: IndexSet<Value, FxBuildHasher>,
    pub ranges: Vec<ValueSet>,
    /// The [`Meaning::OpaqueValue`] of each value of an unknown datatype.
    pub opaque_values: FxHashMap<ValueId, Concept>,
    /// See [`is_named`](Self::is_named).
    pub named: Vec<bool>,
    pub nominals: indexmap::IndexMap<IndividualId, Concept, FxBuildHasher>,
    /// Whether an axiom or a question follows a property backwards, and whether one limits the
    /// number of an element's neighbours.
    pub has_inverses: bool,
    pub has_counting: bool,
    /// The concept that makes an element decide on each class with a lazy definition.
    pub probe: Option<Concept>,
    pub unique_names: bool,
    /// The most neighbours that one minimum cardinality can be given.
    pub max_cardinality: u32,
    /// With lazy unfolding off, the concepts to unfold at every element whether true or not.
    pub eager: Vec<Concept>,
}

impl Rules {
    pub fn new() -> Self {
        let mut rules = Self::default();
        for meaning in [Meaning::Auxiliary, Meaning::Auxiliary, Meaning::Crowded] {
            rules.concept(meaning);
        }
        for _top_and_bottom in 0..3 {
            rules.property();
        }
        rules
    }

    /// Ends the role inclusions, which come before every restriction.
    pub fn close_roles(&mut self) {
        self.roles.close();
        for role in [Role::EMPTY, Role::EMPTY_DATA] {
            self.restrict(Concept::TOP, role, Demand::All(Concept::BOTTOM), &[]);
        }
    }

    pub fn concept(&mut self, meaning: Meaning) -> Concept {
        checkpoint();
        self.meanings.push(meaning);
        self.triggered.with_room().push(Triggered::default());
        Concept(self.meanings.len() as u32 - 1)
    }

    pub fn property(&mut self) -> Role {
        let looped = Concept(self.meanings.len() as u32);
        let role = self.roles.add_property(looped);
        self.concept(Meaning::Loop(role));
        role
    }

    pub fn nominal(&mut self, individual: IndividualId) -> Concept {
        self.nominals.get(&individual).copied().unwrap_or_else(|| {
            let concept = self.concept(Meaning::Nominal(individual));
            self.nominals.insert(individual, concept);
            concept
        })
    }

    /// The global concept that makes `concept` true of every element.
    pub fn everywhere(&mut self, concept: Concept) -> Concept {
        self.everywhere.get(&concept).copied().unwrap_or_else(|| {
            let global = self.concept(Meaning::Everywhere(concept));
            self.everywhere.insert(concept, global);
            global
        })
    }

    pub fn value(&mut self, value: Value) -> ValueId {
        ValueId(self.values.insert_full(value).0 as u32)
    }

    pub fn meaning(&self, concept: Concept) -> Meaning {
        self.meanings[concept.0 as usize]
    }

    pub fn is_class(&self, concept: Concept) -> bool {
        matches!(self.meaning(concept), Meaning::Class(_))
    }

    /// Whether the individual has a name that the knowledge base knows.
    pub fn is_named(&self, individual: IndividualId) -> bool {
        self.named[individual.0 as usize]
    }

    /// Whether the cheapest interpretations may all be infinite.
    pub fn can_need_infinity(&self) -> bool {
        self.has_counting && self.has_inverses
    }

    pub fn concept_count(&self) -> usize {
        self.meanings.len()
    }

    /// The concepts that trigger a rule.
    pub fn triggers(&self) -> Vec<Concept> {
        let triggers = |(_, triggered): &(usize, &Triggered)| {
            !triggered.alone.is_empty() || !triggered.with.is_empty()
        };
        self.triggered
            .iter()
            .enumerate()
            .filter(triggers)
            .map(|(index, _)| Concept(index as u32))
            .collect()
    }

    pub fn add_rule(&mut self, body: &[Concept], head: &[Concept]) {
        checkpoint();
        let id = self.rules.len() as u32;
        match body {
            [only] => self.triggered[only.0 as usize].alone.push(id),
            _ => {
                for (&concept, &other) in body.iter().zip(body.iter().cycle().skip(1)) {
                    self.triggered[concept.0 as usize].with.entry(other).or_default().push(id);
                }
            }
        }
        self.rules.with_room().push(Rule { body: body.into(), head: head.into() });
    }

    /// Lets each disjunction first try the classes that do not by themselves lead to a new element.
    /// Otherwise a rule that fires everywhere can grow models that nothing asks for.
    pub fn order_choices(&mut self) {
        let mut causes: FxHashMap<Concept, Vec<Concept>> = FxHashMap::default();
        for rule in &self.rules {
            if let ([cause], [effect]) = (&rule.body[..], &rule.head[..]) {
                causes.entry(*effect).or_default().push(*cause);
            }
        }
        let concepts = (0..self.meanings.len() as u32).map(Concept);
        let existentials =
            concepts.filter(|&concept| matches!(self.meaning(concept), Meaning::AtLeast { .. }));
        let generative =
            reachable(existentials, |effect| causes.get(&effect).into_iter().flatten().copied());
        self.generative = generative.clone();
        for rule in self.rules.iter_mut().filter(|rule| rule.head.len() > 1) {
            let is_class =
                |concept: &Concept| matches!(self.meanings[concept.0 as usize], Meaning::Class(_));

            let is_choice = |concept: &&Concept| !self.meanings[concept.0 as usize].is_way_out();
            let choices = rule.head.iter().take_while(is_choice).count();
            rule.head[..choices]
                .sort_by_key(|concept| generative.contains(concept) && is_class(concept));
        }
    }

    /// Whether a restriction is best met through its first way out. What is demanded of a neighbour
    /// would lead to new elements there, and so at their neighbours in turn.
    pub fn prefers_way_out(&self, restriction: &Restriction) -> bool {
        restriction.unless.first().is_some_and(|&concept| !self.meaning(concept).is_way_out())
            && matches!(restriction.demand, Demand::All(filler) if self.generative.contains(&filler))
    }

    pub fn add_lemma(&mut self, lemma: Rule) {
        for concept in &lemma.body {
            self.triggered[concept.0 as usize].lemmas.push(self.rules.len() as u32);
        }
        self.rules.push(lemma);
    }

    pub fn restrict(&mut self, trigger: Concept, role: Role, demand: Demand, unless: &[Concept]) {
        self.has_counting |= matches!(demand, Demand::AtMost(..)) && !self.roles.is_data(role);
        let id = self.add_restriction(Restriction { role, demand, unless: unless.into() });
        let triggered = &mut self.triggered[trigger.0 as usize];
        triggered.restrictions.push(id);
        triggered.is_universal |= self.roles.can_start(role, Role::UNIVERSAL);
    }

    /// Puts `concept` at the end of every edge with this role, but not of every longer path for it.
    pub fn restrict_edges(&mut self, role: Role, concept: Concept) {
        let id = self.add_restriction(Restriction {
            role,
            demand: Demand::All(concept),
            unless: Concepts::new(),
        });
        self.paths.edge_ranges.entry(role).or_default().push(id);
    }

    /// The rules that `concept` may complete, at an element that has the `present` concepts.
    ///
    /// A common class is in thousands of rules and an element has dozens of concepts, or the other
    /// way round, so the shorter of the two lists is walked.
    pub fn rules_with(
        &self,
        concept: Concept,
        present: impl ExactSizeIterator<Item = Concept>,
        found: &mut Vec<u32>,
    ) {
        checkpoint();
        let Triggered { alone, with, .. } = &self.triggered[concept.0 as usize];
        found.extend(alone);
        if with.len() <= present.len() / 4 + 1 {
            found.extend(with.values().flatten());
        } else {
            found.extend(present.filter_map(|other| with.get(&other)).flatten());
        }
    }

    pub fn lemmas_with(&self, concept: Concept) -> &[u32] {
        &self.triggered[concept.0 as usize].lemmas
    }

    pub fn rule(&self, id: u32) -> &Rule {
        &self.rules[id as usize]
    }

    pub fn restriction(&self, id: RestrictionId) -> &Restriction {
        &self.restrictions[id.0 as usize]
    }

    /// Whether the concept says anything about neighbours.
    pub fn restricts(&self, concept: Concept) -> bool {
        !self.triggered[concept.0 as usize].restrictions.is_empty()
    }

    /// Whether the concept says anything about all elements, through the universal role.
    pub fn restricts_everywhere(&self, concept: Concept) -> bool {
        self.triggered[concept.0 as usize].is_universal
    }

    fn add_restriction(&mut self, restriction: Restriction) -> RestrictionId {
        self.restrictions.with_room().push(restriction);
        RestrictionId(self.restrictions.len() as u32 - 1)
    }
}

impl<C: Copy> Assertion<C> {
    pub fn terms(&self) -> SmallVec<[Term; 2]> {
        match *self {
            Self::Is(term, _) => [term][..].into(),
            Self::Related(one, _, other)
            | Self::Unrelated(one, _, other)
            | Self::Same(one, other) => [one, other].into(),
            Self::Different(ref terms) => terms[..].into(),
        }
    }

    /// The same assertion, with its class given another way.
    pub fn map<D>(&self, convert: impl FnOnce(C) -> D) -> Assertion<D> {
        match *self {
            Self::Is(term, class) => Assertion::Is(term, convert(class)),
            Self::Related(from, role, to) => Assertion::Related(from, role, to),
            Self::Unrelated(from, role, to) => Assertion::Unrelated(from, role, to),
            Self::Same(one, other) => Assertion::Same(one, other),
            Self::Different(ref terms) => Assertion::Different(terms.clone()),
        }
    }
}
