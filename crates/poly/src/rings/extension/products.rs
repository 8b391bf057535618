//! Products and powers of polynomials over an extension field.

use dashu_int::ops::BitTest;
use linrec_ff::{Natural, ResidueRing, Ring};
use linrec_kernel::ladder::climb;

use super::{ExtensionField, descent, flat};
use crate::dense::Poly;
use crate::ladder::{Ladder, Report, Stopped};
use crate::product::{CoefficientRing, ProductProfile, multiply_normalized};

/// The nanoseconds of unpacking a coefficient, which allocates.
const UNPACKING_TIME: f64 = 50.0;

/// Up to this degree, long division takes fewer products than a division by a prepared inverse.
const CLASSICAL_DEGREE: usize = 3;

/// Whether a polynomial is one over the base field.
fn is_over_base<F: Ring>(p: &[Poly<F>]) -> bool {
    p.iter().all(Poly::is_constant)
}

impl<F: CoefficientRing> CoefficientRing for ExtensionField<F> {
    /// Kronecker's substitution: one product over F, with 2k − 1 places for each coefficient.
    fn convolve(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Vec<Poly<F>> {
        let (base, slot) = (self.base(), 2 * self.degree() - 1);
        let (a, b) = (self.normalized(a), self.normalized(b));
        let is_short = a.len().min(b.len()) * slot < base.product_profile().transform_from;
        if let Some(binary) = self.binary().filter(|_| is_short) {
            return binary.convolve(base, &a, &b);
        }
        let pack = |coeffs: &[Poly<F>]| {
            let mut packed =
                vec![base.zero(); (coeffs.len() * slot).saturating_sub(self.degree() - 1)];
            for (place, c) in packed.chunks_mut(slot).zip(coeffs) {
                place.iter_mut().zip(c.coeffs()).for_each(|(to, from)| to.clone_from(from));
            }
            packed
        };
        let (first, second) = (pack(&a), (!std::ptr::eq(&*a, &*b)).then(|| pack(&b)));
        let product = multiply_normalized(base, &first, second.as_ref().unwrap_or(&first));
        product.chunks(slot).map(|c| self.reduced(c)).collect()
    }

    fn product_profile(&self) -> ProductProfile {
        self.base().product_profile().extended(self.degree())
    }

    fn packed_time(&self, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
        match (ladder, self.binary()) {
            (Ladder::Halving, Some(_)) => None,
            (Ladder::Halving, None) => descent::term_time(self, degree, bits),
            (_, Some(binary)) => {
                Some(binary.power_time(degree, bits) + UNPACKING_TIME * degree as f64)
            }
            (_, None) => Some(self.squaring(degree, bits)?.1),
        }
    }

    fn packed_time_for(&self, ladder: Ladder, p: &[Poly<F>], bits: usize) -> Option<f64> {
        let degree = p.len() - 1;
        if ladder == Ladder::Squaring && is_over_base(p) {
            return Some(
                descent::base_time(self.base(), degree, bits) + UNPACKING_TIME * degree as f64,
            );
        }
        self.packed_time(ladder, degree, bits)
    }

    fn packed_power(
        &self,
        p: &[Poly<F>],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<Poly<F>>, Stopped>> {
        if is_over_base(p) {
            return Some(descent::power_over_base(self.base(), p, exponent, report));
        }
        if let Some(binary) = self.binary() {
            return Some(binary.power(self.base(), p, exponent, report));
        }
        Some(match self.squaring(p.len() - 1, exponent.bit_len())?.0 {
            Squaring::Descent => descent::power(self, p, exponent, report),
            Squaring::Flat => self.flat_power(p, exponent, report)?,
            Squaring::Classical => self.classical_power(p, exponent, report),
        })
    }

    fn packed_term(
        &self,
        p: &[Poly<F>],
        initial: &[Poly<F>],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Poly<F>, Stopped>> {
        self.packed_time(Ladder::Halving, initial.len(), index.bit_len())?;
        descent::term(self, p, initial, index, report)
    }
}

/// The ways to a power of x in odd characteristic, beside that of any ring.
#[derive(Clone, Copy)]
enum Squaring {
    Descent,
    Flat,
    Classical,
}

impl<F: CoefficientRing> ExtensionField<F> {
    /// The fastest that applies, with its time.
    fn squaring(&self, degree: usize, bits: usize) -> Option<(Squaring, f64)> {
        let profile = self.product_profile();
        let by_elements = || (2 * bits * degree * (degree + 2)) as f64 * profile.element_time();
        let by_division = 1.6 * bits as f64 * profile.product_time(degree);
        let times = [
            descent::pays(self.degree(), degree, bits).then(|| descent::time(self, degree, bits)),
            self.base()
                .as_words(&[])
                .and_then(|_| {
                    flat::time(self.base().product_profile(), self.degree(), degree, bits)
                })
                .filter(|&time| time < by_division),
            (degree <= CLASSICAL_DEGREE).then(by_elements),
        ];
        let ways = [Squaring::Descent, Squaring::Flat, Squaring::Classical].into_iter().zip(times);
        ways.filter_map(|(way, time)| Some((way, time?))).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn flat_power(
        &self,
        p: &[Poly<F>],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<Poly<F>>, Stopped>> {
        let (base, k) = (self.base(), self.degree());
        let wrapped = -self.defining_polynomial();
        let remainder: Vec<_> = p[..p.len() - 1].iter().flat_map(|c| (-c).into_padded(k)).collect();
        let ((modulus, wrapped), (_, remainder)) =
            (base.as_words(wrapped.coeffs())?, base.as_words(&remainder)?);
        let words = ResidueRing::new(modulus.get())
            .ok()?
            .with_instruction_set(modulus.simd().instruction_set());
        let power = flat::power(&words, &wrapped[..k], remainder.to_vec(), exponent, report);
        let element =
            |c: &[u64]| Poly::from_normalized(base, c.iter().map(|&c| base.of_u64(c)).collect());
        Some(power.map(|power| power.chunks(k).map(element).collect()))
    }

    fn classical_power(
        &self,
        p: &[Poly<F>],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<Poly<F>>, Stopped> {
        let mut power = vec![self.one()];
        climb(exponent, exponent.bit_len(), report, |bit| {
            power = self.convolve(&power, &power);
            if bit {
                power.insert(0, self.zero());
            }
            while let Some(top) = (power.len() >= p.len()).then(|| power.pop()).flatten() {
                let start = power.len() + 1 - p.len();
                power[start..].iter_mut().zip(p).for_each(|(c, p)| *c -= self.mul(&top, p));
            }
        })?;
        power.resize(p.len() - 1, self.zero());
        Ok(power)
    }
}
