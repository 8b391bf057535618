//! The portable lanes as arrays, which the compiler maps to whatever the target has.

use super::portable::Portable;
use super::{Lanes, Shoup, each};

type Vector = [u32; 4];

macro_rules! lanewise {
    ($i:ident => $lane:expr) => {
        [
            {
                let $i = 0;
                $lane
            },
            {
                let $i = 1;
                $lane
            },
            {
                let $i = 2;
                $lane
            },
            {
                let $i = 3;
                $lane
            },
        ]
    };
}

#[inline(always)]
fn wide(vector: Vector, pair: usize) -> u64 {
    u64::from(vector[2 * pair]) | u64::from(vector[2 * pair + 1]) << 32
}

#[inline(always)]
fn from_wide(low: u64, high: u64) -> Vector {
    [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32]
}

impl Lanes for Portable {
    const WIDTH: usize = 4;
    type Vector = Vector;

    #[inline]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline(always)]
    fn splat(self, value: u32) -> Vector {
        [value; 4]
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u32]) -> Vector {
        lanewise!(i => pattern[i % pattern.len()])
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        lanewise!(i => a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        lanewise!(i => a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn min(self, a: Vector, b: Vector) -> Vector {
        lanewise!(i => a[i].min(b[i]))
    }

    #[inline(always)]
    fn mul_low(self, a: Vector, b: Vector) -> Vector {
        lanewise!(i => a[i].wrapping_mul(b[i]))
    }

    #[inline(always)]
    fn mul_high(self, a: Vector, b: Vector) -> Vector {
        lanewise!(i => ((u64::from(a[i]) * u64::from(b[i])) >> 32) as u32)
    }

    /// By the sign of the difference, since not every target has an unsigned minimum.
    #[inline(always)]
    fn sub_if_fits(self, a: Vector, m: Vector) -> Vector {
        let less = self.sub(a, m);
        lanewise!(i => less[i].wrapping_add(m[i] & (less[i] as i32 >> 31) as u32))
    }

    #[inline(always)]
    fn mul_shoup<const N: usize>(
        self,
        a: [Vector; N],
        w: [Shoup<Vector>; N],
        m: Vector,
    ) -> [Vector; N] {
        each(
            #[inline(always)]
            |k| {
                let multiple = self.mul_low(self.mul_high(a[k], w[k].quotient), m);
                self.sub(self.mul_low(a[k], w[k].value), multiple)
            },
        )
    }

    #[inline(always)]
    fn odd_lanes(self, a: Vector) -> Vector {
        [a[1], a[1], a[3], a[3]]
    }

    #[inline(always)]
    fn high_halves(self, even: Vector, odd: Vector) -> Vector {
        [even[1], odd[1], even[3], odd[3]]
    }

    #[inline(always)]
    fn mul_wide(self, a: Vector, b: Vector) -> Vector {
        from_wide(u64::from(a[0]) * u64::from(b[0]), u64::from(a[2]) * u64::from(b[2]))
    }

    #[inline(always)]
    fn add_wide(self, a: Vector, b: Vector) -> Vector {
        from_wide(wide(a, 0).wrapping_add(wide(b, 0)), wide(a, 1).wrapping_add(wide(b, 1)))
    }

    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        [[a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]]]
    }

    #[inline(always)]
    fn deinterleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        [[a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]]]
    }

    // The defaults hold only where the low half of a word comes first in memory.
    #[inline(always)]
    fn load_wide(self, words: &[u64]) -> Vector {
        from_wide(words[0], words[1])
    }

    #[inline(always)]
    fn store_wide(self, words: &mut [u64], vector: Vector) {
        words[..2].copy_from_slice(&[wide(vector, 0), wide(vector, 1)]);
    }
}
