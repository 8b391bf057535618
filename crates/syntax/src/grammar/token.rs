//! The words of a text. Each symbol has one token, however it was typed or pasted.

use std::cell::OnceCell;

use super::literal::radix_digits;
use crate::cursor::{Gap, Scanner, is_blank, prefix};
use crate::limits::MAX_NESTING;
use crate::{Edition, Fault, Relation, Result};

/// Raised and lowered characters, in the order of [`SCRIPT_MEANINGS`].
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵐⁱʲ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₙₖₘᵢⱼ";
const SCRIPT_MEANINGS: &str = "0123456789+-nkmij";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol<'t> {
    Number(&'t str),
    Name(&'t str),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Underscore,
    Bang,
    Percent,
    /// `<<`.
    Shift,
    /// `..`.
    Range,
    Open(Bracket),
    Close(Bracket),
    Equals,
    Compare(Relation),
    /// One of `,;:.`.
    Punctuation(char),
    Ellipsis,
    Unknown(char),
    End,
}

pub(crate) type Token<'t> = crate::cursor::Token<Symbol<'t>>;

impl<'t> Token<'t> {
    pub(crate) fn name(&self) -> Option<&'t str> {
        if let Symbol::Name(name) = self.symbol { Some(name) } else { None }
    }

    pub(crate) fn is_among(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.is_word(word))
    }

    /// Whether it is this word, in either case.
    pub(crate) fn is_word(&self, word: &str) -> bool {
        matches!(self.symbol, Symbol::Name(name) if name.eq_ignore_ascii_case(word))
    }
}

/// The tokens of `text`, the last of them [`Symbol::End`]. The only error is deep nesting: the
/// parser reports all others, so that the first fault in the text is the one named.
pub(crate) fn tokenize(text: &str, edition: Edition) -> Result<Vec<Token<'_>>> {
    let (scanner, has_radix_name) = (Scanner { text, ..Scanner::default() }, OnceCell::new());
    let mut lexer = Lexer { scanner, edition, has_radix_name, depth: 0, tokens: Vec::new() };
    while let Some(first) = lexer.scanner.next_after(is_blank) {
        let rest = lexer.scanner.rest();
        if script_meaning(SUPERSCRIPTS, first).is_some() {
            lexer.script(SUPERSCRIPTS, Symbol::Caret)?;
        } else if script_meaning(SUBSCRIPTS, first).is_some() {
            lexer.script(SUBSCRIPTS, Symbol::Underscore)?;
        } else if let len @ 1.. = lexer.number_len() {
            lexer.push(Symbol::Number(&rest[..len]), len)?;
        } else {
            let (symbol, len) = symbol_at(rest, first);
            lexer.push(symbol, len)?;
        }
    }
    lexer.push(Symbol::End, 0)?;
    Ok(lexer.tokens)
}

/// Each token with the number of brackets around it. A bracket does not count itself.
pub(crate) fn with_depths<'s, 't>(
    tokens: &'s [Token<'t>],
) -> impl Iterator<Item = (usize, &'s Token<'t>)> {
    tokens.iter().scan(0_usize, |depth, token| {
        *depth = depth.saturating_sub(matches!(token.symbol, Symbol::Close(_)).into());
        let around = *depth;
        *depth += usize::from(matches!(token.symbol, Symbol::Open(_)));
        Some((around, token))
    })
}

/// Whether the tokens start with brackets that hold a comma of their own.
pub(crate) fn has_comma(tokens: &[Token<'_>]) -> bool {
    let mut inside = with_depths(tokens).skip(1).take_while(|(depth, _)| *depth > 0);
    inside.any(|(depth, token)| depth == 1 && token.symbol == Symbol::Punctuation(','))
}

/// The plain digit for a raised or lowered one, and any other character itself.
pub(crate) fn on_the_line(c: char) -> char {
    let meaning = script_meaning(SUPERSCRIPTS, c).or_else(|| script_meaning(SUBSCRIPTS, c));
    meaning.and_then(|plain| plain.chars().next()).unwrap_or(c)
}

struct Lexer<'t> {
    scanner: Scanner<'t>,
    edition: Edition,
    /// Whether a name such as `b1` stands in the text, which makes `0b1` a product.
    has_radix_name: OnceCell<bool>,
    depth: usize,
    tokens: Vec<Token<'t>>,
}

impl<'t> Lexer<'t> {
    fn push(&mut self, symbol: Symbol<'t>, len: usize) -> Result<()> {
        let token = self.scanner.token(symbol, len);
        match symbol {
            Symbol::Open(_) if self.depth == MAX_NESTING => {
                return Err(token.span.error(Fault::Nesting));
            }
            Symbol::Open(_) => self.depth += 1,
            Symbol::Close(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.tokens.push(token);
        Ok(())
    }

    /// The length of the `0xff`, `1_000`, `.5` or `2.5e-3` that comes next, or 0.
    fn number_len(&self) -> usize {
        let (text, is_first) = (self.scanner.rest(), self.edition == Edition::First);
        let is_radix_name = |word: &str| {
            word.strip_prefix(['b', 'B', 'o', 'O']).is_some_and(|rest| rest.parse::<u64>().is_ok())
        };
        let has_radix_name =
            || self.scanner.text.split(|c: char| !c.is_alphanumeric()).any(is_radix_name);
        if let Some((radix, _)) = radix_digits(text)
            && (radix == 16 || !is_first && !self.has_radix_name.get_or_init(has_radix_name))
        {
            return digits_after(text, 2, &[""], radix);
        }
        let whole = digits_after(text, 0, &[""], 10);
        let follows_operand = || {
            use Symbol::{Close, Name, Number};
            let last = self.tokens.last().filter(|_| self.scanner.gap == Gap::None);
            last.is_some_and(|last| matches!(last.symbol, Number(_) | Name(_) | Close(_)))
        };
        if whole == 0 && (is_first || !text.starts_with('.') || follows_operand()) {
            return 0;
        }
        let exponent = |start| digits_after(text, start, &["e", "E", "e+", "E+", "e-", "E-"], 10);
        // A point after the digits is a full stop, unless the expression goes on.
        let goes_on = |rest: &str| {
            rest.starts_with(['*', '/', ')'])
                || exponent(whole + 1) > whole + 1 && rest[1..].starts_with(['+', '-'])
        };
        match digits_after(text, whole, &["."], 10) {
            0 => 0,
            _ if !is_first && text[whole..].strip_prefix('.').is_some_and(goes_on) => {
                exponent(whole + 1)
            }
            mantissa => exponent(mantissa),
        }
    }

    /// A run such as `ⁿ⁻¹` becomes `^{n-1}`.
    fn script(&mut self, script: &str, operator: Symbol<'t>) -> Result<()> {
        self.push(operator, 0)?;
        self.push(Symbol::Open(Bracket::Curly), 0)?;
        while let Some(first) = self.scanner.rest().chars().next()
            && let Some(meaning) = script_meaning(script, first)
        {
            let is_digit = |c| script.contains(c) && on_the_line(c).is_ascii_digit();
            match (meaning, prefix(self.scanner.rest(), is_digit)) {
                ("+", _) => self.push(Symbol::Plus, first.len_utf8())?,
                ("-", _) => self.push(Symbol::Minus, first.len_utf8())?,
                (name, "") => self.push(Symbol::Name(name), first.len_utf8())?,
                (_, digits) => self.push(Symbol::Number(digits), digits.len())?,
            }
        }
        self.push(Symbol::Close(Bracket::Curly), 0)
    }
}

fn script_meaning(script: &str, c: char) -> Option<&'static str> {
    if c.is_ascii() {
        return None;
    }
    script.chars().position(|member| member == c).map(|i| &SCRIPT_MEANINGS[i..=i])
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && on_the_line(c) == c
}

/// The symbol that `text` starts with, and its length in bytes.
fn symbol_at(text: &str, first: char) -> (Symbol<'_>, usize) {
    let pair = match text.get(..2) {
        Some("**") => Some(Symbol::Caret),
        Some("==" | ":=") => Some(Symbol::Equals),
        Some("<<") => Some(Symbol::Shift),
        Some("!=") => Some(Symbol::Compare(Relation::Unequal)),
        Some("..") if !text.starts_with("...") => Some(Symbol::Range),
        Some("..") => return (Symbol::Ellipsis, prefix(text, |c| c == '.').len()),
        _ => None,
    };
    if let Some(symbol) = pair {
        return (symbol, 2);
    }
    let symbol = match first {
        _ if is_letter(first) => {
            let name = prefix(text, |c| is_letter(c) || c.is_ascii_digit());
            return (Symbol::Name(name), name.len());
        }
        '+' => Symbol::Plus,
        '-' | '−' | '–' | '‐' | '‑' => Symbol::Minus,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' => Symbol::Times,
        '/' | '÷' | '⁄' | '∕' => Symbol::Slash,
        '^' => Symbol::Caret,
        '!' => Symbol::Bang,
        '%' => Symbol::Percent,
        '_' => Symbol::Underscore,
        '(' => Symbol::Open(Bracket::Round),
        '[' => Symbol::Open(Bracket::Square),
        '{' => Symbol::Open(Bracket::Curly),
        ')' => Symbol::Close(Bracket::Round),
        ']' => Symbol::Close(Bracket::Square),
        '}' => Symbol::Close(Bracket::Curly),
        '=' | '≡' => Symbol::Equals,
        '≠' | '≢' => Symbol::Compare(Relation::Unequal),
        _ if let Some((relation, len)) = Relation::starting(text) => {
            return (Symbol::Compare(relation), len);
        }
        ',' | ';' | ':' | '.' => Symbol::Punctuation(first),
        '…' | '⋯' => Symbol::Ellipsis,
        _ => Symbol::Unknown(first),
    };
    (symbol, first.len_utf8())
}

/// Where the digits end that follow one of the `marks` at `start`, or else `start`.
fn digits_after(text: &str, start: usize, marks: &[&str], radix: u32) -> usize {
    let text = text.as_bytes();
    let is_digit = |i: usize| text.get(i).is_some_and(|&c| char::from(c).is_digit(radix));
    let mark = (marks.iter())
        .find(|mark| text[start..].starts_with(mark.as_bytes()) && is_digit(start + mark.len()));
    let Some(mark) = mark else { return start };
    let mut end = start + mark.len();
    while is_digit(end) || text.get(end) == Some(&b'_') && is_digit(end + 1) {
        end += 1;
    }
    end
}
