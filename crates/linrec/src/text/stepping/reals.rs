//! The arithmetic of balls, for the leading digits of terms that are too long, or not rational.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{Integer, Rational};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::tree::{Expr, Function};

use super::error::{Flow, Why, stop};
use super::exact::{Exact, exact_call, exact_value};
use super::memo::Memo;
use super::meter::product_cost;
use super::number::Number;
use super::program::Known;
use super::walk::{Domain, evaluate};
use crate::digits::Real;

pub(super) struct Reals<'w> {
    pub(super) exact: Exact<'w>,
    pub(super) memo: &'w mut Memo<Real>,
    pub(super) precision: usize,
}

/// A ball that is too wide to divide by, or to take a root of, leaves the value open.
fn decided(value: Option<Real>) -> Flow<Real> {
    value.ok_or_else(|| stop(Why::Undecided))
}

impl Reals<'_> {
    fn pay(&mut self, products: u64) -> Flow<()> {
        let words = self.precision as u64 / 64;
        self.exact.state.meter.charge(products * (32 + product_cost(words, words)))
    }

    fn root(&mut self, value: &Real) -> Flow<Real> {
        self.pay(8).and_then(|()| decided(value.sqrt(self.precision)))
    }
}

impl<'w> Domain<'w> for Reals<'w> {
    type Value = Real;

    fn exact(&mut self) -> &mut Exact<'w> {
        &mut self.exact
    }

    fn memo(&mut self) -> &mut Memo<Real> {
        self.memo
    }

    fn number(&mut self, expr: &Expr) -> Flow<Number> {
        exact_value(&mut self.exact, expr)
    }

    fn of_number(&mut self, number: Number) -> Flow<Real> {
        let precision = self.precision;
        let Number::Surd(roots) = &number else {
            return Ok(Real::fraction(&*number.rational()?, precision));
        };
        roots.0.iter().try_fold(Real::new(Integer::ZERO, precision), |sum, (radicand, part)| {
            let root = self.root(&Real::new(radicand.clone(), precision))?;
            Ok(sum.add(root.mul(&Real::fraction(part, precision), precision), precision))
        })
    }

    fn constant(&mut self, place: usize) -> Flow<Real> {
        self.exact.constant(place).and_then(|number| self.of_number(number))
    }

    fn add(&mut self, a: Real, b: Real, is_minus: bool) -> Flow<Real> {
        self.exact.state.meter.charge(32 + self.precision as u64 / 128)?;
        Ok(a.add(if is_minus { b.negated() } else { b }, self.precision))
    }

    fn mul(&mut self, a: Real, b: Real) -> Flow<Real> {
        self.pay(1).map(|()| a.mul(&b, self.precision))
    }

    fn div(&mut self, a: Real, b: Real) -> Flow<Real> {
        self.pay(6)?;
        self.mul(a, decided(b.inverse(self.precision))?)
    }

    fn pow(&mut self, a: Real, exponent: Number) -> Flow<Real> {
        let (count, parts) = exponent.rational()?.into_owned().into_raw();
        let base = match u8::try_from(parts) {
            Ok(1) => a,
            Ok(2) => self.root(&a)?,
            _ => return decided(None),
        };
        let one = Real::new(Integer::ONE, self.precision);
        let power = square_and_multiply(one.clone(), &base, &(&count).unsigned_abs(), |a, b| {
            self.mul(a.clone(), b.clone())
        })?;
        if count < Integer::ZERO { self.div(one, power) } else { Ok(power) }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Flow<Real> {
        match (function, arguments) {
            (Function::Sqrt, [value]) => evaluate(self, value).and_then(|value| self.root(&value)),
            (Function::Abs, [value]) => evaluate(self, value).map(Real::abs),
            (Function::Min | Function::Max, [first, rest @ ..]) => {
                let half = Real::fraction(&Rational::new(1.into(), 2.into()), self.precision);
                rest.iter().try_fold(evaluate(self, first)?, |a, next| {
                    let b = evaluate(self, next)?;
                    let (distance, sum) =
                        (self.add(a.clone(), b.clone(), true)?.abs(), self.add(a, b, false)?);
                    let twice = self.add(sum, distance, function == Function::Min)?;
                    self.mul(twice, half.clone())
                })
            }
            _ => exact_call(&mut self.exact, function, arguments)
                .and_then(|value| self.of_number(value)),
        }
    }

    /// Exact terms are what balls are there to avoid, so those wait for a higher precision.
    fn exactly(&mut self, expr: &Expr) -> Flow<Real> {
        if expr.terms().next().is_some() {
            return decided(None);
        }
        self.number(expr).and_then(|value| self.of_number(value))
    }

    fn known(&mut self, known: &Known, from: &Number, count: usize) -> Flow<Vec<Real>> {
        self.exact
            .known(known, from, count)?
            .into_iter()
            .map(|value| self.of_number(value))
            .collect()
    }

    fn size(&self) -> impl Fn(&Real) -> u64 + use<'w> {
        let bytes = 64 + self.precision as u64 / 8;
        move |_| bytes
    }

    fn is_closed(&self) -> bool {
        false
    }
}
