//! Lazy modular arithmetic on vectors.

use crate::simd::Lanes;

/// A multiplier w < m with Shoup's quotient ⌊w·2^32 / m⌋, as scalars or as vectors.
#[derive(Clone, Copy, Debug)]
pub struct Shoup<T> {
    /// w.
    pub value: T,
    /// Its quotient.
    pub quotient: T,
}

impl Shoup<u32> {
    /// Prepares `value`, which is below `modulus`.
    pub fn new(value: u32, modulus: u32) -> Self {
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(modulus)) as u32 }
    }
}

/// A modulus m < 2^31 in every lane. The methods that mention 4m need m < 2^30.
#[derive(Clone, Copy, Debug)]
pub struct Modular<L: Lanes> {
    /// The instructions.
    pub lanes: L,
    modulus: L::Vector,
    twice: L::Vector,
}

impl<L: Lanes> Modular<L> {
    /// Spreads `modulus` across the lanes.
    #[inline(always)]
    pub fn new(lanes: L, modulus: u32) -> Self {
        Self { lanes, modulus: lanes.splat(modulus), twice: lanes.splat(2 * modulus) }
    }

    /// `factor` in every lane.
    #[inline(always)]
    pub fn splat(self, factor: Shoup<u32>) -> Shoup<L::Vector> {
        Shoup { value: self.lanes.splat(factor.value), quotient: self.lanes.splat(factor.quotient) }
    }

    /// From below 4m to below 2m.
    #[inline(always)]
    pub fn fold(self, a: L::Vector) -> L::Vector {
        self.lanes.sub_if_fits(a, self.twice)
    }

    /// From below 2m to below m.
    #[inline(always)]
    pub fn canonical(self, a: L::Vector) -> L::Vector {
        self.lanes.sub_if_fits(a, self.modulus)
    }

    /// a + b, from below 2m to below 4m.
    #[inline(always)]
    pub fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.add(a, b)
    }

    /// a − b, from below 2m to below 4m.
    #[inline(always)]
    pub fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.add(a, self.twice), b)
    }

    /// a·w, from any lanes to below 2m: the estimated quotient falls short by at most 1.
    #[inline(always)]
    pub fn mul(self, a: L::Vector, w: Shoup<L::Vector>) -> L::Vector {
        self.lanes.mul_shoup([a], [w], self.modulus)[0]
    }

    /// −a, from below 2m to at most 2m.
    #[inline(always)]
    pub fn neg(self, a: L::Vector) -> L::Vector {
        self.lanes.sub(self.twice, a)
    }

    /// Montgomery's reduction t / 2^32 of the wide values of the even and the odd lanes, given
    /// 1/m mod 2^32. From below k·m·2^32 to below (k + 1)·m.
    #[inline(always)]
    pub fn montgomery(self, [even, odd]: [L::Vector; 2], inverse: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        // Each multiple of m has the low half of its value, so the high halves subtract alone.
        let even = lanes.sub(even, lanes.mul_wide(lanes.mul_wide(even, inverse), self.modulus));
        let odd = lanes.sub(odd, lanes.mul_wide(lanes.mul_wide(odd, inverse), self.modulus));
        lanes.add(lanes.high_halves(even, odd), self.modulus)
    }

    /// (a + wb, a − wb) for each pair, from below 4m to below 4m.
    #[inline(always)]
    pub fn spread<const N: usize>(
        self,
        pairs: [[L::Vector; 2]; N],
        w: [Shoup<L::Vector>; N],
    ) -> [[L::Vector; 2]; N] {
        let wb = self.lanes.mul_shoup(
            each(
                #[inline(always)]
                |i| pairs[i][1],
            ),
            w,
            self.modulus,
        );
        let a: [_; N] = each(
            #[inline(always)]
            |i| self.fold(pairs[i][0]),
        );
        each(
            #[inline(always)]
            |i| [self.add(a[i], wb[i]), self.sub(a[i], wb[i])],
        )
    }

    /// (a + b, w(a − b)) for each pair, from below 2m to below 2m: the transpose of
    /// [`spread`](Self::spread).
    #[inline(always)]
    pub fn gather<const N: usize>(
        self,
        pairs: [[L::Vector; 2]; N],
        w: [Shoup<L::Vector>; N],
    ) -> [[L::Vector; 2]; N] {
        let products = self.lanes.mul_shoup(
            each(
                #[inline(always)]
                |i| self.sub(pairs[i][0], pairs[i][1]),
            ),
            w,
            self.modulus,
        );
        each(
            #[inline(always)]
            |i| [self.fold(self.add(pairs[i][0], pairs[i][1])), products[i]],
        )
    }

    /// (ua + vb, ua − vb), from any lanes to below 4m.
    #[inline(always)]
    pub fn spread_scaled(self, pair: [L::Vector; 2], by: [Shoup<L::Vector>; 2]) -> [L::Vector; 2] {
        let [a, b] = self.lanes.mul_shoup(pair, by, self.modulus);
        [self.add(a, b), self.sub(a, b)]
    }

    /// (u(a + b), v(a − b)), from below 2m to below 2m: the transpose of
    /// [`spread_scaled`](Self::spread_scaled).
    #[inline(always)]
    pub fn gather_scaled(
        self,
        [a, b]: [L::Vector; 2],
        by: [Shoup<L::Vector>; 2],
    ) -> [L::Vector; 2] {
        self.lanes.mul_shoup([self.add(a, b), self.sub(a, b)], by, self.modulus)
    }
}

/// `array::from_fn` for N ≥ 1, but sure to be inlined into the caller's instruction set.
#[inline(always)]
pub fn each<T: Copy, const N: usize>(make: impl Fn(usize) -> T) -> [T; N] {
    let mut items = [make(0); N];
    let mut i = 1;
    // Not an iterator, which each of the many copies would have to optimise away.
    while i < N {
        items[i] = make(i);
        i += 1;
    }
    items
}
