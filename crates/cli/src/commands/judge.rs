//! Library Checker's problems about linear recurrences.

use std::ffi::OsString;

use clap::{Args, ValueEnum};
use linrec::Integer;
use linrec::text::Index;
use linrec_frontend::{AnyMatrix, AnyRecurrence, AnyRing, AnySequence, Error, Reader, TermList};
use serde_json::json;

use crate::context::Context;
use crate::failure::{self, Failure};
use crate::help::examples;
use crate::output::{Style, print, print_elements, print_json, print_matrix, print_run, spelling};
use crate::{progress, values};

const MODULUS: u64 = 998_244_353;

/// Solve a Library Checker problem, modulo 998244353
#[derive(Debug, Args)]
#[command(after_help = examples!("judge find_linear_recurrence < input.txt"))]
pub(crate) struct Judge {
    /// The problem's name
    problem: Problem,
    /// The problem's input
    #[arg(default_value = "@-")]
    input: OsString,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
#[value(rename_all = "snake_case")]
enum Problem {
    /// `d k`, d terms, d coefficients: the term at k
    KthTermOfLinearlyRecurrentSequence,
    /// `d k M`, d terms, d coefficients: M terms from k
    ConsecutiveTermsOfLinearRecurrentSequence,
    /// `N`, N terms: the order and signature of their shortest recurrence
    FindLinearRecurrence,
    /// `r d n`: the sum of r^i·i^d for i below n
    SumOfExponentialTimesPolynomial,
    /// `N K`, N rows: the matrix to the power K
    PowOfMatrix,
}

impl Judge {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let settings = &context.settings;
        let modulus = values::optional_integer("--mod", settings.modulus.as_deref())?;
        if modulus.is_some_and(|modulus| modulus != MODULUS.into()) || settings.ext.is_some() {
            let cause =
                format!("these problems are set modulo {MODULUS}; leave --mod and --ext out");
            return Err(Failure::bad_input(cause));
        }
        let reader = Reader::new(AnyRing::modulo(MODULUS.into())?).with_notes(failure::note);
        let source = values::open("INPUT", &self.input)?;
        let style =
            |before, key| if settings.json { Style::Json { before, key } } else { Style::Row(" ") };

        match self.problem {
            Problem::KthTermOfLinearlyRecurrentSequence => {
                let ([d, k], body) =
                    reader.judge_input(source, ["d", "k"], |[d, _]| 2 * u128::from(d))?;
                let term = sequence(&reader, d, body)?.term(k.into(), context.computing())?;
                print_elements(style(json!({}), "terms"), [term])
            }
            Problem::ConsecutiveTermsOfLinearRecurrentSequence => {
                let ([d, k, count], body) =
                    reader.judge_input(source, ["d", "k", "M"], |[d, ..]| 2 * u128::from(d))?;
                let sequence = sequence(&reader, d, body)?;
                let terms =
                    sequence.term_texts(k.into(), Some(count), spelling(), context.computing())?;
                print_run(style(json!({}), "terms"), terms)
            }
            Problem::FindLinearRecurrence => {
                let (_, terms) = reader.judge_input(source, ["N"], |[len]| len.into())?;
                progress::begin("guessing");
                let sequence = terms.guess()?.sequence;
                let order = sequence.order()?;
                if !settings.json {
                    print(&format!("{order}\n"))?;
                }
                print_elements(style(json!({"order": order}), "signature"), sequence.signature()?)
            }
            Problem::PowOfMatrix => {
                let ([size, exponent], entries) =
                    reader.judge_input(source, ["N", "K"], |[size, _]| u128::from(size).pow(2))?;
                let matrix = AnyMatrix::from_rows(size as usize, entries)?;
                let power =
                    matrix.power(&Index::Written(exponent.into()), &[], context.computing())?;
                Ok(print_matrix(settings.json.then(|| json!({})), &power)?)
            }
            Problem::SumOfExponentialTimesPolynomial => {
                let ([ratio, degree, count], _) =
                    reader.judge_input(source, ["r", "d", "n"], |_| 0)?;
                let (degree, options) =
                    (usize::try_from(degree).unwrap_or(usize::MAX), context.computing());
                let terms =
                    AnySequence::exponential_polynomial(reader.ring(), &ratio.into(), degree)?;
                let sum = terms.sum(Integer::ZERO, Integer::from(count) - 1, options)?;
                match settings.json {
                    true => Ok(print_json(&json!({"sum": sum.to_string()}))?),
                    false => print_elements(Style::Lines, [sum]),
                }
            }
        }
    }
}

/// From `order` terms and then as many coefficients.
fn sequence(reader: &Reader, order: u64, mut terms: TermList) -> Result<AnySequence, Error> {
    let recurrence = AnyRecurrence::from_signature(terms.split_off(order as usize))?;
    reader.sequence(recurrence, Some(terms))
}
