//! Testing a condition at one index after another.

use std::cmp::Ordering;

use linrec_poly::{Integer, Rational};

use super::condition::Condition;
use crate::asymptotics::Signs;
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::limits::MAX_STEPPING_WORK;
use crate::options::Options;

/// Progress is reported after this much work.
const BETWEEN_REPORTS: u64 = 1 << 14;

/// What a search needs to know of a term.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// How it compares with 0. A residue that is not 0 counts as greater.
    pub sign: Ordering,
    /// About how many operations on words it took.
    pub work: u64,
}

impl Probe {
    /// For a fraction that was made from about so many others.
    pub fn of_fraction(term: &Rational, operands: usize) -> Self {
        let [above, below] = [term.numer(), term.denom()].map(|part| bits(part) as u64 / 64);
        // Lowest terms take quadratic time.
        let work = operands.max(1) as u64 * (8 + (above + below) / 4) + below * below / 8;
        Self { sign: term.numer().cmp(&Integer::ZERO), work }
    }

    /// For a residue.
    #[inline]
    pub fn of_residue(is_zero: bool, work: u64) -> Self {
        Self { sign: if is_zero { Ordering::Equal } else { Ordering::Greater }, work }
    }
}

/// Those of consecutive terms.
pub type Probes<'a, E> = Box<dyn Iterator<Item = Result<Probe, E>> + 'a>;

/// How a search through a range ended.
#[derive(Debug)]
pub(super) enum Outcome {
    Found(Integer),
    /// The condition holds nowhere in the range.
    Nowhere,
    /// It holds nowhere before this index, and the budget is spent.
    Undecided(Integer),
}

impl Outcome {
    pub(super) fn answer(self) -> Result<Option<Integer>, Error> {
        match self {
            Self::Found(index) => Ok(Some(index)),
            Self::Nowhere => Ok(None),
            Self::Undecided(before) => Err(Error::Undecided { before }),
        }
    }
}

impl<S> Condition<S> {
    /// The least index from `from` on at which it holds, for operands of any kind. `probes` gives
    /// their terms from that index on.
    ///
    /// # Errors
    /// [`Error::Undecided`] after [`MAX_STEPPING_WORK`], [`Error::Cancelled`], and those of `probes`.
    pub fn find_by_steps<'a, E: From<Error>>(
        &'a self,
        from: &Integer,
        probes: &dyn Fn(&'a S) -> Result<Probes<'a, E>, E>,
        options: &Options,
    ) -> Result<Option<Integer>, E> {
        Ok(self.step(from, None, MAX_STEPPING_WORK, probes, options)?.answer()?)
    }

    /// Tests the indices from `from` up to but not including `end`, within a `budget` of work.
    pub(super) fn step<'a, E: From<Error>>(
        &'a self,
        from: &Integer,
        end: Option<&Integer>,
        budget: u64,
        probes: &dyn Fn(&'a S) -> Result<Probes<'a, E>, E>,
        options: &Options,
    ) -> Result<Outcome, E> {
        let count =
            end.map_or(u64::MAX, |end| (end.max(from) - from).try_into().unwrap_or(u64::MAX));
        let mut runs = self.operands().map(probes).collect::<Result<Vec<_>, _>>()?;
        let (mut signs, mut work, mut reported) = (vec![Signs::ANY; runs.len()], 0, 0);
        for done in 0..count {
            for (sign, run) in signs.iter_mut().zip(&mut runs) {
                let Some(probe) = run.next().transpose()?.filter(|_| work < budget) else {
                    return Ok(Outcome::Undecided(from + done));
                };
                (*sign, work) = (Signs::of(probe.sign), work + probe.work);
            }
            if self.may_hold(&signs) {
                return Ok(Outcome::Found(from + done));
            }
            if work - reported >= BETWEEN_REPORTS {
                options.report("searching", work.min(budget) as usize, budget as usize)?;
                reported = work;
            }
        }
        Ok(Outcome::Nowhere)
    }
}
