//! The field, and the arithmetic of its elements.

use std::fmt;
use std::sync::Arc;

use linrec_ff::{Field, Integer, IntoElem, Natural, Rational, Ring, Rng};

use crate::dense::Poly;
use crate::division::Modulus;
use crate::error::Error;
use crate::factorization::is_irreducible;
use crate::product::{CoefficientRing, multiply};
use crate::rings::packing::PackedField;
use crate::thresholds::CLASSICAL_DIVISION_LEN;

/// Below this degree, calls on slices would take longer than the products in them.
const FEWEST_SLICED: usize = 8;

/// The field F\[t\]/(T) for an irreducible T of degree k over a finite field F: GF(p^k) when F is
/// GF(p). Its elements are polynomials over F of degree below k.
///
/// ```
/// use linrec_poly::{ExtensionField, Poly, PrimeField, Ring};
///
/// let gf3 = PrimeField::new(3)?;
/// let gf9 = ExtensionField::new(&Poly::from_coeffs(&gf3, [1, 0, 1])?)?;
/// let t = gf9.generator();
/// assert_eq!(gf9.mul(&t, &t), gf9.elem(-1)?);
/// # Ok::<(), linrec_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct ExtensionField<F: CoefficientRing> {
    shared: Arc<Prepared<F>>,
}

/// T, and what follows from it.
struct Prepared<F: CoefficientRing> {
    modulus: Modulus<F>,
    /// The coefficients of t^k, …, t^(2k − 2), if summing them is the fastest way to reduce.
    high_powers: Option<Vec<F::Elem>>,
    /// t^q, where F has q elements.
    frobenius_image: Poly<F>,
    /// The packed form, if q = 2.
    binary: Option<PackedField>,
}

/// The coefficients of the first `count` terms of a geometric sequence, in rows of `len`.
pub(super) fn geometric_rows<F: CoefficientRing>(
    first: Poly<F>,
    count: usize,
    len: usize,
    times_ratio: impl Fn(&Poly<F>) -> Poly<F>,
) -> Vec<F::Elem> {
    let powers = std::iter::successors(Some(first), |power| Some(times_ratio(power)));
    powers.take(count).flat_map(|power| power.into_padded(len)).collect()
}

impl<F: CoefficientRing> Prepared<F> {
    fn new(modulus: Modulus<F>, frobenius_image: Poly<F>, size: &Natural) -> Self {
        let (base, degree) = (modulus.ring(), modulus.degree());
        let (profile, power) =
            (base.product_profile(), |k| Poly::one(base).shifted_up(k).into_coeffs());
        let binary = (*size == 2_u8.into()).then(|| {
            let reciprocal = modulus.quotient_coeffs(&power(2 * degree - 1));
            PackedField::new(base, modulus.poly().coeffs(), &reciprocal)
        });
        let sums_pay =
            profile.dot_time() * (degree as f64).powi(2) < 2.0 * profile.product_time(degree);
        let high_powers =
            (degree <= CLASSICAL_DIVISION_LEN || sums_pay && binary.is_none()).then(|| {
                let times_t = |a: &Poly<F>| modulus.reduced(a.clone().shifted_up(1).into_coeffs());
                geometric_rows(modulus.reduced(power(degree)), degree - 1, degree, times_t)
            });
        Self { modulus, high_powers, frobenius_image, binary }
    }
}

impl<F: CoefficientRing> ExtensionField<F> {
    /// The field defined by `poly`, which Rabin's test proves irreducible. That takes O(log k) modular
    /// compositions for each prime that divides k or, over GF(2), about k bit-packed squarings.
    ///
    /// # Errors
    /// [`Error::Reducible`], also for a constant; [`Error::NotAField`] or
    /// [`Error::UnknownCardinality`] unless F is a finite field.
    pub fn new(poly: &Poly<F>) -> Result<Self, Error> {
        poly.require_field()?;
        let size = poly.ring().cardinality().ok_or(Error::UnknownCardinality)?;
        if poly.is_constant() {
            return Err(Error::Reducible);
        }
        let modulus = Modulus::new(&poly.clone().monic()?)?;
        let frobenius_image = modulus.pow_x(&size);
        if !is_irreducible(&modulus, &size, &frobenius_image)? {
            return Err(Error::Reducible);
        }
        Ok(Self { shared: Arc::new(Prepared::new(modulus, frobenius_image, &size)) })
    }

    /// F.
    pub fn base(&self) -> &F {
        self.shared.modulus.ring()
    }

    /// T, made monic.
    pub fn defining_polynomial(&self) -> &Poly<F> {
        self.shared.modulus.poly()
    }

    /// k.
    pub fn degree(&self) -> usize {
        self.shared.modulus.degree()
    }

    /// The element t.
    pub fn generator(&self) -> Poly<F> {
        self.normalize(Poly::x(self.base()))
    }

    pub(super) fn frobenius_image(&self) -> &Poly<F> {
        &self.shared.frobenius_image
    }

    pub(super) fn binary(&self) -> Option<&PackedField> {
        self.shared.binary.as_ref()
    }

    /// The element that has these coefficients, which are in normal form.
    pub(super) fn reduced(&self, coeffs: &[F::Elem]) -> Poly<F> {
        let (low, high) = coeffs.split_at(coeffs.len().min(self.degree()));
        match &self.shared.high_powers {
            Some(rows) if high.len() < self.degree() => {
                let mut sum = low.to_vec();
                self.base().add_combination(&mut sum, rows, high);
                Poly::from_normalized(self.base(), sum)
            }
            _ => self.shared.modulus.reduced(coeffs.to_vec()),
        }
    }
}

impl<F: CoefficientRing> PartialEq for ExtensionField<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            || self.defining_polynomial() == other.defining_polynomial()
    }
}

impl<F: CoefficientRing> Eq for ExtensionField<F> {}

impl<F: CoefficientRing> fmt::Debug for ExtensionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ExtensionField").field(self.defining_polynomial()).finish()
    }
}

impl<F: CoefficientRing> Ring for ExtensionField<F> {
    type Elem = Poly<F>;

    fn zero(&self) -> Poly<F> {
        Poly::zero(self.base())
    }

    fn one(&self) -> Poly<F> {
        Poly::one(self.base())
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        debug_assert!(self.is_normalized(a) && self.is_normalized(b), "an element is not reduced");
        a + b
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        debug_assert!(self.is_normalized(a) && self.is_normalized(b), "an element is not reduced");
        a - b
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        debug_assert!(self.is_normalized(a), "an element is not reduced");
        -a
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        if self.binary().is_some() && self.degree() > CLASSICAL_DIVISION_LEN {
            return self.dot(std::slice::from_ref(a), std::slice::from_ref(b));
        }
        self.reduced(&multiply(self.base(), a.coeffs(), b.coeffs()))
    }

    fn characteristic(&self) -> Natural {
        self.base().characteristic()
    }

    fn inv(&self, a: &Poly<F>) -> Option<Poly<F>> {
        a.inverse_mod(self.defining_polynomial()).ok()
    }

    fn is_field(&self) -> bool {
        true
    }

    fn cardinality(&self) -> Option<Natural> {
        Some(self.base().cardinality()?.pow(self.degree()))
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_zero()
    }

    fn normalize(&self, a: Poly<F>) -> Poly<F> {
        if self.is_normalized(&a) {
            return a;
        }
        self.reduced(Poly::new(self.base(), a.into_coeffs()).coeffs())
    }

    fn is_normalized(&self, a: &Poly<F>) -> bool {
        a.coeffs().len() <= self.degree() && a.ring() == self.base()
    }

    fn of_u64(&self, n: u64) -> Poly<F> {
        Poly::constant(self.base(), self.base().of_u64(n))
    }

    fn of_integer(&self, n: &Integer) -> Poly<F> {
        Poly::constant(self.base(), self.base().of_integer(n))
    }

    fn to_rational(&self, a: &Poly<F>) -> Option<Rational> {
        self.base().to_rational(&a.coeff(0)).filter(|_| a.is_constant())
    }

    fn elem_text(&self, a: &Poly<F>) -> Option<String> {
        Some(self.in_generator(a))
    }

    fn tower_height(&self) -> usize {
        self.base().tower_height() + 1
    }

    fn random(&self, rng: &mut dyn Rng) -> Poly<F> {
        Poly::from_normalized(
            self.base(),
            (0..self.degree()).map(|_| self.base().random(rng)).collect(),
        )
    }

    /// Reduces once, not once for each product.
    fn dot(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Poly<F> {
        let (base, len) = (self.base(), a.len().min(b.len()));
        let (a, b) = (self.normalized(&a[..len]), self.normalized(&b[..len]));
        if let Some(binary) = self.binary().filter(|_| len * self.degree() > CLASSICAL_DIVISION_LEN)
        {
            return binary.dot(base, &a, &b);
        }
        let mut sum = vec![base.zero(); 2 * self.degree() - 1];
        for (a, b) in a.iter().zip(&*b) {
            if self.degree() > CLASSICAL_DIVISION_LEN {
                base.add_slice(&mut sum, &multiply(base, a.coeffs(), b.coeffs()));
            } else if self.degree() < FEWEST_SLICED {
                for (i, a) in a.coeffs().iter().enumerate() {
                    let places = sum[i..].iter_mut().zip(b.coeffs());
                    places.for_each(|(sum, b)| *sum = base.add(sum, &base.mul(a, b)));
                }
            } else {
                a.coeffs()
                    .iter()
                    .zip(0..sum.len())
                    .for_each(|(a, i)| base.add_scaled(&mut sum[i..], b.coeffs(), a));
            }
        }
        self.reduced(&sum)
    }
}

impl<F: CoefficientRing> Field for ExtensionField<F> {}

impl<F: CoefficientRing> IntoElem<ExtensionField<F>> for Poly<F> {
    /// The polynomial modulo T, or `ForeignElement` if it is over another field than F.
    fn into_elem(self, field: &ExtensionField<F>) -> Result<Self, linrec_ff::Error> {
        if self.ring() == field.base() {
            Ok(field.normalize(self))
        } else {
            Err(linrec_ff::Error::ForeignElement)
        }
    }
}
