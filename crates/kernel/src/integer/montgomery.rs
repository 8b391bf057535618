//! Arithmetic modulo an odd number of a few words, without division or allocation.

use dashu_int::ops::{BitTest, Gcd};

use crate::big::{Natural, from_u64_words, u64_words};
use crate::word::inverse_of_odd;

/// x·2^(64N) modulo the number, lowest word first.
pub type Residue<const N: usize> = [u64; N];

/// The residues modulo an odd number of at most N words, in Montgomery's form.
#[derive(Debug)]
pub struct Montgomery<const N: usize> {
    /// The number.
    pub modulus: Natural,
    words: [u64; N],
    /// −1/modulus modulo 2^64.
    inverse: u64,
}

fn words<const N: usize>(number: &Natural) -> [u64; N] {
    let (mut words, given) = ([0; N], u64_words(number.as_words()));
    words[..given.len()].copy_from_slice(&given);
    words
}

impl<const N: usize> Montgomery<N> {
    /// For an odd modulus that fits.
    pub fn new(modulus: &Natural) -> Self {
        debug_assert!(modulus.bit(0) && modulus.bit_len() <= 64 * N);
        let words = words::<N>(modulus);
        Self { modulus: modulus.clone(), words, inverse: inverse_of_odd(words[0]).wrapping_neg() }
    }

    /// A number of any size in this form.
    pub fn residue(&self, value: &Natural) -> Residue<N> {
        words(&((value << (64 * N)) % &self.modulus))
    }

    /// The inverse of [`residue`](Self::residue).
    pub fn value(&self, a: &Residue<N>) -> Natural {
        from_u64_words(&self.mul(a, &words(&Natural::ONE)))
    }

    /// The greatest common divisor with the modulus.
    pub fn gcd(&self, a: &Residue<N>) -> Natural {
        from_u64_words(a).gcd(&self.modulus)
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (sum, carry) = add(a, b);
        self.reduced(sum, carry)
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (difference, borrow) = sub(a, b);
        let mask = u64::from(borrow).wrapping_neg();
        add(&difference, &self.words.map(|word| word & mask)).0
    }

    /// a·b. Up to two words stay in registers, where a call would cost as much as the product.
    #[inline(always)]
    pub fn mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        if N <= 2 { self.mul_inline(a, b) } else { self.mul_apart(a, b) }
    }

    #[inline(never)]
    fn mul_apart(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        self.mul_inline(a, b)
    }

    /// A row of the product and a word of the reduction at a time.
    #[inline(always)]
    fn mul_inline(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (mut sum, mut overflow) = ([0; N], false);
        for &weight in b {
            let (low, mut carry) = a[0].carrying_mul(weight, sum[0]);
            let multiple = low.wrapping_mul(self.inverse);
            let mut reducing = self.words[0].carrying_mul(multiple, low).1;
            for i in 1..N {
                let word;
                (word, carry) = a[i].carrying_mul_add(weight, sum[i], carry);
                (sum[i - 1], reducing) = self.words[i].carrying_mul_add(multiple, word, reducing);
            }
            (sum[N - 1], overflow) = carry.carrying_add(reducing, overflow);
        }
        self.reduced(sum, overflow)
    }

    /// a².
    #[inline(always)]
    pub fn square(&self, a: &Residue<N>) -> Residue<N> {
        self.mul(a, a)
    }

    /// For a number below twice the modulus, whose top bit is `overflow`. A branch here would often
    /// be mispredicted.
    #[inline]
    fn reduced(&self, mut value: [u64; N], overflow: bool) -> Residue<N> {
        let (less, borrow) = sub(&value, &self.words);
        let mask = u64::from(overflow == borrow).wrapping_neg();
        for i in 0..N {
            value[i] ^= (value[i] ^ less[i]) & mask;
        }
        value
    }
}

#[inline]
fn add<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut sum, mut carry) = ([0; N], false);
    for i in 0..N {
        (sum[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (sum, carry)
}

#[inline]
fn sub<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut difference, mut borrow) = ([0; N], false);
    for i in 0..N {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_agree_with_division_at_the_edges() {
        for modulus in
            [Natural::ones(192), Natural::ones(192) - 236_u8, Natural::from(1_000_003_u32)]
        {
            let form = Montgomery::<3>::new(&modulus);
            let values =
                [Natural::ZERO, Natural::ONE, &modulus / 3_u8, &modulus / 2_u8, &modulus - 1_u8];
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                let (x, y) = (form.residue(a), form.residue(b));
                assert_eq!(form.mul(&x, &y), form.residue(&(a * b)));
                assert_eq!(form.value(&form.mul(&x, &y)), a * b % &modulus);
                assert_eq!(form.add(&x, &y), form.residue(&(a + b)));
                assert_eq!(form.sub(&x, &y), form.residue(&(a + &modulus - b)));
            }
        }
    }
}
