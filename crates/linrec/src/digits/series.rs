//! A sequence as a fraction in lowest terms, and the exact ways to take roots out of it.

use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Factor, Integer, Integers, Natural, Poly, Rational, Rationals, Ring, multiply};

use crate::error::Error;
use crate::exact::numbers::bits;
use crate::exact::{ExactRule, ExactSequence};
use crate::method;
use crate::options::Options;
use crate::plan::exact::{ExactPlanner, Question};
use crate::sequence::{denominator_of, numerator_of};

/// Numerators that differ by at most so many bits cost about the same.
const SIMILAR_BITS: usize = 32;

/// Σ a(n)·xⁿ = numerator/denominator, in lowest terms. The denominator is 1 at 0, and has the higher
/// degree. The roots of a series are those of its characteristic polynomial.
#[derive(Clone, Debug)]
pub(super) struct Series {
    numerator: Poly<Rationals>,
    denominator: Poly<Rationals>,
}

/// A series as the sum of two.
pub(super) struct ByGrowth {
    /// All its roots are roots of unity.
    pub(super) slow: Series,
    /// None of its roots is.
    pub(super) fast: Series,
}

impl Series {
    fn new(numerator: &Poly<Rationals>, denominator: &Poly<Rationals>) -> Result<Self, Error> {
        let lowest = numerator.cofactors(denominator)?;
        let unit = lowest.second.coeff(0).recip();
        Ok(Self { numerator: lowest.first.scaled(&unit), denominator: lowest.second.scaled(&unit) })
    }

    /// From a monic polynomial of degree d that is not 0 at 0, and the first d terms. With the series comes
    /// the index that it starts at, which is 0 or d.
    ///
    /// First terms that grow less than the later ones make a numerator that nearly vanishes at the pole, and
    /// would cost as many bits as they lag behind. The next d terms have no such lag.
    pub(super) fn of(
        characteristic: &Poly<Rationals>,
        initial: &[Rational],
    ) -> Result<(Self, usize), Error> {
        let denominator = denominator_of(characteristic);
        let mut early = multiply(&Rationals, initial, denominator.coeffs());
        let late = early.split_off(initial.len());
        let [before, after] =
            [&early, &late].map(|half| half.iter().map(|c| bits(c.numer())).max());
        let (numerator, start) = match after <= before.map(|bits| bits + SIMILAR_BITS) {
            true => (-Poly::new(&Rationals, late), initial.len()),
            false => (Poly::new(&Rationals, early), 0),
        };
        Ok((Self::new(&numerator, &denominator)?, start))
    }

    pub(super) fn of_sequence(sequence: &ExactSequence) -> Result<Self, Error> {
        let denominator = denominator_of(&Poly::new(&Rationals, sequence.rule.characteristic()));
        Self::new(&numerator_of(&denominator, &sequence.initial_terms()), &denominator)
    }

    pub(super) fn to_sequence(&self) -> Result<ExactSequence, Error> {
        let rule = ExactRule::new(denominator_of(&self.denominator).into_coeffs());
        let initial = self.numerator.div_series(&self.denominator, self.order())?;
        Ok(ExactSequence::new(rule, initial.into_padded(self.order())))
    }

    pub(super) fn numerator(&self) -> &Poly<Rationals> {
        &self.numerator
    }

    pub(super) fn denominator(&self) -> &Poly<Rationals> {
        &self.denominator
    }

    pub(super) fn order(&self) -> usize {
        self.denominator.coeffs().len() - 1
    }

    fn integer_denominator(&self) -> Poly<Integers> {
        Poly::new(&Integers, ClearedFractions::new(self.denominator.coeffs()).numerators)
    }

    /// A bound on the bits that each step adds to a numerator or a denominator.
    pub(super) fn bits_per_step(&self) -> usize {
        self.integer_denominator().coeffs().iter().map(bits).max().unwrap_or(0) + 1
    }

    /// Whether all its roots are roots of unity, so that it grows like a polynomial.
    pub(super) fn is_slow(&self) -> Result<bool, Error> {
        Ok(self.integer_denominator().binomial_powers()?.is_some())
    }

    pub(super) fn exact_terms(
        &self,
        index: &Natural,
        count: usize,
        options: &Options,
    ) -> Result<Vec<Rational>, Error> {
        if self.order() == 0 {
            return Ok(vec![Rationals.zero(); count]);
        }
        let planner = ExactPlanner::new(self.to_sequence()?);
        let route = planner.route(&Question { index: index.clone(), count }, options);
        let route = route.map_err(|error| match error {
            Error::AnswerTooLarge { .. } | Error::WorkTooLarge { .. } => Error::PrecisionTooHigh,
            other => other,
        })?;
        method::exact::terms(&route, options)
    }

    /// a(n + places).
    pub(super) fn shifted(&self, places: usize, options: &Options) -> Result<Self, Error> {
        let initial = self.exact_terms(&places.into(), self.order(), options)?;
        Ok(Self { numerator: numerator_of(&self.denominator, &initial), ..self.clone() })
    }

    pub(super) fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub(super) fn add(&self, other: &Self) -> Result<Self, Error> {
        let own = self.denominator.cofactors(&other.denominator)?;
        let numerator = &self.numerator * &own.second + &other.numerator * &own.first;
        Self::new(&numerator, &(&self.denominator * &own.second))
    }

    /// By partial fractions.
    pub(super) fn by_growth(&self) -> Result<ByGrowth, Error> {
        let rest = self.integer_denominator().split_cyclotomic()?.rest;
        let fast = Poly::from_coeffs(&Rationals, rest.coeffs())?;
        let slow = self.denominator.div_exact(&fast)?;
        let over_slow = quotient_modulo(&self.numerator, &fast, &slow)?;
        let over_fast = (&self.numerator - &over_slow * &fast).div_exact(&slow)?;
        Ok(ByGrowth { slow: Self::new(&over_slow, &slow)?, fast: Self::new(&over_fast, &fast)? })
    }

    /// The factors that the denominator has more than once.
    pub(super) fn repeated_factors(&self) -> Result<Vec<Factor<Rationals>>, Error> {
        let mut factors = self.denominator.squarefree_decomposition()?;
        factors.retain(|factor| factor.multiplicity > 1);
        Ok(factors)
    }

    /// A series without repeated roots that has the same term at `index`: in each p(n)·rⁿ, the
    /// polynomial is replaced by its value there.
    ///
    /// This is Hermite's reduction. The operator θ = x·d/dx multiplies the n-th term by n, so
    /// θF − index·F may be subtracted for any F. With F = C/V^k, a fitting C cancels one V of the
    /// denominator U·V^(k+1).
    pub(super) fn frozen(
        &self,
        repeated: &[Factor<Rationals>],
        index: &Natural,
        options: &Options,
    ) -> Result<Self, Error> {
        let theta = |f: &Poly<Rationals>| f.derivative().shifted_up(1);
        let index = Rational::from(Integer::from(index.clone()));
        let Self { mut numerator, mut denominator } = self.clone();
        for factor @ Factor { base, multiplicity } in repeated {
            let others = denominator.div_exact(&factor.expand())?;
            let weight = &others * theta(base);
            let inverse = weight.inverse_mod(base)?;
            for k in (1..*multiplicity).rev() {
                options.report("removing repeated roots", multiplicity - k, *multiplicity)?;
                let residue = (numerator.remainder(base)? * &inverse).remainder(base)?;
                let lowered = (numerator - &residue * &weight).div_exact(base)?;
                let c = residue.scaled(&Rational::new(Integer::NEG_ONE, k.into()));
                numerator = lowered + &others * (c.clone().scaled(&index) - theta(&c));
            }
            denominator = others * base;
        }
        Self::new(&numerator, &denominator)
    }
}

/// a/b modulo a polynomial that is prime to b.
fn quotient_modulo(
    a: &Poly<Rationals>,
    b: &Poly<Rationals>,
    modulus: &Poly<Rationals>,
) -> Result<Poly<Rationals>, Error> {
    if modulus.is_constant() {
        return Ok(Poly::zero(&Rationals));
    }
    Ok((a.remainder(modulus)? * b.inverse_mod(modulus)?).remainder(modulus)?)
}
