use linrec::{Natural, to_decimal};
use serde_json::json;

use crate::args::Jump;
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::output::{Style, print, print_json};
use crate::{sequence, values};

pub(super) fn run<R: Notation>(context: &Context<R>, arguments: &Jump) -> Result<(), Failure> {
    let ring = &context.ring;
    if arguments.hex && ring.cardinality() != Some(2_u8.into()) {
        return Err(Failure::bad_input("--hex prints bits, so it needs --mod 2 and no --ext"));
    }
    let index = values::integer("--at", &arguments.at)?;
    let recurrence = sequence::recurrence(
        context,
        arguments.signature.as_deref(),
        arguments.charpoly.as_deref(),
    )?;
    let coefficients = context.solver(&recurrence).power_of_x(index.clone())?;
    let mut object = context.json.then(|| json!({"index": to_decimal(&index)}));
    if !arguments.hex {
        let style =
            object.map_or(Style::Lines, |before| Style::Json { before, key: "coefficients" });
        return context.print(style, coefficients);
    }
    let byte =
        |bits: &[R::Elem]| bits.iter().rfold(0, |byte, bit| byte << 1 | u8::from(ring.is_one(bit)));
    let bytes: Vec<u8> = coefficients.chunks(8).map(byte).collect();
    let hex = format!("{:#x}", Natural::from_le_bytes(&bytes));
    match &mut object {
        Some(object) => {
            object["hex"] = hex.into();
            Ok(print_json(object)?)
        }
        None => Ok(print(&(hex + "\n"))?),
    }
}
