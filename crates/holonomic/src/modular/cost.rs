//! The times of products modulo a number, in nanoseconds, and the digits that they lose.

use linrec::{Integer, Natural, Options, hooks};
use num_integer::Integer as _;

use super::giant_steps::SMALLEST_BATCH;
use super::periods::{FEW_STEPS, FEWEST_PERIODS, Levels};
use crate::integers::{log2, real, split_power};
use crate::matrix::Shape;
use crate::plan::{Method, Plan};
use crate::system::System;

/// The most values of one entry of a giant step. More would take much memory, and stop slowly.
const MOST_SAMPLES: f64 = (1 << 22) as f64;

/// The time for which the system is busy with each byte of fresh memory.
const FRESH_BYTE_TIME: f64 = 0.4;

/// A product and a sum modulo a number of so many `bits`.
fn element_time(bits: f64) -> f64 {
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
            // A shift costs as much for each sample as for each new value.
            let later = (giants - samples).max(0.0);
            let batch = (3.0 * samples).max(SMALLEST_BATCH as f64);
            let shifted = 4.0 * samples + later + (later / batch).ceil() * samples;
            let transforms = (2.0 * shape.entries + 1.0) * transform * (4.0 * samples).log2();
            let time = shifted * (transforms + (5.0 + shape.entries) * element)
                + 2.0 * samples * shape.products * element
                + giants * shape.entries * vectors * element
                + (cuts * stride as f64).min(steps) * step
                + 1500.0 * (cuts + shape.entries * samples.log2());
            let longest = samples + batch.min(later).max(samples);
            let memory = held + longest * bytes * (shape.entries + 18.0);
            let time = time + memory * FRESH_BYTE_TIME;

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

impl Levels<'_> {
    fn bits(&self, digits: usize) -> f64 {
        digits as f64 * log2(&self.base.clone().into())
    }

    pub(super) fn job(&self, degree: f64, digits: usize, steps: f64, cuts: usize) -> Job {
        let (shape, base) = (Shape { degree, ..self.system.shape() }, self.base.to_f64().value());
        Job { shape, steps, cuts: cuts as f64, vectors: 1.0, bits: self.bits(digits), base }
    }

    /// The time of one value of a step, and of its product with another.
    pub(super) fn value_time(&self, degree: f64, digits: usize) -> f64 {
        let (shape, bits) = (self.system.shape(), self.bits(digits).max(128.0));
        shape.entries * degree * (40.0 + bits / 32.0)
            + (shape.products + shape.entries) * 6.0 * element_time(bits)
    }

    /// The time of a period by its tree of polynomials.
    pub(super) fn tree_time(&self, degree: f64, digits: usize) -> f64 {
        let (shape, bits, base) =
            (self.system.shape(), self.bits(digits), self.base.to_f64().value());
        let reducing = 2.0 * shape.entries * element_time(bits.max(128.0));
        let coefficient = reducing + (shape.products + 2.0 * shape.entries) * (300.0 + 2.0 * bits);
        let full = Self::next_degree(degree * base, digits);
        base * (degree + 1.0)
            * coefficient
            * (1.0 + ((full + 1.0) / (degree + 1.0)).max(1.0).log2())
    }

    /// The degree of a period whose steps have this much in all.
    fn next_degree(degree: f64, digits: usize) -> f64 {
        degree.min(digits as f64 - 1.0)
    }

    /// The cost of a period by its values, if that is less than by its tree. It takes inverses up to the
    /// number of digits.
    pub(super) fn interpolation(&self, degree: f64, digits: usize) -> Option<Plan> {
        let steps = self.base.to_f64().value() * digits as f64;
        let job =
            Job { vectors: self.system.shape().size, ..self.job(degree, digits, steps, digits) };
        let plan = (*self.base > digits.into()).then(|| job.plan(self.options).1);
        plan.filter(|plan| plan.seconds < 1e-9 * self.tree_time(degree, digits))
    }

    /// The cost of [`states`](Self::states) at `count` places up to `last`, if the step of each level
    /// has `loss` digits fewer than the one before.
    pub(super) fn plan(
        &self,
        last: &Integer,
        count: usize,
        mut digits: usize,
        loss: usize,
    ) -> Plan {
        let (shape, base) = (self.system.shape(), self.base.to_f64().value());
        let held = shape.entries * (digits + count) as f64 * (self.bits(digits) + 100.0);
        let plain = |time| Plan::new(Method::Period, time, held);
        let (mut degree, mut bits, mut total) = (shape.degree, log2(last), plain(0.0));
        for level in 0.. {
            let steps = bits.exp2();
            let ends = (count as f64).min(steps);
            if degree == 0.0 || (level > digits && loss == 0) {
                return total.then(plain(bits * (1.0 + ends / 2.0) * self.value_time(0.0, digits)));
            }
            let within = |steps: f64, cuts| match !self.has_periods || steps > FEW_STEPS.into() {
                true => self.job(degree, digits, steps, cuts).plan(self.options).1,
                false => plain(steps * self.value_time(degree, digits)),
            };
            if !self.has_periods || steps < FEWEST_PERIODS as f64 * base {
                return total.then(within(steps, count));
            }
            let period = self.interpolation(degree, digits);
            let period = period.unwrap_or_else(|| plain(self.tree_time(degree, digits)));
            let groups = if digits == 1 { 1.0 } else { ends.min(steps / base) };
            let tails = within(base / 2.0, (ends / groups) as usize);
            let level = period.then(Plan { seconds: tails.seconds * groups, ..tails });
            total = Plan { method: Method::Period, ..total.then(level) };
            (degree, bits) = (Self::next_degree(degree * base, digits), bits - base.log2());
            digits = digits.saturating_sub(loss).max(1);
            if total.seconds > 1e20 {
                break;
            }
        }
        total
    }
}
