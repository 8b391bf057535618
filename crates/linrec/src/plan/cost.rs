//! The cost model: rough nanoseconds, of which only the ratios matter.

use dashu_int::ops::BitTest;
use linrec_poly::thresholds::ProductProfile;
use linrec_poly::{CoefficientRing, parallel};

use crate::options::Algorithm;

/// Up to this order, Bostan and Mori's method runs on the stack modulo a word.
pub(crate) const SMALL_ORDER: usize = 63;

/// A prime this many times the order seldom puts a root of P among the points of a transform.
const RARE_ROOT: usize = 64;

/// From this order on, the rows of Bostan and Mori's method no longer fit the caches.
const CACHED_ORDER: usize = 1 << 17;

/// What is left of the time when two threads share each step of Bostan and Mori's method.
const TWO_THREADS: f64 = 0.7;

/// What is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// One term.
    Term,
    /// x^D mod P.
    Power,
}

/// A method, with the time on one thread.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) algorithm: Algorithm,
    pub(crate) time: f64,
}

/// The times of operations over one ring.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CostModel {
    profile: ProductProfile,
    has_words: bool,
    is_binary: bool,
    /// The operations that it may take to learn whether the ring is a field.
    pub(super) field_test: usize,
    /// The characteristic, if it is positive and small enough to matter.
    pub(super) prime: Option<usize>,
}

pub(super) fn log2(n: usize) -> f64 {
    (n.max(2) as f64).log2()
}

impl CostModel {
    pub(crate) fn new<R: CoefficientRing>(ring: &R) -> Self {
        let (characteristic, has_words) = (ring.characteristic(), ring.as_words(&[]).is_some());
        let prime = usize::try_from(&characteristic).ok().filter(|&prime| prime > 0);
        Self {
            profile: ring.product_profile(),
            has_words,
            field_test: if has_words { 0 } else { 4 * characteristic.bit_len() },
            is_binary: prime == Some(2) && ring.cardinality() == Some(2_u8.into()),
            prime,
        }
    }

    /// `count` operations on single elements.
    pub(super) fn elements(&self, count: f64) -> f64 {
        self.profile.element_time * count
    }

    /// How many products in a long sum cost as much as one on its own.
    fn vector_width(&self) -> f64 {
        if self.has_words { 30.0 / self.profile.element_time } else { 1.0 }
    }

    /// M(len).
    pub(super) fn product(&self, len: usize) -> f64 {
        let transforms = self.profile.product_time * len as f64 * log2(len);
        self.elements(50.0) + transforms.min(self.elements((len as f64).powi(2)))
    }

    /// A product of a long polynomial and a short one.
    pub(super) fn unbalanced_product(&self, long: usize, short: usize) -> f64 {
        self.product(long).min(self.profile.product_time * 0.6 * long as f64 * log2(4 * short))
    }

    /// A half-gcd through `degrees` degrees of quotients.
    pub(crate) fn gcd(&self, degrees: usize) -> f64 {
        let levels = (log2(degrees) - 5.5).max(0.0);
        self.elements(110.0 * degrees as f64) + 3.5 * levels * self.product(degrees)
    }

    /// The faster of Fiduccia's method and Bostan and Mori's, for an index of `bits`.
    pub(crate) fn general(&self, goal: Goal, order: usize, bits: usize) -> Estimate {
        let on_the_stack = (goal == Goal::Term && self.has_words && order <= SMALL_ORDER)
            .then(|| bits as f64 * self.elements(4.0 + 0.08 * (order * order) as f64));
        if let Some(time) = on_the_stack.filter(|_| !self.squares_on_cosets(order)) {
            return Estimate { algorithm: Algorithm::BostanMori, time };
        }
        let (product, steps) = (self.product(order), (bits as f64 - log2(order)).max(0.0));
        let whole = |step: f64| steps * step + 2.5 * product;
        let squarings = whole(self.squaring(order, product))
            + if self.squares_on_cosets(order) {
                self.elements(1000.0) + 4.5 * product
            } else {
                0.0
            };
        let halvings = on_the_stack.unwrap_or_else(|| whole(self.halving(goal, order, product)));
        let share = if goal == Goal::Term && parallel::pays(order) { TWO_THREADS } else { 1.0 };
        let algorithm =
            if share * halvings <= squarings { Algorithm::BostanMori } else { Algorithm::Fiduccia };
        Estimate { algorithm, time: halvings.min(squarings) }
    }

    /// Whether squares can stay in the transform domain, unless P has a root among its points.
    fn squares_on_cosets(&self, order: usize) -> bool {
        self.profile.squares_on_cosets(order) && self.prime > Some(RARE_ROOT * order)
    }

    /// A bit of the index by Fiduccia's method, where `product` is M(order).
    fn squaring(&self, order: usize, product: f64) -> f64 {
        if self.is_binary {
            40.0 + 1.5 * (order as f64 / 64.0).powf(1.6)
        } else if self.squares_on_cosets(order) {
            self.elements(100.0) + 0.55 * product
        } else {
            self.elements(60.0) + 1.6 * product
        }
    }

    /// The same by Bostan and Mori's.
    fn halving(&self, goal: Goal, order: usize, product: f64) -> f64 {
        match (goal, self.profile.own_transform_len > 0) {
            (Goal::Term, true) if order < CACHED_ORDER => self.elements(400.0) + 0.65 * product,
            (Goal::Term, true) => 0.85 * product,
            (Goal::Term, false) => self.elements(150.0) + product,
            (Goal::Power, true) => self.elements(500.0) + 0.9 * product,
            (Goal::Power, false) => self.elements(300.0) + 1.3 * product,
        }
    }

    /// Iterating to `index`.
    pub(crate) fn naive(&self, order: usize, index: usize) -> f64 {
        index.saturating_sub(order - 1) as f64
            * self.elements(4.0 + order as f64 / self.vector_width())
    }

    /// A step of the lift by polynomial arithmetic.
    fn polynomial_step(&self, size: usize) -> f64 {
        self.elements(600.0) + 5.0 * self.product(size)
    }

    /// `steps` of the lift by a matrix, which takes `size` polynomial steps to build.
    fn matrix_steps(&self, size: usize, steps: usize) -> f64 {
        let row = self.elements(2.0 + 2.0 * size as f64 / self.vector_width());
        size as f64 * (self.polynomial_step(size) + steps as f64 * row)
    }

    /// Whether `steps` of the lift are faster by a matrix.
    pub(crate) fn tabulates(&self, size: usize, steps: usize) -> bool {
        self.matrix_steps(size, steps) < steps as f64 * self.polynomial_step(size)
    }

    /// `steps` of the lift at a squarefree degree of `size`.
    pub(super) fn lift_steps(&self, size: usize, steps: usize) -> f64 {
        self.matrix_steps(size, steps).min(steps as f64 * self.polynomial_step(size))
    }
}
