//! Lowest terms without a gcd of huge numbers, which would be quadratic.

use linrec_poly::{Integer, Rational, multiply_integers};
use num_integer::Integer as _;

/// numerator/denominator, where the denominator is positive and each of its primes divides the
/// small number `support`.
pub(super) fn lowest_terms(
    numerator: Integer,
    denominator: Integer,
    support: &Integer,
) -> Rational {
    if numerator.is_zero() {
        return numerator.into();
    }
    let mut fraction = [numerator, denominator];
    loop {
        let common =
            fraction.iter().fold(support.clone(), |common, part| common.gcd(&(part % &common)));
        if common.is_one() {
            let [numerator, denominator] = fraction;
            return Rational::new_raw(numerator, denominator);
        }
        cancel_powers(&mut fraction, &common);
    }
}

/// Divides both parts by the highest power of `factor` that divides both, by repeated squaring.
fn cancel_powers(fraction: &mut [Integer; 2], factor: &Integer) {
    if cancel(fraction, factor) {
        cancel_powers(fraction, &multiply_integers(factor, factor));
        cancel(fraction, factor);
    }
}

fn cancel(fraction: &mut [Integer; 2], factor: &Integer) -> bool {
    let divide = |part: &Integer| {
        Some(part.div_rem(factor)).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient)
    };
    let quotients =
        divide(&fraction[0]).and_then(|numerator| Some([numerator, divide(&fraction[1])?]));
    quotients.map(|quotients| *fraction = quotients).is_some()
}
