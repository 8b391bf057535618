//! Conditions such as `a(n) >= 10^6`, as the expressions whose signs they ask about.
//!
//! Only the signs between the expressions are read here, so that any kind of sequence can give the
//! expressions their meaning.

use std::ops::Range;

use linrec_poly::Integer;
use linrec_syntax::{Cause, Span, TextError, TextErrorKind, parse_integer};

use crate::find::{Comparison, Condition};

/// Each absolute value may double the comparisons, so their number is limited.
const MOST_ABSOLUTE_VALUES: usize = 8;

/// The deepest brackets around comparisons.
const MOST_DEPTH: usize = 16;

const CONGRUENT: &str = "≡";

/// Longer signs come before their starts.
const SIGNS: [(&str, Comparison); 19] = {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
    [
        ("<=", AtMost),
        ("=<", AtMost),
        ("≤", AtMost),
        ("⩽", AtMost),
        ("\\leq", AtMost),
        (">=", AtLeast),
        ("=>", AtLeast),
        ("≥", AtLeast),
        ("⩾", AtLeast),
        ("\\geq", AtLeast),
        ("!=", Unequal),
        ("<>", Unequal),
        ("≠", Unequal),
        ("\\neq", Unequal),
        ("==", Equal),
        ("=", Equal),
        (CONGRUENT, Equal),
        ("<", Less),
        (">", Greater),
    ]
};

#[derive(Clone, Copy, Debug, thiserror::Error)]
enum Malformed {
    #[error("this is no comparison; write one such as `a(n) >= 1000`, with <, <=, =, !=, >= or >")]
    NoSign,
    #[error("a side of this comparison is missing")]
    NoSide,
    #[error("a congruence needs = or != and a modulus from 2 up, as in `a(n) = 1 (mod 7)`")]
    Congruence,
    #[error("the condition has more than {MOST_ABSOLUTE_VALUES} absolute values; write fewer")]
    TooLong,
}

impl Cause for Malformed {
    fn kind(&self) -> TextErrorKind {
        TextErrorKind::Syntax
    }
}

/// What a comparison in a text compares with 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// An expression for [`Reader::combination`](super::Reader::combination).
    pub expression: String,
    /// The parts of the text that it was made from.
    pub sides: [Range<usize>; 2],
    /// If it is 0 just where a modulus divides an expression of integers, those two.
    pub congruence: Option<(String, Integer)>,
}

/// Reads comparisons, which may be chained, or joined by `and` and `or`. A side may be `abs(…)` or
/// `|…|`, and `(mod m)` makes an equation a congruence. So does `is even`, `is odd` or `is divisible by m`.
///
/// ```
/// use linrec::text::{Reader, parse_condition};
/// use linrec::{Options, Rationals};
///
/// let reader = Reader::new(&Rationals);
/// let loan = reader.lazy_formula("B(k) = 1.01 B(k-1) - 100, B(0) = 5000", None)?;
/// let condition = parse_condition("B(k) ≤ 0")?.try_map(&mut |difference| {
///     reader.combination(&loan, &difference.expression)?.expanded().cloned()
/// })?;
/// assert_eq!(condition.find(0, &Options::default())?, Some(70.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a sign or a side is missing. The sides themselves are not read.
pub fn parse_condition(text: &str) -> Result<Condition<Difference>, TextError> {
    let whole = Part { text, start: 0 };
    let absolute_values =
        text.matches("bs(").count() + text.matches("bs[").count() + text.matches('|').count() / 2;
    if absolute_values > MOST_ABSOLUTE_VALUES {
        return Err(whole.error(Malformed::TooLong));
    }
    alternatives(whole, 0)
}

fn alternatives(whole: Part<'_>, depth: usize) -> Result<Condition<Difference>, TextError> {
    let joined = |join: fn(_) -> _, mut parts: Vec<Condition<Difference>>| {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    };
    let all = |part: &Part<'_>| {
        let chains = part.split(&["and", "&&", "∧"]).0.into_iter().map(|part| chain(part, depth));
        Ok(joined(Condition::All, chains.collect::<Result<Vec<_>, _>>()?.concat()))
    };
    let any =
        whole.split(&["or", "||", "∨"]).0.iter().map(all).collect::<Result<_, TextError>>()?;
    Ok(joined(Condition::Any, any))
}

/// A piece of the text, and where it starts.
#[derive(Clone, Copy)]
struct Part<'t> {
    text: &'t str,
    start: usize,
}

impl Part<'_> {
    fn cut(self, range: Range<usize>) -> Self {
        let text = self.text[range.clone()].trim_start();
        Self { text: text.trim_end(), start: self.start + range.end - text.len() }
    }

    fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn error(self, cause: Malformed) -> TextError {
        Span { start: self.start, end: self.range().end }.error(cause)
    }

    /// The pieces between the `marks` that stand outside all brackets, and which mark each was.
    fn split(self, marks: &[&str]) -> (Vec<Self>, Vec<usize>) {
        let (mut pieces, mut found, mut depth, mut start) = (Vec::new(), Vec::new(), 0_isize, 0);
        for (place, letter) in self.text.char_indices() {
            let (before, rest) = self.text.split_at(place);
            let is_here = |mark: &&str| {
                let is_word = mark.starts_with(char::is_alphabetic);
                rest.strip_prefix(mark).is_some_and(|after| {
                    !is_word
                        || !before.ends_with(char::is_alphabetic)
                            && !after.starts_with(char::is_alphabetic)
                })
            };
            if depth == 0
                && place >= start
                && let Some(which) = marks.iter().position(is_here)
            {
                pieces.push(self.cut(start..place));
                found.push(which);
                start = place + marks[which].len();
            }
            depth += isize::from("([{".contains(letter)) - isize::from(")]}".contains(letter));
        }
        pieces.push(self.cut(start..self.text.len()));
        (pieces, found)
    }

    /// What stands between `open` and `close`, if those enclose all of it.
    fn within(self, open: &str, close: &str) -> Option<Self> {
        let inner = self.text.strip_prefix(open)?.strip_suffix(close)?;
        let inner = self.cut(open.len()..open.len() + inner.len());
        (close.is_empty() || inner.split(&[close]).1.is_empty()).then_some(inner)
    }

    fn absolute(self) -> Option<Self> {
        let marks = [("abs(", ")"), ("Abs(", ")"), ("Abs[", "]"), ("|", "|")];
        marks.iter().find_map(|(open, close)| self.within(open, close))
    }

    /// The x and m of `x mod m`, where no other operator competes for either.
    fn remainder(self) -> Option<(Self, Integer)> {
        let pieces = match self.within("mod(", ")") {
            Some(arguments) => arguments.split(&[","]).0,
            None if self.split(&["+", "-", "−", "*", "/"]).1.is_empty() => {
                self.split(&["mod", "%"]).0
            }
            None => return None,
        };
        let [value, modulus] = pieces[..] else { return None };
        Some((value, modulus.modulus()?))
    }

    fn modulus(self) -> Option<Integer> {
        parse_integer(self.text).ok().filter(|modulus| *modulus > Integer::ONE)
    }
}

/// The comparisons of `x < y <= z`.
fn chain(whole: Part<'_>, depth: usize) -> Result<Vec<Condition<Difference>>, TextError> {
    let (sides, signs) = whole.split(&SIGNS.map(|(sign, _)| sign));
    if signs.is_empty() {
        let part = match whole.within("(", ")").filter(|_| depth < MOST_DEPTH) {
            Some(inner) => alternatives(inner, depth + 1)?,
            None => in_words(whole).ok_or_else(|| whole.error(Malformed::NoSign))?,
        };
        return Ok(vec![part]);
    }
    if sides.iter().any(|side| side.text.is_empty()) {
        return Err(whole.error(Malformed::NoSide));
    }
    let one = |(pair, &sign): (&[Part<'_>], &usize)| {
        let ((sign, comparison), [left, right]) = (SIGNS[sign], [pair[0], pair[1]]);
        let sides = [left.range(), right.range()];
        let Some((right, modulus)) = congruence(right, sign == CONGRUENT) else {
            return Ok(compare(Signed(left, false), comparison, Signed(right, false), &sides));
        };
        let modulus = modulus.modulus().filter(|_| !comparison.needs_order());
        let modulus = modulus.ok_or_else(|| whole.error(Malformed::Congruence))?;
        Ok(divisible(
            format!("({}) - ({})", left.text, right.text),
            modulus,
            comparison,
            [left, right],
        ))
    };
    sides.windows(2).zip(&signs).map(one).collect()
}

fn divisible(
    multiple: String,
    modulus: Integer,
    comparison: Comparison,
    sides: [Part<'_>; 2],
) -> Condition<Difference> {
    let (expression, sides) = (format!("mod({multiple}, {modulus})"), sides.map(Part::range));
    Condition::Compare(
        Difference { expression, sides, congruence: Some((multiple, modulus)) },
        comparison,
    )
}

/// `x is even`, `x is odd` or `x is divisible by m`.
fn in_words(whole: Part<'_>) -> Option<Condition<Difference>> {
    let [value, property] = whole.split(&["is"]).0[..] else { return None };
    let (modulus, comparison) = match property.text {
        "even" => (2.into(), Comparison::Equal),
        "odd" => (2.into(), Comparison::Unequal),
        _ => (property.within("divisible by", "")?.modulus()?, Comparison::Equal),
    };
    Some(divisible(value.text.to_owned(), modulus, comparison, [value; 2]))
}

/// The y and m of `y (mod m)`. Without the brackets it is a remainder, unless that would be idle
/// because y is a number, or the sign `is_congruent`.
fn congruence(side: Part<'_>, is_congruent: bool) -> Option<(Part<'_>, Part<'_>)> {
    if let Some(place) = side.text.rfind("(mod ").filter(|&place| place > 0) {
        return Some((side.cut(0..place), side.cut(place..side.text.len()).within("(mod ", ")")?));
    }
    let [value, modulus] = side.split(&["mod"]).0[..] else { return None };
    (is_congruent || parse_integer(value.text).is_ok()).then_some((value, modulus))
}

/// A side, and whether it is negated.
#[derive(Clone, Copy)]
struct Signed<'t>(Part<'t>, bool);

fn compare(
    left: Signed<'_>,
    comparison: Comparison,
    right: Signed<'_>,
    sides: &[Range<usize>; 2],
) -> Condition<Difference> {
    use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
    // |x| is the larger of x and −x, so a bound on it is a bound on both or on either.
    let inner = |Signed(side, is_negated)| Part::absolute(side).filter(|_: &Part<'_>| !is_negated);
    if let Some((x, is_left)) = inner(left).map(|x| (x, true)).or(inner(right).map(|x| (x, false)))
    {
        let both =
            |comparisons: [_; 2]| comparisons.map(|each| compare(left, each, right, sides)).into();
        let each = [false, true].map(|is_negated| Signed(x, is_negated));
        let each = each.map(|x| if is_left { (x, right) } else { (left, x) });
        let each = || each.map(|(left, right)| compare(left, comparison, right, sides)).into();
        return match (comparison, is_left) {
            (Equal, _) => Condition::All(both([AtMost, AtLeast])),
            (Unequal, _) => Condition::Any(both([Less, Greater])),
            (Less | AtMost, true) | (Greater | AtLeast, false) => Condition::All(each()),
            _ => Condition::Any(each()),
        };
    }
    let [x, y] = [left.0, right.0];
    let congruence = [(x, y), (y, x)].into_iter().find_map(|(remainder, number)| {
        let ((value, modulus), residue) =
            (remainder.remainder()?, parse_integer(number.text).ok()?);
        let is_residue = Integer::ZERO <= residue && residue < modulus && !comparison.needs_order();
        is_residue.then(|| (format!("({}) - {residue}", value.text), modulus))
    });
    let (first, second) = (if left.1 { "-" } else { "" }, if right.1 { "+" } else { "-" });
    let expression = format!("{first}({}) {second} ({})", x.text, y.text);
    Condition::Compare(Difference { expression, sides: sides.clone(), congruence }, comparison)
}
