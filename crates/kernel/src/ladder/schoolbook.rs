//! Both ladders with schoolbook products, for any packed arithmetic.
//!
//! Each coefficient of a step is one sum of products with one reduction, and none waits for another.

use dashu_int::ops::BitTest;

use super::{climb, descend, needed};
use crate::big::Natural;
use crate::integer::Run;
use crate::{Report, Stopped};

/// Arithmetic on residues that each take the same number of words, and lie one after another.
pub(super) trait Packed {
    /// The words of a residue. A small number is the first of them, with zeros after it.
    fn stride(&self) -> usize;

    /// `factor`·a, for a factor of ±1 or ±2.
    fn scale(&mut self, out: &mut [u64], factor: i64, a: &[u64]);

    /// Fills `out` with residues. The one at place i is the sum of the products in `runs(i)`, of which
    /// the second has at most one.
    fn dots<'a>(&mut self, out: &mut [u64], runs: impl Fn(usize) -> [Run<'a>; 3]);
}

const EMPTY: Run<'_> = [&[], &[]];

/// The d coefficients of x^exponent, where x^d = Σ tapsₖ·xᵏ. A sum has up to 2d products.
pub(super) fn power(
    packed: &mut impl Packed,
    taps: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (len, degree) = (packed.stride(), taps.len() / packed.stride());
    let (table, mut square) = (remainder_table(packed, taps), Square::new(degree, len));
    let [mut power, mut next, mut high] = [(); 3].map(|()| vec![0; degree * len]);
    let (start, bits) = head_start(exponent, degree);
    power[start * len] = 1;
    climb(exponent, bits, report, |bit| {
        let (len, shift) = (packed.stride(), usize::from(bit));
        square.prepare(packed, &power, 1);
        let high = &mut high[..(degree - 1 + shift) * len];
        packed.dots(high, |i| square.runs(&power, len, degree + i - shift, EMPTY));
        packed.dots(&mut next, |j| {
            let wrapped = [&*high, &table[j * degree * len..]];
            match j.checked_sub(shift) {
                Some(k) => square.runs(&power, len, k, wrapped),
                None => [EMPTY, EMPTY, wrapped],
            }
        });
        std::mem::swap(&mut power, &mut next);
    })?;
    Ok(power)
}

/// Some leading bits of `exponent`, as a number below `degree`, and how many bits follow them.
pub(super) fn head_start(exponent: &Natural, degree: usize) -> (usize, usize) {
    let rest = exponent.bit_len().saturating_sub(degree.ilog2() as usize);
    let leading = (rest..exponent.bit_len()).map(|i| usize::from(exponent.bit(i)) << (i - rest));
    (leading.sum(), rest)
}

/// Row j has coefficient j of x^d to x^(2d−1), where x^d = Σ tapsₖ·xᵏ.
fn remainder_table(packed: &mut impl Packed, taps: &[u64]) -> Vec<u64> {
    let (len, degree) = (packed.stride(), taps.len() / packed.stride());
    let (mut table, mut one) = (vec![0; degree * degree * len], vec![0; len]);
    let (mut power, mut next) = (taps.to_vec(), taps.to_vec());
    one[0] = 1;
    for i in 0..degree {
        if i > 0 {
            packed.dots(&mut next, |j| {
                let below = &power[j.saturating_sub(1) * len..j * len];
                [
                    [&power[(degree - 1) * len..][..len], &taps[j * len..]],
                    [below, &one[..len]],
                    EMPTY,
                ]
            });
            std::mem::swap(&mut power, &mut next);
        }
        for (row, c) in table.chunks_mut(degree * len).zip(power.chunks_exact(len)) {
            row[i * len..][..len].copy_from_slice(c);
        }
    }
    table
}

/// The term at `index` by Bostan and Mori's method, for the monic `p` of degree d and d `initial` terms. A
/// sum has up to d + 1 products.
pub(super) fn term(
    packed: &mut impl Packed,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (len, degree) = (packed.stride(), initial.len() / packed.stride());
    let mut denominator = Vec::from_iter(p.rchunks(len).flatten().copied());
    let (mut numerator, mut next) = (vec![0; degree * len], vec![0; 2 * degree * len]);
    packed.dots(&mut numerator, |i| {
        [[&initial[..(i + 1) * len], &p[(degree - i) * len..]], EMPTY, EMPTY]
    });
    let mut square = Square::new(degree + 1, len);
    descend(index, report, |is_odd, bits_left| {
        let (len, count) = (packed.stride(), needed(degree, bits_left));
        square.prepare(packed, &denominator, -1);
        // The next numerator, and the next denominator after its 1.
        let next = &mut next[..2 * count * len];
        packed.dots(next, |i| match i.checked_sub(count) {
            Some(i) => square.runs(&denominator, len, 2 * i + 2, EMPTY),
            None => {
                let k = 2 * i + usize::from(is_odd);
                let from = k.saturating_sub(degree);
                let conjugate = &square.reversed[(degree + from - k) * len..];
                [[&numerator[from * len..], conjugate], EMPTY, EMPTY]
            }
        });
        numerator[..count * len].copy_from_slice(&next[..count * len]);
        denominator[len..][..count * len].copy_from_slice(&next[count * len..]);
        Ok(())
    })?;
    numerator.truncate(len);
    Ok(numerator)
}

/// The second factor of A(x)·A(±x), so that each pair of equal products is taken once.
struct Square {
    /// A(±x) from the top, and twice that.
    reversed: Vec<u64>,
    doubled: Vec<u64>,
}

impl Square {
    fn new(count: usize, len: usize) -> Self {
        Self { reversed: vec![0; count * len], doubled: vec![0; count * len] }
    }

    /// For A(`sign`·x).
    #[inline(always)]
    fn prepare(&mut self, packed: &mut impl Packed, a: &[u64], sign: i64) {
        let len = packed.stride();
        let targets = self.reversed.rchunks_exact_mut(len).zip(self.doubled.rchunks_exact_mut(len));
        for (i, (c, (reversed, doubled))) in a.chunks_exact(len).zip(targets).enumerate() {
            let sign = if i % 2 == 1 { sign } else { 1 };
            packed.scale(reversed, sign, c);
            packed.scale(doubled, 2 * sign, c);
        }
    }

    /// The products in coefficient k, which are pairs around one in the middle, and then `others`.
    #[inline(always)]
    fn runs<'a>(&'a self, a: &'a [u64], len: usize, k: usize, others: Run<'a>) -> [Run<'a>; 3] {
        let top = a.len() / len - 1;
        let (from, half) = (k.saturating_sub(top), k.div_ceil(2));
        let middle = [&a[k / 2 * len..][..len], &self.reversed[(top - k / 2) * len..][..len]];
        [
            [&a[from * len..half * len], &self.doubled[(top + from - k) * len..]],
            if k.is_multiple_of(2) { middle } else { EMPTY },
            others,
        ]
    }
}
