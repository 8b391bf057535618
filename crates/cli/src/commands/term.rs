use linrec::to_decimal;
use serde_json::json;

use crate::args::Term;
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::output::Style;
use crate::{sequence, values};

pub(super) fn run<R: Notation>(context: &Context<R>, arguments: &Term) -> Result<(), Failure> {
    let indices = arguments.at.iter().map(|index| values::integer("--at", index));
    let indices = indices.collect::<Result<Vec<_>, _>>()?;
    let sequence = sequence::read(context, &arguments.sequence)?;
    let solver = context.solver(sequence.recurrence());
    let terms = match &indices[..] {
        [index] => vec![solver.term(&sequence, index.clone())?],
        _ => solver.terms_at(&sequence, indices.iter().cloned())?,
    };
    let style = if context.json {
        let indices: Vec<_> = indices.iter().map(to_decimal).collect();
        Style::Json { before: json!({"indices": indices}), key: "terms" }
    } else {
        Style::Lines
    };
    context.print(style, terms)
}
