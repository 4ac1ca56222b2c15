//! Seeded random cases, small enough to search and tight enough to contradict themselves.
//!
//! OWL 2 DL's global restrictions hold by construction. Properties have ranks: `:r` and `:s` are
//! simple, `:t` ranks above them and `:u` above `:t`, and nothing implies a property of lower rank.

mod dense;
pub mod merge;
mod tangled;

use std::fmt;

use fastrand::Rng;

use crate::search::Search;
use crate::{Case, Term};

/// The logic that a case keeps to. Its questions may go beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Profile {
    /// ALC with property hierarchies, domains, ranges and n-ary axioms.
    Alc,
    Shi,
    Alchoq,
    /// Every object construct, with anonymous individuals, keys and DL-safe rules.
    Sroiq,
    /// Cyclic existentials and costly exceptions, without both inverses and counting.
    Dense,
    /// The same with both.
    Denser,
    /// Facts with weights of their own, whose conflicts hang together.
    Tangled,
}

/// Kinds of axiom. One that is listed more often is drawn more often.
const ALC: &str = "SubClassOf SubClassOf SubClassOf SubClassOf SubClassOf SubClassOf SubClassOf \
    ClassAssertion ClassAssertion ObjectPropertyAssertion EquivalentClasses EquivalentClasses \
    DisjointClasses DisjointClasses DisjointUnion ObjectPropertyDomain ObjectPropertyRange \
    SubObjectPropertyOf EquivalentObjectProperties";
const SHI: &str = "TransitiveObjectProperty TransitiveObjectProperty TransitiveObjectProperty \
    SymmetricObjectProperty InverseObjectProperties SubObjectPropertyOf";
const ALCHOQ: &str = "FunctionalObjectProperty FunctionalObjectProperty SameIndividual \
    DifferentIndividuals DifferentIndividuals NegativeObjectPropertyAssertion";
const SROIQ: &str = "InverseFunctionalObjectProperty ReflexiveObjectProperty Chain Chain Chain \
    IrreflexiveObjectProperty AsymmetricObjectProperty DisjointObjectProperties HasKey DLSafeRule \
    DLSafeRule Extreme";

impl Profile {
    /// Those that draw from all of a logic.
    pub const ALL: [Self; 4] = [Self::Alc, Self::Shi, Self::Alchoq, Self::Sroiq];

    /// The case with this seed. An odd seed gives one whose smallest models violate some weight.
    pub fn case(self, seed: u64) -> Case {
        let mut rng = Rng::with_seed(seed);
        let mut attempts = std::iter::repeat_with(|| match self {
            Self::Dense | Self::Denser => dense::case(rng.fork(), self == Self::Denser),
            Self::Tangled => tangled::case(rng.fork()),
            _ => Generator::new(self, rng.fork()).case(),
        });
        let is_costly = |case: &Case| {
            Search::new(case, 2).is_ok_and(|search| search.cost.is_some_and(|it| !it.is_empty()))
        };
        let fits =
            |case: &Case| case.is_well_formed() && (seed.is_multiple_of(2) || is_costly(case));
        attempts.find(fits).expect("the attempts do not end")
    }

    /// Whether an ontology of this profile, with `extra` axioms made strict, has a finite model
    /// among its cheapest ones.
    pub(crate) fn has_finite_models(self, extra: &[Term]) -> bool {
        let within = |axiom: &Term| {
            let is_chain = axiom.parts().iter().any(|part| part.head == "ObjectPropertyChain");
            !is_chain && self.kinds().contains(&&*axiom.head)
        };
        !matches!(self, Self::Sroiq | Self::Denser) && extra.iter().all(within)
    }

    fn kinds(self) -> Vec<&'static str> {
        let lists: &[&str] = match self {
            Self::Alc | Self::Dense | Self::Denser | Self::Tangled => &[ALC],
            Self::Shi => &[ALC, SHI],
            Self::Alchoq => &[ALC, ALCHOQ],
            Self::Sroiq => &[ALC, SHI, ALCHOQ, SROIQ],
        };
        lists.iter().flat_map(|list| list.split_whitespace()).collect()
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Annotations that give an axiom a random weight, and now and then a priority.
pub fn weight(rng: &mut Rng) -> String {
    let weights = [r#""1""#, r#""1""#, r#""2"^^xsd:integer"#, r#""3""#];
    let decimals = [r#""0.1""#, r#""0.2"^^xsd:decimal"#, r#""0.3""#, r#""1.5""#];
    let weight = if rng.u8(..4) == 0 { decimals } else { weights }[rng.usize(..4)];
    let priority = match rng.u8(..12) {
        level @ 1..=3 => format!(r#"Annotation(scops:priority "{level}")"#),
        _ => String::new(),
    };
    format!("Annotation(scops:weight {weight}) {priority}")
}

struct Generator {
    profile: Profile,
    rng: Rng,
    classes: &'static [&'static str],
    /// Names with their ranks.
    properties: &'static [(&'static str, u8)],
    individuals: &'static [&'static str],
}

impl Generator {
    fn new(profile: Profile, mut rng: Rng) -> Self {
        let classes = &[":A", ":B", ":C", ":D"][..rng.usize(2..=4)];
        let individuals = &[":a", ":b", ":c"][..[0, 1, 2, 2, 3, 3, 3][rng.usize(..7)]];
        let properties: &[_] = match (profile, rng.u8(..4)) {
            (_, 0) => &[(":r", 0)],
            (Profile::Alc | Profile::Alchoq, _) | (_, 1) => &[(":r", 0), (":s", 0)],
            (Profile::Shi, _) | (_, 2) => &[(":r", 0), (":t", 1)],
            _ => &[(":r", 0), (":s", 0), (":t", 1), (":u", 2)],
        };
        Self { profile, rng, classes, properties, individuals }
    }

    fn case(&mut self) -> Case {
        let kinds = self.profile.kinds();
        let mut axioms: Vec<_> = (0..self.rng.u8(2..=7)).map(|_| self.any(&kinds)).collect();
        for _ in 0..self.rng.usize(..=2 * self.individuals.len()) {
            axioms.push(self.any(&["ClassAssertion", "ObjectPropertyAssertion"]));
        }
        if self.profile == Profile::Sroiq && self.chance(15) {
            axioms.extend(Term::parse_all(&self.anonymous("_:x", "_:y")));
        }
        let mut case = Case { axioms: self.weigh(axioms), ..Case::default() };
        let declare = |name| Term::parse(&format!("Declaration(NamedIndividual({name}))"));
        let unused: Vec<_> = self
            .individuals
            .iter()
            .filter(|&name| !case.names().iter().any(|it| it == name))
            .collect();
        case.axioms.extend(unused.into_iter().map(declare));
        self.rng.shuffle(&mut case.axioms);

        let mut set = |key: &str, value: &str| case.settings.push((key.into(), value.into()));
        match self.rng.u8(..20) {
            0 | 1 => set("tolerate", "assertions"),
            2 | 3 => set("tolerate", "all"),
            4 => set("semantics", "classical"),
            _ => {}
        }
        if self.chance(20) {
            set("uniqueNameAssumption", "true");
        }
        case.questions = self.questions(&axioms_of(&case));
        case
    }

    /// Weighs a share of the axioms, and tells a few again from a second source.
    fn weigh(&mut self, axioms: Vec<Term>) -> Vec<Term> {
        let share = self.pick(&[0, 40, 70, 70, 100]);
        let mut weighed = Vec::new();
        for axiom in axioms {
            let annotations = if self.chance(share) { weight(&mut self.rng) } else { "".into() };
            weighed.push(axiom.annotated(&annotations));
            if self.chance(share / 20) {
                let source = weight(&mut self.rng) + r#" Annotation(rdfs:comment "second source")"#;
                weighed.push(axiom.annotated(&source));
            }
        }
        weighed
    }

    fn questions(&mut self, told: &[Term]) -> Vec<Term> {
        let mut text = format!("Satisfiable({}) Instances({}) ", self.class(2), self.class(1));
        text += "ClassHierarchy() PropertyHierarchy() Realization() ";
        if let Some(name) = self.individual() {
            text += &format!("SameAs({name}) Values({} {name}) ", self.property(0..=2));
        }
        let (own, all) = (self.profile.kinds(), Profile::Sroiq.kinds());
        for mode in ["Entails", "Possible"] {
            let mut axioms = vec![self.any(&own), self.any(&own), self.any(&all), self.any(&all)];
            axioms.extend(self.rng.choice(told).cloned());
            axioms.iter().for_each(|axiom| text += &format!("{mode}({axiom}) "));
            text += &format!("{mode}({} {}) ", self.any(&own), self.any(&own));
            text += &format!("{mode}({}) ", self.anonymous("_:p", "_:q"));
        }
        // Only a counterexample is sought for these, so the ranks need not be kept.
        let [one, two, three] = [(); 3].map(|()| self.property(0..=2));
        text += &format!("Entails(SubObjectPropertyOf(ObjectPropertyChain({one} {two}) {three})) ");
        text += &format!("Entails(TransitiveObjectProperty({one}))");
        let mut questions = Term::parse_all(&text);
        self.rng.shuffle(&mut questions);
        questions
    }

    /// Assertions on a tree of one or two anonymous individuals, perhaps below a named one.
    fn anonymous(&mut self, root: &str, leaf: &str) -> String {
        let mut text = format!("ClassAssertion({} {root})", self.class(1));
        if let Some(name) = self.individual().filter(|_| self.chance(70)) {
            text += &format!(" ObjectPropertyAssertion({} {name} {root})", self.property(0..=2));
        }
        if self.chance(30) {
            text += &format!(" ObjectPropertyAssertion({} {root} {leaf})", self.property(0..=2));
            text += &format!(" ClassAssertion({} {leaf})", self.class(0));
        }
        text
    }

    /// An axiom of one of these kinds.
    fn any(&mut self, kinds: &[&str]) -> Term {
        loop {
            let kind = self.pick(kinds);
            let axiom = self.axiom(kind).map(|text| Term::parse(&text));
            if let Some(axiom) = axiom.filter(Term::has_proper_sets) {
                return axiom;
            }
        }
    }

    /// An axiom of this kind, unless the vocabulary is too small for it.
    fn axiom(&mut self, kind: &str) -> Option<String> {
        let rank = self.pick(self.properties).1;
        let operands = match kind {
            "SubClassOf" => {
                let depth = self.pick(&[0, 0, 1, 1, 2]);
                format!("{} {}", self.class(depth), self.class(2))
            }
            "EquivalentClasses" if self.chance(60) => {
                format!("{} {}", self.pick(self.classes), self.class(2))
            }
            "EquivalentClasses" | "DisjointClasses" => self.several(|it| Some(it.class(1)))?,
            "DisjointUnion" => {
                format!("{} {}", self.pick(self.classes), self.several(|it| Some(it.class(1)))?)
            }
            "ObjectPropertyDomain" | "ObjectPropertyRange" => {
                format!("{} {}", self.any_property(), self.class(1))
            }
            "ClassAssertion" => format!("{} {}", self.class(2), self.individual()?),
            "ObjectPropertyAssertion" | "NegativeObjectPropertyAssertion" => {
                format!("{} {} {}", self.any_property(), self.individual()?, self.individual()?)
            }
            "SameIndividual" | "DifferentIndividuals" => self.several(Self::individual)?,
            "SubObjectPropertyOf" => {
                format!("{} {}", self.property(0..=rank), self.property(rank..=rank))
            }
            "EquivalentObjectProperties" => self.several(|it| Some(it.property(rank..=rank)))?,
            "DisjointObjectProperties" => self.several(|it| Some(it.property(0..=0)))?,
            "InverseObjectProperties" => {
                format!("{} {}", self.named(rank..=rank), self.named(rank..=rank))
            }
            "SymmetricObjectProperty" | "ReflexiveObjectProperty" => self.property(0..=2),
            "TransitiveObjectProperty" => (rank > 0).then(|| self.property(rank..=rank))?,
            "HasKey" if self.chance(70) => {
                format!("{} ({}) ()", self.class(0), self.property(0..=2))
            }
            "HasKey" => format!("{} ({} :r) ()", self.class(1), self.property(0..=2)),
            "DLSafeRule" => self.rule(),
            "Chain" => return (rank > 0).then(|| self.chain(rank)),
            "Extreme" => return Some(self.extreme()),
            // What is left are the characteristics that only a simple property may have.
            _ => self.property(0..=0),
        };
        Some(format!("{kind}({operands})"))
    }

    fn chain(&mut self, rank: u8) -> String {
        let whole = self.property(rank..=rank);
        let mut links: Vec<_> =
            (0..self.pick(&[2, 2, 2, 3])).map(|_| self.property(0..=rank - 1)).collect();
        match (self.rng.u8(..3), &mut links[..]) {
            (0, [end, ..]) | (1, [.., end]) => end.clone_from(&whole),
            _ => {}
        }
        format!("SubObjectPropertyOf(ObjectPropertyChain({}) {whole})", links.join(" "))
    }

    /// An inclusion with the top or the bottom property. Neither of them is simple.
    fn extreme(&mut self) -> String {
        let extreme = self.pick(&["owl:topObjectProperty", "owl:bottomObjectProperty"]);
        match self.properties.last() {
            Some((highest, 1..)) if self.chance(40) => {
                format!("SubObjectPropertyOf({extreme} {highest})")
            }
            _ => format!("SubObjectPropertyOf({} {extreme})", self.property(0..=2)),
        }
    }

    fn rule(&mut self) -> String {
        let mut terms = vec!["Variable(:x)", "Variable(:y)", "Variable(:y)", "Variable(:z)"];
        terms.extend(self.rng.choice(self.individuals));
        let body: Vec<_> = (0..self.rng.u8(1..=3)).map(|_| self.atom(&terms)).collect();
        let body = body.join(" ");
        terms.retain(|term| {
            body.contains(&format!("{term})")) || body.contains(&format!("{term} "))
        });
        let head: Vec<_> = (0..self.pick(&[1, 1, 1, 2])).map(|_| self.atom(&terms)).collect();
        format!("Body({body}) Head({})", head.join(" "))
    }

    fn atom(&mut self, terms: &[&str]) -> String {
        let (one, other) = (self.pick(terms), self.pick(terms));
        match self.rng.u8(..10) {
            0..4 => format!("ClassAtom({} {one})", self.class(1)),
            4..8 => format!("ObjectPropertyAtom({} {one} {other})", self.property(0..=2)),
            8 => format!("SameIndividualAtom({one} {other})"),
            _ => format!("DifferentIndividualsAtom({one} {other})"),
        }
    }

    fn class(&mut self, depth: u8) -> String {
        loop {
            if let Some(class) = self.try_class(depth) {
                return class;
            }
        }
    }

    fn try_class(&mut self, depth: u8) -> Option<String> {
        let Some(depth) = depth.checked_sub(1).filter(|_| self.chance(65)) else {
            return Some(match self.rng.u8(..24) {
                0 | 1 => "owl:Thing".into(),
                2 => "owl:Nothing".into(),
                3..8 => format!("ObjectComplementOf({})", self.pick(self.classes)),
                _ => self.pick(self.classes).into(),
            });
        };
        let constructors = match self.profile {
            Profile::Sroiq => 17,
            Profile::Alchoq => 16,
            _ => 9,
        };
        let operands = |this: &mut Self| this.several(|it| Some(it.class(depth)));
        let restriction =
            |this: &mut Self| format!("{} {}", this.any_property(), this.class(depth));
        let class = match self.rng.u8(..constructors) {
            0 => format!("ObjectComplementOf({})", self.class(depth)),
            1 => format!("ObjectIntersectionOf({})", operands(self)?),
            2 | 3 => format!("ObjectUnionOf({})", operands(self)?),
            4..7 => format!("ObjectSomeValuesFrom({})", restriction(self)),
            7 | 8 => format!("ObjectAllValuesFrom({})", restriction(self)),
            9 => format!("ObjectOneOf({})", self.individual()?),
            10 => format!("ObjectOneOf({})", self.several(Self::individual)?),
            11 => format!("ObjectHasValue({} {})", self.any_property(), self.individual()?),
            12..16 => {
                let bounds = [("Min", 2), ("Min", 2), ("Max", 1), ("Max", 1), ("Exact", 1)];
                let unusual = (self.pick(&["Min", "Max", "Exact"]), self.rng.u8(0..=2));
                let (bound, count) = if self.chance(65) { self.pick(&bounds) } else { unusual };
                let filler = if self.chance(70) { self.class(depth) } else { "owl:Thing".into() };
                format!("Object{bound}Cardinality({count} {} {filler})", self.property(0..=0))
            }
            _ => format!("ObjectHasSelf({})", self.property(0..=0)),
        };
        Term::parse(&class).has_proper_sets().then_some(class)
    }

    fn any_property(&mut self) -> String {
        match (self.profile, self.rng.u8(..30)) {
            (Profile::Sroiq, 0 | 1) => "owl:topObjectProperty".into(),
            (Profile::Sroiq, 2) => "owl:bottomObjectProperty".into(),
            _ => self.property(0..=2),
        }
    }

    fn property(&mut self, ranks: std::ops::RangeInclusive<u8>) -> String {
        let name = self.named(ranks);
        let inverse = matches!(self.profile, Profile::Shi | Profile::Sroiq) && self.chance(30);
        if inverse { format!("ObjectInverseOf({name})") } else { name.into() }
    }

    fn named(&mut self, ranks: std::ops::RangeInclusive<u8>) -> &'static str {
        let fitting: Vec<_> = self.properties.iter().filter(|it| ranks.contains(&it.1)).collect();
        self.pick(&fitting).0
    }

    fn individual(&mut self) -> Option<String> {
        self.rng.choice(self.individuals).map(|name| name.to_string())
    }

    /// Two or three operands.
    fn several(&mut self, one: impl Fn(&mut Self) -> Option<String>) -> Option<String> {
        let operands: Option<Vec<_>> = (0..self.pick(&[2, 2, 2, 3])).map(|_| one(self)).collect();
        Some(operands?.join(" "))
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }
}

/// The told axioms that can be asked as they are.
fn axioms_of(case: &Case) -> Vec<Term> {
    let can_be_asked = |axiom: &&Term| {
        axiom.head != "Declaration" && !axiom.parts().iter().any(|it| it.head.starts_with("_:"))
    };
    case.axioms.iter().filter(can_be_asked).map(|axiom| axiom.annotated("")).collect()
}
