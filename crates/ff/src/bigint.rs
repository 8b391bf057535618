//! To and from the numbers of the crate num-bigint, in linear time.

use dashu_int::ops::UnsignedAbs;
use linrec_kernel::Error;
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;

use crate::number::{Integer, IntoInteger, IntoNatural, Natural, Rational};
use crate::ring::{IntoElem, Ring};

/// A number that has a counterpart in num-bigint. For the other way, num-bigint's numbers are
/// [`IntoElem`], [`IntoInteger`] and [`IntoNatural`].
///
/// ```
/// use linrec_ff::{Integers, Ring, ToNumBigint};
/// use num_bigint::BigInt;
///
/// let theirs = BigInt::from(-7).pow(101);
/// assert_eq!(Integers.elem(&theirs)?.to_num_bigint(), theirs);
/// # Ok::<(), linrec_ff::Error>(())
/// ```
pub trait ToNumBigint {
    /// `BigInt`, `BigUint` or `BigRational`.
    type Output;

    /// The same number.
    fn to_num_bigint(&self) -> Self::Output;
}

impl ToNumBigint for Natural {
    type Output = BigUint;

    fn to_num_bigint(&self) -> BigUint {
        BigUint::from_bytes_le(&self.to_le_bytes())
    }
}

impl ToNumBigint for Integer {
    type Output = BigInt;

    fn to_num_bigint(&self) -> BigInt {
        let magnitude = BigInt::from(self.unsigned_abs().to_num_bigint());
        if *self < Integer::ZERO { -magnitude } else { magnitude }
    }
}

impl ToNumBigint for Rational {
    type Output = Ratio<BigInt>;

    fn to_num_bigint(&self) -> Ratio<BigInt> {
        Ratio::new_raw(self.numer().to_num_bigint(), self.denom().to_num_bigint())
    }
}

fn natural(number: &BigUint) -> Natural {
    Natural::from_le_bytes(&number.to_bytes_le())
}

fn integer(number: &BigInt) -> Integer {
    let magnitude = Integer::from(natural(number.magnitude()));
    if *number < BigInt::ZERO { -magnitude } else { magnitude }
}

impl IntoNatural for BigUint {
    fn into_natural(self) -> Natural {
        natural(&self)
    }
}

impl IntoNatural for &BigUint {
    fn into_natural(self) -> Natural {
        natural(self)
    }
}

macro_rules! integers {
    ($($Number:ty: $convert:ident),*) => {$(
        impl IntoInteger for $Number {
            fn into_integer(self) -> Integer {
                $convert(&self).into()
            }
        }

        impl<R: Ring> IntoElem<R> for $Number {
            fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
                Ok(ring.of_integer(&self.into_integer()))
            }
        }
    )*};
}

integers!(BigInt: integer, BigUint: natural);

impl<R: Ring> IntoElem<R> for Ratio<BigInt> {
    fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
        Rational::new_raw(integer(self.numer()), integer(self.denom())).into_elem(ring)
    }
}
