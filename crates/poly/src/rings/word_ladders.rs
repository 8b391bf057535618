//! Which packed ladder a word modulus has.

use dashu_int::ops::BitTest;
use linrec_ff::{Natural, ResidueRing};
use linrec_kernel::ladder::word::{
    CosetResidue, Cosets, WideHalving, halves_on_vectors, short_halving, short_squaring,
};
use linrec_kernel::ladder::{HalvingLadder, SquaringLadder, climb};
use linrec_kernel::ntt::TransformPrime;
use linrec_kernel::thresholds::VECTOR_HALVING_DEGREE;

use super::binary;
use crate::dense::Poly;
use crate::ladder::power_by_products;
use crate::product::{CoefficientRing, multiply_normalized};
use crate::thresholds::{
    FEWEST_COSET_SQUARINGS, SMALLEST_COSET_DEGREE, WORD_HALVING_DEGREE, WORD_SQUARING_DEGREE,
};

/// Up to this degree no transform can win, and none is looked at.
const FEWEST_WIDE_DEGREE: usize = 16;

/// [`CoefficientRing::squaring_ladder`].
pub(super) fn squaring(
    ring: ResidueRing,
    degree: usize,
    p: Option<&[u64]>,
    bits: usize,
) -> Option<SquaringLadder<'static, u64>> {
    if ring.modulus() == 2 {
        return binary::squaring(ring, ring.instruction_set(), degree, p, bits);
    }
    if degree >= SMALLEST_COSET_DEGREE && ring.product_profile().has_own_transform(2 * degree + 2) {
        return on_cosets(ring, degree, bits);
    }
    // Vectors, or the many primes of a transform, put off the point where whole products win.
    let is_middling = (1 << 31..1 << 63).contains(&ring.modulus());
    let most = if is_middling { WORD_SQUARING_DEGREE } else { 5 * WORD_SQUARING_DEGREE / 4 };
    (degree <= most).then(|| short_squaring(*ring.as_ref(), degree, bits))
}

/// The bits of an exponent that are left once the power has reached the degree.
fn squarings(degree: usize, bits: usize) -> usize {
    bits.saturating_sub(degree.ilog2() as usize)
}

/// The ladder in the domain of a prime's own transform, if the exponent is long enough to repay the way in.
fn on_cosets(
    ring: ResidueRing,
    degree: usize,
    bits: usize,
) -> Option<SquaringLadder<'static, u64>> {
    let (profile, steps) = (ring.product_profile(), squarings(degree, bits));
    let (element, product) = (profile.element_time(), profile.product_time(degree));
    let time = steps as f64 * (100.0 * element + 0.55 * product) + 1000.0 * element + 7.0 * product;
    // A root of P among the points leaves the job to whole products, which take three times as long.
    let risk = degree as f64 / ring.modulus() as f64;
    (steps >= FEWEST_COSET_SQUARINGS).then(|| {
        SquaringLadder::new((1.0 + 3.0 * risk) * time, move |p: &[u64], exponent, report| {
            let (p, steps) =
                (Poly::from_normalized(&ring, p.to_vec()), squarings(degree, exponent.bit_len()));
            let Some(mut residue) = coset_residue(&p, exponent >> steps) else {
                return power_by_products(&p, exponent, report);
            };
            drop(p);
            climb(exponent, steps, report, |bit| residue.square(bit))?;
            let mut coeffs = residue.into_coeffs();
            coeffs.resize(degree, 0);
            Ok(coeffs)
        })
    })
}

/// A low power of x modulo `p`, unless `p` vanishes on the first coset.
fn coset_residue(p: &Poly<ResidueRing>, exponent: Natural) -> Option<CosetResidue> {
    let ring = p.ring();
    let cosets =
        Cosets::new(ring.as_ref().simd(), TransformPrime::new(ring.modulus())?, p.degree()?)?;
    let start =
        Poly::from_normalized(ring, cosets.vanishing()).shifted_up(exponent.try_into().ok()?);
    CosetResidue::new(cosets, p.coeffs(), start.remainder(p).ok()?.coeffs())
}

/// [`CoefficientRing::halving_ladder`].
pub(super) fn halving(
    ring: ResidueRing,
    degree: usize,
    bits: usize,
) -> Option<HalvingLadder<'static, u64>> {
    let modulus = *ring.as_ref();
    let has_own_transform = || ring.product_profile().has_own_transform(degree / 8 + 1);
    // Many primes take longer to repay than the limbs of a Fourier transform do.
    let most =
        if ring.modulus() > 1 << 63 { 3 * WORD_HALVING_DEGREE / 2 } else { WORD_HALVING_DEGREE };
    let is_short = degree <= most
        || degree <= VECTOR_HALVING_DEGREE && halves_on_vectors(&modulus) && !has_own_transform();
    let short = is_short.then(|| short_halving(modulus, degree, bits));
    let wide = (degree > FEWEST_WIDE_DEGREE && !has_own_transform())
        .then(|| WideHalving::new(modulus, degree))
        .flatten();
    let wide = wide.map(|wide| {
        HalvingLadder::new(
            bits as f64 * wide.step_time(),
            move |p: &[u64], initial, index, report| {
                let denominator = Vec::from_iter(p.iter().rev().copied());
                let mut numerator = multiply_normalized(&ring, initial, &denominator[..degree]);
                numerator.truncate(degree);
                wide.term(numerator, denominator, index, report)
            },
        )
    });
    short.into_iter().chain(wide).min_by(|a, b| a.time.total_cmp(&b.time))
}
