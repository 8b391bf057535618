//! The size of an exact state, and the time of a walk. Times are in nanoseconds.

use std::f64::consts::LOG10_2;

use linrec::ff::bit_len;
use linrec::{Integer, Options};
use linrec_kernel::parallel::cached;

use super::walk::{SHORTEST_BLOCK, Walk};
use crate::error::Error;
use crate::integers::{log2, real};
use crate::plan::{Meter, Method, Plan};
use crate::splitting::leaf_time;
use crate::system::System;

/// A walk that finds out how fast the state grows may take this long, and this many steps.
const PROBE_TIME: f64 = 1e6;
const MOST_PROBED_STEPS: f64 = 1024.0;

/// The time of a transform for each word of a product, and that of a gcd for each word and each level.
pub(super) const TRANSFORM_TIME: f64 = 4.0;
const GCD_TIME: f64 = 350.0;

/// That of one step near `place`, on a state of so many `bits`.
pub(super) fn step_time(system: &System, place: &Integer, bits: f64) -> f64 {
    let (shape, words) = (system.shape(), (system.step_bits(place) / 64.0).ceil());
    let each = 60.0 + 25.0 * shape.degree + bits / 64.0 * words;
    (shape.step_entries + 3.0 * shape.size) * each
}

/// That of each step near `place`, in a block of `count`.
pub(super) fn block_time(system: &System, place: &Integer, count: f64) -> f64 {
    let (shape, words) = (system.shape(), system.step_bits(place) / 64.0);
    let level = words * (3.0 * shape.entries + shape.products / 2.0) * TRANSFORM_TIME;
    let levels = (count * words / 8.0).max(2.0).log2();
    leaf_time(system, place) + levels * level + 400.0 * shape.products / count.sqrt()
}

/// About how many bits the longest numerator and the denominator of the state at `place` have together.
pub(super) fn state_bits(
    system: &System,
    place: &Integer,
    options: &Options,
) -> Result<f64, Error> {
    let steps = real(place);
    let initial = system.state.iter().map(bit_len).max().unwrap_or(0) as f64;
    let uncancelled = 2.0 * steps * system.step_bits(place);

    // The probe would take a fair share of a small job.
    if steps < 16.0 * probed_steps(system, place)
        && uncancelled < 1e7
        && system.found.growth.get().is_none()
    {
        return Ok(initial + uncancelled / 4.0);
    }
    let [alpha, beta] = growth(system, place, options)?;
    Ok(initial + (steps * (alpha * log2(place) + beta).max(1e-3)).min(uncancelled))
}

fn probed_steps(system: &System, place: &Integer) -> f64 {
    (PROBE_TIME / step_time(system, place, 1000.0)).clamp(32.0, MOST_PROBED_STEPS)
}

/// The α and β of the state's growth, from a probe that is made once.
pub(super) fn growth(
    system: &System,
    place: &Integer,
    options: &Options,
) -> Result<[f64; 2], Error> {
    let half = probed_steps(system, place) as u64 / 2;
    cached(&system.found.growth, || probe(system, half, options)).copied()
}

/// Fits α·k·log₂ k + β·k to the bits that the state gains up to `half` and up to twice that.
fn probe(system: &System, half: u64, options: &Options) -> Result<[f64; 2], Error> {
    let (mut walk, meter) =
        (Walk::new(system), Meter::new(options, "estimating the size", 2 * half));
    let initial: f64 = walk.bits().iter().sum();
    let reach = system.singular.as_ref().map_or(u64::MAX, |k| k.try_into().unwrap_or(u64::MAX) - 1);
    let half = half.min(reach / 2);
    let mut rate = |steps: u64| {
        walk.advance(system, &steps.into(), &meter)?;
        walk.cancel_all(&meter)?;
        Ok::<_, Error>((walk.bits().iter().sum::<f64>() - initial) / steps.max(1) as f64)
    };
    let (earlier, later) = (rate(half)?, rate(2 * half)?);
    // Least common multiples grow unevenly, and look like a small α.
    let alpha = Some(later - earlier).filter(|&alpha| alpha > 0.2).unwrap_or(0.0);
    Ok([alpha, later - alpha * (2.0 * half.max(1) as f64).log2()])
}

/// The cost of a walk from one place to another, which stops for `count` terms.
pub(crate) fn walk_plan(
    system: &System,
    from: &Integer,
    to: &Integer,
    count: usize,
    options: &Options,
) -> Result<Plan, Error> {
    let (shape, steps, bits) =
        (system.shape(), real(&(to - from)), state_bits(system, to, options)?);
    let (words, step_bits) = (bits / 64.0 + 1.0, system.step_bits(to));
    let block = (steps / count as f64).min((2.0 * bits / step_bits).max(4096.0));
    // A sequence of integers cancels by division, and any other by a gcd.
    let is_integral =
        system.denominator.powers.is_empty() && bit_len(&system.denominator.content) == 1;
    let cancelling = words * if is_integral { 0.0 } else { GCD_TIME * words.log2() / 8.0 };
    let applying = words * 8.0 * TRANSFORM_TIME * shape.entries + cancelling;
    let by_steps = steps * step_time(system, to, bits / 2.0);
    let by_blocks = steps * (block_time(system, to, block) + applying / block / 2.0);
    let (method, time, held) = match block >= SHORTEST_BLOCK as f64 && by_blocks < by_steps {
        true => (Method::BinarySplitting, by_blocks, 12.0 * shape.entries + 8.0 * shape.size),
        false => (Method::Stepping, by_steps, 3.0 * shape.size),
    };
    let plan = Plan::new(method, time, 8.0 * words * (held + count as f64 / 2.0));
    Ok(Plan { digits: Some((bits * LOG10_2).ceil() as u64), ..plan })
}
