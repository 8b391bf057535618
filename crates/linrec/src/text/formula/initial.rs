//! The values that a sequence starts from.

use linrec_poly::Integer;
use linrec_syntax::Span;
use linrec_syntax::formula::distinct;

use crate::text::form::Rule;

/// The first terms of a sequence, given beside its formula.
///
/// With no terms, only the offset counts: it moves the first index of a closed form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InitialTerms<E> {
    /// The index of the first term.
    pub offset: Integer,
    /// Consecutive terms.
    pub terms: Vec<E>,
}

/// The place of the value after the hole, if just enough values skip one index. Beside a bound or
/// among three values or more, that is more often a misprint than a boundary value.
pub(super) fn skipped_by_slip(rule: &Rule, has_bound: bool) -> Option<Span> {
    let (scattered, after_hole) = (rule.scattered(), rule.scattered().first()?);
    let is_slip = (rule.order > 2 || has_bound)
        && !after_hole.is_range
        && distinct(&rule.values) == rule.order
        && scattered.iter().all(|value| value.first <= rule.start());
    is_slip.then_some(after_hole.span)
}
