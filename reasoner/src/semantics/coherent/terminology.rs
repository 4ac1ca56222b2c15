//! Classical questions about sets of told axioms: which classes are empty, and by which axioms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bearing::{Alphabet, Symbol};
use super::web::{Module, Web};
use crate::cost::Price;
use crate::engine::{Broom, Engine};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input, Ontology};
use crate::owl::{Axiom, EntityKind, Individual};
use crate::subset::minimise;
use crate::{Monitor, Settings};

/// A reason is looked for among so many axioms nearest to a class, and then ever so many times more.
const NEAREST: usize = 48;
const WIDENING: usize = 3;

/// The axioms that can bear on whether a class is empty, each once.
pub(super) struct Terminology {
    pub web: Web,
    /// The named classes. They are the first symbols.
    pub classes: Vec<Symbol>,
    /// For each later copy of a weighted axiom, under other annotations: the first.
    pub originals: FxHashMap<AxiomId, AxiomId>,
    pub settings: Settings,
    axioms: FxHashMap<AxiomId, (Axiom, Option<Price>)>,
    /// Without its definition a datatype means something else, so these are in every test.
    definitions: Vec<Axiom>,
    names: Vec<Individual>,
}

/// Weighted axioms that empty a class, together with the strict ones.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Reason {
    pub class: Symbol,
    pub axioms: Vec<AxiomId>,
}

impl Terminology {
    pub fn new(ontology: &Ontology, settings: &Settings, inputs: Vec<Input<'_>>) -> Result<Self> {
        let (definitions, mut inputs): (Vec<_>, Vec<_>) =
            inputs.into_iter().partition(|it| Charging::of(it.axiom) == Some(Charging::Never));
        let mut originals = take_out_copies(&mut inputs);
        let mut alphabet = Alphabet::new();
        let classes = ontology.signature.entities(EntityKind::Class);
        let classes = classes.map(|class| alphabet.symbol(class)).collect();
        let web = Web::new(alphabet, inputs.iter().map(|input| (input.id, input.axiom)));
        inputs.retain(|input| web.contains(input.id));
        originals.retain(|_, original| web.contains(*original));
        let mut settings = settings.clone();
        settings.set("semantics", "classical")?;
        Ok(Self {
            originals,
            web,
            classes,
            settings,
            axioms: inputs.iter().map(|it| (it.id, (it.axiom.clone(), it.price))).collect(),
            definitions: definitions.iter().map(|input| input.axiom.clone()).collect(),
            names: ontology.signature.individuals().collect(),
        })
    }

    pub fn price(&self, axiom: AxiomId) -> Option<Price> {
        self.axioms.get(&axiom)?.1
    }

    pub fn original(&self, axiom: AxiomId) -> AxiomId {
        self.originals.get(&axiom).copied().unwrap_or(axiom)
    }

    pub fn is_class(&self, symbol: Symbol) -> bool {
        (1..=self.classes.len()).contains(&symbol.index())
    }

    /// Those of these classes that the `usable` axioms empty. These must be consistent.
    pub fn empty_among(
        &self,
        classes: &[Symbol],
        usable: impl Fn(AxiomId) -> bool,
        monitor: &Monitor,
    ) -> Result<Vec<Symbol>> {
        self.emptied_by(&self.web.module(classes, usable, usize::MAX), classes, monitor)
    }

    /// A reason among the `usable` axioms, if they empty the class. It is for that class or for one
    /// on the way, which is not `excused`.
    pub fn reason_near(
        &self,
        class: Symbol,
        usable: impl Fn(AxiomId) -> bool,
        excused: &FxHashSet<Symbol>,
        monitor: &Monitor,
    ) -> Result<Option<Reason>> {
        let mut most = NEAREST;
        loop {
            let module = self.web.module(&[class], &usable, most);
            let empty = self.emptied_by(&module, &self.classes_in(&module, excused), monitor)?;
            if !empty.is_empty() {
                let is_weighted = |id| self.price(id).is_some();
                return self.cut_down(&module, empty, is_weighted, monitor).map(Some);
            } else if module.axioms.len() < most {
                return Ok(None);
            }
            most *= WIDENING;
        }
    }

    /// The same reason with the strict axioms that it takes.
    pub fn in_full(&self, reason: &Reason, monitor: &Monitor) -> Result<Vec<AxiomId>> {
        let is_strict = |id| self.price(id).is_none();
        let usable = |id| is_strict(id) || reason.axioms.contains(&id);
        let module = self.web.module(&[reason.class], usable, usize::MAX);
        Ok(self.cut_down(&module, vec![reason.class], |_| true, monitor)?.axioms)
    }

    /// As few of the `optional` axioms of a module as leave one of these classes `empty`.
    fn cut_down(
        &self,
        module: &Module,
        mut empty: Vec<Symbol>,
        optional: impl Fn(AxiomId) -> bool,
        monitor: &Monitor,
    ) -> Result<Reason> {
        let is_given = |id| module.axioms.contains(&id) && !optional(id);
        let candidates = module.axioms.iter().copied().filter(|&id| optional(id)).collect();
        let axioms = minimise(candidates, |kept| {
            let kept: FxHashSet<AxiomId> = kept.iter().copied().collect();
            let still =
                self.empty_among(&empty, |id| kept.contains(&id) || is_given(id), monitor)?;
            Ok(!still.is_empty() && {
                empty = still;
                true
            })
        })?;
        let class = self.web.roots(&empty, |id| axioms.contains(&id) || is_given(id))[0];
        Ok(Reason { class, axioms })
    }

    fn classes_in(&self, module: &Module, excused: &FxHashSet<Symbol>) -> Vec<Symbol> {
        let classes = module.symbols.iter().copied().filter(|&symbol| self.is_class(symbol));
        classes.filter(|class| !excused.contains(class)).collect()
    }

    fn emptied_by(
        &self,
        module: &Module,
        classes: &[Symbol],
        monitor: &Monitor,
    ) -> Result<Vec<Symbol>> {
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        let told = module.axioms.iter().map(|id| &self.axioms[id].0);
        let inputs: Vec<Input<'_>> = told.chain(&self.definitions).map(Input::supposed).collect();
        let has_names = module.symbols.contains(&Symbol::INDIVIDUALS);
        let names = self.names.iter().take_while(|_| has_names).cloned();
        let mut engine = Engine::new(&inputs, names, &[], &self.settings, monitor)?;
        if !engine.is_consistent()? {
            return Ok(classes.to_vec());
        }
        let (mut empty, mut broom) = (Vec::new(), Broom::new(&engine));
        for &class in classes {
            broom.sweep(&mut engine);
            let concept = engine.translator.class(self.web.alphabet.name(class));
            empty.extend(engine.subsumers(concept, |_| false)?.is_none().then_some(class));
        }
        Ok(empty)
    }
}

/// Leaves one of the axioms that differ only in annotations: a strict one, or else the first.
/// Returns each later weighted copy with the first.
fn take_out_copies(inputs: &mut Vec<Input<'_>>) -> FxHashMap<AxiomId, AxiomId> {
    let (mut first, mut originals) = (FxHashMap::default(), FxHashMap::default());
    for input in inputs.iter().filter(|input| input.price.is_some()) {
        let first = *first.entry(input.axiom).or_insert(input.id);
        originals.extend((first != input.id).then_some((input.id, first)));
    }
    let strict = inputs.iter().filter(|input| input.price.is_none());
    let mut gone: FxHashSet<_> = strict.filter_map(|it| first.get(it.axiom).copied()).collect();
    gone.extend(originals.keys());
    inputs.retain(|input| !gone.contains(&input.id));
    originals
}
