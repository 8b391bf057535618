use std::fmt;

use linrec::limits::MAX_INDEX_DIGITS;
use linrec::text::Index;
use linrec::{
    Decimal, Integer, MatrixSolver, Options, Ratio, Rational, Rationals, Ring, Sequence, Stability,
};

use crate::any_matrix::Side;
use crate::ring::{GeneralElem, GeneralRing, PerRing};
use crate::{AnyMatrix, AnyOpenRule, AnySequence, Element, Error, Source, TermList};

/// The digits of an irrational limit, unless a number of them is asked for.
const DEFAULT_DIGITS: usize = 20;

/// An answer that is exact, or rounded because it is irrational or digits were asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An integer or a fraction.
    Exact(Element),
    /// Its proved digits.
    Rounded(Decimal),
}

impl Number {
    fn new(fraction: Rational, digits: Option<usize>) -> Result<Self, Error> {
        Ok(match digits {
            None => Self::Exact(Element(PerRing::General(GeneralElem::Exact(fraction)))),
            Some(digits) => Self::Rounded(Decimal::of_fraction(&fraction, digits)?),
        })
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(exact) => exact.fmt(f),
            Self::Rounded(decimal) => decimal.fmt(f),
        }
    }
}

impl Source {
    /// Whether it is one of the usual spellings of infinity, such as `inf`, `oo` or `∞`.
    pub fn is_infinity(&self) -> bool {
        let word = self.without_comments().trim().trim_start_matches('+').to_lowercase();
        ["inf", "infinity", "infty", "\\infty", "oo", "∞"].contains(&word.as_str())
    }
}

impl AnySequence {
    /// The limit of its terms.
    ///
    /// # Errors
    /// As [`Sequence::limit`], and unless it has constant coefficients.
    pub fn limit(&self, digits: Option<usize>, options: &Options) -> Result<Number, Error> {
        Number::new(self.with_sizes(options)?.limit(options)?, digits)
    }

    /// The limit of a(n+1)/a(n). An irrational one has 20 digits by default.
    ///
    /// # Errors
    /// As [`Sequence::ratio_limit`], and unless it has constant coefficients.
    pub fn ratio_limit(&self, digits: Option<usize>, options: &Options) -> Result<Number, Error> {
        match self.with_sizes(options)?.ratio_limit(digits.unwrap_or(DEFAULT_DIGITS), options)? {
            Ratio::Exact(fraction) => Number::new(fraction, digits),
            Ratio::Rounded(decimal) => Ok(Number::Rounded(decimal)),
        }
    }

    /// a(from) + a(from + 1) + ….
    ///
    /// # Errors
    /// As [`Sequence::infinite_sums`] and a term, and unless it has constant coefficients.
    pub fn infinite_sum(
        &self,
        from: Integer,
        digits: Option<usize>,
        options: &Options,
    ) -> Result<Number, Error> {
        let sums: Sequence<Rationals> = self.with_sizes(options)?.infinite_sums(options)?;
        match digits {
            Some(digits) => Ok(Number::Rounded(sums.term_digits(from, digits, options)?)),
            None => {
                let solver = linrec::Solver::with_options(sums.recurrence(), options.clone());
                Number::new(solver.term(&sums, from).map_err(Error::of_terms)?, None)
            }
        }
    }

    fn with_sizes(&self, options: &Options) -> Result<&Sequence<GeneralRing>, Error> {
        match self.constant()? {
            PerRing::General(sequence) if sequence.ring().characteristic().is_zero() => {
                Ok(sequence.expanded_with(options)?)
            }
            _ => Err(linrec::Error::NoSizes.into()),
        }
    }
}

impl AnyOpenRule {
    /// One of its sequences, if the rule is stable, so that they all end alike.
    ///
    /// # Errors
    /// If it is not, or has no sizes.
    pub fn representative(&self, options: &Options) -> Result<AnySequence, Error> {
        let PerRing::General(rule) = &self.0 else { return Err(linrec::Error::NoSizes.into()) };
        match rule.homogeneous.stability(options)? {
            Stability::Stable => Ok(AnySequence::new(PerRing::General(rule.particular.clone()))),
            _ => Err(Error::bad_input(
                "the rule is not stable, so a limit depends on the initial terms; give them",
            )),
        }
    }
}

impl AnyMatrix {
    /// The entries by rows of the limit of M^k, or those of the limit of M^k·vector.
    ///
    /// # Errors
    /// As [`MatrixSolver::limit`], and if the vector is over another ring.
    pub fn limit(
        &self,
        vector: Option<&TermList>,
        digits: Option<usize>,
        options: &Options,
    ) -> Result<Vec<Number>, Error> {
        let (solver, vector) = self.with_sizes(vector, options)?;
        let entries = match vector {
            Some(vector) => solver.limit_times(vector)?,
            None => solver.limit()?.rows().collect::<Vec<_>>().concat(),
        };
        entries.into_iter().map(|entry| Number::new(entry, digits)).collect()
    }

    /// Those of M^index or M^index·vector, to this many significant digits.
    ///
    /// # Errors
    /// As [`MatrixSolver::power_digits`], and if the vector is over another ring.
    pub fn power_digits(
        &self,
        index: &Index,
        vector: Option<&TermList>,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<Number>, Error> {
        let (solver, vector) = self.with_sizes(vector, options)?;
        let Index::Written(index) = index else {
            return Err(Error::unmet(format!(
                "with --digits, --at takes at most {MAX_INDEX_DIGITS} digits"
            )));
        };
        Ok(solver.power_digits(index, vector, digits)?.into_iter().map(Number::Rounded).collect())
    }

    fn with_sizes<'a>(
        &'a self,
        vector: Option<&'a TermList>,
        options: &Options,
    ) -> Result<(MatrixSolver<'a, GeneralRing>, Option<&'a [GeneralElem]>), Error> {
        let PerRing::General(matrix) = &self.0 else { return Err(linrec::Error::NoSizes.into()) };
        let vector = vector.map(|list| matrix.ring().elems_of(list)).transpose()?;
        Ok((MatrixSolver::with_options(matrix, options.clone()), vector))
    }
}
