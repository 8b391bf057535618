//! The inner loop: products of digits, summed in columns.

use std::ops::Range;

use smallvec::SmallVec;

use super::{BLOCK, Packed};

/// A sum of products of coefficients whose degrees add up to `degree`.
pub(super) struct Terms<'a> {
    pub(super) factors: [&'a Packed; 2],
    pub(super) degree: usize,
    /// The degrees in the first factor.
    pub(super) range: Range<usize>,
    pub(super) is_doubled: bool,
}

impl Terms<'_> {
    pub(super) fn add_wide(&self, columns: &mut [i128]) {
        let [a, b] = self.factors;
        match (a.width, b.width) {
            (_, 1) => (0..a.width)
                .step_by(BLOCK)
                .for_each(|at| self.add_blocks::<BLOCK, 1>([at, 0], columns)),
            (..=2, 2) => self.add_blocks::<2, 2>([0, 0], columns),
            (..=3, ..=3) => self.add_blocks::<3, 3>([0, 0], columns),
            (_, 2) => {
                (0..a.width).step_by(2).for_each(|at| self.add_blocks::<2, 2>([at, 0], columns))
            }
            _ => self.add_long(columns),
        }
    }

    /// Takes the terms one at a time. A block of one factor stays in registers while the other passes by.
    #[inline(never)]
    fn add_long(&self, columns: &mut [i128]) {
        let [a, b] = self.factors;
        for i in self.range.clone() {
            let other = b.coefficient(self.degree - i);
            let is_square = std::ptr::eq(a.coefficient(i), other);
            for at in (0..a.width).step_by(BLOCK) {
                let block =
                    a.block::<BLOCK>(i, at).map(|digit| digit << u32::from(self.is_doubled));
                if block == [0; BLOCK] {
                    continue;
                }
                if !is_square {
                    add_strip(&mut columns[at..], block, other);
                    continue;
                }
                let (own, higher) = other[at..].split_at(BLOCK.min(other.len() - at));
                add_strip(&mut columns[2 * at..], block, own);
                add_strip(&mut columns[2 * at + own.len()..], block.map(|digit| 2 * digit), higher);
            }
        }
    }

    /// The products of A and of B digits from these `places`.
    #[inline(always)]
    pub(super) fn add_blocks<const A: usize, const B: usize>(
        &self,
        places: [usize; 2],
        columns: &mut [i128],
    ) {
        let mut sums = [0; 5];
        for i in self.range.clone() {
            let a = self.factors[0].block::<A>(i, places[0]);
            let b = self.factors[1].block::<B>(self.degree - i, places[1]);
            for (j, &x) in a.iter().enumerate() {
                for (k, &y) in b.iter().enumerate() {
                    sums[j + k] += i128::from(x) * i128::from(y);
                }
            }
        }
        let columns = &mut columns[places[0] + places[1]..][..A + B - 1];
        for (column, sum) in columns.iter_mut().zip(sums) {
            *column += if self.is_doubled { 2 * sum } else { sum };
        }
    }
}

/// Two factors of one digit to a coefficient, side by side so that each sum is a plain dot product.
pub(super) struct Words {
    /// The first from its lowest degree, and then the second from its highest.
    digits: SmallVec<[i64; 32]>,
    first_len: usize,
}

impl Words {
    pub(super) fn new([a, b]: [&Packed; 2]) -> Self {
        let (mut digits, first_len) = (SmallVec::from_elem(0, a.len + b.len), a.len);
        let (first, second) = digits.split_at_mut(first_len);
        first.iter_mut().enumerate().for_each(|(k, to)| *to = a.digits[k * a.stride]);
        second.iter_mut().rev().enumerate().for_each(|(k, to)| *to = b.digits[k * b.stride]);
        Self { digits, first_len }
    }

    /// A coefficient of the product. See [`Packed::product_at`].
    #[inline(always)]
    pub(super) fn sum(&self, degree: usize, is_symmetric: bool) -> i128 {
        let (a, b) = self.digits.split_at(self.first_len);
        let dot = |from: usize, end: usize| -> i128 {
            let from = from.max((degree + 1).saturating_sub(b.len()));
            let pairs = a
                .get(from..end.min(a.len()))
                .unwrap_or_default()
                .iter()
                .zip(&b[b.len() + from - 1 - degree..]);
            pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
        };
        let middle = degree.div_ceil(2);
        if is_symmetric {
            2 * dot(0, middle) + dot(middle, degree / 2 + 1)
        } else {
            dot(0, degree + 1)
        }
    }
}

/// Adds the product of a block and a number.
#[inline(always)]
fn add_strip(columns: &mut [i128], block: [i64; BLOCK], digits: &[i64]) {
    // `met` ends at the digit that the lowest of the block meets in this column.
    let add = |column: &mut i128, met: &[i64]| {
        let products = block.iter().zip(met.iter().rev());
        *column = products.fold(*column, |sum, (&a, &b)| sum + i128::from(a) * i128::from(b));
    };
    let len = digits.len();
    let (Some(&[a, b, c]), Some(&[x, y, z])) = (digits.first_chunk(), digits.last_chunk()) else {
        for (at, &digit) in digits.iter().enumerate() {
            let columns = columns[at..].iter_mut().zip(block);
            columns.for_each(|(column, factor)| *column += i128::from(factor) * i128::from(digit));
        }
        return;
    };
    let columns = &mut columns[..len + BLOCK - 1];
    add(&mut columns[0], &[a]);
    add(&mut columns[1], &[a, b]);
    add(&mut columns[2], &[a, b, c]);
    for (column, met) in columns[BLOCK - 1..].iter_mut().zip(digits.windows(BLOCK)) {
        add(column, met);
    }
    add(&mut columns[len], &[x, y, z, 0]);
    add(&mut columns[len + 1], &[y, z, 0, 0]);
    add(&mut columns[len + 2], &[z, 0, 0, 0]);
}
