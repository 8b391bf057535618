//! Degree 1, where a power of x is a plain power. It has one number at a time, so nothing is word-sliced.

use dashu_int::ops::BitTest;

use super::windows;
use crate::big::{BigModulus, Natural};
use crate::integer::{Barrett, Folding};
use crate::simd::InstructionSet;
use crate::thresholds::FEWEST_FOLDED_BITS;
use crate::{Report, Stopped};

pub(super) fn power(
    modulus: &BigModulus,
    limit: InstructionSet,
    base: &Natural,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    if modulus.get().bit_len() >= FEWEST_FOLDED_BITS
        && let Some(mut folding) = Folding::new(limit, modulus.get())
    {
        let [one, base] = [&Natural::ONE, base].map(|number| folding.pack(number));
        let power =
            windows::power(one, &base, exponent, report, |out, a, b| folding.multiply(out, a, b))?;
        return Ok(modulus.reduce(Folding::unpack(&power)));
    }
    let mut barrett = Barrett::new(modulus, 3, limit);
    let [one, base] = [Natural::ONE, base.clone()].map(|number| barrett.pack(&[number]));
    let mut power =
        windows::power(one, &base, exponent, report, |out, a, b| barrett.dot(out, &[[a, b]]))?;
    Ok(barrett.unpack(&mut power))
}
