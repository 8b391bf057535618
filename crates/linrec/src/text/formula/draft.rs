//! A rule, split into its terms with constant coefficients and its forcing term.

use linrec_poly::Integer;
use linrec_syntax::constant::{checked_order, shift};
use linrec_syntax::formula::Statement;
use linrec_syntax::tree::{Dependence, Expr, Node, Operand};
use linrec_syntax::{Fault, Result, Span};

use super::modulus::{Modulus, without_modulus};
use super::signs::{Sign, take_signs};
use crate::text::error::Unsupported;
use crate::text::form::{Tap, Weight};

/// Σ taps + forcing = 0, in the index n of the text.
pub(super) struct Draft<'s> {
    pub(super) statement: &'s Statement,
    pub(super) weights: Vec<Weight>,
    pub(super) taps: Vec<Tap>,
    pub(super) forcing: Option<Expr>,
    /// The signs in the forcing term that depend on the terms.
    pub(super) signs: Vec<Sign>,
    pub(super) modulus: Option<Modulus>,
    /// The rule defines the term at n + latest.
    pub(super) latest: Integer,
    pub(super) order: usize,
}

/// The sequences that are defined together, by their places among the names.
#[derive(Clone, Copy)]
pub(super) struct Members<'m>(pub(super) &'m [usize]);

impl Members<'_> {
    pub(super) fn place(self, sequence: usize) -> Option<usize> {
        self.0.iter().position(|&member| member == sequence)
    }

    pub(super) fn has_term(self, expr: &Expr) -> bool {
        matches!(expr.node, Node::Term { sequence, .. } if self.0.contains(&sequence))
    }

    /// Whether the expression has a term of one of them outside exponents.
    fn occur_in(self, expr: &Expr) -> bool {
        match &expr.node {
            _ if expr.dependence != Dependence::Terms => false,
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().any(|o| self.occur_in(&o.expr))
            }
            Node::Term { .. } => self.has_term(expr),
            _ => expr.any(|part| self.has_term(part)),
        }
    }
}

impl<'s> Draft<'s> {
    /// `name_count` is the number of sequences in the text.
    pub(super) fn new(
        statement: &'s Statement,
        members: Members,
        name_count: usize,
    ) -> Result<Self> {
        let Statement { sequence, left, span, .. } = statement;
        let (right, modulus) = without_modulus(statement, members)?;
        let mut splitter = Splitter { members, weights: Vec::new(), terms: Vec::new() };
        let sides = [splitter.split(left, None, false)?, splitter.split(&right, None, true)?];
        let forcing = match sides {
            [Some(left), Some(right)] => Some(Expr { span: *span, ..left.minus(right) }),
            [left, right] => left.or(right.map(Expr::negated)),
        };
        let Splitter { weights, terms, .. } = splitter;
        let own = members.place(*sequence);
        let shifts =
            || terms.iter().filter(|(tap, _)| Some(tap.member) == own).map(|(_, shift)| shift);
        let mut signs = Vec::new();
        let forcing =
            forcing.map(|expr| take_signs(&expr, members, name_count, &mut signs)).transpose()?;
        let latest = shifts().max().ok_or_else(|| span.error(Fault::NoRule))?.clone();
        let mut earliest = shifts().fold(&latest, Ord::min);
        for sign in &signs {
            for term in &sign.exponent.terms {
                if term.shift >= latest {
                    return Err(sign.span.error(Unsupported::SignOfLatestTerm));
                }
                earliest = earliest.min(&term.shift);
            }
        }
        let order = checked_order(&latest - earliest, *span)?;
        if modulus.is_some() && shifts().skip(1).any(|shift| *shift == latest) {
            return Err(span.error(Unsupported::PartialModulus));
        }
        let with_lag = |(tap, shift): (Tap, Integer)| {
            let lag = i32::try_from(&latest - shift).map_err(|_| span.error(Fault::Order))?;
            Ok(Tap { lag: lag.into(), ..tap })
        };
        let taps = terms.into_iter().map(with_lag).collect::<Result<_>>()?;
        Ok(Self { statement, weights, taps, forcing, signs, modulus, latest, order })
    }
}

struct Splitter<'m> {
    members: Members<'m>,
    weights: Vec<Weight>,
    /// Each with the k of its subscript n + k, and no lag yet.
    terms: Vec<(Tap, Integer)>,
}

impl Splitter<'_> {
    /// Records the terms of ±weight·expr, and returns what is left of `expr` without them.
    fn split(&mut self, expr: &Expr, weight: Option<usize>, negated: bool) -> Result<Option<Expr>> {
        match &expr.node {
            _ if !self.members.occur_in(expr) => Ok(Some(expr.clone())),
            Node::Term { sequence, subscript }
                if let Some(member) = self.members.place(*sequence) =>
            {
                self.terms.push((Tap { member, lag: 0, weight, negated }, shift(subscript)?));
                Ok(None)
            }
            Node::Sum(operands) => {
                let mut rest = Vec::new();
                for Operand { expr, inverted } in operands {
                    let left = self.split(expr, weight, negated != *inverted)?;
                    rest.extend(left.map(|expr| Operand { expr, inverted: *inverted }));
                }
                Ok((!rest.is_empty()).then(|| Expr::new(Node::Sum(rest), expr.span)))
            }
            Node::Product(operands) => self.split_product(operands, weight, negated, expr.span),
            _ => Err(expr.span.error(Unsupported::NotLinear)),
        }
    }

    fn split_product(
        &mut self,
        operands: &[Operand],
        outer: Option<usize>,
        negated: bool,
        span: Span,
    ) -> Result<Option<Expr>> {
        let (linear, others): (Vec<_>, Vec<_>) =
            operands.iter().partition(|o| self.members.occur_in(&o.expr));
        let [Operand { expr: linear, inverted: false }] = linear[..] else {
            return Err(span.error(Unsupported::NotLinear));
        };
        let factor = Expr::new(Node::Product(others.into_iter().cloned().collect()), span);
        if !factor.is_constant() {
            return Err(span.error(Unsupported::VaryingCoefficient));
        }
        let place = self.weights.len();
        self.weights.push(Weight { factor, outer });
        let rest = self.split(linear, Some(place), negated)?;
        Ok(rest.map(|rest| self.weights[place].factor.clone().times(rest)))
    }
}
