//! The parts of the help that belong to no one command.

/// The section of examples, from command lines without the name of the program.
macro_rules! examples {
    ($($line:literal),+) => { concat!("Examples:", $("\n  linrec ", $line),+) };
}

pub(crate) use examples;

/// What follows the list of commands in `linrec --help`.
pub(crate) fn overview() -> String {
    format!("{EXAMPLES}\n\n{VALUES}")
}

const EXAMPLES: &str = examples!(
    r#"term "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1" --at 10^18 --mod 10^9+7"#,
    r#"terms --gf "1/((1-x)*(1-x^2)*(1-x^5))" --count 20"#,
    r#"sum "a(n) = n^2 * 3^n" --to 50"#,
    "guess 1,3,4,7,11,18"
);

const VALUES: &str = "\
Values:
  INDEX, N, M   An integer expression: 10^18, 1e18, 2^128-1, 1_000_000, -5, 0xff
  LIST          Numbers with commas, semicolons or white space between them, or lines of `n a(n)`
  MATRIX        [[1,2],[3,4]], [1,2;3,4], rows on lines as in CSV, or a Matrix Market file
  @FILE, @-     Any value, read from a file or from standard input

Environment:
  LINREC_SIMD   The highest instruction set to use: portable, neon, avx2 or avx512

Exit status: 0 on success, 2 for bad input, 1 for a sound request that cannot be met,
and 3 if `check` finds a difference.";
