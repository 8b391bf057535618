//! One term after another, in memory that does not grow.

use std::mem::needs_drop;

use linrec_poly::ladder::sparse_terms;
use linrec_poly::{CoefficientRing, Modulus, Poly};

use super::leap::{self, Leap};
use super::taps::Taps;
use crate::exact::numbers::bits;
use crate::exact::{ExactRule, FractionStep, fractions, support};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

/// Up to this order each term is a dot product. Above it, so are the first this many.
const DOT_PRODUCTS: usize = 64;

/// Used terms that own no memory are dropped this many at a time, since each move has a fixed cost. A sparse
/// rule also makes so many at a time.
const KEPT_WORDS: usize = 1024;

/// Blocks grow by this factor until they are as long as the order, so that a few terms of a long
/// recurrence cost little.
const BLOCK_GROWTH: usize = 16;

/// A block of fractions takes a gcd for each term. That is slower than a step once the denominators have
/// this many bits for each coefficient of the rule.
const GCD_BITS_PER_TAP: usize = 128;

/// Consecutive terms of a sequence. Each takes O(M(d)/d) operations on average, and the iterator
/// holds O(d) terms. `nth`, `skip` and `step_by` jump over many terms in O(M(d)) for each bit of
/// the distance.
#[derive(Clone, Debug)]
pub struct Terms<R: CoefficientRing> {
    recurrence: Recurrence<R>,
    /// Known terms. The last ones are enough for the recurrence to go on.
    known: Vec<R::Elem>,
    next: usize,
    /// `None` if there is no end.
    remaining: Option<u64>,
    computed: usize,
    block: Option<Block<R>>,
    /// For a rule of few terms.
    taps: Option<Taps<R::Elem>>,
    /// How many terms a leap reads, if the run is long enough for leaps.
    span: Option<usize>,
    /// Made once that many terms have been computed.
    leap: Option<Leap<R>>,
    /// For an exact sequence that has denominators.
    fraction_step: Option<Box<FractionStep>>,
}

#[derive(Clone, Debug)]
struct Block<R: CoefficientRing> {
    len: usize,
    modulus: Modulus<R>,
}

impl<R: CoefficientRing> Terms<R> {
    /// Terms of `sequence`, from `known[next]` on. Unless they end within `known`, it has at least d.
    pub(crate) fn new(
        sequence: &Sequence<R>,
        known: Vec<R::Elem>,
        next: usize,
        remaining: Option<u64>,
    ) -> Self {
        let is_enough = remaining.is_some_and(|count| count <= (known.len() - next) as u64);
        let fraction_step = if is_enough { None } else { fraction_step(sequence, &known) };
        let recurrence = sequence.recurrence().clone();
        let span = leap::span(sequence.ring(), recurrence.core_order())
            .filter(|&span| remaining.is_none_or(|count| count / 2 > span as u64));
        let takes_taps = !is_enough && fraction_step.is_none();
        let taps = takes_taps.then(|| taps(recurrence.core(), span)).flatten();
        let (span, block, leap) = (span.filter(|_| taps.is_none()), None, None);
        Self {
            recurrence,
            known,
            next,
            remaining,
            computed: 0,
            block,
            taps,
            span,
            leap,
            fraction_step,
        }
    }

    /// The next terms, without a call for each: at most `most`, and as many as are computed together. The slice
    /// is empty only at the end, or if `most` is 0.
    ///
    /// ```
    /// use linrec::{PrimeField, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&PrimeField::new(101)?, [1, 1], [0, 1])?;
    /// let (mut terms, mut all) = (fibonacci.terms(), Vec::new());
    /// while all.len() < 5000 {
    ///     all.extend_from_slice(terms.next_slice(5000 - all.len()));
    /// }
    /// assert_eq!(all[4999], fibonacci.term(4999)?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    pub fn next_slice(&mut self, most: usize) -> &[R::Elem] {
        let most = self.remaining.map_or(most, |count| count.min(most as u64) as usize);
        if most == 0 || self.known_ahead() == 0 && self.advance().is_none() {
            return &[];
        }
        let len = most.min(self.known_ahead());
        self.next += len;
        self.remaining = self.remaining.map(|count| count - len as u64);
        &self.known[self.next - len..self.next]
    }

    /// The next term by the step for fractions, unless there is none or a block is faster.
    fn next_fraction(&self) -> Option<R::Elem> {
        let (step, ring) = (self.fraction_step.as_ref()?, self.recurrence.ring());
        let earlier = |lag: usize| ring.to_rational(&self.known[self.known.len() - lag]);
        let taps = step.lags().len();
        if taps > DOT_PRODUCTS && bits(earlier(1)?.denom()) / GCD_BITS_PER_TAP < taps {
            return None;
        }
        let earlier: Vec<_> = step.lags().map(earlier).collect::<Option<_>>()?;
        ring.of_rational(&step.next(earlier.iter())).ok()
    }

    /// Makes one or more further terms known.
    fn advance(&mut self) -> Option<()> {
        let (p, order) = (self.recurrence.core(), self.recurrence.core_order());
        let (ring, fraction) = (p.ring(), self.next_fraction());
        let together = if needs_drop::<R::Elem>() { 1 } else { KEPT_WORDS };
        let by_dot_product =
            fraction.is_some() || order <= DOT_PRODUCTS || self.computed < DOT_PRODUCTS;
        let used = self.known.len().saturating_sub(self.span.unwrap_or(order));
        if used > order.max(together) || !by_dot_product && self.taps.is_none() {
            self.known.drain(..used);
            self.next -= used;
        }
        let (len, behind) = (self.known.len(), (self.next - self.known.len()) as u64);
        let wanted = self.remaining.and_then(|count| count.saturating_add(behind).try_into().ok());
        let wanted = wanted.unwrap_or(self.computed.saturating_mul(BLOCK_GROWTH)).saturating_add(1);
        if let Some(taps) = &self.taps {
            self.known.resize(len + together.min(wanted), ring.zero());
            taps.feed_back(ring, &mut self.known, len);
        } else if let Some(span) = self.span.filter(|&span| self.computed >= span - order) {
            if self.leap.is_none() {
                self.leap = Leap::new(p, span);
            }
            self.leap.as_ref()?.extend(ring, &mut self.known, span);
        } else if by_dot_product {
            let dot = || ring.neg(&ring.dot(&self.known[len - order..], p.coeffs()));
            self.known.push(fraction.unwrap_or_else(dot));
        } else {
            let count = order.min(wanted);
            if self.block.as_ref().is_none_or(|block| block.len < count) {
                let modulus = Modulus::for_quotients(p, count).ok()?;
                self.block = Some(Block { len: count, modulus });
            }
            let modulus = &self.block.as_ref()?.modulus;
            let mut terms = modulus.extend(&self.known[len - order..], order + count).ok()?;
            terms.splice(..0, self.known.drain(..len - order));
            self.known = terms;
        }
        self.computed = self.computed.saturating_add(self.known.len() - len);
        Some(())
    }

    /// The term after the next `skipped`, all of which are computed.
    #[inline]
    pub(crate) fn walk(&mut self, skipped: usize) -> Option<R::Elem> {
        if let Some(remaining) = &mut self.remaining {
            let enough = remaining.checked_sub(skipped as u64).and_then(|rest| rest.checked_sub(1));
            *remaining = enough.unwrap_or(0);
            enough?;
        }
        self.next += skipped;
        while self.next >= self.known.len() {
            self.advance()?;
        }
        self.next += 1;
        Some(self.known[self.next - 1].clone())
    }

    pub(crate) fn end(&mut self) {
        self.remaining = Some(0);
    }

    pub(crate) fn recurrence(&self) -> &Recurrence<R> {
        &self.recurrence
    }

    pub(crate) fn remaining(&self) -> Option<u64> {
        self.remaining
    }

    /// How many of the next terms are known already.
    pub(crate) fn known_ahead(&self) -> usize {
        self.known.len() - self.next
    }

    /// The known terms that the core of the recurrence goes on from.
    pub(crate) fn last_known(&self) -> &[R::Elem] {
        &self.known[self.known.len() - self.recurrence.core_order()..]
    }
}

/// The taps of P, if they are few, and faster than leaps over this `span`.
fn taps<R: CoefficientRing>(p: &Poly<R>, span: Option<usize>) -> Option<Taps<R::Elem>> {
    let (ring, _) = (p.ring(), sparse_terms(p)?);
    let terms = p.coeffs().iter().rev().enumerate().skip(1).filter(|(_, c)| !ring.is_zero(c));
    let (taps, profile) = (Taps::dividing_by(ring, terms), ring.product_profile());
    let time = taps.operations() * profile.element_time();
    let beats = |span| leap::times(&profile, p.coeffs().len() - 1, span).iter().all(|&t| time < t);
    span.is_none_or(beats).then_some(taps)
}

fn fraction_step<R: CoefficientRing>(
    sequence: &Sequence<R>,
    known: &[R::Elem],
) -> Option<Box<FractionStep>> {
    let ring = sequence.ring();
    let p = fractions(ring, sequence.recurrence().core().coeffs())?;
    let mut primes = support(&p, &fractions(ring, sequence.initial_terms())?);
    let is_fraction = |term| ring.to_rational(term).is_some_and(|term| !term.is_integer());
    if primes.is_one() && !known.iter().any(is_fraction) {
        return None;
    }
    // Terms before the first index have been divided by the last coefficient.
    primes *= p[0].numer();
    Some(FractionStep::new(&ExactRule::new(p).q, primes).into())
}
