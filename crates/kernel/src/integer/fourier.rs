//! Kronecker's substitution into the Fourier transform, with limbs of 16 bits.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};
use dashu_int::Sign;

use super::carried::Carried;
use crate::big::{Integer, bit_len};
use crate::fourier::{Fourier, SHORTEST_BLOCK};
use crate::ntt::{SignedShift, Spectrum, SpectrumProduct, Transposition};
use crate::parallel;
use crate::simd::{FloatLanes, InstructionSet};

/// The signed limbs that a number needs, with room for the last carry.
pub(super) fn limb_count(number: &Integer) -> usize {
    bit_len(number) / 16 + 1
}

/// The limbs of the longest of the `coeffs`.
fn width(coeffs: &[Integer]) -> usize {
    coeffs.iter().map(limb_count).max().unwrap_or(1)
}

/// The norm of their limbs, if those are random.
fn likely_norm(coeffs: &[Integer]) -> f64 {
    norm_of_bits(coeffs.iter().map(bit_len).sum())
}

pub(super) fn norm_of_bits(bits: usize) -> f64 {
    65536.0 * (bits as f64 / 16.0 / 12.0).sqrt()
}

/// A transform in which each coefficient has a `slot` of limbs.
pub(super) struct Slots {
    lanes: FloatLanes,
    fourier: Fourier,
    slot: usize,
}

impl Slots {
    /// For `count` coefficients of products of numbers with these `widths`. `None` unless the processor
    /// has the lanes, and sums are likely to round exactly at this `size`, which is Σ ‖a‖·‖b‖.
    pub(super) fn new(
        limit: InstructionSet,
        widths: [usize; 2],
        count: usize,
        size: f64,
    ) -> Option<Self> {
        let slot = (widths[0] + widths[1] - 1).next_multiple_of(4);
        let fourier = Fourier::of_integers(limit, count.checked_mul(slot)?)?;
        fourier.allows(size).then_some(Self { lanes: FloatLanes::new(limit)?, fourier, slot })
    }

    /// Those of the polynomial times x^`shift`.
    pub(super) fn values(&self, coeffs: &[Integer], shift: usize) -> Spectrum {
        let Self { lanes, slot, .. } = *self;
        let len = (shift + coeffs.len()).checked_sub(1).map_or(0, |top| top * slot + width(coeffs));
        self.fourier.values(Transposition::Direct, len, &mut |limbs| {
            let (zeros, limbs) = cast_slice_mut(limbs).split_at_mut(len.min(shift * slot));
            zeros.fill(0);
            lanes.enter(
                #[inline(always)]
                || coeffs.iter().zip(limbs.chunks_mut(slot)).for_each(|(c, to)| write_limbs(c, to)),
            );
        })
    }

    /// Some coefficients of the first product less the second, if there is one.
    fn difference(
        &self,
        products: &[[&Spectrum; 2]],
        wanted: Range<usize>,
    ) -> Option<Vec<Integer>> {
        self.sum(products, true, wanted)
    }

    /// Some coefficients of a sum of one or two products, of which the second may be subtracted.
    pub(super) fn sum(
        &self,
        products: &[[&Spectrum; 2]],
        subtracts: bool,
        wanted: Range<usize>,
    ) -> Option<Vec<Integer>> {
        let terms = [(0, false), (products.len() - 1, subtracts)].map(|(number, negated)| {
            let [left, right] = products[number];
            SpectrumProduct { left, right, by: SignedShift { negated, shifted: false } }
        });
        let sums = self.fourier.sum(Transposition::Direct, &terms[..products.len()])?;
        let sums = &cast_slice::<_, i64>(&sums)[wanted.start * self.slot..wanted.end * self.slot];
        let mut carried = Carried::new(wanted.len(), self.slot / 4);
        // A sum is below 2^47 by a wide margin, so two of them fit a word.
        carried.extend_halves(sums.as_chunks().0, |&[a, b, c, d]| [a + (b << 16), c + (d << 16)]);
        Some(carried.integers)
    }
}

/// The product, unless the transform is missing or its rounding would not be sure.
pub(super) fn convolve(
    limit: InstructionSet,
    a: &[Integer],
    b: &[Integer],
) -> Option<Vec<Integer>> {
    let count = a.len() + b.len() - 1;
    let slots = Slots::new(limit, [a, b].map(width), count, likely_norm(a) * likely_norm(b))?;
    let (left, right) = parallel::join(
        slots.fourier.words(),
        || slots.values(a, 0),
        || (!std::ptr::eq(a, b)).then(|| slots.values(b, 0)),
    );
    slots.difference(&[[&left, right.as_ref().unwrap_or(&left)]], 0..count)
}

/// The values of a number that many others are multiplied by.
pub(super) struct Transformed {
    slots: Slots,
    values: Spectrum,
}

impl Transformed {
    /// For other factors of at most `bits`. The products may be right only modulo 2^`wrap` + 1, where `wrap`
    /// is a power of two above the bits of both factors.
    pub(super) fn new(
        limit: InstructionSet,
        number: &Integer,
        bits: usize,
        wrap: Option<usize>,
    ) -> Option<Self> {
        let (whole, number) = ([limb_count(number), bits / 16 + 1], std::slice::from_ref(number));
        let wrapped = wrap
            .map(|wrap| wrap / 16)
            .filter(|&len| len >= SHORTEST_BLOCK && len < whole[0] + whole[1]);
        let size = likely_norm(number) * norm_of_bits(bits);
        let slots = Slots::new(limit, wrapped.map_or(whole, |len| [len, 1]), 1, size)?;
        Some(Self { values: slots.values(number, 0), slots })
    }

    /// `None` if the rounding would not be sure.
    pub(super) fn times(&self, other: &Integer) -> Option<Integer> {
        let other = self.slots.values(std::slice::from_ref(other), 0);
        self.slots.difference(&[[&self.values, &other]], 0..1)?.pop()
    }
}

/// The results of [`halve_integers`](super::halve_integers), in seven transforms where its products would
/// take ten. N and Q are given by their even and their odd coefficients. `None` if the numbers do not suit.
pub(super) fn halve(
    [n_even, n_odd]: [&[Integer]; 2],
    [q_even, q_odd]: [&[Integer]; 2],
    parity: usize,
    lens: [usize; 2],
) -> Option<[Vec<Integer>; 2]> {
    let all = [n_even, n_odd, q_even, q_odd];
    let ([n_even_norm, n_odd_norm, even_norm, odd_norm], widths) =
        (all.map(likely_norm), all.map(width));
    let size = n_even_norm.max(n_odd_norm).max(even_norm).max(odd_norm) * (even_norm + odd_norm);
    let longest = all.iter().map(|half| half.len()).max()?;
    let (count, widths) = (
        (2 * longest).max(lens[0] + 1).max(lens[1]),
        [widths.into_iter().max()?, widths[2].max(widths[3])],
    );
    let slots = Slots::new(InstructionSet::default(), widths, count, size)?;
    let (words, values) = (slots.fourier.words(), |coeffs, shift| slots.values(coeffs, shift));
    // For an odd index, both products of the numerator are taken times x.
    let ([even, shifted], [first, second]) = parallel::join(
        words,
        || [values(q_even, 0), values(q_odd, 1)],
        || {
            if parity == 0 {
                [values(n_even, 0), values(n_odd, 0)]
            } else {
                [values(n_odd, 1), values(n_even, 0)]
            }
        },
    );
    let (top, bottom) = parallel::join(
        words,
        || slots.difference(&[[&first, &even], [&second, &shifted]], parity..parity + lens[0]),
        || slots.difference(&[[&even, &even], [&values(q_odd, 0), &shifted]], 0..lens[1]),
    );
    Some([top?, bottom?])
}

/// Each 16 bits are read as signed, and their top bit is given back to the next limb.
#[inline(always)]
fn write_limbs(number: &Integer, limbs: &mut [i64]) {
    let (sign, words) = number.as_sign_words();
    let fields: &[u16] = cast_slice(words);
    let (fields, flip) =
        (&fields[..fields.len().min(limbs.len())], -i32::from(sign == Sign::Negative));
    let limb = |field: u16, below: u16| {
        i64::from(((i32::from(field as i16) + i32::from(below >> 15)) ^ flip) - flip)
    };
    let (used, rest) = limbs.split_at_mut(fields.len());
    rest.fill(0);
    let [lowest, higher @ ..] = fields else { return };
    used[0] = limb(*lowest, 0);
    for ((to, &field), &below) in used[1..].iter_mut().zip(higher).zip(fields) {
        *to = limb(field, below);
    }
    if let Some(top) = rest.first_mut() {
        *top = limb(0, fields[higher.len()]);
    }
}
