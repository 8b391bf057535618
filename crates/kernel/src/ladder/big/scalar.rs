//! Degree 1, where a power of x is a plain power. It has one number at a time, so nothing is word-sliced.

use dashu_int::ops::BitTest;

use crate::big::{BigModulus, Natural};
use crate::integer::{Barrett, Folding, Montgomery};
use crate::ladder::windows;
use crate::simd::InstructionSet;
use crate::{Report, Stopped};

pub(super) fn power(
    modulus: &BigModulus,
    limit: InstructionSet,
    base: &Natural,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    let m = modulus.get();
    let by_words = match m.bit_len().div_ceil(64) {
        ..=2 => by_words::<2>,
        3 => by_words::<3>,
        4 => by_words::<4>,
        5 => by_words::<5>,
        6 => by_words::<6>,
        7 => by_words::<7>,
        _ => by_words::<8>,
    };
    if m.bit(0) && m.bit_len() <= 8 * 64 {
        return by_words(m, base, exponent, report);
    }
    if let Some(mut folding) = Folding::new(limit, m) {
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

fn by_words<const N: usize>(
    modulus: &Natural,
    base: &Natural,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    let form = Montgomery::<N>::new(modulus);
    let [one, base] = [&Natural::ONE, base].map(|number| form.residue(number));
    Ok(form.value(&windows::power(one, &base, exponent, report, |out, a, b| {
        *out = if N <= 3 { form.product(a, b) } else { form.mul(a, b) }
    })?))
}
