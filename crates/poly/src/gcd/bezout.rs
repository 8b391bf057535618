//! Greatest common divisors and inverses.

use linrec_ff::{Rationals, Ring};

use super::{euclid, half};
use crate::dense::Poly;
use crate::error::Error;
use crate::multimodular::{self, Reduction};
use crate::product::CoefficientRing;
use crate::thresholds::{GCD_LEN, WORD_GCD_LEN};

/// A gcd with its coefficients: gcd = s·a + t·b.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezout<R: Ring> {
    /// The monic gcd, or 0 if a = b = 0.
    pub gcd: Poly<R>,
    /// The coefficient of a, of lower degree than b/gcd unless b = 0.
    pub s: Poly<R>,
    /// The coefficient of b.
    pub t: Poly<R>,
}

/// Two polynomials with their gcd taken out: a = gcd·first and b = gcd·second.
#[derive(Clone, Debug, PartialEq)]
pub struct Cofactors<R: Ring> {
    /// The monic gcd.
    pub gcd: Poly<R>,
    /// a/gcd.
    pub first: Poly<R>,
    /// b/gcd.
    pub second: Poly<R>,
}

impl<R: CoefficientRing> Poly<R> {
    /// The monic greatest common divisor, or 0 for two zeros, in O(M(n) log n).
    ///
    /// ```
    /// use linrec_poly::{Poly, Rationals};
    ///
    /// let a = Poly::from_coeffs(&Rationals, [-2, 0, 2])?;
    /// let b = Poly::from_coeffs(&Rationals, [1, 2, 1])?;
    /// assert_eq!(a.gcd(&b)?.to_string(), "x+1");
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAField`], or [`Error::RingMismatch`].
    #[inline(never)]
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other)?;
        self.require_field()?;
        if self.is_zero() && other.is_zero() {
            return Ok(self.clone());
        }
        if let Some([a, b]) = multimodular::exact([self, other]) {
            return multimodular::embed(self.ring(), &exact_cofactors(&a, &b)?.gcd);
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        let is_of_words = self.ring().as_words(&[]).is_some();
        let longest = if is_of_words { WORD_GCD_LEN } else { GCD_LEN };
        while !b.is_zero() && a.coeffs().len().max(b.coeffs().len()) > longest {
            let remainder = a.remainder(&b)?;
            [a, b] = half::steps(&b, &remainder, b.coeffs().len() / 2)?.apply(&b, &remainder);
        }
        euclid::gcd(a, b)?.monic()
    }

    /// The gcd, and both polynomials divided by it: a fraction in lowest terms.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if both are zero, and those of [`gcd`](Self::gcd).
    #[inline(never)]
    pub fn cofactors(&self, other: &Self) -> Result<Cofactors<R>, Error> {
        self.require_same_ring(other)?;
        if let Some([a, b]) = multimodular::exact([self, other]) {
            let Cofactors { gcd, first, second } = exact_cofactors(&a, &b)?;
            let embed = |poly| multimodular::embed(self.ring(), poly);
            return Ok(Cofactors {
                gcd: embed(&gcd)?,
                first: embed(&first)?,
                second: embed(&second)?,
            });
        }
        let gcd = self.gcd(other)?;
        Ok(Cofactors { first: self.quotient(&gcd)?, second: other.quotient(&gcd)?, gcd })
    }

    /// The gcd with its Bézout coefficients, in O(M(n) log n).
    ///
    /// # Errors
    /// As [`gcd`](Self::gcd).
    pub fn extended_gcd(&self, other: &Self) -> Result<Bezout<R>, Error> {
        self.require_same_ring(other)?;
        self.require_field()?;
        let ring = self.ring();
        if other.is_zero() {
            let s =
                self.leading_inverse().map_or(Self::zero(ring), |unit| Self::constant(ring, unit));
            return Ok(Bezout { gcd: self * &s, s, t: Self::zero(ring) });
        }
        if ring.characteristic().is_zero() {
            let Cofactors { gcd, first, second } = self.cofactors(other)?;
            let s = first.inverse_mod(&second)?;
            let t = (Self::one(ring) - &s * first).quotient(&second)?;
            return Ok(Bezout { gcd, s, t });
        }
        let [[t, s], _] = other.half_gcd(self, usize::MAX)?.rows;
        let gcd = &s * self + &t * other;
        let unit = gcd.leading_inverse()?;
        Ok(Bezout { gcd: gcd.scaled(&unit), s: s.scaled(&unit), t: t.scaled(&unit) })
    }

    /// The inverse modulo `modulus`, of lower degree than it, in O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::NotCoprime`], [`Error::ZeroPolynomial`] for the modulus, and those of
    /// [`gcd`](Self::gcd).
    #[inline(never)]
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self, Error> {
        self.require_field()?;
        let value = self.remainder(modulus)?;
        if value.degree() == Some(0) {
            return Ok(Self::constant(self.ring(), value.leading_inverse()?));
        }
        if let Some([value, modulus]) = multimodular::exact([&value, modulus]) {
            return multimodular::embed(self.ring(), &exact_inverse(&value, &modulus)?);
        }
        let degree = modulus.coeffs().len() - 1;
        let steps = half::steps(modulus, &value, degree)?;
        // The quotients use up the degree of the modulus less that of the gcd.
        if steps.degree() < degree {
            return Err(Error::NotCoprime);
        }
        let [[s, t], _] = steps.rows;
        let ring = self.ring();
        let gcd = ring.add(
            &ring.mul(&s.coeff(0), &modulus.coeff(0)),
            &ring.mul(&t.coeff(0), &value.coeff(0)),
        );
        Ok(t.scaled(&ring.inv(&gcd).ok_or(Error::NotAField)?))
    }
}

/// A common divisor is the greatest if the gcd modulo a prime that keeps both degrees is no larger.
pub(crate) fn exact_cofactors(
    a: &Poly<Rationals>,
    b: &Poly<Rationals>,
) -> Result<Cofactors<Rationals>, Error> {
    if a.is_zero() && b.is_zero() {
        return Err(Error::ZeroPolynomial);
    }
    multimodular::reconstruct(
        |field| {
            let Cofactors { gcd, first, second } =
                multimodular::reduce(field, a)?.cofactors(&multimodular::reduce(field, b)?).ok()?;
            let shape = gcd.degree();
            Some(Reduction {
                polys: if gcd.is_constant() { Vec::new() } else { vec![gcd, first, second] },
                shape,
            })
        },
        |_, polys| match <[_; 3]>::try_from(polys) {
            Ok([gcd, first, second]) => (&gcd * &first == *a && &gcd * &second == *b)
                .then_some(Cofactors { gcd, first, second }),
            Err(_) => {
                Some(Cofactors { gcd: Poly::one(&Rationals), first: a.clone(), second: b.clone() })
            }
        },
    )
}

pub(crate) fn exact_inverse(
    value: &Poly<Rationals>,
    modulus: &Poly<Rationals>,
) -> Result<Poly<Rationals>, Error> {
    if !exact_cofactors(value, modulus)?.gcd.is_constant() {
        return Err(Error::NotCoprime);
    }
    let one = Poly::one(&Rationals);
    multimodular::reconstruct(
        |field| {
            let inverse = multimodular::reduce(field, value)?
                .inverse_mod(&multimodular::reduce(field, modulus)?)
                .ok()?;
            Some(Reduction { shape: (), polys: vec![inverse] })
        },
        |(), mut polys| {
            polys.pop().filter(|inverse| (inverse * value - &one).div_exact(modulus).is_ok())
        },
    )
}
