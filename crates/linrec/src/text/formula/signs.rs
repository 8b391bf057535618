//! Signs that depend on the terms, such as (−1)^(a(n−1) + a(n−2)).
//!
//! The parities of the last terms fix the signs, and with the place in the forcing term's own period
//! they fix the next parity. That is a finite state, so it repeats. Each exponent is then a known
//! sequence of 0s and 1s, and the forcing term is an expression like any other.

use std::collections::HashMap;
use std::rc::Rc;

use linrec_poly::{Factor, Integer, Poly, Rational, Rationals};
use linrec_syntax::constant::{Affine, is_minus_one};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Result, Span};
use num_integer::Integer as _;

use super::draft::{Draft, Members};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::compile::{Compiler, Definition};
use crate::text::error::{At, Limit, Unsupported};
use crate::text::evaluate::Cycle;
use crate::text::form::{Form, Rule};

/// The parities of the terms must repeat within this many steps.
const MAX_STEPS: usize = 1 << 16;
/// The parities of the last terms fill at most one word.
const MAX_LAG: usize = u64::BITS as usize;
/// The forcing term is tabulated for each choice of signs.
const MAX_SIGNS: usize = 8;

/// A set of a rule's signs: bit i for the i-th.
type SignSet = u64;

pub(super) struct Sign {
    pub(super) exponent: Affine,
    pub(super) span: Span,
}

/// The expression with a term of a further sequence for each exponent that has terms of the members.
/// Those sequences follow the `name_count` of the text.
pub(super) fn take_signs(
    expr: &Expr,
    members: Members,
    name_count: usize,
    signs: &mut Vec<Sign>,
) -> Result<Expr> {
    match &expr.node {
        _ if !expr.any(|part| members.has_term(part)) => Ok(expr.clone()),
        Node::Power { base, exponent } if exponent.any(|part| members.has_term(part)) => {
            let span = exponent.span;
            let affine = is_minus_one(base).then(|| Affine::of(exponent)).transpose()?;
            let is_own =
                |affine: &Affine| affine.terms.iter().all(|term| members.0 == [term.sequence]);
            let affine =
                affine.filter(is_own).ok_or_else(|| expr.span.error(Unsupported::NotLinear))?;
            if signs.len() == MAX_SIGNS {
                return Err(span.error(Limit::Signs));
            }
            let parity =
                Expr::term(name_count + signs.len(), Expr::new(Node::Variable, span), span);
            signs.push(Sign { exponent: affine, span });
            Ok(Expr::power(Expr::clone(base), parity, expr.span))
        }
        _ => expr.map_children(&mut |child| take_signs(child, members, name_count, signs)),
    }
}

/// The forcing term of a draft, from the n at which `rule` first applies.
pub(super) fn forcing_form(
    draft: &Draft,
    forcing: &Expr,
    rule: &Rule,
    compiler: &Compiler,
) -> Result<Form> {
    let task = Task { draft, forcing, rule, compiler, start: rule.start() - &draft.latest };
    if draft.signs.is_empty() {
        return compiler.form(forcing, &task.start);
    }
    let Cycle { terms: steps, transient } = task.pattern()?;
    let x = Poly::x(&Rationals);
    let cycle = x.pow(steps.len() - transient) - Poly::one(&Rationals);
    let recurrence =
        Recurrence::from_factors(&Rationals, vec![cycle.into(), Factor::new(x, transient)]);
    task.compiled(|place| {
        let parities = steps.iter().map(|step| Integer::from(step >> place & 1).into()).collect();
        let parities =
            recurrence.clone().and_then(|recurrence| Sequence::new(recurrence, parities));
        let parities = parities.at(rule.span)?;
        Ok(Form::known(parities.with_offset(task.start.clone()).without_past(), rule.span))
    })
}

struct Task<'t> {
    draft: &'t Draft<'t>,
    forcing: &'t Expr,
    rule: &'t Rule,
    compiler: &'t Compiler<'t>,
    start: Integer,
}

impl Task<'_> {
    /// The forcing term, with this form for the exponent of each sign.
    fn compiled(&self, exponent: impl Fn(usize) -> Result<Form>) -> Result<Form> {
        let mut definitions = self.compiler.definitions.to_vec();
        for place in 0..self.draft.signs.len() {
            let (form, first) = (exponent(place)?, self.start.clone());
            definitions.push(Some(Definition {
                name: String::new(),
                form,
                earliest: first.clone(),
                first,
                has_values: false,
            }));
        }
        Compiler { definitions: &definitions, ..*self.compiler }.form(self.forcing, &self.start)
    }

    /// The parities of the forcing term over the `leading` coefficient, if the signs never changed.
    fn table(&self, negative: SignSet, leading: &Rational) -> Result<Rc<Cycle<Integer>>> {
        let span = self.rule.span;
        let form = self.compiled(|place| Ok(Form::number(negative >> place & 1, span)))?;
        let integers = self.compiler.integers(form.scaled(&leading.recip()), &self.start, span);
        let integers = integers.map_err(|_| span.error(Unsupported::UnknownParity))?.numerator;
        Ok(self.compiler.workspace.remainders(&integers, &2.into(), &self.start, span)?.0)
    }

    /// The negative signs at each step.
    fn pattern(&self) -> Result<Cycle<SignSet>> {
        let Self { draft, rule, .. } = self;
        let (exact, span) = (self.compiler.workspace.exact(), rule.span);
        if rule.order > MAX_LAG {
            return Err(span.error(Limit::Signs));
        }
        let unknown = || span.error(Unsupported::UnknownParity);
        let denominator = exact.denominator(rule)?;
        let leading = denominator.coeff(0);
        let taps =
            parities(denominator.coeffs()[1..].iter().map(|c| c / &leading)).ok_or_else(unknown)?;
        let given = exact.given_terms(rule).ok().filter(|_| rule.scattered().is_empty());
        let last = given.ok_or_else(unknown)?.into_iter().rev().take(rule.order);
        let mut recent = parities(last).ok_or_else(unknown)?;

        // A table is a fault only if its signs occur.
        let tables: Vec<_> =
            (0..1 << draft.signs.len()).map(|signs| self.table(signs, &leading)).collect();
        // An even period, so that the place in it also fixes the parity of n.
        let (settled, period) = tables.iter().flatten().fold((0, 2), |(settled, period), table| {
            (table.transient.max(settled), table.period().lcm(&period).min(MAX_STEPS))
        });
        let (mut seen, mut steps) = (HashMap::new(), Vec::new());
        for step in 0..MAX_STEPS {
            let phase = if step < settled { step } else { settled + (step - settled) % period };
            if let Some(transient) = seen.insert((recent, phase), step) {
                return Ok(Cycle { terms: steps, transient });
            }
            let negative =
                pack(draft.signs.iter().map(|sign| self.is_odd(&sign.exponent, recent, step)));
            let table = tables[negative as usize].as_ref().map_err(Clone::clone)?;
            let next = (recent & taps).count_ones().is_odd() ^ table.at(step).is_odd();
            recent = (recent << 1 | u64::from(next)) & u64::MAX >> (MAX_LAG - rule.order);
            steps.push(negative);
        }
        Err(span.error(Limit::Signs))
    }

    /// Bit i of `recent` is the parity of the term i + 1 places back.
    fn is_odd(&self, exponent: &Affine, recent: u64, step: usize) -> bool {
        let odd_terms = exponent.terms.iter().filter(|term| {
            let lag = usize::try_from(&self.draft.latest - &term.shift).unwrap_or(1);
            term.weight.is_odd() && recent >> (lag - 1) & 1 == 1
        });
        (exponent.at(&(&self.start + step)) + odd_terms.count()).is_odd()
    }
}

/// Whether each value is odd, if all are integers.
fn parities(values: impl Iterator<Item = Rational>) -> Option<u64> {
    let odd = values.map(|value| value.is_integer().then(|| value.numer().is_odd()));
    odd.collect::<Option<Vec<_>>>().map(pack)
}

/// The word with the first of the bits lowest.
fn pack(bits: impl IntoIterator<Item = bool>) -> u64 {
    bits.into_iter().zip(0..).map(|(bit, place)| u64::from(bit) << place).sum()
}
