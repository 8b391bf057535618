//! The functions of the language. Those that others can express are written out as they are read.

use super::combinatorial::Combinatorial;
use crate::constant::Affine;
use crate::tree::{Expr, Function, Named, Node, Operand};
use crate::{Fault, Result, Span};

/// Angles are multiples of π over this, so that their cosines are sums of square roots.
const HALF_TURN: u8 = 12;

impl Named {
    /// By its name in either case, or its number in the OEIS.
    pub(crate) fn called(name: &str) -> Option<Self> {
        let (weight, initial) = match name.to_ascii_lowercase().as_str() {
            "fibonacci" | "a000045" => (1, [0, 1]),
            "lucas" | "a000032" => (1, [2, 1]),
            "pell" | "a000129" => (2, [0, 1]),
            _ => return None,
        };
        Some(Self { weight, initial })
    }
}

/// What a name with arguments stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    Plain(Function),
    Combinatorial(Combinatorial),
    Ceiling,
    Cosine,
    Sine,
}

impl Callee {
    pub(crate) fn called(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "floor" => Self::Plain(Function::Floor),
            "round" => Self::Plain(Function::Round),
            "sqrt" => Self::Plain(Function::Sqrt),
            "binomial" | "binom" => Self::Plain(Function::Binomial),
            "c" if name == "C" => Self::Plain(Function::Binomial),
            "factorial" | "a000142" => Self::Plain(Function::Factorial),
            "mod" => Self::Plain(Function::Mod),
            "modp" => Self::Plain(Function::Residue),
            "abs" => Self::Plain(Function::Abs),
            "min" => Self::Plain(Function::Min),
            "max" => Self::Plain(Function::Max),
            "gcd" | "igcd" => Self::Plain(Function::Gcd),
            "lcm" | "ilcm" => Self::Plain(Function::Lcm),
            "ceiling" | "ceil" => Self::Ceiling,
            "cos" => Self::Cosine,
            "sin" => Self::Sine,
            other if let Some(found) = Combinatorial::called(other) => Self::Combinatorial(found),
            _ => Self::Plain(Function::Named(Named::called(name)?)),
        })
    }

    /// How many arguments it takes, if it is given so many.
    pub(crate) fn arity(self, given: usize) -> usize {
        match self {
            Self::Plain(Function::Binomial | Function::Mod | Function::Residue) => 2,
            Self::Plain(Function::Min | Function::Max | Function::Gcd | Function::Lcm) => {
                given.max(2)
            }
            Self::Combinatorial(function) => function.arity(given),
            _ => 1,
        }
    }

    /// `locals` counts the local names of the text.
    pub(crate) fn applied(
        self,
        mut arguments: Vec<Expr>,
        locals: &mut usize,
        span: Span,
    ) -> Result<Expr> {
        match self {
            Self::Combinatorial(function) => function.applied(&arguments, locals, span),
            Self::Plain(function) => Ok(Expr::call(function, arguments, span)),
            Self::Ceiling => {
                Ok(Expr::call(Function::Floor, vec![arguments.remove(0).negated()], span).negated())
            }
            Self::Cosine | Self::Sine => wave(self == Self::Sine, &arguments[0], span),
        }
    }
}

/// `pi` or `I`.
pub(crate) fn named_number(name: &str, span: Span) -> Option<Expr> {
    match name {
        "pi" | "Pi" | "π" => Some(Expr::call(Function::Pi, Vec::new(), span)),
        "I" => Some(root(-1, span)),
        _ => None,
    }
}

fn root(radicand: i8, span: Span) -> Expr {
    Expr::call(Function::Sqrt, vec![Expr::number(radicand, span)], span)
}

/// A cosine or a sine, from the powers of a root of unity.
fn wave(is_sine: bool, angle: &Expr, span: Span) -> Result<Expr> {
    let steps = over_pi(angle).map(|turns| turns.times(Expr::number(HALF_TURN, span)));
    let is_read = |steps: &Expr| {
        !steps.any(|part| matches!(part.node, Node::Call(Function::Sqrt | Function::Pi, _)))
            && (steps.any(|part| matches!(part.node, Node::Local(_))) || Affine::of(steps).is_ok())
    };
    let steps = steps.filter(is_read).ok_or_else(|| angle.span.error(Fault::Angle))?;
    let unit = (root(6, span).plus(root(2, span)).plus(root(-6, span)).minus(root(-2, span)))
        .over(Expr::number(4, span));
    let ahead = Expr::power(unit.clone(), steps.clone(), span);
    let back = Expr::power(unit, steps.negated(), span);
    Ok(match is_sine {
        true => ahead.minus(back).over(root(-4, span)),
        false => ahead.plus(back).over(Expr::number(2, span)),
    })
}

/// The expression with one factor π taken from each summand.
fn over_pi(expr: &Expr) -> Option<Expr> {
    let node = match &expr.node {
        Node::Call(Function::Pi, _) => Node::Number(1.into()),
        Node::Sum(operands) => {
            let divided = |o: &Operand| Some(Operand { expr: over_pi(&o.expr)?, ..*o });
            Node::Sum(operands.iter().map(divided).collect::<Option<_>>()?)
        }
        Node::Product(operands) => {
            let mut factors = operands.iter().enumerate().filter(|(_, o)| !o.inverted);
            let (place, rest) = factors.find_map(|(i, o)| Some((i, over_pi(&o.expr)?)))?;
            let mut operands = operands.clone();
            operands[place].expr = rest;
            Node::Product(operands)
        }
        _ => return None,
    };
    Some(Expr::new(node, expr.span))
}
