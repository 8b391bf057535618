//! The fast layer under the polynomials, which the crates above share.
//!
//! It is for code that builds an algorithm of its own, or wraps a ring. Unlike the rest of the crate
//! it checks nothing. Elements must be in [normal form](linrec_ff::Ring), and each item states its
//! other preconditions. Breaking one gives a panic or a meaningless result, and never undefined
//! behaviour.
//!
//! | For | Take |
//! |---|---|
//! | Products whose operands are transformed once | [`Convolution`] |
//! | Powers of x that report their progress | [`power_of_x`], [`sparse_terms`] |
//! | u·P′ + v·P for a long P | [`differential_blocks`] |
//! | A halving of the index over the integers | [`halve_integers`] |
//! | Many Taylor shifts by one offset | [`Shifter`] |
//! | Integers and fractions by way of primes | [`word_primes`], [`IntegerRemainders`], [`ClearedFractions`], [`rational`] |
//! | Threads, where the work pays for them | [`parallel`] |
//! | A process that forks while other threads compute | [`lock_caches`] |
//! | The optional methods of a [`CoefficientRing`](crate::CoefficientRing) | [`ProductProfile`], [`Embedding`], [`Ladder`] |

pub(crate) mod buffer;
mod caches;
pub mod parallel;
pub mod rational;
mod sort;

pub use self::caches::{CacheLock, lock_caches};
#[doc(hidden)]
pub use self::sort::{sort_by, sort_by_key};
pub use crate::dense::Shifter;
pub use crate::integer::{IntegerRemainders, halve_integers, word_primes};
#[doc(hidden)]
pub use crate::integer::{Montgomery, Residue, combine_integers};
pub use crate::ladder::{Ladder, Report, Stopped, power_of_x, sparse_terms};
pub use crate::product::{
    Convolution, Embedding, FormImage, FormProduct, Image, Product, ProductProfile,
    differential_blocks,
};
pub use crate::rational::ClearedFractions;
