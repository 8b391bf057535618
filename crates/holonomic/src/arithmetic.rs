//! The three forms that an answer can take.

use std::sync::Arc;

use linrec::{
    BigResidueRing, Decimal, Integer, IntoInteger, Natural, Options, Rational, Rationals,
    Recurrence, Ring, Sequence,
};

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
        system: &Arc<System>,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<T>, Error> {
        let terms = crate::exact::terms_at(system, places, options)?;
        let convert = |(term, k)| self.of_fraction(term, &system.index(k), options);
        terms.iter().zip(places).map(convert).collect()
    }

    /// One or more consecutive terms.
    fn run(
        &self,
        system: Arc<System>,
        first: Integer,
        count: Option<u64>,
        options: Options,
    ) -> Result<Blocks<T>, Error>
    where
        Self: Clone + Send + Sync + 'static,
    {
        let (arithmetic, mut walk) = (self.clone(), crate::exact::Walk::new(system.clone()));
        Ok(Box::new((0..count.unwrap_or(u64::MAX)).map(move |i| {
            let place = &first + i;
            let term = walk.term(&place, &options)?;
            Ok(vec![arithmetic.of_fraction(&term, &system.index(&place), &options)?])
        })))
    }

    /// The cost of one term.
    fn plan(&self, _: &Arc<System>, place: &Integer, _: &Options) -> Result<Plan, Error> {
        Ok(Plan { seconds: 1e-9 * place.to_f64().value().powi(2), ..Plan::FREE })
    }
}

/// Fractions in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exact;

impl Arithmetic for Exact {
    type Value = Rational;
}

impl Evaluate<Rational> for Exact {
    fn of_fraction(&self, term: &Rational, _: &Integer, _: &Options) -> Result<Rational, Error> {
        Ok(term.clone())
    }
}

/// The exact terms, reduced modulo a number. The rule may divide by its factors on the way.
#[derive(Clone, Debug)]
pub struct Modulo(BigResidueRing);

impl Modulo {
    /// The residues modulo any number from 2 on.
    ///
    /// # Errors
    /// [`Error::Linrec`] for a smaller one.
    pub fn new(modulus: impl IntoInteger) -> Result<Self, Error> {
        Ok(Self(BigResidueRing::new(modulus)?))
    }
}

impl Arithmetic for Modulo {
    type Value = Natural;
}

impl Evaluate<Natural> for Modulo {
    fn of_fraction(&self, term: &Rational, index: &Integer, _: &Options) -> Result<Natural, Error> {
        self.0.of_rational(term).map_err(|_| Error::NoResidue { index: index.clone() })
    }
}

/// This many significant digits, which error bounds prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits(pub usize);

impl Arithmetic for Digits {
    type Value = Decimal;
}

impl Evaluate<Decimal> for Digits {
    fn of_fraction(
        &self,
        term: &Rational,
        _: &Integer,
        options: &Options,
    ) -> Result<Decimal, Error> {
        let rule = Recurrence::from_signature_elems(&Rationals, Vec::new())?;
        Ok(Sequence::new(rule, vec![term.clone()])?.term_digits(0, self.0, options)?)
    }
}
