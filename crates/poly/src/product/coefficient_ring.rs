use linrec_ff::{Natural, Ring};
use linrec_kernel::embedding::Embedding;
use linrec_kernel::ladder::Ladder;
use linrec_kernel::word::WordModulus;
use linrec_kernel::{Report, Stopped};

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

    /// The time of a whole `ladder` on the ring's packed form, for a polynomial of this `degree`
    /// and an index of `bits`, if it has such a ladder.
    fn packed_time(&self, _ladder: Ladder, _degree: usize, _bits: usize) -> Option<f64> {
        None
    }

    /// [`packed_time`](Self::packed_time) for one monic polynomial in normal form, which may be an easy one.
    fn packed_time_for(&self, ladder: Ladder, p: &[Self::Elem], bits: usize) -> Option<f64> {
        self.packed_time(ladder, p.len() - 1, bits)
    }

    /// The d coefficients of x^exponent mod `p` by [`Ladder::Squaring`], if the ring has it in packed
    /// form. `p` is monic of degree d > 0, and in normal form.
    fn packed_power(
        &self,
        _p: &[Self::Elem],
        _exponent: &Natural,
        _report: Report<'_>,
    ) -> Option<Result<Vec<Self::Elem>, Stopped>> {
        None
    }

    /// The term at `index` of the sequence with the characteristic polynomial `p` and d `initial`
    /// terms by [`Ladder::Halving`], if the ring has it in packed form. `p` is monic of degree d > 0,
    /// and all is in normal form.
    fn packed_term(
        &self,
        _p: &[Self::Elem],
        _initial: &[Self::Elem],
        _index: &Natural,
        _report: Report<'_>,
    ) -> Option<Result<Self::Elem, Stopped>> {
        None
    }
}
