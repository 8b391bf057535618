//! What a sequence is checked against: a list, a formula or a generating function.

use linrec::Integer;

use super::expressions::is_fraction_in_x;
use crate::list::Role;
use crate::{Error, Reader, Reference, Source};

impl Reader {
    /// A list, a [formula](Self::formula) or a [generating function](Self::generating_function),
    /// whichever the text is. One number alone is a constant sequence. A list without indices of its own
    /// starts at `offset`, or else at `default`.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn reference(
        &self,
        source: &Source,
        offset: Option<Integer>,
        default: &Integer,
    ) -> Result<Reference, Error> {
        let code = source.without_comments();
        let list = |reader: &Self| {
            reader
                .indexed_terms(source, offset.clone(), default, Role::ManyTerms)
                .map(|(terms, _)| terms)
        };
        let sequence =
            |reader: &Self| match is_fraction_in_x(&code) || code.trim_start().starts_with("G.f") {
                true => reader
                    .generating_function(source)
                    .or_else(|error| reader.formula(source, None).or(Err(error))),
                false => reader.formula(source, None),
            };
        // Lines of numbers may pass for a formula, and a formula for a list with a title.
        let quiet = self.clone().with_notes(drop);
        let has_letters = |line: &&str| line.contains(char::is_alphabetic);
        let lines = || code.lines().filter(|line| !line.trim().is_empty());
        let is_list = match 2 * lines().filter(has_letters).count() < lines().count() {
            true => !list(&quiet).is_ok_and(|list| list.len() == 1) || sequence(&quiet).is_err(),
            false => {
                sequence(&quiet).is_err()
                    && !code.contains("(n")
                    && list(&quiet).is_ok_and(|list| list.len() > 1)
            }
        };
        if is_list {
            list(self).map(Reference::List)
        } else {
            sequence(self).map(Reference::Sequence)
        }
    }
}
