//! Terms as one stream of bits.

use std::io::{self, IsTerminal};

use linrec_frontend::PackedRun;

use crate::failure::{self, Failure};
use crate::output::{print, print_part};
use crate::progress;

/// How a stream of bits is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Packing {
    Bits,
    Hex,
    Bytes,
}

impl Packing {
    /// Refuses what does not go with it, before any term is computed.
    pub(crate) fn check(self, has_digits: bool) -> Result<(), Failure> {
        if has_digits {
            return Err(Failure::bad_input("this --format writes bits, not --digits; keep one"));
        }
        if self == Self::Bytes && io::stdout().is_terminal() {
            return Err(Failure::bad_input(
                "raw bytes would garble the terminal; send them to a file or a pipe, or use --format hex",
            ));
        }
        Ok(())
    }

    /// The bits of one byte of the output.
    fn unit(self) -> usize {
        match self {
            Self::Bits => 1,
            Self::Hex => 4,
            Self::Bytes => 8,
        }
    }

    /// Prints `count` terms, or all of them, in constant memory.
    pub(crate) fn print(self, mut terms: PackedRun, count: Option<u64>) -> Result<(), Failure> {
        progress::begin("writing");
        let (width, mut text, mut done, mut padding) = (terms.width(), Vec::new(), 0, 0);
        while let Some((bytes, len)) = terms.next_part()? {
            text.clear();
            if self == Self::Hex && done == 0 {
                text.extend(b"0x");
            }
            let units = (len * width).div_ceil(self.unit());
            let part = match self {
                Self::Bits => spelled::<8>(bytes, units, &mut text),
                Self::Hex => spelled::<2>(bytes, units, &mut text),
                Self::Bytes => bytes,
            };
            (done, padding) = (done + len as u64, units * self.unit() - len * width);
            print_part(part, done, count.unwrap_or(0))?;
        }
        print(if self == Self::Bytes { "" } else { "\n" })?;
        if padding > 0 {
            let unit = if self == Self::Hex { "digit" } else { "byte" };
            failure::say(
                "note",
                &format!("the last {unit} is filled up with {padding} zero bit(s)"),
            );
        }
        Ok(())
    }
}

/// Appends the first `len` digits of `bytes`, which have N each, and returns the whole text.
fn spelled<'t, const N: usize>(bytes: &[u8], len: usize, text: &'t mut Vec<u8>) -> &'t [u8] {
    let digit =
        |byte: usize, i: usize| b"0123456789abcdef"[(byte << (8 / N * i) & 0xff) >> (8 - 8 / N)];
    let table: [[u8; N]; 256] = std::array::from_fn(|byte| std::array::from_fn(|i| digit(byte, i)));
    let end = text.len() + len;
    text.extend(bytes.iter().flat_map(|&byte| table[usize::from(byte)]));
    text.truncate(end);
    text
}
