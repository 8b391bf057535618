//! Quotients and common divisors of long integers, at the cost of a few products.

mod division;
mod gcd;

use dashu_int::ops::UnsignedAbs;
use linrec::ff::bit_len;
use linrec::{Integer, Natural, Rational};

use self::division::Divisor;
use self::gcd::gcd;
use crate::error::Error;
use crate::plan::Meter;

/// log₂|n|, or 0 for 0.
pub(crate) fn log2(n: &Integer) -> f64 {
    let dropped = bit_len(n).saturating_sub(64);
    (n >> dropped).to_f64().value().abs().max(1.0).log2() + dropped as f64
}

pub(crate) fn real(n: &Integer) -> f64 {
    n.to_f64().value()
}

/// The exponent of the highest power of `base` that divides n, and the quotient by it. 0 has (0, 0).
pub(crate) fn split_power(n: &Integer, base: &Natural) -> (usize, Integer) {
    let mut rest = n.unsigned_abs();
    (rest.remove(base).unwrap_or(0), Integer::from_parts(n.sign(), rest))
}

/// Divides the `numbers` by the greatest divisor that they share with `multiple`, which is not 0.
pub(crate) fn cancel(
    numbers: &mut [Integer],
    multiple: &Integer,
    meter: &Meter,
) -> Result<(), Error> {
    let twos = numbers.iter().chain([multiple]).filter_map(Integer::trailing_zeros).min();
    if let Some(twos @ 1..) = twos {
        numbers.iter_mut().for_each(|number| *number >>= twos);
    }
    let mut common =
        Integer::from(multiple.unsigned_abs() >> multiple.trailing_zeros().unwrap_or(0));
    // In a sequence of integers all of `multiple` goes, and one round of divisions is enough.
    while !common.is_one() {
        let divisor = Divisor::new(&common, numbers.iter().map(bit_len).max().unwrap_or(0));
        let words = numbers.iter().map(bit_len).sum::<usize>() / 16;
        let divided =
            linrec_kernel::parallel::map(words, numbers, |number| divisor.div_rem(number));
        if divided.iter().all(|(_, rest)| rest.is_zero()) {
            numbers.iter_mut().zip(divided).for_each(|(number, (quotient, _))| *number = quotient);
            break;
        }
        for (_, rest) in divided {
            common = gcd(common, rest, meter)?;
        }
    }
    Ok(())
}

/// The fraction with these parts, whose common divisor divides `multiple`.
pub(crate) fn lowest_terms(
    mut parts: [Integer; 2],
    multiple: &Integer,
    meter: &Meter,
) -> Result<Rational, Error> {
    cancel(&mut parts, multiple, meter)?;
    let [top, bottom] = parts;
    Ok(Rational::new_raw(top * bottom.sign(), bottom.unsigned_abs().into()))
}
