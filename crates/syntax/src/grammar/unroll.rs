//! Sums and products of a fixed length written out, and local names replaced by their values.

use std::collections::HashMap;

use super::state::Parser;
use crate::constant::Affine;
use crate::limits::MAX_NESTING;
use crate::tree::{Dependence, Expr, Fold, Node, Operand};
use crate::{Fault, Integer, Result, Span};

/// The most nodes that this may make for one text.
const MAX_NODES: usize = 1 << 22;

/// Replacement must not make a tree deeper than brackets can.
const MAX_DEPTH: usize = 3 * MAX_NESTING;

pub(crate) struct Unroller {
    has_locals: bool,
    values: HashMap<usize, Expr>,
    nodes_left: usize,
    depth: usize,
}

impl Unroller {
    /// For a text that has been parsed, and defines these local names.
    pub(crate) fn new(parser: &Parser<'_>, definitions: Vec<(usize, Expr)>) -> Self {
        let (has_locals, values) = (parser.local_count > 0, definitions.into_iter().collect());
        Self { has_locals, values, nodes_left: MAX_NODES, depth: 0 }
    }

    pub(crate) fn unrolled(&mut self, expr: Expr) -> Result<Expr> {
        if self.has_locals { self.copy(&expr) } else { Ok(expr) }
    }

    fn copy(&mut self, expr: &Expr) -> Result<Expr> {
        if self.nodes_left == 0 || self.depth == MAX_DEPTH {
            let fault = if self.nodes_left == 0 { Fault::Parts } else { Fault::Nesting };
            return Err(expr.span.error(fault));
        }
        (self.nodes_left, self.depth) = (self.nodes_left - 1, self.depth + 1);
        let copy = match &expr.node {
            Node::Local(local) if self.values.contains_key(local) => self.value(*local, expr.span),
            Node::Fold(fold) => self.fold(fold, expr.span),
            _ => expr.map_children(&mut |child| self.copy(child)),
        };
        self.depth -= 1;
        copy
    }

    fn value(&mut self, local: usize, span: Span) -> Result<Expr> {
        let value = self.values[&local].clone();
        Ok(Expr { span, ..self.copy(&value)? })
    }

    fn fold(&mut self, fold: &Fold, span: Span) -> Result<Expr> {
        let (from, to) = (self.copy(&fold.from)?, self.copy(&fold.to)?);
        let size = 1 + fold.body.parts().count();
        match fixed_length(&from, &to) {
            Some(length) if length.saturating_mul(size) <= self.nodes_left => {
                self.written_out(fold, &from, length, span)
            }
            Some(_) if fold.is_product || fold.body.dependence == Dependence::Terms => {
                Err(span.error(Fault::Parts))
            }
            _ => {
                let body = self.copy(&fold.body)?;
                Ok(Expr::new(Node::Fold(Fold { from, to, body, ..*fold }.into()), span))
            }
        }
    }

    fn written_out(&mut self, fold: &Fold, from: &Expr, length: usize, span: Span) -> Result<Expr> {
        let mut operands = Vec::with_capacity(length);
        for step in 0..length {
            let value = match &from.node {
                Node::Number(first) => Expr::number(first + step, span),
                _ => from.clone().plus(Expr::number(step, span)),
            };
            self.values.insert(fold.local, value);
            operands.push(Operand::plain(self.copy(&fold.body)?));
        }
        self.values.remove(&fold.local);
        Ok(match (length, fold.is_product) {
            (0, is_product) => Expr::number(u8::from(is_product), span),
            (_, true) => Expr::new(Node::Product(operands), span),
            (_, false) => Expr::new(Node::Sum(operands), span),
        })
    }
}

/// The number of values in a range, if it does not vary.
fn fixed_length(from: &Expr, to: &Expr) -> Option<usize> {
    let (from, to) = (Affine::of(from).ok()?, Affine::of(to).ok()?);
    let length = (to.intercept - from.intercept + 1_u8).max(Integer::ZERO);
    (from.slope == to.slope && from.terms.is_empty() && to.terms.is_empty())
        .then(|| usize::try_from(length).unwrap_or(usize::MAX))
}
