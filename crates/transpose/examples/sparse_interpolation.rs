//! Recovers a polynomial of t terms and high degree from 2t of its values, by Prony's method.
//!
//! The values at 1, g, g², … are the power sums Σ cᵢ·(g^eᵢ)ʲ. A Hankel system gives their
//! recurrence, whose roots are the g^eᵢ, and a transposed interpolation gives the cᵢ.

use std::iter::successors;

use linrec_transpose::{Error, Evaluation, Hankel, Interpolation, LinearMap, PrimeField, Ring};

/// Exponents and coefficients.
const SECRET: [(usize, u64); 4] = [(0, 5), (17, 1), (4_000, 42), (9_999, 7)];
const DEGREE_BOUND: usize = 10_000;

fn main() -> Result<(), Error> {
    let (field, t) = (PrimeField::new(998_244_353)?, SECRET.len());
    let black_box = |x: &u64| {
        let monomials = SECRET.map(|(exponent, _)| field.pow(x, exponent as u64));
        field.dot(&monomials, &SECRET.map(|(_, coefficient)| coefficient))
    };
    let powers: Vec<_> =
        successors(Some(1), |power| Some(field.mul(power, &3))).take(DEGREE_BOUND).collect();
    let values: Vec<_> = powers[..2 * t].iter().map(black_box).collect();

    let mut recurrence =
        Hankel::new(&field, &values[..2 * t - 1])?.inverse()?.apply(&values[t..])?;
    recurrence.push(field.elem(-1)?);
    let at_powers = Evaluation::new(&field, &powers, t + 1)?.apply(&recurrence)?;
    let exponents: Vec<_> = (0..DEGREE_BOUND).filter(|&e| at_powers[e] == 0).collect();

    let roots: Vec<_> = exponents.iter().map(|&e| powers[e]).collect();
    let coefficients = Interpolation::new(&field, &roots)?.apply_transposed(&values[..t])?;

    let terms: Vec<_> = exponents.into_iter().zip(coefficients).collect();
    assert_eq!(terms, SECRET);
    terms.iter().for_each(|(exponent, coefficient)| println!("{coefficient}*x^{exponent}"));
    Ok(())
}
