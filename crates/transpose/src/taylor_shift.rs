use linrec_poly::{CoefficientRing, Shifter};

use crate::error::{Error, require_room};
use crate::map::LinearMap;

/// The shift C(x) ↦ C(x + a) on n coefficients. Its transpose is the binomial transform
/// u ↦ (Σⱼ binom(k, j)·aᵏ⁻ʲ·uⱼ)ₖ.
///
/// It works over any ring. Preparing it and either direction cost O(M(n)) if the characteristic is
/// positive and 2, …, n − 1 are units, and O(M(n) log n) otherwise.
///
/// ```
/// use linrec_transpose::{LinearMap, PrimeField, TaylorShift};
///
/// let shift = TaylorShift::new(&PrimeField::new(101)?, &1, 4)?;
/// assert_eq!(shift.apply(&[0, 0, 0, 1])?, [1, 3, 3, 1]);
/// assert_eq!(shift.apply_transposed(&[1, 1, 1, 1])?, [1, 2, 4, 8]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TaylorShift<R: CoefficientRing> {
    ring: R,
    len: usize,
    shifter: Shifter<R>,
}

impl<R: CoefficientRing> TaylorShift<R> {
    /// Prepares a = `offset` for n = `len`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn new(ring: &R, offset: &R::Elem, len: usize) -> Result<Self, Error> {
        require_room::<R>(len)?;
        Ok(Self { ring: ring.clone(), len, shifter: Shifter::new(ring, offset, len) })
    }
}

impl<R: CoefficientRing> LinearMap<R> for TaylorShift<R> {
    fn ring(&self) -> &R {
        &self.ring
    }

    fn input_len(&self) -> usize {
        self.len
    }

    fn output_len(&self) -> usize {
        self.len
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.shifter.shift(input)
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.shifter.shift_transposed(form)
    }
}
