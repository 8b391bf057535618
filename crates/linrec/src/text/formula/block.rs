//! The sequences of one group of rules, with the checks of their initial values.

use std::sync::Arc;

use linrec_poly::{Integer, Natural};
use linrec_syntax::formula::{Assignment, consecutive, distinct};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Fault, Result, Span, TextError};

use super::draft::Draft;
use super::initial::skipped_by_slip;
use super::schedule::schedule;
use super::signs::forcing_form;
use super::start::first_defined;
use crate::text::compile::{Compiler, Definition};
use crate::text::error::{InitialValues, Unsupported};
use crate::text::form::{Form, Rule, Staircase, System};

/// Rules that feed each other, or one alone.
pub(super) struct Block<'b> {
    pub(super) drafts: Vec<Draft<'b>>,
    pub(super) names: Vec<String>,
    pub(super) compiler: Compiler<'b>,
}

impl Block<'_> {
    pub(super) fn define(
        &self,
        values: Vec<Vec<Assignment>>,
        offsets: Vec<Option<Integer>>,
        characteristic: &Natural,
    ) -> Result<Vec<Definition>> {
        let taps: Vec<_> = self.drafts.iter().map(|draft| &draft.taps[..]).collect();
        let schedule = schedule(&taps).map_err(|circle| {
            let names: Vec<_> = circle.iter().map(|&member| &self.names[member][..]).collect();
            self.span(circle[0]).error(Unsupported::Circular(names.join(" and ")))
        })?;
        let modulus = |member: usize| self.drafts[member].modulus.as_ref().map(|m| &m.value);
        if let Some(odd) = (1..self.drafts.len()).find(|&member| modulus(member) != modulus(0)) {
            return Err(self.span(odd).error(Unsupported::PartialModulus));
        }
        let has_values = values.iter().any(|values| !values.is_empty());
        // Ranges such as a(1..5) often count from 1 whatever the first index is.
        let is_counted = values
            .iter()
            .filter_map(|values| values.first())
            .any(|first| first.is_range && first.first.is_one());
        let start = self.drafts.iter().filter_map(|draft| draft.statement.start.as_ref()).min();
        let has_past = !is_counted
            && start.is_none()
            && self.drafts.iter().all(|draft| {
                // A bound says where the rule ends. So does, in effect, a forcing term tied to the
                // numbering of given values: were they numbered from another index, their past would be wrong.
                draft.statement.bound.is_none()
                    && (draft.forcing.iter().all(Expr::is_constant) || !has_values)
            });
        let offsets = self.offsets(offsets, &values)?;
        let rules = (values.into_iter().enumerate())
            .map(|(member, values)| self.rule(member, values, &offsets, has_past));
        let system = Arc::new(System { rules: rules.collect::<Result<_>>()?, schedule });

        let definition = |(member, rule): (usize, &Rule)| {
            let draft = &self.drafts[member];
            let form = match (&draft.modulus, &rule.taps[..], &rule.forcing) {
                (Some(modulus), ..) => {
                    let unreduced = Form::solution(system.clone(), member);
                    modulus.reduced(unreduced, rule, &self.compiler, characteristic)?
                }
                // a(n) = an expression.
                (None, [tap], Some(forcing)) if tap.weight.is_none() && !has_values => {
                    let form =
                        if tap.negated { forcing.clone() } else { forcing.clone().negated() };
                    if has_past {
                        form
                    } else {
                        form.retold(rule.span, |traits| traits.has_past = false)
                    }
                }
                _ => Form::solution(system.clone(), member),
            };
            let has_values =
                has_values || draft.forcing.iter().any(|forcing| self.rests_on_values(forcing));
            let (earliest, first) =
                (rule.offset.clone(), start.into_iter().fold(&rule.offset, Ord::max));
            Ok(Definition { name: String::new(), form, first: first.clone(), earliest, has_values })
        };
        system.rules.iter().enumerate().map(definition).collect()
    }

    fn rests_on_values(&self, expr: &Expr) -> bool {
        expr.any(|part| match part.node {
            Node::Term { sequence, .. } => {
                matches!(self.compiler.definitions.get(sequence), Some(Some(other)) if other.has_values)
            }
            _ => false,
        })
    }

    /// The first index of each member. One without values starts where all that it uses is defined.
    fn offsets(
        &self,
        mut offsets: Vec<Option<Integer>>,
        values: &[Vec<Assignment>],
    ) -> Result<Vec<Integer>> {
        for (member, (draft, values)) in self.drafts.iter().zip(values).enumerate() {
            let (needed, found) = (draft.order, distinct(values));
            if found < needed {
                let name = self.names[member].clone();
                return Err(self.span(member).error(InitialValues::TooFew { name, needed, found }));
            }
        }
        while let Some(open) = offsets.iter().position(Option::is_none) {
            let ready = (open..offsets.len()).filter(|&member| offsets[member].is_none());
            let found = ready
                .map(|member| (member, self.default_offset(member, &offsets)))
                .find(|(_, o)| o.is_some());
            let (member, offset) =
                found.ok_or_else(|| self.missing(open, Integer::ZERO, self.span(open)))?;
            offsets[member] = offset;
        }
        Ok(offsets.into_iter().flatten().collect())
    }

    fn default_offset(&self, member: usize, offsets: &[Option<Integer>]) -> Option<Integer> {
        let Draft { statement, taps, forcing, latest, .. } = &self.drafts[member];
        if let Some(bound) = &statement.bound {
            return Some(&bound.least + latest);
        }
        let own = forcing
            .as_ref()
            .map(|expr| first_defined(expr, latest, self.compiler.definitions) + latest);
        let others = taps.iter().filter(|tap| tap.member != member);
        let needed: Vec<_> = others
            .map(|tap| Some(offsets[tap.member].as_ref()? + tap.lag))
            .collect::<Option<_>>()?;
        // Beside other members, only a forcing term that starts late has a say.
        let own = own.filter(|own| needed.is_empty() || *own > Integer::ZERO);
        let base =
            offsets.iter().flatten().fold(Integer::ZERO, |base, offset| base.min(offset.clone()));
        let base = (!needed.is_empty()).then_some(base);
        Some(needed.into_iter().chain(own).chain(base).max().unwrap_or_default())
    }

    fn rule(
        &self,
        member: usize,
        values: Vec<Assignment>,
        offsets: &[Integer],
        has_past: bool,
    ) -> Result<Rule> {
        let (draft, span) = (&self.drafts[member], self.span(member));
        let is_alone = self.drafts.len() == 1 && draft.modulus.is_none();
        let mut rule = Rule {
            weights: draft.weights.clone(),
            taps: draft.taps.clone(),
            forcing: None,
            order: draft.order,
            offset: offsets[member].clone(),
            given: consecutive(&values)?,
            values,
            has_past,
            stated_past: Natural::ZERO,
            span,
        };
        if let [after_hole, ..] = rule.scattered()
            && !is_alone
        {
            return Err(self.missing(member, &rule.offset + rule.given, after_hole.span));
        }
        if let Some(after_hole) = skipped_by_slip(&rule, draft.statement.bound.is_some()) {
            let (name, index) = (self.names[member].clone(), &rule.offset + rule.given);
            return Err(after_hole.error(InitialValues::Skipped { name, next: &index + 1, index }));
        }
        let start = rule.start();
        if let Some(tap) = rule.taps.iter().find(|tap| &start - tap.lag < offsets[tap.member]) {
            return Err(self.missing(tap.member, start - tap.lag, span));
        }
        if let Some(bound) = &draft.statement.bound {
            // Two slips are common and leave no doubt: > for ≥, and a bound on the subscript n + 2
            // written as one on n.
            if bound.least > &start - (&draft.latest).min(&Integer::ZERO) + 1 {
                return Err(self.missing(member, start, bound.span));
            }
            let covered = &rule.offset + rule.order - &draft.latest - &bound.least;
            if draft.statement.start.is_none() {
                rule.stated_past = Natural::try_from(covered).unwrap_or_default();
            }
        }
        if let Some(forcing) = &draft.forcing {
            let form = forcing_form(draft, forcing, &rule, &self.compiler)?;
            rule.forcing = Some(match draft.latest.is_zero() {
                true => form,
                false => form.at(
                    &(&start - &draft.latest),
                    Staircase::shift(-&draft.latest),
                    &start,
                    span,
                ),
            });
        }
        Ok(rule)
    }

    fn span(&self, member: usize) -> Span {
        self.drafts[member].statement.span
    }

    fn missing(&self, member: usize, index: Integer, span: Span) -> TextError {
        span.error(Fault::Missing { name: self.names[member].clone(), index })
    }
}
