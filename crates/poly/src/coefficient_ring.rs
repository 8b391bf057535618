use std::sync::Arc;

use linrec_ff::{Ring, WordModulus};

use crate::embedding::Embedding;
use crate::karatsuba::karatsuba_down_to;
use crate::thresholds::ProductProfile;

/// A ring that polynomials can have their coefficients in.
///
/// For a ring of your own, `impl CoefficientRing for MyRing {}` is enough. Override
/// [`convolve`](Self::convolve) if it has a faster product than Karatsuba's.
pub trait CoefficientRing: Ring {
    /// The `a.len() + b.len() − 1` coefficients of the product of two non-empty slices.
    ///
    /// Call [`multiply`](crate::multiply) instead, which also knows about transforms.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        karatsuba_down_to(self.product_profile().schoolbook_below, self, a, b)
    }

    #[doc(hidden)]
    fn product_profile(&self) -> ProductProfile {
        ProductProfile::GENERIC
    }

    /// A transform for sums of two products of at least `len` coefficients.
    #[doc(hidden)]
    fn embedding(&self, _len: usize) -> Option<Arc<dyn Embedding<Self::Elem>>> {
        None
    }

    /// The modulus and the elements themselves, if they are words.
    #[doc(hidden)]
    fn as_words<'a>(&'a self, _elems: &'a [Self::Elem]) -> Option<(&'a WordModulus, &'a [u64])> {
        None
    }
}
