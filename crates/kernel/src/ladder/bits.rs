//! The two ways through the bits of an index.

use dashu_int::ops::BitTest;

use crate::big::Natural;
use crate::{Report, Stopped};

/// Calls `step` with each of the lowest `bits` of `exponent`, from the highest down.
///
/// # Errors
/// [`Stopped`], if `report` returns it.
pub fn climb(
    exponent: &Natural,
    bits: usize,
    report: Report<'_>,
    mut step: impl FnMut(bool),
) -> Result<(), Stopped> {
    for done in 0..bits {
        report(done, bits)?;
        step(exponent.bit(bits - 1 - done));
    }
    Ok(())
}

/// Calls `step` with each bit of `index` from the lowest up, and with the number of bits above it.
#[inline(always)]
pub(super) fn descend(
    index: &Natural,
    report: impl Fn(usize, usize) -> Result<(), Stopped>,
    mut step: impl FnMut(bool, usize) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let (words, bits) = (index.as_words(), index.bit_len());
    let word_bits = dashu_int::Word::BITS as usize;
    for done in 0..bits {
        report(done, bits)?;
        step(words[done / word_bits] >> (done % word_bits) & 1 == 1, bits - 1 - done)?;
    }
    Ok(())
}

/// Passes on only a few reports, for steps that take less time than one.
#[inline(always)]
pub(super) fn seldom(report: Report<'_>) -> impl Fn(usize, usize) -> Result<(), Stopped> {
    const RUN: usize = 1 << 12;
    move |done, steps| if done % RUN == RUN - 1 { report(done, steps) } else { Ok(()) }
}

/// How many of the first `len` coefficients of a series can matter at an index of `bits`.
pub(super) fn needed(len: usize, bits: usize) -> usize {
    len.min(1 << bits.min(usize::BITS as usize - 1))
}
