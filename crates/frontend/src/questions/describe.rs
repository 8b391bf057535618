use linrec::{Factor, GeneratingFunction, Integer, Sequence};

use crate::kind::Kind;
use crate::notation::{Notation, Spelling};
use crate::ring::in_ring;
use crate::{AnySequence, Error};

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

/// The product of all the irreducible factors that a polynomial has equally often.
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

    /// That part of its [`Description`] alone.
    ///
    /// # Errors
    /// If its recurrence is too large to make.
    pub fn generating_function(&self, spelling: Spelling) -> Result<String, Error> {
        Ok(in_ring!(self.expanded()?, sequence => generating_function(sequence, spelling)))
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

fn describe<R: Notation>(sequence: &Sequence<R>, spelling: Spelling) -> Result<Description, Error> {
    let recurrence = sequence.recurrence();
    let parts = sequence.ring().is_field().then(|| recurrence.squarefree_decomposition());
    let in_text = |part: &Factor<R>| SquarefreePart {
        factor: spelling.polynomial(&part.base, "x"),
        multiplicity: part.multiplicity,
    };
    Ok(Description {
        squarefree: parts.transpose()?.map(|parts| parts.iter().map(in_text).collect()),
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
