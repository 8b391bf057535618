//! Tables of roots of unity, shared by all transforms modulo one prime.
//!
//! A multiplier for every node would take twice the memory of the data, and reading it would bound
//! a long transform. But wₖ₊ⱼ = wₖ·wⱼ when k and j share no bit. So the points of each tile of a row
//! are those of the first tile times one ω, and after x ← ω·x the tile can use the first one's
//! multipliers. We do so for the levels inside a vector, where it means a factor ωⁱ on lane i.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytemuck::{cast_slice, cast_slice_mut};

use super::prime::TransformPrime;
use crate::buffer::Buffer;
use crate::simd::{Lanes, Modular, Shoup, Simd};
use crate::with_lanes;

/// The cache forgets its least recently used primes beyond these. A point takes up to 2 bytes.
const MOST_CACHED_POINTS: usize = 64 << 20;
const MOST_CACHED_PRIMES: usize = 128;

/// A shorter table would only be built again.
const SHORTEST_TABLE: usize = 1 << 9;

/// The words of a tile, which fits the first cache with its multipliers.
pub(crate) const TILE_WORDS: usize = 1 << 12;

/// Multipliers with Shoup's quotients.
#[derive(Debug)]
struct ShoupTable {
    values: Buffer,
    quotients: Buffer,
}

/// The multipliers of the tree, or their inverses.
#[derive(Debug)]
pub(crate) struct Table {
    /// wₖ, for all nodes of the first tile and all others of at least two vectors.
    nodes: ShoupTable,
    /// The vector 1, ω, ω², … of each tile.
    twists: ShoupTable,
    /// 2^32 mod p and −1/p mod 2^32. Since w·2^32 = quotient·p + (w·2^32 mod p), they give the
    /// quotient of any w.
    radix: Shoup<u32>,
    minus_inverse: u32,
}

/// [`ShoupTable`] as plain slices, which a kernel can keep in registers.
#[derive(Clone, Copy)]
pub(crate) struct Twiddles<'a> {
    values: &'a [u32],
    quotients: &'a [u32],
}

impl Twiddles<'_> {
    #[inline(always)]
    pub(crate) fn at(self, node: usize) -> Shoup<u32> {
        Shoup { value: self.values[node], quotient: self.quotients[node] }
    }

    /// The `count` nodes from `first` on, so that one check of the bounds serves them all.
    #[inline(always)]
    pub(crate) fn run(self, first: usize, count: usize) -> Self {
        Self {
            values: &self.values[first..][..count],
            quotients: &self.quotients[first..][..count],
        }
    }

    /// Those of the `count` nodes from `first` on, repeated across the lanes.
    #[inline(always)]
    pub(crate) fn across<L: Lanes>(self, lanes: L, first: usize, count: usize) -> Shoup<L::Vector> {
        Shoup {
            value: lanes.repeat(&self.values[first..first + count]),
            quotient: lanes.repeat(&self.quotients[first..first + count]),
        }
    }
}

impl ShoupTable {
    #[inline(always)]
    fn slices(&self) -> Twiddles<'_> {
        Twiddles { values: &self.values, quotients: &self.quotients }
    }
}

impl Table {
    /// Node 2^j + i has the multiplier of node i times a root of order 2^(j+2).
    #[inline(always)]
    fn new<L: Lanes>(lanes: L, prime: TransformPrime, root: u32, points: usize) -> Self {
        let mut steps = vec![root];
        for _ in 2..prime.longest_transform().ilog2() {
            steps.insert(0, prime.mul(steps[0], steps[0]));
        }
        let modular = Modular::new(lanes, prime.get());
        let count = (points.min(TILE_WORDS) / 2).max(points / (2 * L::WIDTH));
        let count = count.min(prime.longest_transform() / 2);
        let mut nodes = Buffer::lasting(count);
        nodes[0] = 1;
        for (level, &step) in steps.iter().enumerate().take(count.ilog2() as usize) {
            let (known, next) = nodes.split_at_mut(1 << level);
            if known.len() < L::WIDTH {
                next.iter_mut().zip(known).for_each(|(to, from)| *to = prime.mul(*from, step));
                continue;
            }
            let step = modular.splat(prime.shoup(step));
            for (to, &from) in cast_slice_mut(next).iter_mut().zip(cast_slice(known)) {
                *to = modular.canonical(modular.mul(from, step));
            }
        }

        let mut twists = Buffer::lasting(points.div_ceil(TILE_WORDS) * L::WIDTH);
        for (tile, powers) in twists.chunks_mut(L::WIDTH).enumerate() {
            let first_node = tile * TILE_WORDS / 2;
            let factors =
                steps.iter().enumerate().filter(|(level, _)| first_node >> level & 1 == 1);
            let point = factors.fold(1, |point, (_, &step)| prime.mul(point, step));
            powers[0] = 1;
            (1..L::WIDTH).for_each(|i| powers[i] = prime.mul(powers[i - 1], point));
        }

        let (radix, minus_inverse) =
            (prime.shoup(prime.radix()), prime.inv_mod_radix().wrapping_neg());
        let [mut nodes, mut twists] = [nodes, twists]
            .map(|values| ShoupTable { quotients: Buffer::lasting(values.len()), values });
        for factors in [&mut nodes, &mut twists] {
            for (to, &w) in
                cast_slice_mut(&mut factors.quotients).iter_mut().zip(cast_slice(&factors.values))
            {
                *to = quotient(modular, w, radix, minus_inverse);
            }
        }
        Self { nodes, twists, radix, minus_inverse }
    }

    #[inline(always)]
    pub(crate) fn twiddles(&self) -> Twiddles<'_> {
        self.nodes.slices()
    }

    /// The ω of a tile.
    #[inline(always)]
    pub(crate) fn tile_point<L: Lanes>(&self, tile: usize) -> Shoup<u32> {
        self.twists.slices().at(tile * L::WIDTH + 1)
    }

    /// The powers of a tile's ω across the lanes, and their products with `w`.
    #[inline(always)]
    pub(crate) fn twist<L: Lanes>(
        &self,
        modular: Modular<L>,
        tile: usize,
        w: Shoup<L::Vector>,
    ) -> [Shoup<L::Vector>; 2] {
        let powers = self.twists.slices().across(modular.lanes, tile * L::WIDTH, L::WIDTH);
        let value = modular.canonical(modular.mul(powers.value, w));
        [
            powers,
            Shoup { value, quotient: quotient(modular, value, self.radix, self.minus_inverse) },
        ]
    }
}

/// Shoup's quotients of a vector of multipliers.
#[inline(always)]
fn quotient<L: Lanes>(
    modular: Modular<L>,
    w: L::Vector,
    radix: Shoup<u32>,
    minus_inverse: u32,
) -> L::Vector {
    let remainder = modular.canonical(modular.mul(w, modular.splat(radix)));
    modular.lanes.mul_low(remainder, modular.lanes.splat(minus_inverse))
}

/// The tables of one prime, for one width of vector.
#[derive(Debug)]
pub(crate) struct Roots {
    pub(crate) prime: TransformPrime,
    pub(crate) forward: Table,
    pub(crate) inverse: Table,
    simd: Simd,
    points: usize,
}

impl Roots {
    pub(crate) fn cache() -> MutexGuard<'static, Vec<Arc<Self>>> {
        static CACHE: Mutex<Vec<Arc<Roots>>> = Mutex::new(Vec::new());
        CACHE.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tables for transforms of up to `points` points, a power of two. Past what the prime allows,
    /// they serve only transforms that stop at blocks.
    pub(crate) fn get(simd: Simd, prime: TransformPrime, points: usize) -> Arc<Self> {
        let mut cache = Self::cache();
        let cached = cache
            .iter()
            .rposition(|roots| (roots.simd, roots.prime) == (simd, prime))
            .map(|i| cache.remove(i));
        if let Some(roots) = cached.filter(|roots| roots.points >= points) {
            cache.push(Arc::clone(&roots));
            return roots;
        }
        // Other threads need not wait for these tables, nor for the memory that they take.
        drop(cache);
        let roots = Arc::new(Self::new(simd, prime, points.max(SHORTEST_TABLE)));
        let mut cache = Self::cache();
        cache.retain(|rival| (rival.simd, rival.prime) != (simd, prime));
        cache.push(Arc::clone(&roots));
        while cache.len() > MOST_CACHED_PRIMES
            || cache.iter().map(|roots| roots.points).sum::<usize>() > MOST_CACHED_POINTS
        {
            cache.remove(0);
        }
        roots
    }

    fn new(simd: Simd, prime: TransformPrime, points: usize) -> Self {
        let root = prime.root_of_unity();
        let [forward, inverse] = [root, prime.inv(root)]
            .map(|root| with_lanes!(simd, |lanes| Table::new(lanes, prime, root, points)));
        Self { prime, forward, inverse, simd, points }
    }
}
