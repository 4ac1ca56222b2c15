//! The reasoner's settings and OWLlink's standard keys, as one list.

use scops_reasoner::{Accepts, Monitor, Settings};

use super::hosted::Hosted;
use crate::protocol::{Configuration, Range, Refusal, RefusalKind};

const ABBREVIATES: &str = "abbreviatesIRIs";

/// Everything in a `Description`: what is fixed, and what a new knowledge base starts with.
pub(super) fn described(defaults: &Settings) -> Vec<Configuration> {
    fixed().into_iter().chain(settable(defaults, false)).collect()
}

pub(super) fn settable(settings: &Settings, abbreviates: bool) -> Vec<Configuration> {
    let setting = |key, range, value| Configuration { key, settable: true, range, values: value };
    let own = Settings::TABLE.iter().map(|row| {
        let range = match row.accepts {
            Accepts::OneOf(words) => Range::OneOf(words),
            Accepts::Boolean => Range::One("boolean"),
            Accepts::Iri => Range::One("anyURI"),
            Accepts::Seconds => Range::One("decimal"),
            Accepts::Count => Range::One("nonNegativeInteger"),
            _ => Range::One("string"),
        };
        setting(row.key, range, settings.get(row.key).map(Into::into).into_iter().collect())
    });
    own.chain([setting(ABBREVIATES, Range::One("boolean"), vec![abbreviates.to_string()])])
        .collect()
}

pub(super) fn set(
    hosted: &Hosted,
    monitor: &Monitor,
    key: &str,
    values: &[String],
) -> Result<(), Refusal> {
    let refuse = |cause| Err(RefusalKind::Other.because(format!("{key} {cause}")));
    if fixed().iter().any(|property| property.key == key) {
        return refuse("is a property, and cannot be set");
    }
    let [value] = values else { return refuse("takes one value") };
    match (key, value.trim()) {
        (ABBREVIATES, "true" | "1") => hosted.set_abbreviates(true),
        (ABBREVIATES, "false" | "0") => hosted.set_abbreviates(false),
        (ABBREVIATES, _) => return refuse("takes true or false"),
        _ => {
            hosted.work(monitor, |base, _| Ok(base.set(key, value)?))?;
            hosted.set_worked_out(false);
        }
    }
    Ok(())
}

fn fixed() -> [Configuration; 5] {
    let property = |key, range, values: &[&str]| {
        let values = values.iter().map(ToString::to_string).collect();
        Configuration { key, settable: false, range, values }
    };
    let only = |key, choice| property(key, Range::OneOf(choice), choice);
    let datatypes = scops_reasoner::supported_datatypes();
    [
        only("selectedProfile", &["OWL 2 DL"]),
        only("appliedSemantics", &["direct"]),
        property("supportedDatatypes", Range::List("anyURI"), &datatypes),
        property("ignoresAnnotations", Range::One("boolean"), &["false"]),
        property("ignoresDeclarations", Range::One("boolean"), &["false"]),
    ]
}
