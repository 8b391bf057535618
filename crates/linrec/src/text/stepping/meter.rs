//! The budget of a question, and the forecast that refuses it early.

use super::error::{Flow, OverBudget, Why, error_of, stop};
use super::number::Number;
use crate::limits::MAX_STEPPING_OPERATIONS;
use crate::{Options, memory};

/// Progress is reported after about so many operations.
const BETWEEN_REPORTS: u64 = 1 << 18;

/// A loop runs for this many operations, about a tenth of a second, before its forecast is trusted.
const BEFORE_FORECAST: f64 = (1 << 24) as f64;

#[derive(Debug)]
pub(super) struct Meter {
    pub(super) options: Options,
    /// One for each node of a tree, and for long numbers in proportion to their time.
    pub(super) operations: u64,
    /// Those of them that went to long numbers.
    on_long_numbers: u64,
    /// The most of those, if the question has another way to its answer.
    pub(super) long_budget: u64,
    /// What the remembered terms take.
    pub(super) bytes: u64,
    bytes_granted: u64,
    next_report: u64,
    /// The steps that the outermost loop has done and has to do.
    progress: Option<[usize; 2]>,
}

impl Meter {
    pub(super) fn new(options: Options) -> Self {
        Self {
            options,
            operations: 0,
            on_long_numbers: 0,
            long_budget: u64::MAX,
            bytes: 0,
            bytes_granted: 0,
            next_report: BETWEEN_REPORTS,
            progress: None,
        }
    }

    /// Gives the next question the whole budget. Many short ones still get a report.
    pub(super) fn restart(&mut self) {
        self.next_report = self.next_report.saturating_sub(self.operations);
        (self.operations, self.on_long_numbers, self.progress) = (0, 0, None);
    }

    #[inline]
    pub(super) fn tick(&mut self) -> Flow<()> {
        if self.operations < self.next_report { Ok(()) } else { self.report() }
    }

    #[cold]
    fn report(&mut self) -> Flow<()> {
        self.next_report = self.operations + BETWEEN_REPORTS;
        self.require(self.operations as f64)?;
        if self.bytes > self.bytes_granted {
            self.bytes_granted = self.bytes + self.bytes / 4;
            self.require_memory(self.bytes_granted as f64)?;
        }
        let [done, total] = self.progress.unwrap_or([0, 1]);
        self.options.report("stepping", done, total).map_err(|error| stop(Why::Halt(error)))
    }

    fn require(&self, operations: f64) -> Flow<()> {
        if operations <= MAX_STEPPING_OPERATIONS as f64 && self.on_long_numbers <= self.long_budget
        {
            return Ok(());
        }
        let has_long_numbers = self.on_long_numbers > self.operations / 2;
        Err(stop(Why::Halt(error_of(OverBudget::Operations { has_long_numbers }))))
    }

    pub(super) fn require_memory(&self, bytes: f64) -> Flow<()> {
        memory::require(bytes as u64, &self.options).map_err(|error| stop(Why::Halt(error)))
    }

    /// Pays for work on long numbers before it is done.
    pub(super) fn charge(&mut self, operations: u64) -> Flow<()> {
        self.operations =
            self.operations.saturating_add(operations.min(2 * MAX_STEPPING_OPERATIONS));
        self.on_long_numbers = self.on_long_numbers.saturating_add(operations);
        self.tick()
    }

    /// Pays for a sum, or for a product. Each denominator takes a gcd, which is quadratic.
    pub(super) fn charge_for(&mut self, a: &Number, b: &Number, is_product: bool) -> Flow<()> {
        let ([p, q], [r, s]) = (a.words(), b.words());
        let own = if is_product {
            product_cost(p, r) + p * s + r * q
        } else {
            q * s + product_cost(p, s) + product_cost(r, q)
        };
        self.charge(12 + (p + q + r + s) / 4 + own)
    }
}

/// The operations in a product of two numbers of so many words.
pub(super) fn product_cost(a: u64, b: u64) -> u64 {
    (a.saturating_mul(b) / 8).min(a.saturating_add(b).saturating_mul(16))
}

/// How a loop's cost has grown so far. It is sampled whenever that cost has doubled.
pub(super) struct Forecast {
    steps: f64,
    start: u64,
    next: u64,
    is_outermost: bool,
    /// The steps, the operations and the bytes at the last two samples.
    samples: [[f64; 3]; 2],
}

impl Forecast {
    pub(super) fn new(meter: &mut Meter, steps: f64) -> Self {
        let (start, is_outermost) = (meter.operations, meter.progress.is_none());
        meter.progress.get_or_insert([0, steps as usize]);
        Self { steps, start, next: start + BETWEEN_REPORTS, is_outermost, samples: [[0.0; 3]; 2] }
    }

    /// To be called after each step.
    #[inline]
    pub(super) fn step(&mut self, meter: &mut Meter, done: u64) -> Flow<()> {
        if meter.operations < self.next { Ok(()) } else { self.sample(meter, done) }
    }

    /// The cost is taken to grow as a power of the steps, by the lower of the last two exponents seen.
    #[cold]
    fn sample(&mut self, meter: &mut Meter, done: u64) -> Flow<()> {
        self.next = meter.operations + BETWEEN_REPORTS;
        if self.is_outermost {
            meter.progress = Some([done as usize, self.steps as usize]);
        }
        let now @ [done, spent, bytes] =
            [done, meter.operations - self.start, meter.bytes].map(|x| x as f64);
        let [older, old] = self.samples;
        if spent >= 2.0 * old[1] {
            self.samples = [old, now];
            if spent >= BEFORE_FORECAST && older[0] > 0.0 {
                let exponent = |a: [f64; 3], b: [f64; 3]| (b[1] / a[1]).ln() / (b[0] / a[0]).ln();
                let exponent = exponent(older, old).min(exponent(old, now));
                meter.require(self.start as f64 + spent * (self.steps / done).powf(exponent))?;
                let growth = |a: [f64; 3], b: [f64; 3]| (b[2] - a[2]) / (b[0] - a[0]);
                let growth = growth(older, old).min(growth(old, now)).max(0.0);
                meter.require_memory(bytes + growth * (self.steps - done))?;
            }
        }
        meter.tick()
    }

    pub(super) fn finish(self, meter: &mut Meter) {
        if self.is_outermost {
            meter.progress = None;
        }
    }
}
