//! The degrees of an expression in x, as far as its text shows them.

use linrec_poly::Integer;
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::checked_order;
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Fault, Result, Span};

/// The degrees above and below the bar. They refuse (1 + x^(10^7))^1000 before its base takes any
/// memory.
pub(crate) struct Degrees;

impl Algebra for Degrees {
    type Value = [usize; 2];
    const CONSTANTS_ARE_LEAVES: bool = true;

    fn leaf(&self, expr: &Expr) -> Result<[usize; 2]> {
        Ok([matches!(expr.node, Node::Variable).into(), 0])
    }

    fn neg(&self, a: [usize; 2]) -> [usize; 2] {
        a
    }

    fn add(&self, a: [usize; 2], b: [usize; 2], _: Span) -> Result<[usize; 2]> {
        Ok([a[0].max(b[0]), a[1].max(b[1])])
    }

    fn mul(&self, a: [usize; 2], b: [usize; 2], span: Span) -> Result<[usize; 2]> {
        Ok([checked_order(a[0] + b[0], span)?, checked_order(a[1] + b[1], span)?])
    }

    fn pow(&self, [above, below]: [usize; 2], times: &Integer, span: Span) -> Result<[usize; 2]> {
        if *times < Integer::ZERO {
            return self.pow([below, above], &-times, span);
        }
        let times = checked_order(times, span)?;
        let raised = |degree: usize| checked_order(degree.saturating_mul(times), span);
        Ok([raised(above)?, raised(below)?])
    }
}

/// The lowest power of x.
pub(super) struct Valuation;

impl Algebra for Valuation {
    type Value = i64;
    const CONSTANTS_ARE_LEAVES: bool = true;

    fn leaf(&self, expr: &Expr) -> Result<i64> {
        Ok((!expr.is_constant()).into())
    }

    fn neg(&self, a: i64) -> i64 {
        a
    }

    fn add(&self, a: i64, b: i64, _: Span) -> Result<i64> {
        Ok(a.min(b))
    }

    fn mul(&self, a: i64, b: i64, span: Span) -> Result<i64> {
        self.pow(a + b, &Integer::ONE, span)
    }

    fn pow(&self, a: i64, times: &Integer, span: Span) -> Result<i64> {
        let valuation = i64::try_from(times * a).ok().filter(|v| v.unsigned_abs() < 1 << 61);
        valuation.ok_or_else(|| span.error(Fault::Order))
    }
}
