//! What can be wrong with a list, or worth a remark.

use linrec::Integer;

const AS_PLAIN: &str = "If every number is an entry, pass `--layout plain`";

/// Why a list is refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum ListFault {
    #[error(
        "this blank line may be an empty cell, which would shift every later term; fill it in or \
         remove it, or pass `--layout plain` to skip all blank lines"
    )]
    BlankLine,
    #[error("this row is empty, which may shift every later term; fill it in, or remove it")]
    EmptyRow,
    #[error("one pair may be `[n, a(n)]` or two terms; give bare numbers, or `--layout indexed`")]
    OnePair,
    #[error("this file declares a matrix, not a list; save the numbers alone")]
    Matrix,
    #[error(
        "modulo 2 this number is a single bit; to read each of its bits, highest first, pass \
         `--layout bits`"
    )]
    Capture,
    #[error("this may be one entry or two; remove the space, or put a comma there")]
    SpaceInExpression,
    #[error(
        "this line is not a list of numbers, yet it may hold the first of them; remove its \
         words, or start it with `# ` if it is only a title"
    )]
    TitleWithEntry,
    #[error(
        "the row for n = {expected} should come here, but this one has n = {found}; restore the \
         missing row, or remove a repeated one. {AS_PLAIN}"
    )]
    MissingRow { expected: Integer, found: Integer },
    #[error(
        "these lines may be rows of `n a(n)` or one wrapped list, and the first column does not \
         count up by one here; mend it if it is n. {AS_PLAIN}"
    )]
    OneOrTwoColumns,
    #[error(
        "these lines look like rows of `n a(n)`, but this one has no second number; restore it. \
         {AS_PLAIN}"
    )]
    ShortRow,
    #[error(
        "these lines look like rows of `n a(n)`, but this one has {0} numbers; remove further \
         columns, thousands separators and decimal commas. {AS_PLAIN}"
    )]
    LongRow(usize),
    #[error(
        "the list starts as a column, but this line has {0} numbers; remove thousands \
         separators, decimal commas, or a count on the first line. {AS_PLAIN}"
    )]
    WideRowInColumn(usize),
    #[error("this may be one number with thousands separators; remove them if so. {AS_PLAIN}")]
    MaybeThousands,
    #[error("this may be one number with a decimal comma; write a fraction if so. {AS_PLAIN}")]
    MaybeDecimalComma,
    #[error(
        "this is not a bit; leave `--layout bits` out, or give only 0s and 1s, or numbers such as 0x1f"
    )]
    NotABit,
    #[error("this is a table, not one list; choose a column with `--column`: {0}")]
    SeveralColumns(String),
    #[error("the table has no column `{wanted}`; give --column one of these: {columns}")]
    NoSuchColumn { wanted: String, columns: String },
    #[error("several columns have this name; give --column a number: {0}")]
    RepeatedColumn(String),
    #[error(
        "this row has {found} cell(s) and the table has {expected} columns; restore what is lost, \
         or remove thousands separators and decimal commas"
    )]
    RaggedRow { expected: usize, found: usize },
    #[error("this line is not a row like the others; remove it, or start it with `# `")]
    ForeignRow,
    #[error(
        "the term for n = {expected} should come here, but this is for n = {found}; a list needs \
         consecutive terms"
    )]
    MissingIndex { expected: Integer, found: Integer },
    #[error("this index is not an integer; write n in plain digits")]
    NotAnIndex,
}

/// A choice that the reader made and the user may want to know of.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(super) enum Remark {
    #[error("this line was skipped as a title; start it with `# ` to say that it is one")]
    TitleWithDigits,
    #[error("these two lines were read as rows of `n a(n)`. {AS_PLAIN}")]
    TwoRows,
    #[error(
        "all the numbers below this line were read as one list; if it names columns, pick one \
         with `--column`"
    )]
    MaybeHeader,
    #[error(
        "the first column counts up by one and was read as n; pass `--offset` for another first \
         index"
    )]
    IndexColumn,
    #[error("the column has no entries from this row on")]
    ShortColumn,
    #[error("this list is not a table, so --column does not apply to it")]
    NoColumns,
    #[error(
        "this form of an OEIS entry lacks its offset, so the first term has index 0; pass \
         `--offset` for another"
    )]
    NoOffset,
}
