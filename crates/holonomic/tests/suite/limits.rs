//! Refusals, progress and stopping.

use std::ops::ControlFlow;

use linrec::{Error as Shared, Integer, Options};
use linrec_holonomic::{Digits, Error, Exact, Holonomic, Modulo, Reading, Step};

use crate::support::*;

#[test]
fn a_singular_index_is_named_before_any_work() {
    let far = 10_i64.pow(15);
    let sequence = Case::new(&[&[-far, 1], &[-1], &[1]], &[], &[1, 2]).sequence();
    let (options, singular) = (&Options::default(), Error::Singular { index: far.into() });
    assert_eq!(sequence.term(far + 5, &Exact, options), Err(singular.clone()));
    assert_eq!(sequence.run(0, Some(1 << 60), &Digits(3), options).err(), Some(singular));
    assert_eq!(
        motzkin().sequence().term(-4, &Exact, options),
        Err(Error::Singular { index: (-1).into() })
    );
}

#[test]
fn a_pole_spoils_one_term_only() {
    let step = Step { matrix: vec![vec![poly(&[2])]], denominator: poly(&[1]) };
    let reading = Reading { weights: vec![poly(&[1])], denominator: poly(&[-3, 1]) };
    let sequence = Holonomic::new(step, reading, 0, vec![whole(1)]).unwrap();
    let (options, pole) = (&Options::default(), Error::Pole { index: 3.into() });
    assert_eq!(sequence.term(3, &Exact, options), Err(pole.clone()));
    assert_eq!(sequence.sum(4, 5, &Exact, options), Ok(whole(32)));
    assert_eq!(
        sequence.run(2, None, &Exact, options).unwrap().collect::<Vec<_>>(),
        [Ok(vec![whole(-4)]), Err(pole)]
    );
    assert_eq!(sequence.with_term(3, whole(100)).sum(2, 4, &Exact, options), Ok(whole(112)));
}

#[test]
fn harmonic_numbers_lose_and_regain_their_residues() {
    assert_eq!(residue(&harmonic(), 8, 3), Ok(2_u8.into()));
    for (index, modulus) in [(10, 3), (10_u64.pow(18), 3), (PRIME + 5, PRIME)] {
        assert_eq!(
            residue(&harmonic(), index, modulus),
            Err(Error::NoResidue { index: index.into() })
        );
    }
}

#[test]
fn a_term_that_cancels_has_the_right_digits() {
    // The rule is also that of n!, but these terms are 1000 − n.
    let mut case = Case::new(&[&[1], &[0, -1]], &[1000, -1002, 1], &[1000]);
    let options = &Options::default();
    assert_eq!(case.sequence().term(1000, &Digits(5), options).unwrap().to_string(), "0");
    assert_eq!(case.sequence().term(2005, &Digits(3), options).unwrap().to_string(), "-1.01e+3");
    case.initial[0] = whole(1001);
    assert_eq!(
        case.sequence().term(1000, &Digits(5), options).unwrap().to_string(),
        "4.0239e+2567"
    );
}

#[test]
fn too_much_is_refused() {
    let (options, far) = (&Options::default(), Integer::from(10).pow(18));
    let refusal = factorial().sequence().term(10_u64.pow(12), &Exact, options);
    let Err(Error::Linrec(Shared::AnswerTooLarge { digits })) = refusal else {
        panic!("{refusal:?}")
    };
    assert!((11e12..12e12).contains(&digits.to_f64().value()));
    let long_prime = Integer::from(2).pow(127) - 1;
    assert!(matches!(residue(&motzkin(), far.clone(), long_prime), Err(Error::TooSlow { .. })));
    assert!(matches!(
        motzkin().sequence().term(far, &Digits(5), options),
        Err(Error::TooSlow { .. })
    ));
    let endless = Integer::ONE << 20_000_000;
    assert!(matches!(residue(&central_binomial(), endless.clone(), 7), Err(Error::TooSlow { .. })));
    assert_eq!(residue(&factorial(), endless, 7), Ok(0_u8.into()));
    let frugal = &Options::default().with_memory_limit(1 << 20);
    let refusal = motzkin().sequence().term(10_000_000, &Exact, frugal);
    assert!(matches!(refusal, Err(Error::Linrec(Shared::NotEnoughMemory { .. }))));
}

#[test]
fn long_work_stops_on_request() {
    let options = &Options::default().with_progress(|progress| match progress.total {
        ..2000 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    let (sequence, stopped) = (apery().sequence(), Some(Error::Linrec(Shared::Cancelled)));
    assert_eq!(sequence.term(10_000_000, &Exact, options).err(), stopped);
    assert_eq!(sequence.term(100_000_000, &Digits(9), options).err(), stopped);
    let modulo = &Modulo::new((1_u64 << 61) - 1).unwrap();
    assert_eq!(sequence.term(10_u64.pow(13), modulo, options).err(), stopped);
    let (far, seven) = (Integer::ONE << 100_000, &Modulo::new(7).unwrap());
    assert_eq!(central_binomial().sequence().term(far, seven, options).err(), stopped);
    assert_eq!(factorial().sequence().term(10_000_000, &Exact, options).err(), stopped);
}
