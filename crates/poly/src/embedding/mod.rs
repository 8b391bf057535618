//! How a ring's elements become residues modulo the primes of a transform, and come back.

mod big;
mod interface;
mod word;

pub(crate) use big::of_big_residues;
pub(crate) use interface::Embedding;
pub(crate) use word::{of_words, word_profile};
