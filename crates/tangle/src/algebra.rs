//! Arithmetic in K\[y, t\]/(Q(y), tᵐ), where t stands for x − y.
//!
//! An element is a slice of rows of f values. Row j holds the coefficient of tʲ, reduced modulo Q.
//! A slice with fewer than m rows is an element known to a lower precision.

use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Modulus, Poly, middle_product, multiply};
use linrec_transpose::{LinearMap, Remainder};

use crate::error::Error;
use crate::tabulated::Tabulated;
use crate::thresholds::{BATCH_LEN, LONGEST_TABULATED_ROW};

/// A valid pair (Q, m), with Q monic.
#[derive(Debug)]
pub(crate) struct Algebra<R: CoefficientRing> {
    multiplicity: usize,
    /// From the 2f − 1 coefficients of a product of two rows to a row.
    reduction: Tabulated<R, Remainder<R>>,
}

impl<R: CoefficientRing> PartialEq for Algebra<R> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.multiplicity == other.multiplicity && self.base() == other.base())
    }
}

impl<R: CoefficientRing> Algebra<R> {
    pub(crate) fn new(base: &Poly<R>, multiplicity: usize) -> Result<Self, Error> {
        let degree = base.degree().filter(|&degree| degree > 0).ok_or(Error::ConstantBase)?;
        if multiplicity == 0 {
            return Err(Error::ZeroMultiplicity);
        }
        let dimension = degree.saturating_mul(multiplicity);
        Vec::<R::Elem>::new().try_reserve_exact(dimension).map_err(|_| Error::TooLarge)?;
        if !base.gcd(&base.derivative())?.is_constant() {
            return Err(Error::NotSquarefree);
        }
        let remainder = Remainder::new(&base.clone().monic()?, 2 * degree - 1)?;
        let reduction = Tabulated::new(remainder, LONGEST_TABULATED_ROW, multiplicity)?;
        Ok(Self { multiplicity, reduction })
    }

    pub(crate) fn field(&self) -> &R {
        self.reduction.ring()
    }

    /// Q, prepared.
    pub(crate) fn modulus(&self) -> &Modulus<R> {
        self.reduction.map().modulus()
    }

    /// Q.
    pub(crate) fn base(&self) -> &Poly<R> {
        self.modulus().poly()
    }

    /// f.
    pub(crate) fn degree(&self) -> usize {
        self.reduction.output_len()
    }

    /// m.
    pub(crate) fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// n = fm.
    pub(crate) fn dimension(&self) -> usize {
        self.degree() * self.multiplicity
    }

    /// The row of a polynomial in y of any degree.
    pub(crate) fn row(&self, poly: &Poly<R>) -> Result<Vec<R::Elem>, Error> {
        Ok(self.modulus().reduce(poly)?.into_padded(self.degree()))
    }

    /// The product of two rows.
    pub(crate) fn row_product(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        self.reduction.apply_unchecked(&multiply(self.field(), a, b))
    }

    /// The form a ↦ form(a·b) on rows.
    pub(crate) fn row_product_transposed(&self, form: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        middle_product(self.field(), &self.reduction.apply_transposed_unchecked(form), b, b.len())
    }

    /// Multiplies a row by y: its top coefficient leaves, and comes back as a multiple of yᶠ − Q.
    pub(crate) fn times_y(&self, row: &mut [R::Elem]) {
        row.rotate_right(1);
        let top = std::mem::replace(&mut row[0], self.field().zero());
        self.field().add_scaled(row, self.base().coeffs(), &self.field().neg(&top));
    }

    /// The inverse of a row.
    pub(crate) fn row_inverse(&self, row: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        match Poly::new(self.field(), row.to_vec()).inverse_mod(self.base()) {
            Err(linrec_poly::Error::NotCoprime) => Err(Error::NotInvertible),
            inverse => Ok(inverse?.into_padded(self.degree())),
        }
    }

    /// Kronecker's substitution t = y^(2f−1), which keeps the rows of a product apart.
    fn spread(&self, element: &[R::Elem]) -> Vec<R::Elem> {
        let (degree, stride) = (self.degree(), self.reduction.input_len());
        let mut spread = vec![self.field().zero(); element.len() / degree * stride];
        for (slot, row) in spread.chunks_mut(stride).zip(element.chunks(degree)) {
            slot[..degree].clone_from_slice(row);
        }
        spread
    }

    /// a·b to the precision of a, in O(M(n)).
    pub(crate) fn product(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        let spread = self.spread(a);
        let other = (!std::ptr::eq(a, b)).then(|| self.spread(&b[..b.len().min(a.len())]));
        let product = multiply(self.field(), &spread, other.as_ref().unwrap_or(&spread));
        map_rows(&self.reduction, &product[..spread.len()])
    }

    /// The form a ↦ form(a·b): the transpose of [`product`](Self::product) by b.
    pub(crate) fn product_transposed(&self, form: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        let extended = map_rows(&(&self.reduction).transposed(), form);
        let sums = middle_product(self.field(), &extended, &self.spread(b), extended.len());
        let slots = sums.chunks(self.reduction.input_len());
        slots.flat_map(|slot| &slot[..self.degree()]).cloned().collect()
    }

    /// 1/a to the precision of a, by Newton's iteration, in O(M(n) + M(f) log f).
    pub(crate) fn inverse(&self, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        let rows = a.len() / self.degree();
        if rows == 1 {
            return self.row_inverse(a);
        }
        let mut inverse = self.inverse(&a[..rows.div_ceil(2) * self.degree()])?;
        // a·inverse = 1 + tᵏ·error.
        let error = self.product(a, &inverse).split_off(inverse.len());
        let correction = self.product(&error, &inverse);
        inverse.extend(correction.iter().map(|value| self.field().neg(value)));
        Ok(inverse)
    }
}

/// `map` on each row of `rows`.
pub(crate) fn map_rows<R: CoefficientRing>(
    map: &(impl LinearMap<R> + Sync),
    rows: &[R::Elem],
) -> Vec<R::Elem> {
    let width = map.input_len();
    let batches: Vec<_> = rows.chunks(BATCH_LEN.next_multiple_of(width)).collect();
    let images = parallel::map(rows.len(), &batches, |batch| {
        let mut image = Vec::with_capacity(batch.len() / width * map.output_len());
        batch.chunks(width).for_each(|row| image.extend(map.apply_unchecked(row)));
        image
    });
    images.concat()
}
