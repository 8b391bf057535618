use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

fn check_shift<R: CoefficientRing>(ring: &R, len: usize, seed: u64) {
    let rng = &mut rng(seed);
    let (c, offset) = (poly(ring, len, rng), ring.random(rng));
    let mut by_horner = Vec::new();
    for coefficient in c.coeffs().iter().rev() {
        by_horner = naive_product(ring, &by_horner, &[offset.clone(), ring.one()]);
        by_horner.resize(by_horner.len().max(1), ring.zero());
        by_horner[0] = ring.add(&by_horner[0], coefficient);
    }
    assert_eq!(c.taylor_shift(&offset), Poly::new(ring, by_horner));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn shifts_match_horners_rule(ring in word_ring(), len in length(700), seed: u64) {
        check_shift(&ring, len, seed);
    }
}

#[test]
fn shifts_work_on_both_sides_of_the_characteristic() {
    for len in [192, 193, 194, 195] {
        check_shift(&ResidueRing::new(193).unwrap(), len, 1);
    }
    check_shift(&Rationals, 70, 2);
}
