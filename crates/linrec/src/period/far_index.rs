//! From an index that is too long to write out to a short one with the same term.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};
use linrec_poly::ff::factoring::{Factorer, Power};
use linrec_poly::{CoefficientRing, Integer, Natural};
use num_integer::Integer as _;

use super::answer::{factorer, finite_period};
use super::orbit::{Local, locals};
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::{Index, Tower};

impl<R: CoefficientRing> Sequence<R> {
    /// An index that has the same term as `index`, and can be written out. For one that is written
    /// out already, it is the same.
    ///
    /// A [`Tower`] is reduced modulo a multiple of the period, which takes the factors of the
    /// modulus and few others. If its exponent is a tower too, it takes all that
    /// [`period_with`](Self::period_with) does, and the factors of p − 1 for the primes of the period.
    ///
    /// ```
    /// use linrec::text::parse_index;
    /// use linrec::{Options, ResidueRing, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&ResidueRing::new(1_000_000_007)?, [1, 1], [0, 1])?;
    /// let index = fibonacci.reduce_index(&parse_index("7^(10^100) + 3")?, &[], &Options::default())?;
    /// assert_eq!(fibonacci.term(index)?, 773_121_017);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a tower, those of [`period_with`](Self::period_with).
    pub fn reduce_index(
        &self,
        index: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        self.reduce(index, self.offset(), primes, options)
    }

    /// [`reduce_index`](Self::reduce_index) for the end of a sum: an index up to which the terms from
    /// `from` on have the same sum as up to `to`. A negative tower gives an index below `from` − 1.
    ///
    /// ```
    /// use linrec::text::parse_index;
    /// use linrec::{Options, ResidueRing, Sequence};
    ///
    /// let ones = Sequence::from_signature(&ResidueRing::new(1000)?, [1], [1])?;
    /// let end = ones.reduce_end(&1.into(), &parse_index("10^(10^100) + 7")?, &[], &Options::default())?;
    /// assert_eq!(ones.sum(1, end)?, 7);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// The same, where it is the partial sums that must have a period.
    pub fn reduce_end(
        &self,
        from: &Integer,
        to: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        match to {
            Index::Written(to) => Ok(to.clone()),
            Index::Tower(tower) if tower.is_negative() => Ok(from.min(self.offset()) - 2_u8),
            Index::Tower(_) => self.partial_sums()?.reduce(to, from, primes, options),
        }
    }

    /// A positive tower becomes `least` or more. A negative one stays below the first index, where a
    /// sequence is either periodic or not defined.
    fn reduce(
        &self,
        index: &Index,
        least: &Integer,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        let tower = match index {
            Index::Written(index) => return Ok(index.clone()),
            Index::Tower(tower) => tower,
        };
        if bits(self.offset()).max(bits(least)) >= Tower::LEAST_BITS {
            return Err(Error::Unsupported { why: "the first index is too large beside a tower" });
        }
        let mut factorer = factorer(primes, options)?;
        let (period, preperiod) = if self.ring().characteristic().is_zero() {
            let exact = self.period_with(primes, options)?;
            (exact.period, exact.preperiod)
        } else {
            let locals = locals(self, &mut factorer, options)?;
            let period = match *tower.exponent {
                Index::Written(_) => period_multiple(&locals),
                Index::Tower(_) => finite_period(&locals, &mut factorer)?.period,
            };
            (period, locals.iter().map(|local| local.preperiod).max().unwrap_or(0))
        };
        let start = match tower.is_negative() {
            true => self.offset() - &period,
            false => (self.offset() + preperiod).max(least.clone()),
        };
        let residue = residue(tower, &period, &mut factorer, options)?;
        Ok((residue - &start).rem_euclid(Integer::from(period)) + start)
    }
}

impl<R: CoefficientRing> Recurrence<R> {
    /// [`Sequence::reduce_index`] for all its sequences at once: a distance that can be written out,
    /// and has the same power of x modulo the characteristic polynomial.
    ///
    /// # Errors
    /// As [`Sequence::reduce_index`].
    pub fn reduce_index(
        &self,
        distance: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        match distance {
            Index::Written(distance) => Ok(distance.clone()),
            Index::Tower(_) => self.impulse()?.reduce_index(distance, primes, options),
        }
    }
}

/// A vector modulo m that is multiplied at each index by a matrix, which repeats after m indices.
pub struct Cycle<'c> {
    /// m.
    pub modulus: &'c Natural,
    /// The length of the vector.
    pub dimension: usize,
    /// The index from which on the matrices repeat.
    pub start: Integer,
    /// Whether they do so for this prime of m.
    pub holds_modulo: &'c dyn Fn(&Natural) -> bool,
}

impl std::fmt::Debug for Cycle<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cycle").field("modulus", self.modulus).finish_non_exhaustive()
    }
}

/// An index that can be written out, and at which the vector of `cycle` is the same as at `tower`.
/// It is `None` for a negative tower, or if the cycle does not hold.
///
/// # Errors
/// As [`Sequence::reduce_index`].
pub fn reduce_tower(
    tower: &Tower,
    cycle: &Cycle<'_>,
    primes: &[Natural],
    options: &Options,
) -> Result<Option<Integer>, Error> {
    let Cycle { modulus, dimension, ref start, holds_modulo } = *cycle;
    let (mut factorer, mut order) = (factorer(primes, options)?, Natural::ONE);
    if tower.is_negative() || bits(start) >= Tower::LEAST_BITS {
        return Ok(None);
    }
    for Power { base: prime, exponent } in factorer.factor(modulus)? {
        if !holds_modulo(&prime) {
            return Ok(None);
        }
        // A unipotent matrix is 1 modulo p after a power of p that is at least its size.
        let unipotent = (0..).find(|&count| prime.pow(count) >= dimension.into()).unwrap_or(0);
        order = order.lcm(&prime.pow(exponent - 1 + unipotent));
        for degree in 1..=dimension {
            if let Index::Tower(_) = *tower.exponent {
                // The factorer remembers these primes, which it would not find in the product.
                factorer.power_less_one(&prime, degree)?;
            }
            order = order.lcm(&(prime.pow(degree) - 1_u8));
        }
    }
    // By then the nilpotent part of the matrix is gone.
    let (period, settled) = (order * modulus, start + modulus * (dimension * modulus.bit_len()));
    let residue = residue(tower, &period, &mut factorer, options)?;
    Ok(Some((residue - &settled).rem_euclid(Integer::from(period)) + settled))
}

/// A multiple of the period that takes no factoring.
fn period_multiple(locals: &[Local<'_>]) -> Natural {
    locals.iter().fold(Natural::ONE, |multiple, Local { prime, roots, prime_exponent, .. }| {
        let orders = roots.iter().map(|group| prime.pow(group.degree) - 1_u8);
        orders
            .fold(multiple.lcm(&prime.pow(*prime_exponent)), |multiple, order| multiple.lcm(&order))
    })
}

/// A number that is congruent to the tower.
fn residue(
    tower: &Tower,
    modulus: &Natural,
    factorer: &mut Factorer<'_>,
    options: &Options,
) -> Result<Integer, Error> {
    if modulus.is_one() {
        return Ok(Integer::ZERO);
    }
    let exponent = match &*tower.exponent {
        Index::Written(exponent) => exponent.unsigned_abs(),
        Index::Tower(exponent) => {
            // Powers repeat with Carmichael's function, once they are past those in the modulus.
            let unit_orders =
                |Power { base, exponent }: Power| base.pow(exponent - 1) * (base - 1_u8);
            let cycle = factorer.factor(modulus)?.into_iter().map(unit_orders);
            let cycle = cycle.fold(Natural::ONE, |cycle, order| cycle.lcm(&order));
            let least = modulus.bit_len();
            let excess = residue(exponent, &cycle, factorer, options)? - least;
            excess.rem_euclid(Integer::from(cycle)) + least
        }
    };
    let (divisor, steps) = (ConstDivisor::new(modulus.clone()), exponent.bit_len());
    let (base, mut power) = (divisor.reduce(tower.base.clone()), divisor.reduce(1_u8));
    for done in 0..steps {
        options.report("reducing the index", done, steps)?;
        power = power.sqr();
        if exponent.bit(steps - 1 - done) {
            power *= &base;
        }
    }
    Ok(Integer::from(power.residue() * &tower.factor) + &tower.addend)
}
