//! Small orders modulo a word, on the stack.

use dashu_int::ops::BitTest;
use linrec_poly::Natural;
use linrec_poly::ff::lanes::Lanes;
use linrec_poly::ff::{WordModulus, with_lanes};

use crate::error::Error;
use crate::options::Options;
use crate::plan::SMALL_ORDER;

/// The coefficients of the longest denominator.
const LEN: usize = SMALL_ORDER + 1;

/// Up to this order, scalar code with every loop unrolled beats vectors.
const UNROLLED_ORDER: usize = 3;

/// Bits between two reports of progress.
const RUN: usize = 1 << 12;

/// This many products of residues below 2^30 fit 64 bits.
const LAZY_TERMS: usize = 16;

/// N/Q, where Q(0) = 1.
struct Fraction<const N: usize> {
    numerator: [u64; N],
    denominator: [u64; N],
}

impl<const N: usize> Fraction<N> {
    #[inline(always)]
    fn new(modulus: &WordModulus, p: &[u64], initial: &[u64]) -> Self {
        let order = initial.len();
        let mut fraction = Self { numerator: [0; N], denominator: [0; N] };
        for i in 0..order {
            fraction.numerator[i] = modulus.dot(&initial[..=i], &p[order - i..]);
        }
        fraction.denominator.iter_mut().zip(p.iter().rev()).for_each(|(to, from)| *to = *from);
        fraction
    }
}

/// Calls `halve` with each bit of the index, lowest first.
#[inline(always)]
fn for_each_bit(
    index: &Natural,
    options: &Options,
    mut halve: impl FnMut(usize),
) -> Result<(), Error> {
    let (words, bits) = (index.as_words(), index.bit_len());
    let word_bits = dashu_int::Word::BITS as usize;
    for bit in 0..bits {
        if bit % RUN == RUN - 1 {
            options.report("halving the index", bit, bits)?;
        }
        halve((words[bit / word_bits] >> (bit % word_bits)) as usize & 1);
    }
    Ok(())
}

pub(super) fn term(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    options: &Options,
) -> Result<u64, Error> {
    const { assert!(UNROLLED_ORDER == 3, "one arm for each order") };
    match (initial.len(), modulus.narrow()) {
        (1, _) => by_scalars::<2>(modulus, &p[..2], &initial[..1], index, options),
        (2, _) => by_scalars::<3>(modulus, &p[..3], &initial[..2], index, options),
        (3, _) => by_scalars::<4>(modulus, &p[..4], &initial[..3], index, options),
        (_, Some(odd @ ..0x4000_0000)) if odd % 2 == 1 => {
            let fraction = Fraction::new(modulus, p, initial);
            with_lanes!(modulus.simd(), |lanes| by_vectors(
                lanes,
                modulus,
                &fraction,
                p.len(),
                index,
                options
            ))
        }
        _ => by_scalars::<LEN>(modulus, p, initial, index, options),
    }
}

#[inline(always)]
fn by_scalars<const N: usize>(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    options: &Options,
) -> Result<u64, Error> {
    let (order, Fraction::<N> { mut numerator, mut denominator }) =
        (initial.len(), Fraction::new(modulus, p, initial));
    for_each_bit(
        index,
        options,
        #[inline(always)]
        |parity| {
            // Q(−x) from the top, so that each coefficient of a product is a dot product.
            let mut conjugate = [0; N];
            for j in 0..=order {
                conjugate[order - j] =
                    if j % 2 == 1 { modulus.sub(0, denominator[j]) } else { denominator[j] };
            }
            // Times x for an even index, so that the odd coefficients are wanted either way.
            let mut aligned = [0; N];
            for j in 0..=order {
                let below = if j == 0 { 0 } else { numerator[j - 1] };
                aligned[j] = std::hint::select_unpredictable(parity == 1, numerator[j], below);
            }
            let before = denominator;
            for i in 0..order {
                numerator[i] =
                    coefficient(modulus, &aligned[..=order], &conjugate[..=order], 2 * i + 1);
                denominator[i + 1] =
                    coefficient(modulus, &before[..=order], &conjugate[..=order], 2 * i + 2);
            }
        },
    )?;
    Ok(numerator[0])
}

/// Coefficient k of the product of two polynomials of one length, the second given from the top.
#[inline(always)]
fn coefficient(modulus: &WordModulus, a: &[u64], from_top: &[u64], k: usize) -> u64 {
    let top = a.len() - 1;
    modulus.dot(&a[k.saturating_sub(top)..=k.min(top)], &from_top[top.saturating_sub(k)..])
}

/// For an odd modulus m < 2^30. Q is kept times 2^32, which each Montgomery reduction takes off.
///
/// A wide product reads only the even lanes, so loading at an offset −j gives coefficients 2i − j
/// for several i at once.
#[inline(always)]
fn by_vectors<L: Lanes>(
    lanes: L,
    modulus: &WordModulus,
    fraction: &Fraction<LEN>,
    len: usize,
    index: &Natural,
    options: &Options,
) -> Result<u64, Error> {
    let m = modulus.get() as u32;
    let inverse = (0..4).fold(m, |x, _| x.wrapping_mul(2_u32.wrapping_sub(m.wrapping_mul(x))));
    let [m, twice, inverse] = [lanes.splat(m), lanes.splat(2 * m), lanes.splat(inverse)];
    // The coefficients start at LEN, with zeros on both sides.
    let (mut polys, mut conjugate) = ([[0_u32; 3 * LEN + 1]; 2], [0_u32; LEN]);
    for i in 0..len {
        polys[0][LEN + i] = fraction.numerator[i] as u32;
        polys[1][LEN + i] = modulus.reduce(fraction.denominator[i] << 32) as u32;
    }
    let odd_lanes = lanes.repeat(&[0, u32::MAX]);
    let len = len.min(LEN);
    for_each_bit(
        index,
        options,
        #[inline(always)]
        |parity| {
            for at in (0..len).step_by(L::WIDTH) {
                let q = lanes.load(&polys[1][LEN + at..]);
                let negated_twice = lanes.min(lanes.add(q, q), odd_lanes);
                lanes.store(
                    &mut conjugate[at..],
                    lanes.sub(lanes.add(q, lanes.min(m, odd_lanes)), negated_twice),
                );
            }
            let mut next = [[0_u32; LEN]; 2];
            for at in (0..len).step_by(L::WIDTH) {
                let mut totals = [lanes.splat(0); 2];
                for first in (0..len).step_by(LAZY_TERMS) {
                    let mut sums = [[lanes.splat(0); 2]; 2];
                    for half in 0..2 {
                        // Only these j reach a coefficient from this vector's outputs.
                        let lowest = 2 * at + half * L::WIDTH;
                        let last = len.min(first + LAZY_TERMS).min(lowest + L::WIDTH);
                        for j in first.max((lowest + 1).saturating_sub(len))..last {
                            let weight = lanes.splat(conjugate[j]);
                            for (which, shift) in [parity, 0].into_iter().enumerate() {
                                let window = lanes.load(&polys[which][LEN + lowest + shift - j..]);
                                sums[which][half] = lanes
                                    .add_wide(sums[which][half], lanes.mul_wide(window, weight));
                            }
                        }
                    }
                    for (total, [first, second]) in totals.iter_mut().zip(sums) {
                        // The high halves are below 4m, and the correction is below m.
                        let [low, high] = lanes.deinterleave(first, second);
                        let high = lanes.min(high, lanes.sub(high, twice));
                        let correction = lanes.mul_high(lanes.mul_low(low, inverse), m);
                        let sum = lanes.sub(lanes.add(lanes.add(high, m), *total), correction);
                        let sum = lanes.min(sum, lanes.sub(sum, twice));
                        *total = lanes.min(sum, lanes.sub(sum, m));
                    }
                }
                lanes.store(&mut next[0][at..], totals[0]);
                lanes.store(&mut next[1][at..], totals[1]);
            }
            for at in (0..len).step_by(L::WIDTH) {
                lanes.store(&mut polys[0][LEN + at..], lanes.load(&next[0][at..]));
                lanes.store(&mut polys[1][LEN + at..], lanes.load(&next[1][at..]));
            }
        },
    )?;
    Ok(polys[0][LEN].into())
}
