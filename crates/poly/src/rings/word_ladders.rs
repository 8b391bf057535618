//! Which packed ladder a word modulus has.

use dashu_int::ops::BitTest;
use linrec_ff::{Natural, ResidueRing, Ring};
use linrec_kernel::ladder::word::{CosetResidue, Cosets, WideHalving, halving, squaring};
use linrec_kernel::ladder::{Ladder, climb};
use linrec_kernel::ntt::TransformPrime;
use linrec_kernel::thresholds::VECTOR_HALVING_DEGREE;
use linrec_kernel::{Report, Stopped};

use super::binary;
use crate::dense::Poly;
use crate::product::{CoefficientRing, multiply_normalized};
use crate::thresholds::{
    FEWEST_COSET_SQUARINGS, SMALLEST_COSET_DEGREE, WORD_HALVING_DEGREE, WORD_SQUARING_DEGREE,
};

/// A prime this many times the degree seldom puts a root of P among the points of a transform.
const RARE_ROOT: u128 = 64;

/// Up to this degree no transform can win, and none is looked at.
const FEWEST_WIDE_DEGREE: usize = 16;

fn squares_on_cosets(ring: &ResidueRing, degree: usize) -> bool {
    degree >= SMALLEST_COSET_DEGREE && ring.product_profile().has_own_transform(2 * degree + 2)
}

fn squares_by_dots(ring: &ResidueRing, degree: usize) -> bool {
    // Vectors, or the many primes of a transform, put off the point where whole products win.
    let most = if (1 << 31..1 << 63).contains(&ring.modulus()) {
        WORD_SQUARING_DEGREE
    } else {
        5 * WORD_SQUARING_DEGREE / 4
    };
    degree <= most && !squares_on_cosets(ring, degree)
}

/// The packed forms of Bostan and Mori's method.
enum Halving<'a> {
    Quadratic,
    Wide(WideHalving<'a>),
}

/// The faster form, with its time for a bit, unless products of whole polynomials are faster still.
fn faster_halving(ring: &ResidueRing, degree: usize) -> Option<(Halving<'_>, f64)> {
    let has_own_transform = || ring.product_profile().has_own_transform(degree / 8 + 1);
    // Many primes take longer to repay than the limbs of a Fourier transform do.
    let most =
        if ring.modulus() > 1 << 63 { 3 * WORD_HALVING_DEGREE / 2 } else { WORD_HALVING_DEGREE };
    let is_quadratic = degree <= most
        || degree <= VECTOR_HALVING_DEGREE
            && halving::has_vectors(ring.as_ref())
            && !has_own_transform();
    let quadratic =
        is_quadratic.then(|| (Halving::Quadratic, halving::step_time(ring.as_ref(), degree)));
    let wide = (degree > FEWEST_WIDE_DEGREE && !has_own_transform())
        .then(|| WideHalving::new(ring.as_ref(), degree))
        .flatten();
    let wide =
        wide.map(|wide| (wide.step_time(), wide)).map(|(time, wide)| (Halving::Wide(wide), time));
    quadratic.into_iter().chain(wide).min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The bits of an exponent that are left once the power has reached the degree.
fn squarings(degree: usize, bits: usize) -> usize {
    bits.saturating_sub(degree.ilog2() as usize)
}

pub(super) fn time(ring: &ResidueRing, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
    let profile = ring.product_profile();
    let element = profile.element_time();
    match ladder {
        Ladder::Halving => Some(bits as f64 * faster_halving(ring, degree)?.1),
        Ladder::Squaring if ring.modulus() == 2 => binary::ladder_time(ladder, degree, bits),
        Ladder::Squaring if squares_by_dots(ring, degree) => {
            Some(bits as f64 * squaring::step_time(ring.as_ref(), degree))
        }
        Ladder::Squaring => {
            let is_likely = ring.modulus() > RARE_ROOT * degree as u128;
            (squares_on_cosets(ring, degree) && is_likely).then(|| {
                let product = profile.product_time(degree);
                let step = 100.0 * element + 0.55 * product;
                squarings(degree, bits) as f64 * step + 1000.0 * element + 7.0 * product
            })
        }
    }
}

pub(super) fn power(
    ring: &ResidueRing,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Option<Result<Vec<u64>, Stopped>> {
    if ring.modulus() == 2 {
        return binary::power(ring, ring.instruction_set(), p, exponent, report);
    }
    let degree = p.len() - 1;
    if degree == 1 {
        // From the lowest bit, the products need not wait for each other.
        return Some(halving::term(ring.as_ref(), p, &[1], exponent, report).map(|c| vec![c]));
    }
    if squares_by_dots(ring, degree) {
        return Some(squaring::power(ring.as_ref(), p, exponent, report));
    }
    let bits = squarings(degree, exponent.bit_len());
    if !squares_on_cosets(ring, degree) || bits < FEWEST_COSET_SQUARINGS {
        return None;
    }
    let cosets = Cosets::new(ring.as_ref().simd(), TransformPrime::new(ring.modulus())?, degree)?;
    let start = Poly::from_normalized(ring, cosets.vanishing())
        .shifted_up((exponent >> bits).try_into().ok()?)
        .remainder(&Poly::from_normalized(ring, p.to_vec()));
    let mut residue = CosetResidue::new(cosets, p, start.ok()?.coeffs())?;
    Some(climb(exponent, bits, report, |bit| residue.square(bit)).map(|()| {
        let mut coeffs = residue.into_coeffs();
        coeffs.resize(degree, ring.zero());
        coeffs
    }))
}

pub(super) fn term(
    ring: &ResidueRing,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Option<Result<u64, Stopped>> {
    Some(match faster_halving(ring, initial.len())?.0 {
        Halving::Quadratic => halving::term(ring.as_ref(), p, initial, index, report),
        Halving::Wide(ladder) => {
            let denominator = Vec::from_iter(p.iter().rev().copied());
            let mut numerator = multiply_normalized(ring, initial, &denominator[..initial.len()]);
            numerator.truncate(initial.len());
            ladder.term(numerator, denominator, index, report)
        }
    })
}
