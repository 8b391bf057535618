use linrec::limits::MAX_INDEX_DIGITS;
use linrec::text::{Index, Question, parse_index};
use linrec::{Error as Cause, Integer, Natural, Options, Period, Rational, Ring};

use crate::ring::in_ring;
use crate::sequence::ListIn;
use crate::{
    AnyOpenRule, AnyRecurrence, AnyRing, AnySequence, Error, ErrorKind, Layout, Reader, Source,
};

impl AnySequence {
    /// The least period and preperiod. The `primes` are factors that would be hard to find.
    ///
    /// # Errors
    /// As [`Sequence::period_with`](linrec::Sequence::period_with).
    pub fn period(&self, primes: &[Natural], options: &Options) -> Result<Period, Error> {
        let residues = self.as_residues(options);
        let asked = residues.as_ref().unwrap_or(self);
        asked.screen(Question::Period, options)?;
        Ok(
            in_ring!(asked.expanded_with(options)?, sequence => sequence.period_with(primes, options)?),
        )
    }

    /// An index that has the same term, and can be written out.
    ///
    /// # Errors
    /// As [`period`](Self::period), for a tower.
    pub fn reduce_index(
        &self,
        index: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        if let Index::Written(index) = index {
            return Ok(index.clone());
        }
        if let (Some(varying), Index::Tower(tower)) = (self.varying(), index) {
            return varying
                .reduce(tower, None, primes, options)?
                .ok_or_else(|| unrepeated("--at or --from"));
        }
        let residues = self.as_residues(options);
        let asked = residues.as_ref().unwrap_or(self);
        let refusal = |cause| too_long("--at or --from", "the sequence has no period", cause);
        asked.screen(Question::Period, options).map_err(refusal)?;
        in_ring!(asked.expanded_with(options)?, sequence => sequence.reduce_index(index, primes, options))
            .map_err(refusal)
    }

    /// An end that can be written out, up to which the terms from `from` on have the same sum.
    ///
    /// # Errors
    /// As [`period`](Self::period) of the partial sums, for a tower.
    pub fn reduce_end(
        &self,
        from: &Integer,
        to: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        if let Index::Written(to) = to {
            return Ok(to.clone());
        }
        if let (Some(varying), Index::Tower(tower)) = (self.varying(), to) {
            return varying
                .reduce(tower, Some(from), primes, options)?
                .ok_or_else(|| unrepeated("--to"));
        }
        let refusal = |cause| too_long("--to", "the partial sums have no period", cause);
        self.screen(Question::Period, options).map_err(refusal)?;
        in_ring!(self.expanded_with(options)?, sequence => sequence.reduce_end(from, to, primes, options))
            .map_err(refusal)
    }
}

impl AnyRecurrence {
    /// A distance that has the same [jump](Self::jump), and can be written out.
    ///
    /// # Errors
    /// As [`AnySequence::period`], for a tower.
    pub fn reduce_index(
        &self,
        distance: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        in_ring!(&self.0, recurrence => recurrence.reduce_index(distance, primes, options))
            .map_err(|cause| too_long("--at", "the rule has no period", cause))
    }
}

/// For a tower, if the coefficients depend on the index.
fn unrepeated(option: &str) -> Error {
    Error::unmet(format!("{option} takes at most {MAX_INDEX_DIGITS} digits here"))
        .advise("a longer index must be positive, and needs a --mod that shares no factor with anything that the rule divides by")
}

fn too_long(option: &str, reason: &str, cause: Cause) -> Error {
    match cause {
        Cause::NotPeriodic => Error::unmet(format!(
            "{option} takes at most {MAX_INDEX_DIGITS} digits, since {reason}"
        ))
        .advise("pass --mod M to get the answer modulo M"),
        other => other.into(),
    }
}

impl AnyOpenRule {
    /// The longest period and preperiod of the sequences that obey it, and whether that is maximal.
    ///
    /// # Errors
    /// As [`AnySequence::period`].
    pub fn period(&self, primes: &[Natural], options: &Options) -> Result<Period, Error> {
        let period = in_ring!(&self.0, rule => {
            rule.homogeneous.forced_period(&rule.particular, primes, options)
        });
        period.map_err(Error::of_rule)
    }
}

impl Source {
    /// The value of an integer expression, which may be a power too long to write out.
    ///
    /// # Errors
    /// As [`integer`](Self::integer), for any other text.
    pub fn index(&self) -> Result<Index, Error> {
        self.parse(parse_index).map_err(|error| match error.kind() {
            ErrorKind::Unmet => error.advise("a longer index must have the form c*b^e + k"),
            _ if self.without_comments().contains(',') => {
                error.advise("for several terms, give `linrec term` a list after --at")
            }
            _ => error,
        })
    }

    /// A list of primes, which no modulus applies to. The question that takes them tests them.
    ///
    /// # Errors
    /// If the text is no list of positive integers.
    pub fn primes(&self) -> Result<Vec<Natural>, Error> {
        let reader = Reader::new(AnyRing::exact()).with_layout(Layout::Plain);
        let prime = |entry: Rational| {
            let whole = entry.numer().as_ubig().filter(|_| entry.is_integer()).cloned();
            whole.ok_or_else(|| Error::not_prime(&entry))
        };
        in_ring!(reader.terms(self, None)?.entries, ListIn { ring, elems } => {
            elems.iter().filter_map(|elem| ring.to_rational(elem)).map(prime).collect()
        })
    }
}
