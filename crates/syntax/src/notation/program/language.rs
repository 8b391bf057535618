//! The table that describes a language.

use super::tree::{ONE, Operator, Tree};
use crate::Edition;

pub(crate) struct Language {
    pub(crate) name: &'static str,
    /// Whether a text bears marks of this language. Others may claim it too.
    pub(crate) recognizes: fn(&str) -> bool,
    /// Whether a text that the grammar may take too is unmistakably this language's, and has
    /// something that it means otherwise.
    pub(crate) claims: fn(&str) -> bool,
    pub(crate) customs: &'static [Custom<'static>],
    pub(crate) style: Style,
    /// How each kind starts and ends.
    pub(crate) comments: &'static [(&'static str, &'static str)],
    /// The same for what is skipped at the start of a line.
    pub(crate) prompts: &'static [(&'static str, &'static str)],
    /// Quotation marks and names of packages, which change no value.
    pub(crate) ignored: &'static [&'static str],
    /// They come before those that all languages share, and longer ones before their starts.
    pub(crate) operators: &'static [(&'static str, Operator)],
    /// A statement is skipped if it starts with one of these, or assigns its result.
    pub(crate) declarations: &'static [&'static str],
    /// Each with its spelling in the grammar.
    pub(crate) constants: &'static [(&'static str, &'static str)],
    /// Calls that the grammar spells otherwise, or does not have.
    pub(crate) forms: &'static [(&'static [&'static str], Form)],
    /// Finds the parts in the arguments of a sum, a product or a table.
    pub(crate) iteration: for<'t> fn(&'t [Tree<'t>]) -> Option<Iteration<'t>>,
}

/// Where a language computes otherwise than the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Custom<'t> {
    /// A remainder inverts a denominator, and ignores the sign of the modulus.
    Residues,
    /// A quotient by a negative number is rounded up.
    EuclideanQuotients,
    /// A comparison is 0 or 1, so comparisons do not chain. `&&` binds no more tightly than `||`.
    TruthValues,
    /// This call gives 0 where none of its cases holds.
    ZeroOtherwise(&'t str),
    /// This call follows Karr: a range that runs backwards undoes what lies between its ends.
    Karr(&'t str),
    /// The binomial of two negative integers need not be 0.
    ReflectedBinomials,
    /// `^` is xor, `==` compares the forms of expressions, and `Integer` truncates.
    Python,
}

/// A language as one edition reads it.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) language: &'static Language,
    pub(crate) edition: Edition,
}

impl Dialect {
    /// Whether a program means what its tool computes. In the first edition it only lends its
    /// spelling to the grammar.
    pub(super) fn is_faithful(self) -> bool {
        self.edition != Edition::First
    }

    pub(super) fn has(self, custom: Custom<'_>) -> bool {
        self.is_faithful() && self.language.customs.contains(&custom)
    }
}

impl std::ops::Deref for Dialect {
    type Target = Language;

    fn deref(&self) -> &Language {
        self.language
    }
}

/// The syntax that a language has beside operators, lists and `f(x)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// Calls have square brackets, `n_` is a pattern, and a space multiplies.
    Brackets,
    /// `if … then … else`, and `proc(n) … end`.
    Keywords,
    /// `f.series(x)`, and `[… for n in range(9)]`.
    Methods,
}

/// What a call means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// A function that the grammar has under this name.
    Function(&'static str),
    /// An operator on the two arguments.
    Operator(Operator),
    /// The value of the only argument.
    Same,
    Sum,
    Product,
    /// A condition and a value, again and again, and perhaps a value for all other cases.
    If,
    /// Pairs of a value and a condition.
    Piecewise,
    /// A list and a position in it, from 1.
    Part,
    /// Each argument is a statement.
    Statements,
    /// Equations, the unknown, and a range of the index.
    SolveOver,
    /// Equations, the unknown, and initial values.
    SolveWith,
    /// A signature, initial terms and a count.
    LinearRecurrence,
    /// Lists, one after another.
    Join,
    /// The values of an expression over a range.
    Table,
    /// An expression, its variable, and the range that this runs over.
    Comprehension,
    /// The values of the function in the first argument.
    Map,
    /// A function, its variable, the centre and an order.
    SeriesAt,
    /// A function, its variable or `x = 0`, and an order.
    SeriesTo,
    /// As [`SeriesAt`](Self::SeriesAt), with the index of one coefficient for the order.
    CoefficientAt,
    /// A series, and last the index of one coefficient.
    Coefficient,
    /// The list of the coefficients of a series or a polynomial.
    Coefficients,
    /// The same for a series only, since those of a polynomial would come highest first.
    SeriesTerms,
    /// The O that cuts a series off.
    Order,
    /// The grammar has the name, with another meaning.
    Unread,
}

/// An expression whose variable runs up in steps of 1.
pub(crate) struct Iteration<'t> {
    pub(super) body: &'t Tree<'t>,
    pub(super) variable: &'t str,
    pub(super) from: &'t Tree<'t>,
    pub(super) to: &'t Tree<'t>,
}

impl<'t> Iteration<'t> {
    /// Without a first value, it starts from 1.
    pub(crate) fn new(
        body: &'t Tree<'t>,
        variable: &Tree<'t>,
        from: Option<&'t Tree<'t>>,
        to: &'t Tree<'t>,
    ) -> Option<Self> {
        Some(Self { body, variable: variable.name()?, from: from.unwrap_or(&ONE), to })
    }
}

impl Language {
    pub(super) fn form(&self, name: &str) -> Option<Form> {
        self.forms.iter().find(|(names, _)| names.contains(&name)).map(|&(_, form)| form)
    }
}
