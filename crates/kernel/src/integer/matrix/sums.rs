//! Exact sums of products of matrices of doubles.

use bytemuck::cast;

use crate::progress::{Report, Stopped};
use crate::simd::{FloatLanes, FloatVector, InstructionSet};

/// No factor is above 2^22 in size. So this many products fit a double, on top of a short sum.
pub(super) const BATCH: usize = 256;

/// A tile of the product stays in eight registers.
pub(super) const TILE_ROWS: usize = 4;
pub(super) const TILE_COLUMNS: usize = 8;

/// So many products of numbers are taken between two reports.
const REPORTED_PRODUCTS: usize = 1 << 26;

/// What every step of a job needs.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    lanes: Option<FloatLanes>,
    report: Report<'a>,
    /// What the report is told.
    pub(super) progress: [usize; 2],
}

impl<'a> Job<'a> {
    pub(super) fn new(limit: InstructionSet, report: Report<'a>) -> Self {
        Self { lanes: FloatLanes::new(limit), report, progress: [0, 1] }
    }

    pub(super) fn report(self) -> Result<(), Stopped> {
        (self.report)(self.progress[0], self.progress[1])
    }

    /// Runs a plain loop where the compiler may use vectors for it.
    #[inline(always)]
    pub(super) fn on_vectors<T>(self, kernel: impl FnOnce() -> T) -> T {
        match self.lanes {
            Some(lanes) => lanes.enter(kernel),
            None => kernel(),
        }
    }
}

/// The integer nearest to `value`, whatever the rounding mode is.
#[inline(always)]
pub(super) fn nearest(value: f64) -> f64 {
    (value + 0.5).floor()
}

/// A matrix by its rows.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) entries: &'a [f64],
    pub(super) width: usize,
}

/// Sums that `shorten` brings back to the size of factors before they could overflow.
pub(super) struct Sums<'a> {
    job: Job<'a>,
    values: &'a mut [f64],
    shorten: &'a dyn Fn(&mut [f64]),
    /// The products that a sum has taken since it was short.
    pending: usize,
}

impl<'a> Sums<'a> {
    /// They start at 0.
    pub(super) fn new(
        job: Job<'a>,
        values: &'a mut [f64],
        shorten: &'a dyn Fn(&mut [f64]),
    ) -> Self {
        values.fill(0.0);
        Self { job, values, shorten, pending: 0 }
    }

    /// Adds left·right to the values from `start` on.
    pub(super) fn add(&mut self, start: usize, left: Rows, right: Rows) -> Result<(), Stopped> {
        let (height, width) = (left.entries.len() / left.width, right.width);
        for (batch, entries) in right.entries.chunks(BATCH * width).enumerate() {
            let depth = entries.len() / width;
            if self.pending + depth > BATCH {
                (self.shorten)(self.values);
                self.pending = 0;
            }
            self.pending += depth;
            let band = (REPORTED_PRODUCTS / entries.len()).max(BATCH).next_multiple_of(TILE_ROWS);
            let bands = self.values[start..][..height * width].chunks_mut(band * width);
            for (sums, rows) in bands.zip(left.entries.chunks(band * left.width)) {
                self.job.report()?;
                let left = Rows { entries: &rows[batch * BATCH..], ..left };
                let right = Rows { entries, width };
                match self.job.lanes {
                    Some(lanes) => add_by_tiles(lanes, sums, left, right),
                    None => add_by_rows(sums, left, right),
                }
            }
        }
        Ok(())
    }

    /// Leaves the values short.
    pub(super) fn finish(self) {
        (self.shorten)(self.values);
    }
}

fn add_by_rows(sums: &mut [f64], left: Rows, right: Rows) {
    for (sums, factors) in sums.chunks_mut(right.width).zip(left.entries.chunks(left.width)) {
        for (factor, row) in factors.iter().zip(right.entries.chunks(right.width)) {
            sums.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
        }
    }
}

fn add_by_tiles(lanes: FloatLanes, sums: &mut [f64], left: Rows, Rows { entries, width }: Rows) {
    let (height, depth) = (sums.len() / width, entries.len() / width);
    lanes.enter(
        #[inline(always)]
        move || {
            let mut panel = vec![[lanes.splat(0.0); 2]; depth];
            for first in (0..width).step_by(TILE_COLUMNS) {
                // Past the end of a row, a panel takes whatever follows. Those sums are dropped.
                for (k, vectors) in panel.iter_mut().enumerate() {
                    let rest = &entries[k * width + first..];
                    *vectors = cast(rest.first_chunk().copied().unwrap_or_else(|| padded(rest)));
                }
                for top in (0..height).step_by(TILE_ROWS) {
                    let row =
                        |i: usize| &left.entries[(top + i).min(height - 1) * left.width..][..depth];
                    let tile = tile(lanes, [row(0), row(1), row(2), row(3)], &panel);
                    for i in 0..TILE_ROWS {
                        if top + i < height {
                            add_row(lanes, &mut sums[(top + i) * width..][first..width], tile[i]);
                        }
                    }
                }
            }
        },
    );
}

#[cold]
fn padded(values: &[f64]) -> [f64; TILE_COLUMNS] {
    std::array::from_fn(|k| values.get(k).copied().unwrap_or(0.0))
}

#[inline(always)]
fn tile(
    lanes: FloatLanes,
    rows: [&[f64]; TILE_ROWS],
    panel: &[[FloatVector; 2]],
) -> [[FloatVector; 2]; TILE_ROWS] {
    let mut sums = [[lanes.splat(0.0); 2]; TILE_ROWS];
    for (k, vectors) in panel.iter().enumerate() {
        for (sums, row) in sums.iter_mut().zip(rows) {
            let factor = lanes.splat(row[k]);
            sums[0] = lanes.add_product(sums[0], factor, vectors[0]);
            sums[1] = lanes.add_product(sums[1], factor, vectors[1]);
        }
    }
    sums
}

#[inline(always)]
fn add_row(lanes: FloatLanes, sums: &mut [f64], [low, high]: [FloatVector; 2]) {
    if let Some(whole) = sums.first_chunk_mut::<TILE_COLUMNS>() {
        let [first, second]: [FloatVector; 2] = cast(*whole);
        *whole = cast([lanes.add(first, low), lanes.add(second, high)]);
    } else {
        let values: [f64; TILE_COLUMNS] = cast([low, high]);
        sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
    }
}
