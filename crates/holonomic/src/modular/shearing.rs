//! A change of basis that takes a power of the base out of a step, as in Moser's reduction.
//!
//! If a step N is nilpotent modulo the base b, its products are multiples of ever higher powers of b,
//! and lose as many digits. Write N(x) = G(x)·R(x), where G has b on the rows that elimination modulo b
//! clears. The step R(x + 1)·G(x) has the same products but for their two ends. If each N brings a
//! factor b, then after fewer such rounds than N has rows, b divides the step itself and is taken out.

use linrec::{BigResidueRing, Integers, Natural, Poly, Ring};
use num_integer::Integer as _;

use super::Fault;
use super::adic::Adic;
use crate::definition::Polynomial;
use crate::system::polynomials::constant;

impl Adic {
    /// Whether the base divides a product of consecutive steps, wherever it starts.
    pub(super) fn is_nilpotent(&self, base: &Natural) -> bool {
        let size = self.rows.len();
        let mut denominator = self.rows[size - 1].iter().flat_map(|(_, p)| p.coeffs());
        let doubled = |block: Self, bit: u32| block.shifted(1 << bit).after(&block, base);
        denominator.all(|c| (c % base).is_zero())
            && Self::new(self.rows.clone(), 1, base)
                .and_then(|step| (0..size.next_power_of_two().ilog2()).try_fold(step, doubled))
                .is_err()
    }

    /// G and R, by Mulders and Storjohann's elimination.
    pub(super) fn sheared(&self, base: &Natural) -> Result<[Self; 2], Fault> {
        let (size, ring) = (self.rows.len(), BigResidueRing::new(base).expect("it is above 1"));
        let mut rows = vec![vec![Poly::zero(&Integers); size]; size];
        for (dense, row) in rows.iter_mut().zip(&self.rows) {
            row.iter().for_each(|(j, p)| dense[*j] = p.clone());
        }
        let mut basis: Vec<Vec<_>> =
            (0..size).map(|i| (0..size).map(|j| constant(i == j)).collect()).collect();
        // The degree and the column of the leading entry of a row, modulo the base.
        let pivot = |row: &Vec<Polynomial>| {
            let degree = |p: &Polynomial| p.coeffs().iter().rposition(|c| !(c % base).is_zero());
            row.iter().enumerate().filter_map(|(j, p)| Some((degree(p)?, j))).max()
        };
        let mut pivots: Vec<_> = rows.iter().map(pivot).collect();
        while let Some((i, j, column, [high, low])) = clash(&pivots) {
            let [top, bottom] =
                [(i, high), (j, low)].map(|(row, k)| ring.of_integer(&rows[row][column].coeff(k)));
            let inverse = ring.inv(&bottom).ok_or_else(|| Fault::Factor(bottom.gcd(base)))?;
            let factor = constant(ring.mul(&top, &inverse)).shifted_up(high - low);
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(p, q)| p - q * &factor).collect();
            basis.iter_mut().for_each(|row| row[j] = &row[j] + &row[i] * &factor);
            pivots[i] = pivot(&rows[i]);
        }
        for i in (0..size).filter(|&i| pivots[i].is_none()) {
            for p in &mut rows[i] {
                *p = Poly::new(&Integers, p.coeffs().iter().map(|c| c / base).collect());
            }
            basis.iter_mut().for_each(|row| row[i] = &row[i] * &constant(base.clone()));
        }
        let adic = |rows: Vec<Vec<_>>, digits| {
            let numbered = rows.into_iter().map(|row| row.into_iter().enumerate().collect());
            Self::new(numbered.collect(), digits, base)
        };
        Ok([adic(basis, self.digits)?, adic(rows, self.digits - 1)?])
    }
}

/// Two rows that have their pivots in one column, that column, and their degrees, the higher first.
fn clash(pivots: &[Option<(usize, usize)>]) -> Option<(usize, usize, usize, [usize; 2])> {
    let mut pairs = (0..pivots.len()).flat_map(|i| (0..pivots.len()).map(move |j| (i, j)));
    pairs.find_map(|(i, j)| {
        let ((high, column), (low, other)) = (pivots[i]?, pivots[j]?);
        (i != j && column == other && high >= low).then_some((i, j, column, [high, low]))
    })
}
