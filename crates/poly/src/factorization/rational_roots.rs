//! The rational roots with short parts, which need no more precision than a word.

use linrec_ff::{Integer, Integers, Natural, ResidueRing, Ring};

use super::modular::reduce;
use super::recombination::exact_quotient;
use crate::dense::Poly;
use crate::error::Error;
use crate::ladder::Report;
use crate::multimodular::small_fraction;
use crate::squarefree::roots_by_search;

/// Divides linear factors out of `poly` and returns them, primitive and with positive leading
/// coefficients. It may miss some.
///
/// Roots that meet modulo one prime seldom meet modulo the next, so it goes on while it finds any.
pub(super) fn take_linear_factors(
    poly: &mut Poly<Integers>,
    report: Report<'_>,
) -> Result<Vec<Poly<Integers>>, Error> {
    let (len, mut factors) = (poly.coeffs().len(), Vec::new());
    let fields = (2 * len as u64..).flat_map(ResidueRing::new).filter(Ring::is_field);
    for field in fields {
        let (prime, before) = (field.modulus() as u64, factors.len());
        let exponent = (1_u64 << 62).ilog(prime);
        let modulus = prime.pow(exponent);
        let image = reduce(&ResidueRing::new(modulus)?, poly);
        let slope = image.derivative();
        for root in roots_by_search(&reduce(&field, poly), prime as usize - 1)?.0 {
            report(factors.len(), len)?;
            let lifted = lift(&image, &slope, root as u64, exponent);
            let fraction =
                lifted.and_then(|root| small_fraction(root.into(), &Natural::from(modulus)));
            let Some((above, below)) = fraction.map(|fraction| fraction.into_raw()) else {
                continue;
            };
            let divides = |part: &Integer, c: &Integer| !part.is_zero() && (c % part).is_zero();
            let coeffs = poly.coeffs();
            if divides(&above, &coeffs[0]) && divides(&below, &coeffs[coeffs.len() - 1]) {
                let factor = poly.with_coeffs(vec![-above, below]);
                if let Some(quotient) = exact_quotient(poly, &factor) {
                    *poly = quotient;
                    factors.push(factor);
                }
            }
        }
        if factors.len() == before || poly.is_constant() {
            break;
        }
    }
    Ok(factors)
}

/// Newton's iteration from a root modulo the prime to one modulo its power with this `exponent`.
/// `None` if the root is repeated.
fn lift(
    poly: &Poly<ResidueRing>,
    slope: &Poly<ResidueRing>,
    root: u64,
    exponent: u32,
) -> Option<u64> {
    let ring = poly.ring();
    (0..exponent.next_power_of_two().ilog2()).try_fold(root, |root, _| {
        Some(ring.sub(&root, &ring.mul(&poly.eval(&root), &ring.inv(&slope.eval(&root))?)))
    })
}
