//! The order in which steps, periods and leaps are tried.

use linrec_poly::{CoefficientRing, Integer, IntoInteger, Natural, Rationals};
use num_integer::Integer as _;

use super::condition::{Comparison, Condition};
use super::leaps::Leaps;
use super::logarithm::first_zero;
use super::steps::{Outcome, Probe, Probes};
use crate::error::Error;
use crate::exact::applies;
use crate::limits::{MAX_LEAPING_WORK, MAX_STEPPING_WORK};
use crate::options::{Algorithm, Options};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::solver::Solver;

/// The work on first terms before anything cleverer is tried, and what each squared order adds to it.
const GLANCE: u64 = 1 << 13;
const GLANCE_PER_SQUARED_ORDER: u64 = 256;

/// Exact terms are tested first only if the search starts this near the initial terms.
const NEAR: usize = 1 << 10;

/// A rule with more initial terms than this is not expected to shorten to order 2.
const MOST_SHORTENED: usize = 16;

/// A longer period of exact terms is left to the leaps.
const LONGEST_STEPPED_PERIOD: usize = 1 << 20;

impl<R: CoefficientRing> Sequence<R> {
    /// The least index, from the first on, whose term compares so with `value`. It is `None` if that
    /// is proved never to happen. [`Condition::find`] has the details, and takes other conditions.
    ///
    /// ```
    /// use linrec::{Comparison, Integer, Integers, Options, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let find = |comparison, value| fibonacci.find(comparison, value, &Options::default());
    /// assert_eq!(find(Comparison::AtLeast, Integer::from(10).pow(999))?, Some(4782.into()));
    /// assert_eq!(find(Comparison::Equal, 100.into())?, None);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Condition::find`].
    pub fn find(
        &self,
        comparison: Comparison,
        value: R::Elem,
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        let (ring, first) = (self.ring(), self.offset());
        let opposite = ring.neg(&ring.normalize(value));
        let constant = Self::new(Recurrence::from_signature(ring, [1])?, vec![opposite])?;
        Condition::Compare(self.add(&constant.with_offset(first))?, comparison).find(first, options)
    }

    /// The least index at which the two differ, from the later of their first indices on. `None` is
    /// a proof that they agree for ever, since their difference obeys the product of their rules.
    ///
    /// ```
    /// use linrec::{Integers, Options, Sequence};
    ///
    /// let powers = Sequence::from_signature(&Integers, [2], [1])?;
    /// let regions = Sequence::from_signature(&Integers, [5, -10, 10, -5, 1], [1, 2, 4, 8, 16])?;
    /// assert_eq!(powers.first_difference(&regions, &Options::default())?, Some(5.into()));
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`add`](Self::add) and [`Condition::find`].
    pub fn first_difference(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        self.add(&-other)?.find(Comparison::Unequal, self.ring().zero(), options)
    }
}

impl<R: CoefficientRing> Condition<Sequence<R>> {
    /// The least index from `from` on at which it holds, or `None` if it is proved that there is none.
    ///
    /// For integers and fractions, the time follows the length of the index wherever one real root
    /// leads in each class of the index's remainder, and near ties are decided exactly. Elsewhere,
    /// and for residues, the terms are tested one by one, through a whole period if the budget allows.
    /// An equation of order 2 modulo a word takes the square root of that time.
    ///
    /// # Errors
    /// [`Error::Undecided`] past [`MAX_STEPPING_WORK`] or [`MAX_LEAPING_WORK`], [`Error::NoSizes`]
    /// for an inequality of residues, and those of a [`Solver`].
    pub fn find(
        &self,
        from: impl IntoInteger,
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        let from = from.into_integer();
        if self.operands().all(|sequence| applies(sequence.ring())) {
            return self.try_map(&mut Sequence::shortest)?.find_exactly(from, options)?.answer();
        }
        if self.comparisons().iter().any(|(_, comparison)| comparison.needs_order()) {
            return Err(Error::NoSizes);
        }
        if let Self::Compare(sequence, Comparison::Unequal) = self {
            // After as many zeros as there are initial terms, there are only zeros.
            let end = sequence.offset().max(&from) + sequence.initial_terms().len();
            return self.walk(&from, Some(&end), u64::MAX, options)?.answer();
        }
        let reached = match self.walk(&from, None, GLANCE, options)? {
            Outcome::Undecided(reached) => reached,
            decided => return decided.answer(),
        };
        let end = self.end_of_period(&from, options)?;
        if let Self::Compare(sequence, Comparison::Equal) = self
            && let len @ ..=MOST_SHORTENED = sequence.initial_terms().len()
            && let terms = Vec::from_iter(sequence.terms_from(&reached)?.take(2 * len + 4))
            && let Some((_, words)) = sequence.ring().as_words(&terms)
            && let Ok(modulus) = u64::try_from(sequence.ring().characteristic())
            && let Some(outcome) = first_zero(modulus, words, &reached, end.as_ref(), options)?
        {
            return outcome.answer();
        }
        self.walk(&reached, end.as_ref(), MAX_STEPPING_WORK, options)?.answer()
    }

    fn walk(
        &self,
        from: &Integer,
        end: Option<&Integer>,
        budget: u64,
        options: &Options,
    ) -> Result<Outcome, Error> {
        self.step(from, end, budget, &|sequence| probes(sequence, from, options), options)
    }

    /// The index from which the terms only repeat those from `from` on, if that can be found.
    fn end_of_period(&self, from: &Integer, options: &Options) -> Result<Option<Integer>, Error> {
        let (mut start, mut length) = (from.clone(), Natural::ONE);
        for sequence in self.operands() {
            let period = match sequence.period_with(&[], options) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                Err(_) => return Ok(None),
                Ok(period) => period,
            };
            start = start.max(sequence.offset() + period.preperiod);
            length = length.lcm(&period.period);
        }
        Ok(Some(start + length))
    }
}

fn probes<'a, R: CoefficientRing>(
    sequence: &'a Sequence<R>,
    from: &Integer,
    options: &Options,
) -> Result<Probes<'a, Error>, Error> {
    let (ring, rule) = (sequence.ring(), sequence.recurrence());
    let terms = Solver::with_options(rule, options.clone()).terms_from(sequence, from.clone())?;
    let taps = rule.core().coeffs().iter().filter(|c| !ring.is_zero(c)).count();
    let Some(size) = ring.cardinality() else {
        return Ok(Box::new(terms.map(move |term| match ring.to_rational(&term) {
            Some(term) => Ok(Probe::of_fraction(&term, taps)),
            None => Ok(Probe::of_residue(ring.is_zero(&term), 8 * taps as u64)),
        })));
    };
    let words = size.as_words().len() as u64;
    let product = if size_of::<R::Elem>() <= size_of::<u64>() { 1 } else { 32 + words * words };
    // Long rules make their terms in blocks, at a cost that hardly grows with the order.
    let work = 1 + product * taps.min(128) as u64 / 8;
    Ok(Box::new(terms.map(move |term| Ok(Probe::of_residue(ring.is_zero(&term), work)))))
}

impl Condition<Sequence<Rationals>> {
    /// For sequences with their shortest recurrences.
    fn find_exactly(&self, mut from: Integer, options: &Options) -> Result<Outcome, Error> {
        // From here on, each is the sum of its modes.
        let regular =
            |sequence: &Sequence<Rationals>| sequence.offset() + sequence.recurrence().transient();
        let base = self.operands().map(regular).max().unwrap_or_else(|| from.clone());
        if from < base {
            match self.walk(&from, Some(&base), MAX_STEPPING_WORK, options)? {
                Outcome::Nowhere => from = base.clone(),
                other => return Ok(other),
            }
        }
        let is_near = from < &base + NEAR;
        if is_near {
            let order: u64 = self.operands().map(|a| a.recurrence().core_order() as u64).sum();
            let budget = GLANCE + GLANCE_PER_SQUARED_ORDER.saturating_mul(order * order);
            match self.walk(&from, None, budget.min(MAX_STEPPING_WORK), options)? {
                Outcome::Undecided(reached) => from = reached,
                decided => return Ok(decided),
            }
        }
        let end = self.end_of_period(&from, options)?;
        if let Some(end) = end.filter(|end| *end <= &from + LONGEST_STEPPED_PERIOD) {
            return self.walk(&from, Some(&end), MAX_STEPPING_WORK, options);
        }
        let tails = self.try_map(&mut |sequence| {
            let rule = Recurrence::from_characteristic(sequence.recurrence().core().clone())?;
            let initial = sequence.terms_from(&base)?.take(rule.order()).collect();
            Sequence::new(rule, initial)
        })?;
        let unforced = options.clone().with_algorithm(Algorithm::Auto);
        let mut leaps = Leaps { budget: MAX_LEAPING_WORK, options: &unforced };
        match leaps.search(&tails, &from - &base, None) {
            Err(Error::RootsNotSeparated) if is_near => {
                self.walk(&from, None, MAX_STEPPING_WORK, options)
            }
            outcome => Ok(match outcome? {
                Outcome::Found(index) => Outcome::Found(base + index),
                Outcome::Undecided(index) => Outcome::Undecided(base + index),
                Outcome::Nowhere => Outcome::Nowhere,
            }),
        }
    }
}
