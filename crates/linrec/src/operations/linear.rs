//! Operations whose recurrence is the product of known ones. They work over every ring.

use linrec_poly::{CoefficientRing, Factor, Integer, IntoInteger, Poly};

use crate::error::Error;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::solver::{self, Solver};

impl<R: CoefficientRing> Sequence<R> {
    /// A sequence that has these terms from `offset` on, and a past if all `sources` may have one.
    pub(super) fn derived(
        recurrence: Recurrence<R>,
        initial: Vec<R::Elem>,
        offset: Integer,
        sources: &[&Self],
    ) -> Result<Self, Error> {
        let sequence = Self::new(recurrence, initial)?.with_offset(offset);
        Ok(if sources.iter().all(|source| source.is_regular()) {
            sequence
        } else {
            sequence.without_past()
        })
    }

    /// `count` terms from `index` on.
    pub(super) fn run(&self, index: &Integer, count: usize) -> Result<Vec<R::Elem>, Error> {
        Ok(Solver::new(self.recurrence()).run(self, index.clone(), count as u64)?.collect())
    }

    /// How many first terms come before those that the core of the recurrence starts from.
    pub(super) fn preamble(&self) -> usize {
        self.initial_terms().len() - self.recurrence().core_order()
    }

    pub(super) fn require_same_ring(&self, other: &Self) -> Result<(), Error> {
        if self.ring() == other.ring() {
            Ok(())
        } else {
            Err(linrec_poly::Error::RingMismatch.into())
        }
    }

    /// The recurrence whose characteristic polynomial is the product of both.
    fn joint_recurrence(&self, other: &Self) -> Result<Recurrence<R>, Error> {
        Recurrence::from_factors(
            self.ring(),
            [self.recurrence().factors(), other.recurrence().factors()].concat(),
        )
    }

    /// a(n) + b(n), from the later of their first indices. The orders add, unless the recurrences
    /// are the same. O(M(d)), and a far term if the first indices are far apart.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, [`Error::OrderTooLarge`], and those of [`Solver`].
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other)?;
        let is_shared = self.recurrence() == other.recurrence();
        let recurrence =
            if is_shared { self.recurrence().clone() } else { self.joint_recurrence(other)? };
        let len =
            recurrence.order().max(recurrence.core_order() + self.preamble().max(other.preamble()));
        let offset = self.offset().max(other.offset());
        let mut initial = self.run(offset, len)?;
        self.ring().add_slice(&mut initial, &other.run(offset, len)?);
        Self::derived(recurrence, initial, offset.clone(), &[self, other])
    }

    /// factor·a(n), in O(d).
    #[must_use]
    pub fn scaled(mut self, factor: &R::Elem) -> Self {
        let ring = self.ring().clone();
        ring.scale_slice(self.initial_terms_mut(), &ring.normalize(factor.clone()));
        self
    }

    /// a(n + places). Only the first index changes.
    #[must_use]
    pub fn shifted(self, places: impl IntoInteger) -> Self {
        let offset = self.offset() - places.into_integer();
        self.with_offset(offset)
    }

    /// Σ a(i)·b(j) over i + j = n, with i and j from their first indices: the product of the
    /// generating functions, in O(M(d)).
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, or [`Error::OrderTooLarge`].
    pub fn convolution(&self, other: &Self) -> Result<Self, Error> {
        self.require_same_ring(other)?;
        let len = self.initial_terms().len() + other.initial_terms().len();
        let series = |sequence: &Self| Poly::new(self.ring(), sequence.terms().take(len).collect());
        let initial = (series(self) * series(other)).into_padded(len);
        Ok(Self::new(self.joint_recurrence(other)?, initial)?
            .with_offset(self.offset() + other.offset())
            .without_past())
    }

    /// s(n) = a(first) + … + a(n), of order d + 1, in O(M(d)). Before the first index,
    /// s(n) − s(n−1) = a(n) goes on to hold.
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`].
    pub fn partial_sums(&self) -> Result<Self, Error> {
        let ring = self.ring();
        let x_minus_one = Poly::x(ring) - Poly::one(ring);
        let mut total = ring.zero();
        let running = self.terms().take(self.initial_terms().len() + 1).map(|term| {
            total = ring.add(&total, &term);
            total.clone()
        });
        let recurrence = self.recurrence().times(Factor::from(x_minus_one))?;
        let mut sums = Self::new(recurrence, running.collect())?.with_offset(self.offset().clone());
        sums.has_past = self.has_past;
        if !self.stated_past.is_zero() {
            sums.stated_past = &self.stated_past + 1_u8;
        }
        Ok(sums)
    }

    /// a(from) + … + a(to), which is 0 if `to` is below `from`, at the cost of two far terms.
    ///
    /// ```
    /// use linrec::{Integers, Sequence};
    ///
    /// let powers = Sequence::from_signature(&Integers, [2], [1])?;
    /// assert_eq!(powers.sum(1, 10)?, 2046.into());
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn sum(&self, from: impl IntoInteger, to: impl IntoInteger) -> Result<R::Elem, Error> {
        self.sum_with(from.into_integer(), to.into_integer(), Options::default())
    }

    /// [`sum`](Self::sum), with [`Options`] or a forced method.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn sum_with(
        &self,
        from: impl IntoInteger,
        to: impl IntoInteger,
        options: impl Into<Options>,
    ) -> Result<R::Elem, Error> {
        let (from, to) = (from.into_integer(), to.into_integer());
        if to < from {
            return Ok(self.ring().zero());
        }
        solver::sum(self, from, to, options.into())
    }
}
