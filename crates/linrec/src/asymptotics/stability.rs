//! Where the roots of a polynomial lie with respect to the unit circle, decided exactly.

use dashu_int::ops::Abs;
use linrec_poly::rational::{ClearedFractions, radical};
use linrec_poly::{CoefficientRing, Integer, Poly, Rational, Rationals};

use super::disc::Disc;
use crate::error::Error;
use crate::exact::fractions;
use crate::exact::numbers::bits;
use crate::limits::MAX_STABILITY_ORDER;
use crate::options::Options;
use crate::recurrence::Recurrence;

/// What becomes of the sequences that obey a recurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stability {
    /// They all tend to 0: every root is inside the unit circle.
    Stable,
    /// They all stay bounded: some roots are on the circle, but none twice, and none is outside it.
    Marginal,
    /// Some are unbounded.
    Unstable,
}

impl<R: CoefficientRing> Recurrence<R> {
    /// Whether its sequences die out, stay bounded or can grow. The answer is exact, however near
    /// the unit circle a root is. It takes O(d²) operations, at the precision that the roots need.
    ///
    /// ```
    /// use linrec::{Integers, Options, Recurrence, Stability};
    ///
    /// let rotation = Recurrence::from_signature(&Integers, [1, -1])?;
    /// assert_eq!(rotation.stability(&Options::default())?, Stability::Marginal);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSizes`] unless the ring lies in the rationals, [`Error::Cancelled`], and
    /// [`Error::RootsNotSeparated`] above [`MAX_STABILITY_ORDER`] unless the answer is evident.
    pub fn stability(&self, options: &Options) -> Result<Stability, Error> {
        let coeffs = fractions(self.ring(), self.core().coeffs()).ok_or(Error::NoSizes)?;
        stability(&Poly::new(&Rationals, coeffs), options)
    }
}

/// For a polynomial that is not 0 at 0.
pub(super) fn stability(poly: &Poly<Rationals>, options: &Options) -> Result<Stability, Error> {
    // These are the roots on the circle, and pairs r, 1/r of which one is outside it.
    let mirrored = poly.cofactors(&poly.reversed(poly.coeffs().len()))?;
    Ok(if !has_roots_inside(mirrored.first, options)? {
        Stability::Unstable
    } else if mirrored.gcd.is_constant() {
        Stability::Stable
    } else if has_roots_inside(mirrored.gcd.derivative(), options)? {
        // By Cohn's theorem, they are then all simple and on the circle.
        Stability::Marginal
    } else {
        Stability::Unstable
    })
}

/// Whether all the roots are strictly inside the unit circle.
fn has_roots_inside(poly: Poly<Rationals>, options: &Options) -> Result<bool, Error> {
    let monic = poly.monic()?;
    let whole = ClearedFractions::new(monic.coeffs()).numerators;
    if let Some(evident) = evident(&whole) {
        return Ok(evident);
    }
    // Repeated roots would cost precision.
    let simple = radical(&monic.squarefree_decomposition()?);
    if simple.len() > MAX_STABILITY_ORDER + 1 {
        return Err(Error::RootsNotSeparated);
    }
    let exact_bits = 2 * simple.len() * whole.iter().map(bits).max().unwrap_or(0);
    for precision in (7..).map(|log| 1 << log).take_while(|&precision| precision <= exact_bits) {
        let discs = simple.iter().map(|c| Disc::fraction(c, precision)).collect();
        let one = Disc::integer(1, precision);
        let ratio = |low: &Disc, high: &Disc| match high.inverse().map(|inverse| low * &inverse) {
            Some(ratio) if ratio.size().is_below(&one) => Ok(ratio),
            ratio => Err(ratio.is_some_and(|ratio| one.is_below(&ratio.size())).then_some(false)),
        };
        if let Some(verdict) = schur_cohn(discs, ratio, |a, k, b| a - &(k * b), options)? {
            return Ok(verdict);
        }
    }
    let ratio = |low: &Rational, high: &Rational| {
        Some(low / high).filter(|ratio| ratio.numer().abs() < *ratio.denom()).ok_or(Some(false))
    };
    Ok(schur_cohn(simple, ratio, |a, k, b| a - k * b, options)? == Some(true))
}

/// The answer where the sizes or the signs of the coefficients show it. The leading one is positive.
fn evident(coeffs: &[Integer]) -> Option<bool> {
    let (leading, lower) = coeffs.split_last()?;
    if lower.iter().map(Abs::abs).sum::<Integer>() < *leading {
        return Some(true);
    }
    let [even, odd] = [0, 1].map(|skip| coeffs.iter().rev().skip(skip).step_by(2).sum::<Integer>());
    // A change of sign at or beyond ±1, or a product of the roots that is not small.
    (even <= odd.abs() || (&lower[0]).abs() >= *leading).then_some(false)
}

/// Schur and Cohn's test: the roots of P are inside just if k = P(0)/leading is, and so are those of
/// (P − k·reversed P)/x. `ratio` gives k if it is inside, and else the verdict if there is one.
fn schur_cohn<T>(
    mut coeffs: Vec<T>,
    ratio: impl Fn(&T, &T) -> Result<T, Option<bool>>,
    less_product: impl Fn(&T, &T, &T) -> T,
    options: &Options,
) -> Result<Option<bool>, Error> {
    let len = coeffs.len();
    while let [low, .., high] = &coeffs[..] {
        options.report("testing stability", len - coeffs.len(), len)?;
        let k = match ratio(low, high) {
            Ok(k) => k,
            Err(verdict) => return Ok(verdict),
        };
        let pairs = coeffs.iter().zip(coeffs.iter().rev()).skip(1);
        coeffs = pairs.map(|(a, b)| less_product(a, &k, b)).collect();
    }
    Ok(Some(true))
}
