//! Differential operators of the first order with short coefficients, on a long polynomial.

use std::ops::ControlFlow;

use crate::dense::Poly;
use crate::product::{CoefficientRing, Convolution};

/// A block is about this many times as long as the coefficients, or has this length if they are too short
/// for a transform.
const BLOCK_RATIO: usize = 6;
const PLAIN_BLOCK: usize = 2048;

/// Passes the coefficients of u·P′ + v·P to `visit` in blocks, lowest first, until it breaks. Zeros may
/// follow them. It holds little at a time, so it stays in the cache.
pub fn differential_blocks<R: CoefficientRing>(
    p: &Poly<R>,
    [u, v]: [&Poly<R>; 2],
    visit: &mut dyn FnMut(&mut [R::Elem]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (ring, len) = (p.ring(), p.coeffs().len());
    let reach = u.coeffs().len().max(v.coeffs().len()).max(1);
    let convolution = (reach >= ring.product_profile().transform_from)
        .then(|| Convolution::new(ring, (BLOCK_RATIO * reach).next_power_of_two().min(len + reach)))
        .filter(|convolution| convolution.has_transform() || reach > PLAIN_BLOCK / BLOCK_RATIO);
    let block =
        convolution.as_ref().map_or(PLAIN_BLOCK, |convolution| convolution.capacity() - reach);
    let transforms =
        convolution.as_ref().map(|each| [u, v].map(|factor| each.transform(factor.coeffs())));
    let weights = [u, v].map(|factor| factor.reversed(reach).into_padded(reach));
    let lowest = Vec::from_iter((1..=block.min(len) as u64).map(|k| ring.of_u64(k)));
    let (mut slope, mut carried) = (Vec::new(), Vec::new());
    for start in (0..len).step_by(block) {
        let part = &p.coeffs()[start..len.min(start + block)];
        let higher = &p.coeffs()[start + 1..len.min(start + block + 1)];
        slope.clear();
        slope.resize(higher.len(), ring.of_u64(start as u64));
        ring.add_slice(&mut slope, &lowest);
        ring.mul_slice(&mut slope, higher);
        let mut sum = match convolution.as_ref().zip(transforms.as_ref()) {
            Some((convolution, [u, v])) => {
                let (slope, whole) = (convolution.transform(&slope), convolution.transform(part));
                convolution.sum([slope.times(u), whole.times(v)], part.len() + reach)
            }
            None => {
                let mut sum = vec![ring.zero(); part.len() + reach];
                for (weights, operand) in weights.iter().zip([&slope, part]) {
                    let mut padded = Vec::with_capacity(sum.len() + reach);
                    padded.resize(reach - 1, ring.zero());
                    padded.extend_from_slice(operand);
                    padded.resize(sum.len() + reach, ring.zero());
                    ring.add_sliding_dots(&mut sum, &padded, weights);
                }
                sum
            }
        };
        ring.add_slice(&mut sum, &carried);
        carried = sum.split_off(part.len());
        visit(&mut sum)?;
    }
    visit(&mut carried)
}
