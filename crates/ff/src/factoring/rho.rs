//! Pollard's rho method, in Brent's form. It finds a prime p in about √p steps.

use linrec_kernel::integer::Montgomery;

use crate::Natural;

/// So many differences share one gcd.
const BATCH: usize = 128;

/// A proper divisor of the modulus, from a few times `longest_cycle` steps of x ↦ x² + increment.
pub(super) fn divisor<const N: usize>(
    ring: &Montgomery<N>,
    increment: u64,
    longest_cycle: usize,
) -> Option<Natural> {
    let increment = ring.residue(&increment.into());
    let step = |x: &[u64; N]| ring.add(&ring.square(x), &increment);
    let (mut walker, mut product) = (increment, ring.residue(&Natural::ONE));
    for doublings in 0..=(longest_cycle / BATCH).ilog2() {
        let anchor = walker;
        for _ in 0..1 << doublings {
            let mut again = walker;
            for _ in 0..BATCH {
                walker = step(&walker);
                product = ring.mul(&product, &ring.sub(&walker, &anchor));
            }
            if !ring.gcd(&product).is_one() {
                // Several primes may have met the anchor within the batch.
                let each = (0..BATCH).map(|_| {
                    again = step(&again);
                    ring.gcd(&ring.sub(&again, &anchor))
                });
                return each
                    .into_iter()
                    .find(|gcd| !gcd.is_one())
                    .filter(|gcd| *gcd != ring.modulus);
            }
        }
    }
    None
}
