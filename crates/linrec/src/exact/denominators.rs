//! The denominators of far terms, known without computing the terms.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::ff::factoring::{Power, coprime_base};
use linrec_poly::{Integer, Rational};

use super::numbers::{log2, power, times};

/// For a denominator Q with Q(0) = 1, a bound B(n) whose product with term n is an integer, if the
/// initial terms are integers.
///
/// By the Newton polygon, the exponent of a prime in the denominator of term n is at most n times its
/// slope: the most that it has in the denominator of a coefficient of Q, for each unit of the lag.
/// Pairwise coprime numbers serve in place of the primes, so nothing is factored.
#[derive(Clone, Debug, Default)]
pub(crate) struct Denominators(Vec<Base>);

#[derive(Clone, Debug)]
pub(crate) struct Base {
    value: Integer,
    /// The slope is `rise`/`lag`.
    rise: u64,
    lag: u64,
    /// The exponent in the least common denominator of Q.
    pub(crate) highest: u64,
}

impl Base {
    /// The exponent in B(`index`).
    pub(crate) fn at(&self, index: u64) -> u64 {
        (u128::from(index) * u128::from(self.rise)).div_ceil(self.lag.into()) as u64
    }
}

impl Denominators {
    pub(crate) fn of(q: &[Rational]) -> Self {
        let proper = q.iter().zip(0_u64..).filter(|(c, _)| !c.is_integer());
        let proper: Vec<_> = proper.map(|(c, lag)| (c.denom().unsigned_abs(), lag)).collect();
        let base = |Power { base: value, .. }| {
            let (mut rise, mut lag, mut highest) = (0, 1, 0);
            for (denominator, own_lag) in &proper {
                let exponent = denominator.clone().remove(&value).unwrap_or(0) as u64;
                if exponent * lag > rise * own_lag {
                    (rise, lag) = (exponent, *own_lag);
                }
                highest = highest.max(exponent);
            }
            Base { value: value.into(), rise, lag, highest }
        };
        let numbers =
            proper.iter().rev().map(|(base, _)| Power { base: base.clone(), exponent: 1 });
        Self(coprime_base(numbers.collect()).into_iter().map(base).collect())
    }

    /// The product of the bases, each to its own `exponent`.
    pub(crate) fn product(&self, exponent: &dyn Fn(&Base) -> u64) -> Integer {
        let powers = self.0.iter().map(|base| power(&base.value, exponent(base)));
        powers.reduce(|product, factor| times(product, &factor)).unwrap_or(Integer::ONE)
    }

    /// B(`index`).
    pub(crate) fn at(&self, index: u64) -> Integer {
        self.product(&|base| base.at(index))
    }

    /// The limit of log₂ B(n)/n.
    pub(crate) fn bits_per_step(&self) -> f64 {
        self.0.iter().map(|base| log2(&base.value) * base.rise as f64 / base.lag as f64).sum()
    }
}
