//! The growth of a series whose roots are all roots of unity.

use linrec_poly::{BinomialPower, Integer, Integers, Natural, Poly};
use num_integer::Integer as _;

use crate::error::Error;
use crate::exact::numbers::log2;

/// A denominator as ∏ (1 − x^k)^eₖ, where the eₖ may be negative.
#[derive(Clone, Debug)]
pub(super) struct Cyclotomic(Vec<BinomialPower>);

impl Cyclotomic {
    pub(super) fn of(q: &[Integer]) -> Result<Option<Self>, Error> {
        Ok(Poly::new(&Integers, q.to_vec()).binomial_powers()?.map(Self))
    }

    /// A common period of the roots.
    pub(super) fn period(&self) -> Natural {
        self.0.iter().fold(Natural::ONE, |period, binomial| period.lcm(&binomial.period.into()))
    }

    /// A bound on the multiplicities of the roots.
    pub(super) fn multiplicity(&self) -> usize {
        self.0.iter().filter_map(|binomial| usize::try_from(binomial.exponent).ok()).sum()
    }

    /// About log₂ of the coefficients of N/q near `index`, by the pole of highest order.
    ///
    /// At a root of unity of order k, the pole has the order Σ e over the periods that k divides. Its
    /// leading coefficient is near 1/∏ period^e, and the others are taken to count for nothing.
    pub(super) fn estimate(&self, numerator_bits: f64, index: &Natural) -> f64 {
        let far = log2(&index.clone().into());
        let pole = |k: usize| {
            let vanishing = self.0.iter().filter(|binomial| binomial.period.is_multiple_of(k));
            let order: i64 = vanishing.clone().map(|binomial| binomial.exponent).sum();
            let weight: f64 = vanishing.map(|b| b.exponent as f64 * (b.period as f64).log2()).sum();
            let spread =
                |i: i64| (far.min(1000.0).exp2() / i as f64 + 1.0).log2() + (far - 1000.0).max(0.0);
            (1..order).map(spread).sum::<f64>() - weight
        };
        let periods = self.0.iter().map(|binomial| binomial.period);
        numerator_bits + periods.chain([1]).map(pole).fold(0.0, f64::max)
    }

    /// A bound on log₂ of the coefficients of N/q up to `index`, given one on log₂ Σ |Nₖ|.
    ///
    /// With E the sum of the positive exponents, the coefficients of their inverse product are at
    /// most those of 1/(1 − x)^E, which are binomials. A negative exponent at most doubles them.
    pub(super) fn bound(&self, numerator_bits: f64, index: &Natural) -> f64 {
        let doublings: i64 = self.0.iter().map(|binomial| (-binomial.exponent).max(0)).sum();
        let top = log2(&(index + self.multiplicity()).into());
        let binomial_bits: f64 = (1..self.multiplicity()).map(|i| top - (i as f64).log2()).sum();
        // The margin is far above the rounding errors.
        (numerator_bits + doublings as f64 + binomial_bits) * (1.0 + 1e-6) + 1.0
    }
}
