//! The times of products modulo a number, in nanoseconds, and the digits that they lose.

use linrec::{Integer, Natural, Options, hooks};
use num_integer::Integer as _;

use super::giant_steps::SMALLEST_BATCH;
use crate::integers::{log2, real, split_power};
use crate::matrix::Shape;
use crate::plan::{Method, Plan};
use crate::system::System;

/// The most values of one entry of a giant step. More would take much memory, and stop slowly.
const MOST_SAMPLES: f64 = (1 << 22) as f64;

/// A product and a sum modulo a number of so many `bits`.
pub(super) fn element_time(bits: f64) -> f64 {
    match bits / 64.0 {
        ..0.49 => 2.0,
        ..=1.0 => 3.0,
        words => 45.0 + 1.2 * words * words.min(250.0),
    }
}

/// A job for [`Products`](super::residues::Products).
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub(super) shape: Shape,
    pub(super) steps: f64,
    pub(super) cuts: f64,
    pub(super) vectors: f64,
    /// Those of the modulus.
    pub(super) bits: f64,
    /// The integers below this are taken to be units.
    pub(super) base: f64,
}

impl Job {
    /// The best length of a giant step that the memory allows, with its cost.
    pub(super) fn plan(&self, options: &Options) -> (u64, Plan) {
        let Self { shape, steps, cuts, vectors, bits, base } = *self;
        let (element, words) = (element_time(bits), bits / 64.0);
        let (transform, bytes) = match words {
            ..0.49 => (0.15, 8.0),
            ..=1.0 => (0.5, 8.0),
            _ => (2.0 * words, 40.0 + 8.0 * words),
        };
        let evaluating = shape.degree * if words <= 1.0 { 0.4 } else { 1.0 };
        let step = shape.step_entries * (evaluating + vectors) * element;
        let held = (cuts * vectors * shape.size + 128.0 * shape.entries) * (40.0 + 8.0 * words);
        let mut ways = vec![(1, Plan::new(Method::Stepping, steps * step + 1500.0 * cuts, held))];
        for stride in (4..40).map(|bits| 1_u64 << bits) {
            let (samples, giants) = (stride as f64 * shape.degree.max(1.0), steps / stride as f64);
            if samples > MOST_SAMPLES.min(2.0 * giants) || 2.0 * samples + 2.0 >= base {
                break;
            }
            let shifted = 4.0 * samples + 4.0 / 3.0 * (giants - samples).max(0.0);
            let transforms = (2.0 * shape.entries + 1.0) * transform * (4.0 * samples).log2();
            let time = shifted * (transforms + (5.0 + shape.entries) * element)
                + 2.0 * samples * shape.products * element
                + giants * shape.entries * vectors * element
                + (cuts * stride as f64).min(steps) * step
                + 1500.0 * (cuts + shape.entries * samples.log2());
            let batch = (4.0 * samples).max(SMALLEST_BATCH as f64).min(2.0 * giants);
            let memory = held + batch * bytes * (shape.entries + 18.0);
            ways.extend(
                (giants < base).then(|| (stride, Plan::new(Method::GiantSteps, time, memory))),
            );
        }
        ways.sort_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds));
        let fits = |way: &&(u64, Plan)| hooks::require_memory(options, way.1.memory).is_ok();
        // A way that is many times slower is no way out of a lack of memory.
        let mut near =
            ways.iter().take_while(|way| way.1.seconds <= 0.1 + 16.0 * ways[0].1.seconds);
        *near.find(fits).unwrap_or(&ways[0])
    }
}

/// About how often `base` divides the denominators of the steps after `from`, up to `to`. This is exact
/// for linear factors and a prime. No result depends on it.
pub(super) fn lost_digits(system: &System, base: &Natural, from: &Integer, to: &Integer) -> f64 {
    let (steps, signed) = (real(&(to - from)), Integer::from(base.clone()));
    let valuation = |n: &Integer| split_power(n, base).0 as f64;
    let patches = system.patches.range(from + 1_u8..).take_while(|(place, _)| *place <= to);
    let mut lost: f64 = patches.map(|(_, rows)| valuation(&rows[rows.len() - 1][0].1)).sum();
    let constant = valuation(&system.denominator.content);
    lost += if constant > 0.0 { steps * constant } else { 0.0 };
    for (factor, exponent) in &system.denominator.powers {
        let count = match factor.coeffs() {
            [offset, slope] if log2(to) < 256.0 => {
                let (mut power, mut count) = (signed.clone(), Integer::ZERO);
                let largest = (slope * to + offset).max(-offset);
                while power <= largest && slope.gcd(&signed).is_one() {
                    let root = -offset * slope.extended_gcd(&power).x;
                    count += (to - &root).div_floor(&power) - (from - &root).div_floor(&power);
                    power *= &signed;
                }
                real(&count)
            }
            // An irreducible polynomial has one root on average.
            _ => (steps / (real(&signed) - 1.0)).floor(),
        };
        lost += *exponent as f64 * count;
    }
    lost
}
