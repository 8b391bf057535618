//! Lenstra's method, on Montgomery's curves By² = x³ + Ax² + x. It finds a prime modulo which the
//! number of points has only small factors.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;
use linrec_kernel::integer::{Montgomery, Residue};

use super::primes::Sieve;
use crate::Natural;

/// The second stage reaches this many times as far as the first.
const SECOND_STAGE_RATIO: usize = 100;

/// What all curves with one bound share. It admits a number of points whose prime powers are all up
/// to the bound, but for one larger prime.
pub(super) struct Stages {
    /// The product of the prime powers up to the bound.
    multiplier: Natural,
    /// The larger primes are i·stride ± j for an odd j below stride/2.
    stride: usize,
    /// For each i from 1, the (j − 1)/2 that give a prime.
    pairs: Vec<Vec<u16>>,
}

impl Stages {
    pub(super) fn new(bound: usize) -> Self {
        let (farthest, stride) =
            (bound * SECOND_STAGE_RATIO, if bound < 2000 { 210 } else { 2310 });
        let sieve = Sieve::up_to(farthest);
        let small = sieve.primes().take_while(|&prime| prime <= bound);
        let multiplier = small.map(|prime| Natural::from(prime.pow(bound.ilog(prime)))).product();
        let pairs_at = |center: usize| {
            let is_wanted = |n: usize| n > bound && sieve.has(n);
            let offsets = (1..stride / 2).step_by(2);
            let offsets = offsets.filter(|j| is_wanted(center - j) || is_wanted(center + j));
            offsets.map(|j| (j / 2) as u16).collect()
        };
        Self {
            multiplier,
            stride,
            pairs: (stride..farthest).step_by(stride).map(pairs_at).collect(),
        }
    }

    /// The number of odd j.
    fn babies(&self) -> usize {
        self.stride / 4
    }

    /// About the products that a curve takes: ten for each step of the ladder or further point.
    pub(super) fn products(&self) -> usize {
        let steps = self.multiplier.bit_len() + self.babies() + self.pairs.len();
        10 * steps + self.pairs.iter().map(Vec::len).sum::<usize>()
    }
}

/// A curve and a point of it, modulo the number to be factored.
pub(super) struct Start {
    /// (A + 2)/4.
    shape: Natural,
    x: Natural,
}

impl Start {
    /// From Suyama's family, whose numbers of points are multiples of 12.
    pub(super) fn new(modulus: &Natural, parameter: u64) -> Option<Self> {
        let divisor = ConstDivisor::new(modulus.clone());
        let (number, sigma) = (|n: u8| divisor.reduce(n), divisor.reduce(parameter));
        let (u, v) = (sigma.sqr() - number(5), number(4) * sigma);
        let [u_cubed, v_cubed, gap_cubed] = [&u, &v, &(&v - &u)].map(|a| a.sqr() * a);
        let shape = gap_cubed * (number(3) * u + &v) * (number(16) * &u_cubed * v).inv()?;
        Some(Self { shape: shape.residue(), x: (u_cubed * v_cubed.inv()?).residue() })
    }
}

/// A point and its negative, by x/z.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: Residue<N>,
    z: Residue<N>,
}

struct Curve<'a, const N: usize> {
    ring: &'a Montgomery<N>,
    shape: Residue<N>,
    one: Residue<N>,
}

/// A proper divisor of the modulus, if this curve shows one.
pub(super) fn divisor<const N: usize>(
    ring: &Montgomery<N>,
    start: &Start,
    stages: &Stages,
) -> Option<Natural> {
    let curve = Curve { ring, shape: ring.residue(&start.shape), one: ring.residue(&Natural::ONE) };
    let point =
        curve.multiple(&Point { x: ring.residue(&start.x), z: curve.one }, &stages.multiplier);
    let mut found = ring.gcd(&point.z);
    if found.is_one() {
        found = ring.gcd(&curve.second_stage(&point, stages));
    }
    (!found.is_one() && found != ring.modulus).then_some(found)
}

impl<const N: usize> Curve<'_, N> {
    #[inline(never)]
    fn double(&self, Point { x, z }: &Point<N>) -> Point<N> {
        let ring = self.ring;
        let (plus, minus) = (ring.square(&ring.add(x, z)), ring.square(&ring.sub(x, z)));
        let cross = ring.sub(&plus, &minus);
        let z = ring.mul(&cross, &ring.add(&minus, &ring.mul(&self.shape, &cross)));
        Point { x: ring.mul(&plus, &minus), z }
    }

    /// p + q, given p − q.
    #[inline(never)]
    fn sum(&self, p: &Point<N>, q: &Point<N>, difference: &Point<N>) -> Point<N> {
        let ring = self.ring;
        let first = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        let (x, z) =
            (ring.square(&ring.add(&first, &second)), ring.square(&ring.sub(&first, &second)));
        let x = if difference.z == self.one { x } else { ring.mul(&x, &difference.z) };
        Point { x, z: ring.mul(&z, &difference.x) }
    }

    /// By Montgomery's ladder, for a positive `count`.
    fn multiple(&self, point: &Point<N>, count: &Natural) -> Point<N> {
        let mut neighbours = [*point, self.double(point)];
        for place in (0..count.bit_len() - 1).rev() {
            let bit = usize::from(count.bit(place));
            neighbours[1 - bit] = self.sum(&neighbours[0], &neighbours[1], point);
            neighbours[bit] = self.double(&neighbours[bit]);
        }
        neighbours[0]
    }

    /// A product that vanishes modulo a prime if the point's order there is some i·stride ± j: then
    /// its multiples by i·stride and by j have the same x.
    fn second_stage(&self, point: &Point<N>, stages: &Stages) -> Residue<N> {
        let (ring, twice, babies) = (self.ring, self.double(point), stages.babies());
        let mut points = vec![*point, self.sum(&twice, point, point)];
        while let [.., before, last] = &points[..]
            && points.len() < babies
        {
            points.push(self.sum(last, &twice, before));
        }
        let stride = self.multiple(point, &stages.stride.into());
        let (mut giant, mut next) = (stride, self.double(&stride));
        for _ in &stages.pairs {
            points.push(giant);
            (giant, next) = (next, self.sum(&next, &stride, &giant));
        }
        let (xs, mut product) = (self.over_one_denominator(&points), self.one);
        for (giant, offsets) in xs[babies..].iter().zip(&stages.pairs) {
            for &offset in offsets {
                product = ring.mul(&product, &ring.sub(giant, &xs[usize::from(offset)]));
            }
        }
        product
    }

    /// Each x times the z of all the other points, so that two points compare without a product.
    fn over_one_denominator(&self, points: &[Point<N>]) -> Vec<Residue<N>> {
        let (ring, mut earlier, mut later) = (self.ring, self.one, self.one);
        let mut xs = Vec::with_capacity(points.len());
        for Point { x, z } in points {
            xs.push(ring.mul(x, &earlier));
            earlier = ring.mul(&earlier, z);
        }
        for (x, point) in xs.iter_mut().zip(points).rev() {
            *x = ring.mul(x, &later);
            later = ring.mul(&later, &point.z);
        }
        xs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Modulo a small prime every order is reached, but seldom by the first stage alone.
    #[test]
    fn the_second_stage_finds_what_the_first_leaves() {
        let prime = Natural::from(240_007_u32);
        let ring = Montgomery::<2>::new(&(&prime * Natural::ones(89)));
        let whole = Stages::new(250);
        let first = Stages { pairs: Vec::new(), ..Stages::new(250) };
        let successes = |stages| {
            let starts = (6..26).map(|parameter| Start::new(&ring.modulus, parameter).unwrap());
            starts.filter(|start| divisor(&ring, start, stages).as_ref() == Some(&prime)).count()
        };
        assert_eq!(successes(&whole), 20);
        assert!(successes(&first) < 16);
    }
}
