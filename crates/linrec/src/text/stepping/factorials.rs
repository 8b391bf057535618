//! Factorials and binomials inside loops, which must not each cost a long product.

use linrec_poly::{Integer, Natural, Ring};

use super::number::Number;

/// A value is moved by at most so many factors.
const FARTHEST_MOVE: u64 = 64;

/// a!/(b!·c!), exactly.
#[derive(Debug)]
pub(super) struct Neighbour {
    pub(super) factorials: [i64; 3],
    pub(super) value: Number,
}

impl Neighbour {
    /// Its value, with the factor and the divisor that turn it into that of other arguments.
    pub(super) fn moved_to(&self, factorials: [i64; 3]) -> Option<[Number; 3]> {
        let mut parts = [Integer::ONE, Integer::ONE];
        for (place, (old, new)) in self.factorials.into_iter().zip(factorials).enumerate() {
            if old.abs_diff(new) > FARTHEST_MOVE {
                return None;
            }
            let part = &mut parts[usize::from((new > old) != (place == 0))];
            (old.min(new)..old.max(new)).for_each(|before| *part *= before + 1);
        }
        let [above, below] = parts.map(Number::from);
        Some([self.value.clone(), above, below])
    }
}

/// The factorials below some length in a ring of residues, without the primes of the modulus, so that
/// they have inverses. Legendre's formula counts those primes.
#[derive(Debug)]
pub(super) struct FactorialTable<E> {
    primes: Vec<usize>,
    units: Vec<E>,
    inverses: Vec<E>,
}

impl<E: Clone> FactorialTable<E> {
    pub(super) fn new<R: Ring<Elem = E>>(ring: &R, len: usize) -> Self {
        let (mut rest, mut primes) = (ring.characteristic(), Vec::new());
        for divisor in 2..len {
            if rest > Natural::ONE && &rest % divisor == 0 {
                primes.push(divisor);
                while &rest % divisor == 0 {
                    rest /= divisor;
                }
            }
        }
        let unit = |mut factor: usize| {
            for prime in &primes {
                while factor.is_multiple_of(*prime) {
                    factor /= prime;
                }
            }
            ring.of_u64(factor as u64)
        };
        let mut units = vec![ring.one()];
        (1..len).for_each(|k| units.push(ring.mul(&units[k - 1], &unit(k))));
        let inverses = ring.batch_inv(&units).expect("the primes of the modulus were taken out");
        Self { primes, units, inverses }
    }

    pub(super) fn len(&self) -> usize {
        self.units.len()
    }

    /// a!/(b!·c!), which must be an integer, for arguments below the length.
    pub(super) fn quotient<R: Ring<Elem = E>>(&self, ring: &R, [a, b, c]: [usize; 3]) -> E {
        let unit = ring.mul(&self.units[a], &ring.mul(&self.inverses[b], &self.inverses[c]));
        self.primes.iter().fold(unit, |value, &prime| {
            let count = |top: usize| {
                std::iter::successors(Some(top / prime), |&k| (k > 0).then(|| k / prime))
                    .sum::<usize>()
            };
            ring.mul(
                &value,
                &ring.pow(&ring.of_u64(prime as u64), (count(a) - count(b) - count(c)) as u64),
            )
        })
    }
}
