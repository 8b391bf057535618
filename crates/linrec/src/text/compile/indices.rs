//! Terms of other sequences, at indices that grow evenly.

use linrec_poly::{Integer, Rationals};
use linrec_syntax::constant::Affine;
use linrec_syntax::tree::{Expr, Named};
use linrec_syntax::{Cause, Fault, Result, Span};

use super::compiler::{Compiler, Definition};
use crate::sequence::Sequence;
use crate::text::error::{At, Obstacle, Unsupported};
use crate::text::evaluate::{Cycle, find_cycle};
use crate::text::form::{Form, Staircase};

/// The steps of an index must repeat within this many more than twice its order.
const SPARE_STEPS: usize = 1 << 12;

impl Compiler<'_> {
    /// The expression as an index. If it is none, the error has this `cause`.
    pub(super) fn staircase(
        &self,
        expr: &Expr,
        from: &Integer,
        cause: impl Cause,
    ) -> Result<Staircase> {
        if let Some(affine) = Affine::in_index(expr)? {
            return Ok(affine.into());
        }
        let (form, refusal) = (self.form(expr, from)?, expr.span.error(cause));
        let (sequence, exact) = (self.exact_sequence(&form, from)?, self.workspace.exact());
        let integers = |count| {
            let terms = exact.terms(&form, from, count).ok();
            let terms = terms.filter(|terms| terms.iter().all(|term| term.is_integer()));
            Ok(terms
                .ok_or_else(|| refusal.clone())?
                .into_iter()
                .map(|term| term.into_raw().0)
                .collect())
        };
        let steps = |count| {
            let values: Vec<Integer> = integers(count + 1)?;
            Ok(values.windows(2).map(|pair| &pair[1] - &pair[0]).collect())
        };
        let state = sequence.initial_terms().len();
        let cycle = find_cycle(state, 2 * state + SPARE_STEPS, steps)?;
        let Cycle::<Integer> { terms: steps, transient } = cycle.ok_or_else(|| refusal.clone())?;
        Ok(Staircase {
            first: from.clone(),
            values: integers(steps.len())?,
            transient,
            rise: steps[transient..].iter().sum(),
            has_past: sequence.is_regular(),
        })
    }

    pub(super) fn term(
        &self,
        sequence: usize,
        subscript: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Form> {
        let Some(Definition { name, form, earliest: first, has_values, .. }) =
            &self.definitions[sequence]
        else {
            return Err(span.error(Unsupported::NotLinear));
        };
        let index = self.staircase(subscript, from, Obstacle::Index)?;
        let least = index.least(from).unwrap_or_else(|| first - 1_u8);
        if least < *first && (*has_values || !form.traits.has_past) {
            return Err(span.error(Fault::Missing { name: name.clone(), index: least }));
        }
        Ok(form.clone().at(first, index, from, span))
    }

    pub(super) fn named(
        &self,
        named: Named,
        index: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Form> {
        let sequence = Sequence::from_signature(&Rationals, [named.weight, 1], named.initial);
        let form = Form::known(sequence.at(span)?, span);
        Ok(form.at(&Integer::ZERO, self.staircase(index, from, Obstacle::Index)?, from, span))
    }
}
