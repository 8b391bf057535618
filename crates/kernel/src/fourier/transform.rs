//! Transforms of one length, of words modulo m or of short integers.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use bytemuck::{cast_slice, cast_slice_mut};

use super::blocks::Blocks;
use super::butterflies::{Butterflies, Complex, Nodes};
use super::error::rounds_exactly;
use super::limbs::{Limbs, MOST_LIMBS, Norms, with_count};
use super::pointwise::{RowsProduct, write_sum};
use super::roots;
use crate::buffer::Buffer;
use crate::ntt::{Spectrum, SpectrumProduct, Transposition};
use crate::parallel;
use crate::simd::{FloatLanes, InstructionSet};
use crate::thresholds::LONGEST_FOURIER_BLOCK;

/// Vectors between two rows, so that their places fall into different sets of the cache.
const ROW_GAP: usize = 3;

/// The 32-bit words of a [`Complex`].
const VECTOR_WORDS: usize = size_of::<Complex>() / size_of::<u32>();

/// Transforms of one length.
///
/// Its [`Spectrum`] has a row for each limb, with the blocks side by side and then their norms. After
/// the rows come the words that they were made from. If a thread did not round to nearest, the rows mean
/// nothing, and the first norm is infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fourier {
    butterflies: Butterflies,
    blocks: Blocks,
    limbs: Limbs,
}

impl Fourier {
    /// For at least `len` coefficients that are short signed words, if the processor has the lanes.
    pub(crate) fn of_integers(limit: InstructionSet, len: usize) -> Option<Self> {
        Self::new(limit, Limbs::INTEGERS, len)
    }

    /// For at least `len` residues, in the fewest limbs that are likely to serve for a sum of two products.
    pub(super) fn of_residues(limit: InstructionSet, modulus: u64, len: usize) -> Option<Self> {
        let empty = Self::new(limit, Limbs::new(modulus, 1), len)?;
        let (block, fewest) = (1 << empty.len().ilog2(), modulus.ilog2() as usize / 22 + 1);
        let is_likely = |limbs: &Limbs| {
            let norms = limbs.likely_norms(len.div_ceil(2).min(block));
            rounds_exactly(block, limbs.count, greatest_row(limbs.count, [[norms; 2]; 2]))
        };
        let mut choices = (fewest..=MOST_LIMBS).map(|count| Limbs::new(modulus, count));
        Some(Self { limbs: choices.find(is_likely)?, ..empty })
    }

    fn new(limit: InstructionSet, limbs: Limbs, len: usize) -> Option<Self> {
        let lanes = FloatLanes::new(limit).filter(|_| len < 2 * LONGEST_FOURIER_BLOCK)?;
        let blocks = Blocks::holding(lanes, limbs.modulus, len);
        let fits = blocks.len < 2 * LONGEST_FOURIER_BLOCK;
        fits.then_some(Self { butterflies: Butterflies(lanes), blocks, limbs })
    }

    /// The number of coefficients.
    pub(crate) fn len(&self) -> usize {
        self.blocks.len
    }

    pub(super) fn limbs(&self) -> usize {
        self.limbs.count
    }

    /// The work of a transform, as the values of one modulo a prime.
    pub(crate) fn words(&self) -> usize {
        (self.limbs.count * self.len()).div_ceil(2)
    }

    /// Whether a sum of products of integers will round exactly, if Σ ‖a‖·‖b‖ has this `size`.
    pub(crate) fn allows(&self, size: f64) -> bool {
        self.butterflies.0.rounds_to_nearest() && rounds_exactly(1 << self.len().ilog2(), 1, size)
    }

    /// The vectors from one row to the next.
    fn stride(&self) -> usize {
        self.len() / 8 + ROW_GAP
    }

    fn rows_len(&self) -> usize {
        self.limbs.count * self.stride() * VECTOR_WORDS
    }

    /// The words that a spectrum was made from, and perhaps some zeros.
    pub(super) fn source<'a>(&self, spectrum: &'a Spectrum) -> &'a [u64] {
        cast_slice(&spectrum.0[self.rows_len()..])
    }

    /// These `vectors` of each row.
    fn stretch<'a, const K: usize>(
        &self,
        spectrum: &'a Spectrum,
        vectors: Range<usize>,
    ) -> [&'a [Complex]; K] {
        let rows = cast_slice(&spectrum.0[..self.rows_len()]);
        std::array::from_fn(|i| &rows[i * self.stride()..][vectors.clone()])
    }

    fn norms(&self, spectrum: &Spectrum, block: usize) -> Norms {
        let (numbers, mut norms) = (cast_slice::<_, f64>(&spectrum.0), Norms::default());
        for (i, norm) in norms[..self.limbs.count].iter_mut().enumerate() {
            *norm = numbers[8 * i * self.stride() + self.len() + block];
        }
        norms
    }

    /// The values of a polynomial that fits or, transposed, of a linear form. `write` gives its `count`
    /// words.
    pub(crate) fn values(
        &self,
        direction: Transposition,
        count: usize,
        write: &mut dyn FnMut(&mut [u64]),
    ) -> Spectrum {
        let mut spectrum = Buffer::new(self.rows_len() + 2 * count.next_multiple_of(4));
        let (rows, words) = spectrum.split_at_mut(self.rows_len());
        let words = cast_slice_mut(words);
        write(&mut words[..count]);
        words[count..].fill(0);
        if self.evaluate(direction, words, rows).is_none() {
            cast_slice_mut(rows)[self.len()] = f64::INFINITY;
        }
        Spectrum(spectrum)
    }

    /// Fills the `rows` of a spectrum. `None` if a thread does not round to nearest.
    fn evaluate(&self, direction: Transposition, words: &[u64], rows: &mut [u32]) -> Option<()> {
        let (blocks, stride, lanes) = (self.blocks, self.stride(), self.butterflies.0);
        lanes.rounds_to_nearest().then_some(())?;
        let is_joined = direction == Transposition::Transposed && !blocks.len.is_power_of_two();
        let mut scratch = is_joined.then(|| padded(words, blocks.len));
        scratch.iter_mut().for_each(|form| blocks.join_transposed(cast_slice_mut(form)));
        for (block, place) in blocks.places().enumerate() {
            let remainder = match (is_joined, words.split_at_checked(place.len())) {
                (true, _) => &cast_slice(scratch.as_deref().unwrap_or_default())[place.clone()],
                (false, None | Some((_, []))) => words,
                (false, Some((low, high))) => {
                    let sum = cast_slice_mut(scratch.insert(padded(low, low.len())));
                    blocks.add_wrapped(&mut sum[..high.len().min(low.len())], high, true);
                    sum
                }
            };
            with_count!(self.limbs.count, |K| {
                let vectors = &mut cast_slice_mut(rows)[place.start / 8..];
                let shape = [place.len() / 8, stride];
                let norms = self.limbs.split::<K>(lanes, remainder.as_chunks().0, vectors, shape);
                let places =
                    cast_slice_mut(rows)[blocks.len + block..].iter_mut().step_by(8 * stride);
                places.zip(norms).for_each(|(to, norm)| *to = norm);
            });
        }
        self.for_each_row(rows, stride, &|row| {
            for place in blocks.places() {
                self.butterflies.down(&mut row[place.start / 8..place.end / 8]);
            }
        })
    }

    /// Shares the rows among threads. `None` if one of those does not round to nearest. The caller has
    /// asked its own thread.
    fn for_each_row(
        &self,
        rows: &mut [u32],
        stride: usize,
        work: &(dyn Fn(&mut [Complex]) + Sync),
    ) -> Option<()> {
        let (is_sound, is_shared) = (AtomicBool::new(true), parallel::pays(self.words()));
        parallel::for_each_chunk(self.words(), rows, stride * VECTOR_WORDS, &|_, row| {
            match !is_shared || self.butterflies.0.rounds_to_nearest() {
                true => work(cast_slice_mut(row)),
                false => is_sound.store(false, Ordering::Relaxed),
            }
        });
        is_sound.into_inner().then_some(())
    }

    /// The words of a sum of one or two products, or of their transposes in the left factor. `None` if
    /// their rounding might go wrong.
    pub(crate) fn sum(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
    ) -> Option<Buffer> {
        let (blocks, limbs) = (self.blocks, self.limbs.count);
        let mut factors = terms.iter().flat_map(|term| [term.left, term.right]);
        // A factor that was transformed in another rounding mode has an infinite first norm.
        let is_sound = self.butterflies.0.rounds_to_nearest()
            && factors.all(|factor| cast_slice::<_, f64>(&factor.0)[self.len()].is_finite());
        let is_exact = is_sound
            && blocks.places().enumerate().all(|(block, place)| {
                let norms =
                    terms.iter().map(|term| [term.left, term.right].map(|f| self.norms(f, block)));
                rounds_exactly(place.len(), limbs, greatest_row(limbs, norms))
            });
        let mut sum = is_exact.then(|| Buffer::new(2 * blocks.len))?;
        let stride = (1 << blocks.len.ilog2()) / 8 + ROW_GAP;
        let mut rows = Buffer::new((2 * limbs - 1) * stride * VECTOR_WORDS);
        for place in blocks.places() {
            let (start, len) = (place.start / 8, place.len() / 8);
            self.multiply(direction, terms, start..start + len, cast_slice_mut(&mut rows));
            self.for_each_row(&mut rows, stride, &|row| {
                self.butterflies.up_from_tiles(&mut row[..len])
            })?;
            let words = cast_slice_mut::<_, u64>(&mut sum)[place].as_chunks_mut().0;
            let (lanes, rows) = (self.butterflies.0, cast_slice(&rows));
            with_count!(limbs, |K| self.limbs.combine::<K>(lanes, rows, stride, words));
        }
        match direction {
            Transposition::Direct => blocks.join(cast_slice_mut(&mut sum)),
            Transposition::Transposed => blocks.unwrap(cast_slice_mut(&mut sum)),
        }
        Some(sum)
    }

    /// The rows of the sum in one block of vectors. Each tile goes up while it is in the cache.
    fn multiply(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        block: Range<usize>,
        rows: &mut [Complex],
    ) {
        let (this, limbs, len) = (self.butterflies, self.limbs.count, block.len());
        let (tile, stride) = (Butterflies::tile_len(len), rows.len() / (2 * limbs - 1));
        for (first, points) in roots::at_depth(len.ilog2()).chunks(tile / 4).enumerate() {
            let (start, out) = (block.start + first * tile, &mut rows[first * tile..]);
            with_count!(limbs, |K| {
                let both = [terms[0], terms[terms.len() - 1]].map(
                    |SpectrumProduct { left, right, by }| {
                        let [left, right] = [left, right]
                            .map(|factor| self.stretch::<K>(factor, start..start + tile));
                        RowsProduct { left, right, by }
                    },
                );
                let terms = &both[..terms.len()];
                match direction {
                    Transposition::Direct => {
                        write_sum::<K, false>(this, terms, points, out, stride)
                    }
                    Transposition::Transposed => {
                        write_sum::<K, true>(this, terms, points, out, stride)
                    }
                }
            });
            for row in rows.chunks_mut(stride) {
                let vectors = &mut row[first * tile..][..tile];
                this.tile::<false>(Nodes { vectors, depth: len.ilog2() - tile.ilog2(), first });
            }
        }
    }
}

/// The greatest Σ ‖a‖·‖b‖ in a row of a sum of products, from the norms of their factors.
fn greatest_row(limbs: usize, terms: impl IntoIterator<Item = [Norms; 2]>) -> f64 {
    let mut rows = [0.0; 2 * MOST_LIMBS - 1];
    for [left, right] in terms {
        for (i, a) in left[..limbs].iter().enumerate() {
            rows[i..].iter_mut().zip(&right[..limbs]).for_each(|(row, b)| *row += a * b);
        }
    }
    rows.into_iter().fold(0.0, |greatest, row| if row > greatest { row } else { greatest })
}

/// A copy, with zeros up to `len` words.
pub(super) fn padded(words: &[u64], len: usize) -> Buffer {
    let mut copy = Buffer::new(2 * len);
    let (start, rest) = cast_slice_mut(&mut copy).split_at_mut(words.len());
    start.copy_from_slice(words);
    rest.fill(0);
    copy
}
