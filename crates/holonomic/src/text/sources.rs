//! The terms of sequences: those of the text's rules, running sums, and constant recurrences.
//!
//! For each slope, the terms of a sequence up to some subscript are atoms. A later term is written
//! in those by the sequence's rule.

use std::collections::HashMap;
use std::rc::Rc;

use linrec::{Integer, Rational, Rationals, Sequence};
use linrec_syntax::Span;
use linrec_syntax::tree::{Expr, Named};

use super::compiler::Compiler;
use super::form::{Atom, Form, Monomial, Origin};
use super::line::Line;
use super::obstacle::{MAX_DEGREE, MAX_DIMENSION, MAX_LEAD, Obstacle, Result, small};
use super::recursion::Recursion;
use crate::quotient::{Quotient, whole};

pub(super) enum Source {
    Rule(Recursion),
    /// S(m) = body(first) + … + body(m).
    Sum {
        body: Expr,
        first: Integer,
    },
    /// A constant recurrence, and whether it holds at all integers.
    Constant(Sequence<Rationals>, bool),
}

#[derive(Default)]
pub(super) struct Sources {
    pub(super) all: Vec<Rc<Source>>,
    /// The place of the source with each description, or `None` if there is no such source.
    places: HashMap<String, Option<usize>>,
    /// The latest atom of a source, for each slope.
    tops: Vec<(usize, Line)>,
    /// The later terms, by source, subscript and residue. One that is being written has no form.
    expanded: Vec<((usize, Line, usize), Option<Form>)>,
    /// Whether steps are being compiled, which read the terms at n + 1.
    is_stepping: bool,
    /// The index from which on the forms reach past the given values of the first source, which
    /// is the sequence that is meant.
    pub(super) past_values: Option<Integer>,
}

impl Sources {
    pub(super) fn start_stepping(&mut self) {
        self.is_stepping = true;
        self.expanded.clear();
    }

    /// Whether the state has terms of at most one rule or sum, at one slope.
    pub(super) fn is_single(&self) -> bool {
        let varies = |(place, _): &&(usize, _)| !matches!(*self.all[*place], Source::Constant(..));
        self.tops.iter().filter(varies).count() <= 1
    }

    fn place(&mut self, key: String, make: impl FnOnce() -> Option<Source>) -> Option<usize> {
        *self.places.entry(key).or_insert_with(|| {
            self.all.push(make()?.into());
            Some(self.all.len() - 1)
        })
    }

    pub(super) fn running_sum(&mut self, body: Expr, first: &Integer) -> usize {
        let key = format!("sum from {first} of {:?}", placeless(&body));
        let place = self.place(key, || Some(Source::Sum { body, first: first.clone() }));
        place.expect("every sum is a source")
    }
}

/// A copy that is the same wherever the expression stands in the text.
fn placeless(expr: &Expr) -> Expr {
    let copy = expr.map_children(&mut |child| Ok(placeless(child))).expect("the map never fails");
    Expr { span: Span::of(""), ..copy }
}

impl Compiler<'_> {
    /// A term of a sequence that the text names.
    pub(super) fn named_term(&mut self, sequence: usize, at: &Line) -> Result<Form> {
        let (text, mut obstacle) = (self.text, Obstacle::Size);
        let make = || text.source(sequence).map_err(|found| obstacle = found).ok();
        let place = self.sources.place(format!("rule {sequence}"), make);
        self.term(place.ok_or(obstacle)?, at)
    }

    pub(super) fn fibonacci_like(&mut self, named: Named, at: &Line) -> Result<Form> {
        let ([first, second], weight) = (named.initial.map(i32::from), i32::from(named.weight));
        // A falling subscript is a rising one of the sequence that runs the other way.
        let (weight, second, at) = match at.rises() {
            true => (weight, second, at.clone()),
            false => (-weight, second - weight * first, at.scaled(&whole(-1))),
        };
        let make = || {
            let sequence = Sequence::from_signature(&Rationals, [weight, 1], [first, second]);
            Some(Source::Constant(sequence.ok()?, true))
        };
        let place = self.sources.place(format!("{weight} from {first}, {second}"), make);
        self.term(place.ok_or(Obstacle::Function)?, &at)
    }

    /// The form of an expression by its constant recurrence, if it has one, or else `obstacle`.
    pub(super) fn by_recurrence(
        &mut self,
        expr: &Expr,
        at: &Line,
        obstacle: Obstacle,
    ) -> Result<Form> {
        use Obstacle::{Exponent, Function, Value};
        if !matches!(obstacle, Exponent | Function | Value) || !expr.has_variable() {
            return Err(obstacle);
        }
        let text = self.text;
        let make = || text.constant(expr, text.first());
        let place = self.sources.place(format!("{:?}", placeless(expr)), make);
        self.term(place.ok_or(obstacle)?, at)
    }

    pub(super) fn term(&mut self, place: usize, at: &Line) -> Result<Form> {
        let source = self.sources.all[place].clone();
        match &*source {
            Source::Sum { .. } if at.is_constant() => {
                return self.value(place, at.offset.numer()).map(Form::constant);
            }
            _ if !at.rises() => return Err(Obstacle::Subscript),
            Source::Rule(rule) if rule.is_closed_form => return self.expanded(place, at),
            _ => {}
        }
        let Sources { tops, is_stepping, .. } = &mut self.sources;
        let known = tops.iter().position(|(own, top)| *own == place && top.slope == at.slope);
        let known = known.unwrap_or_else(|| {
            // The state at n holds no term that only the step to n + 1 needs.
            let offset =
                if *is_stepping { at.offset.clone().min(whole(0)) } else { at.offset.clone() };
            tops.push((place, Line { slope: at.slope.clone(), offset }));
            tops.len() - 1
        });
        let beyond = (&at.offset - &tops[known].1.offset).ceil().to_integer();
        if beyond > Integer::ZERO {
            // The earlier ones come first, so that the recursion stays shallow.
            for back in (1..small(&beyond, MAX_DEGREE)?).rev() {
                self.expanded(place, &at.plus(-back))?;
            }
            return self.expanded(place, at);
        }
        small(&(beyond / at.slope.ceil().numer()), MAX_DIMENSION)?;
        match &*source {
            Source::Rule(rule) => self.require(at, &rule.earliest),
            Source::Sum { first, .. } => self.require(at, &(first - 1_u8)),
            Source::Constant(_, true) => {}
            Source::Constant(sequence, false) => self.require(at, sequence.offset()),
        }
        let monomial = Monomial::of(Atom { origin: Origin::Sequence(place), at: at.clone() }, 1);
        if !matches!(*source, Source::Constant(..)) {
            self.watched.push((self.residue, monomial.clone()));
        }
        Ok(Form::term(monomial, Quotient::number(1)))
    }

    /// A term by its rule.
    fn expanded(&mut self, place: usize, at: &Line) -> Result<Form> {
        let key = (place, at.clone(), self.residue);
        if let Some((_, form)) = self.sources.expanded.iter().rfind(|(own, _)| *own == key) {
            return form.clone().ok_or(Obstacle::Circle);
        }
        let entry = self.sources.expanded.len();
        self.sources.expanded.push((key, None));
        let form =
            self.by_rule(place, at).inspect_err(|_| self.sources.expanded.truncate(entry))?;
        self.sources.expanded[entry].1 = Some(form.clone());
        Ok(form)
    }

    fn by_rule(&mut self, place: usize, at: &Line) -> Result<Form> {
        match &*self.sources.all[place].clone() {
            Source::Rule(rule) => {
                self.require(at, &rule.stated_from);
                let after = rule.given.last().map(|last| last + 1_u8);
                match after {
                    Some(after) if place > 0 => self.require(at, &after),
                    _ => {
                        let past = after.map(|after| at.reaches(&after));
                        self.sources.past_values = self.sources.past_values.take().max(past);
                    }
                }
                let index = at.plus(-&rule.latest);
                let mut form = self.form(&rule.rest, &index)?;
                if let Some(weight) = &rule.weight {
                    let weight = self.form(weight, &index)?;
                    let inverse = self.inverse(&weight)?;
                    form = self.times(&form, &inverse)?;
                }
                self.has_wild_coefficient |= form.0.iter().any(|(Monomial { base, powers }, _)| {
                    powers.iter().any(|(atom, _)| atom.origin == Origin::Sequence(place))
                        && (powers.len() > 1 || *base != whole(1))
                });
                Ok(form)
            }
            Source::Sum { body, first } => {
                self.require(at, first);
                self.term(place, &at.plus(-1))?.plus(self.form(body, at)?)
            }
            Source::Constant(sequence, holds_everywhere) => {
                if !holds_everywhere {
                    self.is_one_sided = true;
                    self.require(at, &(sequence.offset() + sequence.initial_terms().len()));
                }
                let mut sum = Form::default();
                for (weight, lag) in sequence.recurrence().signature().into_iter().zip(1_i32..) {
                    let term = self.term(place, &at.plus(-lag))?;
                    sum = sum.plus(self.times(&term, &Form::constant(weight))?)?;
                }
                Ok(sum)
            }
        }
    }

    /// The exact term of a source.
    pub(super) fn value(&self, place: usize, index: &Integer) -> Result<Rational> {
        match &*self.sources.all[place] {
            Source::Rule(rule) => self.text.term(rule.sequence, index),
            Source::Sum { body, first } => {
                let count = small(&(index - first + 1_u8), MAX_LEAD)?;
                (0..count).map(|step| self.text.value(body, &(first + step))).sum()
            }
            Source::Constant(sequence, _) => {
                small(&(index - sequence.offset()), MAX_LEAD)?;
                sequence.term(index).map_err(|_| Obstacle::Value)
            }
        }
    }
}
