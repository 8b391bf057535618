use linrec_poly::{CoefficientRing, Multiplier, Poly};

use crate::error::{Error, require_room};
use crate::map::LinearMap;

/// The product a ↦ a·B by a fixed polynomial. Its transpose is the middle product
/// c ↦ (Σⱼ Bⱼ·cᵢ₊ⱼ)ᵢ.
///
/// Both directions share the transform of B, and cost two thirds of a product.
///
/// ```
/// use linrec_transpose::{LinearMap, Poly, PrimeField, Product};
///
/// let product = Product::new(&Poly::from_coeffs(&PrimeField::new(101)?, [1, 10])?, 2)?;
/// assert_eq!(product.apply(&[2, 3])?, [2, 23, 30]);
/// assert_eq!(product.apply_transposed(&[1, 2, 3])?, [21, 32]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Product<R: CoefficientRing> {
    multiplier: Multiplier<R>,
    input_len: usize,
    output_len: usize,
}

impl<R: CoefficientRing> Product<R> {
    /// From `input_len` coefficients to deg B more. The factor 0 counts as a constant.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn new(factor: &Poly<R>, input_len: usize) -> Result<Self, Error> {
        Self::truncated(factor, input_len, input_len.saturating_add(factor.degree().unwrap_or(0)))
    }

    /// The product modulo x^`output_len`, as for power series.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn truncated(factor: &Poly<R>, input_len: usize, output_len: usize) -> Result<Self, Error> {
        require_room::<R>(input_len.max(output_len))?;
        let read = &factor.coeffs()[..factor.coeffs().len().min(output_len)];
        let multiplier = Multiplier::new(factor.ring(), read, input_len.min(output_len));
        Ok(Self { multiplier, input_len, output_len })
    }
}

impl<R: CoefficientRing> LinearMap<R> for Product<R> {
    fn ring(&self) -> &R {
        self.multiplier.ring()
    }

    fn input_len(&self) -> usize {
        self.input_len
    }

    fn output_len(&self) -> usize {
        self.output_len
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.multiplier.mul_low(input, self.output_len)
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.multiplier.mul_transposed(form, self.input_len)
    }
}
