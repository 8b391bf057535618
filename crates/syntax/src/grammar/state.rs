//! The parser's place among the tokens, and what it has learnt from those behind it.

use super::literal::Points;
use super::token::{Bracket, Symbol, Token};
use super::vocabulary::{Vocabulary, quoted};
use crate::cursor::Cursor;
use crate::cursor::Gap;
use crate::error::Syntax;
use crate::limits::MAX_NESTING;
use crate::{Edition, Fault, Result, Span, TextError};

pub(crate) struct Parser<'t> {
    tokens: &'t [Token<'t>],
    pub(crate) cursor: Cursor<'t, Symbol<'t>>,
    pub(crate) vocabulary: Vocabulary<'t>,
    /// The local names in scope, the innermost last, each with its number.
    pub(crate) scope: Vec<(&'t str, usize)>,
    pub(crate) local_count: usize,
    /// Exponents, calls and sums over ranges now open. The tokens bound only brackets.
    pub(crate) height: usize,
    /// Whether the text puts a varying subscript in brackets anywhere.
    pub(crate) brackets_subscripts: bool,
    /// The first `a_n-1`. Only a writer who brackets other subscripts surely means a(n) − 1.
    pub(crate) doubtful_subscript: Option<Span>,
    pub(crate) points: Points<'t>,
}

impl<'t> Parser<'t> {
    pub(crate) fn new(tokens: &'t [Token<'t>], vocabulary: Vocabulary<'t>) -> Self {
        Self {
            tokens,
            cursor: Cursor::new(tokens),
            vocabulary,
            scope: Vec::new(),
            local_count: 0,
            height: 0,
            brackets_subscripts: false,
            doubtful_subscript: None,
            points: Points::default(),
        }
    }

    /// Passes the words and punctuation marks of `phrase`, which spaces part, if all come next.
    pub(crate) fn eat_phrase(&mut self, phrase: &str) -> bool {
        let found = phrase.split(' ').enumerate().all(|(i, word)| match self.ahead(i).symbol {
            Symbol::Punctuation(mark) => word.starts_with(mark),
            Symbol::Minus => word == "-",
            _ => self.ahead(i).is_word(word),
        });
        found.then(|| self.pass(phrase.split(' ').count())).is_some()
    }

    /// The error for a next token that is not `expected`.
    pub(crate) fn unexpected(&self, expected: &'static str) -> TextError {
        if let Some(error) = self.grouped_digits() {
            return error;
        }
        self.peek().span.error(match self.peek().symbol {
            Symbol::Name(name) if !self.knows(name) => self.vocabulary.unknown(name),
            Symbol::Unknown(character) => Syntax::UnknownCharacter(character),
            Symbol::Ellipsis | Symbol::Range => Syntax::Ellipsis,
            _ => Syntax::Expected(expected),
        })
    }

    /// The error for `998,244,353` or `1 000`, if the parser has stopped inside or after such a number.
    fn grouped_digits(&self) -> Option<TextError> {
        let digits = |token: &Token<'t>| match token.symbol {
            Symbol::Number(literal) => Some(literal),
            _ => None,
        };
        let is_group = |token: &Token<'t>| {
            digits(token).is_some_and(|d| matches!(d.split('.').next().map(str::len), Some(2 | 3)))
        };
        // The number of tokens in a mark and the group after it.
        let group_at = |place: usize| match &self.tokens[place..] {
            [mark, group, ..]
                if is_group(group) && (mark.gap, group.gap) == (Gap::None, Gap::None) =>
            {
                matches!(mark.symbol, Symbol::Punctuation(',' | '.') | Symbol::Unknown('\'' | '’'))
                    .then_some(2)
            }
            [group, ..] => (is_group(group) && group.gap == Gap::Space).then_some(1),
            [] => None,
        };
        let next = self.tokens.len() - self.rest.len();
        let starts =
            |&place: &usize| digits(&self.tokens[place]).and(group_at(place + 1)).is_some();
        let first =
            [next.checked_sub(3), next.checked_sub(1)].into_iter().flatten().find(starts)?;
        let end = std::iter::successors(Some(first + 1), |&place| Some(place + group_at(place)?));
        let number = &self.tokens[first..end.last()?];
        let last = number.last()?;
        let marks = match number[1].symbol {
            Symbol::Punctuation(',') => "commas",
            Symbol::Punctuation(_) => "points",
            Symbol::Number(_) => "spaces",
            _ => "apostrophes",
        };
        let mut plain: String = number.iter().filter_map(digits).collect();
        plain.retain(|c| c != '.' || marks != "points");
        // Only the earlier groups of Indian numbers have two digits.
        (digits(last)?.len() > 2).then(|| {
            number[0].span.to(last.span).error(Syntax::Grouped { marks, plain: quoted(&plain) })
        })
    }

    /// Checks that the text is used up and left no doubt.
    pub(crate) fn finish(&self) -> Result<()> {
        if self.peek().symbol != Symbol::End {
            return Err(self.unexpected("an operator or the end of the text"));
        }
        match self.doubtful_subscript {
            Some(span) if !self.brackets_subscripts => Err(span.error(Syntax::AmbiguousSubscript)),
            _ if self.vocabulary.doubts_points => self.points.check(),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_first_edition(&self) -> bool {
        self.vocabulary.edition == Edition::First
    }

    /// Whether something like `n > 1`, `1 < n` or `(for n > 1)` comes next.
    pub(crate) fn at_condition(&self) -> bool {
        let bracket = usize::from(self.peek().symbol == Symbol::Open(Bracket::Round));
        let start = bracket + usize::from(self.ahead(bracket).is_word("for"));
        let start = start + usize::from(self.ahead(start).symbol == Symbol::Minus);
        self.vocabulary.variable_is_index
            && matches!(self.ahead(start + 1).symbol, Symbol::Compare(_))
    }

    /// Passes the next token, which must be `symbol`.
    pub(crate) fn expect(&mut self, symbol: Symbol<'t>, expected: &'static str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Passes the partner of the bracket at `open`.
    pub(crate) fn close(&mut self, bracket: Bracket, open: Span) -> Result<()> {
        if self.peek().symbol == Symbol::End {
            return Err(open.error(Syntax::Unclosed));
        }
        self.expect(Symbol::Close(bracket), "an operator or the matching bracket")
    }

    /// What `parse` gives, inside a construct that counts as so many levels of nesting.
    pub(crate) fn nested<T>(
        &mut self,
        levels: usize,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.height + levels > MAX_NESTING {
            return Err(self.previous.span.error(Fault::Nesting));
        }
        self.height += levels;
        let parsed = parse(self);
        self.height -= levels;
        parsed
    }

    /// Brings a local name into scope, and returns its number.
    pub(crate) fn declare(&mut self, name: &'t str) -> usize {
        self.scope.push((name, self.local_count));
        self.local_count += 1;
        self.local_count - 1
    }

    pub(crate) fn local(&self, name: &str) -> Option<usize> {
        self.scope.iter().rfind(|(known, _)| *known == name).map(|&(_, local)| local)
    }

    /// Whether the text or the reader gives the name a meaning.
    pub(crate) fn knows(&self, name: &str) -> bool {
        let Self { vocabulary, .. } = self;
        self.local(name).or(vocabulary.sequence(name)).is_some() || vocabulary.leaf(name).is_some()
    }
}

impl<'t> std::ops::Deref for Parser<'t> {
    type Target = Cursor<'t, Symbol<'t>>;

    fn deref(&self) -> &Self::Target {
        &self.cursor
    }
}

impl std::ops::DerefMut for Parser<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}
