use linrec::to_decimal;
use serde_json::json;

use crate::args::Sum;
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::output::{Style, print_json};
use crate::{progress, sequence, values};

pub(super) fn run<R: Notation>(context: &Context<R>, arguments: &Sum) -> Result<(), Failure> {
    let from = values::optional_integer("--from", arguments.from.as_deref())?;
    let to = values::integer("--to", &arguments.to)?;
    let sequence = sequence::read(context, &arguments.sequence)?;
    let from = from.unwrap_or_else(|| sequence.offset().clone());
    // One below is the empty sum. Further down, conventions disagree and a slip is likelier.
    if &to + 1 < from {
        return Err(Failure::bad_input(format!(
            "the sum starts at {from}, which is past --to; raise --to, or lower --from"
        )));
    }
    progress::begin("computing");
    let sum = sequence.sum_with(from.clone(), to.clone(), context.options.clone())?;
    if !context.json {
        return context.print(Style::Lines, [sum]);
    }
    let sum = context.ring.text(&sum);
    Ok(print_json(&json!({"from": to_decimal(&from), "to": to_decimal(&to), "sum": sum}))?)
}
