//! A polynomial from its digits in a mixed radix, by halves.

use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Factor, Poly};

use crate::error::Error;

/// u₀ + S₀·u₁ + S₀·S₁·u₂ + …, where each of `radices` stands for as many Sⱼ as its multiplicity,
/// and uⱼ is the next deg Sⱼ of `digits`.
pub(super) fn sum<R: CoefficientRing>(
    ring: &R,
    digits: &[R::Elem],
    radices: &[Factor<R>],
) -> Result<Poly<R>, Error> {
    let (low, high) = match radices {
        [] => return Ok(Poly::zero(ring)),
        [radix] => return Ok(in_one_radix(digits, &radix.base, radix.multiplicity)),
        _ => radices.split_at(radices.len() / 2),
    };
    let (low_digits, high_digits) = digits.split_at(low.iter().map(Factor::degree).sum());
    let (low_sum, high_sum) = parallel::join(
        digits.len(),
        || sum(ring, low_digits, low),
        || sum(ring, high_digits, high),
    );
    Ok(high_sum? * Factor::product(ring, low)? + low_sum?)
}

fn in_one_radix<R: CoefficientRing>(digits: &[R::Elem], radix: &Poly<R>, count: usize) -> Poly<R> {
    let mut squares = vec![radix.clone()];
    while 1 << squares.len() < count {
        squares.push(squares[squares.len() - 1].pow(2));
    }
    by_squares(radix.ring(), digits, &squares)
}

/// `squares` are S, S², S⁴, …, and the square of the last has room for all the digits.
fn by_squares<R: CoefficientRing>(ring: &R, digits: &[R::Elem], squares: &[Poly<R>]) -> Poly<R> {
    let Some((square, lower)) = squares.split_last() else {
        return Poly::new(ring, digits.to_vec());
    };
    match digits.split_at_checked(square.coeffs().len() - 1) {
        Some((low, high @ [_, ..])) => {
            let (low, high) = parallel::join(
                digits.len(),
                || by_squares(ring, low, lower),
                || by_squares(ring, high, lower),
            );
            high * square + low
        }
        _ => by_squares(ring, digits, lower),
    }
}
