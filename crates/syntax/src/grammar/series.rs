//! A generating function among the words that usually surround it.

use std::collections::HashSet;

use super::attribution::without_attribution;
use super::prose::without_prose;
use super::state::Parser;
use super::token::{Bracket, Symbol, Token, tokenize};
use super::transform::{Hints, Powers, mirrored, powers, powers_of};
use super::unroll::Unroller;
use super::vocabulary::{Grammar, Vocabulary, quoted};
use crate::Result;
use crate::error::Syntax;
use crate::tree::Expr;

/// Words that announce an ordinary generating function and change nothing about it.
const ANNOUNCEMENTS: [&str; 9] = [
    "expansion of",
    "ordinary",
    "generating function",
    "o . g . f .",
    "o . g . f",
    "g . f .",
    "g . f",
    "ogf",
    "gf",
];

/// Words that announce a series in the reciprocal of the variable.
const TRANSFORMS: [&str; 3] = ["z - transform", "z transform", "transfer function"];

/// Words that may stand beside either.
const FILLERS: [&str; 4] = ["the", "rational function", "is", ":"];

impl Grammar<'_> {
    /// The expression of `1/(1-z)`, `G.f.: A(x) = 1/(1-x).` or `Expansion of 1/(1-q) in powers of q`.
    /// That of a z-transform has the variable in place of 1/z.
    pub fn series(self, text: &str) -> Result<Expr> {
        let Self { constants, edition } = self;
        let tokens =
            without_prose(tokenize(without_attribution(text), edition)?, constants, edition);
        let mut parser = Parser::new(&tokens, Vocabulary::new(None, self));
        let (mut announced, mut is_called_generating, mut stated) = (false, false, None);
        loop {
            let mut eat = |phrases: &[&str]| phrases.iter().any(|phrase| parser.eat_phrase(phrase));
            if eat(&ANNOUNCEMENTS) {
                is_called_generating = true;
            } else if eat(&TRANSFORMS) {
                stated = Some(Powers::Falling);
            } else if !(eat(&FILLERS) || announced && parser.eat(Symbol::Equals)) {
                break;
            }
            announced = true;
        }
        let (name, variable) = eat_function_head(&mut parser).unzip();
        // In prose, a letter other than x may be a parameter that the rest of the source explains.
        let variable = variable
            .or_else(|| variable_of_powers(&tokens))
            .or_else(|| first_free_letter(&tokens, constants).filter(|_| !announced))
            .unwrap_or("x");
        // A transfer function in s is a Laplace transform.
        parser.vocabulary.variable = Some(if stated.is_some() { "z" } else { variable });
        let expr = parser.expression()?;
        if parser.eat_phrase("in powers of") {
            let base = parser.expression()?;
            let expected = Syntax::Expected("the variable, or 1 over it");
            stated = Some(powers_of(&base).ok_or_else(|| base.span.error(expected))?);
        }
        while parser.eat_phrase(".") || !parser.is_first_edition() && parser.eat_phrase(":") {}
        parser.finish()?;
        let expr = Unroller::new(&parser, Vec::new()).unrolled(expr)?;
        let stated = stated.or(parser.is_first_edition().then_some(Powers::Rising));
        match stated.or_else(|| powers(&expr, &Hints { variable, name, is_called_generating })) {
            Some(Powers::Rising) => Ok(expr),
            Some(Powers::Falling) => Ok(mirrored(&expr)),
            None => Err(expr.span.error(Syntax::AmbiguousPowers(quoted(variable)))),
        }
    }
}

/// Passes `A(x) =`, and returns its name and its variable.
fn eat_function_head<'t>(parser: &mut Parser<'t>) -> Option<(&'t str, &'t str)> {
    use Symbol::{Close, Equals, Name, Open};
    let head = [0, 1, 2, 3, 4].map(|places| parser.ahead(places).symbol);
    let [Name(name), Open(Bracket::Round), Name(variable), Close(Bracket::Round), Equals] = head
    else {
        return None;
    };
    parser.pass(head.len());
    Some((name, variable))
}

fn variable_of_powers<'t>(tokens: &[Token<'t>]) -> Option<&'t str> {
    let place = tokens.windows(2).position(|w| w[0].is_word("powers") && w[1].is_word("of"))?;
    tokens[place + 2..].iter().find_map(Token::name)
}

/// The first name of one letter that is not a constant or the k of a sum, unless x occurs.
fn first_free_letter<'t>(tokens: &[Token<'t>], constants: &[String]) -> Option<&'t str> {
    let letters = tokens.iter().filter_map(|token| match token.symbol {
        Symbol::Name(name) if name.chars().count() == 1 => Some(name),
        _ => None,
    });
    let free = letters.filter(|&name| constants.iter().all(|constant| constant != name));
    let bound: HashSet<_> = (tokens.windows(2))
        .filter_map(|pair| pair[0].name().filter(|_| pair[1].symbol == Symbol::Equals))
        .collect();
    free.min_by_key(|&name| (bound.contains(name), name != "x", name == "C"))
}
