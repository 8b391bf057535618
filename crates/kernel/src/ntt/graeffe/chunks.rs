//! The matrices that take the first m chunks to the next m.
//!
//! Word i of chunk j is f(yⱼ), for a polynomial f of degree below m that depends on i. The points come in
//! pairs ±y. So write f(y) = E(y²) + y·O(y²): the sums of the pairs give values of E, their differences
//! give values of O, and Lagrange's formula carries each to the later points.
//!
//! If m is odd, one pair straddles the middle. Then O, which has a coefficient less, gives both the missing
//! chunk of that pair and the missing value of E.

use bytemuck::{cast_slice, cast_slice_mut};

use super::shape::{LONGEST_SUM, Shape};
use crate::ntt::Transposition::{self, Direct};
use crate::ntt::{Roots, RowTransform, TransformPrime};
use crate::simd::{Lanes, each};

/// How far ahead each chunk is asked for.
const PREFETCH_WORDS: usize = 64;

/// The weights of one sum of products, times 2^32.
type Row = [u32; LONGEST_SUM];

/// Two vectors, each followed by its odd lanes.
type Entry<L> = [<L as Lanes>::Vector; 4];

/// The map or its transpose. Of the sums and the differences, the *first* are those that suffice by
/// themselves: the differences for the map, and the sums for its transpose.
#[derive(Debug)]
pub(super) struct Extension {
    direction: Transposition,
    /// For each new pair, the weights on the first and on the second.
    pairs: Vec<[Row; 2]>,
    /// The weights on the first and the unpaired chunk: for the last of the second, and for the new
    /// unpaired chunk.
    unpaired: [Row; 2],
}

/// For each of the `targets`, the values there of Lagrange's polynomials for `points`.
fn lagrange(prime: TransformPrime, points: &[u32], targets: &[u32]) -> Vec<Row> {
    // For each point, the product of the distances from `y` to all the others.
    let products = |y: u32| {
        let (mut row, mut before, mut after) = ([1; LONGEST_SUM], 1, 1);
        for (up, down) in (0..points.len()).zip((0..points.len()).rev()) {
            row[up] = prime.mul(row[up], before);
            row[down] = prime.mul(row[down], after);
            before = prime.mul(before, y + prime.get() - points[up]);
            after = prime.mul(after, y + prime.get() - points[down]);
        }
        row
    };
    let weights = row(points.len(), |j| prime.inv(products(points[j])[j]));
    let values = targets.iter().map(|&y| products(y));
    values.map(|values| row(points.len(), |j| prime.mul(values[j], weights[j]))).collect()
}

/// `len` weights and then zeros.
fn row(len: usize, weight: impl Fn(usize) -> u32) -> Row {
    std::array::from_fn(|j| if j < len { weight(j) } else { 0 })
}

impl Extension {
    /// The map and its transpose. They also undo the scale of the levels up.
    pub(super) fn new(roots: &Roots, shape: Shape) -> [Self; 2] {
        let (prime, m) = (roots.prime, shape.chunks);
        let (pairs, odd, mul) = (m / 2, m % 2, |a, b| prime.mul(a, b));
        // Pair j is at ±wⱼ.
        let [w, over_w] =
            [&roots.forward, &roots.inverse].map(|table| |j| table.twiddles().at(j).value);
        let squares = Vec::from_iter((0..m).map(|j| mul(w(j), w(j))));
        let mut of_differences = lagrange(prime, &squares[..pairs], &squares[pairs..]);
        for (i, weights) in of_differences.iter_mut().enumerate() {
            *weights = row(pairs, |j| mul(weights[j], mul(w(pairs + i), over_w(j))));
        }
        let of_sums = lagrange(prime, &squares[..pairs + odd], &squares[pairs + odd..]);
        let (one, levels) = (prime.radix(), shape.blocks_in(shape.chunk));
        let [unscale, half] = [levels, 2 * levels].map(|size| mul(one, prime.inv_size(size)));
        let scaled = |weights: &Row, by| weights.map(|weight| mul(weight, by));
        let ending = |mut weights: Row, last| {
            weights[pairs..].iter_mut().take(odd).for_each(|weight| *weight = last);
            weights
        };
        let middle = scaled(&of_differences[0], prime.get() - 1);
        let both = of_differences[odd..].iter().zip(&of_sums);
        let direct = Self {
            direction: Direct,
            pairs: both
                .map(|(first, second)| [scaled(first, half), scaled(second, half)])
                .collect(),
            unpaired: [
                ending(scaled(&middle, one), mul(2, one)),
                ending(scaled(&middle, unscale), unscale),
            ],
        };
        let column = |k: usize, j: usize| row(pairs, |i| direct.pairs[i][k][j]);
        let last = column(1, pairs % LONGEST_SUM);
        let transposed = Self {
            direction: Transposition::Transposed,
            pairs: (0..pairs)
                .map(|j| [column(1, j), ending(column(0, j), mul(middle[j], one))])
                .collect(),
            unpaired: [ending(last, unscale), ending(scaled(&last, 2), unscale)],
        };
        [direct, transposed]
    }
}

impl<L: Lanes> RowTransform<'_, L> {
    /// Extends the `chunks` in their place, from below 2p to below 4p.
    #[inline(always)]
    pub(super) fn extend(self, extension: &Extension, chunks: &mut [&mut [u32]]) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let (pairs, odd) = (chunks.len() / 2, chunks.len() % 2);
        // The unpaired chunk is the last of the first m, and the first of the next.
        let is_direct = extension.direction == Direct;
        let (from, to, unpaired) =
            if is_direct { (0, odd, [2 * pairs, 0]) } else { (odd, 0, [0, 2 * pairs]) };
        let mut columns = [[[lanes.splat(0); 4]; LONGEST_SUM]; 2];
        for place in 0..chunks[0].len() / (2 * L::WIDTH) {
            for (j, [a, b]) in chunks[from..].as_chunks().0.iter().enumerate().take(LONGEST_SUM) {
                let (a, b) = (self.read(a, place), self.read(b, place));
                columns[usize::from(is_direct)][j] = self.entry(each(
                    #[inline(always)]
                    |k| modular.fold(modular.add(a[k], b[k])),
                ));
                columns[usize::from(!is_direct)][j] = self.entry(each(
                    #[inline(always)]
                    |k| modular.fold(modular.sub(a[k], b[k])),
                ));
            }
            if odd == 1 {
                columns[0][pairs] = self.entry(self.read(chunks[unpaired[0]], place));
                let [last, new] =
                    self.weighted(extension.unpaired.each_ref(), &columns[0][..=pairs]);
                columns[1][pairs] = self.entry(last);
                *Self::pair_mut(chunks[unpaired[1]], place) = new;
            }
            let columns = [&columns[0][..pairs], &columns[1][..pairs + odd]];
            let (twos, last) = extension.pairs.as_chunks::<2>();
            let mut out = chunks[to..].chunks_mut(4);
            for (rows, out) in twos.iter().zip(&mut out) {
                self.new_pairs(rows, columns, is_direct, out, place);
            }
            if let (Some(rows), Some(out)) = (last.first_chunk::<1>(), out.next()) {
                self.new_pairs(rows, columns, is_direct, out, place);
            }
        }
    }

    #[inline(always)]
    fn read(self, chunk: &[u32], place: usize) -> [L::Vector; 2] {
        let pair = &cast_slice(chunk).as_chunks().0[place];
        self.prefetch_by(pair, PREFETCH_WORDS);
        *pair
    }

    #[inline(always)]
    fn pair_mut(chunk: &mut [u32], place: usize) -> &mut [L::Vector; 2] {
        &mut cast_slice_mut(chunk).as_chunks_mut().0[place]
    }

    #[inline(always)]
    fn entry(self, [a, b]: [L::Vector; 2]) -> Entry<L> {
        let (lanes, a, b) =
            (self.modular.lanes, self.modular.canonical(a), self.modular.canonical(b));
        [a, lanes.odd_lanes(a), b, lanes.odd_lanes(b)]
    }

    /// Writes two vectors of each of `N` pairs of chunks.
    #[inline(always)]
    fn new_pairs<const N: usize>(
        self,
        rows: &[[Row; 2]; N],
        columns: [&[Entry<L>]; 2],
        is_direct: bool,
        out: &mut [&mut [u32]],
        place: usize,
    ) {
        let (modular, mut sums) = (self.modular, [[[self.modular.lanes.splat(0); 2]; N]; 2]);
        unrolled!(k in ..2 => sums[k ^ usize::from(is_direct)] = self.weighted(each(#[inline(always)] |i| &rows[i][k]), columns[k]); 0 1);
        for i in 0..N {
            let (a, b) = (sums[0][i], sums[1][i]);
            *Self::pair_mut(out[2 * i], place) = each(
                #[inline(always)]
                |k| modular.add(a[k], b[k]),
            );
            *Self::pair_mut(out[2 * i + 1], place) = each(
                #[inline(always)]
                |k| modular.sub(a[k], b[k]),
            );
        }
    }

    /// The products of `N` rows with a column, below 2p.
    #[inline(always)]
    fn weighted<const N: usize>(self, rows: [&Row; N], column: &[Entry<L>]) -> [[L::Vector; 2]; N] {
        let lanes = self.modular.lanes;
        let mut sums: [[_; 4]; N] = each(
            #[inline(always)]
            |i| {
                each(
                    #[inline(always)]
                    |k| lanes.mul_wide(column[0][k], lanes.splat(rows[i][0])),
                )
            },
        );
        for j in 1..column.len().min(LONGEST_SUM) {
            for i in 0..N {
                for k in 0..4 {
                    let product = lanes.mul_wide(column[j][k], lanes.splat(rows[i][j]));
                    sums[i][k] = lanes.add_wide(sums[i][k], product);
                }
            }
        }
        let pairs = sums.as_flattened().as_chunks().0;
        let reduced: [_; 4] = self.reduce_sums(
            each(
                #[inline(always)]
                |k| pairs[k % (2 * N)],
            ),
            0,
            true,
        );
        each(
            #[inline(always)]
            |i| [reduced[2 * i], reduced[2 * i + 1]],
        )
    }
}
