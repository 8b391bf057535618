//! The option `--digits`, which several commands share.

use std::ffi::OsString;

use clap::Args;
use linrec::Decimal;
use linrec::limits::MAX_SIGNIFICANT_DIGITS;
use linrec_frontend::Error;

use crate::failure::Failure;
use crate::output::{Listing, Style};
use crate::values;

#[derive(Debug, Args)]
pub(crate) struct DigitsOption {
    /// Print N significant decimal digits in place of the exact value, however large that is
    #[arg(long, value_name = "N")]
    digits: Option<OsString>,
}

impl DigitsOption {
    pub(crate) fn read(&self) -> Result<Option<usize>, Error> {
        let Some(digits) = &self.digits else { return Ok(None) };
        Ok(Some(values::word("--digits", digits, 1..=MAX_SIGNIFICANT_DIGITS as u64)? as usize))
    }
}

/// Prints any number of decimals in constant memory.
pub(crate) fn print_decimals(
    style: Style,
    decimals: &mut dyn Iterator<Item = Result<Decimal, Error>>,
) -> Result<(), Failure> {
    let mut listing = Listing::new(style, decimals.size_hint().1.unwrap_or(0) as u64);
    for decimal in decimals {
        let decimal = decimal?.to_string();
        listing.push(|text| *text += &decimal)?;
    }
    Ok(listing.finish()?)
}
