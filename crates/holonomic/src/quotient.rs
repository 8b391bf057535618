//! Rational functions of one variable, in lowest terms.

use std::ops::{Add, Mul, Neg};

use linrec::poly::Cofactors;
use linrec::{Integer, Integers, Poly, Rational, Rationals};
use num_integer::Integer as _;

use crate::definition::Polynomial;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quotient {
    pub(crate) numerator: Poly<Rationals>,
    /// It is monic.
    pub(crate) denominator: Poly<Rationals>,
}

pub(crate) fn whole(value: impl Into<Integer>) -> Rational {
    value.into().into()
}

/// Two polynomials without their gcd. The second is not 0.
fn coprime(a: &Poly<Rationals>, b: &Poly<Rationals>) -> [Poly<Rationals>; 2] {
    if b.is_constant() || a.degree() == Some(0) {
        return [a.clone(), b.clone()];
    }
    let Cofactors { first, second, .. } = a.cofactors(b).expect("one of them is not 0");
    [first, second]
}

impl Quotient {
    /// Of coprime polynomials.
    fn normalized(numerator: Poly<Rationals>, denominator: Poly<Rationals>) -> Self {
        match denominator.coeffs().last().filter(|&leading| *leading != whole(1)) {
            Some(leading) => {
                let scale = leading.recip();
                Self {
                    numerator: numerator.scaled(&scale),
                    denominator: denominator.scaled(&scale),
                }
            }
            None => Self { numerator, denominator },
        }
    }

    pub(crate) fn constant(value: Rational) -> Self {
        Poly::constant(&Rationals, value).into()
    }

    pub(crate) fn number(value: i8) -> Self {
        Self::constant(whole(value))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree()).unwrap_or(0)
    }

    /// `None` for 0.
    pub(crate) fn inverse(&self) -> Option<Self> {
        (!self.is_zero())
            .then(|| Self::normalized(self.denominator.clone(), self.numerator.clone()))
    }

    /// `None` for a negative power of 0.
    pub(crate) fn pow(&self, exponent: i32) -> Option<Self> {
        let count = exponent.unsigned_abs() as usize;
        let power = Self::normalized(self.numerator.pow(count), self.denominator.pow(count));
        if exponent < 0 { power.inverse() } else { Some(power) }
    }

    /// The function at slope·n + offset. The slope is not 0.
    pub(crate) fn composed(&self, slope: &Rational, offset: &Rational) -> Self {
        let composed = |p: &Poly<Rationals>| {
            let (mut coeffs, mut power) = (p.taylor_shift(offset).into_coeffs(), whole(1));
            for c in coeffs.iter_mut().skip(1) {
                power *= slope;
                *c *= &power;
            }
            Poly::new(&Rationals, coeffs)
        };
        Self::normalized(composed(&self.numerator), composed(&self.denominator))
    }

    /// The function at n + `steps`.
    pub(crate) fn shifted(&self, steps: impl Into<Integer>) -> Self {
        self.composed(&whole(1), &whole(steps))
    }

    /// The bits of its longest number.
    pub(crate) fn bits(&self) -> usize {
        let coeffs = self.numerator.coeffs().iter().chain(self.denominator.coeffs());
        coeffs.flat_map(|c| [c.numer(), c.denom()]).map(linrec::ff::bit_len).max().unwrap_or(0)
    }

    /// The numerators over the least common denominator, and that denominator, whose leading
    /// coefficient is positive.
    pub(crate) fn cleared(functions: &[&Self]) -> (Vec<Polynomial>, Polynomial) {
        let mut common = Poly::one(&Rationals);
        for Self { denominator, .. } in functions {
            if *denominator != common {
                let [_, further] = coprime(&common, denominator);
                common *= further;
            }
        }
        let over_common = |f: &&Self| match f.is_zero() {
            true => f.numerator.clone(),
            false => &f.numerator * (&common / &f.denominator),
        };
        let numerators: Vec<_> = functions.iter().map(over_common).collect();
        let coeffs = numerators.iter().chain([&common]).flat_map(Poly::coeffs);
        let scale = coeffs.fold(Integer::ONE, |scale, c| scale.lcm(c.denom()));
        let integral = |p: &Poly<Rationals>| {
            Poly::new(
                &Integers,
                p.coeffs().iter().map(|c| &scale / c.denom() * c.numer()).collect(),
            )
        };
        (numerators.iter().map(integral).collect(), integral(&common))
    }
}

impl From<Poly<Rationals>> for Quotient {
    fn from(numerator: Poly<Rationals>) -> Self {
        Self { numerator, denominator: Poly::one(&Rationals) }
    }
}

impl From<&Polynomial> for Quotient {
    fn from(p: &Polynomial) -> Self {
        Poly::new(&Rationals, p.coeffs().iter().cloned().map(whole).collect()).into()
    }
}

impl Add for &Quotient {
    type Output = Quotient;

    fn add(self, other: Self) -> Quotient {
        let [mine, theirs] = coprime(&self.denominator, &other.denominator);
        let numerator = &self.numerator * &theirs + &other.numerator * mine;
        let [numerator, denominator] = coprime(&numerator, &(&self.denominator * theirs));
        Quotient::normalized(numerator, denominator)
    }
}

impl Mul for &Quotient {
    type Output = Quotient;

    fn mul(self, other: Self) -> Quotient {
        let [a, d] = coprime(&self.numerator, &other.denominator);
        let [c, b] = coprime(&other.numerator, &self.denominator);
        Quotient::normalized(a * c, b * d)
    }
}

impl Neg for &Quotient {
    type Output = Quotient;

    fn neg(self) -> Quotient {
        Quotient { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}
