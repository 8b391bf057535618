//! Hermite interpolation: the polynomial with given Taylor expansions at the roots of Q.

use linrec_tangle::{Basis, Error, Poly, Rationals, Tangler};

fn main() -> Result<(), Error> {
    let y = Poly::x(&Rationals);

    // The smooth step is 0 at 0 and 1 at 1, and flat to second order at both: y + O((x − y)³).
    let ends = Tangler::new(&Poly::from_coeffs(&Rationals, [0, -1, 1])?, 3)?;
    let step = ends.tangle(&ends.element(Basis::Taylor, std::slice::from_ref(&y))?)?;
    println!("smooth step: {step}");
    assert_eq!(step, Poly::from_coeffs(&Rationals, [0, 0, 0, 10, -15, 6])?);

    // The same data at the roots of x² − 2 give a square root of 2 modulo (x² − 2)³. For a matrix A
    // with that minimal polynomial, its value at A is the diagonalisable part of A.
    let q = Poly::from_coeffs(&Rationals, [-2, 0, 1])?;
    let roots = Tangler::new(&q, 3)?;
    let root = roots.tangle(&roots.element(Basis::Taylor, &[y])?)?;
    println!("square root of 2 modulo ({q})^3: {root}");
    assert_eq!(root.pow(2).remainder(&q.pow(3))?, Poly::from_coeffs(&Rationals, [2])?);
    Ok(())
}
