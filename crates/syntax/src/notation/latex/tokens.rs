//! LaTeX's tokens. A group in braces and an environment are each one, with others inside.

use crate::cursor::{Gap, Scanner, prefix};
use crate::error::Syntax;
use crate::limits::MAX_NESTING;
use crate::{Fault, Result, Span};

pub(super) type Token<'t> = crate::cursor::Token<Symbol<'t>>;
pub(super) type Tokens<'t> = &'t [Token<'t>];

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

    pub(super) fn is_among(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text())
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
    tokens(&mut Scanner { text, ..Scanner::default() }, None, 0)
}

/// The tokens up to the mark that closes what was opened at some place, or else to the end.
fn tokens<'t>(
    scanner: &mut Scanner<'t>,
    closing: Option<(&str, Span)>,
    depth: usize,
) -> Result<Vec<Token<'t>>> {
    let inside = |scanner: &mut Scanner<'t>, closing, opening: Span| {
        let opening = opening.to(scanner.span(0));
        match depth {
            MAX_NESTING => Err(opening.error(Fault::Nesting)),
            _ => tokens(scanner, Some((closing, opening)), depth + 1),
        }
    };
    let (mut all, mut arguments) = (Vec::new(), 0_usize);
    while let Some(first) = after_comments(scanner) {
        let (symbol, len) = symbol(scanner.rest(), first, arguments > 0);
        let mut token = scanner.token(symbol, len);
        match token.text() {
            text if closing.is_some_and(|(end, _)| text == end) => return Ok(all),
            "{" => token.symbol = Symbol::Group(inside(scanner, "}", token.span)?),
            "\\begin" => {
                token.symbol =
                    Symbol::Environment(name(scanner), inside(scanner, "\\end", token.span)?);
                name(scanner);
            }
            _ => {}
        }
        token.span.end = scanner.position;
        let arity = ARITIES.iter().find(|(commands, _)| commands.contains(&token.text()));
        arguments = arity.map_or(arguments.saturating_sub(1), |&(_, arity)| arity);
        all.push(token);
    }
    closing.map_or(Ok(all), |(_, opening)| Err(opening.error(Syntax::Unclosed)))
}

/// Passes the `{name}` of an environment.
fn name<'t>(scanner: &mut Scanner<'t>) -> &'t str {
    after_comments(scanner);
    scanner.take(|c| c == '{');
    let name = scanner.take(|c| c.is_ascii_alphabetic() || c == '*');
    let len = scanner.rest().starts_with('}').into();
    scanner.token(name.trim_end_matches('*'), len).symbol
}

/// Passes white space and lines of comment. Within a line, `%` may be meant as a remainder.
fn after_comments(scanner: &mut Scanner<'_>) -> Option<char> {
    let is_first = scanner.position == 0;
    loop {
        match scanner.next_after(char::is_whitespace) {
            Some('%') if is_first || scanner.gap == Gap::Line => scanner.take(|c| c != '\n'),
            next => return next,
        };
    }
}

/// The symbol that `text` starts with, and its length in bytes.
fn symbol<'t>(text: &'t str, first: char, is_argument: bool) -> (Symbol<'t>, usize) {
    let run = |belongs: fn(&char) -> bool| 1 + prefix(&text[1..], |c| belongs(&c)).len();
    let (symbol, len): (fn(&'t str) -> Symbol<'t>, _) = match first {
        '\\' => (Symbol::Command, run(char::is_ascii_alphabetic).max(text.ceil_char_boundary(2))),
        'a'..='z' | 'A'..='Z' if is_argument => (Symbol::Letters, 1),
        'a'..='z' | 'A'..='Z' => (Symbol::Letters, run(char::is_ascii_alphabetic)),
        '0'..='9' => (Symbol::Digits, if is_argument { 1 } else { run(char::is_ascii_digit) }),
        _ => (Symbol::Mark, first.len_utf8()),
    };
    (symbol(&text[..len]), len)
}
