//! How far to search for repeated factors. A search that fails is wasted, so it gets a share of the
//! time that the general method would take.

use linrec_kernel::parallel;

use super::cost::{CostModel, TWO_THREADS};
use super::grouping::PartSize;

/// The shares for the probe, and for the cheaper test whether P is a perfect power.
const PROBE_SHARE: f64 = 0.06;
const PERFECT_POWER_SHARE: f64 = 0.035;

/// The products that a series root takes.
const ROOT_PRODUCTS: f64 = 5.0;

/// A job whose general method takes `time`.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) model: CostModel<'a>,
    pub(super) order: usize,
    pub(super) bits: usize,
    pub(super) time: f64,
}

impl Search<'_> {
    /// The highest squarefree degree to probe for. It is 0 if even the easiest lift would not win.
    pub(super) fn budget(&self) -> usize {
        let Self { model, order, bits, time } = *self;
        let overhead = model.elements(4000.0 + 15.0 * order as f64)
            + model.elements(model.field_test as f64) / PROBE_SHARE;
        if overhead > time || overhead + model.power(1, bits).time > time {
            return 0;
        }
        // A second thread shortens the general method, and does little for a gcd.
        let share = PROBE_SHARE * if parallel::pays(order) { TWO_THREADS } else { 1.0 };
        let (mut affordable, mut too_much) = (0, order + 1);
        while too_much - affordable > 1 {
            let middle = affordable.midpoint(too_much);
            *if model.gcd(middle) <= share * time { &mut affordable } else { &mut too_much } =
                middle;
        }
        affordable
    }

    /// Whether a decomposition of total `degree` is worth finding, if it is sure to succeed.
    pub(super) fn affords(&self, degree: usize) -> bool {
        let Self { model, order, bits, time } = *self;
        degree < order
            && model.gcd(degree) + model.lift(&[PartSize::new(degree, order / degree.max(1))], bits)
                < time
    }

    /// The degrees above `budget` of the roots H to look for in P = H^e. The test for one degree
    /// also finds the roots whose degree divides it.
    pub(super) fn root_degrees(&self, budget: usize) -> Vec<usize> {
        let exponents =
            (2..=self.order / (budget + 1)).rev().filter(|&e| self.order.is_multiple_of(e));
        let mut chosen = Vec::new();
        for degree in exponents.map(|e| self.order / e).take_while(|&degree| self.affords(degree)) {
            let others = chosen.iter().copied().filter(|&lower| !degree.is_multiple_of(lower));
            let wider: Vec<_> = others.chain([degree]).collect();
            let products: f64 = wider.iter().map(|&degree| self.model.product(degree)).sum();
            if ROOT_PRODUCTS * products <= PERFECT_POWER_SHARE * self.time {
                chosen = wider;
            }
        }
        chosen
    }
}
