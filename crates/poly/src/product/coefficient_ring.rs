use linrec_ff::Ring;
use linrec_kernel::embedding::Embedding;
use linrec_kernel::ladder::{HalvingLadder, SquaringLadder};
use linrec_kernel::word::WordModulus;

use crate::product::{ProductProfile, karatsuba};

/// A ring that polynomials can have their coefficients in.
///
/// For a ring of your own, `impl CoefficientRing for MyRing {}` is enough. Override
/// [`convolve`](Self::convolve) if it has a faster product than Karatsuba's. The other methods
/// choose kernels, and check nothing: a ring that wraps another forwards them to keep its speed.
pub trait CoefficientRing: Ring {
    /// The `a.len() + b.len() − 1` coefficients of the product of two non-empty slices.
    ///
    /// Call [`multiply`](crate::multiply) instead, which also knows about transforms.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        karatsuba(self, a, b)
    }

    /// Where products change algorithm, and what they cost.
    fn product_profile(&self) -> ProductProfile {
        ProductProfile::GENERIC
    }

    /// A transform for sums of two products of at least `len` coefficients, if the ring has one.
    fn embedding(&self, _len: usize) -> Option<Embedding<Self::Elem>> {
        None
    }

    /// The modulus and the same elements as words, if the ring's elements are residues in words. A kernel
    /// can then be compiled once for all such rings.
    fn as_words<'a>(&self, _elems: &'a [Self::Elem]) -> Option<(WordModulus, &'a [u64])> {
        None
    }

    /// The same for elements that a kernel changes.
    fn as_words_mut<'a>(&self, _elems: &'a mut [Self::Elem]) -> Option<&'a mut [u64]> {
        None
    }

    /// The ring's own way to x^D mod P, if it has one that beats products of whole polynomials. It is for
    /// a D of `bits` and for the monic `p` in normal form, or without `p` for any P of this `degree` > 0.
    fn squaring_ladder(
        &self,
        _degree: usize,
        _p: Option<&[Self::Elem]>,
        _bits: usize,
    ) -> Option<SquaringLadder<'_, Self::Elem>> {
        None
    }

    /// The ring's own form of Bostan and Mori's method, if it has one that beats products of whole
    /// polynomials at this `degree` > 0. It is for an index of `bits`.
    fn halving_ladder(
        &self,
        _degree: usize,
        _bits: usize,
    ) -> Option<HalvingLadder<'_, Self::Elem>> {
        None
    }
}
