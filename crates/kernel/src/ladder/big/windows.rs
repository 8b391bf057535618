//! Plain powers, by sliding windows.

use dashu_int::ops::BitTest;

use crate::big::Natural;
use crate::{Report, Stopped};

/// base^exponent, with a square for each bit and a product for each window of bits that ends in a one.
/// `multiply` writes a product to its first argument, and gets a square as the same number twice.
pub(super) fn power<T: Clone>(
    one: T,
    base: &T,
    exponent: &Natural,
    report: Report<'_>,
    mut multiply: impl FnMut(&mut T, &T, &T),
) -> Result<T, Stopped> {
    let bits = exponent.bit_len();
    let widest = (2 * bits.bit_len() / 3).saturating_sub(1).clamp(1, 6);
    let (mut odd_powers, mut numbers) = (Vec::with_capacity(1 << (widest - 1)), [one.clone(), one]);
    let [mut power, mut next] = numbers.each_mut();
    odd_powers.push(base.clone());
    multiply(next, base, base);
    for k in 1..1 << (widest - 1) {
        odd_powers.push(base.clone());
        let (known, new) = odd_powers.split_at_mut(k);
        multiply(&mut new[0], &known[k - 1], next);
    }
    let mut left = bits;
    while left > 0 {
        report(bits - left, bits)?;
        let last = (left.saturating_sub(widest)..left).find(|&bit| exponent.bit(bit));
        let end = last.filter(|_| exponent.bit(left - 1)).unwrap_or(left - 1);
        let digit = (end..left).rfold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)));
        if left == bits {
            power.clone_from(&odd_powers[digit / 2]);
        } else {
            for _ in end..left {
                multiply(next, power, power);
                std::mem::swap(&mut power, &mut next);
            }
            if digit > 0 {
                multiply(next, power, &odd_powers[digit / 2]);
                std::mem::swap(&mut power, &mut next);
            }
        }
        left = end;
    }
    Ok(power.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_logarithms_give_back_the_exponent() {
        let long = [9, 40, 64, 200, 1500]
            .map(|bits| [Natural::ones(bits), Natural::ONE << bits, Natural::from(3_u8).pow(bits)]);
        for exponent in (0..300_u32).map(Natural::from).chain(long.into_iter().flatten()) {
            let add = |sum: &mut Natural, a: &Natural, b: &Natural| *sum = a + b;
            assert_eq!(
                power(Natural::ZERO, &Natural::ONE, &exponent, &|_, _| Ok(()), add),
                Ok(exponent)
            );
        }
    }
}
