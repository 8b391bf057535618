//! Squarefree decomposition at a cost that follows the squarefree degree d̄.
//!
//! For P = ∏ Qᵢ^mᵢ, the logarithmic derivative in lowest terms is P′/P = N/R, with R = ∏ Qᵢ and
//! N = Σ mᵢ·Qᵢ′·R/Qᵢ. Euclid's algorithm on P and P′ finds N and R in d̄ degrees of quotients, and
//! so from the top 2d̄ + 1 coefficients. The mᵢ are the values of N/R′ at the roots of R.
//!
//! In characteristic p this sees only mᵢ mod p. What remains of P is then a p-th power.

mod coprime;
mod decomposition;
mod multiplicities;
mod roots;

pub(crate) use decomposition::decompose_exactly;
pub(crate) use roots::roots_by_search;
