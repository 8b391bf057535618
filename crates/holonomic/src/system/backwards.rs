//! The inverse of a step.

use linrec::{Integer, Integers, Poly};

use super::polynomials::{constant, quotient, reflected};
use crate::definition::{Polynomial, Reading, Side, Step};

impl Side {
    /// The side that has this one's term −n as its term n, unless the step never has an inverse.
    pub(crate) fn undone(&self) -> Option<Self> {
        let (adjugate, determinant) = inverse(&self.step.matrix)?;
        // v(n−1) = q(n)·A(n)⁻¹·v(n). One more factor q above and below keeps its roots singular.
        let q = &self.step.denominator;
        let (square, mirror) = (q * q, |p: Polynomial| reflected(&p, &Integer::ONE));
        let row = |row: Vec<Polynomial>| row.iter().map(|p| mirror(p * &square)).collect();
        let matrix = adjugate.into_iter().map(row).collect();
        let step = Step { matrix, denominator: mirror(determinant * q) };
        let mirror = |p| reflected(p, &Integer::ZERO);
        let weights = self.reading.weights.iter().map(mirror).collect();
        let reading = Reading { weights, denominator: mirror(&self.reading.denominator) };
        Some(Self::new(step, reading, -&self.start, self.state.clone()).mirrored())
    }
}

/// The inverse as a matrix over a denominator, by Bareiss's elimination without fractions.
fn inverse(matrix: &[Vec<Polynomial>]) -> Option<(Vec<Vec<Polynomial>>, Polynomial)> {
    let size = matrix.len();
    let mut rows = matrix.to_vec();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|j| constant(i == j)));
    }
    let mut previous = Poly::one(&Integers);
    for column in 0..size {
        let found = (column..size).find(|&i| !rows[i][column].is_zero())?;
        rows.swap(column, found);
        let pivots = rows[column].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != column) {
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivots).skip(column) {
                *entry = quotient(&(&*entry * &pivots[column] - above * &factor), &previous)?;
            }
        }
        previous = pivots[column].clone();
    }
    Some((rows.into_iter().map(|mut row| row.split_off(size)).collect(), previous))
}
