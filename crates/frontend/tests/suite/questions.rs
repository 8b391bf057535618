use linrec::{Algorithm, Integer, Options, Rational};
use linrec_frontend::{AnyRing, Reader, Spelling, Value};

use crate::support::{modulo, text};

#[test]
fn every_method_agrees_with_iteration_in_every_ring() {
    let (small, big) = (modulo(1019), modulo(Integer::from(2).pow(127) - 1));
    let above = |base: &AnyRing| base.extension(&text("t^2+1")).unwrap();
    for (ring, c) in [
        (above(&small), "t"),
        (above(&big), "t"),
        (small, "3"),
        (big, "3"),
        (AnyRing::exact(), "3"),
    ] {
        let gf = text(&format!("1/((1-{c}*x-x^3)^4*(1+x))"));
        let sequence = Reader::new(ring).generating_function(&gf).unwrap();
        let run = sequence.terms(Integer::ZERO, Some(303), &Options::default()).unwrap();
        let expected: Vec<_> = run.skip(300).map(Result::unwrap).collect();
        for &algorithm in Algorithm::ALL {
            let options = &algorithm.into();
            assert_eq!(sequence.term(300.into(), options).unwrap(), expected[0], "{algorithm}");
            let far = sequence.terms(300.into(), Some(3), options).unwrap();
            assert_eq!(far.map(Result::unwrap).collect::<Vec<_>>(), expected, "{algorithm}");
        }
    }
}

#[test]
fn elements_give_their_values() {
    let half = |ring| {
        let sequence = Reader::new(ring).formula(&text("(1/2)^n"), None).unwrap();
        Spelling::Plain.value(sequence.term(1.into(), &Options::default()).unwrap())
    };
    let large = Integer::from(10).pow(30);
    assert_eq!(half(AnyRing::exact()), Value::Number(Rational::new(1.into(), 2.into())));
    assert_eq!(half(modulo(7)), Value::Number(Integer::from(4).into()));
    assert_eq!(half(modulo(&large * 2 - 1)), Value::Number(large.into()));
    assert_eq!(
        half(modulo(7).extension(&text("t^2+1")).unwrap()),
        Value::Polynomial(vec![4.into()])
    );
}
