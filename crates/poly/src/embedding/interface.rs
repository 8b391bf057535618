use std::fmt::Debug;

use crate::ntt::{Digits, Transform};

/// A transform, with the way to it from elements `E` and back.
// Nominally public, as part of a hidden method of `CoefficientRing`. It cannot be named outside.
#[allow(private_interfaces, unreachable_pub)]
pub trait Embedding<E>: Debug + Send + Sync {
    fn transform(&self) -> &Transform;

    /// Fills one row for each prime, as [`Transform::evaluate`] asks.
    fn encode(&self, coefficients: &[E], rows: &mut [u32], stride: usize);

    /// Appends the elements that have these digits.
    fn decode(&self, digits: Digits<'_>, out: &mut Vec<E>);
}
