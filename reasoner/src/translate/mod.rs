//! From OWL axioms to [`Rules`] and [`Assertion`]s: intern, normalise, absorb.
//!
//! Once the rules are handed to the engine they only grow by definitions of fresh concepts, so all
//! that the engine has worked out stays valid when a question or a new assertion is translated.

mod absorb;
mod data;
mod definitions;
pub(crate) mod evidence;
mod expr;
mod expression;
mod functional;
mod join;
pub(crate) mod locality;
mod properties;
mod question;
mod ranges;
mod roll_up;
mod statement;
mod warnings;
mod weaken;

use horned_owl::model::{AnonymousIndividual, Component};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::ontology::{AxiomId, Charging, Input};
use crate::owl::{Axiom, DataRange, Individual, Iri, Literal, ObjectPropertyExpression};
use crate::rules::{Assertion, Concept, Meaning, Role, Rules, Soft, SoftId, Term, ValueId};
use crate::settings::Semantics;
use crate::{Error, Monitor, Settings, datatypes};
use evidence::Strength;
pub(crate) use expr::{Expr, Exprs};
pub(crate) use properties::is_inclusion;
pub(crate) use question::Scenario;
pub(crate) use statement::{Statement, Statements};

/// The result of reading part of an axiom, or why the axiom cannot be handled.
pub(crate) type Reading<T> = Result<T, String>;

pub(crate) struct Translator {
    pub rules: Rules,
    pub exprs: Exprs,
    pub classes: IndexMap<Iri, Concept, FxBuildHasher>,
    pub individuals: IndexSet<Individual, FxBuildHasher>,
    object_properties: FxHashMap<Iri, Role>,
    data_properties: FxHashMap<Iri, Role>,
    definitions: FxHashMap<Iri, DataRange>,
    ranges: FxHashMap<DataRange, Expr>,
    opaque: data::Opaque,
    /// How each value was first written.
    spellings: Vec<Option<Literal>>,

    proxies: FxHashMap<Expr, Concept>,
    detectors: FxHashMap<Expr, Concept>,
    signs: FxHashMap<Expr, Expr>,
    markers: FxHashMap<Role, Concept>,
    /// See [`is_lazy`](Self::is_lazy).
    lazy: FxHashSet<Concept>,
    functional: FxHashSet<Role>,
    /// Absorption adds rules to old concepts, so it ends when the rules are handed over.
    absorbing: bool,
    /// Whether every weighted axiom stands or falls whole.
    charges_once: bool,
    /// Whether names that are met are part of the knowledge base, rather than of a question.
    telling: bool,
    /// The roles that the last axiom used where only a simple one may stand.
    must_be_simple: Vec<(Role, ObjectPropertyExpression)>,
    /// The chain and transitivity axioms, by the role that they make composite.
    composers: Vec<(Role, Axiom)>,

    /// What is to be asserted of the hosts of exceptions.
    pub hosts: Vec<Assertion>,
    /// The axioms that cannot be handled, and why.
    pub left_out: IndexMap<AxiomId, String, FxBuildHasher>,
    /// Those of which only a part is used, and why.
    pub weakened: IndexMap<AxiomId, String, FxBuildHasher>,
    /// The ill-typed literals that were read, each with its axiom and its meaning.
    misspelled: IndexSet<(AxiomId, Literal, Literal), FxBuildHasher>,
    /// The told axiom that was last read.
    reading: AxiomId,
    /// How classes are being read, if it is quasi-classically.
    pub strength: Option<Strength>,
}

impl Translator {
    /// Translates all but the assertions among `inputs`; those go through [`Self::assertions`].
    /// `strangers` are names that are not to count as names of the knowledge base.
    pub fn new(
        inputs: &[Input<'_>],
        strangers: &[Individual],
        settings: &Settings,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let mut this = Self {
            rules: Rules::new(),
            exprs: Exprs::new(),
            classes: IndexMap::default(),
            individuals: IndexSet::default(),
            object_properties: FxHashMap::default(),
            data_properties: FxHashMap::default(),
            definitions: FxHashMap::default(),
            ranges: FxHashMap::default(),
            opaque: data::Opaque::default(),
            spellings: Vec::new(),
            proxies: FxHashMap::default(),
            detectors: FxHashMap::default(),
            signs: FxHashMap::default(),
            markers: FxHashMap::default(),
            lazy: FxHashSet::default(),
            functional: FxHashSet::default(),
            absorbing: settings.absorption(),
            charges_once: settings.semantics() == Semantics::Coherent,
            telling: false,
            must_be_simple: Vec::new(),
            composers: Vec::new(),
            hosts: Vec::new(),
            left_out: IndexMap::default(),
            weakened: IndexMap::default(),
            misspelled: IndexSet::default(),
            reading: AxiomId::SUPPOSED,
            strength: (settings.semantics() == Semantics::QuasiClassical).then_some(Strength::Weak),
        };
        strangers.iter().for_each(|stranger| _ = this.individual(stranger));
        this.telling = true;
        this.rules.unique_names = settings.unique_names();
        this.rules.max_cardinality = settings.max_cardinality();

        let general =
            inputs.iter().filter(|input| Charging::of(input.axiom) != Some(Charging::Assertion));
        let (inclusions, others): (Vec<_>, Vec<_>) =
            general.partition(|input| properties::is_inclusion(input.axiom));
        this.share_roles(&inclusions);
        this.add_inclusions(&inclusions);
        others.iter().for_each(|input| this.define_datatype(input.axiom));
        if settings.lazy_unfolding() && settings.semantics().is_plain() {
            this.choose_lazy_classes(&others);
        }
        this.find_functional(&others);
        let told = this.told_ranges(&others);
        for input in others {
            monitor.advance(1)?;
            if !this.add_composite_range(input, &told)
                && let Err(reason) = this.add_general(input)
            {
                this.leave_out(input, reason);
            }
        }
        this.rules.order_choices();
        if !settings.lazy_unfolding() {
            this.rules.eager = this.rules.triggers();
        }
        (this.absorbing, this.telling) = (false, false);
        Ok(this)
    }

    /// What a told assertion says. Nothing, if it has to be left out.
    pub fn assertions(&mut self, input: &Input<'_>) -> SmallVec<[Assertion; 1]> {
        self.telling = true;
        let read = self.usable_statements(input);
        self.telling = false;
        let (statements, _) =
            read.map_err(|reason| self.leave_out(input, reason)).unwrap_or_default();
        let mut lowered = SmallVec::new();
        for statement in statements {
            let Statement::Asserts(assertion) = statement else {
                unreachable!("the axiom is an assertion")
            };
            self.lower(&assertion, false, &mut lowered);
        }
        lowered
    }

    /// A marker for the targets of a role, and the concept that puts it on them from their source.
    /// It serves one source at a time.
    pub fn tracer(&mut self, role: Role) -> (Concept, Concept) {
        let marker =
            *self.markers.entry(role).or_insert_with(|| self.rules.concept(Meaning::Auxiliary));
        (marker, self.rules.all_along(&[role], marker))
    }

    /// Gives an assertion's class by its proxy. A path is denied by marking all that it leads to.
    fn lower(
        &mut self,
        assertion: &Assertion<Expr>,
        share_marker: bool,
        into: &mut impl Extend<Assertion>,
    ) {
        match *assertion {
            Assertion::Unrelated(from, role, to) if !self.rules.roles.is_simple(role) => {
                let marker = if share_marker {
                    self.tracer(role).0
                } else {
                    self.rules.concept(Meaning::Auxiliary)
                };
                let (marked, marks) =
                    (self.exprs.atom(marker), self.rules.all_along(&[role], marker));
                into.extend([Assertion::Is(from, marks), Assertion::Is(to, self.proxy(!marked))]);
            }
            _ => into.extend([assertion.map(|class| self.proxy(class))]),
        }
    }

    /// Makes a name part of the knowledge base. False if a question has already used it as a stranger.
    pub fn declare(&mut self, individual: &Individual) -> bool {
        self.telling = true;
        let id = self.individual(individual);
        self.telling = false;
        self.rules.is_named(id)
    }

    /// A literal for a value, as it was told if it was.
    pub fn literal(&self, value: ValueId) -> Literal {
        let told = self.spellings.get(value.0 as usize).cloned().flatten();
        told.unwrap_or_else(|| self.rules.values[value.0 as usize].to_literal())
    }

    /// The first definition of a datatype gives its values; any other is a claim about them.
    fn define_datatype(&mut self, axiom: &Axiom) {
        if let Component::DatatypeDefinition(it) = axiom
            && !datatypes::is_known(&it.kind.0)
        {
            self.definitions.entry(it.kind.0.clone()).or_insert_with(|| it.range.clone());
        }
    }

    /// What a told axiom says. One that is only supposed is part of a question.
    fn told_statements(&mut self, input: &Input<'_>) -> Reading<Statements> {
        self.reading = input.id;
        let asking = self.strength;
        if input.id != AxiomId::SUPPOSED {
            self.strength = asking.and(Some(Strength::Strong));
        }
        let statements = self.statements(input.axiom);
        self.strength = asking;
        statements
    }

    fn add_general(&mut self, input: &Input<'_>) -> Reading<()> {
        let (statements, composite) = self.usable_statements(input)?;
        if let [Statement::Implies { body, head }] = &statements[..] {
            join::check_safe(body, head)?;
            let switch = self.switch(input);
            self.add_joins(body, head, switch);
            return Ok(());
        }
        let escape = if self.charges_once { self.switch(input) } else { self.escape(input) };
        let escape = match escape.zip(input.most_exceptions) {
            Some((escape, most)) => Some(self.excuse(escape, most)),
            None => escape,
        };
        let escape = escape.or_else(|| input.only_at.map(|individual| self.anyone_but(individual)));
        if let Some(parts) = self.lazy_definition(input.axiom)? {
            for (given, expr) in parts {
                let expr = self.weaken(expr, &composite);
                self.clausify(&[given], expr, escape.as_slice());
            }
            return Ok(());
        }
        for statement in statements {
            match statement {
                Statement::Holds(expr) => self.require(expr, escape.as_slice()),
                Statement::Disjoint(classes) => self.require_disjoint(&classes, escape.as_slice()),
                Statement::Excludes(one, other) => self.rules.roles.exclude(one, other, escape),
                _ => unreachable!("inclusions and assertions are added elsewhere"),
            }
        }
        Ok(())
    }

    /// A way out that is open only to so many new anonymous individuals, the *hosts*, who pay for it.
    /// A tree of unnamed elements can then lead to an exception as it would to any individual.
    ///
    /// ```text
    ///     excuse → host₁ ∨ … ∨ hostₙ        excuse ∧ hosting → escape
    /// ```
    fn excuse(&mut self, escape: Concept, hosts: usize) -> Concept {
        let [excuse, hosting] =
            [Meaning::Excuse, Meaning::Auxiliary].map(|it| self.rules.concept(it));
        let mut nominals = Vec::new();
        for _ in 0..hosts {
            let label = format!("\0{}", self.hosts.len());
            let host = self.individual(&AnonymousIndividual(label.as_str().into()).into());
            self.hosts.push(Assertion::Is(Term::Individual(host), hosting));
            nominals.push(self.rules.nominal(host));
        }
        self.rules.add_rule(&[excuse], &nominals);
        self.rules.add_rule(&[excuse, hosting], &[escape]);
        excuse
    }

    /// A concept that every element but this individual may have.
    fn anyone_but(&mut self, individual: &Individual) -> Concept {
        let nominal = self.nominal(individual);
        self.proxy(!nominal)
    }

    /// The concept that lets an axiom fail at one element, if it is weighted.
    fn escape(&mut self, input: &Input<'_>) -> Option<Concept> {
        let soft = self.soft(input)?;
        let excepted = Concept(self.rules.concept_count() as u32 + 1);
        let escape = self.rules.concept(Meaning::Escape(soft, excepted));
        self.rules.concept(Meaning::Excepted(escape));
        Some(escape)
    }

    /// The concept that switches off an axiom that is charged once, if it is weighted.
    fn switch(&mut self, input: &Input<'_>) -> Option<Concept> {
        self.soft(input).map(|soft| self.rules.concept(Meaning::Switch(soft)))
    }

    fn soft(&mut self, input: &Input<'_>) -> Option<SoftId> {
        self.rules.softs.push(Soft {
            id: input.id,
            price: input.price?,
            axiom: input.axiom.clone(),
        });
        Some(SoftId(self.rules.softs.len() as u32 - 1))
    }

    fn leave_out(&mut self, input: &Input<'_>, reason: String) {
        self.weakened.shift_remove(&input.id);
        self.left_out.insert(input.id, reason);
    }
}
