//! The Baillie–PSW test, run in the residue ring itself.
//!
//! It is exact below 2^64, and no composite of any size is known to pass it.

use dashu_int::ops::{BitTest, SquareRoot};

use crate::factoring::Sieve;
use crate::number::Natural;
use crate::ring::Ring;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// A longer number is first divided by the primes up to its number of bits.
const FEWEST_SIEVED_BITS: usize = 1024;

/// Whether n is prime, for the ring Z/n.
#[inline(never)]
pub(crate) fn has_prime_modulus<R: Ring>(ring: &R) -> bool {
    let n = ring.characteristic();
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| &n % prime == 0) {
        return n == Natural::from(divisor);
    }
    // These divisions cost less than the test, and spare it for most composites.
    let bits = n.bit_len();
    if bits > FEWEST_SIEVED_BITS && Sieve::up_to(bits).primes().any(|prime| &n % prime == 0) {
        return false;
    }
    is_strong_probable_prime(ring, &n) && is_lucas_probable_prime(ring, &n)
}

/// An even number as odd·2^twos.
struct OddPart {
    odd: Natural,
    twos: usize,
}

impl OddPart {
    fn of(even: Natural) -> Self {
        let twos = even.trailing_zeros().unwrap_or(0);
        Self { odd: even >> twos, twos }
    }
}

/// Miller and Rabin's test to base 2.
fn is_strong_probable_prime<R: Ring>(ring: &R, n: &Natural) -> bool {
    let OddPart { odd, twos } = OddPart::of(n - 1_u8);
    let minus_one = ring.neg(&ring.one());
    let first = ring.pow(&ring.of_u64(2), &odd);
    ring.is_one(&first)
        || std::iter::successors(Some(first), |x| Some(ring.mul(x, x)))
            .take(twos)
            .any(|x| x == minus_one)
}

/// The extra strong Lucas test for x² − t·x + 1, with the least t ≥ 3 whose discriminant has
/// Jacobi symbol −1.
fn is_lucas_probable_prime<R: Ring>(ring: &R, n: &Natural) -> bool {
    // A square has no such t.
    if n.sqrt().sqr() == *n {
        return false;
    }
    let mut t = 3;
    while jacobi(t * t - 4, n) != -1 {
        t += 1;
    }
    let (two, t) = (ring.of_u64(2), ring.of_u64(t));
    let double_index = |v: &R::Elem| ring.sub(&ring.mul(v, v), &two);
    let OddPart { odd, twos } = OddPart::of(n + 1_u8);
    let (mut v, mut next) = (two.clone(), t.clone());
    for bit in (0..odd.bit_len()).rev() {
        let between = ring.sub(&ring.mul(&v, &next), &t);
        (v, next) =
            if odd.bit(bit) { (between, double_index(&next)) } else { (double_index(&v), between) };
    }
    let u_vanishes = ring.mul(&t, &v) == ring.add(&next, &next);
    (u_vanishes && (v == two || v == ring.neg(&two)))
        || std::iter::successors(Some(v), |v| Some(double_index(v)))
            .take(twos - 1)
            .any(|v| ring.is_zero(&v))
}

/// The Jacobi symbol (a/n), for odd n.
fn jacobi(a: u64, n: &Natural) -> i8 {
    if a == 0 {
        return n.is_one().into();
    }
    let (odd, n_mod_8) = (a >> a.trailing_zeros(), n % 8_u8);
    let two_flips = a.trailing_zeros() % 2 == 1 && matches!(n_mod_8, 3 | 5);
    let reciprocity_flips = odd % 4 == 3 && n_mod_8 % 4 == 3;
    let swapped = jacobi(n % odd, &odd.into());
    if two_flips == reciprocity_flips { swapped } else { -swapped }
}
