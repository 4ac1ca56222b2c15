//! The semantics beside the preferential one. Each is a thin layer over the kernel.

pub(crate) mod circumscription;
pub(crate) mod coherent;
pub(crate) mod programs;
mod quasi_classical;

use crate::Settings;
use crate::engine::Engine;
use crate::error::Result;
use crate::ontology::Ontology;
use crate::owl::Axiom;
use crate::settings::Semantics;

/// Fits a new engine to the semantics, or refuses what that does not define.
pub(crate) fn prepare(engine: &mut Engine, ontology: &Ontology, settings: &Settings) -> Result<()> {
    match settings.semantics() {
        Semantics::Preferential | Semantics::Classical | Semantics::Coherent => Ok(()),
        Semantics::QuasiClassical => {
            ontology.inputs(settings).try_for_each(|input| quasi_classical::admit(input.axiom))
        }
        Semantics::Circumscription => circumscription::close(engine, ontology, settings),
    }
}

/// Whether an engine that is at work can follow when this axiom comes or goes.
pub(crate) fn is_incremental(axiom: &Axiom, settings: &Settings) -> bool {
    match settings.semantics() {
        Semantics::Preferential | Semantics::Classical => true,
        // A class that comes or goes is one more or less that must not be empty.
        Semantics::Coherent => matches!(axiom, Axiom::AnnotationAssertion(_)),
        Semantics::QuasiClassical => quasi_classical::admit(axiom).is_ok(),
        // What has been learned about minimal models holds of one knowledge base only.
        Semantics::Circumscription => false,
    }
}
