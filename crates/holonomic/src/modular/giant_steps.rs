//! The giant steps of Bostan, Gaudry and Schost.
//!
//! Let g(x) be the product of the s steps from s·x on. Its entries have degree s·e, and are held as their
//! values at 0, 1, …, s·e. The product of 2s steps is g(2x + 1)·g(2x), so s doubles by one shift of
//! sample points and one product of matrices at each point. Only small integers are inverted.

use std::ops::Range;

use linrec::CoefficientRing;
use linrec::hooks::{MatrixValues, PolynomialMatrix};
use linrec_kernel::parallel;
use linrec_transpose::{LinearMap, SampleShift};

use super::Fault;
use super::residues::consecutive;
use crate::matrix::{Rows, entries, map, product, refilled};
use crate::plan::Meter;

/// Later giant steps are found in batches of three times the samples, or of this many.
pub(super) const SMALLEST_BATCH: usize = 1 << 13;

/// The values of each entry of a matrix, at consecutive points.
type Table<E> = Rows<Vec<E>>;

pub(super) struct GiantSteps<R: CoefficientRing> {
    ring: R,
    /// The values at the first `len` points, which determine all others.
    samples: Table<R::Elem>,
    len: usize,
    /// The values at the `points`.
    batch: Table<R::Elem>,
    points: Range<u64>,
    total: u64,
}

impl<R: CoefficientRing> GiantSteps<R> {
    /// For `total` giant steps of `stride` steps each, which is a power of two. The first step is the
    /// value of `step` at `origin`.
    pub(super) fn new(
        ring: &R,
        step: &PolynomialMatrix<R>,
        origin: &R::Elem,
        stride: u64,
        total: u64,
        meter: &Meter,
    ) -> Result<Self, Fault> {
        let mut len = step.degree() + 1;
        let mut samples = step.values(&consecutive(ring, origin, 0..len as u64));
        for _ in 0..stride.ilog2() {
            let later = extrapolate(ring, &samples, len, len as u64..4 * len as u64 - 2, meter)?;
            let [even, odd] = [0, 1].map(|parity| {
                let half = |(first, later): (&Vec<_>, &Vec<R::Elem>)| {
                    let mut half = Vec::with_capacity(2 * len - 1);
                    half.extend(first.iter().skip(parity).step_by(2).cloned());
                    half.extend(later.iter().skip((len + parity) % 2).step_by(2).cloned());
                    half
                };
                refilled(&samples, entries(&samples).zip(entries(&later)).map(half))
            });
            drop(later);
            len = 2 * len - 1;
            samples = pointwise_product(ring, &odd, &even, len);
        }
        Ok(Self { ring: ring.clone(), samples, len, batch: Vec::new(), points: 0..0, total })
    }

    /// Some giant steps from the first of `wanted` on, and their number.
    pub(super) fn next(
        &mut self,
        wanted: Range<u64>,
        meter: &Meter,
    ) -> Result<(MatrixValues<R::Elem>, u64), Fault> {
        let (table, points) = if wanted.start < self.len as u64 {
            (&self.samples, 0..self.len as u64)
        } else {
            if !self.points.contains(&wanted.start) {
                let most = (3 * self.len).max(SMALLEST_BATCH) as u64;
                self.points = wanted.start..self.total.min(wanted.start + most);
                self.batch.clear();
                self.batch =
                    extrapolate(&self.ring, &self.samples, self.len, self.points.clone(), meter)?;
            }
            (&self.batch, self.points.clone())
        };
        let (first, count) =
            (wanted.start - points.start, wanted.end.min(points.end) - wanted.start);
        Ok((MatrixValues::of_points(table, first as usize..(first + count) as usize), count))
    }
}

/// The values at later `points`, from the `len` samples.
fn extrapolate<R: CoefficientRing>(
    ring: &R,
    samples: &Table<R::Elem>,
    len: usize,
    points: Range<u64>,
    meter: &Meter,
) -> Result<Table<R::Elem>, Fault> {
    let count = (points.end - points.start) as usize;
    let shift = SampleShift::new(ring, len, &ring.of_u64(points.start), count);
    let shift = shift.map_err(|_| Fault::small_factor(&ring.characteristic(), points.end))?;
    let lists: Vec<_> = entries(samples).collect();
    // Equal entries, as on the diagonal of a running sum, are shifted once, and constants not at all.
    let first_like = |i: usize| lists.iter().position(|list| *list == lists[i]).unwrap_or(i);
    let sources: Vec<_> = (0..lists.len()).map(|i| (i, first_like(i))).collect();
    let shifted = parallel::map(2 * lists.len() * (len + count), &sources, |&(i, source)| {
        meter.add(0)?;
        Ok::<_, Fault>(match lists[i] {
            _ if source < i => Vec::new(),
            list if list.iter().all(|value| *value == list[0]) => vec![list[0].clone(); count],
            list => shift.apply_unchecked(list),
        })
    });
    let mut shifted = shifted.into_iter().collect::<Result<Vec<_>, _>>()?;
    sources
        .iter()
        .filter(|(i, source)| source < i)
        .for_each(|&(i, j)| shifted[i] = shifted[j].clone());
    Ok(refilled(samples, shifted))
}

fn pointwise_product<R: CoefficientRing>(
    ring: &R,
    later: &Table<R::Elem>,
    earlier: &Table<R::Elem>,
    len: usize,
) -> Table<R::Elem> {
    let (later, earlier) = (map(later, Vec::as_slice), map(earlier, Vec::as_slice));
    let sums = product(&later, &earlier, |pairs| Vec::from_iter(pairs.map(|(a, b)| (*a, *b))));
    let lists: Vec<_> = entries(&sums).collect();
    let values = parallel::map(lists.len() * len, &lists, |pairs| {
        let products = pairs.iter().map(|(a, b)| {
            let mut product = a.to_vec();
            ring.mul_slice(&mut product, b);
            product
        });
        let sum = products.reduce(|mut sum, next| {
            ring.add_slice(&mut sum, &next);
            sum
        });
        sum.unwrap_or_default()
    });
    refilled(&sums, values)
}
