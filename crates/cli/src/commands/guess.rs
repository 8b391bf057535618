use linrec::{Guess, Integer, to_decimal};
use serde_json::json;

use crate::args;
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::output::{print_fields, print_json};
use crate::sequence;

/// Nobody reads a longer recurrence as a formula.
const HIGHEST_ORDER_IN_WORDS: usize = 100;

pub(super) fn run<R: Notation>(
    context: &Context<R>,
    arguments: &args::Guess,
) -> Result<(), Failure> {
    let Guess { sequence, spare, .. } =
        sequence::guess(context, "LIST", &arguments.list, arguments.offset.as_deref())?;
    let (ring, order) = (&context.ring, sequence.order());
    let signature = ring.texts(&sequence.recurrence().signature());
    let formula = (order <= HIGHEST_ORDER_IN_WORDS)
        .then(|| formula(&signature, &ring.texts(sequence.initial_terms()), sequence.offset()));
    if context.json {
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

/// The recurrence and its initial terms, as the command takes them for FORMULA.
fn formula(signature: &[String], initial: &[String], offset: &Integer) -> String {
    let mut rule = String::new();
    for (coefficient, lag) in signature.iter().zip(1..).filter(|(text, _)| *text != "0") {
        let size = coefficient.trim_start_matches('-');
        rule += match (rule.is_empty(), size == coefficient) {
            (true, true) => "",
            (true, false) => "-",
            (false, true) => " + ",
            (false, false) => " - ",
        };
        rule += &match size {
            "1" => format!("a(n-{lag})"),
            _ if size.contains('+') => format!("({size})*a(n-{lag})"),
            _ => format!("{size}*a(n-{lag})"),
        };
    }
    let values =
        initial.iter().enumerate().map(|(k, term)| format!(", a({}) = {term}", offset + k));
    format!("a(n) = {}{}", if rule.is_empty() { "0" } else { &rule }, values.collect::<String>())
}
