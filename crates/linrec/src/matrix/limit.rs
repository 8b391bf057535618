//! The limit of the powers of a matrix, such as the steady state of a Markov chain.
//!
//! It exists just if every eigenvalue but 1 is inside the unit circle, and 1 has as many eigenvectors
//! as its multiplicity k. It is then the projection on those along the others, which is the residue at
//! 1 of adj(x − M)/det(x − M). Both are found modulo primes, under one bound on all the minors.

use dashu_int::ops::{Abs, BitTest};
use linrec_poly::rational::{ClearedFractions, IntegerRemainders, word_primes};
use linrec_poly::{CoefficientRing, Integer, Poly, Rational, Rationals, ResidueRing, Ring};

use super::data::{Matrix, require_len};
use super::in_ring::InRing;
use super::solver::MatrixSolver;
use crate::asymptotics::{require_decay, without_ones};
use crate::error::{Divergence, Error};
use crate::exact::numbers::{bits, log2};
use crate::exact::{applies, fractions};
use crate::memory;
use crate::options::Options;

const WHAT: &str = "the powers have no limit";

/// With a vector, a larger matrix is not eliminated, and only multiplies vectors.
const LARGEST_ELIMINATED: usize = 2000;

impl<R: CoefficientRing> MatrixSolver<'_, R> {
    /// The limit of M^k, for a matrix of integers or fractions. Whether it exists is decided exactly.
    /// It takes O(n³) operations for each word of the determinant's length.
    ///
    /// ```
    /// use linrec::{Matrix, MatrixSolver, Rational, Rationals};
    ///
    /// let tenths = |row: [i32; 2]| row.map(|entry| Rational::new(entry.into(), 10.into()));
    /// let chain = Matrix::from_rows(&Rationals, [[9, 1], [7, 3]].map(tenths))?;
    /// assert_eq!(MatrixSolver::new(&chain).limit()?.row(1).unwrap()[0].to_string(), "7/8");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoLimit`] with the reason, [`Error::NoSizes`], [`Error::NotEnoughMemory`] or
    /// [`Error::Cancelled`].
    pub fn limit(&self) -> Result<Matrix<Rationals>, Error> {
        let matrix = self.rational()?;
        let entries = limit(&matrix, None, &self.options);
        let seems_bounded = |why: &Divergence| *why != Divergence::Unbounded;
        if matches!(&entries, Err(Error::NoLimit { why, .. }) if seems_bounded(why))
            && !is_contraction(&matrix)
        {
            // The eigenvalues do not show whether one on the circle lacks eigenvectors.
            decaying_part(&self.least_rule(None)?, &self.options)?;
        }
        Matrix::from_elems(&Rationals, matrix.size(), entries?)
    }

    /// The limit of M^k·vector, which may exist where that of M^k does not.
    ///
    /// # Errors
    /// As [`limit`](Self::limit), and [`Error::Matrix`] for a vector of the wrong length.
    pub fn limit_times(&self, vector: &[R::Elem]) -> Result<Vec<Rational>, Error> {
        require_len(self.matrix.size(), vector.len())?;
        let (matrix, ring) = (self.rational()?, self.matrix.ring());
        let column = fractions(ring, vector).ok_or(Error::NoSizes)?;
        if matrix.size() <= LARGEST_ELIMINATED {
            match limit(&matrix, Some(&column), &self.options) {
                Err(Error::NoLimit { .. }) => {}
                found => return found,
            }
        }
        limit_by_rule(&matrix, &column, &self.least_rule(Some(vector))?, &self.options)
    }

    /// Over the rationals, that of [`recurrence`](Self::recurrence) is the least.
    fn least_rule(&self, vector: Option<&[R::Elem]>) -> Result<Poly<Rationals>, Error> {
        let rule = self.recurrence(vector)?.characteristic();
        Ok(Poly::new(&Rationals, fractions(rule.ring(), rule.coeffs()).ok_or(Error::NoSizes)?))
    }

    pub(super) fn rational(&self) -> Result<Matrix<Rationals>, Error> {
        let ring = Some(self.matrix.ring()).filter(|ring| applies(*ring)).ok_or(Error::NoSizes)?;
        Ok(self.matrix.map(&Rationals, |entry| ring.to_rational(entry).unwrap_or_default()))
    }
}

/// Whether the sizes in each row, or in each column, add up to at most 1, as in a Markov chain.
fn is_contraction(matrix: &Matrix<Rationals>) -> bool {
    lines(matrix).iter().any(|lines| lines.iter().all(|line| weight(line) <= line.denominator))
}

/// The rows, and the columns.
fn lines(matrix: &Matrix<Rationals>) -> [Vec<ClearedFractions>; 2] {
    [false, true].map(|is_transposed| {
        let mut lines = vec![Vec::new(); matrix.size()];
        for (row, column, entry) in matrix.nonzeros() {
            lines[if is_transposed { column } else { row }].push(entry.clone());
        }
        lines.into_iter().map(Into::into).collect()
    })
}

fn weight(line: &ClearedFractions) -> Integer {
    line.numerators.iter().map(Abs::abs).sum()
}

/// [`without_ones`] for a least rule, if that has a limit.
fn decaying_part(
    rule: &Poly<Rationals>,
    options: &Options,
) -> Result<(Poly<Rationals>, usize), Error> {
    let (rest, ones) = without_ones(rule)?;
    if ones > 1 {
        return Err(Error::NoLimit { what: WHAT, why: Divergence::Unbounded });
    }
    require_decay(&rest, WHAT, options)?;
    Ok((rest, ones))
}

/// For the least `rule` with rule(M)·vector = 0. If it is (x − 1)·q, the limit is q(M)·vector/q(1).
fn limit_by_rule(
    matrix: &Matrix<Rationals>,
    vector: &[Rational],
    rule: &Poly<Rationals>,
    options: &Options,
) -> Result<Vec<Rational>, Error> {
    let (rest, ones) = decaying_part(rule, options)?;
    let scale = Rational::from(Integer::from(ones)) / rest.eval(&Rationals.one());
    let mut limit = vec![Rationals.zero(); vector.len()];
    for (done, c) in rest.scaled(&scale).coeffs().iter().rev().enumerate() {
        options.report("finding the limit", done, rule.coeffs().len())?;
        let mut next: Vec<_> = vector.iter().map(|entry| entry * c).collect();
        matrix.nonzeros().for_each(|(row, column, entry)| next[row] += entry * &limit[column]);
        limit = next;
    }
    Ok(limit)
}

/// A number whose product with any minor of x − M has integer coefficients, and the bits of the sum
/// of their sizes. It clears the denominators of each row or of each column, whichever is shorter.
fn clearing(matrix: &Matrix<Rationals>) -> (Integer, usize) {
    let measured = lines(matrix).map(|lines| {
        let length: f64 = lines.iter().map(|line| log2(&(weight(line) + &line.denominator))).sum();
        (length as usize + 3, lines)
    });
    let (length, lines) = measured.iter().min_by_key(|(length, _)| length).expect("there are two");
    (lines.iter().map(|line| &line.denominator).product(), *length)
}

/// The entries of the limit by rows, or those of its product with a vector.
fn limit(
    matrix: &Matrix<Rationals>,
    vector: Option<&[Rational]>,
    options: &Options,
) -> Result<Vec<Rational>, Error> {
    let (size, (scale, length), quiet) = (matrix.size(), clearing(matrix), options.within_stage());
    let len = if vector.is_some() { size } else { size.saturating_mul(size) };
    let bytes = (len as f64 * (length / 2 + 128) as f64 + 48.0 * (size as f64).powi(2)) as u64;
    memory::require(bytes, options)?;
    // The integers that are `unit` times what `residues` gives modulo each prime, and have so many bits.
    type Residues<'a> = &'a dyn Fn(&Matrix<ResidueRing>) -> Result<Vec<u64>, Error>;
    let lift = |stage, unit: &Integer, length: usize, residues: Residues<'_>| {
        let mut known = IntegerRemainders::default();
        let is_sound =
            |field: &ResidueRing| [unit, &scale].iter().all(|n| field.of_integer(n) != 0);
        for field in word_primes().filter(is_sound) {
            if known.modulus().bit_len() > length {
                break;
            }
            options.report(stage, known.modulus().bit_len(), length)?;
            let image = matrix.map(&field, |entry| field.of_rational(entry).unwrap_or_default());
            let mut residues = residues(&image)?;
            field.scale_slice(&mut residues, &field.of_integer(unit));
            known.push(&field, &residues);
        }
        Ok::<Vec<_>, Error>(
            known.residues().iter().map(|residue| known.balanced(residue)).collect(),
        )
    };

    let characteristic = lift("finding the eigenvalues", &scale, length, &|image| {
        Ok(InRing::new(image, &quiet).characteristic()?.into_coeffs())
    })?;
    let (rest, ones) = without_ones(&Poly::from_coeffs(&Rationals, &characteristic)?)?;
    // The powers may stay bounded though an eigenvalue on the circle is repeated.
    let simple = linrec_poly::rational::radical(&rest.squarefree_decomposition()?);
    require_decay(&Poly::new(&Rationals, simple), WHAT, options)?;
    if ones == 0 {
        return Ok(vec![Rationals.zero(); len]);
    }

    let unit = rest.eval(&Rationals.one()).to_integer();
    let vector = vector.map(ClearedFractions::new);
    let weight = vector.as_ref().map(weight).unwrap_or_default();
    // A Taylor coefficient at 1 is at most size^k, and at most 2^size, times that sum of sizes.
    let length = length + size.min(ones * size.bit_len()) + bits(&weight);
    let numerators = lift("finding the limit", &unit, length, &|image| {
        let (field, why) = (image.ring(), Divergence::Unbounded);
        let rows = projection(image, ones).ok_or(Error::NoLimit { what: WHAT, why })?;
        let Some(vector) = &vector else { return Ok(rows.concat()) };
        let column = field.elems(&vector.numerators)?;
        Ok(rows.iter().map(|row| field.dot(row, &column)).collect())
    })?;
    let denominator = vector.map_or(unit.clone(), |vector| vector.denominator * &unit);
    // Most entries of a steady state are repeated, and lowest terms are slow.
    let mut known = std::collections::HashMap::new();
    let fraction = |numerator| {
        let reduce = |numerator: &Integer| Rational::new(numerator.clone(), denominator.clone());
        known.entry(numerator).or_insert_with_key(reduce).clone()
    };
    Ok(numerators.into_iter().map(fraction).collect())
}

type Rows = Vec<Vec<u64>>;

/// V·(W·V)⁻¹·W for the right and left eigenvectors of 1, unless there are fewer than `count`.
fn projection(matrix: &Matrix<ResidueRing>, count: usize) -> Option<Rows> {
    let (field, size) = (matrix.ring(), matrix.size());
    let mut rows: Rows = matrix.rows().map(|row| row.into_owned()).collect();
    (0..size).for_each(|i| rows[i][i] = field.sub(&rows[i][i], &1));
    let columns = (0..size).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
    let (right, left) = (kernel(field, rows), kernel(field, columns));
    if right.len() < count {
        return None;
    }
    let joined = |w: &Vec<u64>| right.iter().map(|v| field.dot(w, v)).chain(w.clone()).collect();
    let mut solved: Rows = left.iter().map(joined).collect();
    eliminate(field, &mut solved);
    let row = |i: usize| {
        let mut row = vec![0; size];
        right.iter().zip(&solved).for_each(|(v, w)| field.add_scaled(&mut row, &w[count..], &v[i]));
        row
    };
    Some((0..size).map(row).collect())
}

/// A basis of the vectors that a square matrix takes to 0.
fn kernel(field: &ResidueRing, mut rows: Rows) -> Rows {
    let pivots = eliminate(field, &mut rows);
    let vector = |free: usize| {
        let mut vector = vec![0; rows.len()];
        pivots.iter().zip(&rows).for_each(|(&pivot, row)| vector[pivot] = field.neg(&row[free]));
        vector[free] = 1;
        vector
    };
    (0..rows.len()).filter(|column| !pivots.contains(column)).map(vector).collect()
}

/// Gauss–Jordan elimination in the leading square. It returns the columns of the pivots.
fn eliminate(field: &ResidueRing, rows: &mut Rows) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.len() {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut rows[rank]);
        let unit = field.inv(&pivot[column]).expect("the modulus is prime");
        field.scale_slice(&mut pivot, &unit);
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|&entry| entry != 0)) {
            let factor = field.neg(&row[column]);
            field.add_scaled(&mut row[column..], &pivot[column..], &factor);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    pivots
}
