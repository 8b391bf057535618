//! Operations whose recurrence has products of the roots as its roots.
//!
//! Their order has a known bound. Over a field, twice as many terms therefore prove a guess. Over
//! another ring, the recurrence is the characteristic polynomial of a matrix.

use linrec_poly::{
    CoefficientRing, Integer, IntoInteger, IntoNatural, Modulus, Poly, minimal_polynomial,
};

use super::determinant::Matrix;
use crate::error::Error;
use crate::limits::MAX_DETERMINANT_ORDER;
use crate::matrix::characteristic_polynomial;
use crate::options::Options;
use crate::recurrence::{Recurrence, require_order};
use crate::sequence::Sequence;
use crate::solver::Solver;

/// Up to this stride, the terms in between are cheaper than a modular product for each term.
const LONGEST_WALKED_STRIDE: usize = 64;

impl<R: CoefficientRing> Sequence<R> {
    /// a(n)·b(n), from the later of their first indices. Its order is at most the product N of
    /// theirs. It takes O(M(N) log N) over a field, O(N³) modulo a composite number, and
    /// O(N⁴) over another ring.
    ///
    /// ```
    /// use linrec::{Integers, Ring, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let squares = fibonacci.termwise_product(&fibonacci)?;
    /// assert_eq!(squares.term(10)?, Integers.elem(55 * 55)?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, [`Error::OrderTooLarge`], [`Error::NeedsField`] if N is
    /// above [`MAX_DETERMINANT_ORDER`], and those of [`Solver`].
    pub fn termwise_product(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other)?;
        let bound = require_order(
            self.recurrence().core_order().saturating_mul(other.recurrence().core_order()),
        )?;
        let (offset, preamble) =
            (self.offset().max(other.offset()), self.preamble().max(other.preamble()));
        let mut terms = self.run(offset, preamble + 2 * bound)?;
        self.ring().mul_slice(&mut terms, &other.run(offset, preamble + 2 * bound)?);
        let recurrence = self.recurrence_of(&terms[preamble..], || {
            let x = Poly::x(self.ring());
            let [a, b] = [self, other]
                .map(|sequence| Matrix::of_multiplication(&x, sequence.recurrence().core()));
            Ok(a?.kronecker_product(self.ring(), &b?))
        })?;
        terms.truncate(preamble + recurrence.order());
        Self::derived(recurrence, terms, offset.clone(), &[self, other])
    }

    /// b(n) = a(stride·n + start) from index 0, of order at most d. Over a field it takes two far
    /// terms and O(d·M(d)) at most, and over another ring O(d⁴).
    ///
    /// ```
    /// use linrec::{Rationals, Ring, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Rationals, [1, 1], [0, 1])?;
    /// let even = fibonacci.subsequence(3, 0)?;
    /// assert_eq!(even.recurrence().signature(), Rationals.elems([4, 1])?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsField`] if d is above [`MAX_DETERMINANT_ORDER`], and those of [`Solver`].
    pub fn subsequence(
        &self,
        stride: impl IntoNatural,
        start: impl IntoInteger,
    ) -> Result<Self, Error> {
        let (stride, start, ring) =
            (Integer::from(stride.into_natural()), start.into_integer(), self.ring());
        if stride.is_zero() {
            return Self::new(Recurrence::from_signature(ring, [1])?, vec![self.term(start)?]);
        }
        // The first terms may come before the core of the recurrence holds.
        let before_core = (self.offset() + self.preamble() - &start).max(Integer::ZERO);
        let irregular = match start >= *self.offset() {
            true => usize::try_from((before_core + &stride - 1_u8) / &stride).unwrap_or_default(),
            false => 0,
        };
        let mut terms = Solver::new(self.recurrence())
            .terms_at(self, (0..irregular).map(|n| &start + n * &stride))?;
        let (core, order) = (self.recurrence().core(), self.recurrence().core_order());
        let step = || {
            Ok::<_, Error>(Poly::new(
                ring,
                Recurrence::from_characteristic(core.clone())?.power_of_x(stride.clone())?,
            ))
        };
        let from = &start + irregular * &stride;
        match usize::try_from(&stride) {
            Ok(short @ ..=LONGEST_WALKED_STRIDE) => {
                terms.extend(self.terms_from(from)?.step_by(short).take(2 * order))
            }
            _ => terms.extend(project_powers(&step()?, core, &self.run(&from, order)?)?),
        }
        let recurrence =
            self.recurrence_of(&terms[irregular..], || Matrix::of_multiplication(&step()?, core))?;
        terms.truncate(irregular + recurrence.order());
        Self::derived(recurrence, terms, Integer::ZERO, &[self])
    }

    /// A recurrence for terms that `matrix`, of half as many rows, is known to generate.
    fn recurrence_of(
        &self,
        terms: &[R::Elem],
        matrix: impl FnOnce() -> Result<Matrix<R::Elem>, Error>,
    ) -> Result<Recurrence<R>, Error> {
        let ring = self.ring();
        Recurrence::from_characteristic(if ring.is_field() {
            minimal_polynomial(ring, terms)?
        } else if terms.len() / 2 <= MAX_DETERMINANT_ORDER {
            characteristic_polynomial(ring, matrix()?.0, &Options::default())?
        } else {
            return Err(Error::NeedsField {
                what: "a product or a subsequence of so high an order",
            });
        })
    }
}

/// The values of a linear form on the first 2d powers of `step` modulo `p`.
fn project_powers<R: CoefficientRing>(
    step: &Poly<R>,
    p: &Poly<R>,
    form: &[R::Elem],
) -> Result<Vec<R::Elem>, Error> {
    let (modulus, mut power) = (Modulus::new(p)?, Poly::one(p.ring()));
    let mut values = Vec::with_capacity(2 * form.len());
    while values.len() < 2 * form.len() {
        values.push(p.ring().dot(power.coeffs(), form));
        power = modulus.mul(&power, step)?;
    }
    Ok(values)
}
