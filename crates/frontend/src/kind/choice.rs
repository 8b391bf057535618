//! Which kind some rules become.

use std::sync::Arc;

use linrec::text::{LazySequence, Rules, TextError, TextErrorKind};
use linrec::{CoefficientRing, ResidueRing};
use linrec_holonomic::Holonomic;

use super::stepped::Stepped;
use super::{Kind, Varying};
use crate::AnySequence;
use crate::ring::{GeneralRing, PerRing, in_ring, map_ring};

pub(crate) type AnyRules = PerRing<Rules<ResidueRing>, Rules<GeneralRing>>;

/// Whether a text that has no constant coefficients may still define a sequence.
pub(crate) fn is_of_other_kind(error: &TextError) -> bool {
    error.kind() == TextErrorKind::Unsupported
}

/// What a text gives in one ring.
pub(crate) enum Reading<R: CoefficientRing> {
    Constant(LazySequence<R>),
    Rules(Rules<R>),
}

impl<R: CoefficientRing> Reading<R> {
    /// The `constant` sequence, or else the `rules` if the text may be of another kind.
    pub(crate) fn first_of(
        constant: Result<LazySequence<R>, TextError>,
        rules: impl FnOnce() -> Result<Rules<R>, TextError>,
    ) -> Result<Self, TextError> {
        match constant {
            Err(error) if is_of_other_kind(&error) => rules().map(Self::Rules),
            constant => constant.map(Self::Constant),
        }
    }
}

impl AnySequence {
    pub(crate) fn of_reading(reading: PerRing<Reading<ResidueRing>, Reading<GeneralRing>>) -> Self {
        match reading {
            PerRing::Word(Reading::Constant(sequence)) => {
                Self(Kind::Constant(PerRing::Word(sequence)))
            }
            PerRing::General(Reading::Constant(sequence)) => {
                Self(Kind::Constant(PerRing::General(sequence)))
            }
            PerRing::Word(Reading::Rules(rules)) => Self::of_rules(PerRing::Word(rules)),
            PerRing::General(Reading::Rules(rules)) => Self::of_rules(PerRing::General(rules)),
        }
    }

    /// The first kind that fits.
    pub(crate) fn of_rules(rules: AnyRules) -> Self {
        let constant = || Some(map_ring!(&rules, rules => rules.constant()?));
        if let Some(constant) = constant() {
            return Self(Kind::Constant(constant));
        }
        Self(Kind::Other(match in_ring!(&rules, rules => Holonomic::from_rules(rules)) {
            Ok(sequence) => Arc::new(Varying::new(sequence, Stepped::new(rules, None))),
            Err(obstacle) => Arc::new(Stepped::new(rules, Some(obstacle))),
        }))
    }
}
