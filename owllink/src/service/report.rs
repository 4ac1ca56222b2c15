//! The HTML report on a hosted knowledge base.

use std::sync::Arc;
use std::time::Instant;

use scops_documents::Names;
use scops_reasoner::Warning;

use super::{Caller, Service};
use crate::protocol::{Refusal, RefusalKind};
use crate::report::{self, Door, Emptiness, Findings, Report};

impl Service {
    /// It takes its turn like any question, and `Cancel` stops it.
    pub(crate) fn report(&self, kb: &str, caller: &Caller) -> Result<Vec<u8>, Refusal> {
        let (hosted, monitor) = (self.registry.get(kb)?, Arc::new(caller.next_monitor()));
        hosted.admit(&monitor);
        let mut warnings: Vec<_> = hosted.remarks().into_iter().map(Warning::Remark).collect();
        let prefixes =
            hosted.prefixes.iter().map(|(name, iri)| (name.into(), iri.into())).collect();
        let start = Instant::now();
        let (findings, emptiness, names) = hosted.work(&monitor, |base, monitor| {
            let mut reasoner = base.reasoner(monitor);
            let consistency = caller.delegating(|| reasoner.is_consistent())?;
            warnings.extend_from_slice(&consistency.warnings);
            let findings = caller.delegating(|| match consistency.value {
                true => reasoner.conflicts(usize::MAX).map(|it| Findings::Conflicts(it.value)),
                false => reasoner.one_conflict().map(|it| Findings::Inconsistent(it.value)),
            })?;
            let emptiness = caller.delegating(|| match consistency.value {
                true => Emptiness::check(base, monitor, start, Door::Owllink),
                false => Ok(None),
            })?;
            Ok((findings, emptiness, Names::of(base, &prefixes)))
        })?;
        let (title, mut page) = (hosted.name.as_ref().unwrap_or(&hosted.iri), Vec::new());
        let report = Report { title, findings: &findings, names: &names, warnings: &warnings };
        report::write_html(&report, emptiness.as_ref(), &mut page)
            .map_err(|error| RefusalKind::Other.because(error))?;
        Ok(page)
    }
}
