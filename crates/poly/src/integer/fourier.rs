//! Kronecker's substitution into the Fourier transform, with pieces of 16 bits.

use bytemuck::{cast_slice, cast_slice_mut};
use dashu_int::Sign;
use linrec_ff::kernel::FloatLanes;
use linrec_ff::{InstructionSet, Integer};

use super::carried::{Carried, Column};
use super::words::bit_len;
use crate::fourier::Fourier;
use crate::kernel::parallel;
use crate::ntt::{SignedShift, SpectrumProduct, Transposition};

/// The signed pieces that a number needs, with room for the last carry.
fn piece_count(number: &Integer) -> usize {
    bit_len(number) / 16 + 1
}

/// The product, unless the transform is missing or its rounding would not be sure.
pub(super) fn convolve(
    limit: InstructionSet,
    a: &[Integer],
    b: &[Integer],
) -> Option<Vec<Integer>> {
    let widths = [a, b].map(|coeffs| coeffs.iter().map(piece_count).max().unwrap_or(1));
    let (slot, count) = ((widths[0] + widths[1] - 1).next_multiple_of(4), a.len() + b.len() - 1);
    let (lanes, fourier) = (FloatLanes::new(limit)?, Fourier::of_integers(limit, count * slot)?);
    let likely_norm = |coeffs: &[Integer]| {
        65536.0 * (coeffs.iter().map(bit_len).sum::<usize>() as f64 / 16.0 / 12.0).sqrt()
    };
    if !fourier.allows([a, b].map(likely_norm)) {
        return None;
    }
    let values = |coeffs: &[Integer], width: usize| {
        fourier.values(Transposition::Direct, (coeffs.len() - 1) * slot + width, &mut |pieces| {
            lanes.enter(
                #[inline(always)]
                || {
                    for (number, pieces) in
                        coeffs.iter().zip(cast_slice_mut(pieces).chunks_mut(slot))
                    {
                        write_pieces(number, pieces);
                    }
                },
            );
        })
    };
    let (left, right) = parallel::join(
        fourier.words(),
        || values(a, widths[0]),
        || (!std::ptr::eq(a, b)).then(|| values(b, widths[1])),
    );
    let right = right.as_ref().unwrap_or(&left);
    let product = SpectrumProduct { left: &left, right, by: SignedShift::default() };
    let sums = fourier.sum(Transposition::Direct, &[product])?;
    let mut carried = Carried::new(count, slot / 4);
    // A sum is below 2^47, so two of them fit a word.
    carried.extend(cast_slice::<_, i64>(&sums)[..count * slot].as_chunks().0, |&[a, b, c, d]| {
        let sum = i128::from(a + (b << 16)) + (i128::from(c + (d << 16)) << 32);
        Column { low: sum as u64, high: sum >> 64 }
    });
    Some(carried.integers)
}

/// Each 16 bits are read as signed, and their top bit is given back to the next piece.
#[inline(always)]
fn write_pieces(number: &Integer, pieces: &mut [i64]) {
    let (sign, words) = number.as_sign_words();
    let fields: &[u16] = cast_slice(words);
    let (fields, flip) =
        (&fields[..fields.len().min(pieces.len())], -i32::from(sign == Sign::Negative));
    let piece = |field: u16, below: u16| {
        i64::from(((i32::from(field as i16) + i32::from(below >> 15)) ^ flip) - flip)
    };
    let (used, rest) = pieces.split_at_mut(fields.len());
    rest.fill(0);
    let [lowest, higher @ ..] = fields else { return };
    used[0] = piece(*lowest, 0);
    for ((to, &field), &below) in used[1..].iter_mut().zip(higher).zip(fields) {
        *to = piece(field, below);
    }
    if let Some(top) = rest.first_mut() {
        *top = piece(0, fields[higher.len()]);
    }
}
