//! Terms of a sequence that is part of a form.
//!
//! A [`Solver`](crate::Solver) would be faster at a far index, but forms are also evaluated in rings
//! of their own, and compiling every method for those would cost more than it could save.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{CoefficientRing, Integer, Modulus, Natural, Poly, middle_product};
use linrec_syntax::{Result, Span};

use super::evaluator::Evaluator;
use crate::sequence::Sequence;
use crate::text::error::Refuse;

/// A product modulo the characteristic polynomial holds several times the digits of a factor.
const SQUARING_ROOM: f64 = 16.0;

/// Past these digits, and a few for each degree, polynomial growth no longer looks exponential.
const LONG_COEFFICIENT: f64 = 2000.0;

impl<R: CoefficientRing> Evaluator<'_, R> {
    /// `count` terms from the index `start` on.
    pub(super) fn window(
        &self,
        sequence: &Sequence<R>,
        start: &Integer,
        count: usize,
        span: Span,
    ) -> Result<Vec<R::Elem>> {
        let (initial, core) = (sequence.initial_terms(), sequence.recurrence().core());
        let (position, order) = (start - sequence.offset(), core.coeffs().len() - 1);
        let lead = initial.len() - order;
        if position < Integer::ZERO {
            sequence.require_past(start).map_err(|error| span.refusal(error))?;
            let mirrored = sequence.recurrence().mirrored().map_err(|error| span.refusal(error))?;
            let seed: Vec<_> = initial[..order].iter().rev().cloned().collect();
            let mut state = self.advanced(mirrored.core(), seed, &position.unsigned_abs(), span)?;
            state.reverse();
            return self.extended(core, state, count, span);
        }
        let (mut terms, distance) = match usize::try_from(&position) {
            Ok(early) if early < lead => (initial[early..lead].to_vec(), Natural::ZERO),
            _ => (Vec::new(), position.unsigned_abs() - lead),
        };
        let state = self.advanced(core, initial[lead..].to_vec(), &distance, span)?;
        terms.truncate(count);
        terms.extend(self.extended(core, state, count - terms.len(), span)?);
        Ok(terms)
    }

    /// The state `distance` places on.
    fn advanced(
        &self,
        core: &Poly<R>,
        state: Vec<R::Elem>,
        distance: &Natural,
        span: Span,
    ) -> Result<Vec<R::Elem>> {
        let (ring, order) = (self.ring(), state.len());
        if order == 0 {
            return Ok(state);
        }
        if let Ok(near) = usize::try_from(distance)
            && near <= 4 * order
        {
            return Ok(self.extended(core, state, near + order, span)?.split_off(near));
        }
        let power = self.power_of_x(core, distance, span)?;
        let terms = self.extended(core, state, 2 * order - 1, span)?;
        Ok(middle_product(ring, &terms, &power, order))
    }

    /// The d > 0 coefficients of x^exponent modulo a monic polynomial.
    pub(super) fn power_of_x(
        &self,
        p: &Poly<R>,
        exponent: &Natural,
        span: Span,
    ) -> Result<Vec<R::Elem>> {
        let (modulus, mut power) =
            (Modulus::new(p).map_err(|e| span.refusal(e))?, Poly::one(self.ring()));
        let (order, mut before) = (modulus.degree() as f64, 0.0);
        for bit in (0..exponent.bit_len()).rev() {
            // Long coefficients that double in a step grow exponentially, and go on doubling.
            let held = self.scalars.gauge.total(power.coeffs());
            let is_doubling =
                held > order * (LONG_COEFFICIENT + 4.0 * order) && held > 1.8 * before;
            self.scalars.gauge.check_total(
                SQUARING_ROOM * held * if is_doubling { (bit as f64).exp2() } else { 1.0 },
                span,
            )?;
            before = held;
            let square = (&power * &power).shifted_up(exponent.bit(bit).into());
            power = modulus.reduce(&square).map_err(|error| span.refusal(error))?;
        }
        Ok(power.into_padded(modulus.degree()))
    }

    /// The first `len` terms from this state.
    fn extended(
        &self,
        core: &Poly<R>,
        mut terms: Vec<R::Elem>,
        len: usize,
        span: Span,
    ) -> Result<Vec<R::Elem>> {
        let (gauge, order) = (&self.scalars.gauge, terms.len());
        gauge.check_len(len, span)?;
        if order == 0 || len <= order {
            terms.resize(len, self.ring().zero());
            return Ok(terms);
        }
        let modulus = Modulus::new(core).map_err(|error| span.refusal(error))?;
        while terms.len() < len {
            // Exact terms come in doubling steps, so that too large ones are refused early.
            let left = len - terms.len();
            let step = if gauge.is_exact() { left.min(terms.len()) } else { left };
            let last = &terms[terms.len() - order..];
            gauge.check_total(
                gauge.total(&terms) + gauge.total(last) / order as f64 * left as f64,
                span,
            )?;
            let next = modulus.extend(last, order + step).map_err(|error| span.refusal(error))?;
            terms.extend(next.into_iter().skip(order));
        }
        Ok(terms)
    }
}
