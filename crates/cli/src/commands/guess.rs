use std::ffi::OsString;

use clap::Args;
use linrec::to_decimal;
use serde_json::json;

use crate::context::Context;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{print_fields, print_json, spelling};
use crate::{sequence, values};

/// Nobody reads a longer recurrence as a formula.
const HIGHEST_ORDER_IN_WORDS: usize = 100;

/// A longer list of exact terms without a rule has a recurrence that is slow to find, and that nobody reads.
const LONGEST_UNCONFIRMED: usize = 100;

/// Find the rule that some terms follow
#[derive(Debug, Args)]
#[command(after_help = examples!(
    "guess 1,3,4,7,11,18",
    "guess 1,1,2,5,14,42,132,429",
    "guess @terms.txt --mod 998244353 --json",
    r#"guess "Sum_{k=0..n} binomial(n,k)^3""#
))]
pub(crate) struct Guess {
    /// Consecutive terms, or a formula for them; more terms than the rule has unknowns confirm it
    #[arg(required = true)]
    list: Vec<OsString>,
    /// The index of the first term [default: 0]
    #[arg(long, value_name = "N")]
    offset: Option<OsString>,
}

impl Guess {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, list) = (context.reader()?, values::open_words("LIST", &self.list)?);
        let terms = sequence::to_guess_from(&reader, "LIST", &list, self.offset.as_deref())?;
        let is_strict = !context.settings.json
            && terms.len() > LONGEST_UNCONFIRMED
            && reader.ring().modulus().is_none();
        let guess = if is_strict { reader.confirmed_guess(terms) } else { reader.guess(terms) }?;
        let (sequence, order, spare) = (&guess.sequence, guess.order, guess.spare);
        let (signature, formula) = match &guess.text {
            Some(text) => (None, Some(text.clone())),
            None => (
                Some(sequence.signature()?.map(|c| spelling().text(&c)).collect::<Vec<_>>()),
                (order <= HIGHEST_ORDER_IN_WORDS)
                    .then(|| sequence.formula(spelling()))
                    .transpose()?,
            ),
        };
        let polynomial = guess.degree.and_then(|_| sequence.solve(context.computing()).ok());
        let formula = polynomial.map(|solution| solution.to_string()).or(formula);
        if context.settings.json {
            let mut object = json!({
                "order": order,
                "signature": signature,
                "spare": spare,
                "offset": to_decimal(sequence.offset()),
                "formula": formula,
            });
            if let Some(index) = &guess.wrong_index {
                object["wrong_index"] = to_decimal(index).into();
            }
            return Ok(print_json(&object)?);
        }
        let evidence = match (spare, guess.degree) {
            (_, Some(degree)) => format!(" (as a polynomial of degree {degree})"),
            (1.., _) => String::new(),
            (0, _) => {
                " (any terms fit some recurrence of this order; give more to confirm it)".to_owned()
            }
            _ => " (other recurrences of this order fit too; give more terms)".to_owned(),
        };
        let verdict = "these terms confirm no rule; what follows only fits them".to_owned();
        let mut fields = Vec::from_iter((spare <= 0).then_some(("no rule", verdict)));
        fields.push(("order", order.to_string()));
        fields.extend(
            signature.map(|list| {
                ("signature", if order == 0 { "[]".to_owned() } else { list.join(", ") })
            }),
        );
        fields.push(("spare", format!("{spare}{evidence}")));
        fields.extend(formula.map(|formula| ("formula", formula)));
        let generator = guess.generator(spelling()).filter(|_| spare > 0);
        fields.extend(generator.map(|[a, c]| ("generator", format!("x(n+1) = {a}*x(n) + {c}"))));
        Ok(print_fields(&fields)?)
    }
}
