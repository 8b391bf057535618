//! The questions that can be refused early, and the texts that they are asked of.

use std::f64::consts::LOG10_2;

use dashu_int::ops::RemEuclid;
use linrec_poly::{CoefficientRing, Integer, Natural};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::formula::Assignment;
use linrec_syntax::notation::{self, Goal};
use linrec_syntax::tree::Expr;
use linrec_syntax::{Edition, Grammar, TextError};

use super::fraction::{Fraction, lone_rule};
use super::outline::Outline;
use super::sparse::{SparseRing, degree, sparse};
use crate::digits::most_roots;
use crate::error::Error;
use crate::limits::{MAX_ANSWER_DIGITS, MAX_CLOSED_FORM_ORDER};
use crate::options::Options;
use crate::plan::exact::WORK_FACTOR;
use crate::text::evaluate::{Evaluator, Memo, Workspace};
use crate::text::form::Form;
use crate::text::formula::{define, open_start, parse};
use crate::text::lazy::{LazySequence, Source};
use crate::text::value::function::series;
use crate::text::value::scalar::Scalars;

/// Up to this order, a question finds its own limits soon enough.
const LOW_ORDER: usize = MAX_CLOSED_FORM_ORDER;

/// A longer text takes a good part of the time of its expansion to read.
const LONGEST_TEXT: usize = 1 << 16;

/// What a text may take to expand modulo the prime, which is about a second of work.
const MOST_BYTES: u64 = 128 << 20;

/// The planner takes a sum of up to so many terms one by one.
const SHORT_SUM: u8 = 64;

/// A question in exact arithmetic, to be tried on a text before the text is expanded. A refusal is
/// proved, and takes little time and memory at any order. A question that passes may still be refused.
///
/// ```
/// use linrec::text::{Question, Reader};
/// use linrec::{Options, Rationals};
///
/// let series = |text| Reader::new(&Rationals).lazy_generating_function(text);
/// let screen = |sequence| Question::ClosedForm.screen(&sequence, &Options::default());
/// assert!(screen(series("1/(1-x-x^40000000)")?).is_err());
/// assert!(screen(series("(1-x^40000000)/(1-x)")?).is_ok());
/// # Ok::<(), linrec::text::TextError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Question<'q> {
    /// A closed form.
    ClosedForm,
    /// The period.
    Period,
    /// The term at an index, whole or to so many digits.
    Term(&'q Integer, Option<usize>),
    /// The sum from one index to another, whole or to so many digits.
    Sum(&'q Integer, &'q Integer, Option<usize>),
    /// A power of x modulo a characteristic polynomial.
    Jump(&'q Integer),
    /// The sequence that so many initial terms start, by a characteristic polynomial.
    Start(usize),
}

impl Question<'_> {
    /// Tries it on a sequence, within the memory limit of `options`. Over a ring that is not
    /// exact, it passes.
    ///
    /// # Errors
    /// [`Error::ClosedFormTooLong`], [`Error::NotPeriodic`], [`Error::PrecisionTooHigh`] or
    /// [`Error::AnswerAboveLimit`].
    pub fn screen<R: CoefficientRing>(
        self,
        sequence: &LazySequence<R>,
        options: &Options,
    ) -> Result<(), Error> {
        let (expanded, first) = (sequence.already_expanded(), sequence.offset());
        let order =
            expanded.map_or_else(|| sequence.order_estimate(), |whole| whole.order() as f64);
        let may_refuse = match self {
            // With the recurrence at hand, the planner does better.
            Self::Term(_, None) | Self::Sum(.., None) if expanded.is_some() => false,
            Self::Term(index, None) | Self::Sum(_, index, None) => {
                least_digits(&(index - first), LOW_ORDER) > MAX_ANSWER_DIGITS as f64
            }
            Self::Term(index, Some(digits)) | Self::Sum(_, index, Some(digits)) => {
                most_roots(&(index - first), digits).is_some_and(|most| order > most as f64)
            }
            _ => true,
        };
        if !may_refuse || order <= LOW_ORDER as f64 || !sequence.ring().characteristic().is_zero() {
            return Ok(());
        }
        // The bounds take as much memory again as the expansion.
        let bytes = options.memory_limit.map_or(MOST_BYTES, |limit| MOST_BYTES.min(limit / 2));
        self.judge(expanded.map_or_else(|| of_text(sequence, bytes), Fraction::of_exact), first)
    }

    /// Tries it on a [characteristic](crate::text::Reader::characteristic) polynomial, for which the
    /// sequence that starts 0, …, 0, 1 stands. A faulty text passes.
    ///
    /// # Errors
    /// As [`screen`](Self::screen), and [`Error::TooFewInitialTerms`].
    pub fn screen_characteristic(self, text: &str) -> Result<(), Error> {
        let polynomial = read(text, Goal::Expression, |text| {
            let expr = Grammar::default().expression(text, "x")?;
            Ok(SparseRing::new()
                .evaluate(&expr)
                .ok()
                .filter(|fraction| degree(&fraction.below) == 0))
        });
        let Some(Fraction { above, .. }) = polynomial else { return Ok(()) };
        let order = degree(&above);
        match self {
            Self::Start(found) if found < order => Err(Error::TooFewInitialTerms { order, found }),
            Self::Start(_) => Ok(()),
            _ => {
                let taps = above.into_iter().map(|(exponent, c)| (order - exponent, c));
                self.judge(Some(Fraction::impulse(sparse(taps), order)), &Integer::ZERO)
            }
        }
    }

    /// The same for an [open rule](crate::text::Reader::open_rule). Any other text passes.
    ///
    /// # Errors
    /// As [`screen`](Self::screen).
    pub fn screen_open_rule(self, text: &str) -> Result<(), Error> {
        let impulse = read(text, Goal::Formula, |text| {
            let mut clauses = parse(Grammar::default(), text)?;
            let Some((first, count)) = open_start(&clauses)? else { return Ok(None) };
            let (sequence, span) = (clauses.main().sequence, clauses.main().span);
            let value = Expr::number(0, span);
            clauses.assignments.push(Assignment {
                sequence,
                first,
                count,
                value,
                is_range: true,
                span,
            });
            let definitions = define(&clauses, None, &Natural::ZERO)?;
            // A forcing term changes the terms, but takes no root from the general solution.
            let is_of_roots = matches!(self, Self::ClosedForm | Self::Period);
            let rule = lone_rule(&definitions[sequence].form);
            let rule = rule.filter(|rule| is_of_roots || rule.forcing.is_none());
            Ok(rule.and_then(|rule| Some(Fraction::impulse(SparseRing::new().taps(rule)?, count))))
        });
        self.judge(impulse, &Integer::ZERO)
    }

    /// For the generating function of the terms from the index `first` on.
    fn judge(self, fraction: Option<Fraction>, first: &Integer) -> Result<(), Error> {
        let fraction = fraction.filter(|fraction| degree(&fraction.below) > LOW_ORDER);
        let fraction = match self {
            Self::Sum(from, to, _) if to < from => None,
            Self::Sum(from, to, None) if to - from >= SHORT_SUM.into() => {
                fraction.and_then(|terms| SparseRing::new().summed(terms))
            }
            _ => fraction,
        };
        let Some(outline) = fraction.map(Outline::new) else { return Ok(()) };
        let distance = |index: &Integer| index - first - outline.start();
        let digits = |index| least_digits(&distance(index), outline.degree());
        let refusal = match self {
            Self::ClosedForm => {
                let order = outline.roots(MAX_CLOSED_FORM_ORDER + 1);
                (order > MAX_CLOSED_FORM_ORDER).then_some(Error::ClosedFormTooLong { order })
            }
            Self::Period => outline.grows().then_some(Error::NotPeriodic),
            Self::Term(index, None) | Self::Sum(_, index, None) => {
                let class = |stride| (index - first).rem_euclid(Integer::from(stride)) % stride;
                (digits(index) > MAX_ANSWER_DIGITS as f64 && outline.grows_in_class(class))
                    .then_some(Error::AnswerAboveLimit)
            }
            Self::Term(index, Some(digits)) | Self::Sum(_, index, Some(digits)) => {
                // Only distinct roots that are no roots of unity surely enter the ladder.
                let is_passed = |most: &usize| {
                    let wanted = most + 1 + outline.roots_of_unity() + outline.repetitions();
                    outline.roots(wanted) >= wanted
                };
                most_roots(&distance(index), digits)
                    .filter(is_passed)
                    .map(|_| Error::PrecisionTooHigh)
            }
            Self::Jump(index) => {
                let total = digits(index) * outline.degree() as f64;
                (total > (WORK_FACTOR * MAX_ANSWER_DIGITS) as f64 && outline.grows())
                    .then_some(Error::AnswerAboveLimit)
            }
            Self::Start(_) => None,
        };
        refusal.map_or(Ok(()), Err)
    }
}

/// A lower bound on the order of a series, if its text has few terms, and else 0.
pub(crate) fn least_order(series: &Expr) -> usize {
    SparseRing::new().evaluate(series).map_or(0, |fraction| Outline::new(fraction).roots(0))
}

/// The digits that terms gain over a `distance`, at least, unless all roots are roots of unity. This
/// is Dimitrov's theorem.
fn least_digits(distance: &Integer, order: usize) -> f64 {
    distance.to_f64().value() * LOG10_2 / (4 * (order + 1)) as f64
}

fn read<T>(
    text: &str,
    goal: Goal,
    plain: impl Fn(&str) -> Result<Option<T>, TextError>,
) -> Option<T> {
    (text.len() <= LONGEST_TEXT)
        .then(|| notation::read(text, goal, Edition::default(), plain).ok())??
}

/// Of a text that is not expanded: by its few terms, or else by its expansion modulo the prime
/// within so many `bytes`.
fn of_text<R: CoefficientRing>(sequence: &LazySequence<R>, bytes: u64) -> Option<Fraction> {
    let ring = SparseRing::new();
    let expanded = |form: &Form, from: &Integer| {
        let (memo, workspace) = (Memo::new(None), Workspace::new(None, Some(bytes)));
        let image =
            Evaluator::new(&ring.field, &[], &memo, &workspace).sequence(form, from).ok()?;
        Some(Fraction::of_sequence(&image))
    };
    if let Source::Series(expr) = &sequence.source {
        let scalars = Scalars::new(&ring.field, &[], Some(bytes));
        let dense = || Some(Fraction::of_sequence(&series(expr, &scalars).ok()?));
        return ring.evaluate(expr).ok().or_else(dense);
    }
    let form =
        sequence.main_form().filter(|form| form.traits.is_exact && sequence.given.is_none())?;
    let rule = lone_rule(form).filter(|rule| rule.offset == *sequence.offset());
    rule.and_then(|rule| ring.solution(rule, &expanded))
        .or_else(|| expanded(form, sequence.offset()))
}
