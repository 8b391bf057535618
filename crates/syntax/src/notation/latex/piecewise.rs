//! `a_n = \begin{cases} 1 & n = 0 \\ 2a_{n-1} & \text{otherwise} \end{cases}`

use std::mem::take;

use super::commands::{Meaning, layout_arguments, meaning};
use super::phrases::{after, after_brace};
use super::tokens::{Symbol, Token, Tokens};
use super::translator::Translator;
use crate::notation::cases::{Condition, Schedule};
use crate::notation::error::Foreign;
use crate::{Edition, Relation, Result};

impl<'t> Translator<'t> {
    /// Translates a definition by cases, if the tokens start with one, and returns those after it.
    pub(super) fn piecewise(&mut self, tokens: Tokens<'t>) -> Result<Option<Tokens<'t>>> {
        let Some((index, [cases, rest @ ..])) = head(tokens) else { return Ok(None) };
        let Symbol::Environment(environment, inside) = &cases.symbol else { return Ok(None) };
        // Cases within cases are not read, and each level would be written many times.
        let arguments = layout_arguments(environment).filter(|_| self.substitution.is_none());
        let inside = inside
            .get(arguments.ok_or_else(|| Foreign::Unread.at(cases.span))?..)
            .unwrap_or_default();

        let (mut values, mut tests, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        for row in inside.split(|token| token.text() == "\\\\").map(super::translator::after_length)
        {
            let (Some(first), Some(last)) = (row.first(), row.last()) else { continue };
            let span = first.span.to(last.span);
            let starts_condition = |token: &Token| {
                token.text() == ","
                    || matches!(meaning(token.text()), Some(Meaning::Text | Meaning::Break))
            };
            let middle = row.iter().position(|token| token.text() == "&");
            let middle = middle.or_else(|| row.iter().position(starts_condition));
            let (value, condition) =
                row.split_at(middle.ok_or_else(|| Foreign::Condition.at(span))?);
            values.push((value, span));
            tests.push(condition);
            conditions.push(self.condition(condition, index)?);
        }
        let (name, head) = (tokens[0].text(), tokens[0].span);
        let Some(conditions) = conditions.into_iter().collect::<Option<Vec<_>>>() else {
            // The grammar reads cases that depend on more than the size of the index.
            for ((value, span), test) in values.into_iter().zip(tests) {
                self.emit(&format!("{name}({index}) = "), head);
                self.run_as(false, value)?;
                self.emit(" if ", span);
                self.run_as(false, test)?;
                self.emit("; ", span);
            }
            return Ok(Some(rest));
        };
        let schedule = Schedule::new(&conditions).map_err(|fault| fault.at(cases.span))?;
        self.emit(&format!("{name}({index}) = "), head);
        self.run_as(false, values[schedule.general].0)?;
        if let Some(bound) = schedule.bound {
            self.emit(&format!(", {index} >= {bound}"), values[schedule.general].1);
        }
        // With a value for n = 1 and a recursion for all else, the sequence starts at 1.
        let is_closed =
            self.edition != Edition::First && !has_term(values[schedule.general].0, index);
        let leading =
            schedule.leading.filter(|_| is_closed).map(|number| (number, schedule.general));
        for (number, case) in leading.chain(schedule.initial) {
            self.spend(&tokens[0])?;
            self.emit(&format!(", {name}({number}) = "), values[case].1);
            self.substitution = Some((index, number));
            self.run_as(false, values[case].0)?;
            self.substitution = None;
        }
        self.is_at_break = true;
        Ok(Some(rest))
    }

    fn condition(&mut self, tokens: Tokens<'t>, index: &str) -> Result<Option<Condition>> {
        let (output, is_at_break) = (take(&mut self.output), self.is_at_break);
        self.run_as(false, tokens)?;
        self.is_at_break = is_at_break;
        let text = std::mem::replace(&mut self.output, output);
        Ok(condition(text.text(), index))
    }
}

/// Whether a letter other than the index has a subscript or an argument.
fn has_term(tokens: &[Token<'_>], index: &str) -> bool {
    tokens.iter().enumerate().any(|(place, token)| match &token.symbol {
        Symbol::Group(inside) | Symbol::Environment(_, inside) => has_term(inside, index),
        Symbol::Letters(letters) if !letters.ends_with(index) => {
            let next = tokens[place + 1..].iter().map(Token::text).find(|&text| text != "\\left");
            matches!(next, Some("_" | "(" | "["))
        }
        _ => false,
    })
}

/// The index of `a_n =` or `a(n) =`, and the tokens after the sign and any large brace.
fn head<'t>(tokens: Tokens<'t>) -> Option<(&'t str, Tokens<'t>)> {
    let [Token { symbol: Symbol::Letters(_), .. }, opening, index, rest @ ..] = tokens else {
        return None;
    };
    let rest = match opening.text() {
        "_" => rest,
        "(" => after(rest, &[")"])?,
        "[" => after(rest, &["]"])?,
        _ => return None,
    };
    let rest = [&["="][..], &[":", "="], &["&", "="]].iter().find_map(|sign| after(rest, sign))?;
    Some((index.letter()?, after_brace(rest).unwrap_or(rest)))
}

/// `if n = 0, 1`, `n = 0 or n = 1`, `0 <= n < 3` or `otherwise`, in the grammar's spelling.
fn condition(text: &str, index: &str) -> Option<Condition> {
    let text = text.replace(['.', ';', '(', ')'], " ").replace(',', " , ");
    let is_idle = |word: &&str| ["if", "for", "when", "all"].contains(&&*word.to_lowercase());
    let words = text.split_whitespace().filter(|word| !is_idle(word));
    let text: String = words.map(|word| if word == "or" { "," } else { word }).collect();
    let mut parts = text.split(',').filter(|part| !part.is_empty());
    let first = parts.next()?;
    if ["otherwise", "else"].contains(&&*first.to_lowercase()) {
        return parts.next().is_none().then(Condition::always);
    }
    // A comma joins single values. Between inequalities it could mean `and` as well.
    let value = |part: &str| {
        let number = part.strip_prefix(index).and_then(|rest| rest.strip_prefix('='));
        Condition::compare(Relation::Equal, number.unwrap_or(part).parse().ok()?)
    };
    match value(first).filter(|_| first.starts_with(index)) {
        Some(condition) => parts.try_fold(condition, |all, part| all.or(value(part)?)),
        None => comparison(first, index).filter(|_| parts.next().is_none()),
    }
}

/// `n<3`, `0<=n` or `0<=n<3`.
fn comparison(text: &str, index: &str) -> Option<Condition> {
    let (before, after) = text.split_once(index).filter(|_| text != index)?;
    let signs = || Relation::SIGNS.into_iter().chain([("=", Relation::Equal)]);
    let lower = signs().find_map(|(sign, own)| Some((own.mirrored(), before.strip_suffix(sign)?)));
    let upper = signs().find_map(|(sign, own)| Some((own, after.strip_prefix(sign)?)));
    let side = |text: &str, found: Option<(Relation, &str)>| match found {
        None => text.is_empty().then(Condition::always),
        Some((relation, number)) => Condition::compare(relation, number.parse().ok()?),
    };
    side(before, lower)?.and(&side(after, upper)?)
}
