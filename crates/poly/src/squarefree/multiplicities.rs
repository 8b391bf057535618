//! Sorts the roots of R by the value of N/R′ there.

use linrec_ff::{ChaCha8Rng, SeedableRng};

use super::roots::integer_roots;
use crate::dense::{Factor, Poly};
use crate::division::Modulus;
use crate::error::Error;
use crate::gcd::minimal_polynomial;
use crate::product::{CoefficientRing, middle_product};

/// Up to this characteristic, every residue is tried as a multiplicity.
const TINY_CHARACTERISTIC: usize = 32;

/// Below this mean multiplicity, a gcd for each multiplicity costs less than finding them first.
const LOW_MULTIPLICITY: usize = 4;

/// A random form finds each value with probability above 9/10.
const MOST_ATTEMPTS: usize = 64;

/// The parts of the monic `radical` by their multiplicities, which add up to at most `most` over
/// its roots. In characteristic p they are given modulo p.
pub(super) fn split_by_multiplicity<R: CoefficientRing>(
    numerator: &Poly<R>,
    mut radical: Poly<R>,
    most: usize,
) -> Result<Vec<Factor<R>>, Error> {
    let ring = numerator.ring();
    let (derivative, degree) = (radical.derivative(), radical.coeffs().len() - 1);
    let ratio =
        numerator.quotient(&derivative).ok().filter(|ratio| ratio * &derivative == *numerator);
    let values = match ratio {
        Some(constant) => constant,
        None if radical.is_constant() => return Ok(Vec::new()),
        None if (degree..LOW_MULTIPLICITY * degree).contains(&most) => {
            // Yun's step takes 1 from each multiplicity, and so cancels the simple roots.
            let split = radical.cofactors(&(numerator - &derivative))?;
            let mut parts = split_by_multiplicity(&split.second, split.first, most - degree)?;
            parts.iter_mut().for_each(|part| part.multiplicity += 1);
            parts.extend((!split.gcd.is_constant()).then(|| split.gcd.into()));
            return Ok(parts);
        }
        None => (numerator * derivative.inverse_mod(&radical)?).remainder(&radical)?,
    };
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let mut parts = Vec::new();
    for _ in 0..MOST_ATTEMPTS {
        let candidates = match usize::try_from(ring.characteristic()) {
            Ok(prime @ 2..=TINY_CHARACTERISTIC) => (1..prime).collect(),
            _ => integer_roots(&likely_minimal_polynomial(&values, &radical, rng)?, most)?,
        };
        radical = take_parts(&values, radical, &candidates, &mut parts)?;
        if radical.is_constant() {
            return Ok(parts);
        }
    }
    Err(Error::NotAField)
}

/// Wiedemann's method: the recurrence of a random form on the powers of `values` modulo `radical`.
///
/// Each round applies the form to all the powers so far, and moves it past them by a transposed product.
/// So s terms take about √s rounds.
fn likely_minimal_polynomial<R: CoefficientRing>(
    values: &Poly<R>,
    radical: &Poly<R>,
    rng: &mut ChaCha8Rng,
) -> Result<Poly<R>, Error> {
    let ring = radical.ring();
    if values.is_constant() {
        return Ok(Poly::x(ring) - values);
    }
    let modulus = Modulus::new(radical)?;
    let values = &modulus.reduce(values)?;
    let mut form: Vec<_> = (0..modulus.degree()).map(|_| ring.random(rng)).collect();
    let (mut babies, mut giant, mut terms) = (vec![Poly::one(ring)], values.clone(), Vec::new());
    loop {
        terms.extend(babies.iter().map(|baby| ring.dot(baby.coeffs(), &form)));
        let recurrence = minimal_polynomial(ring, &terms)?;
        if 2 * recurrence.coeffs().len() <= terms.len() {
            return Ok(recurrence);
        }
        form = middle_product(
            ring,
            &modulus.extend(&form, 2 * form.len())?,
            giant.coeffs(),
            form.len(),
        );
        let next = modulus.mul(&giant, values)?;
        babies.push(std::mem::replace(&mut giant, next));
    }
}

/// Moves to `parts` the factor of `radical` on which `values` equals each candidate, and returns
/// the rest.
fn take_parts<R: CoefficientRing>(
    values: &Poly<R>,
    radical: Poly<R>,
    candidates: &[usize],
    parts: &mut Vec<Factor<R>>,
) -> Result<Poly<R>, Error> {
    if candidates.is_empty() || radical.is_constant() {
        return Ok(radical);
    }
    let (ring, values) = (values.ring(), values.remainder(&radical)?);
    let less = |candidate: usize| &values - Poly::constant(ring, ring.of_u64(candidate as u64));
    if let Some(&multiplicity) =
        candidates.iter().find(|&&m| values.is_constant() && less(m).is_zero())
    {
        parts.push(Factor::new(radical, multiplicity));
        return Ok(Poly::one(ring));
    }
    if values.is_constant() {
        return Ok(radical);
    }
    let (first, second) = candidates.split_at(candidates.len().div_ceil(2));
    let linear = |&m: &usize| (Poly::x(ring) - Poly::constant(ring, ring.of_u64(m as u64))).into();
    let vanishing = match first {
        [only] => less(*only),
        _ => compose(
            &Factor::product(ring, &Vec::from_iter(first.iter().map(linear)))?,
            &values,
            &radical,
        )?,
    };
    let split = radical.cofactors(&vanishing)?;
    Ok(take_parts(&values, split.gcd, first, parts)?
        * take_parts(&values, split.first, second, parts)?)
}

/// outer(inner) modulo `radical`, by Paterson and Stockmeyer's 2√k products for k coefficients.
fn compose<R: CoefficientRing>(
    outer: &Poly<R>,
    inner: &Poly<R>,
    radical: &Poly<R>,
) -> Result<Poly<R>, Error> {
    let (ring, modulus, block) =
        (inner.ring(), Modulus::new(radical)?, outer.coeffs().len().isqrt().max(2));
    let mut powers = vec![Poly::one(ring), inner.clone()];
    while powers.len() <= block {
        powers.push(modulus.mul(&powers[powers.len() - 1], inner)?);
    }
    outer.coeffs().chunks(block).rev().try_fold(Poly::zero(ring), |higher, coeffs| {
        let mut sum = modulus.mul(&higher, &powers[block])?.into_padded(modulus.degree());
        powers
            .iter()
            .zip(coeffs)
            .for_each(|(power, c)| ring.add_scaled(&mut sum, power.coeffs(), c));
        Ok(inner.with_coeffs(sum))
    })
}
