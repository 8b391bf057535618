//! The sequences of rules that feed each other.
//!
//! The rules are a matrix of polynomials in the lag. Its determinant, times an annihilator of the
//! forcing terms, is a recurrence for every member. The rules themselves give the first terms.

use std::collections::VecDeque;

use linrec_poly::{CoefficientRing, Factor, Integer, Poly, middle_product};
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Fault, Result, Span};

use super::evaluator::Evaluator;
use crate::matrix::shortest_recurrence;
use crate::operations::Annihilator;
use crate::options::Options;
use crate::recurrence::is_evident_field;
use crate::sequence::Sequence;
use crate::text::error::{At, Limit, Undefined};
use crate::text::form::{Rule, Step, System};

/// Elimination is cubic in the number of rules. For more than this, the determinant only bounds the
/// order, and twice as many terms prove the shortest recurrence.
const MOST_ELIMINATED: usize = 8;

/// The most products of coefficients that running the rules, or their determinant, may take.
const MAX_PRODUCTS: f64 = (1_u64 << 33) as f64;

/// A long number takes one product for about so many digits.
const WORD_DIGITS: f64 = 19.0;

impl<R: CoefficientRing> Evaluator<'_, R> {
    pub(super) fn coupled_solution(&self, system: &System, member: usize) -> Result<Sequence<R>> {
        let (own, span) = (&system.rules[member], system.rules[member].span);
        let leads = leads(system);
        // The time from which every rule holds, with a forcing term that is past its transient.
        let (mut settled, mut annihilator) = (None::<Integer>, Annihilator::empty());
        for (rule, lead) in system.rules.iter().zip(&leads) {
            let forcing = self.sum_shape(&mut rule.forcing.iter(), &rule.start())?;
            settled = settled.max(Some(rule.start() + forcing.transient - lead));
            annihilator.add(forcing.annihilator, self.ring());
        }
        let mut factors = annihilator.factors(self.gauge()).at(span)?;
        let forcing_order = factors.iter().map(Factor::degree).sum::<usize>();
        let bound = checked_order(degree_bound(system, &leads), span)?;
        // From here on the minors of the matrix reach only terms that obey the rules.
        let regular = settled.unwrap_or_default() + leads[member] + bound - &own.offset;
        let regular = checked_order(regular.max(Integer::ZERO), span)?;
        self.gauge().check_order(forcing_order + bound).at(span)?;

        let by_terms = |terms: Vec<R::Elem>| {
            let forcing = Factor::product(self.ring(), &factors).ok()?;
            let unforced =
                middle_product(self.ring(), &terms[regular..], forcing.coeffs(), 2 * bound);
            shortest_recurrence(self.ring(), &unforced, &Options::default()).ok()
        };
        let run = || self.run_coupled(system, member, regular + forcing_order + 2 * bound);
        let terms = (system.rules.len() > MOST_ELIMINATED).then(run).transpose()?;
        let characteristic = match terms.and_then(by_terms) {
            Some(shortest) => shortest,
            None => self.determinant(system, &leads, bound, span)?,
        };
        let degree = characteristic.coeffs().len() - 1;
        factors.push(characteristic.into());
        let terms = self.run_coupled(system, member, regular + forcing_order + degree)?;
        let sequence = self.assembled(factors, terms, span)?;
        // With more values than the recurrence has room for, the rules cannot run backwards.
        let preset: usize = system.rules.iter().map(|rule| rule.preset()).sum();
        let sequence = sequence.with_offset(own.offset.clone());
        Ok(if own.has_past && preset == degree { sequence } else { sequence.without_past() })
    }

    /// The determinant, as a characteristic polynomial.
    ///
    /// In the order of the schedule the constant terms are a triangle with units on its diagonal. So
    /// every pivot of Bareiss's elimination is invertible as a series, in any ring.
    fn determinant(
        &self,
        system: &System,
        leads: &[i64],
        bound: usize,
        span: Span,
    ) -> Result<Poly<R>> {
        let (ring, size) = (self.ring(), system.rules.len());
        let mut rows = Vec::with_capacity(size);
        for &Step { member, lead } in &system.schedule {
            let (rule, mut row) = (&system.rules[member], vec![Vec::new(); size]);
            for (tap, coefficient) in rule.taps.iter().zip(self.coefficients(rule)?) {
                let (entry, lag) = (
                    &mut row[tap.member],
                    checked_order(tap.lag + leads[tap.member] - lead, span)?,
                );
                entry.resize(entry.len().max(lag + 1), ring.zero());
                entry[lag] = ring.add(&entry[lag], &coefficient);
            }
            let entry = |step: &Step| Poly::new(ring, std::mem::take(&mut row[step.member]));
            rows.push(system.schedule.iter().map(entry).collect::<Vec<_>>());
        }
        let is_field = is_evident_field(ring);
        let (mut previous, mut work) = (Poly::one(ring), 0.0);
        while let Some(mut top) = rows.pop() {
            let Some(pivot) = top.pop() else { break };
            ring.inv(&pivot.coeff(0)).ok_or_else(|| span.error(Undefined::Leading))?;
            let inverse = previous.inverse_series(bound + 1).at(span)?;
            for row in &mut rows {
                let Some(factor) = row.pop() else { break };
                for (entry, above) in row.iter_mut().zip(&top) {
                    let product = &*entry * &pivot - &factor * above;
                    let len = (product.coeffs().len() + 1).saturating_sub(previous.coeffs().len());
                    // Modulo a composite number a product may have less than the sum of the degrees.
                    let len = if is_field || product.is_zero() { len } else { bound + 1 };
                    *entry = (product.truncated(len) * inverse.truncated(len)).truncated(len);
                    work += len as f64 * 256.0 + self.gauge().total(entry.coeffs());
                }
                if work > MAX_PRODUCTS {
                    return Err(span.error(Limit::Derived));
                }
            }
            previous = pivot;
        }
        previous.reversed(previous.coeffs().len()).monic().at(span)
    }

    /// The first `len` terms of a member.
    pub(super) fn run_coupled(
        &self,
        system: &System,
        member: usize,
        len: usize,
    ) -> Result<Vec<R::Elem>> {
        let (ring, rules, leads) = (self.ring(), &system.rules, leads(system));
        let span = rules[member].span;
        // Each member's first index, as a time that is 0 for the earliest.
        let times = || rules.iter().zip(&leads).map(|(rule, lead)| &rule.offset - lead);
        let zero = times().min().unwrap_or_default();
        let births =
            times().map(|time| checked_order(time - &zero, span)).collect::<Result<Vec<_>>>()?;
        let end = births[member] + len;
        if end as f64 * rules.iter().map(|rule| rule.taps.len() as f64).sum::<f64>() > MAX_PRODUCTS
        {
            return Err(span.error(Fault::Parts));
        }

        let gauge = self.gauge();
        let mut tracks = Vec::with_capacity(rules.len());
        for (place, (rule, birth)) in rules.iter().zip(&births).enumerate() {
            let coefficients = self.coefficients(rule)?;
            let count = rule.forcing.as_ref().map_or(0, |_| end.saturating_sub(birth + rule.given));
            tracks.push(Track {
                scale: self.scale(rule, place, &coefficients)?,
                coefficients,
                terms: self.given_terms(rule)?.into(),
                forcing: self.forcing(rule, count)?.into_iter(),
                first: *birth,
                kept: if place == member { end } else { 0 },
            });
        }
        for (rule, lead) in rules.iter().zip(&leads) {
            for tap in &rule.taps {
                let kept = &mut tracks[tap.member].kept;
                *kept = (*kept).max((tap.lag + leads[tap.member] - lead) as usize + 1);
            }
        }
        let lens = tracks.iter().map(|track| track.kept.min(end) + track.forcing.len());
        gauge.check_len(lens.sum()).at(span)?;

        let given = tracks.iter().flat_map(|track| &track.terms);
        let (mut held, mut work) = (given.map(|term| gauge.digits(term)).sum::<f64>(), 0.0);
        for time in 0..end {
            for &Step { member: place, lead } in &system.schedule {
                if time < births[place] + rules[place].given {
                    continue;
                }
                let mut sum = tracks[place].forcing.next().unwrap_or_else(|| ring.zero());
                for (tap, coefficient) in rules[place].taps.iter().zip(&tracks[place].coefficients)
                {
                    if (tap.member, tap.lag) != (place, 0) {
                        let when = time as i64 + lead - tap.lag - leads[tap.member];
                        let Track { terms, first, .. } = &tracks[tap.member];
                        sum = ring.add(&sum, &ring.mul(coefficient, &terms[when as usize - first]));
                    }
                }
                let track = &mut tracks[place];
                let term = ring.mul(&sum, &track.scale);
                let digits = gauge.digits(&term);
                track.terms.push_back(term);
                if track.terms.len() > track.kept {
                    held -= track.terms.pop_front().map_or(0.0, |old| gauge.digits(&old));
                    track.first += 1;
                }
                held += digits;
                work += digits / WORD_DIGITS * track.coefficients.len() as f64;
                gauge.check_total(held).at(span)?;
                if work > MAX_PRODUCTS {
                    return Err(span.error(Limit::Expansion));
                }
            }
        }
        Ok(tracks.swap_remove(member).terms.into_iter().take(len).collect())
    }
}

/// One member, while the rules run.
struct Track<E> {
    coefficients: Vec<E>,
    scale: E,
    forcing: std::vec::IntoIter<E>,
    /// Its latest terms, from the time `first` on.
    terms: VecDeque<E>,
    first: usize,
    /// So many of them may still be needed.
    kept: usize,
}

/// A bound on the degree of the determinant and of its minors: the sum of the rules' longest lags.
fn degree_bound(system: &System, leads: &[i64]) -> i64 {
    let longest = |(rule, lead): (&Rule, &i64)| {
        rule.taps.iter().map(|tap| tap.lag + leads[tap.member] - lead).max()
    };
    system.rules.iter().zip(leads).filter_map(longest).sum()
}

/// The lead of each member.
fn leads(system: &System) -> Vec<i64> {
    let mut leads = vec![0; system.rules.len()];
    system.schedule.iter().for_each(|step| leads[step.member] = step.lead);
    leads
}
