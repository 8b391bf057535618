//! Statements and operators, by precedence climbing.

use super::language::{Custom, Dialect, Form, Style};
use super::lexer::{Symbol, Token, tokenize};
use super::tree::{Kind, Operand, Operator, Tree};
use crate::cursor::Cursor;
use crate::limits::MAX_NESTING;
use crate::notation::error::Foreign;
use crate::{Fault, Result, Span, TextError};

/// The statements of a program, without those that only declare.
pub(crate) fn parse<'t>(text: &'t str, language: Dialect) -> Result<Vec<Tree<'t>>> {
    let tokens = tokenize(text, language)?;
    let mut parser = Parser { cursor: Cursor::new(&tokens), language, depth: 0 };
    let mut statements = Vec::new();
    loop {
        while parser.eat_separator() {}
        if parser.peek().symbol == Symbol::End {
            return Ok(statements);
        }
        if !parser.skip_declaration() {
            statements.push(parser.expression()?);
            if !parser.eat_separator() && !parser.peek().starts_line() {
                return Err(parser.unexpected("an operator or the end of the statement"));
            }
        }
    }
}

pub(super) struct Parser<'s, 't> {
    cursor: Cursor<'s, Symbol<'t>>,
    pub(super) language: Dialect,
    depth: usize,
}

impl<'t> Parser<'_, 't> {
    pub(super) fn expect(&mut self, symbol: Symbol<'t>, expected: &'static str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    pub(super) fn unexpected(&self, expected: &'static str) -> TextError {
        Foreign::Expected { language: self.language.name, expected }.at(self.peek().span)
    }

    /// The tree that reaches from `start` to the last token passed.
    pub(super) fn tree(&self, kind: Kind<'t>, start: Span) -> Result<Tree<'t>> {
        Tree::new(kind, self.since(start))
    }

    fn eat_separator(&mut self) -> bool {
        self.eat(Symbol::Operator(Operator::End))
            || self.eat(Symbol::Mark(','))
            || self.ahead(1).starts_line() && self.eat(Symbol::Mark('.'))
    }

    /// Passes `import …` or `a, b = symbols(…)`.
    fn skip_declaration(&mut self) -> bool {
        let is_declaring = |token: Token| matches!(token.symbol, Symbol::Name(name) if self.language.declarations.contains(&name));
        let is_target =
            |token: &&Token| matches!(token.symbol, Symbol::Name(_) | Symbol::Mark(','));
        let targets = self.rest.iter().take(MAX_NESTING).take_while(is_target).count();
        let assigns = self.ahead(targets).symbol == Symbol::Operator(Operator::Assign);
        if !(is_declaring(self.peek()) || assigns && is_declaring(self.ahead(targets + 1))) {
            return false;
        }
        while self.advance().symbol != Symbol::Operator(Operator::End) && !self.peek().starts_line()
        {
        }
        true
    }

    pub(super) fn expression(&mut self) -> Result<Tree<'t>> {
        self.binding(Operator::Assign.precedence())
    }

    /// An expression whose operators have at least this precedence.
    pub(super) fn binding(&mut self, least: u8) -> Result<Tree<'t>> {
        if self.depth == MAX_NESTING {
            return Err(self.peek().span.error(Fault::Nesting));
        }
        self.depth += 1;
        let mut left = self.signed()?;
        while let Some(operator) =
            self.operator().filter(|&operator| self.precedence(operator) >= least)
        {
            left = self.operation(left, operator)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn precedence(&self, operator: Operator) -> u8 {
        match operator {
            Operator::And if self.language.has(Custom::TruthValues) => Operator::Or.precedence(),
            _ => operator.precedence(),
        }
    }

    fn signed(&mut self) -> Result<Tree<'t>> {
        let Token {
            symbol: Symbol::Operator(sign @ (Operator::Plus | Operator::Minus)), span, ..
        } = self.peek()
        else {
            return self.operand();
        };
        self.advance();
        let tree = self.binding(Operator::SIGN)?;
        self.tree(Kind::Sum(vec![Operand { tree, is_inverted: sign == Operator::Minus }]), span)
    }

    /// The operator that comes next, which may be a product without a sign.
    fn operator(&self) -> Option<Operator> {
        let next = self.peek();
        let multiplies = match (self.language.style, next.symbol) {
            (_, Symbol::Operator(operator)) => return Some(operator),
            (Style::Brackets, Symbol::Number(_) | Symbol::Name(_) | Symbol::Mark('(')) => true,
            (_, Symbol::Name(name)) if super::operands::KEYWORDS.contains(&name) => false,
            // No program takes `2f(n)`, but people type it.
            (_, Symbol::Name(_) | Symbol::Mark('(')) => {
                matches!(self.previous.symbol, Symbol::Number(_))
            }
            _ => false,
        };
        (multiplies && !next.starts_line()).then_some(Operator::Times)
    }

    fn operation(&mut self, left: Tree<'t>, operator: Operator) -> Result<Tree<'t>> {
        let start = left.span;
        let kind = match operator {
            Operator::Plus | Operator::Minus => {
                Kind::Sum(self.chain(left, [Operator::Plus, Operator::Minus])?)
            }
            Operator::Times | Operator::Divide => {
                Kind::Product(self.chain(left, [Operator::Times, Operator::Divide])?)
            }
            Operator::Factorial | Operator::DoubleFactorial => {
                self.advance();
                let name = if operator == Operator::Factorial { "factorial" } else { "factorial2" };
                Kind::Form(Form::Function(name), vec![left])
            }
            _ => {
                self.advance();
                let least = self.precedence(operator) + u8::from(!operator.groups_to_the_right());
                let right = self.binding(least)?;
                match (operator, left.name(), right.name()) {
                    (Operator::Apply, Some(function), _) => Kind::Call(function, vec![right]),
                    (Operator::Afterwards, _, Some(function)) => Kind::Call(function, vec![left]),
                    (Operator::Map, ..) => Kind::Form(Form::Map, vec![left, right]),
                    _ => Kind::Binary(operator, Box::new([left, right])),
                }
            }
        };
        self.tree(kind, start)
    }

    /// The operands that an operator and its inverse join.
    fn chain(&mut self, first: Tree<'t>, operators: [Operator; 2]) -> Result<Vec<Operand<'t>>> {
        let mut operands = vec![Operand { tree: first, is_inverted: false }];
        while let Some(operator) = self.operator().filter(|operator| operators.contains(operator)) {
            // After a divisor or an exponent, writers differ on where a factor without a sign belongs.
            let is_doubtful =
                |last: &Operand| last.is_inverted || last.tree.height > 0 && !is_signed(&last.tree);
            if !self.eat(Symbol::Operator(operator))
                && self.language.style != Style::Brackets
                && operands.last().is_some_and(is_doubtful)
            {
                return Err(self.unexpected("an operator"));
            }
            let tree = self.binding(operator.precedence() + 1)?;
            operands.push(Operand { tree, is_inverted: operator == operators[1] });
        }
        Ok(operands)
    }
}

/// Whether it is a number with a sign.
fn is_signed(tree: &Tree<'_>) -> bool {
    tree.height == 1 && matches!(&tree.kind, Kind::Sum(operands) if operands.len() == 1)
}

impl<'s, 't> std::ops::Deref for Parser<'s, 't> {
    type Target = Cursor<'s, Symbol<'t>>;

    fn deref(&self) -> &Self::Target {
        &self.cursor
    }
}

impl std::ops::DerefMut for Parser<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}
