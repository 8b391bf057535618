//! The sequence of one rule.
//!
//! A forcing term is absorbed into the recurrence: its annihilator, of degree m, joins the
//! characteristic polynomial as known factors, and the rule itself supplies m more initial terms.

use std::ops::Range;

use linrec_poly::{CoefficientRing, Factor, Poly};
use linrec_syntax::Result;
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::checked_order;

use super::evaluator::Evaluator;
use crate::sequence::Sequence;
use crate::text::error::{At, InitialValues, Undefined};
use crate::text::form::{Rule, System, Tap};

impl<R: CoefficientRing> Evaluator<'_, R> {
    pub(super) fn solution(&self, system: &System, member: usize) -> Result<Sequence<R>> {
        match &system.rules[..] {
            [rule] => {
                self.gauge().check_order(rule.preset()).at(rule.span)?;
                self.continued(rule, self.first_terms(rule)?)
            }
            _ => self.coupled_solution(system, member),
        }
    }

    /// The first `len` terms of a member, by running the rules.
    pub(super) fn run(&self, system: &System, member: usize, len: usize) -> Result<Vec<R::Elem>> {
        match &system.rules[..] {
            [rule] if len <= rule.given && rule.scattered().is_empty() => {
                self.scale(rule, member, &self.coefficients(rule)?)?;
                self.leading_terms(rule, len)
            }
            [rule] => self.run_alone(rule, self.first_terms(rule)?, len),
            _ => self.run_coupled(system, member, len),
        }
    }

    /// The coefficient of each tap.
    pub(crate) fn coefficients(&self, rule: &Rule) -> Result<Vec<R::Elem>> {
        let (scalars, mut weights) = (&self.scalars, Vec::<R::Elem>::new());
        for weight in &rule.weights {
            let factor = scalars.evaluate(&weight.factor)?;
            weights.push(match weight.outer {
                Some(outer) => scalars.times(&weights[outer], &factor, weight.factor.span)?,
                None => factor,
            });
        }
        let coefficient = |tap: &Tap| {
            let weight =
                tap.weight.map_or_else(|| self.ring().one(), |place| weights[place].clone());
            if tap.negated { scalars.neg(weight) } else { weight }
        };
        Ok(rule.taps.iter().map(coefficient).collect())
    }

    /// What the sum of the other taps is multiplied by, to give the term of this member.
    pub(super) fn scale(
        &self,
        rule: &Rule,
        member: usize,
        coefficients: &[R::Elem],
    ) -> Result<R::Elem> {
        let (ring, taps) = (self.ring(), rule.taps.iter().zip(coefficients));
        let own = taps.filter(|(tap, _)| (tap.member, tap.lag) == (member, 0));
        let leading = own.fold(ring.zero(), |sum, (_, coefficient)| ring.sub(&sum, coefficient));
        ring.inv(&leading).ok_or_else(|| rule.span.error(Undefined::Leading))
    }

    /// Σ coefficient·x^lag of a rule that stands alone: the reverse of its characteristic
    /// polynomial. The constant term is a unit.
    pub(crate) fn denominator(&self, rule: &Rule) -> Result<Poly<R>> {
        let ring = self.ring();
        self.gauge().check_len(rule.order).at(rule.span)?;
        let mut coeffs = vec![ring.zero(); rule.order + 1];
        for (tap, coefficient) in rule.taps.iter().zip(self.coefficients(rule)?) {
            let sum = &mut coeffs[tap.lag as usize];
            *sum = ring.add(sum, &coefficient);
        }
        ring.inv(&coeffs[0]).ok_or_else(|| rule.span.error(Undefined::Leading))?;
        Ok(Poly::new(ring, coeffs))
    }

    /// The given values that are consecutive from the first, each with the places that it fills.
    pub(crate) fn given_runs(&self, rule: &Rule) -> Result<Vec<(Range<usize>, R::Elem)>> {
        let mut runs = Vec::<(Range<usize>, R::Elem)>::new();
        for assignment in &rule.values[..rule.values.len() - rule.scattered().len()] {
            let (value, span) = (self.scalars.evaluate(&assignment.value)?, assignment.span);
            let first = checked_order(&assignment.first - &rule.offset, span)?;
            let (end, filled) = (first + assignment.count, runs.last().map_or(0, |run| run.0.end));
            let later = &runs[runs.partition_point(|(places, _)| places.end <= first)..];
            let mut overlaps = later.iter().take_while(|(places, _)| places.start < end);
            if let Some((places, _)) = overlaps.find(|(_, known)| !self.ring().equal(known, &value))
            {
                let index = &rule.offset + places.start.max(first);
                return Err(span.error(InitialValues::Conflict(index)));
            }
            runs.extend((end > filled).then_some((filled..end, value)));
        }
        Ok(runs)
    }

    /// Those values, one for each place.
    pub(crate) fn given_terms(&self, rule: &Rule) -> Result<Vec<R::Elem>> {
        self.leading_terms(rule, rule.given)
    }

    /// The first `len` of them.
    fn leading_terms(&self, rule: &Rule, len: usize) -> Result<Vec<R::Elem>> {
        let gauge = self.gauge();
        gauge.check_len(len).at(rule.span)?;
        let mut terms = Vec::with_capacity(len);
        for (places, value) in self.given_runs(rule)? {
            let end = places.end.min(len);
            gauge.check_total(gauge.digits(&value) * (end - terms.len()) as f64).at(rule.span)?;
            terms.resize(end, value);
        }
        Ok(terms)
    }

    /// The terms before the first that the rule gives.
    fn first_terms(&self, rule: &Rule) -> Result<Vec<R::Elem>> {
        let given = self.given_terms(rule)?;
        if rule.scattered().is_empty() { Ok(given) } else { self.fitted(rule, given) }
    }

    /// The sequence that starts with as many terms as the rule presets.
    pub(super) fn continued(&self, rule: &Rule, first: Vec<R::Elem>) -> Result<Sequence<R>> {
        let (ring, span) = (self.ring(), rule.span);
        let characteristic = self.denominator(rule)?.reversed(rule.order + 1);
        let forcing = self.sum_shape(&mut rule.forcing.iter(), &rule.start())?;
        self.check_room(&forcing, rule.order, span)?;
        let mut factors = forcing.annihilator.factors(self.gauge()).at(span)?;
        factors.push(Factor::new(Poly::x(ring), forcing.transient));
        let count = factors.iter().map(Factor::degree).sum::<usize>();
        checked_order(rule.order + count, span)?;
        let terms = self.run_alone(rule, first, rule.preset() + count)?;
        factors.push(characteristic.into());
        let mut sequence = self.started(factors, terms, span)?.with_offset(rule.offset.clone());
        (sequence.has_past, sequence.forcing_order) = (rule.has_past && forcing.has_past, count);
        if forcing.has_past {
            sequence.stated_past = rule.stated_past.clone();
        }
        Ok(sequence)
    }

    /// Continues `terms` to this length, by a division of series.
    fn run_alone(&self, rule: &Rule, mut terms: Vec<R::Elem>, len: usize) -> Result<Vec<R::Elem>> {
        let (ring, gauge, denominator) = (self.ring(), self.gauge(), self.denominator(rule)?);
        let count = len.saturating_sub(terms.len());
        if count > 0 {
            let known = Poly::new(ring, terms[terms.len() - rule.order..].to_vec());
            let growth = if rule.order == 0 { 0.0 } else { gauge.growth(&denominator) };
            gauge
                .check_total(count as f64 * (gauge.growth(&known) + growth * count as f64 / 2.0))
                .at(rule.span)?;
            let carried = (known * &denominator).shifted_down(rule.order);
            let numerator = -(carried + Poly::new(ring, self.forcing(rule, count)?));
            let quotient = numerator.div_series(&denominator, count).at(rule.span)?;
            terms.extend(quotient.into_padded(count));
        }
        terms.truncate(len);
        Ok(terms)
    }

    /// The forcing term for the first `count` terms that the rule gives.
    pub(super) fn forcing(&self, rule: &Rule, count: usize) -> Result<Vec<R::Elem>> {
        match &rule.forcing {
            Some(form) => self.terms(form, &rule.start(), count),
            None => Ok(vec![self.ring().zero(); count]),
        }
    }
}
