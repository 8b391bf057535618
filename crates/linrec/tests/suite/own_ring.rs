//! Rings from outside the workspace.

use std::ops::{Add, Div, Mul, Sub};

use linrec::*;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::methods::check_near;
use crate::support::*;

#[test]
fn an_outside_type_works_through_the_adapter() {
    check_near(
        &sequence(&Numeric::<BigRational>::field(), &[(1, 3), (1, 1)], 0, 0)
            .scaled(&BigRational::new(1.into(), 3.into())),
        12,
        3,
    );
}

/// GF(251), knowing only what a field must.
#[derive(Clone, Debug, PartialEq)]
struct Bytes;

impl Ring for Bytes {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        ((u16::from(*a) + u16::from(*b)) % 251) as u8
    }

    fn sub(&self, a: &u8, b: &u8) -> u8 {
        self.add(a, &(251 - b))
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        (u16::from(*a) * u16::from(*b) % 251) as u8
    }

    fn characteristic(&self) -> Natural {
        251_u8.into()
    }

    fn inv(&self, a: &u8) -> Option<u8> {
        (*a != 0).then(|| self.pow(a, 249))
    }

    fn is_field(&self) -> bool {
        true
    }
}

impl CoefficientRing for Bytes {}

#[test]
fn a_few_methods_make_a_field() {
    assert_eq!(ff::check_laws(&Bytes, 0), Ok(()));
    check_near(&sequence(&Bytes, &[(2, 20), (3, 7), (9, 1)], 0, 1), 700, 100);
}

#[test]
fn a_field_of_unknown_size_does_without_roots() {
    let power = sequence(&Bytes, &[(1, 251)], 0, 1);
    let by = |algorithm| Solver::with_options(power.recurrence(), algorithm).term(&power, u64::MAX);
    assert_eq!(by(Algorithm::Lift), Err(Error::Poly(poly::Error::UnknownCardinality)));
    assert_eq!(by(Algorithm::Auto).unwrap(), by(Algorithm::Fiduccia).unwrap());
}

/// The same field, as a type with operators.
#[derive(Clone, Debug, PartialEq)]
struct Byte(u8);

macro_rules! operator {
    ($Trait:ident::$method:ident = |$a:ident, $b:ident| $value:expr) => {
        impl $Trait for Byte {
            type Output = Self;

            fn $method(self, Self($b): Self) -> Self {
                let $a = self.0;
                Self($value)
            }
        }
    };
}

operator!(Add::add = |a, b| Bytes.add(&a, &b));
operator!(Sub::sub = |a, b| Bytes.sub(&a, &b));
operator!(Mul::mul = |a, b| Bytes.mul(&a, &b));
operator!(Div::div = |a, b| Bytes.mul(&a, &Bytes.inv(&b).unwrap()));

impl Zero for Byte {
    fn zero() -> Self {
        Self(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Byte {
    fn one() -> Self {
        Self(1)
    }
}

#[test]
fn an_adapted_finite_field_takes_roots() {
    let field = Numeric::<Byte>::finite_field(251, 1);
    assert_eq!(ff::check_laws(&field, 0), Ok(()));
    check_near(&sequence(&field, &[(1, 251)], 0, 1), 700, 10);
}
