use dashu_int::IBig as Integer;

type Rational = num_rational::Ratio<Integer>;

/// Why a modulus, an element or an instruction set was refused.
// `linrec-ff` re-exports it as its own error. It is here because `InstructionSet` returns it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A modulus below 2.
    #[error("the modulus must be at least 2, but it is {0}")]
    ModulusTooSmall(Integer),
    /// A modulus above 2^64 for a ring whose elements are words.
    #[error("the modulus {0} does not fit a word; BigResidueRing takes any size")]
    ModulusTooLarge(Integer),
    /// A composite modulus for a prime field.
    #[error("{0} is not prime; ResidueRing takes a composite modulus")]
    NotPrime(u64),
    /// A fraction whose denominator has no inverse in the ring.
    #[error("the fraction {0} has no value here, because its denominator is not invertible")]
    UndefinedFraction(Rational),
    /// A value that belongs to another ring.
    #[error("the value belongs to a different ring")]
    ForeignElement,
    /// A division by zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A name that is not an instruction set.
    #[error("unknown instruction set {0:?}; expected portable, neon, avx2 or avx512")]
    UnknownInstructionSet(String),
}
