//! One walk over sums, products and powers, for every kind of value that they can have.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::constant::integer;
use crate::tree::{Expr, Node, Operand};
use crate::{Integer, Result, Span};

/// A meaning for the operators. Five operations make one, and [`evaluate`](Self::evaluate) folds a
/// tree by them. An algebra that has a better way for a whole sum, product or power overrides that.
///
/// ```
/// use linrec_syntax::algebra::Algebra;
/// use linrec_syntax::constant::integer;
/// use linrec_syntax::tree::{Expr, Node};
/// use linrec_syntax::{Grammar, Integer, Result, Span};
///
/// struct At(f64);
///
/// impl Algebra for At {
///     type Value = f64;
///
///     fn leaf(&self, expr: &Expr) -> Result<f64> {
///         Ok(if let Node::Variable = expr.node { self.0 } else { integer(expr)?.to_f64().value() })
///     }
///     fn neg(&self, a: f64) -> f64 { -a }
///     fn add(&self, a: f64, b: f64, _: Span) -> Result<f64> { Ok(a + b) }
///     fn mul(&self, a: f64, b: f64, _: Span) -> Result<f64> { Ok(a * b) }
///     fn pow(&self, a: f64, k: &Integer, _: Span) -> Result<f64> { Ok(a.powf(k.to_f64().value())) }
/// }
///
/// assert_eq!(At(3.0).evaluate(&Grammar::default().expression("(1 - x^2)/4", "x")?)?, -2.0);
/// # Ok::<(), linrec_syntax::TextError>(())
/// ```
pub trait Algebra {
    /// What an expression stands for.
    type Value;

    /// Whether a constant expression is a [`leaf`](Self::leaf) as a whole.
    const CONSTANTS_ARE_LEAVES: bool = false;

    /// The value of what is no sum, product or power, such as a number, a name or a call.
    fn leaf(&self, expr: &Expr) -> Result<Self::Value>;

    /// −a.
    fn neg(&self, a: Self::Value) -> Self::Value;

    /// a + b. Here and below, `span` is the place for an error.
    fn add(&self, a: Self::Value, b: Self::Value, span: Span) -> Result<Self::Value>;

    /// a·b.
    fn mul(&self, a: Self::Value, b: Self::Value, span: Span) -> Result<Self::Value>;

    /// a^exponent. A divisor is raised to −1.
    fn pow(&self, a: Self::Value, exponent: &Integer, span: Span) -> Result<Self::Value>;

    /// The value of a tree.
    fn evaluate(&self, expr: &Expr) -> Result<Self::Value> {
        match &expr.node {
            _ if Self::CONSTANTS_ARE_LEAVES && expr.is_constant() => self.leaf(expr),
            Node::Sum(operands) => self.sum(operands, expr.span),
            Node::Product(operands) => self.product(operands, expr.span),
            Node::Power { base, exponent } => self.power(base, exponent, expr.span),
            _ => self.leaf(expr),
        }
    }

    /// The value of a member of a sum, with its sign.
    fn summand(&self, Operand { expr, inverted }: &Operand) -> Result<Self::Value> {
        self.evaluate(expr).map(|value| if *inverted { self.neg(value) } else { value })
    }

    /// The value of a member of a product, or its inverse if it divides.
    fn factor(&self, Operand { expr, inverted }: &Operand) -> Result<Self::Value> {
        let value = self.evaluate(expr)?;
        if *inverted { self.pow(value, &Integer::NEG_ONE, expr.span) } else { Ok(value) }
    }

    /// A sum, from left to right.
    fn sum(&self, operands: &[Operand], span: Span) -> Result<Self::Value> {
        let [first, rest @ ..] = operands else { return self.leaf(&Expr::number(0, span)) };
        rest.iter().try_fold(self.summand(first)?, |sum, o| self.add(sum, self.summand(o)?, span))
    }

    /// A product, from left to right.
    fn product(&self, operands: &[Operand], span: Span) -> Result<Self::Value> {
        let [first, rest @ ..] = operands else { return self.leaf(&Expr::number(1, span)) };
        rest.iter().try_fold(self.factor(first)?, |all, o| self.mul(all, self.factor(o)?, span))
    }

    /// A power, whose exponent is an exact integer.
    fn power(&self, base: &Expr, exponent: &Expr, span: Span) -> Result<Self::Value> {
        self.pow(self.evaluate(base)?, &integer(exponent)?, span)
    }
}

/// base^exponent, by a product that may fail.
pub fn square_and_multiply<T: Clone, E>(
    one: T,
    base: &T,
    exponent: &UBig,
    mut product: impl FnMut(&T, &T) -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    let Some(top) = exponent.bit_len().checked_sub(1) else { return Ok(one) };
    (0..top).rev().try_fold(base.clone(), |power, bit| {
        let square = product(&power, &power)?;
        if exponent.bit(bit) { product(&square, base) } else { Ok(square) }
    })
}
