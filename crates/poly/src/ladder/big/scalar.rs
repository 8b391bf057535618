//! Degree 1, where a power of x is a plain power. It has one number at a time, so nothing goes abreast.

use dashu_int::ops::BitTest;
use linrec_ff::{BigResidueRing, InstructionSet, Natural, Ring};

use crate::integer::{Barrett, Folding, Montgomery};
use crate::ladder::{Report, Stopped, windows};

pub(super) fn power(
    ring: &BigResidueRing,
    limit: InstructionSet,
    base: &Natural,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    let modulus = ring.modulus();
    let by_words = match modulus.bit_len().div_ceil(64) {
        ..=2 => by_words::<2>,
        3 => by_words::<3>,
        4 => by_words::<4>,
        5 => by_words::<5>,
        6 => by_words::<6>,
        7 => by_words::<7>,
        _ => by_words::<8>,
    };
    if modulus.bit(0) && modulus.bit_len() <= 8 * 64 {
        return by_words(modulus, base, exponent, report);
    }
    if let Some(mut folding) = Folding::new(limit, modulus) {
        let [one, base] = [&Natural::ONE, base].map(|number| folding.pack(number));
        let power =
            windows::power(one, &base, exponent, report, |out, a, b| folding.multiply(out, a, b))?;
        return Ok(ring.normalize(Folding::unpack(&power)));
    }
    let mut barrett = Barrett::new(ring, 3, limit);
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
    let ring = Montgomery::<N>::new(modulus);
    let [one, base] = [&Natural::ONE, base].map(|number| ring.residue(number));
    Ok(ring.value(&windows::power(one, &base, exponent, report, |out, a, b| {
        *out = if N <= 3 { ring.product(a, b) } else { ring.mul(a, b) }
    })?))
}
