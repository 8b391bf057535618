//! LaTeX's tokens. A group in braces and an environment are each one, with others inside.

use crate::error::{Fault, Result, Syntax};
use crate::limits::MAX_NESTING;
use crate::span::Span;

#[derive(Debug)]
pub(super) struct Token<'t> {
    pub(super) symbol: Symbol<'t>,
    pub(super) span: Span,
    /// The white space before it: nothing, a space or a line end.
    pub(super) gap: &'static str,
}

#[derive(Debug)]
pub(super) enum Symbol<'t> {
    /// With its backslash.
    Command(&'t str),
    /// A run of letters. One character after `^` or `_` is a run by itself.
    Letters(&'t str),
    Digits(&'t str),
    Mark(&'t str),
    Group(Vec<Token<'t>>),
    Environment(&'t str, Vec<Token<'t>>),
}

impl<'t> Token<'t> {
    /// How it is written, unless it has others inside.
    pub(super) fn text(&self) -> &'t str {
        match self.symbol {
            Symbol::Command(text)
            | Symbol::Letters(text)
            | Symbol::Digits(text)
            | Symbol::Mark(text) => text,
            Symbol::Group(_) | Symbol::Environment(..) => "",
        }
    }

    /// The tokens that it stands for as an argument.
    pub(super) fn content(&self) -> &[Self] {
        if let Symbol::Group(tokens) = &self.symbol { tokens } else { std::slice::from_ref(self) }
    }

    /// The letter that it is, or that its braces hold.
    pub(super) fn letter(&self) -> Option<&'t str> {
        match self.content() {
            [Token { symbol: Symbol::Letters(letter), .. }] if letter.len() == 1 => Some(letter),
            _ => None,
        }
    }

    pub(super) fn is_digits(&self) -> bool {
        matches!(self.content(), [Token { symbol: Symbol::Digits(_), .. }])
    }
}

/// Commands that take one character for each argument that has no braces, as in `\frac12`.
const ARITIES: [(&[&str], usize); 2] = [
    (&["\\frac", "\\dfrac", "\\tfrac", "\\cfrac", "\\binom", "\\dbinom", "\\tbinom"], 2),
    (&["^", "_", "\\sqrt", "\\mathbb"], 1),
];

pub(super) fn tokenize(text: &str) -> Result<Vec<Token<'_>>> {
    Lexer { text, position: 0 }.until(None, 0)
}

struct Lexer<'t> {
    text: &'t str,
    position: usize,
}

impl<'t> Lexer<'t> {
    /// The tokens up to the mark that closes what was opened at some place, or else to the end.
    fn until(&mut self, closing: Option<(&str, Span)>, depth: usize) -> Result<Vec<Token<'t>>> {
        let (mut tokens, mut arguments) = (Vec::new(), 0_usize);
        loop {
            let (gap, start) = (self.gap(), self.position);
            let symbol = match (self.symbol(arguments > 0), closing) {
                (None, None) => return Ok(tokens),
                (None, Some((_, opening))) => return Err(opening.error(Syntax::Unclosed)),
                (Some(Symbol::Mark(mark) | Symbol::Command(mark)), Some((end, _)))
                    if mark == end =>
                {
                    return Ok(tokens);
                }
                (Some(Symbol::Mark("{")), _) => Symbol::Group(self.inside("}", start, depth)?),
                (Some(Symbol::Command("\\begin")), _) => {
                    let name = self.name();
                    let inside = self.inside("\\end", start, depth)?;
                    self.name();
                    Symbol::Environment(name, inside)
                }
                (Some(symbol), _) => symbol,
            };
            let token = Token { symbol, span: Span { start, end: self.position }, gap };
            let arity = ARITIES.iter().find(|(commands, _)| commands.contains(&token.text()));
            arguments = arity.map_or(arguments.saturating_sub(1), |&(_, arity)| arity);
            tokens.push(token);
        }
    }

    fn inside(&mut self, closing: &str, start: usize, depth: usize) -> Result<Vec<Token<'t>>> {
        let opening = Span { start, end: self.position };
        if depth == MAX_NESTING {
            return Err(opening.error(Fault::Nesting));
        }
        self.until(Some((closing, opening)), depth + 1)
    }

    /// Passes the `{name}` of an environment.
    fn name(&mut self) -> &'t str {
        self.gap();
        self.take(|c| c == '{');
        let name = self.take(|c| c.is_ascii_alphabetic() || c == '*');
        self.position += usize::from(self.text[self.position..].starts_with('}'));
        name.trim_end_matches('*')
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let rest = &self.text[self.position..];
        let len = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        self.position += len;
        &rest[..len]
    }

    /// Passes white space and lines of comment. Within a line, `%` may be meant as a remainder.
    fn gap(&mut self) -> &'static str {
        let start = self.position;
        loop {
            let starts_line = self.take(char::is_whitespace).contains('\n') || start == 0;
            if !(starts_line && self.text[self.position..].starts_with('%')) {
                let passed = &self.text[start..self.position];
                return if passed.contains('\n') {
                    "\n"
                } else if passed.is_empty() {
                    ""
                } else {
                    " "
                };
            }
            self.take(|c| c != '\n');
        }
    }

    fn symbol(&mut self, is_argument: bool) -> Option<Symbol<'t>> {
        let start = self.position;
        let first = self.text[start..].chars().next()?;
        self.position += first.len_utf8();
        let symbol = match first {
            '\\' => {
                if self.take(|c| c.is_ascii_alphabetic()).is_empty() {
                    self.position = self.text.ceil_char_boundary(self.position + 1);
                }
                Symbol::Command
            }
            'a'..='z' | 'A'..='Z' => {
                self.take(|c| !is_argument && c.is_ascii_alphabetic());
                Symbol::Letters
            }
            '0'..='9' => {
                self.take(|c| !is_argument && c.is_ascii_digit());
                Symbol::Digits
            }
            _ => Symbol::Mark,
        };
        Some(symbol(&self.text[start..self.position]))
    }
}
