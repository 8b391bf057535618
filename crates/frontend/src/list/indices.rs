//! Whether a column counts up by one, as indices do.

use linrec::Integer;

use super::fault::ListFault;
use crate::table::{At, Cell, Outcome};

#[derive(Debug, Default)]
pub(super) struct Indices<'t> {
    first: Option<Integer>,
    next: Option<Integer>,
    pub(super) count: usize,
    /// The indices that are one more than the last.
    steps: usize,
    /// The first that is not, and what it should have been.
    misstep: Option<(Cell<'t>, Option<Integer>)>,
}

impl<'t> Indices<'t> {
    pub(super) fn add(&mut self, cell: Cell<'t>) {
        let (index, expected) = (cell.integer(), self.next.take());
        if self.count == 0 && index.is_some() {
            self.first.clone_from(&index);
        } else if index.is_some() && index == expected {
            self.steps += 1;
        } else {
            self.misstep.get_or_insert((cell, expected));
        }
        (self.next, self.count) = (index.map(|index| index + 1), self.count + 1);
    }

    /// Whether so many count up that the rest would be damage.
    pub(super) fn mostly_count_up(&self) -> bool {
        self.steps > 1 && 2 * self.steps >= self.count
    }

    pub(super) fn all_count_up(&self) -> bool {
        self.count > 1 && self.misstep.is_none()
    }

    /// The first index, or else the first misstep as `missing` words it.
    pub(super) fn first(
        self,
        missing: impl FnOnce(Integer, Integer) -> ListFault,
    ) -> Outcome<Option<Integer>> {
        let Some((cell, expected)) = self.misstep else { return Ok(self.first) };
        let fault = expected.zip(cell.integer()).map(|(expected, found)| missing(expected, found));
        Err(fault.unwrap_or(ListFault::NotAnIndex).at(cell.span()))
    }

    /// The first of indices that the text calls so.
    pub(super) fn stated(self) -> Outcome<Option<Integer>> {
        self.first(|expected, found| ListFault::MissingIndex { expected, found })
    }
}
