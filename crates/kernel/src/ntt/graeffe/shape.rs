//! The sizes of blocks and of chunks.

/// So many products of residues below 2^30 fit a word of 64 bits. That bounds the length of a block and
/// the number of pairs of chunks.
pub(super) const LONGEST_SUM: usize = 16;

/// The last levels take this many vectors at a time.
pub(super) const FEWEST_CHUNK_VECTORS: usize = 8;

/// The rough cost, in instructions, for one vector of a polynomial: in each level there and back, for each chunk that the
/// matrices read, and in all the rest of a step.
const LEVEL_COST: usize = 13;
const COLUMN_COST: usize = 3;
const FIXED_COST: usize = 90;

/// How the n values that determine a polynomial are divided.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    /// The words of a block. That is one vector, or more if the prime is short of roots of unity.
    pub(super) block: usize,
    /// The words of a chunk.
    pub(super) chunk: usize,
    pub(super) chunks: usize,
}

impl Shape {
    /// The cheapest for `len` coefficients on vectors of `width`, with at most so many `roots` of unity.
    pub(super) fn holding(len: usize, width: usize, roots: usize) -> Option<Self> {
        let shortest = len.div_ceil(2 * LONGEST_SUM).max(FEWEST_CHUNK_VECTORS * width);
        let with_chunk = |chunk| {
            let chunks = len.div_ceil(chunk).max(2);
            let block = (2 * chunks * chunk).div_ceil(roots).next_power_of_two().max(width);
            (block <= LONGEST_SUM).then_some(Self { block, chunk, chunks })
        };
        let shapes = (0..4).filter_map(|k| with_chunk(shortest.next_power_of_two() << k));
        shapes.min_by_key(|shape| {
            let levels = (shape.chunk / width).ilog2() as usize;
            shape.len() * (LEVEL_COST * levels + COLUMN_COST * shape.chunks + FIXED_COST)
        })
    }

    /// The scale of the levels up through a row of so many words.
    pub(super) fn blocks_in(self, words: usize) -> usize {
        words / self.block
    }

    /// n.
    pub(super) fn len(self) -> usize {
        self.chunks * self.chunk
    }
}
