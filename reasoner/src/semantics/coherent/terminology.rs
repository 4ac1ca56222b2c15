//! Classical questions about sets of told axioms: which classes are empty, and by which axioms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bearing::{Alphabet, Symbol};
use super::web::{Module, Web};
use crate::cost::Price;
use crate::engine::{Broom, Engine, Sketch};
use crate::error::Result;
use crate::ontology::{AxiomId, Charging, Input, Ontology};
use crate::owl::{Axiom, EntityKind, Individual, Iri};
use crate::{Monitor, Settings};

/// How to tell whether a class is empty.
pub(super) enum Test<'a> {
    /// By saturation, which finds most reasons and is sure of those.
    Quick(&'a mut Sketch),
    /// By a new engine.
    Exact(&'a Monitor),
}

/// Some classes without those that are sure to be satisfiable.
#[derive(Default)]
pub(super) struct Sifted {
    pub empty: Vec<Symbol>,
    pub unclear: Vec<Symbol>,
}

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

impl Terminology {
    pub fn new(
        ontology: &Ontology,
        settings: &Settings,
        inputs: Vec<Input<'_>>,
        monitor: &Monitor,
    ) -> Result<(Self, Sketch)> {
        let (definitions, mut inputs): (Vec<_>, Vec<_>) =
            inputs.into_iter().partition(|it| Charging::of(it.axiom) == Some(Charging::Never));
        let mut originals = take_out_copies(&mut inputs);
        let mut alphabet = Alphabet::new();
        let classes = ontology.signature.entities(EntityKind::Class);
        let classes = classes.map(|class| alphabet.symbol(class)).collect();
        let web = Web::new(alphabet, inputs.iter().map(|input| (input.id, input.axiom)));
        inputs.retain(|input| web.contains(input.id));
        originals.retain(|_, original| web.contains(*original));
        let sketch = Sketch::new(&[&inputs[..], &definitions].concat(), settings, monitor)?;
        let this = Self {
            originals,
            web,
            classes,
            settings: settings.clone(),
            axioms: inputs.iter().map(|it| (it.id, (it.axiom.clone(), it.price))).collect(),
            definitions: definitions.iter().map(|input| input.axiom.clone()).collect(),
            names: ontology.signature.individuals().collect(),
        };
        Ok((this, sketch))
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

    /// What saturation tells of these classes under the `usable` axioms, which must be consistent.
    pub fn sift(
        &self,
        classes: &[Symbol],
        usable: impl Fn(AxiomId) -> bool,
        sketch: &mut Sketch,
    ) -> Sifted {
        let mut sifted = Sifted::default();
        for (&class, verdict) in classes.iter().zip(sketch.are_empty(self.names(classes), usable)) {
            match verdict {
                Some(true) => sifted.empty.push(class),
                Some(false) if !self.web.alphabet.is_universal => {}
                _ => sifted.unclear.push(class),
            }
        }
        sifted
    }

    /// Those of these classes that the `usable` axioms empty. These must be consistent.
    pub fn empty_among(
        &self,
        classes: &[Symbol],
        usable: impl Fn(AxiomId) -> bool,
        monitor: &Monitor,
    ) -> Result<Vec<Symbol>> {
        match classes {
            [] => Ok(Vec::new()),
            _ => self.exactly(&self.web.module(classes, usable, usize::MAX), classes, monitor),
        }
    }

    /// Those of these classes that the test finds empty under the axioms of a module.
    pub fn emptied_by(
        &self,
        module: &Module,
        classes: &[Symbol],
        test: &mut Test<'_>,
    ) -> Result<Vec<Symbol>> {
        match test {
            Test::Exact(monitor) => self.exactly(module, classes, monitor),
            Test::Quick(sketch) => {
                let verdicts =
                    sketch.are_empty(self.names(classes), |id| module.axioms.contains(&id));
                let empty = classes.iter().zip(verdicts).filter(|it| it.1 == Some(true));
                Ok(empty.map(|it| *it.0).collect())
            }
        }
    }

    fn names(&self, classes: &[Symbol]) -> impl DoubleEndedIterator<Item = &Iri> {
        classes.iter().map(|&class| self.web.alphabet.name(class))
    }

    fn exactly(
        &self,
        module: &Module,
        classes: &[Symbol],
        monitor: &Monitor,
    ) -> Result<Vec<Symbol>> {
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
