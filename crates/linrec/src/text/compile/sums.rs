//! Sums over a range whose length varies, as differences of partial sums.

use linrec_poly::Integer;
use linrec_syntax::tree::{Expr, Fold, Node};
use linrec_syntax::{Result, Span};

use super::compiler::{Collector, Compiler, Value, product};
use super::separation::separated;
use crate::text::error::Obstacle;
use crate::text::form::Form;

impl Compiler<'_> {
    /// A range that ends before its start is empty.
    pub(super) fn sum_over_range(&self, fold: &Fold, from: &Integer, span: Span) -> Result<Value> {
        if fold.is_product {
            return Err(span.error(Obstacle::Varying));
        }
        let Ok(pairs) = separated(&fold.body, fold.local) else {
            return self.convolution(fold, from, span).map(Value::rational);
        };
        let staircase = |expr: &Expr| self.staircase(expr, from, Obstacle::Index);
        let before = fold.from.clone().minus(Expr::number(1, span));
        let (bottom, top) = (staircase(&before)?, staircase(&fold.to)?);
        let is_ordered = fold.from.is_constant()
            || staircase(&fold.to.clone().minus(before))?.least(from) >= Some(Integer::ZERO);
        let (Some(below), Some(lowest_top), true) =
            (bottom.least(from), top.least(from), is_ordered)
        else {
            return Err(span.error(Obstacle::Range));
        };
        let first = &below + 1_u8;
        let summed = |form: Form| {
            let sums = form.partial_sums(first.clone(), span);
            let whole = sums.clone().at(&lowest_top, top.clone(), from, span);
            match fold.from.is_constant() {
                true => whole,
                false => whole.minus(sums.at(&below, bottom.clone(), from, span), span),
            }
        };
        let index = Expr::new(Node::Variable, span);
        let mut total = Collector::default();
        for [inside, outside] in pairs {
            let sums = self.value(&inside.with_local(fold.local, &index), &first)?.map(summed);
            total.add(product(vec![sums, self.value(&outside, from)?], span)?, false);
        }
        total.finish(span)
    }
}
