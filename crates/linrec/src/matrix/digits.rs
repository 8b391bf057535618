//! The leading digits of the entries of a power.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{CoefficientRing, Integer, IntoInteger, Natural, Rational};

use super::data::{Matrix, require_len};
use super::solver::{MatrixSolver, Selector};
use crate::asymptotics::Disc;
use crate::digits::{Decimal, accuracy_of};
use crate::error::Error;
use crate::exact::fractions;
use crate::limits::MAX_DIGITS_WORK;
use crate::memory;
use crate::options::Options;

/// Up to this exponent, exact entries are short.
const NEAR: u8 = 32;

/// So many precisions are tried. An entry that they leave open may well cancel exactly.
const ATTEMPTS: usize = 2;

impl<R: CoefficientRing> MatrixSolver<'_, R> {
    /// The entries of M^index by rows, or those of M^index·vector, each as
    /// [`Sequence::term_digits`](crate::Sequence::term_digits) gives a term. It takes O(n³ log index)
    /// operations at about that precision.
    ///
    /// ```
    /// use linrec::{Integers, Matrix, MatrixSolver};
    ///
    /// let matrix = Matrix::from_rows(&Integers, [[1, 1], [1, 0]])?;
    /// let entries = MatrixSolver::new(&matrix).power_digits(10_u64.pow(18), None, 6)?;
    /// assert_eq!(entries[1].to_string(), "2.62898e+208987640249978733");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSizes`], and those of a [`MatrixSolver`] and of the digits of a term.
    pub fn power_digits(
        &self,
        index: impl IntoInteger,
        vector: Option<&[R::Elem]>,
        digits: usize,
    ) -> Result<Vec<Decimal>, Error> {
        let (index, size, options) = (index.into_integer(), self.matrix.size(), &self.options);
        let (matrix, accuracy) = (self.rational()?, accuracy_of(digits)?);
        let exact = |elems: &[R::Elem]| fractions(self.matrix.ring(), elems).ok_or(Error::NoSizes);
        let entries = |power: Matrix<R>| exact(&power.rows().collect::<Vec<_>>().concat());
        vector.map_or(Ok(()), |vector| require_len(size, vector.len()))?;
        let exponent = (&index).unsigned_abs();
        let precision = accuracy + 32 + exponent.bit_len() * (4 + size.bit_len() / 2);
        let work = (size as f64).powi(3) * (exponent.bit_len() * precision) as f64;
        if exponent <= NEAR.into() || work > 16.0 * MAX_DIGITS_WORK as f64 {
            let power = match vector {
                Some(vector) => exact(&self.power_times(index, vector)?)?,
                None => entries(self.power(index)?)?,
            };
            return power.iter().map(|entry| Decimal::of_fraction(entry, digits)).collect();
        }

        let base = match index < Integer::ZERO {
            true => entries(self.power(-1)?)?,
            false => matrix.rows().collect::<Vec<_>>().concat(),
        };
        let column = vector.map(exact).transpose()?;
        let mut found = vec![None; if vector.is_some() { size } else { size * size }];
        for attempt in 0..ATTEMPTS {
            if found.iter().all(Option::is_some) {
                break;
            }
            let power =
                power(&base, &exponent, column.as_deref(), precision << (2 * attempt), options)?;
            for (known, entry) in found.iter_mut().zip(power).filter(|(known, _)| known.is_none()) {
                *known = entry.digits(digits, options)?;
            }
        }
        let by_sequence = |place: usize| {
            let (row, right) = match vector {
                Some(vector) => (place, Selector::Vector(vector)),
                None => (place / size, Selector::Place(place % size)),
            };
            self.sequence(Selector::Place(row), right)?.term_digits(&index, digits, options)
        };
        let entries = found.into_iter().enumerate();
        entries.map(|(place, known)| known.map_or_else(|| by_sequence(place), Ok)).collect()
    }
}

/// The square matrix with these entries to a positive `exponent`, times the `vector` if there is one.
fn power(
    entries: &[Rational],
    exponent: &Natural,
    vector: Option<&[Rational]>,
    precision: usize,
    options: &Options,
) -> Result<Vec<Disc>, Error> {
    memory::require(3 * entries.len() as u64 * (precision as u64 / 8 + 160), options)?;
    let (size, steps) = (entries.len().isqrt(), exponent.bit_len() - 1);
    let discs = |all: &[Rational]| Vec::from_iter(all.iter().map(|c| Disc::fraction(c, precision)));
    let product = |left: &[Disc], right: &[Disc], done| {
        let (width, mut product) = (right.len() / size, Vec::with_capacity(right.len()));
        for row in left.chunks(size) {
            options.report("squaring", done, steps + 1)?;
            let entry = |column| Disc::dot(row.iter().zip(right[column..].iter().step_by(width)));
            product.extend((0..width).map(entry));
        }
        Ok::<_, Error>(product)
    };
    let (mut square, mut power) = (discs(entries), vector.map(discs));
    for done in 0..=steps {
        if exponent.bit(done) {
            power = Some(
                power.map_or_else(|| Ok(square.clone()), |power| product(&square, &power, done))?,
            );
        }
        if done < steps {
            square = product(&square, &square, done)?;
        }
    }
    Ok(power.unwrap_or_default())
}
