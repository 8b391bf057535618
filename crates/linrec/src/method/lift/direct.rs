//! The lift of several parts together, when no multiplicity is above the characteristic.

use std::ops::ControlFlow;

use linrec_poly::convolution::differential_blocks;
use linrec_poly::ladder::Ladder;
use linrec_poly::{CoefficientRing, Factor, Natural, Poly};

use super::digits;
use super::stage::{Split, Stage, State};
use crate::error::Error;
use crate::method::ladder;
use crate::options::Options;
use crate::plan::{Closing, Stepping};

/// The closing formula divides this many coefficients at a time, to stay in the cache.
const CLOSING_RUN: usize = 1 << 12;

/// If P is this many times as long as R, an inverse modulo R costs less than dividing P by it.
const LONG_PRODUCT: usize = 64;

/// Squarefree parts in order of multiplicity, with what their lift needs for every index.
#[derive(Debug)]
pub(super) struct Direct<R: CoefficientRing> {
    parts: Vec<Factor<R>>,
    /// R.
    radical: Poly<R>,
    /// 1/(x·R′), modulo the parts that are repeated.
    slope_inverse: Poly<R>,
    /// `None` if the lift closes by digits.
    excess: Option<Excess<R>>,
}

/// P/R, which the closing formula multiplies by the residual T.
#[derive(Debug)]
enum Excess<R: CoefficientRing> {
    Expanded(Poly<R>),
    /// With P′/P = N/R, the product is u·P′ + v·P, where u·N + v·R = T.
    Differential {
        numerator: Poly<R>,
        inverse: Poly<R>,
    },
}

impl<R: CoefficientRing> Excess<R> {
    /// Each multiplicity is a unit.
    fn of(p: &Poly<R>, radical: &Poly<R>, parts: &[Factor<R>]) -> Result<Self, Error> {
        let ring = p.ring();
        if p.coeffs().len() < LONG_PRODUCT * radical.coeffs().len()
            || ring.characteristic().is_zero()
        {
            return Ok(Self::Expanded(p.quotient(radical)?));
        }
        let (mut numerator, mut denominator) = (Poly::zero(ring), Poly::one(ring));
        for Factor { base, multiplicity } in parts {
            let weight = base.derivative().scaled(&ring.of_u64(*multiplicity as u64));
            (numerator, denominator) =
                (numerator * base + weight * &denominator, denominator * base);
        }
        Ok(Self::Differential { inverse: numerator.inverse_mod(radical)?, numerator })
    }

    fn times(&self, residual: Poly<R>, p: &Poly<R>, radical: &Poly<R>) -> Result<Poly<R>, Error> {
        let (numerator, inverse) = match self {
            Self::Expanded(excess) => return Ok(excess * residual),
            Self::Differential { numerator, inverse } => (numerator, inverse),
        };
        let u = (inverse * &residual).remainder(radical)?;
        let v = (residual - &u * numerator).quotient(radical)?;
        let mut coeffs = Vec::with_capacity(p.coeffs().len() + radical.coeffs().len());
        let _ = differential_blocks(p, [&u, &v], &mut |block| {
            coeffs.extend_from_slice(block);
            ControlFlow::Continue(())
        });
        Ok(Poly::new(p.ring(), coeffs))
    }
}

impl<R: CoefficientRing> Direct<R> {
    /// `product` is that of the parts, if it is known.
    pub(super) fn new(
        ring: &R,
        parts: &[Factor<R>],
        product: Option<&Poly<R>>,
        closing: Closing,
    ) -> Result<Self, Error> {
        let with_multiplicity = |change: fn(usize) -> usize| {
            let changed =
                parts.iter().map(|part| Factor::new(part.base.clone(), change(part.multiplicity)));
            Factor::product(ring, &changed.collect::<Vec<_>>())
        };
        let (radical, repeated) =
            (with_multiplicity(|_| 1)?, with_multiplicity(|m| usize::from(m > 1))?);
        let slope_inverse = radical.derivative().shifted_up(1).inverse_mod(&repeated)?;
        let excess = match product {
            _ if closing == Closing::Digits => None,
            Some(product) => Some(Excess::of(product, &radical, parts)?),
            None => Some(Excess::Expanded(with_multiplicity(|m| m - 1)?)),
        };
        Ok(Self { parts: parts.to_vec(), radical, slope_inverse, excess })
    }

    /// `p` is the product that it was made with, if it was made with one.
    pub(super) fn power(
        &self,
        p: &Poly<R>,
        ladder: Ladder,
        stages: &[Stepping],
        index: &Natural,
        options: &Options,
    ) -> Result<Poly<R>, Error> {
        let (ring, size) = (self.radical.ring(), self.radical.coeffs().len() - 1);
        let degree = self.parts.iter().map(Factor::degree).sum::<usize>();
        if let Some(small) = usize::try_from(index).ok().filter(|&index| index < degree) {
            return Ok(Poly::one(ring).shifted_up(small));
        }
        let first_digit = Poly::new(ring, ladder::power(ladder, &self.radical, index, options)?);
        if degree == size {
            return Ok(first_digit);
        }
        let index_elem = ring.of_integer(&index.clone().into());
        let eigenvalues = eigenvalues(ring, 0..size, &index_elem);
        let mut residual = first_digit.clone().into_padded(size);
        let digits = self.excess.is_none().then(|| residual.clone());
        ring.mul_slice(&mut residual, &eigenvalues);
        let mut state = State { residual, digits };
        let radices = self.run_stages(stages, &mut state, &eigenvalues, options)?;
        match &self.excess {
            Some(excess) => self.close(
                excess.times(Poly::new(ring, state.residual), p, &self.radical)?,
                degree,
                &index_elem,
                &first_digit,
            ),
            None => digits::sum(ring, &state.digits.unwrap_or_default(), &radices),
        }
    }

    /// Takes all the steps. Returns the radix of each digit, the first included.
    fn run_stages(
        &self,
        stages: &[Stepping],
        state: &mut State<R::Elem>,
        eigenvalues: &[R::Elem],
        options: &Options,
    ) -> Result<Vec<Factor<R>>, Error> {
        let ring = self.radical.ring();
        let total = self.parts.last().map_or(0, |part| part.multiplicity);
        let mut split = Split {
            growing: self.radical.clone(),
            finished: Poly::one(ring),
            finished_weight: Poly::zero(ring),
            slope_inverse: self.slope_inverse.clone(),
        };
        let (mut radices, mut reached) = (vec![self.radical.clone().into()], 1);
        for (Factor { base, multiplicity }, &stepping) in self.parts.iter().zip(stages) {
            if *multiplicity > reached {
                Stage::new(&split, eigenvalues)?.run(
                    stepping,
                    state,
                    reached..*multiplicity,
                    total,
                    options,
                )?;
                radices.push(Factor::new(split.growing.clone(), multiplicity - reached));
                reached = *multiplicity;
            }
            let weight = base.derivative().scaled(&ring.of_u64(*multiplicity as u64));
            let growing = split.growing.quotient(base)?;
            split = Split {
                finished_weight: split.finished_weight * base + weight * &split.finished,
                finished: split.finished * base,
                slope_inverse: split.slope_inverse.remainder(&growing)?,
                growing,
            };
        }
        Ok(radices)
    }

    /// C from LC, by dividing coefficient k by k − D. That loses at most one coefficient, and
    /// C mod R, the first digit, gives it back.
    fn close(
        &self,
        image: Poly<R>,
        degree: usize,
        index: &R::Elem,
        first_digit: &Poly<R>,
    ) -> Result<Poly<R>, Error> {
        let ring = self.radical.ring();
        let not_a_field = || Error::NeedsField { what: "the lift" };
        let (mut coeffs, mut lost) = (image.into_padded(degree), None);
        let first = eigenvalues(ring, 0..CLOSING_RUN.min(degree), index);
        for (start, run) in (0..).step_by(CLOSING_RUN).zip(coeffs.chunks_mut(CLOSING_RUN)) {
            let mut divisors = vec![ring.of_u64(start as u64); run.len()];
            ring.add_slice(&mut divisors, &first);
            let inverses = ring.batch_inv(&divisors).or_else(|| {
                let place = divisors.iter().position(|divisor| ring.is_zero(divisor))?;
                (divisors[place], lost) = (ring.one(), Some(start + place));
                ring.batch_inv(&divisors)
            });
            ring.mul_slice(run, &inverses.ok_or_else(not_a_field)?);
        }
        let rest = Poly::new(ring, coeffs);
        let Some(lost) = lost else {
            return Ok(rest);
        };
        let monomial = Poly::one(ring).shifted_up(lost);
        let missing = (first_digit - &rest).remainder(&self.radical)?;
        Ok(missing.quotient(&monomial.remainder(&self.radical)?)? * monomial + rest)
    }
}

/// k − D for each k.
fn eigenvalues<R: CoefficientRing>(
    ring: &R,
    degrees: std::ops::Range<usize>,
    index: &R::Elem,
) -> Vec<R::Elem> {
    degrees.map(|k| ring.sub(&ring.of_u64(k as u64), index)).collect()
}
