//! Fiduccia's method over the integers.
//!
//! With s the stretch of the rule, y = s·x has a monic integer polynomial P. The ladder holds
//! xᵐ·B(m)·s^(d−1) in powers of y, where it has integer coefficients. So after each squaring it divides
//! by a short number that is known in advance, and the numbers are never longer than the answer needs.

use dashu_int::ops::BitTest;
use linrec_kernel::signed_digits::{Packed, Taps};
use linrec_poly::{Integer, Integers, multiply};

use super::Window;
use super::quadratic::Quadratic;
use crate::error::Error;
use crate::exact::ExactRule;
use crate::exact::numbers::{self, add_multiple, exact_quotient, times_powers};
use crate::exact::polynomials::{Monic, sliding_dots};
use crate::options::Options;

/// A power of x on the way up the ladder.
pub(super) struct Power<'a> {
    rule: &'a ExactRule,
    modulus: Monic,
    stretch: Integer,
    exponent: u64,
    coeffs: Vec<Integer>,
    quadratic: Option<Quadratic>,
}

impl<'a> Power<'a> {
    pub(super) fn new(
        rule: &'a ExactRule,
        exponent: u64,
        options: &Options,
    ) -> Result<Self, Error> {
        let start = Taps::new(&rule.q).map(|taps| Packed::power_towards(&taps, exponent));
        Self::resume(rule, start, exponent, options)
    }

    /// Goes on from the first steps, which run on packed digits if the rule has short integers.
    fn resume(
        rule: &'a ExactRule,
        start: Option<(Packed, u64)>,
        exponent: u64,
        options: &Options,
    ) -> Result<Self, Error> {
        let (p, stretch) = (rule.stretched(), rule.stretch());
        let (reached, coeffs) = match start {
            Some((power, reached)) => (reached, power.unpack()),
            None => (0, vec![numbers::power(&stretch, rule.order() as u64 - 1)]),
        };
        let mut power = Self {
            rule,
            modulus: Monic::new(&p)?,
            quadratic: Quadratic::new(&p, reached, &stretch),
            stretch,
            exponent: reached,
            coeffs,
        };
        let steps = exponent.bit_len() - reached.bit_len();
        for step in 0..steps {
            options.report("squaring", step, steps)?;
            power.climb(exponent >> (steps - 1 - step));
        }
        Ok(power)
    }

    /// Goes to `next`, which is twice the exponent or one more.
    fn climb(&mut self, next: u64) {
        let (previous, shift) = (self.exponent, next % 2);
        let stretches = self.modulus.degree() as u64 - 1 + shift;
        let excess = self
            .rule
            .denominators
            .product(&|base| 2 * base.at(previous) + stretches * base.at(1) - base.at(next));
        let mut coeffs = match &mut self.quadratic {
            Some(quadratic) => quadratic.square(&self.coeffs, shift == 1, &excess),
            None => multiply(&Integers, &self.coeffs, &self.coeffs),
        };
        self.coeffs.clear();
        if shift == 1 {
            coeffs.insert(0, Integer::ZERO);
        }
        self.coeffs = self.modulus.remainder(coeffs);
        if !excess.is_one() {
            self.coeffs.iter_mut().for_each(|c| *c = exact_quotient(std::mem::take(c), &excess));
        }
        self.exponent = next;
    }

    /// The first `len` of the integers sⁿ·a(n).
    fn stretched_terms(&self, initial: &[Integer], len: usize) -> Result<Vec<Integer>, Error> {
        let mut terms = initial.to_vec();
        times_powers(terms.iter_mut(), &self.stretch);
        self.modulus.extend(terms, len)
    }

    /// B(m)^`copies`·s^`stretches`.
    fn denominator(&self, copies: u64, stretches: usize) -> Integer {
        let exponent = self.exponent;
        self.rule
            .denominators
            .product(&|base| copies * base.at(exponent) + stretches as u64 * base.at(1))
    }

    /// The term at the exponent, of each of several sequences.
    pub(super) fn term_of_each(
        &self,
        sequences: &[Vec<Integer>],
        options: &Options,
    ) -> Result<Window, Error> {
        let order = self.modulus.degree();
        let term = |(done, initial): (usize, &Vec<_>)| {
            options.report("combining", done, sequences.len())?;
            long_dot(&self.stretched_terms(initial, order)?, &self.coeffs, options)
        };
        let numerators = sequences.iter().enumerate().map(term).collect::<Result<_, _>>()?;
        Ok(Window { numerators, denominator: self.denominator(1, order - 1) })
    }
}

/// A dot product whose products may each take long.
fn long_dot(a: &[Integer], b: &[Integer], options: &Options) -> Result<Integer, Error> {
    let mut sum = Integer::ZERO;
    for (done, (x, y)) in a.iter().zip(b).enumerate() {
        options.report("combining", done, a.len())?;
        add_multiple(&mut sum, x, y);
    }
    Ok(sum)
}

/// The d coefficients of x^index mod P.
pub(super) fn power(rule: &ExactRule, index: u64, options: &Options) -> Result<Window, Error> {
    let power = Power::new(rule, index, options)?;
    let (denominator, mut numerators) = (power.denominator(1, rule.order() - 1), power.coeffs);
    numerators.resize(rule.order(), Integer::ZERO);
    times_powers(numerators.iter_mut(), &power.stretch);
    Ok(Window { numerators, denominator })
}

/// `count` terms from `index` on.
pub(super) fn window(
    rule: &ExactRule,
    initial: &[Integer],
    index: u64,
    count: usize,
    options: &Options,
) -> Result<Window, Error> {
    if count == 1 {
        return term(rule, initial, index, options);
    }
    let (power, len) = (Power::new(rule, index, options)?, rule.order() + count - 1);
    let mut numerators = sliding_dots(&power.stretched_terms(initial, len)?, &power.coeffs, count);
    times_powers(numerators.iter_mut().rev(), &power.stretch);
    Ok(Window { numerators, denominator: power.denominator(1, len - 1) })
}

/// With r = xᵐ mod P, a(2m + e) is the quadratic form Σ rᵢ·rⱼ·a(i + j + e). It takes d products,
/// where one more squaring would take 2d − 1.
fn term(
    rule: &ExactRule,
    initial: &[Integer],
    index: u64,
    options: &Options,
) -> Result<Window, Error> {
    let (half, shift, taps) = (index / 2, index as usize % 2, Taps::new(&rule.q));
    let start = taps.as_ref().map(|taps| Packed::power_towards(taps, half));
    if let Some((taps, (power, reached))) = taps.as_ref().zip(start.as_ref())
        && *reached == half
        && let Some(term) = power.form(taps, initial, shift)
    {
        return Ok(vec![term].into());
    }
    let mut power = Power::resume(rule, start, half, options)?;
    let len = 2 * rule.order() - 1 + shift;
    let hankel = &power.stretched_terms(initial, len)?[shift..];
    let numerator = match &mut power.quadratic {
        Some(quadratic) => quadratic.form(&power.coeffs, hankel),
        None => {
            let halfway = sliding_dots(hankel, &power.coeffs, power.coeffs.len());
            long_dot(&power.coeffs, &halfway, options)?
        }
    };
    Ok(Window { numerators: vec![numerator], denominator: power.denominator(2, len - 1) })
}
