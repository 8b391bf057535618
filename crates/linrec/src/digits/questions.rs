//! The digits of a term, of consecutive terms and of a sum.

use std::sync::OnceLock;
use std::vec;

use linrec_kernel::parallel::cached;
use linrec_poly::{CoefficientRing, Integer, IntoInteger, Rational, Rationals};

use super::decimal::Decimal;
use super::evaluation::{Evaluator, Value};
use super::rounding::Rounding;
use super::series::Series;
use super::sum::Sum;
use crate::error::Error;
use crate::options::{Algorithm, Options};
use crate::sequence::Sequence;
use crate::solver::place::{Direction, Far, Place, locate, seed_terms};

/// Consecutive terms share one ladder in runs of this many, or as many as the order, while they
/// have at most this many bits in all.
const RUN_TERMS: usize = 512;
const RUN_BITS: usize = 1 << 22;

impl<R: CoefficientRing> Sequence<R> {
    /// a(index), to this many significant `digits`, for a sequence of integers or fractions. The
    /// digits are proved by error bounds, and the time follows the length of the index, not that of
    /// the term.
    ///
    /// ```
    /// use linrec::{Integers, Options, Sequence};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let term = fibonacci.term_digits(10_u64.pow(18), 6, &Options::default())?;
    /// assert_eq!(term.to_string(), "2.62898e+208987640249978733");
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DigitsOutOfRange`], [`Error::PrecisionTooHigh`], [`Error::Cancelled`], those of a
    /// [`Solver`](crate::Solver) for an index below the first, and [`Error::Unsupported`] for
    /// another ring or a forced method.
    pub fn term_digits(
        &self,
        index: impl IntoInteger,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        Decimals::new(self.rational(), index.into_integer(), Some(1), digits, options)?.advance()
    }

    /// The terms from `index` on, each as [`term_digits`](Self::term_digits) gives it. There are
    /// `count` of them, or no end if that is `None`.
    ///
    /// # Errors
    /// As [`term_digits`](Self::term_digits).
    pub fn run_digits(
        &self,
        index: impl IntoInteger,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Decimals, Error> {
        Decimals::new(self.rational(), index.into_integer(), count, digits, options)
    }

    /// a(from) + … + a(to), which is 0 if `to` is below `from`, as
    /// [`term_digits`](Self::term_digits) gives a term.
    ///
    /// # Errors
    /// As [`term_digits`](Self::term_digits).
    pub fn sum_digits(
        &self,
        from: impl IntoInteger,
        to: impl IntoInteger,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        sum(self.rational(), from.into_integer(), to.into_integer(), digits, options)
    }
}

fn sum(
    sequence: Option<Sequence<Rationals>>,
    from: Integer,
    to: Integer,
    digits: usize,
    options: &Options,
) -> Result<Decimal, Error> {
    let (mut rounding, terms) =
        (Rounding::new(digits)?, TwoSided::new(sequence, options)?.sequence);
    if to < from {
        return Ok(Decimal::zero());
    }
    locate(&terms, &from)?;
    let sums = TwoSided::new(Some(terms.partial_sums()?), options)?;
    let mut total = Sum::new(Evaluator { accuracy: rounding.accuracy(), options });
    for (index, is_subtracted) in [(to, false), (from - 1_u8, true)] {
        if &index + 1_u8 == *terms.offset() {
            // The sum of no terms, which needs no past.
            continue;
        }
        match locate(&sums.sequence, &index)? {
            Place::Zero => {}
            Place::Given(sum) => total.add_fraction(if is_subtracted { -sum } else { sum.clone() }),
            Place::Far(Far { direction, distance }) => {
                let (series, start) = sums.series(direction)?.clone();
                total.add_term(
                    &if is_subtracted { series.negated() } else { series },
                    distance - start,
                )?;
            }
        }
    }
    rounding.round(total.value()?, options)
}

/// A sequence, with the series of its terms in each direction.
#[derive(Clone, Debug)]
struct TwoSided {
    sequence: Sequence<Rationals>,
    forward: OnceLock<(Series, usize)>,
    backward: OnceLock<(Series, usize)>,
}

impl TwoSided {
    fn new(sequence: Option<Sequence<Rationals>>, options: &Options) -> Result<Self, Error> {
        let sequence = sequence
            .ok_or(Error::Unsupported { why: "only integers and fractions have leading digits" })?;
        if options.algorithm != Algorithm::Auto {
            return Err(Error::Unsupported { why: "leading digits have a method of their own" });
        }
        Ok(Self { sequence, forward: OnceLock::new(), backward: OnceLock::new() })
    }

    /// With the distance that it starts at, which no far term is below.
    fn series(&self, direction: Direction) -> Result<&(Series, usize), Error> {
        let (rule, seed) = (self.sequence.recurrence(), seed_terms(&self.sequence, direction));
        match direction {
            Direction::Forward => cached(&self.forward, || Series::of(rule.core(), &seed)),
            Direction::Backward => {
                cached(&self.backward, || Series::of(rule.mirrored()?.core(), &seed))
            }
        }
    }

    /// From 1 to `most` terms, from `index` on.
    fn run(&self, index: &Integer, most: usize, by: Evaluator<'_>) -> Result<Vec<Value>, Error> {
        match locate(&self.sequence, index)? {
            Place::Zero => Ok(vec![Value::Exact(Rational::default())]),
            Place::Given(term) => Ok(vec![Value::Exact(term.clone())]),
            Place::Far(Far { direction: Direction::Forward, distance }) => {
                let (series, start) = self.series(Direction::Forward)?;
                by.terms(series, &(distance - start), most)
            }
            Place::Far(Far { direction, distance }) => {
                let count = most.min((self.sequence.offset() - index).try_into().unwrap_or(most));
                let (series, start) = self.series(direction)?;
                let mut run = by.terms(series, &(distance + 1_u8 - count - start), count)?;
                run.reverse();
                Ok(run)
            }
        }
    }
}

/// The leading digits of consecutive terms, from [`Sequence::run_digits`]. They are computed as they
/// are taken, and end after an error.
#[derive(Clone, Debug)]
pub struct Decimals {
    two_sided: TwoSided,
    rounding: Rounding,
    options: Options,
    ready: vec::IntoIter<Value>,
    /// The index of the next term.
    index: Integer,
    /// `None` if there is no end.
    remaining: Option<u64>,
}

impl Decimals {
    fn new(
        sequence: Option<Sequence<Rationals>>,
        index: Integer,
        remaining: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        let (rounding, two_sided) = (Rounding::new(digits)?, TwoSided::new(sequence, options)?);
        locate(&two_sided.sequence, &index)?;
        let (options, ready) = (options.clone(), vec::IntoIter::default());
        Ok(Self { two_sided, rounding, options, ready, index, remaining })
    }

    fn advance(&mut self) -> Result<Decimal, Error> {
        loop {
            if let Some(value) = self.ready.next() {
                self.index += 1_u8;
                return self.rounding.round(value, &self.options);
            }
            let accuracy = self.rounding.accuracy();
            let longest = RUN_TERMS.max(self.two_sided.sequence.order()).min(RUN_BITS / accuracy);
            let most = self.remaining.unwrap_or(u64::MAX).min(longest.max(1) as u64) as usize;
            let evaluator = Evaluator { accuracy, options: &self.options };
            self.ready = self.two_sided.run(&self.index, most, evaluator)?.into_iter();
        }
    }
}

impl Iterator for Decimals {
    type Item = Result<Decimal, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let term = (self.remaining != Some(0)).then(|| self.advance())?;
        self.remaining = if term.is_ok() { self.remaining.map(|count| count - 1) } else { Some(0) };
        Some(term)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.remaining.and_then(|count| count.try_into().ok()))
    }
}
