//! A rule that is known only modulo a prime. Its terms end where its leading coefficient vanishes there.

use linrec::{Decimal, Integer, Options};

use super::{AnyRules, Decimals, Kind, Nonconstant};
use crate::{AnyRing, AnySequence, Element, Elements, Error, Outline, Run};

#[derive(Debug)]
struct Bounded {
    sequence: AnySequence,
    ring: AnyRing,
    last: Integer,
}

impl AnySequence {
    /// The same terms from the first index to `last`, for a [`Guess`](crate::Guess) that has no others.
    #[must_use]
    pub fn without_terms_above(self, last: Integer) -> Self {
        Self(Kind::Other(std::sync::Arc::new(Bounded { ring: self.ring(), sequence: self, last })))
    }
}

impl Bounded {
    fn require(&self, index: &Integer) -> Result<(), Error> {
        if (self.offset()..=&self.last).contains(&index) {
            return Ok(());
        }
        Err(Error::unmet(format!(
            "a rule that was guessed modulo a prime gives only the terms from {} to {}, after which its \
             leading coefficient vanishes; guess from exact terms, and pass that formula with --mod",
            self.offset(),
            self.last
        )))
    }
}

impl Nonconstant for Bounded {
    fn ring(&self) -> &AnyRing {
        &self.ring
    }

    fn offset(&self) -> &Integer {
        self.sequence.offset()
    }

    fn obstacle(&self) -> String {
        "the guessed rule has coefficients in n, and is known only modulo a prime".to_owned()
    }

    fn rules(&self) -> Option<&AnyRules> {
        None
    }

    fn outline(&self) -> Outline {
        self.sequence.outline()
    }

    fn terms_at(&self, indices: &[Integer], options: &Options) -> Result<Elements, Error> {
        indices.iter().try_for_each(|index| self.require(index))?;
        self.sequence.terms_at(indices, options)
    }

    fn terms(&self, from: Integer, count: Option<u64>, options: &Options) -> Result<Run, Error> {
        self.require(&from)?;
        let left = u64::try_from(&self.last - &from + 1_u8).ok();
        let end = self.require(&(&from + count.map_or(u64::MAX, |count| count.saturating_sub(1))));
        match count {
            Some(_) => end.and_then(|()| self.sequence.terms(from, count, options)),
            None => Ok(self.sequence.terms(from, left, options)?.ending_in(end.err())),
        }
    }

    fn sum(&self, from: Integer, to: Integer, options: &Options) -> Result<Element, Error> {
        self.require(&from).and(self.require(&to.clone().max(from.clone())))?;
        self.sequence.sum(from, to, options)
    }

    fn terms_digits(
        &self,
        from: Integer,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Decimals, Error> {
        Ok(Box::new(self.sequence.terms_digits(from, count, digits, options)?))
    }

    fn sum_digits(
        &self,
        from: Integer,
        to: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        self.sequence.sum_digits(from, to, digits, options)
    }
}
