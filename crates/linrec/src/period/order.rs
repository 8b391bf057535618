//! The order of some roots, from a multiple that is factored only as far as they need.

use dashu_int::ops::BitTest;
use linrec_poly::Natural;
use linrec_poly::ff::factoring::{Factorer, MOST_SEARCHED_BITS, Power, product};

use super::roots::{OrderTest, RootGroup};
use crate::error::Error;

/// A multiple of an order. It is the order itself unless numbers are left `unfactored`.
pub(super) struct Order {
    pub(super) multiple: Natural,
    pub(super) unfactored: Vec<Natural>,
}

/// The least common order of the roots, over a field of characteristic `prime`.
pub(super) fn order(
    roots: &RootGroup<'_>,
    prime: &Natural,
    factorer: &mut Factorer<'_>,
) -> Result<Order, Error> {
    let test = &roots.have_order_dividing;
    let mut open = factorer.power_less_one(prime, roots.degree)?;
    if prime.bit_len() > MOST_SEARCHED_BITS {
        // Each test takes long, and many are spared if one shows that the answer is out of reach.
        let multiple = product(&open);
        for power in open.iter().filter(|power| power.base.bit_len() > MOST_SEARCHED_BITS) {
            let is_opaque = !factorer.is_prime(&power.base)? && factorer.split(power)?.is_none();
            if is_opaque && !test(&(&multiple / power.value()))? {
                return Ok(Order { multiple, unfactored: vec![power.base.clone()] });
            }
        }
    }
    let (mut settled, mut unfactored) = (Natural::ONE, Vec::new());
    // The multiple is `settled` times the open powers, all coprime, and no base can be left out once.
    lower(&mut open, &settled, test)?;
    loop {
        open.retain(|power| power.exponent > 0);
        open.sort_unstable_by(|a, b| b.base.cmp(&a.base));
        let Some(least) = open.pop() else { return Ok(Order { multiple: settled, unfactored }) };
        if factorer.is_prime(&least.base)? {
            settled *= least.value();
        } else if let Some(mut parts) = factorer.split(&least)? {
            lower(&mut parts, &(&settled * product(&open)), test)?;
            open.extend(parts);
        } else {
            settled *= least.value();
            unfactored.push(least.base);
        }
    }
}

/// Lowers each exponent for as long as `rest` times the powers passes the test, which it does now.
/// It tries to drop all the powers at once, then each half of them, and so on.
fn lower(powers: &mut [Power], rest: &Natural, test: &OrderTest<'_>) -> Result<(), Error> {
    if powers.is_empty() || test(rest)? {
        powers.iter_mut().for_each(|power| power.exponent = 0);
    } else if let [Power { base, exponent }] = powers {
        let mut too_low = 0;
        while too_low + 1 < *exponent {
            let middle = usize::midpoint(too_low, *exponent);
            match test(&(rest * base.pow(middle)))? {
                true => *exponent = middle,
                false => too_low = middle,
            }
        }
    } else {
        let (first, second) = powers.split_at_mut(powers.len() / 2);
        lower(second, &(rest * product(first)), test)?;
        lower(first, &(rest * product(second)), test)?;
    }
    Ok(())
}
