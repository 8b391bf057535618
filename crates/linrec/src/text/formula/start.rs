//! Where a sequence without given values starts.

use linrec_poly::Integer;
use linrec_syntax::formula::first_reaching;
use linrec_syntax::tree::Expr;

use crate::text::compile::Definition;

/// The n at which the term at n + `latest` is the first of a sequence that `expr` defines. That is
/// the term at 0, or an earlier one if a sequence in `expr` starts earlier, or else the first for
/// which they all have terms.
pub(crate) fn first_defined(
    expr: &Expr,
    latest: &Integer,
    definitions: &[Option<Definition>],
) -> Integer {
    let (mut base, mut needed) = (Integer::ZERO, None);
    for (sequence, subscript) in expr.terms() {
        let Some(Some(Definition { form, first, earliest, has_values, .. })) =
            definitions.get(sequence)
        else {
            continue;
        };
        base = first.min(&base).clone();
        if *has_values || !form.traits.has_past {
            needed = needed.take().max(first_reaching(subscript, earliest));
        }
    }
    needed.into_iter().fold(base - latest, Ord::max)
}
