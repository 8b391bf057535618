use std::ffi::OsString;

use clap::Args;
use linrec_frontend::IndexList;
use serde_json::Value;

use crate::context::Context;
use crate::digits::{DigitsOption, print_decimals};
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print_elements};
use crate::sequence::SequenceForm;
use crate::values;

/// Print the term at an index, or at each of a list
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "term --signature 1,1 --init 0,1 --at 10^18 --mod 10^9+7",
    r#"term "a(n) = 2a(n-1) + n, a(0) = 1" --at "10, 100, 2^10""#,
    "term --signature 1,1 --init 0,1 --at 10^40 --digits 20",
    "term --signature @coefficients.txt --init @terms.txt --at 2^128 --mod 998244353"
))]
pub(crate) struct Term {
    /// An index, a list of them, or @FILE; it may be repeated. With --mod an index may be 7^(10^100)
    #[arg(long, value_name = "INDICES", required = true)]
    at: Vec<OsString>,
    #[command(flatten)]
    digits: DigitsOption,
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Term {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let reader = context.reader()?;
        let (digits, primes) = (self.digits.read()?, self.factors.read()?);
        let mut indices = IndexList::default();
        for list in &self.at {
            indices = indices.followed_by(reader.indices(&values::open("--at", list)?)?);
        }
        let (sequence, options) =
            (self.sequence.read_between(&reader, &indices.bounds())?, context.computing());
        let style = if context.settings.json {
            Style::Json { before: Value::from_iter([("indices", indices.texts())]), key: "terms" }
        } else {
            Style::Lines
        };
        let reduced = indices.reduced(&sequence, &primes, options)?;
        let Some(digits) = digits else {
            return print_elements(style, sequence.terms_at(&reduced, options)?);
        };
        let terms = reduced.into_iter().map(|index| sequence.term_digits(index, digits, options));
        print_decimals(style, &mut terms.collect::<Result<Vec<_>, _>>()?.into_iter().map(Ok))
    }
}
