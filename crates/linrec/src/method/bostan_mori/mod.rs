//! Bostan and Mori's method.
//!
//! The terms are the coefficients of N/Q, with Q the reversal of P. Since Q(x)·Q(−x) = V(x²) is
//! even, coefficient D of N/Q is coefficient ⌊D/2⌋ of U/V, where U takes the coefficients of
//! N(x)·Q(−x) that have the parity of D. With Q = Qₑ(x²) + x·Qₒ(x²), and N likewise:
//!
//! ```text
//! V = Qₑ² − x·Qₒ²      U = Nₑ·Qₑ − x·Nₒ·Qₒ  (D even)      U = Nₒ·Qₑ − Nₑ·Qₒ  (D odd)
//! ```
//!
//! Modulo a prime with its own transform, each bit of D takes four transforms of length d.

mod shared;
mod step;
mod term;
mod transposed;

pub(crate) use shared::terms;
pub(crate) use term::term;
pub(crate) use transposed::power;
