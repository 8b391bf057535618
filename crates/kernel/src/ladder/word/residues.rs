//! Three forms of residues modulo a word, for ladders whose steps are short dot products.

use crate::word::{WordModulus, inverse_of_odd};

pub(super) trait Residues: Copy {
    fn modulus(&self) -> &WordModulus;

    /// A residue times what [`dot`](Self::dot) divides by.
    #[inline(always)]
    fn scaled(self, a: u64) -> u64 {
        a
    }

    fn neg(self, a: u64) -> u64;

    /// Twice a residue, as an operand that counts for two products.
    #[inline(always)]
    fn double(self, a: u64) -> u64 {
        2 * a
    }

    /// Σ aᵢ·bᵢ, and the product of `last`.
    fn dot(self, a: &[u64], b: &[u64], last: [u64; 2]) -> u64;
}

/// Values below m, for any m.
#[derive(Clone, Copy)]
pub(super) struct Reduced<'a>(pub(super) &'a WordModulus);

impl Residues for Reduced<'_> {
    fn modulus(&self) -> &WordModulus {
        self.0
    }

    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        self.0.sub(0, a)
    }

    #[inline(always)]
    fn double(self, a: u64) -> u64 {
        self.0.add(a, a)
    }

    #[inline(always)]
    fn dot(self, a: &[u64], b: &[u64], [x, y]: [u64; 2]) -> u64 {
        let (mut sum, mut carries) = (u128::from(x) * u128::from(y), 0);
        for (&a, &b) in a.iter().zip(b) {
            let carried;
            (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u128::from(carried);
        }
        let high = match carries << 64 | sum >> 64 {
            high if high < self.0.get() => high as u64,
            high => self.0.reduce_short(high),
        };
        self.0.reduce_short(u128::from(high) << 64 | u128::from(sum as u64))
    }
}

/// Values up to 2m < 2^31, of which four products fit a word. A step is one long chain, which this
/// shortens.
#[derive(Clone, Copy)]
pub(super) struct Lazy<'a>(pub(super) &'a WordModulus);

impl Residues for Lazy<'_> {
    fn modulus(&self) -> &WordModulus {
        self.0
    }

    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        2 * self.0.get() as u64 - a
    }

    #[inline(always)]
    fn dot(self, a: &[u64], b: &[u64], [x, y]: [u64; 2]) -> u64 {
        self.0.reduce_lazily(a.iter().zip(b).fold(x * y, |sum, (a, b)| sum + a * b))
    }
}

/// Values up to an odd m, whose sums of products fit two words and are divided by 2^64.
#[derive(Clone, Copy)]
pub(super) struct Montgomery<'a> {
    modulus: &'a WordModulus,
    /// 1/m mod 2^64.
    inverse: u64,
    /// Whether the high word of a sum is always below m.
    is_roomy: bool,
}

impl<'a> Montgomery<'a> {
    /// For sums of `terms` products, which are at least two.
    pub(super) fn new(modulus: &'a WordModulus, terms: usize) -> Option<Self> {
        let m = u64::try_from(modulus.get()).ok().filter(|&m| m % 2 == 1 && m < 1 << 63)?;
        u128::from(m).pow(2).checked_mul(terms as u128)?;
        let inverse = inverse_of_odd(m);
        Some(Self { modulus, inverse, is_roomy: m.checked_mul(terms as u64).is_some() })
    }
}

impl Residues for Montgomery<'_> {
    fn modulus(&self) -> &WordModulus {
        self.modulus
    }

    #[inline(always)]
    fn scaled(self, a: u64) -> u64 {
        self.modulus.reduce_short(u128::from(a) << 64)
    }

    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        self.modulus.get() as u64 - a
    }

    #[inline(always)]
    fn dot(self, a: &[u64], b: &[u64], [x, y]: [u64; 2]) -> u64 {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let sum = a.iter().zip(b).fold(product(x, y), |sum, (&a, &b)| sum + product(a, b));
        let (high, multiple) = ((sum >> 64) as u64, (sum as u64).wrapping_mul(self.inverse));
        let high = if self.is_roomy { high } else { self.modulus.reduce(high) };
        self.modulus.sub(high, (product(multiple, self.modulus.get() as u64) >> 64) as u64)
    }
}
