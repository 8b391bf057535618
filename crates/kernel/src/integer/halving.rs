//! A step of Bostan and Mori's method over the integers.

use super::fourier;
use crate::big::{Integer, bit_len};
use crate::{Stopped, parallel};

/// With fewer coefficients than this, a step gains more by leaving out products than by sharing transforms.
const FEWEST_SHARED: usize = 5;

/// The first `lens` of those coefficients of N(x)·Q(−x) that have the `parity`, and of the even ones of
/// Q(x)·Q(−x).
///
/// The products share their transforms where they can. Otherwise each comes from `low_product`, which must
/// give as many of the lowest coefficients as it is asked for.
///
/// # Errors
/// [`Stopped`], if `low_product` returns it.
#[expect(clippy::type_complexity)]
pub fn halve_integers(
    fraction: [Vec<Integer>; 2],
    parity: usize,
    lens: [usize; 2],
    low_product: &(dyn Fn(&[Integer], &[Integer], usize) -> Result<Vec<Integer>, Stopped> + Sync),
) -> Result<[Vec<Integer>; 2], Stopped> {
    let words = fraction[1].iter().map(bit_len).fold(0, usize::saturating_add) / 32;
    let fraction = fraction.map(|coeffs| halves(coeffs, lens[0].max(lens[1])));
    let [n, q] = fraction.each_ref().map(|halves| halves.each_ref().map(Vec::as_slice));
    if lens[1] >= FEWEST_SHARED
        && let Some(next) = fourier::halve(n, q, parity, lens)
    {
        return Ok(next);
    }
    let next = |f: [&[Integer]; 2], parity: usize, len: usize| {
        let (mut coeffs, shift) = (low_product(f[parity], q[0], len)?, 1 - parity);
        let by_odd = low_product(f[shift], q[1], len.saturating_sub(shift))?;
        coeffs.iter_mut().skip(shift).zip(by_odd).for_each(|(to, c)| *to -= c);
        Ok(coeffs)
    };
    let (top, bottom) = parallel::join(words, || next(n, parity, lens[0]), || next(q, 0, lens[1]));
    Ok([top?, bottom?])
}

/// The first `len` of the even coefficients, and of the odd ones.
fn halves(coeffs: Vec<Integer>, len: usize) -> [Vec<Integer>; 2] {
    let mut halves = [(); 2].map(|()| Vec::with_capacity(coeffs.len().div_ceil(2)));
    coeffs.into_iter().take(2 * len).enumerate().for_each(|(k, c)| halves[k % 2].push(c));
    halves
}
