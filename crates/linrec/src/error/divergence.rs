use linrec_poly::{Natural, Rational};

/// Why a limit or an infinite sum does not exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Divergence {
    /// A root is outside the unit circle, or is repeated on it.
    #[error("the values are unbounded")]
    Unbounded,
    /// The values approach a cycle of this length.
    #[error("the values are periodic in the long run, with period {0}")]
    Periodic(Natural),
    /// A root that is no root of unity is on the unit circle.
    #[error("the values stay bounded, but oscillate for ever")]
    Oscillating,
    /// The terms of a sum have this limit, which is not 0.
    #[error("its terms tend to {0}, and not to 0")]
    TermsTendTo(Rational),
    /// The terms of a ratio are 0 from some index on.
    #[error("the terms are 0 from some index on")]
    Vanishing,
    /// No single root leads a ratio.
    #[error("it oscillates, since several roots share the largest absolute value")]
    TiedRoots,
}
