//! Berlekamp and Massey's problem modulo any number, without its factors.
//!
//! For the series S of the terms, the pairs (a, b) with a·S ≡ b mod x^k form a module. The weight of a
//! pair is max(deg a, deg b + 1), and one with a(0) = 1 is a recurrence of that order. A strong Gröbner
//! basis of the module is carried from each k to the next. It has two pairs over a field, a few as a
//! rule, and at most two for each prime factor of the modulus. Each pair costs O(k) a step.

use linrec_poly::{CoefficientRing, Poly, Ring, minimal_polynomial};

use super::ideals::Ideals;
use crate::error::Error;
use crate::options::Options;
use crate::recurrence::is_evident_field;

/// Which of the two polynomials has a pair's leading term.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Numerator,
    Denominator,
}

/// Of b, only the leading coefficient is ever needed.
struct Pair<E> {
    weight: usize,
    side: Side,
    leading: E,
    a: Vec<E>,
}

/// The characteristic polynomial of a shortest recurrence for `terms`, over a field or modulo a number.
pub(crate) fn shortest_recurrence<R: CoefficientRing>(
    ring: &R,
    terms: &[R::Elem],
    options: &Options,
) -> Result<Poly<R>, Error> {
    Ok(match Ideals::of(ring).filter(|_| !is_evident_field(ring)) {
        Some(ideals) => Poly::new(ring, shortest_modular(&ideals, terms, options)?),
        None => minimal_polynomial(ring, terms)?,
    })
}

/// The coefficients of the monic characteristic polynomial of a shortest recurrence for `terms`. Its
/// constant term is a unit if the terms run backwards by any recurrence of up to half their number.
fn shortest_modular<R: Ring>(
    ideals: &Ideals<'_, R>,
    terms: &[R::Elem],
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let ring = ideals.ring;
    let reversed: Vec<_> = terms.iter().rev().cloned().collect();
    let mut basis = vec![
        Pair { weight: 0, side: Side::Denominator, leading: ring.one(), a: vec![ring.one()] },
        Pair { weight: 1, side: Side::Numerator, leading: ring.one(), a: Vec::new() },
    ];
    for known in 0..terms.len() {
        options.report("finding the recurrence", known, terms.len())?;
        basis = minimal(ideals, step(ideals, basis, &reversed[terms.len() - 1 - known..]));
    }
    Ok(recurrence(ideals, &basis))
}

/// a ← a + factor·x^shift·b.
fn add_shifted<R: Ring>(
    ring: &R,
    a: &mut Vec<R::Elem>,
    b: &[R::Elem],
    factor: &R::Elem,
    shift: usize,
) {
    if !ring.is_zero(factor) {
        a.resize(a.len().max(shift + b.len()), ring.zero());
        ring.add_scaled(&mut a[shift..], b, factor);
    }
}

/// Pairs that generate the module for one more term. `latest` has the terms from that one backwards.
fn step<R: Ring>(
    ideals: &Ideals<'_, R>,
    basis: Vec<Pair<R::Elem>>,
    latest: &[R::Elem],
) -> Vec<Pair<R::Elem>> {
    let (ring, mut next) = (ideals.ring, Vec::<Pair<R::Elem>>::new());
    // A combination of the lower pairs whose discrepancy divides all of theirs.
    let (mut pivot, mut pivot_discrepancy) = (Vec::new(), ring.zero());
    let mut divisor = ideals.divisor(&pivot_discrepancy);
    for mut pair in basis {
        let mut discrepancy = ring.dot(&pair.a, latest);
        if pair.side == Side::Numerator && pair.weight == latest.len() {
            discrepancy = ring.sub(&discrepancy, &pair.leading);
        }
        if let Some(quotient) = ideals.quotient(&discrepancy, &divisor) {
            add_shifted(ring, &mut pair.a, &pivot, &ring.neg(&quotient), 0);
            next.push(pair);
            continue;
        }
        // The pivot cannot mend the pair, but it can mend a multiple of it, if that says anything more.
        let scale = ideals.colon(&discrepancy, &divisor);
        let leading = ring.mul(&scale, &pair.leading);
        let lower =
            next.iter().rfind(|lower| lower.side == pair.side && lower.weight <= pair.weight);
        let known = ideals.divisor(&lower.map_or(ring.zero(), |lower| lower.leading.clone()));
        if ideals.quotient(&leading, &known).is_none()
            && let Some(quotient) = ideals.quotient(&ring.mul(&scale, &discrepancy), &divisor)
        {
            let mut a = pair.a.clone();
            ring.scale_slice(&mut a, &scale);
            add_shifted(ring, &mut a, &pivot, &ring.neg(&quotient), 0);
            next.push(Pair { leading, a, ..pair });
        }
        let times_x = [&[ring.zero()][..], &pair.a].concat();
        let weight = ideals.stabilizer(&discrepancy, &pivot_discrepancy);
        add_shifted(ring, &mut pair.a, &pivot, &weight, 0);
        pivot_discrepancy = ring.add(&discrepancy, &ring.mul(&weight, &pivot_discrepancy));
        (pivot, divisor) = (pair.a, ideals.divisor(&pivot_discrepancy));
        next.push(Pair { weight: pair.weight + 1, a: times_x, ..pair });
    }
    next
}

/// The sorted basis in which each leading coefficient properly divides the one before it on its side.
fn minimal<R: Ring>(ideals: &Ideals<'_, R>, mut pairs: Vec<Pair<R::Elem>>) -> Vec<Pair<R::Elem>> {
    let (ring, mut basis) = (ideals.ring, Vec::<Pair<R::Elem>>::new());
    pairs.sort_by_key(|pair| (pair.weight, pair.side));
    for mut pair in pairs {
        if let Some(lower) = basis.iter().rfind(|lower| lower.side == pair.side) {
            if ideals.quotient(&pair.leading, &ideals.divisor(&lower.leading)).is_some() {
                continue;
            }
            let (shift, factor) =
                (pair.weight - lower.weight, ideals.stabilizer(&pair.leading, &lower.leading));
            add_shifted(ring, &mut pair.a, &lower.a, &factor, shift);
            pair.leading = ring.add(&pair.leading, &ring.mul(&factor, &lower.leading));
            if shift == 0 {
                basis.pop();
            }
        }
        basis.push(pair);
    }
    basis
}

/// The lightest combination with a(0) = 1, reversed.
fn recurrence<R: Ring>(ideals: &Ideals<'_, R>, basis: &[Pair<R::Elem>]) -> Vec<R::Elem> {
    let ring = ideals.ring;
    let coeff =
        |a: &[R::Elem], degree: usize| a.get(degree).cloned().unwrap_or_else(|| ring.zero());
    let (mut a, mut order) = (vec![ring.zero()], 0);
    for pair in basis {
        let factor = ideals.stabilizer(&a[0], &coeff(&pair.a, 0));
        add_shifted(ring, &mut a, &pair.a, &factor, 0);
        if let Some(inverse) = ring.inv(&a[0]) {
            ring.scale_slice(&mut a, &inverse);
            order = pair.weight;
            break;
        }
    }
    a.resize(order + 1, ring.zero());
    // Modulo some primes the order may be lower. There the last coefficient is free, and is made a unit.
    for pair in basis.iter().filter(|pair| pair.weight < order) {
        let factor = ideals.stabilizer(&a[order], &coeff(&pair.a, pair.weight));
        add_shifted(ring, &mut a, &pair.a, &factor, order - pair.weight);
    }
    a.reverse();
    a
}
