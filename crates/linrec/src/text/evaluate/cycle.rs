//! The period of a sequence whose terms repeat soon.

use linrec_poly::Integer;
use linrec_syntax::Result;

/// The terms through the transient and one period.
pub(crate) struct Cycle<E> {
    pub(crate) terms: Vec<E>,
    pub(crate) transient: usize,
}

impl<E> Cycle<E> {
    pub(crate) fn period(&self) -> usize {
        self.terms.len() - self.transient
    }

    pub(crate) fn at(&self, step: usize) -> &E {
        let late = step.checked_sub(self.transient);
        &self.terms[late.map_or(step, |late| self.transient + late % self.period())]
    }

    pub(super) fn into_integers(self) -> Cycle<Integer>
    where
        E: Into<Integer>,
    {
        Cycle { terms: self.terms.into_iter().map(E::into).collect(), transient: self.transient }
    }
}

/// The shortest cycle of a sequence in which any `state` consecutive terms fix the next, if it has
/// about `limit` terms or fewer. A state that comes twice proves the period.
pub(crate) fn find_cycle<E: PartialEq>(
    state: usize,
    limit: usize,
    mut first_terms: impl FnMut(usize) -> Result<Vec<E>>,
) -> Result<Option<Cycle<E>>> {
    let (state, mut steps) = (state.max(1), 64.min(limit));
    loop {
        let mut terms = first_terms(state + steps)?;
        if let Some(period) = distance_to_repeat(&terms, state) {
            let last_break = terms.iter().zip(&terms[period..]).rposition(|(a, b)| a != b);
            let transient = last_break.map_or(0, |place| place + 1);
            terms.truncate(transient + period);
            return Ok(Some(Cycle { terms, transient }));
        }
        if steps == limit {
            return Ok(None);
        }
        steps = limit.min(state.max(8 * steps));
    }
}

/// How far back the last `len` terms last stood, by Knuth, Morris and Pratt on the reversed terms.
fn distance_to_repeat<E: PartialEq>(terms: &[E], len: usize) -> Option<usize> {
    let back = |place: usize| &terms[terms.len() - 1 - place];
    let (mut borders, mut matched) = (vec![0; len], 0);
    for place in 1..terms.len() {
        while matched > 0 && back(place) != back(matched) {
            matched = borders[matched - 1];
        }
        matched += usize::from(back(place) == back(matched));
        if matched == len {
            return Some(place + 1 - len);
        }
        if place < len {
            borders[place] = matched;
        }
    }
    None
}
