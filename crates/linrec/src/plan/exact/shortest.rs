//! Recurrences of lower order that give the same terms.

use std::sync::Arc;

use linrec_poly::{Natural, rational};

use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence};
use crate::options::Options;

/// The residue classes up to this modulus are tried, at up to this order.
const LONGEST_STRIDE: usize = 60;
pub(crate) const HIGHEST_STRIDED_ORDER: usize = 100;

/// The same sequence by its shortest recurrence.
pub(super) fn shortest(given: &Arc<ExactSequence>) -> Result<Arc<ExactSequence>, Error> {
    let Some(mut q) = rational::reduced_denominator(given.numerator(), &given.rule.q)? else {
        return Ok(given.clone());
    };
    q.reverse();
    let mut initial = given.initial_terms();
    initial.truncate(q.len() - 1);
    Ok(ExactSequence::new(ExactRule::new(q), initial).into())
}

/// A section through `index` with a shorter recurrence, and the index in it.
pub(super) fn section(
    sequence: &ExactSequence,
    index: &Natural,
    options: &Options,
) -> Result<Option<(ExactSequence, Natural)>, Error> {
    let longest = if sequence.order() <= HIGHEST_STRIDED_ORDER { LONGEST_STRIDE } else { 0 };
    let Some(stride) = sequence.merging_stride(longest, options)? else { return Ok(None) };
    let section = sequence.sections(stride, &[index % stride], options)?.pop();
    Ok(section
        .filter(|section| section.order() < sequence.order())
        .map(|section| (section, index / stride)))
}
