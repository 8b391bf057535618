//! The integer matrix behind an exact one, and the way to its powers.

use linrec_kernel::integer::IntegerMatrix;
use linrec_kernel::simd::InstructionSet;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Integers, Rational, Rationals, Ring};
use num_integer::Integer as _;

use super::polynomial::Remainders;
use crate::error::Error;
use crate::exact::numbers::{dot, log2, power, product};
use crate::exact::{applies, lowest_terms};
use crate::matrix::Matrix;
use crate::matrix::dense::{Dense, STAGE};
use crate::matrix::graph::most_nonzeros;
use crate::options::Options;
use crate::plan::exact::matrix::{ExactPowerRoute, ExactShape, Wanted};

/// M = numerators/denominator.
pub(in crate::matrix) struct ExactMatrix<'a> {
    pub(super) numerators: Matrix<Integers>,
    pub(super) denominator: Integer,
    pub(super) shape: ExactShape,
    pub(super) options: &'a Options,
}

/// Fractions over one positive denominator, each of whose primes divides the short number `support`.
pub(in crate::matrix) struct Unreduced {
    pub(in crate::matrix) numerators: Vec<Integer>,
    pub(super) denominator: Integer,
    pub(super) support: Integer,
}

/// The bits of the longest of the `numbers`.
pub(super) fn longest(numbers: &[Integer]) -> f64 {
    numbers.iter().map(log2).fold(0.0, f64::max) + 1.0
}

impl<'a> ExactMatrix<'a> {
    /// `None` unless the ring lies in the rationals.
    pub(in crate::matrix) fn of<R: Ring>(matrix: &Matrix<R>, options: &'a Options) -> Option<Self> {
        let ring = Some(matrix.ring()).filter(|ring| applies(*ring))?;
        let mut denominator = Integer::ONE;
        for (_, _, entry) in matrix.nonzeros() {
            let own = ring.to_rational(entry)?.into_raw().1;
            if !own.is_one() {
                denominator = denominator.lcm(&own);
            }
        }
        let numerators = matrix.map(&Integers, |entry| {
            match ring.to_rational(entry).unwrap_or_default().into_raw() {
                (numerator, own) if own == denominator => numerator,
                (numerator, own) => numerator * (&denominator / own),
            }
        });
        Some(Self::new(numerators, denominator, options))
    }

    pub(in crate::matrix) fn new(
        numerators: Matrix<Integers>,
        denominator: Integer,
        options: &'a Options,
    ) -> Self {
        let entries = Vec::from_iter(numerators.nonzeros());
        let shape =
            ExactShape::new(numerators.size(), &entries, numerators.sparse_len(), &denominator);
        Self { numerators, denominator, shape, options }
    }

    /// The entries of M^index by rows, or those of M^index·vector.
    pub(in crate::matrix) fn power(
        &self,
        index: &Integer,
        vector: Option<Vec<Rational>>,
        remainders: &dyn Remainders,
    ) -> Result<Vec<Rational>, Error> {
        let vector = vector.map(ClearedFractions::from);
        let column = vector.as_ref().map(|vector| vector.numerators.as_slice());
        let mut power = match column {
            // One vector cannot tell whether the matrix has an inverse.
            Some(column) if *index < Integer::ZERO => {
                let whole = self.unreduced(index, None, remainders)?;
                let rows = whole.numerators.chunks(column.len());
                Unreduced { numerators: rows.map(|row| dot(row, column)).collect(), ..whole }
            }
            _ => self.unreduced(index, column, remainders)?,
        };
        if let Some(ClearedFractions { denominator, .. }) = vector {
            power.denominator = product(&power.denominator, &denominator);
            power.support *= denominator;
        }
        let Unreduced { numerators, denominator, support } = power;
        let reduced = |numerator: Integer| match numerator.is_zero() || denominator.is_one() {
            true => numerator.into(),
            false => lowest_terms(numerator, denominator.clone(), &support),
        };
        Ok(numerators.into_iter().map(reduced).collect())
    }

    pub(in crate::matrix) fn unreduced(
        &self,
        index: &Integer,
        column: Option<&[Integer]>,
        remainders: &dyn Remainders,
    ) -> Result<Unreduced, Error> {
        let wanted = match column {
            Some(column) => Wanted::Column { bits: longest(column) },
            None => {
                self.shape.require_whole(self.options)?;
                Wanted::Whole { nonzeros: most_nonzeros(&self.numerators) }
            }
        };
        match self.shape.route(index, wanted, &|| self.likely_degree(), self.options)? {
            ExactPowerRoute::Squaring { steps } => {
                let numerators = self.in_planes().power(steps, &self.options.reporter(STAGE))?;
                let (denominator, support) =
                    (power(&self.denominator, steps), self.denominator.clone());
                Ok(Unreduced { numerators, denominator, support })
            }
            ExactPowerRoute::ByPrimes(_) if column.is_none() && *index < Integer::NEG_ONE => {
                let entries = self.power(&Integer::NEG_ONE, None, remainders)?;
                let inverse = Dense { size: self.numerators.size(), entries };
                let inverse = Self::of(&Matrix::of_dense(&Rationals, inverse), self.options);
                inverse.expect("it is rational").unreduced(&-index, None, remainders)
            }
            ExactPowerRoute::ByPrimes(plan) => self.by_primes(index, column, plan),
            ExactPowerRoute::ByCharacteristic => self.by_characteristic(index, wanted, remainders),
            ExactPowerRoute::ByPolynomial => {
                if column.is_none() {
                    let entries = Vec::from_iter(self.numerators.nonzeros());
                    self.shape.require_plausible(&entries, index)?;
                }
                self.by_polynomial(index, column, wanted, remainders)
            }
        }
    }

    pub(super) fn in_planes(&self) -> IntegerMatrix {
        let Dense { size, entries } = &*self.numerators.dense();
        IntegerMatrix::new(InstructionSet::default(), *size, entries)
    }
}
