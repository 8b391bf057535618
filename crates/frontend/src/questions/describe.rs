use linrec::{Factor, GeneratingFunction, Integer, Options, Recurrence, Sequence, Stability};

use super::written;
use crate::kind::Kind;
use crate::notation::{Notation, Spelling};
use crate::ring::{GeneralRing, PerRing, in_ring};
use crate::{AnyOpenRule, AnySequence, Error};

/// Above this order, a description leaves stability out.
const MOST_TESTED_ORDER: usize = 1000;

/// The structure of a sequence, in text that a [`Reader`](crate::Reader) reads back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The index of the first initial term.
    pub offset: Integer,
    /// c₁, …, c_d of a(n) = c₁·a(n−1) + … + c_d·a(n−d).
    pub signature: Vec<String>,
    /// The initial terms.
    pub initial: Vec<String>,
    /// The fraction in x whose series has a(n) as its coefficient of x^n.
    pub generating_function: String,
    /// The parts whose product is the characteristic polynomial, or `None` unless the ring is a
    /// field.
    pub squarefree: Option<Vec<SquarefreePart>>,
}

/// A factor of a polynomial: an irreducible one, or the product of all those that it has equally often.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SquarefreePart {
    /// The product, as a polynomial in x.
    pub factor: String,
    /// How often.
    pub multiplicity: usize,
}

/// The kind of a sequence, which settles the questions that it answers and what they cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// `constant`, `varying` or `stepped`.
    pub kind: &'static str,
    /// The property of its definition that makes it so.
    pub why: String,
}

impl std::fmt::Display for Outline {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}, since {}", self.kind, self.why)
    }
}

impl AnySequence {
    /// Its kind.
    pub fn outline(&self) -> Outline {
        match &self.0 {
            Kind::Constant(_) => Outline {
                kind: "constant",
                why: "it obeys a linear rule with constant coefficients".to_owned(),
            },
            Kind::Other(other) => other.outline(),
        }
    }

    /// Its structure, with this spelling of elements.
    ///
    /// # Errors
    /// As [`Recurrence::squarefree_decomposition`](linrec::Recurrence::squarefree_decomposition)
    /// over a field.
    pub fn describe(&self, spelling: Spelling) -> Result<Description, Error> {
        in_ring!(self.expanded()?, sequence => describe(sequence, spelling))
    }

    /// The squarefree parts of its [`Description`] alone.
    ///
    /// # Errors
    /// As [`describe`](Self::describe).
    pub fn squarefree(&self, spelling: Spelling) -> Result<Option<Vec<SquarefreePart>>, Error> {
        in_ring!(self.expanded()?, sequence => squarefree(sequence.recurrence(), spelling))
    }

    /// That part of its [`Description`] alone.
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn generating_function(&self, spelling: Spelling) -> Result<String, Error> {
        Ok(in_ring!(self.expanded()?, sequence => generating_function(sequence, spelling)))
    }

    /// The same fraction as people write it, in factors and by rising powers.
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn written_generating_function(
        &self,
        spelling: Spelling,
        options: &Options,
    ) -> Result<String, Error> {
        in_ring!(self.expanded_with(options)?, sequence => written::generating_function(sequence, spelling, options))
    }

    /// As [`Recurrence::irreducible_factors`].
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn factors(
        &self,
        spelling: Spelling,
        options: &Options,
    ) -> Result<Option<Vec<SquarefreePart>>, Error> {
        Ok(in_ring!(self.expanded_with(options)?, sequence => {
            sequence.recurrence().irreducible_factors(options)?.map(|all| parts_in_text(&all, spelling))
        }))
    }

    /// The stability of its rule, without any forcing term that a formula shows. It is `None` unless the
    /// arithmetic is exact and the order is at most 1000.
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn stability(&self, options: &Options) -> Result<Option<Stability>, Error> {
        let PerRing::General(sequence) = self.constant()? else { return Ok(None) };
        let whole = sequence.expanded_with(options)?.recurrence();
        stability(sequence.unforced_rule().as_ref().unwrap_or(whole), options)
    }

    /// The characteristic polynomial of its recurrence, in x.
    ///
    /// # Errors
    /// If that is too large to make.
    pub fn characteristic(&self, spelling: Spelling) -> Result<String, Error> {
        Ok(in_ring!(self.expanded()?, sequence => {
            spelling.polynomial(&sequence.recurrence().characteristic(), "x")
        }))
    }
}

impl AnyOpenRule {
    /// As [`AnySequence::stability`].
    ///
    /// # Errors
    /// If the progress hook asks to stop.
    pub fn stability(&self, options: &Options) -> Result<Option<Stability>, Error> {
        let PerRing::General(rule) = &self.0 else { return Ok(None) };
        stability(&rule.homogeneous, options)
    }
}

fn stability(
    rule: &Recurrence<GeneralRing>,
    options: &Options,
) -> Result<Option<Stability>, Error> {
    let is_tested =
        matches!(rule.ring(), GeneralRing::Exact(_)) && rule.order() <= MOST_TESTED_ORDER;
    Ok(is_tested.then(|| rule.stability(options)).transpose()?)
}

fn parts_in_text<R: Notation>(parts: &[Factor<R>], spelling: Spelling) -> Vec<SquarefreePart> {
    let in_text = |part: &Factor<R>| SquarefreePart {
        factor: spelling.polynomial(&part.base, "x"),
        multiplicity: part.multiplicity,
    };
    parts.iter().map(in_text).collect()
}

fn squarefree<R: Notation>(
    rule: &Recurrence<R>,
    spelling: Spelling,
) -> Result<Option<Vec<SquarefreePart>>, Error> {
    let parts = rule.ring().is_field().then(|| rule.squarefree_decomposition());
    Ok(parts.transpose()?.map(|parts| parts_in_text(&parts, spelling)))
}

fn describe<R: Notation>(sequence: &Sequence<R>, spelling: Spelling) -> Result<Description, Error> {
    let recurrence = sequence.recurrence();
    Ok(Description {
        squarefree: squarefree(recurrence, spelling)?,
        offset: sequence.offset().clone(),
        signature: spelling.entries(&recurrence.signature()),
        initial: spelling.entries(sequence.initial_terms()),
        generating_function: generating_function(sequence, spelling),
    })
}

fn generating_function<R: Notation>(sequence: &Sequence<R>, spelling: Spelling) -> String {
    let GeneratingFunction { numerator, denominator } = sequence.generating_function();
    let shift = match sequence.offset() {
        offset if offset.is_zero() => String::new(),
        offset if offset.is_one() => "x*".to_owned(),
        offset if *offset < Integer::ZERO => format!("x^({offset})*"),
        offset => format!("x^{offset}*"),
    };
    format!(
        "{shift}({})/({})",
        spelling.polynomial(&numerator, "x"),
        spelling.polynomial(&denominator, "x")
    )
}
