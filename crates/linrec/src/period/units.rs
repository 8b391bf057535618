//! Powers of the roots of a polynomial over a finite field.
//!
//! Powers of x are several times as fast as those of other residues. So a power that many tests start from
//! becomes x itself, modulo its own minimal polynomial. That has a lower degree if the power lies in a
//! subfield, as a norm does.

use dashu_int::ops::BitTest;
use linrec_poly::ladder::power_of_x;
use linrec_poly::{CoefficientRing, Modulus, Natural, Poly, minimal_polynomial};

use crate::error::Error;
use crate::options::Options;

/// A minimal polynomial of degree d > 1 costs about as much as the first number plus d times the second
/// in bits of an exponent.
const MINIMAL_POLYNOMIAL_BITS: [usize; 2] = [150, 10];

/// Some nonzero elements of a finite field, with its type hidden.
pub(super) trait Units {
    /// Whether all have an order that divides this number.
    fn have_order_dividing(&self, exponent: &Natural) -> Result<bool, Error>;

    /// Their powers, prepared for about so many `tests`.
    fn raised(&self, exponent: &Natural, tests: usize) -> Result<Box<dyn Units + '_>, Error>;
}

/// The roots of a monic squarefree polynomial, to the power `exponent`.
pub(super) struct RootPowers<'a, F: CoefficientRing> {
    poly: Poly<F>,
    exponent: Natural,
    options: &'a Options,
}

impl<'a, F: CoefficientRing> RootPowers<'a, F> {
    pub(super) fn new(poly: Poly<F>, options: &'a Options) -> Self {
        Self { poly, exponent: Natural::ONE, options }
    }

    fn power(&self, exponent: &Natural) -> Result<Poly<F>, Error> {
        let report = self.options.reporter("testing a period");
        Ok(Poly::new(self.poly.ring(), power_of_x(&self.poly, exponent, &report)?))
    }

    /// The minimal polynomial of a residue, if the constant terms of its powers show all of it. They do
    /// modulo an irreducible polynomial.
    fn minimal(&self, residue: &Poly<F>) -> Result<Option<Poly<F>>, Error> {
        let field = self.poly.ring();
        if residue.is_constant() {
            return Ok(Some(Poly::x(field) - residue));
        }
        let modulus = Modulus::new(&self.poly)?;
        let (count, mut power) = (2 * modulus.degree(), residue.clone());
        let mut terms = vec![field.one(), power.coeff(0)];
        while terms.len() < count {
            self.options.report("testing a period", terms.len(), count)?;
            power = modulus.mul(&power, residue)?;
            terms.push(power.coeff(0));
        }
        let divisor = minimal_polynomial(field, &terms)?;
        let mut value = Poly::zero(field);
        if divisor.degree() < self.poly.degree() {
            for coeff in divisor.coeffs().iter().rev() {
                value = modulus.mul(&value, residue)? + Poly::constant(field, coeff.clone());
            }
        }
        Ok(value.is_zero().then_some(divisor))
    }
}

impl<F: CoefficientRing> Units for RootPowers<'_, F> {
    fn have_order_dividing(&self, exponent: &Natural) -> Result<bool, Error> {
        Ok(self.power(&(&self.exponent * exponent))? == Poly::one(self.poly.ring()))
    }

    fn raised(&self, exponent: &Natural, tests: usize) -> Result<Box<dyn Units + '_>, Error> {
        let (exponent, degree) = (&self.exponent * exponent, self.poly.coeffs().len() - 1);
        let [fixed, each] = MINIMAL_POLYNOMIAL_BITS;
        let cost = if degree == 1 { 0 } else { fixed + degree * each };
        // Over GF(2) a squaring is next to free, and a product is not.
        let is_binary = self.poly.ring().cardinality() == Some(2_u8.into());
        if !is_binary
            && tests.saturating_sub(1) * exponent.bit_len() > cost
            && let Some(poly) = self.minimal(&self.power(&exponent)?)?
        {
            return Ok(Box::new(Self::new(poly, self.options)));
        }
        Ok(Box::new(Self { poly: self.poly.clone(), exponent, options: self.options }))
    }
}
