//! A test for P = H^e that costs a few products of the size of H, where the probe takes a gcd.

use crate::coefficient_ring::CoefficientRing;
use crate::error::Error;
use crate::poly::Poly;

/// How many coefficients past its degree a root must lack.
const SPARE_TERMS: usize = 3;

impl<R: CoefficientRing> Poly<R> {
    /// The first of `root_degrees`, which divide the degree, at which the series root of the top
    /// coefficients seems to end. That is a hint, for [`probe_squarefree`](Self::probe_squarefree)
    /// to prove. It finds nothing in a characteristic below the degrees.
    #[doc(hidden)]
    pub fn likely_root_degree(&self, root_degrees: &[usize]) -> Option<usize> {
        let (ring, degree) = (self.ring(), self.degree()?);
        let len = root_degrees.iter().max()? + 1 + SPARE_TERMS;
        let reciprocals =
            ring.batch_inv(&(1..len as u64).map(|k| ring.of_u64(k)).collect::<Vec<_>>())?;
        let top = self.with_coeffs(self.coeffs().iter().rev().take(len).cloned().collect());
        let log = logarithm(&top, len, &reciprocals).ok()?;
        root_degrees.iter().copied().find(|&root_degree| {
            let root = ring.inv(&ring.of_u64((degree / root_degree) as u64)).and_then(|share| {
                exponential(
                    &log.clone().scaled(&share),
                    root_degree + 1 + SPARE_TERMS,
                    &reciprocals,
                )
                .ok()
            });
            root.is_some_and(|root| root.degree() == Some(root_degree))
        })
    }
}

/// log(series/series(0)) modulo x^len, given 1/k for 0 < k < len.
fn logarithm<R: CoefficientRing>(
    series: &Poly<R>,
    len: usize,
    reciprocals: &[R::Elem],
) -> Result<Poly<R>, Error> {
    let mut slope = series.derivative().div_series(series, len - 1)?.into_coeffs();
    series.ring().mul_slice(&mut slope, reciprocals);
    Ok(series.with_coeffs(slope).shifted_up(1))
}

/// exp(series) modulo x^len, by Newton's iteration.
fn exponential<R: CoefficientRing>(
    series: &Poly<R>,
    len: usize,
    reciprocals: &[R::Elem],
) -> Result<Poly<R>, Error> {
    if len <= 1 {
        return Ok(Poly::one(series.ring()));
    }
    let half = len.div_ceil(2);
    let rough = exponential(series, half, reciprocals)?;
    let error = (series.truncated(len) - logarithm(&rough, len, reciprocals)?).shifted_down(half);
    Ok((error * &rough).truncated(len - half).shifted_up(half) + rough)
}
