//! Input as online judges give it: a few parameters, then as many numbers as they declare.

use linrec::Integer;

use crate::list::Request;
use crate::ring::in_ring;
use crate::{Error, Layout, Reader, Source, TermList};

impl Reader {
    /// The parameters that a text starts with, which messages call by `names`, and the list that
    /// follows them. `len` says from the parameters how long that list must be. The text is
    /// freed, so that its memory can serve the solver.
    ///
    /// # Errors
    /// If a parameter is not in plain digits or the length is wrong. Otherwise see [`Reader`].
    pub fn judge_input<const N: usize>(
        &self,
        source: Source,
        names: [&str; N],
        len: impl Fn([u64; N]) -> u128,
    ) -> Result<([u64; N], TermList), Error> {
        let numbers = self
            .list(&source, Request { layout: Layout::Plain, column: None, ..self.request() })?
            .numbers;
        let (origin, names) = (source.origin(), names.join(" "));
        let parameters = numbers.first_words().ok_or_else(|| {
            Error::bad_input(format!(
                "{origin} must start with `{names}`, in plain digits, not negative and below 2^64"
            ))
        })?;
        let (expected, found) = (len(parameters), numbers.len() - N);
        if expected != found as u128 {
            return Err(Error::bad_input(format!(
                "after `{names}` on its first line, {origin} should have {expected} numbers but has \
                 {found}; check the problem's name, and that the input is whole"
            )));
        }
        let mut body = self.term_list(&source, numbers, Integer::ZERO)?;
        in_ring!(&mut body.entries, list => drop(list.elems.drain(..N)));
        Ok((parameters, body))
    }
}
