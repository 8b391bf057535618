//! Sums of products modulo a number of a few words. They stay on the stack and are reduced once, since
//! at this size an allocation costs more than a product.

use super::{Natural, from_u64_words, u64_words};

/// From here on, dashu's own products repay their allocations.
const MOST_WORDS: usize = 9;

/// The factors of some products.
pub(super) type Pairs<'f, 'a> = &'f mut dyn Iterator<Item = (&'a Natural, &'a Natural)>;

/// A modulus m of n words in base B, prepared for Barrett's reduction.
#[derive(Debug)]
pub(super) struct ShortModulus {
    modulus: Natural,
    /// ⌊(B^(2n+1) − 1)/m⌋, which has n + 2 words.
    reciprocal: [u64; MOST_WORDS + 2],
    /// m, with at least one zero on top.
    words: [u64; MOST_WORDS + 1],
    sum: fn(&Self, &Natural, Pairs<'_, '_>) -> Natural,
}

impl ShortModulus {
    /// `None` if the modulus is too long.
    pub(super) fn new(modulus: &Natural) -> Option<Self> {
        let len = u64_words(modulus.as_words()).len();
        let by_length: [fn(&Self, &Natural, Pairs<'_, '_>) -> Natural; MOST_WORDS] = [
            Self::sum::<1>,
            Self::sum::<2>,
            Self::sum::<3>,
            Self::sum::<4>,
            Self::sum::<5>,
            Self::sum::<6>,
            Self::sum::<7>,
            Self::sum::<8>,
            Self::sum::<9>,
        ];
        Some(Self {
            sum: *by_length.get(len - 1)?,
            reciprocal: padded(&(Natural::ones(64 * (2 * len + 1)) / modulus)),
            words: padded(modulus),
            modulus: modulus.clone(),
        })
    }

    /// `addend` plus the products, reduced. The numbers may be of any size.
    pub(super) fn sum_of_products(&self, addend: &Natural, pairs: Pairs<'_, '_>) -> Natural {
        (self.sum)(self, addend, pairs)
    }

    #[inline(always)]
    fn operand<const N: usize>(&self, number: &Natural) -> [u64; N] {
        let words = u64_words(number.as_words());
        match words.len() <= N {
            true => std::array::from_fn(|i| words.get(i).copied().unwrap_or(0)),
            false => self.shortened(number),
        }
    }

    #[cold]
    fn shortened<const N: usize>(&self, number: &Natural) -> [u64; N] {
        padded(&(number % &self.modulus))
    }

    fn sum<const N: usize>(&self, addend: &Natural, pairs: Pairs<'_, '_>) -> Natural {
        let mut columns = [Column::default(); 2 * MOST_WORDS + 1];
        let addend = self.operand::<N>(addend);
        columns.iter_mut().zip(addend).for_each(|(column, word)| column.low = word.into());
        for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            let (a, b) = (self.operand::<N>(a), self.operand::<N>(b));
            unrolled!(k in ..2 * N - 1 => columns[k].add_products(&a, &b, k); 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
        }
        let (mut sum, mut carry) = ([0; 2 * MOST_WORDS + 1], Column::default());
        for (word, column) in sum.iter_mut().zip(&columns[..2 * N + 1]) {
            carry = Column { low: carry.low + column.low, high: column.high };
            *word = carry.take_word();
        }
        self.reduced::<N>(&mut sum[..2 * N + 1])
    }

    /// For 2N + 1 words. The estimate of the quotient is short by at most 3, and is mostly right.
    #[inline(always)]
    fn reduced<const N: usize>(&self, number: &mut [u64]) -> Natural {
        let (top, reciprocal, modulus) =
            (&number[N - 1..], &self.reciprocal[..N + 2], &self.words[..N + 1]);
        // Two columns below the quotient guard it against those that are left out.
        let (mut guarded, mut column) = ([0; MOST_WORDS + 3], Column::default());
        unrolled!(k in ..N + 3 => {
            column.add_products(top, reciprocal, N + k);
            guarded[k] = column.take_word();
        }; 0 1 2 3 4 5 6 7 8 9 10 11);
        let (mut multiple, mut column) = ([0; MOST_WORDS + 1], Column::default());
        unrolled!(k in ..modulus.len() => {
            column.add_products(&guarded[2..N + 3], &modulus[..N], k);
            multiple[k] = column.take_word();
        }; 0 1 2 3 4 5 6 7 8 9);
        let rest = &mut number[..N + 1];
        subtract(rest, &multiple);
        while rest.iter().rev().ge(modulus.iter().rev()) {
            subtract(rest, modulus);
        }
        match N {
            // This way allocates nothing.
            ..=2 => (u128::from(rest[1]) << 64 | u128::from(rest[0])).into(),
            _ => from_u64_words(&rest[..N]),
        }
    }
}

/// Modulo the power of the base above `words`.
#[inline(always)]
fn subtract(words: &mut [u64], less: &[u64]) {
    let mut borrow = false;
    for (word, &less) in words.iter_mut().zip(less) {
        (*word, borrow) = word.borrowing_sub(less, borrow);
    }
}

#[inline(never)]
fn padded<const N: usize>(number: &Natural) -> [u64; N] {
    let (mut words, given) = ([0; N], u64_words(number.as_words()));
    words[..given.len()].copy_from_slice(&given);
    words
}

/// A sum of products of words, as the sums of their low and of their high words. A count of carries
/// would do, but the compiler moves that to vectors, where it is several times as slow.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u128,
}

impl Column {
    /// Adds the products aᵢ·bⱼ with i + j = k.
    #[inline(always)]
    fn add_products(&mut self, a: &[u64], b: &[u64], k: usize) {
        for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
            let (low, high) = a[i].carrying_mul(b[k - i], 0);
            self.low += u128::from(low);
            self.high += u128::from(high);
        }
    }

    /// The lowest word. The rest moves down, as the carry into the next column.
    #[inline(always)]
    fn take_word(&mut self) -> u64 {
        let word = self.low as u64;
        *self = Self { low: (self.low >> 64) + self.high, high: 0 };
        word
    }
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::SeedableRng;

    use super::super::BigModulus;
    use super::*;

    #[test]
    fn sums_agree_with_division_at_every_length_and_at_the_edges() {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        for bits in (1..=MOST_WORDS + 1).map(|words| 64 * words) {
            let (top, least) = (Natural::ones(bits), Natural::ONE << (bits - 64).max(1));
            for m in [&least + 1_u8, least, &top / 7_u8, &top >> 40, top.clone()] {
                let modulus = BigModulus::new(m.clone());
                let mut numbers = vec![Natural::ZERO, Natural::ONE, &m - 1_u8, m.clone()];
                numbers.extend([top.clone(), &top << 70]);
                numbers.extend((0..20).map(|_| modulus.random(rng)));
                for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
                    for count in [0_usize, 1, 9] {
                        let pairs = &mut std::iter::repeat_n((a, b), count);
                        assert_eq!(modulus.sum_of_products(b, pairs), (b + a * b * count) % &m);
                    }
                }
            }
        }
    }
}
