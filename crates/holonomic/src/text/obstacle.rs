//! Why a text is no holonomic sequence, and the limits past which none is made.

/// The most components of a state.
pub(super) const MAX_DIMENSION: usize = 64;

/// The highest degree of a coefficient.
pub(super) const MAX_DEGREE: usize = 256;

/// The most bits of a number in a coefficient.
pub(super) const MAX_BITS: usize = 1 << 18;

/// The most terms of a rule or a sum that may come before the starting state.
pub(super) const MAX_LEAD: usize = 1 << 12;

pub(super) type Result<T> = std::result::Result<T, Obstacle>;

/// The property of a text that keeps it from having a rule with rational functions of the index as
/// its coefficients, as far as its structure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// As in a(n−1)².
    #[error("the rule is not linear in its own terms")]
    Nonlinear,
    /// As in a(2n) in the rule of a.
    #[error("a subscript is not the index plus a constant")]
    Subscript,
    /// As in 2ⁿ·a(n−1).
    #[error("a coefficient is not a rational function of the index")]
    Coefficient,
    /// As in nⁿ and 2^(n²).
    #[error("a power has a base that varies, or an exponent that is not linear in the index")]
    Exponent,
    /// As in 1/(2ⁿ + 1).
    #[error("a divisor is not a product of polynomials, powers and factorials")]
    Divisor,
    /// As in (n²)! and gcd(n, a(n−1)).
    #[error("a function or a case has no linear recurrence")]
    Function,
    /// As in the sum of binomial(n, k)³.
    #[error("a summand does not split into parts in its own variable and parts in the index")]
    Summand,
    /// As in the product of the k!.
    #[error("the factors of a product are not a rational function of its variable")]
    Factor,
    /// The rules need a term in order to define it.
    #[error("the rules use each other at one index")]
    Circle,
    /// A term that the starting state needs has no value.
    #[error("one of its first terms has no value")]
    Value,
    /// Some values are no numbers, but elements of a finite ring.
    #[error("some of its values are known only in the ring")]
    Residues,
    /// A limit on the order, the degree or the work.
    #[error("its recurrence is too large to derive")]
    Size,
}

/// A count that is at most `limit` in size.
pub(super) fn small(count: &linrec::Integer, limit: usize) -> Result<i32> {
    let fits = |count: &i32| count.unsigned_abs() as usize <= limit;
    i32::try_from(count).ok().filter(fits).ok_or(Obstacle::Size)
}
