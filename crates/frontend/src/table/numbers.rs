//! The values of the cells that were picked, before there is a ring to put them in.

use std::ops::Range;

use linrec::{Integer, Rational};
use linrec_syntax::Decimal;

use super::content::{
    CLOSING, Content, Entries, MINUS_SIGNS, QUOTES, is_digits, is_dots, is_marked, truth_value,
};
use super::fault::{At, Fault, Located, Outcome};
use super::store::{Cell, Form, Kind, Table, all};

/// No usual format cuts the numbers of a data file to as few digits as this.
const FEW_DIGITS: usize = 5;

/// Cells of a table, in their order.
#[derive(Debug, Default)]
pub(crate) struct Selection {
    ranges: Vec<Range<u32>>,
}

impl Selection {
    pub(crate) fn extend(&mut self, cells: Range<usize>) {
        let cells = cells.start as u32..cells.end as u32;
        match self.ranges.last_mut() {
            Some(last) if last.end == cells.start => last.end = cells.end,
            _ => self.ranges.push(cells),
        }
    }

    pub(crate) fn push(&mut self, cell: Cell<'_>) {
        self.extend(cell.index..cell.index + 1);
    }

    fn ranges(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        self.ranges.iter().map(|range| range.start as usize..range.end as usize)
    }

    pub(crate) fn cells<'t>(&self, table: &'t Table<'t>) -> impl Iterator<Item = Cell<'t>> + Clone {
        self.ranges().flatten().map(|index| table.cell(index))
    }
}

/// What the writer of a text may have meant, beyond what any list can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Habits {
    List,
    /// `True` and `False`, and a decimal comma in quotation marks.
    Matrix,
    /// A format that defines its numbers, so that a point never marks thousands.
    Declared,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    Word(u64),
    NegatedWord(u64),
    Integer(Integer),
    /// A decimal that is no integer, and its place.
    Decimal(Rational, Range<usize>),
    /// The place of a fraction or another expression.
    Expression(Range<usize>),
}

impl Entry {
    fn of_integer(integer: Integer) -> Self {
        u64::try_from(&integer).map_or(Self::Integer(integer), Self::Word)
    }

    pub(crate) fn into_integer(self) -> Option<Integer> {
        match self {
            Self::Word(word) => Some(word.into()),
            Self::NegatedWord(word) => Some(-Integer::from(word)),
            Self::Integer(integer) => Some(integer),
            Self::Decimal(..) | Self::Expression(_) => None,
        }
    }
}

impl Cell<'_> {
    /// Why the cell is no number, if that can be told without a ring.
    pub(crate) fn fault(self) -> Option<Located> {
        CellReader::new(Habits::Matrix).entry(self).err()
    }

    /// The value, if it is an integer beyond doubt.
    pub(crate) fn integer(self) -> Option<Integer> {
        self.word().map(Integer::from).or_else(|| {
            let mut reader = CellReader::new(Habits::List);
            reader.entry(self).ok()?.into_integer().filter(|_| reader.finish().is_ok())
        })
    }
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Numbers {
    /// The magnitudes of the two kinds of word. Any other kind stands for the next of `others`.
    words: Vec<u64>,
    kinds: Vec<Kind>,
    others: Vec<Entry>,
}

impl Numbers {
    pub(crate) fn of_words(words: Vec<u64>) -> Self {
        Self { kinds: vec![Kind::Word; words.len()], words, others: Vec::new() }
    }

    /// Reads the selected cells. The numbers take over the memory of the table.
    pub(crate) fn read(
        mut table: Table<'_>,
        selection: &Selection,
        habits: Habits,
    ) -> Outcome<Self> {
        let (mut reader, mut others) = (CellReader::new(habits), Vec::new());
        for range in selection.ranges() {
            if table.has_only_words(range.clone()) {
                continue;
            }
            for index in range {
                if table.cell(index).word().is_none() {
                    match reader.entry(table.cell(index))? {
                        Entry::Word(word) => {
                            (table.kinds[index], table.words[index]) = (Kind::Word, word)
                        }
                        other => others.push(other),
                    }
                }
            }
        }
        reader.finish()?;
        fn kept<T: Copy>(mut cells: Vec<T>, selection: &Selection) -> Vec<T> {
            let mut len = 0;
            for range in selection.ranges() {
                if range.start > len {
                    cells.copy_within(range.clone(), len);
                }
                len += range.len();
            }
            let is_mostly_dropped = len < cells.len() / 3 * 2;
            cells.truncate(len);
            if is_mostly_dropped {
                cells.shrink_to_fit();
            }
            cells
        }
        Ok(Self {
            words: kept(table.words, selection),
            kinds: kept(table.kinds, selection),
            others,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The first `N` entries, if there are so many and each is a word.
    pub(crate) fn first_words<const N: usize>(&self) -> Option<[u64; N]> {
        self.words.first_chunk().copied().filter(|_| self.kinds[..N] == [Kind::Word; N])
    }

    /// The places of the entries that are expressions.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = Range<usize>> {
        self.others.iter().filter_map(|entry| match entry {
            Entry::Expression(span) => Some(span.clone()),
            _ => None,
        })
    }

    pub(crate) fn has_only_bits_and_expressions(&self) -> bool {
        let is_small = |(&word, &kind)| word < 2 || kind == Kind::Text;
        self.words.iter().zip(&self.kinds).all(is_small)
            && self.expressions().count() == self.others.len()
    }

    /// Converts each entry. Elements that are words take over the memory of the list.
    pub(crate) fn try_map<T, E>(
        self,
        mut convert: impl FnMut(Entry) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        if all(&self.kinds, |kind| kind == Kind::Word) {
            return self.words.into_iter().map(|word| convert(Entry::Word(word))).collect();
        }
        let mut others = self.others.into_iter();
        let mut entry = |(word, kind)| match kind {
            Kind::Word => Entry::Word(word),
            Kind::NegatedWord => Entry::NegatedWord(word),
            _ => others.next().expect("each other cell has an entry"),
        };
        self.words.into_iter().zip(self.kinds).map(|cell| convert(entry(cell))).collect()
    }
}

/// What is known of a point, or of a comma, inside numbers.
#[derive(Debug, Default)]
struct Mark {
    /// The first number in which it may part thousands.
    doubt: Option<Located>,
    /// Whether some number shows that it comes before decimals.
    is_decimal: bool,
}

/// Reads the cells that are not plain words.
struct CellReader {
    habits: Habits,
    point: Mark,
    comma: Mark,
}

impl CellReader {
    fn new(habits: Habits) -> Self {
        let point = Mark { doubt: None, is_decimal: habits == Habits::Declared };
        Self { habits, point, comma: Mark::default() }
    }

    fn entry(&mut self, cell: Cell<'_>) -> Outcome<Entry> {
        let (span, table) = (cell.span(), cell.table);
        let text = &table.text[span.clone()];
        let (is_negative, magnitude) = match text.strip_prefix(MINUS_SIGNS) {
            Some(magnitude) => (true, magnitude),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        if is_digits(magnitude) {
            let value = linrec::poly::from_decimal(magnitude.as_bytes());
            return Ok(Entry::of_integer(if is_negative { -value } else { value }));
        }
        if let Some(truth) = truth_value(text).filter(|_| self.habits == Habits::Matrix) {
            return Ok(Entry::Word(truth.into()));
        }
        // In a list, `"1,5"` may as well be two entries in one pair of quotation marks.
        let takes_commas = self.habits == Habits::Matrix
            || matches!(table.form, Form::Delimited('\t' | ';' | '|'));
        let pointed =
            (takes_commas && magnitude.contains(',')).then(|| magnitude.replace(',', "."));
        let Some(decimal) = Decimal::parse(pointed.as_deref().unwrap_or(magnitude)) else {
            return match expression_fault(
                if magnitude.is_empty() { text } else { magnitude },
                table.entries,
            ) {
                Some(fault) => Err(fault.at(span)),
                None => Ok(Entry::Expression(span)),
            };
        };
        let is_vouched_for =
            self.habits == Habits::Declared && decimal.significant_digits() <= FEW_DIGITS;
        if decimal.has_lost_digits() && !is_vouched_for {
            return Err(Fault::Rounded.at(span));
        }
        let (mark, name) =
            if pointed.is_some() { (&mut self.comma, "comma") } else { (&mut self.point, "point") };
        mark.is_decimal |= decimal.shows_decimal_point();
        if decimal.may_mark_thousands() {
            mark.doubt.get_or_insert_with(|| Fault::Thousands(name).at(span.clone()));
        }
        Ok(match decimal.saved_value().map(|value| if is_negative { -value } else { value }) {
            Some(value) if value.is_integer() => Entry::of_integer(value.to_integer()),
            Some(value) => Entry::Decimal(value, span),
            None => Entry::Expression(span),
        })
    }

    /// Refuses `1.000` and `1,000`, unless another number has shown what the mark means.
    fn finish(self) -> Outcome<()> {
        let doubts = [self.point, self.comma].map(|mark| mark.doubt.filter(|_| !mark.is_decimal));
        doubts.into_iter().flatten().next().map_or(Ok(()), Err)
    }
}

/// What is wrong with an entry that is no plain number. The reader of formulas would take some of
/// these for arithmetic, though they were not meant so.
fn expression_fault(entry: &str, entries: Entries) -> Option<Fault> {
    let is_joined_by = |marks: &[char]| entry.split(marks).all(is_digits);
    let is_grouping = |c: char| c.is_whitespace() || ",;.'’".contains(c);
    let in_brackets = entry.strip_prefix('(').and_then(|entry| entry.strip_suffix(')'));
    let starts_value = |c: char| {
        c.is_numeric() || "(.".contains(c) || entries == Entries::Polynomials && "t ".contains(c)
    };
    let has_stray_bracket = entry.matches(CLOSING).count() > entry.matches(['(', '{']).count();
    Some(match entry {
        "" => Fault::Empty,
        _ if entry.starts_with('#') => Fault::SpreadsheetError,
        _ if is_marked(entry) || entry.contains("//") => Fault::Slashes,
        _ if is_dots(entry) => Fault::Dots,
        _ if Content::of(entry, entries) == Content::Missing => Fault::Missing,
        _ if entry.starts_with(QUOTES) => Fault::OpenQuote,
        _ if has_stray_bracket => Fault::StrayBracket,
        _ if entry.split(is_grouping).all(is_digits) => Fault::Grouped,
        _ if is_joined_by(&MINUS_SIGNS) => Fault::Date,
        _ if is_joined_by(&['/']) && entry.matches('/').count() > 1 => Fault::Date,
        _ if in_brackets.is_some_and(is_digits) => Fault::BracketedNumber,
        // Spaces could hide a second number, or a unit.
        _ if entries == Entries::Numbers && has_loose_space(entry) => Fault::NotANumber,
        _ if entry.starts_with(starts_value) => return None,
        _ => Fault::NotANumber,
    })
}

/// Whether a space parts two operands, as in `1 1/2`.
fn has_loose_space(entry: &str) -> bool {
    let parts = entry.split_whitespace();
    parts.clone().zip(parts.skip(1)).any(|(before, after)| {
        before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
    })
}
