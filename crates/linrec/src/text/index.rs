//! Indices, which may be powers too long to write out.

use std::fmt;

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{Integer, Natural, to_decimal};
use linrec_syntax::constant::integer;
use linrec_syntax::tree::{Expr, Node, Operand};
use linrec_syntax::{Result, TextError, TextErrorKind, parse_number};

use crate::exact::numbers::{bits, log2};
use crate::limits::MAX_INDEX_DIGITS;

/// An index of any size. It displays as text that [`parse_index`] reads back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Index {
    /// One that is written out.
    Written(Integer),
    /// One that is too long for that. [`Sequence::reduce_index`](crate::Sequence::reduce_index)
    /// takes it.
    Tower(Tower),
}

/// A number factor·base^exponent + addend of millions of digits or more. Its exponent may be
/// a tower too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tower {
    pub(crate) factor: Integer,
    pub(crate) base: Natural,
    pub(crate) exponent: Box<Index>,
    pub(crate) addend: Integer,
}

impl Tower {
    /// The power has far more bits than this, and the addend has fewer.
    pub(crate) const LEAST_BITS: usize = 2 * MAX_INDEX_DIGITS;

    fn of(expr: &Expr) -> Option<Self> {
        match &expr.node {
            Node::Power { base, exponent } => {
                let (base, exponent) = (integer(base).ok()?, index(exponent).ok()?);
                let is_long = match &exponent {
                    Index::Written(count) => {
                        log2(&base) * count.to_f64().value() > 1.5 * Self::LEAST_BITS as f64
                    }
                    Index::Tower(tower) => !tower.is_negative(),
                };
                (base > Integer::ONE && is_long).then(|| Self {
                    factor: Integer::ONE,
                    base: base.unsigned_abs(),
                    exponent: exponent.into(),
                    addend: Integer::ZERO,
                })
            }
            Node::Sum(operands) => {
                let (place, tower) = Self::among(operands)?;
                let signed =
                    |operand: &Operand| Integer::from(if operand.inverted { -1 } else { 1 });
                let mut tower = tower.times(&signed(&operands[place]))?;
                for operand in others(operands, place) {
                    tower.addend += integer(&operand.expr).ok()? * signed(operand);
                }
                tower.checked()
            }
            Node::Product(operands) if operands.iter().all(|operand| !operand.inverted) => {
                let (place, tower) = Self::among(operands)?;
                others(operands, place)
                    .try_fold(tower, |tower, operand| tower.times(&integer(&operand.expr).ok()?))
            }
            _ => None,
        }
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.factor < Integer::ZERO
    }

    fn times(self, number: &Integer) -> Option<Self> {
        Self { factor: self.factor * number, addend: self.addend * number, ..self }.checked()
    }

    fn checked(self) -> Option<Self> {
        let is_short = bits(&self.addend).max(bits(&self.factor)) < Self::LEAST_BITS;
        (is_short && !self.factor.is_zero()).then_some(self)
    }

    /// The first tower among the operands, after its place.
    fn among(operands: &[Operand]) -> Option<(usize, Self)> {
        operands.iter().enumerate().find_map(|(place, operand)| match index(&operand.expr) {
            Ok(Index::Tower(tower)) => Some((place, tower)),
            _ => None,
        })
    }
}

fn others(operands: &[Operand], place: usize) -> impl Iterator<Item = &Operand> {
    operands[..place].iter().chain(&operands[place + 1..])
}

/// As [`parse_integer`](super::parse_integer), but a power that is too long for that is kept as it is.
/// It may be multiplied by a number, and have a number added or subtracted.
///
/// # Errors
/// Those of [`parse_integer`](super::parse_integer), for any other text.
///
/// ```
/// use linrec::text::{Index, parse_index};
///
/// assert_eq!(parse_index("2^10")?, Index::Written(1024.into()));
/// assert_eq!(parse_index("9^9^9^9 - 1")?.to_string(), "9^(9^387420489)-1");
/// # Ok::<(), linrec::text::TextError>(())
/// ```
pub fn parse_index(text: &str) -> std::result::Result<Index, TextError> {
    index(&parse_number(text)?)
}

fn index(expr: &Expr) -> Result<Index> {
    match integer(expr) {
        Err(error) if error.kind() == TextErrorKind::Limit => {
            Tower::of(expr).map(Index::Tower).ok_or(error)
        }
        written => written.map(Index::Written),
    }
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Written(index) => f.write_str(&to_decimal(index)),
            Self::Tower(tower) => tower.fmt(f),
        }
    }
}

impl fmt::Display for Tower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { factor, base, exponent, addend } = self;
        if !factor.is_one() {
            write!(f, "{factor}*")?;
        }
        match **exponent {
            Index::Written(_) => write!(f, "{base}^{exponent}")?,
            Index::Tower(_) => write!(f, "{base}^({exponent})")?,
        }
        if addend.is_zero() { Ok(()) } else { write!(f, "{addend:+}") }
    }
}
