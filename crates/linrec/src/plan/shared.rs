//! What many indices of one sequence share.

use std::ops::Range;

use linrec_poly::Natural;
use linrec_poly::ladder::DigitTables;

use super::cost::{CostModel, Goal, log2};
use super::footprint::Footprint;
use super::grouping::PartSize;
use super::summary::{Plan, Reason};
use crate::options::Algorithm;

/// Shared work must be priced below this part of the time of single terms, whose prices are as rough.
const MARGIN: f64 = 0.9;

/// A table of consecutive terms has at most 2^this.
const MOST_LOW_BITS: usize = 26;

/// Where a ring has a packed halving ladder, whole polynomials take at least so many times as long.
const PACKED_GAIN: f64 = 2.5;

/// Planning and starting a single term.
const CALL_TIME: f64 = 150.0;

/// What a step of the chain costs an index beside its transforms. At order 100 it is as much as they are.
const OWN_STEP_TIME: f64 = 350.0;

/// A way to many terms.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sharing {
    /// Each index takes its own route.
    Nothing,
    /// The `low_bits` of an index pick d terms from a table, and the others a power of x. The index is
    /// taken as it is, or as its place in an arithmetic progression.
    Tables { tables: DigitTables, low_bits: usize, in_progression: bool },
    /// Bostan and Mori's denominators, for all but the `high_bits` of the longest index.
    Chain { high_bits: usize },
    /// The initial terms, moved across the paper's isomorphism.
    Tangle,
}

/// Every decision about many indices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SharedRoute {
    pub(crate) sharing: Sharing,
    /// So many indices go at a time, to stay within memory.
    pub(crate) batch_len: usize,
    pub(crate) time: f64,
    pub(crate) bytes: f64,
    /// The time of the same terms by themselves.
    pub(crate) unshared_time: f64,
}

impl SharedRoute {
    /// The plan for so many `indices`, unless each takes its own.
    pub(crate) fn summary(&self, indices: usize) -> Option<Plan> {
        let algorithm = match self.sharing {
            Sharing::Nothing => return None,
            Sharing::Tables { .. } => Algorithm::Fiduccia,
            Sharing::Chain { .. } => Algorithm::BostanMori,
            Sharing::Tangle => Algorithm::Tangle,
        };
        let percent = (100.0 * self.time / self.unshared_time).ceil() as u64;
        let reason = Reason::Shared { indices, percent };
        Some(Plan { memory: self.bytes as u64, ..Plan::new(algorithm, reason) })
    }
}

/// What the planner knows of many indices.
#[derive(Clone, Debug)]
pub(crate) struct Spread {
    pub(crate) count: usize,
    pub(crate) farthest: Natural,
    pub(crate) mean_bits: usize,
    /// The bits of the last place in an arithmetic progression that has them all, and whether its step
    /// is above 1.
    pub(crate) progression: Option<(usize, bool)>,
}

/// The times near one index that decide whether to walk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// A term that is not walked to.
    pub(crate) term: f64,
    /// The d terms that a walk starts from.
    pub(crate) start: f64,
    pub(crate) step: f64,
}

/// The ranges of the increasing `indices` that are best walked through. `pace_at` is asked again only
/// when the index has doubled.
pub(crate) fn walks(
    indices: &[Natural],
    pace_at: &dyn Fn(&Natural) -> Option<Pace>,
) -> Vec<Range<usize>> {
    let (mut walks, mut first, mut saved) = (Vec::new(), 0, 0.0);
    let (mut pace, mut priced_below) = (None, Natural::ZERO);
    for (place, index) in indices.iter().enumerate() {
        let gap = indices.get(place + 1).and_then(|next| u32::try_from(next - index).ok());
        if gap.is_some() && *index >= priced_below {
            (pace, priced_below) = (pace_at(index), index * 2_u8);
        }
        let saving = |(gap, pace): (u32, Pace)| {
            let own = pace.term - f64::from(gap) * pace.step;
            (own > 0.0).then_some(own + if place == first { pace.term - pace.start } else { 0.0 })
        };
        if let Some(saving) = gap.zip(pace).and_then(saving) {
            saved += saving;
            continue;
        }
        if saved > 0.0 {
            walks.push(first..place + 1);
        }
        (first, saved) = (place + 1, 0.0);
    }
    walks
}

/// The tables for so many exponents of so many bits, within so many bytes.
pub(super) type TablesFor<'a> = &'a dyn Fn(usize, usize, f64) -> DigitTables;

/// The prices of the ways to `count` terms at indices of up to `bits`, in about `room` bytes.
#[derive(Clone, Copy)]
pub(super) struct Prices<'a> {
    pub(super) model: CostModel<'a>,
    pub(super) footprint: Footprint,
    pub(super) order: usize,
    pub(super) count: usize,
    pub(super) bits: usize,
    pub(super) room: f64,
    /// One term by its own route.
    pub(super) single: f64,
}

impl Prices<'_> {
    pub(super) fn unshared(&self) -> SharedRoute {
        self.route(Sharing::Nothing, 1, self.count as f64 * (self.single + CALL_TIME), 0.0)
    }

    fn route(&self, sharing: Sharing, batch_len: usize, time: f64, bytes: f64) -> SharedRoute {
        let unshared_time = self.count as f64 * (self.single + CALL_TIME);
        SharedRoute { sharing, batch_len, time, bytes, unshared_time }
    }

    /// The faster of two routes, unless `other` does not fit.
    pub(super) fn better(&self, best: SharedRoute, other: SharedRoute) -> SharedRoute {
        let margin = if matches!(best.sharing, Sharing::Nothing) { MARGIN } else { 1.0 };
        if other.time < margin * best.time && other.bytes <= self.room { other } else { best }
    }

    /// The number of batches and their length, if an index takes so many bytes of the `room`.
    fn batches(&self, bytes: f64, room: f64) -> (f64, usize) {
        let batches = self.count.div_ceil(((room / bytes) as usize).max(1));
        (batches as f64, self.count.div_ceil(batches))
    }

    /// For exponents of `bits`, which are the indices unless they are places in a progression. That is
    /// `Some(true)` if its step is above 1.
    pub(super) fn tables(
        &self,
        tables_for: TablesFor<'_>,
        bits: usize,
        progression: Option<bool>,
    ) -> impl Iterator<Item = SharedRoute> {
        let Self { model, footprint, order, .. } = *self;
        let (held, state) =
            (footprint.bytes(Algorithm::Fiduccia, Goal::Power) as f64, footprint.elements);
        let spare = (self.room - held).max(0.0);
        let (batches, len) = self.batches(state, spare / 2.0);
        let (entry_time, entry_bytes, powers) = match progression {
            Some(true) => (model.elements(100.0) + 2.0 * model.product(order), state, 3.0),
            Some(false) => (model.step(order), state / order as f64, 1.0),
            None => (model.step(order), state / order as f64, 0.0),
        };
        let start = powers * model.power(order, self.bits).time + 4.0 * model.product(order) + 2e3;
        let entries = |low_bits: usize| (1_u64 << low_bits) as f64;
        let limit = self.unshared().time;
        let widths = (0..=bits.min(MOST_LOW_BITS)).take_while(move |&low_bits| {
            entries(low_bits) * entry_time < limit && entries(low_bits) * entry_bytes <= spare / 4.0
        });
        widths.map(move |low_bits| {
            // Where the high bits have fewer values than there are indices, each value gets one power.
            let values = (1 << (bits - low_bits).min(MOST_LOW_BITS + 1)).min(self.count);
            let (batches, len, powers) = match values <= len && bits - low_bits <= MOST_LOW_BITS {
                true => (1.0, self.count, values),
                false => (batches, len, len),
            };
            let tables = tables_for(powers, bits - low_bits, spare / 4.0);
            let mut time = start + entries(low_bits) * entry_time;
            let mut bytes = held + entries(low_bits) * entry_bytes;
            if low_bits < bits {
                time += model.power(order, low_bits + 1).time + batches * tables.time;
                time += self.count as f64 * (model.elements(2.0) + model.dot(order));
                bytes += powers as f64 * state + tables.bytes;
            }
            let in_progression = progression.is_some();
            self.route(Sharing::Tables { tables, low_bits, in_progression }, len, time, bytes)
        })
    }

    /// The ring's packed ladder takes `packed_step` for a bit of a single index, or 0 if it has none.
    pub(super) fn chain(&self, packed_step: f64) -> impl Iterator<Item = SharedRoute> {
        let Self { model, footprint, order, bits, .. } = *self;
        let (held, state) =
            (footprint.bytes(Algorithm::BostanMori, Goal::Term) as f64, footprint.halves());
        let (batches, len) = self.batches(state, (self.room - held) / 2.0);
        let half_step = model.whole_halving(order).max(PACKED_GAIN * packed_step) / 2.0;
        (order.ilog2() as usize..bits.min(MOST_LOW_BITS + 1)).map(move |high_bits| {
            let (steps, terms) = ((bits - high_bits) as f64, (1_u64 << high_bits) as f64);
            // Indices that agree in their low bits share those steps.
            let own_steps = (steps + 2.0 - log2(len)).clamp(1.0, steps);
            let each = own_steps * (half_step + OWN_STEP_TIME) + model.dot(order);
            let common =
                steps * half_step + 2.0 * model.product(order) + 1.3 * terms * model.step(order);
            let bytes = held + len as f64 * state + 2.0 * terms * footprint.elements / order as f64;
            self.route(
                Sharing::Chain { high_bits },
                len,
                batches * (common + len as f64 * each),
                bytes,
            )
        })
    }

    /// `tables_for` takes the degree first.
    pub(super) fn tangle(
        &self,
        parts: &[PartSize],
        tables_for: &dyn Fn(usize, usize) -> DigitTables,
    ) -> SharedRoute {
        let Self { model, footprint, order, bits, .. } = *self;
        let held = footprint.bytes(Algorithm::Tangle, Goal::Term) as f64;
        let widest = parts.iter().map(|part| part.degree).max().unwrap_or(1);
        // The powers of y, their tables and the values of their weights.
        let state = 5.0 * footprint.elements * widest as f64 / order as f64;
        let (batches, len) = self.batches(state, self.room - held);
        let count = len as f64;
        let part_time = |&PartSize { degree, multiplicity: m }: &PartSize| {
            let (size, columns) = (degree * m, degree as f64);
            let moving = model.gcd(degree)
                + model.elements(5000.0 + 150.0 * m as f64)
                + (10.0 + 4.0 * log2(m)) * model.product(size);
            let powers = tables_for(degree, len).time.min(count * model.power(degree, bits).time);
            let direct =
                count * (model.elements(40.0 + 2.0 * m as f64 + 4.0 * columns) + model.dot(size));
            let points = len.min(m);
            let tree = (columns + 2.0) * (model.product(m) + log2(points) * model.product(points));
            let sums = match model.prime {
                Some(prime) if prime < m => {
                    count
                        * (model.elements(1000.0 + 0.3 * m as f64 + 4.0 * (prime as f64 + columns))
                            + model.dot(size))
                }
                _ => direct.min(count * model.elements(64.0 * columns).max(tree / points as f64)),
            };
            moving + batches * (powers + sums)
        };
        let splitting = if parts.len() > 1 { model.remaindering(parts) } else { 0.0 };
        let time = splitting + parts.iter().map(part_time).sum::<f64>();
        self.route(Sharing::Tangle, len, time, held + count * state)
    }
}
