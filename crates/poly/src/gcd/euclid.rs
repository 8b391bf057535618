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

/// A remainder after its two cofactors, in one slice, so that one pass updates all three.
struct Row<E> {
    entries: Vec<E>,
    /// One past the last nonzero coefficient of the remainder.
    end: usize,
}

/// The steps on a and b, deg a > deg b, whose quotients have at most `degrees` degrees in all.
pub(super) fn steps<R: CoefficientRing>(
    a: &Poly<R>,
    b: &Poly<R>,
    degrees: usize,
) -> Result<EuclidMatrix<R>, Error> {
    let ring = a.ring();
    // A cofactor never outgrows its room, so a shift of the whole row is a shift of each part.
    let room = degrees + 1;
    let start = 2 * room;
    let row = |remainder: &Poly<R>, one_at: usize| {
        let mut entries = Vec::with_capacity(start + remainder.coeffs().len());
        entries.resize(start, ring.zero());
        entries[one_at] = ring.one();
        entries.extend_from_slice(remainder.coeffs());
        Row { end: entries.len(), entries }
    };
    let (mut upper, mut lower) = (row(a, 0), row(b, room));
    let shortest = (upper.end - degrees).max(start + 1);
    while lower.end >= shortest {
        let divisor = &lower.entries[..lower.end];
        let unit = ring.inv(&divisor[lower.end - 1]).ok_or(Error::NotAField)?;
        eliminate(ring, &mut upper.entries[..upper.end], divisor, &unit);
        let nonzero = upper.entries[start..lower.end - 1].iter().rposition(|c| !ring.is_zero(c));
        upper.end = nonzero.map_or(start, |last| start + last + 1);
        std::mem::swap(&mut upper, &mut lower);
    }
    let cofactors =
        |row: Row<R::Elem>| [0, room].map(|at| a.with_coeffs(row.entries[at..at + room].to_vec()));
    Ok(EuclidMatrix { rows: [cofactors(upper), cofactors(lower)] })
}
