//! Residues modulo any big number m as plain digits, with Barrett's reduction.
//!
//! The arithmetic is modulo M = m·2^k, where k leaves a chosen number of spare bits in the top digit.
//! So all moduli of one length, odd or even, have the same shape. A result is below 4M, and is only
//! reduced modulo m when it is unpacked.

use dashu_int::ops::BitTest;

use super::columns::{Columns, LongColumns, ScalarColumns, VectorColumns};
use super::{batches, word_sliced};
use crate::big::{BigModulus, Natural, from_digits, write_digits};
use crate::simd::{InstructionSet, WideLanes};
use crate::thresholds::FEWEST_BATCHED_BITS;

/// Two equally long runs of numbers, which stand for the sum of their products.
pub(crate) type Run<'a> = [&'a [u64]; 2];

/// Gives the runs of the sum with a given number.
pub(crate) type Runs<'f, 'a> = &'f dyn Fn(usize) -> [Run<'a>; 3];

/// A product and a quotient take three times the digits of a number, and at most this many more.
const SCRATCH: usize = 16;

/// Arithmetic on numbers of a fixed count of digits.
pub(crate) struct Barrett<'a> {
    modulus: &'a BigModulus,
    digit_bits: usize,
    /// The words of a number. Those past its digits mean nothing.
    stride: usize,
    constants: Constants,
    kernels: Box<dyn Kernels>,
}

/// For n digits in base B.
pub(super) struct Constants {
    /// M.
    modulus: Vec<u64>,
    /// Bⁿ − M, of n digits.
    complement: Vec<u64>,
    /// ⌊B²ⁿ/M⌋, of n + 1 digits.
    reciprocal: Vec<u64>,
}

impl Constants {
    fn new(modulus: &Natural, digit_bits: usize, [len, stride]: [usize; 2]) -> Self {
        let radix = Natural::ONE << (len * digit_bits);
        let digits = |number: &Natural, len| {
            let mut digits = vec![0; len];
            write_digits(number.as_words(), digit_bits, &mut digits);
            digits
        };
        Self {
            reciprocal: digits(&((&radix << (len * digit_bits)) / modulus), len + 1),
            complement: digits(&(radix - modulus), len),
            modulus: digits(modulus, stride),
        }
    }
}

impl<'a> Barrett<'a> {
    /// Operands must be below 2^`spare_bits`·M, and a sum of products below the square of that. There
    /// are from 3 to 48 spare bits, and at most 128 products in a sum.
    pub(crate) fn new(modulus: &'a BigModulus, spare_bits: usize, limit: InstructionSet) -> Self {
        let bits = modulus.get().bit_len() + spare_bits;
        let (short, long) = (ScalarColumns::<0>::BITS, LongColumns::BITS);
        // A few lengths are compiled on their own, and shorter numbers are padded to them.
        let (len, digit_bits, kernels): (_, _, Box<dyn Kernels>) =
            match (WideLanes::new(limit), bits.div_ceil(short), bits.div_ceil(long)) {
                (_, ..=3, _) => (3, short, Box::new(Scalars::<3>)),
                (Some(lanes), _, ..=6) => (6, long, Box::new(Vectors::<6>(lanes))),
                (Some(lanes), _, ..=11) => (11, long, Box::new(Vectors::<11>(lanes))),
                (Some(lanes), _, ..=15) => (15, long, Box::new(Vectors::<15>(lanes))),
                (None, ..=5, _) => (5, short, Box::new(Scalars::<5>)),
                (None, ..=7, _) => (7, short, Box::new(Scalars::<7>)),
                (None, ..=10, _) => (10, short, Box::new(Scalars::<10>)),
                (_, _, len) => {
                    (len, long, Box::new(Long(LongColumns::new(limit), vec![0; 3 * len + SCRATCH])))
                }
            };
        let stride =
            if digit_bits == short { len } else { len.next_multiple_of(LongColumns::ALIGNMENT) };
        let shifted = modulus.get() << (len * digit_bits - bits);
        Self {
            modulus,
            digit_bits,
            stride,
            constants: Constants::new(&shifted, digit_bits, [len, stride]),
            kernels,
        }
    }

    /// As [`new`](Self::new), for sums that come several at a time, with at most 24 spare bits.
    pub(crate) fn for_batches(
        modulus: &'a BigModulus,
        spare_bits: usize,
        limit: InstructionSet,
    ) -> Self {
        let (bits, digit_bits) = (modulus.get().bit_len() + spare_bits, word_sliced::BITS);
        let batched = word_sliced::simd_for(limit, bits)
            .filter(|_| bits >= FEWEST_BATCHED_BITS)
            .and_then(|simd| {
                let len = bits.div_ceil(digit_bits);
                let shifted = modulus.get() << (len * digit_bits - bits);
                let (constants, kernels) = (
                    Constants::new(&shifted, digit_bits, [len; 2]),
                    batches::kernels(simd, &shifted, len)?,
                );
                Some(Self { modulus, digit_bits, stride: len, constants, kernels })
            });
        batched.unwrap_or_else(|| Self::new(modulus, spare_bits, limit))
    }

    /// The words of a number.
    pub(crate) fn len(&self) -> usize {
        self.stride
    }

    /// The numbers one after another.
    pub(crate) fn pack(&self, residues: &[Natural]) -> Vec<u64> {
        let mut digits = vec![0; residues.len() * self.len()];
        for (residue, digits) in residues.iter().zip(digits.chunks_mut(self.len())) {
            write_digits(residue.as_words(), self.digit_bits, digits);
        }
        digits
    }

    /// The residue modulo m of one number, which it overwrites.
    pub(crate) fn unpack(&self, digits: &mut [u64]) -> Natural {
        self.modulus
            .reduce(from_digits(&mut digits[..self.constants.complement.len()], self.digit_bits))
    }

    /// The residue modulo m of a number below 2^(2·spare bits)·m².
    pub(crate) fn reduce(&mut self, number: &Natural) -> Natural {
        let (len, mut digits) =
            (self.constants.complement.len(), vec![0; 4 * self.stride + SCRATCH]);
        write_digits(number.as_words(), self.digit_bits, &mut digits[..2 * len]);
        let (digits, out) = digits.split_at_mut(3 * self.stride + SCRATCH);
        match self.kernels.long_columns() {
            Some(columns) => reduce(&self.constants, columns, len, digits, out),
            None => return number % self.modulus.get(),
        }
        self.unpack(out)
    }

    /// The sum of the products of all the runs, below 4M.
    #[inline]
    pub(crate) fn dot(&mut self, out: &mut [u64], runs: &[Run<'_>]) {
        self.kernels.dot(&self.constants, out, runs);
    }

    /// As many sums of [`dot`](Self::dot) as `out` has room for.
    #[inline]
    pub(crate) fn dots<'r>(&mut self, out: &mut [u64], runs: Runs<'_, 'r>) {
        self.kernels.dots(&self.constants, out, self.stride, runs);
    }

    /// A combination of two numbers below 4M. It is at most 4M times the sum of the sizes of `by`.
    #[inline]
    pub(crate) fn linear(&mut self, out: &mut [u64], by: [i64; 2], [a, b]: [&[u64]; 2]) {
        let offset = -4 * (by[0].min(0) + by[1].min(0));
        self.kernels.combine(&[(by[0], a), (by[1], b), (offset, &self.constants.modulus)], out);
    }
}

/// The operations, compiled for one kind of columns and often for one length.
pub(super) trait Kernels: Send {
    fn dot(&mut self, constants: &Constants, out: &mut [u64], runs: &[Run<'_>]);

    fn dots<'a>(
        &mut self,
        constants: &Constants,
        out: &mut [u64],
        stride: usize,
        runs: Runs<'_, 'a>,
    ) {
        for (number, out) in out.chunks_mut(stride).enumerate() {
            self.dot(constants, out, &runs(number));
        }
    }

    fn combine(&mut self, terms: &[(i64, &[u64]); 3], out: &mut [u64]);

    fn long_columns(&mut self) -> Option<&mut LongColumns> {
        None
    }
}

struct Scalars<const N: usize>;

impl<const N: usize> Kernels for Scalars<N> {
    fn dot(&mut self, constants: &Constants, out: &mut [u64], runs: &[Run<'_>]) {
        dot(constants, &mut ScalarColumns::<N>::default(), N, &mut [0; 32][..3 * N + 2], out, runs);
    }

    fn combine(&mut self, terms: &[(i64, &[u64]); 3], out: &mut [u64]) {
        ScalarColumns::<N>::default().combine(*terms, &mut out[..N]);
    }
}

struct Vectors<const N: usize>(WideLanes);

impl<const N: usize> Kernels for Vectors<N> {
    fn dot(&mut self, constants: &Constants, out: &mut [u64], runs: &[Run<'_>]) {
        let (lanes, mut digits) = (self.0, [0; 56]);
        lanes.enter(
            #[inline(always)]
            || dot(constants, &mut VectorColumns::new(lanes), N, &mut digits, out, runs),
        );
    }

    fn combine(&mut self, terms: &[(i64, &[u64]); 3], out: &mut [u64]) {
        let lanes = self.0;
        lanes.enter(
            #[inline(always)]
            || VectorColumns::new(lanes).combine(*terms, &mut out[..N.next_multiple_of(8)]),
        );
    }
}

/// Columns of any length, with room for a product and a quotient.
struct Long(LongColumns, Vec<u64>);

impl Kernels for Long {
    fn dot(&mut self, constants: &Constants, out: &mut [u64], runs: &[Run<'_>]) {
        dot(constants, &mut self.0, constants.complement.len(), &mut self.1, out, runs);
    }

    fn combine(&mut self, terms: &[(i64, &[u64]); 3], out: &mut [u64]) {
        self.0.combine(*terms, out);
    }

    fn long_columns(&mut self) -> Option<&mut LongColumns> {
        Some(&mut self.0)
    }
}

#[inline(always)]
fn dot<C: Columns>(
    constants: &Constants,
    columns: &mut C,
    len: usize,
    digits: &mut [u64],
    out: &mut [u64],
    runs: &[Run<'_>],
) {
    let stride = len.next_multiple_of(C::ALIGNMENT);
    columns.start(0, 2 * len);
    for &[mut a, mut b] in runs {
        while a.len() >= stride && b.len() >= stride {
            columns.add_product(&a[..len], &b[..len]);
            (a, b) = (&a[stride..], &b[stride..]);
        }
    }
    columns.finish(&[], &mut digits[..(2 * len).next_multiple_of(C::ALIGNMENT)]);
    reduce(constants, columns, len, digits, out);
}

/// Reduces the first 2n `digits`. The estimate of the quotient is short by at most 3, and needs only the
/// top half of its product. The remainder then fits the bottom half of the next.
#[inline(always)]
fn reduce<C: Columns>(
    constants: &Constants,
    columns: &mut C,
    len: usize,
    digits: &mut [u64],
    out: &mut [u64],
) {
    let (number, quotient) = digits.split_at_mut((2 * len).next_multiple_of(C::ALIGNMENT));
    columns.start(len - 1, len + 2);
    columns.add_product(&number[len - 1..2 * len], &constants.reciprocal[..len + 1]);
    columns.finish(&[], &mut quotient[..(len + 2).next_multiple_of(C::ALIGNMENT)]);
    columns.start(0, len);
    columns.add_product(&quotient[2..len + 2], &constants.complement[..len]);
    columns.finish(&number[..len], &mut out[..len.next_multiple_of(C::ALIGNMENT)]);
}
