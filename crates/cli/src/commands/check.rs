use std::ffi::OsString;

use clap::Args;
use clap::builder::Resettable::Reset;
use linrec::to_decimal;
use linrec_frontend::Reference;
use serde_json::json;

use crate::context::Context;
use crate::failure::{self, Failure};
use crate::help::examples;
use crate::output::{print, print_fields, print_json, spelling};
use crate::sequence::SequenceForm;
use crate::values;

/// Compare a sequence with a list or a formula; the exit status is 3 if they differ
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"check --gf "x/(1-x-x^2)" --against @b000045.txt"#,
    r#"check "Sum_{k=1..n} k^3" --against "(n(n+1)/2)^2""#
))]
#[command(mut_arg("gf", |gf| gf.conflicts_with(Reset).conflicts_with("init")))]
#[command(mut_arg("matrix", |matrix| matrix.conflicts_with(Reset)))]
#[command(mut_arg("offset", |offset| offset.help(
    "The index of the first term of --against, --init or --guess [default: the first index]"
)))]
pub(crate) struct Check {
    /// A list or a b-file, a formula, or a generating function in x
    #[arg(long, value_name = "LIST|FORMULA")]
    against: OsString,
    /// The first index to compare [default: the first that both have]
    #[arg(long, value_name = "INDEX")]
    from: Option<OsString>,
    /// The last index to compare [default: the end of the list, or enough for a proof]
    #[arg(long, value_name = "INDEX")]
    to: Option<OsString>,
    #[command(flatten)]
    sequence: SequenceForm,
}

impl Check {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let reader = context.reader()?;
        let from = values::optional_integer("--from", self.from.as_deref())?;
        let to = values::optional_integer("--to", self.to.as_deref())?;
        let (sequence, offset) = self.sequence.read_beside_list(&reader)?;
        let against = values::open("--against", &self.against)?;
        let reference = reader.reference(&against, offset, sequence.offset())?;
        let check = sequence.check(&reference, from, to, context.computing())?;
        check.notes.iter().cloned().for_each(failure::note);

        let (from, to) = (to_decimal(&check.from), to_decimal(&check.to));
        let terms = check.difference.map(|terms| terms.map(|term| spelling().text(&term)));
        if context.settings.json {
            print_json(&json!({
                "agree": terms.is_none(),
                "proved": check.is_proved,
                "first_difference": terms.as_ref().map(|_| &to),
                "terms": terms,
                "from": from,
                "to": (!check.is_proved).then_some(&to),
            }))?;
        } else if let Some([own, other]) = terms.clone() {
            print_fields(&[
                ("first difference", format!("n = {to}")),
                ("sequence", own),
                ("against", other),
            ])?;
        } else {
            print(&match reference {
                _ if check.is_proved => format!("they agree for all n >= {from} (proved)\n"),
                Reference::List(_) => format!("they agree for n = {from} to {to}\n"),
                Reference::Sequence(_) => {
                    format!("they agree for n = {from} to {to} (not proved beyond)\n")
                }
            })?;
        }
        if terms.is_some() { Err(Failure::Difference) } else { Ok(()) }
    }
}
