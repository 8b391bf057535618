use bytemuck::{cast_ref, cast_slice};
use dashu_int::ops::SquareRoot;
use linrec_ff::{ChaCha8Rng, InstructionSet, Integer, ResidueRing, Ring, SeedableRng};

use super::error::ROOT_ERROR;
use super::roots::{self, DEPTHS};
use super::*;
use crate::ntt::{SignedShift, SpectrumProduct, Transposition};
use crate::product::Convolution;

/// The fraction bits of the oracle for the roots.
const BITS: usize = 100;

type Point = [Integer; 2];

fn product([a, b]: &Point, [c, d]: &Point) -> Point {
    [(a * c - b * d) >> BITS, (a * d + b * c) >> BITS]
}

#[test]
fn every_root_is_within_its_bound() {
    let one = Integer::ONE << BITS;
    let halved =
        |[cos, _]: &Point| [&one + cos, &one - cos].map(|x| (x << (BITS - 1)).sqrt().into());
    let mut primitive = halved(&[Integer::ZERO, one.clone()]);
    for depth in 0..DEPTHS as u32 {
        primitive = halved(&primitive);
        let square = product(&primitive, &primitive);
        let (step, mut root) = (product(&square, &square), primitive.clone());
        for turns in 0..1_usize << depth {
            let node = turns.reverse_bits().unbounded_shr(usize::BITS - depth);
            let stored: &[[[f64; 4]; 2]; 3] = cast_ref(&roots::at_depth(depth)[node / 4]);
            let square = product(&root, &root);
            for (stored, exact) in stored.iter().zip([&root, &square, &product(&square, &root)]) {
                let [re, im] = [0, 1].map(|part| {
                    let scaled = (stored[part][node % 4] * 2_f64.powi(BITS as i32)) as i128;
                    (scaled - i128::try_from(&exact[part]).unwrap()) as f64
                });
                assert!(
                    re.hypot(im) <= ROOT_ERROR * 2_f64.powi(BITS as i32 - 53),
                    "{depth} {node}"
                );
            }
            root = product(&root, &step);
        }
    }
}

/// a·b − x·b·a′ at its full length, where a′ is a reversed, and a transposed product of that.
fn sums(ring: &ResidueRing, a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
    let (len, convolution) = (a.len() + b.len(), Convolution::new(ring, a.len() + b.len()));
    let reversed = convolution.image(&Vec::from_iter(a.iter().rev().copied()));
    let (count, a, b) = (a.len(), convolution.image(a), convolution.image(b));
    let sum = convolution.sum([a.times(&b), b.times(&reversed).negated().shifted()], len);
    let form = convolution.form_image(&sum);
    [convolution.sum_transposed([form.times(&b).shifted().negated()], count), sum]
}

#[test]
fn all_shapes_of_blocks_and_pieces_agree_with_the_primes() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let moduli: [u64; _] = [3, 1000, 65_521, 1_000_000_007, 1 << 40, (1 << 60) - 93, (1 << 63) - 1];
    for modulus in moduli {
        let ring = ResidueRing::new(modulus).unwrap();
        let by_primes = ring.with_instruction_set(InstructionSet::Portable);
        for len in [48, 64, 129, 190, 256, 320, 700, 1024, 1600, 2048, 5200, 8192, 25_000] {
            // The last two have pieces of one sign and of the greatest size, whose rounding is not sure.
            let (half, spread) = (modulus / 2, 0x3fff_7ffe_fffd_fffb_u64.reverse_bits());
            for constant in [None, Some(half), Some(ring.of_u64(spread))] {
                let [a, b] = [len / 2, len - len / 2].map(|len| {
                    Vec::from_iter((0..len).map(|_| constant.unwrap_or_else(|| ring.random(rng))))
                });
                assert!(sums(&ring, &a, &b) == sums(&by_primes, &a, &b), "{modulus} {len}");
            }
        }
    }
}

#[test]
fn a_sum_is_exact_up_to_its_bound_and_refused_beyond() {
    for len in [32, 1024, 1 << 16] {
        let Some(fourier) = Fourier::of_integers(InstructionSet::default(), len) else { return };
        let square = |size: u64| {
            let values =
                fourier.values(Transposition::Direct, len / 2, &mut |words| words.fill(size));
            let term =
                SpectrumProduct { left: &values, right: &values, by: SignedShift::default() };
            fourier.sum(Transposition::Direct, &[term])
        };
        let allows = |size: &u64| fourier.allows((size * size) as f64 * len as f64 / 2.0);
        let most = (1..).map(|k| k << 6).take_while(allows).last().unwrap() - 1;
        let triangle = (0..len).map(|k| most * most * (k + 1).min(len - 1 - k) as u64);
        assert!(cast_slice::<_, u64>(&square(most).unwrap()).iter().copied().eq(triangle), "{len}");
        assert!(square(most + 66).is_none());
    }
}

#[test]
fn random_residues_are_not_refused() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for modulus in [1_000_000_007, (1 << 60) - 93] {
        for len in [101, 1001, 100_001] {
            let (ring, limit) = (ResidueRing::new(modulus).unwrap(), InstructionSet::default());
            let Some(fourier) = Fourier::of_residues(limit, modulus, len) else { return };
            let values = fourier.values(Transposition::Direct, len / 2, &mut |words| {
                words.fill_with(|| ring.random(rng))
            });
            let term =
                SpectrumProduct { left: &values, right: &values, by: SignedShift::default() };
            assert!(fourier.sum(Transposition::Direct, &[term; 2]).is_some(), "{modulus} {len}");
        }
    }
}
