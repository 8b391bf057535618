//! The three forms that an answer can take.

use std::iter;
use std::sync::{Arc, OnceLock};

use linrec::ff::factoring::Power;
use linrec::{BigResidueRing, Decimal, Integer, IntoInteger, Natural, Options, Rational};

use crate::error::Error;
use crate::plan::Plan;
use crate::system::System;

pub(crate) type Blocks<T> = Box<dyn Iterator<Item = Result<Vec<T>, Error>> + Send + Sync>;

/// The form of an answer: [`Exact`], [`Modulo`] or [`Digits`].
pub trait Arithmetic: Evaluate<Self::Value> + Clone + Send + Sync + 'static {
    /// The type of a term.
    type Value: Clone + Send + Sync + 'static;
}

/// What the questions need of an arithmetic. All the places that it is given have terms.
pub trait Evaluate<T> {
    /// The term at `index`, from its exact value.
    fn of_fraction(&self, term: &Rational, index: &Integer, options: &Options) -> Result<T, Error>;

    /// The terms at one or more increasing places.
    fn terms_at(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<T>, Error>;

    /// One or more consecutive terms.
    fn run(
        &self,
        system: Arc<System>,
        first: Integer,
        count: Option<u64>,
        options: Options,
    ) -> Result<Blocks<T>, Error>;

    /// The cost of one term.
    fn plan(&self, system: &System, place: &Integer, options: &Options) -> Result<Plan, Error>;
}

/// The blocks of a run. `fill` gets the next place and the most terms that are wanted, and pushes at
/// least one term or fails. The terms that it pushed before it failed come before the error.
pub(crate) fn blocks<T: Send + Sync + 'static>(
    mut place: Integer,
    count: Option<u64>,
    mut fill: impl FnMut(&Integer, usize, &mut Vec<T>) -> Result<(), Error> + Send + Sync + 'static,
) -> Blocks<T> {
    // Blocks start short and grow, since the taker of a run without end may want few terms.
    let (mut left, mut most) = (count.unwrap_or(u64::MAX), count.map_or(16, |_| 1 << 14));
    let next = move || {
        let mut block = Vec::new();
        let fault = (left > 0).then(|| fill(&place, left.min(most) as usize, &mut block))?.err();
        place += block.len();
        left = if fault.is_some() { 0 } else { left - block.len() as u64 };
        most = (4 * most).min(1 << 18);
        Some((!block.is_empty()).then_some(Ok(block)).into_iter().chain(fault.map(Err)))
    };
    Box::new(iter::from_fn(next).flatten())
}

/// Fractions in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exact;

impl Arithmetic for Exact {
    type Value = Rational;
}

/// The exact terms, reduced modulo a number. The rule may divide by its factors on the way.
#[derive(Clone, Debug)]
pub struct Modulo {
    pub(crate) ring: BigResidueRing,
    /// The coprime factors that are quick to find.
    pub(crate) factors: Arc<OnceLock<Vec<Power>>>,
}

impl Modulo {
    /// The residues modulo any number from 2 on.
    ///
    /// # Errors
    /// [`Error::Linrec`] for a smaller one.
    pub fn new(modulus: impl IntoInteger) -> Result<Self, Error> {
        Ok(Self { ring: BigResidueRing::new(modulus)?, factors: Arc::default() })
    }
}

impl Arithmetic for Modulo {
    type Value = Natural;
}

/// This many significant digits, which error bounds prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits(pub usize);

impl Arithmetic for Digits {
    type Value = Decimal;
}
