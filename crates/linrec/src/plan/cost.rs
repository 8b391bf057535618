//! The cost model: rough nanoseconds, of which only the ratios matter.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::CoefficientRing;
use linrec_poly::convolution::ProductProfile;
use linrec_poly::ladder::Ladder;

use super::route::{Closing, Stepping};

/// From this size on, a step of the lift by a matrix is a sum of columns, if sums are this many times
/// as fast as single products.
const FEWEST_COLUMNS: usize = 5;
const VECTOR_GAIN: f64 = 10.0;

/// From about this order on, the transposed method cannot keep its denominators, and finds each twice.
const KEPT_ORDER: usize = 1 << 16;

/// The buffers and the calls of a step by whole products, which a packed ladder does without.
const UNPACKED_STEP: f64 = 800.0;

/// What is left of the time when two threads share each step of Bostan and Mori's method.
pub(super) const TWO_THREADS: f64 = 0.7;

/// What is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// One term.
    Term,
    /// x^D mod P.
    Power,
}

/// A ladder, with its time on one thread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub(super) ladder: Ladder,
    pub(super) time: f64,
}

/// The time of the ring's [own squaring](CoefficientRing::squaring_ladder) for a degree and so many bits,
/// with the ring's type hidden so that the model is compiled once.
type SquaringTime<'a> = &'a dyn Fn(usize, usize) -> Option<f64>;

/// The times of operations over one ring.
#[derive(Clone, Copy)]
pub(super) struct CostModel<'a> {
    profile: ProductProfile,
    squaring_time: SquaringTime<'a>,
    /// The operations that it may take to learn whether the ring is a field.
    pub(super) field_test: usize,
    /// The characteristic, if it is positive and small enough to matter.
    pub(super) prime: Option<usize>,
    is_finite: bool,
}

pub(super) fn log2(n: usize) -> f64 {
    (n.max(2) as f64).log2()
}

impl<'a> CostModel<'a> {
    pub(super) fn new<R: CoefficientRing>(ring: &R, squaring_time: SquaringTime<'a>) -> Self {
        let characteristic = ring.characteristic();
        let prime = usize::try_from(&characteristic).ok().filter(|&prime| prime > 0);
        let field_test = if prime.is_some() { 0 } else { 4 * characteristic.bit_len() };
        Self {
            profile: ring.product_profile(),
            squaring_time,
            field_test,
            prime,
            is_finite: !characteristic.is_zero(),
        }
    }

    /// `count` operations on single elements.
    pub(super) fn elements(&self, count: f64) -> f64 {
        self.profile.element_time() * count
    }

    /// A sum of `len` products.
    pub(super) fn dot(&self, len: usize) -> f64 {
        self.profile.dot_time() * len as f64
    }

    /// M(len).
    pub(super) fn product(&self, len: usize) -> f64 {
        self.profile.product_time(len)
    }

    /// A product of a long polynomial and a short one, in blocks.
    pub(super) fn unbalanced_product(&self, long: usize, short: usize) -> f64 {
        let block = 4 * short.max(1);
        let by_blocks = 0.6 * self.product(block) * long as f64 / block as f64;
        self.product(long).min(by_blocks).min(self.dot(short + 4) * long as f64)
    }

    /// A half-gcd through `degrees` degrees of quotients.
    pub(super) fn gcd(&self, degrees: usize) -> f64 {
        let levels = (log2(degrees) - 5.5).max(0.0);
        self.elements(110.0 * degrees as f64) + 3.5 * levels * self.product(degrees)
    }

    /// The faster ladder to x^D modulo any polynomial of this `order`, for a D of `bits`.
    pub(super) fn power(&self, order: usize, bits: usize) -> Estimate {
        self.faster(Goal::Power, order, bits, [(self.squaring_time)(order, bits), None])
    }

    /// The faster of Fiduccia's method and Bostan and Mori's, for an index of `bits`, given the times of
    /// those that the ring has in packed form.
    pub(super) fn faster(
        &self,
        goal: Goal,
        order: usize,
        bits: usize,
        [packed_squarings, packed_halvings]: [Option<f64>; 2],
    ) -> Estimate {
        if let Some(time) = packed_halvings
            && packed_squarings.is_none_or(|other| time <= other)
        {
            return Estimate { ladder: Ladder::Halving, time };
        }
        let (product, steps) = (self.product(order), (bits as f64 - log2(order)).max(0.0));
        let whole = |step: f64| steps * step + 2.5 * product;
        let squarings =
            packed_squarings.unwrap_or_else(|| whole(self.elements(60.0) + 1.6 * product));
        let unpacked = packed_squarings.map_or(0.0, |_| UNPACKED_STEP);
        let halvings =
            packed_halvings.unwrap_or_else(|| whole(unpacked + self.halving(goal, order, product)));
        let share = if goal == Goal::Term && parallel::pays(order) { TWO_THREADS } else { 1.0 };
        let ladder = if share * halvings <= squarings { Ladder::Halving } else { Ladder::Squaring };
        Estimate { ladder, time: halvings.min(squarings) }
    }

    /// Fiduccia's method for a polynomial with few `terms`, by whole products.
    pub(super) fn sparse(&self, order: usize, terms: usize, bits: usize) -> Estimate {
        let step = 0.67 * self.product(order) + self.elements(20.0 + (terms * order) as f64 / 2.0);
        let time = (bits as f64 - log2(order) + 2.0).max(1.0) * step;
        Estimate { ladder: Ladder::Squaring, time }
    }

    /// A bit of the index by Bostan and Mori's method, where `product` is M(order).
    fn halving(&self, goal: Goal, order: usize, product: f64) -> f64 {
        match (goal, self.profile.has_own_transform(1)) {
            (Goal::Term, true) => self.elements(50.0) + 0.55 * product,
            (Goal::Term, false) => self.elements(150.0) + product,
            (Goal::Power, true) if order < KEPT_ORDER => self.elements(300.0) + 0.7 * product,
            (Goal::Power, true) => 0.9 * product,
            (Goal::Power, false) => self.elements(300.0) + 1.3 * product,
        }
    }

    /// The same for a term, with the conversions that a ring without its own transform pays for.
    pub(super) fn whole_halving(&self, order: usize) -> f64 {
        let unpacked = if self.profile.has_own_transform(1) { 0.0 } else { UNPACKED_STEP };
        unpacked + self.halving(Goal::Term, order, self.product(order))
    }

    /// One term of a long run.
    pub(super) fn step(&self, order: usize) -> f64 {
        self.elements(2.0) + self.dot(order).min(2.5 * self.product(order) / order as f64)
    }

    /// Iterating to `index`.
    pub(super) fn naive(&self, order: usize, index: usize) -> f64 {
        index.saturating_sub(order - 1) as f64 * (self.elements(4.0) + self.dot(order))
    }

    /// A step of the lift by polynomial arithmetic.
    fn polynomial_step(&self, size: usize) -> f64 {
        self.elements(200.0) + 2.0 * self.product(size)
    }

    /// `steps` of the lift by a matrix, which takes `size` polynomial steps to build.
    fn matrix_steps(&self, size: usize, steps: usize) -> f64 {
        let row = self.elements(2.0) + self.dot(2 * size);
        size as f64 * (self.polynomial_step(size) + steps as f64 * row)
    }

    /// `steps` of the lift in the best strides, which balance building their matrix against using it.
    fn strides(&self, size: usize, steps: usize) -> (Stepping, f64) {
        let (len, entries) =
            ((2.5 * (steps as f64 / size as f64).cbrt()) as usize + 1, (size * size) as f64);
        let building =
            (len * size) as f64 * (self.elements(50.0) + self.dot(2 * size * size * len) / 2.0);
        let using = (steps / len) as f64 * entries * (self.elements(1.0) + self.dot(len) / 2.0);
        (
            Stepping::Strides(len),
            self.matrix_steps(size, steps % len) + building + using + self.elements(1000.0),
        )
    }

    /// The fastest way to take `steps` of the lift at a squarefree degree of `size`, with its time.
    pub(super) fn stepping(&self, size: usize, steps: usize, closing: Closing) -> (Stepping, f64) {
        let by_columns = size >= FEWEST_COLUMNS && VECTOR_GAIN * self.dot(1) < self.elements(1.0);
        let ways = [
            Some((
                if by_columns { Stepping::Columns } else { Stepping::Rows },
                self.matrix_steps(size, steps),
            )),
            // In characteristic 0, a stride would only make the numbers longer.
            (closing == Closing::Formula && self.is_finite).then(|| self.strides(size, steps)),
        ];
        let polynomials = (Stepping::Polynomials, steps as f64 * self.polynomial_step(size));
        ways.into_iter()
            .flatten()
            .fold(polynomials, |best, way| if way.1 < best.1 { way } else { best })
    }
}
