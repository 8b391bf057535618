//! Trial division, with products in place of divisions.

use std::sync::LazyLock;

use linrec_kernel::big::u64_words;
use linrec_kernel::word::inverse_of_odd;

use super::power::Power;
use super::primes::Sieve;
use super::{Error, Report};
use crate::Natural;

/// Primes of up to this many bits are found by trial division.
pub(super) const TRIAL_BITS: usize = 16;

/// So many passes over the number come between two reports.
const PASSES_AT_A_TIME: usize = 64;

/// An odd word, with its inverse modulo 2^64.
struct Divisor {
    value: u64,
    inverse: u64,
}

impl Divisor {
    fn new(value: u64) -> Self {
        Self { value, inverse: inverse_of_odd(value) }
    }

    /// A word that has the same gcd with the divisor as these words have, by Hensel's division.
    fn residue(&self, words: &[u64]) -> u64 {
        words.iter().fold(0, |carry, word| {
            let (low, borrow) = word.overflowing_sub(carry);
            low.wrapping_mul(self.inverse).carrying_mul(self.value, 0).1 + u64::from(borrow)
        })
    }

    fn divides(&self, word: u64) -> bool {
        word.wrapping_mul(self.inverse).checked_mul(self.value).is_some()
    }
}

/// One pass over a long number serves as many odd primes as fit a word.
struct Pass {
    product: Divisor,
    primes: Vec<Divisor>,
}

static PASSES: LazyLock<Vec<Pass>> = LazyLock::new(|| {
    let odd: Vec<_> = Sieve::up_to(1 << TRIAL_BITS).primes().skip(1).map(|p| p as u64).collect();
    let pass = |primes: &[u64]| Pass {
        product: Divisor::new(primes.iter().product()),
        primes: primes.iter().copied().map(Divisor::new).collect(),
    };
    odd.chunks(64 / TRIAL_BITS).map(pass).collect()
});

/// The small primes of a positive number, and the rest.
pub(super) fn trial_division(n: &Natural, report: &Report<'_>) -> Result<Vec<Power>, Error> {
    let twos = n.trailing_zeros().unwrap_or(0);
    let mut powers =
        Vec::from_iter((twos > 0).then(|| Power { base: 2_u8.into(), exponent: twos }));
    let mut rest = n >> twos;
    for (done, passes) in PASSES.chunks(PASSES_AT_A_TIME).enumerate() {
        if rest < Natural::from(passes[0].primes[0].value.pow(2)) {
            break;
        }
        report("dividing by small primes", done * PASSES_AT_A_TIME, PASSES.len())?;
        let words = u64_words(rest.as_words()).to_vec();
        for Pass { product, primes } in passes {
            let residue = product.residue(&words);
            for prime in primes.iter().filter(|prime| prime.divides(residue)) {
                let base = Natural::from(prime.value);
                powers.extend(rest.remove(&base).map(|exponent| Power { base, exponent }));
            }
        }
    }
    powers.extend((!rest.is_one()).then_some(Power { base: rest, exponent: 1 }));
    Ok(powers)
}
