//! The sum of the fractions wᵢ/(1 − aᵢx), as a linear map from the weights to the numerator.

use linrec_kernel::parallel;
use linrec_poly::convolution::{Convolution, Transformed};
use linrec_poly::{CoefficientRing, multiply};

use crate::map::LinearMap;
use crate::matrix::Matrix;
use crate::thresholds::POINTS_IN_A_LEAF;

/// A tree of partial sums. Each direction takes three transforms at a node.
#[derive(Clone, Debug)]
pub(crate) enum FractionSum<R: CoefficientRing> {
    Leaf(Matrix<R>),
    Node { len: usize, convolution: Convolution<R>, halves: Box<[Half<R>; 2]> },
}

/// A subtree, with the transform of its denominator in its parent's convolution.
#[derive(Clone, Debug)]
pub(crate) struct Half<R: CoefficientRing> {
    sum: FractionSum<R>,
    denominator: Transformed<R::Elem>,
}

impl<R: CoefficientRing> FractionSum<R> {
    /// The tree for n points, and the n + 1 coefficients of its denominator ∏ (1 − aᵢx).
    pub(crate) fn with_denominator(ring: &R, points: &[R::Elem]) -> (Self, Vec<R::Elem>) {
        if points.len() <= POINTS_IN_A_LEAF {
            return Self::leaf(ring, points);
        }
        let convolution = Convolution::new(ring, points.len() + 1);
        let half = |points| {
            let (sum, denominator) = Self::with_denominator(ring, points);
            Half { sum, denominator: convolution.transform(&denominator) }
        };
        let (first, second) = points.split_at(points.len() / 2);
        let (left, right) = parallel::join(points.len(), || half(first), || half(second));
        let denominator = convolution.mul(&left.denominator, &right.denominator, points.len() + 1);
        (
            Self::Node { len: points.len(), convolution, halves: Box::new([left, right]) },
            denominator,
        )
    }

    /// Column i is the denominator over 1 − aᵢx. The divisions run side by side, a row at a time.
    fn leaf(ring: &R, points: &[R::Elem]) -> (Self, Vec<R::Elem>) {
        let times_factor =
            |product: Vec<_>, a| multiply(ring, &product, &[ring.one(), ring.neg(a)]);
        let denominator = points.iter().fold(vec![ring.one()], times_factor);
        let mut row = vec![ring.zero(); points.len()];
        let next_row = |coefficient| {
            ring.mul_slice(&mut row, points);
            row.iter_mut().for_each(|entry| *entry = ring.add(entry, coefficient));
            row.clone()
        };
        let rows = denominator[..points.len()].iter().map(next_row).collect();
        (Self::Leaf(Matrix::with_rows(ring, points.len(), rows)), denominator)
    }
}

impl<R: CoefficientRing> LinearMap<R> for FractionSum<R> {
    fn ring(&self) -> &R {
        match self {
            Self::Leaf(matrix) => matrix.ring(),
            Self::Node { convolution, .. } => convolution.ring(),
        }
    }

    fn input_len(&self) -> usize {
        match self {
            Self::Leaf(matrix) => matrix.input_len(),
            Self::Node { len, .. } => *len,
        }
    }

    fn output_len(&self) -> usize {
        self.input_len()
    }

    fn apply_unchecked(&self, weights: &[R::Elem]) -> Vec<R::Elem> {
        let (convolution, [left, right]) = match self {
            Self::Leaf(matrix) => return matrix.apply_unchecked(weights),
            Self::Node { convolution, halves, .. } => (convolution, &**halves),
        };
        let numerator =
            |half: &Half<R>, part| convolution.transform(&half.sum.apply_unchecked(part));
        let (first, second) = weights.split_at(weights.len() / 2);
        let (first, second) =
            parallel::join(weights.len(), || numerator(left, first), || numerator(right, second));
        let terms = [first.times(&right.denominator), second.times(&left.denominator)];
        convolution.sum(terms, weights.len())
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let (convolution, [left, right]) = match self {
            Self::Leaf(matrix) => return matrix.apply_transposed_unchecked(form),
            Self::Node { convolution, halves, .. } => (convolution, &**halves),
        };
        let (len, transformed) = (form.len(), convolution.transform_form(form));
        let descend = |half: &Half<R>, sibling: &Half<R>, count| {
            let part = convolution.sum_transposed([transformed.times(&sibling.denominator)], count);
            half.sum.apply_transposed_unchecked(&part)
        };
        let (mut values, later) = parallel::join(
            len,
            || descend(left, right, len / 2),
            || descend(right, left, len - len / 2),
        );
        values.extend(later);
        values
    }
}
