//! Sums over a range whose length varies, as differences of running sums.

use linrec::Integer;
use linrec::hooks::separated;
use linrec_syntax::constant::Affine;
use linrec_syntax::tree::{Expr, Fold, Node};

use super::compiler::Compiler;
use super::form::Form;
use super::line::Line;
use super::obstacle::{Obstacle, Result};

/// The changes of variable k = sign·j + slope·n that are tried on a summand, as (sign, slope).
const SUBSTITUTIONS: [(i8, i8); 4] = [(1, 0), (-1, 1), (1, -1), (-1, 2)];

/// local·k + index·n + constant.
pub(super) struct Plane {
    pub(super) local: Integer,
    pub(super) index: Integer,
    pub(super) constant: Integer,
}

impl Plane {
    /// k is the local name with this number.
    pub(super) fn of(expr: &Expr, k: usize) -> Option<Self> {
        if expr.terms().next().is_some() {
            return None;
        }
        // An affine form has a weight for each term of a sequence, so k poses as one.
        let posing = Expr::term(0, Expr::new(Node::Variable, expr.span), expr.span);
        let Affine { slope, intercept, terms } = Affine::of(&expr.with_local(k, &posing)).ok()?;
        let local = terms.into_iter().map(|term| term.weight).sum();
        Some(Self { local, index: slope, constant: intercept })
    }
}

/// The expression with the index in place of a local name.
pub(super) fn in_index(expr: &Expr, local: usize) -> Expr {
    expr.with_local(local, &Expr::new(Node::Variable, expr.span))
}

/// The same sum over j, where k = sign·j + slope·n. In linear parts, an n that cancels is gone.
fn substituted(fold: &Fold, sign: i8, slope: i8) -> Fold {
    let span = fold.body.span;
    let multiple = |count: Integer, node| match count.is_zero() {
        true => Expr::number(0, span),
        false => Expr::number(count, span).times(Expr::new(node, span)),
    };
    let body = fold.body.replaced(&mut |part| {
        let plane = part.has_local(fold.local).then(|| Plane::of(part, fold.local))??;
        let in_j = multiple(&plane.local * sign, Node::Local(fold.local));
        let in_n = multiple(plane.index + plane.local * slope, Node::Variable);
        Some(in_j.plus(in_n).plus(Expr::number(plane.constant, span)))
    });
    let end = |k: &Expr| {
        k.clone().minus(multiple(slope.into(), Node::Variable)).times(Expr::number(sign, span))
    };
    let [from, to] =
        if sign > 0 { [&fold.from, &fold.to] } else { [&fold.to, &fold.from] }.map(end);
    Fold { from, to, body, ..*fold }
}

impl Compiler<'_> {
    pub(super) fn sum_over_range(&mut self, fold: &Fold, at: &Line) -> Result<Form> {
        for (sign, slope) in SUBSTITUTIONS {
            let fold = substituted(fold, sign, slope);
            let Ok(pairs) = separated(&fold.body, fold.local) else { continue };
            let from = self.whole_line(&fold.from, at, Obstacle::Summand)?;
            let to = self.whole_line(&fold.to, at, Obstacle::Summand)?;
            if !self.is_natural(&(&to - &from)) {
                return Ok(Form::default());
            }
            let Some(first) = self.first_of_range(&fold, &from) else { continue };
            return pairs.iter().try_fold(Form::default(), |total, [inside, outside]| {
                let source = self.sources.running_sum(in_index(inside, fold.local), &first);
                let sum = match from.is_constant() {
                    true => self.term(source, &to)?,
                    false => self
                        .term(source, &to)?
                        .plus(self.term(source, &from.plus(-1))?.negated())?,
                };
                let weight = self.form(outside, at)?;
                total.plus(self.times(&sum, &weight)?)
            });
        }
        Err(Obstacle::Summand)
    }

    /// A value of the variable at or below all of the range, unless its start `from` falls.
    pub(super) fn first_of_range(&mut self, fold: &Fold, from: &Line) -> Option<Integer> {
        if from.is_constant() {
            return Some(from.offset.to_integer());
        }
        // The range at the first index often holds a pole, as that of 1/k from k = n does.
        let second = self.text.first() + 1_u8;
        let first =
            self.text.value(&fold.from, &second).ok().filter(|_| from.rises())?.to_integer();
        self.require(from, &first);
        Some(first)
    }
}
