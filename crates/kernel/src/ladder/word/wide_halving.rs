//! Bostan and Mori's method modulo a word, on transforms of 46-bit primes.
//!
//! It needs two primes where the 30-bit transform needs three, and three for five, at the same cost
//! for each. With Q = Qₑ(x²) + x·Qₒ(x²), a step takes A = Aₑ(x²) + x·Aₒ(x²) to Aₑ·Qₑ − x·Aₒ·Qₒ, or for an
//! odd index to Aₒ·Qₑ − Aₑ·Qₒ, for A = N. The next Q is the first of these, for A = Q.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::big::Natural;
use crate::buffer::Buffer;
use crate::ladder::{descend, needed};
use crate::multiprime::{PrimeSet, WideRemainders};
use crate::ntt::{RowShape, Tree, WIDE_PRIME_BITS, WIDE_PRIMES, WideRoots, WideTransform};
use crate::simd::{WideLanes, WideVector};
use crate::thresholds::WIDE_HALVING_DEGREE;
use crate::word::WordModulus;
use crate::{Report, Stopped, parallel};

/// Rows from `LONG_ROW` points on are worked on in nodes of at most `CACHED_POINTS`.
const CACHED_POINTS: usize = 1 << 11;
const LONG_ROW: usize = 1 << 13;

/// The ladder for one modulus and one degree.
#[derive(Debug)]
pub struct WideHalving {
    modulus: WordModulus,
    lanes: WideLanes,
    degree: usize,
    primes: usize,
}

impl WideHalving {
    /// `None` unless the processor has the lanes, and they save a prime.
    pub fn new(modulus: WordModulus, degree: usize) -> Option<Self> {
        let lanes = WideLanes::new(modulus.instruction_set())?;
        // Half of the products in a coefficient are negative, and remaindering leaves a margin.
        let bits = (modulus.get() as f64).log2();
        let product_bits = 2.0 * bits + (degree as f64 + 2.0).log2() + 0.2;
        let primes = (product_bits / f64::from(WIDE_PRIME_BITS)).ceil() as usize;
        let applies = modulus.get() <= 1 << 61 && degree <= WIDE_HALVING_DEGREE;
        (applies && primes < PrimeSet::for_products(bits, degree)?.primes().len()).then_some(Self {
            modulus,
            lanes,
            degree,
            primes,
        })
    }

    /// Rough nanoseconds for a bit of the index.
    pub fn step_time(&self) -> f64 {
        let points = RowShape::holding(self.degree + 1).points as f64;
        self.primes as f64 * (250.0 + 0.65 * points * points.log2())
    }

    /// The term at `index` of the series `numerator`/`denominator`, of d and d + 1 coefficients. The
    /// denominator starts with 1.
    pub fn term(
        &self,
        numerator: Vec<u64>,
        denominator: Vec<u64>,
        index: &Natural,
        report: Report<'_>,
    ) -> Result<u64, Stopped> {
        let (lanes, size) = (self.lanes, RowShape::holding(self.degree + 1).size);

        let [mut top, mut bottom] =
            [&numerator, &denominator].map(|coeffs| Side::new(coeffs, size, self.primes));
        drop((numerator, denominator));
        let roots: Vec<_> = WIDE_PRIMES[..self.primes]
            .iter()
            .map(|&prime| WideRoots::new(lanes, prime, size))
            .collect();
        let transforms: Vec<_> = roots.iter().map(WideRoots::transform).collect();
        let mut remainders = (0, None);
        parallel::in_pool(size, || {
            descend(index, report, |is_odd, bits_left| {
                // Coefficients past the rest of the index are never needed.
                let len = needed(self.degree + 1, bits_left + 1);
                let shape = RowShape::holding(len);
                if remainders.0 != shape.size {
                    remainders = (
                        shape.size,
                        Some(WideRemainders::new(lanes, &self.modulus, self.primes, shape.size)),
                    );
                }
                for (prime, transform) in transforms.iter().enumerate() {
                    let sides = [&mut top, &mut bottom];
                    step_modulo(transform, prime, sides, is_odd, len, shape);
                }
                if let Some(remainders) = &remainders.1 {
                    let reduce = |side: &mut Side| side.reduce(lanes, remainders, shape);
                    parallel::join(shape.points, || reduce(&mut top), || reduce(&mut bottom));
                }
                Ok(())
            })?;
            Ok(cast_slice(&top.halves[0])[0])
        })
    }
}

/// Fills the sums of one prime. Long rows go down to nodes that fit the cache, and each node is then
/// evaluated, multiplied and interpolated before the next.
fn step_modulo(
    transform: &WideTransform<'_>,
    prime: usize,
    [top, bottom]: [&mut Side; 2],
    is_odd: bool,
    len: usize,
    shape: RowShape,
) {
    let (leaf, known) = (
        if shape.size < LONG_ROW { 0 } else { shape.granule().min(CACHED_POINTS) / 8 },
        shape.points / 8,
    );
    let upper = &transform.down_to(leaf);
    parallel::join(
        shape.points,
        || top.evaluate(upper, len, shape),
        || bottom.evaluate(upper, len, shape),
    );
    let ([n_even, n_odd], [q_even, q_odd]) = (&mut top.values, &mut bottom.values);
    let sums = [&mut top.sums, &mut bottom.sums].map(|sums| &mut row(sums, prime, shape)[..known]);
    let values = [n_even, n_odd, q_even, q_odd].map(|values| &mut row(values, 0, shape)[..known]);
    Nodes { first: 0, values, sums }.multiply(transform, leaf, is_odd);
    let interpolate =
        |side: &mut Side| upper.interpolate(row(&mut side.sums, prime, shape), 0, known);
    parallel::join(shape.points, || interpolate(top), || interpolate(bottom));
}

/// The same stretch of the rows Nₑ, Nₒ, Qₑ and Qₒ, and of the next N and Q, from vector `first` on.
struct Nodes<'a> {
    first: usize,
    values: [&'a mut [WideVector]; 4],
    sums: [&'a mut [WideVector]; 2],
}

impl Nodes<'_> {
    fn multiply(mut self, transform: &WideTransform<'_>, leaf: usize, is_odd: bool) {
        let (first, len) = (self.first, self.sums[0].len());
        if leaf == 0 {
            return self.multiply_values(transform, is_odd);
        }
        if len == leaf {
            self.values.iter_mut().for_each(|values| transform.down(values, first / leaf));
            self.multiply_values(transform, is_odd);
            return self.sums.iter_mut().for_each(|sums| transform.up(sums, first / leaf));
        }
        let half = len / leaf / 2 * leaf;
        let values =
            self.values.each_mut().map(|row| row.split_off_mut(half..).unwrap_or_default());
        let sums = self.sums.each_mut().map(|row| row.split_off_mut(half..).unwrap_or_default());
        let later = Self { first: first + half, values, sums };
        parallel::join(
            16 * len,
            || self.multiply(transform, leaf, is_odd),
            || later.multiply(transform, leaf, is_odd),
        );
    }

    fn multiply_values(&mut self, transform: &WideTransform<'_>, is_odd: bool) {
        let (first, pairs) = (self.first / 2, self.sums[0].len() / 2);
        let [n_even, n_odd, q_even, q_odd] =
            self.values.each_ref().map(|row| &row.as_chunks::<2>().0[..pairs]);
        let [top, bottom] =
            self.sums.each_mut().map(|row| &mut row.as_chunks_mut::<2>().0[..pairs]);
        transform.enter(
            #[inline(always)]
            || {
                let (this, modular) = (*transform, transform.modular);
                for i in 0..pairs {
                    let ([at_w, at_minus_w], w) = (q_odd[i], this.points(first + i));
                    let times_minus_x =
                        [modular.neg(modular.mul(at_w, w)), modular.mul(at_minus_w, w)];
                    for k in 0..2 {
                        let (even, shifted) = (modular.fold(q_even[i][k]), times_minus_x[k]);
                        bottom[i][k] =
                            modular.sum_of_products([q_even[i][k], even], [q_odd[i][k], shifted]);
                        top[i][k] = match is_odd {
                            true => modular.sum_of_products(
                                [n_odd[i][k], even],
                                [n_even[i][k], modular.neg(modular.fold(q_odd[i][k]))],
                            ),
                            false => modular
                                .sum_of_products([n_even[i][k], even], [n_odd[i][k], shifted]),
                        };
                    }
                }
            },
        );
    }
}

/// The numerator or the denominator.
struct Side {
    /// The even and the odd coefficients, with zeros after them.
    halves: [Buffer; 2],
    /// Their values modulo one prime.
    values: [Buffer; 2],
    /// A row for each prime, with the next coefficients.
    sums: Buffer,
}

fn row(rows: &mut Buffer, number: usize, shape: RowShape) -> &mut [WideVector] {
    &mut cast_slice_mut(rows)[number * shape.size / 8..][..shape.size / 8]
}

impl Side {
    fn new(coeffs: &[u64], size: usize, primes: usize) -> Self {
        let halves = [0, 1].map(|parity| {
            let mut half = Buffer::new(size);
            half.fill(0);
            cast_slice_mut(&mut half)
                .iter_mut()
                .zip(coeffs.iter().skip(parity).step_by(2))
                .for_each(|(to, &c)| *to = c);
            half
        });
        Self {
            halves,
            values: [(); 2].map(|()| Buffer::new(2 * size)),
            sums: Buffer::new(2 * size * primes),
        }
    }

    /// Evaluates at least the first `len` coefficients, and no more than the shape has points.
    fn evaluate(&mut self, transform: &WideTransform<'_>, len: usize, shape: RowShape) {
        let (modular, filled) = (transform.modular, len.div_ceil(16));
        for (half, values) in self.halves.iter().zip(&mut self.values) {
            let row = row(values, 0, shape);
            transform.enter(
                #[inline(always)]
                || {
                    for (to, &words) in row[..filled].iter_mut().zip(cast_slice(half)) {
                        *to = modular.of_words(words);
                    }
                },
            );
            transform.evaluate(row, 0, filled, 0..shape.points / 8);
        }
    }

    fn reduce(&mut self, lanes: WideLanes, remainders: &WideRemainders, shape: RowShape) {
        let ([even, odd], sums) =
            (self.halves.each_mut().map(|half| cast_slice_mut(half)), cast_slice(&self.sums));
        lanes.enter(
            #[inline(always)]
            || {
                for (i, (even, odd)) in even[..shape.points / 16].iter_mut().zip(odd).enumerate() {
                    let [first, second] = remainders.residues(sums, shape.size / 8, 2 * i);
                    [*even, *odd] = lanes.deinterleave(first, second);
                }
            },
        );
    }
}
