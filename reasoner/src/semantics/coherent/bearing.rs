//! What one axiom has to do with things being empty.
//!
//! Most axioms hold for as long as some class or property has no member. So a model can begin with
//! everything empty, and heed an axiom only once that is no longer so.

use horned_owl::model::{
    ClassExpression as Class, Component, DataProperty, SubObjectPropertyExpression as Sub,
};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use crate::interrupt::checkpoint;
use crate::ontology::Signature;
use crate::owl::{Axiom, ClassExpression, EntityKind, Iri, ObjectPropertyExpression, iri};
use crate::vocabulary::{NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY};

/// A conjunction with more cases than this makes do with those of one side.
const MOST_CASES: usize = 16;

/// A class or a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    /// All individuals as one class. A part of a model in which it is empty can stand beside any
    /// model of the assertions.
    pub const INDIVIDUALS: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) type Symbols = SmallVec<[Symbol; 4]>;

/// Something that is only so if, in one of these cases, no symbol is empty.
pub(super) type Cases = SmallVec<[Symbols; 2]>;

#[derive(Default)]
pub(super) struct Bearing {
    /// When the axiom can fail.
    pub triggers: Cases,
    /// The symbols to which it can give members. To empty any other does it no harm.
    pub fills: Symbols,
    /// Pairs of which the first is empty if the second is.
    pub needs: SmallVec<[[Symbol; 2]; 2]>,
}

pub(super) struct Alphabet {
    names: IndexSet<Iri, FxBuildHasher>,
    /// Whether an axiom speaks of all elements at once, so that no part of a model stands alone.
    pub is_universal: bool,
}

impl Alphabet {
    pub fn new() -> Self {
        Self { names: [iri("")].into_iter().collect(), is_universal: false }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, symbol: Symbol) -> &Iri {
        &self.names[symbol.index()]
    }

    pub fn find(&self, name: &Iri) -> Option<Symbol> {
        self.names.get_index_of(name).map(|index| Symbol(index as u32))
    }

    pub fn symbol(&mut self, name: &Iri) -> Symbol {
        self.find(name).unwrap_or_else(|| Symbol(self.names.insert_full(name.clone()).0 as u32))
    }

    pub fn bearing(&mut self, axiom: &Axiom) -> Bearing {
        checkpoint();
        let mut reader = Reader { alphabet: self, bearing: Bearing::default() };
        reader.axiom(axiom);
        reader.bearing
    }
}

/// One side of an inclusion: when it has a member, and which symbol it is, if it is just one.
#[derive(Clone)]
struct Side {
    cases: Cases,
    symbol: Option<Symbol>,
}

struct Reader<'a> {
    alphabet: &'a mut Alphabet,
    bearing: Bearing,
}

impl Reader<'_> {
    fn axiom(&mut self, axiom: &Axiom) {
        use Component as C;
        match axiom {
            C::SubClassOf(it) => {
                let sub = self.subject(&it.sub);
                self.include(&sub, &it.sup);
            }
            C::EquivalentClasses(it) => self.equate(&it.0),
            C::DisjointClasses(it) => {
                let sides = it.0.iter().map(|class| self.subject(class)).collect();
                self.separate(sides);
            }
            C::DisjointUnion(it) => {
                self.equate(&[it.0.clone().into(), Class::ObjectUnionOf(it.1.clone())]);
            }
            C::ObjectPropertyDomain(it) => self.bound(role_name(&it.ope), &it.ce),
            C::ObjectPropertyRange(it) => self.bound(role_name(&it.ope), &it.ce),
            C::DataPropertyDomain(it) => self.bound(&it.dp.0, &it.ce),
            C::SubObjectPropertyOf(it) => match &it.sub {
                _ if &**role_name(&it.sup) == TOP_OBJECT_PROPERTY => {}
                Sub::ObjectPropertyExpression(sub) => {
                    self.imply(role_name(sub), role_name(&it.sup))
                }
                Sub::ObjectPropertyChain(chain) => {
                    let links = chain.iter().map(|link| self.property(role_name(link)).cases);
                    let path = links.fold(always(), both);
                    self.bearing.triggers.extend(path);
                    self.fill(role_name(&it.sup));
                }
            },
            C::SubDataPropertyOf(it) => self.imply(&it.sub.0, &it.sup.0),
            C::EquivalentObjectProperties(it) => self.tie(it.0.iter().map(role_name).collect()),
            C::EquivalentDataProperties(it) => self.tie(it.0.iter().map(data_name).collect()),
            C::InverseObjectProperties(it) => self.tie(vec![&it.0.0, &it.1.0]),
            C::DisjointObjectProperties(it) => self.limit(it.0.iter().map(role_name)),
            C::DisjointDataProperties(it) => self.limit(it.0.iter().map(data_name)),
            C::FunctionalObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::InverseFunctionalObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::IrreflexiveObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::SymmetricObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::AsymmetricObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::TransitiveObjectProperty(it) => self.limit([role_name(&it.0)]),
            C::FunctionalDataProperty(it) => self.limit([&it.0.0]),
            C::DataPropertyRange(it) => self.limit([&it.dp.0]),
            C::ReflexiveObjectProperty(it) => {
                self.bearing.triggers = always();
                self.fill(role_name(&it.0));
            }
            _ => self.about_individuals(axiom),
        }
    }

    /// An assertion, a key or a SWRL rule.
    fn about_individuals(&mut self, axiom: &Axiom) {
        self.bearing.triggers = one(Symbol::INDIVIDUALS);
        match axiom {
            Component::ClassAssertion(it) => self.fill_class(&it.ce, true),
            Component::ObjectPropertyAssertion(it) => self.fill(role_name(&it.ope)),
            Component::DataPropertyAssertion(it) => self.fill(&it.dp.0),
            Component::HasKey(it) => self.fill_class(&it.ce, false),
            Component::Rule(_) => {
                let signature = Signature::of(axiom);
                for kind in
                    [EntityKind::Class, EntityKind::ObjectProperty, EntityKind::DataProperty]
                {
                    signature.mentioned(kind).for_each(|name| self.fill(name));
                }
            }
            _ => {}
        }
    }

    /// A class on the left of an inclusion.
    fn subject(&mut self, class: &ClassExpression) -> Side {
        self.fill_class(class, false);
        let cases = self.cases(class, true);
        let symbol = matches!(class, Class::Class(_)).then(|| cases.first()?.first().copied());
        Side { symbol: symbol.flatten(), cases }
    }

    fn property(&mut self, name: &Iri) -> Side {
        self.alphabet.is_universal |= &**name == TOP_OBJECT_PROPERTY;
        let is_top = [TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY].contains(&&**name);
        let symbol = (!is_top).then(|| self.alphabet.symbol(name));
        Side { cases: symbol.map_or_else(always, one), symbol }
    }

    fn include(&mut self, sub: &Side, sup: &ClassExpression) {
        let outside = self.cases(sup, false);
        self.bearing.triggers.extend(both(sub.cases.clone(), outside));
        self.fill_class(sup, true);
        let inside = self.cases(sup, true);
        let needed = inside.first().into_iter().flatten();
        let needed = needed.filter(|symbol| inside.iter().all(|case| case.contains(symbol)));
        self.bearing.needs.extend(needed.filter_map(|&symbol| Some([sub.symbol?, symbol])));
    }

    fn equate(&mut self, classes: &[ClassExpression]) {
        for (class, next) in classes.iter().zip(classes.iter().cycle().skip(1)) {
            let sub = self.subject(class);
            self.include(&sub, next);
        }
    }

    fn separate(&mut self, sides: Vec<Side>) {
        let cases = sides.iter().map(|side| side.cases.clone());
        self.bearing.triggers =
            if sides.len() == 2 { cases.fold(always(), both) } else { cases.flatten().collect() };
    }

    /// A domain or a range.
    fn bound(&mut self, property: &Iri, class: &ClassExpression) {
        let property = self.property(property);
        self.include(&property, class);
    }

    fn imply(&mut self, sub: &Iri, sup: &Iri) {
        let [sub, sup] = [sub, sup].map(|name| self.property(name));
        self.bearing.triggers.extend(sub.cases);
        self.bearing.fills.extend(sup.symbol);
        self.bearing.needs.extend(sub.symbol.zip(sup.symbol).map(<[Symbol; 2]>::from));
    }

    fn tie(&mut self, properties: Vec<&Iri>) {
        let next = properties.iter().cycle().skip(1);
        properties.iter().zip(next).for_each(|(sub, sup)| self.imply(sub, sup));
    }

    /// An axiom that speaks only of the edges that these properties have.
    fn limit<'a>(&mut self, properties: impl IntoIterator<Item = &'a Iri>) {
        let sides = properties.into_iter().map(|name| self.property(name)).collect();
        self.separate(sides);
    }

    fn fill(&mut self, name: &Iri) {
        let symbol = self.property(name).symbol;
        self.bearing.fills.extend(symbol);
    }

    /// Notes what it can take for an element to be `inside` a class, or else outside.
    fn fill_class(&mut self, class: &ClassExpression, inside: bool) {
        let (property, signs, filler): (_, &[bool], _) = match class {
            Class::Class(name) if inside && ![THING, NOTHING].contains(&&*name.0) => {
                return self.fill(&name.0);
            }
            Class::ObjectOneOf(_) if inside => return self.bearing.fills.push(Symbol::INDIVIDUALS),
            Class::Class(_) | Class::ObjectOneOf(_) => return,
            Class::ObjectIntersectionOf(operands) | Class::ObjectUnionOf(operands) => {
                return operands.iter().for_each(|operand| self.fill_class(operand, inside));
            }
            Class::ObjectComplementOf(operand) => return self.fill_class(operand, !inside),
            Class::ObjectAllValuesFrom { ope, bce } => {
                self.fill_class(bce, inside);
                (role_name(ope), &[false], None)
            }
            Class::ObjectSomeValuesFrom { ope, bce }
            | Class::ObjectMinCardinality { ope, bce, .. } => (role_name(ope), &[true], Some(bce)),
            Class::ObjectMaxCardinality { ope, bce, .. } => (role_name(ope), &[false], Some(bce)),
            Class::ObjectExactCardinality { ope, bce, .. } => {
                (role_name(ope), &[true, false], Some(bce))
            }
            Class::ObjectHasValue { ope, .. } => {
                self.bearing.fills.extend(inside.then_some(Symbol::INDIVIDUALS));
                (role_name(ope), &[true], None)
            }
            Class::ObjectHasSelf(ope) => (role_name(ope), &[true], None),
            Class::DataSomeValuesFrom { dp, .. }
            | Class::DataHasValue { dp, .. }
            | Class::DataMinCardinality { dp, .. } => (&dp.0, &[true], None),
            Class::DataAllValuesFrom { dp, .. } | Class::DataMaxCardinality { dp, .. } => {
                (&dp.0, &[false], None)
            }
            Class::DataExactCardinality { dp, .. } => (&dp.0, &[true, false], None),
        };
        // The signs say on which side of the class an element can be for having neighbours.
        let property = self.property(property).symbol;
        for &sign in signs {
            self.bearing.fills.extend(property.filter(|_| sign == inside));
            filler.inspect(|filler| self.fill_class(filler, sign == inside));
        }
    }

    /// When some element is `inside` a class, or else outside.
    fn cases(&mut self, class: &ClassExpression, inside: bool) -> Cases {
        let (property, neighbour) = match (class, inside) {
            (Class::Class(name), true) if &*name.0 == NOTHING => return Cases::new(),
            (Class::Class(name), false) if &*name.0 == THING => return Cases::new(),
            (Class::Class(name), true) if &*name.0 != THING => {
                return one(self.alphabet.symbol(&name.0));
            }
            (Class::ObjectOneOf(_), true) => return one(Symbol::INDIVIDUALS),
            (Class::ObjectComplementOf(operand), _) => return self.cases(operand, !inside),
            (Class::ObjectIntersectionOf(all), true) | (Class::ObjectUnionOf(all), false) => {
                return all.iter().map(|it| self.cases(it, inside)).fold(always(), both);
            }
            (Class::ObjectIntersectionOf(any) | Class::ObjectUnionOf(any), _) => {
                return any.iter().flat_map(|it| self.cases(it, inside)).collect();
            }
            (Class::ObjectSomeValuesFrom { ope, bce }, true)
            | (Class::ObjectMinCardinality { n: 1.., ope, bce }, true)
            | (Class::ObjectExactCardinality { n: 1.., ope, bce }, true)
            | (Class::ObjectMaxCardinality { ope, bce, .. }, false) => {
                (role_name(ope), self.cases(bce, true))
            }
            (Class::ObjectAllValuesFrom { ope, bce }, false) => {
                (role_name(ope), self.cases(bce, false))
            }
            (Class::ObjectHasValue { ope, .. }, true) => (role_name(ope), one(Symbol::INDIVIDUALS)),
            (Class::ObjectHasSelf(ope), true) => (role_name(ope), always()),
            (Class::DataSomeValuesFrom { dp, .. } | Class::DataHasValue { dp, .. }, true)
            | (Class::DataMinCardinality { n: 1.., dp, .. }, true)
            | (Class::DataExactCardinality { n: 1.., dp, .. }, true)
            | (Class::DataAllValuesFrom { dp, .. } | Class::DataMaxCardinality { dp, .. }, false) => {
                (&dp.0, always())
            }
            _ => return always(),
        };
        both(self.property(property).cases, neighbour)
    }
}

fn always() -> Cases {
    smallvec![Symbols::new()]
}

fn one(symbol: Symbol) -> Cases {
    smallvec![smallvec![symbol]]
}

fn both(one: Cases, other: Cases) -> Cases {
    let (fewer, more) = if one.len() < other.len() { (one, other) } else { (other, one) };
    if fewer.len() > 1 && fewer.len() * more.len() > MOST_CASES {
        return fewer;
    }
    let joined = |case: &Symbols, with: &Symbols| case.iter().chain(with).copied().collect();
    fewer.iter().flat_map(|case| more.iter().map(move |with| joined(case, with))).collect()
}

fn role_name(role: &ObjectPropertyExpression) -> &Iri {
    let (ObjectPropertyExpression::ObjectProperty(it)
    | ObjectPropertyExpression::InverseObjectProperty(it)) = role;
    &it.0
}

fn data_name(property: &DataProperty<crate::owl::Text>) -> &Iri {
    &property.0
}
