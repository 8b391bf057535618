//! Lagrange's interpolation at the nodes 0, 1, …, D, by binary splitting.
//!
//! For a polynomial p of degree at most D, D!²·p(x) is the sum over j of p(j)·∏ (D − i)(x − i)·∏ i(i − x),
//! where the first product has the nodes i below j and the second those above it. The long values meet
//! one short factor on each level of the tree, so the cost is near their total size.

use std::ops::Range;

use linrec_poly::{Integer, multiply_integers};

use crate::error::Error;
use crate::exact::numbers::{exact_quotient, product, square, times};
use crate::options::Options;

/// So many nodes are taken one after another.
const FEW_NODES: usize = 4;

/// A stretch of at least so many nodes is reported.
const REPORTED_NODES: usize = 64;

/// The values cʲ·p(j) of some polynomials p, for c = `ratio[0]`/`ratio[1]`.
pub(super) struct Nodes<'a> {
    /// `width` values for each node j, one node after another.
    pub(super) values: &'a [Integer],
    pub(super) width: usize,
    pub(super) ratio: [&'a Integer; 2],
}

/// The sums over a stretch of nodes, and the factors that it gives to later nodes and to earlier ones.
struct Stretch {
    sums: Vec<Integer>,
    factors: [Integer; 2],
}

impl Nodes<'_> {
    pub(super) fn degree(&self) -> usize {
        self.values.len() / self.width - 1
    }

    /// Each p(point), times the numerator of c to the power D, which makes it an integer.
    pub(super) fn extrapolate(
        &self,
        point: &Integer,
        options: &Options,
    ) -> Result<Vec<Integer>, Error> {
        let Stretch { sums, .. } = self.stretch(0..self.degree() + 1, point, options)?;
        let divisor = square(&(1..=self.degree()).map(Integer::from).product());
        Ok(sums.into_iter().map(|sum| exact_quotient(sum, &divisor)).collect())
    }

    fn stretch(
        &self,
        nodes: Range<usize>,
        point: &Integer,
        options: &Options,
    ) -> Result<Stretch, Error> {
        let (Range { start, end }, degree) = (nodes, self.degree());
        if end - start <= FEW_NODES {
            let mut sums = vec![Integer::ZERO; self.width];
            let ([top, bottom], [mut early, mut late]) = (self.ratio, [Integer::ONE; 2]);
            for (node, values) in
                (start..end).zip(self.values[start * self.width..].chunks(self.width))
            {
                let gap = point - node;
                let own = -(top * node * &gap);
                for (sum, value) in sums.iter_mut().zip(values) {
                    *sum = times(std::mem::take(sum), &own) + multiply_integers(value, &early);
                }
                (early, late) =
                    (times(early, &(bottom * (degree - node) * gap)), times(late, &own));
            }
            return Ok(Stretch { sums, factors: [early, late] });
        }
        let middle = start.midpoint(end);
        let Stretch { mut sums, factors: early } = self.stretch(start..middle, point, options)?;
        let late = self.stretch(middle..end, point, options)?;
        if end - start >= REPORTED_NODES {
            options.report("interpolating", end - 1, degree + 1)?;
        }
        for (sum, later) in sums.iter_mut().zip(&late.sums) {
            *sum = product(sum, &late.factors[1]) + product(later, &early[0]);
        }
        // The last node makes the first factor 0, and the first node the second, so no unused one is long.
        Ok(Stretch { sums, factors: [0, 1].map(|k| product(&early[k], &late.factors[k])) })
    }
}
