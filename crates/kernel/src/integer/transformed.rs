//! Exact products of polynomials with signed 64-bit coefficients: the digits of big numbers.

use super::carried::Column;
use crate::big::Integer;
use crate::buffer::Buffer;
use crate::multiprime::{CrtDigits, DigitReader, PrimeSet};
use crate::ntt::{
    RUN_WORDS, SignedShift, Spectrum, SpectrumProduct, Transform, TransformPrime, Transposition,
};
use crate::simd::{Lanes, Modular, Simd, each};
use crate::{parallel, with_lanes};

/// The weights of Chinese remaindering are cut in limbs, whose sums of products fit a lane. All the
/// limbs together are longer than a result, so the weights and the sums may wrap.
const LIMB_BITS: usize = 28;
const LIMBS: usize = 6;

/// Passes the coefficients of a·b to `emit` in runs, lowest first. Neither operand is empty, and no
/// digit is above 2^`bits` in size.
pub(super) fn convolve_digits(
    simd: Simd,
    bits: u32,
    a: &[i64],
    b: &[i64],
    emit: &mut dyn FnMut(&[Column]),
) {
    let transform = DigitTransform::new(simd, bits, a.len().min(b.len()), a.len() + b.len() - 1);
    let (left, right) = parallel::join(
        transform.words(),
        || transform.values(a),
        || (!std::ptr::eq(a, b)).then(|| transform.values(b)),
    );
    let residues = transform.sum(&[[&left, right.as_ref().unwrap_or(&left)]]);
    drop((left, right));
    transform.read(residues, emit);
}

/// A transform modulo enough primes for sums of products of digits.
pub(super) struct DigitTransform {
    prime_set: &'static PrimeSet,
    transform: Transform,
    len: usize,
}

impl DigitTransform {
    /// For `len` columns, each a sum of up to so many `terms`, which are products of digits of at most
    /// 2^`bits` in size.
    pub(super) fn new(simd: Simd, bits: u32, terms: usize, len: usize) -> Self {
        let prime_set = PrimeSet::for_bits(f64::from(2 * bits) + (terms as f64).log2());
        let prime_set = prime_set.expect("six primes cover any length");
        Self { prime_set, transform: Transform::new(simd, prime_set.primes(), len), len }
    }

    pub(super) fn words(&self) -> usize {
        self.transform.words()
    }

    pub(super) fn values(&self, digits: &[i64]) -> Spectrum {
        let (simd, primes) = (self.transform.simd(), self.prime_set.primes());
        self.transform.transform_coefficients(
            Transposition::Direct,
            digits.len(),
            &mut |run, rows, stride| {
                let mut words = [0; RUN_WORDS];
                words[..run.len()].copy_from_slice(bytemuck::cast_slice(&digits[run.clone()]));
                let words = &words[..run.len().next_multiple_of(16)];
                with_lanes!(simd, |lanes| for (&prime, row) in
                    primes.iter().zip(rows.chunks_mut(stride))
                {
                    reduce_signed(lanes, prime, words, row);
                });
            },
        )
    }

    /// The residues of a sum of one or two products.
    pub(super) fn sum(&self, products: &[[&Spectrum; 2]]) -> Buffer {
        let by = SignedShift::default();
        let terms = products.iter().map(|&[left, right]| SpectrumProduct { left, right, by });
        self.transform.recover(Transposition::Direct, &Vec::from_iter(terms), self.len)
    }

    /// Passes the columns that have these residues to `emit` in runs, lowest first.
    pub(super) fn read(&self, residues: Buffer, emit: &mut dyn FnMut(&[Column])) {
        let Self { prime_set, ref transform, len } = *self;
        let limbs =
            |weight: Integer| each(|i| (&weight >> (LIMB_BITS * i)) & ((1_u32 << LIMB_BITS) - 1));
        let weights = prime_set.weights::<Integer>(|w, prime| w * prime, |w| -w);
        let weights: Vec<[u32; LIMBS]> = weights.into_iter().map(limbs).collect();
        let mut columns = vec![Column::default(); RUN_WORDS.min(len.next_multiple_of(16))];
        DigitReader::new(transform, Some(prime_set), residues).read_all(len, &mut |digits| {
            let padded = &mut columns[..digits.len.next_multiple_of(16)];
            with_lanes!(transform.simd(), |lanes| combine(lanes, digits, &weights, padded));
            emit(&columns[..digits.len]);
        });
    }
}

/// Residues below 4p of signed words, for a prime above 2^29.
#[inline(always)]
fn reduce_signed<L: Lanes>(lanes: L, prime: TransformPrime, words: &[u64], row: &mut [u32]) {
    let (modular, radix) = (Modular::new(lanes, prime.get()), prime.radix());
    // With its sign bit flipped, a word is its value plus 2^63.
    let (sign, excess) =
        (lanes.splat(1 << 31), lanes.splat(prime.get() - prime.mul(radix, 1 << 31)));
    let (radix, four_times) = (modular.splat(prime.shoup(radix)), lanes.splat(4 * prime.get()));
    for (to, words) in row.chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
        let [low, high] =
            lanes.deinterleave(lanes.load_wide(words), lanes.load_wide(&words[L::WIDTH / 2..]));
        let low = modular.fold(lanes.min(low, lanes.sub(low, four_times)));
        let high = modular.canonical(modular.mul(lanes.add(high, sign), radix));
        lanes.store(to, modular.add(low, lanes.add(high, excess)));
    }
}

#[inline(always)]
fn combine<L: Lanes>(
    lanes: L,
    digits: CrtDigits<'_>,
    weights: &[[u32; LIMBS]],
    columns: &mut [Column],
) {
    const HALF_BITS: usize = 3 * LIMB_BITS;
    let mut sums = [[0_u64; RUN_WORDS]; LIMBS];
    for at in (0..columns.len()).step_by(L::WIDTH) {
        let mut totals = [[lanes.splat(0); 2]; LIMBS];
        for (j, limbs) in weights.iter().enumerate() {
            let wide = lanes
                .interleave(lanes.load(&digits.rows[j * digits.stride + at..]), lanes.splat(0));
            for i in 0..LIMBS {
                let limb = lanes.splat(limbs[i]);
                let [first, second] = totals[i];
                totals[i] = [
                    lanes.add_wide(first, lanes.mul_wide(wide[0], limb)),
                    lanes.add_wide(second, lanes.mul_wide(wide[1], limb)),
                ];
            }
        }
        for i in 0..LIMBS {
            lanes.store_wide(&mut sums[i][at..], totals[i][0]);
            lanes.store_wide(&mut sums[i][at + L::WIDTH / 2..], totals[i][1]);
        }
    }
    for (k, column) in columns.iter_mut().enumerate().take(RUN_WORDS) {
        let half = |i: usize| {
            u128::from(sums[i][k])
                + (u128::from(sums[i + 1][k]) << LIMB_BITS)
                + (u128::from(sums[i + 2][k]) << (2 * LIMB_BITS))
        };
        let (lower, upper) = (half(0), half(3));
        // The shifts drop what has wrapped, and spread the sign.
        let high = (upper << (HALF_BITS - 64)).wrapping_add(lower >> 64);
        const SPARE: usize = 128 + 64 - 2 * HALF_BITS;
        *column = Column { low: lower as u64, high: (high << SPARE) as i128 >> SPARE };
    }
}
