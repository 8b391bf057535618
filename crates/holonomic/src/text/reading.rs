//! What the compiler needs of the rules of a text, whatever their ring.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use linrec::text::{Member, Rules};
use linrec::{CoefficientRing, Error, Integer, Options, Rational, Rationals, Sequence};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Span, TextError};

use super::assembly;
use super::obstacle::{MAX_DIMENSION, Obstacle, Result};
use super::recursion::Recursion;
use super::sources::Source;
use crate::definition::Holonomic;

/// The first terms may take so many of the evaluator's reports, which is about a second.
const MAX_REPORTS: usize = 256;

impl Holonomic {
    /// The sequence that some rules mean, if their structure shows a linear recurrence with rational
    /// functions of the index as coefficients. Nothing is guessed. Its terms are those that the rules'
    /// [stepper](Rules::stepper) gives. It may start later than they do, and it may have earlier terms.
    ///
    /// ```
    /// use linrec::text::Reader;
    /// use linrec::{Options, Rationals};
    /// use linrec_holonomic::{Exact, Holonomic};
    ///
    /// let rules = Reader::new(&Rationals).rules("n! * Sum_{k=0..n} (-1)^k/k!", None)?;
    /// let derangements = Holonomic::from_rules(&rules)?;
    /// assert_eq!(derangements.term(6, &Exact, &Options::default())?.to_string(), "265");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The property that stands in the way. It is found quickly.
    pub fn from_rules<R: CoefficientRing>(rules: &Rules<R>) -> Result<Self> {
        if !rules.is_exact() {
            return Err(Obstacle::Residues);
        }
        let reports = AtomicUsize::new(0);
        let hook = move |_| match reports.fetch_add(1, Ordering::Relaxed) < MAX_REPORTS {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let stepper = RefCell::new(rules.stepper(Options::default().with_progress(hook)));
        assembly::sequence(&Text {
            members: rules.members(),
            main: rules.main(),
            evaluate: &|expr, index| stepper.borrow_mut().exact_value(expr, index),
            recurrence: &|expr, from| rules.recurrence(expr, from),
        })
    }
}

type Outcome<'t, T, E> = &'t dyn Fn(&Expr, &Integer) -> std::result::Result<T, E>;

pub(super) struct Text<'t> {
    members: &'t [Member],
    pub(super) main: usize,
    evaluate: Outcome<'t, Rational, Error>,
    recurrence: Outcome<'t, Sequence<Rationals>, TextError>,
}

/// The term of a sequence at the index.
fn general_term(sequence: usize) -> Expr {
    let span = Span::of("");
    Expr::term(sequence, Expr::new(Node::Variable, span), span)
}

impl Text<'_> {
    /// The first index of the sequence that is meant.
    pub(super) fn first(&self) -> &Integer {
        &self.members[self.main].first
    }

    pub(super) fn value(&self, expr: &Expr, index: &Integer) -> Result<Rational> {
        (self.evaluate)(expr, index).map_err(|error| match error {
            Error::Cancelled => Obstacle::Size,
            _ => Obstacle::Value,
        })
    }

    pub(super) fn term(&self, sequence: usize, index: &Integer) -> Result<Rational> {
        // The evaluator would step up to a far value that is given.
        let values = &self.members[sequence].values;
        let given = values[..values.partition_point(|value| value.first <= *index)].last();
        match given.filter(|value| *index < &value.first + value.count) {
            Some(given) => self.value(&given.value, index),
            None => self.value(&general_term(sequence), index),
        }
    }

    /// An expression by its recurrence with constant coefficients, from an index on.
    pub(super) fn constant(&self, expr: &Expr, from: &Integer) -> Option<Source> {
        let sequence = (self.recurrence)(expr, from).ok()?;
        (sequence.order() <= MAX_DIMENSION).then_some(Source::Constant(sequence, false))
    }

    pub(super) fn source(&self, sequence: usize) -> Result<Source> {
        let member = &self.members[sequence];
        let recursion = Recursion::new(sequence, self.members);
        // A closed form may be a polynomial, which can be a coefficient or a divisor.
        if !member.has_constant_coefficients()
            || recursion.as_ref().is_ok_and(|rule| rule.is_closed_form)
        {
            return recursion.map(Source::Rule);
        }
        let from = member.least.as_ref().unwrap_or(&member.first);
        self.constant(&general_term(sequence), from).ok_or(Obstacle::Size)
    }
}
