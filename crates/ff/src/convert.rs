//! The values that name an element of every ring.

use linrec_kernel::Error;

use crate::number::{Integer, Natural, Rational};
use crate::ring::{IntoElem, Ring};

macro_rules! integers_into_elem {
    ($($integer:ty),*) => {$(
        impl<R: Ring> IntoElem<R> for $integer {
            #[inline]
            fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
                Ok(ring.of_integer(&self.into()))
            }
        }
    )*};
}

macro_rules! words_into_elem {
    ($($word:ty),*) => {$(
        impl<R: Ring> IntoElem<R> for $word {
            #[inline]
            fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
                Ok(ring.of_u64(self.into()))
            }
        }
    )*};
}

integers_into_elem!(i8, i16, i32, i64, i128, isize, u128, usize, Integer, Natural);
words_into_elem!(bool, u8, u16, u32, u64);

impl<R: Ring> IntoElem<R> for Rational {
    fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
        ring.of_rational(&self)
    }
}

impl<R: Ring, T: IntoElem<R> + Clone> IntoElem<R> for &T {
    #[inline]
    fn into_elem(self, ring: &R) -> Result<R::Elem, Error> {
        self.clone().into_elem(ring)
    }
}
