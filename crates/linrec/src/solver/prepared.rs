use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::OnceLock;

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_kernel::parallel::{self, cached};
use linrec_poly::{CoefficientRing, Integer, IntoInteger, Natural, Poly};

use super::engine::Engine;
use super::exact;
use super::place::{Direction, Far, Place, locate, seed_terms};
use crate::error::Error;
use crate::exact::{applies, fractions};
use crate::method::Terms;
use crate::options::{Algorithm, Options};
use crate::plan::exact::{ExactPlanner, fraction_digits};
use crate::plan::{Plan, Reason, forced};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

/// Answers questions about the sequences of one recurrence.
///
/// It analyses the recurrence when a question first needs it, and keeps the result. It can be
/// shared between threads.
///
/// Over the integers and the rationals, the cost follows the size of the answer, and an answer too
/// large to hold is refused at once.
///
/// # Errors
/// Its methods can fail in these ways:
/// - [`Error::RecurrenceMismatch`] for a sequence of another recurrence;
/// - [`Error::LastCoefficientNotInvertible`], [`Error::Transient`] or [`Error::NoPast`] for an
///   index below the first;
/// - [`Error::NeedsField`] or [`Error::TooFarToIterate`] for a forced method;
/// - [`Error::AnswerTooLarge`] or [`Error::WorkTooLarge`] in exact arithmetic;
/// - [`Error::NotEnoughMemory`];
/// - [`Error::Cancelled`].
///
/// ```
/// use linrec::{Algorithm, PrimeField, Recurrence, Sequence, Solver};
///
/// let field = PrimeField::new(101)?;
/// let rule = Recurrence::from_signature(&field, [1, 1])?;
/// let fibonacci = Sequence::new(rule.clone(), vec![0, 1])?;
/// let lucas = Sequence::new(rule.clone(), vec![2, 1])?;
///
/// let solver = Solver::with_options(&rule, Algorithm::Tangle);
/// assert_eq!(solver.terms_at(&fibonacci, [10, -10])?, [55, 46]);
/// assert_eq!(solver.term_of_each(&[fibonacci, lucas], 9)?, [34, 76]);
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver<R: CoefficientRing> {
    forward: Engine<R>,
    backward: OnceLock<Box<Engine<R>>>,
    pub(super) options: Options,
}

/// A sequence as seen in one direction, ready for any distance.
pub(super) enum Seeded<'a, R: CoefficientRing> {
    InRing { engine: &'a Engine<R>, seed: Cow<'a, [R::Elem]> },
    Exact(ExactPlanner),
}

impl<'a, R: CoefficientRing> Seeded<'a, R> {
    fn new(
        engine: &'a Engine<R>,
        seed: Cow<'a, [R::Elem]>,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(match exact::planner(engine.recurrence(), &seed, options)? {
            Some(planner) => Self::Exact(planner),
            None => Self::InRing { engine, seed },
        })
    }
}

impl<R: CoefficientRing> Solver<R> {
    /// A solver that picks its methods itself. It does no work yet.
    pub fn new(recurrence: &Recurrence<R>) -> Self {
        Self::with_options(recurrence, Options::default())
    }

    /// A solver with [`Options`], or with just a forced [`Algorithm`].
    pub fn with_options(recurrence: &Recurrence<R>, options: impl Into<Options>) -> Self {
        Self {
            forward: Engine::new(recurrence.clone()),
            backward: OnceLock::new(),
            options: options.into(),
        }
    }

    /// The recurrence.
    pub fn recurrence(&self) -> &Recurrence<R> {
        self.forward.recurrence()
    }

    pub(super) fn ring(&self) -> &R {
        self.recurrence().ring()
    }

    pub(super) fn engine(&self, direction: Direction) -> Result<&Engine<R>, Error> {
        match direction {
            Direction::Forward => Ok(&self.forward),
            Direction::Backward => {
                let mirrored = || self.recurrence().mirrored().map(|rule| Engine::new(rule).into());
                Ok(cached(&self.backward, mirrored)?)
            }
        }
    }

    fn locate<'a>(
        &self,
        sequence: &'a Sequence<R>,
        index: &Integer,
    ) -> Result<Place<'a, R::Elem>, Error> {
        self.require_own(sequence)?;
        locate(sequence, index)
    }

    /// Checks that it can answer questions about `sequence`.
    pub(super) fn require_own(&self, sequence: &Sequence<R>) -> Result<(), Error> {
        if sequence.recurrence() != self.recurrence() {
            return Err(Error::RecurrenceMismatch);
        }
        forced(self.ring(), &self.options).map(drop)
    }

    pub(super) fn seeded<'a>(
        &'a self,
        sequence: &'a Sequence<R>,
        direction: Direction,
    ) -> Result<Seeded<'a, R>, Error> {
        Seeded::new(self.engine(direction)?, seed_terms(sequence, direction), &self.options)
    }

    pub(super) fn far_term(
        &self,
        seeded: &Seeded<'_, R>,
        distance: &Natural,
    ) -> Result<R::Elem, Error> {
        match seeded {
            Seeded::InRing { engine, seed } => engine.term(seed, distance, &self.options),
            Seeded::Exact(planner) => {
                Ok(exact::window(self.ring(), planner, distance, 1, &self.options)?.swap_remove(0))
            }
        }
    }

    /// The method that [`term`](Self::term) would take, with the memory that it needs and the size of
    /// an exact answer. This may look for repeated factors, but it computes no term.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn plan(&self, sequence: &Sequence<R>, index: impl IntoInteger) -> Result<Plan, Error> {
        let known = |term: &R::Elem| {
            let digits = fractions(self.ring(), std::slice::from_ref(term));
            let digits = digits.map(|term| fraction_digits(&term[0]));
            Ok(Plan { digits, ..Plan::new(Algorithm::Naive, Reason::NearIndex) })
        };
        let far = match self.locate(sequence, &index.into_integer())? {
            Place::Given(term) => return known(term),
            Place::Zero => return known(&self.ring().zero()),
            Place::Far(far) => far,
        };
        self.far_plan(&self.seeded(sequence, far.direction)?, &far.distance)
    }

    pub(super) fn far_plan(
        &self,
        seeded: &Seeded<'_, R>,
        distance: &Natural,
    ) -> Result<Plan, Error> {
        match seeded {
            Seeded::InRing { engine, .. } => engine.plan(distance, &self.options),
            Seeded::Exact(planner) => planner.plan(distance, &self.options),
        }
    }

    /// a(index), at the cost of the [`Algorithm`].
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn term(&self, sequence: &Sequence<R>, index: impl IntoInteger) -> Result<R::Elem, Error> {
        match self.locate(sequence, &index.into_integer())? {
            Place::Given(term) => Ok(term.clone()),
            Place::Zero => Ok(self.ring().zero()),
            Place::Far(far) => self.far_term(&self.seeded(sequence, far.direction)?, &far.distance),
        }
    }

    /// The words that a far term transforms, to tell whether threads pay.
    pub(super) fn work(&self, distance: &Natural) -> usize {
        self.recurrence().order().saturating_mul(distance.bit_len())
    }

    /// The term at one index of several sequences, in parallel. Those with the same offset and
    /// number of initial terms share one x^D mod P, and each then takes d products.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn term_of_each(
        &self,
        sequences: &[Sequence<R>],
        index: impl IntoInteger,
    ) -> Result<Vec<R::Elem>, Error> {
        let index = index.into_integer();
        let located =
            sequences.iter().map(|sequence| Ok((sequence, self.locate(sequence, &index)?)));
        let located = located.collect::<Result<Vec<_>, Error>>()?;
        let mut powers = HashMap::new();
        // An exact sequence may be far smaller than the power.
        if !applies(self.ring()) {
            for far in located.iter().filter_map(|(_, place)| place.far()) {
                if !powers.contains_key(far) {
                    powers.insert(
                        far,
                        self.engine(far.direction)?.power(&far.distance, &self.options)?,
                    );
                }
            }
        }
        let work = if powers.is_empty() {
            usize::MAX
        } else {
            sequences.len() * self.recurrence().order()
        };
        let terms = parallel::map(work, &located, |(sequence, place)| {
            match place.far().and_then(|far| powers.get_key_value(far)) {
                Some((far, power)) => {
                    Ok(self.ring().dot(power, &seed_terms(sequence, far.direction)))
                }
                None => self.term(sequence, index.clone()),
            }
        });
        terms.into_iter().collect()
    }

    /// The terms from `index` on, without end. The start costs x^D mod P and a few products.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn terms_from(
        &self,
        sequence: &Sequence<R>,
        index: impl IntoInteger,
    ) -> Result<Terms<R>, Error> {
        self.stream(sequence, index.into_integer(), None)
    }

    /// `count` terms from `index` on. For few terms of a long recurrence, this does less work than
    /// [`terms_from`](Self::terms_from).
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn run(
        &self,
        sequence: &Sequence<R>,
        index: impl IntoInteger,
        count: u64,
    ) -> Result<Terms<R>, Error> {
        self.stream(sequence, index.into_integer(), Some(count))
    }

    fn stream(
        &self,
        sequence: &Sequence<R>,
        index: Integer,
        count: Option<u64>,
    ) -> Result<Terms<R>, Error> {
        let order = self.recurrence().core_order();
        let len = count
            .and_then(|count| usize::try_from(count).ok())
            .map_or(order, |count| count.min(order));
        let known = match self.locate(sequence, &index)? {
            Place::Given(_) => {
                let position = usize::try_from(index - sequence.offset()).unwrap_or_default();
                return Ok(Terms::new(
                    sequence,
                    sequence.initial_terms().to_vec(),
                    position,
                    count,
                ));
            }
            Place::Zero => Vec::new(),
            Place::Far(Far { direction: Direction::Forward, distance }) => {
                self.window(sequence, Direction::Forward, &distance, len)?
            }
            Place::Far(Far { direction, distance }) => {
                let mut window = self.window(sequence, direction, &(distance + 1_u8 - len), len)?;
                window.reverse();
                window
            }
        };
        Ok(Terms::new(sequence, known, 0, count))
    }

    fn window(
        &self,
        sequence: &Sequence<R>,
        direction: Direction,
        distance: &Natural,
        len: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        match self.seeded(sequence, direction)? {
            Seeded::InRing { engine, seed } => engine.window(&seed, distance, len, &self.options),
            Seeded::Exact(planner) => {
                exact::window(self.ring(), &planner, distance, len, &self.options)
            }
        }
    }

    /// The d coefficients r of x^index mod P, lowest degree first. Every sequence that follows the
    /// recurrence has a(n + index) = Σ rₖ·a(n + k), which is how a generator jumps ahead.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn power_of_x(&self, index: impl IntoInteger) -> Result<Vec<R::Elem>, Error> {
        let (index, recurrence) = (index.into_integer(), self.recurrence());
        let (ring, order, transient) = (self.ring(), recurrence.order(), recurrence.transient());
        forced(ring, &self.options)?;
        if let Some(small) = usize::try_from(&index).ok().filter(|&index| index < order) {
            return Ok(Poly::one(ring).shifted_up(small).into_padded(order));
        }
        let power = |direction, distance: Natural| {
            let engine = self.engine(direction)?;
            if recurrence.core_order() == 0 {
                return Ok(Vec::new());
            }
            exact::power(engine, &distance, &self.options)
        };
        if index < Integer::ZERO {
            // In the mirror, x is 1/x and the basis is reversed.
            let mut coeffs = power(Direction::Backward, index.unsigned_abs() + order - 1_u8)?;
            coeffs.reverse();
            return Ok(coeffs);
        }
        let mut coeffs = power(Direction::Forward, index.unsigned_abs() - transient)?;
        coeffs.splice(..0, std::iter::repeat_n(ring.zero(), transient));
        Ok(coeffs)
    }
}
