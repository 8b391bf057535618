//! Records Karatsuba's product by a fixed polynomial, and runs it backwards.
//!
//! The result is a middle product of n values from 2n − 1 that takes as few multiplications as the
//! product does: three for each halving, and not the six of a product of twice the length.

use linrec_transpose::{
    Error, LinearMap, Poly, PrimeField, Product, Program, Recorder, Ring, Wire,
};

/// The product of two slices whose common length is a power of two.
fn karatsuba<'tape>(
    tape: &mut Recorder<'tape, PrimeField>,
    field: &PrimeField,
    a: &[Wire<'tape>],
    b: &[u64],
) -> Vec<Wire<'tape>> {
    if let ([a], [b]) = (a, b) {
        return vec![tape.scale(*a, b)];
    }
    let half = a.len() / 2;
    let a_sum: Vec<_> = (0..half).map(|i| tape.add(a[i], a[half + i])).collect();
    let b_sum: Vec<_> = (0..half).map(|i| field.add(&b[i], &b[half + i])).collect();
    let low = karatsuba(tape, field, &a[..half], &b[..half]);
    let high = karatsuba(tape, field, &a[half..], &b[half..]);
    let mixed = karatsuba(tape, field, &a_sum, &b_sum);
    let mut product = [&low[..], &[Wire::ZERO], &high].concat();
    for (i, mixed) in mixed.into_iter().enumerate() {
        let outer = tape.add(low[i], high[i]);
        let middle = tape.sub(mixed, outer);
        product[half + i] = tape.add(product[half + i], middle);
    }
    product
}

fn main() -> Result<(), Error> {
    let field = PrimeField::new(998_244_353)?;
    let factor = Poly::from_coeffs(&field, 1..=16)?;
    let product =
        Program::record(&field, 16, |tape, a| karatsuba(tape, &field, a, factor.coeffs()))?;
    let middle_product = product.reversed();
    println!("product:        {:?}", product.cost());
    println!("middle product: {:?}", middle_product.cost());

    let values = field.elems(100..131)?;
    assert_eq!(
        middle_product.apply(&values)?,
        Product::new(&factor, 16)?.apply_transposed(&values)?
    );
    Ok(())
}
