//! The values of number tokens.

use super::token::on_the_line;
use crate::error::Syntax;
use crate::tree::{Expr, Node, Operand};
use crate::{Decimal, Fault, Integer, Result, Span};

/// The radix and the digits of `0x…`, `0o…` or `0b…`, if the literal has that form.
pub(crate) fn radix_digits(literal: &str) -> Option<(u32, &str)> {
    let (prefix, digits) = literal.split_at_checked(2)?;
    let radix = match prefix {
        "0x" | "0X" => 16,
        "0o" | "0O" => 8,
        "0b" | "0B" => 2,
        _ => return None,
    };
    digits.starts_with(|first: char| first.is_digit(radix)).then_some((radix, digits))
}

/// Whether a part of the tree of `text` is a number that is written as `0x…`, `0o…` or `0b…`.
pub fn is_in_radix(part: &Expr, text: &str) -> bool {
    let literal =
        || text[part.span.start..part.span.end].trim_start_matches(|c: char| !c.is_alphanumeric());
    matches!(part.node, Node::Number(_)) && radix_digits(literal()).is_some()
}

/// What the rule for decimals leaves in doubt, until the whole text is read.
#[derive(Default)]
pub(crate) struct Points<'t> {
    /// The numbers whose point may mark thousands, in the order of the text.
    doubtful: Vec<(&'t str, Span)>,
    /// The first that also ends in 0. Nobody needs that digit in a decimal, so nothing excuses it.
    round: Option<(&'t str, Span)>,
    has_decimal_point: bool,
}

impl<'t> Points<'t> {
    /// Takes note of a number, and refuses one that has lost digits.
    pub(super) fn meet(&mut self, literal: &'t str, span: Span) -> Result<()> {
        // Without a point, `1e+18` is how programs print a power of ten.
        let plain = if literal.contains('.') { literal.replace('_', "") } else { return Ok(()) };
        let Some(decimal) = Decimal::parse(&plain) else { return Ok(()) };
        self.has_decimal_point |= decimal.shows_decimal_point();
        if decimal.may_mark_thousands() {
            self.doubtful.push((literal, span));
            self.round = self.round.or(literal.ends_with('0').then_some((literal, span)));
        }
        if decimal.has_lost_digits() { Err(span.error(Syntax::Rounded)) } else { Ok(()) }
    }

    /// Clears the numbers in a coefficient or in the base of a power, where rates such as 1.005 stand.
    pub(super) fn excuse(&mut self, factor: Span) {
        let [first, end] = [factor.start, factor.end]
            .map(|place| self.doubtful.partition_point(|(_, span)| span.start < place));
        self.doubtful.drain(first..end.max(first));
    }

    pub(super) fn check(&self) -> Result<()> {
        let doubt = self.doubtful.first().filter(|_| !self.has_decimal_point);
        let Some(&(literal, span)) = self.round.as_ref().or(doubt) else { return Ok(()) };
        let short = literal.trim_end_matches('0');
        let is_clear = short.len() < literal.len() && !short.ends_with('.');
        let decimal = if is_clear { short.to_owned() } else { format!("{short}0") };
        Err(span.error(Syntax::Thousands { whole: literal.replace('.', ""), decimal }))
    }
}

/// The tree of a number token. `2.5e9` becomes 25·10^8, so that its power meets the same limits
/// as any other, and is never expanded when there is a modulus.
pub(crate) fn number(literal: &str, span: Span, max_digits: usize) -> Result<Expr> {
    let leaf = |value: Integer| Expr::new(Node::Number(value), span);
    let integer = |digits: &str, radix: u32| {
        let plain: String = digits.chars().filter(|&c| c != '_').map(on_the_line).collect();
        if plain.len() > max_digits {
            return Err(span.error(Fault::Digits(max_digits)));
        }
        Integer::from_str_radix(&plain, radix).map_err(|_| span.error(Syntax::Expected("digits")))
    };
    if let Ok(word) = literal.parse::<u64>() {
        return Ok(leaf(word.into()));
    }
    if let Some((radix, digits)) = radix_digits(literal) {
        return integer(digits, radix).map(leaf);
    }
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = leaf(integer(&[whole, decimals].concat(), 10)?);
    let places = integer(exponent, 10)? - decimals.bytes().filter(u8::is_ascii_digit).count();
    if places.is_zero() {
        return Ok(digits);
    }
    let inverted = places < Integer::ZERO;
    let scale = Expr::power(leaf(10.into()), leaf(if inverted { -places } else { places }), span);
    Ok(Expr::new(
        Node::Product(vec![Operand::plain(digits), Operand { expr: scale, inverted }]),
        span,
    ))
}
