//! Small, dense terminologies whose existentials run in circles, with one or two rules that must
//! fail somewhere. The cheapest interpretations loop, and share their unnamed exceptions.

use fastrand::Rng;

use crate::{Case, Term};

const CLASSES: [&str; 5] = [":A", ":B", ":C", ":D", ":E"];

struct Dense {
    rng: Rng,
    classes: &'static [&'static str],
    has_inverses: bool,
    has_counting: bool,
}

/// A case with inverses, counting or neither; or else with `both`.
pub(super) fn case(mut rng: Rng, both: bool) -> Case {
    let logic = rng.u8(..3);
    let mut it = Dense {
        classes: &CLASSES[..rng.usize(3..=5)],
        has_inverses: both || logic == 1,
        has_counting: both || logic == 2,
        rng,
    };
    let mut text = format!("ClassAssertion({} :a) ", it.name());
    if it.rng.bool() {
        text += &format!("ObjectPropertyAssertion(:r :a :b) ClassAssertion({} :b) ", it.name());
    }
    for _ in 0..it.rng.u8(2..=4) {
        text += &format!(
            "SubClassOf({} ObjectSomeValuesFrom({} {})) ",
            it.name(),
            it.role(),
            it.name()
        );
    }
    for _ in 0..it.rng.u8(1..=4) {
        text += &it.constraint();
    }
    for _ in 0..it.rng.u8(1..=2) {
        let (weight, class) = (it.rng.u8(1..=3), it.name());
        let denied = if it.rng.bool() { class } else { it.name() };
        text += &format!(
            r#"SubClassOf(Annotation(scops:weight "{weight}") {class} ObjectComplementOf({denied})) "#
        );
    }
    text += &format!("EquivalentClasses(:Q {})", it.restriction());
    let questions = Term::parse_all("ClassHierarchy() Realization()");
    Case { axioms: Term::parse_all(&text), questions, ..Case::default() }
}

impl Dense {
    fn constraint(&mut self) -> String {
        let name = self.name();
        match self.rng.u8(..8) {
            0 | 1 => format!("SubClassOf({name} {}) ", self.literal()),
            2 => format!("SubClassOf({name} ObjectUnionOf({} {})) ", self.name(), self.literal()),
            3 => format!("SubClassOf({} {name}) ", self.restriction()),
            4 if self.has_counting => format!("FunctionalObjectProperty({}) ", self.role()),
            _ => format!("SubClassOf({name} {}) ", self.restriction()),
        }
    }

    fn restriction(&mut self) -> String {
        let kinds = ["SomeValuesFrom(", "AllValuesFrom(", "MaxCardinality(1 ", "MinCardinality(2 "];
        let kind = kinds[self.rng.usize(..if self.has_counting { 4 } else { 2 })];
        format!("Object{kind}{} {})", self.role(), self.literal())
    }

    fn literal(&mut self) -> String {
        let name = self.name();
        if self.rng.u8(..3) == 0 { format!("ObjectComplementOf({name})") } else { name.into() }
    }

    fn name(&mut self) -> &'static str {
        self.classes[self.rng.usize(..self.classes.len())]
    }

    fn role(&mut self) -> String {
        let name = [":r", ":s"][self.rng.usize(..2)];
        let is_inverse = self.has_inverses && self.rng.u8(..3) == 0;
        if is_inverse { format!("ObjectInverseOf({name})") } else { name.into() }
    }
}
