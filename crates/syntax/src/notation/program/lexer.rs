//! The words of a program, without its comments and prompts.

use super::language::{Custom, Dialect, Language, Style};
use super::tree::Operator;
use crate::error::{Result, Syntax};
use crate::notation::cases::Relation;
use crate::notation::error::Foreign;
use crate::span::Span;

const SHARED_OPERATORS: [(&str, Operator); 21] = [
    (";", Operator::End),
    ("||", Operator::Or),
    ("or", Operator::Or),
    ("&&", Operator::And),
    ("and", Operator::And),
    ("<=", Operator::Compare(Relation::AtMost)),
    ("≤", Operator::Compare(Relation::AtMost)),
    ("<", Operator::Compare(Relation::Less)),
    (">=", Operator::Compare(Relation::AtLeast)),
    ("≥", Operator::Compare(Relation::AtLeast)),
    (">", Operator::Compare(Relation::Greater)),
    ("+", Operator::Plus),
    ("-", Operator::Minus),
    ("−", Operator::Minus),
    ("**", Operator::Power),
    ("^", Operator::Power),
    ("*", Operator::Times),
    ("·", Operator::Times),
    ("×", Operator::Times),
    ("/", Operator::Divide),
    ("!", Operator::Factorial),
];

/// They start like an operator, and mean something else.
const FALSE_FRIENDS: [&str; 4] = ["!!", "!=", "++", "--"];
/// What a pattern may ask of an index, without leaving out a term that the rule gives.
const PATTERN_TESTS: [&str; 4] = ["Integer", "?IntegerQ", "?Positive", "?NonNegative"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol<'t> {
    Number(&'t str),
    Name(&'t str),
    Operator(Operator),
    /// A bracket, a comma, or anything else.
    Mark(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub(super) symbol: Symbol<'t>,
    pub(super) span: Span,
    /// Whether it is the first on its line, and outside all brackets.
    pub(super) starts_line: bool,
}

/// The tokens of `text`, the last of them [`Symbol::End`].
pub(super) fn tokenize<'t>(text: &'t str, language: Dialect) -> Result<Vec<Token<'t>>> {
    // Without `**`, a caret is the power of Sage or of `sympify`.
    let has_xor = language.has(Custom::Python) && text.contains("**");
    let (mut tokens, mut start, mut depth, mut is_first) = (Vec::new(), 0, 0_usize, true);
    while let Some(next) = text[start..].chars().next() {
        let rest = &text[start..];
        let prompts = if is_first && depth == 0 { language.prompts } else { &[] };
        if let Some(len) = skipped_len(rest, start, prompts.iter().chain(language.comments))? {
            start += len;
        } else if next.is_whitespace() || matches!(next, '\u{200b}' | '\u{feff}') {
            is_first |= next == '\n';
            start += next.len_utf8();
        } else if let Some(mark) = ignored_mark(rest, tokens.last(), is_first, &language)
            .filter(|&mark| mark != "}" || depth == 0)
        {
            start += mark.len();
        } else {
            let (symbol, len) = symbol(rest, next, &language);
            let span = Span { start, end: start + len };
            if has_xor && next == '^' {
                return Err(Foreign::Caret.at(span));
            }
            if len == 1 && FALSE_FRIENDS.iter().any(|mark| rest.starts_with(mark)) {
                return Err(Foreign::Unread.at(Span { start, end: start + 2 }));
            }
            tokens.push(Token { symbol, span, starts_line: is_first && depth == 0 });
            depth += usize::from(matches!(next, '(' | '[' | '{'));
            depth = depth.saturating_sub(matches!(next, ')' | ']' | '}').into());
            (start, is_first) = (span.end, false);
        }
    }
    let end = tokens.last().map_or(0, |token| token.span.end);
    tokens.push(Token { symbol: Symbol::End, span: Span { start: end, end }, starts_line: true });
    Ok(tokens)
}

fn ignored_mark(
    rest: &str,
    previous: Option<&Token<'_>>,
    is_first: bool,
    language: &Language,
) -> Option<&'static str> {
    let mark = *language.ignored.iter().find(|mark| rest.starts_with(**mark))?;
    match (language.style, mark, previous.map(|token| token.symbol)) {
        // After a value, it is a derivative.
        (
            Style::Plain,
            "'",
            Some(Symbol::Name(_) | Symbol::Number(_) | Symbol::Mark(')' | ']')),
        ) => None,
        // Around anything less than a definition, braces were meant as brackets.
        (_, "{", Some(Symbol::Operator(Operator::End | Operator::Assign))) => Some(mark),
        (_, "{", _) => is_first.then_some(mark),
        _ => Some(mark),
    }
}

/// The length of the comment or prompt that `rest`, which is at `start`, begins with.
fn skipped_len<'a>(
    rest: &str,
    start: usize,
    mut kinds: impl Iterator<Item = &'a (&'a str, &'a str)>,
) -> Result<Option<usize>> {
    let Some(&(opening, closing)) = kinds.find(|(opening, _)| rest.starts_with(opening)) else {
        return Ok(None);
    };
    match (rest[opening.len()..].find(closing), closing) {
        (len, "\n") => Ok(Some(len.map_or(rest.len(), |len| opening.len() + len))),
        (Some(len), _) => Ok(Some(opening.len() + len + closing.len())),
        (None, _) => Err(Span { start, end: start + opening.len() }.error(Syntax::Unclosed)),
    }
}

fn symbol<'t>(rest: &'t str, first: char, language: &Language) -> (Symbol<'t>, usize) {
    let mut operators = language.operators.iter().chain(&SHARED_OPERATORS);
    let has_patterns = language.style == Style::Brackets;
    if first.is_ascii_digit() {
        let len = number_len(rest, has_patterns);
        return (Symbol::Number(&rest[..len]), len);
    }
    let is_constant = language.constants.iter().any(|(name, _)| rest.starts_with(name));
    if first.is_alphabetic() || is_constant {
        let is_in_name =
            |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_' && !has_patterns;
        let mut after = rest[first.len_utf8()..].trim_start_matches(is_in_name);
        let name = &rest[..rest.len() - after.len()];
        if let Some(mut tests) = after.strip_prefix('_') {
            while let Some(test) = PATTERN_TESTS.iter().find(|test| tests.starts_with(**test)) {
                tests = &tests[test.len()..];
            }
            // Any other test stays, and is refused.
            if !tests.starts_with(char::is_alphanumeric) {
                after = tests;
            }
        }
        let operator = operators.find(|(word, _)| *word == name);
        let symbol =
            operator.map_or(Symbol::Name(name), |&(_, operator)| Symbol::Operator(operator));
        return (symbol, rest.len() - after.len());
    }
    match operators.find(|(spelling, _)| rest.starts_with(spelling)) {
        Some(&(spelling, operator)) => (Symbol::Operator(operator), spelling.len()),
        None => (Symbol::Mark(first), first.len_utf8()),
    }
}

/// The length of `12`, `2.5` or, unless a letter would multiply, `1e9` and `0xff`.
fn number_len(text: &str, letters_multiply: bool) -> usize {
    let digits_after = |start: usize, mark: &str, radix| {
        let Some(digits) = text[start..].strip_prefix(mark) else { return start };
        let after = digits.trim_start_matches(|c: char| c.is_digit(radix));
        if after.len() < digits.len() { text.len() - after.len() } else { start }
    };
    let mantissa = digits_after(digits_after(0, "", 10), ".", 10);
    match letters_multiply {
        true => mantissa,
        false => digits_after(mantissa, "e", 10).max(digits_after(0, "0x", 16)),
    }
}
