//! The operators of an expression, by recursive descent.
//!
//! ```text
//! expression = sum { "xor" sum } [ "(mod" sum ")" ]
//! sum        = product ( ("mod" | "%" | "<<") signed | { ("+" | "-") product } )
//! product    = signed { ("*" | "/" | "//") signed | power }
//! signed     = { "+" | "-" } power
//! power      = atom [ "!" | "!!" ] [ "^" ( "{" expression "}" | signed ) ]
//! ```

use super::combinatorial::Combinatorial;
use super::function::named_number;
use super::state::Parser;
use super::token::{Bracket, Symbol, Token, tokenize};
use super::unroll::Unroller;
use super::vocabulary::{Grammar, Vocabulary};
use crate::constant::integer;
use crate::cursor::Gap;
use crate::error::Syntax;
use crate::limits::MAX_INDEX_DIGITS;
use crate::tree::{Dependence, Expr, Function, Node, Operand};
use crate::{Integer, Result, Span};

/// The value of an integer expression, such as `10^9+7`, `2**64`, `1e18`, `1<<48`, `15!` or `-0xff`.
/// It may divide where the quotient is an integer. The cost is that of the arithmetic.
///
/// # Errors
/// Malformed text, a value that is not an integer, or one, even on the way, of more than about
/// [`MAX_INDEX_DIGITS`] digits.
///
/// ```
/// # use linrec_syntax::parse_integer;
/// assert_eq!(parse_integer("2^128 - 1")?, u128::MAX.into());
/// assert!(parse_integer("9^9^9^9").is_err());
/// # Ok::<(), linrec_syntax::TextError>(())
/// ```
pub fn parse_integer(text: &str) -> Result<Integer> {
    integer(&parse_number(text)?)
}

/// The tree that [`parse_integer`] evaluates.
pub fn parse_number(text: &str) -> Result<Expr> {
    let plain = Vocabulary::new(None, Grammar::default());
    Vocabulary { max_digits: MAX_INDEX_DIGITS, ..plain }.parse(text)
}

impl Grammar<'_> {
    /// A constant expression, such as an entry of a list. A point is a decimal point here: only the
    /// rest of the list can tell whether it [may mark thousands](crate::Decimal).
    pub fn element(self, text: &str) -> Result<Expr> {
        Vocabulary { doubts_points: false, ..Vocabulary::new(None, self) }.parse(text)
    }

    /// An expression in `variable`, such as a polynomial.
    pub fn expression(self, text: &str, variable: &str) -> Result<Expr> {
        Vocabulary::new(Some(variable), self).parse(text)
    }
}

impl Vocabulary<'_> {
    /// The expression that is all of `text`.
    pub(crate) fn parse(self, text: &str) -> Result<Expr> {
        let tokens = tokenize(text, self.edition)?;
        let mut parser = Parser::new(&tokens, self);
        let expr = parser.expression()?;
        parser.finish()?;
        Unroller::new(&parser, Vec::new()).unrolled(expr)
    }
}

impl Parser<'_> {
    pub(crate) fn expression(&mut self) -> Result<Expr> {
        let first = self.sum()?;
        if self.at_word("xor") || self.at_trailing_modulus() {
            self.loosest(first)
        } else {
            Ok(first)
        }
    }

    /// The operators that bind least, after their first operand.
    fn loosest(&mut self, mut expr: Expr) -> Result<Expr> {
        let start = expr.span;
        if self.at_word("xor") {
            let mut operands = vec![expr];
            while self.eat_phrase("xor") {
                operands.push(self.sum()?);
            }
            expr = Expr::call(Function::Xor, operands, self.since(start));
        }
        if self.at_trailing_modulus() {
            // In `a(n-1) + n (mod 3)` some writers reduce only the n.
            if let Node::Sum(operands) = &expr.node
                && let [first, .., last] = &operands[..]
                && last.expr.dependence == Dependence::Variable
                && first.expr.span.start == start.start
            {
                return Err(start.to(self.ahead(1).span).error(Syntax::AmbiguousOperand));
            }
            let open = self.advance().span;
            self.advance();
            let modulus = self.sum()?;
            self.close(Bracket::Round, open)?;
            expr = Expr::call(Function::Mod, vec![expr, modulus], self.since(start));
        }
        Ok(expr)
    }

    /// Whether this word comes next, and is no name of the text.
    fn at_word(&self, word: &str) -> bool {
        self.peek().is_word(word) && !matches!(self.peek().symbol, Symbol::Name(n) if self.knows(n))
    }

    /// Whether `(mod 5)` comes next, and not `(mod(n, 5))`.
    fn at_trailing_modulus(&self) -> bool {
        self.peek().symbol == Symbol::Open(Bracket::Round)
            && self.ahead(1).is_word("mod")
            && !self.is_call(1)
    }

    /// Whether something like `(n even)` comes next.
    fn at_remark(&self) -> bool {
        let is_word = |places, words: &[&str]| {
            self.ahead(places).is_among(words)
                && self.ahead(places).name().is_some_and(|name| !self.knows(name))
        };
        is_word(2, &["even", "odd", "is"])
    }

    pub(crate) fn at_remainder_or_shift(&self) -> bool {
        matches!(self.peek().symbol, Symbol::Percent | Symbol::Shift)
            || self.at_word("mod") && !self.is_call(0)
    }

    /// Whether the expression goes on with an operator, which may be left out.
    fn at_operator(&self) -> bool {
        use Symbol::{Bang, Caret, Minus, Plus, Slash, Times};
        matches!(self.peek().symbol, Plus | Minus | Times | Slash | Caret | Bang)
            || self.at_implicit_factor()
            || self.at_remainder_or_shift()
    }

    pub(crate) fn sum(&mut self) -> Result<Expr> {
        let start = self.peek().span;
        let first = self.product()?;
        if self.at_remainder_or_shift() {
            return self.remainder_or_shift(first);
        }
        if !matches!(self.peek().symbol, Symbol::Plus | Symbol::Minus) {
            return Ok(first);
        }
        let mut operands = vec![Operand::plain(first)];
        while matches!(self.peek().symbol, Symbol::Plus | Symbol::Minus) {
            let inverted = self.advance().symbol == Symbol::Minus;
            operands.push(Operand { expr: self.product()?, inverted });
        }
        if self.at_remainder_or_shift() {
            return Err(start.to(self.peek().span).error(Syntax::AmbiguousOperand));
        }
        Ok(Expr::new(Node::Sum(operands), self.since(start)))
    }

    /// Writers and programs differ on how tightly these bind, so they stand only where that is moot.
    fn remainder_or_shift(&mut self, left: Expr) -> Result<Expr> {
        let operator = self.advance();
        let right = self.signed()?;
        let span = self.since(left.span);
        if self.at_operator() {
            return Err(operator.span.to(self.peek().span).error(Syntax::AmbiguousOperand));
        }
        Ok(match operator.symbol {
            Symbol::Shift => {
                Expr { span, ..left.times(Expr::power(Expr::number(2, span), right, span)) }
            }
            Symbol::Percent if !self.is_first_edition() => {
                Expr::call(Function::IntegerMod, vec![left, right], span)
            }
            _ => Expr::call(Function::Mod, vec![left, right], span),
        })
    }

    pub(crate) fn product(&mut self) -> Result<Expr> {
        let start = self.peek().span;
        let mut operands = vec![Operand::plain(self.signed()?)];
        loop {
            if self.eat_floor_division() {
                self.floor_divide(&mut operands, start)?;
                continue;
            }
            let inverted = self.eat(Symbol::Slash);
            if !inverted && !self.eat(Symbol::Times) {
                if !self.at_implicit_factor() {
                    break;
                }
                self.check_implicit_factor(&operands)?;
            }
            operands.push(Operand { expr: self.signed()?, inverted });
        }
        Ok(self.product_of(operands, start))
    }

    // This and the next stand apart to keep the frame of `product` small, since brackets recurse through it.
    fn product_of(&mut self, operands: Vec<Operand>, start: Span) -> Expr {
        let is_scaled = |Operand { expr, .. }: &Operand| {
            !expr.is_constant() || matches!(expr.node, Node::Power { .. })
        };
        if operands.iter().any(is_scaled) {
            for coefficient in operands.iter().filter(|operand| !is_scaled(operand)) {
                self.points.excuse(coefficient.expr.span);
            }
        }
        match <[Operand; 1]>::try_from(operands) {
            Ok([only]) => only.expr,
            Err(operands) => Expr::new(Node::Product(operands), self.since(start)),
        }
    }

    /// Replaces the `operands` by the floor of their product over the next factor.
    fn floor_divide(&mut self, operands: &mut Vec<Operand>, start: Span) -> Result<()> {
        let dividend = Expr::new(Node::Product(std::mem::take(operands)), self.since(start));
        let quotient = dividend.over(self.signed()?);
        if self.at_implicit_factor() {
            return Err(self.previous.span.to(self.peek().span).error(Syntax::AmbiguousDivisor));
        }
        let floor = Expr::call(Function::Floor, vec![quotient], self.since(start));
        operands.push(Operand::plain(floor));
        Ok(())
    }

    /// Passes `//` or `div`.
    fn eat_floor_division(&mut self) -> bool {
        let is_doubled = [self.peek().symbol, self.ahead(1).symbol] == [Symbol::Slash; 2]
            && self.ahead(1).gap == Gap::None;
        let len = if is_doubled { 2 } else { usize::from(self.at_word("div")) };
        let is_read = len > 0 && !self.is_first_edition() && self.vocabulary.variable_is_index;
        is_read.then(|| self.pass(len)).is_some()
    }

    fn at_implicit_factor(&self) -> bool {
        let Token { symbol, gap, span } = self.peek();
        let starts_factor = match symbol {
            // A term at the start of a line begins another equation, and so does `c =`.
            Symbol::Name(name) if self.vocabulary.sequence(name).is_some() => gap != Gap::Line,
            Symbol::Name(name) if self.local(name).is_some() => {
                gap != Gap::Line || self.ahead(1).symbol != Symbol::Equals
            }
            Symbol::Name(name) if self.knows(name) => true,
            Symbol::Name(name) => {
                gap != Gap::Line
                    && (self.is_call(0) || self.at_fold() || named_number(name, span).is_some())
            }
            Symbol::Open(Bracket::Round) => !self.at_trailing_modulus() && !self.at_remark(),
            Symbol::Unknown('⌊' | '⌈') => true,
            // `(n+1)2^n` is a product, but `(1-x)2` may be a square that lost its height.
            Symbol::Number(_) => {
                self.ahead(1).symbol == Symbol::Caret
                    && (gap == Gap::Space || !matches!(self.previous.symbol, Symbol::Number(_)))
            }
            _ => false,
        };
        starts_factor && !self.at_condition()
    }

    /// Refuses `1/2n`, `1/(1-x)(1+x)` and `3^2n`, which writers use in both senses.
    fn check_implicit_factor(&self, before: &[Operand]) -> Result<()> {
        let (next, last) = (self.peek(), &before[before.len() - 1]);
        let touches = next.gap == Gap::None;
        let is_spaced_fraction =
            !touches && before.iter().all(|operand| operand.expr.is_constant());
        if last.inverted && !is_spaced_fraction {
            return Err(last.expr.span.to(next.span).error(Syntax::AmbiguousDivisor));
        }
        // An expression that ends in a number and is more than that number ends in an exponent.
        let ends_in_exponent = matches!(self.previous.symbol, Symbol::Number(_))
            && last.expr.any(|part| {
                matches!(part.node, Node::Power { .. }) && part.span != self.previous.span
            });
        // `n^2 100^n` is a product, but `1 100^n` may have one number.
        if let (Symbol::Number(_), Symbol::Number(digits)) = (self.previous.symbol, next.symbol)
            && (digits.len() == 3 && !ends_in_exponent || digits.starts_with("00"))
        {
            return Err(self.unexpected("an operator"));
        }
        let index = self.vocabulary.variable.filter(|_| self.vocabulary.variable_is_index);
        if touches && index.map(Symbol::Name) == Some(next.symbol) && ends_in_exponent {
            return Err(last.expr.span.to(next.span).error(Syntax::AmbiguousExponent));
        }
        Ok(())
    }

    pub(crate) fn signed(&mut self) -> Result<Expr> {
        let (start, mut inverted) = (self.peek().span, false);
        while matches!(self.peek().symbol, Symbol::Plus | Symbol::Minus) {
            inverted ^= self.advance().symbol == Symbol::Minus;
        }
        let expr = self.power()?;
        Ok(match inverted {
            true => Expr::new(Node::Sum(vec![Operand { expr, inverted }]), self.since(start)),
            false => expr,
        })
    }

    fn power(&mut self) -> Result<Expr> {
        let start = self.peek().span;
        let base = self.atom()?;
        match self.peek().symbol {
            Symbol::Bang | Symbol::Caret => self.raised(base, start),
            _ => Ok(base),
        }
    }

    /// What follows the first `!`.
    fn factorial(&mut self, base: Expr, start: Span) -> Result<Expr> {
        let is_double = self.peek().gap == Gap::None && self.eat(Symbol::Bang);
        let span = self.since(start);
        match is_double {
            true => Combinatorial::DoubleFactorial.applied(&[base], &mut self.local_count, span),
            false => Ok(Expr::call(Function::Factorial, vec![base], span)),
        }
    }

    fn raised(&mut self, mut base: Expr, start: Span) -> Result<Expr> {
        if self.eat(Symbol::Bang) {
            base = self.factorial(base, start)?;
        }
        if !self.eat(Symbol::Caret) {
            return Ok(base);
        }
        self.points.excuse(base.span);
        let exponent = self.nested(1, |parser| match parser.peek().symbol {
            Symbol::Open(Bracket::Curly) => parser.bracketed(Bracket::Curly),
            _ => parser.signed(),
        });
        Ok(Expr::power(base, exponent?, self.since(start)))
    }
}
