//! The factoring for one question, which remembers what it has found.

use std::collections::{BTreeSet, HashSet};
use std::fmt;

use dashu_int::ops::BitTest;

use super::power::{Power, coprime_base};
use super::primes::{is_mersenne, is_prime, perfect_power, root_work, test_work};
use super::search::Search;
use super::trial::{TRIAL_BITS, trial_division};
use super::{Error, Report, Stopped};
use crate::Natural;

/// Factors numbers within one budget of some seconds. Its methods fail only with [`Error::Stopped`],
/// unless they say otherwise.
pub struct Factorer<'a> {
    report: Box<Report<'a>>,
    search: Search,
    /// Those that were supplied or found.
    primes: BTreeSet<Natural>,
    /// Numbers that failed the test for primes, or were too long for it.
    doubtful: HashSet<Natural>,
    /// Numbers on which the search has failed.
    stubborn: HashSet<Natural>,
    /// The highest degree of a field so far. Up to that k, the test of 2^k − 1 is free of the budget,
    /// since it costs about what one power in the field does.
    degree: usize,
}

impl fmt::Debug for Factorer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factorer").field("primes", &self.primes).finish_non_exhaustive()
    }
}

impl<'a> Factorer<'a> {
    /// One that knows the `supplied` primes, and picks its curves by `seed`. During long work,
    /// `report` hears the name of a stage, the steps that are done, and all its steps.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(
        supplied: &[Natural],
        seed: u64,
        report: impl Fn(&'static str, usize, usize) -> Result<(), Stopped> + Sync + 'a,
    ) -> Result<Self, Error> {
        for number in supplied {
            if !is_prime(number, &report)? {
                return Err(Error::NotPrime(number.clone()));
            }
        }
        let (search, primes) = (Search::new(seed), supplied.iter().cloned().collect());
        let (doubtful, stubborn) = Default::default();
        Ok(Self { report: Box::new(report), search, primes, doubtful, stubborn, degree: 0 })
    }

    /// Whether n is known to be prime.
    pub fn is_prime(&mut self, n: &Natural) -> Result<bool, Error> {
        if self.primes.contains(n) {
            return Ok(true);
        }
        let is_free = n.bit_len() <= self.degree && is_mersenne(n);
        let is_prime = !self.doubtful.contains(n)
            && (is_free || self.search.affords(n, test_work(n)))
            && is_prime(n, &self.report)?;
        match is_prime {
            true => self.primes.insert(n.clone()),
            false => self.doubtful.insert(n.clone()),
        };
        Ok(is_prime)
    }

    /// The primes of a positive number, in no order.
    ///
    /// # Errors
    /// [`Error::Unfactored`] past the budget.
    pub fn factor(&mut self, n: &Natural) -> Result<Vec<Power>, Error> {
        let (mut open, mut primes, mut cofactors) =
            (trial_division(n, &self.report)?, Vec::new(), Vec::new());
        while let Some(power) = open.pop() {
            if self.is_prime(&power.base)? {
                primes.push(power);
            } else if let Some(parts) = self.split(&power)? {
                open.extend(parts);
            } else {
                cofactors.push(power.base);
            }
        }
        match cofactors.is_empty() {
            true => Ok(primes),
            false => Err(Error::Unfactored(cofactors)),
        }
    }

    /// base^exponent − 1 as coprime powers, from the values at `base` of its cyclotomic factors.
    pub fn power_less_one(&mut self, base: &Natural, exponent: usize) -> Result<Vec<Power>, Error> {
        self.degree = self.degree.max(exponent);
        let (mut values, mut powers) = (Vec::<(usize, Natural)>::new(), Vec::new());
        for order in (1..=exponent).filter(|&order| exponent.is_multiple_of(order)) {
            let lower = values.iter().filter(|(lower, _)| order.is_multiple_of(*lower));
            let value =
                (base.pow(order) - 1_u8) / lower.map(|(_, value)| value).product::<Natural>();
            powers.extend(trial_division(&value, &self.report)?);
            values.push((order, value));
        }
        Ok(coprime_base(powers))
    }

    /// The same number as coprime powers of smaller bases, if they can be found. The base must have
    /// no small primes, and not be known as a prime.
    pub fn split(&mut self, power: &Power) -> Result<Option<Vec<Power>>, Error> {
        let Power { base, exponent } = power;
        let divisor = match self.primes.iter().find(|&prime| (base % prime).is_zero()) {
            Some(prime) => Some(prime.clone()),
            None if self.stubborn.contains(base) => None,
            None => {
                let affords = || self.search.affords(base, root_work(base));
                match perfect_power(base, TRIAL_BITS, affords, &self.report)? {
                    Some(root) => Some(root.base),
                    None => self.search.divisor(base, &self.report)?,
                }
            }
        };
        let Some(divisor) = divisor else {
            self.stubborn.insert(base.clone());
            return Ok(None);
        };
        let parts = [base / &divisor, divisor].map(|base| Power { base, exponent: *exponent });
        Ok(Some(coprime_base(parts.into())))
    }
}

#[cfg(test)]
mod tests {
    use super::super::product;
    use super::*;

    fn factors(n: &Natural) -> Vec<(String, usize)> {
        let mut powers = Factorer::new(&[], 0, |_, _, _| Ok(())).unwrap().factor(n).unwrap();
        powers.sort_by(|a, b| a.base.cmp(&b.base));
        powers.into_iter().map(|power| (power.base.to_string(), power.exponent)).collect()
    }

    #[test]
    fn each_method_finds_its_primes() {
        for primes in [
            &[("2", 70), ("3", 1), ("65521", 2), ("65537", 1)][..],
            &[("65537", 1), ("65539", 2), ("65543", 1), ("1000003", 1)],
            &[("4294967279", 1), ("4294967291", 1)],
            &[("1000000007", 210)],
            &[("1000003", 4999)],
            &[("618970019642690137449562111", 101)],
            &[("1000000000039", 1), ("618970019642690137449562111", 2)],
            &[("10000000019", 1), ("170141183460469231731687303715884105727", 3)],
        ] {
            let power =
                |&(base, exponent): &(&str, usize)| Power { base: base.parse().unwrap(), exponent };
            let expected: Vec<_> =
                primes.iter().map(|&(base, times)| (base.to_owned(), times)).collect();
            assert_eq!(factors(&product(&primes.iter().map(power).collect::<Vec<_>>())), expected);
        }
    }

    #[test]
    fn every_small_prime_is_found_beside_a_long_one() {
        let long = Natural::ones(127);
        for prime in super::super::Sieve::up_to(1 << TRIAL_BITS).primes().step_by(7) {
            assert_eq!(factors(&(&long * prime)), [(prime.to_string(), 1), (long.to_string(), 1)]);
        }
    }

    #[test]
    fn primes_that_one_curve_may_find_together_are_told_apart() {
        let is_prime = |n: &u64| is_prime(&(*n).into(), &|_, _, _| Ok(())).unwrap();
        for bits in 16..30 {
            let primes: Vec<_> = (1_u64 << bits..).filter(is_prime).take(24).collect();
            for some in primes.chunks(2).chain(primes.chunks(6)) {
                let expected: Vec<_> = some.iter().map(|prime| (prime.to_string(), 1)).collect();
                assert_eq!(factors(&some.iter().map(|&p| Natural::from(p)).product()), expected);
            }
        }
    }

    #[test]
    fn mersenne_numbers_and_long_ones_are_told_from_primes() {
        let is_prime = |n: Natural| is_prime(&n, &|_, _, _| Ok(())).unwrap();
        let exponents: Vec<_> = (0..700).filter(|&k| is_prime(Natural::ones(k))).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
        let wagstaff = |k: usize| ((Natural::ONE << k) + 1_u8) / 3_u8;
        assert!(is_prime(wagstaff(2617)) && !is_prime(wagstaff(2621)));
    }
}
