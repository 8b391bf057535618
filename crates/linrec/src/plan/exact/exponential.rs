//! The choice of a method for terms that grow exponentially.

use std::sync::OnceLock;

use linrec_poly::ladder::Ladder;
use linrec_poly::{Integer, Natural, rational};

use super::cost::{Cost, PartShape, Shape};
use super::growth::{Effort, Growth};
use super::route::{ExactMethod, Parts, Question};
use super::size::{digits, require_answers, require_work};
use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence};
use crate::limits::MAX_ANSWER_DIGITS;
use crate::memory;
use crate::options::Options;

/// Hermite's reduction can pay up to a low squarefree degree, and up to the highest if that is a small
/// part of the order.
const LOW_RADICAL: usize = 1 << 6;
const HIGHEST_RADICAL: usize = 1 << 10;

/// A job of more bits than this gets the fine estimate of the growth, which is then a small part of it.
const LARGE_BITS: f64 = MAX_ANSWER_DIGITS as f64 / 2.0;

/// To stay within the limits, a method may be this many times slower than the fastest.
const PATIENCE: f64 = 10.0;

/// A method, and what it would take.
#[derive(Debug)]
pub(super) struct Candidate {
    pub(super) method: ExactMethod,
    pub(super) cost: Cost,
}

/// The methods that use no structure of the recurrence.
pub(super) fn plain_candidates(shape: &Shape, index: u64, count: usize) -> Vec<Candidate> {
    let (far, many) = (index as f64, count as f64);
    let mut candidates = Vec::from([Ladder::Squaring, Ladder::Halving].map(|ladder| Candidate {
        method: ExactMethod::Ladder { ladder, index },
        cost: shape.ladder(ladder, far, many),
    }));
    if let Ok(index) = usize::try_from(index) {
        let cost = shape.walking(far, many);
        candidates.push(Candidate { method: ExactMethod::Walking { index }, cost });
    }
    candidates
}

impl Candidate {
    pub(super) fn require_room(&self, options: &Options) -> Result<(), Error> {
        require_work(self.cost.held)?;
        memory::require(self.cost.memory(), options)
    }
}

/// The fastest of the `candidates` that there is room for, or else the fastest of all.
pub(super) fn fastest(mut candidates: Vec<Candidate>, options: &Options) -> Candidate {
    candidates.sort_by(|a, b| a.cost.time.total_cmp(&b.cost.time));
    let patience = PATIENCE * candidates[0].cost.time;
    let fits = |one: &Candidate| one.cost.time <= patience && one.require_room(options).is_ok();
    candidates.swap_remove(candidates.iter().position(fits).unwrap_or(0))
}

/// What is known of a shortest recurrence with a root that is not a root of unity.
#[derive(Debug)]
pub(super) struct ExponentialGrowth {
    repeated: Option<RepeatedRoots>,
    rough: Growth,
    fine: OnceLock<Growth>,
}

#[derive(Debug)]
struct RepeatedRoots {
    parts: Parts,
    /// The product of the parts.
    radical: ExactRule,
}

impl RepeatedRoots {
    fn of(rule: &ExactRule) -> Result<Option<Self>, Error> {
        if rule.order() < 2 {
            return Ok(None);
        }
        let budget = (rule.order() / 4).clamp(LOW_RADICAL, HIGHEST_RADICAL).min(rule.order() - 1);
        Ok(rational::squarefree_parts(rule.characteristic(), budget)?.map(|parts| {
            let radical = ExactRule::new(rational::radical(&parts));
            Self { parts: parts.into(), radical }
        }))
    }
}

fn growth_of(rule: &ExactRule, repeated: Option<&RepeatedRoots>, effort: Effort) -> Growth {
    let rule = repeated.map_or(rule, |repeated| &repeated.radical);
    Growth::of(&rule.q, rule.denominators.bits_per_step(), effort)
}

impl ExponentialGrowth {
    pub(super) fn new(rule: &ExactRule) -> Result<Self, Error> {
        let repeated = RepeatedRoots::of(rule)?;
        let rough = growth_of(rule, repeated.as_ref(), Effort::ROUGH);
        Ok(Self { repeated, rough, fine: OnceLock::new() })
    }

    fn fine(&self, rule: &ExactRule) -> Growth {
        self.fine.get().copied().unwrap_or_else(|| {
            let fine = growth_of(rule, self.repeated.as_ref(), Effort::FINE);
            *self.fine.get_or_init(|| fine)
        })
    }

    /// The growth of the roots, each counted once, as well as this question needs it.
    fn growth(&self, rule: &ExactRule, question: &Question) -> Growth {
        let rate = self.rough.measure.max(self.rough.total() * question.count as f64);
        let is_large = rate * question.index.to_f64().value() > LARGE_BITS;
        if is_large { self.fine(rule) } else { self.rough }
    }

    fn highest_multiplicity(&self) -> usize {
        let last = self.repeated.as_ref().and_then(|repeated| repeated.parts.last());
        last.map_or(1, |part| part.multiplicity)
    }

    /// The bits that the highest multiplicity adds to a term: about those of a binomial.
    fn polynomial_bits(&self, index: &Natural) -> f64 {
        let degree = (self.highest_multiplicity() - 1) as f64;
        let ratio = 1.0 + index.to_f64().value().min(f64::MAX) / degree.max(1.0);
        degree * ratio.log2()
    }

    fn digits(&self, sequence: &ExactSequence, growth: Growth, index: &Natural) -> Integer {
        let start = Shape::new(&sequence.rule, &sequence.initial, growth).initial_bits;
        digits(growth.total(), &(index - index.min(&sequence.order().into())))
            + digits(start + self.polynomial_bits(index), &Natural::ONE)
    }

    /// The decimal digits of the term at `index`, as well as they can be told.
    pub(super) fn expected_digits(&self, sequence: &ExactSequence, index: &Natural) -> Integer {
        self.digits(sequence, self.fine(&sequence.rule), index)
    }

    pub(super) fn require_size(
        &self,
        sequence: &ExactSequence,
        question: &Question,
    ) -> Result<(), Error> {
        let growth = self.growth(&sequence.rule, question);
        require_answers(&self.digits(sequence, growth, &question.index), question.count)
    }

    /// For a question whose size is within the limits.
    pub(super) fn choose(
        &self,
        sequence: &ExactSequence,
        question: &Question,
        options: &Options,
    ) -> Result<Candidate, Error> {
        let (growth, count) = (self.growth(&sequence.rule, question), question.count);
        // Terms grow by at least 1/4d bits a step, so an index within the limits is a word.
        let index = u64::try_from(&question.index).map_err(|_| Error::OrderTooLarge)?;
        let measure = growth.measure * self.highest_multiplicity() as f64;
        let mut shape = Shape::new(&sequence.rule, &sequence.initial, Growth { measure, ..growth });
        shape.initial_bits += self.polynomial_bits(&question.index);
        let mut candidates = plain_candidates(&shape, index, count);
        if let Some(RepeatedRoots { parts, radical }) = &self.repeated {
            let (whole, radical) = (
                Shape::new(&sequence.rule, &sequence.initial, growth),
                Shape::new(radical, &[], growth),
            );
            let sizes = parts.iter().map(|part| PartShape {
                degree: (part.base.coeffs().len() - 1) as f64,
                multiplicity: part.multiplicity as f64,
            });
            let (sizes, len) = (sizes.collect::<Vec<_>>(), sequence.numerator().len() as f64);
            // Several terms share one power of x.
            for &ladder in &[Ladder::Squaring, Ladder::Halving][..if count == 1 { 2 } else { 1 }] {
                candidates.push(Candidate {
                    method: ExactMethod::Hermite { parts: parts.clone(), ladder, index },
                    cost: whole.hermite(
                        &radical,
                        &sizes,
                        len,
                        ladder,
                        [index as f64, count as f64],
                    ),
                });
            }
        }
        Ok(fastest(candidates, options))
    }
}
