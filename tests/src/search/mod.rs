//! Each semantics by exhaustive search over small interpretations.
//!
//! These are the definitions in docs/weights.md and docs/semantics.md, handed to a SAT solver. It shares no code with the
//! reasoner. An interpretation that it finds is certain; that it finds none holds only up to the
//! bound on unnamed elements.

mod circuit;
mod evidence;
mod interpretation;
mod minimal;
mod violation;

use std::collections::{BTreeMap, BTreeSet};

use batsat::Lit;

pub use self::circuit::GaveUp;
use self::interpretation::Interpretation;
use self::violation::Violation;
use crate::case::{individuals, is_anonymous};
use crate::{Case, Term};

/// Priorities with their sums in millionths, highest first and without zeros, so that the order of
/// lists is the order of costs.
pub type Cost = Vec<(u32, u64)>;

const ONE: u64 = 1_000_000;

/// The cheapest interpretations of an ontology, among those with few unnamed elements.
pub struct Search {
    model: Interpretation,
    /// Each weighted axiom at each place, with the literal that says that it fails there.
    instances: Vec<(Term, String, Lit)>,
    is_quasi_classical: bool,
    /// Their cost, or `None` if none satisfies the strict axioms.
    pub cost: Option<Cost>,
}

impl Search {
    /// Searches the interpretations with at most `unnamed` elements that have no name.
    pub fn new(case: &Case, unnamed: usize) -> Result<Self, GaveUp> {
        let names = case.names();
        let unique_names = case.setting("uniqueNameAssumption") == Some("true");
        let mut model = Interpretation::new(&names, unnamed, unique_names);
        // More members of NAMED help only to refute a key or a rule, and four are enough for that.
        let mut asked = case.questions.iter().flat_map(Term::parts);
        if asked.any(|part| ["HasKey", "DLSafeRule"].contains(&&*part.head)) {
            model.widen_named(4);
        }
        for anonymous in individuals(&case.axioms).iter().filter(|it| is_anonymous(it)) {
            model.choose(anonymous);
        }
        let is_quasi_classical = case.setting("semantics") == Some("quasi-classical");
        let mut axioms: BTreeSet<_> = case.axioms.iter().map(Term::canonical).collect();
        axioms.retain(|axiom| axiom.head != "AnnotationAssertion");
        if is_quasi_classical {
            axioms = axioms.iter().flat_map(|axiom| evidence::rewrite(axiom, true)).collect();
        }
        let mut charges = BTreeMap::<u32, Vec<(Lit, u64)>>::new();
        let mut instances = Vec::new();
        for axiom in &axioms {
            let violation = model.violation(axiom);
            let price = price(case, axiom, &violation);
            let is_per_element = matches!(violation, Violation::PerElement(_));
            let failures = match violation {
                Violation::Assertion(fails) | Violation::Anywhere(fails) => vec![fails],
                // An element pays once for each of its names, and once if it has none.
                Violation::PerElement(offenders) => (names.iter())
                    .map(|name| model.circuit.meet(&offenders, &model.denotes[name]))
                    .chain(offenders[names.len()..].iter().copied())
                    .collect(),
            };
            if price.is_some() && is_per_element {
                let (named, others) = failures.split_at(names.len());
                let places = names.iter().cloned().zip(named.iter().copied());
                let places = places.chain([("_".into(), model.circuit.or(others))]);
                instances.extend(places.map(|(place, fails)| (axiom.clone(), place, fails)));
            } else if price.is_some() {
                instances.push((axiom.clone(), "-".into(), failures[0]));
            }
            for fails in failures {
                match price {
                    Some((level, weight)) => {
                        charges.entry(level).or_default().push((fails, weight))
                    }
                    None => model.circuit.require(&[!fails]),
                }
            }
        }
        if case.setting("semantics") == Some("circumscription") {
            minimal::require(&mut model, case)?;
        }
        let cost = minimise(&mut model.circuit, &charges)?;
        Ok(Self { model, instances, is_quasi_classical, cost })
    }

    /// The weighted axioms that fail in one of the cheapest interpretations: each with its place
    /// (a name, `_` for unnamed elements, or `-`), and whether it fails there in all of them.
    pub fn failures(&mut self) -> Result<Vec<(Term, String, bool)>, GaveUp> {
        let mut failures = Vec::new();
        for (axiom, place, fails) in &self.instances {
            if self.model.circuit.can(*fails)? {
                failures.push((axiom.clone(), place.clone(), !self.model.circuit.can(!*fails)?));
            }
        }
        Ok(failures)
    }

    /// Whether the conjunction of `axioms` has the value `truth` in one of the cheapest
    /// interpretations. Its anonymous individuals are existential variables.
    pub fn finds(&mut self, axioms: &[Term], truth: bool) -> Result<bool, GaveUp> {
        let rewritten = || axioms.iter().flat_map(|it| evidence::rewrite(it, false)).collect();
        let axioms: &Vec<Term> =
            &if self.is_quasi_classical { rewritten() } else { axioms.to_vec() };
        let variables: Vec<_> =
            individuals(axioms).into_iter().filter(|it| is_anonymous(it)).collect();
        let range = self.model.domain.clone();
        let holds = self.model.exists(&variables, &range, &|model| model.all_hold(axioms));
        self.model.circuit.can(if truth { holds } else { !holds })
    }
}

/// Finds the least sum at each priority from the highest down, and requires it from then on.
fn minimise(
    circuit: &mut circuit::Circuit,
    charges: &BTreeMap<u32, Vec<(Lit, u64)>>,
) -> Result<Option<Cost>, GaveUp> {
    let mut cost = Cost::new();
    for (&priority, terms) in charges.iter().rev() {
        let (mut least, mut goal) = (None, circuit.constant(true));
        while circuit.can(goal)? {
            let sum = circuit.sum(terms);
            (least, goal) = (Some(sum), !circuit.reaches(sum, terms));
        }
        let Some(least) = least else { return Ok(None) };
        let dearer = circuit.reaches(least + 1, terms);
        circuit.require(&[!dearer]);
        cost.extend((least > 0).then_some((priority, least)));
    }
    Ok(circuit.can(circuit.constant(true))?.then_some(cost))
}

/// The priority and weight of an axiom, or `None` if it is strict.
fn price(case: &Case, axiom: &Term, violation: &Violation) -> Option<(u32, u64)> {
    if case.setting("semantics").is_some_and(|it| it != "preferential") {
        return None;
    }
    let annotation = |property: &str| {
        let found = axiom.annotations().iter().find(|it| it.args[0].head == property)?;
        Some(found.args[1].head.split('"').nth(1).expect("a literal").trim())
    };
    if let Some(weight) = annotation("scops:weight") {
        let priority = annotation("scops:priority").unwrap_or("1").parse().expect("a priority");
        return Some((priority, millionths(weight)));
    }
    match (case.setting("tolerate"), violation) {
        (Some("assertions" | "all"), Violation::Assertion(_)) => Some((1, ONE)),
        (Some("all"), Violation::PerElement(_)) => Some((1, ONE)),
        _ => None,
    }
}

/// A plain decimal, times one million.
pub fn millionths(decimal: &str) -> u64 {
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    format!("{whole}{fraction:0<6}").parse().expect("a plain decimal")
}
