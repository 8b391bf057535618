use clap::{Args, ValueEnum};
use linrec::closed_form::Format;
use linrec::text::Question;
use linrec::to_decimal;
use serde_json::json;

use crate::context::Context;
use crate::failure::{Failure, note};
use crate::help::examples;
use crate::output::{print, print_json};
use crate::sequence::{Given, SequenceForm};

/// Print a closed form: a formula in n for the terms
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"solve "a(n) = 2a(n-1) + 1, a(0) = 0""#,
    "solve --signature 1,1 --init 0,1 --format latex",
    r#"solve "a(n) = 5a(n-1) - 6a(n-2) + n""#
))]
pub(crate) struct Solve {
    /// How to write the formula
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: FormatName,
    #[command(flatten)]
    sequence: SequenceForm,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatName {
    /// For people, with the values of the roots and the growth
    Text,
    /// For LaTeX's math mode
    Latex,
    /// For SymPy's sympify
    Sympy,
}

impl Solve {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        // Before any reading, which could fail modulo a number for a reason that is beside the point.
        if context.settings.modulus.is_some() {
            return Err(Failure::Error(linrec::Error::NeedsRationals.into()));
        }
        let solution =
            match self.sequence.read_open(&context.reader()?, Some(Question::ClosedForm))? {
                Given::Sequence(sequence) => sequence.solve(context.computing())?,
                Given::Rule(rule) => rule.solve(context.computing())?,
            };
        solution.factoring_note().into_iter().for_each(note);
        let form = solution.form();
        if context.settings.json {
            return Ok(print_json(&json!({
                "formula": form.to_text(Format::Text),
                "latex": form.to_text(Format::Latex),
                "sympy": form.to_text(Format::Sympy),
                "from": to_decimal(form.holds_from()),
            }))?);
        }
        let format = match self.format {
            FormatName::Latex => Format::Latex,
            FormatName::Sympy => Format::Sympy,
            FormatName::Text => {
                // The values of the roots may take a second, which the formula need not wait for.
                print(&format!("{solution}\n"))?;
                let remarks = solution.remarks(context.computing())?;
                return Ok(remarks.into_iter().try_for_each(|line| print(&(line + "\n")))?);
            }
        };
        solution.start_note().into_iter().for_each(note);
        Ok(print(&(form.to_text(format) + "\n"))?)
    }
}
