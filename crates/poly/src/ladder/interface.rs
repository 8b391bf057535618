use dashu_int::ops::BitTest;
use linrec_ff::Natural;

/// A loop that takes one step for each bit of an index D.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ladder {
    /// From the highest bit, squaring a power of x modulo a polynomial. It gives x^D mod P.
    Squaring,
    /// From the lowest bit, by Bostan and Mori's method. It gives a term or, transposed, x^D mod P.
    Halving,
}

/// A [`Report`] has asked to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stopped on request")]
pub struct Stopped;

/// What a ladder calls now and then, with the steps that are done and all its steps.
pub type Report<'a> = &'a (dyn Fn(usize, usize) -> Result<(), Stopped> + Sync);

/// Calls `step` with each of the lowest `bits` of `exponent`, from the highest down.
pub(crate) fn climb(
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
