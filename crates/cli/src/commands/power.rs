use std::ffi::OsString;

use clap::Args;
use serde_json::json;

use crate::context::Context;
use crate::factors::FactorsOption;
use crate::failure::Failure;
use crate::help::examples;
use crate::output::{Style, print_elements, print_matrix};
use crate::values;

/// Print a power of a square matrix, or that power times a vector
#[derive(Debug, Args)]
#[command(after_help = examples!(
    r#"power --matrix "[[1,1],[1,0]]" --at 100"#,
    r#"power --matrix "[2,5;1,3]" --init 1,2 --at -10"#,
    "power --matrix @graph.mtx --at 10^18 --mod 998244353"
))]
pub(crate) struct Power {
    /// The matrix: [[1,2],[3,4]], [1,2;3,4], rows on lines as in CSV, or a Matrix Market file
    #[arg(long, value_name = "MATRIX")]
    matrix: OsString,
    /// The exponent, which may be negative if the matrix has an inverse
    #[arg(long, value_name = "INDEX")]
    at: OsString,
    /// A column vector for the power to multiply
    #[arg(long, value_name = "LIST")]
    init: Option<OsString>,
    #[command(flatten)]
    factors: FactorsOption,
}

impl Power {
    pub(super) fn run(&self, context: &Context) -> Result<(), Failure> {
        let (reader, primes) = (context.reader()?, self.factors.read()?);
        let index = values::index("--at", &self.at)?;
        let matrix = reader.matrix(&values::open("--matrix", &self.matrix)?)?;
        let json = context.settings.json.then(|| json!({"index": index.to_string()}));
        let Some(init) = &self.init else {
            return Ok(print_matrix(json, &matrix.power(&index, &primes, context.computing())?)?);
        };
        let vector = reader.vector(&values::open("--init", init)?, &matrix)?;
        let column = matrix.power_times(&index, &vector, &primes, context.computing())?;
        let style = json.map_or(Style::Lines, |before| Style::Json { before, key: "vector" });
        print_elements(style, column)
    }
}
