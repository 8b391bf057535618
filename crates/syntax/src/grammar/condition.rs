//! The condition of a case, as an expression that is 1 where it holds and 0 elsewhere.
//!
//! ```text
//! condition = conjunct { "or" conjunct }
//! conjunct  = simple { "and" simple }
//! simple    = "not" simple | "(" condition ")" | parity index [ relation sum ]
//!           | sum ( { relation sum } [ modulus ] | [ "is" ] [ "not" ] property | "|" sum )
//! ```

use super::state::Parser;
use super::token::{Bracket, Symbol};
use crate::tree::{Expr, Function, Node};
use crate::{Relation, Result};

/// A condition takes the stack of this many brackets.
const LEVELS: usize = 8;

impl Expr {
    /// 1 if the two compare so, and else 0.
    pub(crate) fn compared(self, relation: Relation, other: Self) -> Self {
        let span = self.span.to(other.span);
        Self::call(Function::Compare(relation), vec![self, other], span)
    }

    /// `then` if this is not 0, and else `otherwise`.
    pub(crate) fn choosing(self, then: Self, otherwise: Option<Self>) -> Self {
        let span = then.span;
        Self::call(Function::If, [self, then].into_iter().chain(otherwise).collect(), span)
    }

    pub(crate) fn and(self, other: Self) -> Self {
        let span = self.span;
        self.choosing(other, Some(Self::number(0, span)))
    }

    fn or(self, other: Self) -> Self {
        let span = self.span;
        self.choosing(Self::number(1, span), Some(other))
    }

    fn not_if(self, is_negated: bool) -> Self {
        let zero = Self::number(0, self.span);
        if is_negated { self.compared(Relation::Equal, zero) } else { self }
    }

    fn divisible_by(self, modulus: Self) -> Self {
        let span = self.span;
        Self::call(Function::Mod, vec![self, modulus], span).not_if(true)
    }
}

impl Parser<'_> {
    /// What `parse` gives, or else `None` with nothing passed.
    pub(crate) fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (cursor, scope) = (self.cursor, self.scope.len());
        parse(self).or_else(|| {
            self.cursor = cursor;
            self.scope.truncate(scope);
            None
        })
    }

    /// The rest of `(value if condition else value)`, if that follows the first value.
    pub(super) fn with_cases(&mut self, value: Expr) -> Result<Expr> {
        if self.is_first_edition() || !self.eat_phrase("if") {
            return Ok(value);
        }
        self.nested(LEVELS, |parser| {
            let condition = parser.condition()?;
            let rest =
                |parser: &mut Self| parser.expression().and_then(|next| parser.with_cases(next));
            let otherwise = parser.eat_phrase("else").then(|| rest(parser)).transpose()?;
            Ok(condition.choosing(value, otherwise))
        })
    }

    pub(crate) fn condition(&mut self) -> Result<Expr> {
        self.joined("or", Self::conjunct, Expr::or)
    }

    fn conjunct(&mut self) -> Result<Expr> {
        self.joined("and", Self::simple_condition, Expr::and)
    }

    /// The word may also join clauses, so it counts only if a condition follows that is no equation of a term.
    fn joined(
        &mut self,
        word: &str,
        part: fn(&mut Self) -> Result<Expr>,
        join: fn(Expr, Expr) -> Expr,
    ) -> Result<Expr> {
        let first = part(self)?;
        let rest = self.attempt(|parser| {
            parser.eat_phrase(word).then_some(())?;
            let is_equation =
                parser.peek().name().is_some_and(|name| parser.vocabulary.sequence(name).is_some())
                    && super::names::is_left_side(&parser.rest[1..]);
            (word == "or" || !is_equation || parser.height > 0).then_some(())?;
            parser
                .nested(LEVELS, |parser| parser.joined(word, part, join))
                .ok()
                .filter(|rest| !rest.is_constant())
        });
        Ok(match rest {
            Some(rest) => join(first, rest),
            None => first,
        })
    }

    fn simple_condition(&mut self) -> Result<Expr> {
        if self.eat_phrase("not") {
            return self.nested(LEVELS, Self::simple_condition).map(|inner| inner.not_if(true));
        }
        let bracketed = self.attempt(|parser| {
            parser.eat(Symbol::Open(Bracket::Round)).then_some(())?;
            let inner = parser.nested(LEVELS, Self::condition).ok()?;
            parser.eat(Symbol::Close(Bracket::Round)).then_some(inner)
        });
        if let Some(inner) = bracketed {
            return Ok(inner);
        }
        if let Some(is_odd) = self.parity() {
            let _ = ["values of", "integers", "indices"].iter().any(|words| self.eat_phrase(words));
            let index = self.sum()?;
            let parity = index.clone().divisible_by(Expr::number(2, index.span)).not_if(is_odd);
            return Ok(match self.relation() {
                Some(relation) => parity.and(index.compared(relation, self.sum()?)),
                None => parity,
            });
        }
        let subject = self.sum()?;
        match self.relation() {
            Some(relation) => self.comparison(subject, relation),
            None => self.property(subject),
        }
    }

    /// Passes `even` or `odd`, and tells whether it is the latter.
    fn parity(&mut self) -> Option<bool> {
        ["even", "odd"].iter().position(|word| self.eat_phrase(word)).map(|place| place == 1)
    }

    fn relation(&mut self) -> Option<Relation> {
        let relation = match self.peek().symbol {
            Symbol::Compare(relation) => relation,
            Symbol::Equals => Relation::Equal,
            _ => return None,
        };
        self.advance();
        Some(relation)
    }

    /// The rest of `n < 5`, `0 < n <= 5`, `n = 1 (mod 3)` or `n = 1, 2 mod 3`.
    fn comparison(&mut self, left: Expr, relation: Relation) -> Result<Expr> {
        if matches!(relation, Relation::Equal | Relation::Unequal)
            && let Some(congruence) = self.attempt(|parser| parser.congruence(&left))
        {
            return Ok(congruence.not_if(relation == Relation::Unequal));
        }
        let right = self.sum()?;
        let first = left.compared(relation, right.clone());
        let is_order =
            |relation: &Relation| !matches!(relation, Relation::Equal | Relation::Unequal);
        Ok(match self.attempt(|parser| parser.relation().filter(is_order)) {
            Some(relation) => first.and(right.compared(relation, self.sum()?)),
            None => first,
        })
    }

    fn congruence(&mut self, left: &Expr) -> Option<Expr> {
        const MOST_RESIDUES: usize = 16;
        let mut residues = vec![self.signed().ok()?];
        while residues.len() < MOST_RESIDUES && (self.eat_phrase(",") || self.eat_phrase("or")) {
            residues.push(self.signed().ok()?);
        }
        let is_bracketed = self.eat(Symbol::Open(Bracket::Round));
        (self.eat_phrase("mod") || self.eat_phrase("modulo")).then_some(())?;
        let modulus = self.sum().ok()?;
        let is_plain = residues.iter().all(Expr::is_constant)
            && !matches!(left.node, Node::Call(Function::Mod | Function::IntegerMod, _));
        (if is_bracketed { self.eat(Symbol::Close(Bracket::Round)) } else { is_plain })
            .then_some(())?;
        residues
            .into_iter()
            .map(|residue| left.clone().minus(residue).divisible_by(modulus.clone()))
            .reduce(Expr::or)
    }

    /// The rest of `n is odd`, `n is not a multiple of 3` or `3 | n`.
    fn property(&mut self, subject: Expr) -> Result<Expr> {
        for (phrase, sign, is_negated) in [("divides", '|', false), ("does not divide", '∤', true)]
        {
            if self.eat_phrase(phrase) || self.eat(Symbol::Unknown(sign)) {
                return Ok(self.sum()?.divisible_by(subject).not_if(is_negated));
            }
        }
        self.eat_phrase("is");
        let is_negated = self.eat_phrase("not");
        if let Some(is_odd) = self.parity() {
            let two = Expr::number(2, subject.span);
            return Ok(subject.divisible_by(two).not_if(is_odd != is_negated));
        }
        if self.eat_phrase("divisible by") || self.eat_phrase("a multiple of") {
            return Ok(subject.divisible_by(self.sum()?).not_if(is_negated));
        }
        Err(self.peek().span.error(crate::error::Syntax::Case))
    }
}
