//! Formulas as trees, built so that they have no `1*`, no `+ -` and no needless brackets.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Rational, Rationals, Ring};
use num_integer::Integer as _;

#[derive(Clone, Debug)]
pub(super) enum Expr {
    /// It is not negative.
    Number(Integer),
    /// A rounded number, without a sign.
    Decimal(String),
    /// n.
    Index,
    /// x, in a sum over roots.
    Root,
    /// A free constant.
    Constant(usize),
    Pi,
    Sqrt(Integer),
    /// cos or sin.
    Call(&'static str, Box<Expr>),
    /// It may have one summand, if that is negative.
    Sum(Vec<Summand>),
    Product(Vec<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    SumOverRoots {
        polynomial: Box<Expr>,
        body: Box<Expr>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Summand {
    pub(super) is_negative: bool,
    pub(super) size: Expr,
}

impl Expr {
    /// The sum of the terms, each with its own denominator.
    pub(super) fn sum(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut summands = Vec::new();
        for term in terms.into_iter().filter(|term| !term.is_zero()) {
            match term.into_summand() {
                Summand { is_negative, size: Self::Sum(inner) } => {
                    let signed =
                        |s: Summand| Summand { is_negative: s.is_negative ^ is_negative, ..s };
                    summands.extend(inner.into_iter().map(signed));
                }
                summand => summands.push(summand),
            }
        }
        match summands[..] {
            [] => Self::Number(Integer::ZERO),
            [Summand { is_negative: false, .. }] => summands.remove(0).size,
            _ => Self::Sum(summands),
        }
    }

    /// With b − a in place of −a + b.
    pub(super) fn plus_first(mut self) -> Self {
        if let Self::Sum(summands) = &mut self
            && let [Summand { is_negative: true, .. }, Summand { is_negative: false, .. }] =
                summands[..]
        {
            summands.swap(0, 1);
        }
        self
    }

    /// This to a fixed power.
    pub(super) fn raised_to(self, exponent: usize) -> Term {
        match exponent {
            0 => Term::one(),
            1 => self.into(),
            _ => Self::Power(self.into(), Self::Number(exponent.into()).into()).into(),
        }
    }

    /// This to the power n − `shift`.
    pub(super) fn raised_to_index(self, shift: &Integer) -> Term {
        if matches!(&self, Self::Number(base) if base.is_one()) {
            return Term::one();
        }
        Self::Power(self.into(), Self::index_less(shift).into()).into()
    }

    fn index_less(shift: &Integer) -> Self {
        Self::sum([Self::Index.into(), Term::number((-shift).into())])
    }

    fn product(number: Integer, mut factors: Vec<Self>) -> Self {
        if !number.is_one() || factors.is_empty() {
            factors.insert(0, Self::Number(number));
        }
        if factors.len() == 1 { factors.remove(0) } else { Self::Product(factors) }
    }
}

/// A product whose numbers are still gathered in one fraction.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) scalar: Rational,
    pub(super) factors: Vec<Expr>,
    pub(super) divisors: Vec<Expr>,
}

impl From<Expr> for Term {
    fn from(factor: Expr) -> Self {
        Self { factors: vec![factor], ..Self::one() }
    }
}

impl From<Term> for Expr {
    fn from(term: Term) -> Self {
        Self::sum([term])
    }
}

impl Term {
    pub(super) fn number(scalar: Rational) -> Self {
        Self { scalar, factors: Vec::new(), divisors: Vec::new() }
    }

    pub(super) fn one() -> Self {
        Self::number(Rationals.one())
    }

    /// cos and sin of `angle`·π·(n − `shift`).
    pub(super) fn waves(angle: Rational, shift: &Integer) -> [Self; 2] {
        let angle = Expr::from(Self::number(angle).times(Expr::Pi).times(Expr::index_less(shift)));
        ["cos", "sin"].map(|name| Expr::Call(name, angle.clone().into()).into())
    }

    pub(super) fn is_zero(&self) -> bool {
        self.scalar.numer().is_zero()
    }

    pub(super) fn is_negative(&self) -> bool {
        *self.scalar.numer() < Integer::ZERO
    }

    pub(super) fn scaled(self, factor: &Rational) -> Self {
        Self { scalar: Rationals.mul(&self.scalar, factor), ..self }
    }

    pub(super) fn negated(self) -> Self {
        Self { scalar: -self.scalar, ..self }
    }

    pub(super) fn times(mut self, other: impl Into<Self>) -> Self {
        let other = other.into();
        self.factors.extend(other.factors);
        self.divisors.extend(other.divisors);
        self.scaled(&other.scalar)
    }

    pub(super) fn over(self, other: Self) -> Self {
        self.times(Self {
            scalar: other.scalar.recip(),
            factors: other.divisors,
            divisors: other.factors,
        })
    }

    /// The sum of the terms over their common denominator.
    pub(super) fn over_common_denominator(terms: Vec<Self>) -> Self {
        Self::bracketed(terms, |_| Integer::ONE)
    }

    /// The sum of the terms, with their common factor and the sign of the first outside the bracket.
    pub(super) fn gathered(terms: Vec<Self>) -> Self {
        Self::bracketed(terms, |numerators| {
            let gcd = numerators.iter().fold(Integer::ZERO, |gcd, c| gcd.gcd(c));
            gcd * numerators[0].signum()
        })
    }

    fn bracketed(mut terms: Vec<Self>, outside: fn(&[Integer]) -> Integer) -> Self {
        terms.retain(|term| !term.is_zero());
        if terms.len() < 2 {
            return terms.pop().unwrap_or_else(|| Self::number(Rationals.zero()));
        }
        let scalars: Vec<_> = terms.iter().map(|term| term.scalar.clone()).collect();
        let ClearedFractions { numerators, denominator } = ClearedFractions::new(&scalars);
        let outside = outside(&numerators);
        let inside = terms.into_iter().zip(numerators);
        let inside = inside.map(|(term, c)| Self { scalar: (c / &outside).into(), ..term });
        let sum = Expr::sum(inside);
        Self { scalar: Rational::new(outside, denominator), ..sum.into() }
    }

    fn into_summand(self) -> Summand {
        let is_negative = self.is_negative();
        let (numerator, denominator) = self.scalar.into_raw();
        let above = Expr::product(numerator.unsigned_abs().into(), self.factors);
        if denominator.is_one() && self.divisors.is_empty() {
            return Summand { is_negative, size: above };
        }
        let below = Expr::product(denominator, self.divisors);
        Summand { is_negative, size: Expr::Quotient(above.into(), below.into()) }
    }
}
