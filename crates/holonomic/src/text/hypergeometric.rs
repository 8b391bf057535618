//! Terms whose ratio is a rational function: powers, factorials, binomials, and products over ranges.

use std::rc::Rc;

use linrec::{Integer, Rational};
use linrec_syntax::tree::{Expr, Fold, Node};

use super::compiler::{Compiler, zeros};
use super::form::{Atom, Form, Monomial, Origin, Product, number_power};
use super::line::Line;
use super::obstacle::{MAX_DEGREE, Obstacle, Result, small};
use super::sums::{Plane, in_index};
use crate::quotient::{Quotient, whole};

/// The most factors of a product in the starting state.
const MAX_FACTORS: usize = 1 << 16;

/// Up to this k, binomial(n + k, n) is written out as a polynomial.
const SHORT_BINOMIAL: usize = 16;

impl Product {
    fn new(factor: Quotient, first: Integer) -> Result<Rc<Self>> {
        let vanishes = factor.is_zero() || zeros(&factor)?.iter().any(|zero| *zero >= first);
        Ok(Self { factor, first, vanishes }.into())
    }

    /// That of slope·k + offset, from k = 1.
    fn of_line(slope: i8, offset: Rational) -> Result<Rc<Self>> {
        Self::new(Line { slope: whole(slope), offset }.function(), Integer::ONE)
    }

    /// P(last). Below `first` − 1 it divides by the factors in between.
    pub(super) fn value(&self, last: &Integer) -> Result<Rational> {
        let count = small(&(last - &self.first + 1_u8), MAX_FACTORS)?;
        let (above, below) = Quotient::cleared(&[&self.factor]);
        let [above, below] = [&above[0], &below].map(|p| {
            let steps = count.min(0)..count.max(0);
            balanced_product(&steps.map(|step| p.eval(&(&self.first + step))).collect::<Vec<_>>())
        });
        let (above, below) = if count < 0 { (below, above) } else { (above, below) };
        if below.is_zero() { Err(Obstacle::Value) } else { Ok(Rational::new(above, below)) }
    }
}

fn balanced_product(factors: &[Integer]) -> Integer {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.first().cloned().unwrap_or(Integer::ONE),
        (low, high) => balanced_product(low) * balanced_product(high),
    }
}

fn product_at(product: Rc<Product>, at: &Line) -> Result<Form> {
    if at.is_constant() {
        return product.value(at.offset.numer()).map(Form::constant);
    }
    let atom = Atom { origin: Origin::Product(product), at: at.clone() };
    Ok(Form::term(Monomial::of(atom, 1), Quotient::number(1)))
}

impl Compiler<'_> {
    /// The term of a product at the next index. Whole factors come off, so the atom stays near.
    pub(super) fn next_product(&mut self, product: &Rc<Product>, at: &Line) -> Result<Form> {
        let next = at + &at.slope;
        let steps = small((next.offset.floor() - at.offset.floor()).numer(), MAX_DEGREE)?;
        let kept = next.plus(-steps);
        if kept.offset < at.offset && kept.rises() {
            self.require(&kept, &(&product.first - 1_u8));
        }
        product_at(product.clone(), &kept)?.times(&product.ratio(&kept, steps)?.into())
    }

    /// base^exponent, for a whole exponent that varies.
    pub(super) fn exponential(&mut self, base: &Rational, exponent: &Line) -> Result<Form> {
        if base.numer().is_zero() {
            let is_positive = self.is_natural(&exponent.plus(-1));
            return if is_positive { Ok(Form::default()) } else { Err(Obstacle::Value) };
        }
        if *base == whole(-1)
            && let Ok(half) = self.fraction(&exponent.scaled(&whole(2).recip()))
        {
            return Ok(Form::constant(whole(if half.is_integer() { 1 } else { -1 })));
        }
        if !exponent.slope.is_integer() {
            return product_at(Product::of_line(0, base.clone())?, exponent);
        }
        let ratio = number_power(base, exponent.slope.numer())?;
        let weight = number_power(base, exponent.offset.numer())?;
        Ok(Form::term(Monomial::geometric(ratio), Quotient::constant(weight)))
    }

    pub(super) fn factorial(&mut self, count: &Line) -> Result<Form> {
        match self.is_natural(count) {
            true => product_at(Product::of_line(1, whole(0))?, count),
            false => Err(Obstacle::Value),
        }
    }

    pub(super) fn binomial(&mut self, top: &Form, bottom: &Line) -> Result<Form> {
        let line = top.function().as_ref().and_then(Line::of).ok_or(Obstacle::Function);
        if !self.is_natural(bottom) {
            // Writers differ on whole numbers with bottom ≤ top < 0.
            let line = line?;
            let is_agreed = !self.fraction(&line)?.is_integer()
                || self.is_natural(&line)
                || !self.is_natural(&(&line - bottom));
            return if is_agreed { Ok(Form::default()) } else { Err(Obstacle::Value) };
        }
        if bottom.is_constant() {
            return (0..small(bottom.offset.numer(), MAX_DEGREE)?).try_fold(
                Form::one(),
                |all, k| {
                    let factor = top.clone().plus(Form::constant(whole(-k)))?;
                    self.times(&all, &factor)?.times(&Form::constant(whole(k + 1).recip()))
                },
            );
        }
        let line = line?;
        let rest = &line - bottom;
        if rest.is_constant()
            && rest.offset.is_integer()
            && small(rest.offset.numer(), SHORT_BINOMIAL).is_ok()
            && self.is_natural(&line)
        {
            return self.binomial(top, &rest);
        }
        let factorial = self.factorial(bottom)?;
        self.falling(&line, bottom)?.times(&self.inverse(&factorial)?)
    }

    /// top·(top − 1)·…, with a number of factors that is at least 0.
    fn falling(&mut self, top: &Line, count: &Line) -> Result<Form> {
        let rest = top - count;
        if top.is_constant() {
            return product_at(Product::of_line(-1, top.plus(1).offset)?, count);
        }
        let fraction = self.fraction(top)?;
        if rest.is_constant() && small(rest.offset.floor().numer(), SHORT_BINOMIAL).is_err() {
            return product_at(Product::of_line(1, rest.offset)?, count);
        }
        if fraction.is_integer() && !self.is_natural(top) {
            let reflected = self.falling(&rest.scaled(&whole(-1)).plus(-1), count)?;
            return reflected.times(&self.power(Form::constant(whole(-1)), count)?);
        }
        if fraction.is_integer() && !self.is_natural(&rest) {
            return Ok(Form::default());
        }
        // Γ(x + 1), up to a constant that the two share.
        let gamma =
            |x: &Line| product_at(Product::of_line(1, fraction.clone())?, &(x + &-&fraction));
        gamma(top)?.times(&self.inverse(&gamma(&rest)?)?)
    }

    pub(super) fn product_over_range(&mut self, fold: &Fold, at: &Line) -> Result<Form> {
        let from = self.whole_line(&fold.from, at, Obstacle::Factor)?;
        let to = self.whole_line(&fold.to, at, Obstacle::Factor)?;
        match self.is_natural(&(&to - &from)) {
            true => self.product_of(&fold.body, fold, [&from, &to], at),
            false => Ok(Form::one()),
        }
    }

    /// The product of a factor of the body.
    fn product_of(
        &mut self,
        body: &Expr,
        fold: &Fold,
        ends: [&Line; 2],
        at: &Line,
    ) -> Result<Form> {
        let [from, to] = ends;
        let count = (to - from).plus(1);
        match &body.node {
            _ if !body.has_local(fold.local) => {
                let base = self.form(body, at)?;
                self.power(base, &count)
            }
            _ if !body.has_variable() => {
                let first = self.first_of_range(fold, from).ok_or(Obstacle::Factor)?;
                let mut inner = Compiler::new(self.text, 1, first.clone());
                let factor = inner.form(&in_index(body, fold.local), &Line::index())?.function();
                if inner.valid_from > first || inner.holes.iter().any(|hole| *hole >= first) {
                    return Err(Obstacle::Value);
                }
                let product = Product::new(factor.ok_or(Obstacle::Factor)?, first)?;
                // A factor 0 that the range has left behind would still be in both.
                if product.vanishes && !from.is_constant() {
                    return Err(Obstacle::Factor);
                }
                let before = product_at(product.clone(), &from.plus(-1))?;
                product_at(product, to)?.times(&self.inverse(&before)?)
            }
            Node::Product(operands) => operands.iter().try_fold(Form::one(), |all, operand| {
                let factor = self.product_of(&operand.expr, fold, ends, at)?;
                self.times_power(all, factor, if operand.inverted { -1 } else { 1 })
            }),
            Node::Power { base, exponent } if exponent.is_constant() => {
                let exponent = self.whole_line(exponent, at, Obstacle::Exponent)?;
                let factor = self.product_of(base, fold, ends, at)?;
                self.times_power(Form::one(), factor, small(exponent.offset.numer(), MAX_DEGREE)?)
            }
            _ => {
                let plane = Plane::of(body, fold.local).filter(|plane| !plane.local.is_zero());
                let Plane { local, index, constant } = plane.ok_or(Obstacle::Factor)?;
                let step = whole(local);
                let shift = at.scaled(&whole(index)).plus(constant).scaled(&-step.recip());
                let falling = self.falling(&(to - &shift), &count)?;
                falling.times(&self.power(Form::constant(step), &count)?)
            }
        }
    }

    fn times_power(&mut self, all: Form, factor: Form, exponent: i32) -> Result<Form> {
        let power = self.raised(factor, exponent)?;
        self.times(&all, &power)
    }
}
