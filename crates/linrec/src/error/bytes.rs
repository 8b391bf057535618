//! Sizes of memory in messages.

use std::fmt;

/// A size of memory that prints for people, such as `1.5 GiB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        let unit = self.0.max(1).ilog(1024);
        let size = self.0 as f64 / 1024_f64.powi(unit as i32);
        let decimals = usize::from(unit > 0 && size < 10.0);
        write!(f, "{size:.decimals$} {}", UNITS[unit as usize])
    }
}
