//! The forms of expressions: sums, products, powers and functions.

use dashu_int::ops::UnsignedAbs;
use linrec::{Integer, Rational};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::tree::{Expr, Function, Node, Operand};
use num_integer::Integer as _;

use super::form::{Form, Monomial, Origin, raised};
use super::line::Line;
use super::obstacle::{MAX_DEGREE, Obstacle, Result, small};
use super::reading::Text;
use super::sources::Sources;
use crate::quotient::{Quotient, whole};
use crate::system::polynomials::Factored;

/// The most work for one text, in products of two short weights. It is some tenths of a second.
const BUDGET: usize = 1 << 17;

/// The deepest recursion, through brackets and rules together.
const MAX_DEPTH: usize = 200;

/// Each form that it makes equals its expression at the indices from `valid_from` on that are
/// `residue` modulo `period`, except at the `holes`.
pub(super) struct Compiler<'t> {
    pub(super) text: &'t Text<'t>,
    pub(super) sources: Sources,
    pub(super) period: usize,
    pub(super) residue: usize,
    /// A period at which more floors, remainders and signs would be linear.
    pub(super) wanted_period: Integer,
    pub(super) valid_from: Integer,
    /// Whether the forms have relied on the index being large, apart from needing terms of rules.
    pub(super) is_one_sided: bool,
    /// The indices at which the text divides by zero, even if the factor cancels in the form.
    pub(super) holes: Vec<Integer>,
    /// What must keep a value even if it cancels in the forms, each after its residue: the terms of
    /// rules and sums, and the inverses of divisors that may be 0.
    pub(super) watched: Vec<(usize, Monomial)>,
    /// Whether a rule multiplies an earlier term by more than a rational function.
    pub(super) has_wild_coefficient: bool,
    budget: usize,
    depth: usize,
}

impl<'t> Compiler<'t> {
    pub(super) fn new(text: &'t Text<'t>, period: usize, valid_from: Integer) -> Self {
        Self {
            text,
            sources: Sources::default(),
            period,
            residue: 0,
            wanted_period: Integer::ONE,
            valid_from,
            is_one_sided: false,
            holes: Vec::new(),
            watched: Vec::new(),
            has_wild_coefficient: false,
            budget: BUDGET,
            depth: 0,
        }
    }

    /// The form of an expression whose variable stands for `at`.
    pub(super) fn form(&mut self, expr: &Expr, at: &Line) -> Result<Form> {
        self.spend(1)?;
        if self.depth == MAX_DEPTH {
            return Err(Obstacle::Size);
        }
        self.depth += 1;
        let form = self.by_structure(expr, at);
        self.depth -= 1;
        form.or_else(|obstacle| self.by_recurrence(expr, at, obstacle))
    }

    fn by_structure(&mut self, expr: &Expr, at: &Line) -> Result<Form> {
        match &expr.node {
            Node::Number(value) => Ok(Form::constant(whole(value.clone()))),
            Node::Variable => Ok(at.function().into()),
            _ if !expr.has_variable() => self.text.value(expr, &Integer::ZERO).map(Form::constant),
            Node::Sum(operands) => self.joined(operands, Node::Sum, at),
            Node::Product(operands) => self.joined(operands, Node::Product, at),
            Node::Power { base, exponent } => {
                let exponent = self.whole_line(exponent, at, Obstacle::Exponent)?;
                let base = self.form(base, at)?;
                self.power(base, &exponent)
            }
            Node::Term { sequence, subscript } => {
                let subscript = self.whole_line(subscript, at, Obstacle::Subscript)?;
                self.named_term(*sequence, &subscript)
            }
            Node::Fold(fold) if fold.is_product => self.product_over_range(fold, at),
            Node::Fold(fold) => self.sum_over_range(fold, at),
            Node::Call(function, arguments) => self.call(*function, arguments, at),
            _ => Err(Obstacle::Function),
        }
    }

    /// A sum or a product. The operands that have no form may have one together, if their roots cancel.
    fn joined(
        &mut self,
        operands: &[Operand],
        node: fn(Vec<Operand>) -> Node,
        at: &Line,
    ) -> Result<Form> {
        let is_sum = matches!(node(Vec::new()), Node::Sum(_));
        let (mut forms, mut rest, mut failure) = (Vec::new(), Vec::new(), None);
        for operand in operands {
            let form = self.form(&operand.expr, at).and_then(|form| match operand.inverted {
                false => Ok(form),
                true if is_sum => Ok(form.negated()),
                true => self.inverse(&form),
            });
            match form {
                Ok(form) => forms.push(form),
                Err(obstacle @ (Obstacle::Value | Obstacle::Exponent)) => {
                    failure = failure.or(Some(obstacle));
                    rest.push(operand.clone());
                }
                Err(obstacle) => return Err(obstacle),
            }
        }
        if let Some(obstacle) = failure {
            let span = rest[0].expr.span;
            forms.push(self.by_recurrence(&Expr::new(node(rest), span), at, obstacle)?);
        }
        match is_sum {
            true => forms.into_iter().try_fold(Form::default(), Form::plus),
            false => forms.iter().try_fold(Form::one(), |all, form| self.times(&all, form)),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expr], at: &Line) -> Result<Form> {
        match (function, arguments) {
            (Function::Factorial, [count]) => {
                let count = self.whole_line(count, at, Obstacle::Function)?;
                self.factorial(&count)
            }
            (Function::Binomial, [top, bottom]) => {
                let bottom = self.whole_line(bottom, at, Obstacle::Function)?;
                let top = self.form(top, at)?;
                self.binomial(&top, &bottom)
            }
            (Function::Named(named), [index]) => {
                let index = self.whole_line(index, at, Obstacle::Function)?;
                self.fibonacci_like(named, &index)
            }
            _ => self.by_cases(function, arguments, at),
        }
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.budget = self.budget.saturating_sub(work);
        if self.budget == 0 { Err(Obstacle::Size) } else { Ok(()) }
    }

    pub(super) fn times(&mut self, a: &Form, b: &Form) -> Result<Form> {
        let size = |form: &Form| -> usize {
            let weights = form.0.iter().map(|(_, weight)| weight);
            weights.map(|weight| 1 + weight.degree() * (1 + weight.bits() / 256) / 4).sum()
        };
        self.spend(size(a) * size(b))?;
        a.times(b)
    }

    /// 1/form, which only a single term has.
    pub(super) fn inverse(&mut self, form: &Form) -> Result<Form> {
        let [(monomial, weight)] = &form.0[..] else {
            return Err(if form.0.is_empty() { Obstacle::Value } else { Obstacle::Divisor });
        };
        for root in zeros(weight)? {
            if self.has_residue(&root, self.residue) {
                self.holes.push(root);
            }
        }
        let mut inverse = Monomial::geometric(monomial.base.recip());
        for (atom, exponent) in &monomial.powers {
            if !matches!(&atom.origin, Origin::Product(product) if !product.vanishes) {
                self.watched.push((self.residue, Monomial::of(atom.clone(), -1)));
            }
            inverse.powers.push((atom.clone(), -exponent));
        }
        Ok(Form::term(inverse, raised(weight, -1)?))
    }

    /// A power with a whole exponent.
    pub(super) fn power(&mut self, base: Form, exponent: &Line) -> Result<Form> {
        if exponent.is_constant() {
            return self.raised(base, small(exponent.offset.numer(), MAX_DEGREE)?);
        }
        let base = base.function().filter(|base| base.degree() == 0).ok_or(Obstacle::Exponent)?;
        self.exponential(&base.numerator.coeff(0), exponent)
    }

    pub(super) fn raised(&mut self, base: Form, exponent: i32) -> Result<Form> {
        let base = if exponent < 0 { self.inverse(&base)? } else { base };
        let count = Integer::from(exponent).unsigned_abs();
        square_and_multiply(Form::one(), &base, &count, |a, b| self.times(a, b))
    }

    /// An expression that is linear in the index, or else `obstacle`.
    pub(super) fn line(&mut self, expr: &Expr, at: &Line, obstacle: Obstacle) -> Result<Line> {
        self.form(expr, at)?.function().as_ref().and_then(Line::of).ok_or(obstacle)
    }

    /// The same, if its values are integers.
    pub(super) fn whole_line(
        &mut self,
        expr: &Expr,
        at: &Line,
        obstacle: Obstacle,
    ) -> Result<Line> {
        let line = self.line(expr, at, obstacle)?;
        let is_whole = self.fraction(&line).is_ok_and(|fraction| fraction.numer().is_zero());
        if is_whole { Ok(line) } else { Err(obstacle) }
    }

    /// The part of a line above its floor, if that does not vary within the class of indices.
    pub(super) fn fraction(&mut self, line: &Line) -> Result<Rational> {
        self.wanted_period = self.wanted_period.lcm(line.slope.denom());
        if !(&line.slope * Integer::from(self.period)).is_integer() {
            return Err(Obstacle::Function);
        }
        let value = line.at(&self.residue.into());
        Ok(&value - value.floor())
    }

    pub(super) fn has_residue(&self, index: &Integer, residue: usize) -> bool {
        ((index - residue) % Integer::from(self.period)).is_zero()
    }

    /// Keeps to the indices at which a rising line is at least `least`.
    pub(super) fn require(&mut self, line: &Line, least: &Integer) {
        self.valid_from = line.reaches(least).max(self.valid_from.clone());
    }

    /// Whether a whole line is at least 0 in the long run. It keeps to the indices where that is so.
    pub(super) fn is_natural(&mut self, line: &Line) -> bool {
        if line.is_constant() {
            return *line.offset.numer() >= Integer::ZERO;
        }
        self.is_one_sided = true;
        match line.rises() {
            true => self.require(line, &Integer::ZERO),
            false => self.require(&line.scaled(&whole(-1)), &Integer::ONE),
        }
        line.rises()
    }
}

/// The integers at which a function that is not 0 everywhere is 0.
pub(super) fn zeros(function: &Quotient) -> Result<Vec<Integer>> {
    if function.numerator.is_constant() {
        return Ok(Vec::new());
    }
    let (numerator, _) = Quotient::cleared(&[function]);
    Ok(Factored::new(&numerator[0]).map_err(|_| Obstacle::Size)?.integer_roots().collect())
}
