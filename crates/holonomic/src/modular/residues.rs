//! Products of steps modulo one number, which is all the code that is compiled for each ring.

use std::ops::Range;

use linrec::hooks::{MatrixValues, PolynomialMatrix};
use linrec::{BigResidueRing, CoefficientRing, Integer, Natural, Options, ResidueRing, Ring};

use super::Fault;
use super::giant_steps::GiantSteps;
use crate::definition::Polynomial;
use crate::error::Error;
use crate::matrix::{Rows, map};
use crate::plan::Meter;
use crate::system::System;

/// Matrices are laid out this many at a time.
const WINDOW: u64 = 128;

/// Residues in words or in big numbers.
trait Residues: CoefficientRing<Elem: Into<Natural>> {
    fn of_natural(&self, n: &Natural) -> Self::Elem;
}

impl Residues for ResidueRing {
    fn of_natural(&self, n: &Natural) -> u64 {
        u64::try_from(n).map_or_else(|_| self.of_integer(&n.clone().into()), |n| self.of_u64(n))
    }
}

impl Residues for BigResidueRing {
    fn of_natural(&self, n: &Natural) -> Natural {
        self.normalize(n.clone())
    }
}

/// The value of `$work`, with `$ring` as the faster ring for the `$modulus`.
macro_rules! in_ring {
    ($modulus:expr, $ring:ident => $work:expr) => {
        match ResidueRing::new($modulus) {
            Ok(ref $ring) => $work,
            Err(_) => {
                let $ring = &BigResidueRing::new($modulus).expect("a modulus is above 1");
                $work
            }
        }
    };
}

/// origin + x for each x of the `offsets`.
pub(super) fn consecutive<R: Ring>(
    ring: &R,
    origin: &R::Elem,
    offsets: Range<u64>,
) -> Vec<R::Elem> {
    offsets.map(|x| ring.add(origin, &ring.of_u64(x))).collect()
}

fn reduced<R: Ring>(ring: &R, rows: &Rows<Polynomial>) -> PolynomialMatrix<R> {
    PolynomialMatrix::new(
        ring,
        map(rows, |p| p.coeffs().iter().map(|c| ring.of_integer(c)).collect()),
    )
}

fn naturals<E: Into<Natural>>(residues: impl IntoIterator<Item = E>) -> Vec<Natural> {
    residues.into_iter().map(Into::into).collect()
}

/// The products step(origin + n − 1)⋯step(origin), for each n of the increasing `cuts`, times some vectors.
pub(super) struct Products<'a> {
    pub(super) step: &'a Rows<Polynomial>,
    pub(super) origin: &'a Integer,
    pub(super) cuts: &'a [u64],
    pub(super) vectors: &'a [Vec<Natural>],
    /// Whether each product starts at the cut before it.
    pub(super) restarts: bool,
    /// The length of a giant step, which is a power of two, or 1 for none.
    pub(super) stride: u64,
}

impl Products<'_> {
    /// The images of the vectors, for each cut.
    pub(super) fn modulo(
        &self,
        modulus: &Natural,
        options: &Options,
    ) -> Result<Vec<Vec<Vec<Natural>>>, Fault> {
        in_ring!(modulus, ring => self.in_ring(ring, options))
    }

    fn in_ring<R: Residues>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Result<Vec<Vec<Vec<Natural>>>, Fault> {
        let Self { cuts, stride, .. } = *self;
        let (step, origin) = (reduced(ring, self.step), ring.of_integer(self.origin));
        let total = cuts.last().copied().unwrap_or(0);
        let meter = Meter::new(options, "multiplying steps", total);
        let giants = || GiantSteps::new(ring, &step, &origin, stride, total / stride, &meter);
        let mut giants = (stride > 1).then(giants).transpose()?;
        let vector = |vector: &Vec<_>| Vec::from_iter(vector.iter().map(|c| ring.of_natural(c)));
        let initial: Vec<_> = self.vectors.iter().map(vector).collect();
        let (mut done, mut vectors, mut scratch) = (0, initial.clone(), Vec::new());
        let mut images = Vec::with_capacity(cuts.len());
        for &cut in cuts {
            while done < cut {
                let (matrices, count, len) = match &mut giants {
                    Some(giants) if done % stride == 0 && cut - done >= stride => {
                        let first = done / stride;
                        let (matrices, count) =
                            giants.next(first..(cut / stride).min(first + WINDOW), &meter)?;
                        (matrices, count, stride)
                    }
                    _ => {
                        let free = if stride > 1 { stride - done % stride } else { WINDOW };
                        let count = free.min(WINDOW).min(cut - done);
                        let points = consecutive(ring, &origin, done..done + count);
                        (MatrixValues::new(&step.values(&points)), count, 1)
                    }
                };
                for vector in &mut vectors {
                    matrices.apply(ring, 0..count as usize, vector, &mut scratch);
                }
                done += count * len;
                meter.add(count * len)?;
            }
            images.push(vectors.iter().map(|vector| naturals(vector.iter().cloned())).collect());
            if self.restarts {
                vectors.clone_from(&initial);
            }
        }
        Ok(images)
    }
}

/// A state with its place, and how many terms are wanted from there on.
pub(super) struct Stretch {
    pub(super) place: Integer,
    pub(super) state: Vec<Natural>,
    pub(super) count: u64,
}

/// The numerators and the denominators of the terms of all `stretches`, by single steps. Each stretch is
/// left with the state after its last term.
pub(super) fn fractions(
    system: &System,
    modulus: &Natural,
    stretches: &mut [Stretch],
    options: &Options,
) -> Result<[Vec<Natural>; 2], Error> {
    in_ring!(modulus, ring => fractions_in(ring, system, stretches, options))
}

fn fractions_in<R: Residues>(
    ring: &R,
    system: &System,
    stretches: &mut [Stretch],
    options: &Options,
) -> Result<[Vec<Natural>; 2], Error> {
    let (step, reading) = (reduced(ring, &system.step), reduced(ring, &system.reading));
    let total = stretches.iter().map(|stretch| stretch.count).sum();
    let meter = Meter::new(options, "stepping", total);
    let (mut parts, mut scratch) = ([0; 2].map(|_| Vec::with_capacity(total as usize)), Vec::new());
    for Stretch { place, state: stored, count } in stretches {
        let mut state: Vec<_> = stored.iter().map(|c| ring.of_natural(c)).collect();
        let end = &*place + *count;
        while *place < end {
            let free = system.unpatched_until(place, &end) - &*place;
            let count = u64::try_from(&free).map_or(WINDOW, |free| free.clamp(1, WINDOW));
            let points = consecutive(ring, &ring.of_integer(place), 0..count + 1);
            let readings = MatrixValues::new(&reading.values(&points[..count as usize]));
            *place += count;
            let steps = MatrixValues::new(&match free.is_zero() {
                true => map(&system.step_at(place), |c| vec![ring.of_integer(c)]),
                false => step.values(&points[1..]),
            });
            for i in 0..count as usize {
                readings.image(ring, i, &state, &mut scratch);
                parts.iter_mut().zip(scratch.drain(..)).for_each(|(part, c)| part.push(c.into()));
                steps.apply(ring, i..i + 1, &mut state, &mut scratch);
            }
            meter.add(count)?;
        }
        *stored = naturals(state);
    }
    Ok(parts)
}

/// The quotients, for one inversion in all, or `None` if a denominator is not a unit.
pub(super) fn quotients(modulus: &Natural, parts: &[Vec<Natural>; 2]) -> Option<Vec<Natural>> {
    fn divide<R: Residues>(ring: &R, parts: &[Vec<Natural>; 2]) -> Option<Vec<Natural>> {
        let [mut tops, bottoms] =
            parts.each_ref().map(|part| Vec::from_iter(part.iter().map(|c| ring.of_natural(c))));
        if !bottoms.iter().all(|bottom| ring.is_one(bottom)) {
            ring.mul_slice(&mut tops, &ring.batch_inv(&bottoms)?);
        }
        Some(naturals(tops))
    }
    in_ring!(modulus, ring => divide(ring, parts))
}
