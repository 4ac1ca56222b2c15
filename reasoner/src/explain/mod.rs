//! Why things are as they are.

use horned_owl::model::Component;

use crate::engine::Engine;
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::query::{Inquiry, names};
use crate::translate::Input;

/// A minimal inconsistent set among the strict axioms, which must be inconsistent.
pub(crate) fn strict_conflict(inquiry: &mut Inquiry<'_>) -> Result<Vec<AxiomId>> {
    let Inquiry { ontology, settings, engine, .. } = inquiry;
    let is_strict = |input: &Input<'_>| {
        input.price.is_none() && !engine.translator.left_out.contains_key(&input.id)
    };
    // Without its definition a datatype means something else, so the definitions always stay.
    let (definitions, mut kept): (Vec<_>, Vec<_>) = ontology
        .inputs(settings)
        .filter(is_strict)
        .partition(|input| matches!(input.axiom, Component::DatatypeDefinition(_)));
    let clash = |inputs: &[Input<'_>], with_names: bool| -> Result<bool> {
        let names = names(ontology).filter(|_| with_names);
        Ok(!Engine::new(&[inputs, &definitions].concat(), names, &[], settings, &engine.monitor)?
            .is_consistent()?)
    };
    let with_names = !clash(&kept, false)?;
    let mut chunk = kept.len();
    while chunk > 1 {
        chunk = chunk.div_ceil(2);
        for start in (0..kept.len()).step_by(chunk).rev() {
            let rest = [&kept[..start], &kept[kept.len().min(start + chunk)..]].concat();
            if clash(&rest, with_names)? {
                kept = rest;
            }
        }
    }
    Ok(kept.iter().chain(&definitions).map(|input| input.id).collect())
}
