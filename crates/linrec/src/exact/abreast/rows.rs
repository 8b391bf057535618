//! The passes over the rows.

use bytemuck::{Zeroable, cast, cast_slice, pod_read_unaligned};
use linrec_kernel::simd::{FloatLanes, FloatVector};

use super::MOST_ORDER;
use super::digits::RADIX;

/// A row of a matrix, with zeros after its entries.
pub(super) type Entries = [f64; MOST_ORDER];

/// Adding this rounds a number below 2^51 to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// A sum below 2^53 reaches into this many further rows.
const CARRIED_ROWS: usize = 2;

/// Room for the first steps, within the blocks that the allocator keeps at hand.
const FIRST_NUMBERS: usize = 128;

/// Some integers, by rows of signed digits, lowest first. A digit is at most a little over half the
/// radix in size.
pub(super) struct Rows {
    pub(super) lanes: FloatLanes,
    /// Each row has a vector of zeros before it, and another comes last.
    numbers: Vec<f64>,
    /// The vectors of a row, with those zeros.
    stride: usize,
    len: usize,
}

#[inline(always)]
pub(super) fn load(numbers: &[f64]) -> FloatVector {
    pod_read_unaligned(cast_slice(&numbers[..4]))
}

impl Rows {
    pub(super) fn new(lanes: FloatLanes) -> Self {
        Self { lanes, numbers: Vec::with_capacity(FIRST_NUMBERS), stride: 1, len: 0 }
    }

    /// The first `count` of some integers below 2^53.
    pub(super) fn of(lanes: FloatLanes, numbers: &[f64], count: usize) -> Self {
        let mut rows = Self::new(lanes);
        rows.clear(1, count);
        rows.numbers[4..][..count].copy_from_slice(&numbers[..count]);
        rows.carry();
        rows
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Those of one integer.
    pub(super) fn digits(&self, place: usize) -> impl ExactSizeIterator<Item = f64> {
        let (numbers, stride) = (&self.numbers[4 + place..], 4 * self.stride);
        (0..self.len).map(move |row| numbers[row * stride])
    }

    /// Makes room for `len` rows of sums for `count` integers, and for their carries.
    fn clear(&mut self, len: usize, count: usize) {
        let stride = count.div_ceil(4) + 1;
        // The sums overwrite their rows, and the zeros between those are still there.
        self.numbers.truncate(if stride == self.stride { 4 * len * stride } else { 0 });
        (self.len, self.stride) = (len + CARRIED_ROWS, stride);
        self.numbers.resize(4 * (self.len * stride + 1), 0.0);
    }

    /// From sums to digits. A carry goes up one row in each of two rounds, so no row waits for another.
    #[inline(never)]
    fn carry(&mut self) {
        let Self { lanes, stride, len, .. } = *self;
        let vectors = self.numbers.as_chunks_mut::<4>().0;
        lanes.enter(
            #[inline(always)]
            move || {
                let (rounder, radix) = (lanes.splat(ROUNDER), lanes.splat(RADIX));
                for first in 1..stride {
                    let (mut carries, mut at) = ([lanes.splat(0.0); 2], first);
                    while let Some(vector) = vectors.get_mut(at) {
                        let mut sum = cast(*vector);
                        for carry in &mut carries {
                            let rounded = lanes.add_product(rounder, sum, lanes.splat(1.0 / RADIX));
                            let high = lanes.sub(rounded, rounder);
                            sum = lanes.add(lanes.sub_product(sum, high, radix), *carry);
                            *carry = high;
                        }
                        (*vector, at) = (cast(sum), at + stride);
                    }
                }
            },
        );
        let is_zero = |row: usize| {
            let bits: &[u64] =
                cast_slice(&self.numbers[4 * (row * stride + 1)..][..4 * (stride - 1)]);
            bits.iter().fold(0, |all, bits| all | bits) << 1 == 0
        };
        self.len = (1..len).rfind(|&row| !is_zero(row)).map_or(1, |top| top + 1);
    }

    /// Becomes the square of the polynomial with the `order` coefficients in `factor`.
    pub(super) fn set_square(&mut self, factor: &Self, order: usize) {
        const { assert!(MOST_ORDER == 8, "one arm for each order") };
        self.clear(2 * factor.len - 1, 2 * order - 1);
        match order {
            1 => self.write_square::<1>(factor),
            2 => self.write_square::<2>(factor),
            3 => self.write_square::<3>(factor),
            4 => self.write_square::<4>(factor),
            5 => self.write_square::<5>(factor),
            6 => self.write_square::<6>(factor),
            7 => self.write_square::<7>(factor),
            _ => self.write_square::<8>(factor),
        }
        self.carry();
    }

    #[inline(never)]
    fn write_square<const D: usize>(&mut self, factor: &Self) {
        let (lanes, out, len, numbers) =
            (self.lanes, &mut self.numbers[..], factor.len, &factor.numbers[..]);
        lanes.enter(
            #[inline(always)]
            move || {
                let (vectors, stride) = ((2 * D - 1).div_ceil(4), 4 * (D.div_ceil(4) + 1));
                let row = |place: usize| &numbers[place * stride..place * stride + stride + 4];
                for (degree, out) in (0..2 * len - 1).zip(out.chunks_exact_mut(4 * (vectors + 1))) {
                    // Two sets of sums hide the latency of the products.
                    let mut sums = [[FloatVector::zeroed(); 4]; 2];
                    for place in (degree + 1).saturating_sub(len)..degree.div_ceil(2) {
                        add_product::<D>(lanes, &mut sums, row(place), row(degree - place));
                    }
                    // The two sets both take the total, which doubles it.
                    let [first, second] = &mut sums;
                    for (first, second) in first.iter_mut().zip(second).take(vectors) {
                        *first = lanes.add(*first, *second);
                        *second = *first;
                    }
                    if degree % 2 == 0 {
                        add_product::<D>(lanes, &mut sums, row(degree / 2), row(degree / 2));
                    }
                    let out = &mut out.as_chunks_mut::<4>().0[1..=vectors];
                    for (v, out) in out.iter_mut().enumerate() {
                        *out = cast(lanes.add(sums[0][v], sums[1][v]));
                    }
                }
            },
        );
    }

    /// Becomes the `count` integers Σₖ sourceₖ·matrixₖ.
    pub(super) fn set_image(&mut self, source: &Self, matrix: &[Entries], count: usize) {
        self.clear(source.len, count);
        match matrix.len() {
            ..=4 if count <= 4 => self.write_image::<1, 4>(source, matrix),
            _ if count <= 4 => self.write_image::<1, 8>(source, matrix),
            _ => self.write_image::<2, 16>(source, matrix),
        }
        self.carry();
    }

    /// For rows of V vectors, and a matrix of at most this `HEIGHT`.
    #[inline(never)]
    fn write_image<const V: usize, const HEIGHT: usize>(
        &mut self,
        source: &Self,
        matrix: &[Entries],
    ) {
        let (lanes, out, stride) =
            (self.lanes, self.numbers.as_chunks_mut::<4>().0, 4 * source.stride);
        let (matrix, digits) = (&matrix[..matrix.len().min(HEIGHT)], &source.numbers[4..]);
        lanes.enter(
            #[inline(always)]
            move || {
                for (place, out) in (0..source.len).zip(out.chunks_exact_mut(V + 1)) {
                    let mut sums = [lanes.splat(0.0); V];
                    for (&digit, entries) in
                        digits[place * stride..][..matrix.len()].iter().zip(matrix)
                    {
                        for (v, sum) in sums.iter_mut().enumerate() {
                            *sum = lanes.add_product(
                                *sum,
                                lanes.splat(digit),
                                load(&entries[4 * v..]),
                            );
                        }
                    }
                    out[1..].copy_from_slice(&sums.map(cast));
                }
            },
        );
    }
}

/// Adds the product of two rows as polynomials. Each starts at the zeros before it, and b has those after it too.
#[inline(always)]
fn add_product<const D: usize>(
    lanes: FloatLanes,
    sums: &mut [[FloatVector; 4]; 2],
    a: &[f64],
    b: &[f64],
) {
    for i in 0..D {
        let digit = lanes.splat(a[4 + i]);
        for v in 0..4 {
            if i < 4 * v + 4 && 4 * v < i + D {
                sums[i % 2][v] =
                    lanes.add_product(sums[i % 2][v], digit, load(&b[4 + 4 * v - i..]));
            }
        }
    }
}
