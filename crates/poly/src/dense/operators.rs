//! Sums, differences, products, quotients and powers of polynomials.

use std::borrow::Borrow;
use std::mem;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use linrec_ff::Ring;

use crate::dense::Poly;
use crate::error::Error;
use crate::product::{CoefficientRing, multiply_normalized};

impl<R: CoefficientRing> Poly<R> {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other).map(|()| self + other)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other).map(|()| self - other)
    }

    /// The product, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other).map(|()| self * other)
    }

    /// The power, with 0^0 = 1, in O(M(n)) for a result of degree n.
    #[must_use]
    pub fn pow(&self, exponent: usize) -> Self {
        match exponent {
            0 => Self::one(self.ring()),
            1 => self.clone(),
            _ => {
                let root = self.pow(exponent / 2);
                if exponent % 2 == 1 { &root * &root * self } else { &root * &root }
            }
        }
    }

    fn assert_same_ring(&self, other: &Self) {
        assert!(self.ring() == other.ring(), "{}", Error::RingMismatch);
    }

    fn updated(self, other: &Self, update: impl Fn(&R, &mut [R::Elem], &[R::Elem])) -> Self {
        self.assert_same_ring(other);
        let len = self.coeffs().len().max(other.coeffs().len());
        let mut coeffs = self.into_padded(len);
        update(other.ring(), &mut coeffs, other.coeffs());
        other.with_coeffs(coeffs)
    }
}

impl<R: CoefficientRing> Add<&Self> for Poly<R> {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        self.updated(other, R::add_slice)
    }
}

impl<R: CoefficientRing> Sub<&Self> for Poly<R> {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self.updated(other, R::sub_slice)
    }
}

impl<R: CoefficientRing> Mul for &Poly<R> {
    type Output = Poly<R>;

    fn mul(self, other: Self) -> Poly<R> {
        self.assert_same_ring(other);
        self.with_coeffs(multiply_normalized(self.ring(), self.coeffs(), other.coeffs()))
    }
}

impl<R: Ring> Neg for &Poly<R> {
    type Output = Poly<R>;

    fn neg(self) -> Poly<R> {
        self.with_coeffs(self.coeffs().iter().map(|c| self.ring().neg(c)).collect())
    }
}

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// One more mix of values and references for an operator, in terms of another.
macro_rules! forward {
    ($Trait:ident::$method:ident($a:ident: $A:ty, $b:ident: $B:ty) = $body:expr) => {
        impl<R: CoefficientRing> $Trait<$B> for $A {
            type Output = Poly<R>;

            fn $method(self, $b: $B) -> Poly<R> {
                let $a = self;
                $body
            }
        }
    };
}

forward!(Add::add(a: Poly<R>, b: Poly<R>) = a + &b);
forward!(Add::add(a: &Poly<R>, b: Poly<R>) = b + a);
forward!(Add::add(a: &Poly<R>, b: &Poly<R>) = a.clone() + b);
forward!(Sub::sub(a: Poly<R>, b: Poly<R>) = a - &b);
forward!(Sub::sub(a: &Poly<R>, b: Poly<R>) = a.clone() - &b);
forward!(Sub::sub(a: &Poly<R>, b: &Poly<R>) = a.clone() - b);
forward!(Mul::mul(a: Poly<R>, b: Poly<R>) = &a * &b);
forward!(Mul::mul(a: &Poly<R>, b: Poly<R>) = a * &b);
forward!(Mul::mul(a: Poly<R>, b: &Poly<R>) = &a * b);

/// A division for each mix of values and references, in terms of the method that returns its error.
macro_rules! division {
    ($Trait:ident::$method:ident = $checked:ident) => {
        forward!($Trait::$method(a: &Poly<R>, b: &Poly<R>) =
            a.$checked(b).unwrap_or_else(|error| panic!("{error}")));
        forward!($Trait::$method(a: &Poly<R>, b: Poly<R>) = $Trait::$method(a, &b));
        forward!($Trait::$method(a: Poly<R>, b: &Poly<R>) = $Trait::$method(&a, b));
        forward!($Trait::$method(a: Poly<R>, b: Poly<R>) = $Trait::$method(&a, &b));
    };
}

division!(Div::div = quotient);
division!(Rem::rem = remainder);

/// The assigning form of an operator, for values and references.
macro_rules! assign {
    ($Trait:ident::$method:ident = $operator:path) => {
        impl<R: CoefficientRing, P: Borrow<Poly<R>>> $Trait<P> for Poly<R> {
            fn $method(&mut self, other: P) {
                let zero = Self::zero(self.ring());
                *self = $operator(mem::replace(self, zero), other.borrow());
            }
        }
    };
}

assign!(AddAssign::add_assign = Add::add);
assign!(SubAssign::sub_assign = Sub::sub);
assign!(MulAssign::mul_assign = Mul::mul);
assign!(DivAssign::div_assign = Div::div);
assign!(RemAssign::rem_assign = Rem::rem);
