//! The questions that stepping answers.

use linrec_poly::{CoefficientRing, Integer, IntoInteger, Rational};
use linrec_syntax::tree::Expr;
use linrec_syntax::{Fault, Span, TextError, TextErrorKind};

use super::demand::{forget, located, settled, term};
use super::error::{Flow, Stop, Undefined, Why, error_of, stop};
use super::exact::{Exact, State};
use super::memo::Memo;
use super::number::Number::{self, Small};
use super::program::{Member, Program};
use super::reals::Reals;
use super::residues::{Residues, RingState};
use super::rules::Rules;
use super::walk::{Domain, accumulated, evaluate};
use crate::digits::{Real, Rounder};
use crate::text::error::Undefined::NotInvertible;
use crate::{Decimal, Error, Options};

/// Between two terms, a table that holds more than this is emptied, unless it is stepped in order.
const MOST_IDLE_BYTES: u64 = 1 << 27;

/// Digits come from exact numbers until so many operations have gone to long ones.
const BEFORE_BALLS: u64 = 1 << 20;

/// The most bits that balls may lose to cancellation.
const MOST_SPARE_BITS: usize = 1 << 20;

/// An expression may start at most so many indices late.
const LATEST_START: usize = 64;

/// Computes the terms of some [`Rules`], and remembers those that later ones may need. So it is quickest
/// with rising indices.
///
/// # Errors
/// Its methods return an [`Error::Text`] that names the index of a term without a value: one in a circle,
/// or with a missing value, a subscript that is not whole or a division by zero. They refuse a question
/// as soon as its forecast passes the [limit](crate::limits::MAX_STEPPING_OPERATIONS) or the memory.
#[derive(Debug)]
pub struct Stepper<R: CoefficientRing> {
    rules: Rules<R>,
    exact: State,
    /// `None` if the terms are the exact ones.
    residues: Option<RingState<R::Elem>>,
    /// The precision of the balls, and their terms, once exact terms have not served for digits.
    balls: Option<(usize, Memo<Real>)>,
}

impl<R: CoefficientRing> Stepper<R> {
    pub(super) fn new(rules: Rules<R>, options: Options) -> Self {
        let is_exact = rules.is_exact() && rules.ring.characteristic().is_zero();
        let residues = (!is_exact).then(|| RingState::new(&rules));
        Self { exact: State::new(&rules.program, options), residues, rules, balls: None }
    }

    /// The term at an index.
    ///
    /// # Errors
    /// See [`Stepper`].
    pub fn term(&mut self, index: impl IntoInteger) -> Result<R::Elem, Error> {
        let index = Number::from(&index.into_integer());
        self.ask(&Question::Term(self.rules.main(), index))
    }

    /// The sum of the terms from one index to another. It is 0 if the second is lower.
    ///
    /// # Errors
    /// See [`Stepper`].
    pub fn sum(&mut self, from: impl IntoInteger, to: impl IntoInteger) -> Result<R::Elem, Error> {
        self.ask(&Question::Sum([from.into_integer() - 1_u8, to.into_integer()].map(Number::from)))
    }

    /// The exact term at an index, to this many significant digits. It need not be rational, if the rule
    /// takes square roots.
    ///
    /// # Errors
    /// See [`Stepper`].
    pub fn term_digits(
        &mut self,
        index: impl IntoInteger,
        digits: usize,
    ) -> Result<Decimal, Error> {
        let question = Question::Term(self.rules.main(), index.into_integer().into());
        rounded(&self.rules.program, &mut self.exact, &mut self.balls, &question, digits)
    }

    /// The exact [`sum`](Self::sum), to this many significant digits.
    ///
    /// # Errors
    /// See [`Stepper`].
    pub fn sum_digits(
        &mut self,
        from: impl IntoInteger,
        to: impl IntoInteger,
        digits: usize,
    ) -> Result<Decimal, Error> {
        let question =
            Question::Sum([from.into_integer() - 1_u8, to.into_integer()].map(Number::from));
        rounded(&self.rules.program, &mut self.exact, &mut self.balls, &question, digits)
    }

    /// What the last question took of its [budget](crate::limits::MAX_STEPPING_OPERATIONS).
    pub fn operations(&self) -> u64 {
        self.exact.meter.operations
    }

    /// The exact value at an index of an expression in that and the members.
    ///
    /// # Errors
    /// See [`Stepper`].
    pub fn exact_value(&mut self, expr: &Expr, index: &Integer) -> Result<Rational, Error> {
        let value = exact_answer(
            &self.rules.program,
            &mut self.exact,
            &Question::Value(expr, index.into()),
        );
        // Ranges are known by their addresses, which another tree may take.
        self.exact.memo.folds.clear();
        value
    }

    fn ask(&mut self, question: &Question<'_>) -> Result<R::Elem, Error> {
        let Self { rules, exact, residues, .. } = self;
        let Some(state) = residues else {
            let value = exact_answer(&rules.program, exact, question)?;
            return rules
                .ring
                .of_rational(&value)
                .map_err(|_| Span::of("").error(NotInvertible).into());
        };
        let mut domain =
            Residues { exact: Exact { program: &rules.program, state: exact }, rules, state };
        match question.answer(&mut domain) {
            // The exact value tells whether it is irrational, and terms without residues may cancel in a sum.
            Err(cause) if matches!(*cause, Why::Undecided) => {
                let value = exact_answer(&rules.program, exact, question)?;
                rules.ring.of_rational(&value).map_err(|_| question.refusal(&rules.program, &cause))
            }
            answer => answer.map_err(|cause| question.refusal(&rules.program, &cause)),
        }
    }
}

enum Question<'q> {
    Term(usize, Number),
    /// The index before the first, and the last.
    Sum([Number; 2]),
    Value(&'q Expr, Number),
}

#[inline(never)]
fn exact_answer(
    program: &Program,
    state: &mut State,
    question: &Question<'_>,
) -> Result<Rational, Error> {
    let value = question.answer(&mut Exact { program, state });
    let value = value.and_then(|value| Ok(value.rational()?.into_owned()));
    value.map_err(|cause| question.refusal(program, &cause))
}

/// Exact numbers and balls of a rising precision take turns, each with about the work that the other has had.
/// Only the first can tell that a term is 0, and only the second stay short.
fn rounded(
    program: &Program,
    state: &mut State,
    balls: &mut Option<(usize, Memo<Real>)>,
    question: &Question<'_>,
    digits: usize,
) -> Result<Decimal, Error> {
    let (mut rounder, options) = (Rounder::new(digits)?, state.meter.options.clone());
    loop {
        if let Some((precision, memo)) = balls {
            let mut reals = Reals { exact: Exact { program, state }, memo, precision: *precision };
            match question.answer(&mut reals) {
                Ok(value) if let Some(decimal) = rounder.real(value.clone(), &options)? => {
                    return Ok(decimal);
                }
                Err(cause) if !matches!(*cause, Why::Undecided) => {
                    return Err(question.refusal(program, &cause));
                }
                _ => (0..program.members.len()).for_each(|member| forget(&mut reals, member)),
            }
        }
        let spent = balls.as_ref().map_or(0, |_| state.meter.operations);
        state.meter.long_budget = spent.max(BEFORE_BALLS);
        let exact = exact_answer(program, state, question);
        state.meter.long_budget = u64::MAX;
        let precision =
            balls.as_ref().map_or(2 * rounder.precision(), |(precision, _)| 4 * precision);
        match exact {
            Ok(value) => return rounder.fraction(&value, &options),
            Err(Error::Text(error))
                if is_of_exactness(&error)
                    && precision <= rounder.precision() + MOST_SPARE_BITS => {}
            Err(error) => return Err(error),
        }
        *balls = Some((precision, Memo::new(program)));
    }
}

/// Whether balls may succeed where exact numbers have failed so.
fn is_of_exactness(error: &TextError) -> bool {
    match error.cause_as() {
        Some(Undefined::Fault(_, inner)) => is_of_exactness(inner),
        _ => error.kind() == TextErrorKind::Limit || error.cause_as() == Some(&Fault::Irrational),
    }
}

impl Question<'_> {
    fn answer<'w, D: Domain<'w>>(&self, domain: &mut D) -> Flow<D::Value> {
        domain.exact().state.meter.restart();
        match self {
            Self::Term(member, index) => asked(domain, *member, index),
            Self::Sum([before, last]) => {
                let (zero, main) = (domain.of_number(Small(0))?, domain.exact().program.main);
                accumulated(domain, zero, [before, last], false, |domain, index| {
                    asked(domain, main, index)
                })
            }
            Self::Value(expr, index) => {
                domain.exact().state.index = index.clone();
                settled(domain, |domain| evaluate(domain, expr))
            }
        }
    }

    fn refusal(&self, program: &Program, cause: &Stop) -> Error {
        let cause = match self {
            Self::Term(member, index) => match &**cause {
                Why::Undecided => {
                    stop(Why::Undefined(Undefined::NoResidue(program.members[*member].term(index))))
                }
                Why::Missing(_) => cause.clone(),
                _ => located(cause.clone(), &program.members[*member], index),
            },
            _ => cause.clone(),
        };
        match &*cause {
            Why::Halt(error) => error.clone(),
            Why::Fault(error) => error.clone().into(),
            Why::Undefined(undefined) => error_of(undefined.clone()),
            Why::Missing(term) => error_of(Undefined::Unreached(term.clone())),
            Why::Undecided | Why::Deep(..) => error_of(NotInvertible),
        }
    }
}

/// A term that the caller wants, and no rule. Nothing is open, so tables may be emptied.
#[inline]
fn asked<'w, D: Domain<'w>>(domain: &mut D, member: usize, index: &Number) -> Flow<D::Value> {
    let walk = domain.exact();
    if walk.state.meter.bytes > MOST_IDLE_BYTES {
        for (place, member) in walk.program.members.iter().enumerate() {
            if !member.chain.is_chained && domain.memo().tables[place].bytes > MOST_IDLE_BYTES {
                forget(domain, place);
            }
            if !member.chain.is_chained
                && domain.exact().memo().tables[place].bytes > MOST_IDLE_BYTES
            {
                forget(domain.exact(), place);
            }
        }
    }
    settled(domain, |domain| term(domain, member, index))
}

/// Work in this state ends at its first report, so that reading stays quick.
fn trial(program: &Program) -> State {
    State::new(program, Options::default().with_progress(|_| std::ops::ControlFlow::Break(())))
}

/// The first exact terms of a member, if they all have values and are quick.
pub(super) fn first_terms(program: &Program, member: usize, count: usize) -> Option<Vec<Rational>> {
    let (mut state, first) = (trial(program), &program.members[member].first);
    (0..count)
        .map(|step| {
            exact_answer(program, &mut state, &Question::Term(member, (first + step).into())).ok()
        })
        .collect()
}

/// How many indices the main sequence has to skip, if it is an expression that has no value at its
/// start, as 1/n and (n − 2)! have none at 0.
pub(super) fn first_with_value(program: &Program) -> usize {
    let Member { first, least, values, known, .. } = &program.members[program.main];
    if least.is_some() || !values.is_empty() || known.is_some() {
        return 0;
    }
    let mut exact = Exact { program, state: &mut trial(program) };
    let has_no_value = |skipped: &usize| {
        let value = asked(&mut exact, program.main, &(first + skipped).into());
        value.is_err_and(|cause| match &*cause {
            Why::Undefined(Undefined::DivisionByZero(_) | Undefined::Missing(..)) => true,
            Why::Undefined(Undefined::Fault(_, error)) => {
                matches!(error.cause_as(), Some(Fault::Factorial | Fault::Modulus | Fault::NoCase))
            }
            _ => false,
        })
    };
    (0..LATEST_START).take_while(has_no_value).count() % LATEST_START
}
