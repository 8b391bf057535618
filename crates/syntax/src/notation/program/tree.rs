//! The syntax tree of a program.

use super::language::Form;
use crate::limits::MAX_NESTING;
use crate::{Fault, Relation, Result, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// It ends a statement.
    End,
    Assign,
    /// `x // f`
    Afterwards,
    /// From a parameter to its expression, or from a key to its value.
    Arrow,
    /// `value /; condition`
    Provided,
    Or,
    And,
    Compare(Relation),
    Range,
    /// A remainder of the whole sum before it.
    LooseRemainder,
    Plus,
    Minus,
    Times,
    Divide,
    /// Rounded down.
    Quotient,
    Remainder,
    Power,
    /// `f /@ list`
    Map,
    /// `f @ x`
    Apply,
    Factorial,
    DoubleFactorial,
}

impl Operator {
    /// A sign binds more tightly than a product, and less than a power.
    pub(super) const SIGN: u8 = 12;

    pub(super) fn precedence(self) -> u8 {
        match self {
            Self::End => 0,
            Self::Assign => 1,
            Self::Afterwards => 2,
            Self::Arrow => 3,
            Self::Provided => 4,
            Self::Or => 5,
            Self::And => 6,
            Self::Compare(_) => 7,
            Self::Range => 8,
            Self::LooseRemainder => 9,
            Self::Plus | Self::Minus => 10,
            Self::Times | Self::Divide | Self::Quotient | Self::Remainder => 11,
            Self::Power => 13,
            Self::Map | Self::Apply => 14,
            Self::Factorial | Self::DoubleFactorial => 15,
        }
    }

    pub(super) fn groups_to_the_right(self) -> bool {
        matches!(self, Self::Assign | Self::Arrow | Self::Power | Self::Map | Self::Apply)
    }
}

#[derive(Debug)]
pub(crate) struct Tree<'t> {
    pub(crate) kind: Kind<'t>,
    pub(crate) span: Span,
    pub(super) height: usize,
}

#[derive(Debug)]
pub(crate) enum Kind<'t> {
    Number(&'t str),
    Name(&'t str),
    /// A name with arguments, in either kind of bracket.
    Call(&'t str, Vec<Tree<'t>>),
    /// What the syntax itself expresses.
    Form(Form, Vec<Tree<'t>>),
    /// A list, a set, a tuple or a dictionary.
    List(Vec<Tree<'t>>),
    Sum(Vec<Operand<'t>>),
    Product(Vec<Operand<'t>>),
    Binary(Operator, Box<[Tree<'t>; 2]>),
}

#[derive(Debug)]
pub(crate) struct Operand<'t> {
    pub(super) tree: Tree<'t>,
    /// Whether it is subtracted, or divides.
    pub(super) is_inverted: bool,
}

impl<'t> Kind<'t> {
    fn children(&self) -> impl Iterator<Item = &Tree<'t>> {
        let (items, operands): (&[_], &[_]) = match self {
            Self::Number(_) | Self::Name(_) => (&[], &[]),
            Self::Call(_, items) | Self::Form(_, items) | Self::List(items) => (items, &[]),
            Self::Sum(operands) | Self::Product(operands) => (&[], operands),
            Self::Binary(_, sides) => (&sides[..], &[]),
        };
        items.iter().chain(operands.iter().map(|operand| &operand.tree))
    }
}

/// Numbers that a program implies and does not write.
pub(super) static ZERO: Tree<'static> = Tree::implied("0");
pub(super) static ONE: Tree<'static> = Tree::implied("1");

impl<'t> Tree<'t> {
    const fn implied(number: &'t str) -> Self {
        Self { kind: Kind::Number(number), span: Span { start: 0, end: 0 }, height: 0 }
    }

    /// The height is bounded here, so that nothing that walks a tree can exhaust the stack.
    pub(super) fn new(kind: Kind<'t>, span: Span) -> Result<Self> {
        match kind.children().map(|child| child.height + 1).max().unwrap_or(0) {
            height @ ..=MAX_NESTING => Ok(Self { kind, span, height }),
            _ => Err(span.error(Fault::Nesting)),
        }
    }

    pub(super) fn name(&self) -> Option<&'t str> {
        if let Kind::Name(name) = self.kind { Some(name) } else { None }
    }

    /// The name of a call, which is empty for anything else.
    pub(super) fn callee(&self) -> &'t str {
        if let Kind::Call(name, _) = self.kind { name } else { "" }
    }

    /// The tree and all within it.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let tree = waiting.pop()?;
            waiting.extend(tree.kind.children());
            Some(tree)
        })
    }

    pub(crate) fn items(&self) -> Option<&[Self]> {
        if let Kind::List(items) = &self.kind { Some(items) } else { None }
    }

    /// The two sides, if it is this operator.
    pub(crate) fn operands(&self, operator: Operator) -> Option<&[Self; 2]> {
        match &self.kind {
            Kind::Binary(own, sides) if *own == operator => Some(sides),
            _ => None,
        }
    }

    /// The name and the argument of `a(…)`.
    pub(super) fn term(&self) -> Option<(&'t str, &Self)> {
        match &self.kind {
            Kind::Call(name, arguments) if arguments.len() == 1 => Some((name, &arguments[0])),
            _ => None,
        }
    }
}
