//! Classifying by saturation, as far as the rules leave no choice.
//!
//! A *context* stands for any element with a core of concepts. It is linked to one context for each
//! of its existentials, whose core is the filler with all that is demanded along the edge:
//!
//! ```text
//!     x: A₁ … Aₙ   A₁ ∧ … ∧ Aₙ → B        x ─r→ y   y: A   A ⊑ ∀r⁻.B        x ─r→ y   y: ⊥
//!     ───────────────────────────        ──────────────────────────        ──────────────
//!                x: B                               x: B                         x: ⊥
//! ```
//!
//! A context that meets anything else (a disjunction, a weight, counting, an individual, a data
//! value) is *undecided*, as are all that lead to it, and is left to the general search. Where the
//! [`Switches`] are set, saturation goes on without what it cannot express, and may yet find `⊥`.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::interrupt::checkpoint;
use crate::rules::{Concept, Concepts, Demand, Meaning, Role, Rules, SoftId, reachable};

/// Added to a context in place of what saturation cannot express.
const UNDECIDED: Concept = Concept::CROWDED;

/// Going on past what is undecided can multiply the contexts. It ends at so many for each concept.
const MOST_CONTEXTS: usize = 8;

/// What is known of the axioms that are charged once.
pub(super) trait Switches {
    /// Whether it is known of each that it holds, or that it fails.
    const ARE_SET: bool;

    fn holds(&self, axiom: SoftId) -> bool;

    /// The heads of a rule that are left to choose from. `None` if it is switched off.
    fn choices(&self, rules: &Rules, head: &[Concept]) -> Option<Concepts> {
        let mut choices = Concepts::new();
        for &concept in head {
            match rules.meaning(concept) {
                Meaning::Switch(axiom) if Self::ARE_SET => self.holds(axiom).then_some(())?,
                _ => choices.push(concept),
            }
        }
        Some(choices)
    }
}

/// Any axiom may fail.
pub(super) struct Open;

impl Switches for Open {
    const ARE_SET: bool = false;

    fn holds(&self, _: SoftId) -> bool {
        false
    }
}

pub(super) struct Saturation<S = Open> {
    contexts: IndexMap<Concepts, Context, FxBuildHasher>,
    /// The contexts with something to add.
    active: Vec<usize>,
    effects: Effects<S>,
}

struct Effects<S> {
    switches: S,
    known: FxHashMap<(Concept, Role), Option<Box<Effect>>>,
}

#[derive(Default)]
struct Context {
    concepts: IndexSet<Concept, FxBuildHasher>,
    pending: Vec<Concept>,
    outgoing: Vec<Outgoing>,
    incoming: Vec<Incoming>,
}

/// The existentials of a context over one role.
struct Outgoing {
    role: Role,
    fillers: Vec<Concept>,
    /// What the context demands of all these neighbours.
    demanded: Concepts,
    /// How many of the context's concepts have had their say, and how many fillers have their links.
    seen: usize,
    linked: usize,
}

/// The contexts that are linked to this one by one role.
struct Incoming {
    /// The inverse of that role.
    role: Role,
    sources: Vec<u32>,
    demanded: Vec<Concept>,
    seen: usize,
}

/// What an element's concept does to an edge from it.
#[derive(Default)]
struct Effect {
    here: Concepts,
    there: Concepts,
}

impl<S: Switches> Saturation<S> {
    pub fn with(switches: S) -> Self {
        let effects = Effects { switches, known: FxHashMap::default() };
        Self { contexts: IndexMap::default(), active: Vec::new(), effects }
    }

    /// All concepts of an element that has this one, if saturation decides that. They include
    /// [`Concept::BOTTOM`] if there is no such element.
    pub fn concepts(
        &mut self,
        rules: &mut Rules,
        concept: Concept,
    ) -> Option<&IndexSet<Concept, FxBuildHasher>> {
        let asked = self.context(rules, [concept].into_iter().collect());
        while let Some(index) = self.active.pop() {
            checkpoint();
            self.close(rules, index);
            self.answer_sources(rules, index);
            self.link(rules, index);
        }
        let concepts = &self.contexts[asked].concepts;
        (!concepts.contains(&UNDECIDED) || concepts.contains(&Concept::BOTTOM)).then_some(concepts)
    }

    pub fn len(&self) -> usize {
        self.contexts.len()
    }

    fn context(&mut self, rules: &Rules, core: Concepts) -> usize {
        let entry = self.contexts.entry(core);
        let index = entry.index();
        entry.or_insert_with_key(|core| {
            self.active.push(index);
            Context {
                pending: core.iter().copied().chain([Concept::TOP]).chain(rules.probe).collect(),
                ..Context::default()
            }
        });
        index
    }

    fn add(&mut self, index: usize, concepts: &[Concept]) {
        checkpoint();
        let context = &mut self.contexts[index];
        let was_idle = context.pending.is_empty();
        if !context.is_finished::<S>() {
            context
                .pending
                .extend(concepts.iter().filter(|concept| !context.concepts.contains(*concept)));
        }
        if was_idle && !context.pending.is_empty() {
            self.active.push(index);
        }
    }

    /// Applies the rules within one context.
    fn close(&mut self, rules: &Rules, index: usize) {
        let (context, mut found) = (&mut self.contexts[index], Vec::new());
        let conclusion =
            |head: &[Concept]| Some(only(&self.effects.switches.choices(rules, head)?));
        while let Some(concept) = context.pending.pop() {
            if context.is_finished::<S>() || !context.concepts.insert(concept) {
                continue;
            }
            match rules.meaning(concept) {
                Meaning::Auxiliary | Meaning::Class(_) if !rules.restricts_everywhere(concept) => {}
                Meaning::AtLeast { role, filler, .. } if !rules.roles.is_data(role) => {
                    context.edges(role).fillers.push(filler)
                }
                Meaning::AtLeast { role, .. } | Meaning::HasValue(role, _) => {
                    context.edges(role);
                    context.pending.push(UNDECIDED);
                }
                _ => context.pending.push(UNDECIDED),
            }
            for &rivalry in rules.rivalries(concept) {
                let is_rival = |&other| other != concept && rules.is_in_rivalry(other, rivalry);
                if context.concepts.iter().any(is_rival) {
                    context.pending.extend(conclusion(rules.truce(rivalry)));
                }
            }
            rules.rules_with(concept, context.concepts.iter().copied(), &mut found);
            for rule in found.drain(..).map(|rule| rules.rule(rule)) {
                let has = |concept: &Concept| context.concepts.contains(concept);
                if rule.body.len() == 1 || rule.body.iter().all(has) {
                    context.pending.extend(conclusion(&rule.head));
                }
            }
        }
    }

    /// Passes what a context's new concepts demand back to the contexts that are linked to it.
    fn answer_sources(&mut self, rules: &mut Rules, index: usize) {
        for at in 0..self.contexts[index].incoming.len() {
            let news = self.news_for_sources(rules, index, at);
            for source in
                0..if news.is_empty() { 0 } else { self.contexts[index].incoming[at].sources.len() }
            {
                self.add(self.contexts[index].incoming[at].sources[source] as usize, &news);
            }
        }
    }

    fn news_for_sources(&mut self, rules: &mut Rules, index: usize, at: usize) -> Vec<Concept> {
        let Context { concepts, incoming, .. } = &mut self.contexts[index];
        let (incoming, mut news) = (&mut incoming[at], Vec::new());
        for &concept in &concepts[std::mem::replace(&mut incoming.seen, concepts.len())..] {
            if concept == Concept::BOTTOM || concept == UNDECIDED {
                news.push(concept);
            } else if let Some(effect) = self.effects.of(rules, concept, incoming.role) {
                news.extend(&effect.there);
            }
        }
        incoming.demanded.extend(&news);
        news
    }

    /// Links each existential to the context for what is now demanded of its witness.
    fn link(&mut self, rules: &mut Rules, index: usize) {
        for at in 0..self.contexts[index].outgoing.len() {
            if self.contexts[index].is_finished::<S>() {
                return;
            }
            let Context { concepts, outgoing, .. } = &mut self.contexts[index];
            let (outgoing, mut own) = (&mut outgoing[at], Vec::new());
            for &concept in &concepts[std::mem::replace(&mut outgoing.seen, concepts.len())..] {
                let Some(effect) = self.effects.of(rules, concept, outgoing.role) else {
                    continue;
                };
                own.extend(&effect.here);
                for &demanded in &effect.there {
                    if !outgoing.demanded.contains(&demanded) {
                        outgoing.demanded.push(demanded);
                        outgoing.linked = 0;
                    }
                }
            }
            let fillers = outgoing.fillers
                [std::mem::replace(&mut outgoing.linked, outgoing.fillers.len())..]
                .to_vec();
            let (back, mut demanded) = (outgoing.role.inverse(), outgoing.demanded.clone());
            demanded.extend(
                self.effects
                    .of(rules, Concept::TOP, back)
                    .iter()
                    .flat_map(|it| it.here.iter().copied()),
            );
            self.add(index, &own);
            for filler in fillers {
                if S::ARE_SET && self.len() > MOST_CONTEXTS * rules.concept_count() {
                    return self.add(index, &[UNDECIDED]);
                }
                let mut core: Concepts = demanded.iter().copied().chain([filler]).collect();
                core.sort_unstable();
                core.dedup();
                let target = self.context(rules, core);
                self.connect(rules, index, back, target);
            }
        }
    }

    fn connect(&mut self, rules: &mut Rules, source: usize, role: Role, target: usize) {
        let incoming = &mut self.contexts[target].incoming;
        let at =
            incoming.iter().position(|incoming| incoming.role == role).unwrap_or(incoming.len());
        if at == incoming.len() {
            incoming.push(Incoming { role, sources: Vec::new(), demanded: Vec::new(), seen: 0 });
            self.news_for_sources(rules, target, at);
        }
        let incoming = &mut self.contexts[target].incoming[at];
        incoming.sources.push(source as u32);
        let demanded = std::mem::take(&mut incoming.demanded);
        self.add(source, &demanded);
        self.contexts[target].incoming[at].demanded = demanded;
    }
}

impl Context {
    /// Whether nothing more is to be added. The concept that decides this is the last to come.
    fn is_finished<S: Switches>(&self) -> bool {
        let is_final = |&last| last == Concept::BOTTOM || last == UNDECIDED && !S::ARE_SET;
        self.concepts.last().is_some_and(is_final)
    }

    /// Notes that the element has an edge with this role.
    fn edges(&mut self, role: Role) -> &mut Outgoing {
        let at = self.outgoing.iter().position(|it| it.role == role).unwrap_or_else(|| {
            let (fillers, demanded) = Default::default();
            self.outgoing.push(Outgoing { role, fillers, demanded, seen: 0, linked: 0 });
            self.outgoing.len() - 1
        });
        &mut self.outgoing[at]
    }
}

impl<S: Switches> Effects<S> {
    /// What a concept does to an edge with this role, and so with all of its certain super-roles.
    fn of(&mut self, rules: &mut Rules, concept: Concept, role: Role) -> Option<&Effect> {
        if !rules.restricts(concept) {
            return None;
        }
        let work_out = || Effect::of(rules, concept, role, &self.switches);
        self.known.entry((concept, role)).or_insert_with(work_out).as_deref()
    }
}

impl Effect {
    fn of<S: Switches>(
        rules: &mut Rules,
        concept: Concept,
        role: Role,
        switches: &S,
    ) -> Option<Box<Self>> {
        let mut effect = Self::default();
        let is_certain = |(_, switch): &&(Role, Option<Concept>)| {
            switches.choices(rules, switch.as_slice()).is_some_and(|left| left.is_empty())
        };
        let above = |role| rules.roles.supers(role).iter().filter(is_certain).map(|it| it.0);
        for role in reachable([role], above) {
            let is_weighted = rules.roles.supers(role).iter().any(|(_, switch)| switch.is_some());
            if is_weighted && !S::ARE_SET || !rules.roles.exclusions(role).is_empty() {
                effect.there.push(UNDECIDED);
            }
            for step in rules.steps(concept, role) {
                let restriction = rules.restriction(rules.step(step));
                let Some(unless) = switches.choices(rules, &restriction.unless) else { continue };
                match (restriction.demand, &unless[..]) {
                    (Demand::All(filler), []) => effect.there.push(filler),
                    (Demand::All(Concept::BOTTOM), unless) if concept == Concept::TOP => {
                        effect.here.push(only(unless))
                    }
                    _ => effect.there.push(UNDECIDED),
                }
            }
        }
        (!effect.here.is_empty() || !effect.there.is_empty()).then(|| Box::new(effect))
    }
}

/// The one consequence of a rule with these heads.
fn only(head: &[Concept]) -> Concept {
    match *head {
        [] => Concept::BOTTOM,
        [only] => only,
        _ => UNDECIDED,
    }
}
