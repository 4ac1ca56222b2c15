//! An ontology, its settings, and the questions to put to it.

use std::collections::BTreeSet;
use std::fmt;

use crate::term::{Term, document};

/// An ontology, its settings, and the questions to put to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Case {
    pub settings: Vec<(String, String)>,
    pub axioms: Vec<Term>,
    /// See [`crate::ask`] for the kinds of question.
    pub questions: Vec<Term>,
}

impl Case {
    /// The value of a setting, unless it has its default.
    pub fn setting(&self, key: &str) -> Option<&str> {
        self.settings.iter().rfind(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    /// The named individuals of the ontology.
    pub(crate) fn names(&self) -> Vec<String> {
        individuals(&self.axioms).into_iter().filter(|name| !is_anonymous(name)).collect()
    }

    /// Whether the specification fixes every answer: sets are proper, rules are safe, and the
    /// questions name only individuals of the ontology.
    pub(crate) fn is_well_formed(&self) -> bool {
        let names = self.names();
        let known = |name: &String| is_anonymous(name) || names.contains(name);
        let sound = |term: &Term| term.has_proper_sets() && term.parts().into_iter().all(is_safe);
        self.axioms.iter().chain(&self.questions).all(sound)
            && individuals(&self.questions).iter().all(known)
    }
}

impl fmt::Display for Case {
    /// An ontology document, with the settings and questions as comments.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.iter().try_for_each(|(key, value)| writeln!(out, "# --set {key}={value}"))?;
        self.questions.iter().try_for_each(|question| writeln!(out, "# {question}"))?;
        out.write_str(&document(&self.axioms))
    }
}

pub(crate) fn is_anonymous(individual: &str) -> bool {
    individual.starts_with("_:")
}

/// The named and anonymous individuals in these terms.
pub(crate) fn individuals(terms: &[Term]) -> BTreeSet<String> {
    let operands = terms.iter().flat_map(Term::parts).flat_map(|term| match term.view() {
        ("NamedIndividual" | "ObjectOneOf" | "SameIndividual" | "DifferentIndividuals", all) => all,
        ("SameIndividualAtom" | "DifferentIndividualsAtom" | "SameAs", all) => all,
        ("ClassAssertion" | "ObjectHasValue" | "ClassAtom" | "Values", [_, rest @ ..]) => rest,
        ("ObjectPropertyAssertion" | "NegativeObjectPropertyAssertion", [_, rest @ ..]) => rest,
        ("ObjectPropertyAtom", [_, rest @ ..]) => rest,
        _ => &[],
    });
    operands.filter(|term| term.head != "Variable").map(|term| term.head.clone()).collect()
}

/// The variables in a rule or a part of one.
pub(crate) fn variables(term: &Term) -> BTreeSet<String> {
    term.parts().into_iter().filter(|part| part.head == "Variable").map(Term::to_string).collect()
}

fn is_safe(term: &Term) -> bool {
    match term.view() {
        ("DLSafeRule", [body, head]) => variables(head).is_subset(&variables(body)),
        _ => true,
    }
}
