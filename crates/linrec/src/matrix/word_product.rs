//! The product of two matrices modulo a word m.
//!
//! For m < 2^31 it runs on vector lanes. A tile of the product stays in registers as 64-bit sums.
//! Whenever those could overflow, a multiple of m is taken from their high halves, which costs two
//! instructions. Each entry is reduced once.

use linrec_kernel::simd::{Lanes, each};
use linrec_kernel::with_lanes;
use linrec_kernel::word::WordModulus;

/// The rows of a tile. It is two vectors wide, so eight sums are under way.
const TILE_ROWS: usize = 4;

/// The lanes of the widest vector.
const MOST_LANES: usize = 16;

/// a·b for two square matrices of residues, or `None` where dot products do as well.
pub(super) fn word_product(
    modulus: &WordModulus,
    size: usize,
    a: &[u64],
    b: &[u64],
) -> Option<Vec<u64>> {
    Some(match size {
        2 => small_product::<2>(modulus, a, b).concat(),
        3 => small_product::<3>(modulus, a, b).concat(),
        4 => small_product::<4>(modulus, a, b).concat(),
        5 => small_product::<5>(modulus, a, b).concat(),
        6 => small_product::<6>(modulus, a, b).concat(),
        7 => small_product::<7>(modulus, a, b).concat(),
        _ => vector_product(modulus, modulus.narrow()?, size, a, b),
    })
}

/// From `base` on, a square for each of the `bits`, and a product with `base` for each that is set.
/// It is `None` unless the size is so small that allocating a product would cost as much as finding it.
pub(super) fn word_ladder(
    modulus: &WordModulus,
    size: usize,
    base: &[u64],
    bits: &mut dyn Iterator<Item = bool>,
) -> Option<Vec<u64>> {
    match size {
        2 => Some(small_ladder::<2>(modulus, base, bits)),
        3 => Some(small_ladder::<3>(modulus, base, bits)),
        _ => None,
    }
}

fn small_ladder<const SIZE: usize>(
    modulus: &WordModulus,
    base: &[u64],
    bits: &mut dyn Iterator<Item = bool>,
) -> Vec<u64> {
    let mut power = [[0; SIZE]; SIZE];
    power.as_flattened_mut().copy_from_slice(base);
    for is_odd in bits {
        power = small_product(modulus, power.as_flattened(), power.as_flattened());
        if is_odd {
            power = small_product(modulus, power.as_flattened(), base);
        }
    }
    power.concat()
}

fn vector_product(modulus: &WordModulus, m: u32, size: usize, a: &[u64], b: &[u64]) -> Vec<u64> {
    // A sum below fold·2^32 stays below twice that through one batch.
    let fold = (1 << 31) / m * m;
    let batch = (u64::from(fold) << 32) / u64::from(m - 1).pow(2);
    let folding = Folding { fold, batch: batch.min(size as u64) as usize };

    let mut strips = vec![[0; TILE_ROWS]; size.div_ceil(TILE_ROWS) * size];
    for (index, row) in a.chunks_exact(size).enumerate() {
        for (column, &entry) in strips[index / TILE_ROWS * size..].iter_mut().zip(row) {
            column[index % TILE_ROWS] = entry as u32;
        }
    }
    let mut product = vec![0; size * size];
    with_lanes!(modulus.simd(), |lanes| sum_tiles(lanes, folding, size, &strips, b, &mut product));
    product.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
    product
}

/// For a size at which packing for the lanes would cost more than it saves.
#[inline(always)]
fn small_product<const SIZE: usize>(
    modulus: &WordModulus,
    a: &[u64],
    b: &[u64],
) -> [[u64; SIZE]; SIZE] {
    let (rows, b) = (&a.as_chunks::<SIZE>().0[..SIZE], &b.as_chunks::<SIZE>().0[..SIZE]);
    let has_short_sums = (modulus.get() - 1).pow(2) <= u128::from(u64::MAX / SIZE as u64);
    let mut product = [[0; SIZE]; SIZE];
    for (out, row) in product.iter_mut().zip(rows) {
        for (column, entry) in out.iter_mut().enumerate() {
            let pairs = row.iter().zip(b).map(|(&a, b)| (a, b[column]));
            *entry =
                if has_short_sums { short_sum(modulus, pairs) } else { long_sum(modulus, pairs) };
        }
    }
    product
}

/// Σ a·b, where that fits a word.
#[inline(always)]
pub(super) fn short_sum(modulus: &WordModulus, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    modulus.reduce(pairs.map(|(a, b)| a * b).sum())
}

/// Σ a·b for any words.
#[inline(always)]
pub(super) fn long_sum(modulus: &WordModulus, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    let (mut sum, mut carries) = (0_u128, 0_u64);
    for (a, b) in pairs {
        let carried;
        (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
        carries += u64::from(carried);
    }
    let high = u128::from(carries) << 64 | sum >> 64;
    let high = if high < modulus.get() { high as u64 } else { modulus.reduce_wide(high) };
    modulus.reduce_short(u128::from(high) << 64 | u128::from(sum as u64))
}

/// After each `batch` of products, `fold` is taken from the high half of a sum where it fits.
#[derive(Clone, Copy)]
struct Folding {
    fold: u32,
    batch: usize,
}

/// The unreduced product. `strips` has the left factor, a few rows at a time and by columns.
#[inline(always)]
fn sum_tiles<L: Lanes>(
    lanes: L,
    folding: Folding,
    size: usize,
    strips: &[[u32; TILE_ROWS]],
    b: &[u64],
    product: &mut [u64],
) {
    let mut panel = vec![[lanes.splat(0); 2]; size];
    for first in (0..size).step_by(L::WIDTH) {
        let (width, mut words) = (L::WIDTH.min(size - first), [0; MOST_LANES]);
        for (vectors, row) in panel.iter_mut().zip(b.chunks_exact(size)) {
            let source = if width == L::WIDTH {
                &row[first..]
            } else {
                words[..width].copy_from_slice(&row[first..]);
                &words
            };
            *vectors = [lanes.load_wide(source), lanes.load_wide(&source[L::WIDTH / 2..])];
        }
        for (strip, rows) in strips.chunks_exact(size).zip(product.chunks_mut(TILE_ROWS * size)) {
            let sums = tile(lanes, folding, strip, &panel);
            for (row, [left, right]) in rows.chunks_exact_mut(size).zip(sums) {
                lanes.store_wide(&mut words, left);
                lanes.store_wide(&mut words[L::WIDTH / 2..], right);
                row[first..][..width].copy_from_slice(&words[..width]);
            }
        }
    }
}

#[inline(always)]
fn tile<L: Lanes>(
    lanes: L,
    Folding { fold, batch }: Folding,
    strip: &[[u32; TILE_ROWS]],
    panel: &[[L::Vector; 2]],
) -> [[L::Vector; 2]; TILE_ROWS] {
    let (fold, mut sums) = (lanes.repeat(&[0, fold]), [[lanes.splat(0); 2]; TILE_ROWS]);
    for (strip, panel) in strip.chunks(batch).zip(panel.chunks(batch)) {
        for (column, &[left, right]) in strip.iter().zip(panel) {
            sums = each(
                #[inline(always)]
                |row| {
                    let factor = lanes.splat(column[row]);
                    [
                        lanes.add_wide(sums[row][0], lanes.mul_wide(left, factor)),
                        lanes.add_wide(sums[row][1], lanes.mul_wide(right, factor)),
                    ]
                },
            );
        }
        sums = each(
            #[inline(always)]
            |row| [lanes.sub_if_fits(sums[row][0], fold), lanes.sub_if_fits(sums[row][1], fold)],
        );
    }
    sums
}
