//! Sums of long integers with short weights, in one pass.

use bytemuck::cast_slice;
use dashu_int::Sign;

use super::carried::Carried;
use crate::big::Integer;
use crate::simd::Simd;
use crate::with_lanes;

/// The limbs of 32 bits that are summed at a time, in the cache.
const RUN: usize = 256;

/// Σ weight·value, where the sizes of the weights have a sum of at most 2^30.
pub fn combine_integers(terms: &[(i32, &Integer)]) -> Integer {
    fn limbs(value: &Integer) -> &[u32] {
        cast_slice(value.as_sign_words().1)
    }
    if cfg!(target_endian = "big") {
        return terms.iter().map(|&(weight, value)| value * weight).sum();
    }
    let len =
        terms.iter().map(|(_, value)| limbs(value).len()).fold(1, usize::max).next_multiple_of(2);
    let (mut carried, mut sums) = (Carried::new(1, len / 2), [0_i64; RUN]);
    for start in (0..len).step_by(RUN) {
        let sums = &mut sums[..RUN.min(len - start)];
        with_lanes!(Simd::default(), |_| for &(weight, value) in terms {
            let pairs = sums.iter_mut().zip(limbs(value).get(start..).unwrap_or_default());
            let multiple = |limb: u32| (u64::from(weight.unsigned_abs()) * u64::from(limb)) as i64;
            match (weight < 0) == (value.sign() == Sign::Negative) {
                true => pairs.for_each(|(sum, &limb)| *sum += multiple(limb)),
                false => pairs.for_each(|(sum, &limb)| *sum -= multiple(limb)),
            }
        });
        carried.extend_halves(sums.as_chunks().0, |&halves| halves);
        sums.fill(0);
    }
    carried.integers.swap_remove(0)
}
