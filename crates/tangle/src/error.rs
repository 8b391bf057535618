use linrec_poly::ff;

/// Why a context could not be made, or an operation in it has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An operation on polynomials has no result: the rings differ, say, or are not fields.
    #[error(transparent)]
    Poly(#[from] linrec_poly::Error),
    /// A linear map could not be made or applied: a form has the wrong length, say.
    #[error(transparent)]
    Map(linrec_transpose::Error),
    /// Q is constant.
    #[error("the base polynomial must not be constant")]
    ConstantBase,
    /// Q shares a factor with its derivative.
    #[error("the base polynomial must be squarefree")]
    NotSquarefree,
    /// m = 0.
    #[error("the multiplicity must be at least 1")]
    ZeroMultiplicity,
    /// Not even one element of the algebra can be allocated.
    #[error("the degree times the multiplicity is too large for memory")]
    TooLarge,
    /// Elements for different pairs (Q, m), or a list that has not one for each part.
    #[error("the elements belong to different algebras")]
    AlgebraMismatch,
    /// An element that vanishes at a root of Q has no inverse.
    #[error("the element is not invertible")]
    NotInvertible,
    /// More than m coefficients for an element.
    #[error("expected at most {most} coefficients, but found {found}")]
    TooManyCoefficients {
        /// m.
        most: usize,
        /// The length of the list.
        found: usize,
    },
}

impl From<linrec_transpose::Error> for Error {
    fn from(error: linrec_transpose::Error) -> Self {
        match error {
            linrec_transpose::Error::Poly(error) => Self::Poly(error),
            linrec_transpose::Error::TooLarge => Self::TooLarge,
            error => Self::Map(error),
        }
    }
}

impl From<ff::Error> for Error {
    fn from(error: ff::Error) -> Self {
        Self::Poly(error.into())
    }
}
