//! Matrices that are known up to a factor, and modulo a power of one base.
//!
//! The base need not be prime. Only the direction of a state matters, so a power of the base that
//! divides all entries is taken out, and the precision falls by as many digits. That is all the tracking
//! of precision that there is, and it is rigorous.

use dashu_int::ops::RemEuclid;
use linrec::{Integer, Integers, Natural, Poly};

use super::Fault;
use crate::definition::Polynomial;
use crate::integers::split_power;
use crate::matrix::{Rows, entries, identity, map, product};
use crate::system::polynomials::constant;

/// A matrix of polynomials modulo base^digits, of which some coefficient is no multiple of the base.
#[derive(Clone, Debug)]
pub(super) struct Adic {
    pub(super) rows: Rows<Polynomial>,
    pub(super) digits: usize,
}

impl Adic {
    /// From rows that are right modulo base^`digits`.
    pub(super) fn new(
        rows: Rows<Polynomial>,
        digits: usize,
        base: &Natural,
    ) -> Result<Self, Fault> {
        let mut modulus = Integer::from(base.pow(digits));
        let (mut common, mut content) = (modulus.clone(), digits);
        for c in entries(&rows).flat_map(Poly::coeffs) {
            if content > 0 && !(c % &common).is_zero() {
                content = split_power(&(c % &common), base).0;
                common = base.pow(content).into();
            }
        }
        if content == digits {
            return Err(Fault::Imprecise);
        }
        modulus /= &common;
        let reduce = |c: Integer| {
            let c = if content > 0 { c / &common } else { c };
            Integer::from(c.rem_euclid(&modulus))
        };
        let entry = |(j, p): (usize, Polynomial)| {
            let p = Poly::new(&Integers, p.into_coeffs().into_iter().map(reduce).collect());
            (!p.is_zero()).then_some((j, p))
        };
        let rows =
            rows.into_iter().map(|row| row.into_iter().filter_map(entry).collect()).collect();
        Ok(Self { rows, digits: digits - content })
    }

    /// Exact rows that are not all 0, to so many `digits`.
    pub(super) fn exact(
        rows: Rows<Polynomial>,
        digits: usize,
        base: &Natural,
    ) -> Result<Self, Fault> {
        // The denominator's leading coefficient bounds the content.
        let leading = entries(&rows).last().and_then(|p| p.coeffs().last());
        let content = leading.map_or(0, |c| split_power(c, base).0);
        Self::new(rows, digits + content, base)?.truncated(digits, base)
    }

    pub(super) fn constant(
        rows: &Rows<Integer>,
        digits: usize,
        base: &Natural,
    ) -> Result<Self, Fault> {
        Self::exact(map(rows, |c| constant(c.clone())), digits, base)
    }

    pub(super) fn identity(size: usize, digits: usize) -> Self {
        Self { rows: identity(size, constant(1)), digits }
    }

    fn truncated(self, digits: usize, base: &Natural) -> Result<Self, Fault> {
        if self.digits > digits { Self::new(self.rows, digits, base) } else { Ok(self) }
    }

    pub(super) fn of_columns(
        columns: Vec<Vec<Natural>>,
        digits: usize,
        base: &Natural,
    ) -> Result<Self, Fault> {
        let mut rows = vec![Vec::new(); columns[0].len()];
        for (j, column) in columns.into_iter().enumerate() {
            rows.iter_mut().zip(column).for_each(|(row, c)| row.push((j, constant(c))));
        }
        Self::new(rows, digits, base)
    }

    /// The columns of a constant matrix, up to the last that is not 0.
    pub(super) fn columns(&self) -> Vec<Vec<Natural>> {
        let count = self.rows.iter().flatten().map(|(j, _)| j + 1).max().unwrap_or(1);
        let mut columns = vec![vec![Natural::ZERO; self.rows.len()]; count];
        for (i, row) in self.rows.iter().enumerate() {
            row.iter().for_each(|(j, p)| columns[*j][i] = p.coeff(0).into_parts().1);
        }
        columns
    }

    pub(super) fn degree(&self) -> usize {
        entries(&self.rows).filter_map(Poly::degree).max().unwrap_or(0)
    }

    /// Its value at x + `offset`.
    pub(super) fn shifted(&self, offset: u64) -> Self {
        Self { rows: map(&self.rows, |p| p.taylor_shift(&offset.into())), digits: self.digits }
    }

    /// This matrix times an `earlier` one.
    pub(super) fn after(&self, earlier: &Self, base: &Natural) -> Result<Self, Fault> {
        let rows = product(&self.rows, &earlier.rows, |pairs| {
            let products = pairs.map(|(a, b)| match (a.coeffs(), b.coeffs()) {
                ([a], [b]) => constant(a * b),
                _ => a * b,
            });
            products.reduce(|sum, next| sum + next).expect("a sum has a term")
        });
        Self::new(rows, self.digits.min(earlier.digits), base)
    }

    /// Its value at a point.
    pub(super) fn at(&self, point: &Integer, base: &Natural) -> Result<Self, Fault> {
        Self::new(map(&self.rows, |p| constant(p.eval(point))), self.digits, base)
    }

    /// Its value at base·x + offset. The coefficient of xⁿ is then a multiple of baseⁿ, so no more
    /// coefficients than digits are left.
    pub(super) fn spread(&self, offset: u64, base: &Natural) -> Result<Self, Fault> {
        let spread = |p: &Polynomial| {
            let mut coeffs = p.taylor_shift(&offset.into()).truncated(self.digits).into_coeffs();
            let mut power = Natural::ONE;
            for c in &mut coeffs {
                *c *= &power;
                power *= base;
            }
            Poly::new(&Integers, coeffs)
        };
        Self::new(map(&self.rows, spread), self.digits, base)
    }
}
