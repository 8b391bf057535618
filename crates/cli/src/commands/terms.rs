use linrec::{Integer, to_decimal};
use serde_json::json;

use crate::args::{Format, Terms};
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::output::Style;
use crate::{sequence, values};

pub(super) fn run<R: Notation>(context: &Context<R>, arguments: &Terms) -> Result<(), Failure> {
    if context.json && arguments.format.is_some() {
        return Err(Failure::bad_input("--format and --json both set the layout; keep one"));
    }
    let count = values::integer("--count", &arguments.count)?;
    if count < Integer::ZERO {
        return Err(Failure::bad_input("--count is negative; for earlier terms, lower --from"));
    }
    let from = values::optional_integer("--from", arguments.from.as_deref())?;
    let sequence = sequence::read(context, &arguments.sequence)?;
    let from = from.unwrap_or_else(|| sequence.offset().clone());

    let solver = context.solver(sequence.recurrence());
    let terms = match u64::try_from(count) {
        Ok(count) => solver.run(&sequence, from.clone(), count)?,
        // No reader outlasts 2^64 terms.
        Err(_) => solver.terms_from(&sequence, from.clone())?,
    };
    let style = match arguments.format {
        Some(Format::List) => Style::Row(", "),
        Some(Format::Bfile) => Style::Indexed(from),
        None if context.json => {
            Style::Json { before: json!({"from": to_decimal(&from)}), key: "terms" }
        }
        None => Style::Lines,
    };
    context.print(style, terms)
}
