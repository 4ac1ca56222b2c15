//! Questions about some element or other. Most are settled by a witness alone, since a free tree can
//! be added to any interpretation; the rest put the element into the root graph.

use super::Engine;
use super::consequence::element;
use super::exception::Element;
use super::graph::{Claim, Place, Site};
use super::witness::{Finding, NeedId};
use crate::error::Result;
use crate::rules::{Concept, Concepts, Meaning};

enum Verdict {
    Possible(NeedId),
    Impossible,
    /// It depends on the individuals or on the exceptions.
    Open,
}

impl Engine {
    /// Whether some element of some preferred interpretation has all of these concepts.
    pub fn is_satisfiable(&mut self, concepts: &[Concept]) -> Result<bool> {
        match self.try_tree(concepts, None)? {
            Verdict::Possible(_) => Ok(true),
            Verdict::Impossible => Ok(false),
            Verdict::Open if self.is_closed() => Ok(self.minimal_element(concepts)?.is_some()),
            Verdict::Open => match self.exceptional_element(concepts, None)? {
                Element::Found(_) => Ok(true),
                Element::Impossible => Ok(false),
                Element::Unknown(barred) => self.is_possible(&element(concepts).barring(barred)),
            },
        }
    }

    /// The named classes that every element with `concept` is in, or `None` if there is no such
    /// element. Only classes that are `wanted` are tested.
    pub fn subsumers(
        &mut self,
        concept: Concept,
        wanted: impl Fn(Concept) -> bool,
    ) -> Result<Option<Vec<Concept>>> {
        self.restore()?;
        let rules = &mut self.translator.rules;
        // Saturation leaves undecided whatever a switch has a say in.
        let is_switch = |claim: &Claim| matches!(claim.place, Place::Global(it) if matches!(rules.meaning(it), Meaning::Switch(_)));
        let is_plain = rules.eager.is_empty()
            && self.graph.describe(rules, Site::default(), false).iter().all(is_switch);
        if is_plain && let Some(concepts) = self.saturation.concepts(rules, concept) {
            let classes =
                concepts.iter().copied().filter(|&class| rules.is_class(class) && wanted(class));
            return Ok((!concepts.contains(&Concept::BOTTOM)).then(|| classes.collect()));
        }
        let probe = self.translator.probe_for(&wanted);
        let with: &Concepts = &[concept].into_iter().chain(probe).collect();
        let need = match self.try_tree(with, None)? {
            Verdict::Possible(need) => need,
            Verdict::Impossible => return Ok(None),
            Verdict::Open if self.is_closed() => return self.classes_in_minimal(with),
            Verdict::Open => {
                return match self.exceptional_element(with, None)? {
                    Element::Found(mut classes) => {
                        classes.retain(|&class| wanted(class));
                        self.confirmed(with, Vec::new(), classes).map(Some)
                    }
                    Element::Impossible => Ok(None),
                    Element::Unknown(barred) => {
                        self.classes_of_element(&element(with).barring(barred))
                    }
                };
            }
        };
        let summary = self.witnesses.summary(need).expect("it is worked out");
        let is_class = |class| self.translator.rules.is_class(class) && wanted(class);
        let label: Vec<_> =
            summary.label.iter().copied().filter(|&(class, _)| is_class(class)).collect();
        let (mut known, mut open, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
        for (class, premises) in label {
            let follows = premises.is_some_and(|premises| {
                match verdicts.iter().find(|&&(seen, _)| seen == premises) {
                    Some(&(_, follows)) => follows,
                    None => {
                        let claims = self
                            .witnesses
                            .summary(need)
                            .expect("it is worked out")
                            .claims(premises);
                        verdicts.push((premises, self.always_hold(&claims, with, None)));
                        verdicts[verdicts.len() - 1].1
                    }
                }
            });
            if follows { known.push(class) } else { open.push(class) }
        }
        self.confirmed(with, known, open).map(Some)
    }

    /// Adds to the `known` subsumers of some concepts those of the `open` ones that are.
    fn confirmed(
        &mut self,
        with: &[Concept],
        mut known: Vec<Concept>,
        mut open: Vec<Concept>,
    ) -> Result<Vec<Concept>> {
        while let Some(class) = open.pop() {
            match self.try_tree(with, Some(class))? {
                Verdict::Impossible => known.push(class),
                Verdict::Possible(need) => {
                    let summary = self.witnesses.summary(need).expect("it is worked out");
                    open.retain(|&other| summary.centre_has(other).is_some());
                }
                Verdict::Open if self.is_closed() => {
                    known.extend(self.follows_in_minimal(with, class)?.then_some(class));
                }
                Verdict::Open => match self.exceptional_element(with, Some(class))? {
                    Element::Found(classes) => open.retain(|other| classes.contains(other)),
                    Element::Impossible => known.push(class),
                    Element::Unknown(barred) => {
                        let inside = self.translator.exprs.atom(class);
                        let outside = self.translator.proxy(!inside);
                        let scenario = element(&[with, &[outside]].concat()).barring(barred);
                        known.extend((!self.is_possible(&scenario)?).then_some(class));
                    }
                },
            }
        }
        Ok(known)
    }

    /// Whether an element with this concept can do without exceptions.
    pub(super) fn has_free_tree(&mut self, concept: Concept) -> Result<bool> {
        Ok(matches!(self.try_tree(&[concept], None)?, Verdict::Possible(_)))
    }

    /// Asks for a tree whose root has the concepts `with` and lacks `without`.
    fn try_tree(&mut self, with: &[Concept], without: Option<Concept>) -> Result<Verdict> {
        self.restore()?;
        let claims = self.tree_claims(with, without);
        Ok(match self.ask(Site::default(), &claims)? {
            Finding::Fits(need) => Verdict::Possible(need),
            Finding::Clashes(clashes)
                if clashes.iter().any(|claims| self.always_hold(claims, with, without)) =>
            {
                Verdict::Impossible
            }
            Finding::Clashes(_) => Verdict::Open,
        })
    }

    /// The claims for a tree in the present model, sorted.
    pub(super) fn tree_claims(&self, with: &[Concept], without: Option<Concept>) -> Vec<Claim> {
        let mut claims = self.graph.describe(&self.translator.rules, Site::default(), false);
        claims.extend(
            with.iter().map(|&concept| Claim { place: Place::Centre(concept), holds: true }),
        );
        claims.extend(without.map(|concept| Claim { place: Place::Centre(concept), holds: false }));
        claims.sort_unstable();
        claims.dedup();
        claims
    }

    /// Whether each claim is part of the question, or known of every preferred interpretation.
    pub(super) fn always_hold(
        &mut self,
        claims: &[Claim],
        with: &[Concept],
        without: Option<Concept>,
    ) -> bool {
        claims.iter().all(|claim| match claim.place {
            Place::Centre(concept) if claim.holds => with.contains(&concept),
            Place::Centre(concept) => without == Some(concept),
            place => {
                let atom = self.graph.atom_at(&self.translator.rules, Site::default(), place);
                self.graph.program.is_forced_to(atom, claim.holds)
            }
        })
    }
}
