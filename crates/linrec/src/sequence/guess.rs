use linrec_poly::{CoefficientRing, IntoElem, Poly, minimal_polynomial, rational};

use super::data::Sequence;
use super::residues::shortest_modulo;
use crate::error::Error;
use crate::exact::fractions;
use crate::recurrence::{Recurrence, is_evident_field};

/// Up to this many exact terms, the shortest recurrence is found at once, however long its numbers are.
const FEW_TERMS: usize = 100;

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

impl<R: CoefficientRing<Elem: Eq>> Eq for Guess<R> {}

impl<R: CoefficientRing> Sequence<R> {
    /// A shortest recurrence that gives all n `terms`, in O(M(n) log n). Over the integers it is
    /// the recurrence that the rationals give. Modulo a composite number it takes O(n·d) for the order d.
    /// Terms that are all zero have order 0, and all of them are spare.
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
    /// Those of [`guess_elems`](Self::guess_elems), or [`Error::Ring`] for a fraction that has no
    /// value.
    pub fn guess(ring: &R, terms: impl IntoIterator<Item: IntoElem<R>>) -> Result<Guess<R>, Error> {
        Self::guess_elems(ring, ring.elems(terms)?)
    }

    /// [`guess`](Self::guess), for elements of the ring.
    ///
    /// # Errors
    /// [`Error::FractionalRecurrence`] over the integers, and [`Error::NeedsField`] over a ring
    /// that is no field, and not the integers or their residues.
    pub fn guess_elems(ring: &R, mut terms: Vec<R::Elem>) -> Result<Guess<R>, Error> {
        let recurrence = Recurrence::from_characteristic(shortest_rule(ring, &terms)?)?;
        let spare = terms.len() as isize - 2 * recurrence.order() as isize;
        terms.truncate(recurrence.order());
        Ok(Guess { sequence: Self::new(recurrence, terms)?, spare })
    }

    /// [`guess_elems`](Self::guess_elems), for a recurrence that at least one spare term confirms.
    ///
    /// Exact terms that follow no rule have a shortest recurrence with very long coefficients. This
    /// refuses them without finding it, as a rule after the work modulo one prime.
    ///
    /// # Errors
    /// [`Error::NoSpareTerm`], and those of [`guess_elems`](Self::guess_elems).
    pub fn guess_confirmed(ring: &R, terms: Vec<R::Elem>) -> Result<Guess<R>, Error> {
        let refusal = |order, terms| Err(Error::NoSpareTerm { order, terms });
        let count = terms.len();
        if count > FEW_TERMS
            && let Some(exact) = fractions(ring, &terms)
            && let Some(order) = rational::unconfirmed_order(&exact)?
        {
            return refusal(order, count);
        }
        let guess = Self::guess_elems(ring, terms)?;
        if guess.spare > 0 { Ok(guess) } else { refusal(guess.sequence.order(), count) }
    }
}

/// The characteristic polynomial of a shortest recurrence for `terms`.
fn shortest_rule<R: CoefficientRing>(ring: &R, terms: &[R::Elem]) -> Result<Poly<R>, Error> {
    // This way needs no test of the modulus, which may be too long for one.
    if !is_evident_field(ring)
        && let Some(rule) = shortest_modulo(ring, terms)
    {
        return Ok(rule);
    }
    if ring.is_field() {
        return Ok(minimal_polynomial(ring, terms)?);
    }
    let exact = fractions(ring, terms).ok_or(Error::NeedsField { what: "guessing" })?;
    let rule = rational::minimal_polynomial(&exact)?;
    Poly::from_coeffs(ring, rule.into_coeffs()).map_err(|_| Error::FractionalRecurrence)
}
