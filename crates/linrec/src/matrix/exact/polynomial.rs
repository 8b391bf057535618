//! A power with long entries, as r(M) for r = x^D mod P. Only r is long, so each entry costs a few
//! products of a long number by a short one.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Integers, Rational};

use super::cleared::{ExactMatrix, Unreduced, longest};
use crate::error::Error;
use crate::exact::numbers::{log2, power, product, times_powers};
use crate::matrix::dense::Dense;
use crate::matrix::walk::Walk;
use crate::plan::exact::matrix::Wanted;

/// x^index modulo a monic polynomial, by the solver that the caller's ring has compiled already.
pub(in crate::matrix) trait Remainders {
    /// An estimate of the decimal digits of a coefficient.
    fn digits(&self, modulus: Vec<Rational>, index: &Integer) -> Result<u64, Error>;

    fn power_of_x(&self, modulus: Vec<Rational>, index: &Integer) -> Result<Vec<Rational>, Error>;
}

fn unit(size: usize, place: usize) -> Vec<Integer> {
    (0..size).map(|row| Integer::from(row == place)).collect()
}

/// A multiple P of `known` with P(B) = 0.
fn of_every_vector(
    walk: &mut Walk<'_, Integers>,
    known: Vec<Integer>,
    size: usize,
) -> Result<Vec<Integer>, Error> {
    (0..size).try_fold(known, |known, place| walk.annihilator(known, &unit(size, place)))
}

impl ExactMatrix<'_> {
    /// The coefficients of a monic P with P(M)·vector = 0, or without a vector P(M) = 0.
    pub(in crate::matrix) fn annihilator(
        &self,
        vector: Option<Vec<Rational>>,
    ) -> Result<Vec<Rational>, Error> {
        let (mut walk, one) = (self.walk(), vec![Integer::ONE]);
        Ok(self.unscaled(&match vector {
            Some(vector) => walk.annihilator(one, &ClearedFractions::from(vector).numerators)?,
            None => {
                self.shape.require_whole(self.options)?;
                of_every_vector(&mut walk, one, self.numerators.size())?
            }
        }))
    }

    pub(super) fn by_polynomial(
        &self,
        index: &Integer,
        column: Option<&[Integer]>,
        wanted: Wanted,
        remainders: &dyn Remainders,
    ) -> Result<Unreduced, Error> {
        let (size, mut walk) = (self.numerators.size(), self.walk());
        let first = column.map_or_else(|| walk.random_vector(), <[_]>::to_vec);
        let mut annihilator = walk.annihilator(vec![Integer::ONE], &first)?;
        let digits = remainders.digits(self.unscaled(&annihilator), index)?;
        self.shape.require_digits(&digits.into(), wanted, self.options)?;

        if column.is_none() {
            annihilator = of_every_vector(&mut walk, annihilator, size)?;
        }
        let remainder = remainders.power_of_x(self.unscaled(&annihilator), index)?;
        // From a polynomial in M to one in its numerators.
        let ClearedFractions { numerators: mut coeffs, denominator } = remainder.into();
        times_powers(coeffs.iter_mut().rev(), &self.denominator);
        let degree = coeffs.len().saturating_sub(1) as u64;
        let denominator = product(&denominator, &power(&self.denominator, degree));
        self.shape.require_bits(longest(&coeffs) + log2(&denominator), wanted, self.options)?;

        let numerators = match column {
            Some(column) => walk.evaluate(&coeffs, column)?,
            None => {
                let mut entries = Vec::with_capacity(size * size);
                for place in 0..size {
                    entries.append(&mut walk.evaluate(&coeffs, &unit(size, place))?);
                }
                Dense { size, entries }.transposed().entries
            }
        };
        let support = match *index < Integer::ZERO {
            true => &self.denominator * (&annihilator[0]).unsigned_abs(),
            false => self.denominator.clone(),
        };
        Ok(Unreduced { numerators, denominator, support })
    }
}
