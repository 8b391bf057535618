//! Weighted sums of rows of residues.

use crate::simd::{Lanes, Modular, Shoup, Simd};
use crate::with_lanes;

/// outᵢ = Σⱼ weightsⱼ·rowsⱼ,ᵢ modulo m < 2^31, fully reduced. Row j starts at j·stride, and the
/// length of `out` is a multiple of 16.
pub(crate) fn combine_rows(
    simd: Simd,
    modulus: u32,
    rows: &[u32],
    stride: usize,
    weights: &[Shoup<u32>],
    out: &mut [u32],
) {
    #[inline(always)]
    fn run<L: Lanes>(
        modular: Modular<L>,
        rows: &[u32],
        stride: usize,
        weights: &[Shoup<u32>],
        out: &mut [u32],
    ) {
        let (lanes, first) = (modular.lanes, modular.splat(weights[0]));
        for (i, out) in out.chunks_exact_mut(L::WIDTH).enumerate() {
            let mut sum = modular.canonical(modular.mul(lanes.load(&rows[i * L::WIDTH..]), first));
            for (j, &weight) in (1..).zip(&weights[1..]) {
                let term = modular
                    .mul(lanes.load(&rows[j * stride + i * L::WIDTH..]), modular.splat(weight));
                sum = modular.canonical(lanes.add(sum, modular.canonical(term)));
            }
            lanes.store(out, sum);
        }
    }
    with_lanes!(simd, |lanes| run(Modular::new(lanes, modulus), rows, stride, weights, out));
}
