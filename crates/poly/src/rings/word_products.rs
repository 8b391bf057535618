//! Which transform a word modulus takes, and what its products cost.

use linrec_ff::{ResidueRing, Ring};
use linrec_kernel::embedding::Embedding;
use linrec_kernel::ntt::TransformPrime;
use linrec_kernel::{fourier, multiprime};

use crate::product::ProductProfile;

/// With more polyphase components than this, a prime's own roots lose to a set of primes that has more.
const MOST_COMPONENTS: usize = 8;

/// No set of primes has longer transforms than this.
const LONGEST_SET_TRANSFORM: usize = 1 << 23;

#[inline]
fn transform_prime(ring: &ResidueRing) -> Option<TransformPrime> {
    TransformPrime::new(ring.modulus()).filter(|_| ring.is_field())
}

#[inline]
pub(super) fn profile(ring: &ResidueRing) -> ProductProfile {
    match (ring.as_ref().narrow(), transform_prime(ring)) {
        (Some(2), _) => ProductProfile::BINARY,
        (_, Some(prime)) => ProductProfile {
            own_transform_len: prime.longest_transform(),
            ..ProductProfile::TRANSFORM_PRIME
        },
        (narrow, None) if fourier::takes(ring.as_ref()) => {
            ProductProfile::IN_LIMBS[narrow.map_or(2, |modulus| usize::from(modulus > 1 << 16))]
        }
        (Some(_), None) => ProductProfile::NARROW,
        (None, None) => ProductProfile::WIDE,
    }
}

/// The ring's own prime, if it has the roots for this length.
fn own_prime(ring: &ResidueRing, len: usize) -> Option<TransformPrime> {
    transform_prime(ring).filter(|prime| {
        let longest = prime.longest_transform();
        len <= MOST_COMPONENTS * longest || longest >= LONGEST_SET_TRANSFORM
    })
}

pub(super) fn embedding(ring: &ResidueRing, len: usize) -> Embedding<u64> {
    let modulus = *ring.as_ref();
    match own_prime(ring, len) {
        Some(prime) => multiprime::of_own_prime(modulus.simd(), prime, len),
        None => {
            fourier::of_words(modulus, len).unwrap_or_else(|| multiprime::of_words(modulus, len))
        }
    }
}
