//! Decimal digits to a word, eight at a time.

const EACH_BYTE: u64 = u64::MAX / 0xff;
const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A run of decimal digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Digits {
    pub(super) value: u64,
    pub(super) len: usize,
}

/// The eight bytes from `start`, the first one lowest, with zeros past the end.
#[inline(always)]
pub(super) fn eight_bytes(bytes: &[u8], start: usize) -> u64 {
    match bytes.get(start..start + 8).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => last_bytes(bytes, start),
    }
}

#[cold]
fn last_bytes(bytes: &[u8], start: usize) -> u64 {
    bytes.iter().skip(start).rev().fold(0, |chunk, &byte| chunk << 8 | u64::from(byte))
}

/// The digits at `start`, or `None` if there are none or they do not fit a word.
#[inline(always)]
pub(super) fn word_at(bytes: &[u8], start: usize) -> Option<Digits> {
    let high = leading_digits(eight_bytes(bytes, start));
    if high.len < 8 {
        return (high.len > 0).then_some(high);
    }
    let middle = leading_digits(eight_bytes(bytes, start + 8));
    let value = high.value * POWERS_OF_TEN[middle.len] + middle.value;
    if middle.len < 8 {
        return Some(Digits { value, len: 8 + middle.len });
    }
    let low = leading_digits(eight_bytes(bytes, start + 16));
    let value = value.checked_mul(POWERS_OF_TEN[low.len])?.checked_add(low.value)?;
    (low.len < 8).then_some(Digits { value, len: 16 + low.len })
}

/// Has no branch, because the lengths of random residues would defeat its prediction.
#[inline(always)]
fn leading_digits(chunk: u64) -> Digits {
    let values = chunk ^ (EACH_BYTE * u64::from(b'0'));
    // A byte above 9 has its top bit set here. Its carry can only spoil later bytes.
    let others = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
    let len = others.trailing_zeros() / 8;
    let ones = values.unbounded_shl(64 - 8 * len);
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Digits { value: fours.wrapping_mul(10_000 << 32 | 1) >> 32, len: len as usize }
}
