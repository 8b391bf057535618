//! Sums, products and constants.

use std::collections::BTreeMap;

use linrec_poly::{Integer, Rationals, Ring};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::{RootProduct, Surd, has_roots, integer, surd};
use linrec_syntax::tree::{Expr, Function, Node, Operand};
use linrec_syntax::{Fault, Result, Span};

use super::powers::reciprocal;
use crate::limits::MAX_NESTING;
use crate::text::error::{Limit, Obstacle};
use crate::text::evaluate::Workspace;
use crate::text::form::{Form, Summand};
use crate::text::value::degrees::Degrees;

/// A polynomial of more summands than this is evaluated as a whole.
const LONG_SUM: usize = 64;

/// Evaluation recurses no deeper than it does for the deepest brackets.
const MAX_DEPTH: usize = 3 * MAX_NESTING + 16;

pub(super) type Value = Surd<Form>;

/// A sequence that expressions may name.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) form: Form,
    pub(crate) first: Integer,
    /// The least index that other sequences may use: `first`, or less after `f(n) = 0 for n < 0`.
    pub(crate) earliest: Integer,
    /// Whether it rests on given values. Then a term before the first is a value that is missing.
    pub(crate) has_values: bool,
}

/// Each method takes the index `from` which on its result will be used.
pub(crate) struct Compiler<'c> {
    /// By the place of each name. Those that are still being defined have none.
    pub(crate) definitions: &'c [Option<Definition>],
    pub(crate) workspace: &'c Workspace,
}

impl Compiler<'_> {
    pub(crate) fn form(&self, expr: &Expr, from: &Integer) -> Result<Form> {
        self.rational(self.value(expr, from)?, from, expr.span)
    }

    /// The rational part, if the others are zero.
    fn rational(&self, Surd(mut parts): Value, from: &Integer, span: Span) -> Result<Form> {
        if parts.values().any(|part| part.traits.depth > MAX_DEPTH) {
            return Err(span.error(Limit::Chain));
        }
        let mut form = parts.remove(&Integer::ONE).unwrap_or_else(|| Form::number(0, span));
        for part in parts.values() {
            let sequence = self.exact_sequence(part, from)?;
            if !sequence.initial_terms().iter().all(|term| Rationals.is_zero(term)) {
                return Err(span.error(Fault::Irrational));
            }
            if !sequence.is_regular() {
                form = form.retold(span, |traits| traits.has_past = false);
            }
        }
        Ok(form)
    }

    pub(super) fn value(&self, expr: &Expr, from: &Integer) -> Result<Value> {
        match &expr.node {
            _ if expr.is_constant() => constant(expr),
            Node::Sum(operands) if !is_long_polynomial(expr) => self.sum(operands, from, expr.span),
            Node::Product(operands) => self.product(operands, from, expr.span),
            Node::Power { base, exponent } => self.power(base, exponent, from, expr.span),
            Node::Fold(fold) => self.sum_over_range(fold, from, expr.span),
            _ => self.rational_value(expr, from).map(Surd::rational),
        }
    }

    fn rational_value(&self, expr: &Expr, from: &Integer) -> Result<Form> {
        let span = expr.span;
        match &expr.node {
            Node::Variable => Ok(Form::index(span)),
            Node::Sum(_) => Ok(Form::polynomial(expr.clone(), Degrees.evaluate(expr)?[0])),
            Node::Term { sequence, subscript } => self.term(*sequence, subscript, from, span),
            Node::Call(function, arguments) => match (function, &arguments[..]) {
                (Function::Floor, [value]) => self.floor(self.form(value, from)?, from, span),
                (Function::Round, [value]) => self.round(self.form(value, from)?, from, span),
                (Function::Mod | Function::IntegerMod | Function::Residue, [value, modulus]) => {
                    self.modulo(*function, value, modulus, from, span)
                }
                (Function::Binomial, [top, bottom]) => self.binomial(top, bottom, from, span),
                (Function::Named(named), [index]) => self.named(*named, index, from, span),
                (Function::Xor, _) => Err(span.error(Fault::Xor)),
                _ => Err(span.error(Obstacle::Varying)),
            },
            _ => Err(span.error(Fault::NotNumber)),
        }
    }

    fn sum(&self, operands: &[Operand], from: &Integer, span: Span) -> Result<Value> {
        let mut sum = Collector::default();
        if let Some(constants) = constant_part(operands, Node::Sum, span) {
            sum.add(constant(&constants)?, false);
        }
        for Operand { expr, inverted } in operands.iter().filter(|o| !o.expr.is_constant()) {
            sum.add(self.value(expr, from)?, *inverted);
        }
        sum.finish(span)
    }

    fn product(&self, operands: &[Operand], from: &Integer, span: Span) -> Result<Value> {
        let mut factors = Vec::new();
        if let Some(constants) = constant_part(operands, Node::Product, span) {
            factors.push(constant(&constants)?);
        }
        for Operand { expr, inverted } in operands.iter().filter(|o| !o.expr.is_constant()) {
            factors.push(match inverted {
                true => self.value(&*reciprocal(expr, expr.span)?, from)?,
                false => self.value(expr, from)?,
            });
        }
        product(factors, span)
    }
}

/// The constant operands together, so that 14/7 has its value modulo 7.
fn constant_part(
    operands: &[Operand],
    node: fn(Vec<Operand>) -> Node,
    span: Span,
) -> Option<Box<Expr>> {
    let constants: Vec<_> = operands.iter().filter(|o| o.expr.is_constant()).cloned().collect();
    (!constants.is_empty()).then(|| Expr::new(node(constants), span).into())
}

fn constant(expr: &Expr) -> Result<Value> {
    if !has_roots(expr) {
        return Ok(Surd::rational(Form::constant(expr.clone())));
    }
    Ok(surd(expr)?.map(|coefficient| Form::constant(Expr::fraction(&coefficient, expr.span))))
}

/// Summands by their radicands.
#[derive(Default)]
pub(super) struct Collector(BTreeMap<Integer, Vec<Summand>>);

impl Collector {
    pub(super) fn add(&mut self, value: Value, negated: bool) {
        for (radicand, form) in value.0 {
            self.0.entry(radicand).or_default().push(Summand { form, negated });
        }
    }

    pub(super) fn finish(self, span: Span) -> Result<Value> {
        Surd(self.0).map(|summands| Form::sum(summands, span)).checked(span)
    }
}

pub(super) fn product(factors: Vec<Value>, span: Span) -> Result<Value> {
    let (rational, irrational): (Vec<_>, Vec<_>) =
        factors.into_iter().partition(|factor| factor.is_rational() && !factor.0.is_empty());
    let rational = rational.into_iter().flat_map(|factor| factor.0.into_values()).collect();
    let mut product = Surd::rational(Form::product(rational, span));
    for factor in irrational {
        let mut sum = Collector::default();
        for (a, left) in &product.0 {
            for (b, right) in &factor.0 {
                let RootProduct { factor, radicand } = RootProduct::of(a, b);
                let form =
                    Form::product(vec![left.clone(), right.clone()], span).scaled(&factor.into());
                if form.traits.depth > MAX_DEPTH {
                    return Err(span.error(Limit::Chain));
                }
                sum.add(Surd::from_iter([(radicand, form)]), false);
            }
        }
        product = sum.finish(span)?;
    }
    Ok(product)
}

fn is_long_polynomial(expr: &Expr) -> bool {
    let is_other = |part: &Expr| match &part.node {
        _ if part.is_constant() => has_roots(part),
        Node::Variable | Node::Sum(_) => false,
        Node::Product(operands) => operands.iter().any(|o| o.inverted && !o.expr.is_constant()),
        Node::Power { exponent, .. } => {
            !integer(exponent).is_ok_and(|count| count >= Integer::ZERO)
        }
        _ => true,
    };
    matches!(&expr.node, Node::Sum(operands) if operands.len() > LONG_SUM) && !expr.any(is_other)
}
