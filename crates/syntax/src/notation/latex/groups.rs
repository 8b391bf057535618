//! Arguments, scripts and groups in braces.

use super::commands::{BINOMIAL, FRACTION};
use super::tokens::{Symbol, Token, Tokens};
use super::translator::Translator;
use crate::cursor::Gap;
use crate::notation::error::Foreign;
use crate::{Result, Span};

/// The subscript and the superscript of a sum, and the tokens after them.
pub(super) struct Limits<'t> {
    pub(super) below: Option<&'t Token<'t>>,
    pub(super) above: Option<&'t Token<'t>>,
    pub(super) rest: Tokens<'t>,
}

impl<'t> Limits<'t> {
    pub(super) fn read(rest: Tokens<'t>) -> Self {
        let mut limits = Self { below: None, above: None, rest };
        while let [mark, after @ ..] = limits.rest {
            limits.rest = match (mark.text(), after) {
                ("\\limits" | "\\nolimits", _) => after,
                ("_", [script, after @ ..]) if limits.below.replace(script).is_none() => after,
                ("^", [script, after @ ..]) if limits.above.replace(script).is_none() => after,
                _ => break,
            };
        }
        limits
    }
}

impl<'t> Translator<'t> {
    /// Writes `pattern` with the next of `parts` for each `#`.
    fn fill(&mut self, pattern: &str, parts: &[Tokens<'t>], span: Span) -> Result<()> {
        let mut parts = parts.iter();
        for piece in pattern.split('#') {
            self.emit(piece, span);
            parts.next().map_or(Ok(()), |part| self.run_as(false, part))?;
        }
        Ok(())
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &str,
        previous: Option<&Token<'t>>,
        command: &'t Token<'t>,
        rest: Tokens<'t>,
    ) -> Result<Tokens<'t>> {
        let unread = || Foreign::Unread.at(command.span);
        let (arguments, rest) =
            rest.split_at_checked(pattern.matches('#').count()).ok_or_else(unread)?;
        let span = arguments.iter().fold(command.span, |span, argument| span.to(argument.span));
        if arguments.iter().any(|argument| matches!(argument.symbol, Symbol::Mark(_))) {
            return Err(unread());
        }
        check_digits(&arguments[arguments.len() - 1], rest)?;
        let next = rest.first().map(Token::text);
        if pattern == FRACTION && next == Some("^") {
            return Err(Foreign::HiddenGroup.at(span));
        }
        let follows_number =
            previous.is_some_and(|token| matches!(token.symbol, Symbol::Digits(_)));
        if pattern == FRACTION && follows_number && arguments.iter().all(Token::is_digits) {
            return Err(Foreign::MixedNumber.at(span));
        }
        self.fill(pattern, &arguments.iter().map(Token::content).collect::<Vec<_>>(), span)?;
        Ok(rest)
    }

    /// `\cos` or `\sin`, and its argument if that is in braces.
    pub(super) fn function(
        &mut self,
        command: &'t Token<'t>,
        rest: Tokens<'t>,
    ) -> Result<Tokens<'t>> {
        self.emit(&format!(" {} ", &command.text()[1..]), command.span);
        let ends_term = |next: &Token| {
            next.is_among(&[
                "+", "-", "=", ",", ".", ")", "$", "&", "\\right", "\\\\", "\\]", "\\)",
            ])
        };
        match rest {
            [Token { symbol: Symbol::Group(tokens), span, .. }, after @ ..] => {
                self.fill("(#)", &[tokens], *span).map(|()| after)
            }
            // The n of `\sin \frac{\pi}{2} n` may belong to the angle or not.
            [fraction, _, _, next, ..] if fraction.text().ends_with("frac") && !ends_term(next) => {
                Err(Foreign::HiddenGroup.at(command.span.to(next.span)))
            }
            _ => Ok(rest),
        }
    }

    /// The number or the power after the `\mod` of a congruence.
    pub(super) fn modulus(&mut self, span: Span, rest: Tokens<'t>) -> Result<Tokens<'t>> {
        let len = if rest.get(1).is_some_and(|next| next.text() == "^") { 3 } else { 1 };
        let (modulus, rest) = rest.split_at_checked(len).ok_or_else(|| Foreign::Unread.at(span))?;
        self.fill(" (mod #)", &[modulus], span).map(|()| rest)
    }

    /// `^` or `_`, and its argument.
    pub(super) fn script(&mut self, mark: &'t Token<'t>, rest: Tokens<'t>) -> Result<Tokens<'t>> {
        self.emit(mark.text(), mark.span);
        match rest {
            [Token { symbol: Symbol::Group(tokens), span, .. }, after @ ..] => {
                self.fill("{#}", &[tokens], *span)?;
                Ok(after)
            }
            [script, after @ ..] => check_digits(script, after).map(|()| rest),
            [] => Ok(rest),
        }
    }

    /// `\sum_{k=0}^n`, before its body.
    pub(super) fn fold(&mut self, name: &str, span: Span, rest: Tokens<'t>) -> Result<Tokens<'t>> {
        let Limits { below: Some(below), above, rest } = Limits::read(rest) else {
            return Err(Foreign::Unread.at(span));
        };
        let is_at_most = |token: &Token| token.is_among(&["\\le", "\\leq", "\\leqslant"]);
        let sides: Vec<_> = below.content().split(is_at_most).collect();
        match (above, &sides[..]) {
            (Some(above), [start]) => {
                check_digits(above, rest)?;
                self.fill(&format!("{name}#..#}} "), &[start, above.content()], span)?;
            }
            (None, &[from, variable, to]) => {
                self.fill(&format!("{name}#=#..#}} "), &[variable, from, to], span)?;
            }
            _ => return Err(Foreign::Unread.at(span.to(below.span))),
        }
        Ok(rest)
    }

    /// Braces that are no argument. They do not show, so they count only where both readings agree.
    pub(super) fn group(
        &mut self,
        previous: Option<&Token<'t>>,
        span: Span,
        tokens: Tokens<'t>,
        rest: Tokens<'t>,
    ) -> Result<()> {
        for (infix, pattern) in [("\\over", FRACTION), ("\\choose", BINOMIAL)] {
            if let Some(at) = tokens.iter().position(|token| token.text() == infix) {
                return self.fill(pattern, &[&tokens[..at], &tokens[at + 1..]], span);
            }
        }
        let has = |texts: &[&str]| tokens.iter().any(|token| token.is_among(texts));
        let is_bracketed = matches!(tokens, [first, .., last] if first.is_among(&["(", "\\left"]) && last.text() == ")");
        let is_atom = tokens.len() <= 1 || matches!(tokens, [_, mark, _] if mark.text() == "_");
        let is_bound = previous
            .is_some_and(|token| !token.is_among(&["=", "+", "$", "&", "(", ","]))
            || rest
                .first()
                .is_some_and(|token| !token.is_among(&["=", "+", "-", "$", ")", ",", "."]));
        let is_raised = rest.first().is_some_and(|token| token.is_among(&["^", "!"]));
        if is_bracketed && !has(&["="]) {
            self.fill("(#)", &[tokens], span)
        } else if !is_atom && (is_raised || is_bound && has(&["+", "-"]) && !has(&["="])) {
            Err(Foreign::HiddenGroup.at(span))
        } else {
            // Digits on both sides of a brace must not become one number.
            self.output.glue(" ");
            self.run(tokens)?;
            self.output.glue(if is_raised { "" } else { " " });
            Ok(())
        }
    }
}

/// Refuses `2^10` and `\sqrt12`, which LaTeX reads otherwise than their writer.
fn check_digits(argument: &Token<'_>, rest: &[Token<'_>]) -> Result<()> {
    match (&argument.symbol, rest.first()) {
        (Symbol::Digits(_), Some(Token { symbol: Symbol::Digits(_), gap: Gap::None, span })) => {
            Err(Foreign::BareDigits.at(argument.span.to(*span)))
        }
        _ => Ok(()),
    }
}
