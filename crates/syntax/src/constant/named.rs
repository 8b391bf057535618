//! The terms of the sequences that have names, such as Fibonacci's.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::size::{check_number, power_digits};
use crate::tree::Named;
use crate::{Integer, Result, Span};

impl Named {
    /// Refuses an index whose exact term is too long.
    pub fn check_size(self, index: &Integer, span: Span) -> Result<()> {
        check_number(power_digits(f64::from(self.weight) / 5.0, index), span)
    }

    /// A term in any arithmetic, by xⁿ = u + v·x modulo x² − weight·x − 1.
    pub fn term<T: Clone>(
        self,
        index: &Integer,
        of: impl Fn(i16) -> T,
        add: impl Fn(&T, &T) -> T,
        mul: impl Fn(&T, &T) -> T,
    ) -> T {
        let [weight, negated] = [1, -1].map(|sign| of(sign * i16::from(self.weight)));
        let (mut u, mut v, steps) = (of(1), of(0), index.unsigned_abs());
        for bit in (0..steps.bit_len()).rev() {
            let factor = add(&add(&u, &u), &mul(&weight, &v));
            (u, v) = (add(&mul(&u, &u), &mul(&v, &v)), mul(&v, &factor));
            if steps.bit(bit) {
                (u, v) = match *index < Integer::ZERO {
                    true => (add(&v, &mul(&negated, &u)), u),
                    false => (v.clone(), add(&u, &mul(&weight, &v))),
                };
            }
        }
        let [first, second] = self.initial.map(|term| of(term.into()));
        add(&mul(&u, &first), &mul(&v, &second))
    }
}
