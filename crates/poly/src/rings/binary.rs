//! Polynomials over a ring of two elements: [`Gf2`], or a word ring modulo 2.

use dashu_int::ops::BitTest;
use linrec_ff::{Gf2, InstructionSet, Natural, ResidueRing, Ring};
use linrec_kernel::ladder::binary::{self, Density, PackedModulus};
use linrec_kernel::simd::CarrylessUnit;

use super::packing::{pack, unpack};
use crate::ladder::{Ladder, Report, Stopped};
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

/// `None` where a division by transforms is faster.
fn time(ladder: Ladder, degree: usize, density: Density, bits: usize) -> Option<f64> {
    let time = (ladder == Ladder::Squaring)
        .then(|| binary::power_time(CarrylessUnit::default(), 1, degree, density, bits))?;
    let by_transforms = || 2.0 * bits as f64 * ProductProfile::BINARY.product_time(degree);
    (degree <= PACKED_LADDER_DEGREE || time < by_transforms()).then_some(time)
}

/// [`CoefficientRing::packed_time`].
pub(super) fn ladder_time(ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
    time(ladder, degree, Density::full(degree), bits)
}

/// [`CoefficientRing::packed_time_for`], for [`Ladder::Squaring`].
pub(super) fn power_time<R: Ring>(ring: &R, p: &[R::Elem], bits: usize) -> Option<f64> {
    time(Ladder::Squaring, p.len() - 1, Density::of(p, &ring.zero()), bits)
}

/// [`CoefficientRing::packed_power`].
pub(super) fn power<R: Ring>(
    ring: &R,
    limit: InstructionSet,
    p: &[R::Elem],
    exponent: &Natural,
    report: Report<'_>,
) -> Option<Result<Vec<R::Elem>, Stopped>> {
    let (unit, degree) = (CarrylessUnit::new(limit), p.len() - 1);
    if degree > PACKED_LADDER_DEGREE {
        power_time(ring, p, exponent.bit_len())?;
    }
    let modulus = PackedModulus { unit, extension: None, poly: pack(ring, p), degree };
    Some(modulus.power(exponent, report).map(|power| unpack(ring, &power, 0, degree)))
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

    fn packed_time(&self, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
        ladder_time(ladder, degree, bits)
    }

    fn packed_time_for(&self, ladder: Ladder, p: &[bool], bits: usize) -> Option<f64> {
        (ladder == Ladder::Squaring).then(|| power_time(self, p, bits))?
    }

    fn packed_power(
        &self,
        p: &[bool],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<bool>, Stopped>> {
        power(self, InstructionSet::default(), p, exponent, report)
    }
}
