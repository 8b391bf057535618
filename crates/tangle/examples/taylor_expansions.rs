//! The Taylor expansions of a polynomial at all the roots of Q at once.
//!
//! Q = (x − 1)(x² + 1) has the roots 1, i and −i, and the work stays in the rationals: each
//! coefficient is a polynomial in y, to be read at whichever root is wanted.

use linrec_tangle::{Basis, Error, Poly, Rationals, Ring, Tangler};

const ORDER: usize = 4;

fn main() -> Result<(), Error> {
    let circle = Poly::from_coeffs(&Rationals, [1, 0, 1])?;
    let q = Poly::from_coeffs(&Rationals, [-1, 1])? * &circle;
    let c = Poly::from_coeffs(&Rationals, [7, 0, -3, 0, 0, 1, 0, 0, 0, 2])?;
    println!("C = {c}, at the roots y of {q}");

    let context = Tangler::new(&q, ORDER)?;
    let expansion = context.untangle(&c)?;
    let at_one = c.taylor_shift(&Rationals.one());
    for (j, coefficient) in expansion.coeffs(Basis::Taylor)?.iter().enumerate() {
        let value = coefficient.eval(&Rationals.one());
        assert_eq!(value, at_one.coeff(j));
        println!(
            "(x-y)^{j}: {:<20} at 1: {:<6} at i: {}",
            coefficient.to_text("y", ToString::to_string),
            value.to_string(),
            coefficient.remainder(&circle)?.to_text("i", ToString::to_string),
        );
    }

    // C has degree below 3·4, so the expansions decide it.
    assert_eq!(context.tangle(&expansion)?, c);
    Ok(())
}
