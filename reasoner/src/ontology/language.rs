//! Naming the description logic that a set of axioms is written in.

use std::collections::BTreeSet;

use horned_owl::model::{
    ClassExpression as Class, Component, DataProperty, SubObjectPropertyExpression,
};
use horned_owl::visitor::immutable::{Visit, Walk};

use crate::owl::{Axiom, ClassExpression, ObjectPropertyExpression, Text};
use crate::vocabulary::THING;

/// A name from `ALC` to `SROIQ(D)`.
pub(crate) fn language<'a>(axioms: impl Iterator<Item = &'a Axiom>) -> String {
    let mut walk = Walk::new(Letters::default());
    axioms.for_each(|axiom| walk.component(axiom));
    let letters = walk.into_visit().0;
    let first_of = |choices: &str| choices.chars().find(|letter| letters.contains(letter));
    let mut name = String::from(if first_of("SR").is_some() { "S" } else { "ALC" });
    name.extend(["RH", "O", "I", "QNF"].into_iter().filter_map(first_of));
    name + if letters.contains(&'D') { "(D)" } else { "" }
}

#[derive(Default)]
struct Letters(BTreeSet<char>);

impl Visit<Text> for Letters {
    fn visit_component(&mut self, axiom: &Axiom) {
        use Component as C;
        let letters = match axiom {
            C::TransitiveObjectProperty(_) => "S",
            C::SubObjectPropertyOf(it)
                if matches!(it.sub, SubObjectPropertyExpression::ObjectPropertyChain(_)) =>
            {
                "R"
            }
            C::ReflexiveObjectProperty(_)
            | C::IrreflexiveObjectProperty(_)
            | C::AsymmetricObjectProperty(_)
            | C::DisjointObjectProperties(_) => "R",
            C::SubObjectPropertyOf(_)
            | C::EquivalentObjectProperties(_)
            | C::SubDataPropertyOf(_)
            | C::EquivalentDataProperties(_) => "H",
            C::InverseObjectProperties(_) | C::SymmetricObjectProperty(_) => "I",
            C::InverseFunctionalObjectProperty(_) => "IF",
            C::FunctionalObjectProperty(_) | C::FunctionalDataProperty(_) => "F",
            _ => "",
        };
        self.0.extend(letters.chars());
    }

    fn visit_class_expression(&mut self, class: &ClassExpression) {
        self.0.extend(match class {
            Class::ObjectOneOf(_) | Class::ObjectHasValue { .. } => Some('O'),
            Class::ObjectHasSelf(_) => Some('R'),
            Class::ObjectMinCardinality { bce, .. }
            | Class::ObjectMaxCardinality { bce, .. }
            | Class::ObjectExactCardinality { bce, .. } => {
                Some(if matches!(&**bce, Class::Class(class) if &*class.0 == THING) {
                    'N'
                } else {
                    'Q'
                })
            }
            Class::DataMinCardinality { .. }
            | Class::DataMaxCardinality { .. }
            | Class::DataExactCardinality { .. } => Some('N'),
            _ => None,
        });
    }

    fn visit_object_property_expression(&mut self, property: &ObjectPropertyExpression) {
        self.0.extend(
            matches!(property, ObjectPropertyExpression::InverseObjectProperty(_)).then_some('I'),
        );
    }

    fn visit_data_property(&mut self, _: &DataProperty<Text>) {
        self.0.insert('D');
    }
}
