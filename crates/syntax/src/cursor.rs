//! What the lexers and parsers share: a place among characters, and a place among tokens.

use crate::Span;

/// The white space before a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    #[default]
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<S> {
    pub(crate) symbol: S,
    pub(crate) span: Span,
    pub(crate) gap: Gap,
}

/// A lexer's place in its text.
#[derive(Default)]
pub(crate) struct Scanner<'t> {
    pub(crate) text: &'t str,
    pub(crate) position: usize,
    /// The widest white space since the last token.
    pub(crate) gap: Gap,
}

impl<'t> Scanner<'t> {
    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    /// The place of the next bytes.
    pub(crate) fn span(&self, len: usize) -> Span {
        Span { start: self.position, end: self.position + len }
    }

    /// Passes the characters that belong, and returns them.
    pub(crate) fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let taken = prefix(self.rest(), belongs);
        self.position += taken.len();
        taken
    }

    /// Passes white space, and returns the character after it.
    pub(crate) fn next_after(&mut self, is_blank: fn(char) -> bool) -> Option<char> {
        let gap = |c| if c == '\n' { Gap::Line } else { Gap::Space };
        self.gap = self.take(is_blank).chars().map(gap).fold(self.gap, Gap::max);
        self.rest().chars().next()
    }

    /// Passes the next bytes as a token.
    pub(crate) fn token<S>(&mut self, symbol: S, len: usize) -> Token<S> {
        let token = Token { symbol, span: self.span(len), gap: std::mem::take(&mut self.gap) };
        self.position += len;
        token
    }
}

/// White space, a zero-width space or a byte-order mark.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

pub(crate) fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// A parser's place among tokens, the last of which stands for the end of the text.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'t, S> {
    /// Never empty: the end stays.
    pub(crate) rest: &'t [Token<S>],
    pub(crate) previous: Token<S>,
}

impl<'t, S: Copy + PartialEq> Cursor<'t, S> {
    pub(crate) fn new(tokens: &'t [Token<S>]) -> Self {
        Self { rest: tokens, previous: tokens[0] }
    }

    /// The token so many places ahead, or the end.
    pub(crate) fn ahead(&self, places: usize) -> Token<S> {
        self.rest[places.min(self.rest.len() - 1)]
    }

    pub(crate) fn peek(&self) -> Token<S> {
        self.rest[0]
    }

    /// Passes one token or more, and returns the last.
    pub(crate) fn pass(&mut self, count: usize) -> Token<S> {
        self.previous = self.ahead(count - 1);
        self.rest = &self.rest[count.min(self.rest.len() - 1)..];
        self.previous
    }

    pub(crate) fn advance(&mut self) -> Token<S> {
        self.pass(1)
    }

    /// Passes the next token if it is `symbol`.
    pub(crate) fn eat(&mut self, symbol: S) -> bool {
        (self.peek().symbol == symbol).then(|| self.advance()).is_some()
    }

    /// From `start` to the last token passed.
    pub(crate) fn since(&self, start: Span) -> Span {
        start.to(self.previous.span)
    }
}
