//! A rule, solved for the term that it defines.

use linrec_poly::Integer;
use linrec_syntax::Result;
use linrec_syntax::constant::{Affine, rational};
use linrec_syntax::formula::Statement;
use linrec_syntax::tree::{Expr, Function, Node, Operand};

use super::error::Unread;

/// a(stride·n + start) = value, for n from `least` on.
#[derive(Clone, Debug)]
pub(super) struct Explicit {
    pub(super) stride: i64,
    pub(super) start: i64,
    pub(super) least: Option<Integer>,
    pub(super) value: Expr,
}

/// The stride and the start of a subscript that grows evenly.
pub(super) fn progression(subscript: &Expr) -> Option<[i64; 2]> {
    let Affine { slope, intercept, .. } = Affine::in_index(subscript).ok()??;
    let [stride, start] = [slope, intercept].map(|part| i32::try_from(part).ok().map(i64::from));
    Some([stride.filter(|&stride| stride > 0)?, start?])
}

impl Explicit {
    /// A rule that `is_alone` defines its latest term. One of several defines the term on its left.
    pub(super) fn of(statement: &Statement, is_alone: bool) -> Result<Self> {
        let Statement { sequence, left, right, bound, span, .. } = statement;
        let own = |expr: &Expr| match &expr.node {
            Node::Term { sequence: used, subscript } if used == sequence => progression(subscript),
            _ => None,
        };
        let (equation, implicit) =
            (left.clone().minus(right.clone()), || span.error(Unread::Implicit));
        let mut terms = Vec::new();
        outer_parts(&equation, &mut |part| terms.extend(own(part)));
        let [stride, start] = match own(left) {
            Some([stride, start]) if !is_alone || stride > 1 => [stride, start],
            None if matches!(left.node, Node::Term { .. }) => return Err(implicit()),
            _ => {
                let stride = terms.first().ok_or_else(implicit)?[0];
                *terms.iter().filter(|term| term[0] == stride).max().ok_or_else(implicit)?
            }
        };
        let unknown = Unknown(&|expr| own(expr) == Some([stride, start]));
        let value = match (unknown.0(left), unknown.is_in(right)) {
            (true, false) => right.clone(),
            (is_left, _) => {
                let solved = unknown.solved(&equation, Expr::number(0, *span));
                solved.or_else(|| is_left.then(|| right.clone())).ok_or_else(implicit)?
            }
        };
        let least = bound.as_ref().map(|bound| bound.least.clone());
        Ok(Self { stride, start, least, value: with_constants_folded(&value) })
    }
}

/// Visits what stands outside all subscripts, cases and sums over ranges.
fn outer_parts(expr: &Expr, visit: &mut dyn FnMut(&Expr)) {
    visit(expr);
    if !matches!(expr.node, Node::Term { .. } | Node::Fold(_) | Node::Call(Function::If, _)) {
        expr.node.children().for_each(|child| outer_parts(child, visit));
    }
}

/// A constant such as `10^9+7` is then computed once, and not at each step.
fn with_constants_folded(expr: &Expr) -> Expr {
    const LONGEST: f64 = 1000.0;
    let is_long = |part: &Expr| match &part.node {
        Node::Power { exponent, .. } => {
            !matches!(&exponent.node, Node::Number(count) if count.to_f64().value() <= LONGEST)
        }
        node => matches!(node, Node::Call(..)),
    };
    expr.replaced(&mut |part| {
        let value = (part.is_constant() && !part.any(is_long)).then(|| rational(part))?;
        Some(value.map_or_else(|_| part.clone(), |value| Expr::fraction(&value, part.span)))
    })
}

/// Tells the term to solve for.
struct Unknown<'u>(&'u dyn Fn(&Expr) -> bool);

impl Unknown<'_> {
    fn is_in(&self, expr: &Expr) -> bool {
        expr.any(self.0)
    }

    /// The unknown, if `expr` equals `value`. Operations are undone while it stands in one operand, and
    /// after that it must occur linearly.
    fn solved(&self, expr: &Expr, value: Expr) -> Option<Expr> {
        let (Node::Sum(operands) | Node::Product(operands)) = &expr.node else {
            return self.0(expr).then_some(value);
        };
        let (with, without): (Vec<_>, Vec<_>) =
            operands.iter().cloned().partition(|o| self.is_in(&o.expr));
        let [Operand { expr: inner, inverted }] = &with[..] else {
            let rest = expr.replaced(&mut |part| self.0(part).then(|| Expr::number(0, part.span)));
            return Some(value.minus(rest).over(self.coefficient(expr)?));
        };
        let value = match (&expr.node, inverted) {
            (Node::Sum(_), false) => value.minus(Expr::new(Node::Sum(without), expr.span)),
            (Node::Sum(_), true) => Expr::new(Node::Sum(without), expr.span).minus(value),
            (_, false) => value.over(Expr::new(Node::Product(without), expr.span)),
            (_, true) => Expr::new(Node::Product(without), expr.span).over(value),
        };
        self.solved(inner, value)
    }

    fn coefficient(&self, expr: &Expr) -> Option<Expr> {
        let of = |o: &Operand| Some(Operand { expr: self.coefficient(&o.expr)?, ..*o });
        let node = match &expr.node {
            Node::Sum(operands) => Node::Sum(
                operands.iter().filter(|o| self.is_in(&o.expr)).map(of).collect::<Option<_>>()?,
            ),
            Node::Product(operands) => {
                let (with, mut factors): (Vec<_>, Vec<_>) =
                    operands.iter().cloned().partition(|o| self.is_in(&o.expr));
                let [only @ Operand { inverted: false, .. }] = &with[..] else { return None };
                factors.push(of(only)?);
                Node::Product(factors)
            }
            _ => self.0(expr).then_some(Node::Number(Integer::ONE))?,
        };
        Some(Expr::new(node, expr.span))
    }
}
