//! Lazy modular arithmetic on vectors.

use linrec_ff::lanes::{Lanes, Simd};
use linrec_ff::with_lanes;

/// A multiplier w < m with Shoup's quotient ⌊w·2^32 / m⌋, as scalars or as vectors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor<T> {
    pub(super) value: T,
    pub(super) quotient: T,
}

impl Factor<u32> {
    pub(crate) fn new(value: u32, modulus: u32) -> Self {
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(modulus)) as u32 }
    }
}

/// A modulus m < 2^31 in every lane. The methods that mention 4m need m < 2^30.
#[derive(Clone, Copy)]
pub(super) struct Modular<L: Lanes> {
    pub(super) lanes: L,
    modulus: L::Vector,
    twice: L::Vector,
}

impl<L: Lanes> Modular<L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: u32) -> Self {
        Self { lanes, modulus: lanes.splat(modulus), twice: lanes.splat(2 * modulus) }
    }

    #[inline(always)]
    pub(super) fn splat(self, factor: Factor<u32>) -> Factor<L::Vector> {
        Factor {
            value: self.lanes.splat(factor.value),
            quotient: self.lanes.splat(factor.quotient),
        }
    }

    /// From below 4m to below 2m.
    #[inline(always)]
    pub(super) fn fold(self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.twice))
    }

    /// From below 2m to below m.
    #[inline(always)]
    pub(super) fn canonical(self, a: L::Vector) -> L::Vector {
        self.lanes.min(a, self.lanes.sub(a, self.modulus))
    }

    /// a + b, from below 2m to below 4m.
    #[inline(always)]
    pub(super) fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.add(a, b)
    }

    /// a − b, from below 2m to below 4m.
    #[inline(always)]
    pub(super) fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.add(a, self.twice), b)
    }

    /// a·w, from any lanes to below 2m: the estimated quotient falls short by at most 1.
    #[inline(always)]
    pub(super) fn mul(self, a: L::Vector, w: Factor<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        let quotient = lanes.mul_high(a, w.quotient);
        lanes.sub(lanes.mul_low(a, w.value), lanes.mul_low(quotient, self.modulus))
    }

    /// −a, from below 2m to at most 2m.
    #[inline(always)]
    pub(super) fn neg(self, a: L::Vector) -> L::Vector {
        self.lanes.sub(self.twice, a)
    }

    /// Montgomery's reduction t / 2^32 of the wide values of the even and the odd lanes, given
    /// 1/m mod 2^32. From below k·m·2^32 to below (k + 1)·m.
    #[inline(always)]
    pub(super) fn montgomery(self, [even, odd]: [L::Vector; 2], inverse: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        // Each multiple of m has the low half of its value, so the high halves subtract alone.
        let even = lanes.sub(even, lanes.mul_wide(lanes.mul_wide(even, inverse), self.modulus));
        let odd = lanes.sub(odd, lanes.mul_wide(lanes.mul_wide(odd, inverse), self.modulus));
        lanes.add(lanes.high_halves(even, odd), self.modulus)
    }

    /// (a + wb, a − wb), from below 4m to below 4m.
    #[inline(always)]
    pub(super) fn spread(self, a: L::Vector, b: L::Vector, w: Factor<L::Vector>) -> [L::Vector; 2] {
        let (a, wb) = (self.fold(a), self.mul(b, w));
        [self.add(a, wb), self.sub(a, wb)]
    }

    /// (a + b, w(a − b)), from below 2m to below 2m: the transpose of [`spread`](Self::spread).
    #[inline(always)]
    pub(super) fn gather(self, a: L::Vector, b: L::Vector, w: Factor<L::Vector>) -> [L::Vector; 2] {
        [self.fold(self.add(a, b)), self.mul(self.sub(a, b), w)]
    }
}

/// outᵢ = Σⱼ weightsⱼ·rowsⱼ,ᵢ modulo m < 2^31, fully reduced. Row j starts at j·stride, and the
/// length of `out` is a multiple of 16.
pub(crate) fn combine_rows(
    simd: Simd,
    modulus: u32,
    rows: &[u32],
    stride: usize,
    weights: &[Factor<u32>],
    out: &mut [u32],
) {
    #[inline(always)]
    fn add_row<L: Lanes>(modular: Modular<L>, out: &mut [u32], row: &[u32], weight: Factor<u32>) {
        let (lanes, weight) = (modular.lanes, modular.splat(weight));
        for (out, row) in out.chunks_exact_mut(L::WIDTH).zip(row.chunks_exact(L::WIDTH)) {
            let term = modular.canonical(modular.mul(lanes.load(row), weight));
            lanes.store(out, modular.canonical(lanes.add(lanes.load(out), term)));
        }
    }
    out.fill(0);
    with_lanes!(simd, |lanes| for (j, &weight) in weights.iter().enumerate() {
        add_row(Modular::new(lanes, modulus), out, &rows[j * stride..], weight);
    });
}
