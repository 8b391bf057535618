//! The distances of many indices from the initial terms, sorted for the methods.

use std::borrow::Cow;

use dashu_int::ops::{BitTest, Gcd};
use linrec_poly::ladder::Exponents;
use linrec_poly::{CoefficientRing, Integer, Natural};

use super::place::{Direction, Place, locate};
use crate::error::Error;
use crate::plan::Spread;
use crate::sequence::Sequence;

const DIRECTIONS: [Direction; 2] = [Direction::Forward, Direction::Backward];

/// The number of the list of terms that need no work, after those of [`Located::lists`].
const KNOWN: u8 = 4;

/// Indices of one sequence, parted into lists by their direction and by whether they fit a word.
pub(super) struct Located<'a, R: CoefficientRing> {
    sequence: &'a Sequence<R>,
    /// The first index that takes work, and its distance.
    first_far: Option<(i128, u64)>,
    words: [Vec<u64>; 2],
    naturals: [Vec<Natural>; 2],
    known: Vec<R::Elem>,
    /// The number of the list of each index.
    lists: Vec<u8>,
}

impl<'a, R: CoefficientRing> Located<'a, R> {
    /// With room for so many `expected` indices.
    pub(super) fn new(sequence: &'a Sequence<R>, expected: usize) -> Self {
        let order = sequence.recurrence().core_order() as u64;
        let end = i128::try_from(sequence.offset() + sequence.initial_terms().len()).ok();
        let mut forward = Vec::new();
        // Without the room, it grows as it goes.
        let _ = forward.try_reserve_exact(expected);
        Self {
            sequence,
            first_far: end.filter(|_| order > 0).map(|end| (end, order)),
            words: [forward, Vec::new()],
            naturals: Default::default(),
            known: Vec::new(),
            lists: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, index: &Integer) -> Result<(), Error> {
        let in_words = |(first, distance): (i128, u64)| {
            let beyond = i128::try_from(index).ok()?.checked_sub(first)?;
            u64::try_from(beyond).ok()?.checked_add(distance)
        };
        let Some(distance) = self.first_far.and_then(in_words) else { return self.push_any(index) };
        self.words[0].push(distance);
        self.lists.push(0);
        Ok(())
    }

    #[inline(never)]
    fn push_any(&mut self, index: &Integer) -> Result<(), Error> {
        let term = match locate(self.sequence, index)? {
            Place::Given(term) => term.clone(),
            Place::Zero => self.sequence.ring().zero(),
            Place::Far(far) => {
                let (side, word) = (far.direction as usize, u64::try_from(&far.distance));
                self.lists.push(side as u8 + if word.is_ok() { 0 } else { 2 });
                match word {
                    Ok(word) => self.words[side].push(word),
                    Err(_) => self.naturals[side].push(far.distance),
                }
                return Ok(());
            }
        };
        self.known.push(term);
        self.lists.push(KNOWN);
        Ok(())
    }

    /// The lists of distances. Some may be empty.
    pub(super) fn lists(&self) -> [(Direction, Exponents<'_>); 4] {
        std::array::from_fn(|list| match list.checked_sub(2) {
            None => (DIRECTIONS[list], Exponents::Words(&self.words[list])),
            Some(side) => (DIRECTIONS[side], Exponents::Naturals(&self.naturals[side])),
        })
    }

    /// The terms in the order of the indices, from the `terms` of each of the [`lists`](Self::lists).
    pub(super) fn merged(self, mut terms: Vec<Vec<R::Elem>>) -> Vec<R::Elem> {
        terms.push(self.known);
        if let Some(only) = terms.iter().position(|list| list.len() == self.lists.len()) {
            return terms.swap_remove(only);
        }
        let mut terms: Vec<_> = terms.into_iter().map(Vec::into_iter).collect();
        self.lists.iter().filter_map(|&list| terms[usize::from(list)].next()).collect()
    }
}

pub(super) fn naturals(distances: Exponents<'_>) -> Cow<'_, [Natural]> {
    match distances {
        Exponents::Words(words) => words.iter().map(|&word| word.into()).collect(),
        Exponents::Naturals(naturals) => naturals.into(),
    }
}

/// What the planner needs of some distances, of which there is at least one.
pub(super) fn spread(distances: Exponents<'_>, progression: Option<&Progression>) -> Spread {
    let (farthest, bits): (Option<Natural>, usize) = match distances {
        Exponents::Words(all) => {
            (all.iter().max().map(|&word| word.into()), all.iter().map(BitTest::bit_len).sum())
        }
        Exponents::Naturals(all) => {
            (all.iter().max().cloned(), all.iter().map(BitTest::bit_len).sum())
        }
    };
    let shape = |own: &Progression| (own.last_place.bit_len(), !own.step.is_one());
    Spread {
        count: distances.count(),
        farthest: farthest.unwrap_or_default(),
        mean_bits: bits.div_ceil(distances.count()),
        progression: progression.map(shape),
    }
}

/// The different distances in increasing order, and for each given one its place with that of its value.
pub(super) fn distinct(distances: Exponents<'_>) -> (Vec<Natural>, Vec<(usize, usize)>) {
    let mut places: Vec<_> = (0..distances.count()).map(|place| (place, 0)).collect();
    match distances {
        Exponents::Words(all) => places.sort_unstable_by_key(|&(place, _)| all[place]),
        Exponents::Naturals(all) => places.sort_unstable_by_key(|&(place, _)| &all[place]),
    }
    let (all, mut values) = (naturals(distances), Vec::new());
    for (place, rank) in &mut places {
        if values.last() != Some(&all[*place]) {
            values.push(all[*place].clone());
        }
        *rank = values.len() - 1;
    }
    (values, places)
}

/// Increasing distances in classes of like length, since the longest of a class decides what all share.
pub(super) fn classes(distances: &[Natural]) -> impl Iterator<Item = &[Natural]> {
    let class = |distance: &Natural| (distance.bit_len() / 80 + 1).ilog2();
    distances.chunk_by(move |a, b| class(a) == class(b))
}

/// The arithmetic progression with the longest step that has some distances.
pub(super) struct Progression {
    pub(super) start: Natural,
    pub(super) step: Natural,
    last_place: Natural,
}

impl Progression {
    /// For increasing distances, if there are several.
    pub(super) fn of(distances: &[Natural]) -> Option<Self> {
        let [start, second, ..] = distances else { return None };
        let mut step = second - start;
        for distance in &distances[2..] {
            if step.is_one() {
                break;
            }
            step = (distance - start).gcd(step);
        }
        let last_place = (distances.last()? - start) / &step;
        Some(Self { start: start.clone(), step, last_place })
    }

    pub(super) fn places(&self, distances: &[Natural]) -> Vec<Natural> {
        distances.iter().map(|distance| (distance - &self.start) / &self.step).collect()
    }
}
