use std::ffi::OsString;

use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::digits::{DigitsOption, print_decimals};
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print_elements};
use crate::sequence::SequenceForm;
use crate::values;

/// Print the term at an index
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "term --signature 1,1 --init 0,1 --at 10^18 --mod 10^9+7",
    r#"term "a(n) = 2a(n-1) + n, a(0) = 1" --at 10 --at 100"#,
    "term --signature 1,1 --init 0,1 --at 10^40 --digits 20",
    "term --signature @coefficients.txt --init @terms.txt --at 2^128 --mod 998244353"
))]
pub(crate) struct Term {
    /// The index of the term; repeat it for more terms. With --mod it may be as large as 7^(10^100)
    #[arg(long, value_name = "INDEX", required = true)]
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
        let indices = self.at.iter().map(|index| values::index("--at", index));
        let indices = indices.collect::<Result<Vec<_>, _>>()?;
        let (sequence, options) =
            (self.sequence.read_between(&reader, &indices)?, context.computing());
        let reduced = indices.iter().map(|index| sequence.reduce_index(index, &primes, options));
        let reduced = reduced.collect::<Result<Vec<_>, _>>()?;
        let style = if context.settings.json {
            let indices: Vec<_> = indices.iter().map(ToString::to_string).collect();
            Style::Json { before: json!({"indices": indices}), key: "terms" }
        } else {
            Style::Lines
        };
        let Some(digits) = digits else {
            return print_elements(style, sequence.terms_at(&reduced, options)?);
        };
        let terms = reduced.into_iter().map(|index| sequence.term_digits(index, digits, options));
        print_decimals(style, &mut terms.collect::<Result<Vec<_>, _>>()?.into_iter().map(Ok))
    }
}
