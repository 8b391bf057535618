use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::digits::DigitsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print, print_json};
use crate::sequence::{Given, SequenceForm};

/// Print the limit of the terms, or of the ratio of neighbouring terms
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"limit "a(n) = (a(n-1) + a(n-2))/2, a(0) = 0, a(1) = 1""#,
    "limit --signature 1,1 --init 0,1 --ratio --digits 50"
))]
pub(crate) struct Limit {
    /// The limit of a(n+1)/a(n), which has 20 digits by default unless it is rational
    #[arg(long)]
    ratio: bool,
    #[command(flatten)]
    digits: DigitsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Limit {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, digits) = (context.reader()?, self.digits.read()?);
        let limit = if self.ratio {
            self.sequence.read(&reader)?.ratio_limit(digits, context.computing())?
        } else {
            let sequence = match self.sequence.read_open(&reader, None)? {
                Given::Sequence(sequence) => sequence,
                Given::Rule(rule) => rule.representative(context.computing())?,
            };
            sequence.limit(digits, context.computing())?
        };
        match context.settings.json {
            true => Ok(print_json(&json!({"limit": limit.to_string()}))?),
            false => Ok(print(&format!("{limit}\n"))?),
        }
    }
}
