//! The quadratic algorithm, at the bottom of the half-gcd.

use super::matrix::EuclidMatrix;
use crate::dense::Poly;
use crate::division::eliminate;
use crate::error::Error;
use crate::product::CoefficientRing;

/// A gcd, by remainders alone. Without cofactors they stay the faster way up to a higher degree.
pub(super) fn gcd<R: CoefficientRing>(mut a: Poly<R>, mut b: Poly<R>) -> Result<Poly<R>, Error> {
    while !b.is_zero() {
        let (mut coeffs, unit) = (a.into_coeffs(), b.leading_inverse()?);
        eliminate(b.ring(), &mut coeffs, b.coeffs(), &unit);
        coeffs.truncate(b.coeffs().len() - 1);
        let remainder = b.with_coeffs(coeffs);
        (a, b) = (b, remainder);
    }
    Ok(a)
}

/// A remainder s·a + t·b, of which only the coefficients that a quotient needs are worked out.
struct Row<E> {
    /// s and t, lowest degree first.
    cofactors: [Vec<E>; 2],
    /// By how much its degree is below that of a.
    depth: usize,
    /// Its first few coefficients from there down.
    top: Vec<E>,
}

/// The steps on a and b, deg a > deg b, whose quotients have at most `degrees` degrees in all.
///
/// As in Berlekamp and Massey's method, only the cofactors are kept. A coefficient of a remainder is then
/// two dot products, which need one reduction each, and a step takes two such coefficients as a rule.
pub(super) fn steps<R: CoefficientRing>(
    a: &Poly<R>,
    b: &Poly<R>,
    degrees: usize,
) -> Result<EuclidMatrix<R>, Error> {
    let ring = a.ring();
    let reversed = [a, b].map(|poly| poly.reversed(a.coeffs().len()));
    let coefficient = |row: &Row<R::Elem>, depth: usize| {
        let [of_a, of_b] = [0, 1].map(|i| {
            ring.dot(&row.cofactors[i], reversed[i].coeffs().get(depth..).unwrap_or_default())
        });
        ring.add(&of_a, &of_b)
    };
    let row = |cofactors| Row { cofactors, depth: 0, top: Vec::new() };
    let (mut upper, mut lower) = (row([vec![ring.one()], vec![]]), row([vec![], vec![ring.one()]]));
    let mut minus_quotient = Vec::new();
    while let Some((depth, leading)) = (upper.depth + 1..=degrees)
        .map(|depth| (depth, coefficient(&lower, depth)))
        .find(|(_, leading)| !ring.is_zero(leading))
    {
        let minus_unit = ring.neg(&ring.inv(&leading).ok_or(Error::NotAField)?);
        let len = depth - upper.depth + 1;
        lower.depth = depth;
        lower.top.clear();
        lower.top.push(leading);
        for row in [&mut upper, &mut lower] {
            while row.top.len() < len {
                row.top.push(coefficient(row, row.depth + row.top.len()));
            }
        }
        minus_quotient.clear();
        for i in 0..len {
            minus_quotient.push(ring.mul(&upper.top[i], &minus_unit));
            ring.add_scaled(&mut upper.top[i + 1..len], &lower.top[1..], &minus_quotient[i]);
        }
        for (own, other) in upper.cofactors.iter_mut().zip(&lower.cofactors) {
            add_product(ring, own, other, &minus_quotient);
        }
        std::mem::swap(&mut upper, &mut lower);
    }
    Ok(EuclidMatrix { rows: [upper, lower].map(|row| row.cofactors.map(|c| a.with_coeffs(c))) })
}

/// Adds to `sum` the product of `long` and a `short` polynomial, which has its highest degree first.
fn add_product<R: CoefficientRing>(
    ring: &R,
    sum: &mut Vec<R::Elem>,
    long: &[R::Elem],
    short: &[R::Elem],
) {
    let degree = short.len() - 1;
    sum.resize(sum.len().max(long.len() + degree), ring.zero());
    if ring.as_words(&[]).is_some() {
        for (shift, factor) in short.iter().rev().enumerate() {
            ring.add_scaled(&mut sum[shift..], long, factor);
        }
        return;
    }
    // A reduction costs more than a product here, so each coefficient gets one.
    for (i, low) in sum[..degree].iter_mut().enumerate() {
        *low = ring.add(low, &ring.dot(long, &short[degree - i..]));
    }
    ring.add_sliding_dots(&mut sum[degree..], long, short);
}
