//! Estimates of exact sizes, so that what is too large is refused before it is computed.

use std::f64::consts::LOG10_2;

use dashu_int::ops::{BitTest, EstimatedLog2};
use linrec_poly::{Factor, Integer, Natural, Poly, Rational, Ring};

use crate::error::Error;
use crate::exact::numbers;
use crate::limits::MAX_ANSWER_DIGITS;
use crate::memory::Allowance;
use crate::recurrence::require_order;

/// The copies of each term that are held at one time: to list terms, and to make a recurrence.
const LIST_COPIES: usize = 3;
const ORDER_COPIES: usize = 8;

/// The memory for a decimal digit of such terms, with its copies.
const DIGIT_BYTES: f64 = 2.0;

/// Measures the elements of a ring, and holds them to the memory that they may take. Modulo a number
/// they do not grow, and all count as 0 digits.
pub(crate) struct Gauge<'r, R> {
    pub(crate) ring: &'r R,
    is_exact: bool,
    element_bytes: usize,
    allowance: Allowance,
}

impl<'r, R: Ring> Gauge<'r, R> {
    /// Under a stated limit on memory, if there is one.
    pub(crate) fn new(ring: &'r R, memory_limit: Option<u64>) -> Self {
        let modulus_bits = ring.characteristic().bit_len();
        let owned_bytes = if modulus_bits > 128 { modulus_bits / 8 } else { 0 };
        let (is_exact, element_bytes) = (modulus_bits == 0, size_of::<R::Elem>() + owned_bytes);
        Self { ring, is_exact, element_bytes, allowance: Allowance::new(memory_limit) }
    }

    /// Refuses a list of numbers that is longer in all than the longest answer, or does not fit.
    pub(crate) fn check_total(&self, digits: f64) -> Result<(), Error> {
        if digits > MAX_ANSWER_DIGITS as f64 {
            return Err(Error::AnswerAboveLimit);
        }
        self.allowance.require((digits * DIGIT_BYTES) as u64)
    }

    /// Refuses a list of so many elements, if it does not fit.
    pub(crate) fn check_len(&self, len: usize) -> Result<(), Error> {
        self.check_copies(len, LIST_COPIES)
    }

    /// Refuses to make a sequence of this order, if that does not fit.
    pub(crate) fn check_order(&self, order: usize) -> Result<(), Error> {
        self.check_copies(require_order(order)?, ORDER_COPIES)
    }

    fn check_copies(&self, len: usize, copies: usize) -> Result<(), Error> {
        let bytes = (len as u64).saturating_mul((copies * self.element_bytes) as u64);
        self.allowance.require(bytes)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn fraction(&self, value: &R::Elem) -> Option<Rational> {
        self.is_exact.then(|| self.ring.to_rational(value))?
    }

    /// The digits of the numerator and the denominator. The units ±1 have none.
    pub(crate) fn digits(&self, value: &R::Elem) -> f64 {
        let bits = |n: &Integer| f64::from(n.log2_bounds().0.max(0.0));
        self.fraction(value).map_or(0.0, |q| (bits(q.numer()) + bits(q.denom())) * LOG10_2)
    }

    pub(crate) fn total(&self, values: &[R::Elem]) -> f64 {
        if self.is_exact { values.iter().map(|value| self.digits(value)).sum() } else { 0.0 }
    }

    /// base^exponent, whose size the caller has checked.
    pub(crate) fn power(&self, base: &R::Elem, exponent: &Natural) -> Result<R::Elem, Error> {
        let Some(base) = self.fraction(base) else { return Ok(self.ring.pow(base, exponent)) };
        // What passes with a long exponent is a power of 0 or ±1, where only the parity counts.
        let count = u32::try_from(exponent).unwrap_or(2 + u32::from(exponent.bit(0)));
        // Powers of coprime parts are coprime, which spares a long gcd at each squaring.
        let [above, below] = [base.numer(), base.denom()].map(|n| numbers::power(n, count.into()));
        Ok(self.ring.of_rational(&Rational::new_raw(above, below))?)
    }

    /// About the digits that a product by `poly` adds to each coefficient.
    pub(crate) fn growth(&self, poly: &Poly<R>) -> f64 {
        let Some(ring) = self.is_exact.then_some(self.ring) else { return 0.0 };
        let sizes = poly.coeffs().iter().filter(|c| !ring.is_zero(c)).map(|c| self.digits(c));
        let (count, largest) = sizes.fold((0.0, 0.0), |(n, most), size| (n + 1.0, size.max(most)));
        largest + f64::max(count, 1.0).log10()
    }

    /// Refuses factors whose product is too long or too large to hold.
    pub(crate) fn check_product(&self, factors: &[Factor<R>]) -> Result<(), Error> {
        let degrees =
            factors.iter().map(|f| f.base.degree().unwrap_or(0).saturating_mul(f.multiplicity));
        let degree = require_order(degrees.fold(0, usize::saturating_add))?;
        self.check_len(degree)?;
        if let [Factor { multiplicity: 1, .. }] = factors {
            return Ok(());
        }
        let growth: f64 =
            factors.iter().map(|f| self.growth(&f.base) * f.multiplicity as f64).sum();
        self.check_total(growth * degree as f64)
    }
}
