//! The big-number types of the public interface.

/// A signed integer of any size. Every primitive integer converts with `into()`.
pub type Integer = dashu_int::IBig;

/// A non-negative integer of any size.
pub type Natural = dashu_int::UBig;

/// A fraction in lowest terms.
// Not dashu's own: that cannot be built from coprime parts without a quadratic gcd.
pub type Rational = num_rational::Ratio<Integer>;
