//! Initial terms from values at scattered indices.
//!
//! The term at index first + k is that of a particular solution, plus a combination of the unknown
//! first terms whose weights are the coefficients of x^k modulo the characteristic polynomial.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer, Ring};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::{Fault, Result};
use num_integer::Integer as _;

use super::evaluator::Evaluator;
use crate::text::error::{At, InitialValues};
use crate::text::form::Rule;

/// The most products that solving the equations may take.
const MAX_PRODUCTS: f64 = (1_u64 << 31) as f64;

impl<R: CoefficientRing> Evaluator<'_, R> {
    /// The terms that the rule presets, from those `given` at the start and the scattered values.
    pub(super) fn fitted(&self, rule: &Rule, mut given: Vec<R::Elem>) -> Result<Vec<R::Elem>> {
        let (ring, scattered) = (self.ring(), rule.scattered());
        let span = scattered[0].span;
        let (known, unknowns) = (given.len(), rule.preset() - given.len());
        let count: f64 = scattered.iter().map(|assignment| assignment.count as f64).sum();
        if count * (unknowns as f64).powi(2).max(64.0 * (rule.order + 1) as f64) > MAX_PRODUCTS {
            return Err(span.error(Fault::Parts));
        }
        given.resize(rule.preset(), ring.zero());
        let particular = self.continued(rule, given.clone())?;
        let characteristic = self.denominator(rule)?.reversed(rule.order + 1);
        let characteristic = characteristic.monic().at(span)?;
        let mut rows = Vec::new();
        for assignment in scattered {
            let value = self.scalars.evaluate(&assignment.value)?;
            let terms =
                self.gauge().window(&particular, &assignment.first, assignment.count).at(span)?;
            for (step, term) in terms.iter().enumerate() {
                let distance = &assignment.first + step - &rule.offset;
                let mut row = match unknowns {
                    0 => Vec::new(),
                    _ => self
                        .gauge()
                        .power_of_x(&characteristic, &distance.unsigned_abs())
                        .at(span)?
                        .split_off(known),
                };
                row.push(ring.sub(&value, term));
                rows.push(row);
            }
        }
        given.truncate(known);
        given.extend(solve(ring, rows, unknowns).map_err(|fault| span.error(fault))?);
        Ok(given)
    }
}

/// The one solution of equations whose right sides are the last entries of the rows.
fn solve<R: Ring>(
    ring: &R,
    mut rows: Vec<Vec<R::Elem>>,
    unknowns: usize,
) -> std::result::Result<Vec<R::Elem>, InitialValues> {
    let (mut pivots, mut is_open) = (Vec::new(), false);
    for column in 0..unknowns {
        let Some(mut pivot) = take_pivot(ring, &mut rows, column) else {
            is_open = true;
            continue;
        };
        match ring.inv(&pivot[column]) {
            Some(inverse) => {
                ring.scale_slice(&mut pivot, &inverse);
                for row in rows.iter_mut().chain(&mut pivots) {
                    let factor = ring.neg(&row[column]);
                    ring.add_scaled(row, &pivot, &factor);
                }
                pivots.push(pivot);
            }
            None => {
                // The multiple of it that is zero in this column may still say something.
                let (modulus, entry) =
                    (Integer::from(ring.characteristic()), lift(ring, &pivot[column]));
                let factor = entry.map_or(Integer::ZERO, |entry| &modulus / modulus.gcd(&entry));
                ring.scale_slice(&mut pivot, &ring.of_integer(&factor));
                rows.push(pivot);
                is_open = true;
            }
        }
    }
    let is_absurd = |row: &Vec<R::Elem>| {
        row[..unknowns].iter().all(|c| ring.is_zero(c)) && !ring.is_zero(&row[unknowns])
    };
    match (rows.iter().any(is_absurd), is_open) {
        (true, _) => Err(InitialValues::Contradiction),
        (false, true) => Err(InitialValues::Open),
        (false, false) => Ok(pivots.into_iter().filter_map(|mut pivot| pivot.pop()).collect()),
    }
}

/// Takes out a row whose entry in this column is a unit, or else divides all the others there.
/// Modulo a composite number that takes Euclid's steps, as 2 and 3 modulo 6 show.
fn take_pivot<R: Ring>(
    ring: &R,
    rows: &mut Vec<Vec<R::Elem>>,
    column: usize,
) -> Option<Vec<R::Elem>> {
    if let Some(place) = rows.iter().position(|row| ring.inv(&row[column]).is_some()) {
        return Some(rows.swap_remove(place));
    }
    let mut pivot = rows.swap_remove(rows.iter().position(|row| !ring.is_zero(&row[column]))?);
    for row in rows {
        while !ring.is_zero(&row[column])
            && let (Some(a), Some(b)) = (lift(ring, &pivot[column]), lift(ring, &row[column]))
        {
            ring.add_scaled(&mut pivot, row, &ring.of_integer(&-(a / b)));
            std::mem::swap(&mut pivot, row);
        }
    }
    Some(pivot)
}

fn lift<R: Ring>(ring: &R, elem: &R::Elem) -> Option<Integer> {
    ring.to_rational(elem).filter(|value| value.is_integer()).map(|value| value.into_raw().0)
}
