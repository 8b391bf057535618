//! Rules that reduce each term, as `x(n+1) = (5x(n) + 1) mod 2^32` and `s(n) = s(n-3) xor s(n-5)` do.
//!
//! With integers throughout, such a sequence is the remainder of the one without the reduction.

use std::borrow::Cow;

use dashu_int::ops::RemEuclid;
use linrec_poly::{Integer, Natural, Rational, Rationals};
use linrec_syntax::constant::modulus;
use linrec_syntax::formula::Statement;
use linrec_syntax::tree::{Expr, Function, Node, Operand};
use linrec_syntax::{Fault, Result, Span};

use super::draft::Members;
use crate::sequence::Sequence;
use crate::text::compile::Compiler;
use crate::text::error::{At, Unsupported};
use crate::text::form::{Form, Rule};

#[derive(Clone)]
pub(super) struct Modulus {
    pub(super) value: Integer,
    /// An `xor` is a sum modulo 2 only between bits.
    is_xor: bool,
    /// Whether it joins only terms and bits.
    joins_bits: bool,
    span: Span,
}

/// The right side without a reduction of all of it, and that reduction.
pub(super) fn without_modulus<'s>(
    Statement { left, right, .. }: &'s Statement,
    members: Members,
) -> Result<(Cow<'s, Expr>, Option<Modulus>)> {
    use Function::{IntegerMod, Mod, Residue, Xor};
    let Node::Call(function @ (Mod | IntegerMod | Residue | Xor), arguments) = &right.node else {
        return Ok((Cow::Borrowed(right), None));
    };
    let (span, has_terms) = (right.span, right.any(|part| members.has_term(part)));
    // Without brackets around it, `a(n) - a(n-1) = 3 mod 5` may be a congruence.
    if !members.has_term(left) && (has_terms || arguments[0].span.start == span.start) {
        return Err(span.error(Unsupported::PartialModulus));
    }
    Ok(match function {
        _ if !has_terms => (Cow::Borrowed(right), None),
        Mod | IntegerMod | Residue => {
            let value = modulus(&arguments[1])?;
            (
                Cow::Borrowed(&arguments[0]),
                Some(Modulus { value, is_xor: false, joins_bits: false, span }),
            )
        }
        _ => {
            let is_bit = |part: &Expr| {
                members.has_term(part)
                    || matches!(&part.node, Node::Number(n) if *n <= Integer::ONE)
            };
            let joins_bits = arguments.iter().all(is_bit);
            let sum =
                Expr::new(Node::Sum(arguments.iter().cloned().map(Operand::plain).collect()), span);
            (Cow::Owned(sum), Some(Modulus { value: 2.into(), is_xor: true, joins_bits, span }))
        }
    })
}

impl Modulus {
    /// Whether the rule may be read in the residues modulo its value.
    pub(super) fn is_arithmetic(&self) -> bool {
        !self.is_xor || self.joins_bits
    }

    /// The remainders of `unreduced`, the solution of `rule`. In a ring whose `characteristic`
    /// divides the modulus the reduction changes nothing, so there the rule may be any.
    pub(super) fn reduced(
        &self,
        unreduced: Form,
        rule: &Rule,
        compiler: &Compiler,
        characteristic: &Natural,
    ) -> Result<Form> {
        let is_trivial = !characteristic.is_zero() && (&self.value % characteristic).is_zero();
        let given = match unreduced.traits.is_exact {
            true => self.given_integers(rule, compiler),
            false => Err(self.span.error(Unsupported::NeedsExact)),
        };
        let given = match given {
            Err(_) if is_trivial => {
                return Ok(unreduced.retold(self.span, |traits| traits.is_exact = false));
            }
            given => given?,
        };
        // A given value outside the range stands as it is.
        let excess: Vec<_> = given
            .iter()
            .map(|value| value - Integer::from(value.rem_euclid(&self.value)))
            .collect();
        let remainders = unreduced.remainder(self.value.clone(), &rule.offset, true, self.span);
        if excess.iter().all(Integer::is_zero) {
            return Ok(remainders);
        }
        let correction =
            Sequence::from_signature(&Rationals, vec![0; excess.len()], excess.iter().map(|c| -c));
        let correction = correction.at(self.span)?;
        Ok(remainders
            .minus(Form::known(correction.with_offset(rule.offset.clone()), self.span), self.span))
    }

    /// The given values, if they and all of the rule are integers.
    fn given_integers(&self, rule: &Rule, compiler: &Compiler) -> Result<Vec<Integer>> {
        let (exact, refusal) =
            (compiler.workspace.exact(), self.span.error(Unsupported::FractionUnderModulus));
        let given = exact.given_terms(rule)?;
        if !exact.coefficients(rule)?.iter().chain(&given).all(Rational::is_integer) {
            return Err(refusal);
        }
        if let Some(forcing) = &rule.forcing {
            compiler.integers(forcing.clone(), &rule.start(), self.span).map_err(|_| refusal)?;
        }
        let given: Vec<_> = given.into_iter().map(|value| value.into_raw().0).collect();
        if self.is_xor
            && !(self.joins_bits && given.iter().all(|bit| bit.is_zero() || bit.is_one()))
        {
            return Err(self.span.error(Fault::Xor));
        }
        Ok(given)
    }
}
