//! Lists of small primes, and tests of large ones.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;
use linrec_kernel::integer::multiply_integers;

use super::power::Power;
use super::{Error, Report};
use crate::{BigResidueRing, Natural, ResidueRing, Ring};

/// Above this many bits the Baillie–PSW test takes long, and a test that reports its progress goes
/// before it.
const QUICK_BITS: usize = 2048;

/// A number must be a k-th power modulo so many primes before its k-th root is taken.
const POWER_WITNESSES: usize = 6;

/// Which numbers up to a bound are prime, by the sieve of Eratosthenes.
pub(crate) struct Sieve {
    /// Entry i is for 2i + 1.
    odd_is_prime: Vec<bool>,
}

impl Sieve {
    pub(crate) fn up_to(bound: usize) -> Self {
        let mut odd_is_prime = vec![true; bound.div_ceil(2).max(1)];
        odd_is_prime[0] = false;
        for odd in (3..=bound.isqrt()).step_by(2) {
            if odd_is_prime[odd / 2] {
                odd_is_prime[odd * odd / 2..].iter_mut().step_by(odd).for_each(|is| *is = false);
            }
        }
        Self { odd_is_prime }
    }

    /// Whether n is a prime up to the bound.
    pub(super) fn has(&self, n: usize) -> bool {
        n == 2 || (n % 2 == 1 && self.odd_is_prime.get(n / 2) == Some(&true))
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = usize> {
        (2..=2 * self.odd_is_prime.len()).filter(|&n| self.has(n))
    }
}

fn is_word_prime(n: u64) -> bool {
    ResidueRing::new(n).is_ok_and(|ring| ring.is_field())
}

/// Whether n is 2^k − 1.
pub(super) fn is_mersenne(n: &Natural) -> bool {
    n.count_ones() == n.bit_len()
}

/// The work of finding that n is not prime: a square and a remainder for each bit, by Karatsuba's
/// method.
pub(super) fn test_work(n: &Natural) -> f64 {
    let bits = n.bit_len() as f64;
    bits * (bits / 64.0).powf(1.6) * 12.0
}

/// The work of finding that n is no k-th power, for one k: a remainder or two by a word.
pub(super) fn root_work(n: &Natural) -> f64 {
    4.0 * n.bit_len() as f64 / 64.0
}

/// The answer is proved for a composite, below 2^64 and for 2^k − 1. Any other prime is a probable one.
pub(super) fn is_prime(n: &Natural, report: &Report<'_>) -> Result<bool, Error> {
    if let Ok(word) = u64::try_from(n) {
        Ok(is_word_prime(word))
    } else if is_mersenne(n) {
        Ok(is_word_prime(n.bit_len() as u64) && passes_lucas_lehmer(n, report)?)
    } else {
        let may_be_prime = n.bit_len() <= QUICK_BITS || passes_fermat(n, report)?;
        Ok(may_be_prime && BigResidueRing::new(n).is_ok_and(|ring| ring.is_field()))
    }
}

/// For 2^k − 1 with an odd prime k. As 2^k is 1, a remainder is the sum of two halves.
fn passes_lucas_lehmer(mersenne: &Natural, report: &Report<'_>) -> Result<bool, Error> {
    let (bits, minus_two) = (mersenne.bit_len(), mersenne - 2_u8);
    let mut term = Natural::from(4_u8);
    for done in 0..bits - 2 {
        report("proving a prime", done, bits - 2)?;
        term = multiply_integers(term.as_ibig(), term.as_ibig()).into_parts().1 + &minus_two;
        while term.bit_len() > bits {
            let (low, high) = term.split_bits(bits);
            term = low + high;
        }
    }
    Ok(term.is_zero() || term == *mersenne)
}

/// The base is no usual modulus, since the factors of p^k − 1 tend to pass to the base p.
fn passes_fermat(n: &Natural, report: &Report<'_>) -> Result<bool, Error> {
    let (divisor, steps) = (ConstDivisor::new(n.clone()), n.bit_len());
    let (base, mut power) = (divisor.reduce(1_234_567_u32), divisor.reduce(1_u8));
    for done in 0..steps {
        report("testing a prime", done, steps)?;
        power = power.sqr();
        if n.bit(steps - 1 - done) {
            power *= &base;
        }
    }
    Ok(power == base)
}

/// n as a power with a prime exponent, if it is one. Its base must have `least_bits` or more.
/// Exponents are tried for as long as the caller `affords` one more.
pub(super) fn perfect_power(
    n: &Natural,
    least_bits: usize,
    mut affords: impl FnMut() -> bool,
    report: &Report<'_>,
) -> Result<Option<Power>, Error> {
    let most = n.bit_len() / least_bits;
    for exponent in Sieve::up_to(most).primes().take_while(|_| affords()) {
        report("taking roots", exponent, most)?;
        let k = exponent as u64;
        let is_power_modulo = |prime: u64| {
            ResidueRing::new(prime).is_ok_and(|field| field.pow(&(n % prime), (prime - 1) / k) <= 1)
        };
        let witnesses = (1..).map(|i| 2 * i * k + 1).filter(|&number| is_word_prime(number));
        if witnesses.take(POWER_WITNESSES).all(is_power_modulo) {
            let (base, is_exact) = n.nth_root_with_exact(exponent);
            if is_exact {
                return Ok(Some(Power { base, exponent }));
            }
        }
    }
    Ok(None)
}
