//! Where a sequence without given values starts.

use dashu_int::ops::DivEuclid;
use linrec_poly::Integer;

use crate::text::compile::Definition;
use crate::text::syntax::tree::{Expr, Node};
use crate::text::value::integer::{Affine, integer};

/// The n at which the term at n + `latest` is the first of a sequence that `expr` defines. That is
/// the term at 0, or an earlier one if a sequence in `expr` starts earlier, or else the first for
/// which they all have terms.
pub(crate) fn first_defined(
    expr: &Expr,
    latest: &Integer,
    definitions: &[Option<Definition>],
) -> Integer {
    let (mut base, mut needed) = (Integer::ZERO, None);
    expr.visit(&mut |part| {
        let Node::Term { sequence, subscript } = &part.node else { return };
        let Some(Some(Definition { form, first, earliest, has_values, .. })) =
            definitions.get(*sequence)
        else {
            return;
        };
        base = first.min(&base).clone();
        if *has_values || !form.traits.has_past {
            needed = needed.take().max(first_reaching(subscript, earliest));
        }
    });
    needed.into_iter().fold(base - latest, Ord::max)
}

/// The least n at which a rising subscript is `index` or more.
fn first_reaching(subscript: &Expr, index: &Integer) -> Option<Integer> {
    if let Ok(Affine { slope, intercept, .. }) = Affine::of(subscript) {
        return (slope > Integer::ZERO).then(|| -(intercept - index).div_euclid(slope));
    }
    // One such as floor(n/2) is searched by bisection, from 0 on.
    let reaches = |n: u64| Some(integer(&subscript.with_index(&n.into())).ok()? >= *index);
    let (mut low, mut high) =
        (0, (0..20).map(|bit| 1 << bit).find(|&n| reaches(n) != Some(false))?);
    while low < high {
        let middle = (low + high) / 2;
        (low, high) = if reaches(middle)? { (low, middle) } else { (middle + 1, high) };
    }
    Some(low.into())
}
