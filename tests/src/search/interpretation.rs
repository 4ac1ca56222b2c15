//! An unknown interpretation of bounded size, and the meaning of expressions in it.
//!
//! Each name has an element of its own, which exists unless the name denotes the element of an
//! earlier name. The unnamed elements follow, and exist from the first one on. Every small enough
//! interpretation is isomorphic to one of this form.

use std::collections::HashMap;

use batsat::Lit;

use super::circuit::Circuit;
use crate::Term;

/// For each element, whether it is a member. An element that does not exist is in no set.
pub(super) type Set = Vec<Lit>;
/// For each element, the set of its successors.
pub(super) type Relation = Vec<Set>;

pub(super) struct Interpretation {
    pub circuit: Circuit,
    pub domain: Set,
    /// The first elements, each with whether keys and rules apply to it: the set NAMED of the
    /// Direct Semantics. It holds what the names denote, and may hold more.
    pub named: Set,
    /// For each individual, and each variable while it is bound, the set of its one element.
    pub denotes: HashMap<String, Set>,
    classes: HashMap<Term, Set>,
    properties: HashMap<Term, Relation>,
}

impl Interpretation {
    pub fn new(names: &[String], unnamed: usize, unique_names: bool) -> Self {
        let mut circuit = Circuit::new();
        let domain: Set = (0..names.len() + unnamed).map(|_| circuit.choice()).collect();
        circuit.require(&domain[..1]);
        for pair in domain[names.len()..].windows(2) {
            circuit.require(&[pair[0], !pair[1]]);
        }
        let (denotes, classes, properties) = Default::default();
        let named = domain[..names.len()].to_vec();
        let mut this = Self { circuit, domain, named, denotes, classes, properties };
        for (own, name) in names.iter().enumerate() {
            let element = this.choose(name);
            this.circuit.require(&element[if unique_names { own } else { 0 }..=own]);
            this.circuit.require(&[!this.domain[own], element[own]]);
        }
        this
    }

    /// Lets NAMED hold up to `count` elements that have no name.
    pub fn widen_named(&mut self, count: usize) {
        let more = self.any_subset().into_iter().skip(self.named.len()).take(count);
        self.named.extend(more);
    }

    /// Lets `individual` denote any one element.
    pub fn choose(&mut self, individual: &str) -> Set {
        let element = self.any_subset();
        let several = self.circuit.at_least(2, &element);
        self.circuit.require(&element);
        self.circuit.require(&[!several]);
        self.denotes.insert(individual.to_owned(), element.clone());
        element
    }

    /// Lets `variable` denote the element at `index`, if that exists.
    pub fn bind(&mut self, variable: &str, index: usize) {
        self.denotes.insert(variable.to_owned(), self.only(index));
    }

    pub fn individual(&self, term: &Term) -> Set {
        self.denotes[&term.to_string()].clone()
    }

    pub fn class(&mut self, term: &Term) -> Set {
        if !self.classes.contains_key(term) {
            let members = self.new_class(term);
            self.classes.insert(term.clone(), members);
        }
        self.classes[term].clone()
    }

    pub fn property(&mut self, term: &Term) -> Relation {
        if !self.properties.contains_key(term) {
            let edges = self.new_property(term);
            self.properties.insert(term.clone(), edges);
        }
        self.properties[term].clone()
    }

    fn new_class(&mut self, term: &Term) -> Set {
        let count = |number: &Term| number.head.parse::<u64>().expect("a cardinality");
        match term.view() {
            ("owl:Thing", []) => self.domain.clone(),
            ("owl:Nothing", []) => self.nothing(),
            (_, []) => self.any_subset(),
            ("ObjectComplementOf", [class]) => {
                let members = self.class(class);
                self.complement(&members)
            }
            ("ObjectIntersectionOf", classes) => self.combine(classes, Circuit::and),
            ("ObjectUnionOf", classes) => self.combine(classes, Circuit::or),
            ("ObjectOneOf", names) => {
                let sets: Vec<_> = names.iter().map(|name| self.individual(name)).collect();
                self.pointwise(&sets, Circuit::or)
            }
            ("ObjectSomeValuesFrom", [property, class]) => {
                let filler = self.class(class);
                self.at_least(1, property, &filler)
            }
            ("ObjectAllValuesFrom", [property, class]) => {
                let filler = self.class(class);
                let outside = self.complement(&filler);
                self.at_most(0, property, &outside)
            }
            ("ObjectHasValue", [property, name]) => {
                self.at_least(1, property, &self.individual(name))
            }
            ("ObjectHasSelf", [property]) => {
                self.property(property).iter().enumerate().map(|(x, row)| row[x]).collect()
            }
            (bound, [number, property, class @ ..]) if bound.ends_with("Cardinality") => {
                let filler = class.first().map(|class| self.class(class));
                let filler = filler.unwrap_or_else(|| self.domain.clone());
                let enough = self.at_least(count(number), property, &filler);
                let few = self.at_most(count(number), property, &filler);
                match bound {
                    "ObjectMinCardinality" => enough,
                    "ObjectMaxCardinality" => few,
                    _ => self.circuit.each_and(&enough, &few),
                }
            }
            _ => panic!("the search does not know the class expression {term}"),
        }
    }

    fn new_property(&mut self, term: &Term) -> Relation {
        match term.view() {
            ("owl:topObjectProperty", []) => self.relation(|this| this.domain.clone()),
            ("owl:bottomObjectProperty", []) => self.relation(|this| this.nothing()),
            (_, []) => self.relation(Self::any_subset),
            ("ObjectInverseOf", [property]) => transpose(&self.property(property)),
            ("ObjectPropertyChain", [first, rest @ ..]) => {
                let first = self.property(first);
                rest.iter().fold(first, |path, next| {
                    let next = self.property(next);
                    self.compose(&path, &next)
                })
            }
            _ => panic!("the search does not know the property expression {term}"),
        }
    }

    pub fn compose(&mut self, first: &Relation, second: &Relation) -> Relation {
        let into = transpose(second);
        first.iter().map(|out| into.iter().map(|to| self.circuit.meet(out, to)).collect()).collect()
    }

    /// The elements with `count` or more successors in `filler`.
    pub fn at_least(&mut self, count: u64, property: &Term, filler: &Set) -> Set {
        let edges = self.property(property);
        let enough = edges.iter().map(|successors| {
            let qualified = self.circuit.each_and(successors, filler);
            self.circuit.at_least(count, &qualified)
        });
        let enough: Set = enough.collect();
        self.circuit.each_and(&enough, &self.domain)
    }

    pub fn complement(&mut self, set: &Set) -> Set {
        self.circuit.each_and(&set.iter().map(|&member| !member).collect::<Set>(), &self.domain)
    }

    /// Applies `gate` at each element to its memberships in `classes`.
    pub fn combine(&mut self, classes: &[Term], gate: Gate) -> Set {
        let sets: Vec<_> = classes.iter().map(|class| self.class(class)).collect();
        self.pointwise(&sets, gate)
    }

    /// Applies `gate` at each element to its memberships in `sets`.
    pub fn pointwise(&mut self, sets: &[Set], gate: Gate) -> Set {
        transpose(sets).iter().map(|memberships| gate(&mut self.circuit, memberships)).collect()
    }

    fn at_most(&mut self, count: u64, property: &Term, filler: &Set) -> Set {
        let more = self.at_least(count + 1, property, filler);
        self.complement(&more)
    }

    fn nothing(&self) -> Set {
        vec![self.circuit.constant(false); self.domain.len()]
    }

    fn only(&self, index: usize) -> Set {
        let mut set = self.nothing();
        set[index] = self.domain[index];
        set
    }

    fn any_subset(&mut self) -> Set {
        let chosen: Set = self.domain.iter().map(|_| self.circuit.choice()).collect();
        self.circuit.each_and(&chosen, &self.domain)
    }

    fn relation(&mut self, successors: fn(&mut Self) -> Set) -> Relation {
        let domain = self.domain.clone();
        let row = |exists| {
            let row = successors(self);
            self.circuit.each_and(&row, &vec![exists; row.len()])
        };
        domain.into_iter().map(row).collect()
    }
}

pub(super) type Gate = fn(&mut Circuit, &[Lit]) -> Lit;

pub(super) fn transpose(rows: &[Set]) -> Vec<Set> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}
