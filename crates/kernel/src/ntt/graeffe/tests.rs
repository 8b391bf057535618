use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{Graeffe, Parity};
use crate::ntt::TransformPrime;
use crate::simd::{InstructionSet, Simd};

/// The largest prime that the transform takes, the usual one, and two whose blocks must grow.
const PRIMES: [u64; 4] = [1_073_741_441, 998_244_353, 7681, 193];

fn dot(p: u64, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    (pairs.map(|(a, b)| u128::from(a * b)).sum::<u128>() % u128::from(p)) as u64
}

/// It is quick if b is sparse.
fn naive_product(p: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len() + 1];
    for (i, &b) in b.iter().enumerate().filter(|&(_, &b)| b != 0) {
        product[i..].iter_mut().zip(a).for_each(|(sum, &a)| *sum = (*sum + a * b) % p);
    }
    product
}

fn naive_step(p: u64, a: &[u64], parity: Parity, q: &[u64]) -> Vec<u64> {
    let mirrored = Vec::from_iter(
        q.iter().enumerate().map(|(i, &c)| if i % 2 == 1 { (p - c) % p } else { c }),
    );
    let product = naive_product(p, a, &mirrored);
    product.into_iter().skip(parity as usize).step_by(2).take(q.len()).collect()
}

fn check(graeffe: &Graeffe, p: u64, [a, q, form]: &[Vec<u64>; 3], parity: Parity) {
    let len = q.len();
    let (top, bottom) = (graeffe.blocks(a), graeffe.blocks(q));
    let (u, v) = (naive_step(p, a, parity, q), naive_step(p, q, Parity::Even, q));
    let [next_top, next_bottom] = graeffe.step([(&top, parity), (&bottom, Parity::Even)], &bottom);
    let last = naive_step(p, &u, Parity::Odd, &v);
    assert_eq!(graeffe.step_to_coefficients((&next_top, Parity::Odd), &next_bottom, len), last);

    let on_u = graeffe.step_transposed(&graeffe.form(form), Parity::Odd, &next_bottom);
    let on_a = graeffe.form_values(graeffe.step_transposed(&on_u, parity, &bottom), len);
    let apply = |form: &[u64], to: &[u64]| dot(p, form.iter().copied().zip(to.iter().copied()));
    assert_eq!(apply(&on_a, a), apply(form, &last));

    let low = &naive_product(p, a, q)[..len - 1];
    let product = graeffe.low_product(top, &bottom, len - 1);
    assert_eq!(
        graeffe.step_to_coefficients((&product, parity), &bottom, len),
        naive_step(p, low, parity, q)
    );
}

#[test]
fn steps_and_their_transposes_are_right_in_every_shape() {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for simd in InstructionSet::available().map(Simd::new) {
        for (p, len) in
            PRIMES.into_iter().flat_map(|p| (1..34).map(move |k| (p, k * k + k % 2 * 63)))
        {
            let prime = TransformPrime::new(p.into()).unwrap();
            let Some(graeffe) = Graeffe::new(simd, prime, len) else {
                assert!(len > 8 * prime.longest_transform());
                continue;
            };
            let random = [(); 3].map(|()| Vec::from_iter((0..len).map(|_| rng.next_u64() % p)));
            check(&graeffe, p, &random, if len % 3 == 0 { Parity::Odd } else { Parity::Even });
        }
    }
}

#[test]
fn long_rows_are_right_when_threads_share_them() {
    let (rng, pool) = (
        &mut ChaCha8Rng::seed_from_u64(1),
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap(),
    );
    for simd in InstructionSet::available().map(Simd::new) {
        for (p, len) in
            [(998_244_353, 40_000), (998_244_353, 132_000), (65_537, 280_000), (12_289, 30_000)]
        {
            let graeffe = Graeffe::new(simd, TransformPrime::new(p.into()).unwrap(), len).unwrap();
            let [a, form] = [(); 2].map(|()| Vec::from_iter((0..len).map(|_| rng.next_u64() % p)));
            let mut q = vec![0; len];
            for place in [0, 1, len / 3, len / 2 + 5, len - 1] {
                q[place] = rng.next_u64() % p;
            }
            pool.install(|| check(&graeffe, p, &[a, q, form], Parity::Odd));
        }
    }
}

/// A polynomial within one block is all its own blocks, so their sums are as far from zero as can be.
#[test]
fn the_largest_sums_do_not_overflow() {
    let p = PRIMES[0];
    for simd in InstructionSet::available().map(Simd::new) {
        for (len, signs) in
            [100, 500, 1024].into_iter().flat_map(|len| (1..4).map(move |signs| (len, signs)))
        {
            let graeffe = Graeffe::new(simd, TransformPrime::new(p.into()).unwrap(), len).unwrap();
            let large = |mask: usize| {
                Vec::from_iter(
                    (0..len).map(|i| if i < 16 && mask >> (i % 2) & 1 == 1 { p - 1 } else { 0 }),
                )
            };
            for parity in [Parity::Even, Parity::Odd] {
                check(&graeffe, p, &[large(3), large(signs), vec![p - 1; len]], parity);
            }
        }
    }
}
