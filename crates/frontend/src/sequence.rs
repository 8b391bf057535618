//! What a reader makes, and questions are asked of.

use linrec::text::Question;
use linrec::{Integer, Options, Recurrence, ResidueRing, Ring, Sequence, hooks};

use crate::AnyRing;
use crate::element::{Elements, stream};
use crate::kind::{AnyRules, Constant, Kind, Varying};
use crate::message::Error;
use crate::ring::{GeneralRing, PerRing, in_ring, map_ring};

/// A [`Recurrence`] over a ring that is chosen at run time.
#[derive(Clone, Debug)]
pub struct AnyRecurrence(pub(crate) PerRing<Recurrence<ResidueRing>, Recurrence<GeneralRing>>);

impl AnyRecurrence {
    /// The recurrence a(n) = c₁·a(n−1) + … + c_d·a(n−d), from the list c₁, …, c_d.
    ///
    /// # Errors
    /// If the order is above the limit.
    pub fn from_signature(signature: TermList) -> Result<Self, Error> {
        Ok(Self(map_ring!(signature.entries, ListIn { ring, elems } => {
            Recurrence::from_signature_elems(&ring, elems)?
        })))
    }
}

/// A sequence whose ring and kind are chosen at run time.
///
/// Its questions take [`Options`](linrec::Options), which can force a method and follow the
/// progress. They fail as those of a [`Solver`](linrec::Solver) do, or if they need the recurrence
/// of a text that is too large to expand. A few terms of such a text do not need it.
/// A question that needs constant coefficients fails on a sequence of another kind, and says why.
#[derive(Clone, Debug)]
pub struct AnySequence(pub(crate) Kind);

pub(crate) type Expanded<'s> = PerRing<&'s Sequence<ResidueRing>, &'s Sequence<GeneralRing>>;

impl AnySequence {
    pub(crate) fn new(sequence: PerRing<Sequence<ResidueRing>, Sequence<GeneralRing>>) -> Self {
        Self(Kind::Constant(map_ring!(sequence, sequence => sequence.into())))
    }

    /// For the questions that need constant coefficients.
    pub(crate) fn constant(&self) -> Result<&Constant, Error> {
        match &self.0 {
            Kind::Constant(sequence) => Ok(sequence),
            Kind::Other(other) => Err(Error::unmet(format!(
                "this question needs a linear recurrence with constant coefficients, but {}; `linrec guess` looks for one in the terms",
                other.obstacle()
            ))),
        }
    }

    /// The rules of a sequence that has no constant coefficients.
    pub(crate) fn rules(&self) -> Option<&AnyRules> {
        if let Kind::Other(other) = &self.0 { other.rules() } else { None }
    }

    pub(crate) fn varying(&self) -> Option<&Varying> {
        if let Kind::Other(other) = &self.0 { other.varying() } else { None }
    }

    /// Whether it has a recurrence with constant coefficients, as far as its text shows.
    pub fn has_constant_coefficients(&self) -> bool {
        matches!(self.0, Kind::Constant(_))
    }

    /// Its recurrence and initial terms.
    pub(crate) fn expanded(&self) -> Result<Expanded<'_>, Error> {
        Ok(map_ring!(self.constant()?, sequence => sequence.expanded()?))
    }

    /// The same, within the memory limit of `options`.
    pub(crate) fn expanded_with(&self, options: &Options) -> Result<Expanded<'_>, Error> {
        Ok(map_ring!(self.constant()?, sequence => sequence.expanded_with(options)?))
    }

    /// Makes its recurrence within the memory limit of `options`, for what takes no options itself.
    ///
    /// # Errors
    /// If that is too large to make.
    pub fn expand(&self, options: &Options) -> Result<&Self, Error> {
        self.expanded_with(options).map(|_| self)
    }

    /// Refuses a question that is surely past the limits, without making the recurrence.
    ///
    /// # Errors
    /// As [`Question::screen`].
    pub fn screen(&self, question: Question<'_>, options: &Options) -> Result<(), linrec::Error> {
        if let Kind::Constant(PerRing::General(sequence)) = &self.0 {
            question.screen(sequence, options)
        } else {
            Ok(())
        }
    }

    /// The same terms modulo m, if they are remainders by m that may take long to repeat. That
    /// serves every question that does not add terms.
    pub(crate) fn as_residues(&self, options: &Options) -> Option<Self> {
        let Kind::Constant(PerRing::General(exact)) = &self.0 else { return None };
        let modulus = exact.modulus().filter(|_| exact.already_expanded().is_none())?;
        let ring = AnyRing::modulo(modulus.clone()).ok()?;
        let residues = Self(Kind::Constant(map_ring!(&ring.0, ring => exact.as_residues(ring)?)));
        residues.expand(options).is_ok().then_some(residues)
    }

    /// The sequence ratio^n · n^degree from n = 0, with 0^0 = 1.
    ///
    /// # Errors
    /// If the degree is above the limit on orders.
    pub fn exponential_polynomial(
        ring: &AnyRing,
        ratio: &Integer,
        degree: usize,
    ) -> Result<Self, Error> {
        Ok(Self::new(map_ring!(&ring.0, ring => {
            Sequence::exponential_polynomial(ring, &ring.of_integer(ratio), degree)?
        })))
    }

    /// The order of its recurrence.
    ///
    /// # Errors
    /// If that is too large to make.
    pub fn order(&self) -> Result<usize, Error> {
        Ok(in_ring!(self.expanded()?, sequence => sequence.order()))
    }

    /// The ring of its terms.
    pub fn ring(&self) -> AnyRing {
        match &self.0 {
            Kind::Constant(sequence) => {
                AnyRing(map_ring!(sequence, sequence => sequence.ring().to_owned()))
            }
            Kind::Other(other) => other.ring().clone(),
        }
    }

    /// Whether its recurrence has been made, so that asking for it costs nothing.
    pub fn has_recurrence(&self) -> bool {
        let Kind::Constant(sequence) = &self.0 else { return false };
        in_ring!(sequence, sequence => sequence.already_expanded().is_some())
    }

    /// Its recurrence.
    ///
    /// # Errors
    /// If that is too large to make.
    pub fn recurrence(&self) -> Result<AnyRecurrence, Error> {
        Ok(AnyRecurrence(map_ring!(self.expanded()?, sequence => sequence.recurrence().clone())))
    }

    /// The number of its initial terms, which is at least the order.
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn initial_len(&self) -> Result<usize, Error> {
        Ok(in_ring!(self.expanded()?, sequence => sequence.initial_terms().len()))
    }

    /// As [`hooks::lower_bound`].
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn lower_bound(&self) -> Result<Option<Integer>, Error> {
        Ok(in_ring!(self.expanded()?, sequence => hooks::lower_bound(sequence)))
    }

    /// The index of its first initial term.
    pub fn offset(&self) -> &Integer {
        match &self.0 {
            Kind::Constant(sequence) => in_ring!(sequence, sequence => sequence.offset()),
            Kind::Other(other) => other.offset(),
        }
    }

    /// c₁, …, c_d of its recurrence a(n) = c₁·a(n−1) + … + c_d·a(n−d).
    ///
    /// # Errors
    /// If that is too large to make.
    pub fn signature(&self) -> Result<Elements, Error> {
        Ok(Elements(
            map_ring!(self.expanded()?, sequence => stream(sequence.recurrence().signature())),
        ))
    }
}

/// The entries of a list as elements of a ring, with the index of the first.
#[derive(Clone, Debug)]
pub struct TermList {
    pub(crate) offset: Integer,
    pub(crate) entries: PerRing<ListIn<ResidueRing>, ListIn<GeneralRing>>,
}

#[derive(Clone, Debug)]
pub(crate) struct ListIn<R: Ring> {
    pub(crate) ring: R,
    pub(crate) elems: Vec<R::Elem>,
}

impl TermList {
    /// The number of entries.
    pub fn len(&self) -> usize {
        in_ring!(&self.entries, list => list.elems.len())
    }

    /// The index of the first.
    pub fn offset(&self) -> &Integer {
        &self.offset
    }

    /// The entries.
    pub fn into_elements(self) -> Elements {
        Elements(map_ring!(self.entries, list => stream(list.elems)))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Keeps the first `len` entries, and returns any others.
    #[must_use]
    pub fn split_off(&mut self, len: usize) -> Self {
        let len = len.min(self.len());
        let entries = map_ring!(&mut self.entries, list => list.split_off(len));
        Self { offset: &self.offset + len, entries }
    }
}

impl<R: Ring> ListIn<R> {
    fn split_off(&mut self, len: usize) -> Self {
        Self { ring: self.ring.clone(), elems: self.elems.split_off(len) }
    }

    /// The elements, if they belong to `ring`.
    pub(crate) fn into_elems_of(self, ring: &R) -> Result<Vec<R::Elem>, Error> {
        if self.ring == *ring { Ok(self.elems) } else { Err(Error::ring_mismatch()) }
    }
}
