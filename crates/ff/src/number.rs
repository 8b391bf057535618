//! The big-number types of the public interface.

/// A signed integer of any size. Every primitive integer converts with `into()`.
pub type Integer = dashu_int::IBig;

/// A non-negative integer of any size.
pub type Natural = dashu_int::UBig;

/// A fraction in lowest terms.
// Not dashu's own: that cannot be built from coprime parts without a quadratic gcd.
pub type Rational = num_rational::Ratio<Integer>;

/// An index or a modulus of any size: a primitive integer, an [`Integer`], a [`Natural`], or a
/// reference to one.
pub trait IntoInteger {
    /// The number.
    fn into_integer(self) -> Integer;
}

macro_rules! numbers_into_integer {
    ($($number:ty),*) => {$(
        impl IntoInteger for $number {
            #[inline]
            fn into_integer(self) -> Integer {
                self.into()
            }
        }
    )*};
}

numbers_into_integer!(Integer, i8, i16, i32, i64, i128, isize);
numbers_into_integer!(Natural, u8, u16, u32, u64, u128, usize);

impl<T: IntoInteger + Clone> IntoInteger for &T {
    fn into_integer(self) -> Integer {
        self.clone().into_integer()
    }
}

/// An exponent or a count of any size: a `u64`, a [`Natural`], or a reference to one.
// With a second primitive type, as `Into<Natural>` has, a bare literal would not compile.
pub trait IntoNatural {
    /// The number.
    fn into_natural(self) -> Natural;
}

impl IntoNatural for u64 {
    fn into_natural(self) -> Natural {
        self.into()
    }
}

impl IntoNatural for Natural {
    fn into_natural(self) -> Natural {
        self
    }
}

impl IntoNatural for &Natural {
    fn into_natural(self) -> Natural {
        self.clone()
    }
}
