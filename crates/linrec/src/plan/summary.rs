use std::fmt;

use crate::options::Algorithm;

/// The method that a solver takes for one question, and why. It prints as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The method. It is never [`Algorithm::Auto`].
    pub algorithm: Algorithm,
    /// Why.
    pub reason: Reason,
    /// For an exact term, about how many decimal digits it has, with those of its denominator.
    pub digits: Option<u64>,
    /// About how many bytes the method needs, beside those of the sequence.
    pub memory: u64,
}

/// Why a [`Plan`] has its method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The caller forced it.
    Forced,
    /// The term is an initial one, or a few steps away.
    NearIndex,
    /// The job is over before repeated factors could be found.
    SmallJob,
    /// The methods for repeated factors need a field.
    NotAField,
    /// The probe gave up: the squarefree part has a higher degree than `budget`.
    #[non_exhaustive]
    ProbeGaveUp {
        /// The highest degree worth the search.
        budget: usize,
    },
    /// The squarefree decomposition is known, and the cost model has compared the methods on it.
    #[non_exhaustive]
    Compared {
        /// The order, without any transient.
        order: usize,
        /// The degree of the squarefree part.
        squarefree_degree: usize,
        /// The model's time for the lift, in percent of that for the best other method.
        lift_percent: u64,
    },
    /// An exact sequence that grows like a polynomial.
    SlowGrowth,
    /// An exact sequence that grows exponentially: it is found over the integers.
    FastGrowth,
    /// Many indices lie so close together that a walk passes through them.
    CloseIndices,
    /// Many indices share a part of the method's work: tables of powers of x for
    /// [`Algorithm::Fiduccia`], the denominators for [`Algorithm::BostanMori`], and the initial terms on
    /// the bivariate side for [`Algorithm::Tangle`].
    #[non_exhaustive]
    Shared {
        /// How many do.
        indices: usize,
        /// The model's time, in percent of that for as many single terms.
        percent: u64,
    },
}

impl Plan {
    pub(crate) fn new(algorithm: Algorithm, reason: Reason) -> Self {
        Self { algorithm, reason, digits: None, memory: 0 }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, because {}", self.algorithm, self.reason)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Forced => write!(f, "it was asked for"),
            Self::NearIndex => write!(f, "the index is near the initial terms"),
            Self::SmallJob => write!(f, "the job is too small to look for repeated factors"),
            Self::NotAField => write!(f, "the ring is not a field, so no method may divide"),
            Self::ProbeGaveUp { budget } => {
                write!(
                    f,
                    "the squarefree part has degree above {budget}, and a longer search would not pay"
                )
            }
            Self::Compared { order, squarefree_degree, lift_percent } => write!(
                f,
                "the squarefree part has degree {squarefree_degree} of {order}, so the lift should take \
                 {lift_percent}% of the time of the best general method"
            ),
            Self::CloseIndices => write!(f, "the indices lie close together"),
            Self::Shared { indices, percent } => write!(
                f,
                "{indices} indices share its work, and should take {percent}% of the time of single terms"
            ),
            Self::SlowGrowth => {
                write!(f, "the terms grow like a polynomial, so the numbers stay short")
            }
            Self::FastGrowth => write!(
                f,
                "the terms grow exponentially, and over the integers its cost follows their size"
            ),
        }
    }
}
