//! Files that declare their size: Matrix Market, and the sparse matrices that Octave saves.

use std::ops::Range;

use linrec::limits::MAX_MATRIX_SIZE;

use super::fault::MatrixFault;
use super::square::{Mirror, Position, Square};
use crate::table::{
    At, Cell, Entries, Frame, Habits, Line, Numbers, Outcome, Purpose, Row, Selection, cut, head,
    is_digits, lines, only, span_of, starts_with_number,
};

/// The banner is looked for among so many lines.
const LINES_SEARCHED: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    /// Every value, column by column.
    Array,
    /// A row, a column and a value on each line.
    Coordinate,
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Integer,
    Real,
    /// No values: each entry is 1.
    Pattern,
}

#[derive(Clone, Copy)]
struct Kind {
    format: Format,
    field: Field,
    mirror: Mirror,
}

/// What a file declares, and where it says how many entries follow.
struct Declaration {
    kind: Kind,
    size: usize,
    count: u64,
    span: Range<usize>,
}

/// The words of a line. A spreadsheet may have put other separators between them.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|word| !word.is_empty())
}

fn is_banner(line: &str) -> bool {
    let name = words(line).next().and_then(|first| first.strip_prefix('%'));
    name.is_some_and(|name| name.trim_start_matches('%').eq_ignore_ascii_case("MatrixMarket"))
}

/// The line that declares the text to hold more than the rows of a matrix.
pub(crate) fn declaration(text: &str) -> Outcome<Option<&str>> {
    let top = || head(text).take(LINES_SEARCHED);
    if starts_with_number(text) {
        return Ok(None);
    }
    let Some((line, kind)) = top().find_map(|line| Some((line, line.strip_prefix("# type: ")?)))
    else {
        return Ok(top().find(|line| is_banner(line)));
    };
    if let Some(second) = lines(text).filter(|line| line.starts_with("# name: ")).nth(1) {
        return Err(MatrixFault::SecondVariable.at(span_of(text, second)));
    }
    match kind.trim_start_matches("global ") {
        "sparse matrix" | "sparse bool matrix" => Ok(Some(line)),
        // With `ndims`, a line of sizes comes first, and then the entries column by column.
        _ if top().any(|line| line.starts_with("# ndims:")) => {
            Err(MatrixFault::OctaveType.at(span_of(text, line)))
        }
        kind if ["sparse", "complex", "range", "diagonal", "permutation"]
            .iter()
            .any(|word| kind.contains(word)) =>
        {
            Err(MatrixFault::OctaveType.at(span_of(text, line)))
        }
        _ => Ok(None),
    }
}

/// The matrix below the line of its [`declaration`].
pub(super) fn read(text: &str, first: &str, entries: Entries) -> Outcome<Square> {
    let below = span_of(text, first).end..text.len();
    let body = lines(&text[below.clone()])
        .filter(|line| !words(line).next().is_some_and(|word| word.starts_with('%')));
    let body =
        only(text, &Vec::from_iter(body.take(1).map(|line| span_of(text, line).start..text.len())));
    let table = cut(&body, entries, Purpose::Matrix)?;
    let frame = Frame::whole(&table);
    let mut rows = frame
        .rows()
        .filter(|(_, line)| matches!(line, Line::Data | Line::Doubtful(_)))
        .map(|(row, _)| row);
    let declaration = if is_banner(first) {
        let kind = banner(text, first)?;
        let missing =
            || MatrixFault::Line("a line with the size below it").at(span_of(text, first));
        sizes(kind, rows.next().ok_or_else(missing)?)?
    } else {
        octave_sizes(text, first, &text[below])?
    };
    let Declaration { kind, size, .. } = declaration;
    let (positions, values) = read_entries(&declaration, rows)?;
    let numbers = match kind.field {
        Field::Pattern => Numbers::of_words(vec![1; positions.len()]),
        _ => Numbers::read(table, &values, Habits::Declared)?,
    };
    let repeat = (kind.format == Format::Coordinate).then(|| repeat(&positions)).flatten();
    Ok(Square { size, numbers, positions, mirror: kind.mirror, repeat })
}

fn repeat(positions: &[Position]) -> Option<Position> {
    let mut positions = positions.to_vec();
    positions.sort_unstable();
    positions.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}

fn banner(text: &str, line: &str) -> Outcome<Kind> {
    let mut words = words(line).skip(1);
    let mut next = || {
        let word = words.next().unwrap_or(&line[line.len()..]);
        (word.to_ascii_lowercase(), span_of(text, word))
    };
    let [object, format, field, symmetry] = [next(), next(), next(), next()];
    if object.0 != "matrix" {
        return Err(MatrixFault::Banner("`matrix`").at(object.1));
    }
    let format = match format.0.as_str() {
        "array" => Format::Array,
        "coordinate" => Format::Coordinate,
        _ => return Err(MatrixFault::Banner("`coordinate` or `array`").at(format.1)),
    };
    let (field, field_span) = match field.0.as_str() {
        "integer" | "unsigned-integer" => (Field::Integer, field.1),
        "real" | "double" => (Field::Real, field.1),
        "pattern" => (Field::Pattern, field.1),
        "complex" => return Err(MatrixFault::Complex.at(field.1)),
        _ => return Err(MatrixFault::Banner("`integer`, `real` or `pattern`").at(field.1)),
    };
    let mirror = match symmetry.0.as_str() {
        "general" => Mirror::None,
        "symmetric" => Mirror::Same,
        "skew-symmetric" => Mirror::Negated,
        _ => {
            let expected = "`general`, `symmetric` or `skew-symmetric`";
            return Err(MatrixFault::Banner(expected).at(symmetry.1));
        }
    };
    if field == Field::Pattern && (format == Format::Array || mirror == Mirror::Negated) {
        return Err(MatrixFault::Pattern.at(field_span));
    }
    Ok(Kind { format, field, mirror })
}

/// A number of any length, as far as a word can tell.
fn count(word: &str, span: impl FnOnce() -> Range<usize>) -> Outcome<u64> {
    match is_digits(word) {
        true => Ok(word.parse().unwrap_or(u64::MAX)),
        false => Err(MatrixFault::NotACount.at(span())),
    }
}

fn count_in(cell: Cell<'_>) -> Outcome<u64> {
    let word = cell.word().and_then(|word| word.try_into().ok());
    word.map_or_else(|| count(&cell.text(), || cell.span()), Ok)
}

fn square_size(rows: u64, columns: u64, span: Range<usize>) -> Outcome<usize> {
    match [rows, columns].map(|size| usize::try_from(size).unwrap_or(usize::MAX)) {
        [0, _] | [_, 0] => Err(MatrixFault::Missing.at(span)),
        [rows, columns] if rows.max(columns) > MAX_MATRIX_SIZE => {
            Err(MatrixFault::TooLarge.limit_at(span))
        }
        [rows, columns] if rows != columns => {
            Err(MatrixFault::NotSquare { rows, columns }.at(span))
        }
        [size, _] => Ok(size),
    }
}

fn sizes(kind: Kind, line: Row<'_>) -> Outcome<Declaration> {
    let span = line.span();
    let counts = line.filled().take(4).map(count_in).collect::<Outcome<Vec<_>>>()?;
    let (size, count) = match (kind.format, &counts[..]) {
        (Format::Coordinate, &[rows, columns, entries]) => {
            (square_size(rows, columns, span.clone())?, entries)
        }
        (Format::Coordinate, _) => {
            return Err(MatrixFault::Line("the numbers of rows, columns and entries").at(span));
        }
        (Format::Array, &[rows, columns]) => {
            let size = square_size(rows, columns, span.clone())?;
            let below_diagonal = size as u64 * (size as u64 - 1) / 2;
            let count = match kind.mirror {
                Mirror::None => 2 * below_diagonal + size as u64,
                Mirror::Same => below_diagonal + size as u64,
                Mirror::Negated => below_diagonal,
            };
            (size, count)
        }
        (Format::Array, _) => {
            return Err(MatrixFault::Line("the numbers of rows and columns").at(span));
        }
    };
    Ok(Declaration { kind, size, count, span })
}

fn octave_sizes(text: &str, first: &str, below: &str) -> Outcome<Declaration> {
    let field = |label| {
        let value = lines(below).take(3).find_map(|line| line.strip_prefix(label));
        let fault = MatrixFault::Line("`# nnz:`, `# rows:` and `# columns:` below it");
        let value = value.ok_or(fault.at(span_of(text, first)))?.trim();
        count(value, || span_of(text, value))
    };
    let size = square_size(field("# rows:")?, field("# columns:")?, span_of(text, first))?;
    let kind = Kind { format: Format::Coordinate, field: Field::Real, mirror: Mirror::None };
    Ok(Declaration { kind, size, count: field("# nnz:")?, span: span_of(text, first) })
}

/// The positions of the values of an array.
fn by_columns(size: u32, mirror: Mirror) -> impl Iterator<Item = Position> {
    (0..size).flat_map(move |column| {
        let top = match mirror {
            Mirror::None => 0,
            Mirror::Same => column,
            Mirror::Negated => column + 1,
        };
        (top..size).map(move |row| [row, column])
    })
}

/// The positions that the lines name, and the cells that hold their values.
fn read_entries<'t>(
    &Declaration { kind, size, count: expected, ref span }: &Declaration,
    body: impl Iterator<Item = Row<'t>>,
) -> Outcome<(Vec<Position>, Selection)> {
    let index = |cell: Cell<'_>| match count_in(cell)? {
        index if (1..=size as u64).contains(&index) => Ok(index as u32 - 1),
        _ => Err(MatrixFault::OutOfRange(size).at(cell.span())),
    };
    let (mut positions, mut values) = (Vec::new(), Selection::default());
    let mut array = by_columns(size as u32, kind.mirror);
    for line in body {
        if positions.len() as u64 == expected {
            return Err(MatrixFault::TooMany(expected).at(line.span()));
        }
        let must_have = |what| Err(MatrixFault::Line(what).at(line.span()));
        let mut cells = line.filled();
        let ([row, column], value) = match (kind.format, kind.field, [(); 4].map(|()| cells.next()))
        {
            (Format::Array, _, [value, None, ..]) => (array.next().unwrap_or_default(), value),
            (Format::Array, ..) => return must_have("one value"),
            (_, Field::Pattern, [Some(row), Some(column), None, _]) => {
                ([index(row)?, index(column)?], None)
            }
            (_, Field::Pattern, _) => return must_have("a row and a column"),
            (_, _, [Some(row), Some(column), value @ Some(_), None]) => {
                ([index(row)?, index(column)?], value)
            }
            _ => return must_have("a row, a column and a value"),
        };
        if let Some(value) = value {
            if kind.field == Field::Integer && value.word().is_none() && value.integer().is_none() {
                return Err(MatrixFault::NotAnInteger.at(value.span()));
            }
            values.push(value);
        }
        let is_zero = || value.and_then(Cell::integer).is_some_and(|value| value.is_zero());
        match kind.mirror {
            Mirror::Same if row < column => {
                return Err(MatrixFault::Triangle("on and below").at(line.span()));
            }
            Mirror::Negated if row <= column && !is_zero() => {
                return Err(MatrixFault::Triangle("below").at(line.span()));
            }
            _ => positions.push([row, column]),
        }
    }
    match positions.len() as u64 {
        found if found < expected => Err(MatrixFault::TooFew { expected, found }.at(span.clone())),
        _ => Ok((positions, values)),
    }
}
