use std::fmt::Debug;

use crate::ntt::{Basis, Digits, Factor, Transform};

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

/// The basis for sums of two products of `len` coefficients, each at most 2^bits in size.
pub(crate) fn product_basis(bits: f64, len: usize) -> Option<&'static Basis> {
    Basis::for_bits(2.0 * bits + ((2 * len.max(64).next_power_of_two()) as f64).log2())
}

/// For each prime, the powers of 2^32 that weigh the limbs of a number.
pub(crate) fn limb_weights(basis: &Basis, limbs: usize) -> Vec<Factor<u32>> {
    let weights = basis.primes().iter().flat_map(|&prime| {
        let powers = std::iter::successors(Some(1), move |&w| Some(prime.mul(w, prime.radix())));
        powers.take(limbs).map(move |power| prime.factor(power))
    });
    weights.collect()
}
