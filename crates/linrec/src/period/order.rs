//! The order of some roots, from a multiple that is factored only as far as they need.

use dashu_int::ops::BitTest;
use linrec_poly::Natural;
use linrec_poly::ff::factoring::{Factorer, MOST_SEARCHED_BITS, Power, product};

use super::roots::RootGroup;
use super::units::Units;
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
    let units = &*roots.units;
    let mut open = factorer.power_less_one(prime, roots.degree)?;
    if prime.bit_len() > MOST_SEARCHED_BITS {
        // Each test takes long, and many are spared if one shows that the answer is out of reach.
        let multiple = product(&open);
        for power in open.iter().filter(|power| power.base.bit_len() > MOST_SEARCHED_BITS) {
            let is_opaque = !factorer.is_prime(&power.base)? && factorer.split(power)?.is_none();
            if is_opaque && !units.have_order_dividing(&(&multiple / power.value()))? {
                return Ok(Order { multiple, unfactored: vec![power.base.clone()] });
            }
        }
    }
    let (mut settled, mut unfactored) = (Natural::ONE, Vec::new());
    // The multiple is `settled` times the open powers, all coprime, and no base can be left out once.
    open.sort_unstable_by(|a, b| a.base.cmp(&b.base));
    lower(&mut open, &settled, units)?;
    loop {
        open.retain(|power| power.exponent > 0);
        open.sort_unstable_by(|a, b| b.base.cmp(&a.base));
        let Some(least) = open.pop() else { return Ok(Order { multiple: settled, unfactored }) };
        if factorer.is_prime(&least.base)? {
            settled *= least.value();
        } else if let Some(mut parts) = factorer.split(&least)? {
            lower(&mut parts, &(&settled * product(&open)), units)?;
            open.extend(parts);
        } else {
            settled *= least.value();
            unfactored.push(least.base);
        }
    }
}

/// Lowers each exponent for as long as the orders divide `rest` times the powers, which they do now.
///
/// Each half of the powers shares the units raised to the other half. The halves have about as many bits.
fn lower(powers: &mut [Power], rest: &Natural, units: &dyn Units) -> Result<(), Error> {
    match powers {
        [] => {}
        [Power { base, exponent }] => {
            // Most orders have the whole power, which one test shows.
            if !units.have_order_dividing(&(rest * base.pow(*exponent - 1)))? {
                return Ok(());
            }
            *exponent -= 1;
            let (units, mut least) = (units.raised(rest, exponent.bit_len())?, 0);
            while least < *exponent {
                let middle = usize::midpoint(least, *exponent);
                match units.have_order_dividing(&base.pow(middle))? {
                    true => *exponent = middle,
                    false => least = middle + 1,
                }
            }
        }
        _ => {
            let units = units.raised(rest, powers.len())?;
            let bits = |some: &[Power]| -> usize {
                some.iter().map(|power| power.base.bit_len() * power.exponent).sum()
            };
            let imbalance = |&cut: &usize| bits(&powers[..cut]).abs_diff(bits(&powers[cut..]));
            let cut = (1..powers.len()).min_by_key(imbalance).unwrap_or(1);
            let (first, second) = powers.split_at_mut(cut);
            lower(second, &product(first), &*units)?;
            lower(first, &product(second), &*units)?;
        }
    }
    Ok(())
}
