use linrec_poly::convolution::Convolution;
use linrec_poly::ff::{ChaCha8Rng, InstructionSet, Rng, SeedableRng};
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

fn naive_sums<R: Ring>(
    ring: &R,
    values: &[R::Elem],
    weights: &[R::Elem],
    count: usize,
) -> Vec<R::Elem> {
    let sum = |i| {
        weights
            .iter()
            .zip(values.iter().skip(i))
            .fold(ring.zero(), |sum, (w, v)| ring.add(&sum, &ring.mul(w, v)))
    };
    (0..count).map(sum).collect()
}

fn check_operands<R: CoefficientRing>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    rng: &mut ChaCha8Rng,
) {
    let expected = naive_product(ring, a, b);
    assert_eq!(multiply(ring, a, b), expected);
    assert_eq!(multiply(ring, b, b), naive_product(ring, b, b));
    assert_eq!(karatsuba(ring, a, b), expected);
    assert_eq!(schoolbook(ring, a, b), expected);
    let multiplier = Multiplier::new(ring, b, a.len() >> (rng.next_u32() % 3));
    assert_eq!(multiplier.mul(a), expected);
    let values = elems(ring, rng.next_u32() as usize % (a.len() + b.len() + 9), rng);
    let sums = naive_sums(ring, &values, b, a.len());
    assert_eq!(multiplier.mul_transposed(&values, a.len()), sums);
    assert_eq!(middle_product(ring, &values, b, a.len()), sums);
}

fn check<R: CoefficientRing>(ring: &R, a_len: usize, b_len: usize, seed: u64) {
    let rng = &mut rng(seed);
    let (a, b) = (elems(ring, a_len, rng), elems(ring, b_len, rng));
    check_operands(ring, &a, &b, rng);
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn word_products_are_right(ring in word_ring(), a in length(1200), b in length(1200), seed: u64) {
        check(&ring, a, b, seed);
    }

    #[test]
    fn the_largest_residues_do_not_overflow(ring in word_ring(), a in length(700), b in length(700)) {
        let largest = ring.neg(&1);
        check_operands(&ring, &vec![largest; a], &vec![largest; b], &mut rng(0));
    }

    #[test]
    fn forms_merge_in_the_transform_domain(ring in word_ring(), half in length(700), seed: u64) {
        let (rng, len) = (&mut rng(seed), 2 * half + 2);
        let (values, factors) = (elems(&ring, len, rng), [(); 2].map(|()| elems(&ring, half + 1, rng)));
        let convolution = Convolution::new(&ring, len + 1);
        let (form, transforms) = (convolution.transform_form(&values), factors.each_ref().map(|f| convolution.transform(f)));
        let merged = convolution.form_of_halves(transforms.each_ref().map(|transformed| form.times(transformed)), len);
        let [even, odd] = factors.map(|factor| naive_sums(&ring, &values, &factor, half + 1));
        let expected: Vec<_> = even.into_iter().zip(odd).flat_map(<[u64; 2]>::from).collect();
        prop_assert_eq!(convolution.sum_transposed([merged.times(&convolution.transform(&[1]))], len), expected);
    }

    #[test]
    fn a_product_splits_in_the_transform_domain(ring in word_ring(), len in length(700), seed: u64) {
        let rng = &mut rng(seed);
        let [a, b, c] = [(); 3].map(|()| poly(&ring, len + 1, rng));
        let convolution = Convolution::new(&ring, 2 * len + 2);
        let [a_image, b_image, c_image] = [&a, &b, &c].map(|p| convolution.transform(p.coeffs()));
        let sum = [a_image.times(&b_image), a_image.times(&c_image).negated().shifted()];
        let halves = convolution.halves_of_sum(sum, 2 * len + 2);
        let expected = (&a * &b - (&a * &c).shifted_up(1)).into_padded(2 * len + 2);
        for (parity, half) in halves.iter().enumerate() {
            let coeffs: Vec<_> = expected.iter().copied().skip(parity).step_by(2).collect();
            let product = (Poly::new(&ring, coeffs) * &c).into_padded(2 * len + 1);
            prop_assert_eq!(convolution.mul(half, &c_image, 2 * len + 1), product);
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn other_rings_multiply_too(a in length(150), b in length(150), seed: u64) {
        check(&Gf2, 20 * a, 20 * b, seed);
        check(&Integers, a, b, seed);
        check(&Rationals, a, b, seed);
        check(&big_prime_field(), a, b, seed);
        check(&BigResidueRing::new(Integer::from(10).pow(100)).unwrap(), a, b, seed);
        check(&BigResidueRing::new(Integer::from(10).pow(400)).unwrap(), a / 3, b / 3, seed);
        check(&extension(2, &[1, 1, 0, 1]), a / 2, b / 2, seed);
        check(&extension(998_244_353, &[3, 0, 1]), a / 2, b / 2, seed);
        check(&Numeric::<std::num::Wrapping<u64>>::ring(0), a, b, seed);
    }
}

#[test]
fn all_small_shapes_are_right_on_every_instruction_set() {
    for level in InstructionSet::available() {
        let field = PrimeField::new(998_244_353).unwrap().with_instruction_set(level);
        (0..48 * 48).for_each(|shape| check(&field, shape / 48, shape % 48, 0));
    }
}

/// Too long for the quadratic oracle, so the product is checked at random points.
fn check_by_evaluation<R: CoefficientRing>(ring: &R, a_len: usize, b_len: usize) {
    let rng = &mut rng(3);
    let (a, b) = (monic(ring, a_len, rng), monic(ring, b_len, rng));
    let product = &a * &b;
    assert_eq!(product.degree(), Some(a_len + b_len));
    for point in elems(ring, 2, rng) {
        assert_eq!(product.eval(&point), ring.mul(&a.eval(&point), &b.eval(&point)));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn products_and_transposes_cross_tiles(ring in word_ring(), a in 3000..15_000_usize, b in length(15_000), seed: u64) {
        check_by_evaluation(&ring, a, b);
        let [x, factor, form] = [a, b + 1, a + b].map(|len| elems(&ring, len, &mut rng(seed ^ len as u64)));
        let transposed = middle_product(&ring, &form, &factor, a);
        prop_assert_eq!(ring.dot(&x, &transposed), ring.dot(&multiply(&ring, &x, &factor), &form));
    }
}

#[test]
fn long_products_are_right() {
    for level in InstructionSet::available() {
        for prime in [65_537, 998_244_353, 1_000_000_007, u64::MAX - 58] {
            let field = PrimeField::new(prime).unwrap().with_instruction_set(level);
            check_by_evaluation(&field, 70_001, 45_000);
            check_by_evaluation(&field, 100_000, 300);
        }
    }
    check_by_evaluation(&big_prime_field(), 5000, 4000);
}

#[test]
fn products_go_past_the_roots_of_unity() {
    check_by_evaluation(&PrimeField::new(998_244_353).unwrap(), 4_300_000, 4_200_000);
}

#[test]
fn long_binary_products_agree_with_packed_ones() {
    let rng = &mut rng(5);
    let [a, b] = [(); 2].map(|()| elems(&Gf2, 1 << 21, rng));
    let mut by_halves = multiply(&Gf2, &a[..1 << 20], &b);
    by_halves.resize((1 << 22) - 1, false);
    Gf2.add_slice(&mut by_halves[1 << 20..], &multiply(&Gf2, &a[1 << 20..], &b));
    assert!(multiply(&Gf2, &a, &b) == by_halves);
}

#[test]
fn fractions_multiply() {
    let fractions = |pairs: &[(i32, i32)]| {
        pairs.iter().map(|&(p, q)| Rational::new(p.into(), q.into())).collect::<Vec<_>>()
    };
    let (a, b) = (fractions(&[(1, 2), (-2, 3), (5, 1)]), fractions(&[(6, 1), (1, 4)]));
    assert_eq!(multiply(&Rationals, &a, &b), naive_product(&Rationals, &a, &b));
}

#[test]
fn different_rings_do_not_mix() {
    let [a, b] = [5, 7].map(|prime| Poly::x(&PrimeField::new(prime).unwrap()));
    let results = [
        a.checked_add(&b),
        a.checked_sub(&b),
        a.checked_mul(&b),
        a.gcd(&b),
        a.remainder(&b),
        a.div_series(&b, 1),
    ];
    assert!(results.iter().all(|result| *result == Err(Error::RingMismatch)));
    assert_eq!(Modulus::new(&a).unwrap().reduce(&b), Err(Error::RingMismatch));
    assert!(std::panic::catch_unwind(|| &a * &b).is_err());
    assert!(std::panic::catch_unwind(|| &a + &b).is_err());
}

#[test]
fn polynomials_print_as_they_are_typed() {
    let print = |coeffs: &[i32]| Poly::from_coeffs(&Integers, coeffs).unwrap().to_string();
    assert_eq!(print(&[]), "0");
    assert_eq!(print(&[-1, 0, 1, -1]), "-x^3+x^2-1");
    assert_eq!(print(&[1, -12]), "-12*x+1");
    let field = extension(3, &[1, 0, 1]);
    let sum = field.add(&field.generator(), &field.one());
    assert_eq!(
        Poly::new(&field, vec![field.one(), sum]).to_text("y", ToString::to_string),
        "(x+1)*y+1"
    );
}

#[test]
fn equal_polynomials_are_one_key() {
    let field = PrimeField::new(7).unwrap();
    let keys = [&[1, 2][..], &[8, -5, 7], &[2, 1]].map(|c| Poly::from_coeffs(&field, c).unwrap());
    assert_eq!(std::collections::HashSet::from(keys).len(), 2);
}

/// a·b − x·b·a′ at its full length, where a′ is a reversed, and a transposed product of that.
fn fourier_sums(ring: &ResidueRing, a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
    let (len, convolution) = (a.len() + b.len(), Convolution::new(ring, a.len() + b.len()));
    let reversed = convolution.transform(&Vec::from_iter(a.iter().rev().copied()));
    let (count, a, b) = (a.len(), convolution.transform(a), convolution.transform(b));
    let sum = convolution.sum([a.times(&b), b.times(&reversed).negated().shifted()], len);
    let form = convolution.transform_form(&sum);
    [convolution.sum_transposed([form.times(&b).shifted().negated()], count), sum]
}

#[test]
fn all_shapes_of_fourier_blocks_and_limbs_agree_with_the_primes() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let moduli: [u64; _] = [3, 1000, 65_521, 1_000_000_007, 1 << 40, (1 << 60) - 93, (1 << 63) - 1];
    for modulus in moduli {
        let ring = ResidueRing::new(modulus).unwrap();
        let by_primes = ring.with_instruction_set(InstructionSet::Portable);
        for len in [48, 64, 129, 190, 256, 320, 700, 1024, 1600, 2048, 5200, 8192, 25_000] {
            // The last two have limbs of one sign and of the greatest size, whose rounding is not sure.
            let (half, spread) = (modulus / 2, 0x3fff_7ffe_fffd_fffb_u64.reverse_bits());
            for constant in [None, Some(half), Some(ring.of_u64(spread))] {
                let [a, b] = [len / 2, len - len / 2].map(|len| {
                    Vec::from_iter((0..len).map(|_| constant.unwrap_or_else(|| ring.random(rng))))
                });
                assert!(
                    fourier_sums(&ring, &a, &b) == fourier_sums(&by_primes, &a, &b),
                    "{modulus} {len}"
                );
            }
        }
    }
}
