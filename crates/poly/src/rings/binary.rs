//! Polynomials over a ring of two elements: [`Gf2`], or a word ring modulo 2.

use linrec_ff::{Gf2, InstructionSet, ResidueRing, Ring};
use linrec_kernel::ladder::binary::{self, Density, PackedModulus};
use linrec_kernel::simd::CarrylessUnit;

use super::packing::{pack, unpack};
use crate::ladder::SquaringLadder;
use crate::product::{CoefficientRing, ProductProfile, multiply};
use crate::thresholds::PACKED_LADDER_DEGREE;

/// The product of two slices in normal form.
pub(super) fn convolve<R: Ring>(
    ring: &R,
    limit: InstructionSet,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Vec<R::Elem> {
    let product = pack(ring, a).mul(&pack(ring, b), CarrylessUnit::new(limit));
    unpack(ring, &product, 0, (a.len() + b.len()).saturating_sub(1))
}

/// [`CoefficientRing::squaring_ladder`]. `None` where a division by transforms is faster.
pub(super) fn squaring<R: Ring + 'static>(
    ring: R,
    limit: InstructionSet,
    degree: usize,
    p: Option<&[R::Elem]>,
    bits: usize,
) -> Option<SquaringLadder<'static, R::Elem>> {
    let density = p.map_or(Density::full(degree), |p| Density::of(p, &ring.zero()));
    let unit = CarrylessUnit::new(limit);
    let time = binary::power_time(unit, 1, degree, density, bits);
    let by_transforms = || 2.0 * bits as f64 * ProductProfile::BINARY.product_time(degree);
    (degree <= PACKED_LADDER_DEGREE || time < by_transforms()).then(|| {
        SquaringLadder::new(time, move |p, exponent, report| {
            let modulus = PackedModulus { unit, extension: None, poly: pack(&ring, p), degree };
            Ok(unpack(&ring, &modulus.power(exponent, report)?, 0, degree))
        })
    })
}

impl CoefficientRing for Gf2 {
    fn convolve(&self, a: &[bool], b: &[bool]) -> Vec<bool> {
        let long = a.len().min(b.len()) >= ProductProfile::BINARY.transform_from;
        match long.then(|| ResidueRing::new(2)) {
            Some(Ok(words)) => {
                let [a, b] =
                    [a, b].map(|bits| bits.iter().map(|&bit| bit.into()).collect::<Vec<u64>>());
                multiply(&words, &a, &b).into_iter().map(|word| word == 1).collect()
            }
            _ => convolve(self, InstructionSet::default(), a, b),
        }
    }

    fn product_profile(&self) -> ProductProfile {
        ProductProfile::BINARY
    }

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[bool]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, bool>> {
        squaring(Self, InstructionSet::default(), degree, p, bits)
    }
}
