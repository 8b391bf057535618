//! Tables of roots of unity, shared by all transforms modulo one prime.

use std::sync::{Arc, Mutex, PoisonError};

use linrec_ff::lanes::{Factor, Lanes, Modular, Simd};
use linrec_ff::with_lanes;

use super::buffer::Buffer;
use super::prime::TransformPrime;

/// The cache forgets its least recently used primes beyond these. A point takes 8 bytes.
const MOST_CACHED_POINTS: usize = 16 << 20;
const MOST_CACHED_PRIMES: usize = 128;

/// A shorter table would only be built again.
const SHORTEST_TABLE: usize = 1 << 9;

/// The multiplier of each node of the tree, or its inverse.
#[derive(Debug)]
pub(super) struct Table {
    values: Buffer,
    quotients: Buffer,
}

/// A [`Table`] as plain slices, which a kernel can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Twiddles<'a> {
    values: &'a [u32],
    quotients: &'a [u32],
}

impl Twiddles<'_> {
    #[inline(always)]
    pub(super) fn at(self, node: usize) -> Factor<u32> {
        Factor { value: self.values[node], quotient: self.quotients[node] }
    }

    /// The `count` nodes from `first` on, so that one check of the bounds serves them all.
    #[inline(always)]
    pub(super) fn run(self, first: usize, count: usize) -> Self {
        Self {
            values: &self.values[first..][..count],
            quotients: &self.quotients[first..][..count],
        }
    }

    /// Those of the `count` nodes from `first` on, repeated across the lanes.
    #[inline(always)]
    pub(super) fn across<L: Lanes>(
        self,
        lanes: L,
        first: usize,
        count: usize,
    ) -> Factor<L::Vector> {
        Factor {
            value: lanes.repeat(&self.values[first..first + count]),
            quotient: lanes.repeat(&self.quotients[first..first + count]),
        }
    }
}

impl Table {
    /// Node 2^j + i has the multiplier of node i times a root of order 2^(j+2).
    fn new(prime: TransformPrime, root: u32, nodes: usize) -> Self {
        let mut steps = vec![root];
        for _ in 2..prime.longest_transform().ilog2() {
            steps.insert(0, prime.mul(steps[0], steps[0]));
        }
        let (mut values, mut quotients) = (Buffer::new(nodes), Buffer::new(nodes));
        values[0] = 1;
        with_lanes!(Simd::default(), |lanes| {
            for (level, &step) in steps.iter().enumerate().take(nodes.ilog2() as usize) {
                let (known, next) = values.split_at_mut(1 << level);
                Self::multiply(lanes, prime, known, step, next);
            }
            // w·2^32 = quotient·p + (w·2^32 mod p), which determines the quotient modulo 2^32.
            Self::multiply(lanes, prime, &values, prime.radix(), &mut quotients);
            let minus_inverse = prime.inv_mod_radix().wrapping_neg();
            for quotient in quotients.iter_mut() {
                *quotient = quotient.wrapping_mul(minus_inverse);
            }
        });
        Self { values, quotients }
    }

    #[inline(always)]
    fn multiply<L: Lanes>(lanes: L, prime: TransformPrime, from: &[u32], by: u32, to: &mut [u32]) {
        if from.len() < L::WIDTH {
            return to.iter_mut().zip(from).for_each(|(to, &from)| *to = prime.mul(from, by));
        }
        let modular = Modular::new(lanes, prime.get());
        let by = modular.splat(prime.factor(by));
        for (to, from) in to.chunks_exact_mut(L::WIDTH).zip(from.chunks_exact(L::WIDTH)) {
            lanes.store(to, modular.canonical(modular.mul(lanes.load(from), by)));
        }
    }

    #[inline(always)]
    pub(super) fn twiddles(&self) -> Twiddles<'_> {
        Twiddles { values: &self.values, quotients: &self.quotients }
    }
}

/// The tables of one prime.
#[derive(Debug)]
pub(super) struct Roots {
    pub(super) prime: TransformPrime,
    pub(super) forward: Table,
    pub(super) inverse: Table,
    points: usize,
}

impl Roots {
    /// Tables for transforms of up to `points` points, a power of two that the prime allows.
    pub(super) fn get(prime: TransformPrime, points: usize) -> Arc<Self> {
        static CACHE: Mutex<Vec<Arc<Roots>>> = Mutex::new(Vec::new());
        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        let cached = cache.iter().rposition(|roots| roots.prime == prime).map(|i| cache.remove(i));
        if let Some(roots) = cached.filter(|roots| roots.points >= points) {
            cache.push(Arc::clone(&roots));
            return roots;
        }
        let roots = Arc::new(Self::new(prime, points.max(SHORTEST_TABLE)));
        cache.push(Arc::clone(&roots));
        while cache.len() > MOST_CACHED_PRIMES
            || cache.iter().map(|roots| roots.points).sum::<usize>() > MOST_CACHED_POINTS
        {
            cache.remove(0);
        }
        roots
    }

    fn new(prime: TransformPrime, points: usize) -> Self {
        let points = points.min(prime.longest_transform());
        let root = prime.root_of_unity();
        let forward = Table::new(prime, root, points / 2);
        let inverse = Table::new(prime, prime.inv(root), points / 2);
        Self { prime, forward, inverse, points }
    }
}
