//! Whether a separator may instead be part of a number, as in `1,597, 2,584` or `1,5; 2,5`.

use super::fault::ListFault;
use crate::table::{At, Cell, Content, Entries, Gap, Outcome, is_digits};

const GROUPING: [Gap; 3] = [Gap::TightComma, Gap::Space, Gap::SpecialSpace];

/// How one separator is used.
#[derive(Clone, Copy, Debug)]
struct Usage<'t> {
    /// The entries on both sides of its first use.
    first: [Cell<'t>; 2],
    always_precedes_three_digits: bool,
    is_repeated: bool,
}

/// Refuses the entries of a plain list if they may be fewer than they seem. In a list that
/// `is_wrapped`, a comma stands at each line end.
pub(super) fn check<'t>(
    cells: impl Iterator<Item = Cell<'t>>,
    entries: Entries,
    is_wrapped: bool,
) -> Outcome<()> {
    let mut usages = [None::<Usage<'t>>; Gap::Row as usize + 1];
    let (mut previous, mut has_leading_zero, mut has_expression) =
        (None::<(Cell<'t>, _)>, false, false);
    let both = |[first, second]: [Cell<'_>; 2]| first.span().start..second.span().end;
    for cell in cells {
        let (is_group, starts_with_zero) = match cell.word() {
            Some(word) => ((100..1000).contains(&word), false),
            None => {
                let text = cell.text();
                let whole = text.split('.').next().unwrap_or_default();
                has_expression |= cell.content() == Content::Number
                    && !text
                        .trim_start_matches(['-', '+', '−'])
                        .chars()
                        .all(|c| c.is_ascii_digit() || c == '.');
                (whole.len() == 3 && is_digits(whole), whole.len() > 1 && whole.starts_with('0'))
            }
        };
        let gap = previous
            .map(|_| if is_wrapped && cell.gap() == Gap::Row { Gap::Comma } else { cell.gap() });
        if let (Some((before, gap_before)), Some(gap)) = (previous, gap) {
            // `1,000` needs no second kind of separator to be suspect, unless others have zeros too.
            if is_group && starts_with_zero && !has_leading_zero && GROUPING.contains(&gap) {
                return Err(ListFault::MaybeThousands.at(both([before, cell])));
            }
            let fresh = Usage {
                first: [before, cell],
                always_precedes_three_digits: true,
                is_repeated: false,
            };
            let usage = usages[gap as usize].get_or_insert(fresh);
            usage.always_precedes_three_digits &= is_group;
            usage.is_repeated |= gap_before == Some(gap);
        }
        has_leading_zero |= starts_with_zero;
        previous = Some((cell, gap));
    }

    let (usage, kinds) = (|gap: Gap| usages[gap as usize], usages.iter().flatten().count());
    let thousands = GROUPING
        .into_iter()
        .filter_map(usage)
        .find(|usage| kinds > 1 && usage.always_precedes_three_digits);
    // Those who write decimal commas do not also separate with commas.
    let decimals = usage(Gap::TightComma)
        .filter(|tight| !tight.is_repeated && kinds == 2 && usage(Gap::Comma).is_none());
    // `2 t` could be one entry or two, and so could `1 1/2` or `10^9 +7` among commas.
    let has_marks =
        [Gap::TightComma, Gap::Comma, Gap::Semicolon].into_iter().any(|gap| usage(gap).is_some());
    let is_doubtful = has_expression && (has_marks || entries == Entries::Polynomials);
    let space = usage(Gap::Space).or(usage(Gap::SpecialSpace)).filter(|_| is_doubtful);
    let doubts = [
        (thousands, ListFault::MaybeThousands),
        (decimals, ListFault::MaybeDecimalComma),
        (space, ListFault::SpaceInExpression),
    ];
    doubts
        .into_iter()
        .find_map(|(usage, fault)| Some(fault.at(both(usage?.first))))
        .map_or(Ok(()), Err)
}
