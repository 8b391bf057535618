//! Bostan and Mori's method over the integers.
//!
//! Each halving doubles the bits of the coefficients, but no more of them are kept than the index
//! needs. So the last steps, on the longest numbers, have only a few.

use dashu_int::ops::BitTest;
use linrec_kernel::integer::halve_integers;
use linrec_kernel::signed_digits::Packed;
use linrec_poly::Integer;

use super::Window;
use crate::error::Error;
use crate::exact::ExactRule;
use crate::exact::numbers::{exact_quotient, times};
use crate::exact::polynomials::low_product;
use crate::options::Options;

/// `count` coefficients of numerator/q from `index` on, each by a ladder of its own.
pub(super) fn window(
    rule: &ExactRule,
    numerator: &[Integer],
    index: u64,
    count: usize,
    options: &Options,
) -> Result<Window, Error> {
    let (indices, denominators) = (index..index + count as u64, &rule.denominators);
    let last = indices.end - 1;
    let term = |index: u64| {
        // After k halvings the term is over q(0)^(2^k), of which all but B(index) must cancel.
        let doubled = (index + 1).next_power_of_two();
        let excess = denominators.product(&|base| base.highest * doubled - base.at(index));
        let missing = denominators.product(&|base| base.at(last) - base.at(index));
        let top = halve(numerator, &rule.q, index, options)?;
        Ok(times(exact_quotient(top, &excess), &missing))
    };
    let numerators = indices.map(term).collect::<Result<_, Error>>()?;
    Ok(Window { numerators, denominator: denominators.at(last) })
}

/// One halving of the index.
struct Step {
    parity: usize,
    /// The coefficients that the next numerator and denominator have, and the halved index needs.
    top_len: usize,
    bottom_len: usize,
}

impl Step {
    /// Halves `index`, for a fraction whose parts have these lengths.
    fn take(index: &mut u64, top_len: usize, bottom_len: usize) -> Self {
        let parity = (*index % 2) as usize;
        *index /= 2;
        let top_len = needed((top_len + bottom_len - parity) / 2, *index);
        Self {
            parity,
            top_len,
            bottom_len: if *index == 0 { 0 } else { needed(bottom_len, *index) },
        }
    }
}

fn needed(len: usize, index: u64) -> usize {
    (len as u64).min(index + 1) as usize
}

/// The constant term of the numerator, once the index is halved to 0.
fn halve(
    numerator: &[Integer],
    q: &[Integer],
    mut index: u64,
    options: &Options,
) -> Result<Integer, Error> {
    let [top, bottom] = [numerator, q].map(|poly| &poly[..needed(poly.len(), index)]);
    let [mut top, mut bottom] = match Packed::new(top).zip(Packed::new(bottom)) {
        Some((top, bottom)) => halve_while_short(top, bottom, &mut index),
        None => [top.to_vec(), bottom.to_vec()],
    };
    let (steps, report) = (index.bit_len(), options.reporter("halving the index"));
    for step in 0..steps {
        let Step { parity, top_len, bottom_len } = Step::take(&mut index, top.len(), bottom.len());
        report(step, steps)?;
        let product = |a: &[Integer], b: &[Integer], len| {
            report(step, steps).map(|()| low_product(a, b, len))
        };
        [top, bottom] = halve_integers([top, bottom], parity, [top_len, bottom_len], &product)?;
    }
    Ok(top.into_iter().next().unwrap_or_default())
}

fn halve_while_short(mut top: Packed, mut bottom: Packed, index: &mut u64) -> [Vec<Integer>; 2] {
    while *index > 0 && top.is_short() && bottom.is_short() {
        let Step { parity, top_len, bottom_len } = Step::take(index, top.count(), bottom.count());
        let alternated = bottom.alternated();
        top = top.product_at(&alternated, (0..top_len).map(|k| 2 * k + parity), false);
        bottom = bottom.product_at(&alternated, (0..bottom_len).map(|k| 2 * k), true);
    }
    [top.unpack(), bottom.unpack()]
}
