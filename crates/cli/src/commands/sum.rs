use std::ffi::OsString;

use clap::Args;
use linrec::text::Index;
use linrec::to_decimal;
use serde_json::json;

use crate::context::Context;
use crate::digits::DigitsOption;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print, print_json, spelling};
use crate::sequence::SequenceForm;
use crate::values;

/// Print the sum of the terms between two indices, both included
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"sum "a(n) = n^2 * 3^n" --to 50"#,
    r#"sum "n/2^n" --to inf"#,
    "sum --signature 1,1 --init 0,1 --from 10^17 --to 10^18 --mod 10^9+7"
))]
pub(crate) struct Sum {
    /// The index of the first term to add [default: the first]
    #[arg(long, value_name = "INDEX")]
    from: Option<OsString>,
    /// The index of the last term to add, or inf for the sum of a series that converges
    #[arg(long, value_name = "INDEX")]
    to: OsString,
    #[command(flatten)]
    digits: DigitsOption,
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Sum {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, digits) = (context.reader()?, self.digits.read()?);
        let from = values::optional_integer("--from", self.from.as_deref())?;
        let (to, primes) = (values::end("--to", &self.to)?, self.factors.read()?);
        let first = Index::Written(from.clone().unwrap_or_default());
        let bounds = to.clone().map_or_else(Vec::new, |to| vec![first, to]);
        let sequence = self.sequence.read_between(&reader, &bounds)?;
        let from = from.unwrap_or_else(|| sequence.offset().clone());
        let options = context.computing();
        let end = to.as_ref().map(|to| sequence.reduce_end(&from, to, &primes, options));
        let sum = match (end.transpose()?, digits) {
            (None, _) => sequence.infinite_sum(from.clone(), digits, options)?.to_string(),
            (Some(end), None) => spelling().text(&sequence.sum(from.clone(), end, options)?),
            (Some(end), Some(digits)) => {
                sequence.sum_digits(from.clone(), end, digits, options)?.to_string()
            }
        };
        if !context.settings.json {
            return Ok(print(&(sum + "\n"))?);
        }
        let (from, to) = (to_decimal(&from), to.map_or("inf".to_owned(), |to| to.to_string()));
        Ok(print_json(&json!({"from": from, "to": to, "sum": sum}))?)
    }
}
