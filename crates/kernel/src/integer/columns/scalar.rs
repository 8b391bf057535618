use super::Columns;

/// For numbers of N ≤ 10 digits, on any processor. A column holds 4096 products.
#[derive(Default)]
pub(crate) struct ScalarColumns<const N: usize> {
    sums: [u128; 20],
    first: usize,
    len: usize,
}

impl<const N: usize> Columns for ScalarColumns<N> {
    const BITS: usize = 58;
    const ALIGNMENT: usize = 1;

    #[inline(always)]
    fn start(&mut self, first: usize, len: usize) {
        (self.first, self.len) = (first, len);
        self.sums[..len].fill(0);
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        // Out of line, the sums of a loop of products stay in memory. They would not fit the registers.
        #[inline(never)]
        fn add_whole<const N: usize>(sums: &mut [u128; 20], a: &[u64], b: &[u64]) {
            add_columns(&mut sums[..2 * N], 0, &a[..N], &b[..N]);
        }
        match self.len == 2 * N {
            true => add_whole::<N>(&mut self.sums, a, b),
            false => add_columns(&mut self.sums[..self.len], self.first, a, b),
        }
    }

    #[inline(always)]
    fn finish(&mut self, addend: &[u64], digits: &mut [u64]) {
        let mut carry = 0;
        for (k, digit) in digits.iter_mut().enumerate() {
            let sum = self.sums[k] + u128::from(addend.get(k).copied().unwrap_or(0)) + carry;
            (*digit, carry) = (sum as u64 & ((1 << Self::BITS) - 1), sum >> Self::BITS);
        }
    }

    #[inline(always)]
    fn combine(&mut self, terms: [(i64, &[u64]); 3], digits: &mut [u64]) {
        combine(Self::BITS, terms, digits);
    }
}

#[inline(always)]
fn add_columns(sums: &mut [u128], first: usize, a: &[u64], b: &[u64]) {
    unrolled!(k in ..sums.len() => sums[k] += column(a, b, first + k); 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
}

/// The sum of the products aᵢ·bⱼ with i + j = k.
#[inline(always)]
fn column(a: &[u64], b: &[u64], k: usize) -> u128 {
    let mut sum = 0;
    for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
        sum += u128::from(a[i]) * u128::from(b[k - i]);
    }
    sum
}

/// [`Columns::combine`], for digits of `bits`.
#[inline(always)]
pub(crate) fn combine(
    bits: usize,
    [(f, a), (g, b), (h, c)]: [(i64, &[u64]); 3],
    digits: &mut [u64],
) {
    let (len, mut carry) = (digits.len(), 0);
    let (a, b, c) = (&a[..len], &b[..len], &c[..len]);
    // Doubling and changing the sign are the most common by far, and their sums fit a word.
    if f.unsigned_abs() + g.unsigned_abs() + h.unsigned_abs() < 1 << (62 - bits) {
        for k in 0..len {
            let sum = f * a[k] as i64 + g * b[k] as i64 + h * c[k] as i64 + carry;
            (digits[k], carry) = (sum as u64 & ((1 << bits) - 1), sum >> bits);
        }
        return;
    }
    let times = |factor: i64, digit: u64| i128::from(factor) * i128::from(digit as i64);
    for k in 0..len {
        let sum = times(f, a[k]) + times(g, b[k]) + times(h, c[k]) + i128::from(carry);
        (digits[k], carry) = (sum as u64 & ((1 << bits) - 1), (sum >> bits) as i64);
    }
}
