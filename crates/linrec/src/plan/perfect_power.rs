//! A test for P = H^e that costs a few products of the size of H, where the probe takes a gcd.

use linrec_poly::{CoefficientRing, Error, Poly, middle_product};

/// How many coefficients past its degree a root must lack.
const SPARE_TERMS: usize = 3;

/// The first of `root_degrees`, which divide the degree, at which the series root of the top
/// coefficients seems to end. That is a hint, for [`Poly::probe_squarefree`] to prove. It finds nothing
/// in a characteristic below the degrees.
pub(super) fn likely_root_degree<R: CoefficientRing>(
    p: &Poly<R>,
    root_degrees: &[usize],
) -> Option<usize> {
    let (ring, degree) = (p.ring(), p.degree()?);
    let len = root_degrees.iter().max()? + 1 + SPARE_TERMS;
    let reciprocals =
        ring.batch_inv(&(1..len as u64).map(|k| ring.of_u64(k)).collect::<Vec<_>>())?;
    let top = Poly::new(ring, p.coeffs().iter().rev().take(len).cloned().collect());
    let slope = top.derivative().div_series(&top, len - 1).ok()?;
    root_degrees.iter().copied().find(|&root_degree| {
        let root = ring.inv(&ring.of_u64((degree / root_degree) as u64)).and_then(|share| {
            let len = root_degree + 1 + SPARE_TERMS;
            exponential(&slope.truncated(len - 1).scaled(&share), len, &reciprocals).ok()
        });
        root.is_some_and(|root| root.degree() == Some(root_degree))
    })
}

/// The f with f′ = slope·f and f(0) = 1, modulo x^len, by Newton's iteration. `reciprocals` has 1/k for
/// 0 < k < len.
fn exponential<R: CoefficientRing>(
    slope: &Poly<R>,
    len: usize,
    reciprocals: &[R::Elem],
) -> Result<Poly<R>, Error> {
    let ring = slope.ring();
    if len <= 1 {
        return Ok(Poly::one(ring));
    }
    let (half, missing) = (len.div_ceil(2), len / 2);
    let rough = exponential(slope, half, reciprocals)?;
    // slope·f − f′ starts at x^(half − 1), where f′ has ended. Over f, it is the slope of the relative error.
    let reversed = rough.reversed(half);
    let defect =
        middle_product(ring, slope.truncated(len - 1).coeffs(), reversed.coeffs(), missing);
    let mut error = Poly::new(ring, defect).div_series(&rough, missing)?.into_coeffs();
    ring.mul_slice(&mut error, &reciprocals[half - 1..]);
    Ok((Poly::new(ring, error) * &rough).truncated(missing).shifted_up(half) + rough)
}

#[cfg(test)]
mod tests {
    use linrec_poly::ResidueRing;

    use super::*;

    fn root(modulus: u64) -> Poly<ResidueRing> {
        let coeffs = (0..200_u64).map(|k| k.pow(7) / 11 + 1).chain([1]);
        Poly::from_coeffs(&ResidueRing::new(modulus).unwrap(), coeffs).unwrap()
    }

    #[test]
    fn the_root_of_a_perfect_power_shows_in_its_top_coefficients() {
        let power = root(998_244_353).pow(6).scaled(&5);
        assert_eq!(likely_root_degree(&power, &[100, 150, 200, 300]), Some(200));
        assert_eq!(likely_root_degree(&power, &[300, 400]), Some(400));
        let other = Poly::from_coeffs(power.ring(), [1, 1]).unwrap().pow(1200);
        assert_eq!(likely_root_degree(&(power * other), &[200, 300]), None);
        assert_eq!(likely_root_degree(&root(2).pow(3), &[200]), None);
    }
}
