//! The exact arithmetic.

use std::collections::HashMap;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{NthRoot, UnsignedAbs};
use linrec_poly::{Integer, Rational};
use linrec_syntax::constant::{Surd, apply, fraction_digits, power_digits};
use linrec_syntax::tree::{Expr, Function, Node, Operand};
use linrec_syntax::{Fault, Span};
use num_integer::Integer as _;

use super::demand::settled;
use super::error::{Flow, Unread, fault, stop};
use super::factorials::Neighbour;
use super::memo::Memo;
use super::meter::{Meter, product_cost};
use super::number::Number::{self, Small};
use super::number::placeless;
use super::program::{Known, Program};
use super::walk::{Domain, evaluate, fraction};
use crate::Options;
use crate::limits::MAX_INDEX_DIGITS;
use crate::text::error::Unsupported;
use crate::text::evaluate::Workspace;

/// About the time of one call to the methods for a recurrence.
pub(super) const FETCH_OPERATIONS: u64 = 1 << 12;

#[derive(Debug)]
pub(super) struct State {
    pub(super) memo: Memo<Number>,
    pub(super) meter: Meter,
    /// The n of the rule that is being applied, and the indices of the ranges that are open.
    pub(super) index: Number,
    pub(super) locals: Vec<Number>,
    /// How deep the trees of the open terms are together, and how many sweeps are open.
    pub(super) depth: usize,
    pub(super) sweeps: usize,
    /// The last value of each factorial or binomial, by the address of its arguments.
    neighbours: HashMap<usize, Neighbour>,
}

impl State {
    pub(super) fn new(program: &Program, options: Options) -> Self {
        let (memo, meter, neighbours) = (Memo::new(program), Meter::new(options), HashMap::new());
        Self { memo, meter, index: Small(0), locals: Vec::new(), depth: 0, sweeps: 0, neighbours }
    }
}

pub(super) struct Exact<'w> {
    pub(super) program: &'w Program,
    pub(super) state: &'w mut State,
}

impl<'w> Domain<'w> for Exact<'w> {
    type Value = Number;

    #[inline]
    fn exact(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn memo(&mut self) -> &mut Memo<Number> {
        &mut self.state.memo
    }

    #[inline]
    fn number(&mut self, expr: &Expr) -> Flow<Number> {
        evaluate(self, expr)
    }

    #[inline]
    fn of_number(&mut self, number: Number) -> Flow<Number> {
        Ok(number)
    }

    fn constant(&mut self, _: usize) -> Flow<Number> {
        Err(stop(Span::of("").error(Unsupported::NeedsExact)))
    }

    #[inline]
    fn add(&mut self, a: Number, b: Number, is_minus: bool) -> Flow<Number> {
        if let (&Small(a), &Small(b)) = (&a, &b)
            && let Some(sum) = if is_minus { a.checked_sub(b) } else { a.checked_add(b) }
        {
            return Ok(Small(sum));
        }
        self.state.meter.charge_for(&a, &b, false)?;
        a.plus(&b, is_minus)
    }

    #[inline]
    fn mul(&mut self, a: Number, b: Number) -> Flow<Number> {
        if let (&Small(a), &Small(b)) = (&a, &b)
            && let Some(product) = a.checked_mul(b)
        {
            return Ok(Small(product));
        }
        self.state.meter.charge_for(&a, &b, true)?;
        a.times(&b)
    }

    fn div(&mut self, a: Number, b: Number) -> Flow<Number> {
        if let (&Small(a), &Small(b)) = (&a, &b)
            && a.checked_rem(b) == Some(0)
        {
            return Ok(Small(a / b));
        }
        let ([p, q], [r, s]) = (a.words(), b.words());
        self.state.meter.charge(24 + (p + q) * (r + s) / 2)?;
        a.over(&b)
    }

    fn pow(&mut self, a: Number, exponent: Number) -> Flow<Number> {
        match (&a, &exponent) {
            (Small(-1), Small(count)) => return Ok(Small(1 - 2 * (count & 1))),
            (Small(a), &Small(count @ 0..64)) if let Some(power) = a.checked_pow(count as u32) => {
                return Ok(Small(power));
            }
            _ => {}
        }
        let (count, parts) = exponent.rational()?.into_owned().into_raw();
        let base = if parts.is_one() { a } else { root(&a, &parts)? };
        let digits = base.rational().map_or(1.0, |base| fraction_digits(&base));
        let words = (power_digits(digits, &count).min(MAX_INDEX_DIGITS as f64) / 38.0) as u64;
        self.state.meter.charge(24 + 2 * product_cost(words, words))?;
        base.power(&count)
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Flow<Number> {
        use Function::{IntegerMod, Mod, Residue};
        match (function, arguments) {
            (Function::Floor, [value]) => self.floor(value, false),
            (Mod | IntegerMod | Residue, [value, modulus]) => {
                self.remainder(function, value, modulus)
            }
            (_, [value]) => {
                let value = evaluate(self, value)?;
                self.applied(function, &[value], arguments)
            }
            (_, [a, b]) => {
                let pair = [evaluate(self, a)?, evaluate(self, b)?];
                self.applied(function, &pair, arguments)
            }
            _ => {
                let values = arguments.iter().map(|value| evaluate(self, value));
                let values = values.collect::<Flow<Vec<_>>>()?;
                self.applied(function, &values, arguments)
            }
        }
    }

    fn exactly(&mut self, expr: &Expr) -> Flow<Number> {
        evaluate(self, expr)
    }

    fn known(&mut self, known: &Known, from: &Number, count: usize) -> Flow<Vec<Number>> {
        let Known::Exact(definition) = known else { return self.constant(0).map(|one| vec![one]) };
        self.state.meter.charge(FETCH_OPERATIONS)?;
        let workspace = Workspace::new(None, self.state.meter.options.memory_limit);
        let values = workspace.exact_values(&definition.form, &from.integer()?, count);
        Ok(values.map_err(stop)?.into_iter().map(Number::from).collect())
    }

    fn size(&self) -> impl Fn(&Number) -> u64 + use<'w> {
        |value| if let Small(_) = value { 0 } else { 96 + 8 * value.words().iter().sum::<u64>() }
    }

    fn is_closed(&self) -> bool {
        true
    }
}

/// For the other arithmetics. It is not generic, so that the exact one is compiled once.
#[inline(never)]
pub(super) fn exact_value(exact: &mut Exact<'_>, expr: &Expr) -> Flow<Number> {
    settled(exact, |exact| evaluate(exact, expr))
}

#[inline(never)]
pub(super) fn exact_call(
    exact: &mut Exact<'_>,
    function: Function,
    arguments: &[Expr],
) -> Flow<Number> {
    settled(exact, |exact| exact.call(function, arguments))
}

/// A square root, or another root that is rational.
fn root(base: &Number, degree: &Integer) -> Flow<Number> {
    let base = base.rational()?;
    let degree = usize::try_from(degree).ok().filter(|_| *base.numer() >= Integer::ZERO);
    let degree = degree.ok_or_else(|| fault(Fault::NotInteger))?;
    let [above, below] = [base.numer(), base.denom()].map(|part| NthRoot::nth_root(part, degree));
    match above.pow(degree) == *base.numer() && below.pow(degree) == *base.denom() {
        true => Ok(Rational::new_raw(above, below).into()),
        false if degree == 2 => Ok(Surd::root(&base).into()),
        false => Err(fault(Fault::Irrational)),
    }
}

impl Exact<'_> {
    /// `site` is where the function stands.
    fn applied(&mut self, function: Function, values: &[Number], site: &[Expr]) -> Flow<Number> {
        let site = site.as_ptr().addr();
        match (function, values) {
            (Function::Compare(relation), [a, b]) => {
                Ok(Small(relation.holds(a.compare(b)?).into()))
            }
            (Function::Min | Function::Max, [a, b]) => {
                Ok(if a.compare(b)?.is_gt() == (function == Function::Max) { a } else { b }.clone())
            }
            (Function::Abs, [a]) => self.add(Small(0), a.clone(), a.compare(&Small(0))?.is_lt()),
            (Function::Gcd, &[Small(a @ 0..), Small(b @ 0..)]) => {
                self.state.meter.operations += 4;
                Ok(Small(a.gcd(&b)))
            }
            (Function::Xor, &[Small(a @ 0..), Small(b @ 0..)]) => Ok(Small(a ^ b)),
            (Function::Sqrt, [a]) => {
                self.state.meter.charge(FETCH_OPERATIONS)?;
                Ok(Surd::root(&*a.rational()?).into())
            }
            (Function::Round, [a @ Number::Surd(_)]) => {
                a.times(&Small(2))?.plus(&Small(1), false)?.floor_over(&Small(2))
            }
            (Function::Binomial, &[Small(top @ ..0), Small(bottom)]) if bottom <= top => {
                Err(stop(Span::of("").error(Unread::Binomial(top, bottom))))
            }
            (Function::Binomial, &[Small(top @ 0..), Small(bottom)]) => {
                match (0..=top).contains(&bottom) {
                    true => self.near_last(site, [top, bottom, top - bottom], function, values),
                    false => Ok(Small(0)),
                }
            }
            (Function::Factorial, &[Small(count @ 0..)]) => {
                self.near_last(site, [count, 0, 0], function, values)
            }
            _ => self.by_fractions(function, values),
        }
    }

    fn by_fractions(&mut self, function: Function, values: &[Number]) -> Flow<Number> {
        let words = || values.iter().map(|value| value.words().iter().sum::<u64>());
        // A gcd or a division costs the product of the lengths.
        self.state
            .meter
            .charge(40 + words().max().unwrap_or(0) * words().min().unwrap_or(0) / 2)?;
        let values = values.iter().map(|value| Ok(value.rational()?.into_owned()));
        let values = values.collect::<Flow<Vec<_>>>()?;
        let value = Number::from(placeless(|span| apply(function, &values, span))?);
        let words = value.words()[0];
        self.state.meter.charge(8 * product_cost(words, words)).map(|()| value)
    }

    /// a!/(b!·c!), from the last value at its site if that is near.
    fn near_last(
        &mut self,
        site: usize,
        factorials: [i64; 3],
        function: Function,
        values: &[Number],
    ) -> Flow<Number> {
        let moved = self.state.neighbours.get(&site).and_then(|last| last.moved_to(factorials));
        let value = match moved {
            Some([last, above, below]) => {
                self.mul(last, above).and_then(|whole| self.div(whole, below))?
            }
            None => self.by_fractions(function, values)?,
        };
        self.state.neighbours.insert(site, Neighbour { factorials, value: value.clone() });
        Ok(value)
    }

    /// The floor of ±expr. A quotient is not reduced first, and a root is not made.
    fn floor(&mut self, expr: &Expr, is_minus: bool) -> Flow<Number> {
        let (above, below) = match &expr.node {
            Node::Sum(operands) if let [Operand { expr, inverted }] = &operands[..] => {
                return self.floor(expr, is_minus != *inverted);
            }
            Node::Product(operands) => fraction(self, operands)?,
            Node::Call(Function::Sqrt, radicand) => {
                return self.floor_of_root(&radicand[0], Small(1).over(&Small(2))?, is_minus);
            }
            Node::Power { base, exponent } => {
                let exponent = evaluate(self, exponent)?;
                return self.floor_of_root(base, exponent, is_minus);
            }
            _ => (evaluate(self, expr)?, None),
        };
        match (self.add(Small(0), above, is_minus)?, below.unwrap_or(Small(1))) {
            (Small(above), Small(below @ 1..)) => Ok(Small(above.div_euclid(below))),
            (above, below) => {
                self.state.meter.charge_for(&above, &below, true)?;
                above.floor_over(&below)
            }
        }
    }

    /// The floor of ±base^exponent.
    fn floor_of_root(&mut self, base: &Expr, exponent: Number, is_minus: bool) -> Flow<Number> {
        let (base, (count, parts)) =
            (evaluate(self, base)?, exponent.rational()?.into_owned().into_raw());
        let degree = usize::try_from(parts).map_err(|_| fault(Fault::NotInteger))?;
        if degree > 1 && base.compare(&Small(0))?.is_lt() {
            return Err(stop(Span::of("").error(Unread::NotReal)));
        }
        let power = self.pow(base, count.into())?;
        if degree == 1 {
            return self.add(Small(0), power, is_minus)?.floor_over(&Small(1));
        }
        self.state.meter.charge_for(&power, &power, true)?;
        let root = NthRoot::nth_root(&power.floor_over(&Small(1))?.integer()?, degree);
        let is_exact = || Number::from(root.pow(degree)) == power;
        Ok(if is_minus { Integer::from(is_exact()) - 1_u8 - &root } else { root }.into())
    }

    fn remainder(&mut self, function: Function, value: &Expr, modulus: &Expr) -> Flow<Number> {
        let modulus = evaluate(self, modulus)?;
        let is_proper = modulus.is_integer() && modulus.compare(&Small(1))?.is_gt();
        let reduced = if is_proper && has_high_power(value) {
            self.congruent(value, &modulus)?
        } else {
            None
        };
        match (reduced.map_or_else(|| evaluate(self, value), Ok)?, modulus) {
            (Small(value), Small(modulus @ 1..)) => Ok(Small(value.rem_euclid(modulus))),
            (value, modulus) if is_proper && value.is_integer() => {
                self.state.meter.charge_for(&value, &modulus, true)?;
                Ok(value.rational()?.numer().mod_floor(modulus.rational()?.numer()).into())
            }
            (value, modulus) => self.by_fractions(function, &[value, modulus]),
        }
    }

    /// An integer with the same remainder as the expression, whose powers are not written out. It is
    /// `None` if a part is no integer.
    fn congruent(&mut self, expr: &Expr, modulus: &Number) -> Flow<Option<Number>> {
        let value = match &expr.node {
            Node::Sum(operands) | Node::Product(operands) if has_high_power(expr) => {
                let is_sum = matches!(expr.node, Node::Sum(_));
                let mut all = Small((!is_sum).into());
                for Operand { expr, inverted } in operands {
                    let Some(part) = self.congruent(expr, modulus)? else { return Ok(None) };
                    all =
                        if is_sum { self.add(all, part, *inverted) } else { self.mul(all, part) }?;
                }
                all
            }
            Node::Power { base, exponent } => {
                let (base, exponent) = (self.congruent(base, modulus)?, evaluate(self, exponent)?);
                let exponent = exponent.integer().ok().filter(|count| *count >= Integer::ZERO);
                let (Some(base), Some(exponent)) = (base, exponent) else { return Ok(None) };
                let (words, steps) = (modulus.words()[0], Number::from(&exponent).words()[0]);
                self.state.meter.charge(steps.saturating_mul(64 * (1 + words * words / 2)))?;
                let divisor = ConstDivisor::new(modulus.integer()?.unsigned_abs());
                Integer::from(
                    divisor.reduce(base.integer()?).pow(&exponent.unsigned_abs()).residue(),
                )
                .into()
            }
            _ => evaluate(self, expr)?,
        };
        Ok(Some(value).filter(Number::is_integer))
    }
}

/// Whether sums and products without divisors lead to a power that may be long.
fn has_high_power(expr: &Expr) -> bool {
    match &expr.node {
        Node::Product(operands) if operands.iter().any(|o| o.inverted) => false,
        Node::Sum(operands) | Node::Product(operands) => {
            operands.iter().any(|o| has_high_power(&o.expr))
        }
        Node::Power { exponent, .. } => {
            !matches!(&exponent.node, Node::Number(count) if *count < 16.into())
        }
        _ => false,
    }
}
