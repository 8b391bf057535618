//! The one rule for numbers with a point or an exponent, in formulas, lists and matrices.
//!
//! A decimal means what is written. Two kinds of spelling may stand for another number: an integer
//! that a program has rounded, and a point that marks thousands.

use crate::{Integer, Rational};
use dashu_int::ops::PowerOfTwo;

/// A 64-bit float holds every integer of so many digits, and some with one more.
const DIGITS_OF_FLOAT: usize = 15;
/// Programs that print all that a float holds give it so many digits.
const FULL_PRECISION: std::ops::RangeInclusive<usize> = 17..=21;
/// A float whose shortest spelling has at most this many digits was hardly the result of arithmetic.
const TYPED_DIGITS: usize = 12;
/// A longer power of ten is left to the reader of formulas, which knows the limits and the ring.
const MOST_PLACES: u64 = 1 << 12;

/// An unsigned number with a point or an exponent, such as `12.0`, `.5` or `1.597E+03`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal<'a> {
    whole: &'a str,
    fraction: Option<&'a str>,
    exponent: Option<&'a str>,
}

impl<'a> Decimal<'a> {
    /// `None` for any other text, and for digits alone.
    pub fn parse(text: &'a str) -> Option<Self> {
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let (mantissa, exponent) = split(text, &['e', 'E']);
        let (whole, fraction) = split(mantissa, &['.']);
        let size = exponent.map(|signed| signed.strip_prefix(['+', '-']).unwrap_or(signed));
        let is_number = !matches!(mantissa, "" | ".")
            && [Some(whole), fraction, size].into_iter().flatten().all(is_digits)
            && size != Some("");
        (is_number && whole.len() < text.len()).then_some(Self { whole, fraction, exponent })
    }

    /// Whether this is an integer from floating point whose last digits are unknown. Either they are
    /// not shown, as in `1.23457E+15`, or a float cannot hold them. People write `1e18` and `2.5e9`
    /// with no plus sign, and mean them exactly.
    pub fn has_lost_digits(&self) -> bool {
        let fraction = self.fraction.unwrap_or_default();
        let shift = match self.exponent {
            None => 0,
            Some(signed) if signed.starts_with('+') => signed.parse().unwrap_or(usize::MAX),
            Some(_) => return false,
        };
        let Some((moved, rest)) = fraction.split_at_checked(shift) else { return true };
        let integer = [self.whole, moved].concat();
        let integer = integer.trim_start_matches('0');
        rest.bytes().all(|digit| digit == b'0')
            && integer.len() > DIGITS_OF_FLOAT
            && !integer.parse().is_ok_and(|value: u64| value < 1 << f64::MANTISSA_DIGITS)
    }

    /// Whether the point may mark thousands, as in `10.000` and `1.597`.
    pub fn may_mark_thousands(&self) -> bool {
        self.exponent.is_none()
            && self.fraction.is_some_and(|fraction| fraction.len() == 3)
            && matches!(self.whole.len(), 1..=3)
            && !self.whole.starts_with('0')
    }

    /// Whether this shows that its writer's point is a decimal point, as `0.125` and `1.05` do.
    pub fn shows_decimal_point(&self) -> bool {
        self.fraction.is_some() && !self.may_mark_thousands()
    }

    /// The number of digits from the first to the last that is not 0.
    pub fn significant_digits(&self) -> usize {
        self.digits().trim_end_matches('0').len()
    }

    /// The value in a file that a program may have saved, unless the exponent is huge. It is what is
    /// written, except that `1.000000000000000056e-01` is how NumPy saves 0.1.
    pub fn saved_value(&self) -> Option<Rational> {
        let written = self.value()?;
        let is_binary = written.denom().as_ubig().is_some_and(PowerOfTwo::is_power_of_two);
        match (!is_binary).then(|| self.shortest_spelling()).flatten() {
            Some(shortest) => Decimal::parse(&shortest)?.value(),
            None => Some(written),
        }
    }

    fn value(&self) -> Option<Rational> {
        let exponent: i32 = self.exponent.map_or(Ok(0), str::parse).ok()?;
        let digits = self.digits();
        let significant = digits.trim_end_matches('0');
        let zeros = digits.len() - significant.len();
        let places = self.fraction.map_or(0, str::len) as i64 - zeros as i64 - i64::from(exponent);
        (u64::from(exponent.unsigned_abs()) <= MOST_PLACES).then(|| {
            let Ok(digits) = significant.parse::<Integer>() else { return Integer::ZERO.into() };
            let scale = Integer::from(10).pow(places.unsigned_abs() as usize);
            if places > 0 { Rational::new(digits, scale) } else { (digits * scale).into() }
        })
    }

    /// The short decimal whose float these digits spell out in full.
    fn shortest_spelling(&self) -> Option<String> {
        let digits = Some(self.digits()).filter(|digits| FULL_PRECISION.contains(&digits.len()))?;
        let (fraction, exponent) = (self.fraction.unwrap_or("0"), self.exponent.unwrap_or("0"));
        let float: f64 = format!("0{}.{fraction}e{exponent}", self.whole).parse().ok()?;
        let digits_of = |text: &str| Decimal::parse(text).map(|decimal| decimal.digits());
        let shortest = format!("{float:e}");
        let is_spelled_out = digits_of(&shortest)?.len() <= TYPED_DIGITS
            && digits_of(&format!("{float:.*e}", digits.len() - 1))? == digits;
        is_spelled_out.then_some(shortest)
    }

    /// From the first that is not 0.
    fn digits(&self) -> String {
        let all = self.whole.chars().chain(self.fraction.unwrap_or_default().chars());
        all.skip_while(|&digit| digit == '0').collect()
    }
}

fn split<'a>(text: &'a str, marks: &[char]) -> (&'a str, Option<&'a str>) {
    text.split_once(marks).map_or((text, None), |(before, after)| (before, Some(after)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decimal(text: &str) -> Decimal<'_> {
        Decimal::parse(text).unwrap()
    }

    #[test]
    fn only_rounded_integers_have_lost_digits() {
        for lost in ["1.23457E+15", "1E+15", "9007199254740993.0", "1.234567890123456768e+18"] {
            assert!(decimal(lost).has_lost_digits(), "{lost}");
        }
        for whole in ["1.597E+03", "1e18", "2.5e9", "0.333", "12.0", "1.5e-07", "1.25e+01"] {
            assert!(!decimal(whole).has_lost_digits(), "{whole}");
        }
    }

    #[test]
    fn three_digits_after_the_point_may_be_thousands() {
        let doubts = ["10.000", "1.597", "0.125", "1.05", "1234.567", "1.597e3"]
            .map(|text| decimal(text).may_mark_thousands());
        assert_eq!(doubts, [true, true, false, false, false, false]);
    }

    #[test]
    fn other_text_is_no_decimal() {
        for text in ["", ".", "12", "e5", "1e", "1e+", "1.2.3", "-1.5", "1,5"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }
}
