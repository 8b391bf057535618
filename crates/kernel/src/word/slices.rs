//! Arithmetic on slices of residues.

use std::borrow::Cow;

use super::modulus::WordModulus;
use super::narrow::{Narrow, SHORTEST_VECTOR_LOOP};
use crate::simd::{Portable, Simd};
use crate::with_lanes;

/// A dot product must also repay the sum across its lanes.
const SHORTEST_VECTOR_DOT: usize = 32;

#[inline(always)]
fn mul_32(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

/// Whether no word is above `most`. Only sign bits are compared, which all vectors can do.
#[inline(always)]
fn all_at_most(words: &[u64], most: u64) -> bool {
    let (mut signs, top_sign) = (0, (most as i64 >> 63) as u64);
    for &word in words {
        let difference = most.wrapping_sub(word);
        signs |= word & !top_sign | difference & (word | !top_sign);
    }
    signs >> 63 == 0
}

/// aᵢ ← update(aᵢ, bᵢ).
#[inline(always)]
fn zip_with(a: &mut [u64], b: &[u64], update: impl Fn(u64, u64) -> u64) {
    for (a, &b) in a.iter_mut().zip(b) {
        *a = update(*a, b);
    }
}

impl WordModulus {
    /// Whether a slice of this length goes through the vector kernels.
    #[inline(always)]
    fn vectorises(&self, len: usize) -> bool {
        len >= SHORTEST_VECTOR_LOOP && self.narrow().is_some()
    }

    #[inline(always)]
    fn all_reduced(&self, words: &[u64]) -> bool {
        let most = self.value.wrapping_sub(1);
        match words.len() {
            ..SHORTEST_VECTOR_DOT => words.iter().all(|&word| word <= most),
            _ => with_lanes!(self.simd, |_| all_at_most(words, most)),
        }
    }

    /// The residues of any words.
    #[inline]
    pub fn reduced<'a>(&self, words: &'a [u64]) -> Cow<'a, [u64]> {
        let mut words = Cow::Borrowed(words);
        if !self.all_reduced(&words) {
            self.reduce_each(words.to_mut());
        }
        words
    }

    /// Words with the same residues that are short enough for sums of products. Below a narrow modulus's next
    /// power of two they may stay as they are, which is quicker to check.
    #[inline]
    pub fn shortened<'a>(&self, words: &'a [u64]) -> Cow<'a, [u64]> {
        let all_bits =
            || with_lanes!(self.simd, |_| words.iter().fold(0, |bits, word| bits | word));
        match self.vectorises(words.len()) && all_bits() < self.value.next_power_of_two() {
            true => Cow::Borrowed(words),
            false => self.reduced(words),
        }
    }

    /// The residues in place.
    #[inline]
    pub fn reduced_in_place<'a>(&self, words: &'a mut [u64]) -> &'a mut [u64] {
        if !self.all_reduced(words) {
            self.reduce_each(words);
        }
        words
    }

    /// Both slices, reduced, up to the end of the shorter.
    #[inline]
    pub fn reduced_pair<'a>(
        &self,
        a: &'a mut [u64],
        b: &'a [u64],
    ) -> (&'a mut [u64], Cow<'a, [u64]>) {
        let len = a.len().min(b.len());
        (self.reduced_in_place(&mut a[..len]), self.reduced(&b[..len]))
    }

    #[cold]
    fn reduce_each(&self, words: &mut [u64]) {
        words.iter_mut().for_each(|word| *word = self.reduce(*word));
    }

    /// aᵢ ← aᵢ + bᵢ.
    pub fn add_slice(self, a: &mut [u64], b: &[u64]) {
        with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| self.add(a, b)));
    }

    /// aᵢ ← aᵢ − bᵢ.
    pub fn sub_slice(self, a: &mut [u64], b: &[u64]) {
        with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| self.sub(a, b)));
    }

    /// aᵢ ← aᵢ·bᵢ.
    #[inline]
    pub fn mul_slice(self, a: &mut [u64], b: &[u64]) {
        let len = a.len().min(b.len());
        let done = if self.vectorises(len) { len - len % (SHORTEST_VECTOR_LOOP / 2) } else { 0 };
        if done > 0 {
            with_lanes!(self.simd, |lanes| Narrow::new(lanes, &self).mul(&mut a[..done], b));
        }
        zip_with(&mut a[done..], &b[done..], move |a, b| self.mul(a, b));
    }

    /// aᵢ ← factor·aᵢ.
    pub fn scale_slice(self, a: &mut [u64], factor: u64) {
        match self.vectorises(a.len()) {
            true => with_lanes!(self.simd, |lanes| Narrow::new(lanes, &self).scale(a, factor)),
            false => a.iter_mut().for_each(|a| *a = self.mul(*a, factor)),
        }
    }

    /// aᵢ ← aᵢ + factor·bᵢ.
    pub fn add_scaled(self, a: &mut [u64], b: &[u64], factor: u64) {
        match a.len().min(b.len()) {
            len if self.vectorises(len) => with_lanes!(self.simd, |lanes| Narrow::new(
                lanes, &self
            )
            .add_scaled(&mut a[..len], b, factor)),
            len if len >= SHORTEST_VECTOR_LOOP && (1..1 << 63).contains(&self.value) => {
                // Shoup's product: the estimated quotient falls short by at most 1.
                let (modulus, ratio) = (self.value, (u128::from(factor) << 64) / self.get());
                zip_with(a, b, move |a, b| {
                    let quotient = ((u128::from(b) * u128::from(ratio as u64)) >> 64) as u64;
                    let rest = b.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(modulus));
                    self.add(a, rest.min(rest.wrapping_sub(modulus)))
                });
            }
            _ => zip_with(a, b, move |a, b| self.add(a, self.mul(b, factor))),
        }
    }

    /// aᵢ ← aᵢ + Σⱼ weightsⱼ·b[i + j·stride], where all of those exist.
    fn add_strided(&self, a: &mut [u64], b: &[u64], stride: usize, weights: &[u64]) {
        if self.vectorises(2 * a.len()) {
            // Two of the narrowest vectors are half of the widest.
            let simd = if self.vectorises(a.len()) { self.simd } else { Simd::Portable(Portable) };
            return with_lanes!(simd, |lanes| Narrow::new(lanes, self)
                .add_strided(a, b, stride, weights));
        }
        for (i, a) in a.iter_mut().enumerate() {
            let column = (0..weights.len()).map(|j| &b[i + j * stride]);
            *a = match self.narrow() {
                Some(_) => {
                    let products = weights.iter().zip(column).map(|(w, b)| u128::from(w * b));
                    self.reduce_sum(products.sum::<u128>() + u128::from(*a))
                }
                None => self.add(*a, self.wide_dot(weights, column)),
            };
        }
    }

    /// The residue of two words, of which the high one is often 0.
    #[inline(always)]
    fn reduce_sum(&self, sum: u128) -> u64 {
        u64::try_from(sum).map_or_else(|_| self.reduce_wide(sum), |sum| self.reduce(sum))
    }

    /// aᵢ ← aᵢ + Σⱼ weightsⱼ·rowsⱼ,ᵢ, over the whole rows of `a.len()` residues that have a weight.
    pub fn add_combination(&self, a: &mut [u64], rows: &[u64], weights: &[u64]) {
        let len = a.len();
        let count =
            if weights.len() * len <= rows.len() { weights.len() } else { rows.len() / len };
        self.add_strided(a, rows, len, &weights[..count]);
    }

    /// aᵢ ← aᵢ + Σⱼ weightsⱼ·bᵢ₊ⱼ, with b read as zero past its end.
    pub fn add_sliding_dots(&self, a: &mut [u64], b: &[u64], weights: &[u64]) {
        let (len, weights) = (a.len().min(b.len()), &weights[..weights.len().min(b.len())]);
        // Up to here, the weights stay within b.
        let whole = len.min(b.len() + 1 - weights.len());
        let done = if self.vectorises(whole) {
            self.add_strided(&mut a[..whole], b, 1, weights);
            whole
        } else if whole >= SHORTEST_VECTOR_LOOP {
            self.add_wide_sliding_dots(&mut a[..whole], b, weights)
        } else {
            0
        };
        let (a, b) = (&mut a[done..len], &b[done..]);
        if self.vectorises(a.len()) {
            let mut padded = vec![0; a.len() + weights.len()];
            padded.iter_mut().zip(b).for_each(|(to, from)| *to = *from);
            return self.add_strided(a, &padded, 1, weights);
        }
        for (i, a) in a.iter_mut().enumerate() {
            *a = self.add(*a, self.dot(&b[i..], weights));
        }
    }

    /// The same where all of those exist, if each sum fits two words. Returns how many of the
    /// first sums it has added.
    fn add_wide_sliding_dots(&self, a: &mut [u64], b: &[u64], weights: &[u64]) -> usize {
        const TOGETHER: usize = 4;
        if self.get().is_power_of_two() {
            let mask = self.value.wrapping_sub(1);
            with_lanes!(self.simd, |_| {
                for (j, &weight) in weights.iter().enumerate() {
                    zip_with(a, &b[j..], |a, b| a.wrapping_add(b.wrapping_mul(weight)) & mask);
                }
            });
            return a.len();
        }
        let Some(bound) = self.get().pow(2).checked_mul(weights.len() as u128) else { return 0 };
        let is_short = bound <= self.get() << 64;
        let (runs, _) = a.as_chunks_mut::<TOGETHER>();
        for (i, run) in runs.iter_mut().enumerate() {
            let mut sums = run.map(u128::from);
            for (&weight, words) in weights.iter().zip(b[TOGETHER * i..].windows(TOGETHER)) {
                for k in 0..TOGETHER {
                    sums[k] += u128::from(weight) * u128::from(words[k]);
                }
            }
            for k in 0..TOGETHER {
                run[k] =
                    if is_short { self.reduce_short(sums[k]) } else { self.reduce_wide(sums[k]) };
            }
        }
        TOGETHER * runs.len()
    }

    /// Σ aᵢ·bᵢ, for any words.
    #[inline(always)]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let short = || {
            let step =
                |(sum, bits): (u128, u64), (&a, &b)| (sum + u128::from(mul_32(a, b)), bits | a | b);
            match a.iter().zip(b).fold((0, 0), step) {
                (_, bits) if bits >> 31 != 0 => None,
                (sum, _) => Some(self.reduce_sum(sum)),
            }
        };
        let narrow = match self.narrow() {
            Some(_) if a.len() < SHORTEST_VECTOR_DOT => short(),
            Some(_) => self.narrow_dot(a, b),
            None => None,
        };
        narrow.unwrap_or_else(|| self.wide_dot(a, b))
    }

    /// Sums the halves of the products apart, so that 2^32 of them fit. `None` if a word has more
    /// than 32 bits.
    fn narrow_dot(&self, a: &[u64], b: &[u64]) -> Option<u64> {
        const MOST_TERMS: usize = u32::MAX as usize;
        a.chunks(MOST_TERMS).zip(b.chunks(MOST_TERMS)).try_fold(0, |total, (a, b)| {
            let [wrapped, high, bits] = with_lanes!(self.simd, |_| {
                let [mut wrapped, mut high, mut bits] = [0_u64; 3];
                for (&a, &b) in a.iter().zip(b) {
                    wrapped = wrapped.wrapping_add(mul_32(a, b));
                    high = high.wrapping_add(mul_32(a, b) >> 32);
                    bits |= a | b;
                }
                [wrapped, high, bits]
            });
            let low = wrapped.wrapping_sub(high << 32);
            let sum = (u128::from(high) << 32) + u128::from(low) + u128::from(total);
            (bits >> 32 == 0).then(|| self.reduce_wide(sum))
        })
    }

    fn wide_dot<'a>(&self, a: &[u64], b: impl IntoIterator<Item = &'a u64>) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (&a, &b) in a.iter().zip(b) {
            let carried;
            (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u64::from(carried);
        }
        let high = match carries {
            0 => self.reduce((sum >> 64) as u64),
            _ => self.append(self.reduce(carries), (sum >> 64) as u64),
        };
        self.append(high, sum as u64)
    }
}
