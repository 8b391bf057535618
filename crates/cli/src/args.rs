//! The command line, and its help.

use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use linrec::Algorithm;

use crate::list::Layout;

const VALUES: &str = "\
Values:
  INDEX, N, M   An integer expression: 10^18, 1e18, 2^128-1, 1_000_000, -5, 0xff
  LIST          Numbers with commas, semicolons or white space between them, or lines of `n a(n)`
  @FILE, @-     Any value, read from a file or from standard input

Environment:
  LINREC_SIMD   The highest instruction set to use: portable, avx2 or avx512

Exit status: 0 on success, 2 for bad input, 1 for a sound request that cannot be met.";

macro_rules! examples {
    ($($line:literal),+) => { concat!("Examples:", $("\n  linrec ", $line),+) };
}

/// Far terms of linear recurrences, exactly or modulo any number
#[derive(Debug, Parser)]
#[command(name = "linrec", bin_name = "linrec", version, after_help = format!("{}\n\n{VALUES}", examples!(
    r#"term "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1" --at 10^18 --mod 10^9+7"#,
    r#"terms --gf "1/((1-x)*(1-x^2)*(1-x^5))" --count 20"#,
    r#"sum "a(n) = n^2 * 3^n" --to 50"#,
    "guess 1,3,4,7,11,18"
)))]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) settings: Settings,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Compute(Computation),
    /// Solve a Library Checker problem, modulo 998244353
    #[command(after_help = examples!("judge find_linear_recurrence < input.txt"))]
    Judge(Judge),
    /// Print a script that completes linrec's commands and options in a shell
    #[command(after_help = examples!("completions fish > ~/.config/fish/completions/linrec.fish"))]
    Completions {
        /// The shell that will run the script
        shell: clap_complete::Shell,
    },
}

/// The commands that work in a ring of the user's choice.
#[derive(Debug, Subcommand)]
pub(crate) enum Computation {
    /// Print the term at an index
    #[command(after_help = examples!(
        "term --signature 1,1 --init 0,1 --at 10^18 --mod 10^9+7",
        r#"term "a(n) = 2a(n-1) + n, a(0) = 1" --at 10 --at 100"#,
        "term --signature @coefficients.txt --init @terms.txt --at 2^128 --mod 998244353"
    ))]
    Term(Term),
    /// Print consecutive terms
    #[command(after_help = examples!(
        r#"terms --gf "x/(1-x-x^2)" --count 10"#,
        "terms --guess 1,3,4,7,11 --from 10^18 --count 5 --mod 101 --format bfile"
    ))]
    Terms(Terms),
    /// Print the sum of the terms between two indices, both included
    #[command(after_help = examples!(
        r#"sum "a(n) = n^2 * 3^n" --to 50"#,
        "sum --signature 1,1 --init 0,1 --from 10^17 --to 10^18 --mod 10^9+7"
    ))]
    Sum(Sum),
    /// Find the shortest recurrence that gives some terms
    #[command(after_help = examples!("guess 1,3,4,7,11,18", "guess @terms.txt --mod 998244353 --json"))]
    Guess(Guess),
    /// Describe a sequence, and how a term of it would be computed
    #[command(after_help = examples!(r#"info --gf "1/(1-x-x^2)^3" --at 10^18 --mod 998244353"#))]
    Info(Info),
    /// Print x^INDEX modulo the characteristic polynomial, lowest degree first
    #[command(after_help = examples!(
        "jump --signature 1,1 --at 100",
        r#"jump --charpoly "x^31+x^3+1" --at 2^20 --mod 2 --hex"#
    ))]
    Jump(Jump),
}

#[derive(Debug, Args)]
pub(crate) struct Term {
    /// The index of the term; repeat it for more terms
    #[arg(long, value_name = "INDEX", required = true)]
    pub(crate) at: Vec<OsString>,
    #[command(flatten)]
    pub(crate) sequence: SequenceForm,
}

#[derive(Debug, Args)]
pub(crate) struct Terms {
    /// The index to start at [default: the first]
    #[arg(long, value_name = "INDEX")]
    pub(crate) from: Option<OsString>,
    /// How many terms to print
    #[arg(long, value_name = "N")]
    pub(crate) count: OsString,
    /// How to lay the terms out [default: one on each line]
    #[arg(long)]
    pub(crate) format: Option<Format>,
    #[command(flatten)]
    pub(crate) sequence: SequenceForm,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Format {
    /// One line, with commas
    List,
    /// Lines of `n a(n)`
    Bfile,
}

#[derive(Debug, Args)]
pub(crate) struct Sum {
    /// The index of the first term to add [default: the first]
    #[arg(long, value_name = "INDEX")]
    pub(crate) from: Option<OsString>,
    /// The index of the last term to add
    #[arg(long, value_name = "INDEX")]
    pub(crate) to: OsString,
    #[command(flatten)]
    pub(crate) sequence: SequenceForm,
}

#[derive(Debug, Args)]
pub(crate) struct Guess {
    /// Consecutive terms; twice the order fixes the recurrence, and more confirm it
    pub(crate) list: OsString,
    /// The index of the first term [default: 0]
    #[arg(long, value_name = "N")]
    pub(crate) offset: Option<OsString>,
}

#[derive(Debug, Args)]
pub(crate) struct Info {
    /// Also show the method for the term at this index, and why it is chosen
    #[arg(long, value_name = "INDEX")]
    pub(crate) at: Option<OsString>,
    #[command(flatten)]
    pub(crate) sequence: SequenceForm,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("recurrence").required(true))]
pub(crate) struct Jump {
    /// The characteristic polynomial in x; with --mod 2 also 0x…, with bit i for x^i
    #[arg(long, value_name = "POLY", group = "recurrence")]
    pub(crate) charpoly: Option<OsString>,
    /// c1,…,cd of a(n) = c1·a(n-1) + … + cd·a(n-d)
    #[arg(long, value_name = "LIST", group = "recurrence")]
    pub(crate) signature: Option<OsString>,
    /// How far to jump
    #[arg(long, value_name = "INDEX")]
    pub(crate) at: OsString,
    /// With --mod 2: print one hexadecimal number, with bit i for x^i
    #[arg(long)]
    pub(crate) hex: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Judge {
    /// The problem's name
    pub(crate) problem: Problem,
    /// The problem's input
    #[arg(default_value = "@-")]
    pub(crate) input: OsString,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
#[value(rename_all = "snake_case")]
pub(crate) enum Problem {
    /// `d k`, d terms, d coefficients: the term at k
    KthTermOfLinearlyRecurrentSequence,
    /// `d k M`, d terms, d coefficients: M terms from k
    ConsecutiveTermsOfLinearRecurrentSequence,
    /// `N`, N terms: the order and signature of their shortest recurrence
    FindLinearRecurrence,
    /// `r d n`: the sum of r^i·i^d for i below n
    SumOfExponentialTimesPolynomial,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Sequence (in one of five forms)")]
#[command(group = ArgGroup::new("form").required(true))]
pub(crate) struct SequenceForm {
    /// A recurrence such as "a(n) = 2a(n-1) + 1, a(0) = 0", or a closed form such as "n^2 * 3^n"
    #[arg(group = "form")]
    pub(crate) formula: Option<OsString>,
    /// c1,…,cd of a(n) = c1·a(n-1) + … + cd·a(n-d); needs --init
    #[arg(long, value_name = "LIST", group = "form")]
    pub(crate) signature: Option<OsString>,
    /// The characteristic polynomial in x, factored or not; needs --init
    #[arg(long, value_name = "POLY", group = "form")]
    pub(crate) charpoly: Option<OsString>,
    /// A generating function, whose coefficient of x^n is a(n)
    #[arg(long, value_name = "RATIONAL", group = "form", conflicts_with_all = ["init", "offset"])]
    pub(crate) gf: Option<OsString>,
    /// Terms to continue by their shortest recurrence
    #[arg(long, value_name = "LIST", group = "form", conflicts_with = "init")]
    pub(crate) guess: Option<OsString>,
    /// The initial terms, at least as many as the order
    #[arg(long, value_name = "LIST")]
    pub(crate) init: Option<OsString>,
    /// The index of the first term of --init or --guess [default: 0]
    #[arg(long, value_name = "N")]
    pub(crate) offset: Option<OsString>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options everywhere")]
pub(crate) struct Settings {
    /// Work modulo M, which may be any integer from 2 up [default: exact arithmetic]
    #[arg(long = "mod", value_name = "M", global = true)]
    pub(crate) modulus: Option<OsString>,
    #[arg(
        long,
        value_name = "POLY",
        global = true,
        help = "\
        Work in the field GF(M)[t]/POLY, for a prime M and an irreducible POLY in t"
    )]
    pub(crate) ext: Option<OsString>,
    /// The method for far terms; tangle and lift need a field
    #[arg(long, value_name = "NAME", global = true, default_value = "auto")]
    #[arg(value_parser = algorithm_parser())]
    pub(crate) algorithm: Algorithm,
    /// How to read the lines of a list
    #[arg(long, global = true, default_value = "auto")]
    pub(crate) layout: Layout,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", global = true)]
    pub(crate) threads: Option<OsString>,
    /// The seed of the random choices; results never depend on it
    #[arg(long, value_name = "N", global = true)]
    pub(crate) seed: Option<OsString>,
    /// Print one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
}

fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    let names = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Algorithm>())
}

impl Arguments {
    pub(crate) fn from_environment() -> Result<Self, clap::Error> {
        let mut arguments = std::env::args_os();
        // After the program's name comes a command or an option, never a value.
        let start: Vec<_> = arguments.by_ref().take(2).collect();
        Self::try_parse_from(start.into_iter().chain(arguments.map(shield_minus)))
    }
}

/// Puts a space before `-1,2` or `-a(n-1) = …`, so that it is a value. Letting values start with
/// a hyphen instead would turn a mistyped option into a formula.
fn shield_minus(argument: OsString) -> OsString {
    match argument.as_encoded_bytes() {
        b"-h" | b"-V" | [b'-', b'-', ..] => argument,
        [b'-', ..] => [" ".into(), argument].into_iter().collect(),
        _ => argument,
    }
}
