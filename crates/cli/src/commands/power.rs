use std::ffi::OsString;

use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::digits::DigitsOption;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Listing, Style, print_elements, print_matrix, print_rows};
use crate::values;

/// Print a power of a square matrix, or that power times a vector
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"power --matrix "[[1,1],[1,0]]" --at 100"#,
    r#"power --matrix "[2,5;1,3]" --init 1,2 --at -10"#,
    r#"power --matrix "[0.9 0.1; 0.5 0.5]" --at inf"#,
    "power --matrix @graph.mtx --at 10^18 --mod 998244353"
))]
pub(crate) struct Power {
    /// The matrix: [[1,2],[3,4]], [1,2;3,4], rows on lines as in CSV, or a Matrix Market file
    #[arg(long, value_name = "MATRIX")]
    matrix: OsString,
    /// The exponent, which may be negative if the matrix has an inverse, or inf for the limit
    #[arg(long, value_name = "INDEX")]
    at: OsString,
    /// A column vector for the power to multiply
    #[arg(long, value_name = "LIST", visible_alias = "vector")]
    init: Option<OsString>,
    #[command(flatten)]
    digits: DigitsOption,
    #[command(flatten)]
    factors: FactorsOption,
}

impl Power {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, primes) = (context.reader()?, self.factors.read()?);
        let (index, digits) = (values::end("--at", &self.at)?, self.digits.read()?);
        let matrix = reader.matrix(&values::open("--matrix", &self.matrix)?)?;
        let vector =
            self.init.as_ref().map(|init| reader.vector(&values::open("--init", init)?, &matrix));
        let (vector, options) = (vector.transpose()?, context.computing());
        let exponent = index.as_ref().map_or("inf".to_owned(), ToString::to_string);
        let json = context.settings.json.then(|| json!({"index": exponent}));
        let column =
            json.clone().map_or(Style::Lines, |before| Style::Json { before, key: "vector" });
        let numbers = match (&index, digits, &vector) {
            (None, ..) => matrix.limit(vector.as_ref(), digits, options)?,
            (Some(index), Some(digits), _) => {
                matrix.power_digits(index, vector.as_ref(), digits, options)?
            }
            (Some(index), None, None) => {
                return Ok(print_matrix(json, &matrix.power(index, &primes, options)?)?);
            }
            (Some(index), None, Some(vector)) => {
                return print_elements(
                    column,
                    matrix.power_times(index, vector, &primes, options)?,
                );
            }
        };
        let mut texts = numbers.iter().map(ToString::to_string);
        if vector.is_none() {
            return Ok(print_rows(json, matrix.size(), texts, |entry, text| *text += &entry)?);
        }
        let mut listing = Listing::new(column, numbers.len() as u64);
        texts.try_for_each(|entry| listing.push(|text| *text += &entry))?;
        Ok(listing.finish()?)
    }
}
