//! Library Checker's problems about linear recurrences.

use linrec::{Integer, Options, Recurrence, ResidueRing, Sequence};
use serde_json::json;

use crate::args::{Judge, Problem, Settings};
use crate::context::Context;
use crate::failure::Failure;
use crate::input::Source;
use crate::list::{Entries, Layout};
use crate::output::{Style, print, print_json};
use crate::{progress, values};

const MODULUS: u64 = 998_244_353;

pub(super) fn run(arguments: &Judge, settings: &Settings, options: Options) -> Result<(), Failure> {
    let modulus = values::optional_integer("--mod", settings.modulus.as_deref())?;
    if modulus.is_some_and(|modulus| modulus != MODULUS.into()) || settings.ext.is_some() {
        let cause = format!("these problems are set modulo {MODULUS}; leave --mod and --ext out");
        return Err(Failure::bad_input(cause));
    }
    let ring = ResidueRing::new(MODULUS)?;
    let context = &Context { ring, options, layout: Layout::Plain, json: settings.json };
    let source = Source::open("INPUT", &arguments.input)?;
    let style =
        |before, key| if context.json { Style::Json { before, key } } else { Style::Row(" ") };

    match arguments.problem {
        Problem::KthTermOfLinearlyRecurrentSequence => {
            let ([d, k], body) = read(context, source, ["d", "k"], |[d, _]| 2 * u128::from(d))?;
            let sequence = sequence(context, d, body)?;
            let term = context.solver(sequence.recurrence()).term(&sequence, k)?;
            context.print(style(json!({}), "terms"), [term])
        }
        Problem::ConsecutiveTermsOfLinearRecurrentSequence => {
            let ([d, k, count], body) =
                read(context, source, ["d", "k", "M"], |[d, ..]| 2 * u128::from(d))?;
            let sequence = sequence(context, d, body)?;
            let terms = context.solver(sequence.recurrence()).run(&sequence, k, count)?;
            context.print(style(json!({}), "terms"), terms)
        }
        Problem::FindLinearRecurrence => {
            let (_, terms) = read(context, source, ["N"], |[len]| len.into())?;
            progress::begin("guessing");
            let signature = Sequence::guess_elems(&ring, terms)?.sequence.recurrence().signature();
            if !context.json {
                print(&format!("{}\n", signature.len()))?;
            }
            context.print(style(json!({"order": signature.len()}), "signature"), signature)
        }
        Problem::SumOfExponentialTimesPolynomial => {
            let ([ratio, degree, count], _) = read(context, source, ["r", "d", "n"], |_| 0)?;
            progress::begin("computing");
            let degree = usize::try_from(degree).unwrap_or(usize::MAX);
            let sum = Sequence::exponential_polynomial(&ring, &ratio, degree)?.sum_with(
                0,
                Integer::from(count) - 1,
                context.options.clone(),
            )?;
            if context.json {
                return Ok(print_json(&json!({"sum": sum.to_string()}))?);
            }
            context.print(Style::Lines, [sum])
        }
    }
}

/// The parameters with these names, and the residues after them, of which there must be `len`.
fn read<const N: usize>(
    context: &Context<ResidueRing>,
    source: Source,
    names: [&str; N],
    len: impl Fn([u64; N]) -> u128,
) -> Result<([u64; N], Vec<u64>), Failure> {
    let numbers = values::list(&source, context.layout, Entries::Numbers)?.numbers;
    let (origin, names) = (source.origin(), names.join(" "));
    let parameters = numbers.first_words().ok_or_else(|| {
        Failure::bad_input(format!(
            "{origin} must start with `{names}`, in plain digits, not negative and below 2^64"
        ))
    })?;
    let (expected, found) = (len(parameters), numbers.len() - N);
    if expected != found as u128 {
        return Err(Failure::bad_input(format!(
            "after `{names}` on its first line, {origin} should have {expected} numbers but has \
             {found}; check the problem's name, and that the input is whole"
        )));
    }
    let mut residues = context.elements(&source, numbers)?;
    residues.drain(..N);
    Ok((parameters, residues))
}

/// From `order` terms and then as many coefficients.
fn sequence(
    context: &Context<ResidueRing>,
    order: u64,
    mut terms: Vec<u64>,
) -> Result<Sequence<ResidueRing>, Failure> {
    let signature = terms.split_off(order as usize);
    Ok(Sequence::new(Recurrence::from_signature_elems(&context.ring, signature)?, terms)?)
}
