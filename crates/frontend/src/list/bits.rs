//! Strings of bits, in which every binary digit is an entry.

use super::fault::ListFault;
use crate::table::{At, Cell, Fault, Gap, MAX_CELLS, Numbers, Outcome};

/// How a text that may be meant as bits is laid out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BitRuns {
    /// `0110100`
    Lone,
    /// `0110 1001`, perhaps on several lines.
    Grouped,
}

/// The bits of each digit, and the digits.
fn digits(text: &str) -> (u32, &str) {
    match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (4, digits),
        Some(("0b" | "0B", digits)) => (1, digits),
        _ => (1, text),
    }
}

fn is_bit(cell: Cell<'_>) -> bool {
    matches!(cell.word(), Some(0 | 1))
}

/// Whether the cell has only 0s and 1s.
pub(super) fn is_run(cell: Cell<'_>) -> bool {
    is_bit(cell) || cell.text().bytes().all(|byte| b"01_ ".contains(&byte))
}

/// Whether the cell holds several bits under a prefix, as `0x9af1` and `0b101` do.
pub(super) fn is_capture(cell: &Cell<'_>) -> bool {
    cell.word().is_none() && {
        let text = cell.text();
        let digits = digits(&text).1;
        digits.len() < text.len() && !matches!(digits, "0" | "1")
    }
}

/// The layout, if white space parts runs of 0s and 1s, and some digits stand side by side.
pub(super) fn runs<'t>(cells: impl Iterator<Item = Cell<'t>> + Clone) -> Option<BitRuns> {
    let is_spaced = |cell: Cell<'_>| cell.gap() < Gap::TightComma || cell.gap() == Gap::Row;
    let is_runs =
        cells.clone().all(|cell| is_run(cell) && is_spaced(cell)) && !cells.clone().all(is_bit);
    is_runs.then(|| if cells.take(2).count() == 1 { BitRuns::Lone } else { BitRuns::Grouped })
}

/// A hexadecimal number gives four bits for each digit, highest first.
pub(super) fn read<'t>(cells: impl Iterator<Item = Cell<'t>>) -> Outcome<Numbers> {
    let mut bits = Vec::new();
    for cell in cells {
        let text = cell.text();
        let (width, digits) = digits(&text);
        if digits.is_empty() {
            return Err(ListFault::NotABit.at(cell.span()));
        }
        if bits.len() + digits.len() * width as usize > MAX_CELLS {
            return Err(Fault::TooLong(MAX_CELLS).limit_at(cell.span()));
        }
        for (at, digit) in digits.char_indices().filter(|&(_, c)| c != '_' && c != ' ') {
            let Some(value) = digit.to_digit(1 << width) else {
                let start = cell.span().end - digits.len() + at;
                return Err(ListFault::NotABit.at(start..start + digit.len_utf8()));
            };
            bits.extend((0..width).rev().map(|bit| u64::from(value >> bit & 1)));
        }
    }
    Ok(Numbers::of_words(bits))
}
