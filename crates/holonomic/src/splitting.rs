//! Binary splitting: the product of a range of steps as a balanced tree.
//!
//! The leaves are *strides*, which are products of a few steps. The entries of a stride are polynomials
//! in its place, so after the first few strides each one costs only sums, by finite differences.

use linrec::Integer;
use linrec::ff::bit_len;
use linrec_kernel::parallel;
use num_integer::Integer as _;

use crate::error::Error;
use crate::matrix::{Rows, entries, integer_product, map, refilled};
use crate::plan::Meter;
use crate::system::System;

/// The entries of a stride have about this many bits, and it has at most this many steps.
const STRIDE_BITS: f64 = 2400.0;
const LONGEST_STRIDE: f64 = 64.0;

/// One table of differences gives strides of about this many bits in all.
const BATCH_BITS: f64 = (1 << 24) as f64;

/// The numbers that a product of steps is taken in.
pub(crate) trait Algebra: Sync {
    type Entry: Send;

    fn entry(&self, value: Integer) -> Self::Entry;

    fn product(&self, later: &Rows<Self::Entry>, earlier: &Rows<Self::Entry>) -> Rows<Self::Entry>;
}

/// A multiple of the product of the `count` ≥ 1 steps after `place`, none of which has a patch.
pub(crate) fn product_of_steps<A: Algebra>(
    algebra: &A,
    system: &System,
    place: &Integer,
    count: u64,
    meter: &Meter,
) -> Result<Rows<A::Entry>, Error> {
    let step_bits = system.step_bits(&(place + count));
    let bits = count as f64 * step_bits * system.shape().entries;
    let words = (bits / 16.0) as usize;
    if bits > BATCH_BITS && count > 1 {
        let (half, middle) = (count / 2, place + count / 2);
        let (earlier, later) = parallel::join(
            words,
            || product_of_steps(algebra, system, place, half, meter),
            || product_of_steps(algebra, system, &middle, count - half, meter),
        );
        meter.add(0)?;
        return Ok(algebra.product(&later?, &earlier?));
    }
    meter.add(count)?;
    let degree = system.shape().degree;
    // The first strides are multiplied out, and should be a small share of all.
    let len = (STRIDE_BITS / step_bits).min((count as f64 / (16.0 * degree + 1.0)).sqrt());
    let len = len.clamp(1.0, LONGEST_STRIDE) as u64;
    let mut leaves = strides(system, place, len, (count / len) as usize);
    let rest = count % len;
    leaves.extend((rest > 0).then(|| stride(system, &(place + (count - rest)), rest)));
    Ok(tree(algebra, &mut leaves, words))
}

fn tree<A: Algebra>(algebra: &A, leaves: &mut [Rows<Integer>], words: usize) -> Rows<A::Entry> {
    if let [leaf] = leaves {
        let row = |row: Vec<_>| row.into_iter().map(|(j, c)| (j, algebra.entry(c))).collect();
        return std::mem::take(leaf).into_iter().map(row).collect();
    }
    let ((earlier, later), words) = (leaves.split_at_mut(leaves.len() / 2), words / 2);
    let (earlier, later) =
        parallel::join(words, || tree(algebra, earlier, words), || tree(algebra, later, words));
    algebra.product(&later, &earlier)
}

/// The product of the `len` ≥ 1 steps after `place`.
fn stride(system: &System, place: &Integer, len: u64) -> Rows<Integer> {
    let step = |k: Integer| map(&system.step, |p| p.eval(&k));
    (2..=len).fold(step(place + 1_u8), |earlier, i| integer_product(&step(place + i), &earlier))
}

/// `count` ≥ 1 strides, of `len` steps each, less a factor that they share.
fn strides(system: &System, place: &Integer, len: u64, count: usize) -> Vec<Rows<Integer>> {
    let known = count.min(len as usize * system.shape().degree as usize + 1) as u64;
    let first: Vec<_> = (0..known).map(|i| stride(system, &(place + i * len), len)).collect();
    if first.len() == count {
        return first;
    }
    let mut tables = vec![Vec::new(); entries(&first[0]).count()];
    for stride in &first {
        tables.iter_mut().zip(entries(stride)).for_each(|(table, c)| table.push(c.clone()));
    }
    for table in &mut tables {
        differences(table);
        table.truncate(table.iter().rposition(|c| !c.is_zero()).map_or(1, |last| last + 1));
    }
    let common = tables.iter().flatten().fold(Integer::ZERO, |common, c| common.gcd(c));
    let values = parallel::map(count * tables.len() * known as usize, &tables, |table| {
        tabulate(&Vec::from_iter(table.iter().map(|c| c / &common)), count)
    });
    let mut values: Vec<_> = values.into_iter().map(Vec::into_iter).collect();
    (0..count).map(|_| refilled(&first[0], values.iter_mut().filter_map(Iterator::next))).collect()
}

/// From f(0), Δf(0), Δ²f(0), … to `count` values of f, which are no fewer.
///
/// The differences lie in one array, in two's complement and in limbs with room for carries. So one sum
/// of arrays moves them all on. They may wrap around, since only the values must fit.
fn tabulate(differences: &[Integer], count: usize) -> Vec<Integer> {
    const BYTES: usize = 6;
    const BITS: usize = 8 * BYTES;
    // By Newton's formula, f(x) is the sum of Δʲf(0)·binomial(x, j).
    let (mut binomial, mut longest) = (0.0, 0.0_f64);
    for (j, difference) in differences.iter().enumerate() {
        longest = longest.max(bit_len(difference) as f64 + binomial);
        binomial += ((count - j) as f64 / (j + 1) as f64).log2().max(0.0);
    }
    let width = (longest + (differences.len() as f64).log2() + 3.0) as usize / BITS + 1;
    let mut table = Vec::with_capacity((differences.len() + 1) * width);
    for difference in differences.iter().chain([&Integer::ZERO]) {
        let mut bytes = difference.to_le_bytes().into_vec();
        bytes.resize(width * BYTES, if *difference < Integer::ZERO { u8::MAX } else { 0 });
        let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, &byte| limb << 8 | u64::from(byte));
        table.extend(bytes.chunks(BYTES).map(limb));
    }
    let (mut next, mut bytes) = (table.clone(), vec![0; width * BYTES]);
    let value = |x: usize| {
        let due = if x.is_multiple_of(63 - BITS) { table.len() } else { width };
        for number in table[..due].chunks_exact_mut(width) {
            number.iter_mut().fold(0, |carry, limb| {
                let sum = *limb + carry;
                *limb = sum % (1 << BITS);
                sum >> BITS
            });
        }
        for (bytes, limb) in bytes.chunks_exact_mut(BYTES).zip(&table) {
            bytes.copy_from_slice(&limb.to_le_bytes()[..BYTES]);
        }
        next.iter_mut().zip(&table).zip(&table[width..]).for_each(|((sum, a), b)| *sum = a + b);
        std::mem::swap(&mut table, &mut next);
        Integer::from_le_bytes(&bytes)
    };
    (0..count).map(value).collect()
}

/// From f(0), f(1), … to f(0), Δf(0), Δ²f(0), ….
pub(crate) fn differences(values: &mut [Integer]) {
    for order in 1..values.len() {
        for i in (order..values.len()).rev() {
            let (lower, higher) = values.split_at_mut(i);
            higher[0] -= &lower[i - 1];
        }
    }
}

/// The nanoseconds for each step near `place` of the leaves of a tree.
pub(crate) fn leaf_time(system: &System, place: &Integer) -> f64 {
    let shape = system.shape();
    shape.entries * (4.0 + shape.degree * 14.0) * (system.step_bits(place) / STRIDE_BITS).max(1.0)
}

/// The steps near `place` for each leaf of a large tree.
pub(crate) fn stride_len(system: &System, place: &Integer) -> f64 {
    (STRIDE_BITS / system.step_bits(place)).clamp(1.0, LONGEST_STRIDE)
}
