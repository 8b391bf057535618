use linrec_kernel::integer::{combine_integers, halve_integers};
use linrec_poly::ff::{ChaCha8Rng, Rng};
use linrec_poly::rational::{IntegerRemainders, word_primes};
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

/// Random bytes, or runs of the ones that make the longest carries.
fn integer(bytes: usize, rng: &mut ChaCha8Rng) -> Integer {
    let mut digits = vec![0; bytes];
    match rng.next_u32() % 4 {
        0 => digits.fill(0xff),
        1 => digits.iter_mut().skip(3).step_by(4).for_each(|digit| *digit = 0x80),
        _ => rng.fill_bytes(&mut digits),
    }
    let magnitude = Integer::from(Natural::from_le_bytes(&digits));
    if rng.next_u32().is_multiple_of(2) { magnitude } else { -magnitude }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn products_match_dashu(a in length(60_000), b in length(60_000), seed: u64) {
        let rng = &mut rng(seed);
        let (a, b) = (integer(a, rng), integer(b, rng));
        prop_assert!(multiply_integers(&a, &b) == &a * &b);
        prop_assert!(multiply_integers(&a, &a) == &a * &a);
    }

    #[test]
    fn polynomials_with_long_coefficients_multiply(lens in [1..90_usize, 1..90_usize], bytes in length(300), seed: u64) {
        let rng = &mut rng(seed);
        let [a, b] = lens.map(|len| (0..len).map(|i| integer(bytes >> (i % 3), rng)).collect::<Vec<_>>());
        prop_assert!(multiply(&Integers, &a, &b) == naive_product(&Integers, &a, &b));
    }

    #[test]
    fn a_halving_takes_half_of_each_product(lens in [0..40_usize, 1..40_usize], bytes in length(300), parity in 0..2_usize, seed: u64) {
        let rng = &mut rng(seed);
        let [n, q] = lens.map(|len| (0..len).map(|i| integer(bytes >> (i % 3), rng)).collect::<Vec<_>>());
        let half = |f: &[Integer], parity| Vec::from_iter(f.iter().skip(parity).step_by(2).cloned());
        let mirrored = Vec::from_iter(q.iter().zip([1, -1].into_iter().cycle()).map(|(c, sign)| c * sign));
        let expected = [(&n, parity), (&q, 0)].map(|(f, parity)| half(&naive_product(&Integers, f, &mirrored), parity));
        let lens = expected.each_ref().map(Vec::len);
        let shares_transforms = lens[1] >= 5 && linrec_kernel::simd::FloatLanes::new(Default::default()).is_some();
        let low_product = |a: &[Integer], b: &[Integer], len| {
            assert!(!shares_transforms, "the Fourier transform has refused");
            Ok(Poly::new(&Integers, naive_product(&Integers, a, b)).truncated(len).into_padded(len))
        };
        prop_assert!(halve_integers([n, q], parity, lens, &low_product) == Ok(expected));
    }

    #[test]
    fn short_multiples_sum_in_one_pass(count in 0..9_i32, bytes in length(3000), is_largest: bool, seed: u64) {
        let (rng, most) = (&mut rng(seed), (1 << 30) / count.max(1));
        let values = Vec::from_iter((0..count).map(|i| integer(bytes >> (i / 6), rng)));
        let mut weight = |value: &Integer| if is_largest { value.sign() * most } else { rng.next_u32() as i32 % most };
        let terms = Vec::from_iter(values.iter().map(|value| (weight(value), value)));
        prop_assert!(combine_integers(&terms) == terms.iter().map(|&(weight, value)| weight * value).sum::<Integer>());
    }

    #[test]
    fn decimals_match_dashu(bytes in length(100_000), seed: u64) {
        let number = integer(bytes, &mut rng(seed));
        prop_assert!(to_decimal(&number) == number.to_string());
    }
}

#[test]
fn long_runs_of_zeros_and_nines_print() {
    let power = Integer::from(10).pow(90_000);
    assert!(to_decimal(&(&power - 1)) == "9".repeat(90_000));
    assert!(to_decimal(&power) == format!("1{}", "0".repeat(90_000)));
    let sparse = (Integer::ONE << 400_000) + 1;
    assert!(to_decimal(&sparse) == sparse.to_string());
}

#[test]
fn residues_give_back_integers_of_either_sign() {
    let numbers = [0, 1, -1, i128::from(u64::MAX), -i128::from(u64::MAX)].map(Integer::from);
    let mut known = IntegerRemainders::default();
    word_primes().take(3).for_each(|field| known.push(&field, &field.elems(&numbers).unwrap()));
    assert!(known.residues().iter().map(|residue| known.balanced(residue)).eq(numbers));
}
