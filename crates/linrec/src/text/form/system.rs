//! Linear rules that feed each other, or one alone, with their initial values.

use linrec_poly::{Integer, Natural};
use linrec_syntax::Span;
use linrec_syntax::formula::Assignment;
use linrec_syntax::tree::Expr;

use super::Form;

#[derive(Debug)]
pub(crate) struct System {
    /// The rule with a place defines the member with that place.
    pub(crate) rules: Vec<Rule>,
    /// At the time t, each step in turn finds the term of its member at t + lead.
    pub(crate) schedule: Vec<Step>,
}

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) member: usize,
    pub(crate) lead: i64,
}

/// Σ taps + forcing(n) = 0, where n is the index of the term that the rule defines.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) weights: Vec<Weight>,
    pub(crate) taps: Vec<Tap>,
    pub(crate) forcing: Option<Form>,
    /// How far back the text reaches in its own sequence, even with a coefficient of zero.
    pub(crate) order: usize,
    /// The first index.
    pub(crate) offset: Integer,
    /// The given values, by their first index.
    pub(crate) values: Vec<Assignment>,
    /// How many of them are consecutive from the first. The others are scattered.
    pub(crate) given: usize,
    pub(crate) has_past: bool,
    /// How many terms before the first a stated bound covers.
    pub(crate) stated_past: Natural,
    pub(crate) span: Span,
}

/// A constant factor, times an earlier weight. So a factor before a long sum is held only once.
#[derive(Clone, Debug)]
pub(crate) struct Weight {
    pub(crate) factor: Expr,
    pub(crate) outer: Option<usize>,
}

/// ±weight·member(n − lag).
#[derive(Clone, Debug)]
pub(crate) struct Tap {
    pub(crate) member: usize,
    pub(crate) lag: i64,
    pub(crate) weight: Option<usize>,
    pub(crate) negated: bool,
}

impl Rule {
    /// How many terms are fixed before the rule is first applied.
    pub(crate) fn preset(&self) -> usize {
        self.given.max(self.order)
    }

    /// The index of the first term that the rule gives.
    pub(crate) fn start(&self) -> Integer {
        &self.offset + self.preset()
    }

    /// The values after a hole.
    pub(crate) fn scattered(&self) -> &[Assignment] {
        let end = &self.offset + self.given;
        &self.values[self.values.partition_point(|value| value.first < end)..]
    }
}

impl System {
    /// A bound on the order of its recurrence, without the forcing terms.
    pub(crate) fn reach(&self) -> usize {
        let spread = |rule: &Rule| {
            let lags = || rule.taps.iter().map(|tap| tap.lag);
            lags().max().unwrap_or(0).abs_diff(lags().min().unwrap_or(0)) as usize
        };
        self.rules.iter().map(spread).sum()
    }
}
