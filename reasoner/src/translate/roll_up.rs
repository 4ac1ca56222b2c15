//! Turning a question's assertions about anonymous individuals into class expressions.
//!
//! `r(a, _:x)` and `C(_:x)` together ask for `∃r.C(a)`.

use horned_owl::model::Individual;

use super::expr::Expr;
use super::statement::Statement;
use super::{Reading, Translator};
use crate::interrupt::checkpoint;
use crate::owl::DataRange;
use crate::rules::{Assertion, Role, Term};

/// A tree becomes one expression, which is walked recursively.
const LARGEST_TREE: usize = 10_000;

impl Translator {
    pub(super) fn roll_up(&mut self, mut statements: Vec<Statement>) -> Reading<Vec<Statement>> {
        let is_open = |statement: &mut Statement| match statement {
            Statement::Asserts(assertion) => {
                assertion.terms().into_iter().any(|term| self.is_anonymous(term))
            }
            _ => false,
        };
        let mut open = Vec::new();
        for statement in statements.extract_if(.., is_open) {
            if let Statement::Asserts(assertion) = statement {
                open.push(assertion);
            }
        }
        while !open.is_empty() {
            // A tree is best entered from a named individual: that asks about one element only.
            let entry = open
                .iter()
                .flat_map(Assertion::terms)
                .find(|&term| matches!(term, Term::Individual(_)) && !self.is_anonymous(term));
            statements.push(match entry {
                Some(named) => Statement::Asserts(Assertion::Is(
                    named,
                    self.describe(named, &mut open, &mut Vec::new())?,
                )),
                None => {
                    let description =
                        self.describe(open[0].terms()[0], &mut open, &mut Vec::new())?;
                    Statement::Holds(self.exprs.some(Role::UNIVERSAL, description))
                }
            });
        }
        Ok(statements)
    }

    /// Takes from `open` all that it says about `term` and what hangs from it.
    fn describe(
        &mut self,
        term: Term,
        open: &mut Vec<Assertion<Expr>>,
        seen: &mut Vec<Term>,
    ) -> Reading<Expr> {
        seen.push(term);
        if seen.len() > LARGEST_TREE {
            return Err(format!(
                "more than {LARGEST_TREE} anonymous individuals of the question hang together"
            ));
        }
        let mut parts = Vec::new();
        let is_own = |assertion: &mut Assertion<Expr>| {
            checkpoint();
            assertion.terms().contains(&term)
        };
        let own: Vec<_> = open.extract_if(.., is_own).collect();
        for assertion in own {
            let (role, other) = match assertion {
                Assertion::Is(_, class) => {
                    parts.push(class);
                    continue;
                }
                Assertion::Related(from, role, to) if from == term => (role, to),
                Assertion::Related(from, role, _) => (role.inverse(), from),
                _ => return Err("an anonymous individual can be asked about only in class and property assertions".into()),
            };
            let filler = match other {
                Term::Value(value) => {
                    self.range(&DataRange::DataOneOf(vec![self.literal(value)]))?
                }
                Term::Individual(named) if !self.is_anonymous(other) => {
                    self.exprs.atom(self.rules.nominal(named))
                }
                _ if seen.contains(&other) => {
                    return Err("the anonymous individuals of the question form a cycle".into());
                }
                _ => self.describe(other, open, seen)?,
            };
            parts.push(self.exprs.some(role, filler));
        }
        Ok(self.exprs.and(parts))
    }

    fn is_anonymous(&self, term: Term) -> bool {
        matches!(term, Term::Individual(id) if matches!(self.individuals[id.0 as usize], Individual::Anonymous(_)))
    }
}
