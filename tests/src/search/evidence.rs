//! Quasi-classical axioms as classical ones over evidence: `:A` for it, and `:A-against`.

use crate::Term;

/// An axiom, read strongly if it is told and weakly if it is asked.
pub(super) fn rewrite(axiom: &Term, strong: bool) -> Vec<Term> {
    let support = |class: &Term| evidence(class, strong).0;
    let below = |sub: &Term, sup: &Term| match strong {
        true => {
            let union = Term::parse(&format!("ObjectUnionOf({} {sup})", not(sub)));
            format!("SubClassOf(owl:Thing {})", support(&union))
        }
        false => format!("SubClassOf({} {})", support(sub), support(sup)),
    };
    let each_pair = |classes: &[Term], other: fn(&Term) -> Term| {
        let mut text = String::new();
        for (at, one) in classes.iter().enumerate() {
            let others = classes.iter().enumerate().filter(|&(index, _)| index != at);
            text.extend(others.map(|(_, it)| below(one, &other(it)) + " "));
        }
        text
    };
    Term::parse_all(&match axiom.view() {
        ("SubClassOf", [sub, sup]) => below(sub, sup),
        ("EquivalentClasses", classes) => each_pair(classes, Term::clone),
        ("DisjointClasses", classes) => each_pair(classes, not),
        ("DisjointUnion", [whole, parts @ ..]) => {
            let union = Term { head: "ObjectUnionOf".into(), args: parts.to_vec() };
            each_pair(&[whole.clone(), union], Term::clone) + &each_pair(parts, not)
        }
        ("ClassAssertion", [class, name]) => format!("ClassAssertion({} {name})", support(class)),
        (kind @ ("ObjectPropertyDomain" | "ObjectPropertyRange"), [property, class]) => {
            format!("{kind}({property} {})", support(class))
        }
        _ => axiom.to_string(),
    })
}

fn not(class: &Term) -> Term {
    Term { head: "ObjectComplementOf".into(), args: vec![class.clone()] }
}

/// The evidence for a class, and against it.
fn evidence(class: &Term, strong: bool) -> (String, String) {
    let of = |text: String| evidence(&Term::parse(&text), strong);
    match class.view() {
        ("owl:Thing", []) => ("owl:Thing".into(), "owl:Nothing".into()),
        ("owl:Nothing", []) => ("owl:Nothing".into(), "owl:Thing".into()),
        (name, []) => (name.into(), format!("{name}-against")),
        ("ObjectComplementOf", [inner]) => {
            let (pro, con) = evidence(inner, strong);
            (con, pro)
        }
        ("ObjectUnionOf", operands) => {
            let pairs: Vec<_> = operands.iter().map(|it| evidence(it, strong)).collect();
            let against: Vec<&str> = pairs.iter().map(|(_, con)| &**con).collect();
            (union(&pairs, strong), format!("ObjectIntersectionOf({})", against.join(" ")))
        }
        ("ObjectIntersectionOf", operands) => {
            let union =
                Term { head: "ObjectUnionOf".into(), args: operands.iter().map(not).collect() };
            evidence(&not(&union), strong)
        }
        ("ObjectSomeValuesFrom", [property, filler]) => {
            of(format!("ObjectMinCardinality(1 {property} {filler})"))
        }
        ("ObjectAllValuesFrom", [property, filler]) => {
            of(format!("ObjectMaxCardinality(0 {property} {})", not(filler)))
        }
        (bound, [number, property, filler @ ..]) => {
            let filler = filler.first().map_or("owl:Thing".into(), Term::to_string);
            let at_least =
                |count: u32| format!("ObjectMinCardinality({count} {property} {filler})");
            let count: u32 = number.head.parse().expect("a cardinality");
            let at_most = format!("ObjectComplementOf({})", at_least(count + 1));
            match bound {
                "ObjectMinCardinality" => {
                    let (pro, con) = of(filler.clone());
                    let unrefuted = format!(
                        "ObjectMinCardinality({count} {property} ObjectComplementOf({con}))"
                    );
                    (
                        format!("ObjectMinCardinality({count} {property} {pro})"),
                        format!("ObjectComplementOf({unrefuted})"),
                    )
                }
                "ObjectMaxCardinality" => of(at_most),
                _ => of(format!("ObjectIntersectionOf({} {at_most})", at_least(count))),
            }
        }
        _ => panic!("{class} is outside SHIQ"),
    }
}

/// The evidence for a union. A strong one also holds without any operand that is refuted.
fn union(pairs: &[(String, String)], strong: bool) -> String {
    let any: Vec<&str> = pairs.iter().map(|(pro, _)| &**pro).collect();
    let mut text = format!("ObjectUnionOf({})", any.join(" "));
    for (at, (_, con)) in pairs.iter().enumerate().filter(|_| strong && pairs.len() > 1) {
        let rest = union(&[&pairs[..at], &pairs[at + 1..]].concat(), strong);
        text += &format!(" ObjectUnionOf(ObjectComplementOf({con}) {rest})");
    }
    format!("ObjectIntersectionOf({text})")
}
