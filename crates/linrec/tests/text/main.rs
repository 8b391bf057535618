//! Reading text: what is accepted, what is refused and where, and random texts against oracles.

mod expressions;
mod formulas;
mod functions;
mod lazy;
mod limits;
mod numbers;
mod ordinary;
mod pasted;
mod pasted_random;
mod pasted_terms;
mod printing;
mod random;
mod screen;
mod stepping;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod systems;
