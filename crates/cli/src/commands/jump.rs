use std::ffi::OsString;

use clap::{ArgGroup, Args};
use linrec::text::Question;
use linrec_frontend::Elements;
use serde_json::json;

use crate::context::Context;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print, print_elements, print_json};
use crate::{sequence, values};

/// Print x^INDEX modulo the characteristic polynomial, lowest degree first
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "jump --signature 1,1 --at 100",
    r#"jump --charpoly "x^31+x^3+1" --at 2^20 --mod 2 --hex"#
))]
#[command(group = ArgGroup::new("recurrence").required(true))]
pub(crate) struct Jump {
    /// The characteristic polynomial in x; with --mod 2 also 0x…, with bit i for x^i
    #[arg(long, value_name = "POLY", group = "recurrence")]
    charpoly: Option<OsString>,
    /// c1,…,cd of a(n) = c1·a(n-1) + … + cd·a(n-d)
    #[arg(long, value_name = "LIST", group = "recurrence")]
    signature: Option<OsString>,
    /// How far to jump
    #[arg(long, value_name = "INDEX")]
    at: OsString,
    #[command(flatten)]
    factors: FactorsOption,
}

impl Jump {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let is_packed = context.settings.hex && context.settings.ext.is_none();
        let reader = if is_packed { context.plain_reader() } else { context.reader() }?;
        if is_packed && reader.ring().cardinality() != Some(2_u8.into()) {
            return Err(Failure::bad_input("--hex prints bits, so it needs --mod 2"));
        }
        let (index, primes) = (values::index("--at", &self.at)?, self.factors.read()?);
        let question = sequence::written(&index).map(Question::Jump);
        let recurrence = sequence::recurrence(
            &reader,
            self.signature.as_deref(),
            self.charpoly.as_deref(),
            question,
        )?;
        let options = context.computing();
        let coefficients =
            recurrence.jump(recurrence.reduce_index(&index, &primes, options)?, options)?;
        match (is_packed, context.settings.json) {
            (false, false) => print_elements(Style::Lines, coefficients),
            (false, true) => {
                let before = json!({"index": index.to_string()});
                print_elements(Style::Json { before, key: "coefficients" }, coefficients)
            }
            (true, false) => Ok(print(&(hex(coefficients) + "\n"))?),
            (true, true) => {
                Ok(print_json(&json!({"index": index.to_string(), "hex": hex(coefficients)}))?)
            }
        }
    }
}

fn hex(bits: Elements) -> String {
    format!("{:#x}", bits.into_bits())
}
