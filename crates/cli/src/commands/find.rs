use std::ffi::OsString;

use clap::Args;
use linrec::to_decimal;
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print, print_json};
use crate::sequence::SequenceForm;
use crate::values;

/// Print the least index at which a condition holds, or `none` if it is proved that there is none
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"find "Fibonacci(n)" --where "a(n) >= 10^999""#,
    r#"find "B(k) = 1.005 B(k-1) - 300, B(0) = 20000" --where "B(k) <= 0""#,
    r#"find "Fibonacci(n)" --where "a(n) mod 1000 = 0" --from 1"#
))]
pub(crate) struct Find {
    /// Comparisons with <, <=, =, !=, >= or >, of expressions in the index and the terms
    #[arg(long = "where", value_name = "CONDITION")]
    condition: OsString,
    /// The index to start at [default: the first]
    #[arg(long, value_name = "INDEX")]
    from: Option<OsString>,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Find {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let reader = context.reader()?;
        let from = values::optional_integer("--from", self.from.as_deref())?;
        let sequence = self.sequence.read(&reader)?;
        let condition = reader.condition(&sequence, &values::open("--where", &self.condition)?)?;
        let index = condition.find(from, context.computing())?.as_ref().map(to_decimal);
        match context.settings.json {
            true => Ok(print_json(&json!({"index": index}))?),
            false => Ok(print(&format!("{}\n", index.as_deref().unwrap_or("none")))?),
        }
    }
}
