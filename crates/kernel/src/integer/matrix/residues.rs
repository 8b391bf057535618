//! The product of two matrices from its residues modulo primes below 2^23.

use super::planes::{DIGIT_BITS, Planes, RADIX};
use super::sums::{Job, Rows, Sums, nearest};
use crate::big::{Integer, Natural};
use crate::progress::Stopped;
use crate::word::WordModulus;

/// The tables grow as the square of the number of primes.
pub(super) const MOST_PRIMES: usize = 2048;

/// Each of those has more bits than this.
pub(super) const PRIME_BITS: f64 = 22.99;

/// The `count` largest primes below the radix, by a sieve.
fn primes(count: usize) -> Vec<u32> {
    // One number in 16 is a prime there. A test checks that this is enough.
    let (end, len) = (1 << DIGIT_BITS, 18 * count as u32 + 256);
    let mut is_prime = vec![true; len as usize];
    for divisor in (3..=u32::isqrt(end)).step_by(2).filter(|&odd| odd == 3 || odd % 3 != 0) {
        let multiples = is_prime.iter_mut().skip((end % divisor) as usize);
        multiples.step_by(divisor as usize).for_each(|is_prime| *is_prime = false);
    }
    let gaps = (1..len).step_by(2).filter(|&gap| is_prime[gap as usize]);
    gaps.take(count).map(|gap| end - gap).collect()
}

/// A residue of about the least size.
#[inline(always)]
fn reduced(value: f64, prime: f64) -> f64 {
    value - prime * nearest(value * prime.recip())
}

fn reduce(job: Job, values: &mut [f64], prime: f64) {
    job.on_vectors(
        #[inline(always)]
        move || values.iter_mut().for_each(|value| *value = reduced(*value, prime)),
    );
}

/// A plane for each prime, and one to spare.
fn residues(job: Job, digits: &Planes, primes: &[u32]) -> Result<Planes, Stopped> {
    let mut weights = vec![1.0; primes.len() * digits.count];
    job.on_vectors(
        #[inline(always)]
        || {
            for k in 1..digits.count {
                for (row, &prime) in weights.chunks_exact_mut(digits.count).zip(primes) {
                    row[k] = reduced(row[k - 1] * RADIX, prime.into());
                }
            }
        },
    );
    let shorten = |sums: &mut [f64]| {
        let planes = sums.chunks_mut(digits.area).zip(primes);
        planes.for_each(|(plane, &prime)| reduce(job, plane, prime.into()));
    };
    let mut residues = Planes::new(digits.area, primes.len() + 1);
    let mut sums = Sums::new(job, residues.values_mut(), &shorten);
    sums.add(0, Rows { entries: &weights, width: digits.count }, digits.rows())?;
    sums.finish();
    Ok(residues)
}

/// a·b, whose entries are below a quarter of the product M of `count` primes.
///
/// An entry is Σ yₚ·M/p − q·M, where yₚ is its residue over that of M/p, and q is the integer nearest to
/// Σ yₚ/p. With the digits of those weights as a table, that is one more product of matrices.
pub(super) fn product(
    job: Job,
    size: usize,
    [a, b]: [&Planes; 2],
    count: usize,
) -> Result<Planes, Stopped> {
    let (primes, area) = (primes(count), a.area);
    let modulus: Natural = primes.iter().map(|&prime| Natural::from(prime)).product();
    let mut weights = Vec::with_capacity(count + 1);
    let mut own = residues(job, a, &primes)?;
    let other = (!std::ptr::eq(a, b)).then(|| residues(job, b, &primes)).transpose()?;
    let (planes, quotients) = own.values_mut().split_at_mut(count * area);
    let mut scratch = Planes::new(area, 1);
    for (k, (plane, &prime)) in planes.chunks_mut(area).zip(&primes).enumerate() {
        let cofactor = &modulus / prime;
        let inverse = WordModulus::new(prime.into()).inv((&cofactor % prime).into());
        let (inverse, prime) = (inverse.expect("the primes are distinct") as f64, f64::from(prime));
        weights.push(Integer::from(cofactor));

        let right = other.as_ref().map_or(&*plane, |other| &other.values()[k * area..][..area]);
        let [left, right] = [&*plane, right].map(|entries| Rows { entries, width: size });
        let shorten = |sums: &mut [f64]| reduce(job, sums, prime);
        let mut sums = Sums::new(job, scratch.values_mut(), &shorten);
        sums.add(0, left, right)?;
        sums.finish();
        job.on_vectors(
            #[inline(always)]
            || {
                for ((y, sum), &value) in
                    plane.iter_mut().zip(&mut *quotients).zip(scratch.values())
                {
                    *y = reduced(value * inverse, prime);
                    *sum += *y * prime.recip();
                }
            },
        );
    }
    drop(other);
    job.on_vectors(
        #[inline(always)]
        || quotients.iter_mut().for_each(|sum| *sum = nearest(*sum)),
    );
    weights.push(-Integer::from(modulus));
    let table = Planes::of(&weights);
    Planes::summed(job, [area, table.count + 1], &mut |sums| sums.add(0, table.rows(), own.rows()))
}

#[test]
fn the_sieve_finds_enough_primes() {
    let is_prime = |n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let all: Vec<u32> = (2..1 << DIGIT_BITS).rev().filter(is_prime).take(MOST_PRIMES).collect();
    assert!(f64::from(all[MOST_PRIMES - 1]).log2() > PRIME_BITS);
    (1..=MOST_PRIMES).for_each(|count| assert_eq!(primes(count), all[..count]));
}
