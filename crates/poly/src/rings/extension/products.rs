//! Products and powers of polynomials over an extension field.

use linrec_ff::Ring;

use super::{ExtensionField, descent, flat};
use crate::dense::Poly;
use crate::ladder::SquaringLadder;
use crate::product::{CoefficientRing, ProductProfile, multiply_normalized};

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

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[Poly<F>]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, Poly<F>>> {
        if let Some(p) = p.filter(|p| p.iter().all(Poly::is_constant)) {
            return Some(descent::over_base(self.base(), degree, Some(p), bits));
        }
        if let Some(binary) = self.binary() {
            return Some(binary.squaring(self.base(), degree, bits));
        }
        let ladders = [descent::by_norm(self, degree, bits), flat::ladder(self, degree, bits)];
        ladders.into_iter().flatten().min_by(|a, b| a.time.total_cmp(&b.time))
    }
}

#[cfg(test)]
mod tests {
    use linrec_ff::{InstructionSet, PrimeField};

    use super::*;
    use crate::ladder::power_by_products;

    #[test]
    fn both_ladders_agree_with_whole_products() {
        for limit in InstructionSet::available() {
            let base = PrimeField::new(3).unwrap().with_instruction_set(limit);
            let element = |coeffs: &[i64]| Poly::from_coeffs(&base, coeffs).unwrap();
            let field = ExtensionField::new(&element(&[1, 2, 0, 0, 0, 1])).unwrap();
            let p = Poly::new(&field, vec![element(&[2; 5]), element(&[0, 1, 2]), field.one()]);
            let (exponent, silent) = (&(u64::MAX / 7).into(), &|_, _| Ok(()));
            for ladder in [descent::by_norm(&field, 2, 62), flat::ladder(&field, 2, 62)] {
                let power = ladder.unwrap().power(p.coeffs(), exponent, silent);
                assert_eq!(power, power_by_products(&p, exponent, silent), "{limit}");
            }
        }
    }
}
