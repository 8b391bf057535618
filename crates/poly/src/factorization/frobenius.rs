//! Raising residues to a fixed power of the size of the field.

use dashu_int::ops::BitTest;
use linrec_ff::Natural;

use crate::dense::Poly;
use crate::division::Modulus;
use crate::error::Error;
use crate::product::CoefficientRing;

/// A table of powers holds at most this many coefficients.
const LARGEST_TABLE: usize = 1 << 23;

/// The map a ↦ a^e modulo P, where e is a power of the size of the field. It fixes the
/// coefficients, so it is also a ↦ a(x^e).
pub(super) enum Frobenius<R: CoefficientRing> {
    /// By repeated squaring.
    Power(Natural),
    /// By Brent and Kung's composition, with the first `rows` powers of x^e, and the next one.
    Composition { table: Vec<R::Elem>, rows: usize, stride: Poly<R> },
}

impl<R: CoefficientRing> Frobenius<R> {
    /// The cheaper form for this many `uses`, where `image` is x^`exponent`.
    #[inline(never)]
    pub(super) fn new(
        modulus: &Modulus<R>,
        exponent: Natural,
        image: &Poly<R>,
        uses: usize,
    ) -> Result<Self, Error> {
        let degree = modulus.degree();
        let rows = (degree * uses).isqrt().min(LARGEST_TABLE / degree).clamp(1, degree);
        // The combinations of rows take d² operations, which is about d/128 products.
        if exponent.bit_len() <= rows / uses + degree / rows + degree / 128 {
            return Ok(Self::Power(exponent));
        }
        let (mut table, mut power) = (Vec::new(), Poly::one(modulus.ring()));
        for _ in 0..rows {
            let next = modulus.mul(&power, image)?;
            table.extend(std::mem::replace(&mut power, next).into_padded(degree));
        }
        Ok(Self::Composition { table, rows, stride: power })
    }

    /// The image of a residue, by the modulus that the map was made for.
    #[inline(never)]
    pub(super) fn apply(&self, modulus: &Modulus<R>, a: &Poly<R>) -> Result<Poly<R>, Error> {
        let ring = modulus.ring();
        match self {
            Self::Power(exponent) => modulus.pow(a, exponent),
            Self::Composition { table, rows, stride } => {
                a.coeffs().chunks(*rows).rev().try_fold(Poly::zero(ring), |higher, weights| {
                    let mut sum = modulus.mul(&higher, stride)?.into_padded(modulus.degree());
                    let used = weights.len() * modulus.degree();
                    ring.add_combination(&mut sum, &table[..used], weights);
                    Ok(a.with_coeffs(sum))
                })
            }
        }
    }
}
