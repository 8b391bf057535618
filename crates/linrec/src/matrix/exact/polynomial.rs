//! A power with long entries, as r(M) for r = x^D mod P. Only r is long, so each entry costs a few
//! products of a long number by a short one.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Integers, Rational};

use super::cleared::{ExactMatrix, Unreduced, longest};
use crate::error::Error;
use crate::exact::numbers::{log2, power, product, times_powers};
use crate::matrix::characteristic::characteristic_polynomial;
use crate::matrix::dense::{Dense, STAGE};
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
                let first = walk.random_vector();
                self.of_every_vector(walk.annihilator(one, &first)?)?
            }
        }))
    }

    /// A multiple P of `known` with P(B) = 0. `known` divides the least such polynomial.
    fn of_every_vector(&self, mut known: Vec<Integer>) -> Result<Vec<Integer>, Error> {
        let (size, mut walk) = (self.numerators.size(), self.walk());
        let wanted = Wanted::Whole { nonzeros: size * size };
        let mut places = Vec::from_iter(0..size);
        if known.len() <= size
            && let Some(rest) = self.at_once(&known, wanted)?
        {
            places.retain(|&place| rest[place..].iter().step_by(size).any(|c| !c.is_zero()));
        }
        // At the degree n it is the characteristic polynomial.
        while let Some(place) = places.pop().filter(|_| known.len() <= size) {
            known = walk.annihilator(known, &unit(size, place))?;
        }
        Ok(known)
    }

    /// The entries of a polynomial in B, unless one column at a time is the better way to them.
    fn at_once(&self, coeffs: &[Integer], wanted: Wanted) -> Result<Option<Vec<Integer>>, Error> {
        let (pays, _) = self.shape.evaluation(coeffs.len(), longest(coeffs), wanted, self.options);
        let report = self.options.reporter(STAGE);
        Ok(pays.then(|| self.in_planes().evaluate(coeffs, &report)).transpose()?)
    }

    pub(super) fn by_characteristic(
        &self,
        index: &Integer,
        wanted: Wanted,
        remainders: &dyn Remainders,
    ) -> Result<Unreduced, Error> {
        let rows = self.numerators.rows().map(|row| row.into_owned()).collect();
        let characteristic = characteristic_polynomial(&Integers, rows, self.options)?;
        self.by_annihilator(characteristic.coeffs(), index, None, wanted, remainders)
    }

    pub(super) fn by_polynomial(
        &self,
        index: &Integer,
        column: Option<&[Integer]>,
        wanted: Wanted,
        remainders: &dyn Remainders,
    ) -> Result<Unreduced, Error> {
        let mut walk = self.walk();
        let first = column.map_or_else(|| walk.random_vector(), <[_]>::to_vec);
        let mut annihilator = walk.annihilator(vec![Integer::ONE], &first)?;
        if !self.shape.surely_has_room(index, wanted, self.options) {
            let digits = remainders.digits(self.unscaled(&annihilator), index)?;
            self.shape.require_digits(&digits.into(), wanted, self.options)?;
        }
        if column.is_none() {
            annihilator = self.of_every_vector(annihilator)?;
        }
        self.by_annihilator(&annihilator, index, column, wanted, remainders)
    }

    fn by_annihilator(
        &self,
        annihilator: &[Integer],
        index: &Integer,
        column: Option<&[Integer]>,
        wanted: Wanted,
        remainders: &dyn Remainders,
    ) -> Result<Unreduced, Error> {
        let (size, walk) = (self.numerators.size(), self.walk());
        let remainder = remainders.power_of_x(self.unscaled(annihilator), index)?;
        // From a polynomial in M to one in its numerators.
        let ClearedFractions { numerators: mut coeffs, denominator } = remainder.into();
        times_powers(coeffs.iter_mut().rev(), &self.denominator);
        let degree = coeffs.len().saturating_sub(1) as u64;
        let denominator = product(&denominator, &power(&self.denominator, degree));
        self.shape.require_bits(longest(&coeffs) + log2(&denominator), wanted, self.options)?;

        let numerators = match column {
            Some(column) => walk.evaluate(&coeffs, column)?,
            None if let Some(entries) = self.at_once(&coeffs, wanted)? => entries,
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
