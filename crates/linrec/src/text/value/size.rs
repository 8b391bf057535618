//! Estimates of exact sizes, so that what is too large is refused before it is computed.

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Factor, Poly, Ring};
use linrec_syntax::constant::{checked_order, fraction_digits};
use linrec_syntax::{Result, Span};

use crate::limits::MAX_ANSWER_DIGITS;
use crate::memory::Allowance;
use crate::text::error::{Limit, Refuse};

/// The start of a series is computed up to this many digits in all, to see how it grows.
const PROBED_DIGITS: f64 = MAX_ANSWER_DIGITS as f64 / 100.0;

/// The copies of each term that are held at one time: to list terms, and to make a recurrence.
const LIST_COPIES: usize = 3;
const ORDER_COPIES: usize = 8;

/// The memory for a decimal digit of such terms, with its copies.
const DIGIT_BYTES: f64 = 2.0;

/// Measures the elements of a ring, and holds them to the memory that they may take. Modulo a number
/// they do not grow, and all count as 0 digits.
pub(crate) struct Gauge<'r, R> {
    exact: Option<&'r R>,
    element_bytes: usize,
    pub(super) allowance: Allowance,
}

impl<'r, R: Ring> Gauge<'r, R> {
    pub(crate) fn new(ring: &'r R) -> Self {
        let modulus_bits = ring.characteristic().bit_len();
        let owned_bytes = if modulus_bits > 128 { modulus_bits / 8 } else { 0 };
        Self {
            exact: (modulus_bits == 0).then_some(ring),
            element_bytes: size_of::<R::Elem>() + owned_bytes,
            allowance: Allowance::new(None),
        }
    }

    /// Refuses a list of numbers that is longer in all than the longest answer, or does not fit.
    pub(crate) fn check_total(&self, digits: f64, span: Span) -> Result<()> {
        if digits > MAX_ANSWER_DIGITS as f64 {
            return Err(span.error(Limit::Expansion));
        }
        self.allowance.require((digits * DIGIT_BYTES) as u64).map_err(|lack| span.refusal(lack))
    }

    /// Refuses a list of so many elements, if it does not fit.
    pub(crate) fn check_len(&self, len: usize, span: Span) -> Result<()> {
        self.check_copies(len, LIST_COPIES, span)
    }

    /// Refuses to make a sequence of this order, if that does not fit.
    pub(crate) fn check_order(&self, order: usize, span: Span) -> Result<()> {
        self.check_copies(checked_order(order, span)?, ORDER_COPIES, span)
    }

    fn check_copies(&self, len: usize, copies: usize, span: Span) -> Result<()> {
        let bytes = (len as u64).saturating_mul((copies * self.element_bytes) as u64);
        self.allowance.require(bytes).map_err(|lack| span.refusal(lack))
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.exact.is_some()
    }

    /// The digits of the numerator and the denominator.
    pub(crate) fn digits(&self, value: &R::Elem) -> f64 {
        let fraction = self.exact.and_then(|ring| ring.to_rational(value));
        fraction.as_ref().map_or(0.0, fraction_digits)
    }

    pub(crate) fn total(&self, values: &[R::Elem]) -> f64 {
        self.exact.map_or(0.0, |_| values.iter().map(|value| self.digits(value)).sum())
    }

    /// About the digits that a product by `poly` adds to each coefficient.
    pub(crate) fn growth(&self, poly: &Poly<R>) -> f64 {
        let Some(ring) = self.exact else { return 0.0 };
        let sizes = poly.coeffs().iter().filter(|c| !ring.is_zero(c)).map(|c| self.digits(c));
        let (count, largest) = sizes.fold((0.0, 0.0), |(n, most), size| (n + 1.0, size.max(most)));
        largest + f64::max(count, 1.0).log10()
    }

    /// Refuses factors whose product is too long or too large to hold.
    pub(crate) fn check_product(&self, factors: &[Factor<R>], span: Span) -> Result<()> {
        let degrees =
            factors.iter().map(|f| f.base.degree().unwrap_or(0).saturating_mul(f.multiplicity));
        let degree = checked_order(degrees.fold(0, usize::saturating_add), span)?;
        self.check_len(degree, span)?;
        if let [Factor { multiplicity: 1, .. }] = factors {
            return Ok(());
        }
        let growth: f64 =
            factors.iter().map(|f| self.growth(&f.base) * f.multiplicity as f64).sum();
        self.check_total(growth * degree as f64, span)
    }
}

/// Refuses a fraction whose initial terms, one for each degree, are too large to hold. Bounds from
/// the coefficients would refuse bounded sequences too, so this extrapolates from a short start.
pub(crate) fn check_series<R: CoefficientRing>(
    numerator: &Poly<R>,
    denominator: &[Factor<R>],
    gauge: &Gauge<R>,
    span: Span,
) -> Result<()> {
    let ring = numerator.ring();
    let order = numerator.coeffs().len().max(denominator.iter().map(Factor::degree).sum());
    gauge.check_order(order, span)?;
    let steps = order - numerator.valuation().unwrap_or(order);
    let most_each_step: f64 = denominator.iter().map(|factor| gauge.growth(&factor.base)).sum();
    if gauge.check_total(most_each_step * (steps as f64).powi(2) / 2.0, span).is_ok() {
        return Ok(());
    }
    let denominator = Factor::product(ring, denominator).map_err(|error| span.refusal(error))?;
    let (mut len, mut before) = (2, 0.0);
    while 2 * len <= steps {
        let start = denominator.inverse_series(len).map_err(|error| span.refusal(error))?;
        let held = gauge.total(start.coeffs());
        if held > PROBED_DIGITS {
            // Twice the terms have at most about four times the digits.
            let (each_doubling, doublings) =
                ((held / before).min(4.0), (steps as f64 / len as f64).log2());
            return gauge.check_total(held * each_doubling.powf(doublings), span);
        }
        (len, before) = (2 * len, held);
    }
    Ok(())
}
