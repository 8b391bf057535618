//! Every method on every kind of sequence, whichever the planner would choose.

use std::sync::Arc;

use linrec_poly::ladder::Ladder;
use linrec_poly::{Factor, Integer, Poly, Rational, Rationals, Ring, rational};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{power, terms};
use crate::exact::{ExactRule, ExactSequence};
use crate::options::Options;
use crate::plan::exact::{ExactMethod, ExactRoute};

fn fraction() -> impl Strategy<Value = Rational> {
    (-6..=6_i32, prop_oneof![3 => Just(1_i32), 1 => 1..=12])
        .prop_map(|(p, q)| Rational::new(p.into(), q.into()))
}

/// Monic, and not divisible by x.
fn factor() -> impl Strategy<Value = Factor<Rationals>> {
    let constant = fraction().prop_filter("nonzero", |c| !Rationals.is_zero(c));
    (constant, vec(fraction(), 0..3), 1..4_usize).prop_map(|(constant, middle, multiplicity)| {
        let coeffs = [vec![constant], middle, vec![Rationals.one()]].concat();
        Factor::new(Poly::new(&Rationals, coeffs), multiplicity)
    })
}

fn methods(p: &Poly<Rationals>, index: usize, count: usize) -> Vec<ExactMethod> {
    let parts = rational::squarefree_parts(p.coeffs().to_vec(), p.coeffs().len());
    let parts: Arc<[_]> = parts.unwrap().unwrap().into();
    let mut methods = vec![ExactMethod::Walking { index }];
    let index = index as u64;
    for ladder in [Ladder::Squaring, Ladder::Halving] {
        methods.push(ExactMethod::Ladder { ladder, index });
        if count == 1 || ladder == Ladder::Squaring {
            methods.push(ExactMethod::Hermite { parts: parts.clone(), ladder, index });
        }
    }
    methods
}

/// The parts as they are stored, so that a fraction not in lowest terms shows.
fn raw(fractions: &[Rational]) -> Vec<(Integer, Integer)> {
    fractions.iter().cloned().map(Rational::into_raw).collect()
}

fn check(p: &Poly<Rationals>, initial: &[Rational], index: usize, count: usize) {
    let (order, options) = (initial.len(), Options::default());
    let rule = ExactRule::new(p.coeffs().to_vec());
    let mut expected = initial.to_vec();
    for start in 0..index + count {
        expected.push(-Rationals.dot(&expected[start..], &p.coeffs()[..order]));
    }
    let sequence = Arc::new(ExactSequence::new(rule.clone(), initial.to_vec()));
    for method in methods(p, index, count) {
        let route = ExactRoute { sequence: sequence.clone(), count, method };
        let found = terms(&route, &options).unwrap();
        assert_eq!(raw(&found), raw(&expected[index..][..count]), "{:?}", route.method);
    }

    let mut expected = Poly::one(&Rationals).into_padded(order);
    for _ in 0..index {
        expected.insert(0, Rationals.zero());
        let top = -expected.pop().unwrap();
        Rationals.add_scaled(&mut expected, p.coeffs(), &top);
    }
    let sequence = Arc::new(ExactSequence::impulse(rule));
    for method in methods(p, index, order) {
        let route = ExactRoute { sequence: sequence.clone(), count: order, method };
        assert_eq!(raw(&power(&route, &options).unwrap()), raw(&expected), "{:?}", route.method);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn all_methods_agree_with_the_definition(
        factors in vec(factor(), 1..3),
        initial in vec(fraction(), 18),
        index in 0..70_usize,
        count in prop_oneof![Just(1), 2..5_usize],
    ) {
        let p = Factor::product(&Rationals, &factors).unwrap();
        check(&p, &initial[..p.coeffs().len() - 1], index, count);
    }
}

#[test]
fn three_multiplicities_are_lowered_in_turn() {
    let factor = |coeffs: &[i32], m| Factor::new(Poly::from_coeffs(&Rationals, coeffs).unwrap(), m);
    let factors = [factor(&[-1, -1, 1], 2), factor(&[3, 2], 5), factor(&[-2, 0, 1, 4], 3)];
    let p = Factor::product(&Rationals, &factors).unwrap().monic().unwrap();
    check(&p, &Rationals.elems(1..=18).unwrap(), 45, 1);
}

#[test]
fn ladders_go_over_from_packed_digits_to_integers() {
    for coeffs in [&[-7, 1][..], &[-1, -1, 1], &[1000, -999, 1], &[9, -4, 0, 7, -30, 1]] {
        let p = Poly::from_coeffs(&Rationals, coeffs).unwrap();
        let initial = Rationals.elems(1..coeffs.len()).unwrap();
        for (index, count) in [(401, 1), (5000, 1), (1003, 2)] {
            check(&p, &initial, index, count);
        }
    }
}

#[test]
fn a_rule_with_many_taps_is_divided_by_its_inverse() {
    let coeffs = (0..70).map(|k| k * k % 5 + 1).chain([1]);
    let p = Poly::from_coeffs(&Rationals, coeffs).unwrap();
    check(&p, &Rationals.elems(0..70).unwrap(), 150, 2);
}
