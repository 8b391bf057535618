//! Powers of x over an extension of degree k, by a ladder over its base field.
//!
//! The *norm* of P is the product of its k conjugates. It is a multiple of P of degree kd with
//! coefficients in the base. So x^D is found modulo the norm, where no element is ever reduced, and
//! is divided by P once. Likewise each coordinate of a sequence obeys the norm.

use linrec_ff::{Natural, Ring};

use super::ExtensionField;
use super::field::geometric_rows;
use crate::dense::Poly;
use crate::division::Modulus;
use crate::ladder::{Ladder, Report, Stopped, power_of_x};
use crate::product::{CoefficientRing, multiply_normalized};

/// The norm and the last division take about this many products of length d, for each conjugate.
const PRODUCTS_PER_CONJUGATE: f64 = 3.0;

/// Whether a ladder of `bits` is long enough to repay those. Each of its steps saves almost two.
pub(super) fn pays(conjugates: usize, degree: usize, bits: usize) -> bool {
    bits.saturating_sub(degree.max(1).ilog2() as usize) >= 2 * conjugates
}

/// The time of a power of x over the base.
pub(super) fn base_time<F: CoefficientRing>(base: &F, degree: usize, bits: usize) -> f64 {
    let profile = base.product_profile();
    let by_division =
        || bits as f64 * (300.0 * profile.element_time() + 2.5 * profile.product_time(degree));
    base.packed_time(Ladder::Squaring, degree, bits).unwrap_or_else(by_division)
}

/// The time of [`power`].
pub(super) fn time<F: CoefficientRing>(
    field: &ExtensionField<F>,
    degree: usize,
    bits: usize,
) -> f64 {
    let products = PRODUCTS_PER_CONJUGATE * field.degree() as f64;
    base_time(field.base(), field.degree() * degree, bits)
        + products * field.product_profile().product_time(degree)
}

/// x^exponent mod `p`, whose coefficients all lie in the base.
pub(super) fn power_over_base<F: CoefficientRing>(
    base: &F,
    p: &[Poly<F>],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<Poly<F>>, Stopped> {
    let p = Poly::from_normalized(base, p.iter().map(|c| c.coeff(0)).collect());
    let power = power_of_x(&p, exponent, report)?;
    Ok(power.into_iter().map(|c| Poly::from_normalized(base, vec![c])).collect())
}

/// x^exponent mod `p`.
pub(super) fn power<F: CoefficientRing>(
    field: &ExtensionField<F>,
    p: &[Poly<F>],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<Poly<F>>, Stopped> {
    let power = power_over_base(field.base(), &norm(field, p), exponent, report)?;
    let modulus = Modulus::new(&Poly::from_normalized(field, p.to_vec()));
    Ok(modulus.expect("the polynomial is monic").reduce_coeffs(power))
}

/// The time of [`term`], if the base has a packed ladder for it.
pub(super) fn term_time<F: CoefficientRing>(
    field: &ExtensionField<F>,
    degree: usize,
    bits: usize,
) -> Option<f64> {
    let (conjugates, profile) = (field.degree(), field.product_profile());
    let ladder = field.base().packed_time(Ladder::Halving, conjugates * degree, bits)?;
    let own_work = profile.product_time(degree) + profile.dot_time() * (degree * degree) as f64;
    pays(conjugates, degree, bits).then_some(conjugates as f64 * (ladder + own_work))
}

/// The term at `index`, a coordinate at a time.
pub(super) fn term<F: CoefficientRing>(
    field: &ExtensionField<F>,
    p: &[Poly<F>],
    initial: &[Poly<F>],
    index: &Natural,
    report: Report<'_>,
) -> Option<Result<Poly<F>, Stopped>> {
    let (base, degree, mut terms) = (field.base(), initial.len(), initial.to_vec());
    for start in 0..(field.degree() - 1) * degree {
        terms.push(-field.dot(&terms[start..], p));
    }
    let coordinates = |elements: &[Poly<F>], i| Vec::from_iter(elements.iter().map(|c| c.coeff(i)));
    let (norm, mut term) = (coordinates(&norm(field, p), 0), Vec::new());
    for i in 0..field.degree() {
        let report = |done, steps| report(i * steps + done, field.degree() * steps);
        match base.packed_term(&norm, &coordinates(&terms, i), index, &report)? {
            Ok(coordinate) => term.push(coordinate),
            Err(stopped) => return Some(Err(stopped)),
        }
    }
    Some(Ok(Poly::from_normalized(base, term)))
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
