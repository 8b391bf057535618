use std::ffi::OsString;

use clap::Args;
use linrec::text::Question;
use linrec_frontend::Elements;
use serde_json::json;

use crate::context::Context;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print, print_elements, print_fields, print_json, spelling};
use crate::sequence::{Given, SequenceForm, written};
use crate::values;

/// Print x^INDEX modulo the characteristic polynomial, lowest degree first. It needs no initial terms
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "jump --signature 1,1 --at 100",
    r#"jump --charpoly "x^31+x^3+1" --at 2^20 --mod 2 --hex"#,
    r#"jump "x(n+1) = 25214903917 x(n) + 11" --mod 2^48 --at 10^12"#
))]
pub(crate) struct Jump {
    /// How far to jump
    #[arg(long, value_name = "INDEX")]
    at: OsString,
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Jump {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let is_packed = context.settings.hex && context.settings.ext.is_none();
        let reader = if is_packed { context.plain_reader() } else { context.reader() }?;
        let (index, primes) = (values::index("--at", &self.at)?, self.factors.read()?);
        let jump = match self.sequence.read_open(&reader, written(&index).map(Question::Jump))? {
            Given::Sequence(sequence) => sequence.jump(&index, &primes, context.computing())?,
            Given::Rule(rule) => rule.jump(&index, &primes, context.computing())?,
        };
        if is_packed && jump.ring.cardinality() != Some(2_u8.into()) {
            return Err(Failure::bad_input("--hex prints bits, so it needs --mod 2"));
        }
        let affine = jump.affine.into_iter().flatten().map(|number| spelling().text(&number));
        let affine: Vec<_> = ["multiplier", "increment"].into_iter().zip(affine).collect();
        if context.settings.json {
            let mut before = json!({"index": index.to_string()});
            affine.into_iter().for_each(|(key, number)| before[key] = number.into());
            if !is_packed {
                return print_elements(
                    Style::Json { before, key: "coefficients" },
                    jump.coefficients,
                );
            }
            before["hex"] = hex(jump.coefficients).into();
            return Ok(print_json(&before)?);
        }
        match is_packed {
            true => print(&(hex(jump.coefficients) + "\n"))?,
            false => print_elements(Style::Lines, jump.coefficients)?,
        }
        Ok(print_fields(&affine)?)
    }
}

fn hex(bits: Elements) -> String {
    format!("{:#x}", bits.into_bits())
}
