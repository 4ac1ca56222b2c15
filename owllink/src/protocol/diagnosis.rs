//! From conflicts, explanations and repairs to XML.

use scops_documents::embedded::Writer;
use scops_reasoner::owl::{AnnotatedAxiom, Iri};
use scops_reasoner::{
    Conflict, Conflicts, Cost, Culprit, Doubts, Explanation, Location, Reasons, Repair, Told,
    Unsatisfiable,
};

type Attributes<'a> = &'a [(&'a str, &'a str)];

/// An answer that quotes told axioms. Conflicts and repairs come with the classes that stay empty.
pub(crate) enum Diagnosis {
    Conflicts(Conflicts, Option<Unsatisfiable>),
    /// A minimal inconsistent set of strict axioms.
    Inconsistent(Vec<AnnotatedAxiom>),
    Explanation(Explanation),
    Repair(Repair, Option<Unsatisfiable>),
}

impl Diagnosis {
    pub(super) fn write(&self, out: &mut Writer<'_>, warning: Attributes<'_>) {
        match self {
            Self::Conflicts(all, empty) => {
                let (total, cut) =
                    (all.total.to_string(), (all.total > all.listed.len()).to_string());
                let mut attributes = vec![("consistent", "true"), ("total", &total), ("cut", &cut)];
                let emptied = all.emptied.to_string();
                attributes.extend((all.emptied > 0).then_some(("emptied", &*emptied)));
                out.element("s:Conflicts", &[&attributes, warning].concat(), |out| {
                    conflicts(out, all);
                    empty.iter().for_each(|it| unsatisfiable(out, it));
                });
            }
            Self::Inconsistent(axioms) => {
                let attributes = [&[("consistent", "false")], warning].concat();
                out.element("s:Conflicts", &attributes, |out| {
                    out.element("s:StrictConflict", &[], |out| {
                        axioms.iter().for_each(|it| out.element("s:Told", &[], |o| o.axiom(it)));
                    });
                });
            }
            Self::Explanation(Explanation::Follows(it)) => reasons(out, it, warning),
            Self::Explanation(Explanation::DoesNotFollow(it)) => doubts(out, it, warning),
            Self::Repair(it, empty) => out.element("s:Repair", warning, |out| {
                repair(out, it);
                empty.iter().for_each(|it| unsatisfiable(out, it));
            }),
        }
    }
}

pub(super) fn cost(out: &mut Writer<'_>, name: &str, cost: &Cost, attributes: Attributes<'_>) {
    out.element(name, attributes, |out| {
        for level in cost.levels() {
            let (priority, sum) = (level.priority.to_string(), level.sum.to_string());
            out.empty("s:Level", &[("priority", &priority), ("sum", &sum)]);
        }
    });
}

fn conflicts(out: &mut Writer<'_>, all: &Conflicts) {
    let positions = |all: &[usize]| all.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
    cost(out, "s:Cost", &all.cost, &[]);
    all.listed.iter().for_each(|it| conflict(out, "s:Conflict", it));
    for pattern in &all.patterns {
        out.element("s:Pattern", &[("conflicts", &positions(&pattern.conflicts))], |out| {
            cost(out, "s:Cost", &pattern.cost, &[]);
            let emptied = pattern.emptied.to_string();
            pattern.root.iter().for_each(|it| class(out, "s:Root", &[("emptied", &emptied)], it));
        });
    }
    for cause in &all.causes {
        out.element("s:Cause", &[("conflicts", &positions(&cause.conflicts))], |out| {
            cost(out, "s:Cost", &cause.cost, &[]);
            match &cause.culprit {
                Culprit::Rule(axiom) => out.axiom(&axiom.clone().into()),
                Culprit::Class(iri) => out.entity("Class", iri),
                Culprit::ObjectProperty(iri) => out.entity("ObjectProperty", iri),
                Culprit::DataProperty(iri) => out.entity("DataProperty", iri),
            }
        });
    }
    for loss in &all.sources {
        let (defeated, contested) = (loss.defeated.to_string(), loss.contested.to_string());
        let attributes =
            [("source", &*loss.source), ("defeated", &defeated), ("contested", &contested)];
        out.element("s:Loss", &attributes, |out| cost(out, "s:Cost", &loss.cost, &[]));
    }
}

fn unsatisfiable(out: &mut Writer<'_>, found: &Unsatisfiable) {
    out.element("s:Unsatisfiable", &[("total", &found.classes.len().to_string())], |out| {
        found.roots.iter().for_each(|root| out.entity("Class", root));
    });
}

fn class(out: &mut Writer<'_>, name: &str, attributes: Attributes<'_>, class: &Iri) {
    out.element(name, attributes, |out| out.entity("Class", class));
}

fn reasons(out: &mut Writer<'_>, reasons: &Reasons, warning: Attributes<'_>) {
    let cut = reasons.is_cut.to_string();
    let attributes = [&[("follows", "true"), ("possible", "true"), ("cut", &cut)], warning];
    out.element("s:Explanation", &attributes.concat(), |out| {
        for (class, support) in &reasons.root_causes {
            out.element("s:RootCause", &[], |out| {
                out.entity("Class", class);
                support.iter().for_each(|it| told(out, it));
            });
        }
        reasons.supports.iter().for_each(|support| set(out, "s:Support", support));
        reasons.cases.iter().for_each(|support| set(out, "s:Case", support));
        reasons.rivals.iter().for_each(|it| conflict(out, "s:Rival", it));
    });
}

fn doubts(out: &mut Writer<'_>, doubts: &Doubts, warning: Attributes<'_>) {
    let (possible, cut) = (doubts.is_possible.to_string(), doubts.is_cut.to_string());
    let attributes = [&[("follows", "false"), ("possible", &possible), ("cut", &cut)], warning];
    out.element("s:Explanation", &attributes.concat(), |out| {
        cost(out, "s:Cost", &doubts.cost, &[]);
        doubts.cost_if_true.iter().for_each(|it| cost(out, "s:CostIfTrue", it, &[]));
        doubts.against.iter().for_each(|axioms| set(out, "s:Against", axioms));
        doubts.outweighed.iter().for_each(|it| conflict(out, "s:Outweighed", it));
    });
}

fn repair(out: &mut Writer<'_>, repair: &Repair) {
    cost(out, "s:Cost", &repair.cost, &[]);
    for edit in &repair.edits {
        out.element("s:Edit", &[], |out| {
            told(out, &edit.axiom);
            edit.exceptions.iter().for_each(|it| location(out, it));
            out.element("s:Replacement", &[], |out| {
                edit.replacements.iter().for_each(|axiom| out.axiom(axiom));
            });
        });
    }
    repair.broken_ties.iter().for_each(|it| conflict(out, "s:BrokenTie", it));
}

fn conflict(out: &mut Writer<'_>, name: &str, conflict: &Conflict) {
    out.element(name, &[("status", &conflict.status.to_string())], |out| {
        told(out, &conflict.axiom);
        location(out, &conflict.location);
        conflict.clashes_with.iter().for_each(|axioms| set(out, "s:ClashesWith", axioms));
        conflict.empties.iter().for_each(|it| class(out, "s:Empties", &[], it));
    });
}

fn location(out: &mut Writer<'_>, location: &Location) {
    match location {
        Location::Once => {}
        Location::Individual(iri) => out.entity("NamedIndividual", iri),
        Location::Unnamed => out.empty("s:Unnamed", &[]),
    }
}

fn set(out: &mut Writer<'_>, name: &str, axioms: &[Told]) {
    out.element(name, &[], |out| axioms.iter().for_each(|it| told(out, it)));
}

fn told(out: &mut Writer<'_>, told: &Told) {
    let price = told.price.map(|price| (price.sum.to_string(), price.priority.to_string()));
    let mut attributes = match &price {
        Some((weight, priority)) => vec![("weight", &**weight), ("priority", &**priority)],
        None => Vec::new(),
    };
    attributes.extend(told.source.as_deref().map(|source| ("source", source)));
    out.element("s:Told", &attributes, |out| out.axiom(&told.axiom));
}
