use linrec::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::*;

const COUNT: usize = 150;

fn first<R: CoefficientRing>(sequence: &Sequence<R>, offset: usize) -> Vec<R::Elem> {
    assert_eq!(*sequence.offset(), offset.into());
    iterate(sequence, COUNT)
}

/// With trailing zeros in the signature and further initial terms, which break the rule.
fn awkward(ring: ResidueRing) -> impl Strategy<Value = Sequence<ResidueRing>> {
    (vec((0..4_usize, 1..3_usize), 0..3), size(3), size(3), any::<u64>()).prop_map(
        move |(shape, zeros, extra, seed)| {
            let plain = sequence(&ring, &shape, zeros + extra, seed);
            let recurrence = Recurrence::from_characteristic(
                plain.recurrence().characteristic().shifted_up(zeros),
            );
            Sequence::new(recurrence.unwrap(), plain.initial_terms().to_vec()).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn two_sequences_combine((a, b) in word_ring().prop_flat_map(|ring| (awkward(ring), awkward(ring))), gap in size(9)) {
        let (ring, b) = (*a.ring(), b.with_offset(gap));
        let (a_terms, b_terms) = (iterate(&a, COUNT + gap), iterate(&b, COUNT));
        let termwise = |op: fn(&ResidueRing, &u64, &u64) -> u64| a_terms[gap..].iter().zip(&b_terms).map(|(a, b)| op(&ring, a, b)).collect::<Vec<_>>();
        prop_assert_eq!(first(&a.add(&b).unwrap(), gap), termwise(Ring::add));
        prop_assert_eq!(first(&b.termwise_product(&a).unwrap(), gap), termwise(Ring::mul));
        prop_assert_eq!(first(&a.convolution(&b).unwrap(), gap), &poly::schoolbook(&ring, &a_terms, &b_terms)[..COUNT]);
        prop_assert_eq!(a.add(&a).unwrap().order(), a.order());
        prop_assert_eq!(first(&a.add(&a).unwrap(), 0), first(&a.scaled(&2), 0));
    }

    #[test]
    fn one_sequence_transforms(a in word_ring().prop_flat_map(awkward), stride in size(100), start in size(20), from in size(30), to in size(COUNT - 1)) {
        let (ring, terms) = (*a.ring(), iterate(&a, COUNT * (stride + 1) + start));
        let total = |terms: &[u64]| terms.iter().fold(0, |sum, term| ring.add(&sum, term));
        prop_assert_eq!(first(&a.subsequence(stride as u64, start).unwrap(), 0), (0..COUNT).map(|n| terms[stride * n + start]).collect::<Vec<_>>());
        prop_assert_eq!(first(&a.partial_sums().unwrap(), 0), (0..COUNT).map(|n| total(&terms[..=n])).collect::<Vec<_>>());
        prop_assert_eq!(a.sum(from, to).unwrap(), total(terms.get(from..=to).unwrap_or_default()));
        prop_assert_eq!(a.clone().shifted(start).term(to).unwrap(), terms[to + start]);

        let GeneratingFunction { numerator, denominator } = a.generating_function();
        let scaled = Factor::new(-denominator, 1);
        prop_assert_eq!(first(&Sequence::from_generating_function(&-numerator, &[scaled]).unwrap(), 0), &terms[..COUNT]);
    }

    #[test]
    fn the_minimal_recurrence_is_the_guessed_one(a in word_field().prop_flat_map(awkward)) {
        let (minimal, guess) = (a.minimal().unwrap(), Sequence::guess(a.ring(), iterate(&a, COUNT)).unwrap());
        prop_assert_eq!(first(&minimal, 0), first(&a, 0));
        prop_assert_eq!(guess.spare, (COUNT - 2 * minimal.order()) as isize);
        prop_assert_eq!(guess.sequence, minimal);
    }

    #[test]
    fn monomials_are_right(ring in word_ring(), ratio in 0..5_u64, degree in size(60)) {
        let term = |n: usize| ring.mul(&ring.pow(&ring.of_u64(ratio), n as u64), &ring.pow(&ring.of_u64(n as u64), degree as u64));
        let monomial = Sequence::exponential_polynomial(&ring, &ratio, degree).unwrap();
        prop_assert_eq!(first(&monomial, 0), (0..COUNT).map(term).collect::<Vec<_>>());
        prop_assert_eq!(monomial.term(1_usize << 31).unwrap(), term(1 << 31));
    }
}

#[test]
fn operations_keep_the_past_only_where_there_is_one() {
    let fibonacci = Sequence::from_signature(&Rationals, [1, 1], [0, 1]).unwrap();
    let late = Sequence::from_signature(&Rationals, [2], [7, 1]).unwrap().with_offset(-3);
    assert_eq!(fibonacci.sum(-4, 3), Rationals.elem(3).map_err(Error::Ring));
    assert_eq!(fibonacci.termwise_product(&fibonacci).unwrap().term(-4), Ok(Rationals.of_u64(9)));
    assert_eq!(fibonacci.subsequence(2, -5).unwrap().term(-1), Ok(Rationals.of_u64(13)));
    assert_eq!(fibonacci.add(&late).unwrap().term(-3), Err(Error::NoPast { first: 0.into() }));
    assert_eq!(late.sum(-4, 0), Err(Error::Transient { holds_from: (-1).into() }));
}

#[test]
fn a_guess_tells_zeros_from_no_evidence() {
    let guess = |terms: &[u8]| {
        Sequence::guess(&Rationals, terms).map(|guess| (guess.sequence.order(), guess.spare))
    };
    assert_eq!(guess(&[]), Ok((0, 0)));
    assert_eq!(guess(&[0, 0, 0]), Ok((0, 3)));
    assert_eq!(guess(&[0, 0, 1]), Ok((3, -3)));
    assert_eq!(guess(&[1, 3, 9, 27, 80]), Ok((4, -3)));
    assert_eq!(Sequence::guess(&modulo(4), [2, 1]).unwrap().spare, -2);
}

#[test]
fn a_fraction_must_be_a_power_series() {
    let (ring, one) = (modulo(10), Poly::one(&modulo(10)));
    for denominator in [Poly::x(&ring), Poly::zero(&ring), Poly::x(&ring) + one.clone().scaled(&2)]
    {
        assert_eq!(
            Sequence::from_generating_function(&one, &[denominator.into()]),
            Err(Error::NotAPowerSeries)
        );
    }
}

#[test]
fn a_forcing_term_does_not_delay_where_the_rule_holds() {
    let holds_from =
        |formula| text::Reader::new(&modulo(101)).formula(formula).unwrap().holds_only_from();
    assert_eq!(holds_from("a(n) = 2a(n-1) + n, a(0) = 1, a(1) = 7"), Some(2.into()));
    assert_eq!(holds_from("a(n) = 2a(n-1) + n, a(0) = 1, a(1) = 3"), None);
}

#[test]
fn factors_stay_known_over_any_ring() {
    for ring in [modulo(998_244_353), modulo(1 << 32)] {
        let monomial = Sequence::exponential_polynomial(&ring, &3, 600).unwrap();
        let fibonacci = Sequence::from_signature(&ring, [1, 1], [0, 1]).unwrap();
        let shape = |sequence: &Sequence<_>| {
            let factors = sequence.recurrence().factors().into_iter();
            factors.map(|factor| (factor.base.degree(), factor.multiplicity)).collect::<Vec<_>>()
        };
        let [product, sparse] =
            [monomial.termwise_product(&fibonacci), monomial.subsequence(99, 5)];
        let (product, sparse) = (product.unwrap(), sparse.unwrap());
        assert_eq!([shape(&product), shape(&sparse)], [[(Some(2), 601)], [(Some(1), 601)]]);
        let far = |sequence: &Sequence<_>| sequence.term(123_456_789).unwrap();
        assert_eq!(far(&product), ring.mul(&far(&monomial), &far(&fibonacci)));
        assert_eq!(Ok(far(&sparse)), monomial.term(99 * 123_456_789_u64 + 5));
    }
}

#[test]
fn a_product_without_known_factors_over_each_kind_of_ring() {
    fn order_of_square<R: CoefficientRing>(ring: &R, order: usize) -> usize {
        let ones = || vec![ring.one(); order];
        let rule = Recurrence::from_signature_elems(ring, ones()).unwrap();
        let a = Sequence::new(rule, ones()).unwrap();
        let square = a.termwise_product(&a).unwrap();
        for index in [-5, 3000] {
            let term = a.term(index).unwrap();
            assert_eq!(square.term(index).unwrap(), ring.mul(&term, &term));
        }
        square.order()
    }
    assert_eq!(order_of_square(&Rationals, 3), 6);
    assert_eq!(order_of_square(&Integers, 3), 9);
    assert!(order_of_square(&modulo(1_000_000), 30) <= 30 * 31 / 2);
}
