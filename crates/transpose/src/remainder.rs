use std::sync::Arc;

use linrec_poly::{CoefficientRing, Modulus, Poly};

use crate::error::{Error, require_room};
use crate::map::LinearMap;
use crate::thresholds::{LONGEST_STEP_IN_DEGREES, SHORTEST_STEP_LIMIT};

/// The remainder a ↦ a mod P, from n coefficients to d = deg P. Its transpose extends d terms of a
/// sequence with characteristic polynomial P to n terms.
///
/// Both directions share one [`Modulus`], and cost O(M(d)·n/d).
///
/// ```
/// use linrec_transpose::{LinearMap, Poly, PrimeField, Remainder};
///
/// let fibonacci = Remainder::new(&Poly::from_coeffs(&PrimeField::new(101)?, [-1, -1, 1])?, 7)?;
/// assert_eq!(fibonacci.apply(&[0, 0, 0, 0, 0, 0, 1])?, [5, 8]);
/// assert_eq!(fibonacci.apply_transposed(&[0, 1])?, [0, 1, 1, 2, 3, 5, 8]);
/// # Ok::<(), linrec_transpose::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Remainder<R: CoefficientRing> {
    modulus: Arc<Modulus<R>>,
    input_len: usize,
}

impl<R: CoefficientRing> Remainder<R> {
    /// Prepares P = `modulus` for n = `input_len`, in O(M(d)).
    ///
    /// # Errors
    /// [`Error::Poly`] unless the leading coefficient of P is a unit, and [`Error::TooLarge`].
    pub fn new(modulus: &Poly<R>, input_len: usize) -> Result<Self, Error> {
        let degree = modulus.degree().unwrap_or(0);
        let longest_step = (LONGEST_STEP_IN_DEGREES * degree).max(SHORTEST_STEP_LIMIT);
        let step = input_len.saturating_sub(degree).min(longest_step);
        Self::with_modulus(Modulus::for_quotients(modulus, step)?, input_len)
    }

    /// The map for a modulus that is already prepared, and perhaps shared.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn with_modulus(
        modulus: impl Into<Arc<Modulus<R>>>,
        input_len: usize,
    ) -> Result<Self, Error> {
        require_room::<R>(input_len)?;
        Ok(Self { modulus: modulus.into(), input_len })
    }

    /// P, prepared.
    pub fn modulus(&self) -> &Arc<Modulus<R>> {
        &self.modulus
    }
}

impl<R: CoefficientRing> LinearMap<R> for Remainder<R> {
    fn ring(&self) -> &R {
        self.modulus.ring()
    }

    fn input_len(&self) -> usize {
        self.input_len
    }

    fn output_len(&self) -> usize {
        self.modulus.degree()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.modulus.reduce_coeffs(input.to_vec())
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        extend(&self.modulus, form, self.input_len)
    }
}

/// [`Modulus::extend`], for a form whose length has been checked.
pub(crate) fn extend<R: CoefficientRing>(
    modulus: &Modulus<R>,
    form: &[R::Elem],
    len: usize,
) -> Vec<R::Elem> {
    modulus.extend(form, len).expect("a form has as many values as its modulus has degrees")
}
