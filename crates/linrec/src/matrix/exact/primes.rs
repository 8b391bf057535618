//! A power with short entries, from its residues modulo primes.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::rational::{IntegerRemainders, word_primes};
use linrec_poly::{Integer, Ring};

use super::cleared::{ExactMatrix, Unreduced};
use crate::error::Error;
use crate::error::MatrixError;
use crate::exact::numbers::{power, product};
use crate::matrix::in_ring::InRing;
use crate::plan::exact::matrix::PrimesPlan;

impl ExactMatrix<'_> {
    /// The degree of the least polynomial of one vector modulo one prime. It is rarely below that of the
    /// matrix.
    pub(super) fn likely_degree(&self) -> Result<usize, Error> {
        let field = word_primes().next().ok_or(Error::OrderTooLarge)?;
        let matrix = self.numerators.map(&field, |entry| field.of_integer(entry));
        let vector = field.elems(self.walk().random_vector())?;
        Ok(InRing::new(&matrix, self.options).annihilator(Some(&vector))?.len() - 1)
    }

    /// For the integer matrix B and a negative index −k, the integers are those of (det B)^k·B^−k.
    pub(super) fn by_primes(
        &self,
        index: &Integer,
        column: Option<&[Integer]>,
        PrimesPlan { steps, bits, determinant_bits }: PrimesPlan,
    ) -> Result<Unreduced, Error> {
        let (is_negative, quiet) = (*index < Integer::ZERO, self.options.within_stage());
        let [mut known, mut determinant]: [IntegerRemainders; 2] = Default::default();
        for field in word_primes() {
            let done = known.modulus().bit_len();
            if done > bits {
                break;
            }
            self.options.report("working modulo primes", done, bits)?;
            let matrix = self.numerators.map(&field, |entry| field.of_integer(entry));
            let (solver, mut scale) = (InRing::new(&matrix, &quiet), 1);
            if is_negative {
                // Up to its sign, which is the same in the denominator.
                let own = solver.characteristic()?.coeff(0);
                determinant.push(&field, &[own]);
                if own == 0 {
                    let is_certain = determinant.modulus().bit_len() > determinant_bits;
                    if is_certain && determinant.residues()[0].is_zero() {
                        return Err(MatrixError::NotInvertible.into());
                    }
                    continue;
                }
                scale = field.pow(&own, steps);
            }
            let mut residues = match column {
                Some(column) => solver.power_times(index, &field.elems(column)?)?,
                None => solver.power(index)?.entries,
            };
            field.scale_slice(&mut residues, &scale);
            known.push(&field, &residues);
        }
        let numerators = known.residues().iter().map(|residue| known.balanced(residue));
        let scale = power(&self.denominator, steps);
        let Some(determinant) = determinant.residues().first().map(|own| determinant.balanced(own))
        else {
            let support = self.denominator.clone();
            return Ok(Unreduced { numerators: numerators.collect(), denominator: scale, support });
        };
        let scale = if determinant < Integer::ZERO && steps % 2 == 1 { -scale } else { scale };
        let support = Integer::from(determinant.unsigned_abs());
        let numerators = numerators.map(|numerator| product(&numerator, &scale)).collect();
        Ok(Unreduced { numerators, denominator: power(&support, steps), support })
    }
}
