//! The integers and the rationals.

use linrec_kernel::Error;
use num_traits::{One, Zero};
use rand_chacha::rand_core::Rng;

use crate::number::{Integer, Natural, Rational};
use crate::ring::{Field, Ring};

/// The ring Z, with elements of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

/// The field Q, with elements of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// Small, because every bit of a random choice is carried through the whole computation.
fn small_random(rng: &mut dyn Rng) -> Integer {
    (rng.next_u32() as i8).into()
}

impl Ring for Integers {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn of_u64(&self, n: u64) -> Integer {
        n.into()
    }

    fn of_integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn to_rational(&self, a: &Integer) -> Option<Rational> {
        Some(a.clone().into())
    }

    fn random(&self, rng: &mut dyn Rng) -> Integer {
        small_random(rng)
    }
}

// Most fractions that occur are integers, and those skip the gcds of a general operation.
impl Ring for Rationals {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        Rational::zero()
    }

    fn one(&self) -> Rational {
        Rational::one()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        if a.is_integer() && b.is_integer() { (a.numer() + b.numer()).into() } else { a + b }
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        if a.is_integer() && b.is_integer() { (a.numer() - b.numer()).into() } else { a - b }
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if a.is_integer() && b.is_integer() { (a.numer() * b.numer()).into() } else { a * b }
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn is_field(&self) -> bool {
        true
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    /// Fractions are in lowest terms. Their own `==` recurses along a continued fraction.
    fn equal(&self, a: &Rational, b: &Rational) -> bool {
        a.numer() == b.numer() && a.denom() == b.denom()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Rational) -> bool {
        a.is_one()
    }

    fn of_u64(&self, n: u64) -> Rational {
        Integer::from(n).into()
    }

    fn of_integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn of_rational(&self, fraction: &Rational) -> Result<Rational, Error> {
        Ok(fraction.clone())
    }

    fn to_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }

    fn random(&self, rng: &mut dyn Rng) -> Rational {
        small_random(rng).into()
    }

    fn dot(&self, a: &[Rational], b: &[Rational]) -> Rational {
        let (mut whole, mut fractions) = (Integer::ZERO, None);
        for (a, b) in a.iter().zip(b) {
            match a.is_integer() && b.is_integer() {
                true => whole += a.numer() * b.numer(),
                false => fractions = Some(fractions.map_or_else(|| a * b, |sum| sum + a * b)),
            }
        }
        match fractions {
            Some(fractions) if whole.is_zero() => fractions,
            Some(fractions) => fractions + Rational::from(whole),
            None => whole.into(),
        }
    }

    /// One by one: an inverse is free here, and running products would grow.
    fn batch_inv(&self, values: &[Rational]) -> Option<Vec<Rational>> {
        values.iter().map(|value| self.inv(value)).collect()
    }
}

impl Field for Rationals {}
