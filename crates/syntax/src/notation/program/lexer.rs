//! The words of a program, without its comments and prompts.

use super::language::{Custom, Dialect, Language, Style};
use super::tree::Operator;
use crate::cursor::{Gap, Scanner, is_blank};
use crate::error::Syntax;
use crate::notation::error::Foreign;
use crate::{Relation, Result};

const SHARED_OPERATORS: [(&str, Operator); 15] = [
    (";", Operator::End),
    ("||", Operator::Or),
    ("or", Operator::Or),
    ("&&", Operator::And),
    ("and", Operator::And),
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

pub(super) type Token<'t> = crate::cursor::Token<Symbol<'t>>;

impl Token<'_> {
    /// Whether it is the first on its line, and outside all brackets.
    pub(super) fn starts_line(&self) -> bool {
        self.gap == Gap::Line
    }
}

/// The tokens of `text`, the last of them [`Symbol::End`].
pub(super) fn tokenize<'t>(text: &'t str, language: Dialect) -> Result<Vec<Token<'t>>> {
    // Without `**`, a caret is the power of Sage or of `sympify`.
    let has_xor = language.has(Custom::Python) && text.contains("**");
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    let mut scanner = Scanner { text, position: 0, gap: Gap::Line };
    while let Some(next) = scanner.next_after(is_blank) {
        let (rest, is_first) = (scanner.rest(), scanner.gap == Gap::Line);
        let prompts = if is_first && depth == 0 { language.prompts } else { &[] };
        let mut skipped = prompts.iter().chain(language.comments);
        if let Some(&(opening, closing)) = skipped.find(|(opening, _)| rest.starts_with(opening)) {
            scanner.position += match (rest[opening.len()..].find(closing), closing) {
                (len, "\n") => len.map_or(rest.len(), |len| opening.len() + len),
                (Some(len), _) => opening.len() + len + closing.len(),
                (None, _) => return Err(scanner.span(opening.len()).error(Syntax::Unclosed)),
            };
        } else if let Some(mark) = ignored_mark(rest, tokens.last(), is_first, &language)
            .filter(|&mark| mark != "}" || depth == 0)
        {
            scanner.position += mark.len();
        } else {
            let (symbol, len) = symbol(rest, next, &language);
            if has_xor && next == '^' {
                return Err(Foreign::Caret.at(scanner.span(len)));
            }
            if len == 1 && FALSE_FRIENDS.iter().any(|mark| rest.starts_with(mark)) {
                return Err(Foreign::Unread.at(scanner.span(2)));
            }
            scanner.gap = scanner.gap.min(if depth == 0 { Gap::Line } else { Gap::Space });
            tokens.push(scanner.token(symbol, len));
            depth += usize::from(matches!(next, '(' | '[' | '{'));
            depth = depth.saturating_sub(matches!(next, ')' | ']' | '}').into());
        }
    }
    (scanner.position, scanner.gap) = (tokens.last().map_or(0, |token| token.span.end), Gap::Line);
    tokens.push(scanner.token(Symbol::End, 0));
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
        None if let Some((relation, len)) = Relation::starting(rest) => {
            (Symbol::Operator(Operator::Compare(relation)), len)
        }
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
