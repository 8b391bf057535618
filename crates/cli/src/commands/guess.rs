use std::ffi::OsString;

use clap::Args;
use linrec::to_decimal;
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print_fields, print_json, spelling};
use crate::{sequence, values};

/// Nobody reads a longer recurrence as a formula.
const HIGHEST_ORDER_IN_WORDS: usize = 100;

/// Find the shortest recurrence that gives some terms
#[derive(Debug, Args)]
#[command(after_help = examples!("guess 1,3,4,7,11,18", "guess @terms.txt --mod 998244353 --json"))]
pub(crate) struct Guess {
    /// Consecutive terms; twice the order fixes the recurrence, and more confirm it
    #[arg(required = true)]
    list: Vec<OsString>,
    /// The index of the first term [default: 0]
    #[arg(long, value_name = "N")]
    offset: Option<OsString>,
}

impl Guess {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, list) = (context.reader()?, values::open_words("LIST", &self.list)?);
        let terms = sequence::to_guess_from(&reader, "LIST", &list, self.offset.as_deref())?;
        let guess = reader.guess(terms)?;
        let (sequence, order, spare) = (&guess.sequence, guess.sequence.order()?, guess.spare);
        let signature: Vec<_> = sequence.signature()?.map(|c| spelling().text(&c)).collect();
        let formula =
            (order <= HIGHEST_ORDER_IN_WORDS).then(|| sequence.formula(spelling())).transpose()?;
        if context.settings.json {
            return Ok(print_json(&json!({
                "order": order,
                "signature": signature,
                "spare": spare,
                "offset": to_decimal(sequence.offset()),
                "formula": formula,
            }))?);
        }
        let evidence = match spare {
            1.. => "",
            0 => " (any terms fit some recurrence of this order; give more to confirm it)",
            _ => " (other recurrences of this order fit too; give more terms)",
        };
        let mut fields = vec![
            ("order", order.to_string()),
            ("signature", if order == 0 { "[]".to_owned() } else { signature.join(", ") }),
            ("spare", format!("{spare}{evidence}")),
        ];
        fields.extend(formula.map(|formula| ("formula", formula)));
        Ok(print_fields(&fields)?)
    }
}
