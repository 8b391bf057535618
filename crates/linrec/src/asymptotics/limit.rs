//! Limits of terms and of their ratios, and infinite sums.
//!
//! Each starts from the shortest recurrence, since a root that the terms lack must not count.

use linrec_poly::rational::ClearedFractions;
use linrec_poly::{CoefficientRing, Integer, Integers, Natural, Poly, Rational, Rationals, Ring};
use num_integer::Integer as _;

use super::roots::{Root, dominant};
use super::stability::{Stability, stability};
use crate::digits::{Decimal, accuracy_of};
use crate::error::{Divergence, Error};
use crate::options::Options;
use crate::sequence::{GeneratingFunction, Sequence};

/// The limit of a(n+1)/a(n), from [`Sequence::ratio_limit`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ratio {
    /// It is this fraction.
    Exact(Rational),
    /// It is irrational, and these are its proved digits.
    Rounded(Decimal),
}

impl<R: CoefficientRing> Sequence<R> {
    /// The limit of the terms, for a sequence of integers or fractions. Whether it exists is decided
    /// exactly, at the cost of [`Recurrence::stability`](crate::Recurrence::stability).
    ///
    /// ```
    /// use linrec::{Options, Rational, Rationals, Sequence};
    ///
    /// let half = Rational::new(1.into(), 2.into());
    /// let means = Sequence::from_signature(&Rationals, [half.clone(), half], [3, 7])?;
    /// assert_eq!(means.limit(&Options::default())?.to_string(), "17/3");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoLimit`] with the reason, and those of the test of stability.
    pub fn limit(&self, options: &Options) -> Result<Rational, Error> {
        limit(&self.shortest()?, "the sequence has no limit", options)
    }

    /// The sequence of the infinite sums a(n) + a(n+1) + …, whose first term is the sum of all.
    ///
    /// ```
    /// use linrec::text::Reader;
    /// use linrec::{Options, Rationals};
    ///
    /// let sums = Reader::new(&Rationals).formula("n^2/5^n")?.infinite_sums(&Options::default())?;
    /// assert_eq!(sums.term(0)?.to_string(), "15/32");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`limit`](Self::limit).
    pub fn infinite_sums(&self, options: &Options) -> Result<Sequence<Rationals>, Error> {
        infinite_sums(&self.shortest()?, options)
    }

    /// The limit of a(n+1)/a(n), with this many significant `digits` if it is irrational. It exists
    /// just if one root is the largest, or is repeated more often than the others of its size.
    ///
    /// ```
    /// use linrec::{Integers, Options, Ratio, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let ratio = fibonacci.ratio_limit(10, &Options::default())?;
    /// assert!(matches!(ratio, Ratio::Rounded(golden) if golden.to_string() == "1.618033989"));
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoLimit`] with the reason, [`Error::NoSizes`], [`Error::DigitsOutOfRange`],
    /// [`Error::RootsNotSeparated`] or [`Error::Cancelled`].
    pub fn ratio_limit(&self, digits: usize, options: &Options) -> Result<Ratio, Error> {
        ratio_limit(&self.shortest()?, digits, options)
    }

    pub(crate) fn shortest(&self) -> Result<Sequence<Rationals>, Error> {
        self.rational().ok_or(Error::NoSizes)?.minimal()
    }
}

fn at_one(poly: &Poly<Rationals>) -> Rational {
    let ClearedFractions { numerators, denominator } = ClearedFractions::new(poly.coeffs());
    Rational::new(numerators.into_iter().sum(), denominator)
}

/// The polynomial without its roots at 1, and their number.
pub(crate) fn without_ones(poly: &Poly<Rationals>) -> Result<(Poly<Rationals>, usize), Error> {
    let (mut rest, mut count) = (poly.clone(), 0);
    while Rationals.is_zero(&at_one(&rest)) {
        (rest, count) = (rest.div_exact(&Poly::from_coeffs(&Rationals, [-1, 1])?)?, count + 1);
    }
    Ok((rest, count))
}

/// Refuses a polynomial with a root that is not inside the unit circle, as the reason `what` is so.
pub(crate) fn require_decay(
    poly: &Poly<Rationals>,
    what: &'static str,
    options: &Options,
) -> Result<(), Error> {
    let poly = poly.shifted_down(poly.valuation().unwrap_or(0));
    let why = match stability(&poly, options)? {
        Stability::Stable => return Ok(()),
        Stability::Unstable => Divergence::Unbounded,
        Stability::Marginal => {
            let circle = poly.gcd(&poly.reversed(poly.coeffs().len()))?;
            let whole = ClearedFractions::new(circle.coeffs()).numerators;
            let split = Poly::new(&Integers, whole).split_cyclotomic()?;
            let orders = split.factors.iter().map(|factor| Natural::from(factor.order));
            let period = orders.fold(Natural::ONE, |period, order| period.lcm(&order));
            match split.rest.is_constant() {
                true => Divergence::Periodic(period),
                false => Divergence::Oscillating,
            }
        }
    };
    Err(Error::NoLimit { what, why })
}

fn limit(
    shortest: &Sequence<Rationals>,
    what: &'static str,
    options: &Options,
) -> Result<Rational, Error> {
    let core = shortest.recurrence().core();
    let (slope, has_one) = (at_one(&core.derivative()), Rationals.is_zero(&at_one(core)));
    if has_one && Rationals.is_zero(&slope) {
        return Err(Error::NoLimit { what, why: Divergence::Unbounded });
    }
    require_decay(&without_ones(core)?.0, what, options)?;
    // The residue of the generating function at 1.
    Ok(if has_one {
        at_one(&shortest.generating_function().numerator) / slope
    } else {
        Rationals.zero()
    })
}

fn infinite_sums(
    shortest: &Sequence<Rationals>,
    options: &Options,
) -> Result<Sequence<Rationals>, Error> {
    let what = "the sum diverges";
    let limit = limit(shortest, what, options)?;
    if !Rationals.is_zero(&limit) {
        return Err(Error::NoLimit { what, why: Divergence::TermsTendTo(limit) });
    }
    let GeneratingFunction { numerator, denominator } = shortest.generating_function();
    let (mut sums, mut rest) = (shortest.clone(), at_one(&numerator) / at_one(&denominator));
    for term in sums.initial_terms_mut() {
        let later = &rest - &*term;
        *term = std::mem::replace(&mut rest, later);
    }
    Ok(sums)
}

fn ratio_limit(
    shortest: &Sequence<Rationals>,
    digits: usize,
    options: &Options,
) -> Result<Ratio, Error> {
    let (mut accuracy, what) = (accuracy_of(digits)?, "the ratio has no limit");
    let roots = Root::all(shortest.recurrence().core(), options)?;
    // In a polynomial in x^k, each root has k − 1 others of its size.
    let may_lead = |root: &Root| {
        let coeffs = root.factor.base.coeffs().iter().enumerate();
        let degrees = coeffs.filter(|(_, c)| **c != Integer::ZERO).map(|(degree, _)| degree);
        root.is_real() && degrees.fold(0, num_integer::gcd) == 1
    };
    let Some(place) = dominant(&roots, may_lead, usize::gt, options)? else {
        let why = if roots.is_empty() { Divergence::Vanishing } else { Divergence::TiedRoots };
        return Err(Error::NoLimit { what, why });
    };
    if let Some(exact) = roots[place].rational() {
        return Ok(Ratio::Exact(exact));
    }
    loop {
        accuracy += 32;
        if let Some(decimal) = roots[place].value(accuracy, options)?.digits(digits, options)? {
            return Ok(Ratio::Rounded(decimal));
        }
    }
}
