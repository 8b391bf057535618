//! Powers of x modulo a polynomial, over any ring.

use std::cell::OnceCell;

use dashu_int::ops::BitTest;
use linrec_ff::{IntoNatural, Natural};
use linrec_kernel::ladder::climb;

use super::sparse::{Sparse, sparse_terms};
use super::{Report, Stopped};
use crate::dense::Poly;
use crate::division::Modulus;
use crate::product::{CoefficientRing, multiply_normalized};

/// The d coefficients of x^exponent mod `p` by repeated squaring, for a monic `p` of degree d > 0. It takes
/// the ring's [own ladder](CoefficientRing::squaring_ladder) if there is one.
///
/// # Errors
/// [`Stopped`], if `report` returns it.
#[inline(never)]
pub fn power_of_x<R: CoefficientRing>(
    p: &Poly<R>,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<R::Elem>, Stopped> {
    by_squares(p, None, exponent, report)
}

/// As [`power_of_x`], with a product of whole polynomials and a remainder for each bit.
///
/// # Errors
/// [`Stopped`], if `report` returns it.
pub fn power_by_products<R: CoefficientRing>(
    p: &Poly<R>,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<R::Elem>, Stopped> {
    by_products(p, None, exponent, report)
}

/// `prepared` is a multiple of `p` by a unit, if the caller has it.
fn by_squares<R: CoefficientRing>(
    p: &Poly<R>,
    prepared: Option<&Modulus<R>>,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<R::Elem>, Stopped> {
    let coeffs = p.coeffs();
    match p.ring().squaring_ladder(coeffs.len() - 1, Some(coeffs), exponent.bit_len()) {
        Some(ladder) => ladder.power(coeffs, exponent, report),
        None => by_products(p, prepared, exponent, report),
    }
}

#[inline(never)]
fn by_products<R: CoefficientRing>(
    p: &Poly<R>,
    prepared: Option<&Modulus<R>>,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<R::Elem>, Stopped> {
    let ring = p.ring();
    let (sparse, own) = (sparse_terms(p).map(|_| Sparse::new(p)), OnceCell::new());
    let mut power = vec![ring.one()];
    climb(exponent, exponent.bit_len(), report, |bit| {
        power = multiply_normalized(ring, &power, &power);
        if bit {
            power.insert(0, ring.zero());
        }
        if let Some(sparse) = &sparse {
            sparse.reduce(&mut power);
        } else if power.len() >= p.coeffs().len() {
            let modulus = prepared
                .unwrap_or_else(|| own.get_or_init(|| Modulus::new(p).expect("it is monic")));
            power = modulus.reduced(std::mem::take(&mut power)).into_coeffs();
        }
    })?;
    power.resize(p.coeffs().len() - 1, ring.zero());
    Ok(power)
}

impl<R: CoefficientRing> Modulus<R> {
    /// x^exponent mod P by repeated squaring, in O(M(d) log exponent).
    pub fn pow_x(&self, exponent: impl IntoNatural) -> Poly<R> {
        let monic = self.poly().clone().monic().ok().filter(|p| !p.is_constant());
        let power = monic.and_then(|p| {
            by_squares(&p, Some(self), &exponent.into_natural(), &|_, _| Ok(())).ok()
        });
        self.poly().with_coeffs(power.unwrap_or_default())
    }
}
