//! Factors of integers, within a budget: by trial division, algebra, Pollard's rho and elliptic curves.
//!
//! ```
//! use linrec_ff::factoring::Factorer;
//!
//! let mut factorer = Factorer::new(&[], 0, |_, _, _| Ok(()))?;
//! let primes = factorer.factor(&((1_u128 << 67) - 1).into())?;
//! assert!(primes.iter().any(|power| power.base == 193_707_721_u32.into()));
//! # Ok::<(), linrec_ff::factoring::Error>(())
//! ```

mod curves;
mod factorer;
mod power;
mod primes;
mod rho;
mod search;
mod trial;

pub use factorer::Factorer;
pub use linrec_kernel::Stopped;
pub use power::{Power, coprime_base, product};
pub(crate) use primes::Sieve;
pub use search::MOST_SEARCHED_BITS;

use crate::Natural;

/// Hears the name of a stage, the steps that are done, and all its steps. It may stop the work.
type Report<'a> = dyn Fn(&'static str, usize, usize) -> Result<(), Stopped> + Sync + 'a;

/// Why a [`Factorer`] has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A number that was supplied as a prime is none.
    #[error("{0} is not a prime")]
    NotPrime(Natural),
    /// These factors were not split within the budget.
    #[error("some factors were not split within the budget")]
    Unfactored(Vec<Natural>),
    /// The caller asked to stop.
    #[error("factoring was stopped")]
    Stopped,
}

impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
