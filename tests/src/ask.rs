//! Puts questions to the reasoner, and restates each answer as claims about axioms.
//!
//! The questions are `Entails(axioms)`, `Possible(axioms)`, `Satisfiable(class)`, `Instances(class)`,
//! `Values(property individual)`, `SameAs(individual)`, `ClassHierarchy()`, `PropertyHierarchy()`
//! and `Realization()`.

use std::collections::BTreeSet;

use horned_owl::model::{ClassAssertion, ObjectPropertyAssertion};
use scops_reasoner::owl::{Axiom, EntityKind, Iri, ObjectPropertyExpression};
use scops_reasoner::{Error, Hierarchy, KnowledgeBase, Monitor, Reasoner, Settings};

use crate::search::Cost;
use crate::term::abbreviate;
use crate::{Case, Term};

/// That some preferred interpretation gives `axioms` the value `truth`, or that none does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// The question whose answer says so.
    pub question: Term,
    pub axioms: Vec<Term>,
    pub truth: bool,
    pub exists: bool,
}

/// All that the reasoner says about a case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answers {
    /// The least cost, or `None` for an inconsistent ontology.
    pub cost: Option<Cost>,
    pub claims: Vec<Claim>,
}

/// A knowledge base that holds the case. It refuses what it would otherwise leave out.
pub fn load(case: &Case) -> Result<KnowledgeBase, Error> {
    let mut settings = Settings::default();
    settings.set("unsupported", "refuse")?;
    case.settings.iter().try_for_each(|(key, value)| settings.set(key, value))?;
    let mut base = KnowledgeBase::new(settings);
    base.tell(case.axioms.iter().map(Term::to_axiom))?;
    Ok(base)
}

/// The answers to `questions`. Panics if an answer is malformed in itself.
pub fn ask(
    base: &mut KnowledgeBase,
    questions: &[Term],
    monitor: &Monitor,
) -> Result<Answers, Error> {
    let names = |kind| base.signature(kind).iter().map(short).collect();
    let mut asker = Asker {
        classes: names(EntityKind::Class),
        properties: names(EntityKind::ObjectProperty),
        individuals: names(EntityKind::NamedIndividual),
        reasoner: base.reasoner(monitor),
    };
    if !asker.reasoner.is_consistent()?.value {
        return Ok(Answers { cost: None, claims: Vec::new() });
    }
    let cost = asker.reasoner.cost()?.value;
    let sum = |sum: u128| sum.try_into().expect("a small sum");
    let cost = cost.levels().iter().map(|it| (it.priority, sum(it.sum.millionths()))).collect();
    let mut claims = Vec::new();
    for question in questions {
        let truth = question.head == "Possible";
        for (axioms, answer) in asker.answer(question)? {
            let (question, axioms) = (question.clone(), Term::parse_all(&axioms));
            claims.push(Claim { question, axioms, truth, exists: answer == truth });
        }
    }
    Ok(Answers { cost: Some(cost), claims })
}

struct Asker<'a> {
    reasoner: Reasoner<'a>,
    classes: Vec<String>,
    properties: Vec<String>,
    individuals: Vec<String>,
}

/// Axioms, each with whether it follows (or, for `Possible`, whether it is possible).
type Verdicts = Vec<(String, bool)>;

impl Asker<'_> {
    fn answer(&mut self, question: &Term) -> Result<Verdicts, Error> {
        let text = |axioms: &[Term]| axioms.iter().map(|it| format!("{it} ")).collect::<String>();
        let logical = |axioms: &[Term]| -> Vec<Axiom> {
            axioms.iter().map(|axiom| axiom.to_axiom().component).collect()
        };
        let reasoner = &mut self.reasoner;
        let among = |found: Vec<Iri>, axiom: &dyn Fn(&str) -> String| -> Verdicts {
            let found: Vec<_> = found.iter().map(short).collect();
            self.individuals.iter().map(|name| (axiom(name), found.contains(name))).collect()
        };
        Ok(match question.view() {
            ("Entails", axioms) => vec![(text(axioms), reasoner.entails(&logical(axioms))?.value)],
            ("Possible", axioms) => {
                vec![(text(axioms), reasoner.is_possible(&logical(axioms))?.value)]
            }
            ("Satisfiable", [class]) => {
                let satisfiable = reasoner.is_satisfiable(&membership(class).ce)?.value;
                vec![(format!("SubClassOf({class} owl:Nothing)"), !satisfiable)]
            }
            ("Instances", [class]) => {
                let found = reasoner.instances(&membership(class).ce, false)?.value;
                among(found, &|name| format!("ClassAssertion({class} {name})"))
            }
            ("Values", [property, source]) => {
                let ObjectPropertyAssertion { ope, from, .. } = edge(property, source);
                let mut verdicts = Verdicts::new();
                for (negative, sign) in [(false, ""), (true, "Negative")] {
                    let found = reasoner.object_property_values(&ope, &from, negative)?.value;
                    let head = format!("{sign}ObjectPropertyAssertion({property} {source}");
                    verdicts.extend(among(found, &|name| format!("{head} {name})")));
                }
                verdicts
            }
            ("SameAs", [one]) => {
                let individual = edge(&Term::parse(":r"), one).from;
                let same = reasoner.same_individuals(&individual)?.value;
                let different = reasoner.different_individuals(&individual)?.value;
                let mut verdicts = among(same, &|name| format!("SameIndividual({one} {name})"));
                let differs = |name: &str| format!("DifferentIndividuals({one} {name})");
                verdicts.extend(among(different, &differs));
                verdicts
            }
            ("ClassHierarchy", []) => {
                subsumptions(&reasoner.class_hierarchy()?.value, &self.classes, "SubClassOf", short)
            }
            ("PropertyHierarchy", []) => {
                let hierarchy = reasoner.object_property_hierarchy()?.value;
                subsumptions(&hierarchy, &self.properties, "SubObjectPropertyOf", property)
            }
            ("Realization", []) => self.types()?,
            _ => panic!("unknown question {question}"),
        })
    }

    fn types(&mut self) -> Result<Verdicts, Error> {
        let realization = self.reasoner.realization()?.value;
        let listed: Vec<_> = realization.types.iter().map(|(name, _)| short(name)).collect();
        assert_eq!(listed, self.individuals, "the realization lists other individuals");
        let mut verdicts = Verdicts::new();
        for (name, (_, direct)) in listed.iter().zip(&realization.types) {
            let types = at_or_above(&realization.classes, direct);
            for (group, class) in members(&realization.classes, short) {
                verdicts.push((format!("ClassAssertion({class} {name})"), types.contains(&group)));
            }
        }
        verdicts.sort();
        Ok(verdicts)
    }
}

/// What a hierarchy says about every pair of its members.
fn subsumptions<T>(
    hierarchy: &Hierarchy<T>,
    signature: &[String],
    axiom: &str,
    name: fn(&T) -> String,
) -> Verdicts {
    let (members, groups) = (members(hierarchy, name), hierarchy.groups());
    for entity in signature {
        let count = members.iter().filter(|(_, member)| member == entity).count();
        assert_eq!(count, 1, "{entity} must be in exactly one group");
    }
    for (index, group) in groups.iter().enumerate() {
        let below = (0..groups.len()).filter(|&other| groups[other].parents.contains(&index));
        let children: BTreeSet<_> = group.children.iter().copied().collect();
        assert_eq!(children, below.collect(), "children must mirror parents");
    }
    let mut verdicts = Verdicts::new();
    for (group, sub) in &members {
        let above = at_or_above(hierarchy, &groups[*group].parents);
        assert!(!above.contains(group), "{sub} is above itself");
        for (other, sup) in members.iter().filter(|(_, sup)| sup != sub) {
            let follows = other == group || above.contains(other);
            verdicts.push((format!("{axiom}({sub} {sup})"), follows));
        }
    }
    verdicts.sort();
    verdicts
}

fn members<T>(hierarchy: &Hierarchy<T>, name: fn(&T) -> String) -> Vec<(usize, String)> {
    let groups = hierarchy.groups().iter().enumerate();
    groups.flat_map(|(at, group)| group.members.iter().map(move |it| (at, name(it)))).collect()
}

/// The `direct` groups and their ancestors. None of the former may be among the latter.
fn at_or_above<T>(hierarchy: &Hierarchy<T>, direct: &[usize]) -> BTreeSet<usize> {
    let parents = |group: usize| hierarchy.groups()[group].parents.clone();
    let mut waiting: Vec<_> = direct.iter().copied().flat_map(parents).collect();
    let mut found = BTreeSet::new();
    while let Some(group) = waiting.pop() {
        if found.insert(group) {
            waiting.extend(parents(group));
        }
    }
    assert!(direct.iter().all(|&group| found.insert(group)), "a direct link is not direct");
    found
}

fn short(iri: &Iri) -> String {
    abbreviate(iri)
}

fn property(expression: &ObjectPropertyExpression) -> String {
    match expression {
        ObjectPropertyExpression::ObjectProperty(named) => short(&named.0),
        ObjectPropertyExpression::InverseObjectProperty(named) => {
            format!("ObjectInverseOf({})", short(&named.0))
        }
    }
}

fn membership(class: &Term) -> ClassAssertion<scops_reasoner::owl::Text> {
    match Term::parse(&format!("ClassAssertion({class} :a)")).to_axiom().component {
        Axiom::ClassAssertion(assertion) => assertion,
        _ => unreachable!("it was written as a class assertion"),
    }
}

fn edge(property: &Term, source: &Term) -> ObjectPropertyAssertion<scops_reasoner::owl::Text> {
    let text = format!("ObjectPropertyAssertion({property} {source} :a)");
    match Term::parse(&text).to_axiom().component {
        Axiom::ObjectPropertyAssertion(assertion) => assertion,
        _ => unreachable!("it was written as a property assertion"),
    }
}
