//! Powers of x over an extension of degree k, by a ladder over its base field.
//!
//! The *norm* of P is the product of its k conjugates. It is a multiple of P of degree kd with
//! coefficients in the base. So x^D is found modulo the norm, where no element is ever reduced, and
//! is divided by P once.

use linrec_ff::Ring;

use super::ExtensionField;
use super::field::geometric_rows;
use crate::dense::Poly;
use crate::division::Modulus;
use crate::ladder::{SquaringLadder, power_by_products};
use crate::product::{CoefficientRing, multiply_normalized};
use crate::rings::packing::UNPACKING_TIME;

/// The norm and the last division take about this many products of length d, for each conjugate.
const PRODUCTS_PER_CONJUGATE: f64 = 3.0;

/// The base's ladder, for a polynomial whose coefficients all lie in the base.
pub(super) fn over_base<'a, F: CoefficientRing>(
    base: &'a F,
    degree: usize,
    p: Option<&[Poly<F>]>,
    bits: usize,
) -> SquaringLadder<'a, Poly<F>> {
    let constants = |p: &[Poly<F>]| Vec::from_iter(p.iter().map(|c| c.coeff(0)));
    let ladder =
        base.squaring_ladder(degree, p.map(constants).as_deref(), bits).unwrap_or_else(|| {
            let profile = base.product_profile();
            let step = 300.0 * profile.element_time() + 2.5 * profile.product_time(degree);
            SquaringLadder::new(bits as f64 * step, move |p: &[F::Elem], exponent, report| {
                power_by_products(&Poly::from_normalized(base, p.to_vec()), exponent, report)
            })
        });
    SquaringLadder::new(ladder.time + UNPACKING_TIME * degree as f64, move |p, exponent, report| {
        let power = ladder.power(&constants(p), exponent, report)?;
        Ok(power.into_iter().map(|c| Poly::from_normalized(base, vec![c])).collect())
    })
}

/// The ladder modulo the norm, if an exponent of `bits` repays that. Each step saves almost two products.
pub(super) fn by_norm<F: CoefficientRing>(
    field: &ExtensionField<F>,
    degree: usize,
    bits: usize,
) -> Option<SquaringLadder<'_, Poly<F>>> {
    let conjugates = field.degree();
    if bits.saturating_sub(degree.ilog2() as usize) < 2 * conjugates {
        return None;
    }
    let ladder = over_base(field.base(), conjugates * degree, None, bits);
    let products = PRODUCTS_PER_CONJUGATE * conjugates as f64;
    let time = ladder.time + products * field.product_profile().product_time(degree);
    Some(SquaringLadder::new(time, move |p, exponent, report| {
        let power = ladder.power(&norm(field, p), exponent, report)?;
        let modulus = Modulus::new(&Poly::from_normalized(field, p.to_vec()));
        Ok(modulus.expect("the polynomial is monic").reduce_coeffs(power))
    }))
}

/// The product of m conjugates gives that of 2m or 2m + 1, for each bit of k.
fn norm<F: CoefficientRing>(field: &ExtensionField<F>, p: &[Poly<F>]) -> Vec<Poly<F>> {
    let frobenius = Automorphism::new(field, field.frobenius_image());
    // The image of t under the m-th power of Frobenius's map.
    let (mut product, mut image) = (p.to_vec(), field.frobenius_image().clone());
    for bit in (0..field.degree().ilog2()).rev() {
        let leap = Automorphism::new(field, &image);
        product = multiply_normalized(field, &product, &leap.of_each(&product));
        image = leap.of(&image);
        if field.degree() >> bit & 1 == 1 {
            product = multiply_normalized(field, p, &frobenius.of_each(&product));
            image = frobenius.of(&image);
        }
    }
    product
}

/// A map of the field onto itself that fixes the base, as the images of 1, t, …, t^(k − 1).
struct Automorphism<'a, F: CoefficientRing> {
    field: &'a ExtensionField<F>,
    rows: Vec<F::Elem>,
}

impl<'a, F: CoefficientRing> Automorphism<'a, F> {
    /// The one that takes t to `image`.
    fn new(field: &'a ExtensionField<F>, image: &Poly<F>) -> Self {
        let degree = field.degree();
        Self { field, rows: geometric_rows(field.one(), degree, degree, |a| field.mul(a, image)) }
    }

    fn of(&self, element: &Poly<F>) -> Poly<F> {
        let base = self.field.base();
        let mut image = vec![base.zero(); self.field.degree()];
        base.add_combination(&mut image, &self.rows, element.coeffs());
        Poly::from_normalized(base, image)
    }

    fn of_each(&self, elements: &[Poly<F>]) -> Vec<Poly<F>> {
        elements.iter().map(|element| self.of(element)).collect()
    }
}
