//! The functions of the language, on fractions.

use std::cmp::Ordering;

use dashu_int::ops::DivRemEuclid;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::integer::product;
use super::size::{check_number, digits};
use crate::tree::Function;
use crate::{Fault, Integer, Rational, Result, Span};

/// The value of a function, other than a root or a choice between cases.
pub fn apply(function: Function, arguments: &[Rational], span: Span) -> Result<Rational> {
    let floor = |value: &Rational| value.numer().div_rem_euclid(value.denom()).0;
    let whole = |value: &Rational| match value.is_integer() {
        true => Ok(value.numer().clone()),
        false => Err(span.error(Fault::NotInteger)),
    };
    let folded = |join: &dyn Fn(Integer, Integer) -> Result<Integer>| {
        let (first, rest) = (whole(&arguments[0])?, &arguments[1..]);
        rest.iter().try_fold(first, |all, next| join(all, whole(next)?)).map(Rational::from)
    };
    Ok(match (function, arguments) {
        (Function::Floor, [value]) => floor(value).into(),
        (Function::Round, [tie]) if *tie.denom() == 2.into() => return Err(span.error(Fault::Tie)),
        (Function::Round, [value]) => floor(&(value + Rational::new(1.into(), 2.into()))).into(),
        (Function::Mod | Function::IntegerMod | Function::Residue, [value, divisor]) => {
            remainder(function, value.clone(), whole(divisor)?, span)?
        }
        (Function::Factorial, [count]) => match whole(count)? {
            negative if negative < Integer::ZERO => return Err(span.error(Fault::Factorial)),
            count => falling(&count, &Integer::ONE, &count, span)?.into(),
        },
        (Function::Binomial, [top, bottom]) => binomial(top.clone(), whole(bottom)?, span)?,
        (Function::Named(named), [index]) => {
            let index = whole(index)?;
            named.check_size(&index, span)?;
            named.term(&index, Integer::from, |a, b| a + b, |a, b| a * b).into()
        }
        (Function::Abs, [value]) => Rational::new_raw(value.numer().abs(), value.denom().clone()),
        (Function::Min | Function::Max, [first, rest @ ..]) => {
            let is_better = |a, b| order(a, b).is_gt() == (function == Function::Max);
            rest.iter()
                .fold(first, |best, next| if is_better(next, best) { next } else { best })
                .clone()
        }
        (Function::Compare(relation), [a, b]) => Integer::from(relation.holds(order(a, b))).into(),
        (Function::Gcd, _) => folded(&|a, b| Ok(gcd(&a, &b)))?,
        (Function::Lcm, _) => folded(&|a, b| match gcd(&a, &b) {
            zero if zero.is_zero() => Ok(zero),
            common => product(&(b / common).abs(), &a.abs(), span),
        })?,
        (Function::Xor, _) => folded(&|a, b| match a.is_negative() || b.is_negative() {
            true => Err(span.error(Fault::Xor)),
            false => Ok(a ^ b),
        })?,
        (Function::Pi, _) => return Err(span.error(Fault::Irrational)),
        _ => return Err(span.error(Fault::NotNumber)),
    })
}

/// A fraction's own comparison recurses along its continued fraction.
fn order(a: &Rational, b: &Rational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

fn gcd(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() { b.abs() } else { a.gcd(b) }
}

fn remainder(
    function: Function,
    mut value: Rational,
    divisor: Integer,
    span: Span,
) -> Result<Rational> {
    if divisor <= Integer::ZERO {
        return Err(span.error(Fault::Modulus));
    }
    if function == Function::IntegerMod && !value.is_integer() {
        return Err(span.error(Fault::RemainderOfFraction));
    }
    if function == Function::Residue && !value.is_integer() {
        value *= clearing_factor(value.denom().clone(), &divisor);
        if !value.is_integer() {
            return Err(span.error(Fault::NotInteger));
        }
    }
    let (numerator, denominator) = value.into_raw();
    // Taking whole numbers away leaves a fraction in lowest terms.
    Ok(Rational::new_raw(numerator.div_rem_euclid(divisor * &denominator).1.into(), denominator))
}

/// A number that is 1 modulo `modulus`, and a multiple of the part of `denominator` that is coprime
/// to it. It makes a fraction that has a residue an integer with the same residue.
pub fn clearing_factor(mut denominator: Integer, modulus: &Integer) -> Integer {
    let mut common = modulus.gcd(&denominator);
    while !common.is_one() {
        denominator /= &common;
        common = common.pow(2).gcd(&denominator);
    }
    if denominator.is_one() {
        denominator
    } else {
        denominator.extended_gcd(modulus).x * denominator
    }
}

/// The binomial coefficient, which is 0 if `bottom` is negative.
pub fn binomial(top: Rational, mut bottom: Integer, span: Span) -> Result<Rational> {
    let (top, parts) = top.into_raw();
    if parts.is_one() && top >= Integer::ZERO {
        bottom = (&top - &bottom).min(bottom);
    }
    if bottom < Integer::ZERO {
        return Ok(Rational::zero());
    }
    let above = falling(&top, &parts, &bottom, span)?;
    let below = falling(&(&bottom * &parts), &parts, &bottom, span)?;
    Ok(if parts.is_one() { (above / below).into() } else { Rational::new(above, below) })
}

/// first·(first − step)·…, with `count` factors.
fn falling(first: &Integer, step: &Integer, count: &Integer, span: Span) -> Result<Integer> {
    fn halves(first: Integer, step: &Integer, count: usize) -> Integer {
        match count {
            0 => Integer::ONE,
            1 => first,
            _ => {
                let later = halves(&first - step * (count / 2), step, count - count / 2);
                halves(first, step, count / 2) * later
            }
        }
    }
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    check_number(count as f64 * digits(first).max(digits(&(step * count))), span)?;
    Ok(halves(first.clone(), step, count))
}
