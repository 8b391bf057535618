//! The least index of a condition, against a scan of the terms.

use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use linrec::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, Unequal};
use linrec::text::{Reader, parse_condition, parse_integer};
use linrec::{
    Condition, Error, Factor, Integer, Integers, Options, Poly, Rationals, Recurrence, Ring,
    Sequence,
};
use proptest::prelude::*;

use crate::support::{config, iterate, modulo};

fn holds(comparison: Comparison, sign: Ordering) -> bool {
    match comparison {
        Less => sign.is_lt(),
        AtMost => sign.is_le(),
        Equal => sign.is_eq(),
        Unequal => sign.is_ne(),
        AtLeast => sign.is_ge(),
        Greater => sign.is_gt(),
    }
}

/// Stops a search that would spend its whole budget.
fn impatient() -> Options {
    let calls = AtomicUsize::new(0);
    Options::default().with_progress(move |_| match calls.fetch_add(1, Relaxed) {
        ..6000 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    })
}

fn find(formula: &str, condition: &str) -> Option<Integer> {
    let reader = Reader::new(&Rationals);
    let sequence = reader.lazy_formula(formula, None).unwrap();
    let condition = parse_condition(condition).unwrap();
    let read = condition
        .try_map(&mut |side| reader.combination(&sequence, &side.expression)?.expanded().cloned());
    read.unwrap().find(0, &Options::default()).unwrap()
}

proptest! {
    #![proptest_config(config(250))]

    /// It starts past the terms that are tested one by one.
    #[test]
    fn leaps_skip_no_index(
        factors in prop::collection::vec((prop::collection::vec(-2..3_i32, 1..4), 1..3_usize), 1..4),
        initial in prop::collection::vec(-9..9_i32, 20),
        comparison in prop::sample::select(&[Less, AtMost, Equal, Unequal, AtLeast, Greater][..]),
        (place, nudge) in (1100..1500_usize, -1..2_i32),
    ) {
        let factor = |(lower, power): &(Vec<i32>, _)| Factor::new(Poly::from_coeffs(&Integers, [lower, &[1][..]].concat()).unwrap(), *power);
        let rule = Recurrence::from_factors(&Integers, factors.iter().map(factor).collect()).unwrap();
        let sequence = Sequence::new(rule, Integers.elems(initial).unwrap()).unwrap();
        let terms = iterate(&sequence, 1700);
        let bound = &terms[place] + nudge;
        let difference = &sequence - Sequence::from_signature(&Integers, [1], [&bound]).unwrap();
        let found = Condition::Compare(difference, comparison).find(1100, &impatient());
        match ((1100..1700).find(|&n| holds(comparison, terms[n].cmp(&bound))), found) {
            (Some(expected), found) => prop_assert_eq!(found, Ok(Some(expected.into()))),
            (None, Ok(Some(later))) => prop_assert!(holds(comparison, sequence.term(later).unwrap().cmp(&bound))),
            (None, found) => prop_assert!(matches!(found, Ok(None) | Err(Error::Cancelled))),
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn residues_are_searched_through_their_period(
        modulus in prop_oneof![2..100_u64, Just(1 << 15), Just(3 << 13), 10_000..40_000_u64],
        [multiplier, increment, start, value] in prop::array::uniform4(any::<u16>().prop_map(u64::from)),
    ) {
        let (ring, options) = (modulo(modulus), Options::default());
        let step = |x: &u64| Some((multiplier * x + increment) % modulus);
        let terms = Vec::from_iter(std::iter::successors(Some(start % modulus), step).take(modulus as usize + 1));
        let signature = [multiplier as i64 + 1, -(multiplier as i64)];
        let generator = Sequence::from_signature(&ring, signature, &terms[..2]).unwrap();
        let place = |is_equal: bool| terms.iter().position(|&x| (x == value % modulus) == is_equal).map(Integer::from);
        prop_assert_eq!(generator.find(Equal, value, &options), Ok(place(true)));
        prop_assert_eq!(generator.find(Unequal, value, &options), Ok(place(false)));
    }
}

#[test]
fn far_indices_and_proofs_of_none() {
    for (formula, condition, expected) in [
        ("(n - 10^20)^2", "a(n) <= 0", "10^20"),
        ("(n - 10^20)^2 + 1", "a(n) <= 0", "none"),
        ("(n - 10^20)*2^n", "0 == a(n)", "10^20"),
        ("n", "a(n) > 10^300", "10^300 + 1"),
        ("floor(n/7)", "a(n) ≥ 10^20", "7*10^20"),
        ("floor(n/150)", "a(n) > 10^20", "150*(10^20 + 1)"),
        ("(1 + 1/10^9)^n", "a(n) >= 7", "1945910151"),
        ("Fibonacci(n)", "a(n) >= 10^9999", "47847"),
        ("(-0.999999)^n", "|a(n)| < 10^-6", "13815504"),
        ("2 - 2/2^n", "abs(a(n) - 2) = 1/2^700", "701"),
        ("2 - 2/2^n", "a(n) >= 2 or a(n) < 0", "none"),
        ("2^n + (-2)^n + 1", "a(n) < 1", "none"),
        ("n + n*(-1)^n", "10^30 < a(n) < 10^31", "5*10^29 + 2"),
        ("n^2", "a(n) > 10^30 and n = 3 (mod 5)", "10^15 + 3"),
        ("a(n) = 6/5*a(n-1) - a(n-2), a(0) = 1, a(1) = 3", "a(n) > 10", "none"),
        // Its roots are complex, and all its terms are odd.
        ("a(n) = a(n-1) - 2a(n-2), a(0) = 1, a(1) = 3", "a(n) = 0", "none"),
        ("n^2", "(a(n) > 50 or n < 0) and (a(n) is odd)", "9"),
        // It is about cos(n/10^12).
        ("x(n) = 2x(n-1) - (1 + 10^-24)*x(n-2), x(0) = x(1) = 1", "x(n) < 0", "1570796326795"),
    ] {
        assert_eq!(
            find(formula, condition),
            parse_integer(expected).ok(),
            "{formula}: {condition}"
        );
    }
}

#[test]
fn a_discrete_logarithm_takes_giant_steps() {
    let powers = Sequence::from_signature(&modulo(1_000_000_007), [5], [1]).unwrap();
    let value = powers.term(987_654_321).unwrap();
    assert_eq!(powers.find(Equal, value, &Options::default()), Ok(Some(987_654_321.into())));
    assert_eq!(powers.find(Less, value, &Options::default()), Err(Error::NoSizes));
}
