//! When an axiom fails, and how often that is charged.

use batsat::Lit;

use super::circuit::Circuit;
use super::interpretation::{Gate, Interpretation, Relation, Set, transpose};
use crate::Term;
use crate::case::variables;

/// How an axiom fails. There is one variant for each way of charging.
pub(super) enum Violation {
    /// An assertion: once.
    Assertion(Lit),
    /// Once for each of these elements.
    PerElement(Set),
    /// Once, if it fails anywhere.
    Anywhere(Lit),
}

const OVERLAP: Gate = |circuit, memberships| circuit.at_least(2, memberships);

impl Interpretation {
    pub fn violation(&mut self, axiom: &Term) -> Violation {
        (self.assertion(axiom).map(|holds| Violation::Assertion(!holds)))
            .or_else(|| self.offenders(axiom).map(Violation::PerElement))
            .unwrap_or_else(|| Violation::Anywhere(self.fails_anywhere(axiom)))
    }

    pub fn holds(&mut self, axiom: &Term) -> Lit {
        match self.violation(axiom) {
            Violation::Assertion(fails) | Violation::Anywhere(fails) => !fails,
            Violation::PerElement(offenders) => !self.circuit.or(&offenders),
        }
    }

    /// Whether `goal` is true for some binding of `variables` to members of `range`.
    pub fn exists(
        &mut self,
        variables: &[String],
        range: &Set,
        goal: &dyn Fn(&mut Self) -> Lit,
    ) -> Lit {
        let Some((variable, rest)) = variables.split_first() else { return goal(self) };
        let instances: Vec<_> = (0..range.len())
            .map(|element| {
                self.bind(variable, element);
                self.exists(rest, range, goal)
            })
            .collect();
        self.circuit.meet(&instances, range)
    }

    /// Whether an assertion, or an atom of a rule, holds.
    fn assertion(&mut self, axiom: &Term) -> Option<Lit> {
        Some(match axiom.view() {
            ("ClassAssertion" | "ClassAtom", [class, name]) => {
                let members = self.class(class);
                self.circuit.meet(&members, &self.individual(name))
            }
            ("ObjectPropertyAssertion" | "ObjectPropertyAtom", [property, from, to]) => {
                self.linked(property, from, to)
            }
            ("NegativeObjectPropertyAssertion", [property, from, to]) => {
                !self.linked(property, from, to)
            }
            ("SameIndividual" | "SameIndividualAtom", names) => {
                !self.somewhere(names, Circuit::differ)
            }
            ("DifferentIndividuals" | "DifferentIndividualsAtom", names) => {
                !self.somewhere(names, OVERLAP)
            }
            _ => return None,
        })
    }

    /// The elements at which a per-element axiom fails.
    fn offenders(&mut self, axiom: &Term) -> Option<Set> {
        let class = |this: &mut Self, text: String| this.class(&Term::parse(&text));
        Some(match axiom.view() {
            ("SubClassOf", [sub, sup]) => {
                class(self, format!("ObjectIntersectionOf({sub} ObjectComplementOf({sup}))"))
            }
            ("EquivalentClasses", classes) => self.combine(classes, Circuit::differ),
            ("DisjointClasses", classes) => self.combine(classes, OVERLAP),
            ("DisjointUnion", [whole, parts @ ..]) => {
                let sides = [self.class(whole), self.combine(parts, Circuit::or)];
                let faults =
                    [self.pointwise(&sides, Circuit::differ), self.combine(parts, OVERLAP)];
                self.pointwise(&faults, Circuit::or)
            }
            ("ObjectPropertyDomain", [property, domain]) => {
                let subject = format!("ObjectSomeValuesFrom({property} owl:Thing)");
                class(self, format!("ObjectIntersectionOf({subject} ObjectComplementOf({domain}))"))
            }
            ("ObjectPropertyRange", [property, range]) => {
                class(self, format!("ObjectSomeValuesFrom({property} ObjectComplementOf({range}))"))
            }
            ("FunctionalObjectProperty", [property]) => {
                class(self, format!("ObjectMinCardinality(2 {property})"))
            }
            ("InverseFunctionalObjectProperty", [property]) => {
                class(self, format!("ObjectMinCardinality(2 ObjectInverseOf({property}))"))
            }
            ("ReflexiveObjectProperty", [property]) => {
                class(self, format!("ObjectComplementOf(ObjectHasSelf({property}))"))
            }
            ("IrreflexiveObjectProperty", [property]) => {
                class(self, format!("ObjectHasSelf({property})"))
            }
            ("AsymmetricObjectProperty", [property]) => {
                let edges = self.property(property);
                self.subjects(&[transpose(&edges), edges], OVERLAP)
            }
            ("DisjointObjectProperties", properties) => {
                let relations: Vec<_> = properties.iter().map(|it| self.property(it)).collect();
                self.subjects(&relations, OVERLAP)
            }
            _ => return None,
        })
    }

    fn fails_anywhere(&mut self, axiom: &Term) -> Lit {
        let exceeds: Gate = |circuit, edges| circuit.and(&[edges[0], !edges[1]]);
        let (relations, gate): (Vec<Relation>, Gate) = match axiom.view() {
            ("SubObjectPropertyOf", [sub, sup]) => {
                (vec![self.property(sub), self.property(sup)], exceeds)
            }
            ("EquivalentObjectProperties", properties) => {
                (properties.iter().map(|it| self.property(it)).collect(), Circuit::differ)
            }
            ("InverseObjectProperties", [one, other]) => {
                (vec![self.property(one), transpose(&self.property(other))], Circuit::differ)
            }
            ("SymmetricObjectProperty", [property]) => {
                let edges = self.property(property);
                (vec![transpose(&edges), edges], exceeds)
            }
            ("TransitiveObjectProperty", [property]) => {
                let edges = self.property(property);
                (vec![self.compose(&edges, &edges), edges], exceeds)
            }
            ("HasKey", [class, keys, _]) => return self.breaks_key(class, &keys.args),
            ("DLSafeRule", [body, head]) => return self.breaks_rule(body, head),
            ("Declaration" | "AnnotationAssertion", _) => return self.circuit.constant(false),
            _ => panic!("the search does not know the axiom {axiom}"),
        };
        let subjects = self.subjects(&relations, gate);
        self.circuit.or(&subjects)
    }

    /// Two named members of `class` share a named value of every key property.
    fn breaks_key(&mut self, class: &Term, keys: &[Term]) -> Lit {
        let (members, named) = (self.class(class), self.named.clone());
        let members = self.circuit.each_and(&members, &named);
        let keys: Vec<_> = keys.iter().map(|key| self.property(key)).collect();
        let mut clashes = Vec::new();
        for (x, y) in (0..named.len()).flat_map(|x| (0..x).map(move |y| (x, y))) {
            let shared = keys.iter().map(|key| {
                let values = self.circuit.each_and(&key[x], &key[y]);
                self.circuit.meet(&values, &named)
            });
            let premises: Vec<_> = shared.chain([members[x], members[y]]).collect();
            clashes.push(self.circuit.and(&premises));
        }
        self.circuit.or(&clashes)
    }

    /// Some named elements make the body true and the head false. An empty head is false.
    fn breaks_rule(&mut self, body: &Term, head: &Term) -> Lit {
        let variables: Vec<_> = variables(body).into_iter().collect();
        self.exists(&variables, &self.named.clone(), &|this| {
            let (premise, conclusion) = (this.all_hold(&body.args), this.all_hold(&head.args));
            if head.args.is_empty() { premise } else { this.circuit.and(&[premise, !conclusion]) }
        })
    }

    pub fn all_hold(&mut self, axioms: &[Term]) -> Lit {
        let each: Vec<_> = axioms.iter().map(|axiom| self.holds(axiom)).collect();
        self.circuit.and(&each)
    }

    fn linked(&mut self, property: &Term, from: &Term, to: &Term) -> Lit {
        let (edges, to) = (self.property(property), self.individual(to));
        let sources: Set =
            edges.iter().map(|successors| self.circuit.meet(successors, &to)).collect();
        self.circuit.meet(&sources, &self.individual(from))
    }

    /// At some element, `gate` is true of which of these individuals denote it.
    fn somewhere(&mut self, individuals: &[Term], gate: Gate) -> Lit {
        let sets: Vec<_> = individuals.iter().map(|it| self.individual(it)).collect();
        let elements = self.pointwise(&sets, gate);
        self.circuit.or(&elements)
    }

    /// The first elements of the pairs at which `gate` is true of their memberships in `relations`.
    fn subjects(&mut self, relations: &[Relation], gate: Gate) -> Set {
        let at = |subject: usize| {
            let rows: Vec<_> = relations.iter().map(|edges| edges[subject].clone()).collect();
            let objects = self.pointwise(&rows, gate);
            self.circuit.or(&objects)
        };
        (0..relations[0].len()).map(at).collect()
    }
}
