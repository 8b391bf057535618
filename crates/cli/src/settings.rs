//! The options that every command has. A [`Context`](crate::context::Context) puts them into effect.

use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use linrec::Algorithm;
use linrec_frontend::Layout;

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
        Work in the field GF(M)[t]/POLY, for a prime M and an irreducible POLY in t, or bits as in 0x11b"
    )]
    pub(crate) ext: Option<OsString>,
    /// With --mod 2 and --ext: read and print elements by their bits, as in 0x1b. For jump without
    /// --ext: print one number, with bit i for x^i
    #[arg(long, global = true)]
    pub(crate) hex: bool,
    /// The method for far terms; tangle and lift need a field
    #[arg(long, value_name = "NAME", global = true, default_value = "auto")]
    #[arg(value_parser = algorithm_parser())]
    pub(crate) algorithm: Algorithm,
    /// How to read the lines of a list
    #[arg(long, global = true, default_value = "auto")]
    pub(crate) layout: LayoutName,
    /// The column of a table to read as a list, by its name or its number from 1
    #[arg(long, value_name = "NAME|K", global = true)]
    pub(crate) column: Option<String>,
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

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum LayoutName {
    /// Tell from the text, and refuse what could mean two things
    Auto,
    /// Every number is an entry
    Plain,
    /// Each line is `n a(n)`
    Indexed,
    /// Every binary digit is an entry, and 0x1f gives its bits
    Bits,
}

impl From<LayoutName> for Layout {
    fn from(name: LayoutName) -> Self {
        match name {
            LayoutName::Auto => Self::Auto,
            LayoutName::Plain => Self::Plain,
            LayoutName::Indexed => Self::Indexed,
            LayoutName::Bits => Self::Bits,
        }
    }
}
