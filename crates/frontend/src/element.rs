//! Answers: one element of a ring, or a stream of them.

use std::fmt;
use std::iter::Fuse;

use linrec::{CoefficientRing, Terms};

use crate::notation::Spelling;
use crate::ring::{GeneralElem, PerRing, in_ring, map_ring};

/// An element of an [`AnyRing`](crate::AnyRing). It displays without spaces: as an integer, as a
/// fraction `p/q` in lowest terms, or as a polynomial in t.
#[derive(Clone, Debug, PartialEq)]
pub struct Element(pub(crate) PerRing<u64, GeneralElem>);

impl Element {
    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            PerRing::Word(residue) => *residue == 0,
            PerRing::General(GeneralElem::Exact(fraction)) => fraction.numer().is_zero(),
            PerRing::General(GeneralElem::Big(residue)) => residue.is_zero(),
            PerRing::General(GeneralElem::OverWords(poly)) => poly.is_zero(),
            PerRing::General(GeneralElem::OverBig(poly)) => poly.is_zero(),
        }
    }
}

impl From<Element> for String {
    fn from(element: Element) -> Self {
        Spelling::Plain.text(&element)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Spelling::Plain.text(self))
    }
}

/// An iterator that also hands over many items in one call.
pub(crate) trait Bulk: Iterator + Send + Sync {
    /// Appends the next `most` items, or all that are left.
    fn read(&mut self, items: &mut Vec<Self::Item>, most: usize) {
        items.extend(self.take(most));
    }
}

impl<I: Iterator + Send + Sync> Bulk for Fuse<I> {}

impl<R: CoefficientRing> Bulk for Terms<R> {
    fn read(&mut self, items: &mut Vec<R::Elem>, mut most: usize) {
        while let terms @ [_, ..] = self.next_slice(most) {
            items.extend_from_slice(terms);
            most -= terms.len();
        }
    }
}

type Stream<E> = Box<dyn Bulk<Item = E>>;

/// Elements of one ring, which may be computed only as they are taken. The upper bound of
/// [`size_hint`](Iterator::size_hint) is their number, unless they have no end.
pub struct Elements(pub(crate) PerRing<Stream<u64>, Stream<GeneralElem>>);

/// What [`Elements`] holds.
pub(crate) fn stream<E>(
    elems: impl IntoIterator<Item = E, IntoIter: Send + Sync + 'static>,
) -> Stream<E> {
    Box::new(elems.into_iter().fuse())
}

impl Elements {
    /// Appends the next `most` elements, or all that are left, if they are residues that fit a word.
    /// Returns their number.
    pub fn read_words(&mut self, words: &mut Vec<u64>, most: usize) -> usize {
        let before = words.len();
        if let PerRing::Word(residues) = &mut self.0 {
            residues.read(words, most);
        }
        words.len() - before
    }
}

impl Elements {
    /// Of elements that belong to one ring.
    pub(crate) fn of(elements: Vec<Element>) -> Self {
        let (mut words, mut others) = (Vec::new(), Vec::new());
        for Element(element) in elements {
            match element {
                PerRing::Word(word) => words.push(word),
                PerRing::General(other) => others.push(other),
            }
        }
        Self(if others.is_empty() {
            PerRing::Word(stream(words))
        } else {
            PerRing::General(stream(others))
        })
    }
}

impl Iterator for Elements {
    type Item = Element;

    #[inline]
    fn next(&mut self) -> Option<Element> {
        Some(Element(map_ring!(&mut self.0, elems => elems.next()?)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        in_ring!(&self.0, elems => elems.size_hint())
    }
}

impl fmt::Debug for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").field("len", &self.size_hint().1).finish_non_exhaustive()
    }
}
