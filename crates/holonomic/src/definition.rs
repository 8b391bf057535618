//! The sequence type, and its parts.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use linrec::{Integer, Integers, IntoInteger, Poly, Rational};

use crate::error::Error;
use crate::system::System;

/// A polynomial in the index n.
pub type Polynomial = Poly<Integers>;

/// The step v(n) = A(n)·v(n−1)/q(n) from one state to the next.
///
/// A component that stays constant, as a forcing term needs, costs nothing. Nor does a factor that
/// A and q share, though its roots remain singular.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The rows of the square matrix A. Zero entries cost nothing.
    pub matrix: Vec<Vec<Polynomial>>,
    /// q. An index at which it is 0 is *singular*, and can be passed only with a [`Patch`].
    pub denominator: Polynomial,
}

/// The term a(n) = w(n)·v(n)/u(n) of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// w, with an entry for each component of the state.
    pub weights: Vec<Polynomial>,
    /// u. Where it is 0 there is no term, unless one is [listed](Holonomic::with_term).
    pub denominator: Polynomial,
}

impl Reading {
    /// The component `place` of a state that has `dimension` of them.
    pub fn component(place: usize, dimension: usize) -> Self {
        let weight = |i| Poly::constant(&Integers, Integer::from(i == place));
        Self { weights: (0..dimension).map(weight).collect(), denominator: Poly::one(&Integers) }
    }
}

/// The map v(n) = M·v(n−1) + c, which replaces the step at one index.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    /// The rows of M.
    pub matrix: Vec<Vec<Rational>>,
    /// c.
    pub constant: Vec<Rational>,
}

/// The terms on one side of a starting index, as they were defined.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    pub(crate) step: Step,
    pub(crate) reading: Reading,
    pub(crate) start: Integer,
    pub(crate) state: Vec<Rational>,
    pub(crate) patches: BTreeMap<Integer, Patch>,
    /// Whether this side has a(−n) as its term n.
    pub(crate) is_mirrored: bool,
    system: OnceLock<Arc<System>>,
}

impl Side {
    pub(crate) fn new(step: Step, reading: Reading, start: Integer, state: Vec<Rational>) -> Self {
        let (patches, system) = Default::default();
        Self { step, reading, start, state, patches, is_mirrored: false, system }
    }

    pub(crate) fn mirrored(self) -> Self {
        Self { is_mirrored: true, ..self }
    }

    /// The form that the methods take.
    pub(crate) fn system(&self) -> Result<&Arc<System>, Error> {
        linrec_kernel::parallel::cached(&self.system, || System::of_side(self).map(Arc::new))
    }
}

/// A sequence of fractions that is read from a state, whose step has polynomial coefficients.
///
/// It knows no ring: each question names its [`Arithmetic`](crate::Arithmetic), and the answer is the
/// exact one, reduced or rounded.
#[derive(Clone, Debug)]
pub struct Holonomic {
    pub(crate) future: Side,
    /// The terms before the start of `future` that are not listed.
    pub(crate) past: Option<Side>,
    /// Terms that stand in place of what the state gives.
    pub(crate) listed: BTreeMap<Integer, Rational>,
    pub(crate) offset: Integer,
    pub(crate) lowest: Option<Integer>,
}

impl Holonomic {
    /// The sequence whose state at the index `start` is `state`. It has no earlier terms.
    ///
    /// # Errors
    /// [`Error::Malformed`] if the sizes differ, or a denominator is the zero polynomial.
    pub fn new(
        step: Step,
        reading: Reading,
        start: impl IntoInteger,
        state: Vec<Rational>,
    ) -> Result<Self, Error> {
        require_shape(&step.matrix, reading.weights.len(), state.len())?;
        if step.denominator.is_zero() || reading.denominator.is_zero() {
            return Err(Error::Malformed("a denominator is 0 at every index"));
        }
        let offset = start.into_integer();
        let future = Side::new(step, reading, offset.clone(), state);
        Ok(Self { future, past: None, listed: BTreeMap::new(), offset, lowest: None })
    }

    /// The same sequence, with these terms just before its [`offset`](Self::offset), which moves to
    /// the first of them.
    #[must_use]
    pub fn with_early_terms(mut self, terms: Vec<Rational>) -> Self {
        for term in terms.into_iter().rev() {
            self.offset -= 1_u8;
            self.listed.insert(self.offset.clone(), term);
        }
        self
    }

    /// The same sequence, with `value` as the term at `index`. The state does not change, and so no
    /// other term does. This gives a term where the denominator of the [`Reading`] is 0.
    #[must_use]
    pub fn with_term(mut self, index: impl IntoInteger, value: Rational) -> Self {
        self.listed.insert(index.into_integer(), value);
        self
    }

    /// The same sequence, in which `patch` takes the state at `index` − 1 to that at `index`.
    ///
    /// # Errors
    /// [`Error::Malformed`] if its size is not that of the state, or `index` is not past the start.
    pub fn with_patch(mut self, index: impl IntoInteger, patch: Patch) -> Result<Self, Error> {
        let index = index.into_integer();
        require_shape(&patch.matrix, patch.constant.len(), self.dimension())?;
        if index <= self.future.start {
            return Err(Error::Malformed("a patch must come after the starting index"));
        }
        self.future.patches.insert(index, patch);
        self.future.system.take();
        Ok(self)
    }

    /// The same sequence, whose earlier terms come from undoing the step, from the start on down. An
    /// index n at which A(n) has no inverse, or q(n) is 0, makes n − 1 singular. If A never has an
    /// inverse, nothing changes.
    #[must_use]
    pub fn running_backwards(mut self) -> Self {
        self.past = self.past.or_else(|| self.future.undone());
        self
    }

    /// The same sequence, for which an index below both `index` and the offset is an error.
    #[must_use]
    pub fn without_terms_below(self, index: impl IntoInteger) -> Self {
        Self { lowest: Some(index.into_integer()), ..self }
    }

    /// The index of the first term, not counting those that it runs back to.
    pub fn offset(&self) -> &Integer {
        &self.offset
    }

    /// The index below which there are no terms, if there is one. A singular index may come sooner.
    pub fn lower_bound(&self) -> Option<&Integer> {
        match self.past {
            Some(_) => self.lowest.as_ref().map(|lowest| lowest.min(&self.offset)),
            None => Some(&self.offset),
        }
    }

    /// The number of components of the state.
    pub fn dimension(&self) -> usize {
        self.future.state.len()
    }

    /// The step.
    pub fn step(&self) -> &Step {
        &self.future.step
    }

    /// How a term is read from the state.
    pub fn reading(&self) -> &Reading {
        &self.future.reading
    }

    /// The starting index, and the state there.
    pub fn start(&self) -> (&Integer, &[Rational]) {
        (&self.future.start, &self.future.state)
    }

    /// The first singular index past the start that has no patch. The terms end before it.
    ///
    /// # Errors
    /// Those of [`Poly::factor`].
    pub fn singular_index(&self) -> Result<Option<Integer>, Error> {
        let system = self.future.system()?;
        Ok(system.singular.as_ref().map(|place| system.index(place)))
    }
}

fn require_shape<T>(matrix: &[Vec<T>], vector_len: usize, dimension: usize) -> Result<(), Error> {
    let mut lengths = matrix.iter().map(Vec::len).chain([matrix.len(), vector_len]);
    match lengths.all(|len| len == dimension) {
        true => Ok(()),
        false => Err(Error::Malformed("a matrix or a vector does not have the size of the state")),
    }
}
