//! Runs of tokens that mean something only together, and the words around a formula.

use super::groups::Limits;
use super::tokens::{Symbol, Token, Tokens};
use super::translator::Translator;
use crate::Result;
use crate::cursor::Gap;
use crate::notation::Goal;

/// Words of an exercise that cannot change its terms.
#[rustfmt::skip]
const IDLE_WORDS: [&str; 38] = [
    "solve", "consider", "suppose", "assume", "define", "defined", "let", "be", "is", "by", "as",
    "we", "have", "the", "following", "linear", "recurrence", "relation", "recursively", "sequence",
    "sequences", "satisfies", "satisfying", "such", "that", "subject", "to", "initial", "condition",
    "conditions", "value", "values", "all", "every", "each", "any", "integer", "integers",
];

/// Whether the tokens are the number of an equation, such as `(2)`.
pub(super) fn is_label(open: &Token<'_>, number: &Token<'_>, close: &Token<'_>) -> bool {
    open.text() == "(" && (number.is_digits() || number.text() == "*") && close.text() == ")"
}

/// The tokens after these, if they come first.
pub(super) fn after<'t>(tokens: Tokens<'t>, texts: &[&str]) -> Option<Tokens<'t>> {
    let (first, rest) = tokens.split_at_checked(texts.len())?;
    first.iter().map(Token::text).eq(texts.iter().copied()).then_some(rest)
}

impl<'t> Translator<'t> {
    /// Translates the phrase that the tokens start with, if any, and returns those after it.
    pub(super) fn phrase(&mut self, tokens: Tokens<'t>) -> Result<Option<Tokens<'t>>> {
        if let Some(rest) = self.piecewise(tokens)? {
            return Ok(Some(rest));
        }
        let spoken = self.grouped_number(tokens).or_else(|| self.counting(tokens));
        let idle = || match self.goal {
            Goal::Formula => {
                idle_words(tokens).or_else(|| mention(tokens)).or_else(|| membership(tokens))
            }
            Goal::Series => series_head(tokens),
            Goal::Expression => None,
        };
        if let Some(rest) = spoken.is_none().then(idle).flatten() {
            self.output.glue(if self.goal == Goal::Formula { ", " } else { "" });
            return Ok(Some(rest));
        }
        Ok(spoken.or_else(|| self.layout(tokens)))
    }

    /// The number of an equation, and the brace beside a system.
    fn layout(&self, tokens: Tokens<'t>) -> Option<Tokens<'t>> {
        match tokens {
            [open, number, close, rest @ ..]
                if self.is_at_break && is_label(open, number, close) =>
            {
                let ends_line = |next: &Token| next.is_among(&["$", "\\]", "\\\\", ".", ","]);
                let follows_formula =
                    !self.output.text().trim_end().ends_with(['=', '+', '-', '*', '/']);
                (follows_formula && rest.first().is_none_or(ends_line)).then_some(rest)
            }
            _ => after(tokens, &["\\right", "."]).or_else(|| after_brace(tokens)),
        }
    }

    /// `1\,000\,000` or `1{,}000`.
    fn grouped_number(&mut self, tokens: Tokens<'t>) -> Option<Tokens<'t>> {
        let [first @ Token { symbol: Symbol::Digits(digits), .. }, rest @ ..] = tokens else {
            return None;
        };
        let is_group = |pair: &&[Token]| {
            let is_comma = matches!(&pair[0].symbol, Symbol::Group(inside) if after(inside, &[","]).is_some_and(<[_]>::is_empty));
            (is_comma || pair[0].text() == "\\,")
                && pair[1].is_digits()
                && pair[1].text().len() == 3
        };
        let groups = &rest[..2 * rest.chunks_exact(2).take_while(is_group).count()];
        let is_script = self.output.text().ends_with(['^', '_']);
        let last = groups.last().filter(|_| digits.len() <= 3 && !is_script)?;
        let number: String =
            [first].into_iter().chain(groups).filter(|t| t.is_digits()).map(Token::text).collect();
        self.emit(&number, first.span.to(last.span));
        Some(&rest[groups.len()..])
    }

    /// `n = 2, 3, \dots` is a bound.
    fn counting(&mut self, tokens: Tokens<'t>) -> Option<Tokens<'t>> {
        let (letter, mut rest) = (tokens[0].letter()?, after(&tokens[1..], &["="])?);
        let first: u32 = rest.first()?.text().parse().ok()?;
        let mut count = 0;
        while let Some(next) = after(rest, &[&(u64::from(first) + count).to_string(), ","]) {
            (rest, count) = (next, count + 1);
        }
        let dots = ["\\dots", "\\ldots", "\\cdots", "\\dotsc", "…"]
            .iter()
            .find_map(|dots| after(rest, &[dots]));
        let rest = dots.or_else(|| after(rest, &[".", ".", "."])).filter(|_| count > 1)?;
        // With a last value, it is a range.
        let last = after(rest, &[","]).unwrap_or(rest);
        let is_bare = |last: &Token| last.letter().is_some() && !self.is_prose;
        let has_script = last.get(1).is_some_and(|next| next.is_among(&["_", "("]));
        if last.first().is_some_and(|last| last.is_digits() || is_bare(last) && !has_script) {
            return None;
        }
        self.emit(&format!("{letter} >= {first}"), tokens[0].span);
        Some(rest)
    }
}

/// The tokens after the `\left\{` that stands before an environment.
pub(super) fn after_brace<'t>(tokens: Tokens<'t>) -> Option<Tokens<'t>> {
    let rest =
        after(tokens, &["\\left", "\\{"]).or_else(|| after(tokens, &["\\left", "\\lbrace"]))?;
    matches!(rest.first()?.symbol, Symbol::Environment(..)).then_some(rest)
}

fn idle_words<'t>(tokens: Tokens<'t>) -> Option<Tokens<'t>> {
    let rest = after(tokens, &["a"]).or_else(|| after(tokens, &["A"])).unwrap_or(tokens);
    let (word, rest) = rest.split_first()?;
    let is_idle = IDLE_WORDS.iter().any(|idle| idle.eq_ignore_ascii_case(word.text()));
    let is_name =
        rest.first().is_some_and(|next| next.gap == Gap::None && next.is_among(&["_", "(", "["]));
    // In `n is even` and `divisible by 3`, the words are part of a condition.
    let is_condition = |next: &Token| match word.text() {
        "is" => {
            next.is_among(&["even", "odd", "not", "divisible"])
                || after(rest, &["a", "multiple"]).is_some()
        }
        other => {
            other == "by"
                && (next.is_digits()
                    || next.text() == "$"
                        && rest.get(1).is_some_and(Token::is_digits)
                        && rest.get(2).is_some_and(|end| end.text() == "$"))
        }
    };
    (is_idle && !is_name && !rest.first().is_some_and(is_condition)).then_some(rest)
}

/// `$\{a_n\}$` or `$(a_n)$` only names the sequence.
fn mention<'t>(tokens: Tokens<'t>) -> Option<Tokens<'t>> {
    let [dollar, open, name, mark, index, close, rest @ ..] = tokens else { return None };
    let is_mention = dollar.text() == "$"
        && [("\\{", "\\}"), ("(", ")")].contains(&(open.text(), close.text()))
        && mark.text() == "_"
        && name.letter().and(index.letter()).is_some();
    after(Limits::read(rest).rest, &["$"]).filter(|_| is_mention)
}

/// `n \in \mathbb{N}`
fn membership<'t>(tokens: Tokens<'t>) -> Option<Tokens<'t>> {
    let [set, rest @ ..] = after(&tokens[1..], &["\\in", "\\mathbb"])? else { return None };
    let Limits { below, above, rest } = Limits::read(rest);
    let is_plain = [below, above].into_iter().flatten().all(|script| script.content().len() == 1);
    (tokens[0].letter().is_some() && matches!(set.letter()?, "N" | "Z") && is_plain).then_some(rest)
}

/// `\sum_{n \ge 0} a_n x^n =` says what a generating function is anyway.
fn series_head<'t>(tokens: Tokens<'t>) -> Option<Tokens<'t>> {
    let Limits { below, above, rest } = Limits::read(after(tokens, &["\\sum"])?);
    let [name, lowered, index, variable, raised, exponent, equals, rest @ ..] = rest else {
        return None;
    };
    let is_endless =
        above.is_none_or(|above| above.content().last().is_some_and(|t| t.text() == "\\infty"));
    let letter = below?.content().first()?.letter();
    let is_head = [lowered, raised, equals].map(Token::text) == ["_", "^", "="]
        && name.letter().and(variable.letter()).and(letter).is_some()
        && [index.letter(), exponent.letter()] == [letter; 2];
    (is_head && is_endless).then_some(rest)
}
