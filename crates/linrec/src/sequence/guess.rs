use linrec_poly::{CoefficientRing, IntoElem, minimal_polynomial};

use super::data::Sequence;
use crate::error::Error;
use crate::recurrence::{Recurrence, require_field};

/// A shortest recurrence for some terms, with the evidence for it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guess<R: CoefficientRing> {
    /// A sequence that starts with the terms.
    pub sequence: Sequence<R>,
    /// The number of terms less twice the order. Any 2d terms have some recurrence of order d, so
    /// only these confirm it. Below 0, other recurrences of the same order fit too.
    pub spare: isize,
}

impl<R: CoefficientRing> Sequence<R> {
    /// A shortest recurrence that gives all n `terms`, in O(M(n) log n). Over the rationals it is
    /// exact. Terms that are all zero have order 0, and all of them are spare.
    ///
    /// ```
    /// use linrec::{Rationals, Ring, Sequence};
    ///
    /// let guess = Sequence::guess(&Rationals, [1, 3, 7, 15, 31])?;
    /// assert_eq!(guess.sequence.recurrence().signature(), Rationals.elems([3, -2])?);
    /// assert_eq!(guess.spare, 1);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsField`], or [`Error::Ring`] for a fraction that has no value.
    pub fn guess(ring: &R, terms: impl IntoIterator<Item: IntoElem<R>>) -> Result<Guess<R>, Error> {
        Self::guess_elems(ring, ring.elems(terms)?)
    }

    /// [`guess`](Self::guess), for elements of any field.
    ///
    /// # Errors
    /// [`Error::NeedsField`].
    pub fn guess_elems(ring: &R, mut terms: Vec<R::Elem>) -> Result<Guess<R>, Error> {
        require_field(ring, "guessing")?;
        let recurrence = Recurrence::from_characteristic(minimal_polynomial(ring, &terms)?)?;
        let spare = terms.len() as isize - 2 * recurrence.order() as isize;
        terms.truncate(recurrence.order());
        Ok(Guess { sequence: Self::new(recurrence, terms)?, spare })
    }
}
