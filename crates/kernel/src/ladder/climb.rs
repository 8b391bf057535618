use dashu_int::ops::BitTest;

use crate::big::Natural;
use crate::{Report, Stopped};

/// A loop that takes one step for each bit of an index D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ladder {
    /// From the highest bit, squaring a power of x modulo a polynomial. It gives x^D mod P.
    Squaring,
    /// From the lowest bit, by Bostan and Mori's method. It gives a term or, transposed, x^D mod P.
    Halving,
}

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

/// How many of the first `len` coefficients of a series can matter at an index of `bits`.
pub(super) fn needed(len: usize, bits: usize) -> usize {
    len.min(1 << bits.min(usize::BITS as usize - 1))
}
