//! What the systems need of integer polynomials.

use linrec::{Integer, Integers, Poly};
use num_integer::Integer as _;

use crate::definition::Polynomial;
use crate::integers::log2;

pub(crate) fn constant(value: impl Into<Integer>) -> Polynomial {
    Poly::constant(&Integers, value.into())
}

/// p(about − n).
pub(crate) fn reflected(p: &Polynomial, about: &Integer) -> Polynomial {
    let mut coeffs = p.taylor_shift(about).into_coeffs();
    coeffs.iter_mut().skip(1).step_by(2).for_each(|c| *c = -&*c);
    Poly::new(&Integers, coeffs)
}

/// About log₂ of the largest size that p has up to `place`.
pub(crate) fn log_size(p: &Polynomial, place: &Integer) -> f64 {
    let terms = p.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero());
    terms.map(|(i, c)| log2(c) + i as f64 * log2(place)).fold(0.0, f64::max)
}

/// The quotient, if it is a polynomial with integer coefficients. The divisor is not 0.
pub(crate) fn quotient(dividend: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
    let (leading, lower) = divisor.coeffs().split_last()?;
    let mut rest = dividend.coeffs().to_vec();
    let mut digits = vec![Integer::ZERO; rest.len().saturating_sub(lower.len())];
    for (place, digit) in digits.iter_mut().enumerate().rev() {
        (*digit, rest[place + lower.len()]) = rest[place + lower.len()].div_rem(leading);
        rest[place..].iter_mut().zip(lower).for_each(|(r, c)| *r -= c * &*digit);
    }
    rest.iter().all(Integer::is_zero).then(|| Poly::new(&Integers, digits))
}

/// A nonzero polynomial as an integer times powers of primitive polynomials.
#[derive(Clone, Debug)]
pub(crate) struct Factored {
    pub(crate) content: Integer,
    pub(crate) powers: Vec<(Polynomial, usize)>,
}

impl Factored {
    pub(crate) fn new(p: &Polynomial) -> Result<Self, linrec::poly::Error> {
        let found = p.factor(&|_, _| Ok(()))?;
        let powers = found.factors.into_iter().map(|f| (f.base, f.multiplicity)).collect();
        Ok(Self { content: found.content, powers })
    }

    pub(crate) fn integer_roots(&self) -> impl Iterator<Item = Integer> {
        self.powers.iter().filter_map(|(base, _)| match base.coeffs() {
            [low, high] if high.is_one() => Some(-low),
            _ => None,
        })
    }
}
