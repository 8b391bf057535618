//! The portable lanes on x86-64, where every processor has SSE2. Given arrays, the compiler would fall
//! back on scalars for want of a 32-bit product and an unsigned minimum.

use std::arch::asm;
use std::arch::x86_64::*;

use bytemuck::cast;

use crate::simd::portable::Portable;
use crate::simd::{Lanes, Shoup, each};

/// Calls an intrinsic that touches no memory.
macro_rules! sse2 {
    ($call:expr) => {{
        // SAFETY: SSE2 is part of x86-64.
        unsafe { $call }
    }};
}

/// The low halves of the wide values of the even and of the odd lanes, back in order.
#[inline(always)]
fn low_halves(even: __m128i, odd: __m128i) -> __m128i {
    sse2!(_mm_shuffle_epi32(cast(_mm_shuffle_ps(cast(even), cast(odd), 0x88)), 0xd8))
}

impl Lanes for Portable {
    const WIDTH: usize = 4;
    type Vector = __m128i;

    #[inline]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m128i {
        sse2!(_mm_set1_epi32(value as i32))
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u32]) -> __m128i {
        match *pattern {
            [a, b] => sse2!(_mm_set1_epi64x(cast([a, b]))),
            _ => self.load(pattern),
        }
    }

    #[inline(always)]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        sse2!(_mm_add_epi32(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m128i, b: __m128i) -> __m128i {
        sse2!(_mm_sub_epi32(a, b))
    }

    #[inline(always)]
    fn min(self, a: __m128i, b: __m128i) -> __m128i {
        let (sign, excess) = (self.splat(1 << 31), self.sub(a, b));
        self.sub(
            a,
            sse2!(_mm_and_si128(excess, _mm_cmpgt_epi32(self.add(a, sign), self.add(b, sign)))),
        )
    }

    #[inline(always)]
    fn sub_if_fits(self, a: __m128i, m: __m128i) -> __m128i {
        let less = self.sub(a, m);
        self.add(less, sse2!(_mm_and_si128(_mm_srai_epi32(less, 31), m)))
    }

    #[inline(always)]
    fn mul_low(self, a: __m128i, b: __m128i) -> __m128i {
        let [even, odd] = self.mul_all_wide(a, b);
        low_halves(even, odd)
    }

    /// On wide values throughout, so that the lanes are put back in order only once.
    #[inline(always)]
    fn mul_shoup<const N: usize>(
        self,
        a: [__m128i; N],
        w: [Shoup<__m128i>; N],
        m: __m128i,
    ) -> [__m128i; N] {
        each(
            #[inline(always)]
            |i| {
                let (quotients, products) =
                    (self.mul_all_wide(a[i], w[i].quotient), self.mul_all_wide(a[i], w[i].value));
                let even = self.sub(products[0], self.mul_wide(self.odd_lanes(quotients[0]), m));
                low_halves(
                    even,
                    self.sub(products[1], self.mul_wide(self.odd_lanes(quotients[1]), m)),
                )
            },
        )
    }

    #[inline(always)]
    fn odd_lanes(self, a: __m128i) -> __m128i {
        sse2!(_mm_shuffle_epi32(a, 0xf5))
    }

    #[inline(always)]
    fn high_halves(self, even: __m128i, odd: __m128i) -> __m128i {
        sse2!(_mm_shuffle_epi32(cast(_mm_shuffle_ps(cast(even), cast(odd), 0xdd)), 0xd8))
    }

    /// `pmuludq`, pinned for the same reason as on the wider lanes.
    #[inline(always)]
    fn mul_wide(self, mut a: __m128i, b: __m128i) -> __m128i {
        sse2!(
            asm!("pmuludq {}, {}", inout(xmm_reg) a, in(xmm_reg) b, options(pure, nomem, nostack, preserves_flags))
        );
        a
    }

    #[inline(always)]
    fn add_wide(self, a: __m128i, b: __m128i) -> __m128i {
        sse2!(_mm_add_epi64(a, b))
    }

    #[inline(always)]
    fn interleave(self, a: __m128i, b: __m128i) -> [__m128i; 2] {
        sse2!([_mm_unpacklo_epi32(a, b), _mm_unpackhi_epi32(a, b)])
    }

    #[inline(always)]
    fn deinterleave(self, a: __m128i, b: __m128i) -> [__m128i; 2] {
        sse2!([
            cast(_mm_shuffle_ps(cast(a), cast(b), 0x88)),
            cast(_mm_shuffle_ps(cast(a), cast(b), 0xdd))
        ])
    }
}
