//! The arithmetic operators of [`Bivariate`].

use std::borrow::Borrow;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use linrec_poly::CoefficientRing;

use crate::bivariate::Bivariate;

/// An operator for each mix of values and references, in terms of its checked form.
macro_rules! operator {
    ($Trait:ident::$method:ident, $Assign:ident::$assign:ident = $checked:ident) => {
        impl<R: CoefficientRing, B: Borrow<Bivariate<R>>> $Assign<B> for Bivariate<R> {
            fn $assign(&mut self, other: B) {
                *self = $Trait::$method(&*self, other.borrow());
            }
        }

        operator!($Trait::$method = $checked for Bivariate<R>, Bivariate<R>);
        operator!($Trait::$method = $checked for Bivariate<R>, &Bivariate<R>);
        operator!($Trait::$method = $checked for &Bivariate<R>, Bivariate<R>);
        operator!($Trait::$method = $checked for &Bivariate<R>, &Bivariate<R>);
    };
    ($Trait:ident::$method:ident = $checked:ident for $A:ty, $B:ty) => {
        impl<R: CoefficientRing> $Trait<$B> for $A {
            type Output = Bivariate<R>;

            fn $method(self, other: $B) -> Bivariate<R> {
                self.$checked(&other).unwrap_or_else(|error| panic!("{error}"))
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign = checked_add);
operator!(Sub::sub, SubAssign::sub_assign = checked_sub);
operator!(Mul::mul, MulAssign::mul_assign = checked_mul);

impl<R: CoefficientRing> Neg for Bivariate<R> {
    type Output = Self;

    fn neg(self) -> Self {
        let minus_one = self.field().neg(&self.field().one());
        self.scaled(&minus_one)
    }
}

impl<R: CoefficientRing> Neg for &Bivariate<R> {
    type Output = Bivariate<R>;

    fn neg(self) -> Bivariate<R> {
        -self.clone()
    }
}
