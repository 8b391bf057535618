//! The value that a planner returns, and that the methods take.

use std::ops::Range;

use linrec_poly::ladder::{HalvingLadder, Ladder, SquaringLadder};
use linrec_poly::{CoefficientRing, Factor, Poly, Ring};

use super::summary::{Plan, Reason};
use crate::options::Algorithm;

/// Every decision about one index.
#[derive(Debug)]
pub(crate) struct Route<'a, R: Ring> {
    pub(crate) method: Method,
    /// The squarefree parts in order of multiplicity, if the method uses them.
    pub(crate) parts: &'a [Factor<R>],
    pub(crate) reason: Reason,
    /// What [`Method::Ladder`] runs. It has been priced as it is here.
    pub(crate) packed: PackedLadders<'a, R::Elem>,
}

/// A ring's own form of each [`Ladder`] for one polynomial. Without one, a ladder takes whole products.
#[derive(Debug)]
pub(crate) struct PackedLadders<'a, E> {
    pub(crate) squaring: Option<SquaringLadder<'a, E>>,
    /// It gives only terms.
    pub(crate) halving: Option<HalvingLadder<'a, E>>,
}

impl<'a, E> PackedLadders<'a, E> {
    /// For a monic `p` of positive degree, and an index of `bits`.
    pub(crate) fn new<R: CoefficientRing<Elem = E>>(p: &'a Poly<R>, bits: usize) -> Self {
        let (ring, degree) = (p.ring(), p.coeffs().len() - 1);
        Self {
            squaring: ring.squaring_ladder(degree, Some(p.coeffs()), bits),
            halving: ring.halving_ladder(degree, bits),
        }
    }
}

/// A method with its choices. Only the ladders depend on the index, so what a method prepares for one
/// index serves all.
#[derive(Clone, Debug)]
pub(crate) enum Method {
    /// Iterating to this index.
    Naive(usize),
    /// One ladder on the whole polynomial.
    Ladder(Ladder),
    /// The paper's algorithm, with the ladder for each part.
    Tangle(Vec<Ladder>),
    /// The lift, of groups that cover the parts.
    Lift(Vec<Group>),
}

/// Consecutive parts that are lifted together.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) parts: Range<usize>,
    pub(crate) lifting: Lifting,
}

#[derive(Clone, Debug)]
pub(crate) enum Lifting {
    /// A `ladder` modulo the product of the parts, and then a stage of steps up to each multiplicity.
    Direct { ladder: Ladder, stages: Vec<Stepping>, closing: Closing },
    /// As the `prime`-th power of a smaller lift. Its parts have the multiplicities divided by `prime`
    /// and rounded up, and are merged where those agree.
    Frobenius { prime: usize, root: Vec<Group> },
}

/// How the lift gets x^D mod P once its steps are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closing {
    /// From the last residual, which needs a characteristic above the degree.
    Formula,
    /// As the sum of a digit from each step.
    Digits,
}

/// How the steps of one stage of the lift are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stepping {
    Polynomials,
    /// By a matrix, with a dot product for each row.
    Rows,
    /// By a matrix, as a vectorised sum of its columns.
    Columns,
    /// By a matrix for this many steps at once, which gives no digits.
    Strides(usize),
}

impl Method {
    pub(crate) fn algorithm(&self) -> Algorithm {
        match self {
            Method::Naive(_) => Algorithm::Naive,
            Method::Ladder(Ladder::Squaring) => Algorithm::Fiduccia,
            Method::Ladder(Ladder::Halving) => Algorithm::BostanMori,
            Method::Tangle(_) => Algorithm::Tangle,
            Method::Lift(_) => Algorithm::Lift,
        }
    }
}

impl<R: Ring> Route<'_, R> {
    pub(crate) fn summary(&self) -> Plan {
        Plan::new(self.method.algorithm(), self.reason)
    }
}
