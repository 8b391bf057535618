//! Well-known sequences, and the oracle.

use linrec::{BigResidueRing, Integer, Integers, Natural, Options, Poly, Rational, Ring};
use linrec_holonomic::{Error, Holonomic, Modulo, Polynomial, Rule};

pub(crate) const PRIME: u64 = 998_244_353;

pub(crate) fn poly(coeffs: &[i64]) -> Polynomial {
    Poly::from_coeffs(&Integers, coeffs).unwrap()
}

pub(crate) fn whole(n: impl Into<Integer>) -> Rational {
    n.into().into()
}

/// A rule, with its terms from the index 0 on.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) rule: Rule,
    pub(crate) initial: Vec<Rational>,
}

impl Case {
    pub(crate) fn new(coefficients: &[&[i64]], forcing: &[i64], initial: &[i64]) -> Self {
        let coefficients = coefficients.iter().map(|coeffs| poly(coeffs)).collect();
        let initial = initial.iter().map(|&term| whole(term)).collect();
        Self { rule: Rule { coefficients, forcing: poly(forcing) }, initial }
    }

    /// The sequence, which has the term 5/3 at each singular index below 100.
    pub(crate) fn sequence(&self) -> Holonomic {
        let indices = (self.initial.len()..100).map(Integer::from);
        let singular = indices.filter(|n| self.rule.coefficients[0].eval(n).is_zero());
        let later = singular.map(|n| (n, whole(5) / whole(3)));
        Holonomic::from_rule(&self.rule, 0, self.initial.clone(), later).unwrap()
    }

    /// Its first `count` terms, by steps on numerators over one denominator. They are not in lowest terms.
    pub(crate) fn terms(&self, count: usize) -> Vec<Rational> {
        let (mut terms, order) = (self.initial.clone(), self.rule.coefficients.len() - 1);
        let mut bottom: Integer = terms.iter().map(Rational::denom).product();
        let mut tops: Vec<_> =
            terms.iter().rev().map(|t| &bottom / t.denom() * t.numer()).collect();
        for n in (terms.len()..count).map(Integer::from) {
            let (leading, lower) = self.rule.coefficients.split_first().unwrap();
            let known: Integer = lower.iter().zip(&tops).map(|(p, top)| p.eval(&n) * top).sum();
            let (top, divisor) = match leading.eval(&n) {
                divisor if divisor.is_zero() => (5 * &bottom, 3.into()),
                divisor => (self.rule.forcing.eval(&n) * &bottom - known, divisor),
            };
            tops.iter_mut().chain([&mut bottom]).for_each(|c| *c *= &divisor);
            terms.push(Rational::new_raw(top.clone(), bottom.clone()));
            tops.insert(0, top);
            tops.truncate(order);
        }
        terms
    }
}

pub(crate) fn factorial() -> Case {
    Case::new(&[&[1], &[0, -1]], &[], &[1])
}

pub(crate) fn central_binomial() -> Case {
    Case::new(&[&[0, 1], &[2, -4]], &[], &[1])
}

pub(crate) fn harmonic() -> Case {
    Case::new(&[&[0, 1], &[0, -1]], &[1], &[0])
}

pub(crate) fn derangements() -> Case {
    Case::new(&[&[1], &[1, -1], &[1, -1]], &[], &[1, 0])
}

pub(crate) fn motzkin() -> Case {
    Case::new(&[&[2, 1], &[-1, -2], &[3, -3]], &[], &[1, 1])
}

pub(crate) fn delannoy() -> Case {
    Case::new(&[&[0, 1], &[3, -6], &[-1, 1]], &[], &[1, 3])
}

pub(crate) fn apery() -> Case {
    Case::new(&[&[0, 0, 0, 1], &[5, -27, 51, -34], &[-1, 3, -3, 1]], &[], &[1, 5])
}

/// The residue of a fraction that need not be in lowest terms, if it has one.
pub(crate) fn reduce(term: &Rational, modulus: &Integer) -> Option<Natural> {
    let ring = BigResidueRing::new(modulus).unwrap();
    ring.of_rational(term).or_else(|_| ring.of_rational(&term.reduced())).ok()
}

pub(crate) fn residue(
    case: &Case,
    index: impl Into<Integer>,
    modulus: impl Into<Integer>,
) -> Result<Natural, Error> {
    case.sequence().term(index.into(), &Modulo::new(modulus.into())?, &Options::default())
}
