//! Sums of a part in k times a part in n − k, plain or with binomial weights.

use linrec_poly::{Integer, Rational, Rationals, Ring, rational};
use linrec_syntax::constant::Affine;
use linrec_syntax::tree::{Expr, Fold, Function, Node, Operand};
use linrec_syntax::{Result, Span};

use super::compiler::Compiler;
use super::separation::separated;
use crate::text::error::{At, Obstacle};
use crate::text::form::{Form, Summand};
use crate::{Recurrence, Sequence};

/// The highest order of a sum with binomial weights, which is found from its exact terms.
const MAX_BINOMIAL_ORDER: usize = 256;

impl Compiler<'_> {
    /// The range must run from a constant to the index plus a constant.
    pub(super) fn convolution(&self, fold: &Fold, from: &Integer, span: Span) -> Result<Form> {
        let ends = Affine::in_index(&fold.from)?.zip(Affine::in_index(&fold.to)?);
        let ends = ends.filter(|(from, to)| from.slope.is_zero() && to.slope.is_one());
        let (first, last) = ends.ok_or_else(|| span.error(Obstacle::Summand))?;
        self.convolved(&fold.body, fold.local, &[first.intercept, -last.intercept], from)
    }

    /// `firsts` are the least values of k and of n − k.
    fn convolved(
        &self,
        body: &Expr,
        k: usize,
        firsts: &[Integer; 2],
        from: &Integer,
    ) -> Result<Form> {
        let (span, index) = (body.span, Expr::new(Node::Variable, body.span));
        let operands = match &body.node {
            Node::Sum(operands) => {
                let summand = |o: &Operand| {
                    Ok(Summand {
                        form: self.convolved(&o.expr, k, firsts, from)?,
                        negated: o.inverted,
                    })
                };
                return Ok(Form::sum(operands.iter().map(summand).collect::<Result<_>>()?, span));
            }
            Node::Product(operands) => operands.clone(),
            _ => vec![Operand::plain(body.clone())],
        };
        let (mut mirrored, mut others, mut has_weight) = (Vec::new(), Vec::new(), false);
        for operand in operands {
            match in_difference(&operand.expr, k).filter(|_| operand.expr.has_local(k)) {
                Some(expr) => mirrored.push(Operand { expr, ..operand }),
                None if !has_weight && !operand.inverted && is_weight(&operand.expr, k) => {
                    has_weight = true
                }
                None => others.push(operand),
            }
        }
        let [mirrored, others] =
            [mirrored, others].map(|operands| Expr::new(Node::Product(operands), span));
        let (later, mut summands) = (self.form(&mirrored, &firsts[1])?, Vec::new());
        for [inside, outside] in separated(&others, k)? {
            let parts = [self.form(&inside.with_local(k, &index), &firsts[0])?, later.clone()];
            let sum = match has_weight {
                false => Form::convolution(parts, firsts.clone(), from, span),
                true if firsts.iter().all(Integer::is_zero) && *from >= Integer::ZERO => {
                    self.binomial_convolution(&parts, span)?
                }
                true => return Err(span.error(Obstacle::Summand)),
            };
            summands.push(Summand {
                form: Form::product(vec![sum, self.form(&outside, from)?], span),
                negated: false,
            });
        }
        Ok(Form::sum(summands, span))
    }

    /// Its roots are the sums of a root of each part, so the product of their orders bounds its own.
    fn binomial_convolution(&self, parts: &[Form; 2], span: Span) -> Result<Form> {
        let (zero, mut order) = (&Integer::ZERO, 1_usize);
        for part in parts {
            order = order.saturating_mul(self.exact_sequence(part, zero)?.initial_terms().len());
        }
        if order > MAX_BINOMIAL_ORDER {
            return Err(span.error(Obstacle::Summand));
        }
        let [a, b] =
            [&parts[0], &parts[1]].map(|part| self.workspace.exact().terms(part, zero, 2 * order));
        let (a, b, mut terms) = (a?, b?, Vec::new());
        // The row of Pascal's triangle.
        let mut row = vec![Rational::from(Integer::ONE)];
        for n in 0..2 * order {
            let products: Vec<_> =
                a.iter().zip(b[..=n].iter().rev()).map(|(x, y)| Rationals.mul(x, y)).collect();
            terms.push(Rationals.dot(&row, &products));
            row.push(Rationals.zero());
            (1..row.len()).rev().for_each(|j| row[j] = Rationals.add(&row[j], &row[j - 1]));
        }
        let recurrence =
            Recurrence::from_characteristic(rational::minimal_polynomial(&terms).at(span)?)
                .at(span)?;
        terms.truncate(recurrence.order());
        Ok(Form::known(Sequence::new(recurrence, terms).at(span)?.without_past(), span))
    }
}

/// The expression in j, if n and k occur in it only as j = n − k.
fn in_difference(expr: &Expr, k: usize) -> Option<Expr> {
    let (mut is_mirrored, index) = (true, Expr::new(Node::Variable, expr.span));
    let in_j = expr.replaced(&mut |part| {
        let plain = part.with_local(k, &Expr::number(0, part.span));
        let slope = |expr: &Expr| Affine::in_index(expr).ok().flatten().map(|affine| affine.slope);
        if slope(&plain).is_some()
            && slope(&part.with_local(k, &index)).is_some_and(|slope| slope.is_zero())
        {
            return Some(plain);
        }
        is_mirrored &= !matches!(part.node, Node::Variable | Node::Local(_));
        None
    });
    is_mirrored.then_some(in_j)
}

/// Whether it is binomial(n, k) or binomial(n, n − k).
fn is_weight(expr: &Expr, k: usize) -> bool {
    let is_index = |expr: &Expr| matches!(Affine::in_index(expr), Ok(Some(affine)) if affine.slope.is_one() && affine.intercept.is_zero());
    let Node::Call(Function::Binomial, arguments) = &expr.node else { return false };
    matches!(arguments[0].node, Node::Variable)
        && (matches!(arguments[1].node, Node::Local(local) if local == k)
            || in_difference(&arguments[1], k).is_some_and(|j| is_index(&j)))
}
