//! A sequence over a finite ring, as an element of R[x]/P on which x acts by the shift.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::ff::factoring::{Factorer, MOST_SEARCHED_BITS, Power};
use linrec_poly::ladder::power_of_x;
use linrec_poly::{CoefficientRing, Integer, Modulus, Natural, Poly, ResidueRing};

use super::roots::{
    Reduction, RootGroup, UNKNOWN_RING, image, lowest_denominator, residues, root_groups,
};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::{Sequence, denominator_of, numerator_of};

/// The power of the prime in a period, from a number that the orders of all the roots divide.
type Lifting<'a> = Box<dyn Fn(&Natural) -> Result<usize, Error> + 'a>;

/// A sequence modulo one prime power, or over a field of that characteristic.
pub(super) struct Local<'a> {
    pub(super) prime: Natural,
    /// The roots that the sequence uses.
    pub(super) roots: Vec<RootGroup<'a>>,
    pub(super) preperiod: usize,
    /// A bound on the power of the prime in the period. Without a `lifting`, it is that power.
    pub(super) prime_exponent: usize,
    pub(super) lifting: Option<Lifting<'a>>,
}

/// The sequence modulo each prime power of its ring.
pub(super) fn locals<'a, R: CoefficientRing + 'a>(
    sequence: &Sequence<R>,
    factorer: &mut Factorer<'_>,
    options: &'a Options,
) -> Result<Vec<Local<'a>>, Error> {
    let (ring, rule) = (sequence.ring(), sequence.recurrence().core());
    let (modulus, order) = (ring.characteristic(), sequence.recurrence().core_order());
    // A term before `start` breaks the rule with those after it, which no periodic term does.
    let terms = sequence.initial_terms();
    let numerator = numerator_of(&denominator_of(rule), terms);
    let start = numerator.coeffs().len().saturating_sub(order);
    let state = numerator_of(&denominator_of(rule), &terms[start..start + order]).reversed(order);
    // The factorer tests a long modulus, so that its budget holds.
    let is_residues = ring.cardinality().is_none_or(|size| size == modulus);
    let is_long = is_residues && modulus.bit_len() > MOST_SEARCHED_BITS;
    let powers = match state.is_zero() || !is_long && ring.is_field() {
        true => Vec::new(),
        false if is_residues => factorer.factor(&modulus)?,
        false => return Err(UNKNOWN_RING),
    };
    if powers.iter().all(|power| power.base == modulus) {
        let roots = match state.is_zero() {
            true => Vec::new(),
            false => root_groups(&lowest_denominator(&state, rule)?, options)?,
        };
        return Ok(vec![Local::over_field(modulus, roots, start)]);
    }
    let rule = Modulus::new(rule)?;
    let local = |power: Power| {
        // This is a unit modulo the prime power, and 0 modulo the others.
        let others = ring.of_integer(&(&modulus / power.value()).into());
        Orbit { rule: rule.clone(), state: state.clone().scaled(&others), power, options }
            .local(start)
    };
    powers.into_iter().map(local).collect()
}

impl<'a> Local<'a> {
    fn over_field(prime: Natural, roots: Vec<RootGroup<'a>>, preperiod: usize) -> Self {
        let multiplicity = roots.iter().map(|group| group.multiplicity).max().unwrap_or(1);
        let prime_exponent = ceiling_log(multiplicity, &prime);
        Self { prime, roots, preperiod, prime_exponent, lifting: None }
    }
}

/// The least k with base^k ≥ n.
fn ceiling_log(n: usize, base: &Natural) -> usize {
    if n <= 1 { 0 } else { Natural::from(n - 1).ilog(base) + 1 }
}

/// The sequence with Σ a(n)·x^(−n−1) = state/rule, of which only the part modulo a prime power is
/// not zero.
///
/// By Hensel's lemma the rule has a factor for each of its irreducible factors modulo the prime, and
/// the state has a share in each. A polynomial is invertible on the shares whose factor does not
/// divide it modulo the prime, and a power of it is zero on the others.
struct Orbit<'a, R: CoefficientRing> {
    rule: Modulus<R>,
    state: Poly<R>,
    power: Power,
    options: &'a Options,
}

impl<'a, R: CoefficientRing + 'a> Orbit<'a, R> {
    fn local(self, start: usize) -> Result<Local<'a>, Error> {
        let (prime, exponent) = (self.power.base.clone(), self.power.exponent);
        let rule = residues(self.rule.poly())?;
        let zeros = rule.iter().take_while(|&c| (c.unsigned_abs() % &prime).is_zero()).count();
        let (roots, preperiod) = (self.roots(&rule)?, start + self.preperiod(zeros)?);
        if exponent == 1 {
            return Ok(Local::over_field(prime, roots, preperiod));
        }
        // With N a common order of the roots, x^(N·p^settled) is 1 modulo p, or modulo 4 if p is 2.
        let settled = ceiling_log(self.rule.degree(), &prime) + usize::from(!prime.bit(0));
        let periodic = self.rule.mul(&self.state, &self.shift(&(zeros * exponent).into())?)?;
        let orbit = Self { state: periodic, ..self };
        let lifting: Lifting<'a> = Box::new(move |order| orbit.prime_exponent(order, settled));
        let prime_exponent = settled + exponent - 1;
        Ok(Local { prime, roots, preperiod, prime_exponent, lifting: Some(lifting) })
    }

    fn shift(&self, places: &Natural) -> Result<Poly<R>, Error> {
        let power = power_of_x(self.rule.poly(), places, &self.options.reporter("shifting"))?;
        Ok(Poly::new(self.rule.ring(), power))
    }

    /// `state` times a power of `factor` whose exponent is `least` or more.
    fn without(&self, state: &Poly<R>, factor: &Poly<R>, least: usize) -> Result<Poly<R>, Error> {
        let (mut power, steps) = (self.rule.reduce(factor)?, least.bit_len());
        for done in 0..steps {
            self.options.report("separating the roots", done, steps)?;
            power = self.rule.mul(&power, &power)?;
        }
        Ok(self.rule.mul(state, &power)?)
    }

    /// The roots in whose shares the state is not zero. Some show only at higher powers of the prime.
    fn roots(&self, rule: &[Integer]) -> Result<Vec<RootGroup<'a>>, Error> {
        let (Power { base: prime, exponent }, degree) = (&self.power, self.rule.degree());
        let (mut state, mut roots) = (self.state.clone(), Vec::new());
        while !state.is_zero() {
            let coeffs = residues(&state)?;
            let common = Integer::from(prime.pow(valuation(&coeffs, prime)));
            let coeffs: Vec<_> = coeffs.into_iter().map(|c| c / &common).collect();
            let seen = match u64::try_from(prime) {
                Ok(word) => Reduction::new(&ResidueRing::new(word)?, &coeffs, rule, self.options)?,
                Err(_) => Reduction::modulo_big(prime, &coeffs, rule, self.options)?,
            };
            roots.extend(seen.roots);
            if *exponent == 1 || seen.denominator.len() == rule.len() {
                break;
            }
            let factor = image(self.rule.ring(), &seen.denominator);
            state = self.without(&state, &factor, exponent * degree)?;
        }
        Ok(roots)
    }

    /// The shifts that end the share of the root 0, which the rule has `zeros` times modulo the prime.
    fn preperiod(&self, zeros: usize) -> Result<usize, Error> {
        if zeros == 0 {
            return Ok(0);
        }
        let exponent = self.power.exponent;
        let transient =
            self.without(&self.state, &self.rule.poly().shifted_down(zeros), exponent)?;
        let (mut low, mut high) = (0, zeros * exponent);
        while low < high {
            let middle = low.midpoint(high);
            match self.rule.mul(&transient, &self.shift(&middle.into())?)?.is_zero() {
                true => high = middle,
                false => low = middle + 1,
            }
        }
        Ok(low)
    }

    /// The least k such that a shift by order·p^k brings the state back. From `settled` on, each
    /// further p multiplies the difference by p times a unit.
    fn prime_exponent(&self, order: &Natural, settled: usize) -> Result<usize, Error> {
        let Power { base: prime, exponent } = &self.power;
        let (mut shift, mut k) = (self.shift(order)?, 0);
        loop {
            let difference = self.rule.mul(&self.state, &shift)? - &self.state;
            if difference.is_zero() {
                return Ok(k);
            }
            if k == settled {
                return Ok(k + exponent - valuation(&residues(&difference)?, prime));
            }
            self.options.report("lifting the period", k, settled)?;
            (shift, k) = (self.rule.pow(&shift, prime)?, k + 1);
        }
    }
}

/// How often the prime divides all the numbers, of which one is not zero.
fn valuation(numbers: &[Integer], prime: &Natural) -> usize {
    numbers.iter().filter_map(|number| number.unsigned_abs().remove(prime)).min().unwrap_or(0)
}
