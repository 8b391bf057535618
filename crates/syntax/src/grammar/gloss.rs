//! The prose around a formula that cannot change its terms.

use super::names::is_connective;
use super::token::{Bracket, Symbol, Token};
use crate::tree::Named;

/// Words that a gloss may have beside the names of one sequence.
const FILLERS: [&str; 8] = ["the", "a", "is", "are", "number", "numbers", "sequence", "oeis"];

/// No gloss, title or credit has more tokens.
pub(crate) const LONGEST: usize = 32;

/// The tokens after a title such as `Pell numbers:`.
pub(crate) fn without_title<'s, 't>(tokens: &'s [Token<'t>]) -> &'s [Token<'t>] {
    let is_prose = |token: &&Token| match token.symbol {
        Symbol::Name(_) => !is_connective(token),
        other => matches!(other, Symbol::Minus | Symbol::Unknown('\'' | '’')),
    };
    let len = tokens.iter().take(LONGEST).take_while(is_prose).count();
    match tokens.split_at(len) {
        ([.., last], [Token { symbol: Symbol::Punctuation(':'), .. }, rest @ ..])
            if last.is_among(&["numbers", "sequence", "recurrence"]) =>
        {
            rest
        }
        _ => tokens,
    }
}

/// Takes out clauses such as `where F(n) are the Fibonacci numbers (A000045)`, and returns what
/// they name.
pub(crate) fn take_aliases<'t>(tokens: &mut Vec<Token<'t>>) -> Vec<(&'t str, Named)> {
    let (mut aliases, mut kept, mut rest) = (Vec::new(), Vec::<Token>::new(), &tokens[..]);
    while let [first, after @ ..] = rest {
        let follows_clause = kept.len() > 1
            && kept
                .last()
                .is_some_and(|t| is_connective(t) || t.symbol == Symbol::Punctuation(','));
        rest = match first.name().filter(|_| follows_clause).and_then(|n| Some((n, gloss(after)?)))
        {
            Some((name, (named, after))) if aliases.iter().all(|(known, _)| *known != name) => {
                aliases.push((name, named));
                after
            }
            _ => {
                kept.push(*first);
                after
            }
        };
    }
    *tokens = kept;
    aliases
}

/// The sequence that the tokens after a name equate it with, and the tokens after that.
fn gloss<'s, 't>(tokens: &'s [Token<'t>]) -> Option<(Named, &'s [Token<'t>])> {
    let (letter, mut rest) = argument(tokens).unwrap_or((None, tokens));
    if !(rest[0].symbol == Symbol::Equals || rest[0].is_word("is") || rest[0].is_word("are")) {
        return None;
    }
    let (mut named, mut spellings, mut depth) = (None, Vec::new(), 0_usize);
    for _ in 0..LONGEST {
        let [token, after @ ..] = rest else { break };
        let ends =
            matches!(token.symbol, Symbol::Punctuation(_) | Symbol::End) || is_connective(token);
        if ends && depth == 0 {
            let goes_on = token.symbol == Symbol::Punctuation(',') && after[0].is_word("the");
            if !goes_on {
                return Some((named?, rest));
            }
        }
        rest = after;
        match token.symbol {
            Symbol::Equals | Symbol::Punctuation(',') => {}
            Symbol::Open(Bracket::Round) => depth += 1,
            Symbol::Close(Bracket::Round) => depth = depth.checked_sub(1)?,
            Symbol::Name(_) if after[0].symbol == Symbol::Minus && after[1].is_word("th") => {
                rest = after.get(2..).filter(|_| token.name() == letter)?;
            }
            Symbol::Name(name) if let Some(found) = Named::called(name) => {
                // Twice the same word could be a square.
                if *named.get_or_insert(found) != found || spellings.contains(&name) {
                    return None;
                }
                spellings.push(name);
                rest =
                    argument(rest).filter(|found| found.0 == letter).map_or(rest, |found| found.1);
            }
            _ if token.is_among(&FILLERS) => {}
            _ => return None,
        }
    }
    None
}

/// The letter of `(n)`, or none for `()`, and the tokens after it.
fn argument<'s, 't>(tokens: &'s [Token<'t>]) -> Option<(Option<&'t str>, &'s [Token<'t>])> {
    let [open, inside @ ..] = tokens else { return None };
    let letter = inside.first()?.name().filter(|name| name.len() == 1);
    let [close, rest @ ..] = &inside[usize::from(letter.is_some())..] else { return None };
    ([open.symbol, close.symbol] == [Symbol::Open(Bracket::Round), Symbol::Close(Bracket::Round)])
        .then_some((letter, rest))
}
