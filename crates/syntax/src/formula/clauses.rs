//! A formula as its clauses: rules, initial values, and conditions on the index.

use std::collections::HashMap;

use super::bound::{Bound, Condition, Range, condition};
use super::equation::{Assignment, Equation};
use super::history::with_running_sums;
use super::ranges::add_ranges;
use crate::constant::shift;
use crate::cursor::Gap;
use crate::error::Syntax;
use crate::grammar::attribution::without_attribution;
use crate::grammar::gloss::{take_aliases, without_title};
use crate::grammar::names::{
    CONNECTIVES, defined_numbers, has_equation, index_name, sequence_names,
};
use crate::grammar::prose::without_prose;
use crate::grammar::state::Parser;
use crate::grammar::token::{Symbol, Token, tokenize};
use crate::grammar::unroll::Unroller;
use crate::grammar::vocabulary::{Grammar, Vocabulary, quoted};
use crate::tree::{Dependence, Expr, Node};
use crate::{Edition, Fault, Integer, Result, Span, TextErrorKind};

/// What a sequence is called if the text does not name it.
pub const UNNAMED: &str = "a";

/// The most sequences in a text, and the most numbers that it names.
const MAX_NAMES: usize = 500;

/// A formula as it is written. Nothing is known yet of the kind of its rules.
#[derive(Clone, Debug)]
pub struct Clauses {
    /// Those of the sequences. Trees, rules and values refer to them by their places.
    pub names: Vec<String>,
    /// In the order of the text. Each name has one, or several such as those for a(2n) and a(2n+1).
    pub rules: Vec<Statement>,
    /// The values that the text gives.
    pub assignments: Vec<Assignment>,
    pub(super) edition: Edition,
}

impl Clauses {
    /// The rule of the sequence that is meant: the first, unless the text opens with a value of `a`.
    pub fn main(&self) -> &Statement {
        let opens_with_a = |rule: &&Statement| rule.sequence == 0 && self.names[0] == UNNAMED;
        self.rules.iter().find(opens_with_a).unwrap_or(&self.rules[0])
    }
}

/// A rule as it is written.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The sequence that it defines: the first that it mentions.
    pub sequence: usize,
    /// What stands before `=`. For an expression alone, that is the term at the index.
    pub left: Expr,
    /// What stands after it.
    pub right: Expr,
    /// The highest lower bound that the text puts on its index.
    pub bound: Option<Bound>,
    /// The first index of a sequence whose values go back without end, as by `f(n) = 0 for n < 0`.
    pub start: Option<Integer>,
    /// The value, in the index, of the terms before those that the assignments give, if they go back
    /// without end.
    pub earlier: Option<Expr>,
    /// Its place.
    pub span: Span,
}

impl Statement {
    /// The sequence and the subscript of each term on either side.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Expr)> {
        self.left.terms().chain(self.right.terms())
    }
}

/// The clauses as they come, before local names are replaced.
#[derive(Default)]
pub(super) struct Written {
    pub(super) equations: Vec<Equation>,
    /// Each with the place of the equation that it follows directly, or else of the next one.
    pub(super) bounds: Vec<(usize, Bound)>,
    /// Each with the places of the equations that it may belong to.
    pub(super) ranges: Vec<(std::ops::Range<usize>, Range)>,
    definitions: Vec<(usize, Expr)>,
}

impl Grammar<'_> {
    /// The rules, values and bounds of a formula. A sum over all the earlier terms of a rule's own
    /// sequence becomes a further sequence, where its summand allows that.
    pub fn formula(self, text: &str) -> Result<Clauses> {
        let Self { constants, edition } = self;
        let mut tokens = without_title(&tokenize(without_attribution(text), edition)?).to_vec();
        // Dots after the last clause leave nothing open, since the rule goes on from the given values.
        if let [.., comma, dots, _] = tokens[..]
            && (comma.symbol, dots.symbol) == (Symbol::Punctuation(','), Symbol::Ellipsis)
            && tokens
                .iter()
                .rev()
                .skip(3)
                .map(|token| token.symbol)
                .find(|symbol| !matches!(symbol, Symbol::Number(_) | Symbol::Minus | Symbol::Slash))
                == Some(Symbol::Equals)
        {
            tokens.remove(tokens.len() - 2);
        }
        let aliases = take_aliases(&mut tokens);
        let is_otherwise = |token: &&Token| token.is_word("otherwise") || token.is_word("else");
        let otherwise = tokens.iter().find(is_otherwise).map(|token| token.span);
        let tokens = without_prose(tokens, constants, edition);
        let sequences = match has_equation(&tokens) {
            true => sequence_names(&tokens, constants, &aliases, MAX_NAMES),
            false => Vec::new(),
        };
        let index = index_name(&tokens, &sequences).unwrap_or("n");
        let vocabulary = Vocabulary {
            sequences: &sequences,
            aliases: &aliases,
            variable_is_index: true,
            ..Vocabulary::new(Some(index), self)
        };
        if sequences.len() > MAX_NAMES {
            return Err(Span::of(text).error(Fault::Parts));
        }
        let start = || {
            let mut parser = Parser::new(&tokens, vocabulary);
            for name in defined_numbers(&tokens).take(MAX_NAMES) {
                if !parser.knows(name) {
                    parser.declare(name);
                }
            }
            parser
        };
        let names = if sequences.is_empty() { &[UNNAMED][..] } else { &sequences };
        let (mut parser, otherwise) = (start(), otherwise.filter(|_| edition != Edition::First));
        let plain =
            Written::parse(&mut parser).and_then(|all| all.into_clauses(&parser, names, otherwise));
        let clauses = plain.or_else(|error| {
            if error.kind() != TextErrorKind::Syntax || edition == Edition::First {
                return Err(error);
            }
            let mut parser = start();
            match Written::parse_cases(&mut parser, otherwise.is_some()) {
                Ok(Some(written)) => written.into_clauses(&parser, names, None),
                // The reading that got further has the better message.
                Err(other) if other.span().start > error.span().start => Err(other),
                _ => Err(error),
            }
        })?;
        if clauses.rules.is_empty() {
            return Err(Span::of(text).error(Fault::NoRule));
        }
        let is_defined = |place| clauses.rules.iter().any(|rule| rule.sequence == place);
        match (0..names.len()).find(|&place| !is_defined(place)).map(|place| names[place]) {
            Some(name) => {
                let first_use = tokens.iter().find(|token| token.name() == Some(name));
                let span = first_use.map_or(Span::of(text), |token| token.span);
                Err(span.error(Syntax::UndefinedSequence(quoted(name))))
            }
            None => with_running_sums(clauses, MAX_NAMES),
        }
    }

    /// An expression in the index and the sequences with these names.
    pub fn combination(self, text: &str, names: &[String]) -> Result<Expr> {
        let sequences: Vec<_> = names.iter().map(String::as_str).collect();
        let tokens = tokenize(text, self.edition)?;
        let vocabulary = Vocabulary {
            sequences: &sequences,
            has_bare_terms: true,
            variable_is_index: true,
            ..Vocabulary::new(index_name(&tokens, &sequences).or(Some("n")), self)
        };
        vocabulary.parse(text)
    }
}

impl Written {
    fn parse(parser: &mut Parser<'_>) -> Result<Self> {
        let (mut written, index) = (Self::default(), parser.vocabulary.variable);
        let (mut follows_equation, mut is_attached) = (false, false);
        eat_connectives(parser);
        while parser.peek().symbol != Symbol::End {
            if parser.at_condition() || at_equality(parser) {
                if (0..4).any(|places| parser.ahead(places).name() == index) {
                    parser.vocabulary.variable = index;
                }
                let place = written.equations.len() - usize::from(follows_equation);
                match condition(parser)? {
                    Condition::Bound(bound) => written.bounds.push((place, bound)),
                    Condition::Range(range) => {
                        let ends = ends_sentence(parser) || parser.peek().gap == Gap::Line;
                        let count = 1 + usize::from(follows_equation && !is_attached && !ends);
                        written.ranges.push((place..place + count, range));
                    }
                }
                is_attached = false;
                eat_connectives(parser);
                continue;
            }
            parser.vocabulary.variable = own_index(parser).or(index);
            follows_equation = written.parse_clause(parser)?;
            // In `…; for n > 1, b(n) = …` the bound belongs to what follows.
            follows_equation &= !ends_sentence(parser);
            is_attached = parser.peek().gap != Gap::Line
                && !matches!(parser.peek().symbol, Symbol::Punctuation(_))
                && !parser.peek().is_word("and");
            let separated = parser.at_condition() || eat_connectives(parser);
            if !separated && parser.peek().gap != Gap::Line && parser.peek().symbol != Symbol::End {
                return Err(parser.unexpected("an operator, a comma or the end of the text"));
            }
        }
        parser.finish()?;
        written.require_used(parser).map(|()| written)
    }

    /// Tells whether the clause is an equation, and not the definition of a number.
    pub(super) fn parse_clause(&mut self, parser: &mut Parser<'_>) -> Result<bool> {
        let Token { span: start, .. } = parser.peek();
        if let Some(local) = parser.peek().name().and_then(|name| parser.local(name))
            && parser.ahead(1).symbol == Symbol::Equals
            && self.definitions.iter().all(|(known, _)| *known != local)
        {
            parser.pass(2);
            let value = parser.expression()?;
            self.definitions.push((local, Expr { span: parser.since(start), ..value }));
            return Ok(false);
        }
        self.equations.push(if parser.vocabulary.sequences.is_empty() {
            let value = parser.expression()?;
            let term = Expr::term(0, Expr::new(Node::Variable, value.span), value.span);
            Equation::new(vec![term, value], parser.since(start))
        } else {
            Equation::parse(parser)?
        });
        Ok(true)
    }

    /// A number that nothing uses is likelier an initial value without its brackets, as in `a0 = 1`.
    pub(super) fn require_used(&self, parser: &Parser<'_>) -> Result<()> {
        let mut is_used = vec![false; parser.local_count];
        let sides = self.equations.iter().flat_map(|equation| &equation.sides);
        let values = self.definitions.iter().map(|(_, value)| value);
        for part in sides.chain(values).flat_map(Expr::parts) {
            if let Node::Local(local) = part.node {
                is_used[local] = true;
            }
        }
        match self.definitions.iter().find(|(local, _)| !is_used[*local]) {
            Some((_, value)) => Err(value.span.error(Syntax::UnusedName)),
            None => Ok(()),
        }
    }

    fn into_clauses(
        self,
        parser: &Parser<'_>,
        names: &[&str],
        otherwise: Option<Span>,
    ) -> Result<Clauses> {
        let mut unroller = Unroller::new(parser, self.definitions);
        let (mut rules, mut places, mut assignments) = (Vec::new(), Vec::new(), Vec::new());
        let (mut ranges, mut ranged) = (HashMap::new(), Vec::new());
        for (places, range) in self.ranges {
            let span = range.span;
            let place = owner(&self.equations, places);
            if place.is_none_or(|place| ranges.insert(place, range).is_some()) {
                return Err(span.error(Syntax::AmbiguousRange));
            }
        }
        for (place, mut equation) in self.equations.into_iter().enumerate() {
            let sides = equation.sides.into_iter().map(|side| unroller.unrolled(side));
            equation.sides = sides.collect::<Result<_>>()?;
            if let Some(range) = ranges.remove(&place) {
                ranged.push((equation, range));
            } else if equation.is_rule() {
                rules.push(statement(equation, &rules)?);
                places.push(place);
            } else {
                assignments.extend(equation.into_assignments()?);
            }
        }
        for (place, bound) in self.bounds {
            let next = places.partition_point(|&own| own < place);
            if let Some(rule) = rules.iter_mut().take(next + 1).next_back()
                && rule.bound.as_ref().is_none_or(|known| known.least <= bound.least)
            {
                rule.bound = Some(bound);
            }
        }
        let names = names.iter().map(|&name| name.to_owned()).collect();
        let mut clauses = Clauses { names, rules, assignments, edition: parser.vocabulary.edition };
        add_ranges(&mut clauses, ranged, otherwise).map(|()| clauses)
    }
}

/// The one of these equations that a range belongs to. Between a recurrence and general values,
/// that is the values.
fn owner(equations: &[Equation], places: std::ops::Range<usize>) -> Option<usize> {
    let mut general: Vec<_> =
        places.filter(|&place| equations.get(place).is_some_and(Equation::is_rule)).collect();
    if general.len() > 1 {
        let has_terms = |side: &Expr| side.dependence == Dependence::Terms;
        general.retain(|&place| !equations[place].sides.last().is_some_and(has_terms));
    }
    general.pop().filter(|_| general.is_empty())
}

/// Whether the `n = 0` of `if n = 0` comes next.
fn at_equality(parser: &Parser<'_>) -> bool {
    parser.peek().name() == parser.vocabulary.variable
        && parser.ahead(1).symbol == Symbol::Equals
        && parser.previous.is_among(&["for", "if", "when"])
        && !parser.is_first_edition()
}

fn ends_sentence(parser: &Parser<'_>) -> bool {
    matches!(parser.peek().symbol, Symbol::Punctuation(';' | '.'))
}

fn statement(Equation { sides, span, .. }: Equation, earlier: &[Statement]) -> Result<Statement> {
    let [left, right] =
        <[Expr; 2]>::try_from(sides).map_err(|sides| sides[2].span.error(Fault::SecondRule))?;
    let first = left.terms().chain(right.terms()).next();
    let (sequence, _) = first.ok_or_else(|| span.error(Fault::NoRule))?;
    let is_general = |left: &Expr| left.terms().all(|(_, subscript)| shift(subscript).is_ok());
    if earlier.iter().any(|rule| rule.sequence == sequence && is_general(&rule.left))
        && is_general(&left)
    {
        return Err(span.error(Fault::SecondRule));
    }
    Ok(Statement { sequence, left, right, bound: None, start: None, earlier: None, span })
}

/// The k of a clause that starts with `b(k`, if that letter has no other meaning.
fn own_index<'t>(parser: &Parser<'t>) -> Option<&'t str> {
    parser.vocabulary.sequence(parser.peek().name()?)?;
    let is_mark = |token: &Token| matches!(token.symbol, Symbol::Underscore | Symbol::Open(_));
    let name = (1..4).map(|places| parser.ahead(places)).find(|token| !is_mark(token))?.name()?;
    let is_free = !parser.knows(name) && name.chars().count() == 1;
    (is_free || parser.vocabulary.variable == Some(name)).then_some(name)
}

/// Passes punctuation and connectives, and tells whether there were any.
fn eat_connectives(parser: &mut Parser<'_>) -> bool {
    let mut found = false;
    while eat_connective(parser) {
        found = true;
    }
    found
}

pub(super) fn eat_connective(parser: &mut Parser<'_>) -> bool {
    [",", ";", ":", "."].iter().chain(&CONNECTIVES).any(|phrase| parser.eat_phrase(phrase))
}
