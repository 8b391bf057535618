//! Exact values. Nearly all of them are small integers, which take no allocation.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::{BitTest, DivEuclid, SquareRoot, UnsignedAbs};
use linrec_kernel::integer::multiply_integers as times;
use linrec_poly::{Integer, Rational, Rationals, Ring};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::constant::{Surd, check_number, fraction_digits, power_digits};
use linrec_syntax::{Fault, Span, TextError};
use num_integer::Integer as _;

use super::error::{Flow, Unread, fault, stop};

/// Roots that agree with an integer to this many bits beyond their own size may cancel unseen.
const MOST_SPARE_BITS: usize = 1 << 12;

#[derive(Clone, Debug)]
pub(super) enum Number {
    Small(i64),
    /// Any other fraction.
    Large(Arc<Rational>),
    /// A sum of square roots that is not known to be rational.
    Surd(Arc<Surd<Rational>>),
}

use Number::{Large, Small};

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        match i64::try_from(value.numer()) {
            Ok(small) if value.is_integer() => Small(small),
            _ => Large(value.into()),
        }
    }
}

impl From<&Integer> for Number {
    #[inline]
    fn from(value: &Integer) -> Self {
        i64::try_from(value).map_or_else(|_| Large(Rational::from(value.clone()).into()), Small)
    }
}

impl From<Integer> for Number {
    fn from(value: Integer) -> Self {
        Rational::from(value).into()
    }
}

impl From<Surd<Rational>> for Number {
    fn from(value: Surd<Rational>) -> Self {
        match value.is_rational() {
            true => value.coefficient(&Integer::ONE).into(),
            false => Self::Surd(value.into()),
        }
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Small(a), Small(b)) => a == b,
            (Large(a), Large(b)) => Rationals.equal(a, b),
            (Self::Surd(a), Self::Surd(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Small(value) => value.hash(state),
            Large(value) => value.numer().hash(state),
            Self::Surd(_) => {}
        }
    }
}

/// What the syntax crate computes needs a place for its errors.
pub(super) fn placeless<T>(job: impl FnOnce(Span) -> Result<T, TextError>) -> Flow<T> {
    job(Span::of("")).map_err(stop)
}

impl Number {
    pub(super) fn rational(&self) -> Flow<Cow<'_, Rational>> {
        match self {
            Small(value) => Ok(Cow::Owned(Integer::from(*value).into())),
            Large(value) => Ok(Cow::Borrowed(value)),
            Self::Surd(_) => Err(fault(Fault::Irrational)),
        }
    }

    pub(super) fn is_integer(&self) -> bool {
        matches!(self, Small(_)) || matches!(self, Large(value) if value.is_integer())
    }

    pub(super) fn integer(&self) -> Flow<Integer> {
        if self.is_integer() {
            Ok(self.rational()?.numer().clone())
        } else {
            Err(fault(Fault::NotInteger))
        }
    }

    fn surd(&self) -> Surd<Rational> {
        match self {
            Small(value) => Surd::rational(Integer::from(*value).into()),
            Large(value) => Surd::rational(Rational::clone(value)),
            Self::Surd(value) => Surd::clone(value),
        }
    }

    /// The lengths of its numerator and its denominator in words, where 1 has none.
    pub(super) fn words(&self) -> [u64; 2] {
        let of = |value: &Rational| {
            [value.numer().bit_len() + 63, value.denom().bit_len() + 62]
                .map(|bits| bits as u64 / 64)
        };
        match self {
            Small(_) => [1, 0],
            Large(value) => of(value),
            Self::Surd(value) => {
                value.0.values().map(of).fold([32, 0], |a, b| [a[0] + b[0], a[1] + b[1]])
            }
        }
    }

    pub(super) fn plus(&self, other: &Self, is_minus: bool) -> Flow<Self> {
        let (Ok(a), Ok(b)) = (self.rational(), other.rational()) else {
            let mut sum = self.surd();
            for (radicand, part) in other.surd().0 {
                sum.add(radicand, &if is_minus { -part } else { part });
            }
            return placeless(|span| sum.checked(span)).map(Self::from);
        };
        let join = |a: &Integer, b: &Integer| if is_minus { a - b } else { a + b };
        if a.is_integer() && b.is_integer() {
            return Ok(join(a.numer(), b.numer()).into());
        }
        // As in Knuth's 4.5.1, no gcd is longer than the shorter denominator.
        let common = a.denom().gcd(b.denom());
        let (left, right) = (a.denom() / &common, b.denom() / &common);
        let above = join(&checked_product(a.numer(), &right)?, &checked_product(b.numer(), &left)?);
        let cancelled = common.gcd(&above);
        let below = checked_product(&left, &(b.denom() / &cancelled))?;
        Ok(Rational::new_raw(above / cancelled, below).into())
    }

    pub(super) fn times(&self, other: &Self) -> Flow<Self> {
        let (Ok(a), Ok(b)) = (self.rational(), other.rational()) else {
            return placeless(|span| self.surd().times(&other.surd(), span)).map(Self::from);
        };
        let ([p, q], [r, s]) = (coprime(a.numer(), b.denom()), coprime(b.numer(), a.denom()));
        Ok(Rational::new_raw(checked_product(&p, &r)?, checked_product(&q, &s)?).into())
    }

    pub(super) fn over(&self, other: &Self) -> Flow<Self> {
        match (self.rational(), other.rational()) {
            _ if *other == Small(0) => Err(fault(Fault::DivisionByZero)),
            // A whole quotient is common, and takes no gcd.
            (Ok(a), Ok(b)) if a.is_integer() && b.is_integer() => {
                let (quotient, rest) = a.numer().div_rem(b.numer());
                if rest.is_zero() {
                    return Ok(quotient.into());
                }
                let common = b.numer().gcd(&rest) * b.numer().signum();
                Ok(Rational::new_raw(a.numer() / &common, b.numer() / common).into())
            }
            (_, Ok(b)) => self.times(&b.recip().into()),
            _ => self.times(&other.power(&Integer::NEG_ONE)?),
        }
    }

    pub(super) fn power(&self, exponent: &Integer) -> Flow<Self> {
        let Ok(base) = self.rational() else {
            return placeless(|span| self.surd().power(exponent, span)).map(Self::from);
        };
        placeless(|span| check_number(power_digits(fraction_digits(&base), exponent), span))?;
        let raised = |part| {
            square_and_multiply(Integer::ONE, part, &exponent.unsigned_abs(), checked_product)
        };
        let power = Rational::new_raw(raised(base.numer())?, raised(base.denom())?);
        match *exponent < Integer::ZERO {
            true if *self == Small(0) => Err(fault(Fault::DivisionByZero)),
            true => Ok(power.recip().into()),
            false => Ok(power.into()),
        }
    }

    /// The floor of self/divisor.
    pub(super) fn floor_over(&self, divisor: &Self) -> Flow<Self> {
        match (self.rational(), divisor.rational()) {
            _ if *divisor == Small(0) => Err(fault(Fault::DivisionByZero)),
            (Ok(a), Ok(b)) => {
                Ok(times(a.numer(), b.denom()).div_floor(&times(a.denom(), b.numer())).into())
            }
            _ => match self.over(divisor)? {
                Self::Surd(roots) => floor_of_roots(&roots).map(Self::from),
                fraction => fraction.floor_over(&Small(1)),
            },
        }
    }

    pub(super) fn compare(&self, other: &Self) -> Flow<Ordering> {
        Ok(match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => match self.plus(other, true)? {
                Self::Surd(roots) => {
                    floor_of_roots(&roots)?.cmp(&Integer::ZERO).then(Ordering::Greater)
                }
                difference => difference.rational()?.numer().cmp(&Integer::ZERO),
            },
        })
    }
}

fn checked_product(a: &Integer, b: &Integer) -> Flow<Integer> {
    let digits = (a.bit_len() + b.bit_len()) as f64 * std::f64::consts::LOG10_2;
    placeless(|span| check_number(digits, span)).map(|()| times(a, b))
}

/// A numerator and a positive denominator without their common factor.
fn coprime<'n>(above: &'n Integer, below: &'n Integer) -> [Cow<'n, Integer>; 2] {
    match Some(below).filter(|below| !below.is_one()).map(|below| below.gcd(above)) {
        Some(common) if !common.is_one() => [above, below].map(|part| Cow::Owned(part / &common)),
        _ => [above, below].map(Cow::Borrowed),
    }
}

/// Each part is taken to more and more bits, until no integer lies within the error of their sum.
fn floor_of_roots(roots: &Surd<Rational>) -> Flow<Integer> {
    if roots.0.keys().any(|radicand| *radicand < Integer::ZERO) {
        return Err(stop(Span::of("").error(Unread::NotReal)));
    }
    let size: usize =
        roots.0.values().map(|part| part.numer().bit_len() + part.denom().bit_len()).sum();
    let mut bits = 16;
    while bits <= 2 * size + MOST_SPARE_BITS {
        let scaled = |(radicand, part): (&Integer, &Rational)| {
            let root = ((Integer::from(part.numer().sqr()) * radicand) << (2 * bits)).sqrt();
            (root * part.numer().signum()).div_euclid(part.denom())
        };
        let (sum, error) = (roots.0.iter().map(scaled).sum::<Integer>(), 2 * roots.0.len());
        let [low, high] = [&sum - error, sum + error].map(|end| end >> bits);
        if low == high {
            return Ok(low);
        }
        bits *= 2;
    }
    Err(fault(Fault::Parts))
}
