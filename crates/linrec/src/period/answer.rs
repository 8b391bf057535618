//! The period of a sequence, and the longest one of a recurrence.

use linrec_poly::ff::factoring::{self, Factorer, Stopped};
use linrec_poly::{CoefficientRing, Integers, Natural, Poly, Rationals};
use num_integer::Integer as _;

use super::orbit::{Local, locals};
use super::order::order;
use super::roots::UNKNOWN_RING;
use crate::error::Error;
use crate::options::Options;
use crate::recurrence::{Recurrence, is_evident_field};
use crate::sequence::{Sequence, common_lag};

/// How a sequence repeats: a(n + period) = a(n) for all terms but the first `preperiod`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Period {
    /// The least period.
    pub period: Natural,
    /// The number of terms before the first that is part of the cycle.
    pub preperiod: usize,
    /// For a rule of order d over a field of q elements, whether the period is q^d − 1. It is `None`
    /// for a single sequence, and over other rings.
    pub is_maximal: Option<bool>,
}

impl Period {
    fn new(period: Natural, preperiod: usize) -> Self {
        Self { period, preperiod, is_maximal: None }
    }

    /// How two sequences repeat side by side.
    fn joint(&self, other: &Self) -> Self {
        Self::new(self.period.lcm(&other.period), self.preperiod.max(other.preperiod))
    }
}

impl<R: CoefficientRing> Sequence<R> {
    /// The least period and preperiod: modulo a number, over a finite field, or over the integers or
    /// the rationals. The cycle is not walked, so the period may be of any size.
    ///
    /// Modulo m, this factors m, and p^k − 1 for its primes p and some k up to the order, as far as
    /// the answer needs and a budget of some seconds allows. Factors above 2^64 count as prime if
    /// they pass the Baillie–PSW test, except that those of the form 2^k − 1 are proved.
    ///
    /// ```
    /// use linrec::{ResidueRing, Sequence};
    ///
    /// let ring = ResidueRing::new(1_000_000_007)?;
    /// let fibonacci = Sequence::from_signature(&ring, [1, 1], [0, 1])?;
    /// assert_eq!(fibonacci.period()?.period, 2_000_000_016_u64.into());
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPeriodic`] over the rationals, [`Error::Unfactored`] past the budget, or
    /// [`Error::Unsupported`] over another ring.
    pub fn period(&self) -> Result<Period, Error> {
        self.period_with(&[], &Options::default())
    }

    /// [`period`](Self::period), with `primes` that may be factors and are hard to find, and with
    /// the progress hook and the seed of `options`.
    ///
    /// # Errors
    /// Also [`Error::NotPrime`] and [`Error::Cancelled`].
    pub fn period_with(&self, primes: &[Natural], options: &Options) -> Result<Period, Error> {
        joint_period(self.ring(), &[self], primes, options)
    }
}

impl<R: CoefficientRing> Recurrence<R> {
    /// The longest period and preperiod that its sequences have: those of 0, …, 0, 1. The period of
    /// any other divides this one.
    ///
    /// ```
    /// use linrec::{Gf2, Recurrence};
    ///
    /// let register = Recurrence::from_signature(&Gf2, [0, 1, 1])?;
    /// assert_eq!(register.period()?.period, 7_u8.into());
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Sequence::period`].
    pub fn period(&self) -> Result<Period, Error> {
        self.period_with(&[], &Options::default())
    }

    /// [`period`](Self::period), with the arguments of [`Sequence::period_with`].
    ///
    /// # Errors
    /// As [`Sequence::period_with`].
    pub fn period_with(&self, primes: &[Natural], options: &Options) -> Result<Period, Error> {
        longest_period(self, None, primes, options)
    }

    /// [`period_with`](Self::period_with) for a rule with a forcing term: the longest period and
    /// preperiod of `particular` plus any sequence that obeys this recurrence.
    ///
    /// ```
    /// use linrec::{Options, Recurrence, ResidueRing, Sequence};
    ///
    /// // x(n) = 5x(n−1) + 1 modulo 16, of which 0, 1, 6, … is one solution.
    /// let ring = ResidueRing::new(16)?;
    /// let particular = Sequence::from_signature(&ring, [6, -5], [0, 1])?;
    /// let rule = Recurrence::from_signature(&ring, [5])?;
    /// assert_eq!(rule.forced_period(&particular, &[], &Options::default())?.period, 16_u8.into());
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Sequence::period_with`], and an error if the rings differ.
    pub fn forced_period(
        &self,
        particular: &Sequence<R>,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Period, Error> {
        if particular.ring() != self.ring() {
            return Err(linrec_poly::Error::RingMismatch.into());
        }
        longest_period(self, Some(particular), primes, options)
    }

    /// The sequence that starts 0, …, 0, 1. Every other is a combination of its shifts.
    pub(crate) fn impulse(&self) -> Result<Sequence<R>, Error> {
        let order = self.order();
        Sequence::new(self.clone(), Poly::one(self.ring()).reversed(order).into_padded(order))
    }
}

/// Some sum has the joint period: a sequence is a sum of shares, one for each prime and irreducible
/// factor. Each share can be chosen alone, and of any two of its periods one divides the other.
fn longest_period<R: CoefficientRing>(
    rule: &Recurrence<R>,
    particular: Option<&Sequence<R>>,
    primes: &[Natural],
    options: &Options,
) -> Result<Period, Error> {
    let (ring, order) = (rule.ring(), rule.order());
    let impulse = rule.impulse()?;
    let sequences: Vec<_> = particular.into_iter().chain([&impulse]).collect();
    let longest = joint_period(ring, &sequences, primes, options)?;
    // A rule of order 0 has its answer without the primes of the modulus.
    let is_field = if rule.core_order() == 0 { is_evident_field } else { R::is_field };
    let size = ring.cardinality().filter(|_| is_field(ring));
    let states = &longest.period + 1_u8;
    let is_maximal = size.map(|size| states.ilog(&size) == order && size.pow(order) == states);
    Ok(Period { is_maximal, ..longest })
}

pub(super) fn factorer<'a>(
    primes: &[Natural],
    options: &'a Options,
) -> Result<Factorer<'a>, Error> {
    let report = |stage, done, total| options.report(stage, done, total).map_err(|_| Stopped);
    Ok(Factorer::new(primes, options.seed, report)?)
}

impl From<factoring::Error> for Error {
    fn from(error: factoring::Error) -> Self {
        match error {
            factoring::Error::NotPrime(number) => Self::NotPrime(number),
            factoring::Error::Unfactored(cofactors) => {
                Self::Unfactored { multiple: None, cofactors }
            }
            factoring::Error::Stopped => Self::Cancelled,
        }
    }
}

fn joint_period<R: CoefficientRing>(
    ring: &R,
    sequences: &[&Sequence<R>],
    primes: &[Natural],
    options: &Options,
) -> Result<Period, Error> {
    let mut factorer = factorer(primes, options)?;
    if ring.characteristic().is_zero() {
        return sequences.iter().try_fold(Period::new(Natural::ONE, 0), |whole, sequence| {
            Ok(whole.joint(&rational_period(&sequence.rational().ok_or(UNKNOWN_RING)?)?))
        });
    }
    let mut all = Vec::new();
    for sequence in sequences {
        all.extend(locals(sequence, &mut factorer, options)?);
    }
    finite_period(&all, &mut factorer)
}

pub(super) fn finite_period(
    locals: &[Local<'_>],
    factorer: &mut Factorer<'_>,
) -> Result<Period, Error> {
    let (mut whole, mut cofactors) = (Period::new(Natural::ONE, 0), Vec::new());
    for Local { prime, roots, preperiod, prime_exponent, lifting } in locals {
        let mut common = Natural::ONE;
        for group in roots {
            let order = order(group, prime, factorer)?;
            common = common.lcm(&order.multiple);
            cofactors.extend(order.unfactored);
        }
        let exponent = lifting.as_ref().map_or(Ok(*prime_exponent), |lifting| lifting(&common))?;
        whole = whole.joint(&Period::new(common * prime.pow(exponent), *preperiod));
    }
    if cofactors.is_empty() {
        return Ok(whole);
    }
    cofactors.sort_unstable();
    cofactors.dedup();
    Err(Error::Unfactored { multiple: Some(whole.period), cofactors })
}

/// It has one just if its shortest recurrence, less the transient, is a product of distinct
/// cyclotomic polynomials.
fn rational_period(sequence: &Sequence<Rationals>) -> Result<Period, Error> {
    let shortest = sequence.minimal()?;
    let rule = shortest.recurrence();
    // With a polynomial in x^lag, the sequence interleaves `lag` others.
    let (coeffs, lag) = (rule.core().coeffs(), common_lag(rule.core()).max(1));
    let core = Poly::from_coeffs(&Integers, coeffs.iter().step_by(lag));
    let core = core.map_err(|_| Error::NotPeriodic)?;
    let split = core.split_cyclotomic()?;
    if !split.rest.is_constant() || split.factors.iter().any(|factor| factor.multiplicity > 1) {
        return Err(Error::NotPeriodic);
    }
    let orders = split.factors.iter().map(|factor| Natural::from(factor.order));
    let period = orders.fold(Natural::ONE, |period, order| period.lcm(&order));
    Ok(Period::new(period * lag, rule.transient()))
}
