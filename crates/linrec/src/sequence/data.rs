use linrec_poly::{CoefficientRing, Integer, IntoElem, IntoInteger, Natural, middle_product};

use crate::error::Error;
use crate::recurrence::Recurrence;

/// A recurrence with its initial terms, and the index of the first.
///
/// There may be more initial terms than the order. They all stand, and the recurrence goes on from
/// the last d. An index below the first runs the recurrence backwards, if its last coefficient is
/// invertible and it holds among all the initial terms.
///
/// `==` compares how sequences are given. To compare their terms, compare their
/// [`minimal`](Self::minimal) forms. `&a + &b`, `&a - &b` and `-a` act term by term. They panic
/// where [`add`](Self::add) returns an error. A sequence prints as a formula that
/// `text::Reader::formula` reads back.
///
/// ```
/// use linrec::{Integers, Sequence};
///
/// let lucas = Sequence::from_signature(&Integers, [1, 1], [1, 3])?.with_offset(1);
/// assert_eq!(lucas.term(10)?, 123.into());
/// assert_eq!(lucas.term(-1)?, (-1).into());
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sequence<R: CoefficientRing> {
    recurrence: Recurrence<R>,
    initial: Vec<R::Elem>,
    offset: Integer,
    pub(crate) has_past: bool,
    /// How many terms before the first exist even without a past, as a formula's bound may say.
    pub(crate) stated_past: Natural,
    /// The part of the order that stands for a forcing term, if a formula gave the rule.
    pub(crate) forcing_order: usize,
}

impl<R: CoefficientRing> PartialEq for Sequence<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.recurrence, self.initial.len(), &self.offset, self.has_past)
            == (&other.recurrence, other.initial.len(), &other.offset, other.has_past)
            && self.stated_past == other.stated_past
            && self.initial.iter().zip(&other.initial).all(|(a, b)| self.ring().equal(a, b))
    }
}

impl<R: CoefficientRing<Elem: Eq>> Eq for Sequence<R> {}

impl<R: CoefficientRing> Sequence<R> {
    /// The sequence with a(0), a(1), … = `initial`.
    ///
    /// # Errors
    /// [`Error::TooFewInitialTerms`].
    pub fn new(recurrence: Recurrence<R>, initial: Vec<R::Elem>) -> Result<Self, Error> {
        let (order, found) = (recurrence.order(), initial.len());
        if found < order {
            return Err(Error::TooFewInitialTerms { order, found });
        }
        let initial = initial.into_iter().map(|term| recurrence.ring().normalize(term)).collect();
        let (offset, stated_past) = (Integer::ZERO, Natural::ZERO);
        Ok(Self { recurrence, initial, offset, has_past: true, stated_past, forcing_order: 0 })
    }

    /// The sequence with a(n) = c₁·a(n−1) + … + c_d·a(n−d) and a(0), a(1), … = `initial`.
    ///
    /// # Errors
    /// [`Error::TooFewInitialTerms`], and those of [`Recurrence::from_signature`].
    pub fn from_signature(
        ring: &R,
        signature: impl IntoIterator<Item: IntoElem<R>>,
        initial: impl IntoIterator<Item: IntoElem<R>>,
    ) -> Result<Self, Error> {
        Self::new(Recurrence::from_signature(ring, signature)?, ring.elems(initial)?)
    }

    /// The same terms, with the first at index `offset`.
    #[must_use]
    pub fn with_offset(self, offset: impl IntoInteger) -> Self {
        Self { offset: offset.into_integer(), ..self }
    }

    /// The same sequence, for which an index below the first is an error.
    #[must_use]
    pub fn without_past(self) -> Self {
        Self { has_past: false, stated_past: Natural::ZERO, ..self }
    }

    /// With the first index and the past of a sequence that has the same terms in another ring.
    pub(crate) fn placed_as<S: CoefficientRing>(self, other: &Sequence<S>) -> Self {
        Self {
            offset: other.offset.clone(),
            has_past: other.has_past,
            stated_past: other.stated_past.clone(),
            forcing_order: other.forcing_order.min(self.order()),
            ..self
        }
    }

    /// Whether it may have a past, and its recurrence holds from the first term on.
    pub(crate) fn is_regular(&self) -> bool {
        self.has_past && self.recurrence.transient() == 0 && self.holds_only_from().is_none()
    }

    /// Refuses an index below the first, unless the recurrence may run back to it.
    pub(crate) fn require_past(&self, index: &Integer) -> Result<(), Error> {
        let first = &self.offset - &self.stated_past;
        if !self.has_past && *index < first {
            Err(Error::NoPast { first })
        } else if self.recurrence.transient() > 0 {
            Err(Error::LastCoefficientNotInvertible)
        } else if let Some(holds_from) = self.holds_only_from() {
            Err(Error::Transient { holds_from })
        } else {
            Ok(())
        }
    }

    /// The recurrence.
    pub fn recurrence(&self) -> &Recurrence<R> {
        &self.recurrence
    }

    /// The ring of the terms.
    pub fn ring(&self) -> &R {
        self.recurrence.ring()
    }

    /// The order of the recurrence.
    pub fn order(&self) -> usize {
        self.recurrence.order()
    }

    /// The initial terms: at least as many as the order.
    pub fn initial_terms(&self) -> &[R::Elem] {
        &self.initial
    }

    pub(crate) fn initial_terms_mut(&mut self) -> &mut [R::Elem] {
        &mut self.initial
    }

    /// The index of the first initial term.
    pub fn offset(&self) -> &Integer {
        &self.offset
    }

    /// If initial terms break the rule, the least n from which every a(n) follows by it. O(M(k))
    /// for k initial terms.
    ///
    /// ```
    /// use linrec::{Integers, Sequence};
    ///
    /// let compositions = Sequence::from_signature(&Integers, [2], [1, 1, 2])?;
    /// assert_eq!(compositions.holds_only_from(), Some(2.into()));
    /// # Ok::<(), linrec::Error>(())
    /// ```
    pub fn holds_only_from(&self) -> Option<Integer> {
        let (ring, windows) = (self.ring(), self.initial.len() - self.order());
        if windows == 0 {
            return None;
        }
        let terms = &self.initial[self.recurrence.transient()..];
        let defects = middle_product(ring, terms, self.recurrence.core().coeffs(), windows);
        let last_broken = defects.iter().rposition(|defect| !ring.is_zero(defect))?;
        Some(&self.offset + (self.order() - self.forcing_order + last_broken + 1))
    }
}
