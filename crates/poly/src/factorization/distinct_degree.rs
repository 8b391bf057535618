//! Distinct-degree factoring, by Kaltofen and Shoup's baby steps and giant steps.
//!
//! Over GF(q), x^(q^i) − x^(q^j) is a multiple of just those irreducibles whose degree divides i − j.

use dashu_int::ops::BitTest;
use linrec_ff::{ChaCha8Rng, Natural, Ring, SeedableRng};

use super::frobenius::Frobenius;
use super::irreducibility::{by_squarings, passes_rabin};
use crate::dense::Poly;
use crate::division::Modulus;
use crate::error::Error;
use crate::ladder::{Report, power_of_x};
use crate::product::CoefficientRing;

/// All the irreducible factors of one degree.
#[derive(Clone, Debug, PartialEq)]
pub struct EqualDegree<R: Ring> {
    /// Their monic product.
    pub product: Poly<R>,
    /// The degree of each.
    pub degree: usize,
}

impl<R: CoefficientRing> EqualDegree<R> {
    /// The factors themselves, by Cantor and Zassenhaus's method: a random residue is a square modulo
    /// about half of them, or in characteristic 2 has the trace 0.
    ///
    /// # Errors
    /// As [`Poly::distinct_degree_factors`].
    #[inline(never)]
    pub fn split(self, report: Report<'_>) -> Result<Vec<Poly<R>>, Error> {
        let Self { product, degree } = self;
        let (field, count) = (product.ring().clone(), product.coeffs().len() / degree);
        let size = field.cardinality().ok_or(Error::UnknownCardinality)?.pow(degree);
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let (mut factors, mut pending) = (Vec::new(), vec![product]);
        while let Some(part) = pending.pop() {
            report(factors.len(), count)?;
            if part.degree() == Some(degree) {
                factors.push(part);
                continue;
            }
            let modulus = Modulus::new(&part)?;
            let random =
                part.with_coeffs((0..modulus.degree()).map(|_| field.random(&mut rng)).collect());
            let test = match size.bit(0) {
                true => modulus.pow(&random, &size >> 1)? - Poly::one(&field),
                false => (2..size.bit_len()).try_fold(random.clone(), |trace, _| {
                    Ok::<_, Error>(modulus.mul(&trace, &trace)? + &random)
                })?,
            };
            let some = part.gcd(&test)?;
            let others = part.quotient(&some)?;
            pending.extend([some, others].into_iter().filter(|half| !half.is_constant()));
        }
        Ok(factors)
    }
}

impl<R: CoefficientRing> Poly<R> {
    /// The irreducible factors of a squarefree polynomial over a finite field, grouped by increasing
    /// degree. For any other polynomial the result has no meaning.
    ///
    /// It takes O(d + log q) products modulo the polynomial, and O(d^2.5) operations besides. An
    /// irreducible polynomial over GF(2) takes only about d bit-packed squarings.
    ///
    /// ```
    /// use linrec_poly::{Poly, ResidueRing};
    ///
    /// let p = Poly::from_coeffs(&ResidueRing::new(2)?, [1, 0, 0, 0, 0, 0, 0, 1])?;
    /// let groups = p.distinct_degree_factors(&|_, _| Ok(()))?;
    /// assert_eq!(groups.iter().map(|group| group.degree).collect::<Vec<_>>(), [1, 3]);
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`]; [`Error::NotAField`] or [`Error::UnknownCardinality`] unless the
    /// ring is a finite field; [`Error::Stopped`] if `report` asks for it.
    #[inline(never)]
    pub fn distinct_degree_factors(
        &self,
        report: Report<'_>,
    ) -> Result<Vec<EqualDegree<R>>, Error> {
        self.require_field()?;
        let size = self.ring().cardinality().ok_or(Error::UnknownCardinality)?;
        let mut rest = self.clone().monic()?;
        let mut groups = Vec::new();
        if degree_of(&rest) > 1 && !is_plainly_irreducible(&rest, &size, report)? {
            rest = split_off_groups(rest, &size, &mut groups, report)?;
        }
        if !rest.is_constant() {
            groups.push(EqualDegree { degree: degree_of(&rest), product: rest });
        }
        Ok(groups)
    }
}

fn degree_of<R: Ring>(poly: &Poly<R>) -> usize {
    poly.degree().unwrap_or(0)
}

/// Moves factors to `groups` until what is left is irreducible or 1, and returns that.
fn split_off_groups<R: CoefficientRing>(
    mut rest: Poly<R>,
    size: &Natural,
    groups: &mut Vec<EqualDegree<R>>,
    report: Report<'_>,
) -> Result<Poly<R>, Error> {
    let (whole, half) = (Modulus::new(&rest)?, degree_of(&rest) / 2);
    let stride = half.isqrt();
    let mut giant = rest.with_coeffs(power_of_x(&rest, size, report)?);
    let baby_step = Frobenius::new(&whole, size.clone(), &giant, stride)?;
    let mut babies = vec![Poly::x(rest.ring())];
    while babies.len() < stride {
        report(0, half)?;
        let next = baby_step.apply(&whole, &giant)?;
        babies.push(std::mem::replace(&mut giant, next));
    }
    drop(baby_step);
    let giant_step = Frobenius::new(&whole, size.pow(stride), &giant, stride)?;

    // No factor of degree `done` or less is left, and `giant` is x^(q^(done + stride)).
    let (mut modulus, mut done) = (whole.clone(), 0);
    while 2 * (done + 1) <= degree_of(&rest) {
        let reduced = modulus.reduce(&giant)?;
        let mut interval = Poly::one(rest.ring());
        for baby in &babies {
            report(done, half)?;
            interval = modulus.mul(&interval, &(&reduced - baby))?;
        }
        let found = rest.gcd(&interval)?;
        if !found.is_constant() {
            rest = rest.quotient(&found)?;
            split_interval(found, done, &reduced, &babies, groups)?;
            if rest.is_constant() || is_plainly_irreducible(&rest, size, report)? {
                break;
            }
            modulus = Modulus::new(&rest)?;
            babies = babies.iter().map(|baby| modulus.reduce(baby)).collect::<Result<_, _>>()?;
        }
        giant = giant_step.apply(&whole, &giant)?;
        done += stride;
    }
    Ok(rest)
}

/// Groups the factors of `found`, whose degrees lie within one giant step above `done`.
fn split_interval<R: CoefficientRing>(
    mut found: Poly<R>,
    done: usize,
    giant: &Poly<R>,
    babies: &[Poly<R>],
    groups: &mut Vec<EqualDegree<R>>,
) -> Result<(), Error> {
    for (degree, baby) in (done + 1..).zip(babies.iter().rev()) {
        if degree_of(&found) < 2 * degree {
            break;
        }
        let product = found.gcd(&(giant - baby))?;
        if !product.is_constant() {
            found = found.quotient(&product)?;
            groups.push(EqualDegree { product, degree });
        }
    }
    if !found.is_constant() {
        groups.push(EqualDegree { degree: degree_of(&found), product: found });
    }
    Ok(())
}

/// Rabin's test, over GF(2) alone: only there are its d·log q squarings far cheaper than the search.
fn is_plainly_irreducible<R: CoefficientRing>(
    poly: &Poly<R>,
    size: &Natural,
    report: Report<'_>,
) -> Result<bool, Error> {
    Ok(*size == Natural::from(2_u8)
        && passes_rabin(poly, &|steps| by_squarings(poly, steps, report))?)
}
