//! The ways in which Rust programs pass indices, skip terms and combine sequences.

use std::hash::{BuildHasher, RandomState};

use linrec::*;
use proptest::prelude::*;

use crate::support::*;

fn fibonacci<R: CoefficientRing>(ring: &R) -> Sequence<R> {
    Sequence::from_signature(ring, [1, 1], [0, 1]).unwrap()
}

/// A caller's own index.
#[derive(Clone)]
struct Ten;

impl IntoInteger for Ten {
    fn into_integer(self) -> Integer {
        10.into()
    }
}

#[test]
fn an_index_may_be_a_value_or_a_reference() -> Result<(), Error> {
    fn generic(sequence: &Sequence<ResidueRing>, index: impl IntoInteger) -> Result<u64, Error> {
        sequence.term(index)
    }
    let (f, ten) = (fibonacci(&modulo(1000)), Integer::from(10));
    let as_pointer: fn(&Sequence<ResidueRing>, u8) -> Result<u64, Error> = Sequence::term;
    let terms = [
        f.term(10)?,
        f.term(&ten)?,
        f.term(ten.as_ubig().unwrap())?,
        f.term(Ten)?,
        f.term(&Ten)?,
        generic(&f, &Ten)?,
        as_pointer(&f, 10)?,
        f.sum(&ten, 10)?,
        f.clone().with_offset(&ten).term(20)?,
        f.clone().shifted(&ten).term(0)?,
        f.subsequence(2, &ten)?.term(0)?,
        f.terms_from(&ten)?.next().unwrap(),
        f.recurrence().power_of_x(&ten)?[1],
    ];
    assert_eq!(terms, [55; 13]);
    let solver = Solver::new(f.recurrence());
    assert_eq!(solver.term(&f, &ten)?, 55);
    assert_eq!(solver.terms_at(&f, std::slice::from_ref(&ten))?, [55]);
    assert_eq!(solver.terms_at(&f, [9, 10].iter())?, [34, 55]);
    Ok(())
}

#[cfg(feature = "num-bigint")]
#[test]
fn the_numbers_of_num_bigint_go_in_and_come_out() -> Result<(), Error> {
    use linrec::ff::ToNumBigint;
    use num_rational::BigRational;

    for text in
        ["0", "128", "-128", "-18446744073709551616/3", "340282366920938463463374607431768211457/2"]
    {
        let theirs: BigRational = text.parse().unwrap();
        let ours = Rationals.elem(&theirs)?;
        assert_eq!((ours.to_string().as_str(), &ours.to_num_bigint()), (text, &theirs));
        let (f, index) = (fibonacci(&modulo(1000)), theirs.numer());
        assert_eq!(f.term(index)?, f.term(ours.numer())?);
        assert_eq!(index.magnitude().into_natural().to_num_bigint(), *index.magnitude());
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn skipping_gives_the_terms_that_walking_does(
        ring in word_ring(),
        (order, extra) in (size(200), 0..3_usize),
        skips in prop::collection::vec(size(12_000), 1..5),
        count in prop::option::of(0..20_000_u64),
        seed: u64,
    ) {
        let rng = &mut rng(seed);
        let rule = Recurrence::from_signature_elems(&ring, elems(&ring, order, rng)).unwrap();
        let sequence = Sequence::new(rule.clone(), elems(&ring, order + extra, rng)).unwrap();
        let mut skipping = match count {
            Some(count) => Solver::new(&rule).run(&sequence, seed % 300, count).unwrap(),
            None => sequence.terms(),
        };
        let mut walking = skipping.clone();
        for skip in skips {
            let walked = (0..=skip).map(|_| walking.next()).reduce(|_, term| term).flatten();
            prop_assert_eq!(skipping.nth(skip), walked);
            prop_assert_eq!(skipping.size_hint(), walking.size_hint());
            prop_assert_eq!(skipping.next(), walking.next());
        }
    }
}

#[test]
fn skipping_reaches_what_walking_never_would() {
    let (f, far) = (fibonacci(&modulo(1_000_000_007)), usize::MAX);
    let at = |steps: u8| f.term(Integer::from(far) * steps).unwrap();
    assert!(f.terms().step_by(far).take(3).eq([0, 1, 2].map(at)));
    assert_eq!(f.terms().nth(far), Some(at(1)));

    let naturals = Sequence::from_signature(&Integers, [2, -1], [0, 1]).unwrap();
    assert!(naturals.terms().skip(far - 1).take(2).eq([far - 1, far].map(Integer::from)));
    let mut too_large = fibonacci(&Integers).terms();
    assert_eq!((too_large.nth(far), too_large.next()), (None, None));
}

#[test]
fn guesses_over_the_integers() {
    let guess = Sequence::guess(&Integers, [0, 1, 1, 2, 3, 5]).unwrap();
    assert_eq!((guess.sequence, guess.spare), (fibonacci(&Integers), 2));
    assert_eq!(Sequence::guess(&Integers, [0, 0]).unwrap().sequence.order(), 0);
    assert_eq!(Sequence::guess(&Integers, [16, 8, 4, 2, 1]), Err(Error::FractionalRecurrence));
}

#[test]
fn operators_act_term_by_term() {
    let ring = modulo(101);
    let (f, g) = (fibonacci(&ring), Sequence::from_signature(&ring, [3], [1]).unwrap());
    let (sum, difference) = (&f + &g, &f - &g);
    let mut twice = -&difference;
    twice += &sum;
    twice -= f.clone();
    for n in [0, 1, 2, 1000] {
        let [f, g, sum, difference, twice] =
            [&f, &g, &sum, &difference, &twice].map(|sequence| sequence.term(n).unwrap());
        assert_eq!(
            [sum, difference, twice],
            [f + g, 101 + f - g, 101 + 2 * g - f].map(|a| a % 101)
        );
    }

    let (a, b) = (sum.recurrence().characteristic(), Poly::from_coeffs(&ring, [5, 7]).unwrap());
    assert_eq!((&a / &b, &a % &b), (a.quotient(&b).unwrap(), a.remainder(&b).unwrap()));
}

#[test]
fn the_method_add_is_not_hidden_by_the_trait() {
    use std::ops::Add;
    let (f, foreign) = (fibonacci(&modulo(7)), fibonacci(&modulo(11)));
    assert_eq!(f.add(&foreign), Err(poly::Error::RingMismatch.into()));
    assert_eq!(Add::add(&f, &f), f.scaled(&2));
}

#[test]
fn a_huge_power_of_a_constant_denominator_is_refused() {
    let series = |constant: i32| {
        let denominator =
            Factor::new(Poly::from_coeffs(&Rationals, [constant]).unwrap(), usize::MAX);
        Sequence::from_generating_function(&Poly::one(&Rationals), &[denominator])
    };
    assert!(matches!(series(2), Err(Error::AnswerTooLarge { .. })));
    assert_eq!(series(-1).unwrap().initial_terms(), Rationals.elems([-1]).unwrap());
}

/// The continued fractions of neighbouring ratios of Fibonacci numbers agree to their last place.
/// `Rational`'s own `==` and `Hash` recurse once for each place, and overflow this stack.
#[test]
fn long_fractions_are_compared_and_hashed_on_a_small_stack() {
    let f: Vec<_> = fibonacci(&Integers).terms_from(20_000).unwrap().take(3).collect();
    let ratios = [0, 1].map(|n| Rational::new_raw(f[n + 1].clone(), f[n].clone()));
    fn assert_differ<T: PartialEq + Clone>([a, b]: [T; 2]) {
        assert!(a != b && a == a.clone());
    }
    let compare = move || {
        let each = ratios.each_ref();
        let polys = each.map(|c| Poly::constant(&Rationals, c.clone()));
        let hasher = RandomState::new();
        assert_ne!(hasher.hash_one(&polys[0]), hasher.hash_one(&polys[1]));
        assert_eq!(hasher.hash_one(&polys[0]), hasher.hash_one(polys[0].clone()));
        assert_differ(polys.clone().map(Factor::from));
        assert_differ(each.map(|c| Recurrence::from_signature(&Rationals, [c]).unwrap()));
        assert_differ(each.map(|c| Sequence::from_signature(&Rationals, [1], [c]).unwrap()));
        assert_differ(each.map(|c| text::Reader::new(&Rationals).with_constant("c", c.clone())));
        let context = linrec_tangle::Tangler::new(&Poly::x(&Rationals), 1).unwrap();
        assert_differ(each.map(|c| context.power_of_x(0).scaled(c)));
        assert_differ(
            each.map(|c| linrec_transpose::Matrix::from_rows(&Rationals, 1, &[vec![c.clone()]])),
        );
        assert_differ(each.map(|c| {
            linrec_transpose::Program::record(&Rationals, 1, |tape, x| vec![tape.scale(x[0], c)])
        }));
        let conflict = format!("a(n) = a(n-1), a(0) = {}, a(0) = {}", each[0], each[1]);
        let refusal = text::Reader::new(&Rationals).formula(&conflict).err().unwrap();
        assert_eq!(refusal.kind(), text::TextErrorKind::InitialValues);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(compare).unwrap().join().unwrap();
}
