//! The tree of an expression. Sums and products are flat, so that its depth, and that of every
//! recursion over it, is bounded by the nesting of the text and not by its length.

use crate::{Integer, Rational, Relation, Result, Span};

/// An expression, with its place in the text.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it is.
    pub node: Node,
    /// Where it stands, or what it was made from.
    pub span: Span,
    /// What it varies with. [`Expr::new`] derives it from the node.
    pub dependence: Dependence,
}

/// The outermost operation of an expression.
#[derive(Clone, Debug)]
pub enum Node {
    /// An integer. A decimal is a product with a power of ten.
    Number(Integer),
    /// A named element, by its place among the [constants](crate::Grammar::constants).
    Constant(usize),
    /// The x of a polynomial, or the index of a sequence.
    Variable,
    /// The k of `Sum_{k=0..n}`, or the c of `where c = 5`.
    Local(usize),
    /// A term of a sequence.
    Term {
        /// Its place among the names of the text.
        sequence: usize,
        /// Any expression, which may have terms itself.
        subscript: Box<Expr>,
    },
    /// A sum. A negation is one of a single operand.
    Sum(Vec<Operand>),
    /// A product or a quotient.
    Product(Vec<Operand>),
    /// A power.
    Power {
        /// What is raised.
        base: Box<Expr>,
        /// What it is raised to.
        exponent: Box<Expr>,
    },
    /// A function with its arguments.
    Call(Function, Vec<Expr>),
    /// A sum or a product over a range that varies, or that is too long to write out.
    Fold(Box<Fold>),
}

/// A member of a sum or a product.
#[derive(Clone, Debug)]
pub struct Operand {
    /// Its value.
    pub expr: Expr,
    /// Whether it is subtracted from the sum, or divides the product.
    pub inverted: bool,
}

/// A sum or a product over a range. One that runs backwards is empty.
#[derive(Clone, Debug)]
pub struct Fold {
    /// Whether it multiplies.
    pub is_product: bool,
    /// The [`Node::Local`] that runs over the range.
    pub local: usize,
    /// Its first value.
    pub from: Expr,
    /// Its last value.
    pub to: Expr,
    /// What is added or multiplied.
    pub body: Expr,
}

/// The functions of the language. The grammar writes the others in terms of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The greatest integer that is not above its argument.
    Floor,
    /// The nearest integer.
    Round,
    /// The square root, also of a negative number.
    Sqrt,
    /// The binomial coefficient.
    Binomial,
    /// The factorial.
    Factorial,
    /// The remainder from 0 to the modulus less 1.
    Mod,
    /// The same, but a denominator is inverted modulo the modulus.
    Residue,
    /// The same for integers only, since tools differ on a fraction: `%`, and PARI's `Mod`.
    IntegerMod,
    /// The exclusive or of two arguments or more.
    Xor,
    /// The absolute value.
    Abs,
    /// The least of its arguments.
    Min,
    /// The greatest of its arguments.
    Max,
    /// The greatest common divisor of integers, which is not negative.
    Gcd,
    /// The least common multiple of integers, which is not negative.
    Lcm,
    /// 1 if its two arguments compare so, and else 0.
    Compare(Relation),
    /// The second argument if the first is not 0, and else the third, if there is one. The other is
    /// not evaluated.
    If,
    /// A term of a sequence that needs no rule.
    Named(Named),
    /// It has no arguments, and a meaning only in an angle.
    Pi,
    /// The subscript of `a(0..5)`.
    Range,
}

/// A sequence with a(n) = weight·a(n−1) + a(n−2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    /// The factor of a(n−1).
    pub weight: u8,
    /// a(0) and a(1).
    pub initial: [u8; 2],
}

/// What an expression varies with. It is a property of the text, so it is the same in every ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dependence {
    /// Nothing.
    Constant,
    /// A variable, or terms that stand in exponents only.
    Variable,
    /// Terms of sequences.
    Terms,
}

impl Expr {
    /// The expression of a node.
    pub fn new(node: Node, span: Span) -> Self {
        let within = || node.children().map(|child| child.dependence);
        let dependence = match &node {
            Node::Term { .. } => Dependence::Terms,
            Node::Power { base, exponent } => {
                base.dependence.max(exponent.dependence.min(Dependence::Variable))
            }
            Node::Variable | Node::Local(_) | Node::Fold(_) => {
                within().fold(Dependence::Variable, Ord::max)
            }
            _ => within().fold(Dependence::Constant, Ord::max),
        };
        Self { node, span, dependence }
    }

    /// An integer.
    pub fn number(value: impl Into<Integer>, span: Span) -> Self {
        Self::new(Node::Number(value.into()), span)
    }

    /// An integer, or the quotient of two.
    pub fn fraction(value: &Rational, span: Span) -> Self {
        let numerator = Self::number(value.numer().clone(), span);
        match value.is_integer() {
            true => numerator,
            false => numerator.over(Self::number(value.denom().clone(), span)),
        }
    }

    /// The term of a sequence at a subscript.
    pub fn term(sequence: usize, subscript: Self, span: Span) -> Self {
        Self::new(Node::Term { sequence, subscript: subscript.into() }, span)
    }

    /// A power.
    pub fn power(base: Self, exponent: Self, span: Span) -> Self {
        Self::new(Node::Power { base: base.into(), exponent: exponent.into() }, span)
    }

    /// A function of its arguments.
    pub fn call(function: Function, arguments: Vec<Self>, span: Span) -> Self {
        Self::new(Node::Call(function, arguments), span)
    }

    /// The sum. Like the next four, it keeps the place of `self`.
    pub fn plus(self, other: Self) -> Self {
        self.joined(Node::Sum, Operand::plain(other))
    }

    /// The difference.
    pub fn minus(self, other: Self) -> Self {
        self.joined(Node::Sum, Operand { expr: other, inverted: true })
    }

    /// The product.
    pub fn times(self, other: Self) -> Self {
        self.joined(Node::Product, Operand::plain(other))
    }

    /// The quotient.
    pub fn over(self, other: Self) -> Self {
        self.joined(Node::Product, Operand { expr: other, inverted: true })
    }

    /// The opposite.
    pub fn negated(self) -> Self {
        let span = self.span;
        Self::new(Node::Sum(vec![Operand { expr: self, inverted: true }]), span)
    }

    fn joined(self, node: fn(Vec<Operand>) -> Node, other: Operand) -> Self {
        let span = self.span;
        Self::new(node(vec![Operand::plain(self), other]), span)
    }

    /// Whether it varies with nothing.
    pub fn is_constant(&self) -> bool {
        self.dependence == Dependence::Constant
    }

    /// Whether the variable stands anywhere in it.
    pub fn has_variable(&self) -> bool {
        self.any(|part| matches!(part.node, Node::Variable))
    }

    /// Whether this local name stands anywhere in it.
    pub fn has_local(&self, local: usize) -> bool {
        self.any(|part| matches!(part.node, Node::Local(found) if found == local))
    }

    /// This and everything inside it, in the order of the text.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let (mut next, mut waiting) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            let part = next.take().or_else(|| waiting.pop())?;
            waiting.extend(part.node.children().rev());
            Some(part)
        })
    }

    /// Whether `test` holds for this or for anything inside it.
    pub fn any(&self, test: impl Fn(&Self) -> bool) -> bool {
        self.parts().any(test)
    }

    /// The sequence and the subscript of each term in it.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Self)> {
        self.parts().filter_map(|part| match &part.node {
            Node::Term { sequence, subscript } => Some((*sequence, &**subscript)),
            _ => None,
        })
    }

    /// The same node over other children.
    pub fn map_children(&self, map: &mut dyn FnMut(&Self) -> Result<Self>) -> Result<Self> {
        let node = match &self.node {
            Node::Sum(operands) => Node::Sum(map_operands(operands, map)?),
            Node::Product(operands) => Node::Product(map_operands(operands, map)?),
            other => other.map_arguments(map)?,
        };
        Ok(Self::new(node, self.span))
    }

    /// A copy with a number for the variable.
    pub fn with_index(&self, index: &Integer) -> Self {
        self.replaced(&mut |part| {
            matches!(part.node, Node::Variable).then(|| Self::number(index.clone(), part.span))
        })
    }

    /// A copy with `value` for a local name.
    pub fn with_local(&self, local: usize, value: &Self) -> Self {
        self.replaced(&mut |part| {
            let is_it = matches!(part.node, Node::Local(found) if found == local);
            is_it.then(|| Self { span: part.span, ..value.clone() })
        })
    }

    /// A copy with each outermost part replaced for which `replacement` has something.
    pub fn replaced(&self, replacement: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        replacement(self).unwrap_or_else(|| {
            let copy = self.map_children(&mut |child| Ok(child.replaced(replacement)));
            copy.expect("the map never fails")
        })
    }
}

fn map_operands(
    operands: &[Operand],
    map: &mut dyn FnMut(&Expr) -> Result<Expr>,
) -> Result<Vec<Operand>> {
    let mut mapped = Vec::with_capacity(operands.len());
    for Operand { expr, inverted } in operands {
        mapped.push(Operand { expr: map(expr)?, inverted: *inverted });
    }
    Ok(mapped)
}

impl Node {
    /// The expressions directly inside it, in the order of the text.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let (operands, arguments, others): (&[_], &[_], _) = match self {
            Self::Number(_) | Self::Constant(_) | Self::Variable | Self::Local(_) => {
                (&[], &[], [None; 3])
            }
            Self::Sum(operands) | Self::Product(operands) => (operands, &[], [None; 3]),
            Self::Call(_, arguments) => (&[], arguments, [None; 3]),
            Self::Term { subscript, .. } => (&[], &[], [Some(&**subscript), None, None]),
            Self::Power { base, exponent } => (&[], &[], [Some(&**base), Some(&**exponent), None]),
            Self::Fold(fold) => (&[], &[], [&fold.from, &fold.to, &fold.body].map(Some)),
        };
        operands.iter().map(|o| &o.expr).chain(arguments).chain(others.into_iter().flatten())
    }

    fn map_arguments(&self, map: &mut dyn FnMut(&Expr) -> Result<Expr>) -> Result<Self> {
        Ok(match self {
            Self::Term { sequence, subscript } => {
                Self::Term { sequence: *sequence, subscript: map(subscript)?.into() }
            }
            Self::Power { base, exponent } => {
                Self::Power { base: map(base)?.into(), exponent: map(exponent)?.into() }
            }
            Self::Call(function, arguments) => {
                Self::Call(*function, arguments.iter().map(map).collect::<Result<_>>()?)
            }
            Self::Fold(fold) => {
                let (from, to, body) = (map(&fold.from)?, map(&fold.to)?, map(&fold.body)?);
                Self::Fold(Fold { from, to, body, ..**fold }.into())
            }
            other => other.clone(),
        })
    }
}

impl Operand {
    /// Something added to a sum, or multiplied into a product.
    pub fn plain(expr: Expr) -> Self {
        Self { expr, inverted: false }
    }
}
