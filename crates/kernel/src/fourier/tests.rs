use bytemuck::{cast_ref, cast_slice};
use dashu_int::ops::SquareRoot;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::error::ROOT_ERROR;
use super::roots::{self, DEPTHS};
use super::*;
use crate::big::Integer;
use crate::ntt::{SignedShift, SpectrumProduct, Transposition};
use crate::simd::InstructionSet;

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

#[test]
fn a_sum_is_exact_up_to_its_bound_and_refused_beyond() {
    let transforms = |len| InstructionSet::on_each(|limit| Fourier::of_integers(limit, len));
    for fourier in [32, 1024, 1 << 16].into_iter().flat_map(transforms) {
        let len = fourier.len();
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
            for fourier in
                InstructionSet::on_each(|limit| Fourier::of_residues(limit, modulus, len))
            {
                let values = fourier.values(Transposition::Direct, len / 2, &mut |words| {
                    words.fill_with(|| rng.next_u64() % modulus)
                });
                let term =
                    SpectrumProduct { left: &values, right: &values, by: SignedShift::default() };
                assert!(
                    fourier.sum(Transposition::Direct, &[term; 2]).is_some(),
                    "{modulus} {len}"
                );
            }
        }
    }
}
