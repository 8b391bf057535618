//! What operators join: numbers, names, calls, lists, and the constructs that have keywords.

use super::language::{Form, Style};
use super::lexer::Symbol;
use super::parser::Parser;
use super::tree::{Kind, Operator, Tree};
use crate::error::Syntax;
use crate::{Result, Span};

/// They end an expression.
pub(super) const KEYWORDS: [&str; 7] = ["then", "elif", "elseif", "else", "fi", "end", "for"];

impl<'t> Parser<'_, 't> {
    pub(super) fn operand(&mut self) -> Result<Tree<'t>> {
        let mut tree = self.primary()?;
        while !self.peek().starts_line() && self.at_suffix(&tree) {
            tree = self.suffix(tree)?;
        }
        Ok(tree)
    }

    fn primary(&mut self) -> Result<Tree<'t>> {
        let (token, style) = (self.peek(), self.language.style);
        let kind = match token.symbol {
            Symbol::Name("if") if style == Style::Keywords && !self.at_call_of_if() => {
                return self.conditional();
            }
            Symbol::Name("proc") if style == Style::Keywords => return self.procedure(),
            Symbol::Mark('[') if style == Style::Brackets => return Err(self.unexpected("a name")),
            Symbol::Mark(bracket @ ('(' | '[' | '{')) => return self.bracketed(bracket),
            Symbol::Number(number) => Kind::Number(number),
            Symbol::Name(name) => Kind::Name(name),
            _ => return Err(self.unexpected("a number, a name or an opening bracket")),
        };
        self.advance();
        self.tree(kind, token.span)
    }

    /// Whether `if` is Maple's function, which has commas in its brackets.
    fn at_call_of_if(&self) -> bool {
        let mut depth = 0;
        let inside = (1..).map(|places| self.ahead(places).symbol).map_while(|symbol| {
            depth += i32::from(matches!(symbol, Symbol::Mark('(' | '[' | '{')));
            depth -= i32::from(matches!(symbol, Symbol::Mark(')' | ']' | '}')));
            (depth > 0 && symbol != Symbol::End).then_some((depth, symbol))
        });
        inside.into_iter().any(|found| found == (1, Symbol::Mark(',')))
    }

    fn bracketed(&mut self, bracket: char) -> Result<Tree<'t>> {
        let start = self.peek().span;
        let mut items = self.items()?;
        match (bracket, &items[..]) {
            ('(', [_]) | (_, [Tree { kind: Kind::Form(Form::Comprehension, _), .. }]) => {
                Ok(Tree { span: self.since(start), ..items.remove(0) })
            }
            _ => self.tree(Kind::List(items), start),
        }
    }

    /// The expressions in the brackets that come next, which commas part.
    fn items(&mut self) -> Result<Vec<Tree<'t>>> {
        let opening = self.advance();
        let closing = Symbol::Mark(match opening.symbol {
            Symbol::Mark('(') => ')',
            Symbol::Mark('[') => ']',
            _ => '}',
        });
        let mut items = Vec::new();
        while !self.eat(closing) {
            if self.peek().symbol == Symbol::End {
                return Err(opening.span.error(Syntax::Unclosed));
            }
            let item = self.expression()?;
            let is_comprehension =
                self.language.style == Style::Methods && self.eat(Symbol::Name("for"));
            items.push(if is_comprehension { self.comprehension(item)? } else { item });
            if ![closing, Symbol::End].contains(&self.peek().symbol) {
                self.expect(Symbol::Mark(','), "an operator, a comma or the closing bracket")?;
            }
        }
        Ok(items)
    }

    /// The rest of `… for n in range(9)`.
    fn comprehension(&mut self, body: Tree<'t>) -> Result<Tree<'t>> {
        let start = body.span;
        let variable = self.binding(Operator::SIGN)?;
        self.expect(Symbol::Name("in"), "`in`")?;
        let parts = vec![body, variable, self.expression()?];
        self.tree(Kind::Form(Form::Comprehension, parts), start)
    }

    fn at_suffix(&self, tree: &Tree<'_>) -> bool {
        match (self.peek().symbol, self.language.style) {
            (Symbol::Mark('['), _) => true,
            (Symbol::Mark('('), Style::Brackets) => false,
            (Symbol::Mark('('), _) => called(tree).is_some(),
            (Symbol::Mark('.'), Style::Methods) => self.ahead(2).symbol == Symbol::Mark('('),
            _ => false,
        }
    }

    fn suffix(&mut self, tree: Tree<'t>) -> Result<Tree<'t>> {
        let (start, style) = (tree.span, self.language.style);
        let kind = match (self.peek().symbol, tree.name()) {
            (Symbol::Mark('.'), _) => return self.method(tree, start),
            (Symbol::Mark('['), _)
                if self.ahead(1).symbol == Symbol::Mark('[') && style == Style::Brackets =>
            {
                self.advance();
                let parts = [tree].into_iter().chain(self.items()?).collect();
                self.expect(Symbol::Mark(']'), "the closing bracket")?;
                Kind::Form(Form::Part, parts)
            }
            (_, Some(name)) => Kind::Call(name, self.items()?),
            (Symbol::Mark('('), _) if let Some(name) = called(&tree) => {
                Kind::Call(name, self.items()?)
            }
            _ if matches!(style, Style::Plain | Style::Keywords) => {
                Kind::Form(Form::Part, [tree].into_iter().chain(self.items()?).collect())
            }
            _ => return Err(self.unexpected("an operator")),
        };
        self.tree(kind, start)
    }

    /// `f.series(x)` is `series(f, x)`.
    fn method(&mut self, receiver: Tree<'t>, start: Span) -> Result<Tree<'t>> {
        self.advance();
        let Symbol::Name(name) = self.peek().symbol else { return Err(self.unexpected("a name")) };
        self.advance();
        let arguments = [receiver].into_iter().chain(self.items()?).collect();
        self.tree(Kind::Call(name, arguments), start)
    }

    /// `if … then … elif … then … else … fi`. Maxima has no closing word.
    fn conditional(&mut self) -> Result<Tree<'t>> {
        let (start, mut parts) = (self.advance().span, Vec::new());
        loop {
            parts.push(self.expression()?);
            self.expect(Symbol::Name("then"), "`then`")?;
            parts.push(self.branch()?);
            if !self.eat(Symbol::Name("elif")) && !self.eat(Symbol::Name("elseif")) {
                break;
            }
        }
        if self.eat(Symbol::Name("else")) {
            parts.push(self.branch()?);
        }
        if !self.eat(Symbol::Name("fi")) && self.ahead(1).symbol == Symbol::Name("if") {
            let _ = self.eat(Symbol::Name("end")) && self.eat(Symbol::Name("if"));
        }
        self.tree(Kind::Form(Form::If, parts), start)
    }

    /// The one expression of a branch or a procedure.
    fn branch(&mut self) -> Result<Tree<'t>> {
        self.eat(Symbol::Name("return"));
        let value = self.expression()?;
        if matches!(self.ahead(1).symbol, Symbol::Name(word) if KEYWORDS.contains(&word)) {
            self.eat(Symbol::Operator(Operator::End));
        }
        Ok(value)
    }

    /// `proc(n) option remember; … end proc` is `n -> …`.
    fn procedure(&mut self) -> Result<Tree<'t>> {
        let start = self.advance().span;
        self.expect(Symbol::Mark('('), "the parameter in brackets")?;
        let parameter = self.expression()?;
        self.expect(Symbol::Mark(')'), "the closing bracket")?;
        self.eat(Symbol::Operator(Operator::End));
        if self.eat(Symbol::Name("option")) || self.eat(Symbol::Name("options")) {
            self.expect(Symbol::Name("remember"), "`remember`")?;
            self.eat(Symbol::Operator(Operator::End));
        }
        let body = self.branch()?;
        self.expect(Symbol::Name("end"), "the `end` of a procedure of one expression")?;
        self.eat(Symbol::Name("proc"));
        self.tree(Kind::Binary(Operator::Arrow, Box::new([parameter, body])), start)
    }
}

/// The function that round brackets after the tree would call: `f`, or Maple's `combinat[f]`.
fn called<'t>(tree: &Tree<'t>) -> Option<&'t str> {
    match tree.term() {
        Some(("combinat" | "gfun", function)) => function.name(),
        _ => tree.name(),
    }
}
