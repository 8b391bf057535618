//! What `info` prints of a sequence that has no signature.

use std::io;

use linrec::{Bytes, Integer, to_decimal};
use linrec_frontend::{AnySequence, Forecast};
use serde_json::json;

use super::info::clipped;
use crate::output::{print_fields, print_json};

pub(super) fn print_outline(
    sequence: &AnySequence,
    forecast: Option<Forecast>,
    is_json: bool,
) -> io::Result<()> {
    let (outline, offset) = (sequence.outline(), to_decimal(sequence.offset()));
    let mut object =
        json!({"kind": outline.kind, "why": outline.why, "signature": null, "offset": offset});
    let mut fields = vec![("kind", outline.to_string()), ("first index", offset)];
    if let Some(rule) = sequence.varying_rule() {
        let singular: Vec<_> = rule.singular.iter().map(to_decimal).collect();
        let value = |(index, value): &(Integer, _)| format!("a({index}) = {value}");
        let values: Vec<_> = rule.values.iter().flatten().map(value).collect();
        fields.extend([
            ("rule", clipped(format!("{} for n >= {}", rule.text, rule.from))),
            ("order", rule.order.to_string()),
            ("degree", rule.degree.to_string()),
        ]);
        for (name, list) in [("given terms", &values), ("singular indices", &singular)] {
            fields.extend((!list.is_empty()).then(|| (name, clipped(list.join(", ")))));
        }
        object["rule"] = rule.text.into();
        object["order"] = rule.order.into();
        object["degree"] = rule.degree.into();
        object["singular"] = singular.into();
        object["formula"] = rule.formula.into();
    }
    if let Some(end) = sequence.end() {
        fields.push(("last index", to_decimal(&(&end - 1_u8))));
        object["last"] = to_decimal(&(end - 1_u8)).into();
    }
    if let Some(Forecast { method, reason, digits, memory, seconds, .. }) = forecast {
        fields.push(("method", method.clone()));
        fields.extend(digits.map(|count| ("size of the answer", about_digits(count))));
        fields.push(("memory", format!("about {}", Bytes(memory))));
        fields.extend(seconds.map(|seconds| ("time on one thread", about_seconds(seconds))));
        object["method"] = method.into();
        object["reason"] = reason.into();
        object["digits"] = digits.into();
        object["memory"] = memory.into();
        object["seconds"] = seconds.into();
    }
    if is_json { print_json(&object) } else { print_fields(&fields) }
}

pub(super) fn about_digits(count: u64) -> String {
    format!("about {count} digit{}", if count == 1 { "" } else { "s" })
}

fn about_seconds(seconds: f64) -> String {
    match seconds {
        ..0.1 => "under 0.1 s".to_owned(),
        ..10.0 => format!("about {seconds:.1} s"),
        ..1e6 => format!("about {seconds:.0} s"),
        _ => format!("about {seconds:.0e} s"),
    }
}
