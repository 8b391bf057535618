use clap::Args;
use linrec::text::Question;
use linrec::{Period as Answer, to_decimal};
use serde_json::json;

use crate::context::Context;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print_fields, print_json};
use crate::sequence::{Given, SequenceForm};

/// Print the least period and preperiod; without initial terms, the longest that the rule has
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "period --signature 1,1 --init 0,1 --mod 10^9+7",
    "period --charpoly x^127+x+1 --mod 2",
    r#"period "x(n+1) = 25214903917 x(n) + 11, x(0) = 7" --mod 2^48"#
))]
pub(crate) struct Period {
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Period {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, primes) = (context.reader()?, self.factors.read()?);
        let given = self.sequence.read_open(&reader, Some(Question::Period))?;
        let Answer { period, preperiod, is_maximal, .. } = match given {
            Given::Sequence(sequence) => sequence.period(&primes, context.computing())?,
            Given::Rule(rule) => rule.period(&primes, context.computing())?,
        };
        let (period, preperiod) = (to_decimal(period.as_ibig()), preperiod.to_string());
        if context.settings.json {
            let mut object = json!({"period": period, "preperiod": preperiod});
            if let Some(maximal) = is_maximal {
                object["maximal"] = maximal.into();
            }
            return Ok(print_json(&object)?);
        }
        let mut fields = vec![("period", period), ("preperiod", preperiod)];
        fields.extend(
            is_maximal.map(|maximal| ("maximal", if maximal { "yes" } else { "no" }.into())),
        );
        Ok(print_fields(&fields)?)
    }
}
