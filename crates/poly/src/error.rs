/// Why an operation on polynomials has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A ring or a coefficient could not be made.
    #[error(transparent)]
    Ring(#[from] linrec_ff::Error),
    /// Operands over different rings.
    #[error("the polynomials have coefficients in different rings")]
    RingMismatch,
    /// The zero polynomial as a divisor, a modulus or something to factor.
    #[error("the polynomial must not be zero")]
    ZeroPolynomial,
    /// The operation divides by arbitrary coefficients.
    #[error("the coefficients must form a field")]
    NotAField,
    /// A divisor's leading coefficient is not a unit.
    #[error("the leading coefficient is not invertible")]
    LeadingNotInvertible,
    /// A series has no inverse.
    #[error("the constant term is not invertible")]
    ConstantNotInvertible,
    /// A division that should be exact leaves a remainder.
    #[error("the division leaves a remainder")]
    InexactDivision,
    /// A common factor where there must be none.
    #[error("the polynomials have a common factor")]
    NotCoprime,
    /// A list of another length than its moduli.
    #[error("expected {expected} values, one for each modulus, but found {found}")]
    WrongCount {
        /// The number of moduli.
        expected: usize,
        /// The length of the list.
        found: usize,
    },
    /// A polynomial that does not define an extension field.
    #[error("the polynomial is not irreducible, so it does not define a field")]
    Reducible,
    /// The operation needs [`Ring::cardinality`](linrec_ff::Ring::cardinality).
    #[error("the field must be finite and know its number of elements")]
    UnknownCardinality,
    /// A result of more coefficients than the memory can hold.
    #[error("a result of {0} coefficients does not fit in memory")]
    TooLong(usize),
    /// A [`Report`](linrec_kernel::Report) has asked to stop.
    #[error(transparent)]
    Stopped(#[from] linrec_kernel::Stopped),
}

/// An empty vector with room for `len` items, where the caller has chosen `len` freely.
pub(crate) fn room_for<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).map_err(|_| Error::TooLong(len))?;
    Ok(items)
}
