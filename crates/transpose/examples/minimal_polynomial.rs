//! The minimal polynomial of an algebraic number, by Shoup's power projection.
//!
//! If α is a root of x⁶ − 2, then β = α² + α³ is ∛2 + √2. The values of a linear form at the powers
//! of β obey the minimal polynomial of β, and a modular composition confirms the result.

use linrec_transpose::poly::minimal_polynomial;
use linrec_transpose::{Error, LinearMap, ModularComposition, Poly, Rationals, Ring};

fn main() -> Result<(), Error> {
    let modulus = Poly::from_coeffs(&Rationals, [-2, 0, 0, 0, 0, 0, 1])?;
    let beta = Poly::from_coeffs(&Rationals, [0, 0, 1, 1])?;
    let at_beta = ModularComposition::new(&beta, &modulus, 12)?;

    let projections = at_beta.apply_transposed(&Rationals.elems([1, 0, 0, 0, 0, 0])?)?;
    let minimal = minimal_polynomial(&Rationals, &projections)?;
    println!("2^(1/3) + 2^(1/2) is a root of {minimal}");

    let value = at_beta.apply(&minimal.into_padded(12))?;
    assert!(value.iter().all(|c| Rationals.is_zero(c)));
    Ok(())
}
