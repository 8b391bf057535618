//! Factors of integers, within a budget: by trial division, algebra, Pollard's rho and elliptic curves.

mod curves;
mod factorer;
mod power;
mod primes;
mod rho;
mod search;

pub(super) use factorer::Factorer;
pub(super) use power::{Power, product};
pub(super) use search::MOST_SEARCHED_BITS;
