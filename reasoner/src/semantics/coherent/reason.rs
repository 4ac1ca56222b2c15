//! Small sets of axioms that empty a class.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bearing::Symbol;
use super::terminology::{Terminology, Test};
use super::web::Module;
use crate::cost::Price;
use crate::error::Result;
use crate::ontology::AxiomId;
use crate::subset::minimise;

/// A reason is looked for among so many axioms nearest to a class, and then ever so many times more.
const NEAREST: usize = 48;
const WIDENING: usize = 3;

/// Weighted axioms that empty a class, together with the strict ones.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Reason {
    pub class: Symbol,
    pub axioms: Vec<AxiomId>,
}

impl Terminology {
    /// Reasons among the `usable` axioms, until the test finds the class no longer empty. Each is
    /// for that class, or for one of the `suspects` on the way.
    ///
    /// As in the local-ratio method, a reason takes the same weight off all its axioms, and those
    /// that have none left are set aside.
    pub fn reasons(
        &self,
        class: Symbol,
        usable: impl Fn(AxiomId) -> bool,
        suspects: &FxHashSet<Symbol>,
        test: &mut Test<'_>,
    ) -> Result<Vec<Reason>> {
        let (mut reasons, mut left) = (Vec::new(), FxHashMap::<AxiomId, Price>::default());
        loop {
            let usable = |id| usable(id) && left.get(&id).is_none_or(|it| it.millionths > 0);
            let Some(module) = self.nearest(class, usable, test)? else { return Ok(reasons) };
            let reason = self.reason_in(module, class, suspects, test)?;
            let price = |id: &AxiomId| left.get(id).copied().or(self.price(*id));
            let prices: Vec<Price> = reason.axioms.iter().filter_map(price).collect();
            // Beyond OWL 2 DL, a few strict axioms can empty a class that all of them do not.
            let Some(&least) = prices.iter().min() else { return Ok(reasons) };
            for (&id, Price { priority, millionths }) in reason.axioms.iter().zip(prices) {
                let taken = if priority == least.priority { least.millionths } else { 0 };
                left.insert(id, Price { priority, millionths: millionths - taken });
            }
            reasons.push(reason);
        }
    }

    /// A minimal part of a reason and of the strict axioms that empties its class.
    pub fn in_full(&self, reason: &Reason, test: &mut Test<'_>) -> Result<Vec<AxiomId>> {
        let usable = |id| self.price(id).is_none() || reason.axioms.contains(&id);
        let Some(module) = self.nearest(reason.class, usable, test)? else {
            return Ok(reason.axioms.clone());
        };
        let (module, _) = self.cut_down(module, vec![reason.class], |_| true, test)?;
        Ok(module.axioms.into_iter().collect())
    }

    /// Enough of the nearest `usable` axioms to empty a class, if all of them are enough.
    fn nearest(
        &self,
        class: Symbol,
        usable: impl Fn(AxiomId) -> bool,
        test: &mut Test<'_>,
    ) -> Result<Option<Module>> {
        let mut most = NEAREST;
        loop {
            let module = self.web.module(&[class], &usable, most);
            if !self.emptied_by(&module, &[class], test)?.is_empty() {
                return Ok(Some(module));
            } else if module.axioms.len() < most {
                return Ok(None);
            }
            most *= WIDENING;
        }
    }

    /// What empties the class may do so by way of another, for which less is enough.
    fn reason_in(
        &self,
        module: Module,
        class: Symbol,
        suspects: &FxHashSet<Symbol>,
        test: &mut Test<'_>,
    ) -> Result<Reason> {
        let is_weighted = |id| self.price(id).is_some();
        let (mut module, _) = self.cut_down(module, vec![class], is_weighted, test)?;
        let others = module.symbols.iter().copied().filter(|it| suspects.contains(it));
        let mut empty = self.emptied_by(&module, &Vec::from_iter(others), test)?;
        if empty.len() > 1 {
            (module, empty) = self.cut_down(module, empty, is_weighted, test)?;
        }
        let roots = self.web.roots(&empty, |id| module.axioms.contains(&id));
        let mut axioms = Vec::from_iter(module.axioms.into_iter().filter(|&id| is_weighted(id)));
        axioms.sort_unstable();
        Ok(Reason { class: roots.first().copied().unwrap_or(class), axioms })
    }

    /// A module that leaves some of these classes `empty` with as few `optional` axioms as can be,
    /// and those classes.
    fn cut_down(
        &self,
        mut module: Module,
        mut empty: Vec<Symbol>,
        optional: impl Fn(AxiomId) -> bool,
        test: &mut Test<'_>,
    ) -> Result<(Module, Vec<Symbol>)> {
        let candidates = module.axioms.iter().copied().filter(|&id| optional(id)).collect();
        minimise(candidates, |kept| {
            let kept: FxHashSet<AxiomId> = kept.iter().copied().collect();
            let usable = |id| module.axioms.contains(&id) && (kept.contains(&id) || !optional(id));
            let less = self.web.module(&empty, usable, usize::MAX);
            if less.axioms.len() < module.axioms.len() {
                match self.emptied_by(&less, &empty, test)? {
                    still if still.is_empty() => return Ok(false),
                    still => (module, empty) = (less, still),
                }
            }
            Ok(true)
        })?;
        Ok((module, empty))
    }
}
