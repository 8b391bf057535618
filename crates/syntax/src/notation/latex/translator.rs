//! The pass over LaTeX's tokens.

use std::collections::HashSet;

use super::commands::{Meaning, layout_arguments, meaning};
use super::tokens::{Symbol, Token, Tokens};
use crate::cursor::Gap;
use crate::notation::Goal;
use crate::notation::error::Foreign;
use crate::notation::translation::{Budget, Translation};
use crate::{Edition, Result, Span};

/// They are words, even if each of their letters is a name.
const SHORT_WORDS: [&str; 7] = ["if", "in", "or", "and", "for", "mod", "xor"];

pub(super) struct Translator<'t> {
    pub(super) output: Translation,
    pub(super) goal: Goal,
    pub(super) edition: Edition,
    /// A letter that stands for a number here.
    pub(super) substitution: Option<(&'t str, i64)>,
    /// Whether letters make words here, and not products.
    pub(super) is_prose: bool,
    /// Whether a clause may have ended since the last output.
    pub(super) is_at_break: bool,
    /// The letters that stand alone somewhere.
    names: HashSet<&'t str>,
    is_i_imaginary: bool,
    /// Whether it has `\equiv`, after which `\mod` applies to the whole side.
    is_congruence: bool,
    open_brackets: usize,
    /// The floors and ceilings that are open.
    roundings: Vec<&'static str>,
    budget: Budget,
}

impl<'t> Translator<'t> {
    pub(super) fn new(text: &str, tokens: Tokens<'t>, goal: Goal, edition: Edition) -> Self {
        let mut names = HashSet::new();
        gather_names(tokens, &mut names);
        let is_closed_form = text.matches('=').count() <= 1 && names.contains("n");
        Self {
            output: Translation::default(),
            goal,
            edition,
            substitution: None,
            is_prose: text.contains('$') || text.contains("\\(") || text.contains("\\["),
            is_at_break: false,
            is_i_imaginary: is_closed_form
                && !["_i", "{i", "(i", "[i"].iter().any(|i| text.contains(i)),
            names,
            is_congruence: text.contains("\\equiv"),
            open_brackets: 0,
            roundings: Vec::new(),
            budget: Budget::of(text),
        }
    }

    pub(super) fn run(&mut self, mut rest: Tokens<'t>) -> Result<()> {
        let mut previous = None;
        while let Some(token) = rest.first() {
            self.spend(token)?;
            self.output.glue(["", " ", "\n"][token.gap as usize]);
            let after = match self.phrase(rest)? {
                Some(after) => after,
                None => self.token(previous, token, &rest[1..])?,
            };
            previous = rest.get(rest.len() - after.len() - 1);
            rest = after;
        }
        Ok(())
    }

    /// Counts a token that is about to be written.
    pub(super) fn spend(&mut self, token: &'t Token<'t>) -> Result<()> {
        self.budget.spend(1 + token.text().len(), token.span)
    }

    /// Runs in prose or in mathematics, whatever stands around.
    pub(super) fn run_as(&mut self, is_prose: bool, tokens: Tokens<'t>) -> Result<()> {
        let outside = std::mem::replace(&mut self.is_prose, is_prose);
        self.run(tokens)?;
        self.is_prose = outside;
        Ok(())
    }

    /// Writes `text`, after a comma if a break parts two things that no operator or word joins.
    pub(super) fn emit(&mut self, text: &str, source: Span) {
        if std::mem::take(&mut self.is_at_break) && self.open_brackets == 0 {
            let (before, after) = (self.output.text().trim_end(), text.trim_start());
            let is_word = |letters: &mut dyn Iterator<Item = char>| {
                letters.take_while(char::is_ascii_alphabetic).nth(1).is_some()
            };
            let ends = before.ends_with(|c| !"+-−*/=<>,;:.".contains(c))
                && !is_word(&mut before.chars().rev());
            let starts = !after.starts_with(|c| "+-−*/=<>,;:.".contains(c))
                && !after.starts_with("(mod")
                && !is_word(&mut after.chars());
            self.output.glue(if ends && starts { ", " } else { " " });
        }
        self.open_brackets += text.matches(['(', '[', '{']).count();
        self.open_brackets =
            self.open_brackets.saturating_sub(text.matches([')', ']', '}']).count());
        self.output.push(text, source);
    }

    /// Translates one token, and returns those after it and its arguments.
    fn token(
        &mut self,
        previous: Option<&Token<'t>>,
        token: &'t Token<'t>,
        rest: Tokens<'t>,
    ) -> Result<Tokens<'t>> {
        match &token.symbol {
            Symbol::Command(_) => return self.command(previous, token, rest),
            Symbol::Mark("^" | "_") => return self.script(token, rest),
            Symbol::Mark("$") => {
                (self.is_prose, self.is_at_break) = (!self.is_prose, true);
                let is_double =
                    rest.first().is_some_and(|next| next.text() == "$" && next.gap == Gap::None);
                return Ok(&rest[usize::from(is_double)..]);
            }
            // After a factor, the grammar would only miss an operator, and not say what [ may mean.
            Symbol::Mark("[") if self.output.text().trim_end().ends_with([')', '}']) => {
                self.emit("*[", token.span)
            }
            Symbol::Mark("&") => self.is_at_break = true,
            Symbol::Mark("~") => self.space(previous, rest)?,
            Symbol::Mark(text) | Symbol::Digits(text) => self.emit(text, token.span),
            Symbol::Letters(letters) => self.letters(letters, token.span, rest),
            Symbol::Group(tokens) => self.group(previous, token.span, tokens, rest)?,
            Symbol::Environment(name, tokens) => {
                let arguments =
                    layout_arguments(name).ok_or_else(|| Foreign::Unread.at(token.span))?;
                self.is_at_break = true;
                self.run_as(false, tokens.get(arguments..).unwrap_or_default())?;
                self.is_at_break = true;
            }
        }
        Ok(rest)
    }

    /// In mathematics, `na` is a product if both letters are names.
    fn letters(&mut self, letters: &'t str, span: Span, rest: Tokens<'t>) {
        let each = || (0..letters.len()).map(|at| (&letters[at..=at], span.start + at));
        let is_product = !self.is_prose
            && !SHORT_WORDS.contains(&letters)
            && each().all(|(letter, _)| self.names.contains(letter));
        if !is_product {
            return self.emit(letters, span);
        }
        let last = span.end - 1;
        for (letter, start) in each() {
            let span = Span { start, end: start + 1 };
            match self.substitution {
                Some((name, value)) if name == letter => self.emit(&format!("({value})"), span),
                _ if letter == "i" && self.is_i_imaginary => self.emit("I", span),
                _ => self.emit(letter, span),
            }
            // The grammar would join it to a letter or a digit.
            let is_last = start == last;
            if !is_last || rest.first().is_some_and(|next| !matches!(next.symbol, Symbol::Mark(_)))
            {
                self.output.glue(" ");
            }
        }
    }

    fn space(&mut self, previous: Option<&Token<'t>>, rest: Tokens<'t>) -> Result<()> {
        let is_space =
            |token: &Token| token.text() == "~" || meaning(token.text()) == Some(Meaning::Space);
        self.is_at_break |= previous.is_some_and(is_space);
        match rest {
            [open, number, close, ..]
                if !self.is_at_break && super::phrases::is_label(open, number, close) =>
            {
                Err(Foreign::EquationNumber.at(open.span.to(close.span)))
            }
            _ => {
                self.output.glue(" ");
                Ok(())
            }
        }
    }

    fn command(
        &mut self,
        previous: Option<&Token<'t>>,
        token: &'t Token<'t>,
        rest: Tokens<'t>,
    ) -> Result<Tokens<'t>> {
        let (command, span) = (token.text(), token.span);
        let argument = || rest.split_first().ok_or_else(|| Foreign::Unread.at(span));
        match meaning(command).ok_or_else(|| Foreign::Unread.at(span))? {
            Meaning::Spelling(_) if command == "\\mod" && self.is_congruence => {
                return self.modulus(span, rest);
            }
            Meaning::Spelling(spelling) => self.emit(spelling, span),
            Meaning::Name => self.emit(&format!(" {} ", &command[1..]), span),
            Meaning::Function => return self.function(token, rest),
            Meaning::Rounding(name) => {
                self.roundings.push(name);
                self.emit(&format!(" {name}("), span);
            }
            // A floor on one side and a ceiling on the other is the nearest integer.
            Meaning::RoundingEnd(name) if self.roundings.pop() == Some(name) => {
                self.emit(")", span)
            }
            Meaning::RoundingEnd(_) => return Err(Foreign::Rounding.at(span)),
            Meaning::Nothing => {}
            Meaning::Decoration => return Ok(argument()?.1),
            Meaning::Space => self.space(previous, rest)?,
            Meaning::Break => {
                self.is_at_break = true;
                return Ok(if command == "\\hspace" { argument()?.1 } else { after_length(rest) });
            }
            Meaning::Delimiter => {
                (self.is_prose, self.is_at_break) = (command.ends_with([']', ')']), true);
            }
            meaning @ (Meaning::Text | Meaning::Font) => {
                let (inside, rest) = argument()?;
                self.output.glue(" ");
                match meaning {
                    Meaning::Text => self.run_as(true, inside.content())?,
                    _ => self.group(previous, inside.span, inside.content(), rest)?,
                }
                self.output.glue(" ");
                return Ok(rest);
            }
            Meaning::Pattern(pattern) => return self.pattern(pattern, previous, token, rest),
            Meaning::Fold(name) => return self.fold(name, span, rest),
        }
        Ok(rest)
    }
}

/// The tokens after the `[4pt]` that may follow `\\`.
pub(super) fn after_length<'t>(tokens: Tokens<'t>) -> Tokens<'t> {
    let is_unit = |token: &Token| token.is_among(&["pt", "em", "ex", "mm", "cm"]);
    let end = tokens.windows(2).take(6).position(|pair| is_unit(&pair[0]) && pair[1].text() == "]");
    end.filter(|_| tokens[0].text() == "[").map_or(tokens, |unit| &tokens[unit + 2..])
}

fn gather_names<'t>(tokens: Tokens<'t>, names: &mut HashSet<&'t str>) {
    for token in tokens {
        match &token.symbol {
            Symbol::Letters(letter) if letter.len() == 1 => names.extend([*letter]),
            Symbol::Group(inside) | Symbol::Environment(_, inside) => gather_names(inside, names),
            _ => {}
        }
    }
}
