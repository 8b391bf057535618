//! Terms of a sequence that is part of a form.
//!
//! A [`Solver`](crate::Solver) would be faster at a far index, but forms are also evaluated in rings
//! of their own, and compiling every method for those would cost more than it could save.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer, Modulus, Natural, Poly, middle_product};
use linrec_syntax::algebra::square_and_multiply;

use crate::error::Error;
use crate::operations::Gauge;
use crate::sequence::Sequence;

/// A product modulo the characteristic polynomial holds several times the digits of a factor.
const SQUARING_ROOM: f64 = 16.0;

/// Past these digits, and a few for each degree, polynomial growth no longer looks exponential.
const LONG_COEFFICIENT: f64 = 2000.0;

impl<R: CoefficientRing> Gauge<'_, R> {
    /// `count` terms from the index `start` on.
    pub(crate) fn window(
        &self,
        sequence: &Sequence<R>,
        start: &Integer,
        count: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        let (initial, core) = (sequence.initial_terms(), sequence.recurrence().core());
        let (position, order) = (start - sequence.offset(), core.coeffs().len() - 1);
        let lead = initial.len() - order;
        if position < Integer::ZERO {
            sequence.require_past(start)?;
            let mirrored = sequence.recurrence().mirrored()?;
            let seed: Vec<_> = initial[..order].iter().rev().cloned().collect();
            let mut state = self.advanced(mirrored.core(), seed, &position.unsigned_abs())?;
            state.reverse();
            return self.extended(core, state, count);
        }
        let (mut terms, distance) = match usize::try_from(&position) {
            Ok(early) if early < lead => (initial[early..lead].to_vec(), Natural::ZERO),
            _ => (Vec::new(), position.unsigned_abs() - lead),
        };
        let state = self.advanced(core, initial[lead..].to_vec(), &distance)?;
        terms.truncate(count);
        terms.extend(self.extended(core, state, count - terms.len())?);
        Ok(terms)
    }

    /// The state `distance` places on.
    fn advanced(
        &self,
        core: &Poly<R>,
        state: Vec<R::Elem>,
        distance: &Natural,
    ) -> Result<Vec<R::Elem>, Error> {
        let (ring, order) = (self.ring, state.len());
        if order == 0 {
            return Ok(state);
        }
        if let Ok(near) = usize::try_from(distance)
            && near <= 4 * order
        {
            return Ok(self.extended(core, state, near + order)?.split_off(near));
        }
        let power = self.power_of_x(core, distance)?;
        let terms = self.extended(core, state, 2 * order - 1)?;
        Ok(middle_product(ring, &terms, &power, order))
    }

    /// The d > 0 coefficients of x^exponent modulo a monic polynomial.
    pub(crate) fn power_of_x(
        &self,
        p: &Poly<R>,
        exponent: &Natural,
    ) -> Result<Vec<R::Elem>, Error> {
        let modulus = Modulus::new(p)?;
        if !self.is_exact() {
            return Ok(modulus.pow_x(exponent).into_padded(modulus.degree()));
        }
        let (order, last, mut before) = (modulus.degree() as f64, exponent.to_f64().value(), 0.0);
        // Each power of x goes with its exponent.
        let product = |(a, i): &(Poly<R>, f64), (b, j): &(Poly<R>, f64)| {
            // Long coefficients that double in a step grow exponentially, and go on doubling.
            let held = self.total(b.coeffs());
            let is_doubling =
                held > order * (LONG_COEFFICIENT + 4.0 * order) && held > 1.8 * before;
            self.check_total(
                SQUARING_ROOM * held * if is_doubling { last / (i + j) } else { 1.0 },
            )?;
            before = held.max(before);
            Ok::<_, Error>((modulus.mul(a, b)?, i + j))
        };
        let (one, x) = (Poly::one(self.ring), modulus.reduce(&Poly::x(self.ring))?);
        let (power, _) = square_and_multiply((one, 0.0), &(x, 1.0), exponent, product)?;
        Ok(power.into_padded(modulus.degree()))
    }

    /// The first `len` terms from this state.
    fn extended(
        &self,
        core: &Poly<R>,
        mut terms: Vec<R::Elem>,
        len: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        let order = terms.len();
        self.check_len(len)?;
        if order == 0 || len <= order {
            terms.resize(len, self.ring.zero());
            return Ok(terms);
        }
        let modulus = Modulus::new(core)?;
        while terms.len() < len {
            // Exact terms come in doubling steps, so that too large ones are refused early.
            let left = len - terms.len();
            let step = if self.is_exact() { left.min(terms.len()) } else { left };
            let last = &terms[terms.len() - order..];
            self.check_total(self.total(&terms) + self.total(last) / order as f64 * left as f64)?;
            let next = modulus.extend(last, order + step)?;
            terms.extend(next.into_iter().skip(order));
        }
        Ok(terms)
    }
}
