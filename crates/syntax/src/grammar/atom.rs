//! The operands of an expression.
//!
//! ```text
//! atom = number | name | sequence subscript | function "(" arguments ")" | "(" expression ")"
//!      | ("Sum" | "Product") "_{" name "=" sum ".." sum "}" product
//! ```

use super::function::{Callee, named_number};
use super::literal;
use super::state::Parser;
use super::token::{Bracket, Symbol, Token, has_comma};
use super::vocabulary::quoted;
use crate::cursor::Gap;
use crate::error::Syntax;
use crate::tree::{Expr, Fold, Function, Node};
use crate::{Result, Span};

/// A call, a subscript or a sum over a range takes the stack of this many brackets.
const CALL_LEVELS: usize = 8;

/// Whether the token is the word `Product`, or else `Sum`. `None` if it is neither.
pub(super) fn fold_word(token: &Token<'_>) -> Option<bool> {
    let is_product = token.is_among(&["product", "prod", "Π"]);
    (is_product || token.is_among(&["sum", "Σ"])).then_some(is_product)
}

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Expr> {
        match self.peek().symbol {
            Symbol::Open(Bracket::Round) => self.bracketed(Bracket::Round),
            Symbol::Open(_) => Err(self.peek().span.error(Syntax::AmbiguousBracket)),
            Symbol::Name(name) => self.named(name),
            Symbol::Unknown('|') => self.enclosed('|', Callee::Plain(Function::Abs)),
            Symbol::Unknown('⌊') => self.enclosed('⌋', Callee::Plain(Function::Floor)),
            Symbol::Unknown('⌈') => self.enclosed('⌉', Callee::Ceiling),
            _ => self.leaf(),
        }
    }

    /// A function that is written as a pair of signs around its argument.
    fn enclosed(&mut self, closing: char, callee: Callee) -> Result<Expr> {
        let open = self.advance().span;
        let argument = self.nested(CALL_LEVELS, Self::expression)?;
        self.expect(Symbol::Unknown(closing), "an operator or the matching sign")?;
        let span = self.since(open);
        callee.applied(vec![argument], &mut self.local_count, span)
    }

    fn named(&mut self, name: &str) -> Result<Expr> {
        match (self.vocabulary.sequence(name), self.vocabulary.callee(name)) {
            _ if self.local(name).is_some() => self.leaf(),
            (_, Some(callee)) if self.is_call(0) => {
                self.nested(CALL_LEVELS, |parser| parser.call(name, callee))
            }
            (Some(sequence), _) => self.nested(CALL_LEVELS, |parser| parser.term(sequence)),
            _ if self.at_fold() => self.nested(CALL_LEVELS, Self::fold),
            _ => self.leaf(),
        }
    }

    /// Whether a call starts so many places ahead. Two arguments tell `C(n, 2)` from a term of a
    /// sequence called C, and `mod(n, 2)` from the operator.
    pub(super) fn is_call(&self, places: usize) -> bool {
        let Symbol::Name(name) = self.ahead(places).symbol else { return false };
        matches!(self.ahead(places + 1).symbol, Symbol::Open(Bracket::Round | Bracket::Square))
            && match self.vocabulary.callee(name) {
                Some(_) if name == "C" || name.eq_ignore_ascii_case("mod") => {
                    has_comma(&self.rest[places + 1..])
                }
                callee => callee.is_some() && !self.knows(name),
            }
    }

    pub(super) fn at_fold(&self) -> bool {
        fold_word(&self.peek()).is_some()
            && self.ahead(1).symbol == Symbol::Underscore
            && self.ahead(4).symbol == Symbol::Equals
    }

    fn leaf(&mut self) -> Result<Expr> {
        let Token { symbol, span, .. } = self.peek();
        let expr = match symbol {
            Symbol::Number(text) => {
                if !self.is_first_edition() {
                    self.points.meet(text, span)?;
                }
                Some(literal::number(text, span, self.vocabulary.max_digits)?)
            }
            Symbol::Name(name) => {
                let node = self.local(name).map(Node::Local).or_else(|| self.vocabulary.leaf(name));
                node.map(|node| Expr::new(node, span)).or_else(|| named_number(name, span))
            }
            _ => None,
        };
        let expr = expr.ok_or_else(|| self.unexpected("a number, a name or an opening bracket"))?;
        self.advance();
        Ok(expr)
    }

    /// The expression in the brackets that come next. Its place includes them.
    pub(super) fn bracketed(&mut self, bracket: Bracket) -> Result<Expr> {
        let open = self.advance().span;
        let mut inner = self.expression().and_then(|value| self.with_cases(value))?;
        self.close(bracket, open)?;
        inner.span = self.since(open);
        Ok(inner)
    }

    /// The expressions in the brackets that come next, which commas part.
    pub(crate) fn list(&mut self) -> Result<Vec<Expr>> {
        let Token { symbol: Symbol::Open(bracket), span: open, .. } = self.peek() else {
            return Err(self.unexpected("an opening bracket"));
        };
        self.advance();
        let mut items = vec![self.expression()?];
        while self.eat(Symbol::Punctuation(',')) {
            items.push(self.expression()?);
        }
        self.close(bracket, open).map(|()| items)
    }

    fn call(&mut self, name: &str, callee: Callee) -> Result<Expr> {
        let start = self.advance().span;
        let may_be_residue = name == "Mod"
            && self.peek().symbol == Symbol::Open(Bracket::Round)
            && callee == Callee::Plain(Function::Mod)
            && !self.is_first_edition();
        let arguments = self.list()?;
        let count = callee.arity(arguments.len());
        if arguments.len() != count {
            return Err(self.since(start).error(Syntax::Arguments { name: quoted(name), count }));
        }
        let span = self.since(start);
        if !may_be_residue {
            return callee.applied(arguments, &mut self.local_count, span);
        }
        // SymPy prints no `Mod` of numbers, and PARI's users compute with those and with powers.
        let call = Expr::call(Function::IntegerMod, arguments, span);
        match call.is_constant() || self.peek().symbol == Symbol::Caret {
            true => Err(span.error(Syntax::AmbiguousResidue)),
            false => Ok(call),
        }
    }

    /// `a(n-1)`, `a[n-1]`, `a_{n-1}`, `a_n` or `a(0..5)`.
    fn term(&mut self, sequence: usize) -> Result<Expr> {
        let start = self.advance().span;
        let lowered = self.eat(Symbol::Underscore);
        let subscript = match self.peek().symbol {
            Symbol::Open(bracket) => self.subscript(bracket)?,
            _ if lowered => self.bare_subscript(start)?,
            _ if self.vocabulary.has_bare_terms => Expr::new(Node::Variable, start),
            _ => return Err(self.unexpected("a subscript, as in a(n-1)")),
        };
        Ok(Expr::term(sequence, subscript, self.since(start)))
    }

    fn subscript(&mut self, bracket: Bracket) -> Result<Expr> {
        let open = self.advance().span;
        let mut subscript = self.expression()?;
        self.brackets_subscripts |= !subscript.is_constant();
        if subscript.is_constant() && self.eat(Symbol::Range) {
            subscript = Expr::call(Function::Range, vec![subscript, self.sum()?], open);
        }
        self.close(bracket, open)?;
        subscript.span = self.since(open);
        Ok(subscript)
    }

    fn bare_subscript(&mut self, term_start: Span) -> Result<Expr> {
        let subscript = self.leaf()?;
        let (sign, number) = (self.peek(), self.ahead(1));
        if matches!((sign.symbol, number.symbol), (Symbol::Plus | Symbol::Minus, Symbol::Number(_)))
            && sign.gap == Gap::None
        {
            self.doubtful_subscript.get_or_insert(term_start.to(number.span));
        }
        Ok(subscript)
    }

    /// `Sum_{k=0..n} k^2`. The body is the product that follows.
    fn fold(&mut self) -> Result<Expr> {
        let is_divisor = self.previous.symbol == Symbol::Slash;
        let word = self.advance();
        self.advance();
        let (open, name) = (self.advance(), self.advance());
        let (Symbol::Open(bracket), Symbol::Name(name)) = (open.symbol, name.symbol) else {
            return Err(self.since(open.span).error(Syntax::Expected("a range, as in {k=0..n}")));
        };
        self.advance();
        let from = self.sum()?;
        self.expect(Symbol::Range, "`..` and the end of the range")?;
        let to = self.sum()?;
        self.close(bracket, open.span)?;
        let local = self.declare(name);
        let first = self.peek();
        let body = self.product()?;
        self.scope.pop();
        if self.at_remainder_or_shift() && !self.is_first_edition() {
            return Err(word.span.to(self.peek().span).error(Syntax::AmbiguousRemainder));
        }

        let is_product = fold_word(&word) == Some(true);
        // It matters whether a last factor without k is inside, except in a sum that is no divisor.
        if let Node::Product(factors) = &body.node
            && let [head, .., last] = &factors[..]
            && (is_product || is_divisor)
            && head.expr.span.start == first.span.start
            && last.expr.span != body.span
            && !last.expr.has_local(local)
        {
            return Err(body.span.error(Syntax::AmbiguousBody));
        }
        let fold = Fold { is_product, local, from, to, body };
        Ok(Expr::new(Node::Fold(fold.into()), self.since(word.span)))
    }
}
