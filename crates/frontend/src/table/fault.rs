//! What can be wrong with a cell, or with the brackets and quotation marks around cells.

use std::fmt::Display;
use std::ops::Range;

/// A refusal or a remark, with the bytes that it is about.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Located {
    pub(crate) message: String,
    pub(crate) span: Range<usize>,
    /// Whether the text is sound, and only passes a limit.
    pub(crate) is_limit: bool,
}

pub(crate) type Outcome<T> = Result<T, Located>;

pub(crate) trait At: Display + Sized {
    fn at(self, span: Range<usize>) -> Located {
        Located { message: self.to_string(), span, is_limit: false }
    }

    fn limit_at(self, span: Range<usize>) -> Located {
        Located { is_limit: true, ..self.at(span) }
    }
}

impl<T: Display> At for T {}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("this is not a number; correct it, or start a comment with `# `")]
    NotANumber,
    #[error("this stands for a missing value; fill in the number")]
    Missing,
    #[error("an entry is empty here; fill it in, or remove the extra separator")]
    Empty,
    #[error(
        "a spreadsheet seems to have left an error here in place of a number; mend the cell and \
         export again, or put a space after the `#` of a comment"
    )]
    SpreadsheetError,
    #[error("this line may be a comment or a row; remove it, or put its first cell in quotes")]
    CommentOrRow,
    #[error("this may be a comment or a quotient; write `# ` for one, or `/` for the other")]
    Slashes,
    #[error(
        "this number was rounded, as a spreadsheet does to long numbers, so its last digits are \
         lost; export the cells as text, with every digit"
    )]
    Rounded,
    #[error(
        "this {0} may mark thousands; write the integer without it, or a decimal with one more 0 \
         at its end"
    )]
    Thousands(&'static str),
    #[error(
        "one entry holds several groups of digits; write it without thousands separators, and \
         write a decimal with a point"
    )]
    Grouped,
    #[error("this looks like a date or a range; write the number itself")]
    Date,
    #[error("brackets around a number may mean that it is negative; write it with its sign")]
    BracketedNumber,
    #[error("the dots stand for entries that were left out; write those out")]
    Dots,
    #[error("this quotation mark is not closed at the end of its cell; close it or remove it")]
    OpenQuote,
    #[error("this bracket is never closed, so the text may be cut short; check its end")]
    OpenBracket,
    #[error("this bracket does not match any before it, so something may be lost; check them")]
    StrayBracket,
    #[error("there can be two levels of brackets at most: one around all, and one around each row")]
    TooDeep,
    #[error("some entries stand outside the brackets of the rows; give each row its own brackets")]
    OutsideRow,
    #[error("these brackets hold no entries; fill the row in, or remove it")]
    EmptyRow,
    #[error(
        "with semicolons, the inner brackets may hold rows or columns; write rows, with commas"
    )]
    RowOrColumn,
    #[error(
        "the text goes on after its closing bracket; give one value, with nothing applied to it"
    )]
    AfterBracket,
    #[error("this term lacks an index, or is of another sequence; write it like the first")]
    UnlikeAssignment,
    #[error("the text has more than {0} cells, which is the limit")]
    TooLong(usize),
}
