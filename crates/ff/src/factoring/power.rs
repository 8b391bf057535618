//! Numbers as products of coprime powers.

use num_integer::Integer as _;

use crate::Natural;

/// base^exponent, with a base above 1 that need not be prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    /// The base.
    pub base: Natural,
    /// The exponent.
    pub exponent: usize,
}

impl Power {
    /// The number.
    pub fn value(&self) -> Natural {
        self.base.pow(self.exponent)
    }
}

/// The product of their values.
pub fn product(powers: &[Power]) -> Natural {
    powers.iter().map(Power::value).product()
}

/// Powers of pairwise coprime bases with the same product, found by gcds alone. Each given base is a
/// product of powers of those, and bases of 1 are left out.
pub fn coprime_base(mut pending: Vec<Power>) -> Vec<Power> {
    let mut done = Vec::<Power>::new();
    while let Some(mut next) = pending.pop() {
        for known in &mut done {
            known.exponent += next.exponent * next.base.remove(&known.base).unwrap_or(0);
        }
        if next.base.is_one() {
            continue;
        }
        let mut commons = done.iter().map(|power| power.base.gcd(&next.base)).enumerate();
        let Some((place, common)) = commons.find(|(_, common)| !common.is_one()) else {
            done.push(next);
            continue;
        };
        let mut exponent = 0;
        for mut power in [done.swap_remove(place), next] {
            exponent += power.exponent * power.base.remove(&common).unwrap_or(0);
            pending.push(power);
        }
        pending.push(Power { base: common, exponent });
    }
    done
}
