//! Exact questions on polynomials over the rationals, answered modulo primes and then proved.
//!
//! The methods of [`Poly`] give the same results. These functions are not generic, so calling them
//! compiles no copy of Euclid's algorithm for the rationals.

use linrec_ff::{Integer, Rational, Rationals, Ring};

use crate::dense::{Factor, Poly};
use crate::error::Error;
pub use crate::gcd::unconfirmed_order;
use crate::gcd::{exact_cofactors, exact_inverse, exact_minimal_polynomial};
pub use crate::multimodular::{
    ClearedFractions, IntegerRemainders, Reduction, reconstruct, small_fraction, word_primes,
};
use crate::squarefree::decompose_exactly;

fn of_integers(coeffs: &[Integer]) -> Poly<Rationals> {
    Poly::new(&Rationals, coeffs.iter().cloned().map(Rational::from).collect())
}

/// The denominator of a power series in lowest terms, with the constant term 1, or `None` if nothing
/// cancels.
///
/// # Errors
/// [`Error::ConstantNotInvertible`] if the denominator is 0 at 0, even in lowest terms.
pub fn reduced_denominator(
    numerator: &[Integer],
    denominator: &[Integer],
) -> Result<Option<Vec<Rational>>, Error> {
    let lowest = exact_cofactors(&of_integers(numerator), &of_integers(denominator))?;
    if lowest.gcd.is_constant() {
        return Ok(None);
    }
    let unit = Rationals.inv(&lowest.second.coeff(0)).ok_or(Error::ConstantNotInvertible)?;
    Ok(Some(lowest.second.scaled(&unit).into_coeffs()))
}

/// [`Poly::probe_squarefree`] for the coefficients of a monic polynomial.
///
/// # Errors
/// As that method.
pub fn squarefree_parts(
    monic: Vec<Rational>,
    budget: usize,
) -> Result<Option<Vec<Factor<Rationals>>>, Error> {
    decompose_exactly(&Poly::new(&Rationals, monic), budget)
}

/// The product of the bases of `parts`.
pub fn radical(parts: &[Factor<Rationals>]) -> Vec<Rational> {
    parts.iter().fold(Poly::one(&Rationals), |product, part| product * &part.base).into_coeffs()
}

/// [`Poly::inverse_mod`], for a `value` of lower degree than the `modulus`.
///
/// # Errors
/// [`Error::NotCoprime`].
pub fn inverse(value: &[Integer], modulus: &[Integer]) -> Result<ClearedFractions, Error> {
    Ok(exact_inverse(&of_integers(value), &of_integers(modulus))?.into_coeffs().into())
}

/// [`minimal_polynomial`](crate::minimal_polynomial) over the rationals.
///
/// # Errors
/// As that function.
pub fn minimal_polynomial(terms: &[Rational]) -> Result<Poly<Rationals>, Error> {
    exact_minimal_polynomial(terms)
}
