use linrec_poly::{CoefficientRing, Poly};

use crate::error::Error;
use crate::map::LinearMap;
use crate::product::Product;
use crate::remainder::Remainder;

/// The product a ↦ a·B mod P, on d = deg P coefficients. Its transpose takes a linear form ℓ on
/// R\[x\]/P to the form a ↦ ℓ(B·a).
///
/// Either direction costs O(M(d)): under two products.
///
/// ```
/// use linrec_transpose::{LinearMap, ModularProduct, Poly, PrimeField};
///
/// let field = PrimeField::new(101)?;
/// let fibonacci = Poly::from_coeffs(&field, [-1, -1, 1])?;
/// let ten_steps = ModularProduct::new(&Poly::x(&field).pow(10), &fibonacci)?;
/// assert_eq!(ten_steps.apply_transposed(&[0, 1])?, [55, 89]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModularProduct<R: CoefficientRing> {
    product: Product<R>,
    remainder: Remainder<R>,
}

impl<R: CoefficientRing> ModularProduct<R> {
    /// Prepares B = `factor`, of any degree, and P = `modulus`, in O(M(d)).
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, or unless the leading coefficient of P is a unit.
    pub fn new(factor: &Poly<R>, modulus: &Poly<R>) -> Result<Self, Error> {
        let product_len = (2 * modulus.degree().unwrap_or(0)).saturating_sub(1);
        Self::with_remainder(factor, Remainder::new(modulus, product_len)?)
    }

    /// The product by another factor, which shares the prepared modulus.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ.
    pub fn with_factor(&self, factor: &Poly<R>) -> Result<Self, Error> {
        Self::with_remainder(factor, self.remainder.clone())
    }

    fn with_remainder(factor: &Poly<R>, remainder: Remainder<R>) -> Result<Self, Error> {
        let factor = remainder.modulus().reduce(factor)?;
        let product = Product::truncated(&factor, remainder.output_len(), remainder.input_len())?;
        Ok(Self { product, remainder })
    }
}

impl<R: CoefficientRing> LinearMap<R> for ModularProduct<R> {
    fn ring(&self) -> &R {
        self.remainder.ring()
    }

    fn input_len(&self) -> usize {
        self.product.input_len()
    }

    fn output_len(&self) -> usize {
        self.remainder.output_len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.remainder.modulus().reduce_coeffs(self.product.apply_unchecked(input))
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.product.apply_transposed_unchecked(&self.remainder.apply_transposed_unchecked(form))
    }
}
