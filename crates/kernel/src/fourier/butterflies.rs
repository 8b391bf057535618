//! The complex transform of one row, two levels at a time.
//!
//! Going down evaluates, and going up is its inverse times the number of points. The last two levels
//! lie inside the vectors, so four vectors are transposed before them. The values stay in that order.

use bytemuck::cast_ref;

use super::roots::{self, Quad};
use crate::simd::{FloatLanes, FloatVector};

/// Four complex numbers: their real parts, and their imaginary parts.
pub(super) type Complex = [FloatVector; 2];

/// The values at r, −r, ir and −ir, for the four r of a [`Quad`].
type Group = [Complex; 4];

/// A node of this many vectors fits the first cache.
const TILE: usize = 256;

/// Complex arithmetic on vectors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Butterflies(pub(super) FloatLanes);

/// Some nodes of one size that lie side by side.
pub(super) struct Nodes<'a> {
    pub(super) vectors: &'a mut [Complex],
    pub(super) depth: u32,
    pub(super) first: usize,
}

impl Butterflies {
    #[inline(always)]
    pub(super) fn add(self, a: Complex, b: Complex) -> Complex {
        [self.0.add(a[0], b[0]), self.0.add(a[1], b[1])]
    }

    #[inline(always)]
    pub(super) fn sub(self, a: Complex, b: Complex) -> Complex {
        [self.0.sub(a[0], b[0]), self.0.sub(a[1], b[1])]
    }

    /// a + ib and a − ib.
    #[inline(always)]
    fn add_turned(self, a: Complex, b: Complex) -> [Complex; 2] {
        let Self(lanes) = self;
        [
            [lanes.sub(a[0], b[1]), lanes.add(a[1], b[0])],
            [lanes.add(a[0], b[1]), lanes.sub(a[1], b[0])],
        ]
    }

    /// a·b, or a times the conjugate of b.
    #[inline(always)]
    pub(super) fn mul<const CONJUGATE: bool>(self, a: Complex, b: Complex) -> Complex {
        self.add_imaginary::<CONJUGATE>([self.0.mul(a[0], b[0]), self.0.mul(a[1], b[0])], a, b[1])
    }

    /// `sum` + a·b, or with the conjugate of b.
    #[inline(always)]
    pub(super) fn add_product<const CONJUGATE: bool>(
        self,
        sum: Complex,
        a: Complex,
        b: Complex,
    ) -> Complex {
        let sum = [self.0.add_product(sum[0], a[0], b[0]), self.0.add_product(sum[1], a[1], b[0])];
        self.add_imaginary::<CONJUGATE>(sum, a, b[1])
    }

    #[inline(always)]
    fn add_imaginary<const CONJUGATE: bool>(
        self,
        sum: Complex,
        a: Complex,
        b: FloatVector,
    ) -> Complex {
        match CONJUGATE {
            false => [self.0.sub_product(sum[0], a[1], b), self.0.add_product(sum[1], a[0], b)],
            true => [self.0.add_product(sum[0], a[1], b), self.0.sub_product(sum[1], a[0], b)],
        }
    }

    /// From the quarters of a node to its grandchildren.
    #[inline(always)]
    fn spread(self, [a, b, c, d]: Group, r: &Quad) -> Group {
        let [b, c, d] =
            [self.mul::<false>(b, r[0]), self.mul::<false>(c, r[1]), self.mul::<false>(d, r[2])];
        let (even, odd) = (self.add(a, c), self.add(b, d));
        let [third, fourth] = self.add_turned(self.sub(a, c), self.sub(b, d));
        [self.add(even, odd), self.sub(even, odd), third, fourth]
    }

    /// From the grandchildren of a node to four times its quarters.
    #[inline(always)]
    fn gather(self, [a, b, c, d]: Group, r: &Quad) -> Group {
        let (first, second) = (self.add(a, b), self.add(c, d));
        let [cubic, linear] = self.add_turned(self.sub(a, b), self.sub(c, d));
        [
            self.add(first, second),
            self.mul::<true>(linear, r[0]),
            self.mul::<true>(self.sub(first, second), r[1]),
            self.mul::<true>(cubic, r[2]),
        ]
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: Group) -> Group {
        let re = self.0.transpose([a[0], b[0], c[0], d[0]]);
        let im = self.0.transpose([a[1], b[1], c[1], d[1]]);
        [[re[0], im[0]], [re[1], im[1]], [re[2], im[2]], [re[3], im[3]]]
    }

    /// The roots of one node, in every lane.
    #[inline(always)]
    fn splat(self, table: &[Quad], node: usize) -> Quad {
        let (Self(lanes), k) = (self, node % 4);
        let parts: &[[f64; 4]; 6] = cast_ref(&table[node / 4]);
        [
            [lanes.splat(parts[0][k]), lanes.splat(parts[1][k])],
            [lanes.splat(parts[2][k]), lanes.splat(parts[3][k])],
            [lanes.splat(parts[4][k]), lanes.splat(parts[5][k])],
        ]
    }

    /// The first level of a row whose number of levels is odd.
    fn halves<const DOWN: bool>(self, row: &mut [Complex]) {
        let (table, (low, high)) = (roots::at_depth(0), row.split_at_mut(row.len() / 2));
        self.0.enter(
            #[inline(always)]
            || {
                let w = self.splat(table, 0)[1];
                for (a, b) in low.iter_mut().zip(high) {
                    (*a, *b) = if DOWN {
                        let product = self.mul::<false>(*b, w);
                        (self.add(*a, product), self.sub(*a, product))
                    } else {
                        (self.add(*a, *b), self.mul::<true>(self.sub(*a, *b), w))
                    };
                }
            },
        );
    }

    /// Two levels of nodes of `size` vectors.
    #[inline(never)]
    fn quarters<const DOWN: bool>(self, Nodes { vectors, depth, first }: Nodes<'_>, size: usize) {
        let table = roots::at_depth(depth);
        self.0.enter(
            #[inline(always)]
            move || {
                for (node, part) in (first..).zip(vectors.chunks_mut(size)) {
                    let (r, quarter) = (self.splat(table, node), part.len() / 4);
                    let (low, high) = part.split_at_mut(2 * quarter);
                    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
                    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                        let group = [*a, *b, *c, *d];
                        [*a, *b, *c, *d] =
                            if DOWN { self.spread(group, &r) } else { self.gather(group, &r) };
                    }
                }
            },
        );
    }

    /// The last four levels, of nodes of four vectors. In one loop their chain would be too long for the
    /// processor to overlap with the next.
    #[inline(never)]
    fn groups<const DOWN: bool>(self, Nodes { vectors, depth, first }: Nodes<'_>) {
        let (upper, lower) = (roots::at_depth(depth), &roots::at_depth(depth + 2)[first..]);
        let groups: &mut [Group] = vectors.as_chunks_mut().0;
        self.0.enter(
            #[inline(always)]
            move || {
                if DOWN {
                    for (node, group) in (first..).zip(&mut *groups) {
                        *group = self.spread(*group, &self.splat(upper, node));
                    }
                }
                for (group, r) in groups.iter_mut().zip(lower) {
                    *group = match DOWN {
                        true => self.spread(self.transpose(*group), r),
                        false => self.transpose(self.gather(*group, r)),
                    };
                }
                if !DOWN {
                    for (node, group) in (first..).zip(groups) {
                        *group = self.gather(*group, &self.splat(upper, node));
                    }
                }
            },
        );
    }

    /// All levels of one node, whose vectors are a power of 4 and fit a tile.
    pub(super) fn tile<const DOWN: bool>(self, Nodes { vectors, depth, first }: Nodes<'_>) {
        let (len, passes) = (vectors.len(), vectors.len().ilog2() / 2);
        for turn in 0..passes {
            let levels = 2 * if DOWN { turn } else { passes - 1 - turn };
            let nodes = Nodes { vectors, depth: depth + levels, first: first << levels };
            match len >> levels {
                4 => self.groups::<DOWN>(nodes),
                size => self.quarters::<DOWN>(nodes, size),
            }
        }
    }

    /// The vectors in each tile of a row of `len` vectors.
    pub(super) fn tile_len(len: usize) -> usize {
        TILE.min(len >> (len.ilog2() % 2))
    }

    /// From the coefficients of a row of 2^k ≥ 4 vectors to its values.
    pub(super) fn down(self, row: &mut [Complex]) {
        let depth = row.len().ilog2() % 2;
        if depth == 1 {
            self.halves::<true>(row);
        }
        for (first, vectors) in row.chunks_mut(row.len() >> depth).enumerate() {
            self.descend::<true>(Nodes { vectors, depth, first });
        }
    }

    /// From values to coefficients, for a row whose tiles have each gone [up](Self::tile).
    pub(super) fn up_from_tiles(self, row: &mut [Complex]) {
        let depth = row.len().ilog2() % 2;
        for (first, vectors) in row.chunks_mut(row.len() >> depth).enumerate() {
            self.descend::<false>(Nodes { vectors, depth, first });
        }
        if depth == 1 {
            self.halves::<false>(row);
        }
    }

    fn descend<const DOWN: bool>(self, Nodes { vectors, depth, first }: Nodes<'_>) {
        let len = vectors.len();
        if len <= TILE {
            return if DOWN {
                self.tile::<true>(Nodes { vectors, depth, first })
            };
        }
        if DOWN {
            self.quarters::<true>(Nodes { vectors, depth, first }, len);
        }
        for (first, vectors) in (4 * first..).zip(vectors.chunks_mut(len / 4)) {
            self.descend::<DOWN>(Nodes { vectors, depth: depth + 2, first });
        }
        if !DOWN {
            self.quarters::<false>(Nodes { vectors, depth, first }, len);
        }
    }
}
