//! A ladder that has been chosen. Its time and its code are one value, so what is priced is what runs.

use crate::big::Natural;
use crate::{Report, Stopped};

/// A loop that takes one step for each bit of an index D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ladder {
    /// From the highest bit, squaring a power of x modulo a polynomial. It gives x^D mod P.
    Squaring,
    /// From the lowest bit, by Bostan and Mori's method. It gives a term or, transposed, x^D mod P.
    Halving,
}

type Power<'a, E> =
    dyn Fn(&[E], &Natural, Report<'_>) -> Result<Vec<E>, Stopped> + Send + Sync + 'a;
type Term<'a, E> =
    dyn Fn(&[E], &[E], &Natural, Report<'_>) -> Result<E, Stopped> + Send + Sync + 'a;

/// One form of [`Ladder::Squaring`], for coefficients of the type `E`.
pub struct SquaringLadder<'a, E> {
    /// Rough nanoseconds for the job that it was chosen for.
    pub time: f64,
    power: Box<Power<'a, E>>,
}

impl<'a, E> SquaringLadder<'a, E> {
    /// From its time, and the code of [`power`](Self::power).
    pub fn new(
        time: f64,
        power: impl Fn(&[E], &Natural, Report<'_>) -> Result<Vec<E>, Stopped> + Send + Sync + 'a,
    ) -> Self {
        Self { time, power: Box::new(power) }
    }

    /// The d coefficients of x^exponent mod `p`. That must be monic, reduced, and of the degree d > 0 that
    /// the ladder was chosen for. If it was chosen for one polynomial, `p` must be that one.
    ///
    /// # Errors
    /// [`Stopped`], if `report` returns it.
    pub fn power(
        &self,
        p: &[E],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<E>, Stopped> {
        (self.power)(p, exponent, report)
    }
}

/// One form of [`Ladder::Halving`], for coefficients of the type `E`.
pub struct HalvingLadder<'a, E> {
    /// Rough nanoseconds for the job that it was chosen for.
    pub time: f64,
    term: Box<Term<'a, E>>,
}

impl<'a, E> HalvingLadder<'a, E> {
    /// From its time, and the code of [`term`](Self::term).
    pub fn new(
        time: f64,
        term: impl Fn(&[E], &[E], &Natural, Report<'_>) -> Result<E, Stopped> + Send + Sync + 'a,
    ) -> Self {
        Self { time, term: Box::new(term) }
    }

    /// The term at `index` of the sequence with the characteristic polynomial `p` and d `initial` terms. All
    /// must be reduced, and `p` monic of the degree d > 0 that the ladder was chosen for.
    ///
    /// # Errors
    /// [`Stopped`], if `report` returns it.
    pub fn term(
        &self,
        p: &[E],
        initial: &[E],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<E, Stopped> {
        (self.term)(p, initial, index, report)
    }
}

impl<E> std::fmt::Debug for SquaringLadder<'_, E> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("SquaringLadder").field("time", &self.time).finish_non_exhaustive()
    }
}

impl<E> std::fmt::Debug for HalvingLadder<'_, E> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("HalvingLadder").field("time", &self.time).finish_non_exhaustive()
    }
}
