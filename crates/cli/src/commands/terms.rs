use std::ffi::OsString;

use clap::{ArgGroup, Args, ValueEnum};
use linrec::Integer;
use linrec::text::Index;
use linrec_frontend::Error;
use serde_json::json;

use crate::context::Context;
use crate::digits::{DigitsOption, print_decimals};
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print_run, spelling};
use crate::packed::Packing;
use crate::sequence::SequenceForm;
use crate::values;

/// Print consecutive terms
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"terms --gf "x/(1-x-x^2)" --count 10"#,
    "terms --guess 1,3,4,7,11 --from 10^18 --count 5 --mod 101 --format bfile"
))]
#[command(group = ArgGroup::new("length").required(true))]
pub(crate) struct Terms {
    /// The index to start at [default: the first]
    #[arg(long, value_name = "INDEX")]
    from: Option<OsString>,
    /// How many terms to print
    #[arg(long, value_name = "N", group = "length")]
    count: Option<OsString>,
    /// The index of the last term to print, or inf to go on without end
    #[arg(long, value_name = "INDEX", group = "length")]
    to: Option<OsString>,
    /// How to lay the terms out [default: one on each line]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    digits: DigitsOption,
    #[command(flatten)]
    factors: FactorsOption,
    #[command(flatten)]
    sequence: SequenceForm,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Format {
    /// One line, with commas
    List,
    /// Lines of `n a(n)`
    Bfile,
    /// The bits of the terms as one line of 0 and 1. A term has k bits, highest first, modulo 2^k or in GF(2^k)
    Bits,
    /// The same bits as one hexadecimal number
    Hex,
    /// The same bits as raw bytes, for a file or a pipe
    Bytes,
}

impl Terms {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, json) = (context.reader()?, context.settings.json);
        if json && self.format.is_some() {
            return Err(Failure::bad_input("--format and --json both set the layout; keep one"));
        }
        let digits = self.digits.read()?;
        let count = values::optional_integer("--count", self.count.as_deref())?;
        let to = self.to.as_ref().map(|to| values::end("--to", to)).transpose()?.flatten();
        if count.as_ref().is_some_and(|count| *count < Integer::ZERO) {
            return Err(Failure::bad_input("--count is negative; for earlier terms, lower --from"));
        }
        let from = self.from.as_ref().map(|index| values::index("--from", index)).transpose()?;
        let bounds = match (from.clone().unwrap_or(Index::Written(Integer::ZERO)), &count, &to) {
            (Index::Written(first), Some(count), _) => {
                [first.clone(), first + count].map(Index::Written).to_vec()
            }
            (first, _, Some(to)) => vec![first, to.clone()],
            _ => Vec::new(),
        };
        let (primes, sequence) =
            (self.factors.read()?, self.sequence.read_between(&reader, &bounds)?);
        let from = from.unwrap_or_else(|| Index::Written(sequence.offset().clone()));
        let count = match (&from, to) {
            (_, None) => count,
            (Index::Written(from), Some(Index::Written(to))) if &to + 1_u8 >= *from => {
                Some(to - from + 1_u8)
            }
            (Index::Written(from), Some(Index::Written(_))) => {
                let cause = format!("the terms start at {from}, which is past --to");
                return Err(Failure::bad_input(format!("{cause}; raise --to, or lower --from")));
            }
            _ => {
                return Err(Failure::bad_input(
                    "these indices are too long for --to; pass --count",
                ));
            }
        };

        // No reader outlasts 2^64 terms, so a larger count is as good as none.
        let count = count.and_then(|count| u64::try_from(count).ok());
        let packed = |packing: Packing| {
            packing.check(digits.is_some())?;
            let options = context.computing();
            let from = sequence.reduce_index(&from, &primes, options)?;
            packing.print(sequence.packed_terms(from, count, options)?, count)
        };
        let style = match (self.format, &from) {
            (Some(Format::Bits), _) => return packed(Packing::Bits),
            (Some(Format::Hex), _) => return packed(Packing::Hex),
            (Some(Format::Bytes), _) => return packed(Packing::Bytes),
            (Some(Format::List), _) => Style::Row(", "),
            (Some(Format::Bfile), Index::Written(from)) => Style::Indexed(from.clone()),
            (Some(Format::Bfile), Index::Tower(_)) => {
                let message = "these indices are too long to write out; leave --format bfile out";
                return Err(Failure::Error(Error::unmet(message)));
            }
            (None, _) if json => {
                Style::Json { before: json!({"from": from.to_string()}), key: "terms" }
            }
            (None, _) => Style::Lines,
        };
        let options = context.computing();
        let from = sequence.reduce_index(&from, &primes, options)?;
        match digits {
            None => print_run(style, sequence.term_texts(from, count, spelling(), options)?),
            Some(digits) => {
                print_decimals(style, &mut sequence.terms_digits(from, count, digits, options)?)
            }
        }
    }
}
