//! What every kind of sequence answers.

use std::fmt::Debug;
use std::sync::Arc;

use linrec::text::LazySequence;
use linrec::{Decimal, Integer, Options, ResidueRing};

use super::{AnyRules, Varying};
use crate::ring::{GeneralRing, PerRing};
use crate::{AnyRing, Element, Elements, Error, Outline, Run};

pub(crate) type Constant = PerRing<LazySequence<ResidueRing>, LazySequence<GeneralRing>>;

/// Decimals that are computed as they are taken, and end after an error.
pub(crate) type Decimals = Box<dyn Iterator<Item = Result<Decimal, Error>> + Send + Sync>;

/// The decimals of each block in turn, with an error in the place of a block that failed.
pub(super) fn decimals_of_blocks<E: Into<Error>>(
    blocks: impl Iterator<Item = Result<Vec<Decimal>, E>> + Send + Sync + 'static,
) -> Decimals {
    Box::new(blocks.flat_map(|block| match block {
        Ok(decimals) => decimals.into_iter().map(Ok).collect(),
        Err(error) => vec![Err(error.into())],
    }))
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// It has a recurrence with constant coefficients, and so answers every question.
    Constant(Constant),
    Other(Arc<dyn Nonconstant>),
}

/// A sequence that has no recurrence with constant coefficients, as far as its text shows. The
/// questions are those of [`AnySequence`](crate::AnySequence), which has checked their ranges, and asks
/// for digits only in exact arithmetic.
pub(crate) trait Nonconstant: Debug + Send + Sync {
    fn ring(&self) -> &AnyRing;

    fn offset(&self) -> &Integer;

    /// The property of the rule that stands in the way, such as "a coefficient depends on the index".
    fn obstacle(&self) -> String;

    /// The rules of its text, from which other sequences are made.
    fn rules(&self) -> Option<&AnyRules>;

    /// Itself, if its coefficients are rational functions of the index.
    fn varying(&self) -> Option<&Varying> {
        None
    }

    fn outline(&self) -> Outline;

    fn terms_at(&self, indices: &[Integer], options: &Options) -> Result<Elements, Error>;

    fn terms(&self, from: Integer, count: Option<u64>, options: &Options) -> Result<Run, Error>;

    fn sum(&self, from: Integer, to: Integer, options: &Options) -> Result<Element, Error>;

    fn terms_digits(
        &self,
        from: Integer,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Decimals, Error>;

    fn sum_digits(
        &self,
        from: Integer,
        to: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error>;
}
