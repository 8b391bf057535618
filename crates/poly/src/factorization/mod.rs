//! Factoring: by degree over a finite field, and completely over the integers.

mod cyclotomic;
mod distinct_degree;
mod frobenius;
mod hensel;
mod integers;
mod irreducibility;
mod modular;
mod rational_roots;
mod recombination;

pub use cyclotomic::{BinomialPower, CyclotomicFactor, CyclotomicSplit};
pub use distinct_degree::EqualDegree;
pub use integers::{FactorKind, Factorization, IntegerFactor};
pub(crate) use irreducibility::is_irreducible;

/// The distinct primes that divide a degree or an order.
fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut trial = 2;
    while trial <= n / trial {
        if n.is_multiple_of(trial) {
            primes.push(trial);
            while n.is_multiple_of(trial) {
                n /= trial;
            }
        }
        trial += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}
