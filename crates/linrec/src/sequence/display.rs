//! Rules, sequences and generating functions as text that `text::Reader` reads back.

use std::fmt::{self, Display, Formatter};

use linrec_poly::{CoefficientRing, Poly};

use super::{GeneratingFunction, Sequence};
use crate::recurrence::Recurrence;

/// The element as a polynomial writes its coefficients, so in brackets if it is a sum.
fn operand<R: CoefficientRing<Elem: Display>>(ring: &R, elem: &R::Elem) -> String {
    Poly::constant(ring, elem.clone()).to_string()
}

/// Such as `a(n) = 2*a(n-1) - a(n-2)`. The last lag is the order, so it is written even if its
/// coefficient is 0.
impl<R: CoefficientRing<Elem: Display>> Display for Recurrence<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (ring, order) = (self.ring(), self.order());
        f.write_str(if order == 0 { "a(n) = 0" } else { "a(n) =" })?;
        let lags = (1..).zip(self.signature());
        let written = lags.filter(|(lag, c)| *lag == order || !ring.is_zero(c));
        for (place, (lag, c)) in written.enumerate() {
            write_summand(f, place == 0, &operand(ring, &c), lag)?;
        }
        Ok(())
    }
}

fn write_summand(f: &mut Formatter<'_>, is_first: bool, c: &str, lag: usize) -> fmt::Result {
    let (sign, size) = match c.strip_prefix('-') {
        Some(size) => (if is_first { " -" } else { " - " }, size),
        None => (if is_first { " " } else { " + " }, c),
    };
    match size {
        "1" => write!(f, "{sign}a(n-{lag})"),
        _ => write!(f, "{sign}{size}*a(n-{lag})"),
    }
}

/// Such as `a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1`. The rule of a sequence
/// [`without_past`](Sequence::without_past) has a bound, such as `for n >= 2`.
impl<R: CoefficientRing<Elem: Display>> Display for Sequence<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (offset, initial) = (self.offset(), self.initial_terms());
        write!(f, "{}", self.recurrence())?;
        if !self.has_past {
            let least = match self.stated_past.is_zero() {
                true => offset + initial.len(),
                false => offset + self.order() - &self.stated_past,
            };
            write!(f, " for n >= {least}")?;
        }
        for (place, term) in initial.iter().enumerate() {
            write!(f, ", a({}) = {}", offset + place, operand(self.ring(), term))?;
        }
        Ok(())
    }
}

/// Such as `(x)/(-x^2-x+1)`.
impl<R: CoefficientRing<Elem: Display>> Display for GeneratingFunction<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "({})/({})", self.numerator, self.denominator)
    }
}
