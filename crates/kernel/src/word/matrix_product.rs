//! The product of two matrices modulo a number m < 2^31, on vector lanes.
//!
//! A tile of the product stays in registers as 64-bit sums.
//! Whenever those could overflow, a multiple of m is taken from their high halves, which costs two
//! instructions. Each entry is reduced once.

use super::WordModulus;
use crate::simd::{Lanes, each};
use crate::with_lanes;

/// The rows of a tile. It is two vectors wide, so eight sums are under way.
const TILE_ROWS: usize = 4;

/// The lanes of the widest vector.
const MOST_LANES: usize = 16;

/// a·b for a square matrix b of residues and any number of rows a, or `None` if the modulus is too large.
pub fn matrix_product(
    modulus: &WordModulus,
    size: usize,
    a: &[u64],
    b: &[u64],
) -> Option<Vec<u64>> {
    let m = modulus.narrow()?;
    // A sum below fold·2^32 stays below twice that through one batch.
    let fold = (1 << 31) / m * m;
    let batch = (u64::from(fold) << 32) / u64::from(m - 1).pow(2);
    let folding = Folding { fold, batch: batch.min(size as u64) as usize };

    let mut strips = vec![[0; TILE_ROWS]; a.len().div_ceil(TILE_ROWS * size.max(1)) * size];
    for (index, row) in a.chunks_exact(size).enumerate() {
        for (column, &entry) in strips[index / TILE_ROWS * size..].iter_mut().zip(row) {
            column[index % TILE_ROWS] = entry as u32;
        }
    }
    let mut product = vec![0; a.len()];
    with_lanes!(modulus.simd(), |lanes| sum_tiles(lanes, folding, size, &strips, b, &mut product));
    product.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
    Some(product)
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
