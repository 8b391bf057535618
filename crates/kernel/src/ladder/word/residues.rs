//! Residues modulo a word, as the packed arithmetic of the schoolbook ladders.

use crate::integer::Run;
use crate::ladder::schoolbook::Packed;
use crate::word::WordModulus;

/// Values below the modulus. Unless it `CARRIES`, a sum of their products fits two words.
pub(super) struct Residues<const CARRIES: bool>(WordModulus);

impl Residues<true> {
    pub(super) fn new(modulus: WordModulus) -> Self {
        Self(modulus)
    }
}

impl Residues<false> {
    /// `None` unless a sum of so many `products` fits two words.
    pub(super) fn without_carries(modulus: WordModulus, products: usize) -> Option<Self> {
        (modulus.get() - 1).pow(2).checked_mul(products as u128).map(|_| Self(modulus))
    }
}

impl<const CARRIES: bool> Packed for Residues<CARRIES> {
    #[inline(always)]
    fn stride(&self) -> usize {
        1
    }

    #[inline(always)]
    fn scale(&mut self, out: &mut [u64], factor: i64, a: &[u64]) {
        let signed = if factor < 0 { self.0.sub(0, a[0]) } else { a[0] };
        out[0] = if factor % 2 == 0 { self.0.add(signed, signed) } else { signed };
    }

    #[inline(always)]
    fn dots<'a>(&mut self, out: &mut [u64], runs: impl Fn(usize) -> [Run<'a>; 3]) {
        let modulus = self.0;
        for (i, out) in out.iter_mut().enumerate() {
            let ([first, single, last], mut sum, mut carries) = (runs(i), 0_u128, 0_u64);
            let mut add = |(&a, &b): (&u64, &u64)| {
                let carried;
                (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
                carries += u64::from(CARRIES && carried);
            };
            single[0].first().zip(single[1].first()).into_iter().for_each(&mut add);
            first[0].iter().zip(first[1]).for_each(&mut add);
            last[0].iter().zip(last[1]).for_each(&mut add);
            let high = match u128::from(carries) << 64 | sum >> 64 {
                high if CARRIES => modulus.reduce_short(high),
                high if high < modulus.get() => high as u64,
                high => modulus.reduce(high as u64),
            };
            *out = modulus.append(high, sum as u64);
        }
    }
}
