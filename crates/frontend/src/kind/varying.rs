//! Linear rules whose coefficients are rational functions of the index.

use std::sync::OnceLock;

use linrec::text::{Member, Tower};
use linrec::{Algorithm, Decimal, Integer, Natural, Options, Rational, Ring, hooks};
use linrec_holonomic::{Arithmetic, Digits, Exact, Holonomic, Modulo, Scalar};
use linrec_syntax::tree::Node;

use super::nonconstant::decimals_of_blocks;
use super::stepped::Stepped;
use super::{AnyRules, Decimals, Nonconstant};
use crate::element::stream;
use crate::ring::{GeneralElem, PerRing, in_ring, map_ring};
use crate::{AnyRing, Element, Elements, Error, Forecast, Outline, Run};

#[derive(Debug)]
pub(crate) struct Varying {
    sequence: Holonomic,
    /// The text as it stands, which has the terms before those of `sequence`.
    stepped: Stepped,
    /// `None` in exact arithmetic.
    modulo: Option<Modulo>,
    /// Whether the text gives each term at once, as 2ⁿ/n does.
    is_direct: bool,
    scalar: OnceLock<Option<Scalar>>,
}

/// Evaluates an expression with the [`Arithmetic`] of the ring, and what makes elements of its values.
macro_rules! in_arithmetic {
    ($varying:expr, |$arithmetic:ident, $elements:ident| $body:expr) => {
        match &$varying.modulo {
            None => {
                let ($arithmetic, $elements) = (&Exact, fractions);
                $body
            }
            Some($arithmetic) => {
                let ring = $varying.ring().clone();
                let $elements = move |values| residues(&ring, values);
                $body
            }
        }
    };
}

fn fractions(values: Vec<Rational>) -> Elements {
    Elements(PerRing::General(stream(values.into_iter().map(GeneralElem::Exact))))
}

/// An extension field has them as the elements without t.
fn residues(ring: &AnyRing, values: Vec<Natural>) -> Elements {
    Elements(map_ring!(&ring.0, ring => {
        stream(values.into_iter().map(|value| ring.of_integer(&value.into())).collect::<Vec<_>>())
    }))
}

impl Varying {
    pub(super) fn new(sequence: Holonomic, stepped: Stepped) -> Self {
        let modulo = stepped.ring().modulus().and_then(|modulus| Modulo::new(modulus).ok());
        let is_closed = |member: &Member| {
            let has_range = member
                .statements
                .iter()
                .any(|rule| rule.right.any(|part| matches!(part.node, Node::Fold(_))));
            member.has_constant_coefficients() || member.values.is_empty() && !has_range
        };
        let step = sequence.step();
        let is_direct =
            step.matrix.iter().flatten().chain([&step.denominator]).all(|p| p.is_constant())
                && stepped.rules().is_some_and(
                    |rules| in_ring!(rules, rules => rules.members().iter().all(is_closed)),
                );
        Self { sequence, stepped, modulo, is_direct, scalar: OnceLock::new() }
    }

    /// The rule in the sequence's own terms alone, unless it is too large to derive.
    pub(crate) fn scalar(&self) -> Option<&Scalar> {
        self.scalar.get_or_init(|| self.sequence.scalar(self.offset())).as_ref()
    }

    pub(crate) fn sequence(&self) -> &Holonomic {
        &self.sequence
    }

    /// Whether a question that starts at this index is left to the text as it stands.
    fn steps(&self, from: &Integer, options: &Options) -> Result<bool, Error> {
        match hooks::algorithm(options) {
            Algorithm::Auto => Ok(self.sequence.lower_bound().is_some_and(|bound| from < bound)),
            Algorithm::Naive => Ok(true),
            other => Err(Error::unmet(format!(
                "the method {other} needs constant coefficients, but {}; leave --algorithm out",
                self.obstacle()
            ))),
        }
    }

    fn sum_in<A: Arithmetic>(
        &self,
        range: [Integer; 2],
        arithmetic: &A,
        options: &Options,
    ) -> Result<A::Value, Error> {
        let [from, to] = range;
        Ok(self.sequence.sum(from, to, arithmetic, options)?)
    }

    /// An index that can be written out, with the same term as a tower, or the same sum from `from` on.
    pub(crate) fn reduce(
        &self,
        tower: &Tower,
        from: Option<&Integer>,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Option<Integer>, Error> {
        let Some(modulus) = self.ring().modulus() else { return Ok(None) };
        Ok(match from {
            None => self.sequence.reduce_index(tower, &modulus, primes, options)?,
            Some(from) => self.sequence.reduce_end(from, tower, &modulus, primes, options)?,
        })
    }

    /// `None` if the term comes from the text as it stands.
    pub(crate) fn forecast(
        &self,
        index: Integer,
        options: &Options,
    ) -> Result<Option<Forecast>, Error> {
        if self.steps(&index, options)? || self.is_direct {
            return Ok(None);
        }
        let plan = match &self.modulo {
            None => self.sequence.plan(index, &Exact, options)?,
            Some(modulo) => self.sequence.plan(index, modulo, options)?,
        };
        Ok(Some(Forecast {
            method: plan.method.to_string(),
            reason: "it is expected to be the fastest that applies".to_owned(),
            digits: plan.digits,
            memory: plan.memory,
            seconds: Some(plan.seconds),
        }))
    }
}

impl Nonconstant for Varying {
    fn ring(&self) -> &AnyRing {
        self.stepped.ring()
    }

    fn offset(&self) -> &Integer {
        self.stepped.offset()
    }

    fn obstacle(&self) -> String {
        "the coefficients of its rule depend on the index".to_owned()
    }

    fn rules(&self) -> Option<&AnyRules> {
        self.stepped.rules()
    }

    fn varying(&self) -> Option<&Varying> {
        Some(self)
    }

    fn outline(&self) -> Outline {
        let why = "it obeys a linear rule whose coefficients are polynomials in the index";
        Outline { kind: "varying", why: why.to_owned() }
    }

    fn terms_at(&self, indices: &[Integer], options: &Options) -> Result<Elements, Error> {
        let (Some(least), Some(most)) = (indices.iter().min(), indices.iter().max()) else {
            return self.stepped.terms_at(indices, options);
        };
        if self.steps(most, options)? || self.is_direct {
            return self.stepped.terms_at(indices, options);
        }
        if self.steps(least, options)? {
            let each = indices.chunks(1).map(|index| self.terms_at(index, options));
            let terms: Vec<_> =
                each.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
            return Ok(Elements::of(terms));
        }
        Ok(in_arithmetic!(self, |arithmetic, elements| {
            elements(self.sequence.terms_at(indices, arithmetic, options)?)
        }))
    }

    fn terms(&self, from: Integer, count: Option<u64>, options: &Options) -> Result<Run, Error> {
        if self.steps(&from, options)? || self.is_direct {
            return self.stepped.terms(from, count, options);
        }
        in_arithmetic!(self, |arithmetic, elements| {
            let blocks = self.sequence.run(from, count, arithmetic, options)?;
            Run::of_blocks(count, at_once(blocks, count)?.map(move |block| Ok(elements(block?))))
        })
    }

    fn sum(&self, from: Integer, to: Integer, options: &Options) -> Result<Element, Error> {
        if self.steps(&from, options)? {
            return self.stepped.sum(from, to, options);
        }
        let mut sum = in_arithmetic!(self, |arithmetic, elements| {
            elements(vec![self.sum_in([from, to], arithmetic, options)?])
        });
        Ok(sum.next().expect("it has one element"))
    }

    fn terms_digits(
        &self,
        from: Integer,
        count: Option<u64>,
        digits: usize,
        options: &Options,
    ) -> Result<Decimals, Error> {
        if self.steps(&from, options)? {
            return self.stepped.terms_digits(from, count, digits, options);
        }
        // An exact term such as 1/n may be short at any index.
        if self.is_direct
            && let Ok(terms) = self.stepped.terms_digits(from.clone(), count, digits, options)
        {
            return Ok(terms);
        }
        let blocks = self.sequence.run(from, count, &Digits(digits), options)?;
        Ok(decimals_of_blocks(at_once(blocks, count)?))
    }

    fn sum_digits(
        &self,
        from: Integer,
        to: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Decimal, Error> {
        match self.steps(&from, options)? {
            true => self.stepped.sum_digits(from, to, digits, options),
            false => self.sum_in([from, to], &Digits(digits), options),
        }
    }
}

/// The blocks of a run. A short one is made at once, so that it fails before any of it is printed.
fn at_once<T: Send + Sync + 'static>(
    mut blocks: linrec_holonomic::Run<T>,
    count: Option<u64>,
) -> Result<impl Iterator<Item = Result<Vec<T>, Error>> + Send + Sync + use<T>, Error> {
    const SHORT: u64 = 1 << 10;
    let made = match count {
        Some(..=SHORT) => blocks.by_ref().collect::<Result<_, _>>()?,
        _ => Vec::new(),
    };
    Ok(made.into_iter().map(Ok).chain(blocks.map(|block| Ok(block?))))
}
