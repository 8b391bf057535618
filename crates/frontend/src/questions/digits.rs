use linrec::text::{LazySequence, Question};
use linrec::{
    CoefficientRing, Decimal, Error as Cause, Integer, Options, Rationals, Recurrence, Ring,
    Sequence,
};

use super::sum::require_range;
use crate::kind::{Decimals, Kind, Nonconstant};
use crate::ring::{GeneralRing, PerRing};
use crate::{AnySequence, Element, Error};

/// Up to this index, exact terms are tried where they need no recurrence.
const NEAR_INDEX: u64 = 1 << 22;

impl AnySequence {
    /// a(index), to this many significant digits.
    ///
    /// # Errors
    /// As [`Sequence::term_digits`](linrec::Sequence::term_digits).
    pub fn term_digits(
        &self,
        index: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        if let Some(other) = self.exact_nonconstant()? {
            return other
                .terms_digits(index, Some(1), digits, options)?
                .next()
                .expect("one was asked for");
        }
        let near = self.near_terms(&index, Some(1), options)?;
        let question = Question::Term(&index, Some(digits));
        let sequence = near.as_ref().map_or_else(|| self.screened(question, options), Ok)?;
        sequence.term_digits(index, digits, options).map_err(refusal)
    }

    /// [`terms`](Self::terms), to this many significant digits. They end after an error.
    ///
    /// # Errors
    /// As [`term_digits`](Self::term_digits).
    pub fn terms_digits(
        &self,
        from: Integer,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Decimal, Error>> + Send + Sync + use<>, Error> {
        if let Some(other) = self.exact_nonconstant()? {
            return other.terms_digits(from, count, digits, options);
        }
        let near = self.near_terms(&from, count, options)?;
        let question = Question::Term(&from, Some(digits));
        let sequence = near.as_ref().map_or_else(|| self.screened(question, options), Ok)?;
        let terms = sequence.run_digits(from, count, digits, options).map_err(refusal)?;
        Ok(Box::new(terms.map(|term| term.map_err(refusal))) as Decimals)
    }

    /// [`sum`](Self::sum), to this many significant digits.
    ///
    /// # Errors
    /// As [`sum`](Self::sum) and [`term_digits`](Self::term_digits).
    pub fn sum_digits(
        &self,
        from: Integer,
        to: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        require_range(&from, &to)?;
        if let Some(other) = self.exact_nonconstant()? {
            return other.sum_digits(from, to, digits, options);
        }
        let exact = self.exact()?;
        let direct = |count| exact.direct_sum(&from, count, options);
        let count = usize::try_from(&to - &from + 1_u8).ok().filter(|_| to <= NEAR_INDEX.into());
        if let Some(sum) = count.and_then(direct) {
            return rounded(Element(PerRing::General(sum)), digits, options);
        }
        let sequence = self.screened(Question::Sum(&from, &to, Some(digits)), options)?;
        sequence.sum_digits(from, to, digits, options).map_err(refusal)
    }

    /// A sequence of just these terms, if they are near and cheaper without the recurrence.
    fn near_terms(
        &self,
        from: &Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<Option<Sequence<GeneralRing>>, Error> {
        let exact = self.exact()?;
        let count = count.filter(|&count| count <= NEAR_INDEX && *from <= NEAR_INDEX.into());
        let terms = count.and_then(|count| exact.direct_terms(from, count as usize, options));
        terms.map(|terms| Ok(listed(exact.ring(), terms)?.with_offset(from.clone()))).transpose()
    }

    fn screened(
        &self,
        question: Question<'_>,
        options: &Options,
    ) -> Result<&Sequence<GeneralRing>, Error> {
        self.screen(question, options)?;
        Ok(self.exact()?.expanded_with(options)?)
    }

    fn exact(&self) -> Result<&LazySequence<GeneralRing>, Error> {
        match self.constant()? {
            PerRing::General(sequence) if sequence.ring().characteristic().is_zero() => {
                Ok(sequence)
            }
            _ => Err(residue_has_no_digits()),
        }
    }

    fn exact_nonconstant(&self) -> Result<Option<&dyn Nonconstant>, Error> {
        match &self.0 {
            Kind::Constant(_) => Ok(None),
            Kind::Other(other) if other.ring().modulus().is_none() => Ok(Some(&**other)),
            Kind::Other(_) => Err(residue_has_no_digits()),
        }
    }
}

fn residue_has_no_digits() -> Error {
    Error::bad_input("a residue has no leading digits")
        .advise("leave out --mod, or for the last N digits leave out --digits and pass --mod 10^N")
}

/// An exact number, to this many significant digits.
fn rounded(value: Element, digits: usize, options: &Options) -> Result<Decimal, Error> {
    let PerRing::General(value) = value.0 else { return Err(residue_has_no_digits()) };
    let sequence = listed(&GeneralRing::Exact(Rationals), vec![value])?;
    sequence.term_digits(0, digits, options).map_err(refusal)
}

fn listed<R: CoefficientRing>(ring: &R, terms: Vec<R::Elem>) -> Result<Sequence<R>, Cause> {
    Sequence::new(Recurrence::from_signature_elems(ring, Vec::new())?, terms)
}

fn refusal(cause: Cause) -> Error {
    match cause {
        Cause::Unsupported { .. } => Error::unmet(cause).advise("leave --algorithm out"),
        other => other.into(),
    }
}
