//! Grounded circumscription: only the interpretations with minimal closed predicates count.

use batsat::Lit;

use super::circuit::{Circuit, GaveUp};
use super::interpretation::Interpretation;
use crate::{Case, Term};

/// Confines the interpretations to the minimal ones. Closed classes begin with a capital.
pub(super) fn require(model: &mut Interpretation, case: &Case) -> Result<(), GaveUp> {
    let names = case.names();
    // The first elements are those of the names.
    let mut facts = Vec::new();
    let mut note = |model: &mut Interpretation, fact: Lit, is_named: bool| match is_named {
        true => facts.push(fact),
        false => model.circuit.require(&[!fact]),
    };
    for axiom in case.axioms.iter().filter(|axiom| axiom.head == "AnnotationAssertion") {
        let closed: &Term = &axiom.args[1];
        if closed.head.contains(char::is_uppercase) {
            for (at, fact) in model.class(closed).into_iter().enumerate() {
                note(model, fact, at < names.len());
            }
        } else {
            for (from, row) in model.property(closed).into_iter().enumerate() {
                for (to, fact) in row.into_iter().enumerate() {
                    note(model, fact, from.max(to) < names.len());
                }
            }
        }
    }
    let denoting: Vec<Lit> = names.iter().flat_map(|name| model.denotes[name].clone()).collect();

    let circuit = &mut model.circuit;
    let (mut minimal, mut unseen) = (Vec::new(), circuit.constant(true));
    while circuit.can(unseen)? {
        let (same_names, mut least) = (values(circuit, &denoting), values(circuit, &facts));
        let same_names = circuit.and(&same_names);
        loop {
            let (held, lacked): (Vec<Lit>, Vec<Lit>) =
                least.iter().partition(|it| facts.contains(it));
            let (as_much, no_more) = (circuit.and(&held), circuit.and(&lacked));
            let smaller = circuit.and(&[same_names, no_more, !as_much]);
            if !circuit.can(smaller)? {
                minimal.push(circuit.and(&[same_names, no_more]));
                let above = circuit.and(&[same_names, as_much]);
                unseen = circuit.and(&[unseen, !above]);
                break;
            }
            least = values(circuit, &facts);
        }
    }
    circuit.require(&minimal);
    Ok(())
}

/// Each literal or its negation, whichever is true in the last solution.
fn values(circuit: &Circuit, literals: &[Lit]) -> Vec<Lit> {
    literals.iter().map(|&it| if circuit.sum(&[(it, 1)]) == 1 { it } else { !it }).collect()
}
