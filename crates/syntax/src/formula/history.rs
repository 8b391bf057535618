//! A rule that adds all its earlier terms, as a system with their running sum.

use super::bound::Bound;
use super::clauses::{Clauses, Statement};
use super::equation::Assignment;
use crate::constant::Affine;
use crate::tree::{Expr, Fold, Node};
use crate::{Fault, Integer, Result};

/// No text can use this name.
const NAME: &str = "the running sum";

/// The clauses with a further sequence for each such sum, up to `limit` sequences.
pub(super) fn with_running_sums(mut clauses: Clauses, limit: usize) -> Result<Clauses> {
    let (mut sums, count) = (Vec::new(), clauses.names.len());
    for Statement { sequence: own, left, right, span, .. } in &mut clauses.rules {
        let is_own =
            |part: &Expr| matches!(part.node, Node::Term { sequence, .. } if sequence == *own);
        let mut replacement = |part: &Expr| {
            let Node::Fold(fold) = &part.node else { return None };
            let history =
                History::of(fold).filter(|_| !fold.is_product && fold.body.any(is_own))?;
            let term = Expr::term(count + sums.len(), history.last.clone(), part.span);
            sums.push((history, part.span));
            Some(term)
        };
        for side in [left, right] {
            if side.any(|part| matches!(part.node, Node::Fold(_))) {
                *side = side.replaced(&mut replacement);
            }
        }
        if count + sums.len() > limit {
            return Err(span.error(Fault::Parts));
        }
    }
    for ((History { first, summand, .. }, span), sequence) in sums.into_iter().zip(count..) {
        let index = Expr::new(Node::Variable, span);
        let before = Expr::term(sequence, index.clone().minus(Expr::number(1, span)), span);
        let (left, right) = (Expr::term(sequence, index, span), before.plus(summand));
        let empty = Assignment::single(sequence, &first - 1, Expr::number(0, span), span);
        let bound = Some(Bound { least: first, span });
        clauses.names.push(NAME.to_owned());
        clauses.assignments.push(empty);
        clauses.rules.push(Statement {
            sequence,
            left,
            right,
            bound,
            start: None,
            earlier: None,
            span,
        });
    }
    Ok(clauses)
}

/// summand(first) + … + summand(last), with the summand in the index.
struct History {
    first: Integer,
    last: Expr,
    summand: Expr,
}

impl History {
    fn of(fold: &Fold) -> Option<Self> {
        let index = Expr::new(Node::Variable, fold.body.span);
        let constant =
            |expr: &Expr| Affine::of(expr).ok().filter(|a| a.slope.is_zero() && a.terms.is_empty());
        if !fold.body.has_variable() {
            let summand = fold.body.with_local(fold.local, &index);
            return Some(Self {
                first: constant(&fold.from)?.intercept,
                last: fold.to.clone(),
                summand,
            });
        }
        // Terms a(n − k + c) are those of j = n − k, if n and k occur in no other way.
        let mut is_mirrored = true;
        let summand = fold.body.replaced(&mut |part| match &part.node {
            Node::Term { sequence, subscript } => {
                let plain = subscript.with_local(fold.local, &Expr::number(0, part.span));
                is_mirrored &= Affine::of(&plain).is_ok_and(|affine| affine.slope.is_one())
                    && constant(&subscript.with_local(fold.local, &index)).is_some();
                Some(Expr::term(*sequence, plain, part.span))
            }
            _ => {
                is_mirrored &= !matches!(part.node, Node::Variable | Node::Local(_));
                None
            }
        });
        let first =
            constant(&index.clone().minus(fold.to.clone())).filter(|_| is_mirrored)?.intercept;
        Some(Self { first, last: index.minus(fold.from.clone()), summand })
    }
}
