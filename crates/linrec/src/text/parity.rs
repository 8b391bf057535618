//! Signs such as (−1)^(a(n−1) + a(n−2)), as an eventually periodic pattern.
//!
//! They depend only on the parities of earlier terms and of n. For each choice of the signs, the
//! forcing term obeys a monic integer recurrence of some order m. So it is always an integer if
//! its first m values are, and modulo 2, where the roots are 0 and 1, it has the period 2^⌈log m⌉
//! after m steps. The last parities and the place in that period form a finite state, which repeats.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use linrec_poly::{Integer, Rational, Rationals};
use num_integer::Integer as _;

use super::error::{Limit, Result, Unsupported};
use super::forcing::Roots;
use super::rule::{Rule, TermSign};
use super::samples::Sampler;
use super::scalar::Scalars;
use super::span::Span;
use super::syntax::Expr;

/// The state must repeat within this many steps.
const MAX_STEPS: usize = 1 << 16;
/// The parities of the last terms fill at most one word.
const MAX_LAG: usize = u64::BITS as usize;
/// The forcing term is tabulated for each choice of signs that occurs, so both stay small.
const MAX_SIGNS: usize = 8;
const MAX_FORCING_ORDER: usize = 64;

/// A set of a rule's signs: bit i for the i-th.
type SignSet = u8;

/// The signs of a rule, from the first index at which it is applied.
pub(super) struct SignPattern {
    places: Vec<Span>,
    /// The negative signs at each step of the transient and of one period.
    steps: Vec<SignSet>,
    pub(super) transient: usize,
}

impl SignPattern {
    /// The pattern of a rule without such signs.
    pub(super) fn constant() -> Self {
        Self { places: Vec::new(), steps: vec![0], transient: 0 }
    }

    /// The pattern when the rule that sets `expr` to zero continues `given` from n = `start`.
    pub(super) fn find(expr: &Expr, given: &[Rational], start: &Integer) -> Result<Self> {
        let scalars = Scalars::new(&Rationals, &[]);
        let (rule, span) = (Rule::new(expr, &scalars)?, expr.span);
        let roots = Roots::of_rule(&rule, &scalars)?;
        if rule.order > MAX_LAG || rule.signs.len() > MAX_SIGNS || roots.order() > MAX_FORCING_ORDER
        {
            return Err(span.error(Limit::Period));
        }
        parities(roots.values(), span)?;
        let denominator = rule.denominator(&Rationals)?;
        let leading = denominator.coeff(0);
        let taps = pack(parities(denominator.coeffs()[1..].iter().map(|c| c / &leading), span)?);
        let mut recent = pack(parities(given.iter().rev().take(rule.order).cloned(), span)?);

        // An even period, so that the place in it also fixes the parity of n.
        let (settled, period) = (roots.order(), roots.order().next_power_of_two().max(2));
        let places: Vec<_> = rule.signs.iter().map(|sign| sign.span).collect();
        let forcing_parities = |negative: SignSet| {
            let is_negative = &|place, _| contains(negative, &places, place);
            let sampler =
                Sampler { scalars: &scalars, start, count: settled + period, is_negative };
            parities(sampler.forcing(&rule)?.into_iter().map(|value| value / &leading), span)
        };
        let exponents: Vec<_> =
            rule.signs.iter().map(|sign| ExponentParity::new(sign, &rule, start)).collect();
        let (mut tables, mut seen, mut steps) = (HashMap::new(), HashMap::new(), Vec::new());
        for step in 0..MAX_STEPS {
            let phase = if step < settled { step } else { settled + (step - settled) % period };
            if let Some(transient) = seen.insert((recent, phase), step) {
                return Ok(Self { places, steps, transient });
            }
            let negative =
                pack(exponents.iter().map(|exponent| exponent.is_odd(recent, step))) as SignSet;
            let table = match tables.entry(negative) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(forcing_parities(negative)?),
            };
            let next = has_odd_count(recent & taps) ^ table[phase];
            recent = (recent << 1 | u64::from(next)) & u64::MAX >> (MAX_LAG - rule.order);
            steps.push(negative);
        }
        Err(span.error(Limit::Period))
    }

    pub(super) fn period(&self) -> usize {
        self.steps.len() - self.transient
    }

    /// Whether the sign with its exponent at `place` is −1 at this step.
    pub(super) fn is_negative(&self, place: Span, step: usize) -> bool {
        let step = step
            .checked_sub(self.transient)
            .map_or(step, |late| self.transient + late % self.period());
        contains(self.steps[step], &self.places, place)
    }
}

/// The exponent of a sign, modulo 2.
struct ExponentParity {
    /// Bit i is set if the term i + 1 places back counts.
    terms: u64,
    odd_at_start: bool,
    alternates: bool,
}

impl ExponentParity {
    fn new(TermSign { exponent, .. }: &TermSign, rule: &Rule<Rationals>, start: &Integer) -> Self {
        let odd_terms = exponent.terms.iter().filter(|term| term.weight.is_odd());
        Self {
            terms: odd_terms.fold(0, |terms, term| terms ^ 1 << (rule.lag(&term.shift) - 1)),
            odd_at_start: exponent.at(start).is_odd(),
            alternates: exponent.slope.is_odd(),
        }
    }

    fn is_odd(&self, recent: u64, step: usize) -> bool {
        has_odd_count(recent & self.terms) ^ self.odd_at_start ^ (self.alternates && step.is_odd())
    }
}

fn parities(values: impl Iterator<Item = Rational>, span: Span) -> Result<Vec<bool>> {
    let each = values.map(|value| value.is_integer().then(|| value.numer().is_odd()));
    each.collect::<Option<_>>().ok_or_else(|| span.error(Unsupported::UnknownParity))
}

/// The word with the first of the bits lowest.
fn pack(bits: impl IntoIterator<Item = bool>) -> u64 {
    bits.into_iter().zip(0..).map(|(bit, place)| u64::from(bit) << place).sum()
}

fn has_odd_count(bits: u64) -> bool {
    bits.count_ones().is_odd()
}

fn contains(set: SignSet, places: &[Span], place: Span) -> bool {
    places.iter().position(|known| *known == place).is_some_and(|i| set >> i & 1 == 1)
}
